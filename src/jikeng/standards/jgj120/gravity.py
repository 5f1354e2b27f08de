"""Chapter 6: gravity cement-soil walls (重力式水泥土墙). Its factors do not depend on the grade."""

from jikeng.records import formula
from jikeng.standards.angles import tan
from jikeng.standards.jgj120 import clause
from jikeng.standards.requirement import Requirement, every_grade

SLIDING = Requirement("sliding", "gravity.sliding", clause("6.1.1"), every_grade(1.2), balance=True)
OVERTURNING = Requirement(
    "overturning", "gravity.overturning", clause("6.1.2"), every_grade(1.3), balance=True
)
SLIP = Requirement("overall", "slip.title.overall", clause("6.1.3"), every_grade(1.3), balance=True)
TENSION = Requirement("wall_tension", "verdict.title.wall_tension", clause("6.1.5"))
COMPRESSION = Requirement("wall_compression", "verdict.title.wall_compression", clause("6.1.5"))
SHEAR = Requirement("wall_shear", "verdict.title.wall_shear", clause("6.1.5"))
LEAST_EMBEDMENT = Requirement("min_embedment", "check.min_embedment.title", clause("6.2.2"), advisory=True)
LEAST_WIDTH = Requirement("min_width", "gravity.min_width", clause("6.2.2"), advisory=True)

DEEPEST = 7.0  # table 3.3.2, m

# By softness: ordinary soil, mucky soil (淤泥质土), muck (淤泥).
EMBEDMENT_RATIO = (None, 1.2, 1.3)  # 6.2.2
WIDTH_RATIO = (None, 0.7, 0.8)  # 6.2.2
REPLACEMENT_RATIO = (0.6, 0.7, 0.8)  # 6.2.3


@formula(clause("6.1.1"), "(u_a + u_p)/2")
def mean_water(u_a: float, u_p: float) -> float:
    """um (墙底面上的水压力), kPa, from the pressures under the back and front edges."""
    return (u_a + u_p) / 2


@formula(clause("6.1.1"), "(E_pk + max(G - u_m*B, 0)*tan(phi) + c*B)/E_ak")
def sliding_factor(E_pk: float, G: float, u_m: float, B: float, phi: float, c: float, E_ak: float) -> float:
    """Ksl (抗滑移安全系数). A wall that floats has no friction, rather than a negative one.

    G: the wall's weight, kN/m. B: its width, m. c, phi: the strength of the soil under it.
    """
    return (E_pk + max(G - u_m * B, 0.0) * tan(phi) + c * B) / E_ak


@formula(clause("6.1.2"), "G*B/2 - (2*u_a + u_p)*B**2/6")
def restoring_moment(G: float, B: float, u_a: float, u_p: float) -> float:
    """The moment about the front edge of the weight, less that of the water under it, kN·m/m."""
    return G * B / 2 - (2 * u_a + u_p) * B**2 / 6


@formula(clause("6.1.2"), "(E_pk*a_p + M_G)/(E_ak*a_a)")
def overturning_factor(E_pk: float, a_p: float, M_G: float, E_ak: float, a_a: float) -> float:
    """Kov (抗倾覆安全系数), about the front edge. 4.12.5 has the same form."""
    return (E_pk * a_p + M_G) / (E_ak * a_a)


@formula(clause("6.1.5-1", "second hand"), "6*M/B**2 - gamma_cs*z")
def tensile_stress(M: float, B: float, gamma_cs: float, z: float) -> float:
    """拉应力, kPa. M: the design moment, kN·m/m. z: the depth below the wall top, m."""
    return 6 * M / B**2 - gamma_cs * z


@formula(clause("6.1.5-1", "second hand"), "0.15*f_cs")
def tensile_strength(f_cs: float) -> float:
    """f_cs: the cement-soil's design compressive strength (轴心抗压强度设计值), kPa."""
    return 0.15 * f_cs


@formula(clause("6.1.5-2", "second hand"), "gamma_0*gamma_F*gamma_cs*z + 6*M/B**2")
def compressive_stress(
    gamma_0: float, gamma_F: float, gamma_cs: float, z: float, M: float, B: float
) -> float:
    """压应力, kPa."""
    return gamma_0 * gamma_F * gamma_cs * z + 6 * M / B**2


@formula(clause("6.1.5-2", "second hand"), "f_cs")
def compressive_strength(f_cs: float) -> float:
    """The limit of compressive stress, kPa."""
    return f_cs


@formula(clause("6.1.5-3", "reconstructed"), "(V_k - mu*gamma_cs*B*z)/B")
def shear_stress(V_k: float, mu: float, gamma_cs: float, B: float, z: float) -> float:
    """剪应力, kPa. V_k: Eak − Epk above the section, kN/m. mu: the friction across it (抗剪断系数)."""
    return (V_k - mu * gamma_cs * B * z) / B


@formula(clause("6.1.5-3", "second hand"), "f_cs/6")
def shear_strength(f_cs: float) -> float:
    """The limit of shear stress, kPa."""
    return f_cs / 6
