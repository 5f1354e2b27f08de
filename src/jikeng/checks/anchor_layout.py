"""Where an anchor may lie: its angle, its neighbours, and the ground round its bond (4.7.8, 4.7.9)."""

from collections.abc import Iterator

from jikeng.checks.members.detailing import detailing
from jikeng.checks.result import Finding
from jikeng.checks.ties import lacking
from jikeng.records import Check, Note, Rule, Working, assumption, warning
from jikeng.section.model import Section
from jikeng.section.supports import Anchor
from jikeng.stability.site import bonds
from jikeng.standards import gb55003
from jikeng.standards.jgj120 import anchors
from jikeng.words import Text


def layout_checks(section: Section, anchor: Anchor, stage: int | None = None) -> Iterator[Finding]:
    yield from _spacing_notes(section, anchor)
    rules = [anchors.FLATTEST.on(anchor.angle), anchors.STEEPEST.on(anchor.angle)]
    free = anchor.free_length
    bond = anchor.bond_length
    if free is None or bond is None:
        reason = lacking(anchor, "free_length", "bond_length")
        yield anchors.BOND_LENGTH.check(member=anchor.name, reason=reason)
        yield anchors.COVER.check(member=anchor.name, reason=reason)
    else:
        yield _bond_length(anchor, bond, stage)
        yield _cover(anchor, free, stage)
        if bond > anchors.FULL_BOND:
            yield warning("check.anchor.long_bond", name=anchor.name, length=anchors.FULL_BOND)
        rules += _soft_rules(section, anchor, free, bond)
        yield from _soft_notes(section, anchor, free, bond)
    yield from detailing(anchor.name, anchors.LAYOUT, rules)


def soft_bond(section: Section, anchor: Anchor, free: float, bond: float) -> tuple[float, float]:
    """How much of the bond lies in soft soil: where that is known, and where it is only guessed."""
    known = 0.0
    guessed = 0.0
    for start, end, soil in bonds(section, anchor, free, free + bond):
        if soil.is_known_soft:
            known += end - start
        elif soil.is_soft:
            guessed += end - start
    return round(known, 6), round(guessed, 6)


def _spacing_notes(section: Section, anchor: Anchor) -> Iterator[Note]:
    if anchor.spacing < anchors.LEAST_SPACING:
        yield warning("check.anchor.close", name=anchor.name)
    gaps = [anchor.depth - other.depth for other in section.support if isinstance(other, Anchor)]
    if any(0 < gap < anchors.LEAST_ROW_SPACING - 1e-9 for gap in gaps):
        yield warning("check.anchor.close_rows", name=anchor.name)


def _soft_rules(section: Section, anchor: Anchor, free: float, bond: float) -> Iterator[Rule]:
    if anchor.soft_soil_treated:
        return
    known, guessed = soft_bond(section, anchor, free, bond)
    yield gb55003.SOFT_BOND.on(known)
    if guessed:
        # A guess from the soil's figures fails no rule by itself.
        yield gb55003.SOFT_BOND.on(guessed)._replace(advisory=True)


def _soft_notes(section: Section, anchor: Anchor, free: float, bond: float) -> Iterator[Note]:
    known, guessed = soft_bond(section, anchor, free, bond)
    if anchor.soft_soil_treated:
        if known or guessed:
            yield assumption("check.anchor.treated", name=anchor.name, length=known + guessed)
        return
    if known:
        yield warning("check.anchor.soft", name=anchor.name, length=known)
    if guessed:
        yield warning("check.anchor.guessed_soft", name=anchor.name, length=guessed)


def _bond_length(anchor: Anchor, bond: float, stage: int | None) -> Check:
    w = Working()
    w.given("l_a", bond, "m", Text("support.bond_length"))
    return anchors.BOND_LENGTH.check(
        stage=stage, member=anchor.name, value=bond, limit=anchors.SHORTEST_BOND, unit="m", working=w.steps
    )


def _cover(anchor: Anchor, free: float, stage: int | None) -> Check:
    w = Working()
    w.given("z", anchor.depth, "m", Text("check.anchor.head"))
    w.given("l_f", free, "m", Text("support.free_length"))
    w.given("alpha", anchor.angle, "°", Text("support.angle"))
    cover = w.apply("h_a", anchors.cover, "m", Text("check.anchor_cover.title"))
    return anchors.COVER.check(
        stage=stage, member=anchor.name, value=cover, limit=anchors.LEAST_COVER, unit="m", working=w.steps
    )
