"""One metre of a diaphragm wall (4.5)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from jikeng.checks.members.bars import (
    MAIN_BARS,
    Bars,
    cage_of,
    lightest,
    options,
    too_small,
)
from jikeng.checks.members.demands import (
    MM,
    MM2,
    Demand,
    Member,
    worst_on_faces,
)
from jikeng.checks.members.detailing import detailing, grade_rules
from jikeng.checks.members.diaphragm_ties import wall_shear
from jikeng.checks.members.sheet import Sheet
from jikeng.checks.result import Finding
from jikeng.records import Check, Rule
from jikeng.section.members import WallReinforcement
from jikeng.section.walls import Diaphragm
from jikeng.standards.gb50010 import bending
from jikeng.standards.gb50010 import detailing as gb50010
from jikeng.standards.gb50010.strengths import balanced_depth, block_strength
from jikeng.standards.jgj120 import detailing as jgj120
from jikeng.standards.materials import CONCRETE, MPA, REBAR, round_area

_COVERS = {"inner": jgj120.WALL_INNER_COVER, "outer": jgj120.WALL_OUTER_COVER}
_SPACINGS = (0.25, 0.2, 0.18, 0.15, 0.125, 0.11, 0.1)
_UNSTATED = WallReinforcement.model_construct()


def diaphragm(member: Member, wall: Diaphragm, demands: Sequence[Demand]) -> Iterator[Finding]:
    given, concrete = wall.reinforcement or _UNSTATED, CONCRETE[wall.concrete]
    keys: dict[str, object] = {}
    checks, rules, depths = [], [], []
    steel = 2 * round_area(given.horizontal_diameter) / given.horizontal_spacing
    for face, demand in zip(_COVERS, worst_on_faces(demands), strict=True):
        bars, h0, check, own = _face(Sheet(member, demand), wall, given, face)
        keys |= {f"{face}_diameter": bars.diameter, f"{face}_spacing": round(1 / bars.total, 9)}
        checks.append(check)
        depths.append(h0)
        rules += own
        steel += bars.area
    sheet = Sheet(member, max(demands, key=lambda demand: abs(demand.shear)))
    ties, shear, own = wall_shear(sheet, wall, given, min(depths))
    grades = [given.bar_grade]
    if ties:
        keys |= {"tie_diameter": ties.diameter, "tie_spacing": ties.spacing}
        steel += ties.area * (wall.thickness - given.inner_cover - given.outer_cover)
        grades.append(given.tie_grade)
    cage = cage_of(member, given, given.but(**keys), steel, "tied_wall" if ties else "wall")
    for check in checks:
        yield replace(check, details={**check.details, **cage.details})
    yield shear
    common = [
        jgj120.WALL_CONCRETE.on(concrete.grade),
        jgj120.WALL_BAR_GRADE.on(REBAR[given.bar_grade].fyk / MPA),
        jgj120.WALL_HORIZONTAL_DIAMETER.on(given.horizontal_diameter),
        jgj120.WALL_HORIZONTAL_SPACING.on(given.horizontal_spacing),
        *grade_rules(concrete, *grades),
    ]
    yield from detailing(member.name, jgj120.DIAPHRAGMS, [*rules, *own, *common])
    yield cage
    yield cage.note


def _face(
    sheet: Sheet, wall: Diaphragm, given: WallReinforcement, face: str
) -> tuple[Bars, float, Check, list[Rule]]:
    """Singly reinforced: the bars of the other face are not counted."""
    concrete, steel = CONCRETE[wall.concrete], REBAR[given.bar_grade]
    diameter, spacing, cover = (getattr(given, f"{face}_{key}") for key in ("diameter", "spacing", "cover"))
    moment = sheet.design_moment()
    ratio = gb50010.FACE_RATIO.at(concrete, steel)

    def depth(bars: Bars) -> float:
        return float(max(wall.thickness - cover - bars.diameter / 2, wall.thickness / 2))

    def capacity(bars: Bars) -> float:
        x = bending.slab_depth(concrete, steel, depth(bars), bars.area)
        return bending.slab_moment(concrete, depth(bars), x)

    bars = lightest(
        (Bars(size, 1 / s) for size, s in product(options(diameter, MAIN_BARS), options(spacing, _SPACINGS))),
        lambda bars: 1 / bars.total - bars.diameter >= jgj120.WALL_GAP.at() - 1e-9,
        lambda bars: bars.area >= ratio * wall.thickness and capacity(bars) >= moment,
    )
    h0 = depth(bars)
    required = bending.slab_area(concrete, steel, h0, moment)
    sheet.given("f_c", block_strength(concrete) / MPA, "MPa", "block")
    sheet.given("f_y", steel.fy / MPA, "MPa")
    sheet.given("b", MM, "mm")
    sheet.given("h_0", h0 * MM, "mm")
    if required is not None:
        sheet.given("A_sreq", required * MM2, "mm2")
    sheet.given("d", bars.diameter * MM, "mm")
    sheet.given("s", MM / bars.total, "mm", "bar_spacing")
    sheet.step("A_s", "b / s * pi * d**2 / 4", bars.area * MM2, "mm2")
    sheet.given("xi_b", balanced_depth(concrete, steel))
    x = bending.slab_depth(concrete, steel, h0, bars.area)
    sheet.show("x", bending.SLAB_DEPTH, x * MM, "mm")
    limit = sheet.show("M_u", bending.SLAB_MOMENT, capacity(bars), "kN·m")
    check = sheet.check(
        "bending",
        bending.SINGLY_REINFORCED,
        moment,
        limit,
        "kN·m",
        title=f"bending_{face}",
        reason=too_small(moment <= limit, diameter, spacing),
        details={"face": face, "required_area": required, "provided_area": bars.area},
    )
    rules = [
        jgj120.WALL_BAR_DIAMETER.on(bars.diameter, named=f"{face}_diameter"),
        jgj120.WALL_GAP.on(1 / bars.total - bars.diameter, named=f"{face}_gap"),
        _COVERS[face].on(cover),
    ]
    if moment:
        rules.append(
            gb50010.FACE_RATIO.on(bars.area / wall.thickness, concrete, steel, named=f"{face}_ratio")
        )
    return bars, h0, check, rules
