"""What the tables of one file say of its boreholes, cell by cell, before any log is worked out."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from jikeng.errors import Fault
from jikeng.files.grids import Grid, refusal, shown
from jikeng.files.numerals import folded, is_blank
from jikeng.files.soil_table.cells import read_cell
from jikeng.files.soil_table.rows import ABSENT
from jikeng.files.soil_table.units import Unit
from jikeng.section.notation import is_open_ended
from jikeng.section.quantities import Refusal
from jikeng.words import Text

MOST_BOREHOLES = 500
MOST_LAYERS = 500
MOST_FAULTS = 30


class Entry(NamedTuple):
    """One row of a log. Its sizes are in m, under the keys of ``labels.SIZES``."""

    number: str
    name: str
    sizes: dict[str, float]
    place: Text
    # The borehole ended within the layer.
    is_open: bool = False


class Part(NamedTuple):
    """The rows that one table has for one borehole."""

    borehole: str
    entries: list[Entry]
    # Parts with the same ``run`` are pages of one table.
    run: object


class Fact(NamedTuple):
    """A borehole's mouth level, depth or coordinate, under a key of ``labels.FACTS``."""

    borehole: str
    key: str
    value: float
    place: Text


class Cell(NamedTuple):
    grid: Grid
    row: int
    column: int

    @property
    def text(self) -> str:
        return self.grid.text(self.row, self.column)

    @property
    def place(self) -> Text:
        return self.grid.place(self.row, self.column)


@dataclass
class Survey:
    # Stands before each place where several files are read together.
    file: str = ""
    parts: list[Part] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def place(self, place: Text) -> Text:
        if self.file:
            return Text("soil.in_file", file=self.file, place=place)
        return place

    def ask(self, place: Text, key: str, /, **blanks: object) -> None:
        self.refuse(place, Refusal(f"site_tables.{key}", **blanks))

    def refuse(self, place: Text, why: Refusal, text: str | None = None) -> None:
        quoted = None if text is None else f'"{shown(text)}"'
        if len(self.faults) < MOST_FAULTS:
            self.faults.append(Fault(self.place(place), why.cause, why.mend, quoted))

    def length(self, cell: Cell, unit: Unit | None, text: str | None = None) -> float | None:
        """One length in m. None for a blank, or after a fault. ``text`` is a part of the cell."""
        if text is None:
            text = cell.text
        try:
            return _length(text, cell.grid, unit)
        except Refusal as why:
            self.refuse(cell.place, why, cell.text)
            return None

    def add_fact(
        self, borehole: str, key: str, cell: Cell, unit: Unit | None, text: str | None = None
    ) -> None:
        value = self.length(cell, unit, text)
        if value is not None:
            self.facts.append(Fact(borehole, key, value, self.place(cell.place)))

    def entry(self, number: str, name: str, cells: dict[str, tuple[Cell, Unit | None]]) -> Entry:
        sizes = {}
        is_open = False
        for key, (cell, unit) in cells.items():
            span = _SPAN.fullmatch(folded(cell.text))
            if is_open_ended(cell.text):
                is_open = True
            elif span and key in _ENDS:
                for end, text in zip(_ENDS[key], span.groups(), strict=True):
                    sizes[end] = self.length(cell, unit, text)
            elif cell.text.lower() not in ABSENT:
                sizes[key] = self.length(cell, unit)
        first = next(iter(cells.values()))[0]
        known = {key: size for key, size in sizes.items() if size is not None}
        return Entry(number, name, known, self.place(first.place), is_open)


# In one borehole a range is no scatter: 1.8~6.3 is the layer's top and its foot.
_SPAN = re.compile(r"([+-]?\d[\d.,]*) ?m? ?(?:~|-{1,2}|至|to) ?([+-]?\d[\d.,]* ?m?)")
_ENDS = {"depth": ("top", "bottom"), "bottom": ("top", "bottom"), "top": ("top", "bottom")}


def _length(text: str, grid: Grid, unit: Unit | None) -> float | None:
    if is_blank(text):
        return None
    value = read_cell(text.lstrip("±"), grid.decimal)
    if value is None:
        return None
    if value.ends:
        raise Refusal("site_tables.range")
    if folded(text).startswith("("):
        raise Refusal("site_tables.bracketed")
    unit = value.unit or unit
    if unit is None:
        return value.number
    if unit.base != "m":
        raise Refusal("soil.unit", unit=unit.name, base="m")
    return round(value.number * unit.size, 6)


def require_few(count: int, what: str, name: str) -> None:
    most = {"boreholes": MOST_BOREHOLES, "layers": MOST_LAYERS}[what]
    if count > most:
        raise refusal(name, f"site_tables.many_{what}", most=most)
