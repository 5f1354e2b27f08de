"""Water lifts the floor wherever its cover is thinnest, which need not be at any section's wall."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import shapely

from jikeng.errors import InputError
from jikeng.project.boreholes import Borehole
from jikeng.project.nearest import CLOSE
from jikeng.project.placing import Surveyor
from jikeng.project.records import SAME_LEVEL, FarFloor, PitSection, SiteReport
from jikeng.project.site_report import layers_in
from jikeng.section.model import Section
from jikeng.section.quantities import Refusal
from jikeng.section.soils import Aquifer


def with_far_floors(
    surveyor: Surveyor, report: SiteReport, sections: Sequence[PitSection]
) -> list[PitSection]:
    """Each section on the plan learns which floors, besides its own, it must try for uplift."""
    tied = [(each, each.made, each.placement) for each in sections if each.made and each.placement]
    if not tied:
        return list(sections)
    unwalled = surveyor.floors_off([stretch for *_, placement in tied for stretch in placement.stretches])
    sealed = [
        (placed, section, aquifer)
        for placed, section, _ in tied
        for aquifer in section.aquifer
        if aquifer.bottom < _cutoff_toe(section) < math.inf
    ]
    leaking = frozenset(each for placed, *_ in tied for each in _permeable(placed, is_cut_off=False))
    walls = [surveyor.line_of(placement.stretches) for *_, placement in tied]
    inside: dict[int, list[Borehole]] = defaultdict(list)
    for borehole in report.boreholes:
        if borehole.log and borehole.position and surveyor.is_inside(borehole.position):
            nearest = int(shapely.distance(walls, shapely.Point(borehole.position)).argmin())
            inside[nearest].append(borehole)

    found = {}
    for number, (placed, section, _) in enumerate(tied):
        floors = [
            *_deeper(section, unwalled),
            *_at_boreholes(surveyor, report, placed, section, inside[number]),
        ]
        if leaking.intersection(_permeable(placed, is_cut_off=True)):
            floors.append(FarFloor("", section.pit.depth, is_own=True))
        floors = [floor._replace(leaking=leaking) for floor in floors]
        found[placed.index] = (*floors, *_sealed_elsewhere(section, sealed))
    return [replace(each, far_floors=found.get(each.index, ())) for each in sections]


def _deeper(section: Section, floors: Sequence[tuple[str, float]]) -> Iterator[FarFloor]:
    """One for each level, the lowest first."""
    ground = section.pit.ground_level
    if ground is None:
        return
    for level, name in sorted({level: name for name, level in floors}.items()):
        if ground - level > section.pit.depth + SAME_LEVEL:
            yield FarFloor(name, round(ground - level, 9))


def _cutoff_toe(section: Section) -> float:
    if section.water is not None and section.water.cutoff_toe is not None:
        return section.water.cutoff_toe
    if section.wall.has_gaps or section.wall.is_cut_face:
        return 0.0
    # A toe that design has yet to find shows no gap.
    return section.wall.toe or math.inf


def _permeable(placed: PitSection, *, is_cut_off: bool) -> Iterator[tuple[str | None, str]]:
    """The strata that its cut-off passes right through, or those that it does not, in any borehole."""
    for case in placed.cases:
        with suppress(InputError):
            toe = _cutoff_toe(case.section)
            # Of a stratum that comes twice in a log, the upper part is the one under the floor.
            feet = {
                (layer.soil.number, layer.soil.name): layer.bottom
                for layer in reversed(case.section.layers)
                if layer.soil.is_permeable and layer.bottom > case.section.pit.depth
            }
            yield from (stratum for stratum, foot in feet.items() if (foot < toe) == is_cut_off)


def _sealed_elsewhere(
    section: Section, sealed: Sequence[tuple[PitSection, Section, Aquifer]]
) -> Iterator[FarFloor]:
    """A cut-off keeps an aquifer from another section's floor only if it goes all round the pit.

    Aquifers that overlap in level are one. Its roof and its head are those under that floor.
    """
    for own in section.aquifer:
        floors = []
        for other, its, theirs in sealed:
            above = ground_above(section, its)
            depth = round(its.pit.depth + above, 9)
            top = theirs.top + above
            level = theirs.level_under_pit + above
            head = max(top, depth) - level
            if its is not section and top < own.bottom and own.top < theirs.bottom + above and head > 0:
                floor = FarFloor(other.name, depth, sealed=own.but(top=top, level_inside=level))
                floors.append(((top - depth) / head, floor))
        if floors:
            yield min(floors, key=lambda each: each[0])[1]


def ground_above(section: Section, other: Section) -> float:
    """How much higher its ground is than the other's. Without levels, they are taken to be alike."""
    if section.pit.ground_level is None or other.pit.ground_level is None:
        return 0.0
    return section.pit.ground_level - other.pit.ground_level


def _at_boreholes(
    surveyor: Surveyor,
    report: SiteReport,
    placed: PitSection,
    section: Section,
    boreholes: Sequence[Borehole],
) -> Iterator[FarFloor]:
    """The lowest floor close to each, in its own log."""
    ground = section.pit.ground_level
    for borehole in boreholes:
        assert borehole.position is not None
        name, depth = "", section.pit.depth
        lowest = surveyor.lowest_floor_near(borehole.position, CLOSE)
        if lowest is not None and ground is not None:
            name, depth = lowest[0], round(ground - lowest[1], 9)
        is_taken = any(case.borehole == borehole.name for case in placed.cases)
        if depth <= 0 or (is_taken and depth <= section.pit.depth + SAME_LEVEL):
            continue
        # All above the floor is dug away, so it does not matter what fills the ground up to its level.
        ties = placed.ties.but(made_ground=borehole.log[0].stratum, ground_is_cut=True)
        with suppress(Refusal):
            layers, _ = layers_in(report, borehole, ground, ties)
            soil = tuple(report.strata[index].but(thickness=thickness) for index, thickness in layers)
            yield FarFloor(name, depth, borehole.name, soil)
