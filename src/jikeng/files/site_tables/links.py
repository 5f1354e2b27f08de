"""A project file that points at its tables of strata and logs."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from jikeng.errors import Fault, InputError, Place
from jikeng.files import disk
from jikeng.files.grids import LARGEST, Grid, read_grids, shown
from jikeng.files.section_file import is_file_name, table_path
from jikeng.files.site_tables.joining import with_known_strata
from jikeng.files.site_tables.logs import boreholes_of, survey_of
from jikeng.files.site_tables.options import parse_log_options
from jikeng.files.site_tables.positions import Point, settle_axes
from jikeng.files.site_tables.strata import OPTIONS, strata_of
from jikeng.files.soil_table.options import parse_options
from jikeng.files.soil_table.rows import layer_key
from jikeng.project.numbers import folded_name
from jikeng.section.kinds import kind_by_name
from jikeng.section.quantities import GROUND_LEVEL, Refusal
from jikeng.section.table import fault
from jikeng.words import Text

LINKS = ("strata_table", "log_table")
_MOST_LOG_FILES = 500

Entry = dict[str, Any]


class _Link(NamedTuple):
    place: Place
    file: Any
    options: dict[str, object]


def _links(data: Mapping[str, Any], key: str) -> list[_Link]:
    if key not in data:
        return []
    pointers: dict[Place, Any] = {(key,): data[key]}
    if key == "log_table" and isinstance(data[key], list):
        pointers = {(key, index): pointer for index, pointer in enumerate(data[key])}
    links = []
    for place, pointer in pointers.items():
        options = dict(pointer) if isinstance(pointer, dict) else {"file": pointer}
        links.append(_Link(place, options.pop("file", None), options))
    return links


def linked_files(data: Mapping[str, Any], folder: Path) -> list[Path]:
    """Every file that ``expand`` would read."""
    files = [link.file for key in LINKS for link in _links(data, key) if is_file_name(link.file)]
    return list(dict.fromkeys(table_path(folder, file) for file in files))


def expand(
    data: dict[str, Any], folder: Path | None, contents: Mapping[str, bytes] | None = None
) -> tuple[dict[str, Any], list[Text]]:
    """The data with its links read into ``stratum`` and ``borehole``, and the judgements made on the way.

    The file's own entries come first, and their keys win. With no ``folder``, no file may be touched.
    ``contents`` are files that are at hand already, by their names.
    """
    expanded = {key: value for key, value in data.items() if key not in LINKS}
    files = _Files(folder, contents or {})
    notes: list[Text] = []
    for link in _links(data, "strata_table"):
        expanded["stratum"] = _strata(link, _own(data, "stratum"), files, notes)
    links = _links(data, "log_table")
    if len(links) > _MOST_LOG_FILES:
        raise InputError([fault(("log_table",), None, "input.list_length", most=_MOST_LOG_FILES)])
    if links:
        expanded["borehole"] = _boreholes(links, expanded, files, notes)
    return expanded, notes


class _Files:
    """Reads each file once, though both links may name it."""

    def __init__(self, folder: Path | None, contents: Mapping[str, bytes]) -> None:
        self.folder = folder
        self.read = {name: read_grids(content, name) for name, content in contents.items()}

    def grids(self, link: _Link) -> list[Grid]:
        if is_file_name(link.file) and link.file in self.read:
            return self.read[link.file]
        if self.folder is None:
            raise InputError([fault(link.place, link.file, "site_tables.no_files")])
        if not is_file_name(link.file):
            raise InputError([fault(link.place, link.file, "site_tables.not_path")])
        content = disk.read_bytes(table_path(self.folder, link.file), LARGEST)
        with _placed(link):
            self.read[link.file] = read_grids(content, link.file)
        return self.read[link.file]


@contextmanager
def _placed(link: _Link) -> Iterator[None]:
    """A fault in an option names its key in the project file, and one in a cell names the table's file."""
    try:
        yield
    except InputError as error:
        raise InputError(_in_link(each, link) for each in error.faults) from None


def _in_link(found: Fault, link: _Link) -> Fault:
    if found.cause.key == "soil.no_value":
        found = replace(found, mend=Text("site_tables.no_value_mend", **found.cause.blanks))
    if isinstance(found.place, tuple):
        return replace(found, place=(*link.place, *found.place))
    if isinstance(found.place, Text):
        return replace(found, place=Text("soil.in_file", file=link.file, place=found.place))
    return found


def _own(data: Mapping[str, Any], key: str) -> list[Entry]:
    entries = data.get(key, [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError([fault((key,), None, "site_tables.not_entries", name=key)])
    return entries


def _merged(own: list[Entry], rows: list[Entry], key_of: Callable[[Entry], str]) -> list[Entry]:
    by_key = {key_of(row): row for row in rows}
    merged = [by_key.get(key_of(entry), {}) | entry for entry in own]
    taken = set(map(key_of, own))
    return merged + [row for key, row in by_key.items() if key not in taken]


def _stratum_key(entry: Entry) -> str:
    return layer_key(str(entry.get("number", entry.get("name", ""))))


def _strata(link: _Link, own: list[Entry], files: _Files, notes: list[Text]) -> list[Entry]:
    grids = files.grids(link)
    options = parse_options(link.options, link.place, OPTIONS)
    # A figure of the file's own settles a doubtful cell, which is then not read.
    given = {
        str(entry.get("number", entry.get("name"))): {
            k: v for k, v in entry.items() if k not in ("number", "name")
        }
        for entry in own
    }
    with _placed(link):
        table = strata_of(grids, link.file, replace(options, layer=given))
    used = [line for line in table.columns if line.key != "soil.not_read"]
    count = len(table.strata)
    notes.append(
        Text("site_tables.strata_from", count=count, file=link.file, place=table.place, columns=used)
    )
    notes += table.notes
    # An entry with no number stands for the one stratum of its name.
    names = [layer_key(row["name"]) for row in table.strata]
    own = list(own)
    for index, entry in enumerate(own):
        if "number" not in entry and names.count(_stratum_key(entry)) == 1:
            own[index] = {"number": table.strata[names.index(_stratum_key(entry))]["number"], **entry}
    _require_same_soils(own, table.strata)
    return _merged(own, table.strata, _stratum_key)


def _require_same_soils(own: list[Entry], rows: list[Entry]) -> None:
    """A revised table may be renumbered. A sand's name and figures must not then pass to a muck."""
    by_key = {_stratum_key(row): row for row in rows}
    faults = []
    for index, entry in enumerate(own):
        row = by_key.get(_stratum_key(entry))
        if row is None or not isinstance(entry.get("name"), str):
            continue
        kinds = {kind_by_name(entry["name"]), kind_by_name(row["name"])}
        if len(kinds - {None}) > 1:
            blanks = {"number": row["number"], "name": shown(row["name"])}
            faults.append(
                fault(("stratum", index, "name"), entry["name"], "site_tables.other_soil", **blanks)
            )
    if faults:
        raise InputError(faults)


def _borehole_key(entry: Entry) -> str:
    return folded_name(entry.get("name", ""))


def _boreholes(links: list[_Link], data: Mapping[str, Any], files: _Files, notes: list[Text]) -> list[Entry]:
    own = _own(data, "borehole")
    placed = {_borehole_key(entry) for entry in own if "x" in entry and "y" in entry}
    logged = {_borehole_key(entry) for entry in own if "log" in entry}
    levels = {}
    for entry in own:
        # What is wrong with a level is for the project's validation to say.
        with suppress(Refusal):
            levels[_borehole_key(entry)] = GROUND_LEVEL.read(entry.get("ground_level"))
    surveys = []
    for link in links:
        grids = files.grids(link)
        options = parse_log_options(link.options, link.place)
        with _placed(link):
            survey = survey_of(grids, link.file, options, link.file)
        settle_axes(survey, options.north, _pit_point(data), placed)
        survey.parts = [part for part in survey.parts if folded_name(part.borehole) not in logged]
        surveys.append(survey)
    names = list(dict.fromkeys(link.file for link in links))
    boreholes, found = boreholes_of(surveys, levels, names[0])
    wanted = set(map(_borehole_key, own))
    unlogged = [b.name for b in boreholes if not b.layers and folded_name(b.name) not in wanted]
    boreholes = [borehole for borehole in boreholes if borehole.name not in unlogged]
    notes += [Text("site_tables.logs_from", count=len(boreholes), files=names), *found]
    if unlogged:
        notes.append(Text("site_tables.no_log", boreholes=[shown(name) for name in unlogged[:30]]))
    rows = with_known_strata(boreholes, _own(data, "stratum"), notes)
    by_key = {_borehole_key(row): row for row in rows}
    for entry in own:
        row = by_key.get(_borehole_key(entry), {})
        keys = [key for key in entry if key != "name" and key in row and row[key] != entry[key]]
        if keys:
            notes.append(Text("site_tables.own_keys", borehole=row["name"], keys=keys))
    return _merged(own, rows, _borehole_key)


def _pit_point(data: Mapping[str, Any]) -> Point | None:
    with suppress(LookupError, TypeError, ValueError, OverflowError):
        corner = data["plan"]["outline"][0]
        return float(corner[0]), float(corner[1])
    return None
