"""Tables that say how the soil was judged, and which checks were not applied."""

from typing import Literal

from jikeng.checks.result import Result
from jikeng.records import Column, NotApplied, Table
from jikeng.report.summary import clause_of
from jikeng.section.model import Section
from jikeng.section.soils import Soil
from jikeng.section.supports import Anchor, Prop
from jikeng.section.wall_top import waling_of
from jikeng.words import Text, Words


def kind_source(soil: Soil) -> Literal["stated", "name", "guessed"]:
    """Where the kind that results print came from."""
    if soil.kind is not None:
        return "stated"
    if soil.judged_kind == soil.known_kind:
        return "name"
    return "guessed"


def layer_number(soil: Soil, place: int) -> str:
    """The site report's number, or else the layer's place from the top."""
    return soil.number or str(place)


def layer_name(soil: Soil) -> str:
    """With the site report's number, where it has one."""
    return f"{soil.number} {soil.name}" if soil.number else soil.name


def soil_table(section: Section) -> Table:
    headings = ("number", "name", "kind", "source", "soft", "permeable", "pore_pressure")
    rows: list[tuple[Words, ...]] = [
        (
            layer_number(soil, place),
            soil.name,
            Text(f"choice.{soil.judged_kind}"),
            Text(f"summary.soil.from.{kind_source(soil)}"),
            yes_or_no(soil.is_soft),
            yes_or_no(soil.is_permeable),
            yes_or_no(soil.has_pore_pressure),
        )
        for place, soil in enumerate(section.soil, 1)
    ]
    columns = tuple(Column(Text(f"summary.soil.{key}")) for key in headings)
    return Table(Text("summary.soil.title"), columns, rows)


def not_applied_table(result: Result) -> Table:
    """The code's checks come first."""
    in_force = result.section.edition.name
    rows: list[tuple[Words, ...]] = [
        (each.title, clause_of(each, in_force) or Text("summary.further"), each.reason)
        for each in sorted(result.not_applied, key=lambda each: each.basis != "code")
    ]
    columns = tuple(Column(Text(f"summary.{key}")) for key in ("check", "clause", "why"))
    return Table(Text("summary.not_applied_title"), columns, rows)


def has_nothing_to_check(section: Section, skipped: NotApplied) -> bool:
    """Whether the check is of something that the section does not have, such as nails."""
    key = skipped.reason.key
    # A wall or a waling of unknown section does have a strength. The reader must see it is unchecked.
    if key == "verdict.lacks.known_wall":
        return False
    if key in ("verdict.lacks.walings", "verdict.lacks.steel_walings"):
        return not _lacks_a_waling(section)
    return key.startswith("verdict.lacks.")


def _lacks_a_waling(section: Section) -> bool:
    bearing = [support for support in section.support if isinstance(support, Anchor | Prop)]
    return any(waling_of(section, support) is None for support in bearing)


def yes_or_no(answer: bool) -> Text:
    return Text("summary.yes" if answer else "summary.no")
