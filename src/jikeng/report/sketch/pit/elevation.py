"""The developed elevation (支护立面展开图): the outline unrolled in the order of its corners."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from jikeng.checks.pit.result import PitResult
from jikeng.checks.schedules import cutoff_of
from jikeng.report.sketch.lettering import LEADING, shortened, width_of, wrapped
from jikeng.report.sketch.levels import level_figure
from jikeng.report.sketch.pit import geology
from jikeng.report.sketch.pit.labels import VERDICT_TINTS, Key, draw_cross, draw_legend, verdict_of
from jikeng.report.sketch.pit.profile import Column, Profile, Span, parts_of
from jikeng.report.sketch.pit.strip import Strip
from jikeng.report.sketch.shapes import Point, box
from jikeng.report.sketch.sizes import wall_name, wall_size
from jikeng.report.sketch.structure import top_drawn
from jikeng.report.sketch.view import Option, Path, View, Writing
from jikeng.section.nails import nail_names
from jikeng.section.supports import Anchor, Slab
from jikeng.words import Text, Words

# In mm of paper: the row of corners under a strip, and the row of sections under that.
_CORNER_ROW, _SECTION_ROW = 8.6, 9.0
_MOST_LISTED = 24
_LEGEND = ("ground", "floor-line", "wall", "anchor", "nail", "strut", "slab", "water", "cutoff", "strata")


class Level(NamedTuple):
    role: str
    depth: float
    name: Words


def breaks_of(profile: Profile, count: int, longest: float) -> list[tuple[float, float]]:
    """``count`` lengths of at most ``longest``. Each ends at a corner or with a stretch, if it can."""
    perimeter = profile.outline.perimeter
    joints = [*(corner.chainage for corner in profile.outline.corners), *(span.end for span in profile.spans)]
    breaks = [0.0]
    for left in range(count - 1, 0, -1):
        even = breaks[-1] + (perimeter - breaks[-1]) / (left + 1)
        earliest = max(perimeter - left * longest, (breaks[-1] + even) / 2)
        latest = min(breaks[-1] + longest, (even + perimeter) / 2)
        possible = [joint for joint in joints if earliest <= joint <= latest]
        if not possible and earliest <= round(even) <= latest:
            possible = [round(even)]
        breaks.append(min(possible, key=lambda joint: abs(joint - even), default=even))
    return list(pairwise([*breaks, perimeter]))


def strip_view(result: PitResult, strip: Strip, columns: Sequence[Column]) -> View:
    """Lines come first. Then come the texts, the most needed before the others."""
    patches = geology.draw_strata(strip, columns)
    spans = [span for span in strip.profile.spans if strip.shown(span.start, span.end)]
    for span in spans:
        _draw_span(strip, span)
    shown = [column for column in columns if strip.start <= column.chainage <= strip.end]
    for column in shown:
        patches += geology.draw_column(strip, column)
    _level_axis(strip)
    _corner_row(strip)
    _section_row(result, strip, spans)
    for column in shown:
        geology.name_column(strip, column)
    for span in spans:
        _name_levels(strip, span, shown)
    geology.number_strata(strip, patches)
    return strip.view


def _levels(span: Span) -> Iterator[Level]:
    """The most needed first."""
    result = span.section.result
    section, wall = result.section, result.section.wall
    yield Level("floor-line", section.pit.depth, Text("dxf.level.bottom"))
    kind = "pile" if wall.per_pile or wall.is_cut_face else "wall"
    if wall.toe is not None:
        yield Level("wall", wall.toe, Text(f"dxf.{kind}.toe"))
    for support in section.support:
        role = "strut"
        if isinstance(support, Anchor):
            role = "anchor"
        elif isinstance(support, Slab):
            role = "slab"
        yield Level(role, support.depth, support.name)
    yield Level("ground", 0.0, Text("dxf.level.ground"))
    if wall.toe is not None and top_drawn(section):
        yield Level("wall", top_drawn(section), Text(f"dxf.{kind}.top"))
    if section.water is not None:
        yield Level("water", section.water_table, Text("dxf.level.water"))
    cutoff = cutoff_of(result)
    if cutoff is not None and not cutoff.is_wall:
        yield Level("cutoff", cutoff.toe, Text("dxf.level.curtain"))
    for name, nail in zip(nail_names(section), section.nail, strict=True):
        yield Level("nail", nail.depth, name)


def _draw_span(strip: Strip, span: Span) -> None:
    section = span.section.result.section
    if section.wall.toe is not None:
        top, toe = span.ground - top_drawn(section), span.ground - section.wall.toe
        for x in (span.start, span.end):
            strip.line("wall", [(x, top), (x, toe)])
    for level in _levels(span):
        strip.line(level.role, [(x, span.ground - level.depth) for x in (span.start, span.end)])


def _name_levels(strip: Strip, span: Span, columns: Sequence[Column]) -> None:
    """Each mark points at its own line, within the stretch. One that finds no room is left out."""
    view = strip.view
    start, end = max(span.start, strip.start), min(span.end, strip.end)
    levels = [level for level in _levels(span) if span.ground - level.depth > strip.profile.bottom]
    xs = [start + along * view.mm for along in range(2, 122, 3)]
    xs = [x for x in xs if all(abs(x - column.chainage) > 2.8 * view.mm for column in columns)]
    for level in levels:
        _, z = strip.at(start, span.ground - level.depth)
        # No other line may run through the text.
        gaps = [(other.depth - level.depth) * strip.heightening / view.mm for other in levels]
        ways = [way for way in (-1, 1) if not any(0.01 < way * gap < 3.5 for gap in gaps)]
        figure = level_figure(span.ground - level.depth)
        named = f"{figure} {view.say(level.name)}"
        for text, struck in ((named, False), (figure, False), (figure, True)):
            last = end - (width_of(text) + 2.5) * view.mm
            options = [
                _level_mark(view, (x, z), text, way, (x - start) / view.mm / 8 + 6 * (way > 0))
                for x in xs
                for way in ways
                if x <= last
            ]
            if view.place(options, struck):
                break


def _level_mark(view: View, tip: Point, text: str, way: int, cost: float) -> Option:
    """``way`` is -1 for a mark that stands on its line, and 1 for one that hangs from it."""
    x, z = tip
    base = z + way * 1.2 * view.mm
    triangle = Path("dimension", (tip, (x - 1.2 * view.mm, base), (x + 1.2 * view.mm, base), tip))
    writing = Writing((x + 1.7 * view.mm, z + way * 2.0 * view.mm), text, role="dimension")
    return Option([writing], [triangle], cost)


def _level_axis(strip: Strip) -> None:
    view, profile = strip.view, strip.profile
    x = strip.start - 2.5 * view.mm
    steps = (step for step in (1, 2, 5, 10, 20, 50, 100, 200, 500) if step * strip.heightening >= 7 * view.mm)
    step = next(steps, 1000)
    view.line("sign", (x, strip.at(x, profile.top)[1]), (x, strip.at(x, profile.bottom)[1]))
    for level in range(step * math.ceil(profile.bottom / step), math.floor(profile.top) + 1, step):
        _, z = strip.at(x, level)
        view.line("sign", (x - view.mm, z), (x, z))
        view.write((x - 1.5 * view.mm, z), str(level), "right")
    view.write((x, strip.at(x, profile.top)[1] - 4.5 * view.mm), Text("pit_drawing.level_axis"), "right")


def _corner_row(strip: Strip) -> None:
    """Each corner has its name, and its chainage under that."""
    view, outline = strip.view, strip.profile.outline
    _, z = strip.at(0.0, strip.profile.bottom)
    view.line("sign", (strip.start, z), (strip.end, z))
    marks = [(corner.chainage, corner.name) for corner in outline.corners]
    marks.append((outline.perimeter, outline.corners[0].name))
    joints = {strip.start, strip.end, *(x for span in strip.profile.spans for x in (span.start, span.end))}
    marks += [(chainage, "") for chainage in sorted(joints)]
    for chainage, name in marks:
        if strip.start - 1e-6 <= chainage <= strip.end + 1e-6:
            writings = [
                Writing((chainage, z + 2.9 * view.mm), name, "center", role="corner"),
                Writing((chainage, z + 6.6 * view.mm), f"{chainage:.1f}", "center"),
            ]
            if view.place([Option(writings)]):
                view.line("sign", (chainage, z), (chainage, z + view.mm))


def _section_row(result: PitResult, strip: Strip, spans: Sequence[Span]) -> None:
    outline = strip.profile.outline
    for span in sorted(spans, key=lambda span: span.section.passed):
        verdict, wall = verdict_of(span.section), span.section.result.section.wall
        name, kind = span.section.name, strip.view.say(wall_name(wall))
        if verdict == "passes":
            second = [f"{kind} {strip.view.say(wall_size(wall))}".strip(), kind]
        else:
            second = [strip.view.say(Text(f"pit_drawing.verdict.{verdict}"))]
        _cell(strip, span.start, span.end, name, second, verdict)
    bare = [(stretch, "uncovered") for stretch in result.pit.uncovered]
    bare += [(stretch, "open") for stretch, _ in result.pit.left_open]
    for stretch, kind in bare:
        for start, end in parts_of(stretch, outline):
            _cell(strip, start, end, stretch.name, [strip.view.say(Text(f"pit_drawing.key.{kind}"))], kind)


def _cell(strip: Strip, start: float, end: float, name: str, remarks: Sequence[str], verdict: str) -> None:
    """Under the name stands the first of ``remarks`` that fits."""
    view, shown = strip.view, strip.shown(start, end)
    if shown is None:
        return
    top = strip.at(0.0, strip.profile.bottom)[1] + (_CORNER_ROW + 0.4) * view.mm
    corners = box("", *shown, top, top + _SECTION_ROW * view.mm).points
    if verdict in VERDICT_TINTS:
        view.wash(corners, VERDICT_TINTS[verdict] + "66")
    view.line("sign", *corners, corners[0])
    role = "text" if verdict in ("passes", "open") else "failure"
    middle, room = (shown[0] + shown[1]) / 2, (shown[1] - shown[0]) / view.mm - 1
    for rise, texts in ((2.5, [shortened(name, room)]), (6.5, remarks)):
        at = (middle, top + rise * view.mm)
        fitting = [text for text in texts if width_of(text) <= room]
        if fitting:
            view.place([Option([Writing(at, fitting[0], "center", role=role)])])
        elif texts is remarks and verdict in ("fails", "uncovered"):
            draw_cross(view, at)


def add_key(view: View, profile: Profile, columns: Sequence[Column], roles: set[str], room: float) -> None:
    """The legend and the remarks, under all that is drawn. ``roles`` are those of the lines to explain."""
    keys = [Key(Text(f"pit_drawing.line.{role}"), role) for role in _LEGEND if role in roles]
    strata = sorted({stratum for column in columns if column.is_borehole for stratum, _ in column.log.beds})
    for stratum in strata[:_MOST_LISTED]:
        number, soil = profile.strata[stratum]
        keys.append(Key(f"{number} {soil.name}", tint=geology.tint_of(stratum) if view.is_figure else None))
    if len(strata) > _MOST_LISTED:
        keys.append(Key("…"))
    draw_legend(view, keys, room)
    left, _, _, z = view.extent
    for remark in _remarks(profile, columns):
        for line in wrapped(view.say(remark), room):
            z += LEADING * view.mm
            view.write((left, z - 1.5 * view.mm), line)


def _remarks(profile: Profile, columns: Sequence[Column]) -> Iterator[Text]:
    yield Text("pit_drawing.remark.relative" if profile.is_relative else "pit_drawing.remark.unrolled")
    if any(column.is_borehole for column in columns):
        yield Text("pit_drawing.remark.inferred")
    drawn = {column.name for column in columns}
    left_out = [column.name for column in profile.columns if column.name not in drawn]
    if left_out:
        names = left_out[:_MOST_LISTED] + ["…"] * (len(left_out) > _MOST_LISTED)
        yield Text("pit_drawing.remark.left_out", names=names)
