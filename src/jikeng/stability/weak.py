"""The weak layers along which a slip surface may run (4.2.3-2, 5.1.1-4)."""

from collections.abc import Iterator
from itertools import groupby

from jikeng.ground.strata import weight
from jikeng.section.model import Section
from jikeng.section.soils import Layer, Soil
from jikeng.standards.angles import tan

# A layer is weak if it is soft, or has less than this share of the strength of the layer over it.
WEAK_SHARE = 0.75
MOST_WEAK_LAYERS = 3
# Planes deeper than this many times the depth that surfaces must reach are left to the circles.
PLANE_REACH = 3.0


def weak_planes(section: Section, depth: float) -> list[float]:
    """The depths of the planes along the weakest layers at or under ``depth``."""
    weak = []
    for (top, bottom, soil), drops in _weak_layers(section, PLANE_REACH * depth):
        if bottom >= depth and (soil.is_soft or top >= depth or bottom < section.base):
            planes = [bottom, top + 1e-3] if drops and top > depth else [bottom]
            weak.append((_rank(section, soil, bottom), [z for z in planes if z <= PLANE_REACH * depth]))
    return sorted(z for _, planes in sorted(weak)[:MOST_WEAK_LAYERS] for z in planes)


def seams(section: Section, depth: float) -> list[float]:
    """The feet of the weakest layers that crop out in a face of this depth."""
    found = (layer for layer, _ in _weak_layers(section, depth) if layer.bottom < depth)
    weak = sorted((_rank(section, soil, bottom), bottom) for _, bottom, soil in found)
    return sorted(bottom for _, bottom in weak[:MOST_WEAK_LAYERS])


def _strength(section: Section, soil: Soil, stress: float, z: float) -> float:
    water = section.gamma_w * max(z - section.water_table, 0.0) * (soil.water == "separate")
    return soil.c + max(stress - water, 0.0) * tan(soil.phi)


def _rank(section: Section, soil: Soil, foot: float) -> float:
    return _strength(section, soil, weight(section, 0.0, foot, section.water_table), foot) / foot


def _weak_layers(section: Section, deepest: float) -> Iterator[tuple[Layer, bool]]:
    """Each that starts above ``deepest``, and whether strength drops at its top."""
    # A stratum that the file splits into like layers is one, or the plane along its foot would be lost.
    alike = groupby(section.layers, lambda layer: (layer.soil.c, layer.soil.phi, layer.soil.is_soft))
    layers = [run[0]._replace(bottom=run[-1].bottom) for run in (list(run) for _, run in alike)]
    over, previous = layers[0].soil, layers[0].soil
    for layer in layers:
        top, _, soil = layer
        if top > deepest:
            break
        stress = weight(section, 0.0, top, section.water_table)
        here, above, before = (_strength(section, each, stress, top) for each in (soil, previous, over))
        # Below a drop, soil that is no stronger is still measured against the layer over the drop.
        if here > above or above >= WEAK_SHARE * before:
            over, before = previous, above
        previous, drops = soil, here < WEAK_SHARE * before
        if soil.is_soft or drops:
            yield layer, drops
