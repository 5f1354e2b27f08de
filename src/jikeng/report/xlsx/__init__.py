"""The results as a workbook of plain numbers, for checking against another program."""

from collections.abc import Iterable, Sequence
from itertools import islice

from jikeng.checks.result import Result
from jikeng.errors import Fault, InputError
from jikeng.records import Column, Table
from jikeng.report.summary import wall_named_for
from jikeng.report.xlsx.sheets import SHEETS, Entry, Sheet
from jikeng.report.xlsx.writing import saved
from jikeng.words import Language, Text, speaking

MOST_ROWS = 1_048_575  # Excel's limit, less the headings


def write_xlsx(results: Sequence[Result], lang: Language) -> bytes:
    """Each sheet but Lizheng's is one flat table. With several sections, its first column numbers them."""
    with speaking("book"), wall_named_for(results):
        return saved([_of_sections(sheet, results) for sheet in SHEETS], results, lang)


def _of_sections(sheet: Sheet, results: Sequence[Result]) -> Table:
    if len(results) == 1:
        return table_of(sheet.title, sheet.columns, sheet.rows(results[0]))
    rows = ((number, *row) for number, result in enumerate(results, 1) for row in sheet.rows(result))
    return table_of(sheet.title, [Column(Text("xlsx.column.section"), digits=0), *sheet.columns], rows)


def table_of(title: Text, columns: Sequence[Column], rows: Iterable[Sequence[Entry]]) -> Table:
    """Refuses more rows than a sheet can hold."""
    taken = list(islice(rows, MOST_ROWS + 1))
    if len(taken) > MOST_ROWS:
        raise InputError([Fault(title, Text("xlsx.too_long", most=MOST_ROWS), Text("xlsx.too_long_mend"))])
    return Table(title, tuple(columns), taken)
