"""One length of the developed elevation. Its view has the chainage as x, and the level upward."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from jikeng.report.sketch.pit.edge import runs_of
from jikeng.report.sketch.pit.profile import Profile
from jikeng.report.sketch.shapes import Point
from jikeng.report.sketch.view import View


@dataclass(frozen=True)
class Strip:
    """Its methods take chainages and levels. Heights are drawn ``heightening`` times too large."""

    view: View
    profile: Profile
    start: float
    end: float
    heightening: float

    @cached_property
    def window(self) -> shapely.Polygon:
        return shapely.box(self.start, self.profile.bottom, self.end, self.profile.top + 1)

    def at(self, chainage: float, level: float) -> Point:
        return chainage, -level * self.heightening

    def all_at(self, points: Iterable[Point]) -> list[Point]:
        return [self.at(*point) for point in points]

    def shown(self, start: float, end: float) -> tuple[float, float] | None:
        """The part of a length of the outline that lies in this strip."""
        start, end = max(start, self.start), min(end, self.end)
        return (start, end) if end - start > 1e-3 else None

    def line(self, role: str, points: Sequence[Point], within: BaseGeometry | None = None) -> None:
        line = shapely.LineString(points).intersection(self.window if within is None else within)
        for run in runs_of(line):
            self.view.line(role, *self.all_at(run))
