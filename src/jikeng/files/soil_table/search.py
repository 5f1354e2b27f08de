"""Finds the one soil table in a file, and reads it."""

from dataclasses import replace

from jikeng.errors import InputError
from jikeng.files.grids import Grid, read_grids, shown
from jikeng.files.soil_table.columns import soil_fault
from jikeng.files.soil_table.headings import plain
from jikeng.files.soil_table.layers import read_layers
from jikeng.files.soil_table.layout import Found, find_tables, without_headings
from jikeng.files.soil_table.options import Options
from jikeng.files.soil_table.reading import Reading
from jikeng.section.table import fault
from jikeng.words import Text

_MOST_LISTED = 12
_MOST_ROWS, _MOST_TEXTS = 10_000, 20_000


def read(content: bytes | str, name: str, options: Options | None = None) -> Reading:
    """The layers in a file's bytes, or in pasted text. ``name`` is for messages: no file is touched."""
    return read_from(read_grids(content, name), name, options or Options())


def read_from(grids: list[Grid], name: str, options: Options) -> Reading:
    try:
        table, notes = _choose(grids, name, options)
        reading = read_layers(table, options)
    except InputError as error:
        raise InputError(error.faults, name) from None
    return replace(reading, notes=notes + reading.notes)


def require_searchable(grids: list[Grid], name: str, most_rows: int = _MOST_ROWS) -> None:
    rows = [row for grid in grids for row in grid.rows if any(row)]
    texts = {cell for row in rows for cell in row if cell and not cell.lstrip("-")[:1].isdigit()}
    if len(rows) > most_rows or len(texts) > _MOST_TEXTS:
        raise InputError([soil_fault(name, "too_much", rows=most_rows, texts=_MOST_TEXTS)])


def has_properties(grids: list[Grid]) -> bool:
    """Whether some table gives a unit weight or a strength, and not only depths."""
    tables = find_tables(grids) + find_tables([grid.turned() for grid in grids])
    return any(table.fullness - table.has_depths >= 2 for table in tables)


def _choose(grids: list[Grid], name: str, options: Options) -> tuple[Found, list[Text]]:
    sheets = sheets_named(grids, options.sheet)
    # A Word table may go on in the next, which need not be the one that was asked for.
    searched = grids if grids and grids[0].caption is not None else sheets
    require_searchable(searched, name)
    tables = find_tables(searched)
    tables = [table for table in tables if any(table.grid is grid for grid in sheets)]
    if not any(table.fullness >= 3 for table in tables):
        tables += [table for table in find_tables([grid.turned() for grid in sheets]) if table.fullness >= 3]
    if not tables and options.columns:
        tables = [table for grid in sheets for table in without_headings(grid)]
    if not tables:
        raise InputError([soil_fault(name, "not_found")])
    if options.row:
        places = [table.place for table in tables[:_MOST_LISTED]]
        tables = [table for table in tables if options.row - 1 in (table.top, *table.heading_rows)]
        if not tables:
            raise InputError([fault(("row",), options.row, "soil.no_table_at", places=places)])

    def rank(table: Found) -> tuple[int, bool]:
        # With the thicknesses given, a table is none the better for having its own.
        unneeded = (bool(options.thickness) or not options.is_profile) and table.has_depths
        return table.fullness - unneeded, not table.grid.hidden

    highest = max(map(rank, tables))
    best = [table for table in tables if rank(table) == highest]
    if any(
        [row.cells for row in table.body] != [row.cells for row in best[0].body]
        or table.columns != best[0].columns
        for table in best
    ):
        listed = [_described(table) for table in best[:_MOST_LISTED]]
        raise InputError([soil_fault(name, "several_tables", count=len(best), tables=listed)])
    table, notes = best[0], []
    if others := [_described(other) for other in tables if other is not table][:_MOST_LISTED]:
        notes.append(Text("soil.other_tables", table=_described(table), others=others))
    if table.grid.hidden:
        notes.append(Text("soil.hidden_sheet", sheet=table.grid.title))
    if table.grid.is_turned:
        notes.append(Text("soil.turned"))
    if table.grid.guessed_encoding:
        notes.append(Text("soil.encoding", encoding=table.grid.guessed_encoding))
    if table.grid.decimal == ",":
        notes.append(Text("soil.decimal_commas"))
    return table, notes


def sheets_named(grids: list[Grid], wanted: str | None) -> list[Grid]:
    if wanted is None:
        return grids
    named = [grid for grid in grids if isinstance(grid.name, str) and plain(grid.name) == plain(wanted)]
    numbered = [grid for number, grid in enumerate(grids, 1) if str(number) == wanted]
    if not named and not numbered:
        titles = [grid.title for grid in grids[:_MOST_LISTED] if grid.name]
        raise InputError([fault(("sheet",), wanted, "soil.no_sheet", count=len(grids), sheets=titles or "1")])
    return named or numbered


def _described(table: Found) -> Text:
    return (
        Text("soil.captioned", place=table.place, caption=shown(table.caption))
        if table.caption
        else table.place
    )
