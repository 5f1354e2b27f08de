"""Water lifts the floor wherever its cover is thinnest, which need not be at any section's wall."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import shapely

from jikeng.project.boreholes import Borehole
from jikeng.project.nearest import CLOSE
from jikeng.project.placing import Surveyor
from jikeng.project.records import SAME_LEVEL, FarFloor, PitSection, SiteReport
from jikeng.project.site_report import layers_in
from jikeng.section.model import Section
from jikeng.section.quantities import Refusal


def with_far_floors(
    surveyor: Surveyor, report: SiteReport, sections: Sequence[PitSection]
) -> list[PitSection]:
    """Each section on the plan learns which floors, besides its own, it must try for uplift."""
    tied = [(each, each.made, each.placement) for each in sections if each.made and each.placement]
    if not tied:
        return list(sections)
    unwalled = surveyor.floors_off([stretch for *_, placement in tied for stretch in placement.stretches])
    sealed = [(placed, section) for placed, section, _ in tied if _cuts_off_aquifer(section)]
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
            *_sealed_elsewhere(placed, section, sealed),
            *_at_boreholes(surveyor, report, placed, section, inside[number]),
        ]
        found[placed.index] = tuple(floors)
    return [replace(each, far_floors=found.get(each.index, ())) for each in sections]


def _deeper(section: Section, floors: Sequence[tuple[str, float]]) -> Iterator[FarFloor]:
    """One for each level, the lowest first."""
    ground = section.pit.ground_level
    if ground is None:
        return
    for level, name in sorted({level: name for name, level in floors}.items()):
        if ground - level > section.pit.depth + SAME_LEVEL:
            yield FarFloor(name, round(ground - level, 9))


def _cuts_off_aquifer(section: Section) -> bool:
    toe = None if section.wall.has_gaps else section.wall.toe
    if section.water is not None and section.water.cutoff_toe is not None:
        toe = section.water.cutoff_toe
    return toe is not None and any(aquifer.bottom < toe for aquifer in section.aquifer)


def _sealed_elsewhere(
    placed: PitSection, section: Section, sealed: Sequence[tuple[PitSection, Section]]
) -> Iterator[FarFloor]:
    """A cut-off keeps an aquifer from a deeper section's floor only if it goes all round the pit."""
    floors = []
    for other, its in sealed:
        if other.cases[0].data.get("aquifer") != placed.cases[0].data.get("aquifer"):
            continue
        depth = round(its.pit.depth + ground_above(section, its), 9)
        if depth > section.pit.depth + SAME_LEVEL:
            floors.append(FarFloor(other.name, depth, is_sealed=True))
    if floors:
        yield max(floors, key=lambda floor: floor.depth)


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
