"""Walings, as beams in plan between their supports (4.7.11, 4.9.5)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from jikeng.checks.members.demands import Demand, Labelled, Member
from jikeng.checks.members.detailing import Rule, detailing, shall, should
from jikeng.checks.members.rectangle import Rectangle, concrete_beam
from jikeng.checks.members.steel import plate_rules, steel_beam, steel_of, web_stress
from jikeng.records import Check, Note, Step
from jikeng.section.supports import Anchor, CappingBeam, Prop, Waling
from jikeng.section.wall_base import WallBase
from jikeng.standards.materials import CONCRETE

# Over three equal spans or more, then in a simple span: the greatest moment and shear under a uniform load,
# as shares of q·l² and q·l.
_UNIFORM = {True: (3 / 28, 17 / 28), False: (1 / 8, 1 / 2)}
# Under point loads b apart: what the moment may gain, as a share of q·b², and the shear as one of q·l.
_POINT = {True: (0.075, 37 / 56), False: (1 / 8, 1 / 2)}
# Where the loads are out of step with the supports, one comes beside a support and adds this much of q·b.
_BESIDE = 0.6


class Forces(NamedTuple):
    """Mk and Vk on one member. ``shear_span`` is from a support to the first point load, if there is one."""

    stage: int | None
    span: float
    moment: float
    shear: float
    steps: tuple[Step, ...]
    shear_span: float | None = None


def waling_forces(
    load: float, spacing: float, continuous: bool, piles: float | None, stage: int | None = None
) -> Forces:
    """Under ``load`` in kN/m, against a continuous wall or against ``piles`` at that spacing.

    The sparser of the piles and the supports hold the waling, and the others are point loads on it.
    """
    w, (k_moment, k_shear) = Labelled(), _UNIFORM[continuous]
    w.given("q_k", load, "kN/m", "line_load")
    span = w.given("l", max(spacing, piles or 0.0), "m")
    w.given("k_M", k_moment)
    if piles is None:
        w.given("k_Q", k_shear)
        moment = w.step("M_k", "k_M * q_k * l**2", k_moment * load * span**2, "kN·m")
        shear = w.step("V_k", "k_Q * q_k * l", k_shear * load * span, "kN")
        return Forces(stage, span, moment, shear, w.steps)
    apart = w.given("b_p", min(spacing, piles), "m")
    moment = load * (k_moment * span**2 + w.given("k_P", _POINT[continuous][0]) * apart**2)
    w.step("M_k", "q_k * (k_M * l**2 + k_P * b_p**2)", moment, "kN·m")
    if abs(span / apart - round(span / apart)) < 1e-3:
        shear = w.step("V_k", "k_Q * q_k * l", w.given("k_Q", _POINT[continuous][1]) * load * span, "kN")
        return Forces(stage, span, moment, shear, w.steps, apart / 2 if span < 1.5 * apart else apart)
    shear = load * (w.given("k_Q", k_shear) * span + _BESIDE * apart)
    w.step("V_k", f"q_k * (k_Q * l + {_BESIDE} * b_p)", shear, "kN")
    return Forces(stage, span, moment, shear, w.steps, min(apart, span / 2))


def beam_checks(
    member: Member, beam: Waling | CappingBeam, bent: Forces, sheared: Forces, rules: list[Rule]
) -> Iterator[Check | Note]:
    """``bent`` has the greatest moment, and ``sheared`` the greatest shear."""
    demands = [Demand(forces.stage, 0.0, forces.moment, forces.shear) for forces in (bent, sheared)]
    found: list[Check | Note]
    if beam.section is not None:
        found = [*steel_beam(member, beam.section, beam.steel, demands, "waling")]
        if beam.section.form != "pipe":
            stresses = (
                web_stress(member, beam.section, beam.steel, each, "waling")
                for each in dict.fromkeys(demands)
            )
            found.append(max(stresses, key=lambda check: check.value or 0.0))
        plates = plate_rules(beam.section, steel_of(beam.section, beam.steel))
        found += detailing(member.name, "4.9.16", [*rules, *plates])
    else:
        assert beam.width and beam.height and beam.concrete
        shape, bars = Rectangle(beam.height, beam.width, beam.concrete), beam.reinforcement
        found = [
            *concrete_beam(member, shape, bars, demands, bent.span, rules=rules, shear_span=bent.shear_span)
        ]
    for each in found:
        if isinstance(each, Check) and each.working:
            rest = (step for step in each.working if step.symbol not in ("M_k", "V_k"))
            # The two may be of one stage, so the check's own forces tell which it took.
            taken = {step.symbol: step.result for step in each.working}
            is_bent = (taken.get("M_k", bent.moment), taken.get("V_k", bent.shear)) == (
                bent.moment,
                bent.shear,
            )
            each = replace(each, working=(*(bent if is_bent else sheared).steps, *rest))
        yield each


def waling_checks(
    member: Member, wall: WallBase, support: Anchor | Prop, waling: Waling, stage: int | None, load: float
) -> Iterator[Check | Note]:
    span, rules, strutted = support.spacing, [], isinstance(support, Prop)
    if strutted:
        rules.append(should("waling_span", "4.9.11", span, "≤", 9 if waling.section is None else 4, "m"))
    if waling.section is None and waling.concrete and waling.width and waling.height:
        grade = CONCRETE[waling.concrete].grade
        rules.append(
            Rule("concrete", "4.9.13" if strutted else "4.7.14", grade, "≥", 25, "MPa", not strutted)
        )
        if isinstance(support, Prop):
            rules.append(should("waling_width", "4.9.13", waling.width, "≥", span / 10))
            if support.section is None and support.height:
                rules.append(shall("waling_height", "4.9.13", waling.height, "≥", support.height))
    piles = wall.load_width if wall.per_pile else None
    forces = waling_forces(load / waling.count, span, waling.continuous, piles, stage)
    yield from beam_checks(member, waling, forces, forces, rules)
