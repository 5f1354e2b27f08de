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
    if section.analysis.yields:
        yield from displacement_checks(section, analysis)
    else:
        # The code's model has no soil behind the wall, so it cannot tell how far the wall moves into it.
        for stage in analysis.stages:
            yield from _against_limit(section, stage.number, stage.toward_pit, "toward")
        yield from _away_from_pit(case)
        yield from _rest(section, analysis)
    yield from case.over_all_stages(settlement_checks(section, analysis))


def displacement_checks(
    section: Section, analysis: Analysis, member: Text | None = None
) -> Iterator[Finding]:
    """Of movement either way."""
    for stage in analysis.stages:
        yield from _against_limit(section, stage.number, stage.max_displacement, "largest", member)
    yield from _rest(section, analysis)


def _rest(section: Section, analysis: Analysis) -> Iterator[Finding]:
    if section.pit.displacement_limit is None:
        yield basis.DISPLACEMENT.not_applied(Text("verdict.skip.no_displacement_limit"))
        yield warning("check.displacement.no_limit")
    elif analysis.collapse:
        yield from not_computed(section, Text("check.cut_short", stage=analysis.collapse.stage))


def _limit(section: Section) -> tuple[float, Text]:
    """With no limit in the file, it is the movement that no wall survives."""
    if section.pit.displacement_limit is None:
        return further.HUGE * section.pit.depth, Text("staged.huge.limit")
    return section.pit.displacement_limit, Text("check.displacement.limit")


def _against_limit(
    section: Section, stage: int, moved: float, label: str, member: Text | None = None
) -> Iterator[Check]:
    limit, limit_label = _limit(section)
    w = Working()
    w.given("v_max", moved, "m", Text(f"check.displacement.{label}"))
    w.given("v_lim", limit, "m", limit_label)
    found = {"stage": stage, "member": member, "value": moved, "relation": "<=", "limit": limit, "unit": "m"}
    if section.pit.displacement_limit is not None:
        yield basis.DISPLACEMENT.check(working=w.steps, **found)
    elif moved > limit or _is_overridden(section):
        yield further.HUGE_MOVEMENT.check(
            reason=Text("staged.huge.reason") if moved > limit else None, working=w.steps, **found
        )


def _is_overridden(section: Section) -> bool:
    """An override may set a tighter limit than that, and must then have a check to act on."""
    return any(override.check == basis.DISPLACEMENT.id for override in section.override)


def _away_from_pit(case: Case) -> Iterator[Finding]:
    """Where the code's model goes past the limit, the model with soil behind the wall decides."""
    if not case.analysis.stages:
        return
    stage = max(case.analysis.stages, key=lambda stage: stage.away_from_pit)
    toward = max(each.toward_pit for each in case.analysis.stages)
    if stage.away_from_pit > max(toward, 0.001):
        yield warning("check.displacement.backward", stage=stage.number, moved=1000 * stage.away_from_pit)
    limit, limit_label = _limit(case.section)
    if stage.away_from_pit <= limit and not _is_overridden(case.section):
        return
    w = Working()
    moved = w.given("v_1", stage.away_from_pit, "m", Text("check.displacement.away_code"))
    reason = Text("check.displacement.away_unchecked")
    if case.yielding is not None and not case.yielding.analysis.collapse:
        stage = max(case.yielding.analysis.stages, key=lambda stage: stage.away_from_pit)
        moved = w.given("v_2", stage.away_from_pit, "m", Text("check.displacement.away_yielding"))
        reason = Text("check.displacement.away_reason")
    w.given("v_lim", limit, "m", limit_label)
    yield further.MOVEMENT_AWAY.check(
        stage=stage.number, value=moved, relation="<=", limit=limit, unit="m", reason=reason, working=w.steps
    )


def not_computed(section: Section, reason: Text) -> Iterator[Finding]:
    """Where no displacement is computed, a limit cannot be shown to be met."""
    limit = section.pit.displacement_limit
    if limit is None:
        yield basis.DISPLACEMENT.not_applied(reason)
        yield Note("warning", reason)
    else:
        yield basis.DISPLACEMENT.check(relation="<=", limit=limit, unit="m", reason=reason)
