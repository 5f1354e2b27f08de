"""The sizes that a section leaves out, and the steps in which they can be built."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from jikeng.errors import InputError, Place
from jikeng.section.model import Section
from jikeng.section.nails import NailedWall, nail_names
from jikeng.section.shoulder import LEAST_EMBEDMENT
from jikeng.section.supports import Anchor
from jikeng.section.table import fault, with_keys
from jikeng.stability.nailing import nailed_tiers, nailing_of
from jikeng.standards.jgj120.anchors import SHORTEST_BOND, SHORTEST_FREE_LENGTH
from jikeng.standards.jgj120.nails import PILE_EMBEDMENT
from jikeng.standards.materials import STRAND_AREA, round_area
from jikeng.studies.design import stock
from jikeng.studies.design.openings import Opening, ladder_of
from jikeng.studies.design.site import in_each_borehole, longest_of, room_for
from jikeng.studies.design.stock import LENGTH_STEP, Keys

Sizes: TypeAlias = dict[Place, float]

LONGEST_BOND = 30.0
LONGEST_NAIL = 40.0
# Piles on a rock shoulder enter it by this much, and by their breadth, whatever the checks would allow.
LEAST_SOCKET = 1.5
# The checks ask nothing of a nail in the tension zone, so each is at least this share of the face's height,
# and reaches this far past the slip plane.
SHORTEST_NAIL, NAIL_GRIP = 0.5, 1.0
# Shares of the anchor's force that are aimed at for its preload, inside the 0.75 to 0.9 of 4.7.7.
LOCK_OFF = (0.75, 0.9)
_LOCK_STEP, _LEAST_LOCK, _MOST_LOCK = 0.04, 0.76, 0.88


class Dimension(NamedTuple):
    """A key to be found, from ``least`` to ``most``. For a preload these are shares of the anchor's force.

    A member is sized from a ``ladder``, and its size is the number of a rung. Its keys stand in ``table``.
    """

    place: Place
    step: float
    least: float
    most: float
    member: str | None = None
    ladder: Sequence[Keys] = ()
    table: Place = ()

    @property
    def key(self) -> str:
        return str(self.place[-1])

    @property
    def values(self) -> list[float]:
        count = math.floor((self.most - self.least) / self.step + 1e-9) + 1
        return [self.moved(self.least, index) for index in range(count)]

    def keys_at(self, size: float) -> dict[Place, Any]:
        """The keys of the section that state this size."""
        if not self.ladder:
            return {self.place: size}
        return {(*self.table, key): value for key, value in self.ladder[int(size)].items()}

    def moved(self, value: float, steps: int) -> float:
        return round(value + steps * self.step, 9)

    def reaching(self, need: float) -> float:
        """The first size that is no less than ``need``, or else the last."""
        steps = math.ceil((need - self.least) / self.step - 1e-9)
        last = math.floor((self.most - self.least) / self.step + 1e-9)
        return self.moved(self.least, max(min(steps, last), 0))


TOE: Place = ("wall", "toe")
OVERDIG: Place = ("stability", "overdig")
REACH = ("free_length", "bond_length")
# Each is just enough for the force that it draws, unless the search has asked for more.
BY_FORCE = (*REACH, "strands", "bar", "strut", "waling")
_FIRST_GUESS = {"free_length": 8.0, "bond_length": 10.0, "strands": 3, "preload": 0.0}


def dimensions_of(section: Section, openings: Iterable[Opening], toe_in_stock: bool) -> list[Dimension]:
    members = [_member(section, opening) for opening in openings]
    return [*_wall(section, toe_in_stock), *_anchors(section), *members, *_nails(section)]


def first_guess(dimension: Dimension) -> float:
    if dimension.key in ("strut", "waling"):
        return float(2 * len(dimension.ladder) // 3)
    return _FIRST_GUESS.get(dimension.key, dimension.least)


def _member(section: Section, opening: Opening) -> Dimension:
    ladder = ladder_of(section, opening)
    name = section.support[opening.row].name
    place = ("support", opening.row, opening.kind)
    return Dimension(place, 1, 0, len(ladder) - 1, name, ladder, opening.place)


def _wall(section: Section, toe_in_stock: bool) -> Iterator[Dimension]:
    wall = section.wall
    has_piles = isinstance(wall, NailedWall) and wall.piles is not None
    if wall.toe is None and (has_piles or not wall.is_cut_face):
        yield _toe(section, toe_in_stock)
    for key, (step, least, most) in wall.sized.items():
        if getattr(wall, key) is None:
            yield Dimension(("wall", key), step, least, max(min(most, section.design.land), least))


def _toe(section: Section, in_stock: bool) -> Dimension:
    """It is the wall's length that is built in steps."""
    wall = section.wall
    depth = section.pit.depth
    embedded = LEAST_EMBEDMENT
    if isinstance(wall, NailedWall) and wall.piles:
        embedded = max(embedded, PILE_EMBEDMENT[wall.piles.kind](wall.piles.diameter))
    shallowest = depth + embedded
    if section.pit.shoulder is not None:
        # Piles on a shoulder end in its rock, below every support, and may stop above the pit bottom.
        socket = section.pit.shoulder.top + max(LEAST_SOCKET, wall.breadth)
        shallowest = max([socket, *(each.depth + embedded for each in section.support)])
    length = shallowest - wall.top
    # The soil under the toe must be known, so the toe stops short of the end of the profile.
    base = min(each.base for each in in_each_borehole(section))
    most = min(section.design.deepest_toe or min(max(5 * depth, depth + 30), 200), base - 1e-6)
    if in_stock and wall.type in stock.STEEL_WALLS:
        least = round(wall.top + _up_to(max(length, stock.SHORTEST_STEEL), stock.STEEL_STEP), 9)
        if least <= most:
            return Dimension(TOE, stock.STEEL_STEP, least, most)
    least = round(wall.top + _up_to(length, LENGTH_STEP), 9)
    if least > most:
        raise InputError([fault(TOE, None, "design.no_room", least=least, most=most)])
    return Dimension(TOE, LENGTH_STEP, least, most)


def _up_to(length: float, step: float) -> float:
    return step * math.ceil(length / step - 1e-9)


def _anchors(section: Section) -> Iterator[Dimension]:
    for index, anchor in enumerate(section.support):
        if not isinstance(anchor, Anchor):
            continue
        room = stock.FULLEST_HOLE * round_area(anchor.hole_diameter or 1.0)
        most = min(max(int(room / STRAND_AREA[anchor.strand_diameter]), 1), 30)
        longest = max(longest_of(section, anchor), SHORTEST_FREE_LENGTH + SHORTEST_BOND)
        ranges = {
            "free_length": (LENGTH_STEP, SHORTEST_FREE_LENGTH, longest - SHORTEST_BOND),
            "bond_length": (LENGTH_STEP, SHORTEST_BOND, LONGEST_BOND),
            "strands": (1, min(section.design.fewest_strands, most), most),
            "preload": (_LOCK_STEP, _LEAST_LOCK, _MOST_LOCK),
        }
        if anchor.of_bars:
            del ranges["strands"]
        for key, limits in ranges.items():
            if not anchor.gave(key) or getattr(anchor, key) is None:
                yield Dimension(("support", index, key), *limits, anchor.name)


def _nails(section: Section) -> Iterator[Dimension]:
    if not section.nail:
        return
    rows = [row for each in in_each_borehole(section) for row in nailing_of(each).rows]
    step = stock.NAIL_STEP if section.design.stock_lengths else LENGTH_STEP
    shortest = max(SHORTEST_NAIL * nailed_tiers(section)[-1].bottom, section.design.shortest_nail)
    for index, (name, nail) in enumerate(zip(nail_names(section), section.nail, strict=True)):
        if nail.length is None:
            length = Dimension(("nail", index, "length"), step, step, LONGEST_NAIL, name)
            wedge = max(row.in_wedge for row in rows if row.name == name)
            least = length.reaching(max(shortest, wedge + NAIL_GRIP))
            yield length._replace(least=least, most=max(min(LONGEST_NAIL, room_for(section, nail)), least))


def keys_of_sizes(dimensions: Iterable[Dimension], sizes: Sizes) -> dict[Place, Any]:
    return {place: value for d in dimensions for place, value in d.keys_at(sizes[d.place]).items()}


def with_sizes(section: Section, dimensions: Iterable[Dimension], sizes: Sizes) -> Section:
    sized: Section = with_keys(section, keys_of_sizes(dimensions, sizes))
    return sized
