"""Holds a section against the plan: the floor in front of it, and all that lies behind."""

import math
from collections.abc import Iterator

from jikeng.checks.pit import floors
from jikeng.checks.pit.land import Row, face_at, rows_of
from jikeng.project.from_plan import is_beam
from jikeng.project.records import Beside, Concern, PitSection, Placement
from jikeng.section.model import Section
from jikeng.section.supports import Strut
from jikeng.words import Text

# A strut as long as this share of the width spans the pit. Its walings take the rest.
_SPANS = 0.8
# A drill must pass at least this far above or below the axis of a pipe, m.
_CLEAR_OF_PIPE = 0.5
_TOLERANCE = 0.01


def concerns_of(placed: PitSection, section: Section) -> Iterator[Concern]:
    placement = placed.placement
    if placement is None:
        return
    yield from floors.concerns_of(placed, section)
    for obstacle in placement.obstacles:
        yield from _in_the_way(obstacle, section)
    yield from _pit_behind(placement, section)
    yield from _short_struts(placement, section, placed.ties.struts_bear_on)
    unchecked = [beside.name for beside in placement.beside if beside.name in placed.ties.unchecked]
    if unchecked and not is_beam(section.wall):
        yield Concern("unchecked", Text("project.concern.unchecked", names=unchecked))


def _in_the_way(thing: Beside, section: Section) -> Iterator[Concern]:
    taken = section.wall.overall_breadth + face_at(section, thing.depth if thing.kind == "pipe" else 0.0)
    if thing.near < taken - _TOLERANCE:
        text = Text("project.concern.stands_on", name=thing.name, near=thing.near, taken=taken)
        # A pipe can be diverted and a road narrowed, so only a building decides.
        yield Concern("in_the_way", text, decides=thing.kind == "building")
        return
    rows = [row.name for row in rows_of(section) if _meets(row, thing)]
    if rows:
        text = Text(f"project.concern.through_{thing.kind}", rows=rows, name=thing.name, depth=thing.depth)
        yield Concern("in_the_way", text, decides=True)
    elif thing.kind != "road" and not thing.depth:
        under = [row.name for row in rows_of(section) if row.end > thing.near]
        if under:
            yield Concern("in_the_way", Text("project.concern.no_depth", rows=under, name=thing.name))


def _meets(row: Row, thing: Beside) -> bool:
    if thing.kind == "road" or row.end <= thing.near:
        return False
    if thing.kind == "building":
        return row.depth_at(thing.near) < thing.depth
    return row.depth_at(thing.near) - _CLEAR_OF_PIPE < thing.depth < row.depth_at(thing.far) + _CLEAR_OF_PIPE


def _pit_behind(placement: Placement, section: Section) -> Iterator[Concern]:
    """Anchors and nails that reach another arm of the pit have no ground there to hold them."""
    if placement.pit_behind is None:
        return
    rows = [row.name for row in rows_of(section) if row.end > placement.pit_behind]
    if rows:
        text = Text("project.concern.pit_behind", rows=rows, distance=placement.pit_behind)
        yield Concern("pit_behind", text, decides=True)


def _short_struts(placement: Placement, section: Section, bears_on: str | None) -> Iterator[Concern]:
    """A strut that is calculated too short is too stiff (4.1.10). That decides where most of them are."""
    struts = [each for each in section.support if isinstance(each, Strut) and each.plan_angle == 90]
    lengths = {strut.name: strut.length or math.inf for strut in struts}
    short = [name for name, length in lengths.items() if length < _SPANS * placement.width]
    if not short:
        return
    if bears_on is not None:
        text = Text("project.concern.short_strut_held", names=short, width=placement.width, reason=bears_on)
        yield Concern("short_strut", text)
        return
    text = Text("project.concern.short_strut", names=short, width=placement.width)
    yield Concern("short_strut", text, decides=min(lengths.values()) < _SPANS * placement.median_width)
