"""The weak layers along which a slip surface may run (4.2.3-2, 5.1.1-4).

A layer is weak by its figures, or because the file states that it is soft. Its name does not count.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from jikeng.ground.strata import weight
from jikeng.section.model import Section
from jikeng.section.soils import Layer, Soil
from jikeng.standards.angles import tan

# A layer is weak if it has less than this share of the strength of the soil over it.
SHARE_OF_OVER = 0.75
# Or of the soil under it. Most ground grows stronger with depth, so that contrast must be sharper.
SHARE_OF_UNDER = 0.5
MOST_PLANES = 8
# A plane this close to a weaker one adds nothing, m.
SAME_PLANE = 0.05
# Planes deeper than this many times the depth that surfaces must reach are left to the circles.
PLANE_REACH = 3.0
# A plane along the top of a layer lies this far inside it, m.
_INSIDE = 1e-3


class _Weak(NamedTuple):
    """``drops`` says that stronger soil lies over it."""

    layer: Layer
    drops: bool


def weak_planes(section: Section, depth: float) -> list[float]:
    """The depths of the planes in the weakest layers at or under ``depth``."""
    reach = PLANE_REACH * depth
    planes = []
    for (top, bottom, soil), drops in _weak_layers(section, reach):
        if bottom < depth:
            continue
        planes.append((soil, min(bottom, reach)))
        if drops:
            planes.append((soil, min(max(top, depth) + _INSIDE, bottom)))
    return _weakest(section, planes)


def seams(section: Section, depth: float) -> list[float]:
    """The feet of the weakest layers that crop out in a face of this depth."""
    layers = [weak.layer for weak in _weak_layers(section, depth)]
    return _weakest(section, [(layer.soil, layer.bottom) for layer in layers if layer.bottom < depth])


def _weakest(section: Section, planes: list[tuple[Soil, float]]) -> list[float]:
    water = section.highest_water
    kept: list[float] = []
    for _, z in sorted((_strength(section, water, soil, z) / z, z) for soil, z in planes):
        if all(abs(z - other) > SAME_PLANE for other in kept):
            kept.append(z)
    return sorted(kept[:MOST_PLANES])


def _strength(section: Section, water: float, soil: Soil, z: float) -> float:
    """The shear strength that a soil would have on a level plane at z, with the water table at ``water``."""
    stress = weight(section, 0.0, z, water)
    if soil.has_pore_pressure:
        stress -= section.gamma_w * max(z - water, 0.0)
    return soil.c + max(stress, 0.0) * tan(soil.phi)


def _strata(section: Section) -> list[Layer]:
    """A stratum that the file splits into like layers is one."""
    strata = []
    for _, alike in groupby(section.layers, _likeness):
        layers = list(alike)
        strata.append(layers[0]._replace(bottom=layers[-1].bottom))
    return strata


def _likeness(layer: Layer) -> tuple[float, float, bool, bool]:
    return layer.soil.c, layer.soil.phi, layer.soil.has_pore_pressure, _is_soft(layer.soil)


def _weak_layers(section: Section, deepest: float) -> Iterator[_Weak]:
    """Each that starts above ``deepest``, with the water as it starts and at its highest."""
    for water in {section.water_table, section.highest_water}:
        yield from _weak_in_water(section, water, deepest)


def _weak_in_water(section: Section, water: float, deepest: float) -> Iterator[_Weak]:
    strata = _strata(section)
    for index, layer in enumerate(strata):
        if layer.top >= deepest:
            break
        soil = layer.soil
        drops = _is_weaker(section, water, soil, layer.top, strata[:index][::-1], SHARE_OF_OVER)
        rises = _is_weaker(section, water, soil, layer.bottom, strata[index + 1 :], SHARE_OF_UNDER)
        if drops or rises or _is_soft(soil):
            yield _Weak(layer, drops)


def _is_soft(soil: Soil) -> bool:
    """As the file states, or by the figures."""
    return soil.but(name="").is_soft


def _is_weaker(
    section: Section, water: float, soil: Soil, z: float, beyond: list[Layer], share: float
) -> bool:
    """Whether the layers beyond a boundary, nearest first, grow clearly stronger before any is weaker.

    So a thin layer of middling strength hides no contrast.
    """
    own = _strength(section, water, soil, z)
    for layer in beyond:
        other = _strength(section, water, layer.soil, z)
        if own < share * other:
            return True
        if other < own:
            return False
    return False
