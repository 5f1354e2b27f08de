"""Tries sizes against the checks, making no more of them than it must.

The quick groups of checks are always watched. A slow one is watched once a finished trial has failed it.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from typing import NamedTuple, TypeAlias

from jikeng.checks import anchors, embedment, face, heave, heave_circle, kranz, nails, overall, seepage
from jikeng.checks.cage import Cage
from jikeng.checks.case import Case, case_of
from jikeng.checks.families import embedded, family_of
from jikeng.checks.limits import judged
from jikeng.checks.result import Finding, Result, identity
from jikeng.checks.ties import AnchorNeed
from jikeng.errors import NoEquilibrium, Place
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.rules import MISSING, faults_by
from jikeng.section.stages import State
from jikeng.stability.face import lifts_of
from jikeng.staged.analyse import follow
from jikeng.staged.results import Analysis
from jikeng.studies.design.costs import bill_of
from jikeng.studies.design.dimensions import Sizes, with_sizes
from jikeng.studies.running import Cancelled
from jikeng.words import Text

Findings: TypeAlias = Iterable[Finding]
Group: TypeAlias = Callable[["Trial"], Findings]

# The shortfall of a check that has no margin to measure, and of a wall that does not stand.
_UNMEASURED, _FALLEN = 5.0, 1000.0
# However narrow a failure is, mending it counts for this much.
_LEAST_MISS = 0.005
_FALLS = ("collapse", "m_iteration", "analysis")


class Trial:
    def __init__(self, section: Section, sizes: Sizes) -> None:
        self.section, self.sizes = with_sizes(section, sizes), sizes
        self._found: dict[Group, list[Check]] = {}
        self._cages: dict[Group, list[Cage]] = {}

    @cached_property
    def case(self) -> Case:
        return case_of(self.section, follow(self.section))

    @cached_property
    def anchor_needs(self) -> dict[str, AnchorNeed]:
        if self.section.wall.is_cut_face:
            return anchor_needs(self.section, None)
        return anchor_needs(self.section, self.case.analysis)

    def checks(self, groups: Iterable[Group]) -> Iterator[Check]:
        for group in groups:
            if group not in self._found:
                try:
                    findings = list(group(self))
                    self._cages[group] = [each for each in findings if isinstance(each, Cage)]
                    found = (each for each in findings if isinstance(each, Check))
                    self._found[group] = [c for c in judged(self.section, found) if is_aimed_at(c)]
                except NoEquilibrium as error:
                    self._found[group] = [unanalysed(error.text)]
            yield from self._found[group]

    def cages(self, groups: Sequence[Group]) -> tuple[Cage, ...]:
        """The bars that these groups give or choose."""
        list(self.checks(groups))
        return tuple(cage for group in groups for cage in self._cages.get(group, ()))


def is_aimed_at(check: Check) -> bool:
    """Design meets a standard's advice where it can. It leaves jikeng's own advice to the engineer."""
    return check.basis == "code" or not check.advisory


def anchor_needs(section: Section, analysis: Analysis | None) -> dict[str, AnchorNeed]:
    """By name. The anchors of a nailed wall have no analysis."""
    if section.wall.is_cut_face:
        return {need.anchor.name: need for need in nails.anchor_needs(section)}
    if analysis is None:
        return {}
    return {need.anchor.name: need for need in anchors.needs(case_of(section, analysis))}


def unanalysed(reason: Text) -> Check:
    return Check(id="analysis", title=Text("design.analysis"), reference=None, basis="further", reason=reason)


class Groups(NamedTuple):
    """``ground`` depend on the toe alone. ``rows`` are those of the anchors and nails."""

    quick: Sequence[Group]
    slow: Sequence[Group] = ()
    ground: Sequence[Group] = ()
    rows: Sequence[Group] = ()


def _everything(trial: Trial) -> Findings:
    return family_of(trial.section).run(trial.section).findings


def _on_case(group: Callable[[Case], Findings]) -> Group:
    return lambda trial: group(trial.case)


def _on_section(group: Callable[[Section], Findings]) -> Group:
    return lambda trial: group(trial.section)


def _ground(trial: Trial) -> Findings:
    """These read the pressures only, so the wall need not be analysed."""
    case = case_of(trial.section, Analysis((), 0.0, 1.0, {}, 0))
    return (found for group in (embedment, heave, seepage) for found in group.checks(case))


def _in_state(group: Callable[[Section, State], Findings], state: State, trial: Trial) -> Findings:
    return group(trial.section, state)


def face_groups(section: Section) -> Groups:
    rows = [_on_section(nails.row_checks)] if section.nail else []
    return Groups(rows, [partial(_in_state, face.lift_checks, lift) for lift in lifts_of(section)], rows=rows)


def wall_groups(section: Section) -> Groups:
    """Of an embedded wall, all but the checks of the face above it, which its sizes do not move."""
    if section.wall.is_cut_face:
        groups = face_groups(section)
        return groups._replace(slow=[*groups.slow, _everything])
    if section.wall.family != "embedded":
        return Groups([_everything], rows=[_everything])
    quick = {
        g: _on_case(g)
        for g in embedded.GROUPS
        if g not in (overall.checks, heave_circle.checks, kranz.checks)
    }
    circles = _on_section(heave_circle.circle_checks)
    slips = [partial(_in_state, overall.stage_checks, state) for state in overall.slip_states(section)]
    slow: list[Group] = [_on_case(kranz.checks), *reversed(slips), circles]
    return Groups([*quick.values()], slow, [_ground, circles], [quick[anchors.checks]])


class Bench:
    """Judges the trials of one section. Advice that no size can meet is waived."""

    def __init__(self, section: Section, groups: Groups, cancelled: Callable[[], bool] | None) -> None:
        self.section, self.groups, self._cancelled = section, groups, cancelled
        self._watched, self._suspects = list(groups.quick), list(groups.quick)
        self._waived: set[Hashable] = set()
        self._trial = lru_cache(256)(lambda sizes: Trial(section, dict(sizes)))

    def trial(self, sizes: Sizes) -> Trial:
        if self._cancelled is not None and self._cancelled():
            raise Cancelled(Text("design.cancelled"))
        return self._trial(tuple(sizes.items()))

    def can_analyse(self, sizes: Sizes) -> bool:
        return not faults_by(MISSING, with_sizes(self.section, sizes))

    def unmet(self, trial: Trial, groups: Iterable[Group] | None = None) -> Iterator[Check]:
        found = trial.checks(self._watched if groups is None else groups)
        return (c for c in found if not c.passed and not (c.advisory and identity(c) in self._waived))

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
            used = found.utilisation
            miss = min(math.log(max(used, 1.0)) + _LEAST_MISS, _UNMEASURED) if used else _UNMEASURED
            if found.id in _FALLS:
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

    def waive(self, trial: Trial) -> None:
        """For a trial that can be brought no nearer, if advice is all that it lacks."""
        if all(found.advisory for found in self.unmet(trial)):
            self._waived |= set(map(identity, list(self.unmet(trial))))

    def cost(self, trial: Trial, sizes: dict[Place, float] | None = None) -> float:
        """Of the trial, or of other sizes with the trial's reinforcement."""
        section = trial.section if sizes is None else with_sizes(self.section, sizes)
        return bill_of(Result(section, (), (), (), cages=trial.cages(self.groups.quick))).total
