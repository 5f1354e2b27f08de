"""The force polygon of a Kranz block, slice by slice. Forces between the slices are horizontal."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jikeng.stability.terrain import Point, Terrain, linear
from jikeng.standards.angles import cos, sin, tan

# Limits that keep the polygon closed where a plane dives steeply or an anchor is nearly normal to Q.
_STEEPEST_REACTION = 85.0
LEAST_DIVISOR = 0.2


class Slice(NamedTuple):
    """Forces per metre of wall. ``cohesion`` acts along the base and ``water`` normal to it."""

    width: float
    theta: float
    phi: float
    weight: float
    load: float
    cohesion: float
    water: float

    @property
    def tilt(self) -> float:
        """tan(φ − θ): the horizontal part of the reaction Q, for each unit of its vertical part."""
        return tan(min(self.phi - self.theta, _STEEPEST_REACTION))

    @property
    def holding(self) -> float:
        """The horizontal force with which the base holds the slice away from the pit."""
        along, across = cos(self.theta), sin(self.theta)
        bearing = self.weight + self.load - self.cohesion * across - self.water * along
        return bearing * self.tilt + self.cohesion * along - self.water * across


class Leg(NamedTuple):
    """One straight part of the slip plane. ``tilt`` and ``phi`` are its slices' means by width."""

    start: Point
    end: Point
    slices: tuple[Slice, ...]
    theta: float
    phi: float
    tilt: float
    holding: float

    @property
    def within_active_wedge(self) -> bool:
        return self.theta >= 45 + self.phi / 2


class Thrust(NamedTuple):
    horizontal: float
    vertical: float


class Pull(NamedTuple):
    """A row of anchors: the middle of its bond length, and its horizontal force per metre."""

    name: str
    point: Point
    angle: float
    force: float


class Polygon(NamedTuple):
    """All the ``pulls`` grow in proportion until the block slides, when they total ``capacity``."""

    legs: tuple[Leg, ...]
    wall: Thrust
    back: Thrust
    pulls: tuple[Pull, ...]

    @property
    def force(self) -> float:
        return sum(pull.force for pull in self.pulls)

    @property
    def reaction(self) -> float:
        """Erh: what the base holds with no anchor force."""
        friction = self.back.vertical * self.legs[-1].tilt - self.wall.vertical * self.legs[0].tilt
        return sum(leg.holding for leg in self.legs) + friction

    @property
    def lift(self) -> float:
        """The mean of tan α·tan(φ − θ): what the base loses as the anchors lift the block."""
        lost = (pull.force * tan(pull.angle) * self._leg_under(pull).tilt for pull in self.pulls)
        return sum(lost) / self.force

    @property
    def capacity(self) -> float:
        spare = self.wall.horizontal - self.back.horizontal + self.reaction
        capacity = spare / max(1 + self.lift, LEAST_DIVISOR)
        return min(capacity, 0.0) if self.unanchored else capacity

    @property
    def unanchored(self) -> bool:
        """The formula falls to zero at the active wedge and rises again inside it, where nothing holds."""
        return len(self.legs) == 1 and self.legs[0].within_active_wedge

    @property
    def factor(self) -> float:
        return self.capacity / self.force

    @property
    def pivot_depth(self) -> float:
        return self.legs[0].start[1]

    @property
    def plane(self) -> list[Point]:
        return [self.legs[0].start, *(leg.end for leg in self.legs)]

    @property
    def vectors(self) -> dict[str, Point]:
        """The forces on the block at failure, as (away from the pit, downward). Q closes the polygon."""
        slices = [each for leg in self.legs for each in leg.slices]
        steepness = sum(pull.force * tan(pull.angle) for pull in self.pulls) / self.force
        vectors = {
            "W": (0.0, sum(s.weight + s.load for s in slices)),
            "E1": (-self.back.horizontal, self.back.vertical),
            "U": (-sum(s.water * sin(s.theta) for s in slices), -sum(s.water * cos(s.theta) for s in slices)),
            "C": (
                sum(s.cohesion * cos(s.theta) for s in slices),
                -sum(s.cohesion * sin(s.theta) for s in slices),
            ),
            "Q": (0.0, 0.0),
            "Ea": (self.wall.horizontal, -self.wall.vertical),
            "R": (-self.capacity, -self.capacity * steepness),
        }
        vectors["Q"] = (-sum(x for x, _ in vectors.values()), -sum(z for _, z in vectors.values()))
        return vectors

    def _leg_under(self, pull: Pull) -> Leg:
        return next((leg for leg in self.legs if pull.point[0] <= leg.end[0]), self.legs[-1])


def leg_of(terrain: Terrain, start: Point, end: Point) -> Leg:
    """Cuts a slice wherever the soil, the water, the ground line or a load changes."""
    (x0, z0), (x1, z1) = start, end
    run, rise = x1 - x0, z0 - z1
    cuts = {(x - x0) / run for x in terrain.columns.tolist() if x0 < x < x1}
    cuts |= {(z0 - z) / rise for z in terrain.rows.tolist() if min(z0, z1) < z < max(z0, z1)}
    edges = np.array([0.0, *sorted(cuts), 1.0])
    middle, share = (edges[1:] + edges[:-1]) / 2, edges[1:] - edges[:-1]
    x, z = x0 + run * middle, z0 - rise * middle
    cell, width, length = terrain.cell(x, z), share * run, share * math.hypot(run, rise)
    theta, phi = math.degrees(math.atan2(rise, run)), np.degrees(np.arctan(terrain.tan_phi[cell]))
    weight, water = linear(terrain.weight, cell, x, z) * width, linear(terrain.pore, cell, x, z) * length
    # A surcharge may be absent, so it counts only where it drives the block.
    load = terrain.load[cell] * width * (theta > phi)
    columns = np.array([width, phi, weight, load, terrain.c[cell] * length, water]).T.tolist()
    slices = tuple(Slice(b, theta, *rest) for b, *rest in columns if b > 1e-9)
    tilt = sum(each.tilt * each.width for each in slices) / run
    return Leg(start, end, slices, theta, float(phi @ share), tilt, sum(each.holding for each in slices))


def inside(legs: Sequence[Leg], point: Point) -> bool:
    """Whether a point lies in the block over these legs, or on its edge."""
    for (x0, z0), (x1, z1), *_ in legs:
        if point[0] <= x1 + 1e-9:
            return point[1] <= z0 + (z1 - z0) * (point[0] - x0) / (x1 - x0) + 1e-9
    return False
