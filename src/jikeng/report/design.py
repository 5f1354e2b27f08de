"""What ``jikeng design`` prints, on the terminal and as JSON."""

from collections.abc import Iterator
from typing import Any

from jikeng.checks.cage import reinforcement_of
from jikeng.checks.result import label_of
from jikeng.errors import Fault, Place
from jikeng.records import Check
from jikeng.report.console import Terminal
from jikeng.report.formula.equation import unit_text
from jikeng.report.json import RESULT_FORMAT, check_json
from jikeng.report.printout import check_cells, style_of
from jikeng.report.summary import (
    clause_of,
    comparison,
    headline_of,
    noteworthy,
    reservations_of,
    sentences,
    utilisation_of,
)
from jikeng.studies.design import Design, Size
from jikeng.studies.design.choices import Alternative
from jikeng.studies.design.dimensions import TOE
from jikeng.studies.wording import one_after_another
from jikeng.words import Language, Text, Words, say

_MOST_LISTED = 15


def key_of(place: Place) -> str:
    """As messages name it: ``support[1].free_length``."""
    return Fault(place, Text(""), Text("")).where("en")


def reason_of(size: Size) -> Words:
    check = size.governed_by
    if not isinstance(check, Check):
        return check or ""
    if not check.made:
        return Text("design.one_less_unmade", title=label_of(check))
    if check.is_rule:
        return Text("summary.one_less_rule", title=label_of(check))
    value, limit, unit = comparison(check)
    blanks = {"value": value, "limit": f"{limit} {unit}".strip()}
    return Text(
        "design.one_less", title=label_of(check), clause=clause_of(check) or Text("summary.further"), **blanks
    )


def verdict_of(design: Design) -> Text:
    result = design.result
    if not design.passed:
        titles = one_after_another([label_of(check) for check in design.blocking[:3]])
        parts = [Text("design.fails", titles=titles)]
    elif noteworthy(result):
        parts = [Text("summary.designed", cost=design.bill.total), headline_of(result)]
    else:
        parts = [Text("design.passes", cost=design.bill.total)]
    return sentences([*parts, *reservations_of(result)])


def _outcome(found: Alternative, lang: Language) -> Text:
    if found.faults:
        return Text("design.invalid", where=found.faults[0].cause, key=found.faults[0].where(lang))
    if found.blocking:
        return Text(
            "design.blocked", title=label_of(found.blocking[0]), used=utilisation_of(found.blocking[0])
        )
    return Text("design.advice_unmet", title=label_of(found.unmet[0])) if found.unmet else Text("design.ok")


def shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _columns(*names: str) -> list[Words]:
    return [Text(f"design.column.{name}") for name in names]


def print_design(design: Design, lang: Language, output: str | None) -> None:
    out, result = Terminal(lang), design.result

    def heading(words: Words) -> None:
        out.line()
        out.line(words, "bold")

    out.line(verdict_of(design), style_of(result) if design.passed else "bold red")
    if result.analysis is not None and result.analysis.stages:
        out.line(Text("design.displacement_is", displacement=1000 * result.analysis.max_displacement))
    if blocking := design.blocking:
        heading(Text("design.nearest"))
        names = ("check", "clause", "stage", "value", "limit", "unit", "utilisation")
        misses = [check_cells(check, result.section.edition.name) for check in blocking]
        out.table([Text(f"summary.{name}") for name in names], misses, "llrrrlr")
        reasons = [Text("summary.reason", title=label_of(c), reason=c.reason) for c in blocking if c.reason]
        out.bullets(Text("summary.reasons"), reasons)
    if rows := list(_size_rows(design)):
        heading(Text("design.sizes" if design.passed else "design.nearest_sizes"))
        out.table(_columns("size", "value", "unit", "governed_by"), rows, "lrll")
    else:
        out.line(Text("design.nothing_left"))
    out.bullets(Text("design.bars"), design.bars)
    if design.passed and design.bill.lines:
        heading(Text("design.quantities"))
        out.table([*_columns("item", "amount", "unit", "price", "cost"), ""], _bill_rows(design), "lrlrrl")
    if design.axes:
        passing = sum(found.passed for found in design.alternatives)
        heading(Text("design.alternatives", passing=passing, count=len(design.alternatives)))
        headings = [*(axis.name for axis in design.axes), *_columns("toe", "displacement", "cost", "verdict")]
        listed = [_alternative_row(found, lang) for found in design.alternatives[:_MOST_LISTED]]
        out.table(headings, listed, "r" * (len(headings) - 1) + "l")
        if more := len(design.alternatives) - len(listed):
            out.line(Text("design.more", count=more))
    out.bullets(Text("summary.warnings"), result.warnings, "yellow")
    out.bullets(Text("design.notes"), design.notes)
    if output is not None or design.passed:
        out.line()
        ending = "no_output" if output is None else "written" if design.passed else "not_written"
        out.line(Text(f"design.{ending}", path=output))


def _size_rows(design: Design) -> Iterator[tuple[Words, ...]]:
    for axis, value in zip(design.axes, design.alternatives[0].values, strict=True):
        yield axis.name, shown(value), unit_text(axis.unit), Text("design.chosen")
    for size in design.sizes:
        yield size.label, shown(size.value), size.unit, reason_of(size)


def _bill_rows(design: Design) -> Iterator[tuple[Words, ...]]:
    for line in design.bill.lines:
        item = line.item
        unit = Text("design.each") if item.unit == "each" else unit_text(item.unit)
        mark = Text("design.placeholder") if line.placeholder else ""
        yield item.title, f"{item.amount:.3f}", unit, f"{line.price:,.10g}", f"{line.cost:,.0f}", mark
    yield Text("design.total"), "", "", "", f"{design.bill.total:,.0f}", ""


def _alternative_row(found: Alternative, lang: Language) -> list[Words]:
    toe = found.sizing.sizes.get(TOE) if found.sizing else None
    return [
        *map(shown, found.values),
        "–" if toe is None else shown(toe),
        "–" if found.displacement is None else f"{1000 * found.displacement:.1f}",
        "–" if found.cost is None else f"{found.cost:,.0f}",
        _outcome(found, lang),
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
                "key": key_of(size.place),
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
            key_of(place): bars for place, bars in reinforcement_of(design.result.cages).items()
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
        "text": design.text,
    }


def _alternative_json(design: Design, found: Alternative, lang: Language) -> dict[str, Any]:
    return {
        "choices": {axis.name: value for axis, value in zip(design.axes, found.values, strict=True)},
        "passed": found.passed,
        "verdict": _outcome(found, lang).say(lang),
        "cost": found.cost,
        "max_displacement": found.displacement,
        "sizes": {key_of(place): value for place, value in found.sizing.sizes.items()}
        if found.sizing
        else {},
        "blocked_by": list(dict.fromkeys(check.id for check in found.blocking)),
    }
