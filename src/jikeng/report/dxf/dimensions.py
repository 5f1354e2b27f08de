"""The levels and dimensions of the section."""

from collections.abc import Iterable
from itertools import pairwise

from jikeng.checks.result import Result
from jikeng.checks.schedules import cutoff_of
from jikeng.report.dxf.bounds import Bounds
from jikeng.report.dxf.structure import curtain_faces
from jikeng.report.sketch.lettering import wrapped
from jikeng.report.sketch.levels import level_width, mark_level
from jikeng.report.sketch.members import bearing_of, head_of
from jikeng.report.sketch.shapes import moved
from jikeng.report.sketch.structure import top_drawn
from jikeng.report.sketch.view import View
from jikeng.section.double_row import DoubleRow
from jikeng.section.loads import Local
from jikeng.section.model import Section
from jikeng.section.nails import nail_names
from jikeng.section.shoulder import shoulder_of
from jikeng.section.supports import Anchor, CappingBeam, Raker
from jikeng.stability.face import face_x
from jikeng.words import Text, Words

# From one row of dimensions to the next, mm.
_ROW = 8.0


def draw(view: View, result: Result, bounds: Bounds) -> None:
    section = result.section
    _anchor_lengths(view, section)
    _widths(view, section, bounds)
    _pit_levels(view, section, bounds)
    _depths(view, section)
    _ground_levels(view, result, bounds)


def short_name(name: str) -> str:
    """The schedules have it in full."""
    first, *rest = wrapped(name, 26)
    return first + "…" if rest else first


def wall_word(section: Section, key: str) -> Text:
    """Piles and walls have their own words for the top, the toe and the length."""
    is_wall = getattr(section.wall, "type", "") in ("diaphragm", "gravity", "generic")
    return Text(f"dxf.{'wall' if is_wall else 'pile'}.{key}")


def _pit_levels(view: View, section: Section, bounds: Bounds) -> None:
    """One column of marks on the pit side. Levels that coincide share a mark."""
    wall, state = section.wall, bounds.state
    face = wall.face if bounds.far_wall is None else bounds.far_wall - wall.breadth
    edge = bounds.left
    levels: list[tuple[float, Words, float]] = [(section.pit.depth, Text("dxf.level.bottom"), edge)]
    if wall.toe is not None:
        levels += [
            (top_drawn(section), wall_word(section, "top"), face),
            (wall.toe, wall_word(section, "toe"), face),
        ]
    levels.append((0.0, Text("dxf.level.ground"), bounds.surface[0][0]))
    for support in section.support:
        if isinstance(support, Anchor | Raker):
            levels.append((support.depth, short_name(support.name), bearing_of(section, support)))
        elif not isinstance(support, CappingBeam):
            levels.append((support.depth, short_name(support.name), edge))
    if wall.is_cut_face:
        for name, nail in zip(nail_names(section), section.nail, strict=True):
            levels.append((nail.depth, short_name(name), face_x(section, nail.depth)))
    levels += [
        (zone.bottom, Text("dxf.level.improved"), face - (zone.width or 0)) for zone in section.improvement
    ]
    if state.rock_face:
        levels.append((state.dig, Text("dxf.level.shoulder"), face))
    elif state.inner_pit is not None:
        levels.append((state.floor.lowest, Text("dxf.level.inner_pit"), edge))
    if state.berm is not None:
        levels.append((state.floor.highest, Text("dxf.level.berm"), face))
    for tier in section.tiers:
        if tier.bottom < section.pit.depth and (wall.is_cut_face or tier.bottom != wall.top):
            levels.append((tier.bottom, Text("dxf.level.bench"), wall.back + tier.foot))
    names: dict[float, list[str]] = {}
    for depth, words, _ in levels:
        names.setdefault(depth, []).append(view.say(words))
    sources = {depth: source for depth, _, source in reversed(levels)}
    labels = {depth: " / ".join(each[:3]) for depth, each in names.items()}
    width = max(level_width(view, section, depth, label) for depth, label in labels.items())
    is_open = all(isinstance(support, Anchor | CappingBeam) for support in section.support)
    first = edge - width
    if is_open and bounds.far_wall is None:
        # With no props in the way, the marks stand partly over the pit.
        first += 12 * view.mm
    for depth, label in labels.items():
        crowded = any(0 < depth - other < 7 * view.mm for other in labels)
        xs = (first, first - 0.7 * width, first - width)
        mark_level(view, section, depth, label, xs, sources[depth], hanging=crowded)


def _chain(view: View, x: float, depths: Iterable[float]) -> None:
    for upper, lower in pairwise(sorted(set(depths))):
        view.dimension((x, upper), (x, lower), -3)


def _depths(view: View, section: Section) -> None:
    """From the pit outward: the rows, the pit's depth with the embedment, and the wall's length."""
    wall, depth = section.wall, section.pit.depth
    x = view.extent.left - 3 * view.mm
    rows = [support.depth for support in section.support if not isinstance(support, CappingBeam)]
    rows += [nail.depth for nail in section.nail] + [tier.bottom for tier in section.tiers]
    inner = [z for z in (*rows, wall.top) if z < depth and z != 0]
    if inner:
        _chain(view, x, [0.0, *inner, depth])
        x = min(x - _ROW * view.mm, view.extent.left - 1 * view.mm)
    view.dimension((x, 0.0), (x, depth), -3, Text("dxf.dimension.depth"))
    if wall.toe is None:
        return
    shoulder = shoulder_of(section)
    if wall.toe > depth:
        view.dimension((x, depth), (x, wall.toe), -3, Text("dxf.dimension.embedment"))
    x -= _ROW * view.mm
    if shoulder is not None and wall.toe < depth:
        view.dimension((x, shoulder.top), (x, wall.toe), -3, Text("dxf.dimension.embedment"))
        x -= _ROW * view.mm
    view.dimension((x, top_drawn(section)), (x, wall.toe), -3, wall_word(section, "length"))


def _anchor_lengths(view: View, section: Section) -> None:
    for anchor in section.support:
        if isinstance(anchor, Anchor) and anchor.free_length and anchor.bond_length:
            head = head_of(section, anchor)
            bond = moved(head, anchor.angle, anchor.free_length)
            view.dimension(head, bond, -2, Text("dxf.dimension.free"))
            view.dimension(
                bond, moved(bond, anchor.angle, anchor.bond_length), -2, Text("dxf.dimension.bond")
            )


def _widths(view: View, section: Section, bounds: Bounds) -> None:
    """Over the ground: slopes, benches and loads. Under it: the wall. In the pit: what is left standing."""
    wall, state = section.wall, bounds.state
    stations = {wall.back + x for tier in section.tiers for x in (tier.crest, tier.foot)}
    for load in section.loads:
        stations.add(wall.back + load.distance)
        if isinstance(load, Local):
            stations.add(wall.back + load.distance + load.width)
    z = min(view.extent.top, wall.top) - 1 * view.mm
    shown = sorted(x for x in {wall.back, *stations} if x < bounds.right - 20 * view.mm)
    for near, far in pairwise(shown):
        view.dimension((near, z), (far, z), -3)
    if bounds.far_wall is not None:
        view.dimension((bounds.far_wall, wall.top), (wall.face, wall.top), -8)
    if wall.toe is not None and wall.breadth:
        view.dimension((wall.face, wall.toe), (wall.face + wall.breadth, wall.toe), 7)
    if wall.toe is not None and isinstance(wall, DoubleRow):
        view.dimension((wall.face / 2, wall.toe), (wall.face / 2 + wall.back, wall.toe), -6)
    corners = sorted({wall.face - distance for distance, _ in state.floor.line})
    for far, near in pairwise(x for x in corners if x > bounds.left):
        view.dimension((far, state.floor.lowest), (near, state.floor.lowest), 8)
    for zone in section.improvement:
        if zone.width and wall.face - zone.width > bounds.left:
            view.dimension((wall.face - zone.width, zone.bottom), (wall.face, zone.bottom), 6)


def _ground_levels(view: View, result: Result, bounds: Bounds) -> None:
    """Those of the water and the cut-off, each where there is room along its own level."""
    section, wall = result.section, result.section.wall
    behind: list[tuple[float, Words]] = []
    if section.water_table < bounds.bottom:
        name = Text("dxf.level.free_water" if section.water_table < 0 else "dxf.level.water")
        behind.append((section.water_table, name))
    for aquifer in section.aquifer:
        if aquifer.level < bounds.bottom:
            behind.append((aquifer.level, Text("dxf.level.head")))
        if aquifer.top < bounds.bottom:
            behind.append((aquifer.top, Text("dxf.level.aquifer")))
    for depth, label in behind:
        last = bounds.right - level_width(view, section, depth, label)
        xs = [last - step * 6 * view.mm for step in range(16)]
        mark_level(view, section, depth, label, [x for x in xs if x > wall.back + 4 * view.mm] or [last])
    cutoff = cutoff_of(result)
    if cutoff is not None and not cutoff.is_wall:
        back = max(curtain_faces(section, cutoff)[1], wall.back)
        xs = [back + (4 + 6 * step) * view.mm for step in range(6)]
        mark_level(view, section, cutoff.toe, Text("dxf.level.curtain"), xs, back)
    if bounds.state.water_inside < bounds.bottom:
        depth, name = bounds.state.water_inside, Text("dxf.level.pumped")
        face = wall.face if bounds.far_wall is None else bounds.far_wall - wall.breadth
        last = face - level_width(view, section, depth, name)
        mark_level(view, section, depth, name, [last - step * 4 * view.mm for step in range(16)], face)
