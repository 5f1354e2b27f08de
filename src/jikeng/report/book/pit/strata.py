"""The chapter of the site's strata and boreholes."""

from jikeng.checks.pit.result import PitResult
from jikeng.project.boreholes import Borehole
from jikeng.project.records import SiteReport
from jikeng.records import Column
from jikeng.report.book import inputs, pictures, site
from jikeng.report.book.relevance import idle_in_soil
from jikeng.report.document.composer import Composer, Value, fixed
from jikeng.report.figures.plan import elevation_figures
from jikeng.report.pit.scope import all_results, is_whole
from jikeng.section.soils import Soil
from jikeng.words import Text, Words


def write(book: Composer, result: PitResult, full: bool) -> None:
    strata = result.pit.report.strata_by_number
    if not strata:
        return
    sections = [each.section for each in all_results(result)]
    book.heading(1, Text("pit_book.chapter.strata"))
    book.paragraph(book.joined([site.tests_of(strata), Text("pit_book.strata_hold")]))
    idle = set.intersection(*(set(idle_in_soil(section)) for section in sections))
    site.table_of(book, strata, None, idle, full)
    site.kinds_of(book, strata, is_wet=any(each.water or each.aquifer for each in sections))
    book.items(Text("pit_book.table_notes"), result.pit.notes)
    _boreholes(book, result)
    if is_whole(result):
        for figure in elevation_figures(result, book.lang):
            pictures.ready_made(book, Text("pit_book.elevation"), figure)


def is_stratum(report: SiteReport, soil: Soil) -> bool:
    """Whether this chapter has all the figures of a section's layer."""
    index = report.index_of(soil.number or soil.name)
    if index is None:
        return False
    return soil.but(thickness=1.0).model_dump() == report.strata[index].but(thickness=1.0).model_dump()


def _boreholes(book: Composer, result: PitResult) -> None:
    users: dict[str | None, list[str]] = {}
    for section in result.pit.sections:
        for case in section.cases:
            users.setdefault(case.borehole, []).append(section.name)
    rows: list[list[Value]] = []
    for borehole in result.pit.report.boreholes:
        used = Text("book.as_typed", text=users[borehole.name]) if borehole.name in users else None
        rows.append([borehole.name, _position(borehole), borehole.ground_level, _log(book, borehole), used])
    headings = [
        Column(Text("pit_book.column.borehole")),
        Column(Text("pit_book.column.position"), "m"),
        Column(Text("pit_book.column.mouth"), "m"),
        Column(Text("pit_book.column.log"), "m"),
        Column(Text("pit_book.column.taken_by")),
    ]
    book.grid(Text("pit_book.boreholes"), headings, rows)


def _position(borehole: Borehole) -> str | None:
    if borehole.position is None:
        return None
    return ", ".join(fixed(each, 2) for each in borehole.position)


def _log(book: Composer, borehole: Borehole) -> Words:
    return inputs.run_on(
        book, [Text("pit_book.logged", stratum=e.stratum, foot=e.foot) for e in borehole.log]
    )
