"""What a user may say about how to read a file of logs."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from jikeng.errors import InputError, Place
from jikeng.files.site_tables.labels import SIZES
from jikeng.files.soil_table.options import Letter, OptionReader
from jikeng.section.quantities import Choice, Kind, Label

# The key of each column in ``columns``, and what the readers call it.
COLUMNS = {
    "borehole": "borehole",
    "number": "id",
    "name": "name",
    **{size: size for size in SIZES},
    "ground_level": "ground_level",
    "east": "east",
    "north": "north",
}
_KINDS: dict[str, Kind | None] = {
    "sheet": Label(),
    "borehole": Label(),
    "values": Choice(SIZES),
    "north": Choice(("x", "y", "none")),
    "columns": None,
}


@dataclass(frozen=True)
class LogOptions:
    sheet: str | None = None
    # The name of a log that has none.
    borehole: str | None = None
    # What the cells of a matrix hold, or a column that is headed only "depth".
    values: str | None = None
    # Which of the table's X and Y is north. "none" leaves both out.
    north: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)


def parse_log_options(given: Mapping[str, object], place: Place = ()) -> LogOptions:
    reader = OptionReader()
    plain = reader.values(given, _KINDS, place)
    at = (*place, "columns")
    columns = reader.values(reader.table(given.get("columns", {}), at), dict.fromkeys(COLUMNS, Letter()), at)
    if reader.faults:
        raise InputError(reader.faults)
    return LogOptions(**plain, columns={COLUMNS[key]: letter for key, letter in columns.items()})
