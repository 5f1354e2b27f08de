"""The cut through a concrete pile, or through a metre of a diaphragm wall. The pit is on the left."""

import math
from typing import NamedTuple

from jikeng.checks.details.bar_schedule import BarRow, WallCage
from jikeng.report.sketch.lettering import bar_mark, mm
from jikeng.report.sketch.shapes import Point, moved
from jikeng.report.sketch.view import View, scale_for
from jikeng.words import Language, Text, Words

_NUMBERS = "①②③④⑤⑥"
# The most that a cut takes on paper, mm.
LARGEST_CUT = 55.0


class Bar(NamedTuple):
    centre: Point
    diameter: float


def number_of(cage: WallCage, row: BarRow) -> str:
    return _NUMBERS[cage.rows.index(row)]


def marks_of(cage: WallCage) -> dict[str, list[Words]]:
    """What a leader says of each kind of bar: its number and size, and then its use."""
    marks: dict[str, list[Words]] = {}
    for row in cage.rows:
        count = "" if row.spacing else f"{row.number:g}"
        size = bar_mark(row.grade, row.diameter, count, row.spacing)
        marks[row.use] = [f"{number_of(cage, row)} {size}", Text(f"dxf.use.{row.use}")]
    return marks


def pile_bars(cage: WallCage) -> dict[str, list[Bar]]:
    """Each group of a pile's bars, about its centre."""
    bars = cage.bars

    def ring(diameter: float, angles: list[float]) -> list[Bar]:
        radius = cage.size / 2 - bars["cover"] - diameter / 2
        return [Bar((radius * math.cos(a), -radius * math.sin(a)), diameter) for a in angles]

    if bars["layout"] == "uniform":
        return {"bar": ring(bars["bar_diameter"], [math.tau * n / bars["bars"] for n in range(bars["bars"])])}
    groups, reach = {}, {}
    for face, middle in (("inner", math.pi), ("outer", 0.0)):
        count = bars[f"{face}_bars"]
        step = math.radians(bars["arc"]) / count
        reach[face] = step * (count - 1) / 2
        groups[face] = ring(bars[f"{face}_diameter"], [middle - reach[face] + step * n for n in range(count)])
    step = (math.pi - sum(reach.values())) / (bars["filler_bars"] + 1)
    flank = [reach["outer"] + step * (n + 1) for n in range(bars["filler_bars"])]
    return groups | {"filler": ring(bars["filler_diameter"], [*flank, *(-angle for angle in flank)])}


def cut_view(cage: WallCage, title: Words, lang: Language) -> View:
    view = View(scale_for(cage.size if cage.is_round else max(cage.size, 1.0), LARGEST_CUT), lang)
    if cage.is_round:
        _pile(view, cage)
        cover = Text("dxf.cover", cover=mm(cage.bars["cover"]))
    else:
        _diaphragm(view, cage)
        cover = Text("dxf.covers", inner=mm(cage.bars["inner_cover"]), outer=mm(cage.bars["outer_cover"]))
    view.title(title, cover, *_angles(cage))
    return view


def _angles(cage: WallCage) -> list[Words]:
    """Grouped bars carry less the wider they are spread."""
    if cage.bars.get("layout") != "grouped":
        return []
    apart = {face: round(cage.bars["arc"] / cage.bars[f"{face}_bars"], 1) for face in ("inner", "outer")}
    return [Text("dxf.grouped", **apart)]


def _pile(view: View, cage: WallCage) -> None:
    radius, centre, marks = cage.size / 2, (0.0, 0.0), marks_of(cage)
    view.circle("concrete", centre, cage.size)
    view.circle("hoop", centre, cage.spiral_diameter)
    view.circle("hoop", centre, cage.stiffener_diameter)
    view.dimension((-radius, 0), (radius, 0), radius / view.mm + 8, "φ<>")
    beside = radius + 5 * view.mm
    for use, group in pile_bars(cage).items():
        for bar in group:
            view.circle("rebar", bar.centre, bar.diameter, filled=True)
        if group:
            angle = {"inner": -160, "outer": -20, "filler": -70}.get(use, -45)
            aim = moved(centre, angle, radius)
            start = min((bar.centre for bar in group), key=lambda point: math.dist(point, aim))
            view.leader(start, (math.copysign(beside, aim[0]), aim[1] - 5 * view.mm), marks[use])
    view.leader(moved(centre, 20, cage.spiral_diameter / 2), (beside, 0.5 * radius), marks["hoop"])
    view.leader(moved(centre, 160, cage.stiffener_diameter / 2), (-beside, 0.5 * radius), marks["stiffener"])


def _diaphragm(view: View, cage: WallCage) -> None:
    """In plan."""
    bars, half, marks = cage.bars, cage.size / 2, marks_of(cage)
    for x in (-half, half):
        view.line("concrete", (x, -0.5), (x, 0.5))
    for z in (-0.5, 0.5):
        view.break_line("dimension", (-half, z), (half, z))
    view.dimension((-half, 0.5), (half, 0.5), 8)
    beside = half + 5 * view.mm
    lines = []
    for face, side in (("inner", -1), ("outer", 1)):
        diameter, spacing = bars[f"{face}_diameter"], bars[f"{face}_spacing"]
        x, count = side * (half - bars[f"{face}_cover"] - diameter / 2), int(0.48 / spacing)
        for n in range(-count, count + 1):
            view.circle("rebar", (x, n * spacing), diameter, filled=True)
        lines.append(x + side * (diameter + bars["horizontal_diameter"]) / 2)
        view.line("hoop", (lines[-1], -0.5), (lines[-1], 0.5))
        view.leader((x, -count * spacing), (side * beside, -0.5), marks[face])
    view.leader((lines[0], 0.25), (-beside, 0.2), marks["horizontal"])
    if "tie" in marks:
        spacing = bars["tie_spacing"]
        for n in range(-int(0.48 / spacing), int(0.48 / spacing) + 1):
            view.line("hoop", (lines[0], n * spacing), (lines[1], n * spacing))
        view.leader((half / 2, 0), (beside, 0.2), marks["tie"])
