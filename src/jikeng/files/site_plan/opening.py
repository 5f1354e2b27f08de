"""From the bytes of a DXF file to ezdxf's document."""

import contextlib
import io
import re

from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from jikeng.errors import Fault, InputError
from jikeng.files.disk import MEGABYTE
from jikeng.words import Text

LARGEST = 50 * MEGABYTE
MOST_ENTITIES = 200_000

_BINARY = b"AutoCAD Binary DXF"
_DWG = re.compile(rb"AC10\d\d")
_START = re.compile(rb"(\xef\xbb\xbf)?\s*(999\s*\n[^\n]*\n\s*)*0\s*\nSECTION")
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w+)")


def refusal(name: str, key: str, **blanks: object) -> InputError:
    return InputError([Fault(name, Text(f"site.{key}", **blanks), Text(f"site.{key}_mend"))])


def is_drawing(content: bytes, name: str) -> bool:
    if name.lower().endswith((".dxf", ".dwg")):
        return True
    return bool(content.startswith(_BINARY) or _DWG.match(content) or _START.match(content))


def open_drawing(content: bytes, name: str) -> Drawing:
    if _DWG.match(content):
        raise refusal(name, "dwg")
    if len(content) > LARGEST:
        raise refusal(name, "too_large", limit=LARGEST // MEGABYTE)
    is_binary = content.startswith(_BINARY)
    if not is_binary and not _START.match(content):
        raise refusal(name, "not_dxf")
    if _entity_count(content, is_binary) > MOST_ENTITIES:
        raise refusal(name, "too_many", most=MOST_ENTITIES)
    try:
        if is_binary:
            return Drawing.load(binary_tags_loader(content))
        return Drawing.read(io.StringIO(_decoded(content).lstrip(), newline=None))
    except Exception as error:  # A damaged file can fail anywhere in ezdxf.
        raise refusal(name, "damaged") from error


def _entity_count(content: bytes, is_binary: bool) -> int:
    """Counted from the bytes, since loading them is what takes the time."""
    if is_binary:
        return content.count(b"AcDbEntity")
    return len(re.findall(rb"\n *0\r?\n[A-Z]", content))


def _decoded(content: bytes) -> str:
    with contextlib.suppress(UnicodeDecodeError):
        return content.decode("utf-8-sig")
    stated = _CODE_PAGE.search(content)
    encoding = toencoding(stated[1].decode()) if stated else "cp1252"
    as_utf8 = content.decode("utf-8-sig", errors="replace")
    high = len(re.findall(rb"[\x80-\xff]", content))
    if as_utf8.count("\ufffd") < 0.1 * high:
        return as_utf8
    # Many programs write GBK under a Western code page, or under none. Its bytes come in pairs.
    paired = 2 * len(re.findall(rb"[\xa1-\xfe]{2}", content))
    if encoding == "gbk" or (encoding == "cp1252" and paired > 0.8 * high):
        encoding = "gb18030"
    return content.decode(encoding, errors="replace")
