"""Text for a CAD sheet: its size, the characters that its font has, and the signs of bar grades."""

import re
import unicodedata
from functools import lru_cache

# In mm of paper. CAD sizes text by its capitals, and a Chinese character is taller than they are.
CAPITAL = 2.5
EM = CAPITAL / 0.7
LEADING = 4.8
WIDTH_FACTOR = 0.75

# No common font has the signs of the bar grades. In a text each stands as a private character, and is drawn.
BAR_SIGNS = {"HPB300": "\ue000", "HRB335": "\ue001", "HRB400": "\ue002", "HRB500": "\ue003"}

_LOOKALIKES = str.maketrans("−∅⌀⋅∙Øø", "-φφ··φφ")
_POWER = re.compile(r"(?<=\d)[⁰¹²³⁴-⁹⁻]+")
# A number stays on the line of its unit, and a stop on the line before it.
_WORD = re.compile(
    r"\(\d+\)[一-鿿]|[(（]?[!-~Φφ°×±²³⁴\ue000-\ue003]+(?: mm?\b[.,]?)?[，。；：、）]*\s*"
    r"|（?.[，。；：、）]*\s*"
)


def in_font(text: str) -> str:
    """SimHei has the characters of GBK. Others are spelt with those where that can be done: m³ is m3."""
    text = _POWER.sub(lambda power: "^" + power[0], text)
    return "".join(map(_spelt, text))


def _spelt(character: str) -> str:
    if _is_gbk(character):
        return character
    plain = unicodedata.normalize("NFKC", character).translate(_LOOKALIKES)
    if not _is_gbk(plain):
        return character
    if unicodedata.decomposition(character).startswith("<circle>"):
        return f"({plain})"
    return plain


def _is_gbk(text: str) -> bool:
    try:
        text.encode("gbk")
    except UnicodeEncodeError:
        return False
    return True


def plain_text(text: str) -> str:
    """With the codes that CAD would obey made harmless: ``%%c``, ``^J`` and ``\\U+0041``."""
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")
    return re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text)


@lru_cache(maxsize=4096)
def width_of(text: str) -> float:
    """In mm. SimHei's ASCII is half an em wide. A little more is allowed, for a font that stands in."""
    ems = sum(0.57 if character.isascii() else 1.0 for character in in_font(text))
    return ems * EM * WIDTH_FACTOR


def wrapped(text: str, room: float) -> list[str]:
    """Lines at most ``room`` mm long. Chinese breaks anywhere but before a stop."""
    lines = [""]
    for word in _WORD.findall(text):
        pieces = [word] if width_of(word.rstrip()) <= room else list(word)
        for piece in pieces:
            if lines[-1] and width_of(lines[-1] + piece.rstrip()) > room:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]


def shortened(text: str, room: float) -> str:
    """At most ``room`` mm long. It is empty where not one character would be left."""
    if width_of(text) <= room:
        return text
    while text and width_of(text + "…") > room:
        text = text[:-1]
    return text + "…" if text else ""


def mm(length: float) -> str:
    """A length in m, as a drawing writes it."""
    return f"{round(1000 * length, 1):.10g}"


def bar_mark(grade: str, diameter: float, count: int | str = "", spacing: float | None = None) -> str:
    """Such as 12Φ25 or Φ8@150, with the grade's own sign. A grade that has none is written out."""
    mark = f"{count}{BAR_SIGNS.get(grade, 'φ')}{mm(diameter)}"
    if spacing:
        mark += f"@{mm(spacing)}"
    if grade not in BAR_SIGNS:
        mark += f" {grade}"
    return mark
