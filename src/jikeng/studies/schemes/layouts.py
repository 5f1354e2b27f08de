"""The layouts that are tried for each scheme. They are usual practice, and no standard's rule.

Each scheme has a few ladders. A ladder runs from its lightest layout to its heaviest.
Lengths, tendons, struts, walings and bars are left for design to find.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from jikeng.standards.jgj120.double_row import cap_heights, row_spacings
from jikeng.words import Text

# The schemes that have no wall, and so no computed movement.
FACES = ("open_slope", "soil_nails")

_STEEP_ANCHOR = 30.0
_USUAL_ANCHOR = 20.0
# The run of a face for each metre of its height.
_GRADIENTS = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5)
_HIGHEST_TIER = 5.0
_BENCH = 1.5
# The batter of a nailed face, the spacing of its nails, and the depth of the first row.
_NAILINGS = ((0.3, 1.5, 0.8), (0.5, 1.2, 0.5), (0.75, 1.2, 0.5))
# Diameters and spacings, m.
_SUPPORTED_PILES = ((0.6, 1.0), (0.8, 1.2), (1.0, 1.3), (1.2, 1.5))
_CANTILEVER_PILES = (*_SUPPORTED_PILES, (1.5, 1.8))
_DOUBLE_PILES = ((0.8, 1.6), (1.0, 1.6), (1.2, 1.6))
# No pile is tried in a pit that is deeper than this many diameters.
_SLENDEREST = 18
# The height of wall that one level of supports usually holds, m.
_HELD_BY_ANCHORS = 3.5
_HELD_BY_STRUTS = 5.0
_FIRST_LEVEL = 2.0
_LEAST_LEVEL_GAP = 2.0
_WIDEST_FOR_STEEL = 40.0
_POST_SPACING = 12.0


class Obstacle(NamedTuple):
    """A building, a pipe or a road. ``near`` and ``far`` are measured from the pit's edge."""

    kind: str
    name: str
    near: float
    far: float
    depth: float


class Room(NamedTuple):
    """What the layouts are drawn to fit. Distances are infinite where nothing limits them."""

    depth: float
    width: float | None
    land: float
    # Anchors and nails may have leave to pass the boundary.
    land_for_ties: float
    obstacles: tuple[Obstacle, ...]


class Layout(NamedTuple):
    """``keys`` are tables of a section file."""

    words: Text
    keys: dict[str, Any]


Ladder: TypeAlias = list[Layout]


def _mm(metres: float) -> str:
    return f"{1000 * metres:g} mm"


def _piles(diameter: float, spacing: float) -> dict[str, Any]:
    return {"type": "bored_piles", "diameter": _mm(diameter), "spacing": spacing, "concrete": "C30"}


def _stout(sizes: Sequence[tuple[float, float]], depth: float) -> Sequence[tuple[float, float]]:
    return [size for size in sizes if _SLENDEREST * size[0] >= depth] or sizes[-1:]


def pile_words(diameter: float, spacing: float) -> Text:
    return Text("schemes.layout.piles", diameter=1000 * diameter, spacing=1000 * spacing)


def level_words(levels: Sequence[float]) -> list[Text]:
    """Each with its unit, so that "2, 5 m" is never read as 2.5 m."""
    return [Text("schemes.layout.level", depth=depth) for depth in levels]


def open_slope(room: Room) -> Iterator[Ladder]:
    yield [_slope(room.depth, gradient) for gradient in _GRADIENTS]


def _slope(depth: float, gradient: float) -> Layout:
    count = math.ceil(depth / _HIGHEST_TIER - 1e-9)
    upper = round(depth / count, 1)
    lowest = round(depth - upper * (count - 1), 6)
    tiers = [
        {"height": upper, "width": round(gradient * upper, 3), "bench": _BENCH} for _ in range(count - 1)
    ]
    tiers.append({"height": lowest, "width": round(gradient * lowest, 3)})
    words = Text("schemes.layout.slope", gradient=gradient)
    if count > 1:
        words = Text("schemes.layout.tiers", gradient=gradient, count=count, bench=_BENCH)
    return Layout(words, {"wall": {"type": "open_slope"}, "slope": tiers})


def soil_nails(room: Room) -> Iterator[Ladder]:
    yield [_nails(room.depth, *nailing) for nailing in _NAILINGS]


def _nails(depth: float, batter: float, spacing: float, first: float) -> Layout:
    first = min(first, depth / 2)
    last = max(depth - 0.5, first)
    gaps = math.ceil((last - first) / spacing - 1e-9)
    depths = [round(first + row * (last - first) / max(gaps, 1), 2) for row in range(gaps + 1)]
    nail = {"spacing": spacing, "angle": 15.0, "hole_diameter": "120 mm", "bar_diameter": "25 mm"}
    keys = {
        "wall": {"type": "soil_nails"},
        "slope": [{"height": depth, "width": round(batter * depth, 3)}],
        "nail": [{"depth": each, **nail} for each in depths],
    }
    return Layout(Text("schemes.layout.nails", batter=batter, rows=len(depths), spacing=spacing), keys)


def cantilever(room: Room) -> Iterator[Ladder]:
    sizes = _stout(_CANTILEVER_PILES, room.depth)
    yield [Layout(pile_words(*size), {"wall": _piles(*size)}) for size in sizes]


def _sets_of_levels(depth: float, held: float) -> Iterator[list[float]]:
    """The usual number of levels, and one more. Each is evenly spaced down to the floor."""
    first = min(_FIRST_LEVEL, depth / 3)
    usual = max(1, round((depth - first) / held - 0.25))
    for count in (usual, usual + 1):
        gap = (depth - first) / count
        if count == usual or gap >= _LEAST_LEVEL_GAP:
            yield [round(first + level * gap, 1) for level in range(count)]


def anchored(room: Room) -> Iterator[Ladder]:
    """Steeper anchors take less land, and pass lower under a basement."""
    angles = [_USUAL_ANCHOR]
    is_obstructed = any(each.depth > _FIRST_LEVEL - 0.5 for each in room.obstacles)
    usual_reach = max(2.5 * room.depth, 15.0)
    if is_obstructed or room.land_for_ties < usual_reach:
        angles.append(_STEEP_ANCHOR)
    sizes = _stout(_SUPPORTED_PILES, room.depth)
    for angle in angles:
        for levels in _sets_of_levels(room.depth, _HELD_BY_ANCHORS):
            yield [_anchors(levels, angle, *size) for size in sizes]


def _anchors(levels: list[float], angle: float, diameter: float, spacing: float) -> Layout:
    # One anchor to each gap between large piles, and to every second gap between small ones.
    apart = spacing if spacing >= 1.5 else 2 * spacing
    anchor = {"spacing": apart, "angle": angle, "hole_diameter": "150 mm", "waling": {}}
    rows = [{"name": f"A{n}", "type": "anchor", "depth": z, **anchor} for n, z in enumerate(levels, 1)]
    words = Text(
        "schemes.layout.anchors", piles=pile_words(diameter, spacing), levels=level_words(levels), angle=angle
    )
    return Layout(words, {"wall": _piles(diameter, spacing), "support": rows})


def strutted(room: Room) -> Iterator[Ladder]:
    assert room.width is not None
    materials = ["concrete"]
    if room.width <= _WIDEST_FOR_STEEL:
        materials.append("steel")
    sizes = _stout(_SUPPORTED_PILES, room.depth)
    for material in materials:
        for levels in _sets_of_levels(room.depth, _HELD_BY_STRUTS):
            yield [_struts(room.width, levels, material, *size) for size in sizes]


def _struts(width: float, levels: list[float], material: str, diameter: float, spacing: float) -> Layout:
    span = math.ceil(10 * width / math.ceil(width / _POST_SPACING)) / 10
    strut: dict[str, Any] = {"spacing": 4.0}
    if material == "concrete":
        strut = {"spacing": 8.0, "concrete": "C30"}
    strut |= {"length": width, "buckling_length": span, "plan_buckling_length": span, "waling": {}}
    rows = [{"name": f"S{n}", "type": "strut", "depth": z, **strut} for n, z in enumerate(levels, 1)]
    piles = pile_words(diameter, spacing)
    words = Text(
        f"schemes.layout.{material}_struts", piles=piles, levels=level_words(levels), spacing=strut["spacing"]
    )
    return Layout(words, {"wall": _piles(diameter, spacing), "support": rows})


def double_row(room: Room) -> Iterator[Ladder]:
    yield [_two_rows(room.land, *size) for size in _stout(_DOUBLE_PILES, room.depth)]


def _two_rows(land: float, diameter: float, spacing: float) -> Layout:
    """Four diameters apart, or as near as 4.12.6 advises where the land is short."""
    least, _ = row_spacings(diameter)
    fitting = min(4 * diameter, land - diameter)
    apart = max(math.floor(10 * fitting + 1e-6) / 10, least)
    lowest_cap, _ = cap_heights(diameter, apart)
    cap = {"width": diameter, "height": math.ceil(10 * lowest_cap - 1e-6) / 10}
    wall = _piles(diameter, spacing) | {"type": "double_row", "row_spacing": apart, "cap": cap}
    words = Text("schemes.layout.two_rows", piles=pile_words(diameter, spacing), apart=apart)
    return Layout(words, {"wall": wall})


LADDERS: dict[str, Callable[[Room], Iterator[Ladder]]] = {
    "open_slope": open_slope,
    "soil_nails": soil_nails,
    "cantilever": cantilever,
    "anchored": anchored,
    "strutted": strutted,
    "double_row": double_row,
}
