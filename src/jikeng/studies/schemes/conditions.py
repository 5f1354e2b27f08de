"""What rules a scheme out, or speaks against it, apart from its checks."""

from collections.abc import Iterator, Sequence

from jikeng.checks.face_advice import is_in_wedge
from jikeng.checks.pit.land import head_of
from jikeng.checks.result import Result
from jikeng.ground.strata import layers_between
from jikeng.section import kinds
from jikeng.section.model import Section
from jikeng.section.nails import Nail, nail_names
from jikeng.section.supports import Anchor
from jikeng.stability.site import bonds
from jikeng.standards.angles import cos, tan
from jikeng.standards.jgj120 import basis, nails
from jikeng.standards.jgj120.anchors import SHORTEST_BOND, SHORTEST_FREE_LENGTH
from jikeng.studies.schemes.drafting import crest_of, shape_of
from jikeng.studies.schemes.layouts import FACES, Layout, Obstacle, Room
from jikeng.words import Text

# Drawings give a boundary to the centimetre.
_TOLERANCE = 0.01
# An anchor or a nail keeps this far from a pipe, and this far below a foundation, m.
_CLEARANCE = 0.5
# The warnings of a check that come from table 3.3.2.
_TABLE_WARNINGS = ("nails.wet_face", "nails.soft", "nails.too_deep")


def against_type(scheme: str, sections: Sequence[Section], unchecked: Sequence[str]) -> Iterator[Text]:
    """Why no slope or nailed face can serve. ``sections`` are the section in each borehole, as it stands."""
    if scheme not in FACES:
        return
    section = sections[0]
    severest = basis.SEVEREST_GRADE[scheme]
    if section.grade < severest:
        yield Text("schemes.why.grade", severest=severest, grade=section.grade)
    if scheme == "soil_nails":
        yield from _ground_for_nails(sections)
    if _movement_is_limited(section):
        yield Text("schemes.why.movement")
    limited = [each.name for each in section.neighbour if each.settlement_limit or each.tilt_limit]
    limited = [name for name in limited if name not in unchecked]
    if limited:
        yield Text("schemes.why.neighbour_movement", names=limited)


def _ground_for_nails(sections: Sequence[Section]) -> Iterator[Text]:
    """Table 3.3.2."""
    depth = sections[0].pit.depth
    layers = [layer for section in sections for layer in layers_between(section, 0.0, depth + 0.01)]
    soft = dict.fromkeys(layer.soil.name for layer in layers if layer.soil.is_known_soft)
    if soft:
        yield Text("nails.soft", layers=list(soft))
    deepest = nails.greatest_depth(anchored=False, piled=False, soft=False)
    if depth > deepest:
        yield Text("nails.too_deep", height=depth, deepest=deepest)


def _movement_is_limited(section: Section) -> bool:
    overridden = any(each.check in ("displacement", "settlement") and each.limit for each in section.override)
    return overridden or section.pit.displacement_limit is not None or section.settlement.limit is not None


def lacking(scheme: str, sections: Sequence[Section], room: Room, has_inner_pit: bool) -> Iterator[Text]:
    """Why the scheme cannot be tried. An inner pit that comes from a plan is judged by the project."""
    if scheme in FACES and has_inner_pit:
        yield Text("schemes.lacks.inner_pit")
    if scheme == "strutted" and room.width is None:
        yield Text("schemes.lacks.width")
    if scheme == "soil_nails" and (soils := _without("qsk_nail", sections, room.depth)):
        yield Text("nails.no_bond", soils=soils)
    if scheme == "double_row" and (soils := _without("es", sections, room.depth + 0.5)):
        yield Text("schemes.lacks.es", soils=soils)
    if scheme == "anchored" and any(all(soil.qsk is None for soil in each.soil) for each in sections):
        yield Text("schemes.lacks.any_qsk")


def _without(key: str, sections: Sequence[Section], depth: float) -> list[str]:
    soils = [layer.soil for section in sections for layer in layers_between(section, 0.0, depth)]
    return list(dict.fromkeys(soil.name for soil in soils if getattr(soil, key) is None))


def lacking_once_failed(sections: Sequence[Section]) -> Iterator[Text]:
    """Design keeps out of a layer that lacks a figure. So a failure says nothing until that is given."""
    first = sections[0]
    if first.wall.type == "double_row":
        toe = first.wall.toe or 0.0
        if soils := _without("es", sections, toe + 0.51):
            yield Text("schemes.lacks.es", soils=soils)
    unbonded = []
    for section in sections:
        for anchor in _anchors(section):
            passed = bonds(section, anchor, SHORTEST_FREE_LENGTH, section.design.longest_anchor)
            # No bond may lie in soft soil, whatever its strength.
            unbonded += [each.soil.name for each in passed if each.soil.qsk is None and not each.soil.is_soft]
    if unbonded:
        yield Text("schemes.lacks.qsk", soils=list(dict.fromkeys(unbonded)))


def no_room(layout: Layout, room: Room) -> Iterator[Text]:
    """What is known before anything is sized."""
    shape = shape_of(layout, room.depth)
    surface = shape.wall.overall_breadth + crest_of(shape)
    if surface > room.land + _TOLERANCE:
        yield Text("schemes.why.land", taken=surface, land=room.land)
    for each in room.obstacles:
        taken = surface
        if each.kind == "pipe":
            taken = head_of(shape, each.depth)
        if taken > each.near + _TOLERANCE:
            yield Text("schemes.why.in_the_way", name=each.name, taken=taken, distance=each.near)
    angles = [row["angle"] for row in layout.keys.get("support", ()) if row["type"] == "anchor"]
    if angles:
        least = surface + (SHORTEST_FREE_LENGTH + SHORTEST_BOND) * cos(max(angles))
        if least > room.land_for_ties + _TOLERANCE:
            yield Text("schemes.why.shortest_anchor", taken=least, land=room.land_for_ties)


def _anchors(section: Section) -> list[Anchor]:
    return [support for support in section.support if isinstance(support, Anchor)]


def _ties(section: Section) -> Iterator[tuple[str, Anchor | Nail, float]]:
    """Each anchor and nail, with its name and its length."""
    for anchor in _anchors(section):
        yield anchor.name, anchor, (anchor.free_length or 0.0) + (anchor.bond_length or 0.0)
    for name, nail in zip(nail_names(section), section.nail, strict=True):
        yield name, nail, nail.length or 0.0


def _crossings(section: Section, obstacle: Obstacle) -> Iterator[tuple[str, float, float]]:
    """Each anchor or nail that reaches it in plan, with the least and greatest depths that it has there."""
    for name, tie, length in _ties(section):
        head = head_of(section, tie.depth)
        first = max(obstacle.near - head, 0.0)
        last = min(obstacle.far - head, length * cos(tie.angle))
        if first <= last:
            yield name, tie.depth + first * tan(tie.angle), tie.depth + last * tan(tie.angle)


def struck(section: Section, room: Room) -> Iterator[Text]:
    """The neighbours that an anchor or a nail would run into. It may pass over a pipe."""
    for each in room.obstacles:
        if each.kind == "road":
            continue
        top = each.depth - _CLEARANCE if each.kind == "pipe" else 0.0
        bottom = each.depth + _CLEARANCE
        rows = [name for name, upper, lower in _crossings(section, each) if upper < bottom and lower > top]
        if rows:
            yield Text("schemes.why.struck", rows=rows, name=each.name, depth=each.depth)


def passed_under(section: Section, room: Room) -> Iterator[Text]:
    """The section knows nothing of a building's piles."""
    for each in room.obstacles:
        if each.kind == "building" and any(_crossings(section, each)):
            yield Text("schemes.passes_under", name=each.name)


def advice_against(results: Sequence[Result]) -> Iterator[Text]:
    """Table 3.3.2, on a face that is sized."""
    for result in results:
        section = result.section
        if section.wall.is_cut_face:
            yield from (text for text in result.warnings if text.key in _TABLE_WARNINGS)
        if section.wall.type == "soil_nails":
            near = [
                each.name for each in section.neighbour if is_in_wedge(section, each.distance, each.depth)
            ]
            if near:
                yield Text("schemes.against.wedge", names=near)


def wet_sand(results: Sequence[Result]) -> Iterator[Text]:
    """Only a caution, since the table's wording is recalled and it does not say what water is high."""
    wet = [name for result in results for name in _wet_sand_at_heads(result.section)]
    if wet:
        yield Text("schemes.against.wet_sand", soils=list(dict.fromkeys(wet)))


def _wet_sand_at_heads(section: Section) -> Iterator[str]:
    for anchor in _anchors(section):
        if anchor.depth > section.highest_water:
            length = (anchor.free_length or 0.0) + (anchor.bond_length or 0.0)
            soils = [each.soil for each in bonds(section, anchor, 0.0, length)]
            yield from (soil.name for soil in soils if soil.known_kind in kinds.COARSE)
