"""Tries sizes against the checks, making no more of them than it must.

The quick groups of checks are always watched. A slow one is watched once a finished trial has failed it.
"""

import math
from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache

from jikeng.checks.cage import Cage
from jikeng.checks.result import Result, identity
from jikeng.errors import NoEquilibrium
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.rules import MISSING, faults_by
from jikeng.studies.design.aims import no_other_model, unanalysed, under_other_model
from jikeng.studies.design.costs import bill_of
from jikeng.studies.design.dimensions import Dimension, Sizes, with_sizes
from jikeng.studies.design.effort import Effort
from jikeng.studies.design.groups import Group, Groups
from jikeng.studies.design.site import in_each_borehole
from jikeng.studies.design.views import Verdict, View, Views, judge, judge_bars, other_view

# The shortfall of a check that has no margin to measure, and of a wall that does not stand.
_UNMEASURED = 5.0
_FALLEN = 1000.0
# However narrow a failure is, mending it counts for this much.
_LEAST_MISS = 0.005
FALLS = ("collapse", "m_iteration", "analysis")


class Trial:
    """One section with all its sizes. Each group of checks is made once."""

    def __init__(self, section: Section, sizes: Sizes, effort: Effort) -> None:
        self.section = section
        self.sizes = sizes
        self._effort = effort
        self._own = [View(each) for each in in_each_borehole(section)]
        self._verdicts: dict[Group, Verdict] = {}

    @cached_property
    def boreholes(self) -> list[Views]:
        """With the wall analysed, where there is one. Only the first counts as work, however many follow."""
        if self.section.wall.is_cut_face:
            return [Views(own) for own in self._own]
        self._effort.analysed(self._own[0].case)
        if not self.section.design.robust:
            return [Views(own) for own in self._own]
        boreholes = [Views(own, other_view(own)) for own in self._own]
        if boreholes[0].other is not None:
            self._effort.analysed(boreholes[0].other.case)
        return boreholes

    def views_for(self, group: Group) -> list[Views]:
        if not group.analysed:
            return [Views(own) for own in self._own]
        if group.both_models:
            return self.boreholes
        return [Views(views.own) for views in self.boreholes]

    def verdict(self, group: Group) -> Verdict:
        if group not in self._verdicts:
            try:
                self._verdicts[group] = self._judged(group)
            except NoEquilibrium as error:
                self._verdicts[group] = Verdict([unanalysed(error.text)], [])
        return self._verdicts[group]

    def _judged(self, group: Group) -> Verdict:
        boreholes = self.views_for(group)
        self._effort.judged(group, boreholes[0])
        if group.chooses_bars:
            return judge_bars(boreholes, group.make, group.analysed)
        return judge(boreholes, group.make, needs_other=group.both_models and self.section.design.robust)

    def under_other_model(self, group: Group) -> list[Check]:
        checks: list[Check] = []
        for views in self.boreholes:
            if views.other is None:
                return [no_other_model()]
            checks += under_other_model(views.own.section, group.make(views.other))
        return checks

    def cages(self, groups: Iterable[Group]) -> list[Cage]:
        """The bars that these groups give or choose."""
        return [cage for group in groups if group.chooses_bars for cage in self.verdict(group).cages]


def in_its_stage(check: Check) -> Hashable:
    return identity(check), check.stage


def is_excused(check: Check, excused: Container[Hashable]) -> bool:
    return identity(check) in excused or in_its_stage(check) in excused


class Bench:
    """Judges the trials of one section. The checks that are ``excused`` are those that no size can meet."""

    def __init__(
        self, section: Section, dimensions: Sequence[Dimension], groups: Groups, effort: Effort
    ) -> None:
        self.section = section
        self.dimensions = dimensions
        self.groups = groups
        self.effort = effort
        self.excused: set[Hashable] = set()
        self._watched = list(groups.quick)
        self._suspects = list(groups.quick)
        self._trial = lru_cache(256)(self._new_trial)
        self._shared: dict[Hashable, list[Check]] = {}

    def sized(self, sizes: Sizes) -> Section:
        return with_sizes(self.section, self.dimensions, sizes)

    def _new_trial(self, values: tuple[float, ...]) -> Trial:
        sizes = {d.place: value for d, value in zip(self.dimensions, values, strict=True)}
        return Trial(self.sized(sizes), sizes, self.effort)

    def trial(self, sizes: Sizes) -> Trial:
        self.effort.go_on()
        return self._trial(tuple(sizes[d.place] for d in self.dimensions))

    def can_analyse(self, sizes: Sizes) -> bool:
        return not any(faults_by(MISSING, each) for each in in_each_borehole(self.sized(sizes)))

    def _checks(self, trial: Trial, group: Group) -> list[Check]:
        """Trials that differ only in sizes that the group does not read share its checks."""
        if group.reads is None:
            return trial.verdict(group).checks
        key = (group, *(trial.sizes[d.place] for d in self.dimensions if group.reads(d)))
        if key not in self._shared:
            self._shared[key] = trial.verdict(group).checks
        return self._shared[key]

    def unmet(self, trial: Trial, groups: Iterable[Group] | None = None) -> Iterator[Check]:
        for group in self._watched if groups is None else groups:
            for check in self._checks(trial, group):
                if not check.passed and not is_excused(check, self.excused):
                    yield check

    def passes(self, trial: Trial, groups: Iterable[Group] | None = None) -> bool:
        if groups is not None:
            return next(self.unmet(trial, groups), None) is None
        failed = next((group for group in self._suspects if not self.passes(trial, [group])), None)
        if failed in self.groups.quick:
            # The next trial is likeliest to fail the same way.
            self._suspects.sort(key=lambda group: group is not failed)
        return failed is None

    def shortfall(self, trial: Trial, groups: Iterable[Group] | None = None) -> float:
        """Zero for a trial that passes, and else the sum of the logarithms of its worst overuses."""
        worst: dict[object, float] = {}
        for found in self.unmet(trial, groups):
            miss = _UNMEASURED
            if found.utilisation:
                miss = min(math.log(max(found.utilisation, 1.0)) + _LEAST_MISS, _UNMEASURED)
            if found.id in FALLS:
                # The stages that were never reached have no checks to fail.
                miss += _FALLEN * (1 + 1 / (found.stage or 1))
            worst[identity(found)] = max(miss, worst.get(identity(found), 0.0))
        return sum(worst.values())

    def watch_more(self, trial: Trial) -> bool:
        """Whether a group that was not watched fails."""
        unwatched = (group for group in self.groups.slow if group not in self._watched)
        failed = next((group for group in unwatched if not self.passes(trial, [group])), None)
        if failed is not None:
            self._watched.append(failed)
            self._suspects.append(failed)
        return failed is not None

    def excuse(self, trial: Trial, which: Callable[[Check], bool]) -> bool:
        """For a trial that can be brought no nearer. Tells whether it failed any such check."""
        found = {identity(check) for check in self.unmet(trial) if which(check)}
        self.excused |= found
        return bool(found)

    def cost(self, trial: Trial, sizes: Sizes | None = None) -> float:
        """Of the trial, or of other sizes with the trial's reinforcement."""
        section = trial.section if sizes is None else self.sized(sizes)
        return bill_of(Result(section, (), (), (), cages=tuple(trial.cages(self.groups.quick)))).total
