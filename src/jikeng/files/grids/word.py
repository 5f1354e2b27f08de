"""The tables of a Word document, as they look with every tracked change accepted.

python-docx is not used: its cell text leaves out tracked insertions, equations and symbols, and runs a
superscript into the number before it.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from xml.etree.ElementTree import Element

from jikeng.files.grids.archive import parse
from jikeng.files.grids.grid import MOST_CELLS, Cell, Grid, cover, refusal, squared
from jikeng.words import Text

DOCUMENT = "word/document.xml"

_WIDEST = 256
_NOTE = re.compile(r"[(（]?(?:[附备]?注|说明|notes?)\s*[:：\d]", re.IGNORECASE)
_NUMBERED = re.compile(r"[(（]?\d[.、．)）](?!\d)")
_UNSEEN = frozenset({"del", "moveFrom", "Fallback", "pPr", "tbl"})
_MARKS = {"br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-"}
# Older reports type Greek as Latin letters in the Symbol font.
_SYMBOL_FONT = str.maketrans("gjfFr\xb0\xa2\xb4\xd7", "γφφΦρ°′×·")


def read_word(document: bytes, name: str) -> list[Grid]:
    grids: list[Grid] = []
    caption, cells = "", 0
    below: list[list[str]] = [[]]
    try:
        for block in _blocks(parse(document, name)):
            if block.tag == "p":
                text = _text(block).strip()
                caption = text or caption
                below[-1].append(text)
                continue
            below.append([])
            grids.append(_table(block, Text("grid.table", number=len(grids) + 1), caption, name))
            caption, cells = "", cells + grids[-1].width * len(grids[-1].rows)
            if cells > MOST_CELLS:
                raise refusal(name, "grid.too_many_cells", most=MOST_CELLS)
    except (RecursionError, ValueError):
        raise refusal(name, "grid.damaged") from None
    if not grids:
        raise refusal(name, "grid.no_word_table")
    return [replace(grid, footnote=_footnote(lines)) for grid, lines in zip(grids, below[1:], strict=True)]


def _footnote(paragraphs: list[str]) -> str:
    """A note goes on for as long as its lines are numbered."""
    lines = list(filter(None, paragraphs))
    if not lines or not _NOTE.match(lines[0]):
        return ""
    return " ".join([lines[0], *takewhile(_NUMBERED.match, lines[1:10])])[:1000]


def _blocks(element: Element) -> Iterator[Element]:
    """Paragraphs and tables in reading order, those in text boxes and inside other tables included."""
    for child in element:
        if child.tag in ("p", "tbl"):
            yield child
        if child.tag == "tbl":
            yield from (inner for inner in _blocks(child) if inner.tag == "tbl")
        elif child.tag not in _UNSEEN:
            yield from _blocks(child)


def _within(element: Element, tag: str) -> Iterator[Element]:
    """The children with this tag, through any content controls around them."""
    for child in element:
        if child.tag == tag:
            yield child
        elif child.tag not in _UNSEEN:
            yield from _within(child, tag)


def _setting(element: Element, path: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get("val", "")


def _table(table: Element, title: Text, caption: str, name: str) -> Grid:
    rows: list[list[str]] = []
    merges: dict[Cell, Cell] = {}
    above: dict[int, Cell] = {}
    count = 0
    for line in _within(table, "tr"):
        if line.find("trPr/del") is not None:
            continue
        row = [""] * min(int(_setting(line, "trPr/gridBefore") or 0), _WIDEST)
        first = (len(rows), len(row))
        for cell in _within(line, "tc"):
            column = len(row)
            if _setting(cell, "tcPr/vMerge") in ("", "continue") and column in above:
                first = above[column]
            elif _setting(cell, "tcPr/hMerge") not in ("", "continue"):
                first = (len(rows), column)
            span = min(int(_setting(cell, "tcPr/gridSpan") or 1), _WIDEST)
            row += ["\n".join(map(_text, _within(cell, "p"))), *[""] * (span - 1)]
            above[column] = first
            merges[first] = (len(rows), len(row) - 1)
            if (count := count + max(span, 1)) > MOST_CELLS:
                raise refusal(name, "grid.too_many_cells", most=MOST_CELLS)
        rows.append(row)
    rows = squared(rows, name)
    return Grid(title, rows, cover(rows, merges.items(), name), caption=caption)


def _text(paragraph: Element) -> str:
    text, was_raised = "", False
    for run in _within(paragraph, "r"):
        effects = (_setting(run, f"rPr/{effect}") for effect in ("strike", "dstrike", "vanish"))
        if any(effect in ("", "1", "true", "on") for effect in effects):
            continue
        if letters := "".join(map(_letters, run)):
            if run.find("rPr/rFonts[@ascii='Symbol']") is not None:
                letters = letters.translate(_SYMBOL_FONT)
            raised = _setting(run, "rPr/vertAlign") == "superscript"
            text += "^" * (raised and not was_raised) + letters
            was_raised = raised
    return text


def _letters(part: Element) -> str:
    if part.tag == "sym":
        return chr(int(part.get("char", "20"), 16) & 0xFF).translate(_SYMBOL_FONT)
    return part.text or "" if part.tag == "t" else _MARKS.get(part.tag, "")
