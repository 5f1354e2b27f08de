"""Buildings and roads that stand side by side load different parts of a wall, so they do not add up."""

from collections.abc import Iterable
from typing import NamedTuple

# Founding depths that differ by no more than this are taken as the shallower, m.
_SAME_DEPTH = 1.0


class Weight(NamedTuple):
    """A strip of ``q`` kPa, from ``near`` to ``far`` behind the outline."""

    names: tuple[str, ...]
    near: float
    far: float
    q: float
    depth: float

    @property
    def force(self) -> float:
        return self.q * (self.far - self.near)


def blocks_of(weights: Iterable[Weight]) -> list[Weight]:
    """Two that overlap in section become one block as heavy as the heavier, if that is less than both."""
    blocks: list[Weight] = []
    for weight in sorted(weights, key=lambda each: (each.near, each.far, each.names)):
        for index, block in enumerate(blocks):
            solid = _solid(block, weight)
            is_alike = abs(block.depth - weight.depth) <= _SAME_DEPTH
            if is_alike and weight.near < block.far and solid.force < block.force + weight.force:
                blocks[index] = solid
                break
        else:
            blocks.append(weight)
    return blocks


def _solid(one: Weight, other: Weight) -> Weight:
    return Weight(
        names=(*one.names, *other.names),
        near=min(one.near, other.near),
        far=max(one.far, other.far),
        q=max(one.q, other.q),
        depth=min(one.depth, other.depth),
    )
