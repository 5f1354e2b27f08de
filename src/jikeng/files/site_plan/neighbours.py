"""Buildings and pipes. A drawing gives where they are, and never what they weigh."""

from collections import defaultdict
from typing import Any

import shapely
from shapely import Polygon, STRtree

from jikeng.files.site_plan.curves import Curve, area_within, as_data, extent, joined, ring_round
from jikeng.files.site_plan.naming import LONGEST, names_of
from jikeng.files.site_plan.rings import SMALLEST
from jikeng.files.site_plan.sheet import Sheet, few
from jikeng.project.shapes import Shape, line_of
from jikeng.words import Text

# A text this near to a building or a pipe may be its name, m.
BESIDE = 5.0
# Manholes and valves are drawn smaller than this, m.
LARGEST_FITTING = 2.0


def within_reach(sheet: Sheet, role: str, curves: list[Curve], pit: Polygon) -> list[Curve]:
    near, far = [], []
    for curve in curves:
        if line_of(curve).distance(pit) <= sheet.options.reach:
            near.append(curve)
        else:
            far.append(curve[0])
    sheet.left_out(role, "far", far)
    return near


def buildings(sheet: Sheet, pit: Polygon) -> list[dict[str, Any]]:
    found = joined(sheet.curves("building"))
    rings = within_reach(sheet, "building", found.closed, pit)
    loose = within_reach(sheet, "building", found.open, pit)
    rings = _without_fences(sheet, [_uncrossed(sheet, ring) for ring in rings], pit)
    rings += _enclosed_by(loose, pit)
    rings += _without_fences(sheet, _closed_straight(sheet, _beyond(loose, rings)), pit)
    sheet.left_out("building", "small", [ring[0] for ring in rings if area_within(ring).area < SMALLEST])
    rings = [ring for ring in rings if area_within(ring).area >= SMALLEST]

    # What stands where the pit will be is the new building, or is pulled down first.
    in_pit = [ring for ring in rings if _share_in(area_within(ring), pit) > 0.5]
    sheet.left_out("building", "in_pit", [ring[0] for ring in in_pit])
    rings = _outermost(sheet, [ring for ring in rings if ring not in in_pit])
    rings.sort(key=lambda ring: (round(area_within(ring).distance(pit), 2), min(ring)))
    names = names_of(sheet, "building", [area_within(ring) for ring in rings], BESIDE)
    return [{"name": name, "outline": as_data(ring[:-1])} for name, ring in zip(names, rings, strict=True)]


def _goes_round(area: Polygon, pit: Polygon) -> bool:
    return bool(area.is_valid and _share_in(pit, area) > 0.5 and _share_in(area, pit) <= 0.5)


def _without_fences(sheet: Sheet, rings: list[Curve], pit: Polygon) -> list[Curve]:
    """A fence round the site would swallow every building within it."""
    fences = [ring for ring in rings if _goes_round(area_within(ring), pit)]
    sheet.left_out("building", "round_pit", [ring[0] for ring in fences])
    return [ring for ring in rings if ring not in fences]


def _share_in(area: Polygon, other: Polygon) -> float:
    return float(area.intersection(other).area / area.area)


def _uncrossed(sheet: Sheet, ring: Curve) -> Curve:
    """A building whose line crosses itself is kept, as the least convex shape round it."""
    area = area_within(ring)
    if area.is_valid or not isinstance(area.convex_hull, Polygon):
        return ring
    sheet.warnings.append(Text("site.building_crosses", at=sheet.at(ring[0])))
    return ring_round(area.convex_hull)


def _enclosed_by(loose: list[Curve], pit: Polygon) -> list[Curve]:
    """Lines that cross or share a wall do not join end to end, but still enclose a building."""
    network = shapely.union_all([line_of(curve) for curve in loose], grid_size=0.001)
    spaces = shapely.get_parts(shapely.polygonize(shapely.get_parts(network)))
    whole = shapely.union_all([space for space in spaces if not _goes_round(space, pit)])
    return [ring_round(area) for area in shapely.get_parts(whole)]


def _beyond(loose: list[Curve], rings: list[Curve]) -> list[Curve]:
    """The lines that are not within a building, as its hatching and inner walls are."""
    covered = shapely.union_all([area_within(ring).buffer(0.5) for ring in rings])
    return [curve for curve in loose if not covered.covers(line_of(curve))]


def _closed_straight(sheet: Sheet, loose: list[Curve]) -> list[Curve]:
    """A map often shows only the walls that face the site. To leave that building out would be unsafe."""
    rings = []
    lines = []
    for curve in loose:
        ring = (*curve, curve[0])
        if area_within(ring).convex_hull.area >= SMALLEST:
            rings.append(_uncrossed(sheet, ring))
        else:
            lines.append(curve[0])
    sheet.left_out("building", "open", lines)
    if rings:
        sheet.warnings.append(Text("site.building_open", places=few([sheet.at(ring[0]) for ring in rings])))
    return rings


def _outermost(sheet: Sheet, rings: list[Curve]) -> list[Curve]:
    rings = sorted(rings, key=lambda ring: -area_within(ring).area)
    areas = [area_within(ring) for ring in rings]
    tree = STRtree(areas)
    kept, inner = [], []
    for index, area in enumerate(areas):
        larger = [areas[other] for other in tree.query(area) if other < index]
        around = [other for other in larger if _share_in(area, other) > 0.98]
        if not around:
            kept.append(rings[index])
        # A building's own hatching repeats its line, and nothing is lost with it.
        elif all(_share_in(other, area) < 0.98 for other in around):
            inner.append(rings[index][0])
    sheet.left_out("building", "in_building", inner)
    return kept


def pipes(sheet: Sheet, pit: Polygon) -> list[dict[str, Any]]:
    """Pipes on different layers are not joined. One with no text beside it is named after its layer."""
    by_layer = defaultdict(list)
    for stroke in sheet.strokes["pipe"]:
        by_layer[stroke.source.layer].append(stroke.curve)
    layer_of: dict[Curve, str] = {}
    for layer, curves in by_layer.items():
        found = joined(curves)
        layer_of |= dict.fromkeys([*found.open, *found.closed], layer)
    sheet.left_out("pipe", "small", [curve[0] for curve in layer_of if extent(curve) < LARGEST_FITTING])
    lines = within_reach(sheet, "pipe", [each for each in layer_of if extent(each) >= LARGEST_FITTING], pit)
    lines.sort(key=lambda curve: round(line_of(curve).distance(pit), 2))
    shapes: list[Shape] = [line_of(curve) for curve in lines]
    names = names_of(sheet, "pipe", shapes, BESIDE)
    return [
        {"name": name or layer_of[curve][:LONGEST], "line": as_data(curve)}
        for name, curve in zip(names, lines, strict=True)
    ]
