"""Roads, drawn as a closed line, as kerbs side by side, or as a centre line."""

from itertools import combinations
from typing import Any

import shapely
from shapely import LineString, Polygon
from shapely import Point as Spot
from shapely.ops import substring

from jikeng.files.site_plan.curves import TOUCHING, area_within, as_data, extent, joined, ring_round
from jikeng.files.site_plan.naming import names_of
from jikeng.files.site_plan.neighbours import BESIDE, within_reach
from jikeng.files.site_plan.rings import MOST_LOOSE, is_sound
from jikeng.files.site_plan.sheet import Sheet, few
from jikeng.project.shapes import Shape, line_of
from jikeng.words import Text

# Two lines further apart than this are not the kerbs of one road, m.
WIDEST = 40.0
# Arrows and other markings are drawn smaller than this, m.
SHORTEST = 5.0


def roads(sheet: Sheet, pit: Polygon, buildings: list[Polygon]) -> list[dict[str, Any]]:
    found = joined(sheet.curves("road"))
    curves = [*found.closed, *found.open]
    sheet.left_out("road", "small", [curve[0] for curve in curves if extent(curve) < SHORTEST])
    curves = within_reach(sheet, "road", [curve for curve in curves if extent(curve) >= SHORTEST], pit)
    if len(curves) > MOST_LOOSE:
        sheet.ask("road", "too_many_lines", "reach", most=MOST_LOOSE)
        return []
    rings = [curve for curve in curves if curve[0][:2] == curve[-1][:2] and is_sound(sheet, "road", curve)]
    # A closed line round the pit is a kerb of the road round it, and not a paved area.
    paved = [ring for ring in rings if not area_within(ring).contains(pit.representative_point())]
    lines = [curve for curve in curves if curve not in paved]
    strips = _between_kerbs([line_of(curve) for curve in lines], shapely.union_all([pit, *buildings]))
    if strips:
        sheet.notes.append(Text("site.kerbs", count=len(strips)))
    paved += [ring_round(strip) for strip in strips]
    covered = shapely.union_all([area_within(ring).buffer(0.1) for ring in paved])
    alone = [curve for curve in lines if _sticks_out(line_of(curve), covered)]
    if alone:
        sheet.warnings.append(Text("site.centre_line", places=few([sheet.at(curve[0]) for curve in alone])))
    shapes: list[Shape] = [*map(area_within, paved), *map(line_of, alone)]
    places = [{"outline": as_data(ring[:-1])} for ring in paved] + [{"line": as_data(each)} for each in alone]
    names = names_of(sheet, "road", shapes, BESIDE)
    return [{"name": name, **place} for name, place in zip(names, places, strict=True)]


def _sticks_out(line: LineString, covered: shapely.Geometry) -> bool:
    """Kerbs seldom end level with each other, so a little may stick out."""
    return bool(line.difference(covered).length > max(SHORTEST, 0.25 * line.length))


def _between_kerbs(lines: list[LineString], obstacles: shapely.Geometry) -> list[Polygon]:
    """Strips that touch are one road, so that its centre line and footways do not cut it up."""
    strips = []
    for one, other in combinations(lines, 2):
        if one.distance(other) <= WIDEST:
            strip = _strip(one, other)
            if strip is not None and strip.intersection(obstacles).area < 0.01 * strip.area:
                strips.append(strip)
    whole = shapely.union_all(strips, grid_size=0.001)
    return [part for area in shapely.get_parts(whole) for part in _without_holes(area)]


def _strip(one: LineString, other: LineString) -> Polygon | None:
    """The ground between two lines, as far as they run side by side."""
    if one.is_closed and other.is_closed:
        strip = Polygon(one).symmetric_difference(Polygon(other))
    else:
        one, other = _beside(one, other), _beside(other, one)
        if min(one.length, other.length) < SHORTEST:
            return None
        start = Spot(one.coords[0])
        if start.distance(Spot(other.coords[0])) < start.distance(Spot(other.coords[-1])):
            other = other.reverse()
        strip = Polygon([*one.coords, *other.coords])
    if not isinstance(strip, Polygon) or not strip.is_valid or strip.area < TOUCHING:
        return None
    # At a bend the outer kerb is further from the inner one than the road is wide.
    widest = one.hausdorff_distance(other)
    if widest > 1.5 * WIDEST or widest > 3 * one.distance(other):
        return None
    return strip


def _beside(line: LineString, other: LineString) -> LineString:
    """The part of a line that lies opposite the other."""
    reached = [line.project(Spot(point)) for point in other.coords]
    part = substring(line, min(reached), max(reached))
    return part if isinstance(part, LineString) else LineString()


def _without_holes(area: Polygon) -> list[Polygon]:
    """A project's road has one outline, so a road that goes round something is cut in two."""
    if not area.interiors:
        return [area]
    west, south, east, north = area.bounds
    middle = Polygon(area.interiors[0]).representative_point().x
    halves = [shapely.box(west, south, middle, north), shapely.box(middle, south, east, north)]
    pieces = shapely.get_parts([area.intersection(half) for half in halves])
    return [part for piece in pieces if isinstance(piece, Polygon) for part in _without_holes(piece)]
