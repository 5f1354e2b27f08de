"""What kind of soil a layer is, as its name says and as its figures suggest."""

import re
from functools import lru_cache
from typing import Literal, get_args

Kind = Literal["fill", "muck", "clay", "silt", "sand", "gravel", "rock"]
KINDS: tuple[Kind, ...] = get_args(Kind)

COARSE: tuple[Kind, ...] = ("sand", "gravel")
PERMEABLE: tuple[Kind, ...] = ("silt", "sand", "gravel")
TIGHT: tuple[Kind, ...] = ("muck", "clay")
# Water can lift a floor of these. Rock may be cracked, so it is not counted on to be tight.
COHESIVE: tuple[Kind, ...] = (*TIGHT, "rock")

_NOUNS: dict[Kind, str] = {
    "fill": r"填土|填石|耕土|耕植土|表土|\bfill\b|made ground|topsoil",
    "muck": r"淤泥(?!质)|淤泥质土|泥炭|软土|\bmud\b|\bmuck\b|peat",
    "clay": r"[黏粘]土|[黏粘]性土|黄土|\bclays?\b|\bloess\b",
    "silt": r"粉土|亚砂土|\bsilts?\b",
    "sand": r"[砂沙](?![质性])|[砂沙]性土|\bsands?\b",
    "gravel": r"砾(?!质)|卵石|碎石|漂石|块石|\bgravels?\b|cobble|boulder|pebble",
    "rock": r"岩|rock\b|stone\b|shale|granite",
}
# What follows one of these is a lesser part of the layer: 粉质黏土夹粉砂 is clay.
_LESSER = re.compile(r"(?<=.)(?:夹|含|混(?!合)|[(（]| with )", re.IGNORECASE)
_SOFT = re.compile(r"淤|软[黏粘]?土|流塑|泥炭|\bmud(dy)?\b|muck|peat|\bsoft\b", re.IGNORECASE)
_TRUE_MUCK = re.compile(r"淤泥(?!质)|泥炭|\bmud\b|\bmuck\b|peat", re.IGNORECASE)
_SANDY_SILT = re.compile(r"[砂沙]质粉土|sandy silt", re.IGNORECASE)
_CLAYEY_SILT = re.compile(r"[黏粘]质粉土|clayey silt", re.IGNORECASE)


@lru_cache(maxsize=1024)
def kind_by_name(name: str) -> Kind | None:
    """The last noun decides, as in 粉质黏土 and in "silty sand".

    A word for soft soil makes it muck, unless water flows through it: 粉砂夹淤泥 is sand, and soft too.
    """
    main = _LESSER.split(name)[0]
    kind = _last_noun(main) or _last_noun(name)
    if kind == "rock" or kind in COARSE or not _SOFT.search(name):
        return kind
    if kind == "silt" and (names_sandy_silt(name) or not _SOFT.search(main)):
        return kind
    return "muck"


def names_soft_soil(name: str) -> bool:
    return bool(_SOFT.search(name)) and kind_by_name(name) != "rock"


def _last_noun(name: str) -> Kind | None:
    ends: dict[int, Kind] = {}
    for kind, nouns in _NOUNS.items():
        for match in re.finditer(nouns, name, re.IGNORECASE):
            ends[match.end()] = kind
    if not ends:
        return None
    return ends[max(ends)]


def kind_by_figures(gamma: float, c: float, phi: float, es: float | None) -> Kind:
    """A guess, from the ranges that site reports usually give. It leans to the more adverse kind."""
    if _is_soft(gamma, c, phi, es):
        return "muck"
    if c <= 5 and phi >= 36:
        return "gravel"
    if c <= 5 and phi >= 25:
        return "sand"
    # A light soil with little friction is a silty clay.
    if c <= 16 and phi >= (20 if gamma >= 18.3 else 23):
        return "silt"
    if gamma >= 21 and phi >= 24:
        return "rock"
    return "clay"


def _is_soft(gamma: float, c: float, phi: float, es: float | None) -> bool:
    if c > 20 or phi > 18:
        return False
    if phi <= 10:
        return True
    # A soft-plastic clay can be as light as a mucky one, but has more cohesion.
    light = gamma <= 17.2 or (gamma <= 17.8 and c < 15)
    if es is None:
        return light
    return es <= 3000 or (light and es <= 3500)


def names_true_muck(name: str) -> bool:
    """Muck (淤泥), as against mucky soil (淤泥质土)."""
    return bool(_TRUE_MUCK.search(name))


def names_permeable_part(name: str) -> bool:
    """Anywhere in the name, as in 粉砂与粉质黏土互层."""
    return any(re.search(_NOUNS[kind], name, re.IGNORECASE) for kind in PERMEABLE)


def names_sandy_silt(name: str) -> bool:
    return bool(_SANDY_SILT.search(name))


def names_clayey_silt(name: str) -> bool:
    return bool(_CLAYEY_SILT.search(name))
