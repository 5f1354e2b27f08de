"""The boreholes of one file or several: each one's log, level and position."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from jikeng.errors import Fault, InputError
from jikeng.files.grids import Grid, read_grids, refusal, shown
from jikeng.files.site_tables.ags import read_ags
from jikeng.files.site_tables.blocks import Block, blocks_in
from jikeng.files.site_tables.feet import ROUNDING, Layer, log_of, mouth_of
from jikeng.files.site_tables.lists import read_blocks
from jikeng.files.site_tables.matrix import find_matrix, read_matrix
from jikeng.files.site_tables.options import LogOptions, parse_log_options
from jikeng.files.site_tables.positions import Point, facts_by_borehole, settle_axes
from jikeng.files.site_tables.survey import MOST_FAULTS, Fact, Part, Survey, require_few
from jikeng.files.soil_table.search import require_searchable, sheets_named
from jikeng.project.numbers import folded_name
from jikeng.words import Text

_MOST_ROWS = 50_000
# Boreholes are counted before any cell is read, with room for a few rows of sums and notes.
_SUMS = 10
# The keys of ``[[borehole]]``, and the facts that give them.
_KEYS = {"x": "east", "y": "north", "ground_level": "ground_level"}


class Borehole(NamedTuple):
    name: str
    position: dict[str, float]
    layers: list[Layer]

    def entry(self) -> dict[str, Any]:
        entry: dict[str, Any] = {"name": self.name, **self.position}
        if self.layers:
            entry["log"] = [[layer.entry.number or layer.entry.name, layer.foot] for layer in self.layers]
        return entry


@dataclass(frozen=True)
class Logs:
    # As ``[[borehole]]`` entries. One that has only a position has no ``log``.
    boreholes: list[dict[str, Any]]
    notes: list[Text]


def read_logs(
    content: bytes | str, name: str, options: Mapping[str, object] | None = None, pit: Point | None = None
) -> Logs:
    """The boreholes in a file's bytes, or in pasted text. ``name`` is for messages: no file is touched.

    ``options`` are the keys of ``log_table``. ``pit`` is a point of the plan: it may tell which way X runs.
    """
    parsed = parse_log_options(options or {})
    try:
        survey = survey_of(read_grids(content, name), name, parsed)
        settle_axes(survey, parsed.north, pit, ())
        boreholes, notes = boreholes_of([survey], {}, name)
    except InputError as error:
        raise InputError(error.faults, name) from None
    return Logs([borehole.entry() for borehole in boreholes], notes)


def survey_of(grids: list[Grid], name: str, options: LogOptions, file: str = "") -> Survey:
    """Raises ``InputError`` where there is no log and no position. Other faults are in the result."""
    survey = Survey(file)
    grids = sheets_named(grids, options.sheet)
    if options.sheet is None:
        hidden = [grid.title for grid in grids if grid.hidden]
        grids = [grid for grid in grids if not grid.hidden]
        survey.notes += [Text("site_tables.hidden", sheet=title) for title in hidden]
    if len(grids) == 1 and grids[0].ags_lines:
        read_ags(grids[0], survey)
    else:
        require_searchable(grids, name, _MOST_ROWS)
        _read_tables(grids, name, options, survey)
    survey.parts = [part for part in survey.parts if part.entries]
    if not (survey.parts or survey.facts or survey.faults):
        raise refusal(name, "site_tables.not_found")
    survey.notes += [Text("soil.encoding", encoding=g.guessed_encoding) for g in grids if g.guessed_encoding]
    return survey


def _read_tables(grids: list[Grid], name: str, options: LogOptions, survey: Survey) -> None:
    blocks: list[Block] = []
    for grid in grids:
        before = blocks[-1] if blocks else None
        found = blocks_in(grid, options.columns, (), before)
        if not any(block.has_layers for block in found):
            matrix = find_matrix(grid) or find_matrix(grid.turned())
            if matrix:
                require_few(
                    len({matrix.grid.rows[row][matrix.names] for row in matrix.body}) - _SUMS,
                    "boreholes",
                    name,
                )
                read_matrix(matrix, options, survey)
                taken = range(len(grid.rows) if matrix.grid.is_turned else matrix.body[-1] + 1)
                found = blocks_in(grid, options.columns, taken[matrix.headings[0] :], None)
        blocks += found
    names = {row.text(c.number) for block in blocks for c in block.having("borehole") for row in block.rows}
    require_few(len(set(map(folded_name, names))) - _SUMS, "boreholes", name)
    read_blocks(blocks, name, options, survey)


def boreholes_of(
    surveys: list[Survey], levels: Mapping[str, float], name: str
) -> tuple[list[Borehole], list[Text]]:
    """Logs and positions are joined by name. ``levels`` are mouths known from elsewhere, by folded name."""
    faults = [fault for survey in surveys for fault in survey.faults]
    facts = facts_by_borehole(surveys, faults)
    parts: dict[str, list[Part]] = {}
    for survey in surveys:
        for part in survey.parts:
            parts.setdefault(folded_name(part.borehole), []).append(part)
    require_few(len({*parts, *facts}), "boreholes", name)
    for own in parts.values():
        require_few(sum(len(part.entries) for part in own), "layers", name)
    if faults:
        raise InputError(faults[:MOST_FAULTS])
    notes = [note for survey in surveys for note in survey.notes]
    boreholes = []
    for key in {**parts, **facts}:
        try:
            boreholes.append(_borehole(parts.get(key, []), facts.get(key, {}), levels.get(key), notes))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults[:MOST_FAULTS])
    return boreholes, notes


def _borehole(parts: list[Part], facts: dict[str, Fact], level: float | None, notes: list[Text]) -> Borehole:
    values = {key: fact.value for key, fact in facts.items()}
    if ("east" in values) != ("north" in values):
        lone = facts.get("east") or facts["north"]
        cause = Text("site_tables.one_coordinate", borehole=shown(lone.borehole))
        raise InputError([Fault(lone.place, cause, Text("site_tables.one_coordinate_mend"))])
    position = {key: values[fact] for key, fact in _KEYS.items() if fact in values}
    if not parts:
        return Borehole(next(iter(facts.values())).borehole, position, [])
    mouth = values.get("ground_level", mouth_of(parts[0].entries))
    if mouth is not None:
        position["ground_level"] = mouth
    hole_depth = values.get("hole_depth")
    layers = log_of(parts, position.get("ground_level", level), hole_depth)
    name = parts[0].borehole
    if hole_depth is not None and abs(hole_depth - layers[-1].foot) > ROUNDING:
        notes.append(Text("site_tables.other_depth", borehole=name, depth=hole_depth, foot=layers[-1].foot))
    return Borehole(name, position, layers)
