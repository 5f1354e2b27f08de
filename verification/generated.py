"""Believable sections of every family, drawn from a seed. About half of them pass."""

import random
from typing import Any, NamedTuple

Data = dict[str, Any]


class Stratum(NamedTuple):
    """The ranges that site reports give for one soil. Es is in MPa."""

    name: str
    water: str
    gamma: tuple[float, float]
    c: tuple[float, float]
    phi: tuple[float, float]
    es: tuple[float, float]
    bond: float


FILL = Stratum("素填土", "combined", (17, 19), (5, 12), (10, 16), (3, 5), 25)
MUCK = Stratum("淤泥质粉质黏土", "combined", (16.5, 17.8), (8, 15), (6, 12), (2, 3), 18)
LOAM = Stratum("粉质黏土", "combined", (18.5, 19.8), (15, 32), (12, 20), (5, 8), 58)
CLAY = Stratum("黏土", "combined", (19, 20.2), (30, 60), (14, 21), (8, 14), 80)
CLAYEY_SILT = Stratum("黏质粉土", "combined", (18.6, 19.8), (8, 16), (20, 26), (7, 12), 60)
SILT = Stratum("砂质粉土", "separate", (18.6, 19.8), (5, 12), (22, 28), (7, 12), 62)
SAND = Stratum("细砂", "separate", (19, 20.5), (0, 0), (28, 35), (15, 30), 100)
GRAVEL = Stratum("圆砾", "separate", (20.5, 22), (0, 0), (35, 42), (30, 60), 200)
ROCK = Stratum("强风化砂岩", "combined", (21, 23), (40, 90), (24, 33), (30, 80), 180)

# The strata under the fill, and the range of the water table.
DELTA = ((LOAM, MUCK, MUCK, CLAYEY_SILT, CLAY, SAND), (0.5, 2))
PLAIN = ((LOAM, CLAYEY_SILT, CLAY, SAND, LOAM, GRAVEL), (2, 14))
VALLEY = ((SILT, SAND, LOAM, GRAVEL, ROCK), (1.5, 8))
UPLAND = ((CLAY, LOAM, CLAY, ROCK), (4, 20))

# The least and greatest depth of pit for each type, which is listed as often as it is to be drawn.
WALLS = (
    *[("bored_piles", 4, 16)] * 6,
    *[("diaphragm", 8, 22)] * 2,
    ("sheet_piles", 3, 7),
    ("smw", 5, 11),
    ("double_row", 5, 9),
    ("gravity", 3, 6.5),
    ("soil_nails", 4, 9),
    ("open_slope", 3, 8),
)


class Dice(random.Random):
    def between(self, low: float, high: float) -> float:
        return round(self.uniform(low, high), 1)

    def odds(self, share: float) -> bool:
        return self.random() < share


def section(seed: int) -> Data:
    dice = Dice(seed)
    kind, least, most = dice.choice(WALLS)
    depth = dice.between(least, most)
    is_face = kind in ("soil_nails", "open_slope")
    site = dice.choice([PLAIN, UPLAND] if is_face else [DELTA, PLAIN, VALLEY, UPLAND])
    data: Data = {"format": 1, "grade": dice.choice([1, 2, 2, 2, 3]), "pit": {"depth": depth}}
    data["soil"] = _layers(dice, site[0], depth)
    data["load"] = _loads(dice)
    if site is DELTA or dice.odds(0.6):
        data["water"] = {"outside": dice.between(*site[1])}
        data["aquifer"] = _aquifers(dice, data["soil"], depth)
    if is_face:
        return data | _face(dice, kind, depth)
    data |= _wall(dice, kind, depth, soft=site is DELTA)
    if dice.odds(0.3):
        data["pit"]["displacement_limit"] = round(max(0.03, 0.005 * depth), 3)
    if kind != "gravity" and dice.odds(0.1):
        house = {"name": "house", "distance": dice.between(3, 15), "width": 12, "q": 60, "depth": 1.5}
        data["neighbour"] = [house | {"settlement_limit": 0.03}]
    return data


def _layers(dice: Dice, strata: tuple[Stratum, ...], depth: float) -> list[Data]:
    present = [FILL, *(stratum for stratum in strata if dice.odds(0.8)), CLAY]
    layers = [
        {
            "name": f"{number}{stratum.name}",
            "thickness": dice.between(0.8, 3) if stratum is FILL else dice.between(1.2, 7),
            "gamma": dice.between(*stratum.gamma),
            "c": dice.between(*stratum.c),
            "phi": dice.between(*stratum.phi),
            "es": 1000 * dice.between(*stratum.es),
            "water": stratum.water,
            "qsk": stratum.bond,
            "qsk_nail": 0.75 * stratum.bond,
        }
        for number, stratum in enumerate(present, 1)
    ]
    layers[-1]["thickness"] = round(4 * depth + 20)
    return layers


def _aquifers(dice: Dice, layers: list[Data], depth: float) -> list[Data]:
    aquifers = []
    top = 0.0
    for layer in layers:
        bottom = round(top + layer["thickness"], 1)
        if layer["water"] == "separate" and top > depth and dice.odds(0.8):
            level = dice.between(2, depth + 2)
            aquifers.append({"top": top, "bottom": bottom, "level": level})
        top = bottom
    return aquifers


def _loads(dice: Dice) -> list[Data]:
    loads: list[Data] = [{"type": "uniform", "q": dice.choice([10, 20, 30])}]
    if dice.odds(0.5):
        place = {"distance": dice.between(0.5, 10), "width": dice.between(2, 15)}
        loads.append(
            {"type": "strip", "q": dice.between(20, 100), "depth": dice.choice([0, 0, 1.5]), **place}
        )
    return loads


def _face(dice: Dice, kind: str, depth: float) -> Data:
    if kind == "open_slope":
        slope = {"height": depth, "width": dice.between(0.8 * depth, 1.8 * depth)}
        return {"grade": 3, "wall": {"type": kind}, "slope": [slope]}
    slope = {"height": depth, "width": dice.between(0.3 * depth, 0.7 * depth)}
    return {
        "grade": dice.choice([2, 3]),
        "wall": {"type": kind},
        "slope": [slope],
        "nail": _nails(dice, depth),
    }


def _nails(dice: Dice, height: float) -> list[Data]:
    row = {"spacing": 1.3, "angle": 15, "hole_diameter": 0.11, "bar_diameter": 0.022}
    length = dice.between(max(height, 4), 1.6 * height + 2)
    return [row | {"depth": round(0.7 + 1.3 * n, 1), "length": length} for n in range(int(height / 1.3))]


def _wall(dice: Dice, kind: str, depth: float, soft: bool) -> Data:
    size = min(round(0.5 + depth / 25, 1), 1.2) + dice.choice([0, 0.2])
    wall: Data = {"type": kind} | _sizes(kind, round(size, 1), depth)
    found: Data = {"wall": wall}
    top = 0.0
    if not soft and depth > 6 and dice.odds(0.2):
        top = wall["top"] = dice.between(1.5, 3)
        found["slope"] = [{"height": top, "width": round(1.2 * top, 1), "bench": 1}]
    stands_alone = kind in ("gravity", "double_row")
    if kind == "gravity":
        found["grade"] = dice.choice([2, 3])
    if not stands_alone:
        if depth - top > 6 or dice.odds(0.5):
            found["support"] = _supports(dice, top, depth, strutted=soft or dice.odds(0.4))
        if dice.odds(0.1):
            found["code"] = "JGJ120-99"
        elif dice.odds(0.2):
            found["analysis"] = {"model": "elastoplastic"}
    ratio = dice.uniform(0.4, 1.0) if "support" in found else dice.uniform(0.8, 1.6)
    wall["toe"] = round(depth + (depth - top) * (ratio + 0.5 * soft), 1)
    return found


def _sizes(kind: str, size: float, depth: float) -> Data:
    piles = {"diameter": size, "spacing": round(size + 0.3, 1), "concrete": "C30"}
    return {
        "bored_piles": piles,
        "diaphragm": {"thickness": size, "concrete": "C35"},
        "sheet_piles": {"section": "SP-IV", "steel": "Q345"},
        "smw": {"section": "HN700x300", "diameter": 0.85, "spacing": 0.6},
        "double_row": piles | {"row_spacing": round(3.5 * size, 1), "cap": {"width": size, "height": 0.9}},
        "gravity": {"gamma": 19, "strength": 800, "width": round(0.8 * depth, 1)},
    }[kind]


def _supports(dice: Dice, top: float, depth: float, strutted: bool) -> list[Data]:
    supports: list[Data] = []
    level = round(top + dice.between(0.5, 2), 1)
    gap = dice.between(2.5, 4.5)
    while level < depth - 1.5 or not supports:
        support: Data = {"name": f"P{len(supports) + 1}", "depth": min(level, depth - 0.5)}
        if strutted:
            support |= {"type": "strut", "spacing": 3, "length": dice.between(12, 45), "section": "P800x20"}
            support |= {"buckling_length": 10, "plan_buckling_length": 10, "preload": dice.between(0, 800)}
        else:
            support |= {"type": "anchor", "spacing": 1.6, "angle": 20, "hole_diameter": 0.18, "strands": 5}
            support["free_length"] = dice.between(0.6 * (depth - level) + 5, depth - level + 6)
            support |= {"bond_length": dice.between(10, 22), "preload": dice.between(50, 300)}
        supports.append(support)
        level = round(level + gap, 1)
    return supports
