"""The wall and what holds it, each at its true size."""

from collections.abc import Iterable

from jikeng.checks.result import Result
from jikeng.checks.schedules import CutoffDetail, cutoff_of, facing_of
from jikeng.report.dxf.bounds import Bounds
from jikeng.report.sketch import members
from jikeng.report.sketch.shapes import Point, Polygon, box, moved
from jikeng.report.sketch.structure import toe_drawn, wall_shapes
from jikeng.report.sketch.view import View
from jikeng.section.model import Section
from jikeng.section.supports import Anchor, CappingBeam, Slab, Spring, Strut, Support
from jikeng.section.walls import Smw
from jikeng.stability.face import face_x
from jikeng.standards.angles import cos

# The file does not give these sizes, in m. What is drawn with them is dashed, and is never dimensioned.
_UNSTATED_CURTAIN, _BASEMENT_WALL, _WORKING_SPACE, _POST = 0.6, 0.35, 1.0, 0.45


def draw(view: View, result: Result, bounds: Bounds) -> None:
    section = result.section
    cutoff = cutoff_of(result)
    if cutoff is not None and not cutoff.is_wall:
        near, far = curtain_faces(section, cutoff)
        is_seen = cutoff.thickness is not None and cutoff.kind != "jet_between_piles"
        band = box("", near, far, cutoff.top, cutoff.toe)
        view.outline("cutoff", band.points, "DOTS" if is_seen else None, dashed=not is_seen)
    _wall(view, section, bounds)
    _facing(view, result)
    for support in section.support:
        for piece in members.waling_outlines(section, support):
            is_concrete = len(piece) == 4
            for points in _both_sides(section, bounds, piece):
                view.outline("waling", points, "ANSI31" if is_concrete else None)
        if isinstance(support, Anchor):
            _anchor(view, section, support)
        elif isinstance(support, Spring):
            _spring(view, section, support)
        elif not isinstance(support, CappingBeam):
            _prop(view, section, support, bounds)
    for nail in section.nail:
        head = (face_x(section, nail.depth), nail.depth)
        length, half = nail.length or 0.0, nail.bond_diameter / 2
        view.line("nail", head, moved(head, nail.angle, length))
        if half > 0.5 * view.mm:
            corners = ((0, -half), (length, -half), (length, half), (0, half))
            view.line("concrete", *(moved(head, nail.angle, *corner) for corner in corners))
    for place in (post_of(view, section, bounds), basement_wall_of(section, bounds)):
        if place is not None:
            view.outline("indicative", place.points)


def curtain_faces(section: Section, cutoff: CutoffDetail) -> tuple[float, float]:
    thickness = cutoff.thickness or _UNSTATED_CURTAIN
    return members.curtain_span(section, thickness, cutoff.kind == "jet_between_piles")


def _both_sides(section: Section, bounds: Bounds, points: Iterable[Point]) -> list[list[Point]]:
    """With its mirror image, where the other side of the pit is in the picture."""
    near = list(points)
    if bounds.far_wall is None:
        return [near]
    return [near, [(section.wall.face + bounds.far_wall - x, z) for x, z in near]]


def _wall(view: View, section: Section, bounds: Bounds) -> None:
    wall, capping = section.wall, members.capping_outlines(section)
    for shape in wall_shapes(section):
        if isinstance(shape, Polygon) and shape.role == "unchecked":
            view.outline("unchecked", shape.points, dashed=True)
        elif isinstance(shape, Polygon):
            near, *far = _both_sides(section, bounds, shape.points)
            view.outline("wall", near, "DOTS" if wall.family == "gravity" else None)
            for points in far:
                view.outline("unchecked", points)
    if isinstance(wall, Smw):
        near_x, far_x = (wall.face - wall.section.height) / 2, (wall.face + wall.section.height) / 2
        view.outline("steel", box("", near_x, far_x, wall.top, toe_drawn(section)).points)
    for piece in capping:
        for points in _both_sides(section, bounds, piece):
            view.outline("capping", points, "ANSI31")


def _facing(view: View, result: Result) -> None:
    facing = facing_of(result)
    if facing is None:
        return
    for tier in facing.tiers:
        batter = (tier.crest - tier.foot) / (tier.bottom - tier.top)
        across = facing.thickness * (1 + batter**2) ** 0.5
        back = [(tier.crest, tier.top), (tier.foot, tier.bottom)]
        view.outline("facing", [*back, *((x - across, z) for x, z in reversed(back))])


def _anchor(view: View, section: Section, anchor: Anchor) -> None:
    """The tendon from its head plate, and the grout of its bond length at the hole's diameter."""
    head, angle = members.head_of(section, anchor), anchor.angle
    free, bond = anchor.free_length or 0.0, anchor.bond_length or 0.0
    plate = moved(head, angle, (members.bearing_of(section, anchor) - head[0]) / cos(angle))
    view.line("anchor", moved(plate, angle, -1.2 * view.mm), moved(head, angle, free))
    view.line("anchor", *(moved(plate, angle, -0.3 * view.mm, side * view.mm) for side in (-1, 1)))
    if not bond:
        return
    half = (anchor.hole_diameter or 0.0) / 2
    corners = ((free, -half), (free + bond, -half), (free + bond, half), (free, half))
    view.outline("bond", [moved(head, angle, *corner) for corner in corners])


def _spring(view: View, section: Section, spring: Spring) -> None:
    x, z = section.wall.face, spring.depth
    coil = [(x - (3 + step) * view.mm, z + (-1) ** step * view.mm) for step in range(8)]
    view.line("strut", (x, z), (x - 2.5 * view.mm, z), *coil, (x - 10.5 * view.mm, z), (x - 14 * view.mm, z))


def prop_axis(section: Section, support: Support, bounds: Bounds) -> tuple[Point, Point]:
    if bounds.far_wall is None:
        return members.prop_axis(section, support, bounds.left)
    stands_out = section.wall.face - members.bearing_of(section, support)
    return members.prop_axis(section, support, bounds.far_wall + stands_out)


def _prop(view: View, section: Section, support: Support, bounds: Bounds) -> None:
    role = "slab" if isinstance(support, Slab) else "strut"
    axis, depth = prop_axis(section, support, bounds), members.prop_depth(support)
    if depth is None:
        view.line(role, *axis)
        return
    outline = members.prop_outline(axis, depth, support.angle)
    view.outline(role, outline)
    if bounds.far_wall is None and abs(axis[1][0] - bounds.left) < 1e-6:
        view.break_line("dimension", outline[0], outline[-1])


def post_spacing(section: Section) -> float | None:
    """The least length over which a strut was taken to buckle upward, where that needs posts."""
    lengths = [
        strut.buckling_length
        for strut in section.support
        if isinstance(strut, Strut) and strut.buckling_length and strut.buckling_length < (strut.length or 0)
    ]
    return min(lengths, default=None)


def post_of(view: View, section: Section, bounds: Bounds) -> Polygon | None:
    """The section tells only how far apart the posts (立柱) are. One is shown near the struts' cut ends."""
    if post_spacing(section) is None:
        return None
    x = bounds.left + 4 * view.mm
    if bounds.far_wall is not None:
        x = (bounds.far_wall + section.wall.face - _POST) / 2
    top = min(strut.depth for strut in section.support if isinstance(strut, Strut))
    return box("indicative", x, x + _POST, top, section.pit.depth + 12 * view.mm)


def basement_wall_of(section: Section, bounds: Bounds) -> Polygon | None:
    """The section tells only that it has slabs. Their wall is shown clear of the walings."""
    slabs = [support.depth for support in section.support if isinstance(support, Slab)]
    if len(slabs) < 2 or bounds.far_wall is not None:
        return None
    clear = min(members.bearing_of(section, support) for support in section.support) - 0.2
    x = min(section.wall.face - _WORKING_SPACE, clear)
    return box("indicative", x - _BASEMENT_WALL, x, min(slabs), max(slabs))
