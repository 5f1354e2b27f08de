"""Embedment where a strengthened zone in the pit is pushed along as one block.

The pressures average a narrow zone's strength over the passive wedge, as if the wedge had to cut through it.
But a strong strip can move with the wall. It then adds only the shear on its base.
"""

from collections.abc import Iterator

from jikeng.checks.case import Case
from jikeng.checks.result import Finding
from jikeng.ground.pressures import Pressures, pressures_of
from jikeng.ground.strata import soil_below, weight
from jikeng.ground.thrusts import NO_MOMENT, resultant
from jikeng.records import Working
from jikeng.section.model import Section
from jikeng.section.soils import Improvement
from jikeng.section.stages import State
from jikeng.standards import further
from jikeng.standards.angles import tan
from jikeng.standards.jgj120.embedment import FACTORS
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    """Reported only where it fails. It advises, unless the factor is below 1."""
    section = case.section
    blocks = [zone for zone in section.improvement if _can_slide(section, zone)]
    if not blocks:
        return
    natural = section.but(improvement=tuple(zone for zone in section.improvement if zone not in blocks))
    for state, ground in zip(case.states, pressures_of(natural, case.states, case.toe), strict=True):
        levels = case.holding.levels(state)
        if len(levels) == 0:
            yield from _turning(section, state, ground, blocks, case.toe, sense=-1)
        elif len(levels) == 1:
            yield from _turning(section, state, ground, blocks, levels[0].top, sense=1)


def _can_slide(section: Section, zone: Improvement) -> bool:
    """One of no stated width, or as wide as the pit, is held by the far wall."""
    if zone.width is None:
        return False
    return section.pit.width is None or zone.width < section.pit.width


def _turning(
    section: Section, state: State, ground: Pressures, blocks: list[Improvement], pivot: float, sense: int
) -> Iterator[Finding]:
    held = 0.0
    for zone in blocks:
        top = max(zone.top, state.dig)
        bottom = min(zone.bottom, ground.bottom)
        if top < bottom:
            arm = sense * ((top + bottom) / 2 - pivot)
            held += _base_shear(section, state, zone, bottom) * arm
    w = Working()
    resisting, passive = resultant(w, "p", ground.passive, pivot, sense)
    driving, active = resultant(w, "a", ground.active, pivot, sense)
    if held <= 0 or driving < NO_MOMENT:
        return
    w.given("M_b", held, "kN·m/m", Text("check.embedment.zone_moment"))
    factor = (resisting + held) / driving
    w.step("K_e", "(E_pk*a_p + M_b)/(E_ak*a_a)", factor, "", Text("check.embedment.factor"))
    check = further.SLIDING_ZONE.check(
        stage=state.number,
        value=factor,
        limit=FACTORS.of(section.grade),
        advisory=factor >= 1,
        reason=Text("check.embedment.zone_reason"),
        working=w.steps,
        tables=(active, passive),
    )
    if not check.passed:
        yield check


def _base_shear(section: Section, state: State, zone: Improvement, depth: float) -> float:
    """kN/m. Where the zone goes deeper than the wall, the plane cuts through it at the toe."""
    assert zone.width is not None
    soil = soil_below(section, depth)
    stress = weight(section, state.dig, depth, state.water_inside)
    if soil.has_pore_pressure:
        stress -= section.gamma_w * max(depth - state.water_inside, 0.0)
    cut = zone if depth < zone.bottom else soil
    return zone.width * (cut.c + max(stress, 0.0) * tan(cut.phi))
