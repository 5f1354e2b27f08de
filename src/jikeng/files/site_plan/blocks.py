"""Every entity of the model, with blocks opened out, and the layer and place that each then has."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ezdxf.document import Drawing
from ezdxf.entities.dxfentity import DXFEntity, DXFTagStorage
from ezdxf.entities.insert import Insert
from ezdxf.math import Matrix44

from jikeng.files.site_plan.opening import MOST_ENTITIES, refusal
from jikeng.files.site_plan.texts import plain

DEEPEST = 16


@dataclass(frozen=True, eq=False)
class Placed:
    """``matrix`` takes the entity to the model's coordinates. ``owner`` is the block reference round it."""

    entity: DXFEntity
    layer: str
    matrix: Matrix44
    owner: "Placed | None"


def placed_entities(drawing: Drawing, name: str) -> list[Placed]:
    _count(drawing.modelspace(), {}, 0, name)
    return list(_opened(drawing.modelspace(), Matrix44(), None))


def _count(entities: Iterable[DXFEntity], known: dict[str, int], depth: int, name: str) -> int:
    """Refuses blocks that multiply beyond the limit, before any is opened out."""
    if depth > DEEPEST:
        raise refusal(name, "too_deep", most=DEEPEST)
    count = 0
    for entity in entities:
        count += 1
        if isinstance(entity, Insert):
            block = entity.dxf.name
            if block not in known:
                known[block] = _count(_content(entity), known, depth + 1, name)
            count += entity.mcount * (1 + known[block] + len(entity.attribs)) - 1
        if count > MOST_ENTITIES:
            raise refusal(name, "too_many", most=MOST_ENTITIES)
    return count


def _content(reference: Insert) -> Iterable[DXFEntity]:
    block = reference.block()
    if block is None:
        return ()
    return block


def is_external(reference: Insert) -> bool:
    """Whether its content is in another file, or is missing."""
    block = reference.block()
    return block is None or block.block is None or block.block.is_xref


def layer_of(entity: DXFEntity) -> str:
    if isinstance(entity, DXFTagStorage):  # an object of an add-on, such as TArch
        return plain(entity.graphic_properties().get("layer", "0"))
    return plain(entity.dxf.layer)


def _opened(entities: Iterable[DXFEntity], matrix: Matrix44, owner: Placed | None) -> Iterator[Placed]:
    for entity in entities:
        # A dynamic block keeps the shapes that it does not show. An ATTDEF is only a blank to fill in.
        if entity.dxftype() == "ATTDEF" or (entity.dxf.hasattr("invisible") and entity.dxf.invisible):
            continue
        layer = layer_of(entity)
        if layer == "0" and owner is not None:
            layer = owner.layer
        if not isinstance(entity, Insert):
            yield Placed(entity, layer, matrix, owner)
            continue
        copies = list(entity.multi_insert()) if entity.mcount > 1 else [entity]
        for copy in copies:
            reference = Placed(copy, layer, matrix, owner)
            yield reference
            # Attributes are stored where they are seen, not in the block's own coordinates.
            yield from _opened(copy.attribs, matrix, reference)
            yield from _opened(_content(entity), copy.matrix44() @ matrix, reference)
