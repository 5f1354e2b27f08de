"""Horizontal coefficients of earth pressure."""

import math
from functools import lru_cache
from typing import NamedTuple

from jikeng.section.soils import Pressure, Soil
from jikeng.standards.angles import cos, sin
from jikeng.standards.jgj120.pressure import rankine_active, rankine_passive


class Coefficients(NamedTuple):
    ka: float
    k0: float
    kp: float


def coulomb(phi: float, delta: float) -> tuple[float, float]:
    """The horizontal components of Coulomb's Ka and Kp, for a vertical wall and level ground."""
    root = math.sqrt(sin(phi + delta) * sin(phi) / cos(delta))
    return cos(phi) ** 2 / (1 + root) ** 2, cos(phi) ** 2 / (1 - root) ** 2


def wall_friction(soil: Soil, pressure: Pressure) -> float:
    """δ, which cannot exceed the soil's own φ."""
    if pressure.theory != "coulomb":
        return 0.0
    given = pressure.wall_friction if soil.wall_friction is None else soil.wall_friction
    return min(given or 0.0, soil.phi)


def coefficients(soil: Soil, pressure: Pressure) -> Coefficients:
    ka, k0, kp = _by_theory(soil.phi, wall_friction(soil, pressure))
    return Coefficients(
        ka if soil.ka is None else soil.ka,
        k0 if soil.k0 is None else soil.k0,
        kp if soil.kp is None else soil.kp,
    )


@lru_cache(maxsize=256)
def _by_theory(phi: float, delta: float) -> Coefficients:
    ka, kp = coulomb(phi, delta) if delta else (rankine_active(phi), rankine_passive(phi))
    return Coefficients(ka, 1 - sin(phi), kp)  # K0 is Jaky's
