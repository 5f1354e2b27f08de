"""The boreholes' positions, from their symbols, and their names, from the attributes or texts beside them."""

import re
from collections import Counter, defaultdict
from typing import Any, NamedTuple

from shapely import Point as Spot
from shapely import STRtree

from jikeng.files.numerals import folded
from jikeng.files.questions import Answer
from jikeng.files.site_plan.blocks import Placed
from jikeng.files.site_plan.curves import area_within, extent, joined
from jikeng.files.site_plan.layers import UNREAD
from jikeng.files.site_plan.naming import is_name_tag
from jikeng.files.site_plan.sheet import Label, Sheet, few
from jikeng.project.numbers import folded_name
from jikeng.words import Text

# A name stands no further than this from its symbol, m.
BESIDE = 15.0
# A name is clearly one symbol's if the next is this many times as far.
CLEARLY = 1.5
# A closed line wider than this is a frame, and no symbol, m.
LARGEST_SYMBOL = 10.0

_NAME = re.compile(r"(?:[A-Za-z]{1,4}|钻孔|孔|补)[-_ ]?\d{1,4}(?:-\d{1,3})?[A-Za-z'#]?|\d{1,4}(?:#|号孔?)")
# On other layers a letter and a number may be anything.
_USUAL_NAME = re.compile(r"(?:[A-Z]?ZK|BH|JK|CK|钻孔)[-_ ]?\d{1,4}(?:-\d{1,3})?[A-Z']?", re.IGNORECASE)


class _Mark(NamedTuple):
    spot: Spot
    radius: float
    owner: Placed | None


def boreholes(sheet: Sheet) -> list[dict[str, Any]]:
    marks = _marks(sheet)
    spots = [mark.spot for mark in marks]
    # For each name, the symbols that it may belong to.
    claims: dict[str, set[int]] = defaultdict(set)
    spelt = {}
    homeless = []
    for label, candidates in _candidates(sheet, marks):
        name = folded_name(label.text)
        spelt[name] = label.text
        if candidates:
            claims[name].update(candidates)
        elif name not in sheet.options.borehole:
            homeless.append(f"{label.text} {sheet.at(label.spot)}")
    given = {}
    for name, (x, y) in sheet.options.borehole.items():
        given[name] = Spot(x * sheet.scale, y * sheet.scale)
        claims.pop(name, None)
    taken = {
        index for index, spot in enumerate(spots) if any(spot.distance(at) < 0.5 for at in given.values())
    }
    for name in [name for name in claims if claims[name] <= taken]:
        del claims[name]
        homeless.append(spelt[name])
    settled = _settled(claims, taken)
    for name in sorted(claims.keys() - settled.keys()):
        _ask(sheet, spelt[name], [spots[index] for index in sorted(claims[name])])
    if homeless:
        sheet.warnings.append(Text("site.name_alone", names=few(homeless)))
    named = taken | set(settled.values())
    sheet.left_out("borehole", "no_name", [spot for index, spot in enumerate(spots) if index not in named])
    positions = given | {name: spots[index] for name, index in settled.items()}
    return [
        {
            "name": spelt.get(name, name.upper()),
            "x": round(positions[name].x, 3),
            "y": round(positions[name].y, 3),
        }
        for name in sorted(positions, key=_in_order)
    ]


def _in_order(name: str) -> str:
    """ZK2 before ZK10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(6), name)


def _ask(sheet: Sheet, name: str, spots: list[Spot]) -> None:
    answers = [Answer(f"{name}={sheet.typed(spot)}", sheet.at(spot)) for spot in spots]
    key = "which_borehole" if len(spots) > 1 else "shared_borehole"
    places = [answer.label for answer in answers]
    sheet.ask("borehole", key, "borehole", answers, name=name, places=places, example=answers[0].value)


def _settled(claims: dict[str, set[int]], taken: set[int]) -> dict[str, int]:
    """A name between two symbols is settled once one of them has a name of its own."""
    settled: dict[str, int] = {}
    while True:
        used = taken | set(settled.values())
        free = {name: indices - used for name, indices in claims.items() if name not in settled}
        single = {name: min(indices) for name, indices in free.items() if len(indices) == 1}
        wanted = Counter(single.values())
        clear = {name: index for name, index in single.items() if wanted[index] == 1}
        if not clear:
            return settled
        settled |= clear


def _marks(sheet: Sheet) -> list[_Mark]:
    """One for each symbol, however many circles it is drawn with."""
    by_owner = defaultdict(list)
    for stroke in sheet.strokes["borehole"]:
        by_owner[stroke.source.owner].append(stroke.curve)
    marks = []
    others = []
    for owner, curves in by_owner.items():
        found = joined(curves)
        for ring in found.closed:
            area = area_within(ring)
            if area.area and extent(ring) <= LARGEST_SYMBOL:
                marks.append(_Mark(area.centroid, extent(ring) / 2, owner))
            else:
                others.append(ring[0])
        others += [curve[0] for curve in found.open if extent(curve) > LARGEST_SYMBOL]
    sheet.left_out("borehole", "no_symbol", others)
    points = [(spot, placed) for spot, placed in sheet.symbols if placed.entity.dxftype() == "POINT"]
    marks += [_Mark(spot, 0.0, placed.owner) for spot, placed in points]
    # A block with no circle in it, such as a cross, stands where it is inserted.
    holders = {mark.owner for mark in marks} | {placed.owner for _, placed in sheet.symbols}
    for spot, placed in sheet.symbols:
        if placed.entity.dxftype() == "INSERT" and placed not in holders:
            marks.append(_Mark(spot, 0.0, placed))
    marks.sort(key=lambda mark: -mark.radius)
    tree = STRtree([mark.spot for mark in marks])
    covered: set[int] = set()
    kept = []
    for index, mark in enumerate(marks):
        if index not in covered:
            kept.append(mark)
            covered.update(tree.query(mark.spot, "dwithin", max(0.7 * mark.radius, 0.05)).tolist())
    return kept


def _candidates(sheet: Sheet, marks: list[_Mark]) -> list[tuple[Label, list[int]]]:
    """Each name, with the symbols that are about as near to it as the nearest."""
    tree = STRtree([mark.spot for mark in marks])
    owned = defaultdict(list)
    for index, mark in enumerate(marks):
        owned[mark.owner].append(index)
    found = []
    for label in _names(sheet):
        owner = label.source.owner
        if label.tag and len(owned[owner]) == 1:
            found.append((label, owned[owner]))
            continue
        near = tree.query(label.spot, "dwithin", BESIDE).tolist()
        away = {index: label.spot.distance(marks[index].spot) for index in near}
        found.append((label, [index for index in near if away[index] <= CLEARLY * min(away.values())]))
    return found


def _names(sheet: Sheet) -> list[Label]:
    symbols = {placed for _, placed in sheet.symbols}
    own = [label for label in sheet.labels if label.role == "borehole" or label.source.owner in symbols]
    tagged = [label for label in own if is_name_tag(label)]
    named = {label.source.owner for label in tagged}
    names = tagged + [
        label for label in own if label.source.owner not in named and _NAME.fullmatch(folded(label.text))
    ]
    known = {folded_name(label.text) for label in names}
    for label in sheet.labels:
        is_new = label.role == UNREAD and folded_name(label.text) not in known
        if is_new and _USUAL_NAME.fullmatch(folded(label.text)):
            names.append(label)
    # Some reports number their holes 1, 2, 3.
    return names or [label for label in own if re.fullmatch(r"\d{1,4}", folded(label.text))]
