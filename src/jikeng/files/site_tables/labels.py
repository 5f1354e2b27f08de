"""The words of a log: its headings, the names of boreholes and the numbers of strata."""

import re
from functools import lru_cache

from jikeng.files.soil_table.headings import BOREHOLE, plain, role_of
from jikeng.files.soil_table.units import Unit, units_in

# What places a layer in its borehole. A bare "depth" does so only as a span, 1.8~6.3.
SIZES = ("bottom", "thickness", "bottom_level", "top", "top_level")
# What holds for a whole borehole. x and y are as the table calls them, and either may be north.
FACTS = ("ground_level", "hole_depth", "east", "north", "x", "y")

_LONGEST = 80
_NOT_A_LAYER = re.compile(r"水位|试验|标贯|贯入|取样|取土|water|sampl|\bspt\b|\btest")
_FACTS = {
    "ground_level": r"(?:孔口|地面|地表|孔顶|井口|钻孔)(?:绝对)?(?:标高|高程)|^(?:坐标 ?)?(?:标高|高程|z)$"
    r"|^(?:ground|collar|surface) ?(?:level|elev)|^(?:elevation|gl|rl)$",
    "hole_depth": r"孔深|(?:钻孔|勘探点?|钻探|终孔|孔底)深度?|(?:hole|final|total) depth",
    "east": r"东|横坐标|^(?:坐标 ?)?e(?: ?坐标)?$|\(e\)|\beast",
    "north": r"北(?!京)|纵坐标|^(?:坐标 ?)?n(?: ?坐标)?$|\(n\)|\bnorth",
    "x": r"^(?:.*坐标\S* ?|coord\w* )?\(?x\)?(?: ?坐标| coord\w*)?$",
    "y": r"^(?:.*坐标\S* ?|coord\w* )?\(?y\)?(?: ?坐标| coord\w*)?$",
}
_DIRECTION = re.compile(r"坐标|coord|^[东北]向?$|^[xyen]\b|^(?:east|north)(?:ing)?\b")
_HOLE_NAME = re.compile(
    r"(?<![a-z\d])(?!sheet|table|tab|page|fig|no|q\d)[a-z]{1,5}[-_ ]?\d{1,4}(?:-\d{1,3})?[a-z']?(?![a-z\d.])"
    r"|\d{1,4} ?[#号] ?钻?孔|钻?孔 ?\d{1,4}",
    re.IGNORECASE,
)
_LOG_TITLE = re.compile(r"柱状|钻孔|孔|分层|地层|bore ?hole|\blog\b", re.IGNORECASE)
_NUMBER = re.compile(
    r"第?(?:[①-⑳⑴-⒇㉑-㉟]|\(\d\d?\)|<\d\d?(?:-\d\d?)*>|\d\d?(?![\d.]))(?:[-_]?[\d₀-₉]{1,2}|夹(?=$|\W)){0,2}"
    r"(?:[a-zA-Z](?![a-zA-Z]))?['′’″]{0,2}层?"
)


def bare(cell: str) -> str:
    """A heading without its unit."""
    return re.sub(r"\([\s/]*\)", "", units_in(plain(cell))[1]).strip(" /,*:=")


def unit_of(cell: str) -> Unit | None:
    return next(iter(units_in(plain(cell))[0]), None)


@lru_cache(maxsize=4096)
def label_of(cell: str) -> str | None:
    """What a heading names: "borehole", "id", "sub_id", "name", "description", "depth", a size or a fact."""
    if not cell or len(cell) > _LONGEST or _NOT_A_LAYER.search(plain(cell)):
        return None
    words = bare(cell)
    if re.search(r"[:=]\s*\S", words):
        return None
    for key, pattern in _FACTS.items():
        is_worded = key not in ("east", "north") or _DIRECTION.search(words)
        if is_worded and re.search(pattern, words):
            return key
    if BOREHOLE.search(words):
        return "borehole"
    role = role_of(cell)
    if role in (*SIZES, "depth", "id", "sub_id", "name", "description"):
        return role
    return None


def is_hole_name(text: str) -> bool:
    """ZK1, BH-02 or 3号孔. A column of boreholes may hold any other name too."""
    return bool(_HOLE_NAME.fullmatch(plain(text[:_LONGEST])))


def hole_in_title(title: str) -> str | None:
    """The one borehole that a title or a sheet's name is about."""
    title = title.strip()
    if is_hole_name(title):
        return title
    names = _HOLE_NAME.findall(title[:_LONGEST])
    if len(names) == 1 and _LOG_TITLE.search(title) and len(title) < _LONGEST:
        return str(names[0])
    return None


def split_number(text: str) -> tuple[str, str]:
    """The number and the name in "②1 粉质黏土". Either may be empty."""
    text = " ".join(text.replace("（", "(").replace("）", ")").split())
    match = _NUMBER.match(text)
    if match is None:
        return "", text
    name = text[match.end() :].lstrip(" :：、.")
    if (name and not re.match(r"[\u4e00-\u9fff(]|[A-Za-z]{3}", name)) or re.match("[月号]", name):
        return "", text
    return match[0].strip("第层"), name
