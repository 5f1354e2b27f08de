"""The verdict on the pit, all that qualifies it, and a row for each section."""

from jikeng.checks.pit.result import PitResult, SectionResult
from jikeng.records import Column
from jikeng.report import summary
from jikeng.report.book import inputs, verdicts
from jikeng.report.document.blocks import Cell
from jikeng.report.document.composer import Composer, Value
from jikeng.report.pit import scope
from jikeng.report.pit.summary import governing_cells
from jikeng.report.sketch.sizes import with_supports
from jikeng.report.summary import peaks_of
from jikeng.words import Text

# So many items of a list stay on the page of the verdict. More might not fit one page.
WITH_THE_VERDICT = 12


def write(book: Composer, result: PitResult) -> None:
    book.heading(1, Text("book.chapter.sections"), new_page=True)
    book.banner(scope.overall_verdict(result), scope.overall_tone(result), large=True)
    book.items(Text("pit_book.obstacles"), scope.obstacles_of(result), unbroken=WITH_THE_VERDICT)
    book.items(Text("pit_book.concerns"), scope.remarks_of(result))
    _places(book, result)
    _results(book, result)


def _word(book: Composer, section: SectionResult) -> Cell:
    tone = scope.section_tone(section)
    return Cell(book.rich(Text(f"pit_book.verdict.{tone}")), tone)


def _places(book: Composer, result: PitResult) -> None:
    headings = [
        Column(Text("book.summary.chapter")),
        Column(Text("summary.title")),
        Column(Text("pit_book.column.stretch")),
        Column(Text("pit_book.column.length"), "m", 1),
        Column(Text("book.summary.depth"), "m"),
        Column(Text("pit_book.column.wall")),
        Column(Text("pit_book.column.boreholes")),
        Column(Text("summary.verdict")),
    ]
    rows: list[list[Value]] = []
    for checked in result.sections:
        section, placement = checked.result.section, checked.section.placement
        place: list[Value] = [None, None] if placement is None else [placement.name, placement.length]
        boreholes = [case.borehole for case in checked.cases if case.borehole]
        built: list[Value] = [section.pit.depth, with_supports(inputs.type_name(section.wall.type), section)]
        named = Text("book.as_typed", text=boreholes) if boreholes else None
        rows.append([book.reference(id(checked)), checked.name, *place, *built, named, _word(book, checked)])
    book.grid(Text("pit_book.places"), headings, rows)


def _results(book: Composer, result: PitResult) -> None:
    """The last column is the section's verdict, and not that of its governing check."""
    headings = [
        Column(Text("summary.title")),
        Column(Text("pit_book.column.movement"), "mm", 1),
        Column(Text("book.forces.moment"), "kN·m/m", 1),
        Column(Text("pit_book.column.advice"), digits=0),
        Column(Text("pit_book.column.governing")),
        Column(Text("summary.governing")),
        *verdicts.columns(full=False),
    ]
    rows: list[list[Value]] = []
    for checked in result.sections:
        peaks = peaks_of(*(case.result for case in checked.cases))
        governing = [checked.governing.borehole, *_deciding(book, checked)]
        rows.append(
            [checked.name, *peaks, scope.advice_count(checked) or None, *governing, _word(book, checked)]
        )
    book.grid(Text("pit_book.results"), headings, rows)
    if any(verdicts.has_borrowed_limit(summary.deciding_check(each.result)) for each in result.sections):
        book.paragraph(Text("book.summary.borrowed"), "note")


def _deciding(book: Composer, checked: SectionResult) -> list[Value]:
    """What decides, with its value, limit and unit. A conflict with the plan has no figures."""
    title, _ = governing_cells(checked)
    if checked.result.passed and not checked.passed:
        return [title, None, None, None]
    *figures, _ = verdicts.cells(book, summary.deciding_check(checked.result), full=False)
    return [title, *figures]
