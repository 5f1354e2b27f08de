"""Holds a section against the plan: the floor in front of it, and the neighbours behind."""

import math
from collections.abc import Iterator

from jikeng.checks.pit.land import face_at
from jikeng.project.from_plan import SAME_LEVEL
from jikeng.project.records import Concern, PitSection, Placement
from jikeng.section.model import Section
from jikeng.section.sequence import states_of
from jikeng.section.supports import Anchor, Strut
from jikeng.words import Text

# A deeper floor within a slope of 1 in this from the foot of a cut face is a part of that face.
_PART_OF_FACE = 2.0
# A strut as long as this share of the width spans the pit. Its walings take the rest.
_SPANS = 0.8
_TOLERANCE = 0.01


def concerns_of(placed: PitSection, section: Section) -> Iterator[Concern]:
    placement = placed.placement
    if placement is None:
        return
    yield from _deeper_floors(placement, section)
    yield from _in_the_way(placement, section)
    yield from _pit_behind(placement, section)
    yield from _short_struts(placement, section)
    unchecked = [beside.name for beside in placement.beside if beside.name in placed.ties.unchecked]
    if unchecked:
        yield Concern("unchecked", Text("project.concern.unchecked", names=unchecked))


def _deeper_floors(placement: Placement, section: Section) -> Iterator[Concern]:
    """Each that no stage of the section digs."""
    ground = section.pit.ground_level
    if ground is None:
        return
    floors = [] if section.wall.is_cut_face else [state.floor for state in states_of(section)]
    for floor in placement.deeper_floors:
        depth = ground - floor.level
        dug = max([section.pit.depth, *(each.depth_at(floor.distance + _TOLERANCE) for each in floors)])
        extra = depth - section.pit.depth
        if depth <= dug + SAME_LEVEL:
            continue
        name = floor.name or Text("project.main_floor")
        text = Text("project.concern.deeper_floor", name=name, depth=extra, distance=floor.distance)
        cannot_dig_it = section.wall.is_cut_face or section.pit.shoulder is not None
        is_clear = cannot_dig_it and floor.distance > _PART_OF_FACE * extra
        yield Concern("deeper_floor", text, decides=not is_clear)


def _in_the_way(placement: Placement, section: Section) -> Iterator[Concern]:
    thickness = section.wall.back - section.wall.face
    depths = {neighbour.name: neighbour.depth for neighbour in section.neighbour}
    for beside in placement.beside:
        # A pipe can be diverted and a road narrowed, so only a building decides.
        level = depths.get(beside.name, 0.0) if beside.kind == "pipe" else 0.0
        taken = thickness + face_at(section, level)
        if beside.near < taken - _TOLERANCE:
            text = Text("project.concern.stands_on", name=beside.name, near=beside.near, taken=taken)
            yield Concern("in_the_way", text, decides=beside.kind == "building")
        elif beside.kind == "building" and beside.name in depths:
            rows = list(_rows_above(section, beside.near - thickness, depths[beside.name]))
            if rows:
                text = Text("project.concern.through", rows=rows, name=beside.name, depth=depths[beside.name])
                yield Concern("in_the_way", text, decides=True)


def _pit_behind(placement: Placement, section: Section) -> Iterator[Concern]:
    """Anchors and nails that come out in another arm of the pit have no ground to hold them."""
    if placement.pit_behind is None:
        return
    distance = placement.pit_behind - (section.wall.back - section.wall.face)
    rows = list(_rows_above(section, distance, section.pit.depth))
    if rows:
        text = Text("project.concern.pit_behind", rows=rows, distance=placement.pit_behind)
        yield Concern("pit_behind", text, decides=True)


def _short_struts(placement: Placement, section: Section) -> Iterator[Concern]:
    """One may bear on a frame, or cross a narrower part of the pit, so this only warns."""
    short = [
        support.name
        for support in section.support
        if isinstance(support, Strut) and (support.length or math.inf) < _SPANS * placement.width
    ]
    if short:
        yield Concern("short_strut", Text("project.concern.short_strut", names=short, width=placement.width))


def _rows_above(section: Section, distance: float, depth: float) -> Iterator[str | Text]:
    """The anchors and nails that reach this far behind the wall, and are above this depth there."""
    rows: list[tuple[str | Text, float, float, float, float]] = []
    for support in section.support:
        if isinstance(support, Anchor):
            length = (support.free_length or 0.0) + (support.bond_length or 0.0)
            rows.append((support.name, 0.0, support.depth, support.angle, length))
    for number, nail in enumerate(section.nail, 1):
        name = nail.name or Text("project.part.nail", number=number)
        rows.append((name, face_at(section, nail.depth), nail.depth, nail.angle, nail.length or 0.0))
    for name, set_back, head, angle, length in rows:
        run = distance - set_back
        slope = math.radians(angle)
        if length * math.cos(slope) > run and head + run * math.tan(slope) < depth:
            yield name
