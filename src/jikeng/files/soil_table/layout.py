"""Where the soil tables stand among titles, notes and other tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from jikeng.files.grids import Grid, shown
from jikeng.files.numerals import folded, is_blank
from jikeng.files.soil_table.headings import Heading, is_qualifier, plain, read_heading, role_of
from jikeng.words import Text

LABELS = ("name", "description", "id")
DEPTHS = ("thickness", "bottom", "bottom_level", "depth", "top", "top_level")
PROPERTIES = ("gamma", "c", "phi")

_MOST_HEADING_ROWS = 6
_WIDEST = 256
_NUMERIC = re.compile(r"[(*<>≥≤约~≈'\s]*[+-]?\.?\d")
_REMARK = re.compile(
    r"[(*\s]*(?:[附备]?注(?!浆)|说明|notes?\b|remarks?\b|source\b|地下水位"
    r"|制表|审核|校[对核]|编制)|[*#]"
)
_TOTAL = re.compile(r"[合总小共]计|总厚度?|(?:加权)?平均值?|(?:grand |sub)?totals?\b|sum\b|average\b")
CONTINUED = re.compile(r"续|接上|\bcont(?:inued|'?d|\.)")
_ROW_LABEL = re.compile(r"单位|符号|指标|项目|units?|symbols?")


class Row(NamedTuple):
    grid: Grid
    number: int

    @property
    def cells(self) -> list[str]:
        return self.grid.rows[self.number]

    @property
    def line(self) -> str:
        return " ".join(" ".join(self.cells).split())

    def text(self, column: int) -> str:
        return self.grid.text(self.number, column)

    def place(self, column: int | None = None) -> Text:
        return self.grid.place(self.number, column)

    @property
    def is_remark(self) -> bool:
        start = plain(next(cell for cell in self.cells if cell)[:80])
        return bool(_REMARK.match(start)) and sum(map(is_numeric, self.cells)) < 2

    @property
    def is_total(self) -> bool:
        return any(_TOTAL.fullmatch(plain(cell[:80]).rstrip(":")) for cell in self.cells[:3])


class Column(NamedTuple):
    number: int
    title: str
    heading: Heading


@dataclass
class Found:
    """A table with the headings of a soil table."""

    grid: Grid
    heading_rows: list[int]
    columns: list[Column]
    caption: str
    body: list[Row] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    @property
    def top(self) -> int:
        return self.heading_rows[0] if self.heading_rows else self.body[0].number

    @property
    def place(self) -> Text:
        return self.grid.place(self.top)

    @property
    def roles(self) -> set[str | None]:
        return {column.heading.role for column in self.columns}

    @property
    def fullness(self) -> int:
        """How many of unit weight, cohesion, friction and thickness it has."""
        roles = {"gamma" if role == "gamma_sat" else role for role in self.roles}
        return len(roles & set(PROPERTIES)) + self.has_depths

    @property
    def has_depths(self) -> bool:
        return bool(self.roles & set(DEPTHS))


@lru_cache(maxsize=4096)
def is_numeric(cell: str) -> bool:
    return bool(_NUMERIC.match(folded(cell[:20])))


def find_tables(grids: Sequence[Grid]) -> list[Found]:
    tables: list[Found] = []
    for before, grid in zip([None, *grids], grids, strict=False):
        found = list(_tables_in(grid))
        last = tables[-1] if tables and tables[-1].body and tables[-1].body[-1].grid is before else None
        if last and not found and _runs_on(last, grid):
            _join(last, [Row(grid, n) for n, cells in enumerate(grid.rows) if any(cells)])
        for table in found:
            if last and _continues(last, table):
                _join(last, table.body)
            elif table.body:
                tables.append(last := table)
    return [table for table in tables if table.fullness >= 2]


def without_headings(grid: Grid) -> list[Found]:
    """The rows from the first with numbers, for a user who says what each column is."""
    rows = [Row(grid, number) for number, cells in enumerate(grid.rows) if any(cells)]
    first = next((n for n, row in enumerate(rows) if sum(map(is_numeric, row.cells)) >= 2), None)
    if first is None or grid.width > _WIDEST:
        return []
    above = [rows[first - 1].number] if first and sum(map(bool, rows[first - 1].cells)) > 2 else []
    return [Found(grid, above, _columns(grid, above), "", rows[first:])]


def _join(table: Found, rows: list[Row]) -> None:
    if rows:
        table.body += rows
        table.notes.append(Text("soil.continued", place=rows[0].place()))


def _runs_on(table: Found, grid: Grid) -> bool:
    """Whether a Word table with no headings is the rest of the one before it."""
    if grid.caption is None or grid.width != table.grid.width:
        return False
    follows = not grid.caption or bool(CONTINUED.search(plain(grid.caption)))
    return follows and sum(map(is_numeric, grid.rows[0])) >= 2


def _continues(table: Found, later: Found) -> bool:
    """Whether the same headings only start a new page, and not another borehole."""
    if later.columns != table.columns or not later.body:
        return False
    if later.grid is not table.grid and later.grid.caption is None:
        return False
    labels = [column.number for column in table.columns if column.heading.role in LABELS]
    starts_again = any(later.body[0].text(n) == table.body[0].text(n) for n in labels)
    said = bool(CONTINUED.search(plain(later.caption)))
    return said or (bool(labels) and not later.caption and not starts_again)


def _tables_in(grid: Grid) -> Iterator[Found]:
    if grid.width > _WIDEST:
        return
    filled = [number for number, cells in enumerate(grid.rows) if any(cells)]
    table = Found(grid, [], [], "")
    at = 0
    while at < len(filled):
        if not _starts_headings(grid, filled[at]):
            table.body.append(Row(grid, filled[at]))
            at += 1
            continue
        rows = [filled[at]]
        while table.body and len(rows) < 3 and _is_group_row(table.body[-1], rows[0]):
            rows.insert(0, table.body.pop().number)
        at += 1
        while at < len(filled) and len(rows) < _MOST_HEADING_ROWS and _goes_on(grid, rows, filled[at]):
            rows.append(filled[at])
            at += 1
        caption = "" if table.body else grid.caption or ""
        if table.body and sum(map(is_numeric, table.body[-1].cells)) < 2:
            caption = table.body[-1].line
        if table.columns:
            yield table
        table = Found(grid, rows, _columns(grid, rows), caption)
    if table.columns:
        yield table


def _starts_headings(grid: Grid, row: int) -> bool:
    cells = [cell for cell in grid.rows[row] if cell]
    words = [cell for cell in cells if not is_numeric(cell)]
    if len(words) < 2 or Row(grid, row).is_remark:
        return False
    roles = {role_of(cell) for cell in words} - {None, "water", "borehole"}
    if len(words) < len(cells):
        return len(roles - set(LABELS)) >= 3 and len(cells) < 2 * len(words)
    # A layer with dashes for values may have a remark that names some quantity.
    return len(roles) >= 2 or (bool(roles & set(LABELS)) and not any(map(is_blank, cells)))


def _is_group_row(row: Row, below: int) -> bool:
    """Whether the row over some headings groups them, as 固结快剪 does, and is no title."""
    first = next(n for n, cell in enumerate(row.cells) if cell)
    if first <= next(n for n, cell in enumerate(row.grid.rows[below]) if cell):
        return False
    return not any(map(is_numeric, row.cells)) and not re.search(r"表|table|:", plain(row.line))


def _goes_on(grid: Grid, rows: list[int], row: int) -> bool:
    """Whether a row belongs to the headings above it. A layer must never be taken for one."""
    cells = grid.rows[row]
    filled = [folded(cell).strip("()") for cell in cells if cell]
    if len(filled) > 3 and filled == [str(n + 1) for n in range(len(filled))]:
        return True
    labels = [c for n, c in enumerate(cells) if any(role_of(grid.text(above, n)) in LABELS for above in rows)]
    if not all(is_blank(c) or role_of(c) in LABELS or _ROW_LABEL.fullmatch(plain(c)) for c in labels):
        return False
    if labels and not any(map(is_numeric, cells)):
        return True
    known = sum(bool(role_of(cell) or is_qualifier(cell)) for cell in cells if not is_numeric(cell))
    return known >= 2 or known > sum(map(is_numeric, cells))


def _columns(grid: Grid, rows: list[int]) -> list[Column]:
    columns = []
    beside = [""] * len(rows)
    for number in range(grid.width):
        origins = [grid.origin(row, number) for row in rows]
        cells = [grid.rows[r][c] if (r, c) not in origins[:n] else "" for n, (r, c) in enumerate(origins)]
        cells = ["" if is_blank(cell) or re.fullmatch(r"\(?\d+\)?", cell) else cell for cell in cells]
        # CSV keeps no merges: a heading over several columns stands in the first, with blanks to its right.
        first = next((n for n, cell in enumerate(cells) if cell), 0)
        group = [cell for cell in beside[:first] if cell] if any(beside[first:]) else []
        beside = [*(beside[:first] if group else [""] * first), *cells[first:]]
        own = [cell for cell in cells if cell]
        columns.append(
            Column(number, shown(" ".join([*group, *own])), read_heading(tuple(own), tuple(group)))
        )
    return columns
