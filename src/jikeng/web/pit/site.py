"""What the page shows of a project before it is checked: its plan, its list of sections, and its faults."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import filterfalse
from typing import Any

from jikeng.errors import Fault, InputError
from jikeng.files.editing import value_at
from jikeng.project.blame import each_once, faults_of
from jikeng.project.numbers import folded
from jikeng.project.records import Concern, PitSection, WholePit
from jikeng.project.ties import Ties
from jikeng.project.whole import pit_from
from jikeng.section.model import FORMAT
from jikeng.section.table import keys_of
from jikeng.web.faults import faults_json
from jikeng.web.markup import bullets
from jikeng.web.opened import plain
from jikeng.web.pit.plan import plan_json
from jikeng.words import Language, Text

_LINKED = {"stratum": "strata_table", "borehole": "log_table"}


def site_json(pit: WholePit, typed: Mapping[str, Any], lang: Language) -> dict[str, Any]:
    """``typed`` is the file's own data, with its links not read in."""
    faults = [faults_of(pit, section) for section in pit.sections]
    in_form = each_once(fault for own in faults for fault in own if _has_field(fault))
    rows = [
        row_of(pit, section, filterfalse(is_shared, own), lang)
        for section, own in zip(pit.sections, faults, strict=True)
    ]
    notes = [bullets(section.name, section.notes, lang) for section in pit.sections]
    return {
        "is_read": True,
        "plan": plan_json(pit),
        "sections": rows,
        "concerns": concerns_json(pit.concerns, lang),
        "linked": _linked(pit.data, typed),
        "faults": faults_json(in_form, pit.data, lang),
        "notes": bullets(Text("project.heading.tables"), pit.notes, lang) + "".join(notes),
    }


def bare_json(data: Mapping[str, Any], typed: Mapping[str, Any], lang: Language) -> dict[str, Any]:
    """As much as can be drawn of a project that has a fault in what its sections share."""
    bare: dict[str, Any] = {"is_read": False, "plan": None, "sections": [], "linked": _linked(data, typed)}
    plan = data.get("plan", {})
    outline = _only(plan, "outline", "corners")
    sections = [_only(each, "name", "stretch") for each in _rows(data, "section")]
    boreholes = [_only(each, "name", "x", "y") for each in _rows(data, "borehole")]
    attempts = (
        {"plan": plan, "section": sections, "borehole": boreholes},
        {"plan": outline | _shapes(plan), "section": sections, "borehole": boreholes},
        {"plan": outline, "section": sections, "borehole": boreholes},
        {"plan": outline, "section": sections},
        {"plan": outline},
    )
    for attempt in attempts:
        with suppress(InputError):
            pit = pit_from({"format": FORMAT} | attempt, {})
            rows = [row_of(pit, section, [], lang) for section in pit.sections]
            return bare | {"plan": plan_json(pit), "sections": rows}
    return bare


def _shapes(plan: object) -> dict[str, Any]:
    """Without the figures that may be at fault. A road must have a load, and a drawing does not use it."""
    neighbours = [_only(each, "name", "outline", "line") for each in _rows(plan, "neighbour")]
    roads = [_only(each, "name", "outline", "line", "width") | {"q": 0} for each in _rows(plan, "road")]
    return _only(plan, "boundary") | {"neighbour": neighbours, "road": roads}


def _only(table: object, *keys: str) -> dict[str, Any]:
    return {key: table[key] for key in keys if isinstance(table, dict) and key in table}


def _rows(table: object, key: str) -> list[dict[str, Any]]:
    rows = value_at(table, (key,))
    if not isinstance(rows, list):
        return []
    return [row for row in rows if isinstance(row, dict)]


def is_shared(fault: Fault) -> bool:
    """It lies in what sections share, and is told once for them all."""
    return isinstance(fault.place, tuple) and fault.place[0] != "section"


def _has_field(fault: Fault) -> bool:
    """The faults of a wall are shown in its section's row, and in that section's own form."""
    return is_shared(fault) or (
        isinstance(fault.place, tuple) and value_at(fault.place, (2,)) in keys_of(Ties)
    )


def row_of(pit: WholePit, section: PitSection, faults: Iterable[Fault], lang: Language) -> dict[str, Any]:
    return {
        "index": section.index,
        "name": section.name,
        "stretch": section.placement.name if section.placement else "",
        "boreholes": boreholes_of(section),
        "faults": faults_json(faults, pit.data, lang),
    }


def boreholes_of(section: PitSection) -> list[str]:
    return [case.borehole for case in section.cases if case.borehole is not None]


def concerns_json(concerns: Iterable[Concern], lang: Language) -> list[dict[str, Any]]:
    return [{"text": each.text.say(lang), "decides": each.decides} for each in concerns]


def _linked(data: Mapping[str, Any], typed: Mapping[str, Any]) -> dict[str, list[dict[str, Any]]]:
    """Each row as the project reads it, and the ``entry`` of the file that changes it. Those come first."""
    linked = {}
    for key in (key for key, link in _LINKED.items() if link in typed):
        own = len(_rows(typed, key))
        rows = [
            {"values": plain(row), "entry": index if index < own else None}
            for index, row in enumerate(_rows(data, key))
        ]
        linked[key] = sorted(rows, key=lambda row: _natural(row["values"]))
    return linked


def _natural(row: Mapping[str, Any]) -> list[str]:
    """So that ZK2 comes before ZK10, and a row keeps its place when it is changed."""
    parts = folded(row.get("number") or row.get("name")).split("-")
    return [part.zfill(9) if part.isdecimal() else part for part in parts]
