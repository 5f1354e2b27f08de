"""The plan as points and names, for the page to draw."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from shapely import LineString, Polygon, box

from jikeng.project.outline import Outline, Stretch
from jikeng.project.plan import PlanNeighbour, Road
from jikeng.project.records import WholePit
from jikeng.project.shapes import Point, Shape, polygon_of, shape_of

# The view reaches at most this far past the pit: a share of its size, and no less than a length in m.
_MARGIN_SHARE = 0.4
_LEAST_MARGIN = 30.0
# The picture has a rim, so this much more is in view, m.
_PAST_BOUNDS = 8.0
# A step to either side of a corner, m.
_STEP = 0.005


def plan_json(pit: WholePit) -> dict[str, Any] | None:
    """None while the plan has no outline."""
    outline = pit.outline
    if outline is None:
        return None
    things = [each for each in _things(pit, outline) if not each[2].is_empty]
    boreholes = [(each.name, each.position) for each in pit.report.boreholes if each.position]
    bounds = _bounds(outline, [shape for _, _, shape in things], [at for _, at in boreholes])
    view = box(*bounds).buffer(_PAST_BOUNDS, join_style="mitre")
    return {
        "bounds": bounds,
        "things": [_thing(*each, view) for each in things],
        "corners": [
            {"name": each.name, "at": each.point, "outward": _outward_of_corner(outline, each.chainage)}
            for each in outline.corners
        ],
        "boreholes": [{"name": name, "at": at} for name, at in boreholes],
        "stretches": list(_stretches(pit, outline)),
    }


def _things(pit: WholePit, outline: Outline) -> Iterator[tuple[str, str, Shape]]:
    """The kind, name and shape of each, the lowest on the paper first."""
    plan = pit.plan
    for road in filter(_has_shape, plan.road):
        yield "road", road.name, shape_of(road)
    yield "pit", "", outline.polygon
    for part in plan.floor:
        yield "floor", f"{part.name} {part.level:.2f}", polygon_of(part.outline)
    for neighbour in filter(_has_shape, plan.neighbour):
        yield "building" if neighbour.outline else "pipe", neighbour.name, shape_of(neighbour)
    if plan.boundary:
        yield "boundary", "", polygon_of(plan.boundary)


def _has_shape(thing: PlanNeighbour | Road) -> bool:
    return thing.outline is not None or thing.line is not None


def _bounds(outline: Outline, shapes: list[Shape], points: list[Point]) -> tuple[float, float, float, float]:
    """Everything that is near the pit. A far borehole or a long road must not make the pit a speck."""
    west, south, east, north = outline.polygon.bounds
    margin = max(_MARGIN_SHARE * max(east - west, north - south), _LEAST_MARGIN)
    xs = [*(x for x, _ in points), *(x for shape in shapes for x in shape.bounds[0::2])]
    ys = [*(y for _, y in points), *(y for shape in shapes for y in shape.bounds[1::2])]
    return (
        max(min(xs), west - margin),
        max(min(ys), south - margin),
        min(max(xs), east + margin),
        min(max(ys), north + margin),
    )


def _thing(kind: str, name: str, shape: Shape, view: Polygon) -> dict[str, Any]:
    """Its name stands on the part that is in view."""
    seen = shape.intersection(view) if shape.is_valid else shape
    if seen.is_empty:
        seen = shape
    spot = (
        seen.interpolate(0.5, normalized=True)
        if isinstance(seen, LineString)
        else seen.representative_point()
    )
    line = shape.exterior if isinstance(shape, Polygon) else shape
    return {"kind": kind, "name": name, "points": list(line.coords), "at": (spot.x, spot.y)}


def _outward_of_corner(outline: Outline, chainage: float) -> Point:
    before = outline.outward_at(chainage - _STEP)
    after = outline.outward_at(chainage + _STEP)
    angle = math.atan2(before[1] + after[1], before[0] + after[0])
    return math.cos(angle), math.sin(angle)


def _stretches(pit: WholePit, outline: Outline) -> Iterator[dict[str, Any]]:
    for stretch in pit.uncovered:
        yield _stretch(outline, stretch) | {"kind": "uncovered", "title": stretch.name}
    for stretch, reason in pit.left_open:
        yield _stretch(outline, stretch) | {"kind": "open", "title": f"{stretch.name}: {reason}"}
    for section in pit.sections:
        for stretch in section.placement.stretches if section.placement else ():
            own = {"section": section.index, "name": section.name, "title": f"{section.name}: {stretch.name}"}
            yield _stretch(outline, stretch) | {"kind": "section"} | own


def _stretch(outline: Outline, stretch: Stretch) -> dict[str, Any]:
    """Its name stands at the middle of its longest side."""
    corners = [each.chainage + lap for lap in (0, outline.perimeter) for each in outline.corners]
    bends = [each for each in corners if stretch.start < each < stretch.end]
    start, end = max(pairwise([stretch.start, *bends, stretch.end]), key=lambda side: side[1] - side[0])
    middle = (start + end) / 2
    return {
        "points": outline.points_of(stretch),
        "at": outline.point_at(middle),
        "outward": outline.outward_at(middle),
    }
