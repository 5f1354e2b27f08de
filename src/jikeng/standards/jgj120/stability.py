"""4.2.3 to 4.2.5: slip circles, and heave of the pit bottom."""

import math

from jikeng.records import formula
from jikeng.standards.angles import tan
from jikeng.standards.jgj120 import clause
from jikeng.standards.requirement import ByGrade, Requirement

SLIP_FACTORS = ByGrade(1.35, 1.3, 1.25)
HEAVE_FACTORS = ByGrade(1.8, 1.6, 1.4)

SLIP = Requirement("overall", "slip.title.overall", clause("4.2.3"), SLIP_FACTORS, balance=True)
HEAVE = Requirement("heave", "check.heave.toe", clause("4.2.4"), HEAVE_FACTORS, balance=True)
HEAVE_CIRCLE = Requirement(
    "heave_circle", "slip.title.heave_circle", clause("4.2.5"), ByGrade(2.2, 1.9, 1.7), balance=True
)

# Below this angle, in degrees, Nc takes its limit at φ = 0.
NO_FRICTION = 1e-6


@formula(clause("4.2.4-2"), "tan(45 + phi/2)**2*exp(pi*tan(phi))")
def surcharge_factor(phi: float) -> float:
    """Nq (承载力系数)."""
    return tan(45 + phi / 2) ** 2 * math.exp(math.pi * tan(phi))


@formula(clause("4.2.4-3"), "(N_q - 1)/tan(phi)")
def cohesion_factor(N_q: float, phi: float) -> float:
    """Nc (承载力系数)."""
    return (N_q - 1) / tan(phi)


@formula(clause("4.2.4-3", "derived"), "pi + 2")
def undrained_cohesion_factor() -> float:
    """Nc at φ = 0, which is Prandtl's limit."""
    return math.pi + 2


def bearing_capacity(stress: float, c: float, phi: float) -> float:
    """σ·Nq + c·Nc, kPa: what a soil carries beside the vertical ``stress``."""
    if phi < NO_FRICTION:
        return stress + c * undrained_cohesion_factor()
    n_q = surcharge_factor(phi)
    return stress * n_q + c * cohesion_factor(n_q, phi)


@formula(clause("4.2.4-1", "second hand"), "(gamma_m2*l_d*N_q + c*N_c)/(gamma_m1*(h + l_d) + q_0)")
def heave_factor(
    gamma_m2: float, l_d: float, N_q: float, c: float, N_c: float, gamma_m1: float, h: float, q_0: float
) -> float:
    """Kb (抗隆起安全系数).

    gamma_m1, gamma_m2: the mean natural unit weights outside and inside the pit, kN/m³.
    h: the dig, m. l_d: from the dig to the plane that is checked, m. q_0: the surcharge (地面荷载), kPa.
    """
    return (gamma_m2 * l_d * N_q + c * N_c) / (gamma_m1 * (h + l_d) + q_0)
