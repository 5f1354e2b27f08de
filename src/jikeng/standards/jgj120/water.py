"""Appendix C and 7.2.2: uplift, piping, and the key of a cut-off."""

from jikeng.records import formula
from jikeng.standards.jgj120 import clause
from jikeng.standards.requirement import ByGrade, Requirement, every_grade

UPLIFT = Requirement("uplift", "check.uplift.title", clause("C.0.1"), every_grade(1.1), balance=True)
PIPING = Requirement("piping", "check.piping.title", clause("C.0.2"), ByGrade(1.6, 1.5, 1.4), balance=True)

# 7.2.2 advises that a closed cut-off go this far into the aquiclude, m.
ADVISED_KEY = 1.5


@formula(clause("C.0.1"), "D*gamma/(h_w*gamma_w)")
def uplift_factor(D: float, gamma: float, h_w: float, gamma_w: float) -> float:
    """Kh (突涌稳定安全系数).

    D: the soil between the dig and the aquifer, m. gamma: its unit weight, kN/m³.
    h_w: the pressure head at the aquifer's top (压力水头高度), m.
    """
    return D * gamma / (h_w * gamma_w)


@formula(clause("C.0.2", "second hand"), "(2*l_d + 0.8*D_1)*gamma_prime/(Delta_h*gamma_w)")
def piping_factor(l_d: float, D_1: float, gamma_prime: float, Delta_h: float, gamma_w: float) -> float:
    """Kf (流土稳定性安全系数).

    l_d: the cut-off's depth below the dig (插入深度), m. D_1: from the water table to the dig, m.
    gamma_prime: the buoyant unit weight (浮重度), kN/m³. Delta_h: the difference in head (水头差), m.
    """
    return (2 * l_d + 0.8 * D_1) * gamma_prime / (Delta_h * gamma_w)


@formula(clause("7.2.2"), "max(0.2*Delta_h - 0.5*b, 0)")
def least_key(Delta_h: float, b: float) -> float:
    """How far a closed cut-off (落底式帷幕) must enter the aquiclude, m. b: its thickness, m."""
    return max(0.2 * Delta_h - 0.5 * b, 0.0)
