"""Reads a stretch such as "A+20 - C", and finds what of the outline is covered twice, or not at all."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from jikeng.errors import Fault, Place
from jikeng.project.numbers import folded_name
from jikeng.project.outline import SAME_PLACE, Outline, Stretch
from jikeng.section.quantities import Refusal
from jikeng.section.table import as_typed, fault

_DASH = re.compile(r"[-–—−~→至]+")
_PLACE = re.compile(r"([^+]+)(?:\+(\d{1,5}(?:\.\d+)?)m?)?")
_SHORTEST = 0.1
_MOST_LISTED = 30


def stretches_from(
    typed: Sequence[str], outline: Outline | None, place: Place, faults: list[Fault]
) -> tuple[Stretch, ...]:
    if typed and outline is None:
        faults.append(fault(place, typed[0], "project.no_outline"))
    if outline is None:
        return ()
    stretches = []
    for each in typed:
        try:
            stretches.append(_stretch(each, outline))
        except Refusal as refusal:
            faults.append(Fault(place, refusal.cause, refusal.mend, as_typed(each)))
    return tuple(stretches)


def _stretch(typed: str, outline: Outline) -> Stretch:
    written = folded_name(unicodedata.normalize("NFKC", typed)).removesuffix("段")
    parts = _DASH.split(written)
    if len(parts) == 1 and written.isalpha() and all(len(each.name) == 1 for each in outline.corners):
        # Drawings write AB for the side from A to B.
        parts = list(written)
    if len(parts) < 2:
        raise Refusal("project.not_stretch")
    places = [_chainage(part, outline) for part in parts]
    perimeter = outline.perimeter
    if len(places) == 2 and parts[0] == parts[1]:
        return outline.stretch(places[0], places[0] + perimeter)
    length = sum((end - start) % perimeter for start, end in pairwise(places))
    stretch = outline.stretch(places[0], places[0] + min(length, perimeter))
    if length > perimeter + SAME_PLACE:
        raise Refusal("project.stretch_backward", corners=_corner_names(outline))
    if length < _SHORTEST:
        raise Refusal("project.no_length")
    # "B-A" may well be meant for the side from A to B.
    if len(places) == 2 and length > perimeter / 2 + SAME_PLACE and stretch.name.count("-") > 1:
        short = f"{outline.name_at(places[1])}-{outline.name_at(places[0])}"
        raise Refusal("project.long_way_round", long=stretch.name, short=short)
    return stretch


def _chainage(written: str, outline: Outline) -> float:
    found = _PLACE.fullmatch(written)
    if found is None:
        raise Refusal("project.not_stretch")
    ends = [*(corner.chainage for corner in outline.corners[1:]), outline.perimeter]
    for corner, end in zip(outline.corners, ends, strict=True):
        if folded_name(corner.name) != found[1]:
            continue
        past = float(found[2] or 0)
        side = end - corner.chainage
        if past > side + SAME_PLACE:
            raise Refusal("project.past_side", corner=corner.name, side=side)
        return (corner.chainage + min(past, side)) % outline.perimeter
    raise Refusal("project.no_corner", name=found[1].upper(), corners=_corner_names(outline))


def _corner_names(outline: Outline) -> list[str]:
    return [corner.name for corner in outline.corners[:_MOST_LISTED]]


def _pieces(stretches: Iterable[Stretch], perimeter: float) -> Iterator[tuple[float, float]]:
    """Cut in two where they pass the first corner."""
    for stretch in stretches:
        yield stretch.start, min(stretch.end, perimeter)
        if stretch.end > perimeter:
            yield 0.0, stretch.end - perimeter


def uncovered(outline: Outline, stretches: Iterable[Stretch]) -> tuple[Stretch, ...]:
    perimeter = outline.perimeter
    gaps = []
    reached = 0.0
    for start, end in [*sorted(_pieces(stretches, perimeter)), (perimeter, perimeter)]:
        if start > reached + SAME_PLACE:
            gaps.append((reached, start))
        reached = max(reached, end)
    if len(gaps) > 1 and gaps[0][0] == 0 and gaps[-1][1] == perimeter:
        # One gap, which passes the first corner.
        gaps = [*gaps[1:-1], (gaps[-1][0], perimeter + gaps[0][1])]
    return tuple(outline.stretch(start, end) for start, end in gaps)


def overlaps(outline: Outline, named: Iterable[tuple[str, Stretch]]) -> Iterator[tuple[str, str, Stretch]]:
    """Each piece of the outline that two stretches share, with the names that go with them."""
    pieces = [(*piece, name) for name, stretch in named for piece in _pieces([stretch], outline.perimeter)]
    reached = 0.0
    holder = ""
    for start, end, name in sorted(pieces):
        if min(end, reached) > start + SAME_PLACE:
            yield holder, name, outline.stretch(start, min(end, reached))
        if end > reached:
            reached = end
            holder = name
