"""One section's ``[[soil]]`` from a report that keeps its logs apart from its properties."""

from dataclasses import replace

from jikeng.errors import InputError
from jikeng.files.grids import Grid, read_grids, shown
from jikeng.files.site_tables.joining import with_known_strata
from jikeng.files.site_tables.logs import Borehole, boreholes_of, survey_of
from jikeng.files.site_tables.options import LogOptions
from jikeng.files.site_tables.positions import settle_axes
from jikeng.files.site_tables.strata import strata_of
from jikeng.files.soil_table import Options, Reading
from jikeng.files.soil_table.columns import soil_fault
from jikeng.files.soil_table.search import read_from
from jikeng.project.numbers import folded_name
from jikeng.section.table import fault
from jikeng.words import Text

# What the reader of one table says where the logs may stand in another table of the same file.
_WANTS_A_LOG = ("soil.no_boreholes", "soil.no_thickness")


def read_profile(
    content: bytes | str, name: str, options: Options, logs: tuple[bytes, str] | None = None
) -> Reading:
    """``logs`` is the content and the name of a second file. Without it, one table may hold everything."""
    grids = read_grids(content, name)
    if logs is not None:
        return _joined(grids, name, options, _logs(read_grids(*logs), logs[1], options.borehole))
    try:
        return read_from(grids, name, options)
    except InputError as error:
        cause = error.faults[0].cause.key
        if cause not in (*_WANTS_A_LOG, "soil.not_found") or not _has_logs(grids, name):
            raise
    boreholes = _logs(grids, name, options.borehole)
    if cause in _WANTS_A_LOG:
        return _joined(grids, name, options, boreholes)
    first = boreholes[0]
    layers = [
        f"{shown(layer.entry.number or layer.entry.name)} {thickness:g}"
        for layer, thickness in zip(first.layers, _thicknesses(first), strict=True)
    ]
    raise InputError([soil_fault(name, "only_logs", borehole=first.name, layers=layers, file=name)], name)


def _has_logs(grids: list[Grid], name: str) -> bool:
    try:
        return bool(survey_of(grids, name, LogOptions()).parts)
    except InputError:
        return False


def _logs(grids: list[Grid], name: str, wanted: str | None) -> list[Borehole]:
    """All the logs, or the ``wanted`` one. A gap in another borehole is then no concern."""
    try:
        survey = survey_of(grids, name, LogOptions(borehole=wanted))
        settle_axes(survey, "none", None, ())
        names = list(dict.fromkeys(shown(part.borehole) for part in survey.parts))
        if wanted is not None:
            survey.parts = [p for p in survey.parts if folded_name(p.borehole) == folded_name(wanted)]
        boreholes = [borehole for borehole in boreholes_of([survey], {}, name)[0] if borehole.layers]
    except InputError as error:
        raise InputError(error.faults, name) from None
    if not boreholes:
        key = "soil.no_borehole" if names else "soil.no_boreholes"
        raise InputError([fault(("borehole",), wanted, key, holes=names[:30])], name)
    return boreholes


def _thicknesses(borehole: Borehole) -> list[float]:
    feet = [layer.foot for layer in borehole.layers]
    return [round(foot - top, 6) for top, foot in zip([0.0, *feet], feet, strict=False)]


def _joined(grids: list[Grid], name: str, options: Options, boreholes: list[Borehole]) -> Reading:
    names = [shown(borehole.name) for borehole in boreholes]
    if len(boreholes) > 1:
        raise InputError([soil_fault(name, "boreholes", holes=names[:8], first=names[0])], name)
    for key in ("thickness", "water_depth"):
        if getattr(options, key) is not None:
            raise InputError([fault((key,), None, "soil.not_with_log")], name)
    table = strata_of(grids, name, replace(options, borehole=None))
    notes = [Text("soil.from_log", borehole=names[0]), *table.notes]
    log = with_known_strata(boreholes, table.strata, notes)[0]["log"]
    strata = {stratum["number"]: stratum for stratum in table.strata}
    soil = []
    for (number, _), thickness in zip(log, _thicknesses(boreholes[0]), strict=True):
        layer = {"name": strata[number]["name"], "number": number, "thickness": thickness} | strata[number]
        if number == layer["name"]:
            del layer["number"]
        soil.append(layer)
    return Reading(soil, table.place, table.columns, notes)
