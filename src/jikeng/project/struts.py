"""A strut across the pit needs a wall on the far side to bear on."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from jikeng.errors import InputError
from jikeng.project.opposite import length_not_facing
from jikeng.project.outline import Outline
from jikeng.project.records import Concern, PitSection
from jikeng.section.model import Section
from jikeng.section.supports import Strut
from jikeng.words import Text


def with_struts_judged(outline: Outline, placed: PitSection, sections: Sequence[PitSection]) -> PitSection:
    return replace(placed, concerns=(*placed.concerns, *_concerns(outline, placed, sections)))


def _concerns(outline: Outline, placed: PitSection, sections: Sequence[PitSection]) -> Iterator[Concern]:
    """A waling can carry one spacing's load past a gap."""
    section = _made(placed)
    if section is None or placed.placement is None:
        return
    struts = [each for each in section.support if isinstance(each, Strut) and each.plan_angle == 90]
    if not struts:
        return
    faces = [
        stretch
        for other in sections
        if other.placement is not None and _is_cut_face(other)
        for stretch in other.placement.stretches
    ]
    if not faces:
        return
    length = placed.placement.length - length_not_facing(outline, placed.placement.stretches, faces)
    if length <= min(placed.placement.length / 2, *(strut.spacing for strut in struts)):
        return
    blanks = {"names": [strut.name for strut in struts], "length": length}
    reason = placed.ties.struts_bear_on
    if reason is None:
        yield Concern("no_far_wall", Text("project.concern.no_far_wall", **blanks), decides=True)
    else:
        yield Concern("no_far_wall", Text("project.concern.struts_bear_on", reason=reason, **blanks))


def _is_cut_face(placed: PitSection) -> bool:
    section = _made(placed)
    return section is not None and section.wall.is_cut_face


def _made(placed: PitSection) -> Section | None:
    """None if it has faults, which are told elsewhere."""
    with suppress(InputError):
        return placed.cases[0].section if placed.cases else None
    return None
