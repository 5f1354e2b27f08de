"""Holds a section against the parts of the floor that are deeper than its own."""

from collections.abc import Iterator, Sequence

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
        is_checked = floor.depth <= checked_to + SAME_LEVEL and not floor.is_own
        if not (floor.soil or floor.sealed) and (has_failed or is_checked):
            continue
        for check in _uplift_checks(floor, section):
            if not check.passed:
                has_failed = has_failed or not check.advisory
                yield Concern("uplift", _uplift_text(floor, check), decides=not check.advisory)


def _uplift_checks(floor: FarFloor, section: Section) -> list[Check]:
    if floor.soil:
        section = section.but(soil=_continued(floor.soil, section))
    if floor.sealed:
        # Another section's floor lies in other ground. Only the aquifer that both list is the same.
        checks = _dug_to(floor.depth, floor, section.but(aquifer=(floor.sealed,)))
        return [each for each in checks if each.made]
    checks = _dug_to(floor.depth, floor, section)
    # Before the dig enters an aquifer that the file does not list, its cover has thinned to nothing.
    for layer in section.layers:
        if section.pit.depth < layer.top <= floor.depth < layer.bottom:
            last_cut = _dug_to(layer.top - _TOLERANCE, floor, section)
            checks += [each for each in last_cut if each.member == layer.soil.name]
    # An aquifer that is listed is told at the section that leaves it open.
    return [each for each in checks if not (floor.is_own and each.made)]


def _dug_to(depth: float, floor: FarFloor, section: Section) -> list[Check]:
    state = deepest_state(section)
    pumped = max(state.water_inside, depth + section.below_dig)
    state = state._replace(dig=depth, berm=None, inner_pit=None, rock_face=False, water_inside=pumped)
    cutoff = cutoff_of(section, section.wall.toe or section.pit.depth)
    # A stratum is closed off only if it is so at every wall.
    for layer in section.layers:
        if layer.bottom > depth and (layer.soil.number, layer.soil.name) in floor.leaking:
            cutoff = cutoff._replace(depth=min(cutoff.depth, layer.top))
    return judged(
        section, [each for each in uplift_checks(section, state, cutoff) if isinstance(each, Check)]
    )


def _continued(log: Sequence[Soil], section: Section) -> tuple[Soil, ...]:
    """Below the end of a short log, the section's own layers go on."""
    end = sum(soil.thickness for soil in log)
    below = [layer for layer in section.layers if layer.bottom > end + _TOLERANCE]
    return (*log, *(layer.soil.but(thickness=layer.bottom - max(layer.top, end)) for layer in below))


def _uplift_text(floor: FarFloor, check: Check) -> Text:
    name: Words = floor.name or Text("project.main_floor")
    if floor.is_own:
        name = Text("project.own_floor")
    if floor.borehole is not None:
        name = Text("project.floor_at", name=name, borehole=floor.borehole)
    if not check.made:
        return Text("project.concern.uplift_unknown", name=name, depth=floor.depth)
    key = "project.concern.uplift_open" if floor.sealed else "project.concern.uplift"
    return Text(key, name=name, depth=floor.depth, value=check.value, limit=check.limit)
