"""Writes tables as the sheets of a workbook."""

import io
import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from jikeng import __version__
from jikeng.checks.result import Result
from jikeng.records import Column, Table
from jikeng.report import lizheng
from jikeng.report.formula.equation import unit_text
from jikeng.report.xlsx.sheets import GENERAL, Alarm, Entry
from jikeng.words import Language, Text, say

_WIDEST = 70
_LINE_HEIGHT, _TALLEST = 17, 409  # in points; Excel allows no taller row
_FORMATS = ((100, "0.0"), (0.1, "0.000"), (1e-3, "0.00000"))
_MEASURED_ROWS = 300
# The order in which Excel writes the parts of a font. Microsoft's validator refuses openpyxl's own.
Font.__elements__ = (
    *("b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign"),
    *("sz", "color", "name", "family", "charset", "scheme"),
)
_HEADING = {
    "font": Font("Calibri", 11, bold=True, color="FFFFFF"),
    "fill": PatternFill("solid", fgColor="24476B"),
    "alignment": Alignment(horizontal="center", vertical="center", wrap_text=True),
}
_ALARM = {
    "font": Font("Calibri", 11, bold=True, color="B00020"),
    "fill": PatternFill("solid", fgColor="FDE7EA"),
}
_LINE, _PROSE = Alignment("left", "top", indent=1), Alignment("left", "top", wrap_text=True, indent=1)
_TITLE = {"font": Font("Calibri", 11, bold=True), "alignment": _LINE}


def saved(tables: Sequence[Table], for_lizheng: Sequence[Result], lang: Language) -> bytes:
    """A sheet for each table that has rows, and then Lizheng's."""
    book = Workbook(write_only=True)
    book.properties.creator = f"jikeng {__version__}"
    for table in tables:
        if not table.rows:
            continue
        # A column that no row fills, such as levels where no ground level is given, is left out.
        kept = [n for n in range(len(table.columns)) if any(row[n] is not None for row in table.rows)]
        page = book.create_sheet(say(table.title, lang))
        _fill(page, [table.columns[n] for n in kept], [[row[n] for n in kept] for row in table.rows], lang)
    _fill_lizheng(book.create_sheet(Text("lizheng.sheet").say(lang)), for_lizheng, lang)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fill(page: Any, columns: Sequence[Column], rows: Sequence[Sequence[Entry]], lang: Language) -> None:
    headings = [_heading(column, lang) for column in columns]
    for n, heading in enumerate(headings):
        sample = rows[:: 1 + len(rows) // _MEASURED_ROWS]
        texts = [say(entry, lang) for row in sample if isinstance(entry := row[n], Text | str)]
        # The heading may wrap once, and leaves room for its filter button.
        least = max(min(_width(line), 16) for line in heading.split("\n")) + 3
        width = min(max([least, 9, *map(_width, texts)]) + 4, _WIDEST)
        page.column_dimensions[get_column_letter(n + 1)].width = width
    page.row_dimensions[1].height = 48
    page.freeze_panes = "A2"
    page.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(rows) + 1}"
    page.print_title_rows = "1:1"
    page.page_setup.orientation, page.page_setup.paperSize, page.page_setup.fitToHeight = "landscape", 9, 0
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.append([_styled(_text_cell(page, heading), _HEADING) for heading in headings])
    for number, row in enumerate(rows, 2):
        # Not every program makes room for wrapped text by itself.
        longest = max((_width(say(entry, lang)) for entry in row if isinstance(entry, Text | str)), default=0)
        if longest > _WIDEST - 4:
            page.row_dimensions[number].height = min(
                _LINE_HEIGHT * math.ceil(longest / (_WIDEST - 10)), _TALLEST
            )
        page.append([_cell(page, entry, column, lang) for entry, column in zip(row, columns, strict=True)])


def _fill_lizheng(page: Any, results: Sequence[Result], lang: Language) -> None:
    """Its tables stand one under another, as that program prints them."""
    for n in range(1, 11):
        page.column_dimensions[get_column_letter(n)].width = 44 if n == 1 else 20
    page.page_setup.orientation, page.page_setup.paperSize, page.page_setup.fitToHeight = "landscape", 9, 0
    page.sheet_properties.pageSetUpPr.fitToPage = True
    lines = [[_styled(_text_cell(page, Text("lizheng.hint").say(lang)), {"alignment": _LINE})]]
    for number, result in enumerate(results, 1):
        lines += [[], [_styled(_text_cell(page, f"{number}  {result.section.title}"), _TITLE)]]
        for table in lizheng.tables_of(result).values():
            lines += [[], [_styled(_text_cell(page, say(table.title, lang)), _TITLE)]]
            lines.append([_styled(_text_cell(page, _heading(c, lang)), _HEADING) for c in table.columns])
            page.row_dimensions[len(lines)].height = 3 * _LINE_HEIGHT
            for row in table.rows:
                lines.append([_cell(page, each, c, lang) for each, c in zip(row, table.columns, strict=True)])
    for line in lines:
        page.append(line)


def _heading(column: Column, lang: Language) -> str:
    return say(column.heading, lang) + (f"\n({unit_text(column.unit)})" if column.unit else "")


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _styled(cell: Any, style: dict[str, Any]) -> Any:
    for name, value in style.items():
        setattr(cell, name, value)
    return cell


def _cell(page: Any, entry: Entry, column: Column, lang: Language) -> Any:
    if entry is None:
        return None
    if isinstance(entry, Text | str):
        cell = _text_cell(page, say(entry, lang))
        return _styled(cell, _ALARM) if isinstance(entry, Alarm) else cell
    if math.isnan(entry):
        return None
    if math.isinf(entry):
        return _text_cell(page, "∞" if entry > 0 else "−∞")
    cell = WriteOnlyCell(page, entry)
    if column.digits != GENERAL:
        cell.number_format = f"{0:.{column.digits}f}"
    elif entry != round(entry, 3):
        cell.number_format = next((form for least, form in _FORMATS if abs(entry) >= least), "0.000E+00")
    return cell


def _text_cell(page: Any, text: str) -> Any:
    """Text stays text: never a formula, an error code or one of Excel's ``_x000A_`` escapes."""
    cell = WriteOnlyCell(page, re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text))
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True  # so that it is still text after the cell is edited
    cell.alignment = _PROSE if _width(text) > _WIDEST - 4 else _LINE
    return cell
