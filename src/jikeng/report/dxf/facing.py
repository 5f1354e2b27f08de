"""The facing at the head of a nail (面层及土钉头)."""

import math

from jikeng.checks.result import Result
from jikeng.checks.schedules import facing_of
from jikeng.report.sketch.lettering import bar_mark, mm
from jikeng.report.sketch.shapes import Point, moved
from jikeng.report.sketch.sizes import nail_size
from jikeng.report.sketch.view import View
from jikeng.section.nails import nail_names
from jikeng.stability.face import tier_at
from jikeng.words import Language, Text

# How much is drawn, in m: of the facing on each side of the nail, and of the nail.
_FACE, _NAIL = 0.35, 0.5


def facing_view(result: Result, lang: Language) -> View | None:
    """At the nail with the most steel."""
    facing, section = facing_of(result), result.section
    if facing is None:
        return None
    name, nail = max(zip(nail_names(section), section.nail, strict=True), key=lambda row: row[1].area)
    tier = tier_at(section, nail.depth)
    slope = -math.degrees(math.atan2(tier.bottom - tier.top, tier.crest - tier.foot))
    view = View(10, lang)
    head, thickness = (0.0, 0.0), facing.thickness

    def on_face(up: float, out: float) -> Point:
        return moved(head, slope, up, -out)

    for out in (0.0, thickness):
        view.line("concrete", on_face(-_FACE, out), on_face(_FACE, out))
    for up in (-_FACE, _FACE):
        view.break_line("dimension", on_face(up, 0), on_face(up, thickness))
    mesh = thickness / 2
    view.line("hoop", on_face(-_FACE, mesh), on_face(_FACE, mesh))
    count = int(_FACE / facing.mesh_spacing + 0.45)
    for index in range(-count, count):
        centre = on_face((index + 0.5) * facing.mesh_spacing, mesh - facing.mesh_diameter)
        view.circle("hoop", centre, facing.mesh_diameter, filled=True)
    steel = nail.bar_diameter or nail.pipe_diameter or 0.0
    # The stiffening bars lie on the mesh, over and under the nail in turn.
    ups = [(-1) ** n * (steel / 2 + (n // 2 + 0.7) * facing.bar_diameter) for n in range(facing.bars)]
    for up in ups:
        view.circle("rebar", on_face(up, mesh + facing.bar_diameter / 2), facing.bar_diameter, filled=True)
    for side in (-0.5, 0.5):
        ends = (moved(head, nail.angle, along, side * steel) for along in (-0.8 * thickness, _NAIL))
        view.line("nail", *ends)
    hole = nail.hole_diameter or steel
    if nail.hole_diameter:
        for side in (-0.5, 0.5):
            start = on_face(-side * hole / math.sin(math.radians(nail.angle - slope)), 0)
            view.line("concrete", start, moved(head, nail.angle, _NAIL, side * hole))
    view.break_line("dimension", *(moved(head, nail.angle, _NAIL, side * hole) for side in (-0.5, 0.5)))
    view.dimension(on_face(-_FACE, thickness), on_face(-_FACE, 0), 8)
    mesh_mark = bar_mark(facing.mesh_grade, facing.mesh_diameter, spacing=facing.mesh_spacing)
    sprayed = Text("dxf.facing", thickness=mm(thickness), concrete=facing.concrete)
    view.call_out([on_face(0.8 * _FACE, mesh)], [sprayed, Text("dxf.mesh", mesh=mesh_mark)], -1)
    bars = bar_mark(facing.bar_grade, facing.bar_diameter, facing.bars)
    view.call_out([on_face(ups[0], mesh + facing.bar_diameter / 2)], [bars, Text("dxf.use.facing_bar")], -1)
    bore = Text("dxf.hole", hole=mm(hole)) if nail.hole_diameter else ""
    view.call_out([moved(head, nail.angle, 0.6 * _NAIL)], [nail_size(nail), bore], 1)
    view.title(Text("dxf.view.facing"), Text("dxf.facing_remark", name=name))
    return view
