"""The closed lines of the outline, the boundary and the floor's parts. A gap in one is asked about."""

import math
import re

from shapely import Polygon
from shapely.validation import explain_validity

from jikeng.files.questions import Answer
from jikeng.files.site_plan.curves import (
    Curve,
    Joined,
    area_within,
    extent,
    gaps_between,
    joined,
    with_gaps_closed,
)
from jikeng.files.site_plan.sheet import Sheet, few
from jikeng.project.plan import MOST_POINTS
from jikeng.words import Text

# Anything smaller is a symbol, m.
SMALLEST = 1.0
# Pairing loose ends takes time as the square of their number.
MOST_LOOSE = 300


def rings_on(sheet: Sheet, role: str) -> Joined:
    """With the gaps closed that the user allows. The largest ring comes first."""
    found = joined(sheet.curves(role))
    if sheet.options.gap and len(found.open) <= MOST_LOOSE:
        gaps = [gap for gap in gaps_between(found.open) if gap.width <= sheet.options.gap]
        found = joined([*found.closed, *with_gaps_closed(found.open, gaps)])
        for gap in gaps:
            sheet.notes.append(Text("site.gap_closed", width=round(gap.width, 3), at=sheet.at(gap.at)))
    small = [curve for curve in (*found.closed, *found.open) if extent(curve) < SMALLEST]
    sheet.left_out(role, "small", [curve[0] for curve in small])
    closed = [ring for ring in found.closed if extent(ring) >= SMALLEST]
    closed.sort(key=lambda ring: -area_within(ring).convex_hull.area)
    return Joined(closed, [curve for curve in found.open if extent(curve) >= SMALLEST])


def ask_about_gap(sheet: Sheet, role: str, loose: list[Curve]) -> None:
    gaps = gaps_between(loose) if len(loose) <= MOST_LOOSE else []
    unread = sheet.ways_to_leave(role)
    if not gaps:
        sheet.ask(role, "not_closed", "layer", unread, at=sheet.at(loose[0][0]))
        return
    # Each answer closes one more gap, since the widest may be between lines that are no part of the ring.
    widths = sorted({math.ceil(100 * gap.width + 1e-6) / 100 for gap in gaps})
    answers = [Answer(f"{width:g}", Text("site.close_gap", width=width)) for width in widths]
    places = [Text("site.gap_at", width=round(gap.width, 3), at=sheet.at(gap.at)) for gap in gaps]
    sheet.ask(role, "gap", "gap", answers + unread, gaps=few(places), widest=widths[-1])


def the_ring(sheet: Sheet, role: str, found: Joined, chosen: int | None) -> Curve | None:
    """The one that is meant. None if that has to be asked."""
    rings = found.closed
    if not rings:
        ask_about_gap(sheet, role, found.open)
        return None
    # A long open line may be the true outline, with a gap in it.
    rivals = [curve for curve in found.open if extent(curve) > extent(rings[0]) / 2]
    if chosen is None and len(rings) == 1 and not rivals:
        chosen = 1
    if chosen is None or chosen > len(rings):
        answers = [Answer(str(n), _described(sheet, n, ring)) for n, ring in enumerate(rings, 1)]
        listed = few([answer.label for answer in answers])
        if rivals:
            at = sheet.at(rivals[0][0])
            sheet.ask(role, "ring_or_gap", role, answers, rings=listed, at=at, flag=f"--{role}")
        else:
            sheet.ask(role, "which_ring", role, answers, rings=listed, flag=f"--{role}")
        return None
    ring = rings[chosen - 1]
    sheet.left_out(role, "not_chosen", [other[0] for other in rings if other is not ring])
    sheet.left_out(role, "open", [curve[0] for curve in found.open])
    return ring if is_sound(sheet, role, ring) else None


def _described(sheet: Sheet, number: int, ring: Curve) -> Text:
    area = area_within(ring).area
    return Text("site.ring", number=number, area=area, corners=len(ring) - 1, at=sheet.at(ring[0]))


def is_sound(sheet: Sheet, role: str, ring: Curve) -> bool:
    if len(ring) > MOST_POINTS:
        sheet.ask(
            role,
            "too_many_points",
            "layer",
            sheet.ways_to_leave(role),
            at=sheet.at(ring[0]),
            most=MOST_POINTS,
        )
        return False
    area = area_within(ring)
    if area.is_empty or not area.is_valid:
        sheet.ask(
            role,
            "crosses_itself",
            "layer",
            sheet.ways_to_leave(role),
            at=sheet.at(_crossing(area) or ring[0]),
        )
        return False
    return True


def _crossing(area: Polygon) -> tuple[float, float] | None:
    found = re.search(r"\[(\S+) (\S+)\]", explain_validity(area))
    return (float(found[1]), float(found[2])) if found else None
