"""Heave in undrained clay, by GB 50007."""

import math
from collections.abc import Iterator

from jikeng.checks.case import Case
from jikeng.checks.result import Finding
from jikeng.ground.strata import layers_between, soil_below, weight
from jikeng.ground.surcharge import load_sources, total
from jikeng.records import Working
from jikeng.section.model import Section
from jikeng.section.sequence import deepest_state
from jikeng.section.stages import State
from jikeng.standards import gb50007
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    section = case.section
    if not section.asks(gb50007.UNDRAINED_HEAVE):
        return
    load = total(load_sources(section)).above(case.toe)
    dig = deepest_state(section).dig
    for state in case.states:
        if state.dig == dig:
            yield from _at_toe(section, state, case.toe, load)
            yield _by_moments(section, state, case.toe, load)


def _at_toe(section: Section, state: State, toe: float, load: float) -> Iterator[Finding]:
    requirement = gb50007.UNDRAINED_HEAVE
    soil = soil_below(section, toe)
    if soil.undrained_strength is None:
        reason = Text("verdict.also.no_vane", soils=[soil.name])
        if soil.is_soft:
            yield requirement.check(stage=state.number, reason=reason, advisory=not soil.is_known_soft)
        else:
            yield requirement.not_applied(reason, state.number)
        return
    w = Working()
    w.given("tau_0", soil.undrained_strength, "kPa", Text("verdict.also.vane", soil=soil.name))
    w.given("h", state.dig, "m", Text("check.dig"))
    embedded = w.given("t", toe - state.dig, "m", Text("check.embedded"))
    outside = weight(section, 0, toe, state.water_outside) / toe
    inside = weight(section, state.dig, toe, state.water_inside) / embedded
    w.given("gamma_m1", outside, "kN/m3", Text("check.heave.outside"))
    w.given("gamma_m2", inside, "kN/m3", Text("check.heave.inside"))
    w.given("q", load, "kPa", Text("check.heave.load"))
    factor = w.apply("K_D", gb50007.undrained_heave_factor, "", Text("check.heave.factor"))
    limit = requirement.limit(section.grade)
    yield requirement.check(stage=state.number, value=factor, limit=limit, working=w.steps)


def _by_moments(section: Section, state: State, toe: float, load: float) -> Finding:
    requirement = gb50007.HEAVE_BY_MOMENTS
    layers = layers_between(section, state.dig, toe)
    drained = [layer.soil.name for layer in layers if layer.soil.undrained_strength is None]
    if drained:
        return requirement.not_applied(Text("verdict.also.no_vane", soils=drained), state.number)
    w = Working()
    w.given("tau_0", _mean_on_arc(section, state.dig, toe), "kPa", Text("verdict.also.mean_vane"))
    w.given("h", state.dig, "m", Text("check.dig"))
    gamma = weight(section, 0, state.dig, state.water_outside) / state.dig
    w.given("gamma_m", gamma, "kN/m3", Text("check.heave.outside"))
    w.given("q", load, "kPa", Text("check.heave.load"))
    factor = w.apply("K_D", gb50007.heave_moment_factor, "", Text("check.heave.factor"))
    return requirement.check(
        stage=state.number,
        value=factor,
        limit=requirement.limit(section.grade),
        reason=Text("verdict.also.recalled"),
        working=w.steps,
    )


def _mean_on_arc(section: Section, dig: float, toe: float) -> float:
    """By length, on the half circle that has its centre at the dig and passes through the toe."""
    radius = toe - dig
    mean = 0.0
    for top, bottom, soil in layers_between(section, dig, toe):
        angle = math.asin(min((bottom - dig) / radius, 1.0)) - math.asin((top - dig) / radius)
        mean += (soil.undrained_strength or 0.0) * angle / (math.pi / 2)
    return mean
