"""Each section as CAD sheets. Model space is full size in millimetres, and each view has a viewport."""

import io
from collections.abc import Iterator, Sequence

from ezdxf.document import Drawing
from ezdxf.lldxf import const

from jikeng.checks.result import Result
from jikeng.report.dxf.contents import sheets_of
from jikeng.report.dxf.pen import VIEWPORTS, Pen, new_drawing
from jikeng.report.dxf.section import title_of
from jikeng.report.dxf.sheets import Sheet, window_of
from jikeng.report.dxf.title_block import Heading, border_of
from jikeng.report.sketch.view import Extent
from jikeng.report.summary import wall_named_for
from jikeng.words import Language, Text, speaking

# Between two views in model space, in mm of the section's paper.
_GAP = 20.0


def write_dxf(results: Sequence[Result], lang: Language) -> bytes:
    """The first section has the back of its wall at x = 0, and y is the level. All else is to its right."""
    drawing = new_drawing()
    with speaking("book"):
        free = None
        for number, result in enumerate(results, 1):
            with wall_named_for([result]):
                free = _add_section(drawing, result, number, free, lang)
    drawing.layouts.delete("Layout1")
    drawing.write(text := io.StringIO())
    return drawing.encode(text.getvalue())


def _add_section(drawing: Drawing, result: Result, number: int, free: float | None, lang: Language) -> float:
    """``free`` is the x from which model space is empty. Returns the same, after this section."""
    sheets = sheets_of(result, lang)
    section, _ = sheets[0].views[0]
    ground = 1000 * (result.section.pit.ground_level or 0.0)
    top = ground - 1000 * section.extent.top
    for page, sheet in enumerate(sheets, 1):
        pens = []
        for view, _ in sheet.views:
            # Tables and notes have no size of their own, so they take the section's scale.
            scale = view.scale if view.to_scale else section.scale
            factor, extent = scale / view.mm, view.extent
            x = 0.0 if free is None else free + _GAP * max(scale, section.scale) - factor * extent.left
            y = ground if view is section else top + factor * extent.top
            pens.append(Pen(drawing.modelspace(), view, (x, y), scale))
            pens[-1].draw()
            if free is None:
                _look_at(drawing, pens[0])
            free = x + factor * extent.right + 5 * scale
        _add_layout(drawing, result, sheet, pens, (number, page), lang)
    assert free is not None
    return free


def _middle(extent: Extent) -> tuple[float, float]:
    return (extent.left + extent.right) / 2, (extent.top + extent.bottom) / 2


def _look_at(drawing: Drawing, pen: Pen) -> None:
    extent = pen.view.extent
    height = max(extent.bottom - extent.top, (extent.right - extent.left) / 1.6)
    drawing.set_modelspace_vport(1100 * height, pen.at(_middle(extent)))


def _scales(sheet: Sheet) -> Iterator[int]:
    return (view.scale for view, _ in sheet.views if view.to_scale)


def _add_layout(
    drawing: Drawing,
    result: Result,
    sheet: Sheet,
    pens: Sequence[Pen],
    place: tuple[int, int],
    lang: Language,
) -> None:
    """``place`` is the number of the section, and that of the sheet among the section's."""
    number, page = place
    paper, scales = sheet.paper, sorted(set(_scales(sheet)))
    name = f"{number}.{page} ({paper.name})"
    if page == 1:
        name = f"{number} ({paper.name} 1-{pens[0].view.scale})"
    layout = drawing.layouts.new(name)
    layout.page_setup((paper.width, paper.height), (0, 0, 0, 0), name=f"ISO_full_bleed_{paper.name}")
    # Each layout has its own $PSLTSCALE.
    layout.dxf.layout_flags = 0
    for pen, (view, room) in zip(pens, sheet.views, strict=True):
        window = window_of(view, room)
        x, z = _middle(window)
        size = (window.right - window.left, window.bottom - window.top)
        centre = pen.at(_middle(view.extent))
        viewport = layout.add_viewport((x, paper.height - z), size, centre, size[1] * pen.scale)
        viewport.dxf.layer = VIEWPORTS
        viewport.dxf.flags |= const.VSF_LOCK_ZOOM
    kind = "details" if scales else "schedules"
    if page == 1:
        kind = "section"
    heading = Heading(
        Text(f"dxf.sheet.{kind}", title=title_of(result)),
        Text("dxf.sheet.number", section=number, page=page),
        f"1:{scales[0]}" if len(scales) == 1 else Text("dxf.sheet.as_shown"),
    )
    Pen(layout, border_of(sheet, result, heading, lang), (0.0, paper.height), 1.0).draw()
