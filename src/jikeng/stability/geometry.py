"""What a check keeps of its slip surface or its Kranz block. Points are (x behind the wall, depth)."""

from collections.abc import Mapping
from dataclasses import dataclass

from jikeng.records import Geometry
from jikeng.section.stability import Method, Pivot
from jikeng.stability.polygon import Polygon
from jikeng.stability.terrain import Point


@dataclass(frozen=True)
class SlipSurface(Geometry):
    """``plane`` is the depth at which the arc is cut off, and ``cuts`` are the x between the slices.

    ``ordinary`` and ``bishop`` are the factors of this one surface.
    """

    centre: Point
    radius: float
    exit: Point
    entry: Point
    plane: float | None
    cuts: tuple[float, ...]
    ground: tuple[Point, ...]
    method: Method
    ordinary: float
    bishop: float


@dataclass(frozen=True)
class KranzBlock(Geometry):
    """The block for each pivot. The ``chosen`` one governs."""

    polygons: Mapping[Pivot, Polygon]
    chosen: Pivot
    ground: tuple[Point, ...]

    @property
    def polygon(self) -> Polygon:
        return self.polygons[self.chosen]
