"""A section file that points at a soil table in place of listing its layers."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from jikeng.errors import InputError
from jikeng.files import disk
from jikeng.files.grids import LARGEST
from jikeng.files.section_file import is_file_name, table_path
from jikeng.files.soil_table.options import parse_options
from jikeng.files.soil_table.search import read
from jikeng.section.shorthand import ground_level_of
from jikeng.section.table import fault
from jikeng.words import Text, Words

KEY = "soil_table"


def expand(data: dict[str, Any], folder: Path | None) -> tuple[dict[str, Any], list[Text]]:
    """The data with ``soil`` in place of ``soil_table``, and the judgements made in reading the table.

    The table's path starts from ``folder``. With no folder, no file may be touched.
    """
    pointer = data[KEY]
    given = dict(pointer) if isinstance(pointer, dict) else {"file": pointer}
    file = given.pop("file", None)
    if folder is None:
        raise InputError([fault((KEY,), file, "soil.no_files")])
    if "soil" in data:
        raise InputError([fault((KEY,), file, "soil.both")])
    if not is_file_name(file):
        raise InputError(
            [fault((KEY, "file") if isinstance(pointer, dict) else (KEY,), file, "soil.not_path")]
        )
    options = parse_options(given, (KEY,))
    if options.ground_level is None:
        options = replace(options, ground_level=ground_level_of(data))
    content = disk.read_bytes(table_path(folder, file), LARGEST)
    try:
        reading = read(content, file, options)
    except InputError as error:
        faults = [
            replace(f, place=(KEY, *f.place) if isinstance(f.place, tuple) else _in_file(file, f.place))
            for f in error.faults
        ]
        raise InputError(faults) from None
    expanded = {("soil" if key == KEY else key): reading.soil if key == KEY else data[key] for key in data}
    used = [line for line in reading.columns if line.key != "soil.not_read"]
    source = Text("soil.from_table", columns=used, file=file, place=reading.place, count=len(reading.soil))
    return expanded, [source, *reading.notes]


def _in_file(file: str, place: Words) -> Words:
    return Text("soil.in_file", file=file, place=place) if isinstance(place, Text) else place
