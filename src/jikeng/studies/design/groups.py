"""The checks of each family of wall, in groups that can be made one at a time.

A check that no group holds is still met: it shows in the last whole check, and ``whole`` is then watched.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from jikeng.checks import (
    anchors,
    embedment,
    face,
    heave,
    heave_circle,
    kranz,
    members,
    nails,
    overall,
    seepage,
    site_rules,
)
from jikeng.checks.case import Case, case_of
from jikeng.checks.details import capping, curtain, seal
from jikeng.checks.families import embedded, family_of, gravity
from jikeng.checks.members.wall import wall_checks
from jikeng.checks.result import Finding
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.sequence import states_of
from jikeng.section.stages import State
from jikeng.section.supports import Anchor
from jikeng.stability.face import lifts_of
from jikeng.stability.kranz import load_cases
from jikeng.staged.results import Analysis
from jikeng.standards.jgj120.nails import SLIP_ABOVE_WALL
from jikeng.studies.design.aims import movement_checks
from jikeng.studies.design.dimensions import REACH, Dimension
from jikeng.studies.design.views import Findings, Make, View

# The work of one search for a slip surface, and of a family's other checks in one stage.
SLIP_WORK = 20.0
_STAGE_WORK = 0.2
_BAR_WORK = 3.0
# Kranz's blocks grow with the square of the rows of anchors.
_KRANZ_WORK = 1.3


class Group(NamedTuple):
    """``work`` is roughly what it takes to make, in ms. It is counted, not timed, so results repeat.

    ``reads`` tells the sizes that can move it, where it is known that others cannot.
    """

    make: Make
    work: float
    analysed: bool = False
    both_models: bool = False
    chooses_bars: bool = False
    reads: Callable[[Dimension], bool] | None = None


class Groups(NamedTuple):
    """``ground`` depend on the toe alone. ``rows`` are those of the anchors and nails."""

    quick: list[Group]
    slow: list[Group]
    ground: list[Group]
    rows: list[Group]

    @property
    def every(self) -> list[Group]:
        return [*self.quick, *self.slow]


def groups_of_bars(groups: Groups) -> list[Group]:
    """Those that choose bars. Where ``whole`` has been added to others, it would repeat them."""
    choosing = [group for group in groups.every if group.chooses_bars]
    own = [group for group in choosing if group.make is not _everything]
    return own or [group for group in choosing if group in groups.quick]


def whole(section: Section) -> Group:
    """Every check of the section, but for the slips of a face above its wall."""
    slips = len(lifts_of(section))
    if not section.wall.is_cut_face:
        slips += len(list(overall.slip_states(section)))
    return Group(_everything, SLIP_WORK * (slips + 4) + _kranz_work(section), chooses_bars=True)


def _kranz_work(section: Section) -> float:
    rows = sum(isinstance(support, Anchor) for support in section.support)
    return _KRANZ_WORK * rows**2 * len(load_cases(section.loads))


def _everything(view: View) -> Iterator[Finding]:
    outcome = family_of(view.section).run(view.section)
    yield from site_rules.checks(view.section)
    yield from (found for found in outcome.findings if not is_above_wall(view.section, found))
    yield from movement_checks(view.section, outcome.analysis, outcome.back_row)


def is_above_wall(section: Section, found: Finding) -> bool:
    """Whether it is the slip of a lift that is dug before the wall holds anything."""
    if not isinstance(found, Check) or found.id != SLIP_ABOVE_WALL.id or section.wall.is_cut_face:
        return False
    return any(found.member == lift.name for lift in lifts_of(section))


def face_groups(section: Section) -> Groups:
    rows = []
    if section.nail:
        rows.append(Group(lambda view: nails.row_checks(view.section), 2.0, chooses_bars=True))
    return Groups(rows, [lift_group(lift) for lift in lifts_of(section)], [], rows)


def lift_group(lift: State) -> Group:
    return Group(lambda view: face.lift_checks(view.section, lift), SLIP_WORK, reads=partial(_crosses, lift))


def _crosses(state: State, dimension: Dimension) -> bool:
    """Whether a size can move the slip surfaces of this stage."""
    if dimension.member is None:
        return True
    return dimension.member in state.supports and dimension.key in (*REACH, "length", "strands", "bar")


def wall_groups(section: Section, thorough: bool = False) -> Groups:
    """With the slips into any deeper floors that a project's plan has."""
    groups = _own_groups(section, thorough)
    far_slips = section.design.far_slips
    if far_slips is not None:
        groups.slow.append(Group(lambda view: far_slips(view.section), SLIP_WORK))
    return groups


def _own_groups(section: Section, thorough: bool) -> Groups:
    """Of an embedded wall, all but the checks of the face above it, which its sizes do not move.

    The slips of the earlier stages seldom govern, so they too are left to a search that is ``thorough``.
    """
    if section.wall.is_cut_face:
        groups = face_groups(section)
        if thorough:
            groups.slow.append(whole(section))
        return groups
    if section.wall.family == "gravity":
        block = Group(lambda view: gravity.on_pressures(view.section), 4.0)
        return Groups([block], [whole(section)], [], [block])
    if section.wall.family != "embedded":
        everything = whole(section)
        return Groups([everything], [], [], [everything])
    stages = len(states_of(section))
    apart = (overall.checks, heave_circle.checks, kranz.checks, members.checks, capping.checks)
    quick = {each: _on_case(each, stages * _STAGE_WORK) for each in embedded.GROUPS if each not in apart}
    movement = _on_case(_usual_movement, 0.0)._replace(both_models=True)
    wall = _on_case(_wall, _BAR_WORK)._replace(both_models=True, chooses_bars=True)
    held = _on_case(_supports, _BAR_WORK * len(section.support))._replace(both_models=True, chooses_bars=True)

    circles = Group(lambda view: heave_circle.circle_checks(view.section), SLIP_WORK / 2, reads=_is_walls)
    slips = [_slip_group(state) for state in overall.slip_states(section)]
    blocks = _on_case(kranz.checks, _kranz_work(section))
    slow = [*slips[-1:], circles, blocks, held]
    if thorough:
        slow += [*reversed(slips[:-1]), whole(section)]
    ground = [Group(_ground, 6 * stages * _STAGE_WORK), circles]
    jets = []
    if section.water and section.water.cutoff and section.water.cutoff.kind == "jet_between_piles":
        # The piles are part of this curtain, so their toe and their gaps bear on it.
        jets.append(Group(_cutoff, _STAGE_WORK, reads=_is_walls))
    return Groups([*jets, *quick.values(), movement, wall], slow, [*jets, *ground], [quick[anchors.checks]])


def _cutoff(view: View) -> Iterator[Finding]:
    yield from curtain.checks(view.section)
    yield from seal.checks(view.section)


def _on_case(checks: Callable[[Case], Findings], work: float) -> Group:
    both_models = checks in embedded.ON_ANALYSIS
    return Group(lambda view: checks(view.case), work, analysed=True, both_models=both_models)


def _slip_group(state: State) -> Group:
    reads = partial(_crosses, state)
    return Group(lambda view: overall.stage_checks(view.section, state), SLIP_WORK, reads=reads)


def _is_walls(dimension: Dimension) -> bool:
    return dimension.member is None


def _usual_movement(case: Case) -> Findings:
    return movement_checks(case.section, case.analysis)


def _wall(case: Case) -> Iterator[Finding]:
    if case.analysis.stages:
        yield from case.over_all_stages(wall_checks(case))


def _supports(case: Case) -> Iterator[Finding]:
    if case.analysis.stages:
        yield from case.over_all_stages(members.support_checks(case.section, case.analysis))
        yield from capping.checks(case)


def _ground(view: View) -> Iterator[Finding]:
    """These read the pressures only, so the wall need not be analysed."""
    case = case_of(view.section, Analysis((), 0.0, 1.0, {}, 0))
    for group in (embedment, heave, seepage):
        yield from group.checks(case)
