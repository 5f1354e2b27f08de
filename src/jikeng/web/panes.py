"""The routes behind the page's panes of slower results."""

from collections.abc import Mapping

from fastapi import APIRouter
from fastapi.responses import StreamingResponse

from jikeng.checks.settlement import is_wanted
from jikeng.files.section_file import Document
from jikeng.web import fitting, lizheng, methods
from jikeng.web.bodies import Lang, Opened, Upload
from jikeng.web.designing import designed
from jikeng.web.drafts import Draft
from jikeng.web.faults import FormRoute
from jikeng.web.jobs import streamed
from jikeng.web.markup import picture
from jikeng.web.opened import OpenedFile
from jikeng.web.page_source import PageSource
from jikeng.web.replies import Json
from jikeng.web.solving import compared
from jikeng.words import Text

router = APIRouter(prefix="/page", route_class=FormRoute)


class Order(Draft):
    """Work that hands back a changed file, and so starts from the file's text."""

    file: str | None = None

    def document(self, files: Mapping[str, OpenedFile]) -> Document:
        return PageSource(text=self.written(), file=self.file).document(files)


class DesignOrder(Order):
    afresh: bool


class FitOrder(Order):
    readings: Upload


@router.post("/methods")
def method_tables(body: PageSource, lang: Lang, files: Opened) -> Json:
    return Json({"html": methods.tables(compared(body.document(files)), lang)})


@router.post("/methods/details")
def method_details(body: PageSource, lang: Lang, files: Opened) -> Json:
    return Json({"html": methods.details(compared(body.document(files)), lang)})


@router.post("/lizheng")
def lizheng_tables(body: PageSource, lang: Lang, files: Opened) -> Json:
    return Json({"html": lizheng.pane(body.checked(files), lang)})


@router.post("/settlement")
def settlement(body: PageSource, lang: Lang, files: Opened) -> Json:
    result = body.checked(files)
    if not (is_wanted(result.section) and result.analysis and result.analysis.stages):
        return Json({"html": ""})
    from jikeng.report.figures.settlement import settlement_figure

    return Json(
        {"html": picture(lambda: settlement_figure(result, lang, 200), Text("page.settlement"), lang)}
    )


@router.post("/design")
def design(body: DesignOrder, lang: Lang, files: Opened) -> StreamingResponse:
    document = body.document(files)
    return streamed(lambda job: designed(document, body.afresh, lang, job), document.data, lang)


@router.post("/fit")
def fit(body: FitOrder, lang: Lang, files: Opened) -> Json:
    document = body.document(files)
    return Json(fitting.account(document, fitting.fitted(document, body.readings), lang))
