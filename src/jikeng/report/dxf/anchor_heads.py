"""The head of an anchor (锚头) on its beam. Its plate, anchorage and seat are indicative."""

from collections.abc import Iterator

from jikeng.checks.result import Result
from jikeng.report.dxf.dimensions import short_name
from jikeng.report.sketch import members
from jikeng.report.sketch.shapes import Point, moved
from jikeng.report.sketch.sizes import beam_size, tendon_size
from jikeng.report.sketch.view import View, scale_for
from jikeng.section.model import Section
from jikeng.section.supports import Anchor
from jikeng.standards.angles import cos, tan
from jikeng.words import Language, Text, Words

# Thickness and half the height, in m. They are drawn, and never dimensioned.
_PLATE, _GRIP = (0.03, 0.13), (0.06, 0.06)


def anchor_head_views(result: Result, lang: Language) -> Iterator[View]:
    """One for each way of bearing: on the capping beam, on a steel waling, and on a concrete waling."""
    section = result.section
    if section.wall.is_cut_face:
        return
    alike: dict[str, list[Anchor]] = {}
    for anchor in section.support:
        if isinstance(anchor, Anchor) and _beam_outlines(section, anchor):
            alike.setdefault(_bearing(section, anchor), []).append(anchor)
    for bearing, anchors in alike.items():
        view = _head_view(section, anchors[0], bearing, lang)
        names = [short_name(anchor.name) for anchor in anchors]
        remarks = [Text("dxf.head.drawn_for", name=names[0])] if len(names) > 1 else []
        view.title(Text("dxf.view.anchor_head", names=names), *remarks, Text("dxf.head.remark"))
        yield view


def _bearing(section: Section, anchor: Anchor) -> str:
    if members.is_on_capping(section, anchor):
        return "capping"
    return "steel" if anchor.waling and anchor.waling.section else "concrete"


def _beam_outlines(section: Section, anchor: Anchor) -> list[list[Point]]:
    """Empty for a steel beam on the wall's top, which is not drawn to face the anchor."""
    if members.is_on_capping(section, anchor):
        return [piece for piece in members.capping_outlines(section) if len(piece) == 4][:1]
    return members.waling_outlines(section, anchor)


def _head_view(section: Section, anchor: Anchor, bearing: str, lang: Language) -> View:
    pieces, head, angle = _beam_outlines(section, anchor), members.head_of(section, anchor), anchor.angle
    points = [point for piece in pieces for point in piece]
    xs, zs = zip(*points, strict=True)
    back = max(section.wall.face + section.wall.breadth, *xs)
    view = View(scale_for(back - min(xs) + 0.3, 80), lang)
    top, bottom = min(zs) - 10 * view.mm, max(zs) + 14 * view.mm
    if bearing == "capping":
        top = max(zs)
    _wall(view, section, max(top, section.wall.top), bottom, is_cut=bearing != "capping")
    for piece in pieces:
        view.outline(
            "steel" if bearing == "steel" else "concrete", piece, "SOLID" if bearing == "steel" else None
        )

    def on_axis(along: float, below: float = 0.0) -> Point:
        return moved(head, angle, along, below)

    if bearing == "steel":
        # In the anchor's own axes: how far along it, and how far under it.
        turned = [moved((0.0, 0.0), -angle, x - head[0], z - head[1]) for x, z in points]
        alongs, belows = zip(*turned, strict=True)
        front = min(alongs)
        seat = [on_axis(max(alongs), below) for below in (min(belows), max(belows))]
        face = head[0]
    else:
        face = min(xs)
        front = (face - head[0]) / cos(angle) - _PLATE[1] * tan(angle) - 0.02
        seat = [on_axis(front, side * _PLATE[1]) for side in (-1, 1)]
    for x, z in seat:
        if face - x > 0.001:
            view.line("concrete", (x, z), (face, z))
    along = front
    for thickness, half in (_PLATE, _GRIP):
        corners = ((along, -half), (along, half), (along - thickness, half), (along - thickness, -half))
        view.outline("anchor", [on_axis(*corner) for corner in corners])
        along -= thickness
    end = (back - head[0] + 8 * view.mm) / cos(angle)
    view.line("anchor", on_axis(along - 4 * view.mm), on_axis(end))

    left = view.extent.left - 3 * view.mm
    plate = on_axis(front - _PLATE[0], -_PLATE[1])
    view.leader(plate, (left, plate[1] - 3 * view.mm), [Text("dxf.head.plate")])
    grip = on_axis(along, _GRIP[1])
    view.leader(grip, (left, grip[1] + 4 * view.mm), [Text("dxf.head.grip")])
    low = ((seat[1][0] + face) / 2, seat[1][1])
    view.leader(low, (left, low[1] + 9 * view.mm), [Text("dxf.head.seat")])
    if bearing == "capping":
        beam: list[Words] = [Text("dxf.capping")]
    else:
        beam = [Text("dxf.waling"), beam_size(anchor.waling)]
    # From its upper piece, clear of the plate.
    x, z = min(pieces[0], key=lambda point: point[1] - 0.5 * point[0])
    if bearing == "capping":
        x = min(xs)
    view.leader((x, z), (min(xs) - 2 * view.mm, min(*zs, plate[1]) - 15 * view.mm), beam)
    tendon = f"{tendon_size(anchor)} {angle:g}°"
    view.call_out([on_axis(end - 3 * view.mm)], [Text("dxf.tendon"), tendon], 1)
    return view


def _wall(view: View, section: Section, top: float, bottom: float, is_cut: bool) -> None:
    """``is_cut`` tells that the wall goes on above the view."""
    near, far = section.wall.face, section.wall.face + section.wall.breadth
    for x in (near, far):
        view.line("concrete", (x, top), (x, bottom))
    view.break_line("dimension", (near, bottom), (far, bottom))
    if is_cut:
        view.break_line("dimension", (near, top), (far, top))
