"""Brings in a revised outline. Stretches are named by corners, so a corner that stays keeps its name."""

import math
from collections.abc import Iterator, Sequence

from shapely import LineString

from jikeng.errors import Fault
from jikeng.files.editing import Set
from jikeng.files.site_import.revision import Entry, Revision
from jikeng.files.site_plan import SitePlan
from jikeng.files.site_plan.corners import filled
from jikeng.files.site_plan.curves import as_data, backwards, distance
from jikeng.files.site_plan.sheet import few
from jikeng.project.layout import plan_from
from jikeng.project.outline import Outline, Stretch
from jikeng.project.plan import Vertex
from jikeng.project.shapes import polygon_of
from jikeng.project.stretches import stretches_from
from jikeng.words import Text

# What has moved by less than this is where it was, m.
UNMOVED = 0.05
# A corner that has moved by less than this does not take another corner's name, m.
NUDGED = 2.0


def outline_in(plan: Entry, faults: list[Fault]) -> Outline | None:
    """Whatever else the plan still lacks."""
    return plan_from({key: plan[key] for key in ("outline", "corners") if key in plan}, faults)[1]


def bring_outline(revision: Revision, drawn: SitePlan, old: Outline | None) -> None:
    if old is None:
        revision.make(Set(("plan", key), drawn.plan[key]) for key in ("outline", "corners"))
        revision.changes.append(Text("site.change.outline", corners=few(drawn.plan["corners"])))
        return
    vertices = [Vertex(*point) for point in drawn.plan["outline"]]
    letter_at = {vertex[:2]: letter for vertex, letter in zip(vertices, drawn.letters, strict=True)}
    if polygon_of(vertices).exterior.is_ccw != old.is_anticlockwise:
        vertices = list(backwards((*vertices, vertices[0]))[:-1])
    letters = [letter_at[vertex[:2]] for vertex in vertices]
    names = _names(vertices, letters, old)
    relettered = [
        f"{letter} → {name}"
        for letter, name in zip(letters, names, strict=True)
        if letter not in (None, name)
    ]
    if relettered:
        revision.warnings.append(Text("site.letters_differ", letters=relettered))
    if old.corners[0].name in names:
        first = names.index(old.corners[0].name)
        vertices = vertices[first:] + vertices[:first]
        names = names[first:] + names[:first]
    new = Outline(vertices, names)
    changes = list(_corner_changes(old, new))
    if not changes and old.polygon.hausdorff_distance(new.polygon) <= 0.002:
        return
    revision.changes += changes or [Text("site.change.sides")]
    revision.make([Set(("plan", "outline"), as_data(vertices)), Set(("plan", "corners"), names)])
    _tell_of_stretches(revision, old, new)


def _names(vertices: Sequence[Vertex], letters: Sequence[str | None], old: Outline) -> list[str]:
    """The project's name if the corner has not moved; else the drawing's letter; else that of its nearest."""
    was = {corner.name: Vertex(*corner.point) for corner in old.corners}
    names: list[str | None] = [None] * len(vertices)
    pairs = list(_nearest_to_each_other(vertices, was))
    for index, name in pairs:
        moved = distance(vertices[index], was[name])
        # If the letters have run on by one, following them would move each section to the next side.
        if moved <= UNMOVED or (moved <= NUDGED and letters[index] in was):
            names[index] = name
    for index, letter in enumerate(letters):
        if names[index] is None and letter not in names:
            names[index] = letter
    for index, name in pairs:
        next_corner = min(distance(was[name], was[other]) for other in was if other != name)
        if names[index] is None and name not in names and distance(vertices[index], was[name]) < next_corner:
            names[index] = name
    # The name of a corner that has gone is not used again, so a stretch that still has it is refused.
    return filled(names, was)


def _nearest_to_each_other(vertices: Sequence[Vertex], was: dict[str, Vertex]) -> Iterator[tuple[int, str]]:
    for name, point in was.items():
        index = min(range(len(vertices)), key=lambda each: distance(vertices[each], point))
        if min(was, key=lambda other: distance(vertices[index], was[other])) == name:
            yield index, name


def _corner_changes(old: Outline, new: Outline) -> Iterator[Text]:
    was = {corner.name: corner.point for corner in old.corners}
    for name, (x, y), _ in new.corners:
        if name not in was:
            yield Text("site.change.corner_new", name=name, x=x, y=y)
        elif math.dist(was[name], (x, y)) > UNMOVED:
            yield Text("site.change.corner_moved", name=name, distance=math.dist(was[name], (x, y)))
    now = {corner.name for corner in new.corners}
    yield from (Text("site.change.corner_gone", name=name) for name in was if name not in now)


def _tell_of_stretches(revision: Revision, old: Outline, new: Outline) -> None:
    for entry in (*revision.entries("section"), *revision.entries("plan", "open")):
        typed = entry.get("stretch", [])
        name = str(entry.get("name", entry.get("reason", "")))
        for stretch in map(str, typed if isinstance(typed, list) else [typed]):
            before, after = _stretch(stretch, old), _stretch(stretch, new)
            if before is not None and after is None:
                revision.warnings.append(Text("site.stretch_lost", name=name, stretch=stretch))
            if before is None or after is None:
                continue
            shift = LineString(old.points_of(before)).hausdorff_distance(LineString(new.points_of(after)))
            if shift > UNMOVED:
                lengths = {"before": before.length, "after": after.length}
                revision.changes.append(
                    Text("site.change.stretch", name=name, stretch=stretch, shift=shift, **lengths)
                )


def _stretch(typed: str, outline: Outline) -> Stretch | None:
    return next(iter(stretches_from([typed], outline, (), [])), None)
