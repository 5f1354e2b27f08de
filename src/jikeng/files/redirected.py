"""Section text that reaches its file through a shell's ``>`` or ``>>``.

cmd.exe copies the bytes as they are. Windows PowerShell 5 reads them in the console's code page, and writes
UTF-16. Neither looks at the encoding of a file that it adds to.
So the text goes out in a form that the console can read, and a part that was added is decoded by itself.
"""

import codecs
import re
import unicodedata
from itertools import pairwise

from jikeng.files.disk import decode

# The first line of what ``jikeng soil`` prints. The encoding of a file may change there.
SOIL_MARK = "# jikeng soil"
_WIDE_MARK = SOIL_MARK.encode("utf-16-le")
_MARKS = (SOIL_MARK.encode("ascii"), _WIDE_MARK, codecs.BOM_UTF16_LE + _WIDE_MARK)
_SEAM = re.compile(b"|".join(map(re.escape, _MARKS)))
_GBK = ("gbk", "gb2312", "gb18030")
# A line is its keys and values, and then its comment.
_LINE = re.compile(r"""((?:"(?:[^"\\]|\\.)*"|[^#])*)(.*)""")


def encode_for_shell(text: str, code_page: str, piped: bool) -> bytes:
    """Every value comes through unchanged. ``piped`` text may be decoded by the shell on its way."""
    encoding = codecs.lookup(code_page).name
    if encoding in _GBK:
        return _fitted(text, values_in="gbk", comments_in="gbk")
    if piped and encoding != "utf-8":
        return _fitted(text, values_in="ascii", comments_in="utf-8")
    return text.encode("utf-8")


def decode_parts(content: bytes, name: str) -> str:
    """The text of a section file, to which a shell may have added layers in another encoding."""
    # Big-endian UTF-16 holds the bytes of the wide mark too, but one byte late. No shell writes it.
    if content.startswith((codecs.BOM_UTF16_BE, b"\0")):
        return decode(content, name)
    seams = [found.start() for found in _SEAM.finditer(content)]
    return "".join(decode(content[start:end], name) for start, end in pairwise([0, *seams, len(content)]))


def _fitted(text: str, values_in: str, comments_in: str) -> bytes:
    lines = []
    for line in text.split("\n"):
        values, comment = _LINE.findall(line)[0]
        escaped = "".join(_escaped(character, values_in) for character in values)
        plain = "".join(_stand_in(character, comments_in) for character in comment)
        lines.append(escaped.encode(values_in) + plain.encode(comments_in, "replace"))
    return b"\n".join(lines)


def _escaped(character: str, encoding: str) -> str:
    """TOML can spell any character of a string by its number."""
    if character.encode(encoding, "ignore"):
        return character
    number = ord(character)
    return f"\\u{number:04X}" if number <= 0xFFFF else f"\\U{number:08X}"


def _stand_in(character: str, encoding: str) -> str:
    """Such as 3 for the ³ that GBK lacks."""
    if character.encode(encoding, "ignore"):
        return character
    return unicodedata.normalize("NFKC", character).replace("−", "-")
