"""Automatic design: finds what a section file leaves out, and writes it in."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import ValidationError

from jikeng.checks.result import Result
from jikeng.errors import InputError, Place
from jikeng.files.editing import Delete, Set, changed, edit, value_at
from jikeng.files.section_file import Document, parse, section_of
from jikeng.records import Check
from jikeng.section.design import DesignSettings
from jikeng.section.model import Section
from jikeng.section.supports import Anchor
from jikeng.section.table import Table, keys_of
from jikeng.stability.geometry import SlipSurface
from jikeng.standards import gb55003
from jikeng.studies.design.anchors import FIRST_GUESS
from jikeng.studies.design.choices import Alternative, axes_of, checked, search
from jikeng.studies.design.costs import Bill, bill_of
from jikeng.studies.design.dimensions import LENGTH_STEP, LOCK_OFF, TOE, Dimension
from jikeng.studies.design.sizing import Sizing
from jikeng.studies.design.trials import anchor_needs
from jikeng.studies.inputs import Axis, changes_for
from jikeng.studies.running import ALONE, Pool, Progress, Runner
from jikeng.words import Text, known

_UNITS = {"strands": "", "preload": "kN"}


class Size(NamedTuple):
    """``governed_by`` is the check that fails with one step less, or else the rule that set the size."""

    place: Place
    label: Text
    value: float
    unit: str
    governed_by: Check | Text | None


@dataclass(frozen=True)
class Design:
    """The cheapest section that passes, or else the nearest miss. ``result`` is the check of ``text``."""

    text: str
    result: Result
    sizes: tuple[Size, ...]
    bill: Bill
    axes: tuple[Axis, ...]
    alternatives: tuple[Alternative, ...]
    notes: tuple[Text, ...]

    @property
    def passed(self) -> bool:
        return self.result.passed

    @property
    def bars(self) -> list[Text]:
        """Each concrete member's reinforcement, in words."""
        given = (cage for cage in self.result.cages if not cage.chosen)
        return [Text("design.cage", member=cage.member, bars=cage.wording) for cage in given]

    @property
    def blocking(self) -> list[Check]:
        return [check for check in self.result.governing if not (check.passed or check.advisory)]


def design(
    document: Document,
    source: str = "",
    *,
    afresh: bool = False,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
    pool: Pool = ALONE,
) -> Design:
    """With ``afresh``, the sizes and bars that the file gives are found again.

    ``progress`` counts the alternatives. ``cancelled`` is asked at every trial, unless the work is spread.
    """
    data = document.data
    section = section_of(document._replace(data=_with_first_choices(data, source)), source)
    axes = axes_of(data, section.design, source)
    cleared = [Delete(place) for place in _findable(section) if afresh and value_at(data, place) is not None]
    data = changed(data, cleared)
    with Runner(pool) as runner:
        asked = cancelled if pool == ALONE else None
        found = search(data, axes, section.design.most_trials, runner, progress or (lambda *_: None), asked)
    best = found[0]
    if best.sizing is None:
        raise InputError(best.faults, source)

    changes = changes_for(axes, best.values)
    changes += [Set(place, value) for place, value in best.sizing.sizes.items()]
    changes += _bars(best, changed(data, changes))
    # A key that is found again keeps its line, and so its comment.
    found_again = {change.place for change in changes}
    text = edit(document, [*(change for change in cleared if change.place not in found_again), *changes])
    # What is reported is the check of the very text that is handed back.
    written = parse(text)
    if written.pop("soil_table", None) is not None:
        written["soil"] = data["soil"]
    result = checked(section_of(Document(text, written, document.notes), source, complete=True), best.sizing)
    sizes = tuple(_size(result, best.sizing, dimension) for dimension in best.sizing.dimensions)
    bill = bill_of(result)
    notes = (
        *_limit_notes(result, best.sizing),
        *dict.fromkeys(
            c.reason for c in best.blocking if c.reason and c.reason.key == "members.nothing_fits"
        ),
        *_slip_notes(best.sizing),
        *_search_notes(axes, found),
        *_anchor_notes(result, best.sizing),
        *_price_notes(bill),
    )
    return Design(text, result, sizes, bill, tuple(axes), tuple(found), notes)


def _with_first_choices(data: dict[str, Any], source: str) -> dict[str, Any]:
    """A key that has choices need not have a value of its own."""
    with suppress(ValidationError, InputError):  # the faults are reported with all the others
        axes = axes_of(data, DesignSettings.model_validate(data.get("design", {})), source)
        changes = changes_for(axes, [axis.values[0] for axis in axes])
        return changed(data, [change for change in changes if value_at(data, change.place) is None])
    return data


def _findable(section: Section) -> Iterator[Place]:
    yield from (("wall", key) for key in ("toe", *section.wall.sized))
    yield from (("nail", index, "length") for index in range(len(section.nail)))
    for index, support in enumerate(section.support):
        yield from (("support", index, key) for key in FIRST_GUESS if isinstance(support, Anchor))
    yield from _bar_sizes(section, ())


def _bar_sizes(table: Table, place: Place) -> Iterator[Place]:
    """Grades, covers and layouts have defaults, and are the user's to choose. The rest of a cage has none."""
    for name, key in keys_of(type(table)).items():
        inner = getattr(table, name)
        if isinstance(inner, Table):
            yield from _bar_sizes(inner, (*place, name))
        elif key.many:
            for index, row in enumerate(inner):
                yield from _bar_sizes(row, (*place, name, index))
        elif place and str(place[-1]).endswith("reinforcement") and key.default is None:
            yield (*place, name)


def _bars(best: Alternative, data: dict[str, Any]) -> Iterator[Set]:
    for place, bars in best.cages.items():
        for key, value in bars.items():
            if value_at(data, (*place, key)) is None:
                in_mm = key.endswith(("diameter", "spacing", "cover"))
                yield Set((*place, key), f"{1000 * value:.6g} mm" if in_mm else value)


def _lock_off(result: Result, name: str | None) -> float | None:
    """The preload over the anchor's greatest force."""
    need = anchor_needs(result.section, result.analysis).get(name or "")
    if need is None or not need.demand.characteristic:
        return None
    return need.anchor.preload / need.demand.characteristic


def _size(result: Result, sizing: Sizing, dimension: Dimension) -> Size:
    place, key = dimension.place, dimension.key
    entry = f"design.size.{key}"
    label = Text(entry if known(entry) else "design.size.other", name=dimension.member, key=key)
    reason: Check | Text | None = sizing.governing.get(place)
    if key == "preload":
        share = _lock_off(result, dimension.member)
        reason = None if share is None else Text("design.lock_off", share=share)
    elif reason is None and result.passed:
        reason = Text("design.least_nail" if place[0] == "nail" else "design.least")
    return Size(place, label, sizing.sizes[place], _UNITS.get(key, "m"), reason)


def _limit_notes(result: Result, sizing: Sizing) -> Iterator[Text]:
    """Where the nearest miss stands at the end of what may be tried."""
    for dimension in () if result.passed else sizing.dimensions:
        value = sizing.sizes[dimension.place]
        if dimension.key != "preload" and dimension.moved(value, 1) > dimension.most:
            label = _size(result, sizing, dimension).label
            yield Text("design.deepest" if dimension.place == TOE else "design.most", size=label, value=value)


def _slip_notes(sizing: Sizing) -> Iterator[Text]:
    """On the deep circles under a strutted wall, the ordinary method can cost many metres of toe."""
    check = sizing.governing.get(TOE)
    if check is None or check.reference != gb55003.STRUTTED_SLIP.clause:
        return
    surface = check.geometry
    if isinstance(surface, SlipSurface) and surface.method == "ordinary":
        yield Text("design.ordinary_governs", ordinary=surface.ordinary, bishop=surface.bishop)


def _search_notes(axes: Sequence[Axis], found: Sequence[Alternative]) -> Iterator[Text]:
    count = math.prod(len(axis.values) for axis in axes)
    if len(found) < count:
        yield Text("design.partial_search", tried=len(found), count=count)
    for axis, value in zip(axes, found[0].values, strict=True):
        numbers = len(axis.values) > 2 and isinstance(value, float)
        if numbers and found[0].passed and value in (min(axis.values), max(axis.values)):
            yield Text("design.at_edge", key=axis.name, value=value)


def _anchor_notes(result: Result, sizing: Sizing) -> Iterator[Text]:
    for index, anchor in enumerate(result.section.support):
        if not isinstance(anchor, Anchor):
            continue
        share = _lock_off(result, anchor.name) if ("support", index, "preload") in sizing.sizes else None
        if share is not None and not LOCK_OFF[0] - 5e-3 <= share <= LOCK_OFF[1] + 5e-3:
            yield Text("design.odd_lock_off", name=anchor.name, share=share)
        length, longest = (
            (anchor.free_length or 0.0) + (anchor.bond_length or 0.0),
            result.section.design.longest_anchor,
        )
        if not result.passed and longest - LENGTH_STEP < length <= longest:
            yield Text("design.longest", name=anchor.name, length=longest)


def _price_notes(bill: Bill) -> Iterator[Text]:
    if keys := [line.item.id for line in bill.lines if line.placeholder]:
        yield Text("design.placeholders", keys=keys)
