"""Shear in one metre of a diaphragm wall: as a slab where that is enough, and otherwise with ties."""

from itertools import product
from typing import NamedTuple

from jikeng.checks.members.bars import options, too_small
from jikeng.checks.members.demands import MM, MM2
from jikeng.checks.members.hoops import Web
from jikeng.checks.members.sheet import Sheet
from jikeng.records import Check, Rule
from jikeng.section.members import WallReinforcement
from jikeng.section.walls import Diaphragm
from jikeng.standards.gb50010 import shear
from jikeng.standards.gb50010.detailing import HOOP_RATIO, HOOP_SPACING
from jikeng.standards.gb50010.strengths import hoop_strength
from jikeng.standards.materials import CONCRETE, MPA, REBAR, round_area
from jikeng.words import Text

_DIAMETERS = (0.01, 0.012, 0.014, 0.016, 0.018, 0.02)
_SPACINGS = (0.3, 0.25, 0.2, 0.15)


class Ties(NamedTuple):
    """On a square grid."""

    diameter: float
    spacing: float

    @property
    def area(self) -> float:
        """Asv/s in one metre."""
        return round_area(self.diameter) / self.spacing**2


def _choose(given: WallReinforcement, widest: float, least_area: float) -> Ties:
    spacings = options(given.tie_spacing, [spacing for spacing in _SPACINGS if spacing <= widest])
    grids = (Ties(*each) for each in product(options(given.tie_diameter, _DIAMETERS), spacings))
    ordered = sorted(grids, key=lambda ties: ties.area)
    return next((ties for ties in ordered if ties.area >= least_area), ordered[-1])


def wall_shear(
    sheet: Sheet, wall: Diaphragm, given: WallReinforcement, h0: float
) -> tuple[Ties | None, Check, list[Rule]]:
    concrete = CONCRETE[wall.concrete]
    steel = REBAR[given.tie_grade]
    web = Web(1.0, h0, concrete)
    force = sheet.design_shear()
    needed = force > shear.slab_capacity(shear.size_factor(h0 * MM), concrete.ft / MPA, MM, h0 * MM)
    required = max(force - web.unaided(0.0), 0.0) / web.per_hoop_area(steel)
    least = HOOP_RATIO.at(concrete, steel)

    # A cage that is drawn in full must not pass on ties that nobody has drawn.
    drawn = None not in (given.inner_diameter, given.inner_spacing, given.outer_diameter, given.outer_spacing)
    ties = None
    if given.tie_diameter or given.tie_spacing or (needed and not drawn):
        ties = _choose(given, HOOP_SPACING.at(wall.thickness, True), max(required, least) if needed else 0.0)
    details = {"required_area": required, "least_area": least, "provided_area": ties.area if ties else 0.0}

    sheet.given("f_t", concrete.ft / MPA, "MPa")
    sheet.given("b", MM, "mm")
    sheet.given("h_0", h0 * MM, "mm")
    if ties is None or not needed:
        sheet.apply("beta_h", shear.size_factor)
        limit = sheet.apply("V_u", shear.slab_capacity, "kN")
        reason = Text("members.no_ties") if needed else None
        check = sheet.check("shear", shear.WITHOUT_HOOPS, force, limit, "kN", reason=reason, details=details)
        return ties, check, []

    sheet.given("f_c", concrete.fc / MPA, "MPa")
    sheet.given("f_yv", hoop_strength(steel) / MPA, "MPa")
    sheet.given("d_v", ties.diameter * MM, "mm")
    sheet.given("s", ties.spacing * MM, "mm")
    sheet.step("A_sv", "b / s * pi * d_v**2 / 4", ties.area * ties.spacing * MM2, "mm2")
    sheet.apply("V_c", shear.concrete_share, "kN")
    sheet.apply("V_s", shear.hoop_share, "kN")
    sheet.given("k_V", web.ceiling_factor)
    sheet.apply("V_max", shear.ceiling, "kN")
    limit = sheet.apply("V_u", shear.capacity, "kN")
    reason = too_small(force <= limit, given.tie_diameter, given.tie_spacing)
    check = sheet.check("shear", shear.WITH_HOOPS, force, limit, "kN", reason=reason, details=details)
    rules = [HOOP_RATIO.on(ties.area, concrete, steel), HOOP_SPACING.on(ties.spacing, wall.thickness, True)]
    return ties, check, rules
