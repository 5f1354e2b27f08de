"""A table of properties as ``[[stratum]]`` entries. It needs no thickness."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from jikeng.errors import Fault, InputError
from jikeng.files.grids import Grid, read_grids, shown
from jikeng.files.site_tables.labels import split_number
from jikeng.files.soil_table.options import Options, parse_options
from jikeng.files.soil_table.rows import layer_key
from jikeng.files.soil_table.search import read_from
from jikeng.words import Text

# The options of a soil table that mean something without thicknesses.
OPTIONS = ("sheet", "row", "strength", "pair", "columns")


@dataclass(frozen=True)
class Strata:
    # Each has a ``number``: the table's, or else its name.
    strata: list[dict[str, Any]]
    # Where the headings stand, how each column was read, and every judgement made.
    place: Text
    columns: list[Text]
    notes: list[Text]


def read_strata(content: bytes | str, name: str, options: Mapping[str, object] | None = None) -> Strata:
    """The strata in a file's bytes, or in pasted text. ``options`` are the keys of ``strata_table``."""
    return strata_of(read_grids(content, name), name, parse_options(options or {}, allowed=OPTIONS))


def strata_of(grids: list[Grid], name: str, options: Options) -> Strata:
    reading = read_from(grids, name, replace(options, is_profile=False))
    strata: dict[str, dict[str, Any]] = {}
    faults = []
    for layer in map(_numbered, reading.soil):
        # A table of many boreholes may repeat a stratum's properties in each.
        first = strata.setdefault(layer_key(layer["number"]), layer)
        keys = [key for key in {**first, **layer} if key != "number" and first.get(key) != layer.get(key)]
        if keys:
            cause = Text("site_tables.two_strata", number=shown(layer["number"]), keys=keys)
            faults.append(Fault(reading.place, cause, Text("site_tables.two_strata_mend")))
    if faults:
        raise InputError(faults[:10], name)
    return Strata(list(strata.values()), reading.place, reading.columns, reading.notes)


def _numbered(layer: dict[str, Any]) -> dict[str, Any]:
    """A number that stands before the name is the stratum's own. A column beside it only counts the rows."""
    number, name = split_number(layer["name"])
    identity = {"number": number or layer.get("number", name), "name": name or number}
    return identity | layer | identity
