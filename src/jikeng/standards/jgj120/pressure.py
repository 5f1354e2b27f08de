"""3.4: earth pressure, and the stress that loads and slopes add."""

import math

from jikeng.records import formula
from jikeng.standards.angles import tan
from jikeng.standards.jgj120 import clause

EARTH_PRESSURE = clause("3.4.2")
UNIFORM_LOAD = clause("3.4.6")
LOCAL_LOAD = clause("3.4.7")
SLOPE_ABOVE = clause("3.4.8", "reconstructed")


@formula(clause("3.4.2-2"), "tan(45 - phi/2)**2")
def rankine_active(phi: float) -> float:
    """Ka (主动土压力系数), from the friction angle phi (内摩擦角)."""
    return tan(45 - phi / 2) ** 2


@formula(clause("3.4.2-4"), "tan(45 + phi/2)**2")
def rankine_passive(phi: float) -> float:
    """Kp (被动土压力系数)."""
    return tan(45 + phi / 2) ** 2


@formula(LOCAL_LOAD, "p_0*b/(b + 2*a)")
def strip_stress(p_0: float, b: float, a: float) -> float:
    """Δσk (附加竖向应力) of a strip load, kPa.

    p_0: its net pressure (基底附加压力), kPa. b: its width, m. a: its clear distance from the wall, m.
    """
    return p_0 * b / (b + 2 * a)


@formula(clause("3.4.7", "reconstructed"), "p_0*b*L/((b + 2*a)*(L + 2*a))")
def rectangle_stress(p_0: float, b: float, L: float, a: float) -> float:
    """Δσk of a rectangular load, kPa. L: its length along the wall, m."""
    return p_0 * b * L / ((b + 2 * a) * (L + 2 * a))


@formula(LOCAL_LOAD, "d + a")
def band_top(d: float, a: float) -> float:
    """The depth from which a local load acts, m. d: its founding depth (基础埋深), m."""
    return d + a


@formula(LOCAL_LOAD, "d + 3*a + b")
def band_bottom(d: float, a: float, b: float) -> float:
    """The depth below which a local load no longer acts, m."""
    return d + 3 * a + b


@formula(SLOPE_ABOVE, "max(gamma*h_1*sqrt(K_a) - 2*c, 0)**2/(2*gamma)")
def face_thrust(gamma: float, h_1: float, K_a: float, c: float) -> float:
    """Eak1, the active thrust of the ground above the wall top, kN/m. h_1: its height, m.

    It is 0 for a face lower than its tension crack, where the clause's own expression rises again.
    """
    return max(gamma * h_1 * math.sqrt(K_a) - 2 * c, 0.0) ** 2 / (2 * gamma)


@formula(SLOPE_ABOVE, "E_ak1/(K_a*b_1)")
def face_stress(E_ak1: float, K_a: float, b_1: float) -> float:
    """The peak of the stress that stands for that thrust, kPa. b_1: the face's width in plan, m."""
    return E_ak1 / (K_a * b_1)
