"""One section's chapter, with only what is its own."""

from collections.abc import Callable, Iterable

from jikeng.checks.pit.result import SectionResult
from jikeng.checks.result import Result
from jikeng.project.records import WholePit
from jikeng.report import summary
from jikeng.report.account import layer_name
from jikeng.report.book import chapters, conclusions, inputs, layout, overview, site, sizes, verdicts
from jikeng.report.book.pit import basis, boreholes, strata
from jikeng.report.document.composer import Composer
from jikeng.report.pit import scope
from jikeng.report.pit.summary import verdict_of_section
from jikeng.section.model import Section
from jikeng.words import Text, Words


def write(
    book: Composer, pit: WholePit, checked: SectionResult, shared: basis.Shared, classical: bool, full: bool
) -> None:
    result = checked.result
    book.depth = 0
    book.heading(1, _title(checked), new_page=True, known_as=id(checked))
    book.depth = 1
    book.in_force = result.section.edition.name
    with summary.wall_named_for([result]):
        _place(book, pit, checked, full)
        layout.write(book, result, full)
        _conclusions(book, checked, full)
        basis.of_section(book, checked, shared, full)
        chapters.working(book, result, classical, full)


def _title(checked: SectionResult) -> Words:
    name = Text("pit_book.section", name=checked.name)
    title = checked.result.section.title
    if title in ("", checked.name):
        return name
    return Text("summary.reason", title=name, reason=title)


def _place(book: Composer, pit: WholePit, checked: SectionResult, full: bool) -> None:
    section, placement = checked.result.section, checked.section.placement
    book.heading(1, Text("pit_book.chapter.place"))
    # A section that joins from its own file may have its own account of the site.
    own = [key for key in overview.PROSE if getattr(section.project, key) != getattr(pit.project, key)]
    overview.prose(book, section.project, own)
    if placement is not None:
        book.paragraph(Text("pit_book.stands", stretch=placement.name, length=placement.length))
    overview.facts_of(book, checked.result, full)
    for note in checked.notes:
        book.paragraph(note, "item")
    if full or not all(strata.is_stratum(pit.report, soil) for soil in section.soil):
        site.layers_of(book, section, full)
    else:
        _layers(book, section)
    site.water_of(book, section, full)


def _layers(book: Composer, section: Section) -> None:
    """Their figures are in the chapter of strata."""
    feet = [Text("pit_book.logged", stratum=layer_name(soil), foot=foot) for _, foot, soil in section.layers]
    said = [Text("pit_book.layers", layers=inputs.run_on(book, feet))]
    if section.borehole:
        said.insert(0, Text("book.site.borehole", name=section.borehole))
    book.paragraph(book.joined(said))


def _conclusions(book: Composer, checked: SectionResult, full: bool) -> None:
    """What is found in any borehole is stated. The tables of checks are those of the governing one."""
    result, verdict = checked.result, verdict_of_section(checked)

    def unnamed_overrides(each: Result) -> list[Text]:
        return [line for line in summary.override_lines(each) if book.say(line) not in book.say(verdict)]

    def findings(each: Result) -> list[Text]:
        return [verdicts.finding(book, check) for check in summary.noteworthy(each)]

    book.heading(1, Text("book.chapter.conclusions"))
    book.banner(verdict, scope.section_tone(checked), large=True)
    # The verdict has named the concerns that decide.
    book.items(Text("pit_book.concerns"), [each.text for each in checked.concerns if not each.decides])
    found = _of_all(book, checked, findings)
    book.items(Text("book.summary.findings"), found, unbroken=conclusions.WITH_THE_VERDICT)
    book.items(Text("summary.overrides"), _of_all(book, checked, unnamed_overrides))
    sizes.write(book, result, scope.other_results(checked))
    if len(checked.cases) > 1:
        boreholes.write(book, checked)
        book.heading(2, Text("pit_book.checks_in", borehole=checked.governing.borehole))
    else:
        book.heading(2, Text("book.summary.checks"))
    conclusions.tables(book, result, full)
    book.items(Text("book.summary.warnings"), _of_all(book, checked, summary.own_warnings))
    conclusions.not_applied(book, result, full)


def _of_all(
    book: Composer, checked: SectionResult, lines_of: Callable[[Result], Iterable[Text]]
) -> list[Text]:
    """Each line once, with its boreholes unless it holds in all. The governing borehole comes first."""
    found: dict[str, tuple[Text, list[str | None]]] = {}
    for case in sorted(checked.cases, key=lambda case: case is not checked.governing):
        for line in dict.fromkeys(lines_of(case.result)):
            found.setdefault(book.say(line), (line, []))[1].append(case.borehole)
    lines = []
    for line, names in found.values():
        is_in_all = len(names) == len(checked.cases)
        lines.append(line if is_in_all else Text("pit_book.in_boreholes", boreholes=names, text=line))
    return lines
