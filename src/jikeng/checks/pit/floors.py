"""Holds a section against the parts of the floor that are deeper than its own."""

from collections.abc import Iterable, Iterator, Sequence

from jikeng.checks.cutoff import cutoff_of
from jikeng.checks.limits import judged
from jikeng.checks.pit import deep_slips
from jikeng.checks.uplift import uplift_checks
from jikeng.project.records import SAME_LEVEL, Concern, FarFloor, PitSection, Placement
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.sequence import deepest_state, states_of
from jikeng.section.shoulder import shoulder_of
from jikeng.section.soils import Soil
from jikeng.words import Text, Words

_TOLERANCE = 0.01


def concerns_of(placed: PitSection, section: Section) -> Iterator[Concern]:
    if placed.placement is not None and section.pit.ground_level is not None:
        yield from _not_dug(placed.placement, section, section.pit.ground_level)
        yield from deep_slips.concerns_of(placed.placement, section, section.pit.ground_level)
    yield from _uplift(placed.far_floors, section)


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
        is_clear = cannot_dig_it and floor.distance > deep_slips.PART_OF_FACE * (depth - bottom)
        yield Concern("deeper_floor", text, decides=not is_clear)


def _uplift(floors: Sequence[FarFloor], section: Section) -> Iterator[Concern]:
    """Confined water lifts the thinnest cover, however far that is from a wall (C.0.1).

    Of the floors that are tried in the section's own ground, the first that fails speaks for the rest.
    """
    if not floors or (section.water is None and not section.aquifer):
        return
    checked_to = max(section.pit.depth, deepest_state(section).floor.lowest)
    has_failed = False
    for floor in floors:
        if not floor.soil and (has_failed or floor.depth <= checked_to + SAME_LEVEL):
            continue
        for check in _uplift_checks(floor, section):
            # Another section's floor lies in other ground. Only the aquifer that both list is the same.
            if not check.passed and (check.made or not floor.is_sealed):
                has_failed = has_failed or not check.advisory
                yield Concern("uplift", _uplift_text(floor, check), decides=not check.advisory)


def _uplift_checks(floor: FarFloor, section: Section) -> Iterable[Check]:
    state = deepest_state(section)
    pumped = max(state.water_inside, floor.depth + section.below_dig)
    state = state._replace(dig=floor.depth, berm=None, inner_pit=None, rock_face=False, water_inside=pumped)
    if floor.soil:
        section = section.but(soil=_continued(floor.soil, section))
    findings = uplift_checks(section, state, cutoff_of(section, section.wall.toe or section.pit.depth))
    return judged(section, [each for each in findings if isinstance(each, Check)])


def _continued(log: Sequence[Soil], section: Section) -> tuple[Soil, ...]:
    """Below the end of a short log, the section's own layers go on."""
    end = sum(soil.thickness for soil in log)
    below = [layer for layer in section.layers if layer.bottom > end + _TOLERANCE]
    return (*log, *(layer.soil.but(thickness=layer.bottom - max(layer.top, end)) for layer in below))


def _uplift_text(floor: FarFloor, check: Check) -> Text:
    name: Words = floor.name or Text("project.main_floor")
    if floor.borehole is not None:
        name = Text("project.floor_at", name=name, borehole=floor.borehole)
    if not check.made:
        return Text("project.concern.uplift_unknown", name=name, depth=floor.depth)
    key = "project.concern.uplift_open" if floor.is_sealed else "project.concern.uplift"
    return Text(key, name=name, depth=floor.depth, value=check.value, limit=check.limit)
