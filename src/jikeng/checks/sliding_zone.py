"""Turning and sliding again, with the strengthened zones in the pit pushed along as blocks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from jikeng.checks.result import Finding
from jikeng.ground.blocks import pressures_with_blocks, sliding_zones
from jikeng.ground.pressures import Pressures
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.stages import State
from jikeng.words import Text


def checks(
    section: Section, states: Sequence[State], balance: Callable[[State, Pressures], Iterable[Finding]]
) -> Iterator[Check]:
    """``balance`` gives one stage's factors. Each is reported only where it fails, and decides below 1."""
    toe = section.wall.toe
    assert toe is not None
    if not sliding_zones(section):
        return
    for state in states:
        ground = pressures_with_blocks(section, state, toe)
        if not ground.block_shear.pieces:
            continue
        for found in balance(state, ground):
            if isinstance(found, Check) and found.value is not None and not found.passed:
                yield replace(
                    found,
                    title=Text("verdict.block.title", check=found.title),
                    reference=None,
                    basis="further",
                    advisory=found.value >= 1,
                    reason=Text("verdict.block.reason", shear=ground.block_shear.force()),
                )
