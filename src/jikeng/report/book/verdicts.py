"""How a check's outcome is shown, in a table and after its working."""

from collections.abc import Sequence

from jikeng.checks.result import Result, label_of
from jikeng.records import Check, Column, Overridden
from jikeng.report.document.blocks import Cell, Span, Tone
from jikeng.report.document.composer import Composer, Value
from jikeng.report.formula.equation import unit_text
from jikeng.report.summary import clause_of, code_limit_of, comparison, is_factor, utilisation_of
from jikeng.standards import gb55003
from jikeng.words import Text, Words

TONES: dict[str, Tone] = {
    "pass": "pass",
    "accepted": "advice",
    "advice": "advice",
    "fail": "fail",
    "not_made": "fail",
}


def tone_of(results: Sequence[Result]) -> Tone:
    if not all(result.passed for result in results):
        return "fail"
    return "advice" if any(result.relaxed for result in results) else "pass"


def columns(full: bool, factors: bool = False) -> list[Column]:
    """Only the full book gives the share of each check that is used."""
    keys = ["summary.value", "summary.limit"]
    if factors:
        keys = ["book.summary.factor", "book.summary.code_limit"]
    keys.append("summary.unit")
    if full:
        keys.append("summary.utilisation")
    return [Column(Text(key)) for key in (*keys, "summary.verdict")]


def cells(book: Composer, check: Check, full: bool) -> list[Value]:
    """Those under ``columns``."""
    value, limit, unit = compared(check)
    numbers: list[Value] = [value, limit]
    if check.is_rule or not check.made:
        numbers = [None, None]
    elif code_limit_of(check):
        numbers = [value, Text("summary.override.beside", limit=limit, own=code_limit_of(check))]
    elif has_borrowed_limit(check):
        numbers = [value, limit + "†"]
    used = [gauge(check)] if full else []
    return [*numbers, unit, *used, word(book, check)]


def has_borrowed_limit(check: Check) -> bool:
    """GB 55003 asks for these checks and sets no factor, so they take one from JGJ 120."""
    return check.basis == "code" and check.reference == gb55003.STABILITY and is_factor(check)


def gauge(check: Check) -> Cell | None:
    if check.utilisation is None or check.is_rule:
        return None
    return Cell((Span(utilisation_of(check)),), TONES[check.verdict], min(check.utilisation, 1.0))


def word(book: Composer, check: Check) -> Cell:
    return Cell(book.rich(Text(f"book.verdict.{check.verdict}")), TONES[check.verdict])


def conclude(book: Composer, check: Check, full: bool) -> None:
    """The line under a check's working."""
    parts = [_outcome(check)]
    if full and gauge(check):
        parts.append(Text("book.outcome.used", used=utilisation_of(check)))
    book.banner(book.joined([*parts, *_remarks(check)]), TONES[check.verdict])


def finding(book: Composer, check: Check) -> Text:
    """A check that is not plainly met, as the conclusions state it."""
    where: list[Words] = []
    if check.basis == "further":
        where.append(Text("book.check.further"))
    elif clause_of(check, book.in_force):
        where.append(clause_of(check, book.in_force))
    if check.stage is not None:
        where.append(Text("book.check.stage", number=check.stage))
    title = Text("book.check.where", label=label_of(check), where=where) if where else label_of(check)
    outcome = _outcome(check)
    if check.is_rule or not check.made:
        outcome = Text("book.rules.outcome", verdict=Text(f"book.rules.{check.verdict}"))
        if check.advisory:
            outcome = Text("summary.sentences", first=outcome, second=Text("book.check.only_advises"))
    return Text("book.check.finding", title=title, outcome=book.joined([outcome, *_remarks(check)]))


def _remarks(check: Check) -> list[Text]:
    remarks = [check.reason] if check.reason else []
    if check.override:
        remarks.append(_override(check, check.override))
    return remarks


def _outcome(check: Check) -> Text:
    if check.is_rule or not check.made:
        if check.member is None:
            return Text("book.rules.outcome", verdict=Text(f"book.rules.{check.verdict}"))
        return Text("book.rules.of_member", verdict=Text(f"book.rules.{check.verdict}"), member=check.member)
    value, limit, unit = compared(check)
    sign, _, limit = limit.partition(" ")
    if not check.meets(check.limit):
        sign = {"≥": "<", "≤": ">"}[sign]
    figures = Text(
        f"book.outcome.{_kind(check)}",
        value=f"{value} {unit}".strip(),
        sign=sign,
        limit=f"{limit} {unit}".strip(),
    )
    return Text(f"book.outcome.{check.verdict}", figures=figures)


def _kind(check: Check) -> str:
    """Only a limit that a standard sets is called the code's."""
    if not is_factor(check):
        return "value" if check.unit else "ratio"
    is_the_codes = check.basis == "code" and not check.override and not has_borrowed_limit(check)
    return "code_factor" if is_the_codes else "factor"


def _override(check: Check, override: Overridden) -> Text:
    if override.accepts or check.is_rule:
        return Text("book.outcome.accepted_for", reason=override.reason)
    _, _, unit = compared(check)
    return Text(
        "book.outcome.overridden", own=f"{code_limit_of(check)} {unit}".strip(), reason=override.reason
    )


def compared(check: Check) -> tuple[str, str, str]:
    value, limit, unit = comparison(check)
    return _typeset(value), _typeset(limit), unit_text(unit)


def _typeset(number: str) -> str:
    return number.replace("-", "−")
