"""Sizes one strut or waling for the force that it draws, by the checks that `check` makes of it."""

from bisect import bisect_left
from collections.abc import Hashable, Iterator
from functools import partial

from jikeng.checks.cage import Cage
from jikeng.checks.forces import SupportDemand, support_demands
from jikeng.checks.members.supports import support_checks, waling_findings
from jikeng.checks.result import severity
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.supports import Beam
from jikeng.section.table import with_keys
from jikeng.studies.design.anchors import anchor_needs
from jikeng.studies.design.dimensions import Dimension, Sizes
from jikeng.studies.design.stock import MOST_BARS
from jikeng.studies.design.trials import Bench, Trial
from jikeng.studies.design.views import Findings, View, Views, judge_bars
from jikeng.words import Text

# The work of checking one size, in the units of `Group.work`.
_STEEL_WORK = 0.4
_CONCRETE_WORK = 6.0


class Members:
    """Remembers the forces that each size has and has not carried, so that few sizes are checked twice."""

    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self._carried: dict[Hashable, float] = {}
        self._too_much: dict[Hashable, float] = {}
        self._incurable: dict[Hashable, set[str]] = {}

    def smallest(self, trial: Trial, dimension: Dimension, sizes: Sizes, least: float) -> float:
        """The first rung from ``least`` that passes, or else the last. ``sizes`` hold the strut's newest."""
        views = [view for each in trial.boreholes for view in each if view]
        forces = [_demands(view).get(dimension.member or "") for view in views]
        if None in forces:
            # The wall fell before this support was built.
            return sizes[dimension.place]
        force = max(demand.characteristic for demand in forces if demand)
        fits = partial(self._fits, trial, dimension, sizes, force)
        rungs = range(int(least), len(dimension.ladder) - 1)
        if "section" in dimension.ladder[0]:
            return next(filter(fits, rungs), rungs.stop)
        return rungs.start + bisect_left(rungs, True, key=fits)

    def _fits(self, trial: Trial, dimension: Dimension, sizes: Sizes, force: float, rung: int) -> bool:
        key = (_name(dimension, sizes), rung)
        if force <= self._carried.get(key, -1.0):
            return True
        if force >= self._too_much.get(key, float("inf")):
            return False
        fits = self.failure(trial, dimension, sizes, rung) is None
        (self._carried if fits else self._too_much)[key] = force
        return fits

    def failure(self, trial: Trial, dimension: Dimension, sizes: Sizes, rung: int) -> Check | None:
        """The worst check that this size fails. What the largest size breaks too is no fault of its size."""
        name = _name(dimension, sizes)
        if name not in self._incurable:
            largest = self._unmet(trial, dimension, sizes, len(dimension.ladder) - 1)
            self._incurable[name] = {fault for check in largest for fault in _faults(check)}
        curable = [
            check
            for check in self._unmet(trial, dimension, sizes, rung)
            if not _faults(check) or _faults(check) - self._incurable[name]
        ]
        return max(curable, key=severity, default=None)

    def _unmet(self, trial: Trial, dimension: Dimension, sizes: Sizes, rung: int) -> list[Check]:
        keys = dimension.keys_at(rung)
        for other in self.bench.dimensions:
            if other.key == "strut" and other.member == dimension.member and other.place != dimension.place:
                keys |= other.keys_at(sizes[other.place])

        def alone(section: Section) -> Section:
            support = with_keys(section, keys).support[dimension.place[1]]
            if dimension.key == "strut":
                support = support.but(waling=None)
            return section.but(support=(support,))

        views = _most_loaded(trial, dimension.member)
        make = _strut if dimension.key == "strut" else partial(_waling, views.own)
        checks, cages = judge_bars([views.changed(alone)], make)
        self.bench.effort.spent += _CONCRETE_WORK if cages else _STEEL_WORK
        beam = with_keys(trial.section, keys).support[dimension.place[1]]
        if dimension.key == "waling":
            beam = beam.waling
        checks += _crowding(cages, beam)
        return [check for check in checks if not check.passed]


def _name(dimension: Dimension, sizes: Sizes) -> Hashable:
    """A waling is as high as its strut (4.9.13), so it is another member beside each size of strut."""
    if dimension.key == "strut":
        return dimension.place
    return dimension.place, sizes.get((*dimension.place[:2], "strut"))


def _most_loaded(trial: Trial, member: str | None) -> Views:
    """The borehole in which this support draws the greatest force."""
    if len(trial.boreholes) == 1:
        return trial.boreholes[0]

    def force(views: Views) -> float:
        demands = [_demands(view).get(member or "") for view in views if view]
        return max((demand.characteristic for demand in demands if demand), default=0.0)

    return max(trial.boreholes, key=force)


def _demands(view: View) -> dict[str, SupportDemand]:
    if view.section.wall.is_cut_face:
        return {name: need.demand for name, need in anchor_needs(view).items()}
    return support_demands(view.section, view.case.analysis)


def _strut(view: View) -> Findings:
    return support_checks(view.section, view.case.analysis)


def _waling(whole: View, view: View) -> Findings:
    """On a nailed face the force in one row depends on the others, so it is read from the ``whole``."""
    demands = _demands(whole if view.section.wall.is_cut_face else view)
    name = Text("members.waling_of", support=view.section.support[0].name)
    # Its knee braces are checked with it.
    findings = waling_findings(view.section, demands)
    return [found for found in findings if isinstance(found, Check | Cage) and found.member == name]


def _faults(check: Check) -> set[str]:
    """The rules that a check breaks, or itself if it was not made. Nothing for a want of strength."""
    if not check.made:
        return {check.id}
    if check.is_rule:
        return {rule.id for rule in check.rules if not rule.met} or {check.id}
    return set()


def _crowding(cages: list[Cage], beam: Beam) -> Iterator[Check]:
    for cage in cages:
        if cage.chosen and beam.width and beam.height:
            yield Check(
                id="bar_density",
                title=Text("design.bar_density"),
                reference=None,
                basis="further",
                value=cage.mass / (beam.width * beam.height),
                relation="<=",
                limit=MOST_BARS,
                unit="kg/m³",
            )
