"""The level of the pit's floor, and its parts at other levels."""

import re
from typing import Any

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from jikeng.files.numerals import folded
from jikeng.files.questions import Answer
from jikeng.files.site_plan.curves import area_within, as_data, distance, extent
from jikeng.files.site_plan.naming import name_within, with_names
from jikeng.files.site_plan.rings import ask_about_gap, is_sound, rings_on
from jikeng.files.site_plan.sheet import Label, Sheet, few
from jikeng.words import Language, Text

# A triangle smaller than this is the mark beside a level, m².
_LARGEST_MARK = 5.0
# A part that reaches no further than this into the pit only touches it, m.
_TOUCHING = 0.25

_NUMBER = r"([-+]?\d{1,4}(?:[.,]\d+)?)(?![\d.])"
_ALSO = rf"\s*m?\s*(?:\(\D{{0,6}}?{_NUMBER}\s*m?\))?"
_NAMED = re.compile(
    r"(?:(?:坑底|基底|井底|开挖面?)(?:设计|开挖|绝对|相对)*(?:标高|高程)|(?:floor|formation|pit|dig) level)"
    rf"(?:\s*\(m\))?[\s:=为▽▼∇]*{_NUMBER}{_ALSO}",
    re.IGNORECASE,
)
# A bare number is a level if it has a sign, a level's mark or three decimals. A dimension has none.
_BARE = re.compile(
    rf"(?:(?:[▽▼∇]|坑底|标高|EL\.?|RL)[\s:=]*|(?=[-+]\d+\.|\d+\.\d{{3}})){_NUMBER}{_ALSO}", re.IGNORECASE
)
# A further level in the same text: -8.2~-9.5, or -8.2,局部-9.5.
_FURTHER = re.compile(r"\s*m?\s*(?:[~/,、至]\s*|[,;]?\s*局部[为至:\s]*)([-+]?\d{1,4}\.\d+)")
# What may tell of a deeper part, though it is not worded as the floor's level.
_DEEPENING = re.compile(r"[加落超]深|超挖|下沉|\bdeeper\b", re.IGNORECASE)
_SOME_LEVEL = re.compile(r"(?:^|底标高|底高程|[坑井]底|挖至)[\s:=为▽▼∇]*((?<=.)\d+\.\d+|[-+]\d+\.\d+)")
# The level has decimals, and the year in a datum's name has none.
_ZERO = re.compile(r"±\s*0\.0+\D.{0,30}?(-?\d{1,4}\.\d+)")


def floor_data(sheet: Sheet, pit: Polygon, lang: Language) -> dict[str, Any]:
    """The keys ``floor_level`` and ``floor`` of the plan, where the drawing gives them."""
    found = rings_on(sheet, "floor")
    # The lines of a level's mark and of a slope are open too, but do not nearly close.
    unclosed = [curve for curve in found.open if distance(curve[0], curve[-1]) < extent(curve) / 2]
    if unclosed:
        ask_about_gap(sheet, "floor", unclosed)
    sheet.left_out("floor", "open", [curve[0] for curve in found.open])
    marks = [ring for ring in found.closed if len(ring) == 4 and area_within(ring).area < _LARGEST_MARK]
    sheet.left_out("floor", "small", [ring[0] for ring in marks])
    rings = [ring for ring in found.closed if ring not in marks and is_sound(sheet, "floor", ring)]
    # A sump across the pit's edge is the one that matters most, however little of it is inside.
    inside = pit.buffer(-_TOUCHING)
    outside = [ring for ring in rings if not inside.intersects(area_within(ring))]
    sheet.left_out("floor", "outside", [ring[0] for ring in outside])
    rings = [ring for ring in rings if ring not in outside]

    levels = [
        (level, label) for label in sheet.labels for level in levels_in(label) if pit.covers(label.spot)
    ]
    zero = _zero(sheet) if levels else 0.0
    parts = []
    # The smallest first, since one part may lie within another.
    for ring in reversed(rings):
        area = area_within(ring)
        own = {level for level, label in levels if area.covers(label.spot)}
        levels = [(level, label) for level, label in levels if not area.covers(label.spot)]
        part: dict[str, Any] = {"name": name_within(sheet, "floor", area), "outline": as_data(ring[:-1])}
        if len(own) == 1:
            part["level"] = round(own.pop() + zero, 3)
        else:
            sheet.warnings.append(Text("site.part_level", at=sheet.at(ring[0]), count=len(own)))
        parts.append(part)
    data: dict[str, Any] = {
        "floor_level": _floor_level(sheet, [(round(level + zero, 3), label) for level, label in levels]),
        "floor": with_names(parts[::-1], "floor", lang),
    }
    if data["floor_level"] is not None:
        _warn_of_higher_parts(sheet, parts, data["floor_level"])
        rest = pit.difference(shapely.union_all([area_within(ring) for ring in rings]))
        _warn_of_deeper_texts(sheet, rest, data["floor_level"] - zero)
    return {key: value for key, value in data.items() if value not in (None, [])}


def _warn_of_higher_parts(sheet: Sheet, parts: list[dict[str, Any]], floor: float) -> None:
    """A sump is often marked with its drop below the floor, such as -1.500, which reads as a high level."""
    for part in parts:
        if part.get("level", floor) > floor:
            sheet.warnings.append(
                Text("site.part_higher", name=part["name"], level=part["level"], floor=floor)
            )


def _warn_of_deeper_texts(sheet: Sheet, rest: BaseGeometry, floor: float) -> None:
    """``rest`` is the floor outside its parts, and ``floor`` its level in the drawing's own datum."""
    doubtful = []
    for label in sheet.labels:
        text = folded(label.text)
        unread = set(map(float, _SOME_LEVEL.findall(text))) - set(levels_in(label))
        is_deeper = _DEEPENING.search(text) or any(level < floor - 0.001 for level in unread)
        if is_deeper and rest.covers(label.spot):
            doubtful.append(f'"{label.text[:40]}" {sheet.at(label.spot)}')
    if doubtful:
        sheet.warnings.append(Text("site.maybe_deeper", texts=few(doubtful)))


def levels_in(label: Label) -> list[float]:
    """Several, where the text gives a range, a deeper part, or another datum in brackets."""
    text = folded(label.text)
    found = _NAMED.search(text)
    if found is None and label.role in ("outline", "floor"):
        found = _BARE.fullmatch(text)
    if found is None:
        return []
    numbers = [number for number in found.groups() if number]
    further = _FURTHER.match(text, found.end())
    while further:
        numbers.append(further[1])
        further = _FURTHER.match(text, further.end())
    return [float(number.replace(",", ".")) for number in numbers]


def _zero(sheet: Sheet) -> float:
    """What to add to the drawing's levels. One that says where its ±0.000 is may give levels either way."""
    if sheet.options.zero is not None:
        return sheet.options.zero
    for label in sheet.labels:
        found = _ZERO.search(folded(label.text))
        if found and float(found[1]):
            answers = [
                Answer(found[1], Text("site.from_zero", zero=float(found[1]))),
                Answer("0", Text("site.as_written")),
            ]
            at = sheet.at(label.spot)
            sheet.ask("outline", "which_datum", "zero", answers, text=label.text, at=at, zero=found[1])
            break
    return 0.0


def _floor_level(sheet: Sheet, levels: list[tuple[float, Label]]) -> float | None:
    by_level = dict(levels)
    places = {
        level: Text("site.level_at", level=level, at=sheet.at(by_level[level].spot)) for level in by_level
    }
    chosen = sheet.options.floor_level
    if chosen is not None:
        others = [place for level, place in places.items() if level != chosen]
        if others:
            sheet.warnings.append(Text("site.levels_unused", levels=others))
        return chosen
    if len(by_level) > 1:
        # The datum comes first, since it changes the answers to this.
        if not any(getattr(question, "option", "") == "zero" for question in sheet.questions):
            answers = [Answer(str(level), place) for level, place in places.items()]
            sheet.ask("outline", "which_level", "floor_level", answers, levels=list(places.values()))
        return None
    for level, label in by_level.items():
        sheet.notes.append(Text("site.level_read", level=level, text=label.text))
        return level
    return None
