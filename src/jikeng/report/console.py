"""Tables on the terminal. Every cell is plain text, so that a user's brackets are never markup."""

import sys
from collections.abc import Iterable, Sequence
from itertools import chain, repeat

from rich import box
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text as Plain

from jikeng.records import Table
from jikeng.words import Language, Words, say

VERDICT_STYLES = {
    "pass": "green",
    "accepted": "bold yellow",
    "fail": "bold red",
    "advice": "yellow",
    "not_made": "bold yellow",
}
# Stand-ins for characters that a legacy console code page may lack.
_STAND_INS = {
    "²": "2",
    "³": "3",
    "⁴": "4",
    "−": "-",
    "–": "-",
    "─": "-",
    "≥": ">=",
    "≤": "<=",
    "·": ".",
    "′": "'",
    "Ø": "D",
    "∞": "inf",
}
_STAND_INS |= {
    "γ": "gamma",
    "φ": "phi",
    "δ": "delta",
    "λ": "lambda",
    "α": "alpha",
    "σ": "sigma",
    "Δ": "delta ",
}


def _shown(cell: Words | float | None, digits: int) -> Words:
    if cell is None:
        return "–"
    return f"{cell:z.{digits}f}" if isinstance(cell, int | float) else cell


class Terminal:
    def __init__(self, lang: Language, redirected_width: int = 200) -> None:
        self.lang = lang
        # Redirected output is not cut to the width of a window that it is not in.
        self._console = Console(highlight=False, width=None if sys.stdout.isatty() else redirected_width)
        encoding = self._console.encoding
        self._lacking = {ord(c): plain for c, plain in _STAND_INS.items() if not c.encode(encoding, "ignore")}

    def line(self, words: Words = "", style: str = "") -> None:
        self._console.print(self._plain(words, style), soft_wrap=True)

    def bullets(self, heading: Words, items: Iterable[Words], style: str = "") -> None:
        if lines := [f"  - {say(item, self.lang)}" for item in items]:
            self.line()
            self.line(heading, f"bold {style}")
            self.line("\n".join(lines), style)

    def table(
        self,
        headings: Sequence[Words],
        rows: Iterable[Sequence[Words]],
        align: str,
        styles: Iterable[str] = (),
    ) -> None:
        """``align`` has an "l" or an "r" for each column, and ``styles`` a style for each row."""
        heads = [self._plain(heading, "bold") for heading in headings]
        styles = chain(styles, repeat(""))
        body = [[self._plain(cell, style) for cell in row] for row, style in zip(rows, styles, strict=False)]
        self.line()
        table = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for head, side in zip(heads, align, strict=True):
            table.add_column(head, justify="right" if side == "r" else "left", overflow="fold")
        for row in body:
            table.add_row(*row)
        self._console.print(table)

    def record(self, table: Table) -> None:
        """A table of a calculation under its title, with its numbers set to the right."""
        self.line()
        self.line(table.title, "bold")
        columns = table.columns
        headings = [f"{say(column.heading, self.lang)}\n{column.unit}" for column in columns]
        rows = [[_shown(cell, c.digits) for cell, c in zip(row, columns, strict=True)] for row in table.rows]
        numeric = (any(isinstance(row[n], int | float) for row in table.rows) for n in range(len(columns)))
        self.table(headings, rows, "".join("r" if each else "l" for each in numeric))

    def _plain(self, words: Words, style: str = "") -> Plain:
        return Plain(say(words, self.lang).translate(self._lacking), style=style)
