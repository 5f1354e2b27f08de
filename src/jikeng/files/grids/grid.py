"""One sheet of cell text, which can name its cells as its user sees them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

from jikeng.errors import Fault, InputError
from jikeng.files.numerals import DecimalMark, decimal_mark
from jikeng.words import Text, Words

Cell: TypeAlias = tuple[int, int]

MOST_CELLS = 500_000
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def refusal(place: Words, key: str, /, **blanks: object) -> InputError:
    return InputError([Fault(place, Text(key, **blanks), Text(f"{key}_mend", **blanks))])


def shown(text: str) -> str:
    """A cell as a message quotes it: on one line, and not too long."""
    line = " ".join(text.split())
    return line if len(line) <= 60 else line[:59] + "…"


@dataclass(frozen=True)
class Grid:
    """Rows and columns count from 0 here, and from 1 and A in messages. Blank rows are kept."""

    name: Words
    rows: list[list[str]]
    # For each cell that a merge covers, the cell that holds the text.
    merged: Mapping[Cell, Cell] = field(default_factory=dict)
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    # Word only: the paragraph above the table.
    caption: str | None = None
    # Word only: the paragraphs under the table that start with 注 or "Note".
    footnote: str = ""
    # Text only: what parts the cells, how many each line had, and an encoding that had to be guessed.
    separator: str = ""
    counts: tuple[int, ...] = ()
    guessed_encoding: str = ""
    # AGS4 only: the line of the file that each row came from.
    ags_lines: tuple[int, ...] = ()
    is_turned: bool = False

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @cached_property
    def decimal(self) -> DecimalMark:
        return decimal_mark({cell for row in self.rows for cell in row})

    def origin(self, row: int, column: int) -> Cell:
        return self.merged.get((row, column), (row, column))

    def text(self, row: int, column: int) -> str:
        """The text seen at a cell, which may belong to a merge that covers it."""
        row, column = self.origin(row, column)
        return self.rows[row][column]

    def turned(self) -> "Grid":
        """Rows for columns. Messages still name the cells as they stand in the file."""
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        merged = {(c, r): (c0, r0) for (r, c), (r0, c0) in self.merged.items()}
        return replace(self, rows=rows, merged=merged, hidden_rows=frozenset(), counts=(), is_turned=True)

    def label(self, column: int) -> str:
        return str(column + 1) if self.is_turned else _letters(column)

    def place(self, row: int | None, column: int | None = None) -> Text:
        if self.is_turned:
            row, column = column, row
        if self.ags_lines and row is not None:
            row = self.ags_lines[row]
        kind = "column" if row is None else "row" if column is None else "cell"
        place = Text(f"grid.{kind}", row=(row or 0) + 1, column=_letters(column or 0))
        return Text("grid.within", sheet=self.title, place=place) if self.name else place

    @property
    def title(self) -> Text:
        return self.name if isinstance(self.name, Text) else Text("grid.sheet", name=shown(self.name))


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def squared(rows: list[list[str]], name: str) -> list[list[str]]:
    """Rows of one length, of trimmed and printable text."""
    width = max(map(len, rows), default=0)
    if width * len(rows) > MOST_CELLS:
        raise refusal(name, "grid.too_many_cells", most=MOST_CELLS)
    return [[_UNPRINTABLE.sub(" ", cell).strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def cover(rows: list[list[str]], merges: Iterable[tuple[Cell, Cell]], name: str) -> dict[Cell, Cell]:
    """Map the cells under each merge to its first cell, and empty them: their own text cannot be seen."""
    covered: dict[Cell, Cell] = {}
    area = 0
    for (top, left), (bottom, right) in merges:
        for row in range(top, min(bottom + 1, len(rows))):
            columns = range(left, min(right + 1, len(rows[row])))
            if (area := area + len(columns) + 1) > 2 * MOST_CELLS:
                raise refusal(name, "grid.damaged")
            for column in columns:
                if (row, column) != (top, left):
                    covered[row, column] = (top, left)
                    rows[row][column] = ""
    return covered
