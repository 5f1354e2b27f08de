"""The chapters of checks. Each prints itself from its record, so a new check needs nothing here."""

import re
from collections.abc import Hashable, Sequence

from jikeng.checks.members import detailing
from jikeng.checks.result import Result, severity
from jikeng.records import Check, Column
from jikeng.report.book import pictures, reinforcement, verdicts
from jikeng.report.document.composer import Composer, Value
from jikeng.report.sketch.overlays import overlay_of
from jikeng.report.summary import is_detailing
from jikeng.words import Text, Words

# The ids of the checks of a member's strength. All the others go with stability.
_OF_MEMBERS = re.compile(r"bending|shear|stress|tension|compression|strut|detailing|tendon|nail_bar")
# A table longer than this, such as one of slices, is printed only for the worst member and for failures.
LONG_TABLE = 15


def topic_of(result: Result, check: Check) -> Hashable:
    """What the checks under one heading share."""
    return id(result), check.id, check.title


def write(book: Composer, result: Result, full: bool) -> None:
    topics: dict[Hashable, list[Check]] = {}
    # Detailing closes its chapter.
    for check in sorted(result.checks, key=is_detailing):
        topics.setdefault(topic_of(result, check), []).append(check)
    for chapter, of_members in (("stability", False), ("members", True)):
        chosen = {
            key: found for key, found in topics.items() if bool(_OF_MEMBERS.search(found[0].id)) == of_members
        }
        if chosen:
            book.heading(1, Text(f"book.chapter.{chapter}"))
        if of_members:
            reinforcement.write(book, result)
        for key, found in chosen.items():
            book.heading(2, found[0].title, known_as=key)
            if is_detailing(found[0]):
                _rules(book, found)
            else:
                _topic(book, result, found, full)


def _rules(book: Composer, found: Sequence[Check]) -> None:
    """What is not met, and then the rules of all members in one table."""
    unmet = [check for check in found if not check.passed]
    for check in unmet:
        line = Text(f"book.rules.{check.verdict}", member=check.member, reason=check.reason)
        book.banner(line, verdicts.TONES[check.verdict])
    if not unmet:
        book.banner(Text("book.rules.pass"), "pass")
    rows: list[list[Value]] = []
    made = [check for check in found if check.made]
    for check in made:
        for rule in check.rules:
            *cells, met = detailing.row_of(rule)
            rows.append([check.member, *cells, met if rule.met else verdicts.word(book, check)])
    if made:
        book.grid(made[0].title, [Column(Text("book.check.member")), *detailing.COLUMNS], rows)


def _topic(book: Composer, result: Result, found: Sequence[Check], full: bool) -> None:
    worst = max(found, key=severity)
    governing: dict[Words | None, Check] = {}
    for check in sorted(found, key=severity, reverse=True):
        governing.setdefault(check.member, check)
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
        troubled = check.verdict == "fail"
        governs = governing[check.member] is check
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
    latest: dict[Words | None, list[Check]] = {}
    for check in found:
        run = latest.get(check.member)
        if run and run[-1].stage and check.stage == run[-1].stage + 1 and _outcome(check) == _outcome(run[0]):
            run.append(check)
        else:
            latest[check.member] = [check]
            runs.append(latest[check.member])
    return runs


def _outcome(check: Check) -> Hashable:
    figures = (None if number is None else f"{number:.9g}" for number in (check.value, check.limit))
    return *figures, check.verdict, check.reason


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
    if check.clause:
        cited = "book.check.clause" if check.clause[-1].isdigit() else "book.check.source"
        parts.append(Text(cited, standard=check.standard, clause=check.clause))
    return book.joined(parts or [check.title], Text("book.check.between"))
