"""What the book, the drawing and JSON list of a checked section: its anchors, nails and details."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from jikeng.checks.details.anchor_tests import load_in_test, rounded_up
from jikeng.checks.details.capping import CappingDetail, capping_of
from jikeng.checks.details.curtain import CutoffDetail, cutoff_of
from jikeng.checks.details.facing import FacingDetail, facing_of, nail_design_force
from jikeng.checks.forces import SupportDemand
from jikeng.checks.members.demands import MM
from jikeng.checks.nails import anchor_needs
from jikeng.checks.result import Result
from jikeng.checks.tier_grades import grade_at
from jikeng.records import Column, Table
from jikeng.section.model import Section
from jikeng.section.nails import Nail
from jikeng.section.supports import Anchor
from jikeng.stability.nailing import nailing_of
from jikeng.standards.jgj120 import anchors, nails
from jikeng.words import Text, Words

__all__ = [
    "AnchorRow",
    "CappingDetail",
    "CutoffDetail",
    "FacingDetail",
    "NailRow",
    "anchor_notes",
    "anchor_rows",
    "anchor_schedule",
    "capping_of",
    "cutoff_of",
    "facing_of",
    "nail_notes",
    "nail_rows",
    "nail_schedule",
]

# The columns that hold results. A test load is typed, or else it is a whole number.
_COMPUTED = ("characteristic", "design", "resistance")


class AnchorRow(NamedTuple):
    """One row of anchors, in m, degrees and kN for one anchor. ``level`` needs the ground's level.

    ``characteristic`` is Nk and ``design`` is N. A wall that collapses has neither, and no test load.
    """

    name: str
    depth: float
    level: float | None
    spacing: float
    angle: float
    hole_diameter: float | None
    free_length: float | None
    bond_length: float | None
    length: float | None
    tendon: str
    characteristic: float | None
    design: float | None
    lock_off: float
    test_load: float | None


class NailRow(NamedTuple):
    """One row of nails, likewise. A driven pipe has no hole. ``resistance`` is Rk beyond the slip plane."""

    name: str
    depth: float
    level: float | None
    spacing: float
    angle: float
    hole_diameter: float | None
    length: float | None
    steel: str
    characteristic: float
    design: float
    resistance: float | None
    test_load: float


_Row = TypeVar("_Row", AnchorRow, NailRow)


def _level(section: Section, depth: float) -> float | None:
    ground = section.pit.ground_level
    return None if ground is None else round(ground - depth, 9)


def _tendon(anchor: Anchor) -> str:
    if anchor.bar_diameter is not None:
        return f"{anchor.bars}Φ{anchor.bar_diameter * MM:g} {anchor.bar_grade}"
    if anchor.strands is None:
        return ""
    return f"{anchor.strands}Φs{anchor.strand_diameter * MM:g}"


def _anchor_demands(result: Result) -> dict[str, SupportDemand]:
    section = result.section
    if section.wall.is_cut_face and section.nail:
        return {need.anchor.name: need.demand for need in anchor_needs(section)}
    if result.analysis is None or result.analysis.collapse:
        return {}
    return dict(result.support_demands)


def _most_loaded(rows: Iterable[_Row]) -> list[_Row]:
    """Of each name, the row with the greatest force, from the top down."""
    named: dict[str, list[_Row]] = {}
    for row in rows:
        named.setdefault(row.name, []).append(row)
    return sorted((max(alike, key=_force) for alike in named.values()), key=lambda row: row.depth)


def _force(row: AnchorRow | NailRow) -> float:
    """A wall that collapses in one borehole has no force to design for."""
    return math.inf if row.design is None else row.design


def anchor_rows(result: Result, others: Sequence[Result] = ()) -> list[AnchorRow]:
    """From the top down. With the same section in ``others`` boreholes, each row has its greatest force."""
    return _most_loaded(row for each in (result, *others) for row in _anchor_rows(each))


def _anchor_rows(result: Result) -> list[AnchorRow]:
    section = result.section
    demands = _anchor_demands(result)
    return [_anchor_row(section, each, demands.get(each.name)) for each in _anchors(section)]


def _anchors(section: Section) -> list[Anchor]:
    return [support for support in section.support if isinstance(support, Anchor)]


def _anchor_row(section: Section, anchor: Anchor, demand: SupportDemand | None) -> AnchorRow:
    length = None
    if anchor.free_length is not None and anchor.bond_length is not None:
        length = round(anchor.free_length + anchor.bond_length, 9)
    row = AnchorRow(
        name=anchor.name,
        depth=anchor.depth,
        level=_level(section, anchor.depth),
        spacing=anchor.spacing,
        angle=anchor.angle,
        hole_diameter=anchor.hole_diameter,
        free_length=anchor.free_length,
        bond_length=anchor.bond_length,
        length=length,
        tendon=_tendon(anchor),
        characteristic=None,
        design=None,
        lock_off=anchor.preload,
        test_load=None,
    )
    if demand is None:
        return row
    test_load = load_in_test(section, anchor, demand.characteristic)
    return row._replace(characteristic=demand.characteristic, design=demand.design, test_load=test_load)


def _steel(nail: Nail) -> str:
    if nail.pipe_diameter and nail.pipe_thickness:
        return f"Φ{nail.pipe_diameter * MM:g}×{nail.pipe_thickness * MM:g} {nail.grade}"
    return f"Φ{(nail.bar_diameter or 0.0) * MM:g} {nail.grade}"


def nail_rows(result: Result, others: Sequence[Result] = ()) -> list[NailRow]:
    """As ``anchor_rows``, and each row has its least resistance."""
    if not result.section.nail:
        return []
    everywhere = [row for each in (result, *others) for row in _nail_rows(each)]
    rows = []
    for row in _most_loaded(everywhere):
        known = [
            each.resistance for each in everywhere if each.name == row.name and each.resistance is not None
        ]
        rows.append(row._replace(resistance=min(known, default=None)))
    return rows


def _nail_rows(result: Result) -> Iterator[NailRow]:
    section = result.section
    resistances = {check.member: check.value for check in result.checks if check.id == nails.PULLOUT.id}
    for row in nailing_of(section).rows:
        nail = row.member
        if isinstance(nail, Nail):
            yield NailRow(
                name=row.name,
                depth=nail.depth,
                level=_level(section, nail.depth),
                spacing=nail.spacing,
                angle=nail.angle,
                hole_diameter=nail.hole_diameter,
                length=nail.length,
                steel=_steel(nail),
                characteristic=row.force,
                design=nail_design_force(section, row),
                resistance=resistances.get(row.name),
                test_load=rounded_up(nails.TEST_FACTORS.of(grade_at(section, nail.depth)) * row.force),
            )


def _column(name: str, unit: str = "", digits: int = 0) -> Column:
    return Column(Text(f"details.column.{name}"), unit, digits)


def _table(title: str, columns: Sequence[Column], cells: Sequence[Sequence[Words | float | None]]) -> Table:
    """A column of inputs takes the decimals that it needs to show them as they were typed."""
    computed = [_column(name).heading for name in _COMPUTED]
    shown = []
    for column, values in zip(columns, zip(*cells, strict=True), strict=True):
        digits = column.digits
        if column.heading not in computed:
            digits = max([digits, *(_decimals(value) for value in values if isinstance(value, float))])
        shown.append(column._replace(digits=digits))
    return Table(Text(f"details.{title}"), tuple(shown), cells)


def _decimals(value: float) -> int:
    """At most three, which is a millimetre in a length."""
    return len(f"{value:.3f}".rstrip("0").partition(".")[2])


def _place_columns(section: Section) -> tuple[Column, ...]:
    height = _column("depth", "m", 2) if section.pit.ground_level is None else _column("level", "m", 2)
    return _column("name"), height, _column("spacing", "m", 2), _column("angle", "°"), _column("hole", "mm")


def _place_cells(row: AnchorRow | NailRow) -> tuple[str, float, float, float, float | None]:
    height = row.depth if row.level is None else row.level
    hole = None if row.hole_diameter is None else row.hole_diameter * MM
    return row.name, height, row.spacing, row.angle, hole


def anchor_schedule(result: Result, others: Sequence[Result] = ()) -> Table | None:
    rows = anchor_rows(result, others)
    if not rows:
        return None
    columns = (
        *_place_columns(result.section),
        *(_column(name, "m", 1) for name in ("free", "bond", "length")),
        _column("tendon"),
        *(_column(name, "kN") for name in ("characteristic", "design", "lock_off", "test_load")),
    )
    cells = [
        (
            *_place_cells(row),
            *(row.free_length, row.bond_length, row.length, row.tendon),
            *(row.characteristic, row.design, row.lock_off, row.test_load),
        )
        for row in rows
    ]
    return _table("anchor_schedule", columns, cells)


def nail_schedule(result: Result, others: Sequence[Result] = ()) -> Table | None:
    rows = nail_rows(result, others)
    if not rows:
        return None
    columns = (
        *_place_columns(result.section),
        _column("length", "m", 1),
        _column("tendon"),
        *(_column(name, "kN", 1) for name in ("characteristic", "design", "resistance")),
        _column("test_load", "kN"),
    )
    cells = [
        (
            *_place_cells(row),
            row.length,
            row.steel,
            row.characteristic,
            row.design,
            row.resistance,
            row.test_load or None,
        )
        for row in rows
    ]
    return _table("nail_schedule", columns, cells)


def anchor_notes(result: Result) -> list[Text]:
    """What is printed under the anchor schedule."""
    section = result.section
    if not _anchors(section):
        return []
    notes = [Text("details.test.anchors", factor=anchors.TEST_LOAD.limit(section.grade))]
    grades = sorted({anchor.strand_grade for anchor in _anchors(section) if not anchor.of_bars})
    if grades:
        notes.append(Text("details.test.strand", grades=grades))
    return notes


def nail_notes(result: Result, others: Sequence[Result] = ()) -> list[Text]:
    """What is printed under the nail schedule."""
    section = result.section
    factors = {nails.TEST_FACTORS.of(grade_at(section, nail.depth)) for nail in section.nail}
    if not factors:
        return []
    notes = [Text("details.test.nails", factors=sorted(factors))]
    idle = [row.name for row in nail_rows(result, others) if not row.test_load]
    if idle:
        notes.append(Text("details.test.idle_nails", names=idle))
    return notes
