"""Supports that go slack, and supports against the capacity that the file gives them."""

from collections.abc import Iterator
from dataclasses import replace

from jikeng.checks.case import Case
from jikeng.checks.forces import support_demands
from jikeng.checks.result import Finding
from jikeng.records import Check, Note, Working, warning
from jikeng.section.supports import Support
from jikeng.standards import further
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    return case.over_all_stages(_supports(case))


def _supports(case: Case) -> Iterator[Finding]:
    for name, demand in support_demands(case.section, case.analysis).items():
        support = case.section.support_named(name)
        stages = [stage for stage in case.analysis.stages if name in stage.supports]
        slack = [stage.number for stage in stages if stage.supports[name].slack]
        if slack:
            yield warning("check.slack", name=name, stages=slack)
        if support.capacity is None:
            continue
        check = capacity_check(support, demand.characteristic, demand.stage)
        yielded = [stage.number for stage in stages if stage.supports[name].yielded]
        if yielded:
            # Its force is then its capacity, which would pass by a tie and flatter its other checks.
            reason = Text("staged.capacity.yields", name=name, stages=yielded)
            yield Note("warning", reason)
            check = replace(check, value=None, reason=reason, working=())
        yield check


def capacity_check(support: Support, force: float, stage: int | None) -> Check:
    assert support.capacity is not None
    w = Working()
    w.given("N_k", force, "kN", Text("staged.capacity.force"))
    w.given("N_u", support.capacity, "kN", Text("staged.capacity.limit"))
    return further.SUPPORT_CAPACITY.check(
        stage=stage,
        member=support.name,
        value=force,
        relation="<=",
        limit=support.capacity,
        unit="kN",
        working=w.steps,
    )
