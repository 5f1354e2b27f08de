"""What a user may say about how to read a table."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from jikeng.errors import Fault, InputError, Place
from jikeng.files.soil_table.headings import TESTS
from jikeng.files.soil_table.units import BASE_UNITS
from jikeng.section.model import MOST
from jikeng.section.notation import is_open_ended
from jikeng.section.quantities import GROUND_LEVEL, Choice, Count, Kind, Label, Quantity, Refusal, Several
from jikeng.section.soils import Soil
from jikeng.section.table import as_typed, fault, keys_of

SKIP = "none"
PAIRS = ("natural", "saturated", "first", "second")
ROLES = ("name", *(role for role in BASE_UNITS if role != "depth"), "water")


@dataclass(frozen=True)
class Options:
    sheet: str | None = None
    row: int | None = None
    strength: str | None = None
    # The test for single layers, by number or name.
    strength_of: Mapping[str, str] = field(default_factory=dict)
    # Which to take of two strengths from one test: one of ``PAIRS``.
    pair: str | None = None
    water_depth: float | None = None
    borehole: str | None = None
    thickness: tuple[float, ...] | None = None
    ground_level: float | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    # Keys of ``[[soil]]`` by a layer's name or number. They stand in place of the table's cells.
    layer: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    # False for a project's strata, which have no thickness and no order.
    is_profile: bool = True


class Letter(Kind):
    def read(self, value: object) -> str:
        letter = Label().read(value).upper()
        if not re.fullmatch(r"[A-Z]{1,2}|\d{1,3}|NONE", letter):
            raise Refusal("soil.not_letter")
        return SKIP if letter == SKIP.upper() else letter


_KINDS: dict[str, Kind | None] = {
    "sheet": Label(),
    "row": Count(1, 1_000_000),
    "strength": Choice(TESTS),
    "pair": Choice(PAIRS),
    "water_depth": Quantity("m", 0, 200),
    "borehole": Label(),
    "thickness": Several(Quantity("m", 0, 500), most=MOST["soil"]),
    "ground_level": GROUND_LEVEL,
    "columns": None,
    "layer": None,
}


class OptionReader:
    """Reads tables of options, and keeps every fault."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []

    def table(self, value: object, at: Place) -> Mapping[str, object]:
        if isinstance(value, Mapping):
            return value
        self.faults.append(fault(at, value, "soil.not_table"))
        return {}

    def values(
        self, entries: Mapping[str, object], kinds: Mapping[str, Kind | None], at: Place
    ) -> dict[str, Any]:
        """A key with no kind is allowed, and is left for the caller to read."""
        read = {}
        for key, value in entries.items():
            if key not in kinds:
                self.faults.append(fault((*at, key), None, "soil.unknown_key", keys=list(kinds)))
            elif (kind := kinds[key]) and value is not None:
                try:
                    read[key] = kind.read(value)
                except Refusal as refusal:
                    self.faults.append(Fault((*at, key), refusal.cause, refusal.mend, as_typed(value)))
        return read


def _tests_by_layer(strength: object) -> Mapping[str, object]:
    """From a table, or from text such as "①=quick, ③=uu"."""
    if isinstance(strength, Mapping):
        return strength
    if not isinstance(strength, str) or "=" not in strength:
        return {}
    parts = [part.partition("=") for part in re.split("[,，;；]", strength)]
    return {name.strip(): test.strip() for name, _, test in parts}


def parse_options(
    given: Mapping[str, object], place: Place = (), allowed: Collection[str] = _KINDS
) -> Options:
    """Options from a section file, a command line or a web request. Every fault is listed."""
    reader = OptionReader()
    by_layer = _tests_by_layer(given.get("strength"))
    if by_layer:
        given = {**given, "strength": None}
    plain = reader.values(given, {key: _KINDS[key] for key in allowed}, place)
    plain["strength_of"] = reader.values(
        by_layer, dict.fromkeys(by_layer, Choice(TESTS)), (*place, "strength")
    )
    if "pair" in plain and "water_depth" in plain:
        reader.faults.append(fault((*place, "pair"), plain["pair"], "soil.pair_and_water"))
    at = (*place, "columns")
    columns = reader.values(reader.table(given.get("columns", {}), at), dict.fromkeys(ROLES, Letter()), at)
    soil_kinds = {name: key.kind for name, key in keys_of(Soil).items() if name != "foot"}
    layers = {}
    for name, keys in reader.table(given.get("layer", {}), (*place, "layer")).items():
        at = (*place, "layer", name)
        # Kept as typed: "4 MN/m4" is read again with the rest of the section.
        layers[name] = reader.table(keys, at)
        sized = {key: v for key, v in layers[name].items() if key != "thickness" or not is_open_ended(v)}
        reader.values(sized, soil_kinds, at)
    if reader.faults:
        raise InputError(reader.faults)
    return Options(**plain, columns=columns, layer=layers)
