"""The plan's points as shapes, with their arcs made of short chords."""

import math
from collections.abc import Sequence
from typing import TypeAlias

from shapely import LineString, Polygon

from jikeng.project.plan import PlanNeighbour, Road, Vertex

Point: TypeAlias = tuple[float, float]
Shape: TypeAlias = Polygon | LineString

# A chord strays no further than this from its arc, m.
_SAG = 0.002
_MOST_CHORDS = 200


def side_points(start: Vertex, end: Vertex) -> list[Point]:
    """From one vertex up to the next, which is left out."""
    chord = math.dist(start[:2], end[:2])
    if abs(start.bulge) * chord / 2 <= _SAG:
        return [(start.x, start.y)]
    angle = 4 * math.atan(start.bulge)
    radius = chord / (2 * math.sin(angle / 2))
    count = min(math.ceil(abs(angle) / math.sqrt(8 * _SAG / abs(radius))), _MOST_CHORDS)
    direction = math.atan2(end.y - start.y, end.x - start.x)
    points = []
    for step in range(count):
        turned = angle * step / count
        reach = 2 * radius * math.sin(turned / 2)
        heading = direction - angle / 2 + turned / 2
        points.append((start.x + reach * math.cos(heading), start.y + reach * math.sin(heading)))
    return points


def sides_of(ring: Sequence[Vertex]) -> list[list[Point]]:
    return [side_points(start, end) for start, end in zip(ring, [*ring[1:], ring[0]], strict=True)]


def polygon_of(ring: Sequence[Vertex]) -> Polygon:
    """Empty if the points enclose nothing."""
    points = [point for side in sides_of(ring) for point in side]
    if len(points) < 3:
        return Polygon()
    return Polygon(points)


def line_of(vertices: Sequence[Vertex]) -> LineString:
    points = [point for side in sides_of(vertices)[:-1] for point in side]
    return LineString([*points, vertices[-1][:2]])


def shape_of(thing: PlanNeighbour | Road) -> Shape:
    if thing.outline is not None:
        return polygon_of(thing.outline)
    assert thing.line is not None
    line = line_of(thing.line)
    if isinstance(thing, Road) and thing.width is not None:
        return line.buffer(thing.width / 2, cap_style="flat", join_style="mitre")
    return line
