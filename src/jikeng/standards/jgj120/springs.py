"""4.1: the springs of the elastic support method (弹性支点法)."""

from jikeng.records import formula
from jikeng.standards.jgj120 import clause
from jikeng.standards.requirement import Requirement

SOIL_REACTION = Requirement("soil_reaction", "check.soil_reaction.title", clause("4.1.4"))
M_ITERATION = Requirement("m_iteration", "staged.iteration.title", clause("4.1.6"))


@formula(clause("4.1.4"), "eta*E_p")
def passive_on_reaction_width(eta: float, E_p: float) -> float:
    """Epk (被动土压力合力) on the width that reacts, kN/m. eta: b0/ba. E_p: that on the whole width."""
    return eta * E_p


@formula(clause("4.1.6", "second hand"), "(0.2*phi**2 - phi + c)/v_b")
def m_value(c: float, phi: float, v_b: float) -> float:
    """m (水平反力系数的比例系数), kN/m⁴. v_b: the wall's movement at the pit bottom, m.

    The code writes m in MN/m⁴ for vb in mm, which is the same number.
    """
    return (0.2 * phi**2 - phi + c) / v_b


@formula(clause("4.1.7"), "min(0.9*min(1.5*d + 0.5, d + 1), s)")
def round_reaction_width(d: float, s: float) -> float:
    """b0 (土反力计算宽度) of a round pile, m. d: its diameter. s: the pile spacing."""
    return min(0.9 * min(1.5 * d + 0.5, d + 1), s)


@formula(clause("4.1.7"), "min(1.5*b + 0.5, b + 1, s)")
def flat_reaction_width(b: float, s: float) -> float:
    """b0 of a rectangular or I-shaped pile, m. b: its width."""
    return min(1.5 * b + 0.5, b + 1, s)


@formula(clause("4.1.9-3", "reconstructed"), "(E_s*A_p + E_m*(A - A_p))/A")
def composite_modulus(E_s: float, A_p: float, E_m: float, A: float) -> float:
    """Ec (锚杆的复合弹性模量), kPa.

    E_s, A_p: the tendon's modulus and area. E_m, A: the grout body's modulus and area. In kPa and m².
    """
    return (E_s * A_p + E_m * (A - A_p)) / A


@formula(clause("4.1.9-2", "reconstructed"), "3*E_s*E_c*A_p*A/((3*E_c*A*l_f + E_s*A_p*l_a)*s)")
def anchor_stiffness(E_s: float, E_c: float, A_p: float, A: float, l_f: float, l_a: float, s: float) -> float:
    """kR (弹性支点刚度系数) of a row of anchors, kN/m per metre of wall.

    l_f, l_a: the free and bond lengths (自由段、锚固段长度), m. s: the spacing, m.
    """
    return 3 * E_s * E_c * A_p * A / ((3 * E_c * A * l_f + E_s * A_p * l_a) * s)


@formula(clause("4.1.10"), "alpha_R*EA/(lambda_0*l_0*s)")
def strut_stiffness(alpha_R: float, EA: float, lambda_0: float, l_0: float, s: float) -> float:
    """kR of a row of level struts, kN/m per metre of wall.

    alpha_R: the relaxation factor (支撑松弛系数). lambda_0: the fixed-point factor (不动点调整系数).
    EA: the axial stiffness, kN. l_0: the length, m. s: the spacing, m.
    """
    return alpha_R * EA / (lambda_0 * l_0 * s)


@formula(clause("4.1.10"), "E_c*t/(lambda_0*l_0)")
def slab_stiffness(E_c: float, t: float, lambda_0: float, l_0: float) -> float:
    """kR of a slab, kN/m per metre of wall. t: its thickness, m."""
    return E_c * t / (lambda_0 * l_0)
