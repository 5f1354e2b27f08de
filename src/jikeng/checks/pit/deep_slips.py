"""In soft ground, a slip runs out into a deeper floor that lies well clear of the wall or the face."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from jikeng.checks.families import double_row, gravity
from jikeng.checks.limits import judged
from jikeng.checks.overall import stage_checks
from jikeng.checks.result import Finding
from jikeng.checks.slip import slip_checks
from jikeng.checks.tier_grades import graded
from jikeng.project.records import SAME_LEVEL, Concern, DeeperFloor, Placement
from jikeng.records import Check
from jikeng.section.floor import InnerPit
from jikeng.section.model import Section
from jikeng.section.sequence import deepest_state
from jikeng.stability.face import lifts_of, rows_on_face
from jikeng.stability.slips import stepped_slip
from jikeng.standards.jgj120.basis import OPEN_SLOPE
from jikeng.standards.jgj120.nails import SLIP
from jikeng.words import Text

# A deeper floor within a slope of 1 in this from the foot of a cut face is a part of that face.
PART_OF_FACE = 2.0
_OF_WIDE_WALLS = {"gravity": gravity.slip_in, "double_row": double_row.slip_in}


def concerns_of(placement: Placement, section: Section, ground: float) -> Iterator[Concern]:
    """The first floor that fails speaks for the rest."""
    for floor, extra in _to_try(placement, section, ground):
        for check in judged(section, _checks_of(floor, extra, section)):
            if not check.passed:
                text = Text(
                    "project.concern.slides_into",
                    name=check.member,
                    depth=extra,
                    distance=floor.distance,
                    value=check.value,
                    limit=check.limit,
                )
                yield Concern("deeper_floor", text, decides=not check.advisory)
                return


def checks(placement: Placement, section: Section) -> Iterator[Check]:
    """The same slips, for design to meet."""
    if section.pit.ground_level is not None:
        for floor, extra in _to_try(placement, section, section.pit.ground_level):
            yield from _checks_of(floor, extra, section)


def _checks_of(floor: DeeperFloor, extra: float, section: Section) -> list[Check]:
    found = _slip_into(InnerPit.model_construct(depth=extra, distance=floor.distance), section)
    name = floor.name or Text("project.main_floor")
    return [replace(each, member=name) for each in found if isinstance(each, Check) and each.made]


def _to_try(placement: Placement, section: Section, ground: float) -> Iterator[tuple[DeeperFloor, float]]:
    """Each with its extra depth. Far off, only a broad floor can take a slip of that length."""
    bottom = section.pit.depth
    is_face = section.wall.is_cut_face
    near = placement.floors_in_reach(ground, bottom, None if is_face else section.wall.toe)
    for floor in placement.deeper_floors:
        extra = round(ground - floor.level - bottom, 9)
        is_broad = floor.breadth >= floor.distance
        if is_face:
            is_tried = (floor in near or is_broad) and floor.distance > PART_OF_FACE * extra
        else:
            # One that is near is an inner pit of the section itself.
            is_tried = is_broad and floor not in near
        if is_tried and extra > SAME_LEVEL:
            yield floor, extra


def _slip_into(inner_pit: InnerPit, section: Section) -> Iterator[Finding]:
    if section.wall.is_cut_face:
        lift = lifts_of(section)[-1]._replace(inner_pit=inner_pit)
        at_grade = graded(section, lift.dig)
        requirement = SLIP if rows_on_face(section) else OPEN_SLOPE
        yield from slip_checks(at_grade, partial(stepped_slip, at_grade, lift), requirement)
        return
    state = deepest_state(section)
    if section.wall.toe is not None and not state.rock_face:
        slip_in = _OF_WIDE_WALLS.get(section.wall.family, stage_checks)
        yield from slip_in(section, state._replace(inner_pit=inner_pit))
