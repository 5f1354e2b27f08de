"""Where a change to one layer of a linked table is written, so that the link stays."""

from collections.abc import Mapping
from typing import Any

from jikeng.files.soil_table.recurring import positions_of
from jikeng.files.soil_table.rows import OCCURRENCE, layer_key, ways_to_name

Layer = dict[str, Any]
# The keys of ``[[soil]]`` under ``soil_table.layer``, by a layer's number or name.
Overrides = Mapping[str, Mapping[str, Any]]


def override_names(soil: list[Layer], overrides: Overrides) -> list[str]:
    """For each layer, the name under ``soil_table.layer`` that reaches it alone, and wins over any other."""
    return [_name_for(index, soil, overrides) for index in range(len(soil))]


def _name_for(index: int, soil: list[Layer], overrides: Overrides) -> str:
    layer = soil[index]
    own = str(layer.get("number", layer["name"]))
    for name, keys in overrides.items():
        # The table knows a layer only as it calls it itself.
        if str(keys.get("number", None if "number" in layer else keys.get("name"))) == own:
            return name
    alike = positions_of(own, soil)
    present = [name for name in overrides if positions_of(name, soil) == [index]]
    for name in present:
        if OCCURRENCE.search(name):
            return name
    if len(alike) > 1:
        return f"{own}#{alike.index(index) + 1}"
    if "number" not in layer:
        return present[-1] if present else own
    renaming = [name for name, keys in overrides.items() if keys.get("name") == layer["name"]]
    for name in renaming:
        if name.startswith(f"{own} "):
            return name
    for way in reversed(ways_to_name(own, str(layer["name"]))):
        for name in present:
            if layer_key(name) == way:
                return name
    if renaming:
        return own
    # With its name beside its number, a figure cannot pass to another soil when the table is renumbered.
    return f"{own} {layer['name']}"


def overrides_for(before: list[Layer], after: list[Layer], overrides: Overrides) -> Overrides | None:
    """The overrides that turn one list of layers into the other.

    None where no override can: a layer is added, taken out or moved, or loses a figure of the table's.
    """
    if len(before) != len(after):
        return None
    result = {name: dict(keys) for name, keys in overrides.items()}
    for old, new, name in zip(before, after, override_names(before, overrides), strict=True):
        new = {key: value for key, value in new.items() if value is not None}
        is_another = _identity(new) != _identity(old) and _identity(new) in map(_identity, before)
        if is_another or "foot" in new:
            return None
        keys = result.get(name, {}) | {key: value for key, value in new.items() if old.get(key) != value}
        for key in old.keys() - new.keys():
            # A layer's own m or k sets the table's other one aside.
            is_replaced = key in ("m", "k") and bool({"m", "k"} & new.keys())
            if keys.pop(key, None) is None and not is_replaced:
                return None
        if keys:
            result[name] = keys
        else:
            result.pop(name, None)
    return result


def _identity(layer: Layer) -> tuple[object, object]:
    return layer.get("number"), layer.get("name")
