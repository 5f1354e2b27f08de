"""Whether the analysis found a state in which the wall stands."""

from collections.abc import Iterator

from jikeng.checks.case import Case
from jikeng.checks.result import Finding
from jikeng.records import Check, Working, warning
from jikeng.staged.iteration import bottom_displacement
from jikeng.staged.results import Analysis, Collapse
from jikeng.standards import further
from jikeng.standards.jgj120 import springs
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    analysis = case.analysis
    if analysis.collapse:
        yield _collapse(analysis.collapse)
        yield warning("staged.stability.partial", stage=analysis.collapse.stage)
    elif analysis.max_displacement > further.FALLEN * case.section.pit.depth:
        yield _fallen(analysis, further.FALLEN * case.section.pit.depth)
    else:
        yield further.COLLAPSE.not_applied(Text("verdict.skip.stands"))
    if analysis.runaway:
        yield _runaway(analysis)
        yield warning("staged.iteration.shown", vb=1000 * analysis.vb)
    elif case.section.analysis.iterate_m:
        yield springs.M_ITERATION.not_applied(Text("verdict.skip.m_found"))
    else:
        yield springs.M_ITERATION.not_applied(Text("verdict.skip.m_fixed"))


def _collapse(collapse: Collapse) -> Check:
    w = Working()
    factor = 0.0
    details = {}
    mechanism = collapse.mechanism
    if mechanism:
        details["pivot"] = w.given("z_0", mechanism.pivot, "m", Text("staged.stability.pivot"))
        w.given("M_R", mechanism.resisting, "kN·m/m", Text("staged.stability.resisting"))
        w.given("M_S", mechanism.driving, "kN·m/m", Text("staged.stability.driving"))
        factor = w.step("K", "M_R/M_S", mechanism.factor, "", Text("staged.stability.factor"))
    return further.COLLAPSE.check(
        title=Text("staged.stability.title"),
        stage=collapse.stage,
        # A wall on the very limit has no equilibrium either, and must not pass by a tie.
        value=min(factor, 0.99999),
        limit=1.0,
        reason=collapse.text,
        working=w.steps,
        details=details,
    )


def _fallen(analysis: Analysis, most: float) -> Check:
    stage = next(stage for stage in analysis.stages if stage.max_displacement > most)
    w = Working()
    moved = w.given("v_max", stage.max_displacement, "m", Text("check.displacement.largest"))
    w.given("v_lim", most, "m", Text("check.fallen.limit"))
    reason = Text("check.fallen.reason")
    return further.COLLAPSE.check(
        title=Text("staged.stability.title"),
        stage=stage.number,
        value=moved,
        relation="<=",
        limit=most,
        unit="m",
        reason=reason,
        working=w.steps,
    )


def _runaway(analysis: Analysis) -> Check:
    w = Working()
    found = w.given("v", 1000 * bottom_displacement(analysis), "mm", Text("staged.iteration.found"))
    assumed = w.given("v_b", 1000 * analysis.vb, "mm", Text("staged.iteration.assumed"))
    return springs.M_ITERATION.check(
        value=found, relation="<=", limit=assumed, unit="mm", reason=analysis.runaway, working=w.steps
    )
