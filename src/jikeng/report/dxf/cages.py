"""The wall's reinforcement: the cage in elevation, and an enlarged cut through a pile or a diaphragm wall."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from jikeng.checks.cage import reinforcement_of
from jikeng.checks.result import Result
from jikeng.report.dxf.pen import MM, Pen
from jikeng.report.sketch.shapes import Label, Line, Point, Polygon, Sketch
from jikeng.words import Text

Bars: TypeAlias = Mapping[str, Any]

# The room for one cut, in text heights.
WIDTH, HEIGHT = 30.0, 21.0
_ACROSS = 12.0


class Bar(NamedTuple):
    centre: Point
    diameter: float


class Cage(NamedTuple):
    """``size`` is a pile's diameter, or a wall's thickness."""

    bars: Bars
    size: float
    is_round: bool


def cages_of(result: Result) -> list[Cage]:
    """The wall's cages, from the pit side back."""
    wall = result.section.wall
    found = [bars for place, bars in reinforcement_of(result.cages).items() if place[0] == "wall"]
    piles = [Cage(bars, getattr(wall, "diameter", 0.0), True) for bars in found if "layout" in bars]
    return piles or [Cage(bars, wall.breadth, False) for bars in found if "inner_spacing" in bars]


def caged(sketch: Sketch, cages: list[Cage]) -> Sketch:
    """The sketch with each pile or wall opened to show its cage, in place of its hatching."""
    shapes, left = list(sketch.shapes), list(cages)
    for index, shape in enumerate(sketch.shapes):
        if cages and isinstance(shape, Polygon) and shape.role == "wall":
            xs, zs = zip(*shape.points, strict=True)
            cage = left[0] if left else cages[-1]
            if math.isclose(max(xs) - min(xs), cage.size) and max(zs) - min(zs) > 2 * cage.size:
                shapes[index] = Line("wall", (*shape.points, shape.points[0]))
                shapes += _elevation(cage, min(xs), max(xs), min(zs), max(zs))
                left = left[1:]
    return sketch._replace(shapes=tuple(shapes))


def _elevation(cage: Cage, face: float, back: float, top: float, toe: float) -> Iterator[Line]:
    bars = cage.bars
    near, far = (bars["cover"],) * 2 if cage.is_round else (bars["inner_cover"], bars["outer_cover"])
    sides = (face + near, back - far)
    yield from (Line("rebar", ((x, top), (x, toe))) for x in sides)
    if cage.is_round:
        pitch = bars["hoop_spacing"]
        turns = int((toe - top) / pitch)
        yield Line("hoop", tuple((sides[n % 2], top + n * pitch / 2) for n in range(2 * turns + 1)))


def pile_bars(cage: Cage) -> dict[str, list[Bar]]:
    """Each group of a pile's bars, about its centre. The pit is on the left."""
    bars = cage.bars

    def ring(diameter: float, angles: list[float]) -> list[Bar]:
        radius = cage.size / 2 - bars["cover"] - diameter / 2
        return [Bar((radius * math.cos(a), -radius * math.sin(a)), diameter) for a in angles]

    if bars["layout"] == "uniform":
        return {
            "main": ring(bars["bar_diameter"], [math.tau * n / bars["bars"] for n in range(bars["bars"])])
        }
    groups, reach = {}, {}
    for face, middle in (("inner", math.pi), ("outer", 0.0)):
        count = bars[f"{face}_bars"]
        step = math.radians(bars["arc"]) / count
        reach[face] = step * (count - 1) / 2
        groups[face] = ring(bars[f"{face}_diameter"], [middle - reach[face] + step * n for n in range(count)])
    step = (math.pi - sum(reach.values())) / (bars["filler_bars"] + 1)
    flank = [reach["outer"] + step * (n + 1) for n in range(bars["filler_bars"])]
    return groups | {"filler": ring(bars["filler_diameter"], [*flank, *(-angle for angle in flank)])}


def draw_cut(sheet: Pen, corner: Point, cage: Cage, title: Text) -> None:
    """Enlarged a whole number of times. Its dimensions still read true."""
    em = sheet.em
    zoom = max(math.floor(_ACROSS * em / max(cage.size, 0.0 if cage.is_round else 1.0)), 1)
    centre = (corner[0] + WIDTH * em / 2, corner[1] + (_ACROSS / 2 + 2) * em)
    pen = replace(sheet, origin=sheet.at(centre), zoom=zoom)
    (_pile if cage.is_round else _diaphragm)(pen, cage)
    caption = Text("dxf.enlarged", title=title, zoom=zoom)
    sheet.label(Label("text", (centre[0], corner[1] + (HEIGHT - 2.5) * em), caption, "center"), 1.15)


def _mark(diameter: float, count: int | str = "", spacing: float | None = None) -> str:
    return f"{count}Φ{diameter * MM:g}" + (f"@{spacing * MM:g}" if spacing else "")


def _call_out(pen: Pen, cage: Cage, point: Point, side: int, z: float, text: str) -> None:
    x = side * (cage.size / 2 + 1.5 * pen.em)
    pen.draw([Line("dimension", (point, (x - side * 0.6 * pen.em, z), (x, z)))])
    pen.label(Label("text", (x + side * 0.3 * pen.em, z), text, "left" if side > 0 else "right"))


def _pit_side(pen: Pen, cage: Cage) -> None:
    pen.label(Label("text", (-cage.size / 2 - 1.5 * pen.em, pen.em), Text("dxf.pit_side"), "right"))


def _pile(pen: Pen, cage: Cage) -> None:
    bars, radius = cage.bars, cage.size / 2
    pen.circle("wall", (0, 0), cage.size)
    hoop = radius - bars["cover"] + bars["hoop_diameter"] / 2
    pen.circle("hoop", (0, 0), 2 * hoop)
    for name, group in pile_bars(cage).items():
        for bar in group:
            pen.circle("rebar", bar.centre, bar.diameter, filled=True)
        if group:
            side, z = {"inner": (-1, -0.4), "filler": (1, -1.0)}.get(name, (1, -0.4))
            nearest = min(group, key=lambda bar: math.dist(bar.centre, (side * radius, z * radius)))
            count = f"2×{len(group) // 2}" if name == "filler" else len(group)
            _call_out(pen, cage, nearest.centre, side, z * radius, _mark(nearest.diameter, count))
    mark = _mark(bars["hoop_diameter"], spacing=bars["hoop_spacing"])
    _call_out(pen, cage, (hoop * math.cos(0.5), hoop * math.sin(0.5)), 1, 0.6 * radius, mark)
    pen.dimension((-radius, 0), (radius, 0), -radius / pen.em - 1.8, "Φ")
    if bars["layout"] == "grouped":
        _pit_side(pen, cage)


def _diaphragm(pen: Pen, cage: Cage) -> None:
    """One metre of the wall, in plan."""
    bars, half = cage.bars, cage.size / 2
    pen.draw([Line("wall", ((x, -0.5), (x, 0.5))) for x in (-half, half)])
    pen.draw([Line("level", ((-half, z), (half, z))) for z in (-0.5, 0.5)])
    lines = []
    for face, side in (("inner", -1), ("outer", 1)):
        diameter, spacing = bars[f"{face}_diameter"], bars[f"{face}_spacing"]
        x, count = side * (half - bars[f"{face}_cover"] - diameter / 2), int(0.48 / spacing)
        for n in range(-count, count + 1):
            pen.circle("rebar", (x, n * spacing), diameter, filled=True)
        lines.append(x + side * (diameter + bars["horizontal_diameter"]) / 2)
        pen.draw([Line("hoop", ((lines[-1], -0.5), (lines[-1], 0.5)))])
        _call_out(pen, cage, (x, -count * spacing), side, -0.35, _mark(diameter, spacing=spacing))
    mark = _mark(bars["horizontal_diameter"], spacing=bars["horizontal_spacing"])
    _call_out(pen, cage, (lines[1], 0.25), 1, 0.35, mark)
    if spacing := bars.get("tie_spacing"):
        count = int(0.48 / spacing)
        pen.draw(
            Line("hoop", ((lines[0], n * spacing), (lines[1], n * spacing))) for n in range(-count, count + 1)
        )
        _call_out(pen, cage, (0, 0), 1, 0.1, _mark(bars["tie_diameter"], spacing=spacing))
    pen.dimension((-half, 0.5), (half, 0.5), -1.8)
    _pit_side(pen, cage)
