"""Lines that follow the outline at a distance. Here y is north, as in the file."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from jikeng.project.outline import SAME_PLACE, Outline, Stretch
from jikeng.report.sketch.shapes import Point

# Keeps the mitre of a very sharp corner finite.
_LEAST_MITRE = 0.05
# A line is cut where it comes nearer to the outline than this share of its own distance.
_NEARLY = 0.995


class Station(NamedTuple):
    """``outward`` is the unit vector that points away from the pit."""

    point: Point
    outward: Point

    def out(self, distance: float, ahead: float = 0.0) -> Point:
        """``ahead`` is anticlockwise round the pit."""
        (x, y), (east, north) = self
        return x + distance * east - ahead * north, y + distance * north + ahead * east


def seen(point: Point) -> Point:
    """A view counts downward."""
    return point[0], -point[1]


def all_seen(points: Iterable[Point]) -> tuple[Point, ...]:
    return tuple(map(seen, points))


def runs_of(shape: BaseGeometry) -> list[list[Point]]:
    """Each of its lines, and the rim of each of its areas."""
    runs = []
    for part in shapely.get_parts(shape):
        if isinstance(part, shapely.Polygon):
            part = part.exterior
        if part.length:
            runs.append([(x, y) for x, y in shapely.get_coordinates(part).tolist()])
    return runs


class Edge:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self._grown = cache(self._grow)

    def _grow(self, distance: float) -> BaseGeometry:
        return self.outline.polygon.buffer(_NEARLY * distance)

    def is_inside(self, at: Point) -> bool:
        """``at`` is a point of the view."""
        return bool(shapely.contains_xy(self.outline.polygon, *seen(at)))

    def is_outside(self, at: Point) -> bool:
        return not self.is_inside(at)

    def station_at(self, chainage: float) -> Station:
        """At a bend, ``outward`` lies along the mitre, and is longer than 1."""
        before, after = (self.outline.outward_at(chainage + step) for step in (-1e-4, 1e-4))
        spread = max(1 + before[0] * after[0] + before[1] * after[1], _LEAST_MITRE)
        outward = (before[0] + after[0]) / spread, (before[1] + after[1]) / spread
        return Station(self.outline.point_at(chainage), outward)

    def room_at(self, station: Station, most: float) -> float:
        """The width of the pit in front of a station, up to ``most``."""
        ray = shapely.LineString([station.out(-SAME_PLACE), station.out(-most)])
        beyond = ray.intersection(self.outline.polygon.exterior)
        return most if beyond.is_empty else float(beyond.distance(shapely.Point(station.point)))

    def mitred(self, stretch: Stretch, distance: float) -> list[Point]:
        """The line at a distance outside a stretch, or inside if that is negative. It runs anticlockwise."""
        chainage, points = stretch.start, [self.station_at(stretch.start).out(distance)]
        for segment in self.outline.segments_of([stretch]):
            chainage += math.dist(segment.start, segment.end)
            points.append(self.station_at(chainage).out(distance))
        if not self.outline.is_anticlockwise:
            points.reverse()
        return points

    def beside(self, stretch: Stretch, distance: float) -> list[list[Point]]:
        """The mitred line, without the parts that some other side of the pit is nearer to."""
        points = self.mitred(stretch, distance)
        if not distance:
            return [points]
        line = shapely.LineString(points)
        if distance > 0:
            kept = line.difference(self._grown(distance))
        else:
            kept = line.intersection(self._grown(distance))
        return runs_of(shapely.line_merge(kept, directed=True))

    def middle_of(self, stretch: Stretch) -> Station:
        """The middle of its longest part between corners."""
        perimeter = self.outline.perimeter
        ahead = ((corner.chainage - stretch.start) % perimeter for corner in self.outline.corners)
        ends = sorted({0.0, stretch.length, *(each for each in ahead if each < stretch.length)})
        start, end = max(pairwise(ends), key=lambda part: round(part[1] - part[0], 3))
        return self.station_at(stretch.start + (start + end) / 2)


def length_of(run: Sequence[Point]) -> float:
    return sum(math.dist(*ends) for ends in pairwise(run))


def first_of_row(run: Sequence[Point], spacing: float) -> float:
    """Where a row begins, if it is to leave the same room at both ends."""
    length = length_of(run)
    count = max(round(length / spacing), 1)
    return (length - (count - 1) * spacing) / 2


def stations(run: Sequence[Point], first: float, spacing: float) -> Iterator[Station]:
    """Along a run that goes anticlockwise round the pit."""
    along = first
    for (x0, y0), (x1, y1) in pairwise(run):
        length = math.hypot(x1 - x0, y1 - y0)
        while along < length:
            east, north = (x1 - x0) / length, (y1 - y0) / length
            yield Station((x0 + along * east, y0 + along * north), (north, -east))
            along += spacing
        along -= length
