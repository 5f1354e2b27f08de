"""How far the wall moves, against the designer's limit (3.1.8)."""

from collections.abc import Iterator

from jikeng.checks.case import Case
from jikeng.checks.result import Finding
from jikeng.checks.settlement import settlement_checks
from jikeng.records import Check, Note, Working, warning
from jikeng.section.model import Section
from jikeng.staged.results import Analysis
from jikeng.standards import further
from jikeng.standards.jgj120 import basis
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    section = case.section
    analysis = case.analysis
    yield from displacement_checks(section, analysis)
    yield from case.over_all_stages(settlement_checks(section, analysis))


def displacement_checks(
    section: Section, analysis: Analysis, member: Text | None = None
) -> Iterator[Finding]:
    for stage in analysis.stages:
        yield from _against_limit(section, stage.number, stage.max_displacement, member)
    if section.pit.displacement_limit is None:
        yield basis.DISPLACEMENT.not_applied(Text("check.displacement.no_limit"))
        yield warning("check.displacement.no_limit")
    elif analysis.collapse:
        yield from not_computed(section, Text("check.cut_short", stage=analysis.collapse.stage))


def _against_limit(section: Section, stage: int, moved: float, member: Text | None) -> Iterator[Check]:
    """With no limit in the file, only movement that no wall survives is reported."""
    w = Working()
    w.given("v_max", moved, "m", Text("check.displacement.largest"))
    common = {"stage": stage, "member": member, "value": moved, "relation": "<=", "unit": "m"}
    limit = section.pit.displacement_limit
    huge = further.HUGE * section.pit.depth
    if limit is not None:
        w.given("v_lim", limit, "m", Text("check.displacement.limit"))
        yield basis.DISPLACEMENT.check(limit=limit, working=w.steps, **common)
    elif moved > huge:
        w.given("v_lim", huge, "m", Text("staged.huge.limit"))
        reason = Text("staged.huge.reason")
        yield further.HUGE_MOVEMENT.check(limit=huge, reason=reason, working=w.steps, **common)


def not_computed(section: Section, reason: Text) -> Iterator[Finding]:
    """Where no displacement is computed, a limit cannot be shown to be met."""
    limit = section.pit.displacement_limit
    if limit is None:
        yield basis.DISPLACEMENT.not_applied(reason)
        yield Note("warning", reason)
    else:
        yield basis.DISPLACEMENT.check(relation="<=", limit=limit, unit="m", reason=reason)
