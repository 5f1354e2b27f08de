"""Rules on the file that need no analysis: the wall's type, water, neighbours and details."""

from collections.abc import Iterator

from jikeng.checks.details import curtain, facing, seal
from jikeng.checks.result import Finding
from jikeng.checks.tier_grades import is_mostly_face
from jikeng.ground.strata import layers_between
from jikeng.records import Check, Note, assumption, warning
from jikeng.section import kinds
from jikeng.section.loads import Local
from jikeng.section.model import Section
from jikeng.section.settlement import LIGHTEST_BUILDING, Neighbour
from jikeng.section.soils import Layer, Soil
from jikeng.standards.jgj120 import basis
from jikeng.words import Text

# A load stands for a neighbour's weight if it covers this share of its width.
COVERED = 0.5


def checks(section: Section) -> Iterator[Finding]:
    yield _wall_type(section)
    yield from _water_pressure(section)
    for neighbour in section.neighbour:
        yield from _neighbour_load(section, neighbour)
    yield from _kind_notes(section)
    yield from facing.checks(section)
    yield from curtain.checks(section)
    yield from seal.checks(section)


def _wall_type(section: Section) -> Finding:
    """Table 3.3.2."""
    kind = _main_type(section)
    severest = basis.SEVEREST_GRADE.get(kind)
    if severest is None:
        return basis.WALL_TYPE.not_applied(Text("verdict.skip.every_grade"))
    if section.grade >= severest:
        return basis.WALL_TYPE.rule(broken=False)
    wall = Text(f"choice.{kind}")
    reason = Text("verdict.wall_type", wall=wall, severest=severest, grade=section.grade)
    return basis.WALL_TYPE.rule(broken=True, reason=reason)


def _main_type(section: Section) -> str:
    if section.wall.is_cut_face or not is_mostly_face(section):
        return section.wall.type
    return "soil_nails" if section.nail else "open_slope"


def _water_pressure(section: Section) -> Iterator[Finding]:
    """3.1.14: below water, sand, gravel and sandy silt take water and soil apart (水土分算)."""
    foot = section.wall.toe or section.pit.depth
    wet = [layer.soil for layer in layers_between(section, 0.0, foot) if _is_wet(section, layer)]
    if not wet:
        yield basis.WATER_PRESSURE.not_applied(Text("verdict.skip.dry_wall"))
        return
    breaches = [check for soil in wet for check in _combined(soil)]
    yield from breaches
    if all(check.advisory for check in breaches):
        yield basis.WATER_PRESSURE.rule(broken=False)


def _is_wet(section: Section, layer: Layer) -> bool:
    confined = any(each.top < layer.bottom and layer.top < each.bottom for each in section.aquifer)
    return confined or layer.bottom > section.highest_water


def _combined(soil: Soil) -> Iterator[Check]:
    if soil.water != "combined":
        return
    if soil.is_known_sandy:
        reason = Text("verdict.water.sandy")
        yield basis.WATER_PRESSURE.rule(broken=True, member=soil.name, reason=reason)
        return
    if soil.guessed_kind in kinds.COARSE:
        reason = Text("verdict.water.guessed")
    elif soil.known_kind == "silt" and not kinds.names_clayey_silt(soil.name):
        reason = Text("verdict.water.silt")
    else:
        return
    yield basis.WATER_PRESSURE.rule(broken=True, member=soil.name, reason=reason, advisory=True)


def _neighbour_load(section: Section, neighbour: Neighbour) -> Iterator[Finding]:
    requirement = basis.NEIGHBOUR_LOAD
    name = neighbour.name
    if not neighbour.width:
        yield requirement.not_applied(Text("verdict.skip.pipe", name=name), member=name)
        if neighbour.q is None:
            yield warning("verdict.neighbour.pipe", name=name)
    elif neighbour.q is not None:
        yield requirement.rule(broken=False, member=name)
        yield assumption("verdict.neighbour.weight", name=name, q=neighbour.q, depth=neighbour.depth)
        if neighbour.q and _loaded_share(section, neighbour) >= COVERED:
            yield warning("verdict.neighbour.twice", name=name)
    elif _loaded_share(section, neighbour) >= COVERED:
        yield requirement.rule(broken=False, member=name)
        yield assumption("verdict.neighbour.as_load", name=name)
    else:
        yield requirement.check(
            member=name, is_rule=True, reason=Text("verdict.neighbour.weightless", least=LIGHTEST_BUILDING)
        )


def _loaded_share(section: Section, neighbour: Neighbour) -> float:
    """The share of its width over which the file has local loads as heavy as a building."""
    loads = [load for load in section.load if isinstance(load, Local) and load.q >= LIGHTEST_BUILDING]
    reached = neighbour.distance
    far_side = neighbour.distance + neighbour.width
    loaded = 0.0
    for load in sorted(loads, key=lambda load: load.distance):
        start = max(load.distance, reached)
        end = min(load.distance + load.width, far_side)
        if end > start:
            loaded += end - start
            reached = end
    return loaded / neighbour.width


def _kind_notes(section: Section) -> Iterator[Note]:
    """What was judged, and where the file has switched off what a name or the figures would bring in."""
    soft = [
        soil.name for soil in section.soil if soil.is_soft and soil.soft is None and not soil.is_kind_settled
    ]
    if soft:
        yield assumption("convention.soft", soils=soft)
    firm = [soil.name for soil in section.soil if not soil.is_soft and soil.as_unstated.is_soft]
    if firm:
        yield warning("verdict.kind.not_soft", soils=firm)
    if section.water is None and not section.aquifer:
        return
    tight = [
        soil.name for soil in section.soil if not soil.is_permeable and soil.as_unstated.is_coarse_or_silt
    ]
    if tight:
        yield warning("verdict.kind.not_permeable", soils=tight)
    not_sandy = [
        soil.name
        for soil in section.soil
        if soil.water == "combined" and not soil.is_known_sandy and soil.as_unstated.is_known_sandy
    ]
    if not_sandy:
        yield warning("verdict.kind.not_sandy", soils=not_sandy)
    drained = [
        soil.name
        for soil in section.soil
        if not soil.has_pore_pressure and soil.as_unstated.has_pore_pressure
    ]
    if drained:
        yield warning("verdict.kind.no_pore_pressure", soils=drained)
