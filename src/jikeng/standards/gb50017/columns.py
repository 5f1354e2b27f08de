"""8.2: the stability of steel members in compression and bending (压弯构件), with βm = 1.

In the formulas N is in kN, M in kN·m, A in cm², W in cm³ and stresses in MPa. x is the strong axis.
phi is the stability factor (稳定系数), and gamma the plastic factor (截面塑性发展系数).
"""

import math
from typing import Literal

from jikeng.records import formula
from jikeng.standards.gb50017 import clause
from jikeng.standards.materials import STEEL_MODULUS

PLASTIC_FACTORS = clause("8.1.1", "recalled")
# These two were seen in the edition of 2003.
ONE_PLANE = clause("8.2.1", "second hand")
CURVES = clause("D.0.5", "second hand")
PIPES = clause("8.2.4", "recalled")
TWO_PLANES = clause("8.2.5", "recalled")
LATERAL_BUCKLING = clause("C.0.1", "recalled")

# Table 8.1.1: γ of a section of class S3 or better.
PLASTIC_PIPE = 1.15
PLASTIC_STRONG_AXIS = 1.05
PLASTIC_WEAK_AXIS = 1.2


def _coefficients(curve: Literal["b", "c"], relative: float) -> tuple[float, float, float]:
    """α1, α2 and α3 of table D.0.5."""
    if curve == "b":
        return 0.65, 0.965, 0.3
    if relative <= 1.05:
        return 0.73, 0.906, 0.595
    return 0.73, 1.216, 0.302


def stability_factor(slenderness: float, fy: float, curve: Literal["b", "c"]) -> float:
    """φ (轴心受压稳定系数) of D.0.5, by the slenderness λ (长细比) and the yield strength in kPa."""
    relative = slenderness / math.pi * math.sqrt(fy / STEEL_MODULUS)
    first, second, third = _coefficients(curve, relative)
    if relative <= 0.215:
        return 1 - first * relative**2
    total = second + third * relative + relative**2
    return (total - math.sqrt(total**2 - 4 * relative**2)) / (2 * relative**2)


def lateral_factor(
    slenderness: float, area: float, height: float, flange: float, modulus: float, epsilon: float
) -> float:
    """φb (整体稳定系数) of C.0.1, for a symmetric H section under a uniform moment. Sizes are in m."""
    twist = math.hypot(1, slenderness * flange / (4.4 * height))
    elastic = 4320 / slenderness**2 * area * height / modulus * twist * epsilon**2
    if elastic <= 0.6:
        return elastic
    return min(1.07 - 0.282 / elastic, 1.0)


@formula(ONE_PLANE, "pi**2 * 20600 * A / (1.1 * lambda_x**2)")
def euler_load(A: float, lambda_x: float) -> float:
    """N′E, the Euler load (欧拉临界力) over 1.1, kN."""
    return math.pi**2 * (STEEL_MODULUS / 1e4) * A / (1.1 * lambda_x**2)


def stiffness_left(N: float, N_E: float) -> float:
    """1 − 0.8·N/N′E, by which a moment is divided. At 0 the member has buckled."""
    return 1 - 0.8 * N / N_E


@formula(ONE_PLANE, "10 * N / (min(phi_x, phi_y) * A)")
def axial_stress(N: float, phi_x: float, phi_y: float, A: float) -> float:
    """σ from the axial force alone."""
    return 10 * N / (min(phi_x, phi_y) * A)


@formula(
    PIPES, "10 * N / (min(phi_x, phi_y) * A) + 1000 * M / (gamma_x * W_x * (1 - 0.8 * N / min(N_Ex, N_Ey)))"
)
def pipe_stress(
    N: float,
    phi_x: float,
    phi_y: float,
    A: float,
    M: float,
    gamma_x: float,
    W_x: float,
    N_Ex: float,
    N_Ey: float,
) -> float:
    """σ (稳定性计算应力) of a pipe, under the resultant moment M."""
    left = stiffness_left(N, min(N_Ex, N_Ey))
    return axial_stress(N, phi_x, phi_y, A) + 1000 * M / (gamma_x * W_x * left)


@formula(
    clause("8.2.1-1", "second hand"),
    "10 * N / (phi_x * A) + 1000 * M_x / (gamma_x * W_x * (1 - 0.8 * N / N_Ex))",
)
def in_plane_stress(
    N: float, phi_x: float, A: float, M_x: float, gamma_x: float, W_x: float, N_Ex: float
) -> float:
    """σ for buckling in the plane of the moment (平面内稳定)."""
    return 10 * N / (phi_x * A) + 1000 * M_x / (gamma_x * W_x * stiffness_left(N, N_Ex))


@formula(clause("8.2.1-3", "recalled"), "10 * N / (phi_y * A) + 1000 * M_x / (phi_b * W_x)")
def out_of_plane_stress(N: float, phi_y: float, A: float, M_x: float, phi_b: float, W_x: float) -> float:
    """σ for buckling out of the plane of the moment (平面外稳定)."""
    return 10 * N / (phi_y * A) + 1000 * M_x / (phi_b * W_x)


@formula(
    clause("8.2.5-1", "recalled"),
    "10 * N / (phi_x * A) + 1000 * (M_x / (gamma_x * W_x * (1 - 0.8 * N / N_Ex)) + M_y / W_y)",
)
def strong_axis_stress(
    N: float,
    phi_x: float,
    A: float,
    M_x: float,
    gamma_x: float,
    W_x: float,
    N_Ex: float,
    M_y: float,
    W_y: float,
) -> float:
    """σ under moments about both axes (双向压弯), for buckling about the strong one."""
    return in_plane_stress(N, phi_x, A, M_x, gamma_x, W_x, N_Ex) + 1000 * M_y / W_y


@formula(
    clause("8.2.5-2", "recalled"),
    "10 * N / (phi_y * A) + 1000 * (M_x / (phi_b * W_x) + M_y / (gamma_y * W_y * (1 - 0.8 * N / N_Ey)))",
)
def weak_axis_stress(
    N: float,
    phi_y: float,
    A: float,
    M_x: float,
    phi_b: float,
    W_x: float,
    M_y: float,
    gamma_y: float,
    W_y: float,
    N_Ey: float,
) -> float:
    """σ under moments about both axes, for buckling about the weak one."""
    sideways = 1000 * M_y / (gamma_y * W_y * stiffness_left(N, N_Ey))
    return out_of_plane_stress(N, phi_y, A, M_x, phi_b, W_x) + sideways
