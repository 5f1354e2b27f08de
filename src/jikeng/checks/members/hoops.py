"""Shear in a concrete member with hoops or links (GB 50010 6.3, appendix G)."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from jikeng.checks.members.bars import options, too_small
from jikeng.checks.members.demands import GB50010, MM, MM2, Demand, Member, Sheet, utilisation
from jikeng.checks.members.detailing import Rule, shall
from jikeng.records import Check
from jikeng.section.members import Cage
from jikeng.standards import gb50010
from jikeng.standards.jgj120 import NAME as JGJ120
from jikeng.standards.materials import MPA, REBAR, Concrete, Rebar, round_area
from jikeng.words import Text

_DIAMETERS = (0.008, 0.01, 0.012, 0.014)
_SPACINGS = (0.2, 0.15, 0.12, 0.1)


class Hoops(NamedTuple):
    diameter: float
    spacing: float
    legs: int

    @property
    def area(self) -> float:
        """Asv/s."""
        return self.legs * round_area(self.diameter) / self.spacing


class Web(NamedTuple):
    """The rectangle that resists shear. ``radius`` is that of the round pile it stands for, if any.

    ``shear_span`` is from the support to a point load, in a beam that has no axial force.
    """

    breadth: float
    h0: float
    concrete: Concrete
    span_ratio: float = gb50010.SHALLOW
    radius: float | None = None
    shear_span: float | None = None

    @property
    def ceiling(self) -> float:
        share = gb50010.shear_ceiling(self.concrete, self.breadth, self.h0, self.span_ratio)
        return share * self.concrete.fc * self.breadth * self.h0

    @property
    def shear_span_ratio(self) -> float:
        return gb50010.shear_span_ratio(self.shear_span or 0.0, self.h0, self.span_ratio)

    def unaided(self, tension: float) -> float:
        if self.shear_span is not None:
            return gb50010.point_load_shear(self.concrete, self.breadth, self.h0, self.shear_span_ratio)
        return gb50010.concrete_shear(self.concrete, self.breadth, self.h0, tension, self.span_ratio)


class Shear:
    """The shear on one member. Compression, which would help, is left out."""

    def __init__(self, member: Member, web: Web, cage: Cage, demands: Sequence[Demand]) -> None:
        self.member, self.web, self.cage = member, web, cage
        self.steel: Rebar = REBAR[cage.hoop_grade]
        factor = member.factors.force
        self.cases = [(factor * abs(d.shear), web.unaided(factor * max(-d.axial, 0.0)), d) for d in demands]
        self.excess = max(shear - unaided for shear, unaided, _ in self.cases)
        self.per_area = gb50010.hoop_shear(self.steel, 1.0, web.h0, web.span_ratio)
        in_tension = any(demand.axial < 0 for demand in demands)
        self.least = gb50010.least_hoops(web.concrete, self.steel, web.breadth, in_tension)
        # 9.2.9 asks for its least ratio only where the concrete of an ordinary beam would not do alone.
        ordinary = gb50010.concrete_shear(web.concrete, web.breadth, web.h0)
        self.working = in_tension or max(shear for shear, _, _ in self.cases) > min(
            ordinary, web.unaided(0.0)
        )

    def choose(self, thinnest: float, widest: float, legs: Sequence[int]) -> Hoops:
        diameters = [size for size in _DIAMETERS if size >= thinnest - 1e-9]
        spacings = [spacing for spacing in _SPACINGS if spacing <= widest + 1e-9] or _SPACINGS[-1:]
        sets = product(
            options(self.cage.hoop_diameter, diameters), options(self.cage.hoop_spacing, spacings), legs
        )
        ordered = sorted((Hoops(*each) for each in sets), key=lambda hoops: hoops.area)
        least = self.least if self.working else 0.0
        enough = (each for each in ordered if each.area >= least and each.area * self.per_area >= self.excess)
        return next(enough, ordered[-1])

    def rules(self, hoops: Hoops) -> list[Rule]:
        ratios = hoops.area / self.web.breadth, self.least / self.web.breadth
        return [shall("hoop_ratio", "GB 50010 9.2.9", ratios[0], "≥", ratios[1], "%")] if self.working else []

    def check(self, name: str, hoops: Hoops) -> Check:
        web, carried, ceiling = self.web, hoops.area * self.per_area, self.web.ceiling
        _, unaided, demand = max(self.cases, key=lambda c: utilisation(c[0], min(c[1] + carried, ceiling)))
        sheet, deep = Sheet(self.member, demand), web.span_ratio < gb50010.SHALLOW
        shear = sheet.design_shear()
        self._describe(sheet, hoops)
        concrete, steel, clause = "0.7 * f_t * b * h_0 / 1000", "f_yv * A_sv / s * h_0 / 1000", "6.3.4"
        if deep:
            sheet.given("k_l", web.span_ratio)
            concrete, steel, clause = f"(8 - k_l) / 3 * {concrete}", f"(k_l - 2) / 3 * {steel}", "G.0.4"
        if web.shear_span is not None:
            sheet.given("lambda_v", web.shear_span_ratio)
            concrete = "1.75 / (lambda_v + 1) * f_t * b * h_0 / 1000"
        if demand.axial < 0:
            sheet.design_axial()
            concrete, clause = f"max({concrete} - 0.2 * N, 0)", "6.3.14"
        sheet.step("V_c", concrete, unaided, "kN", f"GB 50010 {clause}")
        sheet.step("V_s", steel, carried, "kN", f"GB 50010 {clause}")
        sheet.given("k_V", gb50010.shear_ceiling(web.concrete, web.breadth, web.h0, web.span_ratio))
        limiting = "GB 50010 G.0.3" if deep else "GB 50010 6.3.1"
        sheet.step("V_max", "k_V * f_c * b * h_0 / 1000", ceiling, "kN", limiting)
        capacity = sheet.step("V_u", "min(V_c + V_s, V_max)", min(unaided + carried, ceiling), "kN")
        reason = too_small(shear <= capacity, self.cage.hoop_diameter, self.cage.hoop_spacing)
        return sheet.check(
            name,
            "4.3.2" if web.radius else clause,
            shear,
            capacity,
            "kN",
            standard=JGJ120 if web.radius else GB50010,
            reason=Text("members.crushed") if shear > ceiling else reason,
            details={
                "required_area": self._required(),
                "least_area": self.least,
                "provided_area": hoops.area,
            },
        )

    def _required(self) -> float | None:
        if self.excess <= 0:
            return 0.0
        return self.excess / self.per_area if self.per_area else None

    def _describe(self, sheet: Sheet, hoops: Hoops) -> None:
        web = self.web
        if web.radius:
            sheet.given("r", web.radius * MM, "mm")
            sheet.step("b", "1.76 * r", web.breadth * MM, "mm", "4.3.2")
            sheet.step("h_0", "1.6 * r", web.h0 * MM, "mm", "4.3.2")
        else:
            sheet.given("b", web.breadth * MM, "mm")
            sheet.given("h_0", web.h0 * MM, "mm")
        sheet.given("f_c", web.concrete.fc / MPA, "MPa")
        sheet.given("f_t", web.concrete.ft / MPA, "MPa")
        sheet.given("f_yv", gb50010.hoop_strength(self.steel) / MPA, "MPa")
        sheet.given("n_v", hoops.legs)
        sheet.given("d_v", hoops.diameter * MM, "mm")
        sheet.given("s", hoops.spacing * MM, "mm")
        sheet.step("A_sv", "n_v * pi * d_v**2 / 4", hoops.legs * round_area(hoops.diameter) * MM2, "mm2")
