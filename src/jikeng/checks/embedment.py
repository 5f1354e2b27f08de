"""Embedment: stability against rotation (4.2.1, 4.2.2) and the least length (4.2.7)."""

from collections.abc import Iterator
from dataclasses import replace

from jikeng.checks.case import Case
from jikeng.checks.result import Finding
from jikeng.ground.pressures import Pressures, pressures_of
from jikeng.ground.thrusts import NO_MOMENT, resultant
from jikeng.records import Check, Working, warning
from jikeng.section.model import Section
from jikeng.section.sequence import support_levels
from jikeng.section.stages import State
from jikeng.standards import further, jgj120_99
from jikeng.standards.jgj120.embedment import FACTORS, embedment_factor
from jikeng.standards.requirement import Requirement
from jikeng.words import Text


def checks(case: Case) -> Iterator[Finding]:
    section = case.section
    edition = section.edition
    for state, ground in case.grounds:
        levels = support_levels(section, state)
        if len(levels) < 2:
            yield from rotation(section, ground, levels[0] if levels else None, state.number)
            if case.analysis.reaction_share < 1:
                yield warning("check.embedment.narrow", share=case.analysis.reaction_share)
        else:
            yield edition.one_support.not_applied(Text("verdict.skip.several_levels"), state.number)
        if levels and ground.active.moment(levels[0]) < NO_MOMENT:
            yield from _over_support(section, state, ground, levels[0])
        if state.dig > 0:
            ratio = edition.embedment_ratios[min(len(levels), 2)]
            yield least_embedment(edition.least_embedment, state.dig, case.toe, ratio, state.number)


def rotation(section: Section, ground: Pressures, support: float | None, stage: int) -> Iterator[Finding]:
    """Ke of a cantilever, or of a wall with a single ``support`` at that depth."""
    edition = section.edition
    requirement = edition.cantilever if support is None else edition.one_support
    pivot = ground.bottom
    sense = -1
    if support is not None and edition.turns_about_support:
        pivot = support
        sense = 1
    w = Working()
    _, passive = resultant(w, "p", ground.passive, pivot, sense)
    driving, active = resultant(w, "a", ground.active, pivot, sense)
    if ground.active.force() < NO_MOMENT:
        yield requirement.not_applied(Text("verdict.skip.unloaded"), stage)
        return
    if driving < NO_MOMENT:
        yield requirement.not_applied(Text("verdict.skip.load_above_support"), stage)
        yield warning("check.embedment.reversed", stage=stage)
        return

    label = Text("check.embedment.factor")
    if support is not None and not edition.turns_about_support:
        _hinge_force(w, ground, support)
        factor = w.apply("K_e", jgj120_99.supported_factor, "", label)
    else:
        assert requirement.clause is not None
        factor = w.apply("K_e", replace(embedment_factor, clause=requirement.clause), "", label)
    yield requirement.check(
        stage=stage,
        value=factor,
        limit=requirement.limit(section.grade),
        working=w.steps,
        tables=(active, passive),
        details={"pivot": pivot, "active": ground.active.force(), "passive": ground.passive.force()},
    )


def _hinge_force(w: Working, ground: Pressures, support: float) -> None:
    """The support's force, with a hinge where the net pressure first falls to zero below the dig."""
    zero = ground.dig
    stretch = next(ground.net.between(ground.dig, ground.bottom).positive_stretches(), None)
    if stretch and stretch[0] <= ground.dig:
        zero = stretch[1]
    w.given("M_c", -ground.net.moment(zero, bottom=zero), "kN·m/m", Text("check.embedment.hinge"))
    arm = w.given("h_c", zero - support, "m", Text("check.embedment.hinge_arm"))
    if arm > 0:
        w.apply("T_c", jgj120_99.hinge_force, "kN/m", Text("check.embedment.force"))
    else:
        w.given("T_c", 0.0, "kN/m", Text("check.embedment.force"))
    w.given("h_T", ground.bottom - support, "m", Text("check.embedment.support_arm"))


def _over_support(section: Section, state: State, ground: Pressures, support: float) -> Iterator[Check]:
    """Where the load lies above the highest support, the toe kicks back into the retained soil.

    The code has no clause for it, and its linear springs would hold the toe by pulling on it.
    """
    above = -ground.active.moment(support, bottom=support)
    if above < NO_MOMENT:
        return
    front = ground.front.active.moment(support, top=support)
    # A surcharge loads the head, and may not be counted on to hold the toe.
    bare = pressures_of(section.with_loads(()), [state], ground.bottom)[0]
    behind = bare.behind.passive.moment(support, top=support)
    w = Working()
    w.given("M_a", above, "kN·m/m", Text("check.embedment.above"))
    w.given("M_f", front, "kN·m/m", Text("check.embedment.in_front"))
    w.given("M_p", behind, "kN·m/m", Text("check.embedment.behind"))
    factor = w.step("K_e", "M_p/(M_a + M_f)", behind / (above + front), "", Text("check.embedment.factor"))
    yield further.TOE_KICKS_BACK.check(
        stage=state.number,
        value=factor,
        limit=FACTORS.of(section.grade),
        working=w.steps,
        details={"pivot": support},
    )


def least_embedment(requirement: Requirement, dig: float, toe: float, ratio: float, stage: int) -> Check:
    w = Working()
    w.given("h", dig, "m", Text("check.dig"))
    w.given("l_d", toe - dig, "m", Text("check.embedded"))
    label = Text("check.min_embedment.limit")
    limit = w.step("l_dmin", f"{ratio}*h", ratio * dig, "m", label, requirement.clause)
    return requirement.check(stage=stage, value=toe - dig, limit=limit, unit="m", working=w.steps)
