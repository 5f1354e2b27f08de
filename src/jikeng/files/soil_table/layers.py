"""The ``[[soil]]`` entries of one table."""

import math
import re
from typing import Any

from jikeng.errors import InputError
from jikeng.files.numerals import is_blank
from jikeng.files.soil_table.columns import (
    EXTRAS,
    Pair,
    Plan,
    Source,
    describe_columns,
    plan_columns,
    soil_fault,
)
from jikeng.files.soil_table.depths import thicknesses
from jikeng.files.soil_table.layout import Found
from jikeng.files.soil_table.options import Options
from jikeng.files.soil_table.reading import Reading
from jikeng.files.soil_table.recurring import with_given_occurrences
from jikeng.files.soil_table.rows import ROCK, Stratum, find_strata
from jikeng.files.soil_table.strengths import Strengths, is_filled, is_granular
from jikeng.files.soil_table.values import Ledger
from jikeng.section.naming import KeyName
from jikeng.section.quantities import Label, Quantity, Refusal
from jikeng.section.soils import Soil
from jikeng.words import Text

MOST_FAULTS = 30

_FILL = re.compile(r"填|\bfill\b|made ground")
_WATER = {
    "separate": re.compile("(?:水土)?分算?|separate"),
    "combined": re.compile("(?:水土)?合算?|combined"),
}
# Beyond these a soil is possible, but a slip of the keyboard is likelier.
_USUAL = {"gamma": (12.0, 24.0), "c": (0.0, 150.0), "phi": (0.0, 45.0)}
# A layer has m or k. What the user gives of the one sets the table's other aside.
_SET_ASIDE_BY = {"m": {"k"}, "k": {"m", "a0", "n"}}

Layer = dict[str, Any]


def read_layers(table: Found, options: Options) -> Reading:
    plan = plan_columns(table, options)
    notes = [*table.notes, *plan.notes]
    strata = find_strata(table, plan, options, notes)
    ledger = Ledger(options.pair)
    reader = _Reader(plan, Strengths(table, plan, strata, options), options, ledger)
    soil = []
    absent = []
    for stratum, thickness in zip(
        strata, thicknesses(table, plan, strata, options, ledger, notes), strict=True
    ):
        if thickness == 0 and "thickness" not in stratum.given:
            absent.append(stratum.name)
        else:
            soil += reader.layers(stratum, stratum.given.get("thickness", thickness))
    if ledger.faults:
        raise InputError(ledger.faults[:MOST_FAULTS])
    if not soil:
        raise InputError([soil_fault(table.place, "no_layers")])
    if absent:
        notes.append(Text("soil.absent", layers=absent))
    notes += [*reader.strengths.notes(), *reader.notes(), *ledger.notes()]
    names = [stratum.name for stratum in strata]
    for stratum in strata:
        if stratum.given:
            keys = [KeyName(Soil, key) for key in stratum.given]
            called = stratum.name
            if names.count(called) > 1 and _number(stratum):
                called = f"{stratum.label} {called}"
            notes.append(Text("soil.given", layer=called, keys=keys))
    soil = with_given_occurrences(soil, options, notes)
    labels = [plan.sources[role] for role in ("name", "id", "sub_id", "water") if role in plan.sources]
    return Reading(soil, table.place, describe_columns(table, [*labels, *ledger.used.values()]), notes)


def _number(stratum: Stratum) -> dict[str, str]:
    """The layer's number in the site report. It is only printed, so one that cannot be is left out."""
    if stratum.label in ("", stratum.name):
        return {}
    try:
        return {"number": Label(longest=20).read(stratum.label)}
    except Refusal:
        return {}


class _Reader:
    """Reads the layers in turn, from the top down."""

    def __init__(self, plan: Plan, strengths: Strengths, options: Options, ledger: Ledger) -> None:
        self.plan = plan
        self.strengths = strengths
        self.options = options
        self.ledger = ledger
        self.depth = 0.0
        self.wet_layers: list[str] = []

    def layers(self, stratum: Stratum, thickness: Any) -> list[Layer]:
        """One layer, or two where its strength changes at the water table."""
        try:
            Label().read(stratum.name)
        except Refusal as refusal:
            self.ledger.refuse(stratum, self.plan.sources["name"], refusal)
        head: Layer = {"name": stratum.name, **_number(stratum)}
        if self.options.is_profile:
            head["thickness"] = thickness
        pair = self.strengths.pair_for(stratum)
        head |= self._keys(stratum, {"gamma": self.plan.sources["gamma"]})
        parts = self._strengths(stratum, pair, thickness)
        tail = self.strengths.name_for(stratum, pair) | self._extras(stratum)
        given = {key: value for key, value in stratum.given.items() if key != "thickness"}
        return [head | part | tail | given for part in parts]

    def _strengths(self, stratum: Stratum, pair: Pair, thickness: Any) -> list[Layer]:
        top = self.depth
        self.depth = round(top + _metres(thickness), 6)
        if pair.wet is None or not is_filled(stratum, pair.wet):
            return [self._pair(stratum, pair)]
        water = self.options.water_depth
        is_dry = self.options.pair in ("natural", "first") or (water is not None and self.depth <= water)
        if is_dry and is_filled(stratum, pair):
            return [self._pair(stratum, pair)]
        self.wet_layers.append(stratum.name)
        wet = self._pair(stratum, pair.wet)
        if self.options.pair or not is_filled(stratum, pair) or (water is not None and top >= water):
            return [wet]
        dry = self._pair(stratum, pair)
        if dry == wet:
            return [wet]
        if water is not None:
            return [dry | {"thickness": round(water - top, 6)}, wet | _below(thickness, water - top)]
        # With the water table unknown, the strength under water may serve throughout if it is the lower.
        is_lower = all(wet[key] <= dry[key] for key in wet.keys() & dry.keys())
        if pair.wet.c.column.heading.state != "submerged" or not is_lower:
            self.ledger.refuse(stratum, pair.wet.c, Refusal("soil.two_states"))
        return [wet]

    def notes(self) -> list[Text]:
        if not self.wet_layers:
            return []
        if self.options.water_depth is not None:
            return [Text("soil.wet_below", layers=self.wet_layers, depth=self.options.water_depth)]
        return [Text("soil.wet_throughout", layers=self.wet_layers)]

    def _pair(self, stratum: Stratum, pair: Pair) -> Layer:
        return self._keys(stratum, {"c": pair.c, "phi": pair.phi})

    def _extras(self, stratum: Stratum) -> Layer:
        sources = {key: self.plan.sources[key] for key in ("water", *EXTRAS) if key in self.plan.sources}
        modulus = sources.pop("k", None)
        keys = self._keys(stratum, sources)
        if modulus and "m" not in keys and self._takes_k(stratum, modulus):
            keys |= self._keys(stratum, {"k": modulus})
        elif modulus and not is_blank(stratum.row.text(modulus.number)):
            self.ledger.judge("no_k", stratum, modulus)
        return keys

    def _takes_k(self, stratum: Stratum, source: Source) -> bool:
        """The k that a report gives for a soil comes from a small plate, and is not that of a wall."""
        return "k" in self.options.columns or bool(ROCK.search(stratum.name) or "岩" in source.column.title)

    def _keys(self, stratum: Stratum, sources: dict[str, Source]) -> Layer:
        keys: Layer = {}
        for key, source in sources.items():
            if {key, *_SET_ASIDE_BY.get(key, ())} & set(stratum.given):
                if not is_blank(stratum.row.text(source.number)):
                    self.ledger.judge("overridden", stratum, source)
                continue
            try:
                value = _value(stratum, source, key, self.ledger)
            except Refusal as refusal:
                if key in ("es", "k0", "k"):
                    self.ledger.judge("left_out", stratum, source)
                else:
                    self.ledger.refuse(stratum, source, refusal)
                continue
            if value is not None:
                keys[key] = value
        return keys


def _metres(thickness: Any) -> float:
    """A layer that was not drilled through reaches below any water."""
    try:
        return Quantity("m", 0, 500).read(thickness)
    except Refusal:
        return math.inf


def _below(thickness: Any, above: float) -> Layer:
    if math.isinf(_metres(thickness)):
        return {}
    return {"thickness": round(_metres(thickness) - above, 6)}


def _value(stratum: Stratum, source: Source, key: str, ledger: Ledger) -> float | str | None:
    if key == "water":
        cell = "".join(stratum.row.text(source.number).lower().split())
        method = next((method for method, pattern in _WATER.items() if pattern.fullmatch(cell)), None)
        if method is None and not is_blank(cell):
            raise Refusal("soil.not_water")
        return method
    value = ledger.property_of(stratum, source, key)
    if key not in _USUAL:
        return value
    name = stratum.name.lower()
    if value is None:
        if key != "c" or not (is_granular(name) or _FILL.search(name)):
            raise Refusal("soil.no_value", layer=stratum.name, key=key)
        ledger.judge("no_cohesion", stratum, source, 0.0)
        return 0.0
    if isinstance(value, float) and not _USUAL[key][0] <= value <= _USUAL[key][1] and not ROCK.search(name):
        ledger.judge("unusual", stratum, source, value)
    return value
