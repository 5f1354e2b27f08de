"""Gravity cement-soil walls (chapter 6)."""

from collections.abc import Iterator

from jikeng.checks import near_boundary
from jikeng.checks.advisory import near_load, tension_zone
from jikeng.checks.conventions import ground_notes
from jikeng.checks.embedment import least_embedment
from jikeng.checks.face import face_checks
from jikeng.checks.families import Outcome
from jikeng.checks.floor import floor_checks
from jikeng.checks.gravity_stress import stress_checks
from jikeng.checks.heave import heave_checks
from jikeng.checks.items import Item
from jikeng.checks.movement import not_computed
from jikeng.checks.overall import slip_states, stage_checks
from jikeng.checks.overturning import base_water, block_sliding, in_every_stage, overturning
from jikeng.checks.result import Finding, Result
from jikeng.checks.seepage import seepage_checks
from jikeng.ground.cover import depth_behind
from jikeng.ground.pressures import Pressures, pressures_of
from jikeng.ground.strata import softness
from jikeng.records import Working, assumption, warning
from jikeng.section.gravity import GravityWall
from jikeng.section.model import Section
from jikeng.section.sequence import deepest_state, states_of
from jikeng.section.stages import State
from jikeng.stability.terrain import Block
from jikeng.standards.jgj120 import gravity
from jikeng.words import Text

# The block ends this far above the toe, so that a plane along its base lies in the soil, m.
_SOLE = 1e-4


def analyse(section: Section) -> None:
    return None


def run(section: Section) -> Outcome:
    wall = section.wall
    states = states_of(section)
    assert isinstance(wall, GravityWall) and wall.toe is not None
    pressures = pressures_of(section, states, wall.toe)
    findings = [*ground_notes(section, states, pressures), *on_pressures(section)]
    findings += _slips(section)
    findings += near_boundary.checks(section, list(findings), _on_base)
    findings += face_checks(section)
    findings += floor_checks(section, states)
    findings += seepage_checks(section, states, wall.toe)
    findings += _proportions(section, wall, wall.toe)
    findings += not_computed(section, Text("gravity.no_displacement"))
    return Outcome(findings, states, pressures)


def _slips(section: Section) -> Iterator[Finding]:
    for state in slip_states(section):
        yield from slip_in(section, state)


def slip_in(section: Section, state: State) -> Iterator[Finding]:
    wall = section.wall
    assert isinstance(wall, GravityWall) and wall.toe is not None
    # Circles pass under both corners, so the wall gives them its weight and no strength.
    corners = [(0.0, wall.toe), (wall.back, wall.toe)]
    block = Block(wall.top, wall.toe - _SOLE, wall.gamma, 0.0, 0.0, 0.0, wall.back)
    return stage_checks(
        section, state, below=corners, blocks=[block], back=wall.back, requirement=gravity.SLIP
    )


def _on_base(section: Section) -> Iterator[Finding]:
    yield from in_every_stage(section, _balance)
    yield from _slips(section)


def _balance(section: Section, state: State, ground: Pressures) -> Iterator[Finding]:
    wall = section.wall
    assert isinstance(wall, GravityWall)
    yield _sliding(section, wall, state, ground)
    yield _overturning(section, wall, state, ground)


def on_pressures(section: Section) -> Iterator[Finding]:
    wall = section.wall
    states = states_of(section)
    assert isinstance(wall, GravityWall) and wall.toe is not None
    yield from in_every_stage(section, _balance)
    for state, ground in zip(states, pressures_of(section, states, wall.toe), strict=True):
        yield from stress_checks(section, wall, ground, state.number)
    yield from heave_checks(section, [state for state in states if state.floor.lowest], wall.toe)


def advise(section: Section, outcome: Outcome) -> Iterator[Finding]:
    yield from tension_zone.checks(section, outcome.states, outcome.pressures, analyse)
    yield from near_load.checks(section, outcome.findings, on_pressures)


def quantities(result: Result) -> Iterator[Item]:
    wall = result.section.wall
    assert isinstance(wall, GravityWall) and wall.toe is not None
    yield Item(
        "cement_soil", Text("quantities.wall"), wall.replacement * wall.breadth * (wall.toe - wall.top)
    )


def _weight(w: Working, wall: GravityWall, toe: float) -> None:
    gamma = w.given("gamma_cs", wall.gamma, "kN/m3", Text("gravity.gamma"))
    width = w.given("B", wall.breadth, "m", Text("gravity.width"))
    height = w.given("H", toe - wall.top, "m", Text("gravity.height"))
    w.step("G", "gamma_cs*B*H", gamma * width * height, "kN/m", Text("gravity.weight"))


def _sliding(section: Section, wall: GravityWall, state: State, ground: Pressures) -> Finding:
    w = Working()
    _weight(w, wall, ground.bottom)
    return block_sliding(gravity.SLIDING, gravity.sliding_factor, w, section, state, ground)


def _overturning(section: Section, wall: GravityWall, state: State, ground: Pressures) -> Finding:
    w = Working()
    _weight(w, wall, ground.bottom)
    base_water(w, section, state, ground.bottom)
    w.apply("M_G", gravity.restoring_moment, "kN·m/m", Text("gravity.restoring"))
    return overturning(gravity.OVERTURNING, "K_ov", w, ground, section.grade, state.number)


def _proportions(section: Section, wall: GravityWall, toe: float) -> Iterator[Finding]:
    depth = depth_behind(section, deepest_state(section))
    stage = deepest_state(section).number
    soft = softness(section, wall.top, toe)
    if depth > gravity.DEEPEST:
        yield warning("gravity.too_deep", deepest=gravity.DEEPEST)
    if wall.replacement < 1:
        yield assumption("gravity.lattice", ratio=wall.replacement)
        if wall.replacement < gravity.REPLACEMENT_RATIO[soft]:
            yield warning("gravity.sparse", least=gravity.REPLACEMENT_RATIO[soft])
    embedment = gravity.EMBEDMENT_RATIO[soft]
    width = gravity.WIDTH_RATIO[soft]
    if embedment is None or width is None:
        yield gravity.LEAST_EMBEDMENT.not_applied(Text("verdict.skip.no_soft_beside_wall"))
        yield gravity.LEAST_WIDTH.not_applied(Text("verdict.skip.no_soft_beside_wall"))
        return
    yield least_embedment(gravity.LEAST_EMBEDMENT, section, deepest_state(section), embedment)
    w = Working()
    w.given("h", depth, "m", Text("check.dig"))
    w.given("B", wall.breadth, "m", Text("gravity.width"))
    label = Text("gravity.min_width")
    least = w.step("B_min", f"{width}*h", width * depth, "m", label, gravity.LEAST_WIDTH.clause)
    yield gravity.LEAST_WIDTH.check(stage=stage, value=wall.breadth, limit=least, unit="m", working=w.steps)
