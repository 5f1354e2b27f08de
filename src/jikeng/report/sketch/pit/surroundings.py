"""What lies round the pit in plan: the boundary, roads, buildings, pipes and boreholes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from jikeng.checks.pit.land import land_taken
from jikeng.checks.pit.result import PitResult
from jikeng.project.boreholes import Borehole
from jikeng.project.outline import SAME_PLACE, Outline
from jikeng.project.shapes import polygon_of, shape_of
from jikeng.report.sketch.levels import level_figure
from jikeng.report.sketch.pit.edge import Edge, all_seen, runs_of, seen
from jikeng.report.sketch.pit.labels import Caption, draw_borehole, label, label_area
from jikeng.report.sketch.shapes import Point
from jikeng.report.sketch.view import View

TINTS = {"building": "#e3ddd3", "road": "#eceef1"}
# The plan reaches this many depths from the outline, and this many metres into a neighbour.
_DEPTHS, _INTO = 3.0, 15.0
# A dimension may move along the wall by steps of this many mm of paper, if its ends stay true within a mm.
_SLIDE, _MOST_SLIDES, _PARALLEL = 6.0, 8, 0.001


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
    for placement in filter(None, (section.placement for section in pit.sections)):
        reaches += [min(beside.far + 1, beside.near + _INTO) for beside in placement.beside]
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


def draw_surroundings(view: View, surroundings: Surroundings) -> None:
    for thing in surroundings.things:
        if thing.role in TINTS:
            for run in runs_of(thing.shape):
                view.wash(all_seen(run), TINTS[thing.role])
        for run in runs_of(thing.rim):
            view.line(thing.role, *all_seen(run))
    for _, point in surroundings.boreholes:
        draw_borehole(view, seen(point))


def draw_distances(view: View, surroundings: Surroundings, outline: Outline, busy: Sequence[Point]) -> None:
    """The least clear distance of each thing from the outline, kept away from the ``busy`` points."""
    rim = outline.polygon.exterior
    taken = shapely.MultiPoint([*busy, *(point for _, point in surroundings.boreholes)])
    for thing in sorted(surroundings.things, key=lambda thing: rim.distance(thing.rim)):
        if rim.distance(thing.rim) > SAME_PLACE:
            gaps = list(_equal_gaps(rim, thing.rim, _SLIDE * view.mm))
            gap = max(gaps, key=lambda each: min(each.distance(taken), _SLIDE * view.mm * 1.5))
            start, end = runs_of(gap)[0]
            view.dimension(seen(start), seen(end))
            taken = shapely.MultiPoint([*taken.geoms, shapely.Point(start)])


def _equal_gaps(rim: BaseGeometry, other: BaseGeometry, step: float) -> Iterator[shapely.LineString]:
    """The shortest line between two shapes. Where they are parallel, others like it follow."""
    gap = shapely.shortest_line(rim, other)
    yield gap
    (x0, y0), (x1, y1) = gap.coords
    east, north = (y1 - y0) / gap.length, (x0 - x1) / gap.length
    for count in range(1, _MOST_SLIDES + 1):
        for shift in (count * step, -count * step):
            start, end = (shapely.Point(x + shift * east, y + shift * north) for x, y in gap.coords)
            if max(rim.distance(start), other.distance(end)) < _PARALLEL:
                yield shapely.LineString([start, end])


def name_surroundings(view: View, surroundings: Surroundings, edge: Edge) -> None:
    for borehole, point in surroundings.boreholes:
        captions = [Caption(borehole.name)]
        if borehole.ground_level is not None and not view.is_figure:
            captions.append(Caption(level_figure(borehole.ground_level), "dimension"))
        is_astray = edge.is_outside if edge.is_inside(seen(point)) else edge.is_inside
        label(view, seen(point), captions, (1.0, 0.0), 1.2, is_astray)
    for thing in surroundings.things:
        runs = runs_of(thing.rim)
        if thing.name and thing.shape.area:
            label_area(view, thing.shape, [Caption(thing.name)])
        elif thing.name and runs:
            # Its end is the least crowded part of a pipe.
            (x0, z0), (x1, z1) = all_seen(runs[0][-2:])
            label(view, (x1, z1), [Caption(thing.name, thing.role)], (x1 - x0, z1 - z0))
