"""Rules on berms, inner pits, backfill and a rock shoulder."""

from collections.abc import Iterator

from jikeng.errors import Fault, Place
from jikeng.section.floor import Floor
from jikeng.section.model import Section
from jikeng.section.sequence import floor_after
from jikeng.section.shoulder import LEAST_EMBEDMENT, layers_beside_face, shoulder_of
from jikeng.section.stages import Stage
from jikeng.section.table import fault
from jikeng.words import Mark

# Lengths that differ by less than this are equal, m.
_SAME = 1e-6


def floors_in_order(section: Section) -> Iterator[Fault]:
    floor = Floor(section.retained_from)
    for index, stage in enumerate(section.stage):
        before = floor
        floor = floor_after(before, stage)
        if stage.backfill is not None:
            yield from _backfill(section, ("stage", index, "backfill"), stage.backfill, before)
        elif before.is_filled and (stage.dig is not None or floor != before):
            yield fault(("stage", index), None, "floor.dug_after_fill")
        else:
            yield from _shape(section, ("stage", index), stage, before, floor)


def inner_pit_is_dug_last(section: Section) -> Iterator[Fault]:
    """``pit.inner_pit`` is for stages that are generated."""
    inner_pit = section.pit.inner_pit
    if inner_pit is None:
        return
    place = ("pit", "inner_pit")
    if section.stage:
        yield fault(place, None, "floor.pit_with_stages")
    elif section.wall.is_cut_face:
        yield fault(place, None, "floor.pit_by_face")
    elif shoulder_of(section) is not None:
        yield fault(place, None, "floor.with_shoulder")
    else:
        before = Floor(section.pit.depth)
        stage = Stage.model_construct(inner_pit=inner_pit)
        yield from _shape(section, ("pit",), stage, before, floor_after(before, stage))


def _backfill(section: Section, place: Place, depth: float, before: Floor) -> Iterator[Fault]:
    if section.wall.self_standing:
        yield fault(place, depth, "floor.fill_unsupported")
    elif not section.retained_from <= depth < before.dig:
        yield fault(place, depth, "floor.fill_off_wall", top=section.retained_from, dig=before.dig)


def _shape(section: Section, place: Place, stage: Stage, before: Floor, floor: Floor) -> Iterator[Fault]:
    width = section.pit.width
    berm = floor.berm
    inner_pit = floor.inner_pit
    if berm is not None and inner_pit is not None and inner_pit.distance < berm.base - _SAME:
        if stage.berm or stage.inner_pit:
            yield fault(place, None, "floor.pit_under_berm", base=berm.base, distance=inner_pit.distance)
        return
    if berm is not None and stage.berm is not None:
        if floor.highest < before.highest - _SAME:
            yield fault(
                (*place, "berm", "height"), berm.height, "floor.high_berm", most=floor.dig - before.highest
            )
        elif _rises(before, floor._replace(inner_pit=None), berm.base):
            yield fault((*place, "berm"), None, "floor.berm_grows")
        elif width is not None and berm.base > width + _SAME:
            yield fault((*place, "berm"), None, "floor.wide_berm", base=berm.base, width=width)
    if inner_pit is not None and stage.inner_pit is not None:
        if floor.lowest >= section.base:
            yield fault(
                (*place, "inner_pit", "depth"), inner_pit.depth, "input.below_profile", base=section.base
            )
        elif width is not None and inner_pit.distance >= width:
            yield fault((*place, "inner_pit", "distance"), inner_pit.distance, "floor.far_pit", width=width)
    if stage.inner_pit is not None and before.inner_pit is not None:
        beyond = max(before.inner_pit.distance, stage.inner_pit.distance) + 1.0
        if before.lowest > floor.dig and _rises(before, floor._replace(berm=None), beyond):
            yield fault((*place, "inner_pit"), None, "floor.pit_shrinks", depth=before.lowest)


def _rises(before: Floor, after: Floor, within: float) -> bool:
    """Whether soil would stand where it has been dug away, as far as some distance from the wall."""
    corners = [distance for distance, _ in (*before.line, *after.line)]
    beside = [corner + side * _SAME for corner in corners for side in (-1, 1)]
    return any(
        after.depth_at(distance) < before.depth_at(distance) - 0.001
        for distance in beside
        if 0 < distance < within
    )


def shoulder_in_rock(section: Section) -> Iterator[Fault]:
    shoulder = section.pit.shoulder
    if shoulder is None:
        return
    place = ("pit", "shoulder")
    toe = section.wall.toe
    if section.wall.family != "embedded":
        yield fault(place, None, "floor.shoulder_wall", type=Mark(f"{section.wall.type}@choice"))
    elif not section.retained_from <= shoulder.top < section.pit.depth:
        blanks = {"top": section.retained_from, "bottom": section.pit.depth}
        yield fault((*place, "top"), shoulder.top, "floor.shoulder_off_wall", **blanks)
    elif toe is not None and toe < shoulder.top + LEAST_EMBEDMENT - 1e-9:
        yield fault(("wall", "toe"), toe, "floor.toe_above_shoulder", top=shoulder.top)
    else:
        layers = layers_beside_face(section, shoulder.top)
        soils = [layer.soil.name for layer in layers if layer.soil.known_kind != "rock"]
        if soils:
            yield fault((*place, "top"), shoulder.top, "floor.shoulder_of_soil", soils=soils)


def stages_by_shoulder(section: Section) -> Iterator[Fault]:
    shoulder = shoulder_of(section)
    if shoulder is None:
        return
    for index, stage in enumerate(section.stage):
        for key in ("berm", "inner_pit", "backfill"):
            if getattr(stage, key) is not None:
                yield fault(("stage", index, key), None, "floor.with_shoulder")
    # Rock that stays in front of the wall hides it.
    lowest = shoulder.top if shoulder.width else section.wall.toe
    for index, support in enumerate(section.support):
        if lowest is not None and support.depth > lowest:
            yield fault(
                ("support", index, "depth"),
                support.depth,
                "input.off_wall",
                top=section.wall.top,
                bottom=lowest,
            )


def above_ground(section: Section) -> Iterator[Fault]:
    """Only one row of piles or a continuous wall can stand above the ground, and hold free water back."""
    top = section.wall.top
    if top < 0 and (section.wall.family != "embedded" or section.slope):
        yield fault(("wall", "top"), top, "floor.cannot_stand_up")
        return
    levels: list[tuple[Place, float | None]] = [(("water", "outside"), section.water_table)]
    for index, stage in enumerate(section.stage):
        levels.append((("stage", index, "water_outside"), stage.water_outside))
        levels.append((("stage", index, "water_inside"), stage.water_inside))
    for place, level in levels:
        if level is not None and level < min(top, 0.0):
            yield fault(place, level, "floor.overtopped", height=-level)
    for index, support in enumerate(section.support):
        if support.type == "anchor" and top <= support.depth < 0:
            yield fault(("support", index, "depth"), support.depth, "floor.anchor_in_air")


RULES = (above_ground, floors_in_order, inner_pit_is_dug_last, shoulder_in_rock, stages_by_shoulder)
