"""The volume of soil that is dug out, in place and with no bulking."""

from collections.abc import Sequence
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from jikeng.project.outline import Outline
from jikeng.project.plan import Plan
from jikeng.project.shapes import polygon_of
from jikeng.section.model import Section


class Dig(NamedTuple):
    """``area`` is inside the outline, in m², and ``depth`` is its mean depth.

    ``slopes`` is the volume behind the outline, in m³.
    """

    area: float
    depth: float
    slopes: float

    @property
    def volume(self) -> float:
        return self.area * self.depth + self.slopes


def dig_of(plan: Plan, outline: Outline, walls: Sequence[tuple[Section, float]]) -> Dig:
    """``walls`` are the sections, each with its length. The ground is at their mean level."""
    area = float(outline.polygon.area)
    slopes = sum(area_behind(section) * length for section, length in walls)
    whole = sum(length for _, length in walls)
    if plan.floor_level is None:
        return Dig(area, sum(section.pit.depth * length for section, length in walls) / whole, slopes)
    ground = sum(_ground_level(section, plan.floor_level) * length for section, length in walls) / whole
    return Dig(area, ground - _mean_floor(plan, plan.floor_level, outline), slopes)


def _ground_level(section: Section, floor_level: float) -> float:
    if section.pit.ground_level is None:
        return floor_level + section.pit.depth
    return section.pit.ground_level


def _mean_floor(plan: Plan, floor_level: float, outline: Outline) -> float:
    """Where parts of the floor overlap, the lowest holds."""
    rest: BaseGeometry = outline.polygon
    rise = 0.0
    for part in sorted(plan.floor, key=lambda part: part.level):
        shape = polygon_of(part.outline)
        rise += rest.intersection(shape).area * (part.level - floor_level)
        rest = rest.difference(shape)
    return float(floor_level + rise / outline.polygon.area)


def area_behind(section: Section) -> float:
    """Between the cut face and a vertical line through the outline, in the plane of the section."""
    thickness = section.wall.overall_breadth
    return sum(
        (tier.bottom - tier.top) * (thickness + (tier.crest + tier.foot) / 2) for tier in section.tiers
    )
