"""Measures the plan from a stretch: the pit's width and floor in front, the land and neighbours behind."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from shapely import LineString, MultiLineString, Polygon
from shapely.geometry.base import BaseGeometry

from jikeng.project.outline import Outline, Segment, Stretch
from jikeng.project.plan import Plan
from jikeng.project.records import Beside, DeeperFloor, Placement
from jikeng.project.shapes import Point, Shape, polygon_of, shape_of

# Neighbours count within this many pit depths, which is as far as any trough of settlement reaches.
REACH_BEHIND = 4.0
# No anchor is longer than this, m.
_LONGEST_ANCHOR = 150.0
# A floor that comes this near the outline is the floor at the wall, m.
_AT_THE_WALL = 0.25
# Whatever only touches the end of a stretch is not beside it, m.
_END = 0.02
# JGJ 120 3.4.7 spreads a building's weight at 45°, along the wall too.
_SPREAD = math.radians(45)
_CLEAR_OF_CORNER = 1.0
_FAR = 5000.0
_MOST_STATIONS = 200


def stations_of(outline: Outline, stretches: Sequence[Stretch]) -> list[float]:
    """Chainages about a metre apart."""
    stations: list[float] = []
    for stretch in stretches:
        count = min(math.ceil(stretch.length), _MOST_STATIONS)
        stations += [stretch.start + (step + 0.5) * stretch.length / count for step in range(count)]
    return stations


class Surveyor:
    """Makes the plan's shapes once, for all the sections."""

    def __init__(self, plan: Plan, outline: Outline) -> None:
        self.plan = plan
        self.outline = outline
        self._floors = [(part.name, part.level, polygon_of(part.outline)) for part in plan.floor]
        self._rest_of_floor = outline.polygon.difference(
            shapely.union_all([each[2] for each in self._floors])
        )
        self._things: list[tuple[Literal["building", "pipe", "road"], int, str, Shape]] = []
        for index, neighbour in enumerate(plan.neighbour):
            kind: Literal["building", "pipe"] = "pipe" if neighbour.outline is None else "building"
            self._things.append((kind, index, neighbour.name, shape_of(neighbour)))
        self._things += [("road", index, road.name, shape_of(road)) for index, road in enumerate(plan.road)]
        self._tree = shapely.STRtree([shape for *_, shape in self._things])

    def placement(self, stretches: tuple[Stretch, ...]) -> Placement:
        """With no neighbours yet, since their reach depends on the pit's depth."""
        widths = [self._to_outline(station, -_FAR) or 0.0 for station in stations_of(self.outline, stretches)]
        # The greatest, since a near far wall only ever helps a slip surface.
        width = round(max(widths), 3)
        floor_level = self._floor(self.outline.segments_of(stretches))
        return Placement(
            stretches=stretches,
            width=width,
            median_width=round(float(np.median(widths)), 3),
            floor_level=floor_level,
            deeper_floors=tuple(self._deeper_floors(stretches, floor_level, width)),
            land=self._land(stretches),
            beside=(),
            pit_behind=self._pit_behind(stretches),
            obstacles=tuple(self._beside(stretches, _LONGEST_ANCHOR, spread=0.0)),
        )

    def within_reach(self, placement: Placement, depth: float, crest: float) -> Placement:
        """With the neighbours that matter to a pit of this depth, whose crest is so far behind the wall."""
        reach = crest + REACH_BEHIND * depth
        return replace(placement, beside=tuple(self._beside(placement.stretches, reach, _SPREAD)))

    def line_of(self, stretches: Sequence[Stretch]) -> MultiLineString:
        return MultiLineString([self.outline.points_of(stretch) for stretch in stretches])

    def is_inside(self, point: Point) -> bool:
        return bool(self.outline.polygon.contains(shapely.Point(point)))

    def floors_off(self, stretches: Sequence[Stretch]) -> list[tuple[str, float]]:
        """The name and level of each floor that is not at the foot of any of these stretches."""
        foot = _foot_of(self.outline.segments_of(stretches))
        return [
            (name, level)
            for name, level, shape in self._all_floors()
            if not shape.is_empty and foot.intersection(shape).length <= _AT_THE_WALL + _END
        ]

    def lowest_floor_near(self, point: Point, reach: float) -> tuple[str, float] | None:
        spot = shapely.Point(point)
        near = [(name, level) for name, level, shape in self._all_floors() if shape.distance(spot) <= reach]
        return min(near, key=lambda floor: floor[1], default=None)

    def _floor(self, segments: Sequence[Segment]) -> float | None:
        if self.plan.floor_level is None:
            return None
        foot = _foot_of(segments)
        levels = [level for _, level, shape in self._floors if foot.intersection(shape).length > _END]
        if not levels or foot.intersection(self._rest_of_floor).length > _AT_THE_WALL + _END:
            levels.append(self.plan.floor_level)
        return min(levels)

    def _all_floors(self) -> list[tuple[str, float, BaseGeometry]]:
        """The main floor has no name."""
        if self.plan.floor_level is None:
            return []
        return [*self._floors, ("", self.plan.floor_level, self._rest_of_floor)]

    def _deeper_floors(
        self, stretches: Sequence[Stretch], at_wall: float | None, width: float
    ) -> Iterator[DeeperFloor]:
        lower = [floor for floor in self._all_floors() if at_wall is not None and floor[1] < at_wall]
        for name, level, shape in lower:
            distances = [-offset for offset, _, _ in _offsets(self._zones(stretches, -width, 0.0), shape)]
            if distances and min(distances) < width - _END:
                yield DeeperFloor(name, level, round(max(min(distances), 0.0), 3), math.sqrt(shape.area))

    def _land(self, stretches: Sequence[Stretch]) -> float | None:
        if self.plan.boundary is None:
            return None
        zones = self._zones(stretches, _FAR, spread=0.0)
        beyond = polygon_of(self.plan.boundary).exterior
        if MultiLineString([segment[:2] for segment, _ in zones]).distance(beyond) < 0.001:
            return 0.0
        return round(min((offset for offset, _, _ in _offsets(zones, beyond)), default=0.0), 3)

    def _pit_behind(self, stretches: Sequence[Stretch]) -> float | None:
        """No anchor stands at the very corner, where the next side may come close behind."""
        corners = shapely.MultiPoint([corner.point for corner in self.outline.corners])
        distances = []
        for station in stations_of(self.outline, stretches):
            point = self.outline.point_at(station)
            if shapely.Point(point).distance(corners) >= _CLEAR_OF_CORNER:
                distances.append(self._to_outline(station, _FAR))
        return min((round(each, 3) for each in distances if each is not None), default=None)

    def _to_outline(self, station: float, reach: float) -> float | None:
        """Square from this place: behind the wall, or across the pit where ``reach`` is negative."""
        point = self.outline.point_at(station)
        outward = self.outline.outward_at(station)
        ray = LineString([_moved(point, outward, math.copysign(0.001, reach)), _moved(point, outward, reach)])
        hits = ray.intersection(self.outline.polygon.exterior)
        return None if hits.is_empty else float(shapely.Point(point).distance(hits))

    def _beside(self, stretches: Sequence[Stretch], reach: float, spread: float) -> Iterator[Beside]:
        """``spread`` is for buildings alone."""
        fanned = self._zones(stretches, reach, spread)
        square = self._zones(stretches, reach, spread=0.0)
        for found in sorted(set(self._tree.query([zone for _, zone in fanned])[1])):
            kind, index, name, shape = self._things[found]
            offsets = _offsets(fanned if kind == "building" else square, shape)
            if not offsets:
                continue
            near, point, segment = min(offsets, key=lambda each: each[0])
            far = max(offset for offset, _, _ in offsets)
            if kind == "building":
                # All of it weighs and tilts, however little of it is within reach.
                far = max(_offset(segment, corner) for corner in _corners(shape))
            gap = (_moved(point, segment.outward, -near), point)
            depth = 0.0 if kind == "road" else self.plan.neighbour[index].depth
            yield Beside(kind, index, name, round(max(near, 0.0), 3), round(far, 3), gap, depth)

    def _zones(
        self, stretches: Sequence[Stretch], reach: float, spread: float
    ) -> list[tuple[Segment, Polygon]]:
        """The ground behind each segment, or in front where ``reach`` is negative.

        It widens by ``spread`` at the ends of a stretch, and round the bends within one.
        """
        zones = []
        for stretch in stretches:
            segments = self.outline.segments_of([Stretch(stretch.start + _END, stretch.end - _END, "")])
            bends = [_bend(one, other) for one, other in pairwise(segments)]
            spreads = [spread, *(min(bend, spread) for bend in bends), spread]
            for index, segment in enumerate(segments):
                zones.append((segment, _zone(segment, reach, spreads[index], spreads[index + 1])))
        return zones


def _moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + distance * direction[0], point[1] + distance * direction[1]


def _foot_of(segments: Sequence[Segment]) -> MultiLineString:
    """A line on the floor, just in front of the wall."""
    return MultiLineString(
        [[_moved(end, each.outward, -_AT_THE_WALL) for end in each[:2]] for each in segments]
    )


def _bend(one: Segment, other: Segment) -> float:
    return math.acos(min(max(float(np.dot(one.outward, other.outward)), -1.0), 1.0))


def _zone(segment: Segment, reach: float, spread_back: float, spread_on: float) -> Polygon:
    start, end, outward = segment
    length = math.dist(start, end)
    along = ((end[0] - start[0]) / length, (end[1] - start[1]) / length)
    far_start = _moved(_moved(start, outward, reach), along, -abs(reach) * math.tan(spread_back))
    far_end = _moved(_moved(end, outward, reach), along, abs(reach) * math.tan(spread_on))
    return Polygon([start, end, far_end, far_start])


def _corners(shape: BaseGeometry) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(shape).tolist()]


def _offset(segment: Segment, point: Point) -> float:
    """Square from the segment, and positive behind it."""
    (x, y), outward = segment.start, segment.outward
    return (point[0] - x) * outward[0] + (point[1] - y) * outward[1]


def _offsets(
    zones: Sequence[tuple[Segment, Polygon]], shape: BaseGeometry
) -> list[tuple[float, Point, Segment]]:
    """Of each corner of the parts of the shape that lie in the zones."""
    parts = shapely.intersection([zone for _, zone in zones], shape)
    return [
        (_offset(segment, corner), corner, segment)
        for (segment, _), part in zip(zones, parts, strict=True)
        for corner in _corners(part)
    ]
