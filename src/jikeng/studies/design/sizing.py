"""Finds the sizes of one section: grow what mends most for its cost, then trim all that is not needed."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple, TypeAlias

from jikeng.checks.result import severity
from jikeng.errors import Place
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.rules import require_complete
from jikeng.section.sequence import states_of
from jikeng.studies.design.anchors import FIRST_GUESS, settle
from jikeng.studies.design.dimensions import REACH, TOE, Dimension, Sizes, dimensions_of, with_sizes
from jikeng.studies.design.trials import Bench, Trial, face_groups, wall_groups

Lever: TypeAlias = tuple[Dimension, ...]

_GROUND = (
    "embedment",
    "min_embedment",
    "heave",
    "heave_circle",
    "piping",
    "uplift",
    "seepage_embedment",
    "undrained_heave",
)
_MOVEMENT = ("displacement", "settlement", "neighbour_settlement", "neighbour_tilt")
# Checks that can fail, pass and fail again as the toe goes down through the layers.
_BY_LAYER = (*_GROUND, "overall", "soil_reaction", "kranz", "collapse", "sliding", "overturning", "kickout")
# The sizes of anchors and nails that can mend a check. Any may mend one that is not listed.
_MENDED_BY: dict[str, tuple[str, ...]] = {
    **dict.fromkeys((*_GROUND, "collapse", "detailing", "detailing_advice", "nail_bar"), ()),
    **dict.fromkeys((*_MOVEMENT, "bending", "shear", "web_stress"), ("preload", "strands")),
    "soil_reaction": ("preload",),
    **dict.fromkeys(("overall", "slope"), (*REACH, "length")),
    **dict.fromkeys(("anchor_pullout", "anchor_tendon", "anchor_free_length", "anchor_bond_length"), ()),
    "anchor_cover": (),
    "kranz": REACH,
    "nail_pullout": ("length",),
}
# Checks that a preload below the advised share can relieve, and the shares that are then tried.
_RELIEVED = (
    *("anchor_pullout", "anchor_tendon", "kranz", "support_capacity", "displacement", "bending", "shear"),
    *("waling_bending", "waling_shear", "waling_stress"),
)
_LOWER_LOCKS = (0.6, 0.4, 0.0)
_JUMPS = (1, 2, 4, 8, 16, 32, 64)
# A move must mend this much, or this share of what is left to mend.
_LEAST_GAIN, _LEAST_SHARE = 0.002, 0.1
_MOST_MOVES = 200
# A nearest miss may give up this much of its nearness for a shorter toe.
_NO_WORSE = 0.004
# A longer or shorter toe is given up after this many that save nothing.
_PATIENCE = 2


class Sizing(NamedTuple):
    """``governing`` holds, for each size, the check that fails with one step less of it."""

    dimensions: tuple[Dimension, ...]
    sizes: Sizes
    governing: dict[Place, Check]


class _State(NamedTuple):
    plan: Sizes
    trial: Trial


def size(section: Section, cancelled: Callable[[], bool] | None = None) -> Sizing:
    """The sizes that pass, or else those that come nearest."""
    dimensions = dimensions_of(section)
    sizes = {d.place: FIRST_GUESS.get(d.key, d.least) for d in dimensions}
    require_complete(with_sizes(section, sizes))
    # The nails of a face above a wall owe nothing to the wall.
    above = [d for d in dimensions if d.place[0] == "nail" and not section.wall.is_cut_face]
    below = [d for d in dimensions if d not in above]
    governing: dict[Place, Check] = {}
    for part, groups in ((above, face_groups), (below, wall_groups)):
        if part:
            sized = with_sizes(section, sizes)
            search = _Search(Bench(sized, groups(sized), cancelled), part)
            trial = search.run({d.place: sizes[d.place] for d in part})
            sizes |= trial.sizes
            governing |= search.governing(trial)
    return Sizing(tuple(dimensions), sizes, governing)


class _Search:
    def __init__(self, bench: Bench, dimensions: Sequence[Dimension]) -> None:
        self.bench, self.dimensions = bench, dimensions
        self.toe = next((d for d in dimensions if d.place == TOE), None)
        self.start: Sizes = {}
        self.ground_miss = cache(self._ground_miss)
        self.allowed_miss = 0.0

    def run(self, guess: Sizes) -> Trial:
        bench, plan = self.bench, {d.place: d.least for d in self.dimensions}
        self.start = guess
        if self.toe:
            if (first := next(self.toes(), None)) is None:
                # No toe passes, so those that come about as near as any stand in for the ones that do.
                self.allowed_miss = min(map(self.ground_miss, self.toe.values)) + _LEAST_GAIN
            plan[TOE] = first or next(self.toes())
        nearest = state = self.solve(self.settled(plan, guess))
        locks = [d.place for d in self.dimensions if d.key == "preload"]
        for share in _LOWER_LOCKS if locks else ():
            if not any(check.id in _RELIEVED and check.made for check in bench.unmet(state.trial)):
                break
            self.dimensions = [d._replace(least=share) if d.key == "preload" else d for d in self.dimensions]
            relieved = self.settled(state.plan | dict.fromkeys(locks, share), state.trial.sizes)
            if not self.worth(state, relieved):
                break
            state = self.solve(relieved)
            nearest = state if bench.passes(state.trial) else nearest
        return nearest.trial if bench.passes(nearest.trial) else self.shortened(nearest.trial)

    def shortened(self, miss: Trial) -> Trial:
        """A toe that was driven down for next to nothing would pass for the cause of the failure."""
        bench = self.bench
        every = [*bench.groups.quick, *bench.groups.slow]
        if not self.toe or any(check.id in _BY_LAYER for check in bench.unmet(miss)):
            return miss
        allowed = bench.shortfall(miss, every) + _NO_WORSE
        for trial in (bench.trial(miss.sizes | {TOE: toe}) for toe in self.toes(above=miss.sizes[TOE])):
            if bench.shortfall(trial) <= allowed and bench.shortfall(trial, every) <= allowed:
                return trial
        return miss

    def solve(self, state: _State) -> _State:
        bench = self.bench
        while True:
            state = found = self.mended(state, self.dimensions)
            bench.waive(state.trial)
            if bench.passes(state.trial):
                state = self.trimmed(state, self.dimensions)
                state = self.cheapest_body(state) if self.body else self.rebalanced(state)
                found = state._replace(trial=self.polished(state.trial))
            if not bench.watch_more(found.trial):
                return found

    @property
    def body(self) -> list[Dimension]:
        """The wall's own sizes besides its toe."""
        return [d for d in self.dimensions if d.place[0] == "wall" and d is not self.toe]

    def settled(self, plan: Sizes, guess: Sizes) -> _State:
        return _State(plan, settle(self.bench, self.dimensions, plan, guess))

    def _ground_miss(self, toe: float) -> float:
        sizes = self.start | {TOE: toe}
        if not self.bench.can_analyse(sizes):
            return float("inf")
        trial, groups = self.bench.trial(sizes), self.bench.groups.ground
        # The slow group is made only for a toe that passes the quick one.
        quick = self.bench.shortfall(trial, groups[:1])
        return 100 + quick if quick else self.bench.shortfall(trial, groups)

    def toes(self, below: float = 0.0, above: float = float("inf")) -> Iterator[float]:
        """Those that pass the checks of the ground. Soft or pervious layers leave gaps among them."""
        values = self.toe.values if self.toe else []
        return (toe for toe in values if below < toe < above and self.ground_miss(toe) <= self.allowed_miss)

    def levers(self, trial: Trial, free: Sequence[Dimension]) -> list[Lever]:
        """Each size that may mend what fails, and each kind of size in all its rows at once."""
        useful: list[Dimension] = []
        for check in self.bench.unmet(trial):
            rows = check.rows or None
            if rows is None and check.stage and check.id in (*_MOVEMENT, "soil_reaction"):
                rows = states_of(trial.section)[check.stage - 1].supports
            for d in free:
                mends = d.key in _MENDED_BY.get(check.id, (d.key,)) and (rows is None or d.member in rows)
                if (mends or d.member is None) and d not in useful:
                    useful.append(d)
        kinds = {d.key: tuple(other for other in useful if other.key == d.key) for d in useful}
        walls = tuple(d for d in useful if d.member is None)
        return [(d,) for d in useful] + [lever for lever in (*kinds.values(), walls) if len(lever) > 1]

    def usual(self, trial: Trial, levers: Sequence[Lever]) -> list[Lever]:
        """What an engineer would try first.

        For the soil's reaction that is the toe, or else the lowest preload. For a slip it is all the nails.
        """
        failed = {check.id for check in self.bench.unmet(trial)}
        if "soil_reaction" in failed:
            locks: list[Lever] = [lever for lever in levers if len(lever) == 1 and lever[0].key == "preload"]
            locks.sort(key=lambda lever: trial.section.support[int(lever[0].place[1])].depth)
            return [lever for lever in levers if lever[0].place == TOE] or locks[-1:]
        if failed & {"overall", "slope"} and "nail_pullout" not in failed:
            return [lever for lever in levers if lever[0].key == "length" and len(lever) > 1]
        return []

    def raised(self, state: _State, lever: Lever, steps: int) -> _State | None:
        """None where the lever is at its end."""
        plan, sizes, section = dict(state.plan), state.trial.sizes, state.trial.section
        for d in lever:
            now = plan[d.place] if d.key == "preload" else sizes[d.place]
            value = d.reaching(d.moved(now, steps))
            if d.place == TOE:
                value = next(self.toes(value - 1e-6), now)
            elif d.key in REACH:
                anchor = section.support[int(d.place[1])]
                if sum(getattr(anchor, key) for key in REACH) + value - now > section.design.longest_anchor:
                    continue
            plan[d.place] = value if value > now else plan[d.place]
        return None if plan == state.plan else self.settled(plan, sizes)

    def worth(self, state: _State, moved: _State | None) -> float:
        """What a move mends for each unit of cost. Zero if it mends too little."""
        if moved is None:
            return 0.0
        bench, before = self.bench, self.bench.shortfall(state.trial)
        gain = before - bench.shortfall(moved.trial)
        if gain < min(_LEAST_GAIN, _LEAST_SHARE * before):
            return 0.0
        cost = bench.cost(state.trial)
        return gain / max(bench.cost(state.trial, moved.trial.sizes) - cost, 1e-3 * cost, 1e-9)

    def mended(self, state: _State, free: Sequence[Dimension], ceiling: float = float("inf")) -> _State:
        """Grown until it passes, costs more than ``ceiling``, or comes no nearer."""
        bench = self.bench
        for _ in range(_MOST_MOVES):
            if bench.passes(state.trial) or bench.cost(state.trial) >= ceiling:
                break
            levers = self.levers(state.trial, free)
            usual = self.usual(state.trial, levers)
            moved = self.best_move(state, usual, ceiling) or self.best_move(state, levers, ceiling)
            if moved is None and self.toe in free:
                moved = self.other_toe(state)
            if moved is None:
                break
            # Later moves are worth no more than this one.
            to_come = bench.shortfall(moved.trial) / max(self.worth(state, moved), 1e-12)
            if bench.cost(moved.trial) + to_come >= ceiling:
                return moved
            state = moved
        return state

    def best_move(self, state: _State, levers: Sequence[Lever], ceiling: float) -> _State | None:
        for steps in _JUMPS:
            moves = [(self.raised(state, lever, steps), lever) for lever in levers]
            ranked = sorted(((self.worth(state, m), m, lever) for m, lever in moves), key=lambda m: -m[0])
            if ranked and ranked[0][0] and (best := ranked[0][1]):
                # Go on with the lever, in growing strides, while it stays about as good as its rival.
                rival, lever = (ranked[1][0] if len(ranked) > 1 else 0.0), ranked[0][2]
                for stride in _JUMPS:
                    enough = self.bench.passes(best.trial) or self.bench.cost(best.trial) >= ceiling
                    further = None if enough else self.raised(best, lever, stride)
                    if further is None or self.worth(best, further) <= rival / 2:
                        break
                    best = further
                return best
            # A size that changes results smoothly has nothing more to give in a longer stride.
            levers = [
                lever
                for moved, lever in moves
                if moved and lever[0].key != "preload" and (lever[0].key != "strands" or steps < 4)
            ]
        return None

    def other_toe(self, state: _State) -> _State | None:
        """Strides can pass over a short run of good toes, so before giving up each is tried."""
        bench, sizes = self.bench, state.trial.sizes
        if not all(check.id in _BY_LAYER for check in bench.unmet(state.trial)):
            return None
        toe = next((toe for toe in self.toes() if bench.passes(bench.trial(sizes | {TOE: toe}))), None)
        moved = self.settled(state.plan | {TOE: toe}, sizes) if toe else None
        return moved if self.worth(state, moved) else None

    def trimmed(self, state: _State, free: Sequence[Dimension]) -> _State:
        """Takes a step off each size in turn, resizing the anchors each time, while it passes."""
        bench, waiting = self.bench, list(free)
        while waiting:
            d, sizes = waiting.pop(0), state.trial.sizes
            lower = d.moved(state.plan[d.place], -1)
            if d.place == TOE:
                # The shortest that passes as it stands, however many between fail.
                shorter = list(self.toes(above=sizes[TOE]))
                passing = (toe for toe in shorter[:-1] if bench.passes(bench.trial(sizes | {TOE: toe})))
                lower = next(passing, shorter[-1] if shorter else 0.0)
            if lower < d.least - 1e-9:
                continue
            if d.key in ("strands", *REACH) and sizes[d.place] > state.plan[d.place]:
                state = state._replace(plan=state.plan | {d.place: d.least})
                lower = d.least
            moved = self.settled(state.plan | {d.place: lower}, sizes)
            if bench.passes(moved.trial):
                state = moved
                waiting.append(d)
        return state

    def rebalanced(self, state: _State) -> _State:
        """Trades the toe against the anchors and nails, each way, while that saves."""
        others = [d for d in self.dimensions if d is not self.toe]
        if not (self.toe and others):
            return state
        bench, best, toe = self.bench, state, state.plan[TOE]
        for toes in (reversed(list(self.toes(above=toe))), self.toes(toe)):
            moved, wasted = state, 0
            for other in toes:
                if other > toe and all(moved.plan[d.place] == d.least for d in others):
                    break
                cost = bench.cost(best.trial)
                moved = self.mended(self.settled(moved.plan | {TOE: other}, moved.trial.sizes), others, cost)
                if not bench.passes(moved.trial):
                    break
                moved = self.trimmed(moved, others)
                best, wasted = (moved, 0) if bench.cost(moved.trial) < cost else (best, wasted + 1)
                if wasted >= _PATIENCE:
                    break
        return best

    def cheapest_body(self, state: _State) -> _State:
        """Every toe, with every body that would cost less than the best so far."""
        bench, (*others, last) = self.bench, self.body
        ranges = {d.place: d.values for d in others} | ({TOE: list(self.toes())} if self.toe else {})
        for values in product(*ranges.values()):
            fixed = dict(zip(ranges, values, strict=True))
            sizes, cost = state.trial.sizes | fixed, bench.cost(state.trial)
            cheaper = [
                v for v in last.values if bench.cost(state.trial, sizes | {last.place: v}) < cost - 1e-9
            ]
            # If the largest that can be afforded fails, so do the smaller.
            for value in reversed(cheaper):
                moved = self.settled(state.plan | fixed | {last.place: value}, sizes)
                if not bench.passes(moved.trial):
                    break
                state = moved
        return state

    def less(self, trial: Trial, d: Dimension) -> Trial:
        return self.bench.trial(trial.sizes | {d.place: d.moved(trial.sizes[d.place], -1)})

    def polished(self, trial: Trial) -> Trial:
        """Until no size can lose a step with all the others left as they are."""
        while True:
            spare = (d for d in self.dimensions if d.key != "preload" and trial.sizes[d.place] > d.least)
            smaller = next(filter(self.passes_whole, (self.less(trial, d) for d in spare)), None)
            if smaller is None:
                return trial
            trial = smaller

    def passes_whole(self, trial: Trial) -> bool:
        return self.bench.passes(trial) and self.bench.passes(trial, self.bench.groups.ground)

    def governing(self, trial: Trial) -> dict[Place, Check]:
        found: dict[Place, Check] = {}
        for d in self.dimensions if self.bench.passes(trial) else ():
            if d.key == "preload" or (trial.sizes[d.place] <= d.least and d.key not in REACH):
                continue
            less = self.less(trial, d)
            own = self.bench.groups.ground if d.place == TOE else self.bench.groups.rows
            if check := max(
                list(self.bench.unmet(less, own)) or self.bench.unmet(less), key=severity, default=None
            ):
                found[d.place] = check
        return found
