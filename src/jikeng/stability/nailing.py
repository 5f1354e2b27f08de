"""The load on each row of a nailed face, and the length that lies inside the slip wedge (JGJ 120 5.2)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from jikeng.ground.diagram import Diagram
from jikeng.ground.side import column
from jikeng.ground.strata import weighted
from jikeng.ground.surcharge import load_sources, total
from jikeng.section.model import Section, Tier
from jikeng.section.nails import Nail
from jikeng.section.soils import Pressure
from jikeng.section.supports import Anchor
from jikeng.stability.face import Row, face_x, rows_on_face, seen_from
from jikeng.stability.site import bond_strength, bonds
from jikeng.standards.jgj120 import anchors, nails


class RowLoad(NamedTuple):
    """One member carries a panel ``width`` by ``height``, at the ``pressure`` that acts at its own depth.

    The slip plane rises at the angle ``plane`` from a foot that lies ``above`` below the member's head and
    ``behind`` in front of it.
    """

    name: str
    member: Nail | Anchor
    width: float
    height: float
    pressure: float
    mean_pressure: float
    eta: float
    force: float
    plane: float
    above: float
    behind: float

    @property
    def in_wedge(self) -> float:
        return nails.length_in_wedge(self.above, self.plane, self.behind, self.member.angle)


@dataclass(frozen=True)
class Nailing:
    """``height`` reaches the foot of the lowest nailed tier, and ``beta`` is the steepest one's angle."""

    height: float
    beta: float
    phi: float
    zeta: float
    eta_a: float
    eta_b: float
    rows: tuple[RowLoad, ...]


def face_angle(tier: Tier) -> float:
    return math.degrees(math.atan2(tier.bottom - tier.top, tier.crest - tier.foot))


def nailed_tiers(section: Section) -> list[Tier]:
    depths = [row.member.depth for row in rows_on_face(section)]
    return [tier for tier in section.tiers if any(tier.top < depth <= tier.bottom for depth in depths)]


def nailing_of(section: Section) -> Nailing:
    """For a section that has nails. It does not need their lengths."""
    tiers = nailed_tiers(section)
    height, beta = tiers[-1].bottom, max(map(face_angle, tiers))
    phi = weighted(section, 0.0, height, lambda soil: soil.phi)
    zeta, eta_b = nails.batter_factor(beta, phi), section.stability.eta_b
    panels = list(_panels(section, tiers))
    thrusts = [pressure * sx * sz for _, sx, sz, pressure, _ in panels]
    eta_a = nails.top_share(height, eta_b, [row.member.depth for row, *_ in panels], thrusts)
    loads = []
    for row, sx, sz, pressure, mean in panels:
        depth, angle = row.member.depth, row.member.angle
        eta = nails.load_share(eta_a, eta_b, depth, height)
        # On a benched face, the plane of whichever tier at or below the row lies farthest back.
        planes = [
            ((face_angle(tier) + phi) / 2, tier.bottom - depth, face_x(section, depth) - tier.foot)
            for tier in tiers
            if tier.bottom >= depth
        ]
        plane = max(planes, key=lambda p: nails.length_in_wedge(p[1], p[0], p[2], angle))
        force = nails.axial_force(zeta, eta, pressure, sx, sz, angle)
        loads.append(RowLoad(*row, sx, sz, pressure, mean, eta, force, *plane))
    return Nailing(height, beta, phi, zeta, eta_a, eta_b, tuple(loads))


def _panels(section: Section, tiers: list[Tier]) -> Iterator[tuple[Row, float, float, float, float]]:
    """Each level carries the face halfway to its neighbours, or to the tier's edge. Its rows share that."""
    rows = rows_on_face(section)
    for tier in tiers:
        levels = sorted({row.member.depth for row in rows if tier.top < row.member.depth <= tier.bottom})
        edges = [tier.top, *((a + b) / 2 for a, b in pairwise(levels)), tier.bottom]
        for level, (top, bottom) in zip(levels, pairwise(edges), strict=True):
            sharing = [row for row in rows if row.member.depth == level]
            width, height = 1 / sum(1 / row.member.spacing for row in sharing), bottom - top
            active = _active(section, face_x(section, level), bottom)
            pressure = max(active.above(level), active.below(level))
            yield from ((row, width, height, pressure, active.force(top) / height) for row in sharing)


def _active(section: Section, x: float, bottom: float) -> Diagram:
    """pak under level ground, with local loads measured from ``x``. A face has no wall friction."""
    seen = seen_from(section, x)
    added = total(load_sources(seen.but(wall=seen.wall.but(top=0.0))))
    smooth = section.but(pressure=Pressure.model_construct())
    return column(smooth, section.layers, 0.0, bottom, section.highest_water, added=added).active


def length_to_hold(section: Section, row: RowLoad, force: float) -> float | None:
    """The whole length at which a nail's bond beyond the plane reaches ``force``.

    None if it first meets a layer with no bond strength given, or the end of the profile.
    """
    assert isinstance(row.member, Nail)
    if force <= 0:
        return row.in_wedge
    for start, end, soil in bonds(section, row.member, row.in_wedge, 1000.0):
        if (qsk := bond_strength(row.member, soil)) is None:
            return None
        per_metre = anchors.pullout_capacity(row.member.bond_diameter, qsk)
        if force <= per_metre * (end - start):
            return start + force / per_metre
        force -= per_metre * (end - start)
    return None
