"""Reads the strata and the boreholes, and makes a section's layers from a log."""

import difflib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from jikeng.errors import Fault
from jikeng.project.boreholes import Borehole
from jikeng.project.numbers import folded, folded_name
from jikeng.project.records import SiteReport
from jikeng.project.ties import Ties
from jikeng.section.quantities import Refusal
from jikeng.section.soils import Soil
from jikeng.section.table import fault
from jikeng.section.validate import table_from
from jikeng.words import Text

# Ground that is raised by no more than this is taken to be of the top layer, whatever that is, m.
LEVELLING = 0.5
# Ground that differs from a borehole's mouth by more than this may be on another datum, m.
GRADING = 3.0
_THINNEST = 0.001
_MOST_LISTED = 30


def site_report_from(strata: Sequence[Any], boreholes: Sequence[Any], faults: list[Fault]) -> SiteReport:
    """Empty if it has faults."""
    found: list[Fault] = []
    soils = [_stratum(typed, index, found) for index, typed in enumerate(strata)]
    holes = [table_from(Borehole, typed, ("borehole", index), found) for index, typed in enumerate(boreholes)]
    report = SiteReport(tuple(filter(None, soils)), tuple(strata), tuple(filter(None, holes)))
    if not found:
        found += _faults_of(report)
    faults += [_named(each, strata, boreholes) for each in found]
    return SiteReport() if found else report


def _stratum(typed: object, index: int, faults: list[Fault]) -> Soil | None:
    place = ("stratum", index)
    if isinstance(typed, Mapping):
        faults += [
            fault((*place, key), typed[key], "project.thick_stratum") for key in _SIZES if key in typed
        ]
        typed = {**typed, "thickness": 1.0}
    return table_from(Soil, typed, place, faults)


_SIZES = ("thickness", "foot")


def _named(found: Fault, strata: Sequence[Any], boreholes: Sequence[Any]) -> Fault:
    """A row that comes from a linked table is known by its name, not by its place."""
    assert isinstance(found.place, tuple)
    kind, index = found.place[:2]
    typed = (strata if kind == "stratum" else boreholes)[int(index)]
    if not isinstance(typed, Mapping):
        return found
    name = typed.get("number") or typed.get("name")
    if not isinstance(name, str | int):
        return found
    cause = Text(f"project.in_{kind}", name=str(name)[:60], cause=found.cause)
    return Fault(found.place, cause, found.mend, found.value)


def _faults_of(report: SiteReport) -> Iterator[Fault]:
    numbers: set[str] = set()
    for index, stratum in enumerate(report.strata):
        number = stratum.number or stratum.name
        if folded(number) in numbers:
            yield fault(("stratum", index, "number"), stratum.number, "project.number_twice")
        numbers.add(folded(number))
    names: set[str] = set()
    for index, borehole in enumerate(report.boreholes):
        place = ("borehole", index)
        if folded_name(borehole.name) in names:
            yield fault((*place, "name"), borehole.name, "project.name_twice")
        names.add(folded_name(borehole.name))
        if (borehole.x is None) != (borehole.y is None):
            yield fault((*place, "x" if borehole.x is None else "y"), None, "input.missing")
        for number in dict.fromkeys(each.stratum for each in borehole.log):
            if report.index_of(number) is None:
                yield fault(
                    (*place, "log"), None, "project.no_stratum", number=number, known=numbers_of(report)
                )


def numbers_of(report: SiteReport) -> list[str]:
    return [each.number or each.name for each in report.strata[:_MOST_LISTED]] or ["–"]


def borehole_named(report: SiteReport, name: str) -> Borehole:
    """Raises ``Refusal``."""
    for borehole in report.boreholes:
        if folded_name(borehole.name) == folded_name(name):
            if not borehole.log:
                raise Refusal("project.no_log", name=borehole.name)
            return borehole
    names = [borehole.name for borehole in report.boreholes]
    likely = difflib.get_close_matches(name, names, _MOST_LISTED, 0.0)
    raise Refusal("project.no_borehole", name=name, known=likely or ["–"])


def layers_in(
    report: SiteReport, borehole: Borehole, ground_level: float | None, ties: Ties
) -> tuple[list[tuple[int, float]], list[Text]]:
    """Each layer's stratum and thickness, down from the section's ground, and notes. Raises ``Refusal``.

    The strata keep their levels, so the log is cut or made up at its top.
    """
    strata = [_index(report, each.stratum) for each in borehole.log]
    feet = [each.foot for each in borehole.log]
    notes = []
    raised = 0.0
    if ground_level is not None and borehole.ground_level is None:
        notes.append(Text("project.note.no_mouth_level", name=borehole.name))
    elif ground_level is not None and borehole.ground_level is not None:
        raised = round(ground_level - borehole.ground_level, 9)
    if raised >= _THINNEST:
        top = _made_of(report, borehole, strata[0], raised, ties.made_ground)
        if top != strata[0]:
            strata.insert(0, top)
            feet.insert(0, 0.0)
        soil = report.strata[top].name
        notes.append(Text("project.note.raised", name=borehole.name, height=raised, soil=soil))
    elif raised < -GRADING and not ties.ground_is_cut:
        raise Refusal("project.mouth_above_ground", name=borehole.name, height=-raised)
    elif raised <= -_THINNEST:
        notes.append(Text("project.note.lowered", name=borehole.name, height=-raised))
    layers = []
    reached = 0.0
    for stratum, foot in zip(strata, feet, strict=True):
        thickness = round(foot + raised - reached, 9)
        if thickness >= _THINNEST:
            layers.append((stratum, thickness))
            reached += thickness
    if not layers:
        raise Refusal("project.log_above_ground", name=borehole.name, height=-raised)
    return layers, notes


def _index(report: SiteReport, stratum: str) -> int:
    index = report.index_of(stratum)
    if index is None:
        raise Refusal("project.no_stratum", number=stratum, known=numbers_of(report))
    return index


def _made_of(report: SiteReport, borehole: Borehole, top: int, raised: float, made_ground: str | None) -> int:
    """The stratum between a borehole's mouth and the ground above it."""
    if made_ground is not None:
        return _index(report, made_ground)
    is_fill = report.strata[top].known_kind == "fill"
    if raised <= (GRADING if is_fill else LEVELLING):
        return top
    raise Refusal("project.mouth_below_ground", name=borehole.name, height=raised)
