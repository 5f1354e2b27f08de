"""Choosing stock bars, and reporting what was chosen."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from jikeng.checks.members.demands import MM, Member
from jikeng.errors import Place
from jikeng.records import Check, Note, assumption
from jikeng.section.table import Table
from jikeng.standards.materials import round_area
from jikeng.words import Text

MAIN_BARS = (0.016, 0.018, 0.02, 0.022, 0.025, 0.028, 0.032)
STEEL_DENSITY = 7850.0  # kg/m³
# Fixing a bar is counted as this much more of its area, so that of two like cages the simpler wins.
_FIXING = 20e-6

T = TypeVar("T")


def options(given: T | None, stock: Sequence[T]) -> Sequence[T]:
    return stock if given is None else (given,)


def counts(least: float, most: float) -> range:
    """The whole numbers between two limits, or the lowest alone where they cross."""
    first = math.ceil(least - 1e-9)
    return range(first, max(math.floor(most + 1e-9), first) + 1)


class Bars(NamedTuple):
    """``total`` bars of one diameter. What ``first`` and ``second`` count depends on the member."""

    diameter: float
    total: float
    first: int = 0
    second: int = 0

    @property
    def area(self) -> float:
        return self.total * round_area(self.diameter)


def lightest(cages: Iterable[Bars], fits: Callable[[Bars], bool], works: Callable[[Bars], bool]) -> Bars:
    """The lightest cage that can be built and is strong enough, or else the heaviest that can be built."""
    ordered = sorted(cages, key=lambda cage: cage.area + _FIXING * cage.total)
    found = next((cage for cage in ordered if works(cage) and fits(cage)), None)
    return found or next(filter(fits, reversed(ordered)), ordered[0])


def written(bars: Table, leave_out: Iterable[str] = ()) -> dict[str, Any]:
    """A table of reinforcement as a section file would state it."""
    return {key: value for key, value in vars(bars).items() if value is not None and key not in leave_out}


def report(member: Member, given: Table, bars: Mapping[str, Any], steel: float) -> dict[str, Any]:
    """What a bending check tells of its member's reinforcement. ``steel`` is m³ in a metre of the member."""
    return {
        "place": list(member.place),
        "reinforcement": dict(bars),
        "chosen": [key for key in bars if getattr(given, key) is None],
        "mass": STEEL_DENSITY * steel,
    }


def cage_masses(checks: Iterable[Check]) -> dict[Place, float]:
    """Tonnes of bars in a metre of each member, by the place of its reinforcement in the file."""
    return {tuple(c.details["place"]): c.details["mass"] / 1000 for c in checks if "mass" in c.details}


def cage_note(member: Member, details: Mapping[str, Any], wording: str) -> Note:
    bars = details["reinforcement"].items()
    blanks = {k: v * MM if k.endswith(("diameter", "spacing", "cover")) else v for k, v in bars}
    key = "members.chosen" if details["chosen"] else "members.given"
    return assumption(key, member=member.name, bars=Text(f"members.bars.{wording}", **blanks))


def too_small(works: bool, *given: object) -> Text | None:
    """The reason for a failure in which every key was free to be chosen."""
    return None if works or any(value is not None for value in given) else Text("members.nothing_fits")


def reinforcement_of(checks: Iterable[Check]) -> dict[Place, dict[str, Any]]:
    """Each concrete member's reinforcement, given or chosen, by the place of its table in the file."""
    reported = (check.details for check in checks if "reinforcement" in check.details)
    return {tuple(details["place"]): details["reinforcement"] for details in reported}
