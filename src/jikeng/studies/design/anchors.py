"""Sizes the anchors and finds their forces together, since each depends on the other."""

import math
from collections.abc import Iterator, Mapping, Sequence

from jikeng.checks.anchor_layout import soft_bond
from jikeng.checks.limits import limit_of, override_for
from jikeng.checks.ties import AnchorNeed, usable_share
from jikeng.section.model import Section
from jikeng.section.supports import Anchor
from jikeng.stability.site import bonds
from jikeng.standards.angles import sin
from jikeng.standards.jgj120 import anchors as clauses
from jikeng.standards.materials import STRAND_AREA, STRAND_STRENGTH
from jikeng.studies.design.dimensions import Dimension, Sizes
from jikeng.studies.design.trials import Bench, Trial

PRELOAD_STEP = 5.0
FIRST_GUESS = {"free_length": 8.0, "bond_length": 10.0, "strands": 3, "preload": 0.0}
# A preload is left alone while its share of the force is this near the aim, from below and from above.
_BAND = (0.005, 0.015)
# About this much of a change of preload stays in the anchor. It only speeds the iteration up.
_RETAINED = 0.6
# Rounding can make sizes go round in a circle. After the first count they only grow.
_FREE_ROUNDS, _MOST_ROUNDS = 12, 20


def settle(bench: Bench, dimensions: Sequence[Dimension], plan: Sizes, guess: Sizes) -> Trial:
    """The trial in which each anchor is just enough for the force that it then draws.

    For an anchor, ``plan`` holds the least that each size may be, and the share to aim its preload at.
    """
    anchors: dict[int, dict[str, Dimension]] = {}
    for dimension in dimensions:
        if dimension.place[0] == "support":
            anchors.setdefault(int(dimension.place[1]), {})[dimension.key] = dimension
    sizes = dict(plan)
    for dimension in (dimension for own in anchors.values() for dimension in own.values()):
        place = dimension.place
        sizes[place] = guess[place] if dimension.key == "preload" else max(guess[place], plan[place])
    trial = bench.trial(sizes)
    for rounds in range(_MOST_ROUNDS if anchors else 0):
        sizes = dict(trial.sizes)
        for index, own in anchors.items():
            need = trial.anchor_needs[trial.section.support[index].name]
            for place, size in _sized(trial.section, need, own, plan).items():
                sizes[place] = size if rounds < _FREE_ROUNDS else max(size, sizes[place])
        if sizes == trial.sizes:
            break
        trial = bench.trial(sizes)
    return trial


def _sized(section: Section, need: AnchorNeed, own: Mapping[str, Dimension], plan: Sizes) -> Sizes:
    anchor = need.anchor
    force = need.demand.characteristic
    sizes: Sizes = {}
    if "preload" in own:
        place = own["preload"].place
        retained = 0.0 if section.wall.is_cut_face else _RETAINED
        sizes[place] = _preload(anchor, force, plan[place], retained)
        force = max(force + retained * (sizes[place] - anchor.preload), sizes[place])
    if "strands" in own:
        place = own["strands"].place
        sizes[place] = own["strands"].reaching(max(_strands(section, anchor, force), plan[place]))

    def lengths(key: str, least: float) -> list[float]:
        if key not in own:
            return [getattr(anchor, key)]
        first = own[key].reaching(max(plan[own[key].place], least))
        return [length for length in own[key].values if length >= first]

    frees = lengths("free_length", clauses.least_free_length(need.slip_plane))
    grouted = lengths("bond_length", clauses.SHORTEST_BOND)
    free, bond = _lengths(
        section, anchor, frees, grouted, force * _pullout_factor(section, need), need.slip_plane
    )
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
    return count / usable_share(section, math.ceil(count))


def _preload(anchor: Anchor, force: float, share: float, retained: float) -> float:
    preload = anchor.preload
    if (share - _BAND[0]) * force <= preload <= max((share + _BAND[1]) * force, share * force + PRELOAD_STEP):
        return preload
    steps = (share * force - preload) / (1 - share * retained) / PRELOAD_STEP
    steps = max(round(steps), 1) if steps > 0 else min(round(steps), -1)
    return max(min(preload + steps * PRELOAD_STEP, 2e4 if anchor.capacity is None else anchor.capacity), 0.0)


def _lengths(
    section: Section, anchor: Anchor, frees: list[float], grouted: list[float], need: float, plane: float
) -> tuple[float, float]:
    """The shortest pair that holds ``need`` and lies where the code allows, or else the nearest to that."""
    ranked = [((True, True, 0.0, True), frees[0], grouted[0])]
    avoided = not anchor.soft_soil_treated and any(soil.is_soft for soil in section.soil)
    for free, bond, capacity in _pairs(section, anchor, frees, grouted, plane):
        weak = capacity < need * (1 - 1e-9)
        soft = avoided and any(soft_bond(section, anchor, free, bond))
        shallow = clauses.cover(anchor.depth, free, anchor.angle) < clauses.LEAST_COVER * (1 - 1e-9)
        if not (weak or soft or shallow):
            return free, bond
        ranked.append(((weak, soft, -round(capacity, 6) * weak, shallow), free, bond))
    return min(ranked)[1:]


def _pairs(
    section: Section, anchor: Anchor, frees: list[float], grouted: list[float], plane: float
) -> Iterator[tuple[float, float, float]]:
    """Each free and bond length that can be built, with what its bond beyond the plane holds."""
    dip = sin(anchor.angle)
    reach = min(section.design.longest_anchor, (section.base - anchor.depth) / dip if dip > 1e-6 else 1e9)
    for free in frees:
        layers = bonds(section, anchor, max(free, plane), free + grouted[-1])
        for bond in grouted:
            crossed = [(soil.qsk, min(end, free + bond) - start) for start, end, soil in layers]
            crossed = [(qsk, length) for qsk, length in crossed if length > 1e-9]
            if free + bond > reach + 1e-9 or any(qsk is None for qsk, _ in crossed):
                break
            grip = sum((qsk or 0.0) * length for qsk, length in crossed)
            yield free, bond, clauses.pullout_capacity(anchor.hole_diameter or 0.0, grip)
