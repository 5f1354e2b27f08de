"""Tables and numbered notes, as views."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from jikeng.report.sketch.lettering import LEADING, width_of, wrapped
from jikeng.report.sketch.shapes import box
from jikeng.report.sketch.view import View, paper_view
from jikeng.words import Language, Words, say

# In mm. Anything taller goes on in another view.
_WIDEST_CELL, _PADDING, _TALLEST = 60.0, 1.7, 200.0
_HEADING = 1.3

Row = Sequence[Words]


def table_views(title: Words, rows: Sequence[Row], lang: Language, remarks: Row = ()) -> Iterator[View]:
    """The first row has the headings. A column with nothing under its heading is left out."""
    said = [[say(cell, lang) for cell in row] for row in rows]
    columns = [column for column in zip(*said, strict=True) if any(column[1:])]
    if not columns:
        return
    head, *body = ([_lines(cell) for cell in row] for row in zip(*columns, strict=True))
    widths = [
        max(width_of(line) for cell in column for line in cell) + 3
        for column in zip(head, *body, strict=True)
    ]
    parts: list[list[list[list[str]]]] = [[head]]
    for row in body:
        if sum(map(_height, parts[-1])) > _TALLEST:
            parts.append([head])
        parts[-1].append(row)
    for part in parts:
        view = paper_view(lang)
        view.write((sum(widths) / 2, -4.0), title, "center", _HEADING)
        z = _grid(view, part, widths) - 1
        for remark in remarks if part is parts[-1] else ():
            for line in wrapped(say(remark, lang), sum(widths)):
                z += LEADING
                view.write((0.0, z), line)
        yield view


def _lines(cell: str) -> list[str]:
    return [line for part in cell.split("\n") for line in wrapped(part, _WIDEST_CELL)]


def _height(row: Sequence[Sequence[str]]) -> float:
    return 4.0 * max(map(len, row)) + _PADDING


def _grid(view: View, rows: Sequence[Sequence[Sequence[str]]], widths: Sequence[float]) -> float:
    """Returns the z of its foot."""
    xs = list(accumulate(widths, initial=0.0))
    zs = list(accumulate(map(_height, rows), initial=0.0))
    view.outline("titleblock", box("", 0, xs[-1], 0, zs[-1]).points)
    for x in xs[1:-1]:
        view.line("schedule", (x, 0), (x, zs[-1]))
    for z in zs[1:-1]:
        view.line("schedule", (0, z), (xs[-1], z))
    for z, row in zip(zs, rows, strict=False):
        for x, width, cell in zip(xs, widths, row, strict=False):
            first = z + _height(row) / 2 - 2.0 * (len(cell) - 1)
            for index, line in enumerate(cell):
                view.write((x + width / 2, first + 4.0 * index), line, "center")
    return zs[-1]


def notes_views(title: Words, notes: Row, width: float, lang: Language) -> list[View]:
    views = [paper_view(lang)]
    views[0].write((0.0, -1.0), title, size=_HEADING)
    z = 0.0
    for number, note in enumerate(notes, 1):
        for index, line in enumerate(wrapped(say(note, lang), width - 6)):
            if z > _TALLEST + 15:
                views.append(paper_view(lang))
                z = 0.0
            z += LEADING
            views[-1].write((0.0, z), "" if index else f"{number}.")
            views[-1].write((6.0, z), line)
    return views
