"""The section as a CAD drawing: full size in millimetres, with y the level."""

import io
import math
from collections.abc import Sequence

from ezdxf.document import Drawing

from jikeng.checks.result import Result
from jikeng.report.dxf import cages, dimensions, schedules
from jikeng.report.dxf.pen import FONT, MM, Pen, new_drawing
from jikeng.report.sketch.section import sketch_of
from jikeng.report.sketch.shapes import Label, Line, Point, Shape, Sketch
from jikeng.report.sketch.structure import curtain_of
from jikeng.report.summary import headline_of
from jikeng.words import Language, Text, say

_A3, _MARGIN = (420, 297), 10
_SCALES = (20, 25, 30, 40, 50, 60, 75, 100, 125, 150, 200, 250, 300, 400, 500, 600, 750, 1000)
# A sheet is larger than a figure in the book, so its text is smaller beside the section.
_LETTERING = 0.65
# In text heights.
_LEADING, _NOTES_WIDTH, _GAP = 1.5, 38.0, 20.0


def write_dxf(results: Sequence[Result], lang: Language) -> bytes:
    """Sections stand side by side, the first with the back of its wall at x = 0. Each has an A3 sheet."""
    drawing = new_drawing()
    frames: list[tuple[Point, Point]] = []
    for number, result in enumerate(results, 1):
        sketch = sketch_of(result.section, curtain=curtain_of(result), lettering=_LETTERING)
        left = sketch.left - dimensions.LEFT * sketch.text_height
        x = frames[-1][1][0] + (_GAP * sketch.text_height - left) * MM if frames else 0.0
        pen = Pen(drawing, lang, (x, (result.section.pit.ground_level or 0.0) * MM), sketch.text_height)
        right, bottom = _draw(pen, result, sketch)
        top = sketch.top - dimensions.ABOVE * sketch.text_height
        frames.append((pen.at((left, bottom)), pen.at((right, top))))
        _add_sheet(drawing, str(number), *frames[-1])
    drawing.layouts.delete("Layout1")
    (x0, y0), (x1, y1) = frames[0]
    drawing.set_modelspace_vport(max(y1 - y0, (x1 - x0) / 1.6), ((x0 + x1) / 2, (y0 + y1) / 2))
    drawing.write(text := io.StringIO())
    return drawing.encode(text.getvalue())


def _draw(pen: Pen, result: Result, sketch: Sketch) -> Point:
    """The section, with title and schedule below and cuts and notes beside. Returns the far corner."""
    em, section = pen.em, result.section
    reinforced = cages.cages_of(result)
    pen.draw(filter(_is_for_paper, cages.caged(sketch, reinforced).shapes))
    dimensions.dimension_section(pen, section, sketch)

    middle, z = (sketch.left + sketch.right) / 2, sketch.bottom + 2.5 * em
    titles = [("text", section.title or Text("dxf.untitled"))]
    titles += [] if result.passed and not result.relaxed else [("failure", headline_of(result))]
    for role, title in titles:
        for line in schedules.wrapped(say(title, pen.lang), (sketch.right - sketch.left) / em / 1.5):
            pen.label(Label(role, (middle, z), line, "center"), 1.5)
            z += 1.5 * _LEADING * em
    corner = (sketch.right, z)
    for rows in (
        schedules.schedule_of(result, pen.lang),
        schedules.strata_of(section, sketch.bottom, pen.lang),
    ):
        if rows:
            right, bottom = schedules.draw_table(pen, (sketch.left, corner[1]), rows)
            corner = (max(corner[0], right), bottom + 1.5 * em)

    x, z = sketch.right + (dimensions.RIGHT + 1) * em, sketch.top
    room = _NOTES_WIDTH * em
    for index, cage in enumerate(reinforced):
        kind = "wall_cut" if not cage.is_round else "pile_cut" if len(reinforced) == 1 else f"row_cut_{index}"
        cages.draw_cut(pen, (x + (room - cages.WIDTH * em) / 2, z), cage, Text(f"dxf.{kind}"))
        z += cages.HEIGHT * em
    notes = [
        schedules.wrapped(say(note, pen.lang), _NOTES_WIDTH - 2)
        for note in schedules.notes_of(result, pen.lang)
    ]
    if corner[0] > x and z + _LEADING * em * (2 + sum(map(len, notes))) > sketch.bottom:
        z = max(z, corner[1])  # a wide schedule would run into them
    pen.label(Label("text", (x, z := z + _LEADING * em), Text("dxf.notes")), 1.15)
    for number, lines in enumerate(notes, 1):
        pen.label(Label("text", (x, z + _LEADING * em), f"{number}."))
        for line in lines:
            pen.label(Label("text", (x + 2 * em, z := z + _LEADING * em), line))
    return max(x + room, corner[0]) + em, max(z, corner[1]) + 2 * em


def _is_for_paper(shape: Shape) -> bool:
    """The toe's handle is for dragging on a screen, and the sketch's bare levels give way to level marks."""
    if isinstance(shape, Line):
        return shape.handle != ("wall", "toe")
    return not (isinstance(shape, Label) and shape.role == "dimension")


def _add_sheet(drawing: Drawing, name: str, low: Point, high: Point) -> None:
    """A layout that plots the frame on A3 at the largest usual scale that fits."""
    width, height = (side - 2 * _MARGIN for side in _A3)
    needed = max((high[0] - low[0]) / width, (high[1] - low[1]) / height)
    scale = next((scale for scale in _SCALES if scale >= needed), 500 * math.ceil(needed / 500))
    layout = drawing.layouts.new(f"{name} (A3 1-{scale})")
    layout.page_setup(_A3, (_MARGIN,) * 4)
    centre = ((low[0] + high[0]) / 2, (low[1] + high[1]) / 2)
    layout.add_viewport((width / 2, height / 2), (width, height), centre, height * scale)
    layout.add_text(f"A3  1:{scale}", height=3.5, dxfattribs={"insert": (width - 35, 3), "style": FONT})
