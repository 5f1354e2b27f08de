"""The JSON API: what the commands print under ``--json``. docs/json-api.md describes it."""

from typing import Any, Literal

from fastapi import APIRouter, Response

from jikeng.checks.run import check
from jikeng.files import soil_table
from jikeng.files.editing import rewrite
from jikeng.files.project_file import ProjectDocument, draft_of, project_document_from
from jikeng.files.section_file import Document, is_project, parse, section_of
from jikeng.files.site_tables.profile import read_profile
from jikeng.report.comparison.json import as_json as comparison_json
from jikeng.report.design import design_json
from jikeng.report.fit import fit_json
from jikeng.report.json import as_json
from jikeng.report.pit.json import pit_json
from jikeng.studies.comparison import compare
from jikeng.studies.design import design
from jikeng.web.bodies import Body, Lang, Opened, Source, Styles, Upload
from jikeng.web.fitting import fitted
from jikeng.web.pit.checking import result_of
from jikeng.web.replies import Json
from jikeng.web.reports import pit_report_file, report_file
from jikeng.web.solving import checked

router = APIRouter(prefix="/api")
Format = Literal["docx", "pdf", "html", "dxf", "xlsx"]


class DesignBody(Source):
    afresh: bool = False


class FitBody(Source):
    readings: Upload


class ReportBody(Source):
    full: bool = False
    styles: Styles | None = None


class SoilBody(Body):
    table: Upload
    options: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies it)


def _project_in(body: Source) -> ProjectDocument | None:
    """None for a section."""
    if body.text is None or not is_project(parse(body.plain_text)):
        return None
    return project_document_from(body.plain_text)


@router.post("/check")
def check_route(body: Source, lang: Lang, files: Opened) -> Json:
    project = _project_in(body)
    if project is not None:
        return Json(pit_json(result_of(draft_of(project)), lang))
    return Json(as_json(check(section_of(body.document(files), complete=True)), lang))


@router.post("/classical")
def classical_route(body: Source, lang: Lang, files: Opened) -> Json:
    return Json(comparison_json(compare(section_of(body.document(files))), lang))


@router.post("/design")
def design_route(body: DesignBody, lang: Lang, files: Opened) -> Json:
    document = body.document(files)
    if body.section is not None:
        section_of(document)  # what is not a section cannot be written as one
        document = document._replace(text=rewrite(Document("", {}), body.section))
    return Json(design_json(design(document, afresh=body.afresh), lang))


@router.post("/fit")
def fit_route(body: FitBody, lang: Lang, files: Opened) -> Json:
    return Json(fit_json(fitted(body.document(files), body.readings), lang))


@router.post("/soil")
def soil_route(body: SoilBody, lang: Lang) -> Json:
    options = soil_table.parse_options(body.options)
    return Json(read_profile(body.table.content, body.table.name, options).as_json(lang))


@router.post("/report/{ending}")
def report_route(ending: Format, body: ReportBody, lang: Lang, files: Opened) -> Response:
    project = _project_in(body)
    if project is not None:
        return pit_report_file(project, ending, lang, body.styles, full=body.full)
    return report_file([checked(body.document(files))], ending, lang, body.styles, full=body.full)
