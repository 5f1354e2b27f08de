"""What a project adds to the design of a section: more boreholes, and a limit to the land."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from jikeng.checks.pit.land import beyond, head_of
from jikeng.checks.result import Result
from jikeng.files.section_file import Document
from jikeng.records import Check
from jikeng.section.design import FarSlips
from jikeng.section.model import Section
from jikeng.section.nails import Nail
from jikeng.section.supports import Anchor
from jikeng.standards.angles import cos
from jikeng.words import Text

# The tables that hold what design finds. They are the same in every borehole.
_DESIGNED = ("wall", "support", "nail", "stability", "design")
BOUNDARY = "boundary"
PLAN = "plan"


def _by_itself(document: Document) -> list[Document]:
    return [document]


def _no_objections(_: Section) -> list[Text]:
    return []


class Site(NamedTuple):
    """``made_anew`` takes the section, with any changes, and gives it in each of its boreholes.

    It is asked again for each wall, since the distance to a neighbour depends on the wall's thickness.
    ``objections`` are what else the plan has against a wall, such as an anchor through a basement.
    """

    made_anew: Callable[[Document], list[Document]] = _by_itself
    land: float = math.inf
    objections: Callable[[Section], Iterable[Text]] = _no_objections
    far_slips: FarSlips | None = None

    def judged(self, result: Result) -> Result:
        """With a fresh failure for each part that passes the boundary, and for each objection."""
        failures = [
            Check(
                id=BOUNDARY,
                title=Text("pit_design.boundary"),
                reference=None,
                basis="further",
                member=reach.part,
                value=reach.distance,
                relation="<=",
                limit=self.land,
                unit="m",
            )
            for reach in beyond(result.section, self.land)
        ]
        for reason in self.objections(result.section):
            title = Text("pit_design.plan")
            failures.append(Check(id=PLAN, title=title, reference=None, basis="further", reason=reason))
        own = [each for each in result.checks if each.id not in (BOUNDARY, PLAN)]
        return replace(result, checks=(*own, *failures))

    def joined(self, sections: Sequence[Section]) -> Section:
        """The first, knowing of the land and of the keys in which the others differ from it."""
        first = sections[0]
        others = [
            {key: value for key, value in other if key not in _DESIGNED and value != getattr(first, key)}
            for other in sections[1:]
        ]
        return first.but(design=first.design.on_site(self.land, others, self.far_slips))


# A section with a file of its own.
NO_SITE = Site()


def in_each_borehole(section: Section) -> list[Section]:
    return [section, *(section.but(**keys) for keys in section.design.other_boreholes)]


def room_for(section: Section, member: Anchor | Nail) -> float:
    """The greatest length that stays within the land."""
    return (section.design.land - head_of(section, member.depth)) / cos(member.angle)


def longest_of(section: Section, anchor: Anchor) -> float:
    return min(section.design.longest_anchor, room_for(section, anchor))
