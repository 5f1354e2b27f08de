"""Logs as one matrix: a row for each borehole and a column for each stratum, or the other way round."""

import re
from typing import NamedTuple

from jikeng.files.grids import Grid, shown
from jikeng.files.numerals import is_blank
from jikeng.files.site_tables.blocks import is_heading
from jikeng.files.site_tables.labels import FACTS, SIZES, is_hole_name, label_of, split_number, unit_of
from jikeng.files.site_tables.options import LogOptions
from jikeng.files.site_tables.survey import Cell, Part, Survey
from jikeng.files.soil_table.headings import BOREHOLE, plain
from jikeng.files.soil_table.layout import Row, is_numeric
from jikeng.files.soil_table.rows import is_date, tidy_label
from jikeng.files.soil_table.units import Unit
from jikeng.section.kinds import kind_by_name
from jikeng.section.quantities import Refusal
from jikeng.words import Text

_SEARCHED_ROWS = 30
_MOST_HEADING_ROWS = 4
_IN_A_TITLE = {
    "bottom": r"底(?:板|面)?(?:埋深|深度)|(?:bottom|base|foot) depth"
    r"|depths? (?:of|to) (?:the )?(?:bottom|base)",
    "thickness": r"厚度|层厚|thickness",
    "bottom_level": r"底(?:板|面)?(?:标高|高程)|(?:bottom|base|foot) (?:level|elev)",
    "top": r"顶(?:板|面)?(?:埋深|深度)|top depth",
    "top_level": r"(?:层顶|顶板|顶面|层面)(?:标高|高程)|top (?:level|elev)",
}
_STATISTIC = re.compile(r"最[大小]|平均|范围|统计|合计|个数|^(?:max|min|mean|average|total|sum)")


class Matrix(NamedTuple):
    grid: Grid
    # The row that names the strata, all the rows of headings, and the rows of the boreholes.
    strata_row: int
    headings: list[int]
    body: list[int]
    # The column that names the boreholes.
    names: int


def find_matrix(grid: Grid) -> Matrix | None:
    filled = [n for n, cells in enumerate(grid.rows) if any(cells)]
    for at, number in enumerate(filled[:_SEARCHED_ROWS]):
        cells = grid.rows[number]
        strata = [n for n, cell in enumerate(cells) if _names_stratum(cell)]
        if len(strata) < 2 or any(map(is_hole_name, cells[: strata[0]])):
            continue
        if any(is_numeric(cell) and not _names_stratum(cell) for cell in cells[strata[0] : strata[-1]]):
            continue
        matrix = _matrix_under(grid, filled, at, strata[0])
        if matrix:
            return matrix
    return None


def _names_stratum(cell: str) -> bool:
    if not cell or len(cell) > 40:
        return False
    if split_number(cell)[0] or is_date(cell):
        return True
    return not label_of(cell) and kind_by_name(cell) is not None


def _matrix_under(grid: Grid, filled: list[int], at: int, first: int) -> Matrix | None:
    """``first`` is the column of the first stratum. The boreholes are named to the left of it."""
    near = filled[max(at - 1, 0) : at + _MOST_HEADING_ROWS]
    labelled = {
        column
        for row in near
        for column in range(first)
        if len(grid.rows[row][column]) < 20 and BOREHOLE.search(plain(grid.rows[row][column]))
    }
    for start in range(at + 1, min(at + 1 + _MOST_HEADING_ROWS, len(filled))):
        cells = grid.rows[filled[start]]
        named = [column for column in range(first) if is_hole_name(cells[column])]
        named += [column for column in sorted(labelled) if cells[column] and not label_of(cells[column])]
        if not named or not any(map(is_numeric, cells[first:])):
            continue
        headings = filled[at:start]
        # Under a heading such as 层号 stands one layer of a list, and no row of strata.
        if at and is_heading(Row(grid, filled[at - 1])) and label_of(grid.rows[filled[at - 1]][first]):
            return None
        if at and sum(map(bool, grid.rows[filled[at - 1]])) > 1:
            headings.insert(0, filled[at - 1])
        body = []
        for row in filled[start:]:
            if is_heading(Row(grid, row)):
                break
            body.append(row)
        return Matrix(grid, filled[at], headings, body, named[0])
    return None


# The row or column of each size, with its unit. The key is "" where the headings do not say which size it is.
_Lines = dict[str, tuple[int, Unit | None]]


class _Stratum(NamedTuple):
    number: str
    name: str
    columns: _Lines


def read_matrix(matrix: Matrix, options: LogOptions, survey: Survey) -> None:
    grid = matrix.grid
    strata, facts = _columns(matrix, survey)
    if not strata:
        return
    title = plain(_title(matrix))
    said = [size for size, pattern in _IN_A_TITLE.items() if re.search(pattern, title)]
    usual = options.values or (said[0] if len(said) == 1 else "")
    unit = unit_of(" ".join(re.findall(r"\([^()]*\)|单位:\S+|\bin \w+", title)))
    first = min(column for column, _ in strata[0].columns.values())
    sizes: dict[str, None] = {}
    for borehole, rows in _boreholes(matrix, first, survey):
        top = min(row for row, _ in rows.values())
        for label, (column, own_unit) in facts.items():
            survey.add_fact(borehole, label, Cell(grid, top, column), own_unit)
        entries = []
        for stratum in strata:
            cells = {
                by_column or by_row or usual: (Cell(grid, row, column), column_unit or row_unit or unit)
                for by_column, (column, column_unit) in stratum.columns.items()
                for by_row, (row, row_unit) in rows.items()
                if not is_blank(grid.rows[row][column])
            }
            if "" in cells:
                survey.ask(grid.place(matrix.strata_row), "which_values")
                return
            if cells:
                sizes |= dict.fromkeys(cells)
                entries.append(survey.entry(stratum.number, stratum.name, cells))
        survey.parts.append(Part(borehole, [e for e in entries if e.sizes or e.is_open], object()))
    what = [Text(f"site_tables.label.{size}") for size in sizes]
    place = survey.place(grid.place(matrix.strata_row))
    survey.notes.append(Text("site_tables.matrix", place=place, what=what))


def _boreholes(matrix: Matrix, first: int, survey: Survey) -> list[tuple[str, _Lines]]:
    """Each borehole's rows. It may have one for each size, named before the ``first`` stratum's column."""
    boreholes: list[tuple[str, _Lines]] = []
    for row in matrix.body:
        line = Row(matrix.grid, row)
        name = tidy_label(line.text(matrix.names))
        if line.is_remark or _STATISTIC.search(plain(name)) or not any(map(is_numeric, line.cells)):
            continue
        said = [cell for cell in line.cells[:first] if label_of(cell) in SIZES]
        size = str(label_of(said[0])) if said else ""
        if name and not (boreholes and name == boreholes[-1][0]):
            boreholes.append((name, {}))
        if not boreholes or size in boreholes[-1][1] or (boreholes[-1][1] and not size):
            survey.ask(line.place(), "no_borehole")
            return []
        boreholes[-1][1][size] = (row, unit_of(" ".join(said)))
    return boreholes


def _title(matrix: Matrix) -> str:
    """All the words round the matrix that may say what its cells hold."""
    grid = matrix.grid
    words = [grid.caption or "", grid.name if isinstance(grid.name, str) else ""]
    for number in range(matrix.body[0]):
        words += [cell for cell in grid.rows[number] if label_of(cell) not in FACTS]
    if grid.is_turned:
        words += [cell for number in matrix.body for cell in grid.rows[number][: matrix.names]]
    return " | ".join(word[:100] for word in words if word)


def _columns(matrix: Matrix, survey: Survey) -> tuple[list[_Stratum], _Lines]:
    """The strata, and the columns of the boreholes' own facts."""
    grid = matrix.grid
    strata: list[_Stratum] = []
    facts = {}
    for column in range(grid.width):
        cells = [grid.rows[row][column] for row in matrix.headings]
        labels = {label_of(cell): unit_of(cell) for cell in cells}
        fact = next((label for label in labels if label in FACTS), None)
        size = next((label for label in labels if label in SIZES), "")
        own = [tidy_label(cell) for cell in cells if _names_stratum(cell)]
        has_numbers = any(is_numeric(grid.rows[row][column]) for row in matrix.body)
        if fact:
            facts[fact] = (column, labels[fact])
        if fact or column <= matrix.names or not (own or has_numbers):
            continue
        if "序号" in grid.rows[matrix.strata_row] and len(own) > 1:
            own = own[1:]
        # A stratum may have a column for each size, with its number over the first of them or over all.
        is_further = bool(size and strata and size not in strata[-1].columns)
        if own and not (is_further and _identity(own) == strata[-1][:2]):
            strata.append(_Stratum(*_identity(own), {}))
            if is_date(own[0]):
                survey.refuse(grid.place(matrix.strata_row, column), Refusal("soil.dated_number"), own[0])
        elif not is_further:
            _pass_over(matrix, column, bool(strata), survey)
            continue
        strata[-1].columns[size] = (column, labels.get(size))
    return strata, facts


def _identity(cells: list[str]) -> tuple[str, str]:
    """The number and the name, from one heading or from two."""
    numbers, names = zip(*map(split_number, cells), strict=True)
    # In ②层底深度 the words are no name.
    names = tuple(name for name, cell in zip(names, cells, strict=True) if label_of(cell) not in SIZES)
    return next(filter(None, numbers), ""), next(filter(None, names), "")


def _pass_over(matrix: Matrix, column: int, is_after_strata: bool, survey: Survey) -> None:
    """A stratum that is passed over would give its place to the next one."""
    grid = matrix.grid
    title = shown(" ".join(grid.rows[row][column] for row in matrix.headings))
    place = grid.place(None, column)
    if is_after_strata and not re.search("水位|备注|合计|总|water|remark|total", plain(title)):
        survey.ask(place, "odd_stratum", title=title)
    else:
        survey.notes.append(Text("site_tables.unused", place=survey.place(place), title=title))
