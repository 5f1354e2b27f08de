"""Questions about the undisturbed layers."""

from collections.abc import Callable, Iterator

from jikeng.section.model import Section
from jikeng.section.soils import Layer, Soil

# A boundary nearer than this to the base of a wall or a block may lie on either side of it, m.
NEAR = 0.5


def layers_between(section: Section, top: float, bottom: float) -> Iterator[Layer]:
    """The layers, trimmed to a range of depth."""
    for layer in section.layers:
        upper, lower = max(layer.top, top), min(layer.bottom, bottom)
        if lower > upper:
            yield Layer(upper, lower, layer.soil)


def soil_below(section: Section, depth: float) -> Soil:
    """The soil just below a depth. The last layer stands for whatever lies under the profile."""
    return next((layer.soil for layer in section.layers if layer.bottom > depth), section.soil[-1])


def soil_above(section: Section, depth: float) -> Soil:
    return next((layer.soil for layer in section.layers if layer.bottom >= depth), section.soil[-1])


def weighted(section: Section, top: float, bottom: float, value: Callable[[Soil], float]) -> float:
    """The mean of a soil property by thickness."""
    layers = list(layers_between(section, top, bottom))
    if not layers:
        return value(soil_below(section, top))
    return sum((b - a) * value(soil) for a, b, soil in layers) / (layers[-1].bottom - layers[0].top)


def softness(section: Section, top: float, bottom: float) -> int:
    """The worst ground in a range of depth: 0 ordinary, 1 mucky soil, 2 muck."""
    return max((soil.is_soft + soil.is_muck for *_, soil in layers_between(section, top, bottom)), default=0)


def weight(section: Section, top: float, bottom: float, water: float) -> float:
    """The total weight of a column of soil, saturated below the depth ``water``."""
    total = 0.0
    for upper, lower, soil in layers_between(section, top, bottom):
        level = min(max(water, upper), lower)
        total += (level - upper) * soil.gamma + (lower - level) * soil.wet_gamma
    return total
