"""A sheet's frame and title block (图框、标题栏)."""

from collections.abc import Iterator
from typing import NamedTuple

from jikeng.report.dxf.sheets import TITLE_BLOCK, Sheet
from jikeng.report.sketch.lettering import EM, LEADING, wrapped
from jikeng.report.sketch.shapes import box
from jikeng.report.sketch.view import Extent, View, Writing, paper_view
from jikeng.section.project import Project
from jikeng.words import Language, Text, Words, say

# In mm: the three columns of values, and the label before each.
_VALUES, _LABEL = (86.0, 24.0, 29.0), 17.0
_ALARM_SIZE = 1.3


class Heading(NamedTuple):
    """What differs from one sheet of a section to the next."""

    title: Words
    number: Words
    scale: Words


def scale_of(sheet: Sheet) -> Words:
    scales = {view.scale for view, _ in sheet.views if view.to_scale}
    if not scales:
        return ""
    return f"1:{scales.pop()}" if len(scales) == 1 else Text("dxf.sheet.as_shown")


def alarm_lines(alarm: Text | None, lang: Language) -> list[str]:
    """As they stand in red over the title block."""
    if alarm is None:
        return []
    return wrapped(say(alarm, lang), (TITLE_BLOCK[0] - 6) / _ALARM_SIZE)


def alarm_height(lines: list[str]) -> float:
    return len(lines) * _ALARM_SIZE * LEADING + 3 if lines else 0.0


def write_alarm(view: View, middle: float, top: float, lines: list[str]) -> None:
    for row, line in enumerate(lines):
        z = top + (1.5 + (row + 0.5) * _ALARM_SIZE * LEADING) * view.mm
        view.letter(Writing((middle, z), line, "center", _ALARM_SIZE, role="failure"))


def border_of(sheet: Sheet, project: Project, heading: Heading, stamp: list[str], lang: Language) -> View:
    view = paper_view(lang)
    frame = sheet.paper.frame
    view.outline("schedule", box("", 0, sheet.paper.width, 0, sheet.paper.height).points)
    view.outline("frame", box("", *frame).points)
    left, top = frame.right - TITLE_BLOCK[0], frame.bottom - TITLE_BLOCK[1]
    row_height = TITLE_BLOCK[1] / 4
    x = left
    for width, column in zip(_VALUES, _fields(project, heading), strict=True):
        for row, (key, value) in enumerate(column.items()):
            z = top + row * row_height
            _cell(view, Extent(x, x + _LABEL, z, z + row_height), Text(f"dxf.block.{key}"), 1.0)
            place = Extent(x + _LABEL, x + _LABEL + width, z, z + row_height)
            _cell(view, place, value, 1.3 if x == left else 1.0)
        x += _LABEL + width
    if sheet.alarm:
        view.outline("failure", box("", left, frame.right, top - sheet.alarm, top).points)
        write_alarm(view, (left + frame.right) / 2, top - sheet.alarm, stamp)
    return view


def _fields(project: Project, heading: Heading) -> Iterator[dict[str, Words]]:
    yield {"firm": project.firm, "client": project.client, "project": project.name, "title": heading.title}
    yield {key: getattr(project, key) for key in ("designer", "checker", "reviewer", "approver")}
    yield {"job": project.number, "number": heading.number, "scale": heading.scale, "date": project.date}


def _cell(view: View, place: Extent, words: Words, size: float) -> None:
    """A long entry is wrapped, and made smaller until it fits."""
    view.outline("titleblock", box("", *place).points)
    room = place.right - place.left - 2
    lines = wrapped(view.say(words), room / size)
    while len(lines) * size * EM * 1.05 > place.bottom - place.top - 0.4:
        size *= 0.92
        lines = wrapped(view.say(words), room / size)
    for row, line in enumerate(lines):
        z = (place.top + place.bottom) / 2 + (row - (len(lines) - 1) / 2) * size * EM * 1.05
        view.write(((place.left + place.right) / 2, z), line, "center", size)
