"""Sizes the supports and finds their forces together, since each depends on the other."""

from jikeng.section.supports import Anchor
from jikeng.studies.design import anchors
from jikeng.studies.design.dimensions import BY_FORCE, Dimension, Sizes
from jikeng.studies.design.members import Members
from jikeng.studies.design.trials import Bench, Trial

# Rounding can make sizes go round in a circle. After the first count they only grow.
_FREE_ROUNDS = 12
_MOST_ROUNDS = 20


class Settler:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.members = Members(bench)
        self._anchors: dict[str, dict[str, Dimension]] = {}
        self._beams: list[Dimension] = []
        for d in bench.dimensions:
            if d.key in ("strut", "waling"):
                self._beams.append(d)
            elif d.place[0] == "support" and isinstance(bench.section.support[int(d.place[1])], Anchor):
                self._anchors.setdefault(d.member or "", {})[d.key] = d

    def settle(self, plan: Sizes, guess: Sizes) -> Trial:
        """The trial in which each support is just enough for the force that it then draws.

        For a support, ``plan`` holds the least that each size may be, and the share to aim its preload at.
        """
        sizes = dict(plan)
        for d in self.bench.dimensions:
            if d.key == "preload":
                sizes[d.place] = guess[d.place]
            elif d.key in BY_FORCE:
                sizes[d.place] = max(guess[d.place], plan[d.place])
        trial = self.bench.trial(sizes)
        if not (self._anchors or self._beams):
            return trial
        seen = []
        growing = False
        for rounds in range(_MOST_ROUNDS):
            seen.append(trial.sizes)
            sizes = self._resized(trial, plan)
            growing = growing or rounds >= _FREE_ROUNDS or sizes in seen
            if growing:
                sizes = {place: max(size, trial.sizes[place]) for place, size in sizes.items()}
            if sizes == trial.sizes:
                break
            trial = self.bench.trial(sizes)
        return trial

    def _resized(self, trial: Trial, plan: Sizes) -> Sizes:
        sizes = dict(trial.sizes)
        if self._anchors:
            needs = [[anchors.anchor_needs(view) for view in views if view] for views in trial.boreholes]
            for name, own in self._anchors.items():
                grounds = [
                    anchors.InGround(views.own.section, [model[name] for model in models])
                    for views, models in zip(trial.boreholes, needs, strict=True)
                ]
                sizes |= anchors.sized(grounds, own, plan)
                self.bench.effort.spent += 0.5
        for d in self._beams:
            sizes[d.place] = self.members.smallest(trial, d, sizes, plan[d.place])
        return sizes
