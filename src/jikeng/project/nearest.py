"""Chooses the boreholes of a section: those that it names, or else those nearest its stretch."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jikeng.project.boreholes import Borehole
from jikeng.project.outline import Outline, Stretch
from jikeng.project.placing import stations_of
from jikeng.project.records import Concern, SiteReport
from jikeng.project.site_report import borehole_named
from jikeng.project.ties import MOST_BOREHOLES_OF_A_SECTION
from jikeng.section.quantities import Refusal
from jikeng.words import Text

# All in metres. A borehole this near the stretch is in the soil that loads the wall, whichever is nearer.
CLOSE = 10.0
# One that is no further than the nearest by this much is as near.
_AS_NEAR = 1.0
# JGJ 120 3.2.1 sets boreholes at most 25 m apart along the pit's edge.
_SPARSE = 25.0
# Beyond this, its coordinates are not those of the plan.
_ELSEWHERE = 500.0


class Choice(NamedTuple):
    boreholes: list[Borehole]
    note: Text
    concerns: list[Concern]


def chosen(
    report: SiteReport, names: Sequence[str], outline: Outline | None, stretches: Sequence[Stretch]
) -> Choice:
    """Raises ``Refusal``."""
    logged = [borehole for borehole in report.boreholes if borehole.log]
    placed = [borehole for borehole in logged if borehole.position is not None]
    near: list[Borehole] = []
    furthest = 0.0
    if placed and stretches and outline is not None:
        near, furthest = _nearest(placed, outline, stretches)
    if names:
        return _named(report, names, near if furthest <= _ELSEWHERE else [])
    if not logged:
        raise Refusal("project.no_ground")
    if furthest > _ELSEWHERE:
        raise Refusal("project.boreholes_elsewhere", distance=furthest)
    taken = near or logged
    if len(taken) > MOST_BOREHOLES_OF_A_SECTION:
        raise Refusal("project.many_boreholes", count=len(taken), most=MOST_BOREHOLES_OF_A_SECTION)
    if not near:
        return Choice(taken, Text("project.note.all_boreholes", names=_names(taken)), [])
    concerns = []
    if furthest > _SPARSE:
        concerns.append(Concern("far_borehole", Text("project.concern.far_borehole", distance=furthest)))
    return Choice(taken, Text("project.note.nearest_boreholes", names=_names(taken)), concerns)


def _named(report: SiteReport, names: Sequence[str], near: Sequence[Borehole]) -> Choice:
    taken = list(dict.fromkeys(borehole_named(report, name) for name in names))
    passed_over = [borehole for borehole in near if borehole not in taken]
    concerns = []
    if passed_over:
        concerns.append(
            Concern("passed_over", Text("project.concern.passed_over", names=_names(passed_over)))
        )
    return Choice(taken, Text("project.note.named_boreholes", names=_names(taken)), concerns)


def _nearest(
    placed: Sequence[Borehole], outline: Outline, stretches: Sequence[Stretch]
) -> tuple[list[Borehole], float]:
    """Each that is the nearest to some part of the stretch, and how far any part is from its nearest."""
    stations = np.array([outline.point_at(each) for each in stations_of(outline, stretches)])
    positions = np.array([borehole.position for borehole in placed])
    distances = np.linalg.norm(stations[:, None] - positions[None, :], axis=2)
    least = distances.min(axis=1, keepdims=True)
    counts = ((distances <= least + _AS_NEAR) | (distances <= CLOSE)).any(axis=0)
    return [borehole for borehole, taken in zip(placed, counts, strict=True) if taken], float(least.max())


def _names(boreholes: Sequence[Borehole]) -> list[str]:
    return [borehole.name for borehole in boreholes]
