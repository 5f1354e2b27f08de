"""One metre of a diaphragm wall (4.5)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from jikeng.checks.members.bars import (
    MAIN_BARS,
    Bars,
    cage_note,
    lightest,
    options,
    report,
    too_small,
    written,
)
from jikeng.checks.members.demands import GB50010, MM, MM2, Demand, Member, Sheet, worst_on_faces
from jikeng.checks.members.detailing import Rule, detailing, shall, should
from jikeng.records import Check, Note
from jikeng.section.members import WallReinforcement
from jikeng.section.walls import Diaphragm
from jikeng.standards import gb50010
from jikeng.standards.materials import CONCRETE, MPA, REBAR, round_area
from jikeng.words import Text

_CLEAR_GAP = 0.075  # 4.5.6
_ADVISED_COVER = {"inner": 0.05, "outer": 0.07}  # 4.5.7
_SPACINGS = (0.25, 0.2, 0.18, 0.15, 0.125, 0.11, 0.1)
_TIES = (0.01, 0.012, 0.014, 0.016, 0.018, 0.02)
_TIE_SPACINGS = (0.3, 0.25, 0.2, 0.15)
_UNSTATED = WallReinforcement.model_construct()


def diaphragm(member: Member, wall: Diaphragm, demands: Sequence[Demand]) -> Iterator[Check | Note]:
    given, concrete = wall.reinforcement or _UNSTATED, CONCRETE[wall.concrete]
    keys: dict[str, object] = {}
    checks, rules, depths = [], [], []
    steel = 2 * round_area(given.horizontal_diameter) / given.horizontal_spacing
    for face, demand in zip(_ADVISED_COVER, worst_on_faces(demands), strict=True):
        bars, h0, check, own = _face(Sheet(member, demand), wall, given, face)
        keys |= {f"{face}_diameter": bars.diameter, f"{face}_spacing": round(1 / bars.total, 9)}
        checks.append(check)
        depths.append(h0)
        rules += own
        steel += bars.area
    sheet = Sheet(member, max(demands, key=lambda demand: abs(demand.shear)))
    ties, shear, own = _shear(sheet, wall, given, min(depths))
    if ties:
        keys |= {"tie_diameter": ties[0], "tie_spacing": ties[1]}
        steel += round_area(ties[0]) / ties[1] ** 2 * (wall.thickness - given.inner_cover - given.outer_cover)
    details = report(member, given, written(given.but(**keys)), steel)
    for check in checks:
        yield replace(check, details={**check.details, **details})
    yield shear
    common = [
        should("concrete", "4.5.5", concrete.grade, "≥", 30, "MPa"),
        should("bar_grade", "4.5.6", REBAR[given.bar_grade].fyk / MPA, "≥", 400, "MPa"),
        should("horizontal_diameter", "4.5.6", given.horizontal_diameter, "≥", 0.012),
        should("horizontal_spacing", "4.5.6", given.horizontal_spacing, "≤", 0.4),
    ]
    yield from detailing(member.name, "4.5.6", [*rules, *own, *common])
    yield cage_note(member, details, "tied_wall" if ties else "wall")


def _face(
    sheet: Sheet, wall: Diaphragm, given: WallReinforcement, face: str
) -> tuple[Bars, float, Check, list[Rule]]:
    """Singly reinforced: the bars of the other face are not counted."""
    concrete, steel = CONCRETE[wall.concrete], REBAR[given.bar_grade]
    diameter, spacing, cover = (getattr(given, f"{face}_{key}") for key in ("diameter", "spacing", "cover"))
    moment, ratio = sheet.design_moment(), gb50010.least_tension_ratio(concrete, steel)

    def depth(bars: Bars) -> float:
        return float(max(wall.thickness - cover - bars.diameter / 2, wall.thickness / 2))

    def capacity(bars: Bars) -> float:
        x = gb50010.slab_depth(concrete, steel, depth(bars), bars.area)
        return gb50010.slab_moment(concrete, depth(bars), x)

    bars = lightest(
        (Bars(size, 1 / s) for size, s in product(options(diameter, MAIN_BARS), options(spacing, _SPACINGS))),
        lambda bars: 1 / bars.total - bars.diameter >= _CLEAR_GAP - 1e-9,
        lambda bars: bars.area >= ratio * wall.thickness and capacity(bars) >= moment,
    )
    h0 = depth(bars)
    required = gb50010.slab_area(concrete, steel, h0, moment)
    sheet.given("f_c", gb50010.block_strength(concrete) / MPA, "MPa", "block")
    sheet.given("f_y", steel.fy / MPA, "MPa")
    sheet.given("b", MM, "mm")
    sheet.given("h_0", h0 * MM, "mm")
    if required is not None:
        sheet.given("A_sreq", required * MM2, "mm2")
    sheet.given("d", bars.diameter * MM, "mm")
    sheet.given("s", MM / bars.total, "mm", "bar_spacing")
    sheet.step("A_s", "b / s * pi * d**2 / 4", bars.area * MM2, "mm2")
    sheet.given("xi_b", gb50010.balanced_depth(concrete, steel))
    x = gb50010.slab_depth(concrete, steel, h0, bars.area)
    sheet.step("x", "min(f_y * A_s / (f_c * b), xi_b * h_0)", x * MM, "mm", "GB 50010 6.2.10")
    limit = sheet.step(
        "M_u", "f_c * b * x * (h_0 - x / 2) / 10**6", capacity(bars), "kN·m", "GB 50010 6.2.10"
    )
    check = sheet.check(
        "bending",
        "6.2.10",
        moment,
        limit,
        "kN·m",
        standard=GB50010,
        title=f"bending_{face}",
        reason=too_small(moment <= limit, diameter, spacing),
        details={"face": face, "required_area": required, "provided_area": bars.area},
    )
    rules = [
        should(f"{face}_diameter", "4.5.6", bars.diameter, "≥", 0.016),
        should(f"{face}_gap", "4.5.6", 1 / bars.total - bars.diameter, "≥", _CLEAR_GAP),
        should(f"{face}_cover", "4.5.7", cover, "≥", _ADVISED_COVER[face]),
    ]
    if moment:
        rules.append(shall(f"{face}_ratio", "GB 50010 8.5.1", bars.area / wall.thickness, "≥", ratio, "%"))
    return bars, h0, check, rules


def _shear(
    sheet: Sheet, wall: Diaphragm, given: WallReinforcement, h0: float
) -> tuple[tuple[float, float] | None, Check, list[Rule]]:
    """As a slab without ties where that is enough, and otherwise as a beam whose links are the ties."""
    concrete, steel, shear = CONCRETE[wall.concrete], REBAR[given.tie_grade], sheet.design_shear()
    unaided, size_factor = gb50010.concrete_shear(concrete, 1.0, h0), gb50010.slab_shear_factor(h0)
    per_area, least = gb50010.hoop_shear(steel, 1.0, h0), gb50010.least_hoops(concrete, steel, 1.0)
    widest, needed = gb50010.widest_hoop_spacing(wall.thickness, working=True), shear > size_factor * unaided
    required = max(shear - unaided, 0.0) / per_area

    def area(ties: tuple[float, float]) -> float:
        return round_area(ties[0]) / ties[1] ** 2

    # A cage that is drawn in full must not pass on ties that nobody has drawn.
    drawn = None not in (given.inner_diameter, given.inner_spacing, given.outer_diameter, given.outer_spacing)
    ties = None
    if given.tie_diameter or given.tie_spacing or (needed and not drawn):
        spacings = options(given.tie_spacing, [spacing for spacing in _TIE_SPACINGS if spacing <= widest])
        ordered = sorted(product(options(given.tie_diameter, _TIES), spacings), key=area)
        ties = next(
            (each for each in ordered if not needed or area(each) >= max(required, least)), ordered[-1]
        )
    details = {"required_area": required, "least_area": least, "provided_area": area(ties) if ties else 0.0}
    sheet.given("f_t", concrete.ft / MPA, "MPa")
    sheet.given("b", MM, "mm")
    sheet.given("h_0", h0 * MM, "mm")
    if not (ties and needed):
        clause = "GB 50010 6.3.3"
        sheet.step("beta_h", "(800 / min(max(h_0, 800), 2000))**0.25", size_factor, clause=clause)
        limit = sheet.step("V_u", "0.7 * beta_h * f_t * b * h_0 / 1000", size_factor * unaided, "kN", clause)
        reason = Text("members.no_ties") if needed else None
        return (
            ties,
            sheet.check(
                "shear", "6.3.3", shear, limit, "kN", standard=GB50010, reason=reason, details=details
            ),
            [],
        )
    sheet.given("f_c", concrete.fc / MPA, "MPa")
    sheet.given("f_yv", gb50010.hoop_strength(steel) / MPA, "MPa")
    sheet.given("d_v", ties[0] * MM, "mm")
    sheet.given("s", ties[1] * MM, "mm")
    sheet.step("A_sv", "b / s * pi * d_v**2 / 4", area(ties) * ties[1] * MM2, "mm2")
    sheet.step("V_c", "0.7 * f_t * b * h_0 / 1000", unaided, "kN", "GB 50010 6.3.4")
    carried = sheet.step("V_s", "f_yv * A_sv / s * h_0 / 1000", per_area * area(ties), "kN", "GB 50010 6.3.4")
    share = sheet.given("k_V", gb50010.shear_ceiling(concrete, 1.0, h0))
    ceiling = sheet.step(
        "V_max", "k_V * f_c * b * h_0 / 1000", share * concrete.fc * h0, "kN", "GB 50010 6.3.1"
    )
    limit = sheet.step("V_u", "min(V_c + V_s, V_max)", min(unaided + carried, ceiling), "kN")
    reason = too_small(shear <= limit, given.tie_diameter, given.tie_spacing)
    rules = [
        shall("hoop_ratio", "GB 50010 9.2.9", area(ties), "≥", least, "%"),
        should("hoop_spacing", "GB 50010 9.2.9", ties[1], "≤", widest),
    ]
    return (
        ties,
        sheet.check("shear", "6.3.4", shear, limit, "kN", standard=GB50010, reason=reason, details=details),
        rules,
    )
