"""How far the section is drawn."""

import math
from typing import NamedTuple

from jikeng.checks.result import Result
from jikeng.checks.schedules import cutoff_of
from jikeng.report.sketch.members import bearing_of
from jikeng.report.sketch.section import surface_of, within
from jikeng.report.sketch.shapes import Point, points_of
from jikeng.report.sketch.structure import tie_shapes, toe_drawn
from jikeng.report.sketch.view import View
from jikeng.section.loads import Local
from jikeng.section.sequence import deepest_state
from jikeng.section.stages import State
from jikeng.section.supports import Anchor, CappingBeam, Raker
from jikeng.stability.face import floor_line
from jikeng.standards.angles import tan

# In mm of paper: the pit in front of the wall, without props and with them, and the least ground behind it.
_PIT, _PROPPED_PIT, _BEHIND = 38.0, 50.0, 62.0


class Bounds(NamedTuple):
    """``left`` is where the pit is cut short, and ``right`` where the borehole stands.

    ``far_wall`` is the face of the other wall of a narrow pit. ``surface`` is the ground at its deepest,
    which is in ``state``, from the crest down.
    """

    left: float
    right: float
    bottom: float
    far_wall: float | None
    surface: list[Point]
    state: State


def bounds_of(result: Result, view: View) -> Bounds:
    section, wall = result.section, result.section.wall
    state, toe = deepest_state(section), toe_drawn(section)
    surface = surface_of(section, state, wall.face)
    ties = points_of(tie_shapes(section, None, 0))
    cutoff = cutoff_of(result)
    # A far load or a far inner pit is left out of the picture.
    reach = 2 * max(toe, section.pit.depth)
    loads = [q.distance + (min(q.width, toe) if isinstance(q, Local) else 0) for q in section.loads]
    behind = [
        max(surface[0][0], wall.back) + _BEHIND * view.mm,
        *(x + 6 * view.mm for x, _ in ties),
        *(wall.back + min(distance, reach) + 22 * view.mm for distance in loads),
    ]
    depths = [toe, section.pit.depth, *(z for _, z in (*ties, *surface))]
    depths += [zone.bottom for zone in section.improvement]
    depths += [aquifer.top for aquifer in section.aquifer if aquifer.top < reach]
    if cutoff is not None:
        depths.append(cutoff.toe)
    bottom = min(max(depths) + 12 * view.mm, max(section.base, *depths))

    width = section.pit.width or math.inf
    if width < toe and state.floor.is_level and wall.family == "embedded" and wall.top <= 0:
        far_wall = wall.face - width
        left = far_wall - max(wall.breadth, 0.1) - 8 * view.mm
        return Bounds(left, max(behind), bottom, far_wall, surface, state)
    left = min(_in_front(result, view, reach))
    return Bounds(left, max(behind), bottom, None, within(surface, left), state)


def _in_front(result: Result, view: View, reach: float) -> list[float]:
    section, face = result.section, result.section.wall.face
    xs = [face - _PIT * view.mm]
    for support in section.support:
        if isinstance(support, Raker) and support.angle:
            run = min((section.pit.depth - support.depth) / tan(support.angle), reach)
            xs.append(bearing_of(section, support) - run - 10 * view.mm)
        elif not isinstance(support, Anchor | CappingBeam):
            xs.append(bearing_of(section, support) - _PROPPED_PIT * view.mm)
    for state in result.states:
        xs += [face + x - 20 * view.mm for x, _ in floor_line(state.floor) if x > -reach]
    xs += [
        face - zone.width - 8 * view.mm for zone in section.improvement if zone.width and zone.width < reach
    ]
    return xs
