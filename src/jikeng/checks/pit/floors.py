"""Holds a section against the parts of the floor that are deeper than its own."""

from collections.abc import Iterator

from jikeng.checks.cutoff import cutoff_of
from jikeng.checks.limits import judged
from jikeng.checks.uplift import uplift_checks
from jikeng.project.records import SAME_LEVEL, Concern, Placement
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.sequence import deepest_state, states_of
from jikeng.section.shoulder import shoulder_of
from jikeng.words import Text

# A deeper floor within a slope of 1 in this from the foot of a cut face is a part of that face.
_PART_OF_FACE = 2.0
_TOLERANCE = 0.01


def concerns_of(placement: Placement, section: Section) -> Iterator[Concern]:
    if section.pit.ground_level is not None:
        yield from _not_dug(placement, section, section.pit.ground_level)
        yield from _uplift(placement, section, section.pit.ground_level)


def _not_dug(placement: Placement, section: Section, ground: float) -> Iterator[Concern]:
    """Each within the wall's reach that no stage digs."""
    bottom = section.pit.depth
    is_face = section.wall.is_cut_face
    floors = [] if is_face else [state.floor for state in states_of(section)]
    for floor in placement.floors_in_reach(ground, bottom, bottom if is_face else section.wall.toe):
        depth = ground - floor.level
        if any(depth <= each.depth_at(floor.distance + _TOLERANCE) + SAME_LEVEL for each in floors):
            continue
        name = floor.name or Text("project.main_floor")
        text = Text("project.concern.deeper_floor", name=name, depth=depth - bottom, distance=floor.distance)
        cannot_dig_it = is_face or shoulder_of(section) is not None
        is_clear = cannot_dig_it and floor.distance > _PART_OF_FACE * (depth - bottom)
        yield Concern("deeper_floor", text, decides=not is_clear)


def _uplift(placement: Placement, section: Section, ground: float) -> Iterator[Concern]:
    """Confined water lifts the thinnest cover, however far that is from a wall (C.0.1)."""
    floor = placement.lowest_island
    if floor is None or (section.water is None and not section.aquifer):
        return
    depth = round(ground - floor.level, 9)
    state = deepest_state(section)
    if depth <= max(section.pit.depth, state.floor.lowest) + SAME_LEVEL:
        return
    name = floor.name or Text("project.main_floor")
    pumped = max(state.water_inside, depth + section.below_dig)
    state = state._replace(dig=depth, berm=None, inner_pit=None, rock_face=False, water_inside=pumped)
    findings = uplift_checks(section, state, cutoff_of(section, section.wall.toe or section.pit.depth))
    for check in judged(section, [each for each in findings if isinstance(each, Check)]):
        if check.passed:
            continue
        text = Text("project.concern.uplift_unknown", name=name, depth=depth)
        if check.made:
            text = Text(
                "project.concern.uplift", name=name, depth=depth, value=check.value, limit=check.limit
            )
        yield Concern("uplift", text, decides=not check.advisory)
