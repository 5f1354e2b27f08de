"""Walls that are one beam in the ground: cantilever, anchored or strutted."""

from collections.abc import Callable, Iterable, Iterator

from jikeng.checks import (
    anchors,
    capacity,
    conventions,
    embedment,
    equilibrium,
    heave,
    heave_circle,
    kranz,
    members,
    movement,
    overall,
    overstress,
    reaction,
    seepage,
)
from jikeng.checks.case import Case, case_of
from jikeng.checks.families import Outcome
from jikeng.checks.items import Item
from jikeng.checks.result import Finding, Result
from jikeng.section.model import Section
from jikeng.staged import analyse as staged
from jikeng.staged.results import Analysis

GROUPS: tuple[Callable[[Case], Iterator[Finding]], ...] = (
    conventions.notes,
    embedment.checks,
    reaction.checks,
    overall.checks,
    heave_circle.checks,
    heave.checks,
    seepage.checks,
    equilibrium.checks,
    capacity.checks,
    movement.checks,
    anchors.checks,
    kranz.checks,
    members.checks,
)


def analyse(section: Section) -> Analysis:
    return staged.analyse(section)


def run(section: Section) -> Outcome:
    case = case_of(section, staged.follow(section))
    findings = [finding for group in (*GROUPS, overstress.notes) for finding in group(case)]
    return Outcome(findings, case.states, case.pressures, case.analysis)


def quantities(result: Result) -> Iterable[Item]:
    return ()
