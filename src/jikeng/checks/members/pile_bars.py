"""The main bars of a round pile, evenly spread (B.0.1)."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from jikeng.checks.members.bars import MAIN_BARS, Bars, counts, lightest, options, too_small
from jikeng.checks.members.demands import (
    GB50010,
    MM,
    MM2,
    Demand,
    Loading,
    Member,
    Sheet,
    loadings,
    utilisation,
)
from jikeng.checks.members.detailing import Rule, shall, should
from jikeng.records import Check
from jikeng.section.members import PileReinforcement
from jikeng.standards import gb50010
from jikeng.standards.jgj120 import NAME as JGJ120
from jikeng.standards.jgj120.round_section import RoundSection, tension_share
from jikeng.standards.materials import MPA, REBAR, Concrete, round_area

CLEAR_GAP = 0.06  # 4.3.5
# B.0.4 sets this spacing for filler bars. Chosen main bars keep to it too.
WIDEST = 0.25
CONCRETE_MOMENT = "2 / 3 * f_c * A * r * sin(theta)**3 / pi"


class MainBars(NamedTuple):
    """``keys`` complete the table of reinforcement, and ``area`` is of every bar that runs along the pile."""

    diameter: float
    area: float
    keys: dict[str, object]
    checks: list[Check]
    rules: list[Rule]


class Pile(NamedTuple):
    diameter: float
    concrete: Concrete
    given: PileReinforcement

    def section(self, bar: float) -> RoundSection:
        radius = self.diameter / 2
        # The floor keeps a toy pile's bars inside it; its clear gap then fails.
        circle = max(radius - self.given.cover - bar / 2, radius / 10)
        return RoundSection(radius, circle, self.concrete, REBAR[self.given.bar_grade])

    def gap(self, bar: float, count: int, share: float = 1.0) -> float:
        """The clear gap of ``count`` bars on this ``share`` of the circle."""
        return 2 * self.section(bar).bar_radius * math.sin(math.pi * share / count) - bar

    def counts(self, bar: float, least: float, share: float = 1.0) -> range:
        circle = self.section(bar).bar_radius
        most = math.pi * share / math.asin(min((CLEAR_GAP + bar) / (2 * circle), 1.0))
        return counts(max(least, 2 * math.pi * circle * share / WIDEST), most)

    def describe(self, sheet: Sheet, bar: float) -> None:
        section = self.section(bar)
        sheet.given("f_c", gb50010.block_strength(self.concrete) / MPA, "MPa", "block")
        sheet.given("f_y", section.steel.fy / MPA, "MPa")
        sheet.given("r", section.radius * MM, "mm")
        sheet.step("A", "pi * r**2", section.area * MM2, "mm2")
        sheet.given("d", bar * MM, "mm")
        sheet.given("r_s", section.bar_radius * MM, "mm")


def _required(section: RoundSection, loads: Sequence[Loading]) -> float | None:
    area = 1e-9
    for load in loads:
        demand, capacity = section.demand_and_capacity(area, load.axial, load.moment)
        if demand > capacity:
            needed = section.required_area(load.axial, load.moment)
            if needed is None:
                return None
            area = needed
    return area


def uniform_bars(
    member: Member, diameter: float, concrete: Concrete, given: PileReinforcement, demands: Sequence[Demand]
) -> MainBars:
    pile, loads, steel = Pile(diameter, concrete, given), loadings(member, demands), REBAR[given.bar_grade]
    gross, sizes = round_area(diameter), options(given.bar_diameter, MAIN_BARS)
    tension_ratio = gb50010.least_tension_ratio(concrete, steel)
    compressed = any(load.axial > 0 for load in loads)
    total_ratio = gb50010.least_compression_ratio(concrete, steel) if compressed else 0.0
    # The thinnest bars lie on the widest circle, so no cage can do with less than they need.
    needed = cache(lambda size: _required(pile.section(size), loads))
    floor = max(needed(sizes[0]) or math.inf, 2 * tension_ratio * gross, total_ratio * gross)
    floor *= 1 - 1e-12  # a cage exactly on the least ratio meets it

    def strain(bars: Bars, load: Loading) -> float:
        return utilisation(
            *pile.section(bars.diameter).demand_and_capacity(bars.area, load.axial, load.moment)
        )

    bars = lightest(
        (Bars(size, count, count) for size in sizes for count in options(given.bars, pile.counts(size, 8))),
        lambda bars: pile.gap(bars.diameter, bars.first) >= CLEAR_GAP - 1e-9,
        lambda bars: bars.area >= floor and all(strain(bars, load) <= 1 for load in loads),
    )
    load = max(loads, key=lambda load: strain(bars, load))
    rules = [
        shall("clear_gap", "4.3.5", pile.gap(bars.diameter, bars.first), "≥", CLEAR_GAP),
        should("bar_count", "4.3.5", bars.total, "≥", 8, ""),
        should("tension_ratio", "B.0.4", bars.area / 2 / gross, "≥", tension_ratio, "%"),
    ]
    if compressed:
        rules.append(shall("total_ratio", "GB 50010 8.5.1", bars.area / gross, "≥", total_ratio, "%"))
    check = _uniform_check(member, pile, bars, load, needed(bars.diameter))
    return MainBars(
        bars.diameter, bars.area, {"bars": bars.first, "bar_diameter": bars.diameter}, [check], rules
    )


def _uniform_check(member: Member, pile: Pile, bars: Bars, load: Loading, required: float | None) -> Check:
    section, sheet = pile.section(bars.diameter), Sheet(member, load.demand)
    clause = "B.0.1" if not load.axial else "E.0.4" if load.axial > 0 else "6.2.25"
    cited = "GB 50010 E.0.4" if load.axial > 0 else "B.0.1"
    value, capacity = section.demand_and_capacity(bars.area, load.axial, load.moment)
    sheet.design_moment()
    if load.axial:
        sheet.design_axial(load.factored)
    pile.describe(sheet, bars.diameter)
    if required is not None:
        sheet.given("A_sreq", required * MM2, "mm2")
    sheet.given("n", bars.total)
    sheet.step("A_s", "n * pi * d**2 / 4", bars.area * MM2, "mm2")
    alpha = sheet.given("alpha", section.alpha(bars.area, max(load.axial, 0.0)))
    sheet.step("alpha_t", "max(1.25 - 2 * alpha, 0)", tension_share(alpha), clause=cited)
    sheet.step("theta", "180 * alpha", 180 * alpha, "°")
    thrust = "f_c * A * (alpha - sin(2 * theta) / (2 * pi)) / 1000"
    sheet.step("F_c", thrust, section.thrust(alpha), "kN", cited)
    pull = (tension_share(alpha) - alpha) * section.steel.fy * bars.area
    sheet.step("F_s", "(alpha_t - alpha) * f_y * A_s / 1000", pull, "kN", cited)
    spread = "f_y * A_s * r_s * (sin(theta) + sin(180 * alpha_t)) / pi"
    sheet.step("M_u", f"({CONCRETE_MOMENT} + {spread}) / 10**6", capacity, "kN·m", cited)
    if load.axial > 0:
        sheet.step("e_a", "max(20, r / 15)", gb50010.added_eccentricity(pile.diameter) * MM, "mm", cited)
        sheet.step("M_e", "M + N * e_a / 1000", value, "kN·m", cited)
    elif load.axial < 0:
        sheet.step("N_u0", "f_y * A_s / 1000", section.steel.fy * bars.area, "kN", label="N_ut")
        sheet.step("M_e", "M + N * M_u / N_u0", value, "kN·m", "GB 50010 6.2.25")
    return sheet.check(
        "bending",
        clause,
        value,
        capacity,
        "kN·m",
        standard=GB50010 if load.axial else JGJ120,
        title="bending" if not load.axial else "compression" if load.axial > 0 else "tension",
        reason=too_small(value <= capacity, pile.given.bars, pile.given.bar_diameter),
        details={"axial": load.axial, "required_area": required, "provided_area": bars.area},
    )
