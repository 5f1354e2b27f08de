"""As much as can be drawn of a project that has a fault in what its sections share. It is never checked."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from jikeng.errors import Fault, InputError
from jikeng.files.editing import value_at
from jikeng.project.layout import plan_from
from jikeng.project.records import WholePit
from jikeng.project.whole import pit_from
from jikeng.section.model import FORMAT

# A plan must have these figures, and its picture does not depend on them.
_ANY_FLOOR = {"floor_level": 0}
_ANY_ROAD = {"q": 0}


def drawable_pit(data: Mapping[str, Any]) -> WholePit | None:
    plan = _sound_shapes(data.get("plan"))
    with_open = plan | {"open": rows_of(data.get("plan"), "open")}
    sections = [_only(each, "name", "stretch") for each in rows_of(data, "section")]
    boreholes = [_only(each, "name", "x", "y") for each in rows_of(data, "borehole")]
    attempts = (
        {"plan": with_open if plan else plan, "section": sections, "borehole": boreholes},
        {"plan": plan, "section": sections, "borehole": boreholes},
        {"plan": plan, "section": sections},
        {"plan": plan},
    )
    for attempt in attempts:
        with suppress(InputError):
            return pit_from({"format": FORMAT} | attempt, {})
    return None


def _sound_shapes(typed: object) -> dict[str, Any]:
    """A shape that is at fault is left out, and the others stay."""
    plan = _only(typed, "outline", "corners", "boundary") | _ANY_FLOOR
    plan["floor"] = rows_of(typed, "floor")
    plan["neighbour"] = [_only(each, "name", "outline", "line") for each in rows_of(typed, "neighbour")]
    plan["road"] = [
        _only(each, "name", "outline", "line", "width") | _ANY_ROAD for each in rows_of(typed, "road")
    ]
    while "outline" in plan:
        faults: list[Fault] = []
        plan_from(plan, faults)
        fewer = _without_faulty(plan, faults)
        if fewer == plan:
            return plan
        plan = fewer
    return {}


def _without_faulty(plan: Mapping[str, Any], faults: list[Fault]) -> dict[str, Any]:
    places = {fault.place[1:3] for fault in faults if isinstance(fault.place, tuple)}
    kept = {key: value for key, value in plan.items() if (key,) not in places}
    for key in kept.keys() & {"floor", "neighbour", "road"}:
        kept[key] = [row for index, row in enumerate(kept[key]) if (key, index) not in places]
    return kept


def _only(table: object, *keys: str) -> dict[str, Any]:
    return {key: table[key] for key in keys if isinstance(table, dict) and key in table}


def rows_of(table: object, key: str) -> list[dict[str, Any]]:
    rows = value_at(table, (key,))
    if not isinstance(rows, list):
        return []
    return [row for row in rows if isinstance(row, dict)]
