"""The bars of one concrete member, as they were checked."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from jikeng.errors import Place
from jikeng.records import Note, assumption
from jikeng.words import Text, Words


@dataclass(frozen=True)
class Cage:
    """``bars`` is the whole table of reinforcement, in the keys and units of the section file.

    ``place`` is the way to that table in the file, and ``chosen`` are the keys that the file left out.
    ``mass`` is in kg for a metre of the member. ``wording`` spells the bars out as a drawing would.
    """

    member: Words
    place: Place
    bars: Mapping[str, Any]
    chosen: tuple[str, ...]
    mass: float
    wording: Text

    @property
    def note(self) -> Note:
        key = "members.chosen" if self.chosen else "members.given"
        return assumption(key, member=self.member, bars=self.wording)

    @property
    def details(self) -> dict[str, Any]:
        """What the member's bending check tells JSON."""
        return {
            "place": list(self.place),
            "reinforcement": dict(self.bars),
            "chosen": list(self.chosen),
            "mass": self.mass,
        }


def reinforcement_of(cages: Iterable[Cage]) -> dict[Place, dict[str, Any]]:
    """Each member's bars, by the place of its table in the file."""
    return {cage.place: dict(cage.bars) for cage in cages}


def cage_masses(cages: Iterable[Cage]) -> dict[Place, float]:
    """Tonnes of bars in a metre of each member, by the place of its table in the file."""
    return {cage.place: cage.mass / 1000 for cage in cages}
