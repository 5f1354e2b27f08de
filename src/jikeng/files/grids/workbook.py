"""The sheets of a workbook: xlsx, xls or ods."""

import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Mapping
from pathlib import Path

from jikeng.errors import InputError
from jikeng.files.grids.archive import parse
from jikeng.files.grids.grid import MOST_CELLS, Grid, cover, refusal, shown, squared

_PATIENCE = 30  # seconds
_RUN = re.compile(rb"(<r>\s*<rPr>(?:<[^<>]*/>|\s)*</rPr>\s*<t\b[^<>]*(?<!/)>)([^<]*)")
_STRUCK = re.compile(rb'<strike(?: val="(?:1|true)")?\s*/>')
_HIDDEN_ROW = re.compile(rb'<row\b(?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d{1,7})"')


def read_old_workbook(content: bytes, name: str) -> list[Grid]:
    def has(stream: str) -> bool:
        return stream.encode("utf-16-le") in content

    if has("EncryptedPackage"):
        raise refusal(name, "grid.locked")
    # A Word file may have a workbook embedded in it, which is not the table that its reader sees.
    if has("WordDocument") and not name.lower().endswith((".xls", ".et")):
        raise refusal(name, "grid.old_word")
    return _read(content, name, {})


def read_zipped_workbook(parts: Mapping[str, bytes], name: str) -> list[Grid]:
    # Packed afresh, so that calamine meets only the parts whose size has been checked.
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path, xml in parts.items():
            archive.writestr(path, _RUN.sub(_as_seen, xml))
    return _read(packed.getvalue(), name, _hidden_rows(parts, name))


def _as_seen(run: re.Match[bytes]) -> bytes:
    """Keep a footnote mark or a struck-out value from running into the number beside it."""
    if _STRUCK.search(run[1]):
        return run[1]
    return run[1] + b"^" * (b'"superscript"' in run[1]) + run[2]


def _hidden_rows(parts: Mapping[str, bytes], name: str) -> dict[str, frozenset[int]]:
    book, links = parts.get("xl/workbook.xml"), parts.get("xl/_rels/workbook.xml.rels")
    if not book or not links:
        return {}
    paths = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in parse(links, name)}
    rows = {
        link: frozenset(int(row) - 1 for row in _HIDDEN_ROW.findall(parts.get(f"xl/{path}", b"")))
        for path, link in {path: link for link, path in paths.items()}.items()
    }
    return {s.get("name", ""): rows.get(s.get("id"), frozenset()) for s in parse(book, name).iter("sheet")}


def _read(content: bytes, name: str, hidden_rows: Mapping[str, frozenset[int]]) -> list[Grid]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("_calamine.py")), str(MOST_CELLS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_PATIENCE, check=True)
    except subprocess.TimeoutExpired:
        raise refusal(name, "grid.too_slow", seconds=_PATIENCE) from None
    except subprocess.CalledProcessError as error:
        raise _why_it_stopped(error.stderr.decode(errors="replace"), name) from None
    except OSError as error:
        raise refusal(name, "grid.reader_failed", reason=error.strerror) from None
    sheets = json.loads(done.stdout)
    if isinstance(sheets, str):
        raise refusal(name, f"grid.{sheets}", most=MOST_CELLS)
    grids = []
    for title, hidden, cells, merges in sheets:
        rows = squared(cells, name)
        merged = cover(rows, merges or (), name)
        grids.append(Grid(title, rows, merged, hidden, hidden_rows.get(title, frozenset())))
    return grids


def _why_it_stopped(said: str, name: str) -> InputError:
    """From what the reading process printed as it died."""
    if re.search("memory allocation|Cell limit|MemoryError", said):
        return refusal(name, "grid.too_many_cells", most=MOST_CELLS)
    # calamine panics on a record that it cannot follow.
    if "panicked" in said:
        return refusal(name, "grid.damaged")
    last_line = said.strip().rpartition("\n")[2]
    return refusal(name, "grid.reader_failed", reason=shown(last_line) or "?")
