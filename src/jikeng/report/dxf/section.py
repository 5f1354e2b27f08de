"""The section through the pit's side (支护剖面图). The pit is on the left."""

from jikeng.checks.result import Result
from jikeng.report.dxf import borehole, call_outs, dimensions, ground, structure
from jikeng.report.dxf.bounds import bounds_of
from jikeng.report.dxf.title_block import alarm_of, write_alarm
from jikeng.report.sketch.view import View
from jikeng.words import Language, Text, Words


def title_of(result: Result) -> Words:
    return result.section.title or Text("dxf.untitled")


def section_view(result: Result, scale: int, lang: Language) -> View:
    """Lines come first. Then come the texts, those with the least choice of place before the others."""
    view = View(scale, lang)
    bounds = bounds_of(result, view)
    ground.draw(view, result, bounds)
    structure.draw(view, result, bounds)
    borehole.draw(view, result.section, bounds)
    ground.draw_loads(view, result.section, bounds)
    dimensions.draw(view, result, bounds)
    call_outs.draw(view, result, bounds)
    view.title(title_of(result), room=150)
    left, right, _, bottom = view.extent
    write_alarm(view, (left + right) / 2, bottom, alarm_of(result, lang))
    return view
