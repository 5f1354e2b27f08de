"""Lines with arcs in them, and how loose ones join up. Lengths are in metres unless a tolerance is given."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from shapely import Point as Spot
from shapely import Polygon, STRtree, simplify

from jikeng.project.plan import Vertex
from jikeng.project.shapes import Point, polygon_of

# A closed curve ends with its first point.
Curve: TypeAlias = tuple[Vertex, ...]

# Ends that are nearer than this meet, m.
TOUCHING = 0.01


class Joined(NamedTuple):
    closed: list[Curve]
    open: list[Curve]


def distance(one: Vertex, other: Vertex) -> float:
    return math.hypot(one.x - other.x, one.y - other.y)


def extent(curve: Curve) -> float:
    xs, ys, _ = zip(*curve, strict=True)
    return float(max(max(xs) - min(xs), max(ys) - min(ys)))


def area_within(ring: Curve) -> Polygon:
    return polygon_of(ring[:-1])


def ring_round(area: Polygon) -> Curve:
    return tuple(Vertex(x, y) for x, y in simplify(area, TOUCHING).exterior.coords)


def backwards(curve: Curve) -> Curve:
    turned = [Vertex(end.x, end.y, -start.bulge) for start, end in pairwise(curve)]
    return (*reversed(turned), Vertex(curve[0].x, curve[0].y))


def as_data(vertices: Iterable[Vertex]) -> list[list[float]]:
    """As the project's file has it, to the millimetre."""
    points = []
    for x, y, bulge in vertices:
        # Adding 0 turns -0.0 into 0.0.
        point = [round(x, 3) + 0.0, round(y, 3) + 0.0]
        if round(bulge, 6):
            point.append(round(bulge, 6))
        points.append(point)
    return points


def without_repeats(curve: Curve, tolerance: float = TOUCHING) -> Curve:
    """Of two points in one place the later is kept, since the side that follows is its own."""
    kept = [curve[0]]
    for vertex in curve[1:]:
        if distance(vertex, kept[-1]) <= tolerance:
            kept.pop()
        kept.append(vertex)
    return (*kept[:-1], kept[-1]._replace(bulge=0.0))


def joined(curves: Iterable[Curve], tolerance: float = TOUCHING) -> Joined:
    """Curves whose ends meet become one. Where three meet they stay apart, unless one is a dead end."""
    found = Joined([], [])
    for curve in _distinct(curves, tolerance):
        _sort_into(found, curve, tolerance)
    loose = found.open[:]
    found.open.clear()
    nodes = _nodes(loose, tolerance)
    dead_ends = _dead_ends(nodes)
    for group in (set(range(len(loose))) - dead_ends, dead_ends):
        for chain in _chains(loose, nodes, group):
            _sort_into(found, chain, tolerance)
    return found


def _sort_into(found: Joined, curve: Curve, tolerance: float) -> None:
    if len(curve) > 2 and distance(curve[0], curve[-1]) <= tolerance:
        found.closed.append((*curve[:-1], curve[0]._replace(bulge=0.0)))
    else:
        found.open.append(curve)


def _distinct(curves: Iterable[Curve], tolerance: float) -> list[Curve]:
    """A line that was drawn twice, either way round, counts once."""
    seen = {}
    for curve in curves:
        tidy = without_repeats(curve, tolerance)
        places = [(round(x / tolerance), round(y / tolerance)) for x, y, _ in tidy]
        sides = set()
        for (start, end), vertex in zip(pairwise(places), tidy, strict=False):
            bulge = round(vertex.bulge, 3)
            sides.add(min((start, end, bulge), (end, start, -bulge)))
        if sides:
            seen[frozenset(sides)] = tidy
    return list(seen.values())


def _nodes(curves: Sequence[Curve], tolerance: float) -> list[tuple[int, int]]:
    """For each curve, a number for its start and one for its end. Ends that meet share a number."""
    if not curves:
        return []
    ends = [Spot(end.x, end.y) for curve in curves for end in (curve[0], curve[-1])]
    numbers = list(range(len(ends)))
    for one, other in STRtree(ends).query(ends, "dwithin", tolerance).T.tolist():
        numbers[one] = min(numbers[one], numbers[other])
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _meeting(nodes: Sequence[tuple[int, int]], group: Iterable[int]) -> dict[int, list[int]]:
    curves_at = defaultdict(list)
    for index in group:
        for node in nodes[index]:
            curves_at[node].append(index)
    return curves_at


def _dead_ends(nodes: Sequence[tuple[int, int]]) -> set[int]:
    """The curves that can be part of no ring."""
    curves_at = _meeting(nodes, range(len(nodes)))
    degree = Counter(node for pair in nodes for node in pair)
    tips = [node for node in degree if degree[node] == 1]
    dead: set[int] = set()
    while tips:
        for index in set(curves_at[tips.pop()]) - dead:
            dead.add(index)
            degree.subtract(nodes[index])
            tips += [node for node in nodes[index] if degree[node] == 1]
    return dead


def _chains(curves: Sequence[Curve], nodes: Sequence[tuple[int, int]], group: set[int]) -> list[Curve]:
    curves_at = _meeting(nodes, group)
    unused = set(group)

    def extended(chain: Curve, node: int) -> Curve:
        vertices = list(chain)
        while len(curves_at[node]) == 2 and unused.intersection(curves_at[node]):
            (index,) = unused.intersection(curves_at[node])
            unused.remove(index)
            start, end = nodes[index]
            if start == node:
                vertices[-1:], node = curves[index], end
            else:
                vertices[-1:], node = backwards(curves[index]), start
        return tuple(vertices)

    chains = []
    for index in sorted(group):
        if index in unused:
            unused.remove(index)
            start, end = nodes[index]
            onward = extended(curves[index], end)
            chains.append(backwards(extended(backwards(onward), start)))
    return chains


class Gap(NamedTuple):
    """Between two loose ends. End 2n is the start of curve n, and 2n + 1 its end."""

    width: float
    ends: tuple[int, int]
    at: Point


def gaps_between(curves: Sequence[Curve]) -> list[Gap]:
    """The loose ends in pairs, the nearest first. The two ends of one straight line are no pair."""
    ends = [end for curve in curves for end in (curve[0], curve[-1])]
    gaps = []
    for one, start in enumerate(ends):
        for other, end in enumerate(ends[:one]):
            curve = curves[one // 2]
            if one // 2 != other // 2 or len(curve) > 2 or curve[0].bulge:
                gaps.append(Gap(distance(start, end), (one, other), (start.x, start.y)))
    paired: set[int] = set()
    nearest = []
    for gap in sorted(gaps):
        if paired.isdisjoint(gap.ends):
            paired.update(gap.ends)
            nearest.append(gap)
    return nearest


def with_gaps_closed(curves: Sequence[Curve], gaps: Iterable[Gap]) -> list[Curve]:
    """Two straight lines that fall short of their corner, or pass it, are taken to it. Others are bridged."""
    mended = [list(curve) for curve in curves]
    bridges: list[Curve] = []
    for gap in gaps:
        one, other = (_towards(curves, end) for end in gap.ends)
        corner = _crossing(one, other)
        if corner is None or distance(corner, one[-1]) > 2 * gap.width:
            bridges.append((one[-1], other[-1]))
            continue
        for end in gap.ends:
            mended[end // 2][-(end % 2)] = corner
    return [*map(tuple, mended), *bridges]


def _towards(curves: Sequence[Curve], end: int) -> Curve:
    curve = curves[end // 2]
    return curve if end % 2 else backwards(curve)


def _crossing(one: Curve, other: Curve) -> Vertex | None:
    """Of the last sides of the two, if both are straight and not parallel."""
    (a, b), (c, d) = one[-2:], other[-2:]
    cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x)
    if a.bulge or c.bulge or abs(cross) < 0.01 * distance(a, b) * distance(c, d):
        return None
    share = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / cross
    return Vertex(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y))
