"""The main bars of a round pile, grouped on its pit and soil faces (B.0.2 to B.0.4)."""

import math
from collections.abc import Sequence

from jikeng.checks.members.bars import MAIN_BARS, Bars, lightest, options, too_small
from jikeng.checks.members.demands import (
    MM,
    MM2,
    Demand,
    Member,
    worst_on_faces,
)
from jikeng.checks.members.pile_bars import CLEAR_GAP, MainBars, Pile
from jikeng.checks.members.sheet import Sheet
from jikeng.records import Check, Rule
from jikeng.section.members import STOCK_BARS, PileReinforcement
from jikeng.standards.jgj120 import detailing as jgj120
from jikeng.standards.jgj120.round_section import GROUPED_MOMENT, LEAST_ALPHA, SMALL_ZONE_MOMENT
from jikeng.standards.materials import REBAR, Concrete, round_area
from jikeng.standards.roots import least_enough

_FEWEST = jgj120.PILE_COMPRESSION_BARS.at()


def grouped_bars(
    member: Member, diameter: float, concrete: Concrete, given: PileReinforcement, demands: Sequence[Demand]
) -> MainBars:
    pile, share, gross = Pile(diameter, concrete, given), given.arc / 360, round_area(diameter)
    faces = dict(zip(("inner", "outer"), worst_on_faces(demands), strict=True))
    steel = REBAR[given.bar_grade]
    ratio = jgj120.PILE_TENSION_RATIO.at(concrete, steel)

    def choose(face: str, opposite: float) -> Bars:
        moment = member.factors.moment * abs(faces[face].moment)

        def works(bars: Bars) -> bool:
            capacity = pile.section(bars.diameter).grouped(bars.area, opposite, share).moment
            return not moment or (bars.area >= ratio * gross and capacity >= moment)

        groups = (
            Bars(size, count, count)
            for size in options(getattr(given, f"{face}_diameter"), MAIN_BARS)
            for count in options(getattr(given, f"{face}_bars"), pile.counts(size, _FEWEST, share))
        )
        return lightest(
            groups, lambda bars: pile.gap(bars.diameter, bars.first, share) >= CLEAR_GAP - 1e-9, works
        )

    # Each group is the other's compression steel, so they are chosen in turn until neither changes.
    inner = outer = Bars(0.0, 0)
    for _ in range(4):
        before, inner = inner, choose("inner", outer.area)
        if inner == before:
            break
        outer = choose("outer", inner.area)

    keys: dict[str, object] = {}
    checks, rules = [], []
    for face, pulled, pressed in (("inner", inner, outer), ("outer", outer, inner)):
        keys |= {f"{face}_bars": pulled.first, f"{face}_diameter": pulled.diameter}
        checks.append(_check(Sheet(member, faces[face]), pile, face, pulled, pressed.area))
        rules.append(jgj120.PILE_GAP.on(pile.gap(pulled.diameter, pulled.first, share), named=f"{face}_gap"))
        if faces[face].moment:
            provided = pulled.area / gross
            rules.append(jgj120.PILE_TENSION_RATIO.on(provided, concrete, steel, named=f"{face}_ratio"))
            rules.append(jgj120.PILE_COMPRESSION_BARS.on(pressed.total))
    count, size, filling = _fillers(pile, inner, outer)
    keys |= {"filler_bars": count, "filler_diameter": size}
    area = inner.area + outer.area + 2 * count * round_area(size)
    return MainBars(max(inner.diameter, outer.diameter), area, keys, checks, rules + filling)


def _fillers(pile: Pile, inner: Bars, outer: Bars) -> tuple[int, float, list[Rule]]:
    """B.0.4: the number and size of the bars on each flank."""
    given, arc, main = pile.given, math.radians(pile.given.arc), max(inner.diameter, outer.diameter)
    angle = math.pi - arc * (1 - 1 / (2 * inner.total) - 1 / (2 * outer.total))
    thinnest = jgj120.FILLER_DIAMETER.at(main)
    size = given.filler_diameter or next(mm / MM for mm in STOCK_BARS if mm / MM >= thinnest - 1e-9)
    flank = angle * pile.section(size).bar_radius
    widest = jgj120.FILLER_SPACING.at(pile.diameter)
    count = math.ceil(flank / widest) - 1 if given.filler_bars is None else given.filler_bars
    rules = [
        jgj120.FILLER_DIAMETER.on(size, main),
        jgj120.FILLER_SPACING.on(flank / (count + 1), pile.diameter),
    ]
    return count, size, rules


def _check(sheet: Sheet, pile: Pile, face: str, bars: Bars, opposite: float) -> Check:
    section, share, moment = pile.section(bars.diameter), pile.given.arc / 360, sheet.design_moment()
    state, most = section.grouped(bars.area, opposite, share), section.area / 5

    def margin(area: float) -> float:
        return section.grouped(area, opposite, share).moment - moment

    required = least_enough(margin, 0.0, most)
    free = (getattr(pile.given, f"{face}_{key}") for key in ("bars", "diameter"))
    pile.describe(sheet, bars.diameter)
    if required is not None:
        sheet.given("A_sreq", required * MM2, "mm2")
    sheet.given("n", bars.total, label="n_tension")
    sheet.step("A_s", "n * pi * d**2 / 4", bars.area * MM2, "mm2")
    sheet.given("A_sr", state.tension_area * MM2, "mm2")
    sheet.given("alpha_s", share)
    sheet.given("alpha", state.alpha)
    if state.alpha < LEAST_ALPHA:
        line = SMALL_ZONE_MOMENT
    else:
        sheet.step("theta", "180 * alpha", 180 * state.alpha, "°")
        sheet.given("A_sr_prime", state.compression_area * MM2, "mm2")
        sheet.given("alpha_s_prime", state.compression_share)
        line = GROUPED_MOMENT
    sheet.show("M_u", line, state.moment, "kN·m")
    return sheet.check(
        "bending",
        line.clause,
        moment,
        state.moment,
        "kN·m",
        title=f"bending_{face}",
        reason=too_small(moment <= state.moment, *free),
        details={"face": face, "required_area": required, "provided_area": bars.area},
    )
