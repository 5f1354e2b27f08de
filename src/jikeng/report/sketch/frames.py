"""The room that a text takes, and what runs into it."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from jikeng.report.sketch.shapes import Point, moved


class Frame(NamedTuple):
    """A rectangle about its centre. ``angle`` is in degrees, and dips to the right."""

    centre: Point
    half_width: float
    half_height: float
    angle: float = 0.0

    @property
    def corners(self) -> list[Point]:
        signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        return [moved(self.centre, self.angle, u * self.half_width, v * self.half_height) for u, v in signs]

    def padded(self, margin: float) -> "Frame":
        return self._replace(half_width=self.half_width + margin, half_height=self.half_height + margin)

    def _local(self, point: Point) -> Point:
        offset = point[0] - self.centre[0], point[1] - self.centre[1]
        if not self.angle:
            return offset
        return moved((0.0, 0.0), -self.angle, *offset)

    def span_of(self, start: Point, end: Point) -> tuple[float, float] | None:
        """The part of a stroke that lies inside, as shares of its length."""
        first, last = 0.0, 1.0
        halves = (self.half_width, self.half_height)
        for near, far, half in zip(self._local(start), self._local(end), halves, strict=True):
            if min(near, far) >= half or max(near, far) <= -half:
                return None
            if near != far:
                enters, leaves = sorted(((-half - near) / (far - near), (half - near) / (far - near)))
                first = max(first, enters)
                last = min(last, leaves)
        return (first, last) if first < last else None

    def overlaps(self, other: "Frame") -> bool:
        reach = self.half_width + self.half_height + other.half_width + other.half_height
        if math.dist(self.centre, other.centre) > reach:
            return False
        corners = other.corners
        edges = [*pairwise([*corners, corners[0]]), (corners[0], corners[2])]
        if any(self.span_of(*edge) for edge in edges):
            return True
        return other.span_of(self.centre, self.centre) is not None


def clear_parts(start: Point, end: Point, frames: Iterable[Frame]) -> list[tuple[Point, Point]]:
    """What is left of a stroke that gives way to every text."""

    def at(share: float) -> Point:
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    spans = sorted(filter(None, (frame.span_of(start, end) for frame in frames)))
    parts, reached = [], 0.0
    for first, last in [*spans, (1.0, 1.0)]:
        if first > reached:
            parts.append((at(reached), at(first)))
        reached = max(reached, last)
    return parts
