"""What goes on each sheet of a section."""

from collections.abc import Iterator
from functools import cache

from jikeng.checks.details.bar_schedule import WallCage, wall_cages
from jikeng.checks.result import Result
from jikeng.report.dxf.anchor_heads import anchor_head_views
from jikeng.report.dxf.beams import beam_views
from jikeng.report.dxf.cages import cut_view
from jikeng.report.dxf.elevations import elevation_view, head_view
from jikeng.report.dxf.facing import facing_view
from jikeng.report.dxf.notes import detail_notes
from jikeng.report.dxf.plan import plan_view
from jikeng.report.dxf.schedules import bar_views, schedule_views
from jikeng.report.dxf.section import section_view
from jikeng.report.dxf.sheets import A0, A1, A2, A3, Sheet, packed
from jikeng.report.dxf.space import Page
from jikeng.report.dxf.subject import Subject
from jikeng.report.dxf.tables import notes_views
from jikeng.report.dxf.title_block import Heading, alarm_height, alarm_lines, scale_of
from jikeng.report.sketch.structure import toe_drawn
from jikeng.report.sketch.view import View
from jikeng.section.double_row import DoubleRow
from jikeng.words import Language, Text

# In the order in which they are tried. The paper grows before the scale gets too small to read.
_CHOICES = (
    *((A3, scale) for scale in (50, 100, 150, 200)),
    *((A2, scale) for scale in (150, 200, 250)),
    *((A1, scale) for scale in (200, 250, 300, 400, 500)),
    *((A0, scale) for scale in (500, 1000, 2000)),
)
_USUAL_SCALE = 150
# In mm: a column beside the section, or a block under it.
_NOTES_WIDTHS = (110.0, 85.0, 190.0)


def pages_of(subject: Subject, number: int, lang: Language) -> list[Page]:
    """``number`` is that of the section."""
    stamp = alarm_lines(subject.stamp, lang)
    pages = []
    for page, sheet in enumerate(_sheets(subject, alarm_height(stamp), lang), 1):
        name = f"{number}.{page} ({sheet.paper.name})"
        kind = "details" if scale_of(sheet) else "schedules"
        if page == 1:
            name = f"{number} ({sheet.paper.name} 1-{sheet.views[0][0].scale})"
            kind = "section"
        title = Text(f"dxf.sheet.{kind}", title=subject.title)
        heading = Heading(title, Text("dxf.sheet.number", section=number, page=page), scale_of(sheet))
        pages.append(Page(sheet, name, heading, stamp))
    return pages


def _sheets(subject: Subject, alarm: float, lang: Language) -> list[Sheet]:
    """The section with its notes, and the schedules for which it leaves room. Then the details."""
    result = subject.result
    first, rest = _section_sheet(subject, alarm, lang)
    wall, members = list(_wall_details(result, lang)), list(_member_details(result, lang))
    notes = list(detail_notes(result)) if result.cages else []
    layouts = []
    for width in _NOTES_WIDTHS:
        blocks = notes_views(Text("dxf.notes"), notes, width, lang) if notes else []
        order = [*wall, *blocks, *members] if wall else [*members, *blocks]
        layouts.append(packed([*order, *rest], first.paper, first.alarm))
    sheets = [first, *min(layouts, key=len)]
    # A last sheet with little on it is saved, if the first has room. Bars keep a sheet with their notes.
    if len(sheets) > (2 if notes else 1):
        joined = Sheet(first.paper, first.alarm, list(first.views))
        if all(joined.take(view) for view, _ in sheets[-1].views):
            sheets = [joined, *sheets[1:-1]]
    for sheet in sheets:
        sheet.spread()
    return sheets


def _section_sheet(subject: Subject, alarm: float, lang: Language) -> tuple[Sheet, list[View]]:
    """At the largest scale that leaves room for the notes. Returns it with the views that run over."""
    result, notes = subject.result, subject.notes
    blocks = [notes_views(Text("dxf.notes"), notes, width, lang) for width in _NOTES_WIDTHS]
    schedules = list(schedule_views(subject, lang))
    view_at = cache(lambda scale: section_view(subject, scale, lang))
    depth = max(toe_drawn(result.section), result.section.pit.depth)
    for paper, scale in _CHOICES:
        if 1000 * depth / scale > paper.height - 70:
            continue
        for block, *more in blocks:
            sheet = Sheet(paper, alarm)
            if sheet.take(view_at(scale)) and sheet.take(block):
                rest = [view for view in (*more, *schedules) if not sheet.take(view)]
                # A scale larger than the usual one is not worth parting the schedules from the section.
                if scale >= _USUAL_SCALE or not rest:
                    return sheet, rest
    raise AssertionError("The last choice holds the largest section that a file can describe.")


def _name_of(result: Result, cage: WallCage) -> Text:
    """One row of a double row may have no bars, and the other's must not pass for both."""
    if isinstance(result.section.wall, DoubleRow):
        return Text("dxf.member.back" if "back_row" in cage.place else "dxf.member.front")
    return Text("dxf.member.pile" if cage.is_round else "dxf.member.wall")


def _wall_details(result: Result, lang: Language) -> Iterator[View]:
    named = [(cage, _name_of(result, cage)) for cage in wall_cages(result)]
    for cage, name in named:
        yield elevation_view(result, cage, Text("dxf.view.elevation", of=name), lang)
    for cage, name in named:
        yield cut_view(cage, Text("dxf.view.cut", of=name), lang)
    heads = [head_view(result, cage, Text("dxf.view.head", of=name), lang) for cage, name in named[:1]]
    yield from filter(None, heads)
    for cage, name in named:
        yield from bar_views(cage, name, lang)


def _member_details(result: Result, lang: Language) -> Iterator[View]:
    yield from beam_views(result, lang)
    yield from filter(None, (plan_view(result, lang), facing_view(result, lang)))
    yield from anchor_head_views(result, lang)
