"""Slip surfaces under a wall (4.2.3), and the face above it."""

from collections.abc import Iterator, Sequence
from functools import partial

from jikeng.checks.case import Case
from jikeng.checks.face import face_checks
from jikeng.checks.result import Finding
from jikeng.checks.slip import slip_checks
from jikeng.records import assumption
from jikeng.section.model import Section
from jikeng.section.sequence import states_of
from jikeng.section.stages import State
from jikeng.section.supports import Anchor, CappingBeam
from jikeng.stability.slips import wall_slip
from jikeng.stability.terrain import Block, Point
from jikeng.standards.requirement import Requirement


def checks(case: Case) -> Iterator[Finding]:
    yield from face_checks(case.section)
    for state in slip_states(case.section):
        yield from stage_checks(case.section, state)


def slip_states(section: Section) -> Iterator[State]:
    """The stages that can lower the factor: those that dig, move the water, or remove an anchor."""
    before = None
    for state in states_of(section):
        ground = (state.dig, state.water_outside, state.water_inside)
        released = any(isinstance(section.support_named(name), Anchor) for name in state.removed)
        if state.dig > section.wall.top and (ground != before or released):
            yield state
        before = ground


def stage_checks(
    section: Section,
    state: State,
    *,
    below: Sequence[Point] = (),
    blocks: Sequence[Block] = (),
    back: float = 0.0,
    requirement: Requirement | None = None,
) -> Iterator[Finding]:
    """One stage's critical surface, which needs no analysis. By default it passes under the toe."""
    assert section.wall.toe is not None
    find = partial(wall_slip, section, state, below or [(0.0, section.wall.toe)], blocks, back)
    requirement = requirement or section.edition.slip
    yield from slip_checks(section, find, requirement, section.stability.method, stage=state.number)
    yield assumption("slip.under_toe")
    if any(not isinstance(support, Anchor | CappingBeam) for support in section.support):
        yield assumption("slip.struts")
