"""How a check's outcome is shown, in a table and after its working."""

from jikeng.records import Check, Column, Overridden
from jikeng.report.document.blocks import Cell, Span, Tone
from jikeng.report.document.composer import Composer, Value
from jikeng.report.formula.equation import unit_text
from jikeng.report.summary import code_limit_of, comparison, utilisation_of
from jikeng.words import Text

TONES: dict[str, Tone] = {
    "pass": "pass",
    "accepted": "advice",
    "advice": "advice",
    "fail": "fail",
    "not_made": "fail",
}
COLUMNS = tuple(
    Column(Text(f"summary.{key}")) for key in ("value", "limit", "unit", "utilisation", "verdict")
)


def cells(book: Composer, check: Check) -> list[Value]:
    """Those under ``COLUMNS``."""
    value, limit, unit = _compared(check)
    numbers: list[Value] = [value, limit]
    if check.is_rule or not check.made:
        numbers = [None, None]
    elif code_limit_of(check):
        numbers = [value, Text("summary.override.beside", limit=limit, own=code_limit_of(check))]
    return [*numbers, unit, gauge(check), word(book, check)]


def gauge(check: Check) -> Cell | None:
    if check.utilisation is None or check.is_rule:
        return None
    return Cell((Span(utilisation_of(check)),), TONES[check.verdict], min(check.utilisation, 1.0))


def word(book: Composer, check: Check) -> Cell:
    return Cell(book.rich(Text(f"book.verdict.{check.verdict}")), TONES[check.verdict])


def conclude(book: Composer, check: Check) -> None:
    parts = [_outcome(check)]
    if check.reason:
        parts.append(check.reason)
    if check.override:
        parts.append(_override(check, check.override))
    book.banner(book.joined(parts), TONES[check.verdict])


def _outcome(check: Check) -> Text:
    if check.is_rule or not check.made:
        if check.member is None:
            return Text("book.rules.outcome", verdict=Text(f"book.rules.{check.verdict}"))
        return Text("book.rules.of_member", verdict=Text(f"book.rules.{check.verdict}"), member=check.member)
    value, limit, unit = _compared(check)
    sign, _, limit = limit.partition(" ")
    if not check.meets(check.limit):
        sign = {"≥": "<", "≤": ">"}[sign]
    return Text(
        f"book.outcome.{check.verdict}",
        value=f"{value} {unit}".strip(),
        sign=sign,
        limit=f"{limit} {unit}".strip(),
        used=utilisation_of(check),
    )


def _override(check: Check, override: Overridden) -> Text:
    if override.accepts or check.is_rule:
        return Text("book.outcome.accepted_for", reason=override.reason)
    _, _, unit = _compared(check)
    return Text(
        "book.outcome.overridden", own=f"{code_limit_of(check)} {unit}".strip(), reason=override.reason
    )


def _compared(check: Check) -> tuple[str, str, str]:
    value, limit, unit = comparison(check)
    return _typeset(value), _typeset(limit), unit_text(unit)


def _typeset(number: str) -> str:
    return number.replace("-", "−")
