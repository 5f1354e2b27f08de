"""Puts words into one language and blocks in order, and numbers the headings, tables and figures."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from typing import Literal, TypeAlias

from jikeng.records import Column, Step, Table
from jikeng.report.document import columns, page, symbols
from jikeng.report.document.blocks import (
    Align,
    Banner,
    Block,
    Calculation,
    Caption,
    Cell,
    Entry,
    Grid,
    Heading,
    Heads,
    Manner,
    Paragraph,
    Picture,
    Rich,
    Span,
    Tone,
    plain,
)
from jikeng.report.formula.boxes import EQUALS, width
from jikeng.report.formula.equation import Equation, equation, unit_text
from jikeng.words import Language, Text, Words, say

Value: TypeAlias = Words | float | Cell | None

_NUMBER = re.compile(r"[−≥≤> ]*[\d.∞]+(e[+−-]?\d+|–\d+)?[%*†]?|—|")
# In points. LibreOffice sets an equation larger than it is asked to, and cuts off what does not fit.
_EM = 1.22 * page.MATH_SIZE
_WIDE_ROOM = (page.WIDTH - 2 * page.PADDING) / _EM
_FULL_ROOM = (sum(page.WORKING[1:]) - 2 * page.PADDING) / _EM
_HALF_ROOM = (page.WORKING[1] - 2 * page.PADDING) / _EM


class Composer:
    def __init__(self, lang: Language) -> None:
        self.lang = lang
        self.blocks: list[Block] = []
        # How many levels down the headings stand, where a book holds several sections.
        self.depth = 0
        # The edition whose clauses go by their numbers alone.
        self.in_force = ""
        self._numbers: list[int] = []
        self._captions: Counter[str] = Counter()
        self._known: dict[Hashable, str] = {}
        self._awaited: dict[int, tuple[Cell, Hashable]] = {}

    def finished(self) -> tuple[Block, ...]:
        """The blocks, with each reference now showing its heading's number."""
        numbers = {id(cell): self._known[key] for cell, key in self._awaited.values()}

        def resolved(row: tuple[Cell, ...]) -> tuple[Cell, ...]:
            return tuple(
                Cell((Span(numbers[id(cell)]),), refers=True) if id(cell) in numbers else cell for cell in row
            )

        return tuple(
            block._replace(rows=tuple(map(resolved, block.rows))) if isinstance(block, Grid) else block
            for block in self.blocks
        )

    def reference(self, key: Hashable) -> Cell:
        """A cell for the number of a heading that may be still to come."""
        # It holds the room that the number will take.
        cell = Cell((Span("00." * self.depth + "0.00"),))
        self._awaited[id(cell)] = cell, key
        return cell

    def joined(self, parts: Sequence[Words], between: Text | None = None) -> Words:
        """Sentences run together, or phrases with something between them."""
        gap = between or Text("book.between")
        return reduce(
            lambda first, second: Text("book.joined", first=first, between=gap, second=second), parts
        )

    def say(self, words: Words) -> str:
        return plain(self.rich(words))

    def rich(self, words: Words) -> Rich:
        """The catalogue's ``E_pk`` becomes a symbol with a subscript. The user's text stays as typed."""
        return symbols.spoken(words, self.lang)

    def heading(self, level: int, words: Words, new_page: bool = False, known_as: Hashable = None) -> None:
        level += self.depth
        *above, last = [*self._numbers, 0][:level]
        self._numbers = [*above, last + 1]
        number = ".".join(map(str, self._numbers))
        self.blocks.append(Heading(level, number, self.say(words), new_page))
        self._known[known_as] = number

    def paragraph(self, words: Words, style: Manner = "body") -> None:
        self.blocks.append(Paragraph(self.rich(words), style))

    def items(self, lead: Words, items: Sequence[Words], unbroken: int = 0) -> None:
        """A list under its lead, or nothing if it is empty. The first ``unbroken`` items share a page."""
        if items:
            self.paragraph(lead, "lead")
        for number, item in enumerate(items, 1):
            self.blocks.append(Paragraph(self.rich(item), "item", number < min(unbroken, len(items))))

    def banner(self, words: Words, tone: Tone, large: bool = False) -> None:
        self.blocks.append(Banner(self.rich(words), tone, large))

    def picture(
        self, title: Words, size: tuple[float, float], draw: Callable[[Literal["png", "svg"]], bytes]
    ) -> None:
        scale = min(1.0, page.WIDTH / size[0], 0.8 * page.HEIGHT / size[1])
        self.blocks.append(Picture(self._caption("figure", title), size[0] * scale, size[1] * scale, draw))

    def working(self, steps: Sequence[Step], concluded: bool = False) -> None:
        rows: list[tuple[Entry, ...]] = []
        has_room = False
        for step in steps:
            beside, under = equation(step, _FULL_ROOM), equation(step, _WIDE_ROOM)
            wide = _breaks(under) < _breaks(beside)
            entry = Entry(self.rich(self._label(step)), under if wide else beside, wide)
            short = not step.expression and width(beside.symbol + beside.lines[0]) <= _HALF_ROOM
            if short and has_room:
                rows[-1] += (entry,)
            else:
                rows.append((entry,))
            has_room = short and len(rows[-1]) == 1
        if rows:
            self.blocks.append(Calculation(tuple(rows), concluded))

    def brief_working(self, steps: Sequence[Step], concluded: bool = False) -> None:
        """The stated quantities run on in one paragraph, and the formulas follow."""
        stated = [step for step in steps if not step.expression]
        if len({step.symbol for step in steps}) < len(steps):
            # A symbol that takes a second value must be read in its place.
            stated = []
        spans: list[Span] = []
        for step in stated:
            label = self.rich(self._label(step))
            # A comma keeps a label that ends in a letter apart from the symbol.
            gap = Span(" " if page.is_wide(plain(label)[-1:] or " ") else self.say(Text("book.comma")))
            spans += *label, gap, *symbols.stated(step)
            spans += self.rich(Text("book.full_stop" if step is stated[-1] else "book.semicolon"))
        if spans:
            self.blocks.append(Paragraph(tuple(spans), "small"))
        self.working([step for step in steps if step not in stated], concluded=concluded)

    def _label(self, step: Step) -> Words:
        if step.clause is None:
            return step.label
        return Text("book.with_clause", label=step.label, clause=step.clause.cited(self.in_force))

    def table(self, table: Table) -> None:
        self.grid(table.title, table.columns, table.rows)

    def grid(
        self, title: Words, headings: Sequence[Column], rows: Sequence[Sequence[Value]], centred: bool = False
    ) -> None:
        """A table without its empty columns. One too wide for the page goes on in a second table.

        ``centred`` centres all columns but the first, for a table whose columns mix numbers and words.
        """
        if not rows:
            return
        used = [n for n in range(len(headings)) if any(row[n] not in (None, "") for row in rows)] or [0]
        cells = tuple(tuple(self._cell(row[n], headings[n].digits) for n in used) for row in rows)
        heads = tuple(self._head(headings[n], [row[at] for row in cells]) for at, n in enumerate(used))
        if centred:
            heads = (heads[0], *(head._replace(align="center") for head in heads[1:]))
        if fit := columns.fitted(heads, cells):
            self.blocks.append(Grid(self._caption("table", title), heads, cells, *fit))
            return
        half = (len(used) + 1) // 2
        for name, part in (
            (title, used[:half]),
            (Text("book.continued", title=title), used[:1] + used[half:]),
        ):
            self.grid(name, [headings[n] for n in part], [[row[n] for n in part] for row in rows], centred)

    def _head(self, column: Column, cells: Sequence[Cell]) -> Heads:
        texts = [plain(cell.text) for cell in cells]
        numeric = all(_NUMBER.fullmatch(text) for text in texts)
        short = all(sum(page.word_widths(cell.text)) <= 4 for cell in cells)
        align: Align = "right" if numeric else "center" if short else "left"
        name = symbols.heading(column.heading) if type(column.heading) is str else self.rich(column.heading)
        return Heads(name, unit_text(column.unit), align)

    def _cell(self, value: Value, digits: int) -> Cell:
        if isinstance(value, Cell):
            return value
        if value is None:
            return Cell((Span("—"),))
        return Cell(self.rich(value if isinstance(value, Text | str) else fixed(value, digits)))

    def _caption(self, kind: str, title: Words) -> Caption:
        self._captions[kind] += 1
        return Caption(say(Text(f"book.{kind}"), self.lang), self._captions[kind], self.rich(title))


def _breaks(printed: Equation) -> int:
    return sum(line[0] != EQUALS for line in printed.lines)


def fixed(value: float, digits: int) -> str:
    return f"{value:z.{digits}f}".replace("-", "−").replace("inf", "∞")
