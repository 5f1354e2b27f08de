"""Puts views in model space, full size in millimetres, and gives each a viewport on its sheet."""

import io
from collections.abc import Sequence
from typing import NamedTuple

from ezdxf.lldxf import const

from jikeng.report.dxf.pen import VIEWPORTS, Pen, new_drawing
from jikeng.report.dxf.sheets import Sheet, window_of
from jikeng.report.dxf.title_block import Heading, border_of
from jikeng.report.sketch.view import Extent, View
from jikeng.section.project import Project
from jikeng.words import Language

# Between two views in model space, in mm of paper.
_GAP = 20.0
# The other views have y the level. A plan that is further north or south than this is clear of them, m.
_CLEAR = 20_000.0


class Page(NamedTuple):
    """A sheet with its layout's name. ``stamp`` has the lines in red over its title block."""

    sheet: Sheet
    name: str
    heading: Heading
    stamp: list[str]


class ModelSpace:
    """It is filled from left to right."""

    def __init__(self, lang: Language) -> None:
        self._lang = lang
        self._drawing = new_drawing()
        # The x from which it is empty.
        self._free: float | None = None
        self._plan: Pen | None = None

    def put_plan(self, view: View) -> None:
        """At the file's own coordinates, so that it can be laid over the site plan. Call it first."""
        self._plan = Pen(self._drawing.modelspace(), view, (0.0, 0.0), view.scale)
        self._plan.draw()
        self._look_at(self._plan)
        _, right, top, bottom = view.extent
        self._free = 1000 * right if top < _CLEAR and bottom > -_CLEAR else 0.0

    def add(self, pages: Sequence[Page], project: Project, ground: float) -> None:
        """The first view has its origin at the level ``ground``. All have their tops at one height."""
        views = [view for page in pages for view, _ in page.sheet.views]
        first = views[0]
        # Tables and notes have no size of their own, so they take a scale from the views.
        usual = next((view.scale for view in views if view.to_scale), 100)
        top = 1000 * ground - first.extent.top * (first.scale if first.to_scale else usual) / first.mm
        for page in pages:
            pens = [self._put(view, usual, top) for view, _ in page.sheet.views]
            self._add_layout(page, pens, project)

    def _put(self, view: View, usual: int, top: float) -> Pen:
        if self._plan is not None and view is self._plan.view:
            return self._plan
        scale = view.scale if view.to_scale else usual
        factor, extent = scale / view.mm, view.extent
        x = 0.0 if self._free is None else self._free + _GAP * max(scale, usual) - factor * extent.left
        pen = Pen(self._drawing.modelspace(), view, (x, round(top + factor * extent.top, 6)), scale)
        pen.draw()
        if self._free is None:
            self._look_at(pen)
        self._free = x + factor * extent.right + 5 * scale
        return pen

    def _look_at(self, pen: Pen) -> None:
        extent = pen.view.extent
        height = max(extent.bottom - extent.top, (extent.right - extent.left) / 1.6)
        self._drawing.set_modelspace_vport(1.1 * height * pen.scale / pen.view.mm, pen.at(_middle(extent)))

    def _add_layout(self, page: Page, pens: Sequence[Pen], project: Project) -> None:
        paper = page.sheet.paper
        layout = self._drawing.layouts.new(page.name)
        layout.page_setup((paper.width, paper.height), (0, 0, 0, 0), name=f"ISO_full_bleed_{paper.name}")
        # Each layout has its own $PSLTSCALE.
        layout.dxf.layout_flags = 0
        for pen, (view, room) in zip(pens, page.sheet.views, strict=True):
            window = window_of(view, room)
            x, z = _middle(window)
            size = (window.right - window.left, window.bottom - window.top)
            centre = pen.at(_middle(view.extent))
            viewport = layout.add_viewport((x, paper.height - z), size, centre, size[1] * pen.scale)
            viewport.dxf.layer = VIEWPORTS
            viewport.dxf.flags |= const.VSF_LOCK_ZOOM
        border = border_of(page.sheet, project, page.heading, page.stamp, self._lang)
        Pen(layout, border, (0.0, paper.height), 1.0).draw()

    def to_bytes(self) -> bytes:
        self._drawing.layouts.delete("Layout1")
        text = io.StringIO()
        self._drawing.write(text)
        return self._drawing.encode(text.getvalue())


def _middle(extent: Extent) -> tuple[float, float]:
    return (extent.left + extent.right) / 2, (extent.top + extent.bottom) / 2
