"""The ground of the section: its surface, layers, water, berms and loads."""

from itertools import pairwise

from jikeng.checks.result import Result
from jikeng.report.dxf.bounds import Bounds
from jikeng.report.sketch.loads import load_shapes
from jikeng.report.sketch.section import within
from jikeng.report.sketch.shapes import Label, Line, Point, Polygon, box, moved
from jikeng.report.sketch.view import Option, View, Writing
from jikeng.section.floor import Berm
from jikeng.section.model import Section
from jikeng.section.stages import State
from jikeng.stability.face import floor_line


def draw(view: View, result: Result, bounds: Bounds) -> None:
    section, wall = result.section, result.section.wall
    edge = bounds.left if bounds.far_wall is None else bounds.far_wall
    line = [(bounds.right, 0.0), *bounds.surface, (edge, bounds.surface[-1][1])]
    for start, end in pairwise(line):
        _surface(view, section, start, end)
    if bounds.far_wall is not None:
        view.line("ground", (bounds.left, 0.0), (bounds.far_wall - wall.breadth, 0.0))
    for layer in section.layers:
        if layer.bottom < bounds.bottom:
            _beside_wall(view, "soil", section, bounds, layer.bottom)
    for aquifer in section.aquifer:
        for z in (aquifer.top, aquifer.bottom):
            if z < bounds.bottom:
                _beside_wall(view, "aquifer", section, bounds, z)
    if section.water_table < bounds.bottom:
        x = max(_exposed_at(bounds, section.water_table), wall.back)
        view.line("water", (x, section.water_table), (bounds.right, section.water_table))
    if bounds.state.water_inside < bounds.bottom:
        view.line("water", (edge, bounds.state.water_inside), (wall.face, bounds.state.water_inside))
    for zone in section.improvement:
        top = max(zone.top, bounds.state.dug)
        if top < zone.bottom:
            far = edge if zone.width is None else max(wall.face - zone.width, edge)
            view.outline("improvement", box("", far, wall.face, top, zone.bottom).points, "ANSI37")
    for state in passing_berms(result, bounds):
        view.line("berm", *berm_line(section, state, bounds))
    for state in result.states:
        if state.floor.is_filled:
            view.line("backfill", (edge, state.dig), (wall.face, state.dig))


def _surface(view: View, section: Section, start: Point, end: Point) -> None:
    """The ground is not drawn through the wall."""
    wall = section.wall
    if wall.is_cut_face or not wall.breadth:
        view.line("ground", start, end)
        return
    (x0, z0), (x1, z1) = start, end
    if x0 > wall.back:
        view.line("ground", start, (max(x1, wall.back), z1))
    if x1 < wall.face:
        view.line("ground", (min(x0, wall.face), z0), end)


def _exposed_at(bounds: Bounds, z: float) -> float:
    """Where the ground ends at this depth, going toward the pit."""
    for (x0, z0), (x1, z1) in pairwise(bounds.surface):
        if z0 <= z <= z1 and z0 < z1:
            return x0 + (x1 - x0) * (z - z0) / (z1 - z0)
    if z < 0:
        return 0.0
    return bounds.left


def _beside_wall(view: View, role: str, section: Section, bounds: Bounds, z: float) -> None:
    """A level line through the ground, behind the wall and under the pit."""
    wall, start = section.wall, _exposed_at(bounds, z)
    if wall.toe is None or not wall.top < z < wall.toe:
        view.line(role, (start, z), (bounds.right, z))
        return
    view.line(role, (max(start, wall.back), z), (bounds.right, z))
    if start < wall.face:
        view.line(role, (start if bounds.far_wall is None else bounds.far_wall, z), (wall.face, z))


def passing_berms(result: Result, bounds: Bounds) -> list[State]:
    """The first stage of each berm that is dug away before the end."""
    found: dict[tuple[float, Berm], State] = {}
    for state in result.states:
        if state.berm is not None and (state.dig, state.berm) != (bounds.state.dig, bounds.state.berm):
            found.setdefault((state.dig, state.berm), state)
    return list(found.values())


def berm_line(section: Section, state: State, bounds: Bounds) -> list[Point]:
    floor = state.floor._replace(inner_pit=None)
    return within([(section.wall.face + x, z) for x, z in reversed(floor_line(floor))], bounds.left)


def draw_loads(view: View, section: Section, bounds: Bounds) -> None:
    shapes = list(load_shapes(section, None, bounds.surface[0][0], bounds.right - 4 * view.mm, 3 * view.mm))
    for shape in shapes:
        if isinstance(shape, Polygon):
            view.outline(shape.role, shape.points)
        elif isinstance(shape, Line):
            _arrow(view, shape.role, *shape.points)
    for shape in shapes:
        if isinstance(shape, Label):
            x, z = shape.at
            text = view.say(shape.text)
            view.place(
                Option([Writing((x + across * view.mm, z + down * view.mm), text, shape.align)], cost=cost)
                for across in (0, -10, 10)
                for down in (0, -4, -8, 4, 8)
                for cost in [abs(across) + abs(down)]
            )


def _arrow(view: View, role: str, start: Point, end: Point) -> None:
    view.line(role, start, end)
    angle = 90 if start[0] == end[0] else 180
    barbs = [moved(end, angle, -1.4 * view.mm, side * 0.4 * view.mm) for side in (-1, 1)]
    view.outline(role, [end, *barbs], "SOLID")
