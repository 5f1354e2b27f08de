"""The comparison of schemes, for the project's view."""

from typing import Any

from fastapi import APIRouter
from fastapi.responses import StreamingResponse

from jikeng.report.schemes import account_of, changes_of, ranking, setting_of, verdict_of
from jikeng.report.summary import sentences
from jikeng.studies.schemes import SchemeComparison, compare_section
from jikeng.studies.schemes.records import EXISTING
from jikeng.web.bodies import Lang, Opened
from jikeng.web.faults import FormRoute
from jikeng.web.jobs import Job, streamed
from jikeng.web.markup import bullets, table
from jikeng.web.opened import parsed
from jikeng.web.pit.source import PitSource
from jikeng.words import LANGUAGES, Language, Text, speaking

router = APIRouter(prefix="/page/pit", route_class=FormRoute)


class Comparing(PitSource):
    section: str


@router.post("/schemes")
def schemes(body: Comparing, lang: Lang, files: Opened) -> StreamingResponse:
    document = body.document(files)

    def work(job: Job) -> dict[str, Any]:
        found = compare_section(document, body.section, progress=job.progress, cancelled=job.cancelled)
        body.stamp(files)  # a linked file may have changed meanwhile
        with speaking("form"):
            return _answer(found)

    return streamed(work, document.data, lang)


def _answer(found: SchemeComparison) -> dict[str, Any]:
    """In both languages, so that changing the page's language does not need the work done again."""
    offers = [
        {"id": scheme.id, "file": parsed(scheme.text)}
        for scheme in found.schemes
        if scheme.text is not None and scheme.id != EXISTING
    ]
    said = {lang: _said(found, lang) for lang in LANGUAGES}
    return {"section": found.section, "offers": offers, "said": said}


def _said(found: SchemeComparison, lang: Language) -> dict[str, str]:
    details = [
        bullets(Text("schemes.accounts"), map(account_of, found.schemes), lang),
        bullets(Text("schemes.changes"), changes_of(found), lang),
        bullets(Text("schemes.notes"), found.notes, lang),
    ]
    return {
        "verdict": sentences([verdict_of(found), *setting_of(found)]).say(lang),
        "ranking": table(ranking(found), lang),
        "details": "".join(details),
    }
