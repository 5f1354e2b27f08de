"""Reads a section file."""

import codecs
import contextlib
import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple, TypeGuard

from jikeng.errors import Fault, InputError
from jikeng.files.disk import MEGABYTE, read_bytes
from jikeng.files.redirected import decode_parts
from jikeng.section.model import Section
from jikeng.section.validate import section_from
from jikeng.words import Text

LARGEST = MEGABYTE
_MOST_SYNTAX_FAULTS = 20
_PROJECT_KEYS = {"section", "defaults", "stratum", "plan", "strata_table", "log_table"}
_FULL_WIDTH = "＝“”‘’＂，［］【】｛｝＃：；。．－\u3000\u00a0０１２３４５６７８９"
_PLAIN = '=""\'\'",[][]{}#:;..-  0123456789'
# A string that is never closed ends with its line, so that no line is searched more than once.
_STRING_OR_COMMENT = re.compile(r""""(?:[^"\\]|\\.)*+"?|'[^']*+'?|#.*""")
# No key of a section has half as many parts. The time to read a key grows as the square of their number.
MOST_KEY_PARTS = 16
_LONG_KEY = re.compile(rf"(?:\.\s*+[\w-]++\s*+){{{MOST_KEY_PARTS}}}")


class Document(NamedTuple):
    """A file's text, its data with any soil table read in, and the judgements made in reading that table."""

    text: str
    data: dict[str, Any]
    notes: tuple[Text, ...] = ()


def load(path: str | os.PathLike[str], *, complete: bool = False) -> Section:
    """Read and validate a section file. Raises ``InputError``, which lists every fault."""
    return section_of(read_document(Path(path)), str(path), complete)


def section_of(document: Document, source: str = "", complete: bool = False) -> Section:
    section = section_from(document.data, source, complete)
    return section.with_notes((*document.notes, *section.notes))


def read_document(path: Path) -> Document:
    return document_from(read_text(path), str(path), path.parent)


def read_text(path: Path) -> str:
    return decode_parts(read_bytes(path, LARGEST), str(path))


def encoded_like(earlier: bytes, text: str) -> bytes:
    """In UTF-8, with the line ends and byte-order mark that the file had. Unchanged text keeps its bytes."""
    with contextlib.suppress(InputError):
        if decode_parts(earlier, "") == text:
            return earlier
    ending = "\r\n" if b"\r" in earlier else "\n"
    mark = codecs.BOM_UTF8 if earlier.startswith(codecs.BOM_UTF8) else b""
    return mark + text.replace("\n", ending).encode(errors="replace")


def is_project(data: Mapping[str, Any]) -> bool:
    """A section with a stray key is still a section, so that the key is named as its fault."""
    if isinstance(data.get("section"), list):
        return True
    return "wall" not in data and not _PROJECT_KEYS.isdisjoint(data)


def table_named(data: dict[str, Any] | None) -> object:
    """What a section's data gives as the file of its soil table."""
    pointer = (data or {}).get("soil_table")
    return pointer.get("file") if isinstance(pointer, dict) else pointer


def is_file_name(name: object) -> TypeGuard[str]:
    return isinstance(name, str) and bool(name.strip()) and not re.search("[\0-\x1f]", name)


def table_path(folder: Path, name: str) -> Path:
    # A file written on Windows must open anywhere.
    return folder / name.replace("\\", "/")


def document_from(text: str, source: str = "", folder: Path | None = None) -> Document:
    """``folder`` is where a soil table is looked for. With None, no file is touched."""
    data = parse(text, source)
    if is_project(data):
        raise InputError([Fault(source, Text("project.not_section"), Text("project.not_section_mend"))])
    if "soil_table" not in data:
        return Document(text, data)
    from jikeng.files.soil_table import expand

    data, notes = expand(data, folder)
    return Document(text, data, tuple(notes))


def parse(text: str, source: str = "") -> dict[str, Any]:
    """Names every line that is not TOML, by mending or blanking each and reading on."""
    lines = text.split("\n")
    _refuse_long_keys(lines, source)
    faults: list[Fault] = []
    while len(faults) < _MOST_SYNTAX_FAULTS:
        try:
            data = tomllib.loads("\n".join(lines))
        except (ValueError, RecursionError) as error:
            found = re.search(r"line (\d+)", str(error))
            last = max((index for index, line in enumerate(lines) if line.strip()), default=0)
            index = min(int(found[1]) - 1, last) if found else last
            fault, mended = _syntax_fault(lines[index], index + 1, str(error))
            faults.append(fault)
            if not found or mended == lines[index]:
                break
            lines[index] = mended
        else:
            if not faults:
                return data
            break
    raise InputError(faults, source)


def _refuse_long_keys(lines: list[str], source: str) -> None:
    # Full-width punctuation counts, since a line that has it is mended and read again.
    to_plain = str.maketrans(_FULL_WIDTH, _PLAIN)
    for number, line in enumerate(lines, 1):
        forms = (line, line.translate(to_plain))
        if any(_LONG_KEY.search(_STRING_OR_COMMENT.sub("text", form)) for form in forms):
            cause = Text("input.long_key", most=MOST_KEY_PARTS)
            raise InputError([Fault(_place_of(line, number), cause, Text("input.long_key_mend"))], source)


def _place_of(line: str, number: int) -> Text:
    typed = "".join(c if c.isprintable() or c in _FULL_WIDTH else "?" for c in line.strip()[:70])
    return Text("input.line", number=number, text=typed)


def _syntax_fault(line: str, number: int, message: str) -> tuple[Fault, str]:
    """The fault, and what to read in the line's place."""
    place = _place_of(line, number)
    bare = _STRING_OR_COMMENT.sub("", line)
    if marks := list(dict.fromkeys(mark for mark in bare if mark in _FULL_WIDTH)):
        plain = line.translate(str.maketrans(_FULL_WIDTH, _PLAIN))
        shown = [Text("input.wide_space") if mark.isspace() else mark for mark in marks]
        mend = Text("input.full_width_mend", line=plain.strip()[:70])
        return Fault(place, Text("input.full_width", marks=shown), mend), plain
    if "overwrite" in message or "twice" in message:
        key = "repeated"
    elif re.search(r"=\s*[+-]?\d+,\d", bare):
        key = "decimal_comma"
    elif re.search(r"=\s*[+-]?\d[\d.]*\s*[^\W\d]|=\s*[\d.]+\s*°", bare):
        key = "unquoted_unit"
    elif re.search(r"=\s*[^\W\d]", bare):
        key = "unquoted"
    elif "\\" in line:
        key = "backslash"
    else:
        key = "syntax"
    return Fault(place, Text(f"input.{key}"), Text(f"input.{key}_mend")), ""
