"""Words and tables as HTML for the page. This is the one place where text meets markup, and it is escaped."""

import threading
from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from jikeng.records import Step, Table
from jikeng.report.document.blocks import Rich
from jikeng.report.document.symbols import heading, spoken
from jikeng.report.formula.equation import unit_text
from jikeng.report.formula.mathml import step_html
from jikeng.words import Language, Text, Words, say

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TAGS = {"plain": "{}", "italic": "<i>{}</i>", "sub": "<sub>{}</sub>"}
_TONES = {"summary.pass": "pass", "summary.fail": "fail", "summary.not_made": "fail"}

# Requests run in threads, and matplotlib draws in only one at a time.
DRAWING = threading.Lock()


def _spans(rich: Rich) -> str:
    return "".join(_TAGS[span.style].format(escape(span.text)) for span in rich)


def phrase(words: Words, lang: Language) -> str:
    """With its symbols in italics."""
    return _spans(spoken(words, lang))


def bullets(title: Words, lines: Iterable[Words], lang: Language) -> str:
    items = "".join(f"<li>{phrase(line, lang)}</li>" for line in lines)
    return f"<h4>{phrase(title, lang)}</h4><ul>{items}</ul>" if items else ""


def table(record: Table, lang: Language) -> str:
    def cell(value: Words | float | None, digits: int) -> str:
        if value is None or isinstance(value, Text | str):
            tone = _TONES.get(value.key) if isinstance(value, Text) else None
            said = phrase(value or "", lang)
            return f'<span class="{tone}">{said}</span>' if tone else said
        return f"{value:z.{digits}f}".replace("-", "−")

    heads = [
        (phrase(c.heading, lang) if isinstance(c.heading, Text) else _spans(heading(c.heading)))
        + (f"<small>{escape(unit_text(c.unit))}</small>" if c.unit else "")
        for c in record.columns
    ]
    figures = [any(isinstance(row[i], int | float) for row in record.rows) for i in range(len(heads))]
    rows = [[cell(v, c.digits) for v, c in zip(row, record.columns, strict=True)] for row in record.rows]

    def line(tag: str, cells: Sequence[str]) -> str:
        classes = (' class="r"' if is_figure else "" for is_figure in figures)
        return (
            "<tr>" + "".join(f"<{tag}{c}>{x}</{tag}>" for c, x in zip(classes, cells, strict=True)) + "</tr>"
        )

    content = f"<thead>{line('th', heads)}</thead><tbody>{''.join(line('td', row) for row in rows)}</tbody>"
    title = f"<h4>{phrase(record.title, lang)}</h4>"
    return f'{title}<div class="scroller"><table class="figures">{content}</table></div>' if rows else ""


def steps(working: Sequence[Step], room: float, lang: Language, in_force: str) -> str:
    """The formulas, at most ``room`` ems wide, and after them the quantities that are simply stated."""

    def step(each: Step) -> str:
        clause = f" <small>{escape(each.clause.cited(in_force))}</small>" if each.clause else ""
        return f'<div class="step"><p>{phrase(each.label, lang)}{clause}</p>{step_html(each, room)}</div>'

    derived = "".join(step(each) for each in working if each.expression)
    given = "".join(step(each) for each in working if not each.expression)
    return f'{derived}<div class="given">{given}</div>'


def picture(draw: Callable[[], "Figure"], name: Words, lang: Language) -> str:
    from jikeng.report.figures.saving import to_bytes

    with DRAWING:
        content = b64encode(to_bytes(draw(), ".svg")).decode()
    return f'<img alt="{escape(say(name, lang))}" src="data:image/svg+xml;base64,{content}">'
