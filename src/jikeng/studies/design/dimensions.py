"""The sizes that a section leaves out, and the steps in which they can be built."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

from jikeng.errors import InputError, Place
from jikeng.section.model import Section
from jikeng.section.nails import NailedWall, nail_names
from jikeng.section.rules import LEAST_EMBEDMENT
from jikeng.section.supports import Anchor
from jikeng.section.table import fault
from jikeng.stability.nailing import nailed_tiers, nailing_of
from jikeng.standards.jgj120.anchors import SHORTEST_BOND, SHORTEST_FREE_LENGTH
from jikeng.standards.jgj120.nails import PILE_EMBEDMENT
from jikeng.standards.materials import STRAND_AREA, round_area

Sizes: TypeAlias = dict[Place, float]

LENGTH_STEP = 0.5
LONGEST_BOND = 30.0
LONGEST_NAIL = 40.0
# The checks ask nothing of a nail in the tension zone, so each is at least this share of the face's height,
# and reaches this far past the slip plane.
SHORTEST_NAIL, NAIL_GRIP = 0.5, 1.0
# The share of a hole that its strands may fill.
_FULLEST_HOLE = 0.15
# Shares of the anchor's force that are aimed at for its preload, inside the 0.75 to 0.9 of 4.7.7.
LOCK_OFF = (0.75, 0.9)
_LOCK_STEP, _LEAST_LOCK, _MOST_LOCK = 0.04, 0.76, 0.88


class Dimension(NamedTuple):
    """A key to be found, from ``least`` to ``most``. For a preload these are shares of the anchor's force."""

    place: Place
    step: float
    least: float
    most: float
    member: str | None = None

    @property
    def key(self) -> str:
        return str(self.place[-1])

    @property
    def values(self) -> list[float]:
        count = math.floor((self.most - self.least) / self.step + 1e-9) + 1
        return [self.moved(self.least, index) for index in range(count)]

    def moved(self, value: float, steps: int) -> float:
        return round(value + steps * self.step, 9)

    def reaching(self, need: float) -> float:
        """The first size that is no less than ``need``, or else the last."""
        steps = math.ceil((need - self.least) / self.step - 1e-9)
        last = math.floor((self.most - self.least) / self.step + 1e-9)
        return self.moved(self.least, max(min(steps, last), 0))


TOE: Place = ("wall", "toe")
REACH = ("free_length", "bond_length")


def dimensions_of(section: Section) -> list[Dimension]:
    return [*_wall(section), *_anchors(section), *_nails(section)]


def _wall(section: Section) -> Iterator[Dimension]:
    wall, depth = section.wall, section.pit.depth
    piles = wall.piles if isinstance(wall, NailedWall) else None
    if wall.toe is None and (piles or not wall.is_cut_face):
        embedded = PILE_EMBEDMENT[piles.kind](piles.diameter) if piles else 0.0
        # It is the wall's length that is built in steps.
        steps = math.ceil((depth + max(embedded, LEAST_EMBEDMENT) - wall.top) / LENGTH_STEP - 1e-9)
        least = round(wall.top + steps * LENGTH_STEP, 9)
        # The soil under the toe must be known, so the toe stops short of the end of the profile.
        most = min(section.design.deepest_toe or min(max(5 * depth, depth + 30), 200), section.base - 1e-6)
        if least > most:
            raise InputError([fault(TOE, None, "design.no_room", least=least, most=most)])
        yield Dimension(TOE, LENGTH_STEP, least, most)
    for key, (step, least, most) in wall.sized.items():
        if getattr(wall, key) is None:
            yield Dimension(("wall", key), step, least, most)


def _anchors(section: Section) -> Iterator[Dimension]:
    longest = section.design.longest_anchor
    for index, anchor in enumerate(section.support):
        if not isinstance(anchor, Anchor):
            continue
        room = _FULLEST_HOLE * round_area(anchor.hole_diameter or 1.0)
        most = min(max(int(room / STRAND_AREA[anchor.strand_diameter]), 1), 30)
        ranges = {
            "free_length": (LENGTH_STEP, SHORTEST_FREE_LENGTH, longest - SHORTEST_BOND),
            "bond_length": (LENGTH_STEP, SHORTEST_BOND, LONGEST_BOND),
            "strands": (1, min(section.design.fewest_strands, most), most),
            "preload": (_LOCK_STEP, _LEAST_LOCK, _MOST_LOCK),
        }
        for key, limits in ranges.items():
            if not anchor.gave(key) or getattr(anchor, key) is None:
                yield Dimension(("support", index, key), *limits, anchor.name)


def _nails(section: Section) -> Iterator[Dimension]:
    wedges = {row.name: row.in_wedge for row in nailing_of(section).rows} if section.nail else {}
    for index, (name, nail) in enumerate(zip(nail_names(section), section.nail, strict=True)):
        if nail.length is None:
            length = Dimension(("nail", index, "length"), LENGTH_STEP, LENGTH_STEP, LONGEST_NAIL, name)
            least = length.reaching(
                max(
                    SHORTEST_NAIL * nailed_tiers(section)[-1].bottom,
                    wedges[name] + NAIL_GRIP,
                    section.design.shortest_nail,
                )
            )
            yield length._replace(least=least)


def with_sizes(section: Section, sizes: Mapping[Place, float]) -> Section:
    tables: dict[Place, dict[str, float]] = {}
    for place, value in sizes.items():
        tables.setdefault(place[:-1], {})[str(place[-1])] = value
    changes: dict[str, Any] = {"wall": section.wall.but(**tables.get(("wall",), {}))}
    for name in ("support", "nail"):
        rows = enumerate(getattr(section, name))
        changes[name] = tuple(row.but(**tables.get((name, index), {})) for index, row in rows)
    return section.but(**changes)
