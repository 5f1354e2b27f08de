"""Drafts one section for each side of the outline."""

import math
from collections.abc import Sequence

from jikeng.files.site_import.revision import Entry
from jikeng.project.outline import Corner, Outline
from jikeng.project.ties import MOST_SECTIONS

# Where the outline turns by less than this, and the corner has no letter, one side goes on.
_LEAST_TURN = math.radians(15)


def sections_for(outline: Outline, lettered: Sequence[str | None]) -> list[Entry]:
    corners = outline.corners
    starts = [
        n for n, corner in enumerate(corners) if corner.name in lettered or _turn(corners, n) > _LEAST_TURN
    ]
    if not 2 <= len(starts) <= MOST_SECTIONS:
        return [{"name": "1-1", "stretch": f"{corners[0].name}-{corners[0].name}"}]
    twice_round = corners * 2
    sections = []
    for number, (start, end) in enumerate(
        zip(starts, [*starts[1:], starts[0] + len(corners)], strict=True), 1
    ):
        names = [twice_round[start].name, twice_round[end].name]
        length = (twice_round[end].chainage - twice_round[start].chainage) % outline.perimeter
        if length > outline.perimeter / 2 and end - start > 1:
            # A stretch that goes the long way round must name its way.
            names.insert(1, twice_round[(start + end) // 2].name)
        sections.append({"name": f"{number}-{number}", "stretch": "-".join(names)})
    return sections


def _turn(corners: Sequence[Corner], index: int) -> float:
    """Between the chords, so that an arc is a side of its own even where it leaves at a tangent."""
    (x0, y0), (x1, y1), (x2, y2) = (corners[(index + step) % len(corners)].point for step in (-1, 0, 1))
    turn = math.atan2(y2 - y1, x2 - x1) - math.atan2(y1 - y0, x1 - x0)
    return abs(math.remainder(turn, math.tau))
