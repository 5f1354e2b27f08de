"""The pit's edge as a path, along which stretches are measured by chainage."""

import math
import string
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from shapely import Point as Spot

from jikeng.project.plan import Vertex
from jikeng.project.shapes import Point, polygon_of, sides_of

# Places on the outline that are nearer than this are one, m.
SAME_PLACE = 0.01


class Stretch(NamedTuple):
    """Chainages from the first corner, in the order of the corners.

    ``start`` is less than the perimeter. ``end`` is greater than it if the stretch passes the first corner.
    """

    start: float
    end: float
    name: str

    @property
    def length(self) -> float:
        return self.end - self.start


class Corner(NamedTuple):
    name: str
    point: Point
    chainage: float


class Segment(NamedTuple):
    """A straight piece of the outline. ``outward`` is the unit vector that points away from the pit."""

    start: Point
    end: Point
    outward: Point


def corner_name(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    rounds, letter = divmod(index, 26)
    return (corner_name(rounds - 1) if rounds else "") + string.ascii_uppercase[letter]


class Outline:
    def __init__(self, vertices: Sequence[Vertex], names: Sequence[str] = ()) -> None:
        sides = sides_of(vertices)
        self.polygon = polygon_of(vertices)
        # The path ends at its first point.
        self.points = [*(point for side in sides for point in side), sides[0][0]]
        self.chainages = [0.0, *accumulate(math.dist(*pair) for pair in pairwise(self.points))]
        self.perimeter = self.chainages[-1]
        self.is_anticlockwise = bool(self.polygon.exterior.is_ccw)
        names = names or [corner_name(index) for index in range(len(sides))]
        firsts = [0, *accumulate(map(len, sides[:-1]))]
        self.corners = [
            Corner(name, self.points[first], self.chainages[first])
            for name, first in zip(names, firsts, strict=True)
        ]

    def point_at(self, chainage: float) -> Point:
        chainage %= self.perimeter
        index = self._index_at(chainage)
        (x1, y1), (x2, y2) = self.points[index : index + 2]
        share = (chainage - self.chainages[index]) / (self.chainages[index + 1] - self.chainages[index])
        return x1 + share * (x2 - x1), y1 + share * (y2 - y1)

    def outward_at(self, chainage: float) -> Point:
        index = self._index_at(chainage % self.perimeter)
        (x1, y1), (x2, y2) = self.points[index : index + 2]
        length = math.hypot(x2 - x1, y2 - y1)
        sign = 1 if self.is_anticlockwise else -1
        return sign * (y2 - y1) / length, sign * (x1 - x2) / length

    def _index_at(self, chainage: float) -> int:
        return min(bisect_right(self.chainages, chainage), len(self.points) - 1) - 1

    def chainage_of(self, point: Point) -> float:
        """That of the nearest place on the outline."""
        return float(self.polygon.exterior.project(Spot(point)))

    def segments_of(self, stretches: Iterable[Stretch]) -> list[Segment]:
        twice_round = [*self.chainages, *(self.perimeter + each for each in self.chainages[1:])]
        segments = []
        for stretch in stretches:
            bends = [each for each in twice_round if stretch.start + 1e-6 < each < stretch.end - 1e-6]
            for start, end in pairwise([stretch.start, *bends, stretch.end]):
                outward = self.outward_at((start + end) / 2)
                segments.append(Segment(self.point_at(start), self.point_at(end), outward))
        return segments

    def points_of(self, stretch: Stretch) -> list[Point]:
        segments = self.segments_of([stretch])
        return [segments[0].start, *(segment.end for segment in segments)]

    def name_at(self, chainage: float) -> str:
        """Such as "B", or "B+12.5" for a place 12.5 m past that corner."""
        chainage = (chainage + SAME_PLACE) % self.perimeter - SAME_PLACE
        corner = next(
            each for each in reversed(self.corners) if each.chainage <= chainage + SAME_PLACE + 1e-9
        )
        past = chainage - corner.chainage
        if past <= SAME_PLACE:
            return corner.name
        return f"{corner.name}+{round(past, 2):g}"

    def stretch(self, start: float, end: float) -> Stretch:
        """Named as it may be typed. One that goes more than half way round names the corners on its way."""
        names = [self.name_at(start), self.name_at(end)]
        if self.perimeter / 2 < end - start < self.perimeter - SAME_PLACE:
            ahead = sorted(((each.chainage - start) % self.perimeter, each.name) for each in self.corners)
            names[1:1] = [name for far, name in ahead if SAME_PLACE < far < end - start - SAME_PLACE]
        return Stretch(start, end, "-".join(names))
