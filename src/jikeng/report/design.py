"""What ``jikeng design`` prints, on the terminal and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from jikeng.checks.cage import reinforcement_of
from jikeng.checks.result import label_of
from jikeng.errors import name_of_place
from jikeng.records import Check
from jikeng.report.console import Terminal
from jikeng.report.formula.equation import unit_text
from jikeng.report.json import RESULT_FORMAT, check_json
from jikeng.report.printout import check_cells, style_of
from jikeng.report.robust import change_rows, robust_cost, robust_json, robust_statement
from jikeng.report.summary import (
    comparison,
    headline_of,
    margin_of,
    noteworthy,
    reservations_of,
    sentences,
)
from jikeng.section.naming import place_of
from jikeng.studies.design import Design, Size
from jikeng.studies.design.aims import clause_behind
from jikeng.studies.design.choices import Alternative
from jikeng.studies.design.dimensions import OVERDIG, TOE
from jikeng.studies.design.sizes import choice_label
from jikeng.studies.wording import one_after_another
from jikeng.words import Language, Text, Words, say

_MOST_LISTED = 15


class Job(NamedTuple):
    """One of several files. ``output`` is where its design goes, if it is ``written``."""

    file: str
    design: Design
    output: str | None
    written: bool


def reason_of(size: Size) -> Words:
    check = size.governed_by
    if not isinstance(check, Check):
        return check or ""
    title = label_of(check)
    if check.details.get("borehole"):
        title = Text("pit_design.in_borehole", title=title, name=check.details["borehole"])
    if not check.made:
        return Text("design.one_less_unmade", title=title)
    if check.is_rule:
        return Text("summary.one_less_rule", title=title)
    value, limit, unit = comparison(check)
    blanks = {"value": value, "limit": f"{limit} {unit}".strip()}
    behind = clause_behind(check)
    clause = behind.cited() if behind else Text("summary.further")
    key = "design.one_more" if size.place == OVERDIG else "design.one_less"
    return Text(key, title=title, clause=clause, **blanks)


def cited(check: Check) -> Text:
    clause = clause_behind(check)
    if clause is None:
        return label_of(check)
    return Text("design.cited", title=label_of(check), clause=clause.cited())


def titles_of(design: Design) -> tuple[Text, Text]:
    """The headings of the checks that fail, and of the sizes."""
    if design.passed:
        return Text("design.nearest"), Text("design.sizes")
    if design.is_sized:
        return Text("design.unmended"), Text("design.sizes_of_rest")
    return Text("design.nearest"), Text("design.nearest_sizes")


def choice_labels(design: Design) -> list[Text]:
    return [choice_label(design.result.section, axis) for axis in design.axes]


def verdict_of(design: Design) -> Text:
    result = design.result
    if not design.passed:
        titles = one_after_another([cited(check) for check in design.blocking[:3]])
        parts = [Text("design.fails", titles=titles)]
        if design.is_sized:
            parts.append(Text("design.rest_designed"))
    elif noteworthy(result):
        parts = [Text("summary.designed", cost=design.bill.total), headline_of(result)]
    else:
        parts = [Text("design.passes", cost=design.bill.total)]
    return sentences([*parts, *reservations_of(result)])


def _outcome(found: Alternative) -> Text:
    if found.faults:
        return Text("design.invalid", where=found.faults[0].cause, key=place_of(found.faults[0]))
    if found.blocking:
        return Text("design.blocked", title=label_of(found.blocking[0]), used=margin_of(found.blocking[0]))
    return Text("design.advice_unmet", title=label_of(found.unmet[0])) if found.unmet else Text("design.ok")


def shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _columns(*names: str) -> list[Words]:
    return [Text(f"design.column.{name}") for name in names]


def print_design(design: Design, lang: Language, output: str | None, anyway: bool = False) -> None:
    """With ``anyway``, the output was written whether or not it passes."""
    out = Terminal(lang)
    print_account(out, design)
    if output is not None:
        out.line()
        if design.passed:
            out.line(Text("design.written", path=output))
        else:
            out.line(Text("design.written_failing" if anyway else "design.not_written", path=output))
    elif design.passed:
        out.line()
        out.line(Text("design.no_output"))


def print_designs(jobs: Sequence[Job], lang: Language) -> None:
    """Each in full, and then all in one table."""
    out = Terminal(lang)
    for job in jobs:
        out.line(job.file, "bold underline")
        print_account(out, job.design)
        out.line()
    passing = sum(job.design.passed for job in jobs)
    out.line(Text("design.several.title", passing=passing, count=len(jobs)), "bold")
    rows = [_job_row(job) for job in jobs]
    out.table(_columns("file", "cost", "robust_cost", "verdict", "output"), rows, "lrrll")
    if passing and jobs[0].output is None:
        out.line()
        out.line(Text("design.several.no_output"))


def _job_row(job: Job) -> list[Words]:
    design = job.design
    outcome = _outcome(design.alternatives[0])
    output = job.output if job.output and job.written else "–"
    if not design.passed:
        return [job.file, "–", "–", outcome, output]
    robust = robust_cost(design)
    costs = ["–" if cost is None else f"{cost:,.0f}" for cost in (design.bill.total, robust)]
    return [job.file, *costs, outcome, output]


def _heading(out: Terminal, words: Words) -> None:
    out.line()
    out.line(words, "bold")


def print_account(out: Terminal, design: Design) -> None:
    result = design.result
    failures, sizes = titles_of(design)
    out.line(verdict_of(design), style_of(result) if design.passed else "bold red")
    if result.analysis is not None and result.analysis.stages:
        out.line(Text("design.displacement_is", displacement=1000 * result.analysis.max_displacement))
    if design.blocking:
        _heading(out, failures)
        _print_blocking(out, design)
    rows = list(size_rows(design))
    if rows:
        _heading(out, sizes)
        out.table(_columns("size", "value", "unit", "governed_by"), rows, "lrll")
    else:
        out.line(Text("design.nothing_left"))
    out.bullets(Text("design.bars"), design.bars)
    if design.is_sized and design.bill.lines:
        _heading(out, Text("design.quantities"))
        out.table([*_columns("item", "amount", "unit", "price", "cost"), ""], _bill_rows(design), "lrlrrl")
    _heading(out, Text("design.robust.title"))
    out.line(robust_statement(design), "yellow" if design.robustness.frailties else "")
    changes = change_rows(design)
    if changes:
        out.table(_columns("size", "this", "robust"), changes, "lll")
    if design.axes:
        _print_alternatives(out, design)
    out.bullets(Text("summary.warnings"), result.warnings, "yellow")
    out.bullets(Text("design.notes"), design.notes)


def _print_blocking(out: Terminal, design: Design) -> None:
    blocking = design.blocking
    names = ("check", "clause", "stage", "value", "limit", "unit", "utilisation")
    misses = [_miss_cells(check, design.result.section.edition.name) for check in blocking]
    out.table([Text(f"summary.{name}") for name in names], misses, "llrrrlr")
    reasons = [Text("summary.reason", title=label_of(c), reason=c.reason) for c in blocking if c.reason]
    out.bullets(Text("summary.reasons"), reasons)


def _miss_cells(check: Check, in_force: str) -> list[Words]:
    """A check that is held to a margin, or to the other model, still has its clause."""
    cells = check_cells(check, in_force)
    clause = clause_behind(check)
    if clause is not None:
        cells[1] = clause.cited(in_force)
    return cells


def _print_alternatives(out: Terminal, design: Design) -> None:
    passing = sum(found.passed for found in design.alternatives)
    _heading(out, Text("design.alternatives", passing=passing, count=len(design.alternatives)))
    headings = [*choice_labels(design), *_columns("toe", "displacement", "cost", "verdict")]
    listed = [_alternative_row(found) for found in design.alternatives[:_MOST_LISTED]]
    out.table(headings, listed, "r" * (len(headings) - 1) + "l")
    if len(design.alternatives) > len(listed):
        out.line(Text("design.more", count=len(design.alternatives) - len(listed)))


def size_rows(design: Design) -> Iterator[tuple[Words, str, str, Words]]:
    """Each choice and size: its name, value, unit and reason."""
    chosen = zip(choice_labels(design), design.axes, design.alternatives[0].values, strict=True)
    for label, axis, value in chosen:
        yield label, shown(value), unit_text(axis.unit), Text("design.chosen")
    above = None
    for size in design.sizes:
        # The width and the height of one member have one reason.
        repeated = size.governed_by is not None and size.governed_by is above
        yield (
            size.label,
            shown(size.value),
            size.unit,
            Text("design.same_reason") if repeated else reason_of(size),
        )
        above = size.governed_by


def _bill_rows(design: Design) -> Iterator[tuple[Words, ...]]:
    for line in design.bill.lines:
        item = line.item
        unit = Text("design.each") if item.unit == "each" else unit_text(item.unit)
        mark = Text("design.placeholder") if line.placeholder else ""
        yield item.title, f"{item.amount:.3f}", unit, f"{line.price:,.10g}", f"{line.cost:,.0f}", mark
    yield Text("design.total"), "", "", "", f"{design.bill.total:,.0f}", ""


def _alternative_row(found: Alternative) -> list[Words]:
    toe = found.sizing.sizes.get(TOE) if found.sizing else None
    return [
        *map(shown, found.values),
        "–" if toe is None else shown(toe),
        "–" if found.displacement is None else f"{1000 * found.displacement:.1f}",
        "–" if found.cost is None else f"{found.cost:,.0f}",
        _outcome(found),
    ]


def design_json(design: Design, lang: Language) -> dict[str, Any]:
    """What ``jikeng design --json`` prints. Base units throughout; quantities are per metre of wall."""
    alternatives = [_alternative_json(design, found, lang) for found in design.alternatives]
    return {
        "format": RESULT_FORMAT,
        "passed": design.passed,
        "meets_code": design.result.meets_code,
        "verdict": verdict_of(design).say(lang),
        "cost": design.bill.total,
        "max_displacement": alternatives[0]["max_displacement"],
        "choices": alternatives[0]["choices"],
        "sizes": [
            {
                "key": name_of_place(size.place),
                "place": list(size.place),
                "label": size.label.say(lang),
                "value": size.value,
                "unit": size.unit,
                "governed_by": size.governed_by.id if isinstance(size.governed_by, Check) else None,
                "reason": say(reason_of(size), lang),
            }
            for size in design.sizes
        ],
        "reinforcement": {
            name_of_place(place): bars for place, bars in reinforcement_of(design.result.cages).items()
        },
        "quantities": [
            {
                "id": line.item.id,
                "title": line.item.title.say(lang),
                "amount": line.item.amount,
                "unit": line.item.unit,
                "price": line.price,
                "placeholder": line.placeholder,
                "cost": line.cost,
            }
            for line in design.bill.lines
        ],
        "blocking": [check_json(check, lang) for check in design.blocking],
        "alternatives": alternatives,
        "warnings": [text.say(lang) for text in design.result.warnings],
        "notes": [text.say(lang) for text in design.notes],
        "robust": robust_json(design, lang),
        "rest_designed": design.is_sized and not design.passed,
        "text": design.text,
    }


def job_json(job: Job, lang: Language) -> dict[str, Any]:
    written = job.output if job.written else None
    return design_json(job.design, lang) | {"file": job.file, "output": written}


def _alternative_json(design: Design, found: Alternative, lang: Language) -> dict[str, Any]:
    return {
        "choices": {axis.name: value for axis, value in zip(design.axes, found.values, strict=True)},
        "passed": found.passed,
        "verdict": _outcome(found).say(lang),
        "cost": found.cost,
        "max_displacement": found.displacement,
        "sizes": {name_of_place(place): value for place, value in found.sizing.sizes.items()}
        if found.sizing
        else {},
        "blocked_by": list(dict.fromkeys(check.id for check in found.blocking)),
    }
