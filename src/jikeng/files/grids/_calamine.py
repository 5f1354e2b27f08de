"""A script: a workbook's bytes on standard input, its sheets as JSON on standard output.

calamine lays every sheet out in full, and aborts the process when a stray far cell or a damaged record
asks for more memory than there is. So it runs in a process of its own.
"""

import contextlib
import datetime
import io
import json
import sys

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MEMORY = 2 << 30


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.12g}"
    return value.isoformat(" ") if isinstance(value, datetime.datetime) else str(value)


def _sheets(content: bytes, most_cells: int) -> object:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        bottom, right = sheet.end or (0, 0)
        if (most_cells := most_cells - (bottom + 1) * (right + 1)) < 0:
            return "too_many_cells"
        rows = [[_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
        sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, rows, sheet.merged_cell_ranges))
    return sheets


def _answer(content: bytes, most_cells: int) -> object:
    """The sheets, or the name of the reason why the file gives none. Any other error is not the file's."""
    try:
        return _sheets(content, most_cells)
    except PasswordError:
        return "locked"
    except (CalamineError, OSError, OverflowError, ValueError) as error:
        return "too_many_cells" if "Cell limit" in str(error) else "damaged"


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    json.dump(_answer(sys.stdin.buffer.read(), int(sys.argv[1])), sys.stdout)
