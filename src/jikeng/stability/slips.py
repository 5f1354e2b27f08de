"""The critical slip surfaces of a section: under a wall, through a cut face, and about the lowest support."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from jikeng.ground.stage import ground_of
from jikeng.section.floor import Floor
from jikeng.section.model import Section
from jikeng.section.nails import NailedWall
from jikeng.section.stability import Method
from jikeng.section.stages import State
from jikeng.stability.face import face_x, floor_line, lifts_of, rows_on_face, tier_at
from jikeng.stability.search import Bounds, search
from jikeng.stability.site import slip_terrain, terrain_at, ties_at
from jikeng.stability.slices import Arcs, Balance, Dowel, Push, Slices, Slope, balance, cut, factors
from jikeng.stability.terrain import Block, Point
from jikeng.stability.weak import weak_planes
from jikeng.standards.jgj120.nails import PILE_EMBEDMENT

SLICES = 40
# A block with a weight of 0 would take that of the soil it replaces.
_NO_WEIGHT = 1e-9


@dataclass(frozen=True)
class Slip:
    """One surface, with all that is needed to show its working.

    ``circle`` and ``planes`` are the least factors of the plain circles and of the arc-and-plane surfaces,
    by the plane's depth. ``unknown`` names the ties that were not counted in full.
    """

    slope: Slope
    arc: Arcs
    method: Method
    ties: Sequence[str] = ()
    unknown: Sequence[str] = ()
    tried: int = 1
    confined: bool = False
    circle: float | None = None
    planes: Sequence[tuple[float, float]] = ()

    @cached_property
    def slices(self) -> Slices:
        return cut(self.slope.terrain, self.arc, SLICES)

    @cached_property
    def balance(self) -> Balance:
        return balance(self.slope, self.arc, self.slices, self.method)

    @property
    def factor(self) -> float:
        return float(self.balance.factor[0])

    def by(self, method: Method) -> float:
        """The factor of this same surface by either method."""
        return float(balance(self.slope, self.arc, self.slices, method).factor[0])

    @property
    def deepest(self) -> float:
        return float(self.arc.depth_at(np.clip(self.arc.x, self.arc.left, self.arc.right))[0])

    @property
    def on_plane(self) -> bool:
        return self.deepest >= self.arc.floor


def wall_slip(
    section: Section,
    state: State,
    below: Sequence[Point],
    blocks: Sequence[Block] = (),
    back: float = 0.0,
    method: Method = "ordinary",
    width: float = math.inf,
) -> Slip | None:
    """The critical surface that passes under every point of ``below``; None if no mass tends to slide.

    x = 0 is the wall's line. ``blocks`` and ``back`` describe a wide wall, as for `terrain_at`.
    ``width`` is the pit's, from the face of the wall.
    """
    ties, unknown = ties_at(section, state, back)
    slope = Slope(
        slip_terrain(section, state, blocks, back), tuple(ties.values()), pushes=_pushes(section, state)
    )
    toe = max(z for _, z in below)
    far_wall = section.wall.face - width
    foot = (0.0, state.floor.highest)
    bounds = Bounds(foot, (0.0, section.retained_from), _base(section, toe), below, far_wall=far_wall)
    slip = _critical(section, slope, [bounds], toe, method)
    return slip and replace(slip, ties=tuple(ties), unknown=unknown)


def face_slip(section: Section, lift: State, method: Method = "ordinary") -> Slip | None:
    """The critical surface of an open or nailed face, dug as far as ``lift``."""
    ties, unknown = ties_at(section, lift)
    terrain = slip_terrain(section, lift)
    tier = tier_at(section, lift.dig)
    wall = section.wall
    foot, crest = (float(terrain.surface[0, 0]), lift.dig), (tier.crest, tier.top)
    ends = crest, foot
    if any(tier.top < row.member.depth <= tier.bottom for row in rows_on_face(section)):
        # Shotcrete holds the soil between the nails, so a surface can leave only the part just dug.
        earlier = lifts_of(section)[: lift.number - 1]
        sprayed = max((each.dig for each in earlier if each.supports != lift.supports), default=0.0)
        ends = (face_x(section, sprayed), sprayed) if sprayed > tier.top else crest, crest
    bounds = [Bounds(*ends, _base(section, wall.toe or lift.dig))]
    dowels = []
    piles = wall.piles if isinstance(wall, NailedWall) and tier == section.tiers[-1] else None
    if piles and piles.shear and wall.toe:
        grip = PILE_EMBEDMENT[piles.kind](piles.diameter)
        dowels.append(Dowel(tier.foot, wall.toe, grip, piles.shear / piles.spacing))
        bounds.append(replace(bounds[0], last_exit=foot, below=[(tier.foot, wall.toe)]))
    slope = Slope(terrain, tuple(ties.values()), dowels)
    slip = _critical(section, slope, bounds, lift.dig, method)
    return slip and replace(slip, ties=tuple(ties), unknown=unknown)


def stepped_slip(section: Section, lift: State, method: Method = "ordinary") -> Slip | None:
    """The critical surface from behind a finished face to the bottom of the inner pit in front of it."""
    ties, unknown = ties_at(section, lift)
    terrain = slip_terrain(section, lift)
    lowest = section.tiers[-1]
    bottom = floor_line(lift.floor)[0]
    bounds = Bounds(bottom, (lowest.crest, lowest.top), _base(section, lift.floor.lowest))
    slip = _critical(section, Slope(terrain, tuple(ties.values())), [bounds], lift.floor.lowest, method)
    return slip and replace(slip, ties=tuple(ties), unknown=unknown)


def berm_slip(section: Section, state: State, method: Method = "ordinary") -> Slip | None:
    """The critical surface of a berm's own slope. Where it reaches the wall, the soil parts from it."""
    assert state.berm is not None
    # So all that lies behind the wall is a gap, with water in it up to the pit's level.
    level = min(max(state.water_inside, 0.0), section.base)
    gap = [
        Block(0.0, level, _NO_WEIGHT, 0.0, 0.0, 0.0),
        Block(level, section.base, section.gamma_w, 0.0, 0.0, 0.0),
    ]
    terrain = slip_terrain(section.with_loads(()), state._replace(water_outside=state.water_inside), gap)
    slope = Slope(replace(terrain, surface=np.array(floor_line(state.floor))))
    foot = (-state.berm.base, state.dig)
    crest = (-state.berm.width, state.floor.highest)
    return _critical(section, slope, [Bounds(crest, foot, _base(section, state.dig))], state.dig, method)


def heave_slip(section: Section, state: State, support: float, bottoms: Sequence[float]) -> Slip:
    """4.2.5: the worst of the arcs about the lowest ``support`` that reach down to these depths.

    The soil above the support weighs on the slices and lends no strength. The clause has no pore pressure.
    """
    terrain = terrain_at(section, state)
    # Free water behind the wall counts by its weight, as the soil above the support does.
    dry = replace(terrain, pore=np.zeros_like(terrain.pore), pond_behind=math.inf)
    slope = Slope(dry, pushes=_pushes(section, state))
    radius = np.array(bottoms) - support
    left = -np.array([arc_reach(state.floor, support, each) for each in radius.tolist()])
    # About a support above the ground, the arc ends where it leaves the soil.
    right = np.sqrt(radius**2 - min(support, 0.0) ** 2)
    arcs = Arcs(np.zeros_like(radius), np.full_like(radius, support), radius, left, right)
    worst = int(factors(slope, arcs, "ordinary", SLICES).argmin())
    return Slip(slope, arcs.only(worst), "ordinary")


def arc_reach(floor: Floor, centre: float, radius: float) -> float:
    """How far from the wall an arc comes up, whose centre is on the wall at the depth ``centre``."""
    if floor.is_level:
        return math.sqrt(max(radius**2 - max(floor.dig - centre, 0.0) ** 2, 0.0))
    # The arc rises and the floor falls, so they meet once. That may be at a step, which halving can find.
    buried = 0.0
    bare = radius
    while bare - buried > 1e-9:
        middle = (buried + bare) / 2
        if centre + math.sqrt(radius**2 - middle**2) > floor.depth_at(middle):
            buried = middle
        else:
            bare = middle
    return buried


def _pushes(section: Section, state: State) -> list[Push]:
    return [Push(load.depth, load.force) for load in ground_of(section, state).forces]


def _base(section: Section, depth: float) -> float:
    """A profile that stops just under the wall must not hide the deeper circles."""
    return max(section.base, 1.5 * depth)


def _critical(
    section: Section, slope: Slope, bounds: list[Bounds], depth: float, method: Method
) -> Slip | None:
    bounds = [*bounds, *(replace(bounds[0], floor=floor) for floor in weak_planes(section, depth))]
    found = [each for each in (search(slope, allowed, method) for allowed in bounds) if each is not None]
    slips = [Slip(slope, each.arc, method, confined=each.confined) for each in found]
    slips = [slip for slip in slips if math.isfinite(slip.factor)]
    if not slips:
        return None
    circle = min((slip.factor for slip in slips if not slip.on_plane), default=None)
    planes = [(slip.arc.floor, slip.factor) for slip in slips if slip.on_plane]
    worst = min(slips, key=lambda slip: slip.factor)
    return replace(worst, tried=sum(each.tried for each in found), circle=circle, planes=planes)
