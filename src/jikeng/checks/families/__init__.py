"""The families of wall. Each is a module that fits ``Family``."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import NamedTuple, Protocol

from jikeng.checks.items import Item
from jikeng.checks.result import Finding, Result
from jikeng.ground.pressures import Pressures
from jikeng.section.model import Section
from jikeng.section.stages import State
from jikeng.staged.results import Analysis


class Outcome(NamedTuple):
    """What a family finds, before overrides and before every check is accounted for."""

    findings: Sequence[Finding]
    states: Sequence[State]
    pressures: Sequence[Pressures] = ()
    analysis: Analysis | None = None
    back_row: Analysis | None = None


class Family(Protocol):
    def analyse(self, section: Section) -> Analysis | None:
        """The wall as a beam, with no checks. None if it is not one."""

    def run(self, section: Section) -> Outcome:
        """The analysis and the checks."""

    def advise(self, section: Section, outcome: Outcome) -> Iterable[Finding]:
        """The cross-checks of that outcome."""

    def quantities(self, result: Result) -> Iterable[Item]:
        """The lines of the bill that only this family has."""


def family_of(section: Section) -> Family:
    """The module that the wall's type names. Only that one is imported."""
    family: Family = import_module(f"{__name__}.{section.wall.family}")
    return family
