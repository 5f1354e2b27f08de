"""Uplift of the pit's floor by confined water (突涌, C.0.1)."""

import math
from collections.abc import Iterator
from itertools import pairwise

from jikeng.checks.cutoff import Cutoff, key_below
from jikeng.checks.result import Finding
from jikeng.ground.strata import weight
from jikeng.records import Check, Working, assumption, warning
from jikeng.section import kinds
from jikeng.section.model import Section
from jikeng.section.soils import Aquifer, Layer, Soil
from jikeng.section.stages import State
from jikeng.standards import further
from jikeng.standards.jgj120 import water
from jikeng.words import Text

# An aquifer stands for a layer only if it reaches this near the layer's top, m.
_SAME_ROOF = 0.01


def uplift_checks(section: Section, state: State, cutoff: Cutoff) -> Iterator[Finding]:
    if not section.aquifer:
        yield section.edition.uplift.not_applied(Text("verdict.skip.no_aquifer"))
    for number, aquifer in enumerate(section.aquifer, 1):
        yield from _declared(section, state, cutoff, aquifer, Text("check.uplift.aquifer", number=number))
    for upper, layer in pairwise(section.layers):
        declared = any(each.top - _SAME_ROOF <= layer.top < each.bottom for each in section.aquifer)
        capped = layer.soil.may_be_aquifer and _may_cap(upper.soil, layer.soil)
        if capped and not declared and layer.top > state.dig:
            guessed = not _is_clearly_capped(upper.soil, layer.soil)
            yield from _undeclared(section, state, cutoff, layer, guessed)


def _is_clearly_capped(upper: Soil, lower: Soil) -> bool:
    if upper.permeable:
        more_clay = lower.surest_kind in ("clay", "muck")
        return lower.is_clear_aquifer and upper.surest_kind in kinds.COHESIVE and not more_clay
    return lower.is_clear_aquifer and (upper.is_clear_cover or upper.is_plain_clay)


def _may_cap(upper: Soil, lower: Soil) -> bool:
    # A floor that leaks still lets far less water through than an aquifer under it.
    if upper.permeable:
        return _may_cap(upper.but(permeable=None), lower.but(permeable=None))
    if upper.permeable is not None or lower.permeable is not None:
        return upper.may_be_cover
    # A stratum that the file splits in two does not confine itself.
    if _likeness(upper) == _likeness(lower):
        return False
    # Silt lets far less water through than sand does, so the head is lost across it.
    if upper.surest_kind == "silt" and lower.surest_kind in kinds.COARSE:
        return True
    return upper.may_be_cover


def _likeness(soil: Soil) -> tuple[object, ...]:
    return soil.known_kind, soil.is_known_sandy, soil.water, soil.c, soil.phi


def _declared(
    section: Section, state: State, cutoff: Cutoff, aquifer: Aquifer, name: Text
) -> Iterator[Finding]:
    requirement = section.edition.uplift
    key = key_below(section, aquifer.bottom, cutoff)
    if aquifer.bottom < cutoff.depth <= state.dig:
        yield requirement.not_applied(Text("check.uplift.exposed", aquifer=name), state.number, name)
        yield warning("check.uplift.exposed", aquifer=name)
    elif key.closes and not cutoff.presumed:
        yield requirement.not_applied(Text("check.uplift.cut_off", aquifer=name), state.number, name)
        yield warning("check.uplift.cut_off", aquifer=name)
        yield from key.notes()
        if key.is_short:
            found = _uplift(section, state, aquifer, name)
            if isinstance(found, Check):
                yield further.as_advice(found, Text("check.piping.if_open", depth=key.depth))
    else:
        yield _uplift(section, state, aquifer, name)
        if cutoff.depth > aquifer.bottom and cutoff.presumed:
            yield assumption("check.uplift.gaps", aquifer=name)
        elif cutoff.depth > aquifer.bottom:
            yield from key.notes()


def _uplift(section: Section, state: State, aquifer: Aquifer, name: Text) -> Finding:
    requirement = section.edition.uplift
    level = aquifer.level_under_pit
    # Digging through the cover leaves nothing to hold down whatever head has not been relieved.
    roof = max(aquifer.top, state.dig)
    if level >= roof or state.dig >= aquifer.bottom or state.dig == 0:
        return requirement.not_applied(Text("verdict.skip.no_head", aquifer=name), state.number, name)
    cover = roof - state.dig
    gamma = weight(section, state.dig, roof, state.water_inside) / cover if cover else 0.0
    w = Working()
    w.given("D", cover, "m", Text("check.uplift.cover"))
    w.given("gamma", gamma, "kN/m3", Text("check.uplift.gamma"))
    w.given("h_w", roof - level, "m", Text("check.uplift.head"))
    w.given("gamma_w", section.gamma_w, "kN/m3", Text("check.gamma_w"))
    factor = w.apply("K_h", water.uplift_factor, "", Text("check.uplift.factor"))
    limit = requirement.limit(section.grade)
    safe_level = roof - cover * gamma / (limit * section.gamma_w)
    reason = None
    if safe_level > level:
        reason = Text("check.uplift.lower", depth=math.ceil(100 * safe_level) / 100)
    return requirement.check(
        stage=state.number,
        member=name,
        value=factor,
        limit=limit,
        reason=reason,
        working=w.steps,
        details={"drawdown_needed": max(safe_level - level, 0.0)},
    )


def _undeclared(
    section: Section, state: State, cutoff: Cutoff, layer: Layer, guessed: bool
) -> Iterator[Finding]:
    """Sand under a clay floor acts as a confined aquifer, whether or not the file calls it one."""
    requirement = section.edition.uplift
    limit = requirement.limit(section.grade)
    cover = weight(section, state.dig, layer.top, state.water_inside)
    # An aquifer that is listed lower in the layer sends its head up to the roof.
    joined = [each.level_under_pit for each in section.aquifer if layer.top < each.top < layer.bottom]
    lift = section.gamma_w * (layer.top - min([state.water_outside, *joined]))
    if cover >= limit * lift:
        return
    key = key_below(section, layer.bottom, cutoff)
    if key.closes and not cutoff.presumed and not key.is_short:
        return
    factor = cover / lift
    reason = Text("check.uplift.no_head", top=layer.top, bottom=layer.bottom, factor=factor)
    check = requirement.check(
        stage=state.number, member=layer.soil.name, limit=limit, reason=reason, presumed_factor=factor
    )
    # A layer that the pumping in the pit will reach is drained in any case, and is then checked for piping.
    pumped = section.pit.depth + (section.water.below_dig if section.water else 0.0)
    if key.closes or layer.top <= section.pit.depth or layer.top < pumped:
        yield further.as_advice(check, Text("check.uplift.undeclared", soil=layer.soil.name))
    elif guessed:
        yield further.as_advice(check, Text("check.uplift.guessed", reason=reason))
    else:
        yield check
