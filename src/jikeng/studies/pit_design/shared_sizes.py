"""The sizes that ``[[alike]]`` makes sections share, and the values that all of them allow."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from jikeng.errors import Fault, InputError, Place
from jikeng.project.ties import HOLDS, Alike
from jikeng.section.shapes import Shape
from jikeng.section.supports import CappingBeam
from jikeng.studies.pit_design.members import Member
from jikeng.words import Text

# The keys of a wall that give the size of one pile or panel. Their spacing stays free.
_PILE_SIZE = ("diameter", "thickness", "section")
# Levels are held alike to the millimetre.
_DIGITS = 3


class SharedSize(NamedTuple):
    """``values`` are those that all of its sections allow, each with its name in users' words.

    ``own`` has the place of the size in each section, and the same values as that section would write them.
    """

    label: Text
    values: Sequence[str]
    own: Mapping[str, tuple[Place, Sequence[Any]]]


class Sharing(NamedTuple):
    """The sections that hold one thing alike. ``place`` is that of the first ``[[alike]]`` that asks it."""

    place: Place
    names: tuple[str, ...]
    sizes: tuple[SharedSize, ...]


def groups_of(alike: Sequence[Alike], holds: Sequence[str]) -> list[tuple[int, list[str]]]:
    """The sections that hold any of these alike, with the index of their first ``[[alike]]``.

    Two lists that have a section in common are one.
    """
    groups: list[tuple[int, list[str]]] = []
    for index, each in enumerate(alike):
        if set(each.hold) & set(holds):
            joined = [group for group in groups if set(group[1]) & set(each.sections)]
            joined.append((index, list(each.sections)))
            names = dict.fromkeys(name for _, listed in joined for name in listed)
            groups = sorted(
                [*(group for group in groups if group not in joined), (joined[0][0], list(names))]
            )
    return groups


def sharings_of(alike: Sequence[Alike], members: Mapping[str, Member]) -> Iterator[Sharing]:
    """Of the ``members``. Raises ``InputError`` where they can have no size in common."""
    for hold in HOLDS:
        for index, names in groups_of(alike, [hold]):
            group = [members[name] for name in names if name in members]
            if len(group) > 1:
                place = ("alike", index)
                sizes = _pile_sizes(group, place) if hold == "pile_size" else _levels(group, place)
                yield Sharing(place, tuple(member.name for member in group), tuple(sizes))


def _refusal(place: Place, key: str, **blanks: object) -> InputError:
    return InputError([Fault(place, Text(f"pit_design.{key}", **blanks), Text(f"pit_design.{key}_mend"))])


def _size_keys(member: Member) -> list[str]:
    return [key for key in _PILE_SIZE if key in type(member.brief.section.wall).model_fields]


def _pile_sizes(group: Sequence[Member], place: Place) -> Iterator[SharedSize]:
    first = group[0]
    for other in group[1:]:
        if _size_keys(other) != _size_keys(first):
            raise _refusal(place, "other_kind", first=first.name, other=other.name)
    for key in _size_keys(first):
        label = Text(f"pit_design.size.{key}")
        allowed = {member.name: _sizes_allowed(member, key) for member in group}
        common = [size for size in allowed[first.name] if all(size in each for each in allowed.values())]
        if not common:
            listed = [
                Text("pit_design.allows", name=name, sizes=list(each)) for name, each in allowed.items()
            ]
            raise _refusal(place, "no_common_size", size=label, allowed=listed)
        own = {name: (("wall", key), [each[size] for size in common]) for name, each in allowed.items()}
        yield SharedSize(label, common, own)


def _sizes_allowed(member: Member, key: str) -> dict[str, Any]:
    """Those that it lists, or else the one that it gives. Each is under the name by which it is compared."""
    axis = member.axis_at(("wall", key))
    if axis is None:
        given = getattr(member.brief.section.wall, key)
        return {_name_of(given): given}
    kind = axis.inputs[0].kind
    return {_name_of(kind.read(value) if isinstance(value, str) else value): value for value in axis.values}


def _name_of(size: Shape | float) -> str:
    if isinstance(size, Shape):
        return size.name
    return f"{1000 * size:.6g} mm"


def _rows(member: Member) -> list[int]:
    """The indices of its supports, from the top down. A capping beam stays at the wall's top."""
    supports = member.brief.section.support
    rows = [index for index, each in enumerate(supports) if not isinstance(each, CappingBeam)]
    return sorted(rows, key=lambda index: min(_depths_allowed(member, index)))


def _levels(group: Sequence[Member], place: Place) -> Iterator[SharedSize]:
    """The top rows of all the sections lie level, then the second rows of those that have any, and so on."""
    group = [member for member in group if _rows(member)]
    unknown = [member.name for member in group if member.brief.section.pit.ground_level is None]
    if 0 < len(unknown) < len(group):
        raise _refusal(place, "no_ground_level", names=unknown)
    rows = {member.name: _rows(member) for member in group}
    for number in range(max(map(len, rows.values()), default=0)):
        having = [(member, rows[member.name][number]) for member in group if number < len(rows[member.name])]
        if len(having) > 1:
            yield _level(having, number + 1, place)


def _depths_allowed(member: Member, index: int) -> Sequence[float]:
    axis = member.axis_at(("support", index, "depth"))
    return [member.brief.section.support[index].depth] if axis is None else axis.values


def _level(having: Sequence[tuple[Member, int]], number: int, place: Place) -> SharedSize:
    """A level must lie within the range that each section lists.

    The ends of what they have in common are tried, and the levels that the first section lists between them.
    """
    grounds = {member.name: member.brief.section.pit.ground_level or 0.0 for member, _ in having}
    allowed = {
        member.name: [
            round(grounds[member.name] - depth, _DIGITS) for depth in _depths_allowed(member, index)
        ]
        for member, index in having
    }
    is_level = having[0][0].brief.section.pit.ground_level is not None
    label = Text("pit_design.size.level" if is_level else "pit_design.size.depth", number=number)

    def shown(level: float) -> str:
        return f"{level if is_level else abs(level):.3f} m"

    lowest = max(min(levels) for levels in allowed.values())
    highest = min(max(levels) for levels in allowed.values())
    if lowest > highest:
        listed = [
            Text("pit_design.allows", name=name, sizes=[shown(level) for level in levels])
            for name, levels in allowed.items()
        ]
        raise _refusal(place, "no_common_level", size=label, allowed=listed)
    between = [level for level in allowed[having[0][0].name] if lowest < level < highest]
    levels = sorted({highest, *between, lowest}, reverse=True)
    own = {
        member.name: (("support", index, "depth"), [round(grounds[member.name] - each, 9) for each in levels])
        for member, index in having
    }
    return SharedSize(label, [shown(level) for level in levels], own)
