"""Brings in the rest of a plan. Only shapes and levels change: names, weights and limits stay as typed."""

import re
from collections.abc import Callable, Iterator

from shapely import LineString, Polygon

from jikeng.errors import Place
from jikeng.files.editing import Change, Delete, Set
from jikeng.files.site_import.outline import UNMOVED
from jikeng.files.site_import.revision import Entry, Revision
from jikeng.files.site_plan import SitePlan
from jikeng.files.site_plan.naming import with_names
from jikeng.files.site_plan.sheet import few
from jikeng.project.plan import Vertices
from jikeng.project.shapes import Shape, line_of, polygon_of
from jikeng.section.quantities import GROUND_LEVEL, Refusal
from jikeng.words import LANGUAGES, Language, Text, Words

# A line is compared with another as a strip that reaches this far to each side, m.
_BESIDE_A_LINE = 2.0
# A map calls many houses 砖3. One with the same name that is further off than this is another, m.
_FURTHEST_MOVE = 10.0
# Each list of the plan, and the word that numbers what has no name in it.
_ROLES = {"floor": "floor", "neighbour": "building", "road": "road"}


def bring_surroundings(revision: Revision, drawn: SitePlan, lang: Language) -> None:
    plan = revision.data["plan"]
    if "floor_level" in drawn.plan:
        old, new = plan.get("floor_level"), drawn.plan["floor_level"]
        revision.make(_level(revision, ("plan", "floor_level"), Text("site.general_floor"), old, new))
    if "boundary" in drawn.plan:
        _bring_boundary(revision, drawn.plan["boundary"])
    for key in _ROLES:
        _bring_things(revision, key, drawn.plan.get(key, []), lang)


def _level(revision: Revision, place: Place, name: Words, old: object, new: float) -> list[Change]:
    """A deeper level that the project has may allow for blinding or over-dig, so it is not raised."""
    try:
        level = GROUND_LEVEL.read(old)
    except Refusal:
        revision.changes.append(Text("site.change.level", name=name, level=new))
        return [Set(place, new)]
    if new < level:
        revision.changes.append(Text("site.change.lowered", name=name, before=level, after=new))
        return [Set(place, new)]
    if new > level:
        revision.warnings.append(Text("site.level_kept", name=name, kept=level, drawn=new))
    return []


def _bring_boundary(revision: Revision, points: list[list[float]]) -> None:
    old = _shape({"outline": revision.data["plan"].get("boundary")})
    if old.is_empty:
        revision.changes.append(Text("site.change.boundary"))
    else:
        shift = old.hausdorff_distance(_shape({"outline": points}))
        if shift <= 0.002:
            return
        revision.changes.append(Text("site.change.moved", name=Text("site.role.boundary"), shift=shift))
    revision.make([Set(("plan", "boundary"), points)])


def _shape(entry: Entry) -> Shape:
    """Empty if it is mistyped."""
    try:
        if "outline" in entry:
            return polygon_of(Vertices(2).read(entry["outline"]))
        return line_of(Vertices(2).read(entry.get("line")))
    except Refusal:
        return Polygon()


def _bring_things(revision: Revision, key: str, drawn: list[Entry], lang: Language) -> None:
    own = revision.entries("plan", key)
    pairs = _pairs(own, drawn, key)
    changes: list[Change] = []
    for index, other in sorted(pairs.items()):
        changes += _revised(revision, ("plan", key, index), own[index], drawn[other])
    revision.make(changes)

    missing = [str(entry.get("name", "")) for index, entry in enumerate(own) if index not in pairs]
    if missing:
        revision.warnings.append(Text("site.not_drawn", names=missing))
    added = [dict(entry) for index, entry in enumerate(drawn) if index not in pairs.values()]
    for entry in added:
        if _is_numbered(entry["name"]):
            entry["name"] = ""
    # A section finds a neighbour or a road by its name, so no two may share one.
    kinds = ["floor"] if key == "floor" else ["neighbour", "road"]
    taken = {str(entry.get("name")) for kind in kinds for entry in revision.entries("plan", kind)}
    revision.append(("plan", key), with_names(added, _ROLES[key], lang, taken))
    if added:
        names = few([entry["name"] for entry in added])
        revision.changes.append(Text(f"site.change.new_{key}", count=len(added), names=names))


def _revised(revision: Revision, place: Place, own: Entry, drawn: Entry) -> Iterator[Change]:
    name = str(own.get("name", ""))
    shift = _shape(own).hausdorff_distance(_shape(drawn))
    # The distance from a mistyped shape is not a number.
    if not shift <= UNMOVED:
        revision.changes.append(Text("site.change.moved", name=name, shift=shift))
        if "outline" in drawn:
            yield from (
                Set((*place, "outline"), drawn["outline"]),
                Delete((*place, "line")),
                Delete((*place, "width")),
            )
        else:
            yield from (Set((*place, "line"), drawn["line"]), Delete((*place, "outline")))
    if "level" in drawn:
        yield from _level(revision, (*place, "level"), name, own.get("level"), drawn["level"])
    if _stem(drawn["name"]) != _stem(name) and not _is_numbered(drawn["name"]):
        revision.notes.append(Text("site.other_name", name=name, drawn=drawn["name"]))


def _is_numbered(name: str) -> bool:
    """Whether the name was made up for want of one. Such numbers change from one drawing to the next."""
    stems = [Text(f"site.role.{role}").say(lang) for role in _ROLES.values() for lang in LANGUAGES]
    return _stem(name) in stems


def _stem(name: str) -> str:
    return re.sub(r" \d+$", "", name)


def _pairs(own: list[Entry], drawn: list[Entry], key: str) -> dict[int, int]:
    """For each of the project's entries, the one drawn in its place, or else one nearby with its name."""
    old, new = ([_ground_under(entry) for entry in entries] for entries in (own, drawn))
    pairs: dict[int, int] = {}

    def pair_by(likeness: Callable[[int, int], float]) -> None:
        scores = [
            (likeness(one, other), one, other) for one in range(len(own)) for other in range(len(drawn))
        ]
        for score, one, other in sorted(scores, reverse=True):
            # A building's weight must never pass to a pipe, nor a pipe's limit to a building.
            is_same_kind = key != "neighbour" or ("line" in own[one]) == ("line" in drawn[other])
            if score > 0.5 and is_same_kind and one not in pairs and other not in pairs.values():
                pairs[one] = other

    def overlap(one: int, other: int) -> float:
        if not old[one].intersects(new[other]):
            return 0.0
        share = old[one].intersection(new[other]).area / max(old[one].area, new[other].area)
        # Pipes lie close together, so of two that overlap the one with the same name comes first.
        return float(share + (share > 0.5) * has_name(one, other))

    def has_name(one: int, other: int) -> bool:
        return bool(own[one].get("name") == drawn[other]["name"] and not _is_numbered(drawn[other]["name"]))

    pair_by(overlap)
    pair_by(lambda one, other: has_name(one, other) and old[one].distance(new[other]) <= _FURTHEST_MOVE)
    return pairs


def _ground_under(entry: Entry) -> Polygon:
    shape = _shape(entry)
    return shape.buffer(_BESIDE_A_LINE if isinstance(shape, LineString) else 0)
