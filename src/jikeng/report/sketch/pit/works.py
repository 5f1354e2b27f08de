"""A section's wall, slopes, anchors and nails in plan, along one stretch."""

from collections.abc import Iterator
from typing import NamedTuple

from jikeng.checks.result import Result
from jikeng.checks.schedules import cutoff_of
from jikeng.project.outline import Stretch
from jikeng.report.sketch.members import curtain_span
from jikeng.report.sketch.pit.edge import Edge, Station, all_seen, first_of_row, seen, stations
from jikeng.report.sketch.shapes import Line, box
from jikeng.report.sketch.structure import tie_shapes
from jikeng.report.sketch.view import View
from jikeng.section.double_row import DoubleRow
from jikeng.section.model import Section
from jikeng.section.nails import NailedWall
from jikeng.section.walls import PileRow, Smw, SteelRow

# In mm of paper. Closer piles are drawn as a band, and closer anchors by the line of their ends.
_CLOSEST_PILES, _CLOSEST_TIES = 0.55, 0.9
_HACHURE_PITCH = 2.5
_WALL_TINT = "#8b939c"


class TieRow(NamedTuple):
    """Anchors or nails. ``near`` and ``far`` are the distances of their two ends from the outline."""

    role: str
    spacing: float
    near: float
    far: float


def draw_works(view: View, edge: Edge, stretch: Stretch, result: Result) -> None:
    section = result.section
    for row in tie_rows(section):
        _ties(view, edge, stretch, section, row)
    _slopes(view, edge, stretch, section)
    cutoff = cutoff_of(result)
    if cutoff is not None and not cutoff.is_wall:
        span = curtain_span(section, cutoff.thickness or 0.6, cutoff.kind == "jet_between_piles")
        _line(view, edge, stretch, "cutoff", span[1] - section.wall.face)
    _wall(view, edge, stretch, section)


def works_depth(section: Section) -> float:
    """From the outline to the back of the wall, or to the crest of the slope."""
    return section.wall.overall_breadth + max((tier.crest for tier in section.tiers), default=0.0)


def tie_rows(section: Section) -> list[TieRow]:
    """Rows of one spacing lie over one another in plan, so they are drawn once."""
    rows: dict[tuple[str, float], TieRow] = {}
    for role, spacing, line in _tie_lines(section):
        near, far = (x - section.wall.face for x, _ in line.points)
        known = rows.get((role, spacing), TieRow(role, spacing, near, far))
        rows[role, spacing] = TieRow(role, spacing, min(near, known.near), max(far, known.far))
    return list(rows.values())


def _tie_lines(section: Section) -> Iterator[tuple[str, float, Line]]:
    """In the section, the bond length of an anchor follows its free length."""
    spacing = 0.0
    for shape in tie_shapes(section, None, 0):
        if not isinstance(shape, Line):
            continue
        if shape.handle is not None:
            index = int(shape.handle[1])
            member = section.nail[index] if shape.role == "nail" else section.support[index]
            spacing = member.spacing
        yield "nail-plan" if shape.role == "nail" else "anchor-plan", spacing, shape


def _line(view: View, edge: Edge, stretch: Stretch, role: str, distance: float) -> None:
    for run in edge.beside(stretch, distance):
        view.line(role, *all_seen(run))


def _close_ends(view: View, edge: Edge, stretch: Stretch, role: str, near: float, far: float) -> None:
    for end in map(edge.station_at, (stretch.start, stretch.end)):
        view.line(role, seen(end.out(near)), seen(end.out(far)))


def _ties(view: View, edge: Edge, stretch: Stretch, section: Section, row: TieRow) -> None:
    if row.spacing < _CLOSEST_TIES * view.mm:
        _line(view, edge, stretch, row.role, row.far)
        return
    wall, axis = section.wall, section.wall.breadth / 2
    for run in edge.beside(stretch, axis):
        first = first_of_row(run, row.spacing)
        if isinstance(wall, PileRow) and row.role == "anchor-plan":
            # Anchors pass between the piles.
            first = first_of_row(run, wall.spacing) + wall.spacing / 2
        for station in stations(run, first, row.spacing):
            view.line(row.role, seen(station.out(row.near - axis)), seen(station.out(row.far - axis)))


def _slopes(view: View, edge: Edge, stretch: Stretch, section: Section) -> None:
    """Long and short strokes (示坡线) hang from each crest."""
    behind = section.wall.overall_breadth
    for tier in section.tiers:
        run = tier.crest - tier.foot
        if behind + tier.foot and run:
            _line(view, edge, stretch, "slope", behind + tier.foot)
        if tier.crest:
            _line(view, edge, stretch, "slope", behind + tier.crest)
        if run < view.mm:
            continue
        _close_ends(view, edge, stretch, "hachure", behind + tier.foot, behind + tier.crest)
        pitch = _HACHURE_PITCH * view.mm
        for crest in edge.beside(stretch, behind + tier.crest):
            for index, station in enumerate(stations(crest, first_of_row(crest, pitch), pitch)):
                length = run * (0.3 if index % 2 else 0.6)
                view.line("hachure", seen(station.point), seen(station.out(-length)))


def _wall(view: View, edge: Edge, stretch: Stretch, section: Section) -> None:
    wall = section.wall
    if isinstance(wall, NailedWall) and wall.piles is not None:
        axis = section.tiers[-1].foot + wall.piles.diameter / 2
        if wall.piles.spacing < _CLOSEST_PILES * view.mm:
            _line(view, edge, stretch, "pile", axis)
            return
        for station in _row(edge, stretch, axis, wall.piles.spacing):
            view.circle("pile", seen(station.point), wall.piles.diameter)
        return
    if not wall.breadth:
        return
    fronts = (0.0, wall.row_spacing) if isinstance(wall, DoubleRow) else (0.0,)
    for front in fronts:
        back = front + wall.breadth
        if isinstance(wall, PileRow) and wall.spacing >= _CLOSEST_PILES * view.mm:
            for station in _row(edge, stretch, (front + back) / 2, wall.spacing):
                _pile(view, wall, station)
            if isinstance(wall, Smw):
                _line(view, edge, stretch, "pile", back)
        else:
            wash_beside(view, edge, stretch, front, back, _WALL_TINT)
            for distance in filter(None, (front, back)):
                _line(view, edge, stretch, "pile", distance)
            _close_ends(view, edge, stretch, "pile", front, back)


def _row(edge: Edge, stretch: Stretch, axis: float, spacing: float) -> Iterator[Station]:
    for run in edge.beside(stretch, axis):
        yield from stations(run, first_of_row(run, spacing), spacing)


def _pile(view: View, wall: PileRow, station: Station) -> None:
    if not isinstance(wall, SteelRow) or wall.section.form == "pipe":
        view.circle("pile", seen(station.point), wall.breadth)
        return
    across, along = wall.section.height / 2, wall.pieces * wall.section.width / 2
    corners = box("", -across, across, -along, along).points
    view.outline("pile", all_seen(station.out(*corner) for corner in corners))


def wash_beside(view: View, edge: Edge, stretch: Stretch, near: float, far: float, tint: str) -> None:
    """Between two distances from the outline."""
    view.wash(all_seen([*edge.mitred(stretch, near), *reversed(edge.mitred(stretch, far))]), tint)
