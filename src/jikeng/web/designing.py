"""Automatic design for the page, and its account of the wall that it found."""

from typing import Any

from jikeng.files.section_file import Document
from jikeng.records import Check, Column, Table
from jikeng.report.design import choice_labels, cited, design_json, shown, size_rows, titles_of, verdict_of
from jikeng.report.formula.equation import unit_text
from jikeng.report.robust import change_rows, robust_statement
from jikeng.studies.design import Design, design
from jikeng.web.checks import against_limit, state_of
from jikeng.web.jobs import Job
from jikeng.web.markup import bullets, picture, table
from jikeng.web.opened import parsed
from jikeng.words import Language, Text, speaking

_MOST_LISTED = 30


def designed(document: Document, afresh: bool, lang: Language, job: Job) -> dict[str, Any]:
    found = design(document, afresh=afresh, progress=job.progress, cancelled=job.cancelled)
    with speaking("form"):
        return _outcome(found, lang)


def _columns(*names: str, digits: int = 2) -> tuple[Column, ...]:
    return tuple(Column(Text(f"design.column.{name}"), digits=digits) for name in names)


def account_html(found: Design, lang: Language, with_alternatives: bool = True) -> str:
    misses = [Text("summary.reason", title=cited(check), reason=_why(check)) for check in found.blocking]
    failures, sizes = titles_of(found)
    rows = [
        (label, f"{value}\N{NO-BREAK SPACE}{unit}".strip(), reason)
        for label, value, unit, reason in size_rows(found)
    ]
    changes = Table(Text("design.robust.changes"), _columns("size", "this", "robust"), change_rows(found))
    parts = [
        bullets(failures, misses, lang),
        table(Table(sizes, _columns("size", "value", "governed_by"), rows), lang),
        bullets(Text("design.bars"), found.bars, lang),
        bullets(Text("design.robust.title"), [robust_statement(found)], lang),
        table(changes, lang) if changes.rows else "",
        table(_bill(found), lang) if found.is_sized else "",
        _alternatives(found, lang) if found.axes and with_alternatives else "",
        bullets(Text("design.notes"), found.notes, lang),
    ]
    return "".join(parts)


def _outcome(found: Design, lang: Language) -> dict[str, Any]:
    verdict = verdict_of(found).say(lang)
    return {
        "passed": found.passed,
        "state": state_of(found.result),
        "verdict": verdict,
        "html": account_html(found, lang),
        "file": parsed(found.text),
    }


def _why(check: Check) -> Text:
    if check.reason is None:
        return against_limit(check)
    if check.made and not check.is_rule:
        return Text("design.figures_and_reason", figures=against_limit(check), reason=check.reason)
    return check.reason


def _bill(found: Design) -> Table:
    rows = [
        (
            line.item.title,
            line.item.amount,
            Text("design.each") if line.item.unit == "each" else unit_text(line.item.unit),
            line.price,
            line.cost,
            Text("design.placeholder") if line.placeholder else "",
        )
        for line in found.bill.lines
    ]
    columns = (*_columns("item", "amount", "unit", digits=3), *_columns("price"), *_columns("cost", digits=0))
    total = (Text("design.total"), None, "", None, found.bill.total, "")
    return Table(Text("design.quantities"), (*columns, Column("")), [*rows, total])


def _alternatives(found: Design, lang: Language) -> str:
    from jikeng.report.figures.alternatives import alternatives

    rows = [
        (
            *map(shown, each["choices"].values()),
            each["sizes"].get("wall.toe"),
            each["max_displacement"] and 1000 * each["max_displacement"],
            each["cost"],
            each["verdict"],
        )
        for each in design_json(found, lang)["alternatives"][:_MOST_LISTED]
    ]
    passing = sum(each.passed for each in found.alternatives)
    title = Text("design.alternatives", passing=passing, count=len(found.alternatives))
    names = (Column(label, axis.unit) for label, axis in zip(choice_labels(found), found.axes, strict=True))
    columns = (*names, *_columns("toe", "displacement", digits=1), *_columns("cost", "verdict", digits=0))
    return table(Table(title, columns, rows), lang) + picture(
        lambda: alternatives(found, lang, 220, 90), title, lang
    )
