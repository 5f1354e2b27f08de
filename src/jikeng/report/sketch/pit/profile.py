"""The outline unrolled: where each section and each borehole stands along it, and at what level."""

from collections.abc import Iterator
from typing import NamedTuple

import shapely

from jikeng.checks.pit.result import PitResult, SectionResult
from jikeng.checks.schedules import cutoff_of
from jikeng.project.boreholes import Borehole
from jikeng.project.numbers import folded_name
from jikeng.project.outline import SAME_PLACE, Outline, Stretch
from jikeng.report.account import layer_number
from jikeng.report.sketch.pit.strata import Log
from jikeng.report.sketch.structure import toe_drawn
from jikeng.section.soils import Soil

# A borehole that no section uses is shown within this many depths of the outline.
_NEAR = 2.0


class Span(NamedTuple):
    """A stretch, or the part of one on either side of the first corner. ``ground`` is its level."""

    start: float
    end: float
    section: SectionResult
    ground: float


class Column(NamedTuple):
    """A borehole, or a section's own layers. ``away`` is from the outline, and None with no position."""

    name: str
    chainage: float
    away: float | None
    log: Log
    is_borehole: bool = True


class Profile(NamedTuple):
    """``is_relative`` where some section has no ground level: all ground is then drawn at ±0.000.

    ``columns`` have those that a section uses first. Their logs count in ``strata``: labels and soils.
    """

    outline: Outline
    spans: list[Span]
    columns: list[Column]
    strata: list[tuple[str, Soil]]
    top: float
    bottom: float
    is_relative: bool


def parts_of(stretch: Stretch, outline: Outline) -> list[tuple[float, float]]:
    if stretch.end <= outline.perimeter + SAME_PLACE:
        return [(stretch.start, min(stretch.end, outline.perimeter))]
    return [(stretch.start, outline.perimeter), (0.0, stretch.end - outline.perimeter)]


def profile_of(result: PitResult) -> Profile | None:
    """None unless some section has a stretch."""
    outline = result.pit.outline
    placed = [(each, each.section.placement) for each in result.sections if each.section.placement]
    if outline is None or not placed:
        return None
    is_relative = any(each.result.section.pit.ground_level is None for each, _ in placed)
    spans = [
        Span(start, end, each, 0.0 if is_relative else each.result.section.pit.ground_level or 0.0)
        for each, placement in placed
        for stretch in placement.stretches
        for start, end in parts_of(stretch, outline)
    ]
    strata = [
        (layer_number(soil, place), soil) for place, soil in enumerate(result.pit.report.strata_by_number, 1)
    ]
    columns = _boreholes(result, outline, spans, is_relative)
    for span in _longest_spans(spans):
        if not _borehole_names(span.section):
            columns.append(_own_layers(span, strata))

    tops, feet = [column.log.mouth for column in columns], []
    for span in spans:
        section, cutoff = span.section.result.section, cutoff_of(span.section.result)
        tops.append(span.ground - min(0.0, section.wall.top, section.water_table))
        feet.append(span.ground - max(toe_drawn(section), section.pit.depth, cutoff.toe if cutoff else 0.0))
    top = max(tops)
    bottom = min(feet) - max(0.15 * (top - min(feet)), 2.0)
    return Profile(outline, spans, columns, strata, top, bottom, is_relative)


def _longest_spans(spans: list[Span]) -> list[Span]:
    """One for each section."""
    by_length = sorted(spans, key=lambda span: span.end - span.start)
    return list({span.section.name: span for span in by_length}.values())


def _borehole_names(section: SectionResult) -> list[str]:
    return [folded_name(case.borehole) for case in section.section.cases if case.borehole is not None]


def _boreholes(result: PitResult, outline: Outline, spans: list[Span], is_relative: bool) -> list[Column]:
    """One with no position stands in the stretch of a section that uses it."""
    users: dict[str, tuple[Span | None, float]] = {}
    for user in _longest_spans(spans):
        names = _borehole_names(user.section)
        for index, name in enumerate(names):
            users.setdefault(name, (user, user.start + (user.end - user.start) * (index + 0.5) / len(names)))
    near = _NEAR * max(span.section.result.section.pit.depth for span in spans)
    rim = outline.polygon.exterior
    ranked = []
    for borehole in result.pit.report.boreholes:
        span, chainage = users.get(folded_name(borehole.name), (None, 0.0))
        away = None
        if borehole.position is not None:
            away = float(rim.distance(shapely.Point(borehole.position)))
            chainage = outline.chainage_of(borehole.position)
        if not borehole.log or (span is None and (away is None or away > near)):
            continue
        mouth = 0.0 if is_relative else borehole.ground_level
        if mouth is None:
            mouth = (span or min(spans, key=lambda each: _gap(each, chainage))).ground
        column = Column(borehole.name, chainage, away, Log(mouth, tuple(_beds(result, borehole))))
        ranked.append((span is None, away or 0.0, column))
    return [column for *_, column in sorted(ranked, key=lambda entry: entry[:2])]


def _gap(span: Span, chainage: float) -> float:
    return max(span.start - chainage, chainage - span.end, 0.0)


def _beds(result: PitResult, borehole: Borehole) -> Iterator[tuple[int, float]]:
    for logged in borehole.log:
        index = result.pit.report.index_of(logged.stratum)
        assert index is not None
        yield index, logged.foot - logged.top


def _own_layers(span: Span, strata: list[tuple[str, Soil]]) -> Column:
    """Adds them to ``strata``. They go by their names, since their numbers are not the site's."""
    beds = []
    for soil in span.section.result.section.soil:
        beds.append((len(strata), soil.thickness))
        strata.append((soil.name, soil))
    chainage = span.end - (span.end - span.start) / 8
    return Column(span.section.name, chainage, None, Log(span.ground, tuple(beds)), is_borehole=False)
