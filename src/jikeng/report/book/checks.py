"""The chapters of checks. Each prints itself from its record, so a new check needs nothing here."""

from collections import Counter
from collections.abc import Hashable, Sequence

from jikeng.checks.members import detailing
from jikeng.checks.result import Result, identity, severity
from jikeng.records import Check, Column
from jikeng.report.book import pictures, reinforcement, verdicts
from jikeng.report.document.composer import Composer, Value
from jikeng.report.sketch.overlays import overlay_of
from jikeng.report.summary import is_detailing
from jikeng.standards.jgj120 import anchors, gravity, members, nails
from jikeng.words import Text, Words

CHAPTERS = ("stability", "members", "further", "advisory")
# The code's checks of a member's strength. All its others go with stability.
_OF_MEMBERS = {
    requirement.id
    for requirement in (
        *members.OF_WALL,
        *members.OF_STRUTS,
        *members.OF_WALINGS,
        *members.OF_DETAILS,
        members.CAP_BENDING,
        members.CAP_SHEAR,
        gravity.TENSION,
        gravity.COMPRESSION,
        gravity.SHEAR,
        anchors.TENDON,
        nails.BAR,
    )
}
# A table longer than this, such as one of slices, is printed only for the worst member and for failures.
LONG_TABLE = 15


def topic_of(result: Result, check: Check) -> Hashable:
    """What the checks under one heading share."""
    return id(result), check.id, check.title, check.basis, "" if check.is_rule else check.standard


def write(book: Composer, result: Result, full: bool) -> None:
    topics: dict[Hashable, list[Check]] = {}
    # Detailing closes its chapter.
    for check in sorted(result.checks, key=is_detailing):
        topics.setdefault(topic_of(result, check), []).append(check)
    for chapter in CHAPTERS:
        chosen = {key: found for key, found in topics.items() if _chapter_of(found) == chapter}
        if chosen:
            book.heading(1, Text(f"book.chapter.{chapter}"))
        if chosen and chapter in ("further", "advisory"):
            book.paragraph(Text(f"book.about.{chapter}"))
        if chapter == "members":
            reinforcement.write(book, result)
        titles = Counter(found[0].title for found in chosen.values())
        for key, found in chosen.items():
            title = found[0].title
            if titles[title] > 1:
                title = Text("book.with_clause", label=title, clause=found[0].standard)
            book.heading(2, title, known_as=key)
            if found[0].is_rule:
                _rules(book, result, found)
            else:
                _topic(book, result, found, full)


def _chapter_of(found: Sequence[Check]) -> str:
    if found[0].basis == "further":
        return "advisory" if all(check.advisory for check in found) else "further"
    return "members" if found[0].id in _OF_MEMBERS else "stability"


def _rules(book: Composer, result: Result, found: Sequence[Check]) -> None:
    """A rule with no table speaks for itself. Those of detailing share one table, after what is not met."""
    tabled = [check for check in found if check.rules]
    for check in found:
        if not check.rules:
            book.paragraph(_lead(book, result, check, [check]), "lead")
        if not check.rules or check.verdict != "pass":
            verdicts.conclude(book, check)
    if not tabled:
        return
    if all(check.verdict == "pass" for check in found):
        book.banner(Text("book.rules.all_met"), "pass")
    rows: list[list[Value]] = []
    for check in tabled:
        for rule in check.rules:
            *cells, met = detailing.row_of(rule)
            rows.append([check.member, *cells, met if rule.met else verdicts.word(book, check)])
    book.grid(tabled[0].title, [Column(Text("book.check.member")), *detailing.COLUMNS], rows)


def _topic(book: Composer, result: Result, found: Sequence[Check], full: bool) -> None:
    worst = max(found, key=severity)
    governing: dict[Hashable, Check] = {}
    for check in sorted(found, key=severity, reverse=True):
        governing.setdefault(identity(check), check)
    runs = [[check] for check in found] if full else _runs(found)
    if len(found) > 1:
        headings = [
            Column(Text("book.check.member")),
            Column(Text("summary.stage"), digits=0),
            *verdicts.COLUMNS,
        ]
        rows: list[list[Value]] = [
            [run[0].member, _stages(run), *verdicts.cells(book, run[0])] for run in runs
        ]
        book.grid(found[0].title, headings, rows)
    drawn = next((check for check in governing.values() if overlay_of(result.section, check)), None)
    for run in runs:
        check = max(run, key=severity)
        troubled = check.verdict in ("fail", "accepted")
        governs = governing[identity(check)] is check
        # Where there is nothing to work out, the table has said all.
        worked = check.tables or check.reason or any(step.expression for step in check.working)
        if not (full or troubled or check is worst or (governs and worked)):
            continue
        book.paragraph(_lead(book, result, check, run), "lead")
        if check is drawn or (governs and (full or troubled)):
            pictures.of_check(book, result, check)
        for table in check.tables:
            if full or troubled or check is worst or len(table.rows) <= LONG_TABLE:
                book.table(table)
        book.working(check.working, repeat=full or troubled or check is worst, concluded=True)
        verdicts.conclude(book, check)


def _runs(found: Sequence[Check]) -> list[list[Check]]:
    """The checks, with those of one member together wherever the next stage changes nothing."""
    runs: list[list[Check]] = []
    latest: dict[Hashable, list[Check]] = {}
    for check in found:
        run = latest.get(identity(check))
        if run and run[-1].stage and check.stage == run[-1].stage + 1 and _outcome(check) == _outcome(run[0]):
            run.append(check)
        else:
            latest[identity(check)] = [check]
            runs.append(latest[identity(check)])
    return runs


def _outcome(check: Check) -> Hashable:
    figures = (None if number is None else f"{number:.9g}" for number in (check.value, check.limit))
    return *figures, check.verdict, check.reason, check.override


def _stages(run: Sequence[Check]) -> Value:
    first, last = run[0].stage, run[-1].stage
    return first if first == last else Text("book.check.stages", first=first, last=last)


def _lead(book: Composer, result: Result, check: Check, run: Sequence[Check]) -> Words:
    parts: list[Words] = [] if check.member is None else [check.member]
    parts += [
        Text("book.stage", number=s.number, name=s.name) for s in result.states if s.number == check.stage
    ]
    if len(run) > 1 and not check.passed:
        parts.append(Text("book.check.alike", stages=_stages(run)))
    if check.basis == "further":
        parts.append(Text("book.check.further"))
    elif check.clause:
        cited = "book.check.clause" if check.clause[-1].isdigit() else "book.check.source"
        parts.append(Text(cited, standard=check.standard, clause=check.clause))
    if check.advisory:
        parts.append(Text("book.check.advisory"))
    return book.joined(parts or [check.title], Text("book.check.between"))
