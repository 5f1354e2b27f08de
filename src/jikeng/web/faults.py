"""Faults as the form shows them: under its labels, in its units and in its voice."""

from collections.abc import Callable, Coroutine, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from fastapi import Request, Response
from fastapi.routing import APIRoute

from jikeng.errors import Fault, InputError, JikengError, Place
from jikeng.files.editing import value_at
from jikeng.project.sections import LAYER
from jikeng.report.formula.equation import unit_text
from jikeng.section.model import Section
from jikeng.section.table import Key, Table, describe, keys_of, table_for
from jikeng.web.field_units import field_unit, quantity_of
from jikeng.web.opened import ChangedOnDisk
from jikeng.web.pit.keys import LISTS, TABLES, describe_pit
from jikeng.web.replies import Json
from jikeng.words import Language, Text, known, speaking

_LONGEST_NAME = 30


class FormRoute(APIRoute):
    """A route of the page. All that it says is in the form's voice, and so are its refusals."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        answer = super().get_route_handler()

        async def in_form_voice(request: Request) -> Response:
            try:
                with speaking("form"):
                    return await answer(request)
            except JikengError as error:
                lang = getattr(request.state, "lang", request.app.state.lang)
                refusal = refusal_json(error, await _section_in(request), lang)
                return Json(refusal, 409 if isinstance(error, ChangedOnDisk) else 422)

        return in_form_voice


async def _section_in(request: Request) -> object:
    with suppress(ValueError):  # a request may have no body
        body = await request.json()
        return body.get("section") or body.get("data")
    return None


def refusal_json(error: JikengError, data: object, lang: Language, heading: str = "") -> dict[str, Any]:
    """``data`` is the section as it was typed. ``heading`` names it, where it is one of several."""
    faults = error.faults if isinstance(error, InputError) else ()
    with speaking("form"):
        return {"error": error.text.say(lang), "faults": faults_json(faults, data, lang, heading)}


def faults_json(faults: Iterable[Fault], data: object, lang: Language, heading: str = "") -> list[Any]:
    return [_fault_json(fault, data, lang, heading) for fault in faults]


def _fault_json(fault: Fault, data: object, lang: Language, heading: str) -> dict[str, Any]:
    """``message`` is the terminal's, for the tab that shows the file's text."""
    mend = fault.mend
    if isinstance(fault.place, tuple):
        way = way_to(fault.place, data, lang)
        labels = way.labels
        if way.key and fault.cause.key == "input.out_of_range":
            mend = _range_as_shown(way.key) or mend
    else:
        labels = [fault.where(lang) + ("" if fault.value is None else f" = {fault.value}")]
    with speaking("file"):
        message = fault.say(lang)
    return {
        "place": fault.place if isinstance(fault.place, tuple) else None,
        "labels": [heading, *labels] if heading else labels,
        "reason": Text("summary.sentences", first=fault.cause, second=mend).say(lang),
        "message": message,
    }


def _range_as_shown(key: Key) -> Text | None:
    shown = field_unit(key)
    quantity = quantity_of(key.kind)
    if shown is None or quantity is None:
        return None
    low = quantity.low / shown.size
    high = quantity.high / shown.size
    return Text("input.out_of_range_mend", low=low, high=high, unit=unit_text(shown.unit))


class Way(NamedTuple):
    """The labels on the way to a place, and the key at its end. A key that does not exist has no label."""

    labels: list[str]
    key: Key | None


def way_to(place: Place, data: object, lang: Language) -> Way:
    """In a section or in a project."""
    first = str(place[0]) if place else ""
    if first in LISTS and isinstance(value_at(place, (1,)), int):
        return _way_in_list(place, data, lang)
    if first in ("plan", "defaults"):
        inner = _way_in(TABLES.get(first, Section), place[1:], value_at(data, place[:1]), lang)
        return inner._replace(labels=[describe_pit(first, lang)[0], *inner.labels])
    return _way_in(Section, place, data, lang)


def _way_in_list(place: Place, data: object, lang: Language) -> Way:
    """One of a project's lists."""
    name, index, *rest = place
    row = value_at(data, place[:2])
    label = _row_label(Text(f"page.one.{name}").say(lang), int(index), row, lang)
    table = LISTS[str(name)]
    if name == "section" and rest[:1] == [LAYER]:
        inner = _way_in(LISTS["stratum"], tuple(rest[2:]), None, lang)
        return inner._replace(labels=[label, *map(str, rest[1:2]), *inner.labels])
    if name == "section" and rest and rest[0] not in keys_of(table):
        table = Section
    inner = _way_in(table, tuple(rest), row, lang)
    return inner._replace(labels=[label, *inner.labels])


def _way_in(top: type[Table], place: Place, data: object, lang: Language) -> Way:
    labels: list[str] = []
    table: type[Table] | None = top
    key = None
    for length, part in enumerate(place, 1):
        value = value_at(data, place[:length])
        if isinstance(part, int):
            one = f"page.one.{place[length - 2]}"
            label = Text(one).say(lang) if known(one) else labels[-1]
            labels[-1] = _row_label(label, part, value, lang)
        elif table is not None and part in keys_of(table):
            key = keys_of(table)[part]
            labels.append(describe(table, part, lang)[0])
        else:
            key = None
            labels.append(part)
        table = _table_of(key, value)
    return Way(labels, key)


def _table_of(key: Key | None, value: object) -> type[Table] | None:
    """While its type is not chosen, any of a key's tables has the label of ``type``."""
    if key is None or not key.tables:
        return None
    return table_for(key, value) or key.tables[0]


def _row_label(label: str, index: int, row: object, lang: Language) -> str:
    name = row.get("name") if isinstance(row, Mapping) else None
    if not isinstance(name, str) or not name.strip():
        return f"{label} {index + 1}"
    return Text("page.named_row", label=label, number=index + 1, name=name[:_LONGEST_NAME]).say(lang)
