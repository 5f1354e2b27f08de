"""Lays a section's own keys over the defaults, or over its file."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from jikeng.errors import Place
from jikeng.project.records import Concern
from jikeng.section.model import Section
from jikeng.section.quantities import Refusal
from jikeng.section.table import keys_of, table_for
from jikeng.section.worked_out import rivals_of
from jikeng.words import Text

# To lose one of these from under a section's own list could only make it look safer.
_ADVERSE_LISTS = ("load", "neighbour", "aquifer")


def merged(under: Mapping[str, Any], over: Mapping[str, Any], place: Place = ()) -> dict[str, Any]:
    """Tables merge key by key. A list, or a table of another kind, takes the place of the one under it."""
    result = dict(under)
    for key in over:
        for rival in rivals_of((*place, key)):
            result.pop(str(rival[-1]), None)
    for key, value in over.items():
        below = result.get(key)
        if isinstance(value, Mapping) and isinstance(below, Mapping) and _same_kind(key, below, value):
            result[key] = merged(below, value, (*place, key))
        else:
            result[key] = value
    return result


def _same_kind(key: str, under: Mapping[str, Any], over: Mapping[str, Any]) -> bool:
    if key == "wall" and "type" in under and "type" in over:
        wall = keys_of(Section)["wall"]
        return table_for(wall, under) is table_for(wall, over)
    return "kind" not in under or over.get("kind", under["kind"]) == under["kind"]


def without(data: Mapping[str, Any], keys: Sequence[str]) -> dict[str, Any]:
    """Each key is a name such as "water" or "wall.capping". Raises ``Refusal``."""
    result = dict(data)
    for key in keys:
        *way, last = key.split(".")
        holder = result
        for name in way:
            if not isinstance(holder.get(name), Mapping):
                raise Refusal("project.not_inherited", name=key)
            holder[name] = dict(holder[name])
            holder = holder[name]
        if holder.pop(last, None) is None:
            raise Refusal("project.not_inherited", name=key)
    return result


def lost_from(under: Mapping[str, Any], over: Mapping[str, Any]) -> Iterator[Concern]:
    for key in _ADVERSE_LISTS:
        inherited = under.get(key)
        own = over.get(key)
        if (
            isinstance(inherited, list)
            and isinstance(own, list)
            and any(each not in own for each in inherited)
        ):
            yield Concern("replaced", Text(f"project.concern.replaced.{key}"))
