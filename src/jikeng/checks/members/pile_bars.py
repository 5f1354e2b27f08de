"""The main bars of a round pile, evenly spread (B.0.1)."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from jikeng.checks.members.bars import MAIN_BARS, Bars, counts, lightest, options, too_small
from jikeng.checks.members.demands import (
    MM,
    MM2,
    Demand,
    Loading,
    Member,
    loadings,
    utilisation,
)
from jikeng.checks.members.sheet import Sheet
from jikeng.records import Check, Printed, Rule
from jikeng.section.members import PileReinforcement
from jikeng.standards.gb50010 import detailing as gb50010
from jikeng.standards.gb50010 import round_section as with_axial
from jikeng.standards.gb50010.columns import added_eccentricity
from jikeng.standards.gb50010.strengths import block_strength
from jikeng.standards.jgj120 import detailing as jgj120
from jikeng.standards.jgj120 import round_section
from jikeng.standards.jgj120.round_section import RoundSection, tension_share
from jikeng.standards.materials import MPA, REBAR, Concrete, round_area

CLEAR_GAP = jgj120.PILE_GAP.at()
# Chosen main bars keep to the spacing of filler bars too.
WIDEST = jgj120.WIDEST_FILLERS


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
        sheet.given("f_c", block_strength(self.concrete) / MPA, "MPa", "block")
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
    tension_ratio = jgj120.PILE_TENSION_RATIO.at(concrete, steel)
    compressed = any(load.axial > 0 for load in loads)
    total_ratio = gb50010.TOTAL_RATIO.at(concrete, steel) if compressed else 0.0
    # The thinnest bars lie on the widest circle, so no cage can do with less than they need.
    needed = cache(lambda size: _required(pile.section(size), loads))
    floor = max(needed(sizes[0]) or math.inf, 2 * tension_ratio * gross, total_ratio * gross)
    floor *= 1 - 1e-12  # a cage exactly on the least ratio meets it

    def strain(bars: Bars, load: Loading) -> float:
        return utilisation(
            *pile.section(bars.diameter).demand_and_capacity(bars.area, load.axial, load.moment)
        )

    fewest = jgj120.PILE_BAR_COUNT.at()
    bars = lightest(
        (
            Bars(size, count, count)
            for size in sizes
            for count in options(given.bars, pile.counts(size, fewest))
        ),
        lambda bars: pile.gap(bars.diameter, bars.first) >= CLEAR_GAP - 1e-9,
        lambda bars: bars.area >= floor and all(strain(bars, load) <= 1 for load in loads),
    )
    load = max(loads, key=lambda load: strain(bars, load))
    rules = [
        jgj120.PILE_GAP.on(pile.gap(bars.diameter, bars.first)),
        jgj120.PILE_BAR_COUNT.on(bars.total),
        jgj120.PILE_TENSION_RATIO.on(bars.area / 2 / gross, concrete, steel),
    ]
    if compressed:
        rules.append(gb50010.TOTAL_RATIO.on(bars.area / gross, concrete, steel))
    check = _uniform_check(member, pile, bars, load, needed(bars.diameter))
    return MainBars(
        bars.diameter, bars.area, {"bars": bars.first, "bar_diameter": bars.diameter}, [check], rules
    )


def _uniform_check(member: Member, pile: Pile, bars: Bars, load: Loading, required: float | None) -> Check:
    section, sheet = pile.section(bars.diameter), Sheet(member, load.demand)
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

    def cited(line: Printed) -> Printed:
        """In compression the same lines are those of GB 50010."""
        return line._replace(clause=with_axial.IN_COMPRESSION) if load.axial > 0 else line

    sheet.show("alpha_t", cited(round_section.TENSION_SHARE), tension_share(alpha))
    sheet.step("theta", "180 * alpha", 180 * alpha, "°")
    sheet.show("F_c", cited(round_section.THRUST), section.thrust(alpha), "kN")
    sheet.show("F_s", cited(round_section.PULL), section.pull(bars.area, alpha), "kN")
    sheet.show("M_u", cited(round_section.EVEN_MOMENT), capacity, "kN·m")
    if load.axial > 0:
        clause = with_axial.IN_COMPRESSION
        title = "compression"
        sheet.show("e_a", with_axial.ADDED_ECCENTRICITY, added_eccentricity(pile.diameter) * MM, "mm")
        sheet.show("M_e", with_axial.WITH_COMPRESSION, value, "kN·m")
    elif load.axial < 0:
        clause = with_axial.IN_TENSION
        title = "tension"
        sheet.step("N_u0", "f_y * A_s / 1000", section.steel.fy * bars.area, "kN", label="N_ut")
        sheet.apply("M_e", with_axial.with_tension, "kN·m")
    else:
        clause = round_section.EVEN_BARS
        title = "bending"
    return sheet.check(
        "bending",
        clause,
        value,
        capacity,
        "kN·m",
        title=title,
        reason=too_small(value <= capacity, pile.given.bars, pile.given.bar_diameter),
        details={"axial": load.axial, "required_area": required, "provided_area": bars.area},
    )
