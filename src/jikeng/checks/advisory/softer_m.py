"""What the wall does with a softer m, where it moves more at the dig than formula 4.1.6 assumed."""

from collections.abc import Iterator

from jikeng.checks.case import Case
from jikeng.checks.members.demands import MM
from jikeng.checks.result import Finding
from jikeng.records import Working
from jikeng.staged.analyse import follow
from jikeng.staged.notes import movement_at_dig, sprung_layers
from jikeng.standards import further
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    section, analysis = case.section, case.analysis
    reason = _not_applied(case)
    if reason is not None:
        yield further.SOFTER_M.not_applied(reason)
        return
    moved, stage = movement_at_dig(analysis)
    w = Working()
    moved = w.given("v", MM * max(moved, 0.0), "mm", Text("verdict.softer_m.moved"))
    vb = w.given("v_b", MM * analysis.vb, "mm", Text("verdict.softer_m.vb"))
    details = {}
    if moved > vb:
        after = follow(section.but(analysis=section.analysis.but(iterate_m=True)))
        outcome = Text("verdict.softer_m.no_end")
        if not (after.collapse or after.runaway):
            details = {"vb": after.vb, "displacement": after.max_displacement, "moment": after.max_moment}
            outcome = Text(
                "verdict.softer_m.iterated",
                vb=w.given("v_b2", MM * after.vb, "mm", Text("verdict.softer_m.vb_after")),
                moved_before=MM * analysis.max_displacement,
                moved_after=MM * after.max_displacement,
                moment_before=analysis.max_moment,
                moment_after=after.max_moment,
            )
        finding = Text("staged.beyond_vb", stage=stage, moved=moved, vb=round(vb, 2))
        reason = Text("verdict.two_reasons", first=finding, second=outcome)
    yield further.SOFTER_M.check(
        stage=stage,
        value=moved,
        relation="<=",
        limit=vb,
        unit="mm",
        reason=reason,
        working=w.steps,
        details=details,
    )


def _not_applied(case: Case) -> Text | None:
    section = case.section
    if case.analysis.collapse:
        return Text("verdict.skip.collapsed")
    if section.analysis.iterate_m:
        return Text("verdict.softer_m.is_iterated")
    if not any(layer.by_formula for _, layer in sprung_layers(section, case.states[0].floor.highest)):
        return Text("verdict.softer_m.is_given")
    return None
