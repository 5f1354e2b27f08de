"""Finds the tables that have a row for each layer or each borehole, and what is written above them."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from jikeng.files.grids import Grid
from jikeng.files.numerals import folded, is_blank
from jikeng.files.site_tables.labels import FACTS, SIZES, bare, hole_in_title, is_hole_name, label_of, unit_of
from jikeng.files.site_tables.survey import Cell
from jikeng.files.soil_table.headings import plain
from jikeng.files.soil_table.layout import CONTINUED, Row, is_numeric
from jikeng.files.soil_table.options import SKIP
from jikeng.files.soil_table.units import Unit

_MOST_HEADING_ROWS = 3
_STATED = re.compile(r"([^\d:=,;]{1,30}?(?:\([^()]*\))?) ?[:=] ?([^\s,;:=]*)")


class Column(NamedTuple):
    number: int
    label: str | None
    unit: Unit | None
    title: str


class Stated(NamedTuple):
    """A value that stands beside its label, as in 孔口标高：4.52."""

    cell: Cell
    text: str
    unit: Unit | None = None


@dataclass
class Block:
    """Rows under one set of headings, with what the lines above them say of their borehole."""

    grid: Grid
    columns: list[Column] = field(default_factory=list)
    top: int = 0
    stated: dict[str, Stated] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    is_continued: bool = False

    def having(self, *labels: str) -> list[Column]:
        return [column for column in self.columns if column.label in labels]

    @property
    def has_layers(self) -> bool:
        return bool(self.having("id", "name", "description") and self.having(*SIZES, "depth"))


def blocks_in(
    grid: Grid, named: Mapping[str, str], taken: Collection[int], before: Block | None
) -> list[Block]:
    """``named`` is the user's letter for a column. The ``taken`` rows have been read already."""
    block = _first_block(grid, before)
    blocks = [block]
    rows = [Row(grid, n) for n, cells in enumerate(grid.rows) if any(cells) and n not in taken]
    start = _named_start(rows, named)
    at = 0
    while at < len(rows):
        row = rows[at]
        at += 1
        if at - 1 == start or is_heading(row):
            headings = [row]
            while at < len(rows) and len(headings) < _MOST_HEADING_ROWS and _goes_on(rows[at]):
                headings.append(rows[at])
                at += 1
            if block.rows:
                is_continued = bool(CONTINUED.search(plain(block.rows[-1].line)))
                block = Block(grid, is_continued=is_continued)
                blocks.append(block)
            block.columns = _columns(headings, named)
            block.top = row.number
            continue
        stated = _stated_in(row, block)
        if stated and block.rows:
            block = Block(grid, block.columns, block.top)
            blocks.append(block)
        if stated:
            block.stated |= stated
        elif block.columns:
            block.rows.append(row)
    return [block for block in blocks if block.rows]


def _first_block(grid: Grid, before: Block | None) -> Block:
    """A Word table takes its borehole from the paragraph above it, and may go on from the table before."""
    block = Block(grid)
    if grid.caption is None or not grid.rows:
        return block
    block.stated = dict(_stated_in_text(grid.caption, Cell(grid, 0, 0)))
    name = hole_in_title(grid.caption)
    if name:
        block.stated.setdefault("borehole", Stated(Cell(grid, 0, 0), name))
    block.is_continued = bool(CONTINUED.search(plain(grid.caption)))
    follows = block.is_continued or not grid.caption
    if before and follows and before.grid.width == grid.width and any(map(is_numeric, grid.rows[0])):
        block.columns = before.columns
        block.is_continued = True
    return block


def is_heading(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell]
    if len(cells) < 2 or any(is_numeric(cell) or is_hole_name(cell) for cell in cells):
        return False
    labels = {label_of(cell) for cell in cells} - {None}
    if "borehole" in labels and re.search("坐标|coord", plain(row.line)):
        return True
    return len(labels) >= 2 and bool(labels & {"borehole", "id", "name", "description"})


def _named_start(rows: list[Row], named: Mapping[str, str]) -> int | None:
    """Where no heading is known, the user's letters apply under the last row before the numbers."""
    if not named or any(map(is_heading, rows)):
        return None
    return next((n - 1 for n, row in enumerate(rows) if n and any(map(is_numeric, row.cells))), None)


def _goes_on(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell]
    if any(is_numeric(cell) or is_hole_name(cell) for cell in cells):
        return False
    known = [cell for cell in cells if label_of(cell) or not bare(cell) or bare(cell) in ("深度", "标高")]
    return 2 * len(known) >= len(cells) and not any(map(is_blank, cells))


def _columns(headings: list[Row], named: Mapping[str, str]) -> list[Column]:
    grid = headings[0].grid
    by_letter = {letter: label for label, letter in named.items() if letter != SKIP}
    columns = []
    group = ""
    for number in range(grid.width):
        cells = list(dict.fromkeys(row.text(number) for row in headings))
        # CSV keeps no merges: a heading over several columns stands in the first of them.
        group = cells[0] or group
        title = " ".join([group, *cells[1:]]).strip() if any(cells) else ""
        label = label_of(title)
        if label is None and not re.search("水位|试验|取样|water", plain(title)):
            label = next(filter(None, map(label_of, reversed(cells))), None)
        if label in named or (label in ("x", "y") and {"east", "north"} & set(named)):
            label = None
        label = by_letter.get(grid.label(number), label)
        columns.append(Column(number, label, unit_of(title), " ".join(title.split())))
    return columns


def _stated_in(row: Row, block: Block) -> dict[str, Stated]:
    """A borehole's name, level and coordinates, where a row gives them and no layer."""
    filled = [Cell(row.grid, row.number, n) for n, text in enumerate(row.cells) if text]
    sizes = block.having(*SIZES, "depth", *FACTS)
    is_data = any(is_numeric(row.cells[column.number]) for column in sizes)
    if is_data and not any(label_of(cell.text) in ("borehole", *FACTS) for cell in filled):
        return {}
    stated = {}
    for cell, following in zip(filled, [*filled[1:], None], strict=True):
        label = label_of(cell.text)
        if label in ("borehole", *FACTS) and following and not label_of(following.text):
            if label == "borehole" or is_numeric(following.text.lstrip("±")):
                stated[str(label)] = Stated(following, following.text, unit_of(cell.text))
        else:
            stated |= dict(_stated_in_text(cell.text, cell))
    if filled and (stated or len(filled) == 1) and not row.is_remark:
        name = hole_in_title(filled[0].text)
        if name:
            stated.setdefault("borehole", Stated(filled[0], name))
    return stated


def _stated_in_text(text: str, cell: Cell) -> Iterator[tuple[str, Stated]]:
    for words, value in _STATED.findall(folded(text[:300])):
        label = label_of(words.strip()) or label_of(words.split()[-1] if words.strip() else "")
        if value and label in ("borehole", *FACTS):
            yield str(label), Stated(cell, value, unit_of(words))
