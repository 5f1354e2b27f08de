"""Logs with a row for each layer, and positions with a row for each borehole."""

from pathlib import PurePath

from jikeng.files.grids import shown
from jikeng.files.numerals import is_blank
from jikeng.files.site_tables.blocks import Block, Column
from jikeng.files.site_tables.labels import FACTS, SIZES, hole_in_title, is_hole_name, split_number
from jikeng.files.site_tables.options import COLUMNS, LogOptions
from jikeng.files.site_tables.survey import Cell, Part, Survey
from jikeng.files.soil_table.layout import Row, is_numeric
from jikeng.files.soil_table.rows import is_date, joined_number, tidy_label
from jikeng.section.kinds import kind_by_name
from jikeng.section.quantities import Refusal
from jikeng.words import Text

# A longer text that stands alone in its row is a note.
_LONGEST_LABEL = 12
_KEYS = {label: key for key, label in COLUMNS.items()}


def read_blocks(blocks: list[Block], name: str, options: LogOptions, survey: Survey) -> None:
    # A table of tests has boreholes, layers and depths too. So a bare "depth" counts only as a last resort.
    if survey.parts or any(block.has_layers and block.having(*SIZES) for block in blocks):
        blocks = [block for block in blocks if block.having(*SIZES, *FACTS)]
    logs = [block for block in blocks if block.has_layers]
    unnamed = []
    last: _Reader | None = None
    for block in blocks:
        if not block.has_layers and not (block.having("borehole") and block.having(*FACTS)):
            continue
        if not block.has_layers and sum(bool(split_number(c.title)[0]) for c in block.columns) > 1:
            survey.ask(block.grid.place(block.top), "odd_matrix")
        reader = _Reader(block, options, survey)
        if last and last.columns == reader.columns and _follows(block, last.block):
            reader.run = last.run
            reader.borehole = reader.borehole or last.borehole
        if not reader.borehole and "borehole" not in reader.columns:
            reader.borehole = _name_from_outside(block, logs, name, options)
        if reader.borehole or "borehole" in reader.columns:
            reader.read()
            last = reader
        else:
            unnamed.append(block)
    named = [block.columns for block in logs if not any(block is other for other in unnamed)]
    for block in unnamed:
        place = block.grid.place(block.rows[0].number)
        if block.columns in named or not survey.parts:
            survey.ask(place, "no_borehole")
        else:
            survey.notes.append(Text("site_tables.not_a_log", place=survey.place(place)))


def _follows(block: Block, before: Block) -> bool:
    """Whether the same headings only start a new page."""
    is_one_document = block.grid is before.grid or block.grid.caption == ""
    return block.is_continued or (is_one_document and bool(block.having("borehole")))


def _name_from_outside(block: Block, logs: list[Block], file: str, options: LogOptions) -> str:
    """A log that is alone on its sheet goes by the sheet's name, or alone in its file by the file's."""
    if len(logs) == 1 and options.borehole:
        return options.borehole
    name = None
    if isinstance(block.grid.name, str) and sum(other.grid is block.grid for other in logs) == 1:
        name = hole_in_title(block.grid.name)
    if name is None and len(logs) == 1:
        name = hole_in_title(PurePath(file.replace("\\", "/")).stem)
    return name or ""


class _Reader:
    def __init__(self, block: Block, options: LogOptions, survey: Survey) -> None:
        self.block = block
        self.options = options
        self.survey = survey
        self.run: object = self
        self.borehole = ""
        if "borehole" in block.stated:
            self.borehole = tidy_label(block.stated["borehole"].text)
        self.columns: dict[str, Column] = {}
        # 序号 only counts the rows, so any other column of numbers goes before it.
        for column in sorted(block.columns, key=lambda column: column.title == "序号"):
            if column.label:
                self.columns.setdefault(column.label, column)
        self._settle_labels()

    def _settle_labels(self) -> None:
        columns = self.columns
        if "description" in columns:
            columns.setdefault("name", columns.pop("description"))
        if "id" in columns and columns["id"].title == "序号" and "name" in columns:
            del columns["id"]
        if "depth" in columns and self.options.values and self.options.values not in columns:
            columns[self.options.values] = columns.pop("depth")
        elif "depth" in columns and set(columns) & {"bottom", "bottom_level", "thickness"}:
            del columns["depth"]

    def read(self) -> None:
        block = self.block
        if self._has_rivals():
            return
        for key, stated in block.stated.items():
            if key != "borehole" and self.borehole:
                self.survey.add_fact(self.borehole, key, stated.cell, stated.unit, stated.text)
        parts: dict[str, Part] = {}
        above = ("", "")
        for row in block.rows:
            if not self._is_data(row):
                continue
            earlier = self.borehole
            self.borehole = self._text(row, "borehole") or self.borehole
            if not self.borehole:
                self.survey.ask(row.place(), "no_borehole")
                return
            self._read_facts(row)
            sizes = self._size_cells(row)
            if not sizes and not any(self._stratum(row)):
                continue
            stratum = self._stratum(row)
            if not any(stratum) and self.borehole != earlier and self._is_by_stratum():
                stratum = above
            above = stratum
            if block.has_layers:
                part = parts.setdefault(self.borehole, Part(self.borehole, [], self.run))
                self._read_layer(row, stratum, part)
        self.survey.parts += parts.values()
        self._note_columns()

    def _has_rivals(self) -> bool:
        for label in ("borehole", *SIZES, *FACTS):
            rivals = self.block.having(label)
            if len(rivals) > 1:
                grid = self.block.grid
                letters = [grid.label(column.number) for column in rivals]
                blanks = {"title": shown(rivals[0].title), "letters": letters, "first": letters[0]}
                key = _KEYS.get(label, "north")
                self.survey.ask(grid.place(self.block.top), "rivals", key=key, **blanks)
                return True
        return False

    def _is_data(self, row: Row) -> bool:
        if row.is_total or row.is_remark:
            return False
        values = [column for label, column in self.columns.items() if label in (*SIZES, "depth", *FACTS)]
        if any(is_numeric(row.cells[column.number]) for column in values):
            return True
        # A layer that has lost its size must not be passed over as if it were a title or a signature.
        own = [row.cells[self.columns[label].number] for label in ("id", "name") if label in self.columns]
        if any(own) and is_hole_name(self._text(row, "borehole")):
            return True
        if len(row.line) > _LONGEST_LABEL and sum(map(bool, row.cells)) == 1:
            return False
        return any(split_number(cell)[0] or kind_by_name(cell[:20]) for cell in own)

    def _text(self, row: Row, label: str) -> str:
        if label not in self.columns:
            return ""
        return tidy_label(row.text(self.columns[label].number))

    def _stratum(self, row: Row) -> tuple[str, str]:
        """Its number and its name. One cell may hold both."""
        number = joined_number(self._text(row, "id"), self._text(row, "sub_id"))
        name = self._text(row, "name")
        if not (number and name):
            within = split_number(number or name)
            if within[0]:
                return within
        return number, name

    def _is_by_stratum(self) -> bool:
        """Whether the table lists each stratum's boreholes, and not each borehole's strata."""
        stratum = self.columns.get("id") or self.columns.get("name")
        return bool(stratum and "borehole" in self.columns and stratum < self.columns["borehole"])

    def _read_facts(self, row: Row) -> None:
        for label, column in self.columns.items():
            if label in FACTS and row.cells[column.number]:
                self.survey.add_fact(
                    self.borehole, label, Cell(row.grid, row.number, column.number), column.unit
                )

    def _size_cells(self, row: Row) -> dict[str, Column]:
        """A cell that is merged downwards belongs to its first row alone."""
        sizes = {label: self.columns[label] for label in (*SIZES, "depth") if label in self.columns}
        return {label: column for label, column in sizes.items() if not is_blank(row.cells[column.number])}

    def _read_layer(self, row: Row, stratum: tuple[str, str], part: Part) -> None:
        survey = self.survey
        sizes = self._size_cells(row)
        if not sizes:
            columns = [self.columns[label].number for label in (*SIZES, "depth") if label in self.columns]
            # A dash says that the stratum is absent. An empty cell may be a slip.
            if not any(row.text(column) for column in columns):
                survey.ask(row.place(columns[0]), "no_size", borehole=shown(self.borehole))
            return
        if not any(stratum):
            survey.ask(row.place(), "no_stratum", borehole=shown(self.borehole))
            return
        if is_date(stratum[0]):
            survey.refuse(row.place(self.columns["id"].number), Refusal("soil.dated_number"), stratum[0])
        cells = {label: (Cell(row.grid, row.number, c.number), c.unit) for label, c in sizes.items()}
        entry = survey.entry(*stratum, cells)
        if "depth" in entry.sizes and not survey.faults:
            survey.ask(row.place(sizes["depth"].number), "which_values")
        if entry.sizes or entry.is_open:
            part.entries.append(entry)

    def _note_columns(self) -> None:
        grid = self.block.grid
        columns = [
            Text(
                "soil.read",
                column=Text("soil.quoted", label=grid.label(column.number), title=shown(column.title)),
                what=Text(f"site_tables.label.{label}"),
            )
            for label, column in sorted(self.columns.items(), key=lambda item: item[1].number)
        ]
        if not any(note.blanks.get("columns") == columns for note in self.survey.notes):
            place = self.survey.place(grid.place(self.block.top))
            self.survey.notes.append(Text("site_tables.columns", place=place, columns=columns))
