"""The units that site reports use, found wherever a heading puts them."""

import math
import re
from typing import NamedTuple

# Chinese practice takes g = 10 m/s², as JGJ 120 does for the weight of water.
GRAVITY = 10.0
_DEPTHS = ("thickness", "top", "bottom", "depth", "top_level", "bottom_level")
BASE_UNITS = {
    **dict.fromkeys(_DEPTHS, "m"),
    **dict.fromkeys(("gamma", "gamma_sat"), "kN/m3"),
    **dict.fromkeys(("c", "qsk", "qsk_nail", "es"), "kPa"),
    "phi": "°",
    "m": "kN/m4",
    "k": "kN/m3",
    "k0": "",
}

NO_POWER = "no power"


class Unit(NamedTuple):
    name: str
    base: str
    size: float = 1.0


def _per(top: str, bottom: str, power: int) -> str:
    return rf"{top} ?(?:/ ?{bottom}\^?{power}|[·.*]? ?{bottom}\^?-{power})"


DENSITY = Unit("g/cm³", "kN/m3", GRAVITY)
METRIC_DENSITY = Unit("kg/m³", "kN/m3", GRAVITY / 1000)
MEGAPASCAL = Unit("MPa", "kPa", 1000)
_SPELLINGS = {
    Unit("kN/m³", "kN/m3"): _per("k ?n", "m", 3) + "|千牛[/每]立方米",
    Unit("MN/m³", "kN/m3", 1000): _per("mn", "m", 3),
    DENSITY: "|".join([_per("g", "cm", 3), _per("(?:t|mg)", "m", 3), "g/cc|克[/每]立方厘米|吨[/每]立方米"]),
    METRIC_DENSITY: _per("kg", "m", 3),
    Unit("kN/m⁴", "kN/m4"): _per("k ?n", "m", 4) + "|" + _per("kpa", "m", 2),
    Unit("MN/m⁴", "kN/m4", 1000): _per("mn", "m", 4) + "|" + _per("mpa", "m", 2),
    Unit("MPa/m", "kN/m3", 1000): r"mpa ?/ ?m(?!\^)|mpa ?[·.*] ?m\^?-1",
    Unit("kPa", "kPa"): _per("k ?n", "m", 2) + "|k ?pa|千帕",
    MEGAPASCAL: _per("mn", "m", 2) + "|" + _per("n", "mm", 2) + "|mpa|兆帕",
    Unit("GPa", "kPa", 1e6): "gpa",
    Unit("Pa", "kPa", 1e-3): "pa",
    Unit("kgf/cm²", "kPa", 98.0665): _per("kgf?", "cm", 2),
    Unit("tf/m²", "kPa", 9.80665): _per("tf?", "m", 2),
    # Text that is copied out of a document often loses its superscripts.
    Unit("kN/m", NO_POWER): r"k ?n ?/ ?m(?!\^)",
    Unit("MN/m", NO_POWER, 1000): r"mn ?/ ?m(?!\^)",
    Unit("g/cm", NO_POWER, GRAVITY): r"g ?/ ?cm(?!\^)",
    # "度" ends half the headings of a soil table, so it is a unit only where it stands apart.
    Unit("°", "°"): r"°|deg(?:rees?)?|(?<![\u4e00-\u9fff])度|(?<=\()\^?[0o。](?=\))",
    Unit("rad", "°", 180 / math.pi): "rad(?:ians?)?|弧度",
    Unit("mm", "m", 1e-3): "mm|毫米",
    Unit("cm", "m", 1e-2): "cm|厘米",
    Unit("m", "m"): "m|米|met(?:re|er)s?|m ?bgl",
    Unit("ft", "m", 0.3048): "ft|feet",
    Unit("?", "?"): r"[pkt]s[fi]|pcf|bar|%|[a-z]{1,3}/[a-z]{1,3}\^?\d|c?m/[sd]|lbs?\S*",
}
_UNIT = re.compile(
    r"(?P<factor>[×x*]? ?10\^[+-]?\d ?|(?<![\w.^-])[\d.-]*[1-9][\d.]* ?)?(?:(?<![a-z])|(?=°))(?:"
    + "|".join(f"({spelling})" for spelling in _SPELLINGS.values())
    + r")(?![a-z\d])"
)
_UNITS = list(_SPELLINGS)


def units_in(text: str) -> tuple[list[Unit], str]:
    """The units named in folded lower-case text, and the text without them."""
    found = []
    text = re.sub(r"(?<![\d.^])10([2-6])(?= ?kn ?/ ?m)", r"10^\1", text)
    for match in _UNIT.finditer(text):
        unit = _UNITS[(match.lastindex or 0) - 2]
        if power := re.search(r"10\^([+-]?\d)", match["factor"] or ""):
            unit = Unit(f"10^{power[1]} {unit.name}", unit.base, unit.size * 10.0 ** int(power[1]))
        elif match["factor"] or unit.base == "?":
            unit = Unit(match[0], "?")
        found.append(unit)
    rest = _UNIT.sub(" ", text)
    if loose := re.search(r"[×x*] ?10\S*|10\^\S+", rest):
        found = [Unit(loose[0].rstrip(")"), "?")]
    return found, rest


def with_power(unit: Unit, role: str) -> Unit:
    """A unit that has lost its superscript, as the quantity needs it. Otherwise the unit as it is."""
    base = BASE_UNITS[role]
    power = {"kN/m3": "³", "kPa": "²", "kN/m4": "⁴"}.get(base)
    if unit.base != NO_POWER or power is None or (unit.name == "g/cm" and not role.startswith("gamma")):
        return unit
    return Unit(unit.name + power, base, unit.size)
