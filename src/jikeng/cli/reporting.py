"""``jikeng report`` on a project."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from jikeng.checks.pit.result import PitResult
from jikeng.cli.projects import checked, loaded
from jikeng.cli.running import progress_shown
from jikeng.cli.targets import require_folder
from jikeng.files.disk import write_atomically
from jikeng.files.project_file import ProjectDocument, draft_of, read_project
from jikeng.files.sparing import spare_sections
from jikeng.report.book import write_pit
from jikeng.report.console import Terminal
from jikeng.report.pit import scope
from jikeng.studies.running import Pool
from jikeng.words import Language, Text

if TYPE_CHECKING:
    from jikeng.studies.schemes.records import SchemeComparison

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
    document = read_project(request.path)
    result = _checked(request, document)
    schemes = _comparisons(request, document, result)
    content = write_pit(
        result,
        output.suffix.lower(),
        lang,
        classical=request.classical,
        full=request.full,
        styles=request.styles,
        schemes=schemes,
    )
    write_atomically(output, content)
    out = Terminal(lang)
    out.line(Text("book.command.written", path=str(output)))
    tone = scope.overall_tone(result)
    out.line(scope.overall_verdict(result), _STYLES[tone])
    for line in scope.obstacles_of(result):
        out.line(line)
    return 1 if tone == "fail" else 0


def _checked(request: Request, document: ProjectDocument) -> PitResult:
    result = checked(loaded(request.path, request.section), request.lang)
    if request.section is None:
        return result
    # One section's file still shows the whole site, and knows that it is only a part of it.
    return replace(result, pit=draft_of(document, str(request.path)))


def _comparisons(request: Request, document: ProjectDocument, result: PitResult) -> list["SchemeComparison"]:
    """Only a book prints them."""
    names = [section.name for section in result.sections if section.section.ties.compare]
    if not names or request.output.suffix.lower() in (".dxf", ".xlsx"):
        return []
    from jikeng.studies.schemes import compare_section

    found = []
    for name in names:
        with progress_shown(Text("pit_book.comparing", name=name), request.lang) as progress:
            found.append(compare_section(document, name, str(request.path), pool=Pool(), progress=progress))
    return found
