"""Grows the size that mends most for its cost, until the section passes."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from jikeng.checks.result import identity, worst_of_each
from jikeng.records import Check
from jikeng.section.supports import Anchor
from jikeng.studies.design.dimensions import REACH, TOE, Dimension, Sizes
from jikeng.studies.design.levers import BY_LAYER, Lever, levers_for, usual
from jikeng.studies.design.settling import Settler
from jikeng.studies.design.site import longest_of
from jikeng.studies.design.trials import Bench, Trial

_JUMPS = (1, 2, 4, 8, 16, 32, 64)
# A move must mend this much, or this share of what is left to mend.
_LEAST_GAIN = 0.002
_LEAST_SHARE = 0.1
_MOST_MOVES = 200


class State(NamedTuple):
    """``plan`` holds the least that each size may be, and ``trial`` the sizes that it settles at."""

    plan: Sizes
    trial: Trial


class Grower:
    def __init__(self, bench: Bench, guess: Sizes) -> None:
        self.bench = bench
        self.settler = Settler(bench)
        self.toe = next((d for d in bench.dimensions if d.place == TOE), None)
        self._guess = guess
        self._ground_miss = cache(self._miss_of_ground)
        self._allowed_miss = 0.0
        if self.toe and next(self.toes(), None) is None:
            self._excuse_beyond_reach(self.toe)
        if self.toe and next(self.toes(), None) is None:
            # No toe passes, so those that come about as near as any stand in for the ones that do.
            self._allowed_miss = min(map(self._ground_miss, self.toe.values)) + _LEAST_GAIN

    def settled(self, plan: Sizes, guess: Sizes) -> State:
        return State(plan, self.settler.settle(plan, guess))

    def _excuse_beyond_reach(self, toe: Dimension) -> None:
        """What the shortest wall fails and no longer one does better, such as uplift, hides nothing else."""
        bench = self.bench
        sizes = [self._guess | {TOE: value} for value in toe.values]
        trials = [bench.trial(each) for each in sizes if bench.can_analyse(each)]
        used = [_worst_use(bench.unmet(trial, bench.groups.ground[:1])) for trial in trials]
        if len(used) < 2:
            return
        for name, first in used[0].items():
            if all(other.get(name, 0.0) >= first for other in used[1:]):
                bench.excused.add(name)
        self._ground_miss.cache_clear()

    def _miss_of_ground(self, toe: float) -> float:
        sizes = self._guess | {TOE: toe}
        if not self.bench.can_analyse(sizes):
            return math.inf
        trial = self.bench.trial(sizes)
        groups = self.bench.groups.ground
        # The slow group is made only for a toe that passes the quick one.
        quick = self.bench.shortfall(trial, groups[:1])
        if quick:
            return 100 + quick
        return self.bench.shortfall(trial, groups)

    def toes(self, below: float = 0.0, above: float = math.inf) -> Iterator[float]:
        """Those that pass the checks of the ground. Soft or pervious layers leave gaps among them."""
        for toe in self.toe.values if self.toe else ():
            if below < toe < above and self._ground_miss(toe) <= self._allowed_miss:
                yield toe

    def worth(self, state: State, moved: State | None) -> float:
        """What a move mends for each unit of cost. Zero if it mends too little."""
        if moved is None:
            return 0.0
        bench = self.bench
        before = bench.shortfall(state.trial)
        gain = before - bench.shortfall(moved.trial)
        if gain < min(_LEAST_GAIN, _LEAST_SHARE * before):
            return 0.0
        cost = bench.cost(state.trial)
        return gain / max(bench.cost(state.trial, moved.trial.sizes) - cost, 1e-3 * cost, 1e-9)

    def mended(self, state: State, free: Sequence[Dimension], ceiling: float = math.inf) -> State:
        """Grown until it passes, costs more than ``ceiling``, or comes no nearer."""
        bench = self.bench
        for _ in range(_MOST_MOVES):
            if bench.passes(state.trial) or bench.cost(state.trial) >= ceiling or not bench.effort.may_mend():
                break
            moved = self._next(state, free, ceiling)
            if moved is None:
                break
            # Later moves are worth no more than this one.
            to_come = bench.shortfall(moved.trial) / max(self.worth(state, moved), 1e-12)
            if bench.cost(moved.trial) + to_come >= ceiling:
                return moved
            state = moved
        return state

    def _next(self, state: State, free: Sequence[Dimension], ceiling: float) -> State | None:
        section = state.trial.section
        unmet = list(self.bench.unmet(state.trial))
        levers = levers_for(section, unmet, free)
        moved = self._best_move(state, usual(section, unmet, levers), ceiling)
        if moved is None and not self.bench.effort.is_fresh:
            # A long search can no longer afford to try each row by itself.
            moved = self._best_move(state, _broad(levers), ceiling)
        if moved is None:
            moved = self._best_move(state, levers, ceiling)
        if moved is None and self.toe in free:
            moved = self._other_toe(state)
        return moved

    def _raised(self, state: State, lever: Lever, steps: int) -> State | None:
        """None where the lever is at its end."""
        plan = dict(state.plan)
        sizes = state.trial.sizes
        section = state.trial.section
        for d in lever:
            now = plan[d.place] if d.key == "preload" else sizes[d.place]
            value = d.reaching(d.moved(now, steps))
            if d.place == TOE:
                value = next(self.toes(value - 1e-6), now)
            elif d.key in REACH:
                anchor = section.support[int(d.place[1])]
                assert isinstance(anchor, Anchor)
                if sum(getattr(anchor, key) for key in REACH) + value - now > longest_of(section, anchor):
                    continue
            if value > now:
                plan[d.place] = value
        if plan == state.plan or not self.bench.effort.may_mend():
            return None
        return self.settled(plan, sizes)

    def _best_move(self, state: State, levers: Sequence[Lever], ceiling: float) -> State | None:
        for steps in _JUMPS:
            moves = [(self._raised(state, lever, steps), lever) for lever in levers]
            ranked = sorted(((self.worth(state, m), m, lever) for m, lever in moves), key=lambda m: -m[0])
            if ranked and ranked[0][0] and ranked[0][1]:
                rival = ranked[1][0] if len(ranked) > 1 else 0.0
                return self._pursued(ranked[0][1], ranked[0][2], rival, ceiling)
            # A size that changes results smoothly has nothing more to give in a longer stride.
            levers = [
                lever
                for moved, lever in moves
                if moved and lever[0].key != "preload" and (lever[0].key != "strands" or steps < 4)
            ]
        return None

    def _pursued(self, state: State, lever: Lever, rival: float, ceiling: float) -> State:
        """Goes on with the lever, in growing strides, while it stays about as good as its rival."""
        for stride in _JUMPS:
            if self.bench.passes(state.trial) or self.bench.cost(state.trial) >= ceiling:
                break
            further = self._raised(state, lever, stride)
            if further is None or self.worth(state, further) <= rival / 2:
                break
            state = further
        return state

    def _other_toe(self, state: State) -> State | None:
        """A long stride may have skipped the only good toes, so each is tried before giving up."""
        bench = self.bench
        sizes = state.trial.sizes
        if not all(check.id in BY_LAYER for check in bench.unmet(state.trial)):
            return None
        for toe in self.toes():
            if not bench.effort.may_mend():
                break
            if bench.passes(bench.trial(sizes | {TOE: toe})):
                moved = self.settled(state.plan | {TOE: toe}, sizes)
                return moved if self.worth(state, moved) else None
        return None


def _worst_use(checks: Iterable[Check]) -> dict[Hashable, float]:
    return {identity(check): check.utilisation or math.inf for check in worst_of_each(checks, identity)}


def _broad(levers: Sequence[Lever]) -> list[Lever]:
    """The widest lever of each kind of size."""
    widest: dict[str, Lever] = {}
    for lever in levers:
        widest[lever[0].key] = max(lever, widest.get(lever[0].key, ()), key=len)
    return list(widest.values())
