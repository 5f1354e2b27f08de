"""What every group of checks is given."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from jikeng.checks.cage import Cage
from jikeng.checks.result import Finding
from jikeng.ground.pressures import Pressures, pressures_of
from jikeng.records import Check
from jikeng.section.analysis import stiff_behind
from jikeng.section.model import Section
from jikeng.section.sequence import states_of
from jikeng.section.stages import State
from jikeng.staged.analyse import follow
from jikeng.staged.levels import Holding
from jikeng.staged.results import Analysis
from jikeng.standards.registry import CURRENT
from jikeng.words import Text


@dataclass(frozen=True)
class Case:
    """``states`` and ``pressures`` cover every stage, even where the analysis ended early in collapse."""

    section: Section
    states: tuple[State, ...]
    pressures: tuple[Pressures, ...]
    analysis: Analysis

    @property
    def toe(self) -> float:
        return self.pressures[0].bottom

    @property
    def grounds(self) -> Iterator[tuple[State, Pressures]]:
        """Each stage with its pressures."""
        return zip(self.states, self.pressures, strict=True)

    @cached_property
    def holding(self) -> Holding:
        return Holding(self.section)

    @cached_property
    def yielding(self) -> "Case | None":
        """The same wall in soil that yields. None where a layer has no modulus for that model."""
        settings = self.section.analysis.but(model="elastoplastic", vb=self.analysis.vb, iterate_m=False)
        section = self.section.but(analysis=settings)
        if not section.edition.allows_yielding:
            section = section.but(code=CURRENT)
        if any(stiff_behind(section)):
            return None
        return case_of(section, follow(section))

    def over_all_stages(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        """For checks of the greatest force or movement. The stages before a collapse can only fail them."""
        collapse = self.analysis.collapse
        overloaded = set()
        for found in findings:
            if isinstance(found, Check) and found.id.endswith("bending") and not found.passed:
                overloaded.add(found.member)
            if collapse and isinstance(found, Cage) and found.member not in overloaded:
                # Bars that suit the early stages are no design. They are kept only to explain a failure.
                continue
            if collapse and isinstance(found, Check) and found.passed:
                reason = Text("check.cut_short", stage=collapse.stage)
                found = replace(
                    found,
                    stage=None,
                    value=None,
                    reason=reason,
                    working=(),
                    tables=(),
                    rules=(),
                    details={},
                    geometry=None,
                )
            yield found


def case_of(section: Section, analysis: Analysis) -> Case:
    assert section.wall.toe is not None
    states = states_of(section)
    pressures = [stage.pressures for stage in analysis.stages]
    if len(pressures) < len(states):
        pressures += pressures_of(section, states[len(pressures) :], section.wall.toe)
    return Case(section, tuple(states), tuple(pressures), analysis)
