"""GB 50017-2017: steel members. Units are kN, m and kPa."""

import math
from typing import Literal, NamedTuple

from jikeng.standards.materials import MPA, STEEL_MODULUS

# Table 4.4.1: fy, then f and fv for plates up to 16, 40, 63, 80 and 100 mm, in MPa.
_PLATES = (0.016, 0.040, 0.063, 0.080)
_Q345 = (305, 295, 290, 280, 270), (175, 170, 165, 160, 155)
_STRENGTHS = {
    "Q235": (235, (215, 205, 200, 200, 200), (125, 120, 115, 115, 115)),
    "Q345": (345, *_Q345),
    "Q355": (355, *_Q345),
    "Q390": (390, (345, 330, 310, 295, 295), (200, 190, 180, 170, 170)),
}


class Steel(NamedTuple):
    fy: float
    f: float
    fv: float

    @property
    def epsilon(self) -> float:
        """εk."""
        return math.sqrt(235 * MPA / self.fy)


def steel(grade: str, thickness: float) -> Steel:
    """Table 4.4.1, by the thickest plate of the section."""
    fy, f, fv = _STRENGTHS[grade]
    row = sum(thickness > limit + 1e-9 for limit in _PLATES)
    return Steel(fy * MPA, f[row] * MPA, fv[row] * MPA)


def stability_factor(slenderness: float, fy: float, curve: Literal["b", "c"]) -> float:
    """D.0.5: φ in axial compression."""
    relative = slenderness / math.pi * math.sqrt(fy / STEEL_MODULUS)
    if curve == "b":
        first, second, third = 0.65, 0.965, 0.3
    else:
        first, second, third = (0.73, 0.906, 0.595) if relative <= 1.05 else (0.73, 1.216, 0.302)
    if relative <= 0.215:
        return 1 - first * relative**2
    total = second + third * relative + relative**2
    return (total - math.sqrt(total**2 - 4 * relative**2)) / (2 * relative**2)


def euler_load(area: float, slenderness: float) -> float:
    """8.2.1-2: N′E."""
    return math.pi**2 * STEEL_MODULUS * area / (1.1 * slenderness**2)


def lateral_factor(
    slenderness: float, area: float, height: float, flange: float, modulus: float, epsilon: float
) -> float:
    """C.0.1-1 and -7: φb of a doubly symmetric H section under a uniform moment."""
    twist = math.hypot(1, slenderness * flange / (4.4 * height))
    elastic = 4320 / slenderness**2 * area * height / modulus * twist * epsilon**2
    return elastic if elastic <= 0.6 else min(1.07 - 0.282 / elastic, 1.0)


def flange_limits(epsilon: float) -> tuple[float, float]:
    """Table 3.5.1: an outstand's width over thickness, for classes S3 and S4."""
    return 13 * epsilon, 15 * epsilon


def web_limits(epsilon: float, gradient: float) -> tuple[float, float]:
    """Table 3.5.1: a web's depth over thickness, for S3 and S4. α0 runs from 0 (axial) to 2 (bending)."""
    return (40 + 18 * math.pow(gradient, 1.5)) * epsilon, (45 + 25 * math.pow(gradient, 1.66)) * epsilon


def pipe_limits(epsilon: float) -> tuple[float, float]:
    """Table 3.5.1: diameter over thickness, for S3 and S4."""
    return 90 * epsilon**2, 100 * epsilon**2
