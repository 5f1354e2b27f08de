"""How a check's outcome is shown, in a table and after its working."""

from jikeng.records import Check, Column
from jikeng.report.document.blocks import Cell, Span, Tone
from jikeng.report.document.composer import Composer, Value
from jikeng.report.formula.equation import unit_text
from jikeng.report.summary import comparison, is_detailing, utilisation_of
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
    numbers: list[Value] = [value, limit] if check.made and not is_detailing(check) else [None, None]
    return [*numbers, unit, gauge(check), word(book, check)]


def gauge(check: Check) -> Cell | None:
    if check.utilisation is None or is_detailing(check):
        return None
    return Cell((Span(utilisation_of(check)),), TONES[check.verdict], min(check.utilisation, 1.0))


def word(book: Composer, check: Check) -> Cell:
    return Cell(book.rich(Text(f"book.verdict.{check.verdict}")), TONES[check.verdict])


def conclude(book: Composer, check: Check) -> None:
    if check.made:
        value, limit, unit = _compared(check)
        sign, _, limit = limit.partition(" ")
        sign = sign if check.passed else {"≥": "<", "≤": ">"}[sign]
        value, limit = (f"{number} {unit}".strip() for number in (value, limit))
        blanks = {"value": value, "sign": sign, "limit": limit, "used": utilisation_of(check)}
        line = Text(f"book.outcome.{check.verdict}", **blanks)
    else:
        line = Text("book.outcome.not_made")
    book.banner(
        Text("book.outcome.with_reason", outcome=line, reason=check.reason) if check.reason else line,
        TONES[check.verdict],
    )


def _compared(check: Check) -> tuple[str, str, str]:
    value, limit, unit = comparison(check)
    return _typeset(value), _typeset(limit), unit_text(unit)


def _typeset(number: str) -> str:
    return number.replace("-", "−").replace("inf", "∞")
