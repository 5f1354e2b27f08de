"""The wall's balance again, with the strengthened zones in the pit pushed along as blocks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from jikeng.checks.result import Finding, worst_of_each
from jikeng.ground.blocks import pressures_with_blocks, sliding_zones
from jikeng.ground.pressures import Pressures
from jikeng.ground.strata import NEAR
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
        failing = [
            _as_further(found, ground)
            for ground in pressures_with_blocks(section, state, toe)
            for found in balance(state, ground)
            if isinstance(found, Check) and found.made and not found.passed
        ]
        yield from worst_of_each(failing, lambda check: (check.id, check.title))


def _as_further(found: Check, ground: Pressures) -> Check:
    return replace(
        found,
        title=Text("verdict.block.title", check=found.title),
        reference=None,
        basis="further",
        advisory=found.advisory or found.meets(1.0),
        reason=Text("verdict.block.reason", shear=ground.block_shear.force(), near=NEAR),
    )
