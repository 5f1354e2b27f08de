"""Heave on a circle about the lowest support (4.2.5)."""

import math
from collections.abc import Iterator

from jikeng.checks.case import Case
from jikeng.checks.result import Finding
from jikeng.checks.slip import slip_check
from jikeng.ground.strata import layers_between
from jikeng.records import warning
from jikeng.section.model import Section
from jikeng.section.sequence import states_of, support_levels
from jikeng.section.stages import State
from jikeng.stability.slips import heave_slips
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    return circle_checks(case.section)


def circle_checks(section: Section) -> Iterator[Finding]:
    requirement = section.edition.heave_circle
    toe, depth, limit = section.wall.toe, section.pit.depth, requirement.limit(section.grade)
    assert toe is not None
    yield requirement.not_applied(Text("verdict.skip.no_soft_under_pit"))
    if not any(layer.soil.is_soft for layer in layers_between(section, depth, toe + 0.01)):
        return
    distinct: dict[tuple[float, float, float], State] = {}
    for state in states_of(section):
        if state.dig == depth and (levels := support_levels(section, state)):
            distinct.setdefault((levels[-1], state.water_outside, state.water_inside), state)
    found = [(*heave_slips(section, state, key[0], toe), state) for key, state in distinct.items()]
    if not (found := [each for each in found if math.isfinite(each[0].factor)]):
        return
    slip, worst, state = min(found, key=lambda each: each[0].factor)
    yield slip_check(slip, requirement, limit, stage=state.number, symbol="K_r")
    if worst.factor < limit <= slip.factor:
        yield warning("slip.deeper_heave", depth=worst.deepest, factor=worst.factor, limit=limit)
