"""Overturning and sliding of a wall that its own weight helps to hold (4.12.5, 6.1.1, 6.1.2)."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from jikeng.checks import sliding_zone
from jikeng.checks.result import Finding
from jikeng.ground.pressures import Pressures, pressures_of
from jikeng.ground.strata import soil_above, soil_below
from jikeng.ground.thrusts import NO_MOMENT, resultant
from jikeng.records import Formula, Working
from jikeng.section.model import Section
from jikeng.section.sequence import states_of
from jikeng.section.stages import State
from jikeng.standards.jgj120.gravity import mean_water, overturning_factor
from jikeng.standards.requirement import Requirement
from jikeng.words import Text


def in_every_stage(
    section: Section, balance: Callable[[Section, State, Pressures], Iterator[Finding]]
) -> Iterator[Finding]:
    """``balance`` gives one stage's factors. They are found again with any strengthened zones sliding."""
    assert section.wall.toe is not None
    states = states_of(section)
    for state, ground in zip(states, pressures_of(section, states, section.wall.toe), strict=True):
        yield from balance(section, state, ground)
    yield from sliding_zone.checks(section, states, partial(balance, section))


def base_water(w: Working, section: Section, state: State, toe: float) -> bool:
    """Writes the water pressure under the wall's back and front edges, and says whether there is any.

    It is 0 unless the base lies in an aquifer.
    """
    outside = state.water_outside
    inside = state.water_inside
    aquifer = next((aquifer for aquifer in section.aquifer if aquifer.top <= toe <= aquifer.bottom), None)
    if aquifer is not None:
        outside = aquifer.level
        inside = aquifer.level_under_pit
    elif not (soil_below(section, toe).is_permeable or soil_above(section, toe).is_permeable):
        outside = inside = toe
    back = w.given("u_a", section.gamma_w * max(toe - outside, 0.0), "kPa", Text("gravity.water_back"))
    front = w.given("u_p", section.gamma_w * max(toe - inside, 0.0), "kPa", Text("gravity.water_front"))
    return back > 0 or front > 0


def overturning(
    requirement: Requirement, symbol: str, w: Working, ground: Pressures, grade: int, stage: int
) -> Finding:
    """``w`` already holds M_G, the restoring moment of the weight less the water under it."""
    _, passive = resultant(w, "p", ground.passive, ground.bottom, -1)
    driving, active = resultant(w, "a", ground.active, ground.bottom, -1)
    if driving < NO_MOMENT:
        return requirement.not_applied(Text("verdict.skip.unloaded"), stage)
    assert requirement.clause is not None
    formula = replace(overturning_factor, clause=requirement.clause)
    factor = w.apply(symbol, formula, "", Text("gravity.overturning_factor"))
    return requirement.check(
        stage=stage, value=factor, limit=requirement.limit(grade), working=w.steps, tables=(active, passive)
    )


def block_sliding(
    requirement: Requirement,
    formula: Formula[...],
    w: Working,
    section: Section,
    state: State,
    ground: Pressures,
) -> Finding:
    """``w`` already holds the block's weight and its width."""
    if ground.active.force() < NO_MOMENT:
        return requirement.not_applied(Text("verdict.skip.unloaded"), state.number)
    soil = soil_below(section, ground.bottom)
    base_water(w, section, state, ground.bottom)
    w.apply("u_m", mean_water, "kPa", Text("gravity.water_mean"))
    w.given("E_pk", ground.passive.force(), "kN/m", Text("check.thrust.p"))
    w.given("E_ak", ground.active.force(), "kN/m", Text("check.thrust.a"))
    w.given("c", soil.c, "kPa", Text("check.heave.c", soil=soil.name))
    w.given("phi", soil.phi, "°", Text("check.heave.phi", soil=soil.name))
    factor = w.apply("K_sl", formula, "", Text("gravity.sliding_factor"))
    limit = requirement.limit(section.grade)
    return requirement.check(stage=state.number, value=factor, limit=limit, working=w.steps)
