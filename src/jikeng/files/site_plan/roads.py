"""Roads, drawn as a closed line, as kerbs side by side, or as a centre line."""

import math
from itertools import pairwise
from typing import Any

import shapely
from ezdxf.math import Vec2
from shapely import Geometry, LineString, Polygon, STRtree

from jikeng.files.site_plan.curves import Curve, area_within, as_data, extent, joined, ring_round
from jikeng.files.site_plan.naming import names_of
from jikeng.files.site_plan.neighbours import BESIDE, within_reach
from jikeng.files.site_plan.sheet import Sheet, few
from jikeng.project.plan import MOST_POINTS, Vertex
from jikeng.project.shapes import Shape, line_of
from jikeng.words import Text

# Two lines further apart than this are not the kerbs of one road, m.
WIDEST = 40.0
# Arrows and other markings are drawn smaller than this, m.
SHORTEST = 5.0
MOST_PIECES = 2000
# Kerbs that differ in direction by more than this do not run side by side.
_ASKEW = math.radians(10)
# A curved kerb becomes straight pieces that stray this far from it, m.
_STRAY = 0.1
_SLIT = 0.02


def roads(sheet: Sheet, pit: Polygon, buildings: list[Polygon]) -> list[dict[str, Any]]:
    found = joined(sheet.curves("road"))
    curves = [*found.closed, *found.open]
    sheet.left_out("road", "small", [curve[0] for curve in curves if extent(curve) < SHORTEST])
    curves = within_reach(sheet, "road", [curve for curve in curves if extent(curve) >= SHORTEST], pit)
    obstacles = shapely.union_all([pit, *buildings])
    paved = [ring for ring in curves if ring in found.closed and _is_paved(area_within(ring), obstacles)]
    lines = [curve for curve in curves if curve not in paved]
    pieces = [(n, piece) for n, curve in enumerate(lines) for piece in _straight_pieces(curve)]
    between = [] if len(pieces) > MOST_PIECES else _between_kerbs(pieces, obstacles)
    if len(pieces) > MOST_PIECES or any(len(ring) > MOST_POINTS for ring in between):
        sheet.ask("road", "too_many_lines", "reach", most=MOST_PIECES)
        return []
    if between:
        sheet.notes.append(Text("site.kerbs", count=len(between)))
    paved += between
    covered = shapely.union_all([area_within(ring).buffer(2 * _STRAY) for ring in paved])
    # Further out, a kerb's partner may not have been read.
    near = pit.buffer(max(sheet.options.reach - WIDEST, sheet.options.reach / 2))
    alone = [part for curve in lines for part in _unpaired(curve, covered, near)]
    if alone:
        sheet.warnings.append(Text("site.centre_line", places=few([sheet.at(curve[0]) for curve in alone])))
    shapes: list[Shape] = [*map(area_within, paved), *map(line_of, alone)]
    places = [{"outline": as_data(ring[:-1])} for ring in paved] + [{"line": as_data(each)} for each in alone]
    names = names_of(sheet, "road", shapes, BESIDE)
    return [{"name": name, **place} for name, place in zip(names, places, strict=True)]


def _is_paved(area: Polygon, obstacles: Geometry) -> bool:
    """A closed line that is wide, or goes round the pit or a building, is the kerb round a block."""
    if not area.is_valid or not area.area:
        return False
    return bool(area.buffer(-WIDEST / 2).is_empty and _is_clear(area, obstacles))


def _is_clear(area: Polygon, obstacles: Geometry) -> bool:
    return bool(area.intersection(obstacles).area < 0.02 * area.area)


def _straight_pieces(curve: Curve) -> list[LineString]:
    points = shapely.simplify(line_of(curve), _STRAY).coords
    return [LineString(pair) for pair in pairwise(points) if pair[0] != pair[1]]


def _between_kerbs(pieces: list[tuple[int, LineString]], obstacles: Geometry) -> list[Curve]:
    """Strips that touch are one road, so that its centre line and footways do not cut it up."""
    lines = [line for _, line in pieces]
    tree = STRtree(lines)
    strips = []
    for curve, line in pieces:
        for other in tree.query(line, "dwithin", WIDEST).tolist():
            strip = _strip(line, lines[other]) if pieces[other][0] != curve else None
            if strip is not None and _is_clear(strip, obstacles):
                strips.append(strip)
    whole = shapely.union_all(strips, grid_size=0.001)
    if whole.is_empty:
        return []
    # Growing and shrinking fills the slivers between strips.
    filled = whole.buffer(0.5, join_style="mitre").buffer(-0.5, join_style="mitre")
    # The rounded corners of a crossroads face each other too, but the strip between them is no road.
    kerbs = shapely.union_all(lines).buffer(_STRAY)
    areas = [
        area
        for area in shapely.get_parts(filled)
        if area.boundary.intersection(kerbs).length > area.length / 5
    ]
    return [ring_round(part) for area in areas for part in _slit(area)]


def _strip(kerb: LineString, opposite: LineString) -> Polygon | None:
    """The ground in front of one piece of kerb, as far as another that runs beside it."""
    start, end = map(Vec2, kerb.coords)
    along = (end - start).normalize()
    across = along.orthogonal()
    # The other's ends, measured along this kerb and square from it.
    ends = [Vec2(point) - start for point in opposite.coords]
    (first, near), (last, far) = sorted((each.dot(along), each.dot(across)) for each in ends)
    overlap = min(last, kerb.length) - max(first, 0.0)
    if overlap <= 0 or abs(far - near) > math.tan(_ASKEW) * (last - first) or near * far <= 0:
        return None
    # A road goes on past the mouth of a side street, where only one of its kerbs is drawn.
    stations = [max(first - WIDEST / 2, 0.0), min(last + WIDEST / 2, kerb.length)]
    widths = [
        near + (far - near) * (min(max(each, first), last) - first) / (last - first) for each in stations
    ]
    back = [start + along * each for each in stations]
    front = [point + across * width for point, width in zip(back, widths, strict=True)]
    return Polygon([(point.x, point.y) for point in (*back, *reversed(front))])


def _slit(area: Polygon) -> list[Polygon]:
    """A project's road has one outline. So a hair's breadth is cut from each block that it goes round."""
    if not area.interiors:
        return [area]
    x, y = min(min(hole.coords) for hole in area.interiors)
    westward = LineString([(x, y), (area.bounds[0] - 1, y)]).buffer(_SLIT, cap_style="square")
    cuts = shapely.get_parts(westward.intersection(area))
    cut = min(cuts, key=shapely.Point(x, y).distance).buffer(_SLIT, join_style="mitre")
    return [part for piece in shapely.get_parts(area.difference(cut)) for part in _slit(piece)]


def _unpaired(curve: Curve, covered: Geometry, near: Polygon) -> list[Curve]:
    """All of a line that borders no road, or else its long parts that do not. Short ones round a corner."""
    line = line_of(curve)
    if line.intersection(covered).length < SHORTEST:
        return [curve]
    parts = shapely.get_parts(shapely.line_merge(line.intersection(near).difference(covered)))
    long = [part.simplify(_STRAY) for part in parts if part.length > WIDEST / 2]
    return [tuple(Vertex(x, y) for x, y in part.coords) for part in long]
