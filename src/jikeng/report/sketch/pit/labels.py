"""What the plan and the elevation share: labels that find their own room, verdicts and the legend."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from jikeng.checks.pit.result import SectionResult
from jikeng.report.sketch.lettering import shortened, width_of, wrapped
from jikeng.report.sketch.pit.edge import seen
from jikeng.report.sketch.shapes import Point, box, moved
from jikeng.report.sketch.view import Option, Path, View, Writing
from jikeng.words import Text, Words

# In mm: the longest line of a label, the distance between its lines, and how far it may stand from its point.
_WIDEST, _PITCH = 34.0, 3.9
_GAPS = (1.0, 3.0, 6.0, 11.0, 18.0, 27.0)
_LEADER_FROM = 5.0
# In degrees from the direction that a label prefers.
_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)
# What it costs a label to stand on the wrong side of the wall.
_ASTRAY = 60.0
# An area is tried at so many places each way.
_SPOTS = 9
# The length of a line in the legend, mm.
_SAMPLE = 8.0

VERDICT_TINTS = {"passes": "#7cc08a", "override": "#f0c24b", "fails": "#f0929e"}


class Caption(NamedTuple):
    """One line of a label, before it is wrapped."""

    words: Words
    role: str = "text"
    size: float = 1.0


class Key(NamedTuple):
    """An entry of the legend. Its sample is a line of that ``role``, on a patch of that ``tint``."""

    words: Words
    role: str = ""
    tint: str | None = None


def verdict_of(section: SectionResult) -> str:
    if not section.passed:
        return "fails"
    if any(case.result.relaxed for case in section.cases):
        return "override"
    return "passes"


def verdict_captions(section: SectionResult) -> list[Caption]:
    """A plain pass needs no word."""
    verdict = verdict_of(section)
    if verdict == "passes":
        return []
    return [Caption(Text(f"pit_drawing.verdict.{verdict}"), "failure")]


def label(
    view: View,
    point: Point,
    captions: Sequence[Caption],
    toward: Point,
    clear: float = 0.0,
    is_astray: Callable[[Point], bool] | None = None,
    struck: bool = True,
) -> bool:
    """By choice it stands in the direction ``toward``, and just outside a sign ``clear`` mm in radius."""
    lines = _lines(view, captions)
    half_width = max(width_of(line.text) * line.size for line in lines) / 2
    half_height = sum(_PITCH * line.size for line in lines) / 2
    preferred = math.degrees(math.atan2(toward[1], toward[0]))
    options = []
    for turn in _TURNS:
        angle = preferred + turn
        across, down = moved((0.0, 0.0), angle, 1.0)
        # From the label's middle to its rim.
        rim = min(half_width / max(abs(across), 1e-9), half_height / max(abs(down), 1e-9))
        for gap in _GAPS:
            middle = moved(point, angle, (clear + gap + rim) * view.mm)
            cost = 4 * gap + abs(turn) / 15
            if is_astray is not None and is_astray(middle):
                cost += _ASTRAY
            leaders = []
            if gap > _LEADER_FROM:
                ends = (moved(point, angle, far * view.mm) for far in (clear, clear + gap - 0.8))
                leaders.append(Path("dimension", tuple(ends)))
            options.append(Option(_stacked(view, lines, middle), leaders, cost))
    return view.place(options, struck)


def label_area(view: View, area: BaseGeometry, captions: Sequence[Caption]) -> None:
    """In a clear part of an area of the plan, near its middle. A small area has it beside it."""
    largest = max(shapely.get_parts(area), key=lambda part: part.area)
    heart = largest.centroid
    if not largest.contains(heart):
        heart = largest.representative_point()
    left, low, right, high = largest.bounds
    shares = [(step + 0.5) / _SPOTS for step in range(_SPOTS)]
    spots = [(left + u * (right - left), low + v * (high - low)) for u, v in product(shares, shares)]
    middle, lines = (heart.x, heart.y), _lines(view, captions)
    options = [
        Option(_stacked(view, lines, seen(spot)), cost=min(math.dist(spot, middle) / view.mm / 2, 40))
        for spot in (middle, *spots)
        if shapely.contains_xy(largest, *spot)
    ]
    if not view.place(options, struck=False):
        label(view, seen(middle), captions, (0.0, -1.0))


def _lines(view: View, captions: Sequence[Caption]) -> list[Writing]:
    return [
        Writing((0.0, 0.0), text, "center", caption.size, role=caption.role)
        for caption in captions
        for text in wrapped(view.say(caption.words), _WIDEST)
    ]


def _stacked(view: View, lines: Sequence[Writing], middle: Point) -> list[Writing]:
    z = middle[1] - sum(_PITCH * line.size for line in lines) * view.mm / 2
    stacked = []
    for line in lines:
        height = _PITCH * line.size * view.mm
        stacked.append(line._replace(at=(middle[0], z + height / 2)))
        z += height
    return stacked


def draw_legend(view: View, keys: Sequence[Key], room: float) -> None:
    """In rows at most ``room`` mm long, under all that is drawn so far."""
    left, z = view.extent.left, view.extent.bottom + 5 * view.mm
    used = 0.0
    for key in keys:
        text = shortened(view.say(key.words), room - 2 * _SAMPLE)
        has_sample = bool(key.role or key.tint)
        indent = _SAMPLE + 1.5 if has_sample else 0.0
        if used and used + indent + width_of(text) > room:
            used = 0.0
            z += 4.6 * view.mm
        x = left + used * view.mm
        _sample(view, key, x, z)
        view.write((x + indent * view.mm, z), text)
        used += indent + width_of(text) + 4


def _sample(view: View, key: Key, x: float, z: float) -> None:
    end = x + _SAMPLE * view.mm
    if key.tint:
        view.wash(box("", x, end, z - 1.1 * view.mm, z + 1.1 * view.mm).points, key.tint)
    if key.role == "borehole":
        draw_borehole(view, ((x + end) / 2, z))
    elif key.role == "failure":
        for share in (0.25, 0.75):
            draw_cross(view, (x + share * (end - x), z))
    elif key.role:
        view.line(key.role, (x, z), (end, z))


def draw_borehole(view: View, point: Point) -> None:
    view.circle("borehole", point, 2.4 * view.mm)
    view.circle("borehole", point, 0.9 * view.mm, filled=True)


def draw_cross(view: View, point: Point, arm: float = 1.0) -> None:
    for angle in (45, -45):
        view.line("failure", moved(point, angle, -arm * view.mm), moved(point, angle, arm * view.mm))
