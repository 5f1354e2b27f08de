"""The section through the pit's side (支护剖面图). The pit is on the left."""

from jikeng.report.dxf import borehole, call_outs, dimensions, ground, structure
from jikeng.report.dxf.bounds import bounds_of
from jikeng.report.dxf.subject import Subject
from jikeng.report.dxf.title_block import alarm_lines, write_alarm
from jikeng.report.sketch.view import View
from jikeng.words import Language


def section_view(subject: Subject, scale: int, lang: Language) -> View:
    """Lines come first. Then come the texts, those with the least choice of place before the others."""
    result, view = subject.result, View(scale, lang)
    bounds = bounds_of(result, view)
    ground.draw(view, result, bounds)
    structure.draw(view, result, bounds)
    borehole.draw(view, result.section, bounds)
    ground.draw_loads(view, result.section, bounds)
    dimensions.draw(view, result, bounds)
    call_outs.draw(view, result, subject.anchors, bounds)
    view.title(subject.title, room=150)
    left, right, _, bottom = view.extent
    write_alarm(view, (left + right) / 2, bottom, alarm_lines(subject.alarm, lang))
    return view
