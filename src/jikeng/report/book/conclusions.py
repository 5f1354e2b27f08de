"""The conclusions: the verdict and all that qualifies it, the design, and each check beside its limit."""

from collections.abc import Container, Hashable, Sequence

from jikeng.checks.result import Result, label_of, severity
from jikeng.records import Check, Column, NotApplied
from jikeng.report import summary
from jikeng.report.account import has_nothing_to_check, not_applied_table
from jikeng.report.book import sizes, verdicts
from jikeng.report.book.topics import topic_of, topics_of, worked_topics, worst_by_member
from jikeng.report.document.composer import Composer, Value
from jikeng.words import Text, Words

# The tables of checks, in the order in which they are printed.
TABLES = ("factors", "code", "further", "advisory")
# So many findings stay on the page of the verdict. More might not fit one page.
WITH_THE_VERDICT = 10


def write(book: Composer, result: Result, full: bool) -> None:
    book.heading(1, Text("book.chapter.conclusions"))
    book.banner(summary.verdict_of(result), verdicts.tone_of([result]), large=True)
    findings = [verdicts.finding(book, check) for check in summary.noteworthy(result)]
    book.items(Text("book.summary.findings"), findings, unbroken=WITH_THE_VERDICT)
    # The verdict has named the laxer ones.
    book.items(Text("summary.overrides"), summary.override_lines(result, laxer=False))
    sizes.write(book, result)
    book.heading(2, Text("book.summary.checks"))
    tables(book, result, full)
    book.items(Text("book.summary.warnings"), summary.own_warnings(result))
    not_applied(book, result, full)


def tables(book: Composer, result: Result, full: bool) -> None:
    book.paragraph(Text("book.summary.used" if full else "book.summary.worst"), "note")
    rows = _rows(result, full)
    named = [] if full else [check for check in rows if _is_only_named(check)]
    worked = topics_of(result) if full else worked_topics(result)
    for name in TABLES:
        tabled = [check for check in rows if _table_of(check) == name and check not in named]
        _table(book, result, name, tabled, worked, full)
        if name == "factors" and any(map(verdicts.has_borrowed_limit, tabled)):
            book.paragraph(Text("book.summary.borrowed"), "note")
    if named:
        book.paragraph(Text("book.summary.also_met", checks=[label_of(check) for check in named]), "note")


def _table_of(check: Check) -> str:
    standing = summary.standing_of(check)
    if standing == "code" and summary.is_factor(check):
        return "factors"
    return standing


def _is_only_named(check: Check) -> bool:
    """The figure of a cross-check means little without its working, which only the full book has."""
    is_cross_check = check.advisory and check.basis == "further"
    return is_cross_check and check.verdict == "pass" and not summary.is_factor(check)


def _rows(result: Result, full: bool) -> list[Check]:
    """All that is not plainly met and every factor of safety. Of the rest, the worst member of each check."""
    rows = []
    for found in topics_of(result).values():
        members = worst_by_member(found)
        worst = max(members, key=severity)
        for check in members:
            is_listed = full or summary.is_factor(check) or summary.is_detailing(check)
            if is_listed or check is worst or check.verdict != "pass":
                rows.append(check)
    return rows


def _table(
    book: Composer,
    result: Result,
    name: str,
    checks: Sequence[Check],
    worked: Container[Hashable],
    full: bool,
) -> None:
    """The checks of detailing that are met share one row. The ``worked`` topics have a heading."""

    def outcome(check: Check) -> list[Value]:
        topic = topic_of(result, check)
        see = book.reference(topic) if topic in worked else None
        return [*verdicts.cells(book, check, full), see]

    lines: list[list[Value]] = []
    met = []
    for check in checks:
        if summary.is_detailing(check) and check.verdict == "pass":
            met.append(check)
        else:
            clause = summary.clause_of(check, book.in_force) or None
            lines.append([label_of(check), clause, check.stage, *outcome(check)])
    if met:
        count = sum(len(check.rules) for check in met)
        lines.append([Text("book.summary.detailing", count=count), None, None, *outcome(met[0])])
    headings = [Column(Text(f"summary.{key}"), digits=0) for key in ("check", "clause", "stage")]
    headings += verdicts.columns(full, factors=name == "factors")
    book.grid(Text(f"book.summary.table.{name}"), [*headings, Column(Text("book.summary.see"))], lines)


def not_applied(book: Composer, result: Result, full: bool) -> None:
    """In the signed book, those of things that the section does not have close the list, in one note."""
    if full:
        book.table(not_applied_table(result))
        return
    skipped = sorted(result.not_applied, key=lambda each: each.basis != "code")
    absent = [each for each in skipped if has_nothing_to_check(result.section, each)]
    others = [each for each in skipped if not has_nothing_to_check(result.section, each)]
    if skipped:
        book.paragraph(Text("summary.not_applied_title"), "lead")
    for line in _by_reason(book, others):
        book.paragraph(line, "item")
    if absent:
        book.paragraph(book.joined([Text("book.summary.absent"), *_by_reason(book, absent)]), "note")


def _by_reason(book: Composer, skipped: Sequence[NotApplied]) -> list[Text]:
    titles: dict[str, tuple[Words, list[Words]]] = {}
    for each in skipped:
        clause = summary.clause_of(each, book.in_force)
        title = Text("book.with_clause", label=each.title, clause=clause) if clause else each.title
        titles.setdefault(book.say(each.reason), (each.reason, []))[1].append(title)
    return [Text("book.summary.not_applied", titles=named, reason=why) for why, named in titles.values()]
