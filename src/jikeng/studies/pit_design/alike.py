"""Chooses the sizes that sections share, at the least cost of all their stretches together."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import TypeAlias

from jikeng.errors import Fault, InputError
from jikeng.studies.design.choices import Alternative, Brief
from jikeng.studies.pit_design.members import Member
from jikeng.studies.pit_design.records import Held, Holding
from jikeng.studies.pit_design.searching import Searches
from jikeng.studies.pit_design.shared_sizes import Sharing
from jikeng.words import Text

# For each sharing, by its index: the index of the value of each of its sizes.
Chosen: TypeAlias = dict[int, tuple[int, ...]]
# The same for the sharings of one section, in their order.
Key: TypeAlias = tuple[tuple[int, ...], ...]


class Agreement:
    """Raises ``InputError`` where a section would need more trials than it allows."""

    def __init__(self, sharings: Sequence[Sharing], members: Mapping[str, Member]) -> None:
        self._sharings = sharings
        self._members = members
        self._of_member: dict[str, list[int]] = {}
        for index, sharing in enumerate(sharings):
            for name in sharing.names:
                self._of_member.setdefault(name, []).append(index)
        self._briefs = {name: self._briefs_of(name) for name in self._of_member}
        self._best: dict[str, dict[Key, Alternative]] = {}
        self._free: dict[str, Alternative] = {}

    @property
    def trials(self) -> Iterator[tuple[str, Brief]]:
        """What must be searched before anything can be chosen."""
        return ((name, brief) for name, briefs in self._briefs.items() for brief in briefs.values())

    def _options(self, index: int) -> list[tuple[int, ...]]:
        return list(product(*(range(len(size.values)) for size in self._sharings[index].sizes)))

    def _briefs_of(self, name: str) -> dict[Key, Brief]:
        """One for each combination of the sizes that it shares. They divide its trials between them."""
        brief = self._members[name].brief
        own = self._of_member[name]
        count = math.prod(len(size.values) for index in own for size in self._sharings[index].sizes)
        if count > brief.most_trials:
            cause = Text("pit_design.too_many", name=name, count=count, most=brief.most_trials)
            raise InputError([Fault(self._sharings[own[0]].place, cause, Text("pit_design.too_many_mend"))])
        shared = brief._replace(most_trials=brief.most_trials // count)
        return {
            options: self._narrowed(name, shared, dict(zip(own, options, strict=True)))
            for options in product(*map(self._options, own))
        }

    def _narrowed(self, name: str, brief: Brief, chosen: Chosen) -> Brief:
        axes = list(brief.axes)
        for index, option in chosen.items():
            for size, number in zip(self._sharings[index].sizes, option, strict=True):
                if name in size.own:
                    place, values = size.own[name]
                    axis = self._members[name].axis_at(place)
                    if axis is not None:
                        axes[brief.axes.index(axis)] = axis._replace(values=(values[number],))
        return brief._replace(axes=axes)

    def settled(self, searches: Searches) -> tuple[dict[str, Brief], list[Holding]]:
        """Each section's brief, narrowed to the sizes that were chosen. The trials must have been made."""
        for name, briefs in self._briefs.items():
            self._best[name] = {key: searches.found(name, each)[0] for key, each in briefs.items()}
            # A shared level may lie between two that the section lists, and be cheaper than both.
            tried = [searches.found(name, self._members[name].brief)[0], *self._best[name].values()]
            self._free[name] = min(tried, key=lambda each: each.rank)
        every = list(range(len(self._sharings)))
        chosen = self._cheapest(every, {})
        narrowed = {name: briefs[self._key(name, chosen)] for name, briefs in self._briefs.items()}
        return narrowed, [self._holding(part, chosen) for part in self._parts(every)]

    def _key(self, name: str, chosen: Chosen) -> Key:
        return tuple(chosen[index] for index in self._of_member[name])

    def _names_in(self, part: Sequence[int]) -> list[str]:
        return list(dict.fromkeys(name for index in part for name in self._sharings[index].names))

    def _parts(self, indices: Sequence[int]) -> list[list[int]]:
        """Sharings that have no section in common can be chosen apart."""
        parts: list[list[int]] = []
        for index in indices:
            names = set(self._sharings[index].names)
            joined = [part for part in parts if names.intersection(self._names_in(part))]
            parts = [part for part in parts if part not in joined]
            parts.append(sorted([index, *(each for part in joined for each in part)]))
        return sorted(parts)

    def _cheapest(self, indices: Sequence[int], chosen: Chosen) -> Chosen:
        """Every option of one sharing, each with the cheapest of the rest."""
        for part in self._parts(indices):
            # The one that splits the rest most evenly goes first, which keeps a long chain quick.
            rests = {index: [other for other in part if other != index] for index in part}
            first = min(part, key=lambda index: max(map(len, self._parts(rests[index])), default=0))
            tried = [self._cheapest(rests[first], chosen | {first: each}) for each in self._options(first)]
            totals = [self._total(self._names_in(part), each) for each in tried]
            chosen = tried[totals.index(min(totals))]
        return chosen

    def _total(self, names: Sequence[str], chosen: Chosen) -> list[float]:
        """As for one section, to pass counts first, then to meet advice, and then the cost."""
        rows = []
        for name in names:
            best = self._best[name][self._key(name, chosen)]
            is_faulty, miss, unmet, cost = best.rank
            rows.append((is_faulty, not best.passed, miss, unmet, cost * self._members[name].length))
        return [sum(column) for column in zip(*rows, strict=True)]

    def _holding(self, part: Sequence[int], chosen: Chosen) -> Holding:
        names = self._names_in(part)
        held = [
            Held(size.label, size.values[number], tuple(size.own))
            for index in part
            for size, number in zip(self._sharings[index].sizes, chosen[index], strict=True)
        ]
        together = {name: self._best[name][self._key(name, chosen)] for name in names}
        free = {name: self._free[name] for name in names}
        spoilt = [name for name in names if free[name].passed and not together[name].passed]
        unplaced = [name for name in names if self._members[name].placed.placement is None]
        costs = (self._cost(together), self._cost(free))
        return Holding(tuple(names), tuple(held), *costs, tuple(spoilt), tuple(unplaced))

    def _cost(self, walls: Mapping[str, Alternative]) -> float | None:
        if not all(wall.passed for wall in walls.values()):
            return None
        return sum((wall.cost or 0.0) * self._members[name].length for name, wall in walls.items())
