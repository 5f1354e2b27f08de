"""A strip of the wall in plan, with its cut-off. The pit is toward the foot of the sheet."""

import math
from collections.abc import Iterator
from itertools import pairwise

from jikeng.checks.result import Result
from jikeng.checks.schedules import CutoffDetail, cutoff_of
from jikeng.report.sketch.lettering import wrapped
from jikeng.report.sketch.members import beam_outlines
from jikeng.report.sketch.shapes import Point, box
from jikeng.report.sketch.sizes import curtain_size, wall_name, wall_size
from jikeng.report.sketch.view import View, scale_for
from jikeng.section.double_row import DoubleRow
from jikeng.section.supports import Beam
from jikeng.section.walls import ConcretePiles, PileRow, SheetPiles, Smw, SteelPiles, SteelRow
from jikeng.words import Language, Text, Words

_BAYS = 3
_LONGEST = 90.0  # mm
_SPRAYED = 0.05  # m, the least of JGJ 120 4.3.8


def plan_view(result: Result, lang: Language) -> View | None:
    """Here the view's x runs along the wall, and its z from the back of the wall toward the pit."""
    wall = result.section.wall
    if isinstance(wall, PileRow):
        pitch, bays = wall.spacing, _BAYS
    elif isinstance(wall, SheetPiles) and not wall.section.by_properties:
        pitch, bays = wall.section.width, 2 * _BAYS
    else:
        return None
    length = bays * pitch
    view = View(scale_for(max(length, wall.back + wall.breadth), _LONGEST, least=30), lang)
    xs = [index * pitch for index in range(bays + 1)]
    if isinstance(wall, SheetPiles):
        _sheets(view, wall, xs)
    else:
        _piles(view, wall, xs)
    cutoff = cutoff_of(result)
    labels: list[tuple[Point, list[Words]]] = []
    if cutoff is not None and cutoff.thickness:
        point = _curtain(view, cutoff, xs, -wall.back, wall.breadth)
        labels.append((point, [Text("sketch.curtain"), curtain_size(cutoff, lang)]))
    labels.append(((length, wall.breadth / 2), [wall_name(wall), wall_size(wall)]))
    if isinstance(wall, ConcretePiles) and wall.has_gaps:
        labels.append((_sprayed(view, wall, xs), [Text("dxf.sprayed"), Text("dxf.sprayed_least")]))
    for x in xs[:-1]:
        view.dimension((x, wall.breadth), (x + pitch, wall.breadth), 8)
    if isinstance(wall, DoubleRow):
        view.dimension(
            (0, wall.breadth / 2 - wall.back), (0, wall.breadth / 2), -wall.breadth / 2 / view.mm - 5
        )
    view.write((length / 2, view.extent.bottom + 4 * view.mm), Text("dxf.pit_side"), "center")
    beside = view.extent.right + 3 * view.mm
    for point, lines in labels:
        broken = [part for line in lines for part in wrapped(view.say(line), 42)]
        rise = -9 if point[1] > wall.breadth / 2 else 6
        view.leader(point, (beside, point[1] - rise * view.mm), broken)
    view.title(Text("dxf.view.plan"))
    return view


def _piles(view: View, wall: PileRow, xs: list[float]) -> None:
    middle = wall.breadth / 2
    for z in sorted({middle, middle - wall.back}):
        view.line("level", (xs[0] - middle, z), (xs[-1] + middle, z))
    if isinstance(wall, Smw):
        pitch = wall.cement_soil.pitch if wall.cement_soil else None
        if pitch is None:
            view.outline("cutoff", box("", -middle, xs[-1] + middle, 0, wall.breadth).points, dashed=True)
        else:
            for x in _centres(xs[-1], pitch):
                view.circle("cutoff", (x, middle), wall.diameter)
    for x in xs:
        if isinstance(wall, SteelRow):
            count = wall.count if isinstance(wall, SteelPiles) else 1
            for piece in beam_outlines(Beam.model_construct(section=wall.section, count=count)):
                view.outline("steel", [(x + v, middle + u) for u, v in piece])
        else:
            for z in sorted({middle, middle - wall.back}):
                view.circle("wall", (x, z), wall.breadth)
        if isinstance(wall, DoubleRow):
            half = wall.cap.width / 2
            view.outline(
                "concrete", box("", x - half, x + half, middle - wall.back, middle).points, dashed=True
            )


def _sprayed(view: View, wall: ConcretePiles, xs: list[float]) -> Point:
    """The sprayed concrete between the piles (桩间喷护), toward the pit. Returns a point on it."""
    radius = wall.breadth / 2
    for forward in (0.6 * radius, 0.6 * radius + min(_SPRAYED, 0.3 * radius)):
        half_chord = math.sqrt(radius**2 - forward**2)
        for near, far in pairwise(xs):
            z = radius + forward
            view.line("facing", (near + half_chord, z), (far - half_chord, z), dashed=True)
    return (xs[-2] + xs[-1]) / 2, z


def _sheets(view: View, wall: SheetPiles, xs: list[float]) -> None:
    """U piles, turned each way in turn. Their flanks are drawn to a usual slope."""
    middle, pitch = wall.breadth / 2, wall.section.width
    for index, x in enumerate(xs[:-1]):
        z = wall.breadth * (index % 2)
        view.line("wall", (x, middle), (x + 0.15 * pitch, z), (x + 0.85 * pitch, z), (x + pitch, middle))
    for x in xs:
        view.circle("steel", (x, middle), 2.5 * wall.section.web)
    view.dimension((0, 0), (0, wall.breadth), -5)


def _centres(length: float, pitch: float) -> Iterator[float]:
    return (index * pitch for index in range(math.floor(length / pitch + 1e-9) + 1))


def _curtain(view: View, cutoff: CutoffDetail, xs: list[float], back: float, breadth: float) -> Point:
    """Returns a point on it."""
    assert cutoff.thickness
    if cutoff.diameter is None:
        view.outline("cutoff", box("", xs[0], xs[-1], back - cutoff.thickness, back).points, "DOTS")
        view.dimension((xs[0], back - cutoff.thickness), (xs[0], back), -5)
        return xs[-1], back - cutoff.thickness / 2
    if cutoff.spacing is None:
        # Each column overlaps its neighbours alike, as the check of the overlap has it.
        overlap = (cutoff.per_gap * cutoff.diameter - (xs[1] - breadth)) / (cutoff.per_gap + 1)
        steps = [
            (index - (cutoff.per_gap - 1) / 2) * (cutoff.diameter - overlap)
            for index in range(cutoff.per_gap)
        ]
        centres = [(x + xs[1] / 2 + step, breadth / 2) for x in xs[:-1] for step in steps]
    else:
        zs = [back - cutoff.diameter / 2 - row * cutoff.spacing for row in range(cutoff.rows)]
        centres = [(x, z) for z in zs for x in _centres(xs[-1], cutoff.spacing)]
        view.dimension((0, zs[-1]), (cutoff.spacing, zs[-1]), -cutoff.diameter / 2 / view.mm - 4)
    for centre in centres:
        view.circle("cutoff", centre, cutoff.diameter)
    x, z = centres[-1]
    return x, z - cutoff.diameter / 2
