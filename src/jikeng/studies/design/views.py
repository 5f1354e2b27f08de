"""A section with its analysis, and the judging of it by one group of checks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from jikeng.checks.advisory.second_look import as_built
from jikeng.checks.cage import Cage
from jikeng.checks.case import Case, case_of
from jikeng.checks.result import Finding
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.staged.analyse import follow
from jikeng.studies.design.aims import aimed, no_other_model, other_case, under_other_model

Findings: TypeAlias = Iterable[Finding]
Make: TypeAlias = Callable[["View"], Findings]

# Bars that fall short of the aim are chosen again for larger forces, up to this many times.
_MOST_ROUNDS = 4
_LEAST_RISE = 1.02


class View:
    """The wall is analysed only when a check asks for it."""

    def __init__(self, section: Section, analysed: Callable[[], Case] | None = None) -> None:
        self.section = section
        self._analysed = analysed

    @cached_property
    def case(self) -> Case:
        if self._analysed is None:
            return case_of(self.section, follow(self.section))
        return self._analysed()

    def changed(self, change: Callable[[Section], Section]) -> "View":
        """With the forces as they are, so the change must be one that moves none."""
        section = change(self.section)
        return View(section, lambda: replace(self.case, section=section))


class Verdict(NamedTuple):
    """The checks at the limits that design must meet, and the bars with which they were made."""

    checks: list[Check]
    cages: list[Cage]


class Views(NamedTuple):
    """``other`` is under the other spring model, where the design is to be robust."""

    own: View
    other: View | None = None

    def changed(self, change: Callable[[Section], Section]) -> "Views":
        return Views(self.own.changed(change), self.other and self.other.changed(change))

    def checks(self, make: Make) -> list[Check]:
        checks = aimed(self.own.section, make(self.own))
        if self.other:
            checks += under_other_model(self.own.section, make(self.other))
        return checks


def _envelope(boreholes: Sequence[Views]) -> View:
    """The stages of every borehole and model as one analysis, so that bars are chosen for the worst."""
    own, *others = [view for views in boreholes for view in views if view]
    more = [
        stage for view in others if not view.case.analysis.collapse for stage in view.case.analysis.stages
    ]
    if not more:
        return own
    case = own.case
    every = replace(case, analysis=replace(case.analysis, stages=(*case.analysis.stages, *more)))
    return View(own.section, lambda: every)


def _checks_in(boreholes: Sequence[Views], make: Make) -> list[Check]:
    """Where there are several boreholes, a check that fails names its own."""
    if len(boreholes) == 1:
        return boreholes[0].checks(make)
    checks = []
    for views in boreholes:
        for check in views.checks(make):
            if not check.passed:
                check = replace(check, details={**check.details, "borehole": views.own.section.borehole})
            checks.append(check)
    return checks


def other_view(view: View) -> View | None:
    case = other_case(view.case)
    if case is None:
        return None
    return View(case.section, lambda: case)


def judge_bars(boreholes: Sequence[Views], make: Make, analysed: bool = True) -> Verdict:
    """For checks that choose the bars that are left out. They choose no more than the code asks.

    So for a margin or a second model, bars are chosen for larger forces, and then checked as they are.
    Checks that do not read the ``analysed`` wall choose in each borehole, and the heaviest bars are taken.
    """
    views = boreholes[0]
    section = views.own.section
    if section.design.utilisation == 1 and views.other is None and len(boreholes) == 1:
        findings = list(make(views.own))
        return Verdict(aimed(section, findings), _cages(findings))
    factor = 1 / section.design.utilisation
    kept: list[Cage] = []
    choosers = [_envelope(boreholes)] if analysed else [each.own for each in boreholes]
    for _ in range(_MOST_ROUNDS):
        findings = [found for view in choosers for found in make(_loaded(view, kept, factor))]
        settled = {cage.place: cage for cage in kept}
        cages = [settled.get(cage.place, cage) for cage in _heaviest(_cages(findings))]
        checks = _checks_in([with_bars(each, cages) for each in boreholes], make)
        # More force cannot help a member for which the heaviest bars were not enough.
        spent = [found.member for found in findings if isinstance(found, Check) and _overuse(found) > 1]
        open_members = [cage.member for cage in cages if cage.chosen and cage.member not in spent]
        short = [check for check in checks if check.member in open_members and _overuse(check) > 1]
        if not short:
            break
        kept = [cage for cage in cages if all(check.member != cage.member for check in short)]
        factor *= max(_LEAST_RISE, *map(_overuse, short))
    return Verdict(checks, cages)


def with_bars(views: Views, cages: list[Cage]) -> Views:
    return views.changed(lambda section: as_built(section, cages))


def judge(boreholes: Sequence[Views], make: Make, needs_other: bool) -> Verdict:
    """For checks that choose no bars."""
    checks = _checks_in(boreholes, make)
    if needs_other and any(views.other is None for views in boreholes):
        checks.append(no_other_model())
    return Verdict(checks, [])


def _heaviest(cages: Iterable[Cage]) -> list[Cage]:
    """Of each member."""
    found: dict[object, Cage] = {}
    for cage in cages:
        key = cage.place, cage.member
        if key not in found or cage.mass > found[key].mass:
            found[key] = cage
    return list(found.values())


def _loaded(view: View, cages: list[Cage], factor: float) -> View:
    def change(section: Section) -> Section:
        return as_built(section, cages).but(gamma_f=factor * section.gamma_f)

    return view.changed(change)


def _cages(findings: Findings) -> list[Cage]:
    return [found for found in findings if isinstance(found, Cage)]


def _overuse(check: Check) -> float:
    """1 for a check that is met or has no figure."""
    if check.passed or check.is_rule or check.advisory or check.utilisation is None:
        return 1.0
    return min(check.utilisation, 10.0)
