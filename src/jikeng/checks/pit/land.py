"""The land that a section takes behind the outline, against what the plan allows."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from jikeng.project.records import Concern, PitSection
from jikeng.section.model import Section
from jikeng.section.supports import Anchor
from jikeng.words import Text, Words

# Drawings give a boundary to the centimetre.
_TOLERANCE = 0.01


class Reach(NamedTuple):
    """How far one part of a section goes behind the outline, in plan."""

    part: Words
    distance: float


class Row(NamedTuple):
    """Of anchors or nails. ``start`` and ``end`` are distances behind the outline."""

    name: Words
    start: float
    end: float
    head: float
    angle: float

    def depth_at(self, distance: float) -> float:
        """Before its head or beyond its tip, that of the nearer end."""
        run = min(max(distance, self.start), self.end) - self.start
        return self.head + run * math.tan(math.radians(self.angle))


def reaches_of(section: Section) -> list[Reach]:
    """A length that is left to design is left out. Anchors and nails are taken square to the wall."""
    wall = section.wall
    thickness = wall.overall_breadth
    reaches = [Reach(Text("project.part.wall"), thickness)]
    if section.water is not None and section.water.cutoff is not None:
        breadth = section.water.cutoff.diameter or section.water.cutoff.thickness or 0.0
        reaches.append(Reach(Text("project.part.cutoff"), thickness + breadth))
    if section.slope:
        reaches.append(Reach(Text("project.part.crest"), thickness + section.tiers[0].crest))
    return reaches + [Reach(row.name, row.end) for row in rows_of(section)]


def rows_of(section: Section) -> Iterator[Row]:
    """The anchors that have their lengths, and then every nail."""

    def row(name: Words, depth: float, angle: float, length: float) -> Row:
        start = head_of(section, depth)
        return Row(name, start, start + length * math.cos(math.radians(angle)), depth, angle)

    for support in section.support:
        if isinstance(support, Anchor) and support.free_length and support.bond_length:
            yield row(support.name, support.depth, support.angle, support.free_length + support.bond_length)
    for number, nail in enumerate(section.nail, 1):
        name = nail.name or Text("project.part.nail", number=number)
        yield row(name, nail.depth, nail.angle, nail.length or 0.0)


def land_taken(section: Section) -> float:
    return max(reach.distance for reach in reaches_of(section))


def beyond(section: Section, land: float) -> list[Reach]:
    return [reach for reach in reaches_of(section) if reach.distance > land + _TOLERANCE]


def head_of(section: Section, depth: float) -> float:
    """How far behind the outline an anchor or a nail at this depth enters the ground."""
    wall = section.wall
    thickness = wall.overall_breadth
    if wall.is_cut_face or depth < wall.top:
        return thickness + face_at(section, depth)
    return thickness


def face_at(section: Section, depth: float) -> float:
    """How far the cut face stands behind the wall, or behind its own foot."""
    for tier in section.tiers:
        if depth <= tier.bottom:
            share = (depth - tier.top) / (tier.bottom - tier.top)
            return tier.crest + share * (tier.foot - tier.crest)
    return 0.0


def concerns_of(placed: PitSection, section: Section) -> Iterator[Concern]:
    if placed.placement is None or placed.placement.land is None:
        return
    land = placed.placement.land
    parts = [reach.part for reach in beyond(section, land)]
    if not parts:
        return
    blanks = {"parts": parts, "taken": land_taken(section), "land": land}
    reason = placed.ties.beyond_boundary
    if reason is None:
        yield Concern("boundary", Text("project.concern.boundary", **blanks), decides=True)
    else:
        yield Concern("boundary", Text("project.concern.boundary_allowed", reason=reason, **blanks))
