"""What lies round the pit in plan: the boundary, roads, buildings, pipes and boreholes."""

import math
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from jikeng.checks.pit.land import land_taken
from jikeng.checks.pit.result import PitResult
from jikeng.project.boreholes import Borehole
from jikeng.project.outline import Outline
from jikeng.project.records import Beside, WholePit
from jikeng.project.shapes import polygon_of, shape_of
from jikeng.report.sketch.levels import level_figure
from jikeng.report.sketch.pit.edge import all_seen, runs_of, seen
from jikeng.report.sketch.pit.labels import Caption, draw_borehole, label, label_within
from jikeng.report.sketch.shapes import Point
from jikeng.report.sketch.view import View

TINTS = {"building": "#e3ddd3", "road": "#eceef1"}
# The plan reaches this many depths from the outline, and this many metres into a neighbour.
_DEPTHS, _INTO = 3.0, 8.0


class Thing(NamedTuple):
    """``rim`` is what is drawn of its edge: none where the plan cuts it short."""

    role: str
    name: str
    shape: BaseGeometry
    rim: BaseGeometry


class Surroundings(NamedTuple):
    """As far as the plan shows them. ``bounds`` hold all that it shows: least x and y, then greatest."""

    things: list[Thing]
    boreholes: list[tuple[Borehole, Point]]
    bounds: tuple[float, float, float, float]


def surroundings_of(result: PitResult, outline: Outline) -> Surroundings:
    pit, plan = result.pit, result.pit.plan
    placed = [each.result.section for each in result.sections if each.section.placement]
    taken = max(map(land_taken, placed), default=0.0)
    reaches = [taken, 10.0, *(_DEPTHS * section.pit.depth for section in placed)]
    reaches += [beside.near + _INTO for beside in _besides(pit)]
    window = outline.polygon.envelope.buffer(max(reaches), join_style="mitre")

    whole = [("road", road.name, shape_of(road)) for road in plan.road]
    whole += [("building" if each.outline else "pipe", each.name, shape_of(each)) for each in plan.neighbour]
    if plan.boundary:
        whole.append(("boundary", "", polygon_of(plan.boundary)))
    things = []
    for role, name, shape in whole:
        rim = shape.boundary if shape.area else shape
        if rim.intersects(window):
            cut = shapely.make_valid(shape).intersection(window)
            things.append(Thing(role, name, cut, shapely.line_merge(rim.intersection(window))))
    boreholes = [
        (borehole, borehole.position)
        for borehole in pit.report.boreholes
        if borehole.position and window.covers(shapely.Point(borehole.position))
    ]
    shown = [outline.polygon, *(thing.rim for thing in things), *(shapely.Point(at) for _, at in boreholes)]
    for each in result.sections:
        if each.section.placement:
            far = land_taken(each.result.section)
            for (x, y), (x1, y1), (east, north) in outline.segments_of(each.section.placement.stretches):
                tips = [(x + far * east, y + far * north), (x1 + far * east, y1 + far * north)]
                shown.append(shapely.LineString(tips))
    left, low, right, high = shapely.total_bounds(shown).tolist()
    return Surroundings(things, boreholes, (left, low, right, high))


def _besides(pit: WholePit) -> list[Beside]:
    """A thing that is as far from several sections is listed once."""
    found: dict[tuple[str, int, float], Beside] = {}
    for section in pit.sections:
        for beside in section.placement.beside if section.placement else ():
            found.setdefault((beside.kind, beside.index_in_plan, round(beside.near, 2)), beside)
    return list(found.values())


def draw_surroundings(view: View, surroundings: Surroundings) -> None:
    for thing in surroundings.things:
        if thing.role in TINTS:
            for run in runs_of(thing.shape):
                view.wash(all_seen(run), TINTS[thing.role])
        for run in runs_of(thing.rim):
            view.line(thing.role, *all_seen(run))
    for _, point in surroundings.boreholes:
        draw_borehole(view, seen(point))


def draw_distances(view: View, pit: WholePit) -> None:
    """The nearest first, since a number for which there is no room is left out."""
    for beside in sorted(_besides(pit), key=lambda beside: beside.near):
        view.dimension(seen(beside.gap[0]), seen(beside.gap[1]))


def name_surroundings(view: View, surroundings: Surroundings) -> None:
    for borehole, point in surroundings.boreholes:
        captions = [Caption(borehole.name)]
        if borehole.ground_level is not None:
            captions.append(Caption(level_figure(borehole.ground_level), "dimension"))
        label(view, seen(point), captions, (1.0, 0.0), clear=1.2)
    for thing in surroundings.things:
        if not thing.name or thing.shape.is_empty:
            continue
        if thing.shape.area:
            label_within(view, seen(heart_of(thing.shape)), [Caption(thing.name)])
        elif runs := runs_of(thing.rim):
            # Its end is the least crowded part of a pipe.
            before, end = all_seen(runs[0][-2:])
            length = math.dist(before, end) or 1.0
            toward = (end[0] - before[0]) / length, (end[1] - before[1]) / length
            label(view, end, [Caption(thing.name, thing.role)], toward)


def heart_of(shape: BaseGeometry) -> Point:
    """A point well inside its largest area, and its centroid if that is nearly as good."""
    largest = max(shapely.get_parts(shape), key=lambda part: part.area)
    heart = polylabel(largest, tolerance=math.sqrt(largest.area) / 20)
    centroid = largest.centroid
    if largest.contains(centroid) and centroid.distance(largest.boundary) > 0.7 * heart.distance(
        largest.boundary
    ):
        heart = centroid
    return heart.x, heart.y
