"""A stratum that recurs in one profile. Under ``layer``, "②#2" is the second time that ② comes."""

from typing import Any

from jikeng.errors import InputError
from jikeng.files.soil_table.options import Options
from jikeng.files.soil_table.rows import OCCURRENCE, layer_key, ways_to_name
from jikeng.section.naming import KeyName
from jikeng.section.soils import Soil
from jikeng.section.table import fault
from jikeng.words import Text


def positions_of(name: str, soil: list[dict[str, Any]]) -> list[int]:
    """The layers that a key of ``layer`` stands for."""
    wanted = layer_key(OCCURRENCE.sub("", name))
    found = [
        index
        for index, layer in enumerate(soil)
        if wanted in ways_to_name(str(layer.get("number", "")), str(layer["name"]))
    ]
    occurrence = OCCURRENCE.search(name)
    if occurrence is None:
        return found
    return found[int(occurrence[1]) - 1 :][:1]


def with_given_occurrences(
    soil: list[dict[str, Any]], options: Options, notes: list[Text]
) -> list[dict[str, Any]]:
    changed = list(soil)
    for name, keys in options.layer.items():
        if not OCCURRENCE.search(name):
            continue
        positions = positions_of(name, soil)
        if not positions:
            names = [layer.get("number", layer["name"]) for layer in soil[:30]]
            raise InputError([fault(("layer", name), None, "soil.no_layer", layers=names)])
        aside = {
            rival for key, rival in (("m", "k"), ("k", "m"), ("c", "test"), ("phi", "test")) if key in keys
        }
        kept = {key: value for key, value in changed[positions[0]].items() if key not in aside}
        changed[positions[0]] = kept | dict(keys)
        notes.append(Text("soil.given", layer=name, keys=[KeyName(Soil, key) for key in keys]))
    return changed
