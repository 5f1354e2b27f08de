"""How wide the pit is taken to be. No slip surface under the wall comes up beyond the far wall.

A narrower pit has a higher factor, so every doubt is settled toward the wider one.
"""

import math
from typing import NamedTuple

from jikeng.records import Note, assumption, warning
from jikeng.section.model import Section
from jikeng.section.supports import Anchor, Prop, Raker, Slab, Spring, Strut, Support
from jikeng.staged.levels import Holding
from jikeng.standards.angles import cos, sin

# A support may span this many times the width before the two are said to disagree.
DISAGREES = 1.1


class Width(NamedTuple):
    """Between the faces of the two walls, and the note that says where the figure comes from."""

    metres: float
    note: Note


def width_of(section: Section) -> Width:
    if section.pit.width is not None:
        return _no_less_than_spans(
            section, section.pit.width, assumption("slip.width.given", width=section.pit.width)
        )
    limp = Holding(section).limp
    holding = [each for each in section.support if each not in limp]
    struts = [each for each in holding if _is_square_strut(each)]
    if not struts:
        return Width(math.inf, assumption("slip.width.unlimited"))
    # Such supports are used where the pit is too wide to strut, so a strut among them may cross a corner.
    if any(isinstance(each, Anchor | Raker | Spring) for each in holding):
        return Width(math.inf, assumption("slip.width.mixed"))
    shortest = min(struts, key=_span)
    width = _span(shortest)
    return _no_less_than_spans(
        section, width, assumption("slip.width.strut", width=width, name=shortest.name)
    )


def _no_less_than_spans(section: Section, width: float, note: Note) -> Width:
    longest = max(section.support, key=_span, default=None)
    if longest is None or _span(longest) <= DISAGREES * width:
        return Width(width, note)
    span = _span(longest)
    return Width(span, warning("slip.width.longer", width=width, name=longest.name, span=span))


def _is_square_strut(support: Support) -> bool:
    if not isinstance(support, Strut) or support.length is None:
        return False
    # A fixed point away from the middle may be an island, which is no far wall.
    return support.plan_angle == 90 and support.angle == 0 and support.fixed_point == 0.5


def _span(support: Support) -> float:
    """How far a support reaches across the pit, as far as the file tells."""
    if isinstance(support, Prop):
        return (support.length or 0.0) * cos(support.angle) * sin(support.plan_angle)
    if isinstance(support, Slab):
        return support.length or 0.0
    return 0.0
