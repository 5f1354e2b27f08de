"""The boreholes and strata of the developed elevation."""

from collections.abc import Sequence
from itertools import pairwise

import shapely

from jikeng.report.sketch.lettering import shortened, width_of
from jikeng.report.sketch.pit.edge import runs_of
from jikeng.report.sketch.pit.labels import Caption, label
from jikeng.report.sketch.pit.profile import Column, Profile
from jikeng.report.sketch.pit.strata import joined
from jikeng.report.sketch.pit.strip import Strip
from jikeng.report.sketch.shapes import SOIL_PATTERNS, Point, box
from jikeng.report.sketch.view import Option, Writing
from jikeng.words import Text

# In mm of paper: the width of a column, the least distance between two, and between a stratum's numbers.
_COLUMN, _APART, _NUMBERS_APART = 2.4, 7.0, 45.0
_THINNEST_NUMBERED, _LONGEST_LABEL = 2.6, 17.0
# Further apart than a section's, since a stratum must be followed by eye.
_TINTS = ("#e6e2da", "#f1dfbd", "#dfe8cf", "#f7f0bd", "#e8d2c6", "#d9e3e8", "#eed3a9", "#ddd6e4", "#cfd8c0")

Patch = tuple[int, shapely.Polygon]


def tint_of(stratum: int) -> str:
    return _TINTS[stratum % len(_TINTS)]


def columns_with_room(profile: Profile, mm: float) -> list[Column]:
    """In order of chainage. ``mm`` is one mm of paper, in m."""
    kept: list[Column] = []
    for column in profile.columns:
        if all(abs(column.chainage - other.chainage) >= _APART * mm for other in kept):
            kept.append(column)
    return sorted(kept, key=lambda column: column.chainage)


def draw_strata(strip: Strip, columns: Sequence[Column]) -> list[Patch]:
    """Returns the patches that are to be numbered. The last borehole joins the first, round the pit."""
    holes = [column for column in columns if column.is_borehole]
    if not holes:
        return []
    perimeter = strip.profile.outline.perimeter
    before = holes[-1]._replace(chainage=holes[-1].chainage - perimeter)
    after = holes[0]._replace(chainage=holes[0].chainage + perimeter)
    patches = []
    for first, second in pairwise([before, *holes, after]):
        if strip.shown(first.chainage, second.chainage):
            patches += _draw_between(strip, first, second)
    return patches


def _draw_between(strip: Strip, first: Column, second: Column) -> list[Patch]:
    xs = (first.chainage, (first.chainage + second.chainage) / 2, second.chainage)
    sky = strip.profile.top + 1
    explored = shapely.Polygon([(xs[0], sky), (xs[0], first.log.end), (xs[2], second.log.end), (xs[2], sky)])
    within = explored.intersection(strip.window)
    beds, patches = joined(first.log, second.log), []
    for bed in beds:
        rim = [*zip(xs, bed.tops, strict=True), *zip(xs[::-1], bed.feet[::-1], strict=True)]
        for run in runs_of(shapely.Polygon(rim).buffer(0).intersection(within)):
            if len(run) > 3:
                strip.view.wash(strip.all_at(run), tint_of(bed.stratum))
                patches.append((bed.stratum, shapely.Polygon(strip.all_at(run))))
    for near, far in ((0, 1), (1, 2)):
        above = None
        for bed in beds:
            if bed.tops[near] + bed.tops[far] > bed.feet[near] + bed.feet[far] + 1e-9:
                if bed.stratum != above:
                    strip.line("strata", [(xs[near], bed.tops[near]), (xs[far], bed.tops[far])], within)
                above = bed.stratum
    return patches


def draw_column(strip: Strip, column: Column) -> list[Patch]:
    """Returns patches beside a section's own layers, which are joined to nothing."""
    view, half = strip.view, _COLUMN / 2 * strip.view.mm
    x, level = column.chainage, column.log.mouth
    patches = []
    for stratum, thickness in column.log.beds:
        if level <= strip.profile.bottom:
            break
        foot = max(level - thickness, strip.profile.bottom)
        points = strip.all_at(box("", x - half, x + half, level, foot).points)
        view.wash(points, tint_of(stratum))
        view.outline("borehole", points, SOIL_PATTERNS.get(strip.profile.strata[stratum][1].known_kind or ""))
        if not column.is_borehole:
            beside = strip.all_at(
                box("", x - half - (_LONGEST_LABEL + 2) * view.mm, x - half, level, foot).points
            )
            patches.append((stratum, shapely.Polygon(beside)))
        level = foot
    return patches


def name_column(strip: Strip, column: Column) -> None:
    remark = Text("pit_drawing.own_layers")
    if column.away is not None:
        remark = Text("pit_drawing.away", distance=column.away)
    elif column.is_borehole:
        remark = Text("pit_drawing.no_position")
    point = strip.at(column.chainage, column.log.mouth)
    label(strip.view, point, [Caption(column.name), Caption(remark, "dimension")], (0.0, -1.0))


def number_strata(strip: Strip, patches: Sequence[Patch]) -> None:
    """A number stands only where its stratum is thick enough to hold it."""
    view = strip.view
    numbered: dict[int, list[Point]] = {}
    for stratum, patch in patches:
        text = shortened(strip.profile.strata[stratum][0], _LONGEST_LABEL)
        half = width_of(text) * view.mm / 2
        left, top, right, bottom = patch.bounds
        options = []
        for rank, share in enumerate((0.5, 0.3, 0.7, 0.15, 0.85, 0.07, 0.93)):
            x = left + share * (right - left)
            cut = patch.intersection(shapely.LineString([(x, top), (x, bottom)]))
            if cut.length < _THINNEST_NUMBERED * view.mm or not left <= x - half < x + half <= right:
                continue
            _, high, _, low = cut.bounds
            others = numbered.get(stratum, [])
            if any(abs(x - at[0]) < _NUMBERS_APART * view.mm and high < at[1] < low for at in others):
                continue
            for depth in (0.5, 0.3, 0.7) if cut.length > 8 * view.mm else (0.5,):
                writing = Writing((x, high + depth * (low - high)), text, "center")
                options.append(Option([writing], cost=rank + 5 * abs(depth - 0.5)))
        if view.place(options, struck=False):
            last = view.marks[-1]
            assert isinstance(last, Writing)
            numbered.setdefault(stratum, []).append(last.at)
