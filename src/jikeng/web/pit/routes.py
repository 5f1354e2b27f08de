"""The routes of the project's view."""

from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import StreamingResponse
from pydantic import Field

from jikeng.errors import InputError
from jikeng.files.section_file import parse
from jikeng.web.api import Format
from jikeng.web.bodies import Lang, Opened, Styles
from jikeng.web.faults import FormRoute, refusal_json
from jikeng.web.jobs import Job, streamed
from jikeng.web.opened import parsed
from jikeng.web.pit.site import bare_json, site_json
from jikeng.web.pit.source import PitSource, require_section
from jikeng.web.pit.verdicts import verdicts_json
from jikeng.web.pit.within import opening_json
from jikeng.web.replies import Json
from jikeng.web.reports import pit_report_file

router = APIRouter(prefix="/page/pit", route_class=FormRoute)


class Opening(PitSource):
    index: int = Field(ge=0)
    borehole: str | None = None


class PitBook(PitSource):
    classical: bool = False
    full: bool = False
    styles: Styles | None = None


@router.post("/text")
def text(body: PitSource, _: Lang, files: Opened) -> Json:
    return Json(parsed(body.whole_text(files)))


@router.post("/site")
def site(body: PitSource, lang: Lang, files: Opened) -> Json:
    typed = parse(body.whole_text(files))
    data = typed
    try:
        data = body.document(files).data
        return Json(site_json(body.pit(files), typed, lang))
    except InputError as error:
        return Json(refusal_json(error, data, lang) | {"bare": bare_json(data, typed, lang)}, 422)


@router.post("/verdicts")
def verdicts(body: PitSource, lang: Lang, files: Opened) -> StreamingResponse:
    pit = body.pit(files)

    def work(job: Job) -> dict[str, Any]:
        answer = verdicts_json(pit, lang, job)
        body.stamp(files)  # a linked file may have changed meanwhile
        return answer

    return streamed(work, pit.data, lang)


@router.post("/section")
def section(body: Opening, _: Lang, files: Opened) -> Json:
    body.table = body.stamp(files)
    document = body.document(files)
    require_section(document, body.index)
    return Json(opening_json(body.pit(files), document, body.index, body.borehole) | {"table": body.table})


@router.post("/report/{ending}")
def report(ending: Format, body: PitBook, lang: Lang, files: Opened) -> Response:
    return pit_report_file(body.document(files), ending, lang, body.styles, body.classical, body.full)
