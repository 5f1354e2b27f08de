"""Writes what the plan says of a stretch into a section's data."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from jikeng.project.plan import WEIGHT, Plan
from jikeng.project.records import SAME_LEVEL, Beside, Placement
from jikeng.project.ties import Ties
from jikeng.project.weights import Weight, blocks_of
from jikeng.section.model import Pit, Section
from jikeng.section.quantities import Refusal
from jikeng.section.settlement import LIGHTEST_BUILDING
from jikeng.section.shorthand import ground_level_of, reader_for, resolved
from jikeng.section.shoulder import LEAST_EMBEDMENT
from jikeng.section.slopes import Slope
from jikeng.section.table import keys_of, table_for
from jikeng.section.validate import table_from
from jikeng.section.wall_base import WallBase
from jikeng.words import Text

LIMITS = ("settlement_limit", "tilt_limit")
_DEEPEST = 60.0
_NARROWEST = 0.1
_WIDEST = 500.0
_PIT_WIDTHS = (0.5, 2000.0)


class Taken(NamedTuple):
    data: dict[str, Any]
    notes: list[Text]


def pit_key(data: Mapping[str, Any], name: str) -> float | None:
    """As a number. None if it is missing or wrong, which the section's own validation will say."""
    pit = data.get("pit")
    reader = reader_for(keys_of(Pit)[name], ground_level_of(data))
    if isinstance(pit, Mapping) and reader is not None:
        with suppress(Refusal):
            return float(reader.read(pit.get(name)))
    return None


def with_pit_keys(data: dict[str, Any], **keys: object) -> dict[str, Any]:
    pit = data.get("pit", {})
    if not isinstance(pit, Mapping):
        return data
    return data | {"pit": {**pit, **keys}}


def states(data: Mapping[str, Any], name: str) -> bool:
    return isinstance(data.get("pit"), Mapping) and name in data["pit"]


def with_depth(data: dict[str, Any], placement: Placement) -> Taken:
    """A stated depth may be deeper than the plan's floor, and never shallower. Raises ``Refusal``."""
    level = placement.floor_level
    if level is None:
        return Taken(data, [])
    ground = ground_level_of(data)
    if ground is None and states(data, "ground_level"):
        return Taken(data, [])
    if ground is None:
        raise Refusal("project.floor_without_ground", level=level)
    depth = round(ground - level, 9)
    if not 0 < depth <= _DEEPEST:
        raise Refusal("project.other_datum", level=level, ground=ground)
    if not states(data, "depth"):
        return Taken(with_pit_keys(data, depth=depth), [Text("project.note.depth", level=level, depth=depth)])
    stated = pit_key(data, "depth")
    if stated is not None and stated < depth - SAME_LEVEL:
        raise Refusal("project.too_shallow", stated=stated, level=level, depth=depth, stretch=placement.name)
    if stated is not None and stated > depth + SAME_LEVEL:
        return Taken(data, [Text("project.note.deeper", stated=stated, depth=depth)])
    return Taken(data, [])


def with_surroundings(data: dict[str, Any], plan: Plan, placement: Placement, ties: Ties) -> Taken:
    """The pit's width, any deeper floor, the neighbours and the roads."""
    wall = _wall_of(data)
    if wall is None:
        return Taken(data, [])
    data, notes = _with_width(data, placement)
    data, floor_notes = _with_inner_pit(data, placement, wall)
    notes += floor_notes
    thickness = wall.overall_breadth
    blocks = [block for block in blocks_of(_weights(plan, placement)) if len(block.names) > 1]
    block_of = {name: block for block in blocks for name in block.names}
    for beside in placement.beside:
        sizes = {"name": beside.name, **_sizes(beside.near, beside.far, thickness, beside.kind == "pipe")}
        notes.append(Text("project.note.beside", near=beside.near, **sizes))
        if beside.kind != "road":
            has_limits = beside.name not in ties.unchecked or is_beam(wall)
            figures = _figures_of(plan, beside, has_limits, block_of.get(beside.name))
            data = _with_row(data, "neighbour", sizes | figures)
        elif beside.name not in block_of:
            data = _with_row(data, "load", {"type": "strip", **sizes, "q": plan.road[beside.index_in_plan].q})
    for block in blocks:
        sizes = {**_sizes(block.near, block.far, thickness), "q": block.q, "depth": block.depth}
        data = _with_row(data, "load", {"type": "strip", "name": " + ".join(block.names)[:200], **sizes})
        notes.append(Text("project.note.block", names=block.names, **sizes))
    return Taken(data, notes)


def is_beam(wall: WallBase) -> bool:
    """Whether its movement is computed."""
    return wall.family not in ("slope", "gravity")


def _sizes(near: float, far: float, thickness: float, is_pipe: bool = False) -> dict[str, float]:
    width = round(min(far - near, _WIDEST), 3)
    if width < _NARROWEST:
        width = 0.0 if is_pipe else _NARROWEST
    return {"distance": round(max(near - thickness, 0.0), 3), "width": width}


def _weights(plan: Plan, placement: Placement) -> Iterator[Weight]:
    for beside in placement.beside:
        things = plan.road if beside.kind == "road" else plan.neighbour
        q = things[beside.index_in_plan].q
        if q:
            yield Weight((beside.name,), beside.near, beside.far, q, beside.depth)


def _wall_of(data: Mapping[str, Any]) -> WallBase | None:
    """None if it is at fault."""
    plain = resolved({key: data[key] for key in ("pit", "wall", "slope") if key in data}).data.get("wall")
    kind = table_for(keys_of(Section)["wall"], plain)
    if kind is None:
        return None
    wall = table_from(kind, plain, (), [])
    return wall if isinstance(wall, WallBase) else None


def crest_of(data: Mapping[str, Any]) -> float:
    """How far back the slope goes. A tier that is at fault counts as nothing."""
    plain = resolved({key: data[key] for key in ("pit", "wall", "slope") if key in data}).data.get("slope")
    if not isinstance(plain, list):
        return 0.0
    tiers = [table_from(Slope, each, (), []) for each in plain]
    return sum(tier.width + tier.bench for tier in tiers if tier is not None)


def _with_width(data: dict[str, Any], placement: Placement) -> Taken:
    """A narrower pit stops slip surfaces sooner, so the plan's width stands against a smaller one."""
    width = min(max(placement.width, _PIT_WIDTHS[0]), _PIT_WIDTHS[1])
    if not states(data, "width"):
        return Taken(with_pit_keys(data, width=width), [Text("project.note.width", width=width)])
    stated = pit_key(data, "width")
    if stated is not None and stated < width - SAME_LEVEL:
        return Taken(
            with_pit_keys(data, width=width), [Text("project.note.wider", width=width, stated=stated)]
        )
    return Taken(data, [])


def _with_inner_pit(data: dict[str, Any], placement: Placement, wall: WallBase) -> Taken:
    """Several deeper floors become one: the lowest, at the least distance.

    Where the section has its own stages or its own shape of floor, the check compares them with the plan.
    """
    ground = ground_level_of(data)
    bottom = pit_key(data, "depth")
    has_own = data.get("stage") or states(data, "inner_pit") or states(data, "shoulder")
    if ground is None or bottom is None or has_own or wall.is_cut_face:
        return Taken(data, [])
    # Piles that end above the pit bottom stand on a shoulder of rock.
    if wall.toe is not None and wall.toe < bottom + LEAST_EMBEDMENT:
        return Taken(data, [])
    deeper = placement.floors_in_reach(ground, bottom, wall.toe)
    if not deeper:
        return Taken(data, [])
    inner_pit = {
        "depth": round(ground - min(floor.level for floor in deeper) - bottom, 9),
        "distance": min(floor.distance for floor in deeper),
    }
    return Taken(with_pit_keys(data, inner_pit=inner_pit), [Text("project.note.inner_pit", **inner_pit)])


def _figures_of(plan: Plan, beside: Beside, has_limits: bool, block: Weight | None) -> dict[str, Any]:
    neighbour = plan.neighbour[beside.index_in_plan]
    keys = ["q", "depth", *(LIMITS if has_limits else ())]
    figures = {key: getattr(neighbour, key) for key in keys if neighbour.gave(key)}
    if block is not None and block.q >= LIGHTEST_BUILDING:
        # The section then finds its weight in the block's load.
        del figures["q"]
    elif block is not None:
        figures["q"] = 0.0
    if beside.kind == "pipe":
        # One that runs askew has a width, and would be taken for a building whose weight is missing.
        figures["q"] = 0.0
    return figures


def _with_row(data: dict[str, Any], key: str, row: dict[str, Any]) -> dict[str, Any]:
    """The plan's figures go over those of a neighbour, or a strip load, of the same name."""
    rows = data.get(key, [])
    if not isinstance(rows, list):
        return data
    for index in _namesakes(rows, row):
        return data | {key: [*rows[:index], _over(rows[index], row), *rows[index + 1 :]]}
    return data | {key: [*rows, row]}


def _over(own: Mapping[str, Any], planned: Mapping[str, Any]) -> dict[str, Any]:
    """A heavier weight that the section states stays. So does a wrong one, for its fault to be shown."""
    row = {**own, **planned}
    if "q" in own and "q" in planned:
        row["q"] = own["q"]
        with suppress(Refusal):
            row["q"] = own["q"] if WEIGHT.read(own["q"]) >= planned["q"] else planned["q"]
    return row


def _namesakes(rows: list[Any], row: Mapping[str, Any]) -> Iterator[int]:
    for index, other in enumerate(rows):
        if isinstance(other, Mapping) and all(other.get(key) == row.get(key) for key in ("name", "type")):
            yield index
