"""Follows the stages, written or generated, to the state that each leaves."""

from functools import lru_cache
from itertools import groupby
from typing import Any

from jikeng.section.floor import Floor, InnerPit, Shoulder
from jikeng.section.loads import Period
from jikeng.section.model import Section
from jikeng.section.shoulder import shoulder_of
from jikeng.section.stage_names import stage_name
from jikeng.section.stages import Stage, State
from jikeng.section.supports import CappingBeam, Slab

# A support is installed from a platform this far below it.
WORKING_ROOM = 0.5


@lru_cache(maxsize=1024)
def _generated(**action: Any) -> Stage:
    """Kept, because building a table costs as much as solving its stage."""
    return Stage.model_construct(**action)


def _dig(section: Section, depth: float) -> Stage:
    if section.water_table >= 0:
        return _generated(dig=depth)
    # An earlier stage may have set the water in the cofferdam, and that would hold.
    return _generated(dig=depth, water_inside=round(depth + section.below_dig, 9))


def stages_of(section: Section) -> tuple[Stage, ...]:
    if section.stage:
        return section.stage
    stages, dig = [], section.retained_from
    by_depth = sorted(section.support, key=lambda support: support.depth)
    replacing = [s for s in by_depth if isinstance(s, Slab) and s.replaces]
    levels = [s for s in by_depth if not isinstance(s, CappingBeam) and s not in replacing]
    shoulder = shoulder_of(section)
    for depth, level in groupby(levels, key=lambda support: support.depth):
        platform = min(round(depth + WORKING_ROOM, 9), section.pit.depth)
        if shoulder is not None and depth <= shoulder.top:
            platform = min(platform, shoulder.top)
        if platform > dig:
            dig = platform
            stages.append(_dig(section, dig))
        elif section.water_table < platform <= 0:
            stages.append(_generated(water_inside=platform))
        stages.append(_generated(install=tuple(support.name for support in level)))
    if shoulder is not None and dig < shoulder.top:
        stages.append(_dig(section, shoulder.top))
    if dig < section.pit.depth:
        stages.append(_dig(section, section.pit.depth))
    if section.pit.inner_pit is not None:
        stages.append(_generated(inner_pit=section.pit.inner_pit))
    for slab in reversed(replacing):
        stages += _generated(install=(slab.name,)), _generated(remove=slab.replaces)
    return tuple(stages)


def states_of(section: Section) -> list[State]:
    stages = stages_of(section)
    staged = {name for stage in stages for name in stage.install}
    acting = tuple(s.name for s in section.support if isinstance(s, CappingBeam) and s.name not in staged)
    shoulder = shoulder_of(section)
    floor = Floor(section.retained_from)
    outside = section.water_table
    held_inside = None
    started = False
    states = []
    for number, stage in enumerate(stages, 1):
        floor = floor_after(floor, stage)
        shaped = _past_shoulder(floor, shoulder)
        outside = outside if stage.water_outside is None else stage.water_outside
        held_inside = held_inside if stage.water_inside is None else stage.water_inside
        # The pumps go on running under backfill.
        pumped = round(max(shaped.dig, floor.filled_from) + section.below_dig, 9)
        acting = tuple(name for name in (*acting, *stage.install) if name not in stage.remove)
        started = started or stage.dig is not None
        if outside < 0 and not started:
            # A cofferdam is full until a stage pumps or digs it.
            pumped = outside
        state = State(
            number=number,
            name=stage_name(section, stage, floor.as_dug.dig >= section.pit.depth),
            dig=shaped.dig,
            water_outside=outside,
            water_inside=max(pumped, outside) if held_inside is None else held_inside,
            supports=acting,
            installed=stage.install,
            removed=stage.remove,
            berm=shaped.berm,
            inner_pit=shaped.inner_pit,
            filled_from=shaped.filled_from,
            filled_pit=shaped.filled_pit,
            rock_face=shaped != floor,
            period=Period(number, number),
        )
        states.append(state)
    return states


def floor_after(floor: Floor, stage: Stage) -> Floor:
    """A dig takes away the berm before it. An inner pit stays until the dig passes its floor."""
    if stage.backfill is not None:
        dug = floor.as_dug
        return Floor(stage.backfill, filled_from=dug.dig, filled_pit=dug.inner_pit)
    berm = floor.berm
    inner_pit = floor.inner_pit
    dig = floor.dig
    if stage.dig is not None:
        dig = stage.dig
        berm = None
        if inner_pit is not None:
            inner_pit = inner_pit.but(depth=round(floor.lowest - dig, 9))
    berm = stage.berm or berm
    inner_pit = stage.inner_pit or inner_pit
    if berm is not None and berm.area == 0:
        berm = None
    if inner_pit is not None and inner_pit.depth <= 0:
        inner_pit = None
    return Floor(dig, berm, inner_pit, floor.filled_from, floor.filled_pit)


def _past_shoulder(floor: Floor, shoulder: Shoulder | None) -> Floor:
    if shoulder is None or floor.dig <= shoulder.top:
        return floor
    beyond = InnerPit.model_construct(depth=round(floor.dig - shoulder.top, 9), distance=shoulder.width)
    return Floor(shoulder.top, inner_pit=beyond)


def deepest_state(section: Section) -> State:
    """The first stage at the pit bottom in which the least soil is left in front of the wall."""
    return max(states_of(section), key=lambda state: state.exposure)


def heaving_states(section: Section) -> list[State]:
    """The stages in which the floor can heave most: those at the pit bottom, and any with something worse.

    That is an inner pit, or a load or free water that has gone by the end.
    """
    final = deepest_state(section)
    passing = [load for load in section.load if not load.acts_in(final.period)]
    found = []
    for state in states_of(section):
        loaded = any(load.acts_in(state.period) for load in passing)
        flooded = state.water_outside < min(final.water_outside, 0.0)
        worse = state.inner_pit is not None or loaded or flooded
        if state.dug >= section.pit.depth or (worse and state.floor.lowest > 0):
            found.append(state)
    return found


def support_levels(section: Section, state: State) -> list[float]:
    """The depths at which the wall is held in this state, from the top down."""
    acting = (s for s in section.support if s.name in state.supports and not isinstance(s, CappingBeam))
    return sorted({support.depth for support in acting})
