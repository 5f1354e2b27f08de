"""A section's own figures for layers that come from a section file, a soil table or the defaults."""

from collections.abc import Mapping, Sequence
from typing import Any

from jikeng.project.numbers import folded

Layer = Mapping[str, Any]


def names_of(layer: Layer) -> list[str]:
    """What it may be called under ``layer``: its number, or its name."""
    return [str(layer[key]) for key in ("number", "name") if layer.get(key)]


def position_of(name: str, soil: Sequence[Layer]) -> int | None:
    """None unless just one layer is called so."""
    found = [index for index, layer in enumerate(soil) if folded(name) in map(folded, names_of(layer))]
    return found[0] if len(found) == 1 else None


def with_figures(soil: Sequence[Layer], figures: Mapping[str, Layer]) -> list[Layer]:
    layers = list(soil)
    for name, keys in figures.items():
        index = position_of(name, soil)
        if index is not None:
            layers[index] = {**layers[index], **keys}
    return layers


def is_tables(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, Mapping) for each in value)


def is_figures(value: object) -> bool:
    return isinstance(value, Mapping) and is_tables(list(value.values()))
