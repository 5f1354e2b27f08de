"""AGS4 is CSV in groups. Nearly all of a real file is test results, so only its logs are kept."""

import re

_START = re.compile(r'^"?GROUP"?[,;\t].*\s+"?HEADING"?[,;\t]', re.IGNORECASE | re.MULTILINE)
_GROUP = re.compile(r'"?GROUP"? *[,;\t] *"?(\w+)', re.IGNORECASE)
_KEPT = ("LOCA", "GEOL")
# Enough for a few lines of titles before the first group.
_HEAD = 4000


def starts_as_ags(content: bytes | str) -> bool:
    head = content[:_HEAD]
    if isinstance(head, bytes):
        # Enough to find the two keywords in any encoding.
        head = head.replace(b"\0", b"").decode("ascii", "ignore")
    return bool(_START.search(re.sub("\r\n?", "\n", head.lstrip("\ufeff"))))


def lines_of_logs(text: str) -> dict[int, str]:
    """The lines of the groups LOCA and GEOL, by their place in the file."""
    lines = {}
    group = ""
    for number, line in enumerate(text.split("\n")):
        start = _GROUP.match(line.lstrip())
        if start:
            group = start[1].upper()
        if group in _KEPT and line.strip():
            lines[number] = line
    return lines
