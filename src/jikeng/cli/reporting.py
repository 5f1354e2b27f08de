"""``jikeng report`` on a project."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from jikeng.checks.pit.result import PitResult
from jikeng.cli.projects import checked, loaded
from jikeng.cli.targets import require_folder
from jikeng.files.disk import write_atomically
from jikeng.files.project_file import draft_of, read_project
from jikeng.files.sparing import spare_sections
from jikeng.report.book import write_pit
from jikeng.report.console import Terminal
from jikeng.report.pit import scope
from jikeng.words import Language, Text

_STYLES = {"pass": "bold green", "advice": "bold yellow", "fail": "bold red"}


class Request(NamedTuple):
    path: Path
    section: str | None
    output: Path
    classical: bool
    full: bool
    styles: bytes | None
    lang: Language


def report_project(request: Request) -> int:
    output, lang = request.output, request.lang
    require_folder(output)
    spare_sections([request.path], output)
    result = _checked(request)
    content = write_pit(
        result,
        output.suffix.lower(),
        lang,
        classical=request.classical,
        full=request.full,
        styles=request.styles,
    )
    write_atomically(output, content)
    out = Terminal(lang)
    out.line(Text("book.command.written", path=str(output)))
    tone = scope.overall_tone(result)
    out.line(scope.overall_verdict(result), _STYLES[tone])
    if scope.is_whole(result):
        for section in result.sections:
            if scope.section_tone(section) != "pass":
                out.line(scope.named_verdict(section), _STYLES[scope.section_tone(section)])
    return 1 if tone == "fail" else 0


def _checked(request: Request) -> PitResult:
    result = checked(loaded(request.path, request.section), request.lang)
    if request.section is None:
        return result
    # One section's file still shows the whole site, and knows that it is only a part of it.
    return replace(result, pit=draft_of(read_project(request.path), str(request.path)))
