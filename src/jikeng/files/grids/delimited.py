"""CSV, and text pasted from a spreadsheet or a document."""

import contextlib
import csv
import io
import re
from dataclasses import replace

from jikeng.errors import InputError
from jikeng.files import disk
from jikeng.files.grids.ags import lines_of_logs, starts_as_ags
from jikeng.files.grids.grid import MOST_CELLS, Grid, refusal, squared

LONGEST = 5 * disk.MEGABYTE
SPACES = " "

# In order of trust: a line of a semicolon file holds commas too, and any line may hold spaces.
_SEPARATORS = ("\t", ";", "|", ",", "，", SPACES)
_SAMPLE_LINES = 300
_OTHER_ENCODINGS = ("cp950", "gb18030", "cp1252")


def read_text(content: bytes | str, name: str) -> Grid:
    is_ags = starts_as_ags(content)
    if len(content) > LONGEST and not is_ags:
        raise refusal(name, "error.too_large", limit=LONGEST / disk.MEGABYTE)
    text, guessed = (content, "") if isinstance(content, str) else _decode(content, name)
    text = re.sub("\r{1,2}\n|[\r\u2028\x85]", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    kept = lines_of_logs(text) if is_ags else {}
    if is_ags and not kept:
        raise refusal(name, "grid.no_ags_logs")
    if is_ags:
        text = "\n".join(kept.values())
    if not text.strip():
        raise refusal(name, "grid.empty")
    if text.count("\n") > MOST_CELLS:
        raise refusal(name, "grid.too_many_cells", most=MOST_CELLS)
    if re.match(r"\s*(<(\?xml|!doctype|html|table|meta)|\{\\rtf|MIME-Version)", text, re.IGNORECASE):
        raise refusal(name, "grid.markup")
    if declared := re.match(r'"?sep=(.)"?(?=\n)', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    rows = _split(text, separator, name)
    counts = tuple(map(len, rows))
    grid = Grid("", squared(rows, name), separator=separator, counts=counts, guessed_encoding=guessed)
    return replace(grid, ags_lines=tuple(kept))


def _decode(content: bytes, name: str) -> tuple[str, str]:
    """The text, and the name of its encoding if that is no more than a guess."""
    with contextlib.suppress(InputError):
        text = disk.decode(content, name)
        # Nearly any bytes pass for GB18030, but only real Chinese keeps to the everyday characters.
        is_unicode = b"\0" in content or content.decode("utf-8", "ignore").encode() == content
        if is_unicode or _is_everyday_chinese(text):
            return text, ""
    if b"\0" in content:
        raise refusal(name, "grid.unknown_format")
    # Western text has a lone sign or accent here and there, which is too little for a detector.
    if not re.search(rb"[\x80-\xff]{3}", content):
        with contextlib.suppress(UnicodeDecodeError):
            return content.decode("cp1252"), "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(content, cp_isolation=list(_OTHER_ENCODINGS), threshold=1.0).best()
    if best is None:
        raise refusal(name, "grid.unknown_format")
    return str(best), best.encoding


def _is_everyday_chinese(text: str) -> bool:
    foreign = re.sub(r"[\x00-\x7f]", "", text)
    return len(foreign.encode("gb2312", "ignore")) / 2 >= 0.9 * len(foreign)


def _separator(text: str) -> str:
    """The most trusted separator that parts about as many lines as any other does."""
    sample = text.strip("\n").split("\n")[:_SAMPLE_LINES]
    lines = [re.sub(r'"[^"]*"', "x", line).strip(" ") for line in sample]

    for least in (2, 1):
        parted = {mark: sum(line.count(mark) >= least for line in lines) for mark in _SEPARATORS[:-1]}
        most = max(parted.values())
        spaced = sum(len(line.split()) > least for line in lines)
        for mark, count in parted.items():
            if count >= min(2, len(lines)) and count >= most / 2 and (mark == "\t" or count >= spaced / 2):
                return mark
    return "\t" if "\t" in text else SPACES


def _split(text: str, separator: str, name: str) -> list[list[str]]:
    lines = text.rstrip("\n").split("\n")
    if separator == SPACES:
        return _split_at_spaces(lines)
    if separator == "|":
        # The rule under a Markdown heading is a blank row.
        return [[] if re.fullmatch(r"[-|:+=\s]*", s) else s.strip().strip("|").split("|") for s in lines]
    rows: list[list[str]] = []
    # A quote that is never closed would swallow the rows after it.
    padded = re.sub(rf'" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    try:
        rows.extend(csv.reader(io.StringIO(padded), delimiter=separator, skipinitialspace=True, strict=True))
    except (csv.Error, ValueError):
        raise refusal(Grid("", []).place(len(rows)), "grid.open_quote", name=name) from None
    # ="1-2" is how some programs keep Excel from making a date of a cell.
    return [[re.sub(r'^="(.*)"$', r"\1", cell) for cell in row] for row in rows]


def _split_at_spaces(lines: list[str]) -> list[list[str]]:
    # A unit in brackets stays with its heading, and the two ends of a range stay together.
    narrow = r"(?<![~～\s])\s+(?![\s~～]|[(（\[][^\d.])"
    wide = [re.split(r"\s{2,}", line.strip()) for line in lines]
    if 2 * sum(len(row) > 2 for row in wide) > sum(map(bool, lines)):
        return wide
    return [re.split(narrow, line.strip()) for line in lines]
