"""Nailed walls and open slopes: a cut face with no wall to analyse."""

from collections.abc import Iterable, Iterator

from jikeng.checks import nails
from jikeng.checks.advisory import near_load
from jikeng.checks.face import face_checks
from jikeng.checks.families import Outcome
from jikeng.checks.items import Item
from jikeng.checks.movement import not_computed
from jikeng.checks.result import Finding, Result
from jikeng.checks.seepage import seepage_checks
from jikeng.records import assumption
from jikeng.section.model import Section
from jikeng.section.nails import NailedWall
from jikeng.section.stages import State
from jikeng.stability.face import lifts_of
from jikeng.words import Text


def analyse(section: Section) -> None:
    return None


def quantities(result: Result) -> Iterable[Item]:
    return ()


def run(section: Section) -> Outcome:
    lifts = lifts_of(section)
    movement = not_computed(section, Text("nails.no_displacement"))
    return Outcome([*face_checks(section), *_water(section, lifts), *movement], lifts)


def advise(section: Section, outcome: Outcome) -> Iterator[Finding]:
    return near_load.checks(section, outcome.findings, _on_pressures)


def _on_pressures(section: Section) -> Iterator[Finding]:
    if section.nail:
        yield from nails.row_checks(section)


def _water(section: Section, lifts: list[State]) -> Iterator[Finding]:
    """5.1.3. Without a cut-off, water comes in at the foot of the face."""
    wall = section.wall
    sealed = isinstance(wall, NailedWall) and wall.piles is not None and wall.piles.kind == "cement_soil"
    yield from seepage_checks(section, lifts[-1:], wall.toe if sealed and wall.toe else section.pit.depth)
    if section.water:
        yield assumption("convention.water", gamma_w=section.gamma_w, below_dig=section.water.below_dig)
    elif not section.aquifer:
        yield assumption("convention.dry")
