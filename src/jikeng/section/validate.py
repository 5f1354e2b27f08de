"""From parsed TOML to a section, or to a list of everything that is wrong with it."""

import difflib
from collections.abc import Mapping
from typing import Any, NoReturn, TypeVar

from pydantic import ValidationError

from jikeng.errors import Fault, InputError, Place
from jikeng.section.entries import Unresolved
from jikeng.section.model import FORMAT, MOST, MOST_OTHERS, Section
from jikeng.section.quantities import Choice, Refusal
from jikeng.section.rules import MISSING, RULES, faults_by
from jikeng.section.shorthand import resolved
from jikeng.section.table import Key, Table, Undecidable, as_typed, fault, keys_of, types_of

MOST_FAULTS = 100
AnyTable = TypeVar("AnyTable", bound=Table)


def section_from(data: Mapping[str, Any], source: str = "", complete: bool = False) -> Section:
    """With ``complete``, what is left for ``design`` to find counts as a fault too."""
    faults = _beyond_reach(data)
    if faults:
        raise InputError(faults, source)
    plain = resolved(data)
    try:
        section = Section.model_validate(plain.data)
    except ValidationError:
        section = _salvage(Section, plain.data, (), faults)
    faults += faults_by(RULES + MISSING if complete else RULES, section)
    if faults:
        raise InputError(map(plain.as_typed, faults[:MOST_FAULTS]), source)
    return section.with_notes(plain.notes)


def table_from(table: type[AnyTable], data: object, place: Place, faults: list[Fault]) -> AnyTable | None:
    """One table by itself. None if it is at fault, and then its faults are added to ``faults``."""
    if not isinstance(data, Mapping):
        name = ".".join(part for part in place if isinstance(part, str))
        faults.append(fault(place, data, "input.not_table", heading=f"[{name}]"))
        return None
    try:
        return table.model_validate(data)
    except ValidationError:
        _salvage(table, data, place, faults)
        return None


def _beyond_reach(data: Mapping[str, Any]) -> list[Fault]:
    """Faults that make it pointless to look for others."""
    version = data.get("format")
    if isinstance(version, int | float) and FORMAT < version < 1e6:
        return [fault(("format",), version, "input.newer_format", newest=FORMAT)]
    return [
        fault((key,), None, "input.too_many", count=len(tables), most=MOST.get(key, MOST_OTHERS))
        for key, tables in data.items()
        if isinstance(tables, list) and len(tables) > MOST.get(key, MOST_OTHERS)
    ] or ([fault(("soil",), None, "input.missing")] if data.get("soil") == [] else [])


class _Faulty:
    """Stands in for a faulty value, so that rules which do not depend on it can still be applied."""

    def _undecidable(self, *_: object) -> NoReturn:
        raise Undecidable

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(name) if name.startswith("__") else Undecidable


for _name in (
    *("eq", "ne", "lt", "le", "gt", "ge", "bool", "hash", "iter", "len", "getitem", "contains", "float"),
    *("index", "round", "abs", "neg", "add", "radd", "sub", "rsub", "mul", "rmul", "truediv", "rtruediv"),
    *("pow", "rpow", "mod", "floordiv", "str", "format"),
):
    setattr(_Faulty, f"__{_name}__", _Faulty._undecidable)
_FAULTY: Any = _Faulty()


def _salvage(table: type[Table], data: Mapping[str, Any], place: Place, faults: list[Fault]) -> Any:
    """Reads key by key. What is at fault is listed, and left in the table as ``_FAULTY``."""
    keys, values = keys_of(table), {}
    for name, value in data.items():
        if name in keys and keys[name].is_always_held and value == "":
            values[name] = _FAULTY
            faults.append(fault((*place, name), None, "input.unfilled"))
        elif name in keys:
            values[name] = _read(keys[name], value, (*place, name), faults)
        elif len(faults) < MOST_FAULTS:
            unused = [key for key in keys if key not in data]
            likely = difflib.get_close_matches(name[:40].lower(), unused, 1, 0.6)
            if likely:
                values[likely[0]] = _FAULTY
                faults.append(fault((*place, name), value, "input.misspelt", likely=likely[0]))
            elif place and name in keys_of(Section):
                faults.append(fault((*place, name), value, "input.top_level"))
            else:
                faults.append(fault((*place, name), value, "input.unknown", keys=list(keys)))
    for key in keys.values():
        if key.is_always_held and key.name not in values:
            values[key.name] = _FAULTY
            faults.append(fault((*place, key.name), None, "input.missing"))
    return table.model_construct(**values)


def _read(key: Key, value: object, place: Place, faults: list[Fault]) -> Any:
    if isinstance(value, Unresolved):
        if value.fault is not None:
            faults.append(value.fault)
        return _FAULTY
    if value is None and not key.is_always_held and key.default is None:
        return None
    if key.kind is not None:
        try:
            return key.kind.read(value)
        except Refusal as refusal:
            faults.append(Fault(place, refusal.cause, refusal.mend, as_typed(value)))
            return _FAULTY
    if not key.many:
        return _inner(key, value, place, faults)
    if isinstance(value, list | tuple):
        return tuple(_inner(key, item, (*place, index), faults) for index, item in enumerate(value))
    faults.append(
        fault(place, None, "input.not_tables", name=".".join(p for p in place if isinstance(p, str)))
    )
    return _FAULTY


def _inner(key: Key, value: object, place: Place, faults: list[Fault]) -> Any:
    if not isinstance(value, Mapping):
        name = ".".join(part for part in place if isinstance(part, str))
        faults.append(
            fault(place, value, "input.not_table", heading=f"[[{name}]]" if key.many else f"[{name}]")
        )
        return _FAULTY
    if len(key.tables) == 1:
        return _salvage(key.tables[0], value, place, faults)
    types = types_of(key.tables)
    try:
        chosen = str(Choice(types).read(value.get("type")))
    except Refusal as refusal:
        shown = as_typed(value["type"]) if "type" in value else None
        faults.append(Fault((*place, "type"), refusal.cause, refusal.mend, shown))
        return _FAULTY
    return _salvage(types[chosen], value, place, faults)
