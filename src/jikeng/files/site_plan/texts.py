"""The words of a drawing as they are seen, and where they stand."""

import math
import unicodedata
from functools import lru_cache

from ezdxf.entities.mtext import MText
from ezdxf.entities.text import Text as LineOfText
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.math import Vec3
from ezdxf.tools.text import plain_mtext, plain_text


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """On one line, with the escapes of old files decoded and nothing that cannot be printed."""
    decoded = " ".join(_unescaped(text).split())
    return "".join(letter for letter in decoded if letter.isprintable())


def _unescaped(text: str) -> str:
    return decode_mif_to_unicode(decode_dxf_unicode(text))


def lines_of(entity: LineOfText | MText) -> list[str]:
    if isinstance(entity, MText):
        lines = list(plain_mtext(_unescaped(entity.text), split=True))
    else:
        lines = [plain_text(_unescaped(entity.dxf.text))]
    return [line for line in map(plain, lines) if line]


def middle_of(entity: LineOfText | MText, lines: list[str]) -> Vec3:
    """Roughly, since the font is not at hand. A text is anchored by a corner, but is read by its middle."""
    ems = max(sum(_width(letter) for letter in line) for line in lines)
    if isinstance(entity, MText):
        height = entity.dxf.char_height
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        offset = Vec3((1 - column) * ems * height / 2, (row - 1) * len(lines) * height / 2)
        return Vec3(entity.dxf.insert) + offset.rotate_deg(entity.get_rotation())
    height = entity.dxf.height
    _, anchor, end = entity.get_placement()
    if end is not None:
        return entity.ocs().to_wcs(anchor.lerp(end))
    along = {0: 0.5, 2: -0.5}.get(entity.dxf.halign, 0.0) * ems * height * entity.dxf.width
    up = {0: 0.5, 1: 0.5, 3: -0.5}.get(entity.dxf.valign, 0.0) * height
    return entity.ocs().to_wcs(anchor + Vec3(along, up).rotate(math.radians(entity.dxf.rotation)))


def _width(letter: str) -> float:
    """In heights of the text."""
    return 1.2 if unicodedata.east_asian_width(letter) in "WF" else 0.7
