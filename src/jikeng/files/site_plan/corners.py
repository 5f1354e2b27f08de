"""The names of the outline's corners, from the letters written beside them."""

import re
import unicodedata
from collections.abc import Collection, Sequence

from shapely import Point as Spot

from jikeng.files.site_plan.curves import Curve, area_within, backwards, extent
from jikeng.files.site_plan.layers import UNREAD
from jikeng.files.site_plan.sheet import Label, Sheet
from jikeng.project.outline import corner_name
from jikeng.project.plan import Vertex
from jikeng.words import Text

_LETTER = re.compile(r"([A-Z]{1,2}\d{0,2}'?)点?")
# The lines of a building's grid are lettered too.
_GRID = re.compile("轴|axis|axes|grid", re.IGNORECASE)


def lettered(sheet: Sheet, ring: Curve) -> tuple[list[Vertex], list[str | None]]:
    """The corners, each with its letter if it has one.

    They run from the first letter in the letters' order. With no letters they run anticlockwise from the
    south-west, however the line was drawn.
    """
    if not area_within(ring).exterior.is_ccw:
        ring = backwards(ring)
    letters = _letters(sheet, ring[:-1])
    in_turn = [letters[vertex[:2]] for vertex in ring[:-1] if vertex[:2] in letters]
    rising = sum(one < other for one, other in zip(in_turn, in_turn[1:] + in_turn[:1], strict=True))
    if 2 * rising < len(in_turn) and len(in_turn) > 2:
        ring = backwards(ring)
    vertices = list(ring[:-1])
    if letters:
        first = [vertex[:2] for vertex in vertices].index(min(letters, key=letters.__getitem__))
    else:
        first = vertices.index(min(vertices, key=lambda vertex: round(vertex.x + vertex.y, 2)))
    vertices = vertices[first:] + vertices[:first]
    return vertices, [letters.get(vertex[:2]) for vertex in vertices]


def _letter_in(label: Label) -> str | None:
    found = _LETTER.fullmatch(unicodedata.normalize("NFKC", label.text).replace("′", "'"))
    if not found or _GRID.search(label.source.layer):
        return None
    # On other layers a letter with a number is more often a pile or a borehole.
    if label.role == "outline" or (label.role == UNREAD and len(found[1].rstrip("'")) == 1):
        return found[1]
    return None


def _letters(sheet: Sheet, vertices: Curve) -> dict[tuple[float, float], str]:
    beside = max(3.0, 0.06 * extent(vertices))
    claims = set()
    doubtful = []
    for label in sheet.labels:
        letter = _letter_in(label)
        if letter is None:
            continue
        away = sorted((label.spot.distance(Spot(vertex[:2])), vertex[:2]) for vertex in vertices)
        (nearest, corner), (second, _) = away[:2]
        if nearest <= beside and second > 1.2 * nearest:
            claims.add((corner, letter))
        elif nearest <= beside or label.role == "outline":
            doubtful.append(f"{letter} {sheet.at(label.spot)}")
    letters = {}
    for corner, letter in sorted(claims):
        if sum(corner == place or letter == name for place, name in claims) == 1:
            letters[corner] = letter
        else:
            doubtful.append(f"{letter} {sheet.at(corner)}")
    if doubtful:
        sheet.warnings.append(Text("site.letters_unused", letters=doubtful))
    return letters


def filled(names: Sequence[str | None], taken: Collection[str] = ()) -> list[str]:
    """A corner with no name is named after the one before it: B1, B2. ``taken`` are never given."""
    if not any(names) and not taken:
        return [corner_name(index) for index in range(len(names))]
    used = {*names, *taken}
    stem = next(filter(None, reversed(names)), "P")
    result = []
    for name in names:
        if name is None:
            number = 1
            while f"{stem}{number}" in used:
                number += 1
            name = f"{stem}{number}"
            used.add(name)
        else:
            stem = name
        result.append(name)
    return result
