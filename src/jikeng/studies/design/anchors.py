"""Sizes one row of anchors for the force that it draws."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from jikeng.beam.mesh import Array
from jikeng.checks import anchors, nails
from jikeng.checks.details.anchor_tests import tendon_limit
from jikeng.checks.limits import limit_of, override_for
from jikeng.checks.ties import AnchorNeed, usable_share
from jikeng.records import Working
from jikeng.section.model import Section
from jikeng.section.supports import Anchor
from jikeng.stability.site import Bond, bonds
from jikeng.standards.angles import sin
from jikeng.standards.jgj120 import anchors as clauses
from jikeng.standards.materials import STRAND_AREA, STRAND_STRENGTH
from jikeng.studies.design.dimensions import Dimension, Sizes
from jikeng.studies.design.site import longest_of
from jikeng.studies.design.views import View

PRELOAD_STEP = 5.0
# A preload is left alone while its share of the force is this near the aim, from below and from above.
_BAND = (0.005, 0.015)
# About this much of a change of preload stays in the anchor. It only speeds the iteration up.
_RETAINED = 0.6


def anchor_needs(view: View) -> dict[str, AnchorNeed]:
    """By name. The anchors of a nailed wall have no analysis."""
    if view.section.wall.is_cut_face:
        return {need.anchor.name: need for need in nails.anchor_needs(view.section)}
    return {need.anchor.name: need for need in anchors.needs(view.case)}


class InGround(NamedTuple):
    """One row in one borehole. ``needs`` are those of each spring model, the file's first."""

    section: Section
    needs: Sequence[AnchorNeed]

    @property
    def force(self) -> float:
        return max(need.demand.characteristic for need in self.needs)

    @property
    def plane(self) -> float:
        return max(need.slip_plane for need in self.needs)


def sized(grounds: Sequence[InGround], own: Mapping[str, Dimension], plan: Sizes) -> Sizes:
    """The preload follows the file's spring model, in the borehole where the force is greatest."""
    section = grounds[0].section
    anchor = grounds[0].needs[0].anchor
    forces = [ground.force for ground in grounds]
    sizes: Sizes = {}
    if "preload" in own:
        place = own["preload"].place
        retained = 0.0 if section.wall.is_cut_face else _RETAINED
        greatest = max(ground.needs[0].demand.characteristic for ground in grounds)
        sizes[place] = _preload(anchor, greatest, plan[place], retained)
        forces = [max(force + retained * (sizes[place] - anchor.preload), sizes[place]) for force in forces]
    forces = [force / section.design.utilisation for force in forces]
    force = max(forces)
    if "strands" in own:
        place = own["strands"].place
        sizes[place] = own["strands"].reaching(max(_strands(section, anchor, force), plan[place]))
    if "bar" in own:
        place = own["bar"].place
        sizes[place] = _bar_rung(section, anchor, force, own["bar"], plan[place])

    def lengths(key: str, least: float) -> Array:
        if key not in own:
            return np.array([getattr(anchor, key)])
        dimension = own[key]
        first = dimension.reaching(max(plan[dimension.place], least))
        return np.arange(first, dimension.most + 1e-9, dimension.step)

    plane = max(ground.plane for ground in grounds)
    frees = lengths("free_length", clauses.least_free_length(plane) / section.design.utilisation)
    grouted = lengths("bond_length", clauses.SHORTEST_BOND)
    pulls = []
    for ground, own_force in zip(grounds, forces, strict=True):
        pull = own_force * max(_pullout_factor(section, need) for need in ground.needs)
        pulls.append(max(pull, anchor.test_load or 0.0))
    free, bond = _lengths(grounds, pulls, frees, grouted)
    found = {"free_length": free, "bond_length": bond}
    return sizes | {own[key].place: length for key, length in found.items() if key in own}


def _pullout_factor(section: Section, need: AnchorNeed) -> float:
    """That of an override, if there is one. In a nailed wall the check is in kN, and has no such factor."""
    override = override_for(section, clauses.PULLOUT.id, need.anchor.name, need.demand.stage)
    if override is None or override.limit is None or section.wall.is_cut_face:
        return need.pullout_factor
    return max(limit_of(section, override, ""), 1.0)


def _strands(section: Section, anchor: Anchor, force: float) -> float:
    """How many would just carry this characteristic force."""
    each = clauses.tendon_capacity(STRAND_STRENGTH[anchor.strand_grade], STRAND_AREA[anchor.strand_diameter])
    count = section.gamma_0 * section.axial_gamma_f * force / each
    tested = (anchor.test_load or 0.0) / section.design.utilisation
    return max(
        count / usable_share(section, math.ceil(count)),
        tested / tendon_limit(anchor.but(strands=1), Working()),
    )


def _bar_rung(section: Section, anchor: Anchor, force: float, bars: Dimension, least: float) -> int:
    """The first tendon that carries this characteristic force, or else the last."""
    for rung in range(int(least), len(bars.ladder)):
        tendon = anchor.but(**bars.ladder[rung])
        capacity = clauses.tendon_capacity(tendon.tendon_steel.design, tendon.tendon_area or 0.0)
        if (anchor.test_load or 0.0) / section.design.utilisation > tendon_limit(tendon, Working()):
            continue
        if section.gamma_0 * section.axial_gamma_f * force <= capacity * usable_share(section, tendon.bars):
            break
    return rung


def _preload(anchor: Anchor, force: float, share: float, retained: float) -> float:
    preload = anchor.preload
    if (share - _BAND[0]) * force <= preload <= max((share + _BAND[1]) * force, share * force + PRELOAD_STEP):
        return preload
    steps = (share * force - preload) / (1 - share * retained) / PRELOAD_STEP
    steps = max(round(steps), 1) if steps > 0 else min(round(steps), -1)
    return max(min(preload + steps * PRELOAD_STEP, anchor.capacity or 2e4), 0.0)


def _lengths(
    grounds: Sequence[InGround], pulls: Sequence[float], frees: Array, grouted: Array
) -> tuple[float, float]:
    """The shortest pair that holds each pull and lies where the code allows, or else the nearest to that."""
    anchor = grounds[0].needs[0].anchor
    free, bond = (grid.ravel() for grid in np.meshgrid(frees, grouted, indexing="ij"))
    end = free + bond
    buildable = end <= longest_of(grounds[0].section, anchor) + 1e-9
    lack = np.zeros(end.shape)
    soft = np.zeros(end.shape, dtype=bool)
    for ground, pull in zip(grounds, pulls, strict=True):
        # Only bond beyond the slip plane holds (4.7.4).
        start = np.minimum(np.maximum(free, ground.plane), end)
        layers = bonds(ground.section, anchor, 0.0, float(end.max()))
        unknown = _along(layers, [layer.soil.qsk is None for layer in layers], start, end)
        buildable &= (end <= (layers[-1].end if layers else 0.0) + 1e-9) & (unknown < 1e-9)

        grip = _along(layers, [layer.soil.qsk or 0.0 for layer in layers], start, end)
        capacity = grip * clauses.pullout_capacity(anchor.hole_diameter or 0.0, 1.0)
        lack = np.maximum(lack, (pull - capacity.round(6)) * (capacity < pull * (1 - 1e-9)))
        avoided = [layer.soil.is_soft and not anchor.soft_soil_treated for layer in layers]
        soft |= _along(layers, avoided, free, end) > 5e-7
    if not buildable.any():
        return float(frees[0]), float(grouted[0])

    shallow = anchor.depth + free * sin(anchor.angle) < clauses.LEAST_COVER * (1 - 1e-9)
    # The last of these decides first. Pairs that tie stay in their order, with the shortest first.
    best = np.lexsort((shallow, lack, soft, lack > 0, ~buildable))[0]
    return float(free[best]), float(bond[best])


def _along(layers: Sequence[Bond], values: Sequence[float], start: Array, end: Array) -> Array:
    """The sum of each layer's value times its length, between two distances from the head."""
    edges = [0.0, *(layer.end for layer in layers)]
    sums = np.concatenate([[0.0], np.cumsum(np.diff(edges) * values)])
    total: Array = np.interp(end, edges, sums) - np.interp(start, edges, sums)
    return total
