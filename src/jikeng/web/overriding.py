"""What the page's override form starts from, for one check."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Any

from jikeng.checks.limits import limit_of, override_for
from jikeng.checks.result import label_of
from jikeng.records import Check
from jikeng.report.formula.digits import stated
from jikeng.report.formula.equation import unit_text
from jikeng.report.summary import code_limit_of, comparison
from jikeng.section.model import Section
from jikeng.section.overrides import BY_STAGE, INEXCUSABLE, Override
from jikeng.section.quantities import UNITS
from jikeng.words import Language, Text, say

_FIGURES = 3


def offer(section: Section, check: Check, lang: Language) -> dict[str, Any] | None:
    """None where an override is not allowed, or could change nothing.

    ``index`` is the place in the file of the override that acts on the check now, if there is one.
    ``limit`` is in ``unit``, and is None where the check can only be accepted.
    ``member`` and ``stage`` are those of the check, to which the override may be confined.
    """
    if check.id in INEXCUSABLE:
        return None
    present = _present(section, check)
    if present is None and check.is_rule and check.passed:
        return None
    member = None if check.member is None else say(check.member, lang)
    form = {
        "check": check.id,
        "title": say(label_of(check), lang),
        "figures": _figures(check).say(lang),
        "index": None,
        "limit": _limit(section, check, present),
        "unit": unit_text(comparison(check)[2]),
        "reason": "",
        "member": member,
        "member_only": member is not None,
        "stage": check.stage if check.id in BY_STAGE else None,
        "stage_only": False,
    }
    if present is None:
        return form
    return form | {
        "index": section.override.index(present),
        "reason": present.reason,
        "member": present.member or member,
        "member_only": present.member is not None,
        "stage_only": present.stage is not None,
    }


def _present(section: Section, check: Check) -> Override | None:
    override = override_for(section, check.id, check.member, check.stage)
    if override and override.limit is not None and not check.made:
        return None  # its limit is for the stages in which the check was made
    return override


def _figures(check: Check) -> Text:
    if not check.made:
        return Text("page.override_unmade")
    if check.is_rule:
        return Text("page.override_rule")
    value, limit, unit = comparison(check)
    own = code_limit_of(check) or limit.partition(" ")[2]
    unit = unit_text(unit)
    return Text("page.override_figures", value=f"{value} {unit}".strip(), limit=f"{own} {unit}".strip())


def _limit(section: Section, check: Check, present: Override | None) -> str | None:
    """The override's own limit; else the nearest round one that a failing check meets; else the check's."""
    if check.value is None or check.limit is None:
        return None
    size_of_unit = UNITS.get(check.unit, {}).get(comparison(check)[2], 1)
    if present and present.limit is not None:
        return stated(limit_of(section, present, check.unit) / size_of_unit)
    if check.is_rule:
        return None
    value = Decimal(f"{check.value / size_of_unit:.12g}")
    collapses = check.balance and not check.unit and check.value < 1
    if check.passed or collapses or not value.is_finite():
        return stated(check.limit / size_of_unit)
    rounding = ROUND_FLOOR if check.relation == ">=" else ROUND_CEILING
    return stated(float(Context(_FIGURES, rounding).plus(value)))
