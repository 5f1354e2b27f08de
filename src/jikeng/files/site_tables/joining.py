"""Finds the stratum of each layer of a log: by its number, or by its name where either lacks one."""

import re
from typing import Any

from jikeng.errors import Fault, InputError
from jikeng.files.grids import shown
from jikeng.files.site_tables.logs import Borehole
from jikeng.files.site_tables.survey import MOST_FAULTS, Entry
from jikeng.files.soil_table.rows import layer_key
from jikeng.section.kinds import kind_by_name, names_soft_soil
from jikeng.section.quantities import Refusal
from jikeng.words import Text

Stratum = dict[str, Any]

# A name that starts so is that of a muck. A description may only mention one.
_MUCK = re.compile("淤泥|泥炭")


def with_known_strata(
    boreholes: list[Borehole], strata: list[Stratum], notes: list[Text]
) -> list[dict[str, Any]]:
    """``[[borehole]]`` entries whose logs spell each stratum as the strata do."""
    if not strata:
        return [borehole.entry() for borehole in boreholes]
    index = _Index(strata)
    faults: dict[tuple[str, str], Fault] = {}
    renamed: dict[tuple[str, str], Text] = {}
    entries = []
    for borehole in boreholes:
        log = []
        for layer, foot in borehole.layers:
            try:
                stratum = index.find(layer, borehole.name)
            except Refusal as why:
                faults.setdefault((layer.number, layer.name), Fault(layer.place, why.cause, why.mend))
                continue
            if _has_other_name(layer, stratum):
                blanks = {"number": layer.number, "logged": shown(layer.name), "name": stratum["name"]}
                renamed[layer.number, layer.name] = Text("site_tables.renamed", **blanks)
            log.append([_number(stratum), foot])
        entries.append(borehole.entry() | ({"log": log} if log else {}))
    if faults:
        raise InputError(list(faults.values())[:MOST_FAULTS])
    if renamed:
        notes.append(Text("site_tables.other_names", strata=list(renamed.values())[:10]))
    return entries


def _number(stratum: Stratum) -> str:
    return str(stratum.get("number", stratum.get("name", "")))


def _has_other_name(layer: Entry, stratum: Stratum) -> bool:
    """A log may describe a stratum at more length than the table names it, but not as a softer soil."""
    own = str(stratum.get("name", ""))
    if own in ("", _number(stratum)):
        return False
    if names_soft_soil(layer.name) and not names_soft_soil(own):
        return True
    logged = layer_key(layer.name)
    name = layer_key(own)
    return logged not in name and name not in logged


def _is_muck_in_log_alone(layer: Entry, stratum: Stratum) -> bool:
    own = str(stratum.get("name", ""))
    return bool(_MUCK.match(layer.name) and kind_by_name(own) and not names_soft_soil(own))


class _Index:
    def __init__(self, strata: list[Stratum]) -> None:
        self.by_number = {layer_key(_number(stratum)): stratum for stratum in strata}
        self.by_name: dict[str, list[Stratum]] = {}
        for stratum in strata:
            self.by_name.setdefault(layer_key(str(stratum.get("name", ""))), []).append(stratum)

    def find(self, layer: Entry, borehole: str) -> Stratum:
        blanks = {"borehole": shown(borehole), "layer": shown(f"{layer.number} {layer.name}")}
        namesakes = self.by_name.get(layer_key(layer.name), []) if layer.name else []
        stratum = self.by_number.get(layer_key(layer.number)) if layer.number else None
        if stratum is not None and namesakes and _has_other_name(layer, stratum):
            # The two tables count differently, as when one column of numbers only counts its rows.
            other = _number(namesakes[0])
            raise Refusal("site_tables.other_number", name=stratum["name"], other=other, **blanks)
        if stratum is not None and _is_muck_in_log_alone(layer, stratum):
            raise Refusal("site_tables.softer", name=stratum["name"], **blanks)
        if stratum is not None:
            return stratum
        if layer.number:
            # ②1 is not ②, though they share a name.
            namesakes = [each for each in namesakes if _number(each) == each["name"]]
        if len(namesakes) > 1:
            raise Refusal("site_tables.namesakes", numbers=list(map(_number, namesakes)), **blanks)
        if not namesakes:
            known = [shown(_number(each)) for each in self.by_number.values()][:30]
            raise Refusal("site_tables.unknown_stratum", known=known, **blanks)
        return namesakes[0]
