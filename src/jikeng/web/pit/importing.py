"""The route of the dialog that brings a site's plan and tables into a project. It changes nothing itself."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fastapi import APIRouter
from pydantic import Field

from jikeng.errors import InputError
from jikeng.files.questions import Question
from jikeng.files.section_file import parse
from jikeng.web.bodies import Body, Lang, Opened, Upload
from jikeng.web.faults import FormRoute
from jikeng.web.opened import OpenedFile, parsed
from jikeng.web.pit.source import PitSource
from jikeng.web.replies import Json
from jikeng.words import Language, say

router = APIRouter(prefix="/page/pit", route_class=FormRoute)


class Importing(Body):
    """With no ``project`` a new one is started. ``given`` has the options of ``jikeng site``."""

    project: PitSource | None = None
    files: list[Upload] = Field(min_length=1, max_length=200)
    given: dict[str, list[str]] = Field(default_factory=dict)


@router.post("/import")
def import_files(body: Importing, lang: Lang, files: Opened) -> Json:
    from jikeng.files.site_import import import_site
    from jikeng.files.site_import.revision import SiteFile

    text = folder = None
    if body.project is not None:
        text = body.project.whole_text(files)
        folder = _folder_of(text, body.project.file, files)
    handed = [SiteFile(each.name, each.content) for each in body.files]
    try:
        imported = import_site(text, handed, body.given, lang, folder, copy=True)
    except InputError as error:
        questions = [_question_json(each, lang) for each in error.faults if isinstance(each, Question)]
        if not questions:
            raise
        # One answer may settle many cells of a table.
        return Json({"questions": list({each["id"]: each for each in reversed(questions)}.values())[::-1]})
    account = {part: [each.say(lang) for each in texts] for part, texts in imported.account().items()}
    return Json(
        {
            "file": None if imported.text == text else parsed(imported.text),
            "account": account,
            "layers": [layer._asdict() for layer in imported.layers],
        }
    )


def _folder_of(text: str, file: str | None, files: Mapping[str, OpenedFile]) -> Path | None:
    """Where its linked tables are, if they are those that it named when it was opened."""
    from jikeng.files.site_tables import linked_files

    opened = files.get(file or "")
    if opened is None or not set(linked_files(parse(text), opened.path.parent)) <= set(opened.inputs):
        return None
    return opened.path.parent


def _question_json(question: Question, lang: Language) -> dict[str, Any]:
    answers = [
        {"option": each.option or question.option, "value": each.value, "label": say(each.label, lang)}
        for each in question.answers
    ]
    return {
        "id": " ".join([question.option, *(each["value"] for each in answers)]),
        "where": question.where(lang),
        "text": question.cause.say(lang),
        "option": question.option,
        "answers": answers,
    }
