"""Automatic design for the page: its progress while it runs, and its account when it ends."""

import asyncio
import json
import threading
from collections.abc import AsyncIterator
from typing import Any

from jikeng.checks.result import label_of
from jikeng.errors import JikengError
from jikeng.files.section_file import Document
from jikeng.records import Column, Table
from jikeng.report.design import design_json, reason_of, shown, verdict_of
from jikeng.report.formula.equation import unit_text
from jikeng.studies.design import Design, design
from jikeng.web.checks import against_limit, state_of
from jikeng.web.markup import bullets, picture, table
from jikeng.web.opened import parsed
from jikeng.web.replies import error_json
from jikeng.words import Language, Text, Words

_PULSE = 0.15
_MOST_LISTED = 30


async def designing(document: Document, afresh: bool, lang: Language) -> AsyncIterator[str]:
    """Lines of JSON: the progress so far, and last the outcome. The work stops when nobody is reading."""
    abandoned = threading.Event()
    state = {"done": 0, "total": 0, "trials": 0}

    def cancelled() -> bool:
        state["trials"] += 1
        return abandoned.is_set()

    def work() -> dict[str, Any]:
        try:
            found = design(
                document,
                afresh=afresh,
                progress=lambda done, total: state.update(done=done, total=total),
                cancelled=cancelled,
            )
        except JikengError as error:
            return {"refusal": error_json(error, lang)}
        return {"answer": _outcome(found, lang)}

    job = asyncio.ensure_future(asyncio.to_thread(work))
    try:
        while not job.done():
            yield json.dumps({"progress": state}) + "\n"
            await asyncio.wait([job], timeout=_PULSE)
        yield json.dumps(job.result()) + "\n"
    finally:
        abandoned.set()


def _columns(*names: str, digits: int = 2) -> tuple[Column, ...]:
    return tuple(Column(Text(f"design.column.{name}"), digits=digits) for name in names)


def _outcome(found: Design, lang: Language) -> dict[str, Any]:
    misses = [
        Text(
            "summary.reason",
            title=label_of(c),
            reason=c.reason or against_limit(c),
        )
        for c in found.blocking
    ]
    parts = [
        bullets(Text("design.nearest"), misses, lang),
        table(_sizes(found), lang),
        bullets(Text("design.bars"), found.bars, lang),
        table(_bill(found), lang) if found.passed else "",
        _alternatives(found, lang) if found.axes else "",
        bullets(Text("design.notes"), found.notes, lang),
    ]
    verdict = verdict_of(found).say(lang)
    return {
        "passed": found.passed,
        "state": state_of(found.result),
        "verdict": verdict,
        "html": "".join(parts),
        "file": parsed(found.text),
    }


def _sizes(found: Design) -> Table:
    chosen = zip(found.axes, found.alternatives[0].values, strict=True)
    rows: list[tuple[Words, ...]] = [
        (axis.name, f"{shown(value)} {unit_text(axis.unit)}", Text("design.chosen")) for axis, value in chosen
    ]
    rows += [(size.label, f"{shown(size.value)} {size.unit}", reason_of(size)) for size in found.sizes]
    title = Text("design.sizes" if found.passed else "design.nearest_sizes")
    return Table(title, _columns("size", "value", "governed_by"), rows)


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
    names = (Column(Text("page.verbatim", text=axis.name), axis.unit) for axis in found.axes)
    columns = (*names, *_columns("toe", "displacement", digits=1), *_columns("cost", "verdict", digits=0))
    return table(Table(title, columns, rows), lang) + picture(
        lambda: alternatives(found, lang, 220, 90), title, lang
    )
