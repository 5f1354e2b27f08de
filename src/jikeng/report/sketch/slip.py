"""A slip surface: its mass, its slices, its centre and its factor."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from jikeng.records import Check
from jikeng.report.sketch.shapes import Label, Line, Point, Polygon, Shape
from jikeng.stability.geometry import SlipSurface


def ground_between(ground: Sequence[Sequence[float]], start: Point, end: Point) -> list[Point]:
    """The corners of a ground line that lie between two of its points, from the pit side."""
    hair = 1e-6
    across = ((x, z) for x, z in ground if start[0] - hair <= x <= end[0] + hair)
    return [(x, z) for x, z in across if end[1] - hair <= z <= start[1] + hair]


def ground_at(ground: Sequence[Sequence[float]], x: float) -> float:
    xs, zs = zip(*ground, strict=True)
    return float(np.interp(x, xs, zs))


def slip_shapes(check: Check, symbol: str, depth: float) -> Iterator[Shape]:
    """``depth`` is that of the drawing, which sets the room that a label needs."""
    surface = check.geometry
    assert isinstance(surface, SlipSurface)
    xc, zc = surface.centre
    radius = surface.radius
    ground = surface.ground
    start = surface.exit
    end = surface.entry
    floor = math.inf if surface.plane is None else surface.plane

    def under(x: float) -> Point:
        return x, min(zc + math.sqrt(max(radius**2 - (x - xc) ** 2, 0.0)), floor)

    first, last = (math.asin(max(min((x - xc) / radius, 1.0), -1.0)) for x, _ in (start, end))
    arc = [under(xc + radius * math.sin(first + (last - first) * step / 90)) for step in range(91)]
    top = (end[0], min(end[1], ground_at(ground, end[0] + 1e-9)))
    yield Polygon("block", (*arc, top, *reversed(ground_between(ground, start, top))))
    for x in surface.cuts:
        yield Line("slice", ((x, ground_at(ground, x)), under(x)))
    yield Line("slip", tuple(arc))

    # The centre of a nearly plane surface is too far away to show.
    size = max(math.dist(start, end), depth)
    if radius < 1.6 * size:
        yield Line("guide", (start, (xc, zc), end))
        yield Label("slip", (xc, zc - size / 30), "O", "center")
    x, z = under(min(max(xc, start[0]), end[0]))
    yield Label("slip", (x, z + size / 18), f"{symbol} = {check.value:.3f}   R = {radius:.2f} m", "center")
