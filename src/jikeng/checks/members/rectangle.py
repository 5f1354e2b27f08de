"""A rectangular concrete member with the same bars on opposite faces: a waling, a cap beam or a strut."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from jikeng.checks.members.bars import (
    MAIN_BARS,
    Bars,
    cage_note,
    counts,
    lightest,
    options,
    report,
    too_small,
    written,
)
from jikeng.checks.members.demands import (
    GB50010,
    MM,
    MM2,
    Demand,
    Loading,
    Member,
    Sheet,
    loadings,
    named,
    utilisation,
)
from jikeng.checks.members.detailing import Rule, detailing, shall, should
from jikeng.checks.members.hoops import Shear, Web
from jikeng.records import Check, Note
from jikeng.section.members import BeamReinforcement
from jikeng.standards import gb50010
from jikeng.standards.gb50010 import SHALLOW, Symmetric
from jikeng.standards.materials import CONCRETE, MPA, REBAR, round_area
from jikeng.standards.roots import rising_root

# 4.9.13, round the perimeter; GB 50010 9.2.13 asks the same of a beam's sides.
WIDEST = 0.2
_LEG_SPACING = 0.3
_UNSTATED = BeamReinforcement.model_construct()


class Rectangle(NamedTuple):
    """``depth`` lies in the plane of bending."""

    breadth: float
    depth: float
    concrete: str


class Reinforced(NamedTuple):
    """A rectangle and its table of reinforcement. ``Bars.first`` lie on each main face, corners included,
    and ``Bars.second`` between the corners of each side."""

    shape: Rectangle
    given: BeamReinforcement

    def edge(self, bar: float) -> float:
        # The cap keeps a toy member's bars inside it; their clear gap then fails.
        return min(self.given.cover + bar / 2, 0.4 * min(self.shape.breadth, self.shape.depth))

    def spacings(self, bars: Bars) -> tuple[float, float]:
        edges = 2 * self.edge(bars.diameter)
        return (self.shape.breadth - edges) / (bars.first - 1), (self.shape.depth - edges) / (bars.second + 1)

    def gap(self, bars: Bars) -> float:
        return min(self.spacings(bars)) - bars.diameter

    def section(self, bars: Bars, sideways: bool = False) -> Symmetric:
        """Bent in its own plane, or ``sideways``. Bars on the faces parallel to the load are not counted."""
        breadth, depth, concrete = self.shape
        sizes, count = ((depth, breadth), bars.second + 2) if sideways else ((breadth, depth), bars.first)
        area, steel = count * round_area(bars.diameter), REBAR[self.given.bar_grade]
        return Symmetric(*sizes, self.edge(bars.diameter), area, CONCRETE[concrete], steel)

    def cages(self, least_gap: Callable[[float], float], even: bool) -> set[Bars]:
        """With as few side bars as may be and, if ``even``, also with all four faces alike."""
        cages = set()
        for size in options(self.given.bar_diameter, MAIN_BARS):
            along, across = (length - 2 * self.edge(size) for length in self.shape[:2])
            fewest = math.ceil(across / WIDEST - 1e-9) - 1
            stock = counts(max(along / WIDEST, 1) + 1, along / (least_gap(size) + size) + 1)
            for main in options(self.given.bars, stock):
                alike = max(math.floor(across / along * (main - 1)) - 1, fewest) if even else fewest
                for side in options(self.given.side_bars, (fewest, alike)):
                    cages.add(Bars(size, 2 * (main + side), main, side))
        return cages


class Column(NamedTuple):
    """What a strut asks of its bars beyond bending as a beam."""

    works: Callable[[Reinforced, Bars], bool]
    check: Callable[[Reinforced, Bars], Check]


def _resistance(section: Symmetric, load: Loading, span: float) -> tuple[float, float]:
    """The moment to be carried, with the axial force's share in it, and the capacity."""
    arm = section.h0 - section.edge
    deep = span < SHALLOW * section.depth
    lever = min(arm, gb50010.deep_lever_arm(span, section.depth, section.h0)) if deep else arm
    pull = section.steel.fy * section.area
    if load.axial <= 0:
        return load.moment - load.axial * arm / 2, pull * lever
    moment = load.moment + load.axial * gb50010.added_eccentricity(section.depth)
    return moment, max(section.forces(section.zone_under(load.axial))[1], 0.0) * lever / arm


def concrete_beam(
    member: Member,
    shape: Rectangle,
    reinforcement: BeamReinforcement | None,
    demands: Sequence[Demand],
    span: float,
    kind: str = "waling",
    rules: Sequence[Rule] = (),
    column: Column | None = None,
    shear_span: float | None = None,
) -> Iterator[Check | Note]:
    """One cage for all the demands. The checks are named ``<kind>_bending`` and ``<kind>_shear``."""
    given = reinforcement or _UNSTATED
    beam, loads = Reinforced(shape, given), loadings(member, demands)
    concrete, steel, gross = CONCRETE[shape.concrete], REBAR[given.bar_grade], shape.breadth * shape.depth
    face_ratio = gb50010.least_tension_ratio(concrete, steel)
    total_ratio = gb50010.least_compression_ratio(concrete, steel) if column else 0.0

    def least_gap(bar: float) -> float:
        """GB 50010 9.3.1 and 9.2.1."""
        return 0.05 if column else max(0.03, 1.5 * bar)

    def strain(bars: Bars, load: Loading) -> float:
        return utilisation(*_resistance(beam.section(bars), load, span))

    def works(bars: Bars) -> bool:
        if bars.area < total_ratio * gross or bars.first * round_area(bars.diameter) < face_ratio * gross:
            return False
        return all(strain(bars, load) <= 1 for load in loads) and (not column or column.works(beam, bars))

    def fits(bars: Bars) -> bool:
        return beam.gap(bars) >= least_gap(bars.diameter) - 1e-9 and bars.area <= 0.05 * gross

    bars = lightest(beam.cages(least_gap, even=column is not None), fits, works)
    section = beam.section(bars)
    ratio = min(max(span / shape.depth, 2.0), SHALLOW)
    h0 = gb50010.deep_h0(span, shape.depth, section.h0)
    shear = Shear(member, Web(shape.breadth, h0, concrete, ratio, shear_span=shear_span), given, demands)
    widest = gb50010.widest_hoop_spacing(shape.depth, shear.working)
    # GB 50010 9.3.2 holds the bars of a compression member against buckling.
    held = min(0.4, 15 * bars.diameter, *shape[:2]) if column else math.inf
    fewest = max(math.ceil((shape.breadth - 2 * section.edge) / _LEG_SPACING) + 1, 2)
    legs = options(given.hoop_legs, counts(min(fewest, bars.first), bars.first))
    hoops = shear.choose(bars.diameter / 4, min(widest, held), legs)
    keys = {"bars": bars.first, "side_bars": bars.second, "bar_diameter": bars.diameter}
    keys |= {"hoop_diameter": hoops.diameter, "hoop_spacing": hoops.spacing, "hoop_legs": hoops.legs}
    inside = [length - 2 * given.cover + hoops.diameter for length in shape[:2]]
    links = (2 * inside[0] + hoops.legs * inside[1]) * round_area(hoops.diameter) / hoops.spacing
    details = report(member, given, written(given.but(**keys)), bars.area + links)

    if column:
        yield column.check(beam, bars)
    load = max(loads, key=lambda load: strain(bars, load))
    check = _bending(Sheet(member, load.demand), named(kind, "bending"), beam, bars, load, span)
    required = _required(section, loads, span)
    yield replace(check, details={**details, "required_area": required, "provided_area": section.area})
    yield shear.check(named(kind, "shear"), hoops)
    own = [
        shall(
            "clear_gap", f"GB 50010 9.{3 if column else 2}.1", beam.gap(bars), "≥", least_gap(bars.diameter)
        ),
        shall("face_ratio", "GB 50010 8.5.1", section.area / gross, "≥", face_ratio, "%"),
        shall("hoop_legs", "GB 50010 9.2.9", hoops.legs, "≤", bars.first, ""),
        should("bar_diameter", "4.9.13", bars.diameter, "≥", 0.016),
        should("bar_spacing", "4.9.13", max(beam.spacings(bars)), "≤", WIDEST),
        should("hoop_diameter", "4.9.13", hoops.diameter, "≥", 0.008),
        should("hoop_spacing", "4.9.13, GB 50010 9.2.9", hoops.spacing, "≤", min(widest, 0.25)),
    ]
    if column:
        sides = beam.section(bars, sideways=True).area / gross
        own += [
            shall("side_ratio", "GB 50010 8.5.1", sides, "≥", gb50010.LEAST_FACE_RATIO, "%"),
            shall("total_ratio", "GB 50010 8.5.1", bars.area / gross, "≥", total_ratio, "%"),
            shall("hoop_diameter", "GB 50010 9.3.2", hoops.diameter, "≥", bars.diameter / 4),
            shall("hoop_spacing", "GB 50010 9.3.2", hoops.spacing, "≤", held),
            should("total_ratio", "GB 50010 9.3.1", bars.area / gross, "≤", 0.05, "%"),
        ]
    yield from detailing(member.name, "4.9.13", [*rules, *own, *shear.rules(hoops)])
    yield cage_note(member, details, "beam")


def _required(section: Symmetric, loads: Sequence[Loading], span: float) -> float | None:
    """The area on each main face that the bending alone needs."""

    def margin(area: float) -> float:
        pairs = (_resistance(section._replace(area=area), load, span) for load in loads)
        return min(capacity - moment for moment, capacity in pairs)

    most = section.breadth * section.depth / 10
    return rising_root(margin, 0.0, most) if margin(most) >= 0 else None


def describe(sheet: Sheet, section: Symmetric, bars: Bars) -> None:
    sheet.given("f_y", section.steel.fy / MPA, "MPa")
    sheet.given("b", section.breadth * MM, "mm")
    sheet.given("h", section.depth * MM, "mm")
    sheet.given("a_s", section.edge * MM, "mm")
    sheet.given("d", bars.diameter * MM, "mm")
    sheet.given("n", bars.first, label="n_face")
    sheet.step("A_s", "n * pi * d**2 / 4", section.area * MM2, "mm2")


def _bending(sheet: Sheet, name: str, beam: Reinforced, bars: Bars, load: Loading, span: float) -> Check:
    section = beam.section(bars)
    moment, capacity = _resistance(section, load, span)
    sheet.design_moment()
    if load.axial:
        sheet.design_axial(load.factored)
    describe(sheet, section, bars)
    arm = sheet.step("z_s", "h - 2 * a_s", (section.h0 - section.edge) * MM, "mm")
    lever, clause = "z_s", "6.2.14" if not load.axial else "6.2.17" if load.axial > 0 else "6.2.23"
    if span < SHALLOW * section.depth:
        deep = gb50010.deep_lever_arm(span, section.depth, section.h0) * MM
        sheet.given("z_d", min(deep, arm), "mm")
        lever = "z_d"
    cited = f"GB 50010 {clause}"
    if load.axial <= 0:
        sheet.step("M_u", f"f_y * A_s * {lever} / 10**6", capacity, "kN·m", cited)
        if load.axial:
            sheet.step("M_e", "M + N * z_s / 2000", moment, "kN·m", cited)
    else:
        x = section.zone_under(load.axial)
        sheet.given("f_c", gb50010.block_strength(section.concrete) / MPA, "MPa", "block")
        sheet.given("x", min(x, section.depth) * MM, "mm")
        sheet.given("sigma_s", section.far_stress(x) / MPA, "MPa")
        both = "(f_c * b * x * min(z_s, h - x) + (f_y + sigma_s) * A_s * z_s) / 2 / 10**6"
        sheet.step("M_u", both if lever == "z_s" else f"{both} * z_d / z_s", capacity, "kN·m", cited)
        sheet.step("e_a", "max(20, h / 30)", gb50010.added_eccentricity(section.depth) * MM, "mm")
        sheet.step("M_e", "M + N * e_a / 1000", moment, "kN·m", cited)
    reason = too_small(moment <= capacity, beam.given.bars, beam.given.bar_diameter)
    return sheet.check(name, clause, moment, capacity, "kN·m", standard=GB50010, reason=reason)
