"""The pit's bill of quantities as the book, the workbook and JSON give it."""

from typing import Any

from jikeng.checks.pit.bill import COUNTED, Line, PitBill
from jikeng.records import Column, Table
from jikeng.report.formula.equation import unit_text
from jikeng.words import Language, Text, Words


def unit_of(line: Line) -> Words:
    return Text("book.quantities.each") if line.unit == "each" else unit_text(line.unit)


def _column(key: str, unit: str = "", digits: int = 0) -> Column:
    return Column(Text(f"bill.column.{key}"), unit, digits)


def totals_table(bill: PitBill) -> Table:
    rows: list[list[Words | float | None]] = []
    if bill.dig is not None:
        rows.append([Text("bill.dig"), unit_text("m3"), bill.dig.volume, None, None, Text("bill.not_priced")])
    for line in bill.lines:
        remark = Text("bill.placeholder") if line.placeholder else None
        rows.append([line.title, unit_of(line), line.amount, line.price, line.cost, remark])
    rows.append([Text("book.pressure.total"), None, None, None, bill.cost, None])
    columns = (_column("item"), _column("unit"), _column("amount", digits=1), _column("price"))
    return Table(Text("bill.totals"), (*columns, _column("cost"), _column("remark")), rows)


def sections_table(bill: PitBill) -> Table:
    rows: list[list[Words | float | None]] = []
    for section in bill.sections:
        counts = [section.counts[name] or None for name in COUNTED]
        rows.append([section.name, section.length, *counts, section.cost / section.length, section.cost])
    counts = [bill.counts[name] or None for name in COUNTED]
    rows.append([Text("book.pressure.total"), bill.length, *counts, None, bill.cost])
    columns = (Column(Text("summary.title")), _column("length", "m", 2), *map(_column, COUNTED))
    return Table(Text("bill.sections"), (*columns, _column("cost_per_metre"), _column("cost")), rows)


def omissions_of(bill: PitBill) -> list[Text]:
    """The parts of the pit that the totals lack, or have twice."""
    omissions = []
    if bill.unplaced:
        omissions.append(Text("bill.unplaced", sections=bill.unplaced))
    if bill.uncovered:
        omissions.append(Text("bill.uncovered", stretches=[stretch.name for stretch in bill.uncovered]))
    if bill.overlaps:
        omissions.append(Text("bill.overlaps"))
    return omissions


def notes_of(bill: PitBill) -> list[Text]:
    if not bill.sections:
        return []
    notes = [Text("bill.rule"), Text("bill.left_out")]
    if any(bill.counts.values()):
        notes.append(Text("bill.counts"))
    if any(section.has_struts for section in bill.sections):
        notes.append(Text("bill.struts"))
    for section in bill.sections:
        if section.unshared:
            notes.append(Text("bill.unshared", section=section.name, length=section.unshared))
    if bill.dig is not None:
        notes.append(Text("bill.dig_rule", area=bill.dig.area, depth=bill.dig.depth, slopes=bill.dig.slopes))
    if any(line.placeholder for line in bill.lines):
        notes.append(Text("bill.placeholders"))
    return notes


def bill_json(bill: PitBill, lang: Language) -> dict[str, Any]:
    dig = None
    if bill.dig is not None:
        dig = bill.dig._asdict() | {"volume": bill.dig.volume}
    sections = [
        {
            "name": section.name,
            "length": section.length,
            "items": [_line_json(line, lang) for line in section.lines],
            "counts": section.counts,
            "cost": section.cost,
        }
        for section in bill.sections
    ]
    return {
        "items": [_line_json(line, lang) for line in bill.lines],
        "counts": bill.counts,
        "cost": bill.cost,
        "dig": dig,
        "sections": sections,
        "left_out": {"sections": list(bill.unplaced), "stretches": [each.name for each in bill.uncovered]},
        "notes": [note.say(lang) for note in (*omissions_of(bill), *notes_of(bill))],
    }


def _line_json(line: Line, lang: Language) -> dict[str, Any]:
    return line._asdict() | {"title": line.title.say(lang), "unit": line.unit, "price": line.price}
