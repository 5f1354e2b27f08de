"""4.12: double-row piles (双排桩)."""

from jikeng.records import formula
from jikeng.standards.angles import tan
from jikeng.standards.detailing import DetailingLimit
from jikeng.standards.jgj120 import clause
from jikeng.standards.jgj120.embedment import FACTORS
from jikeng.standards.requirement import Requirement

OVERTURNING = Requirement("embedment", "gravity.overturning", clause("4.12.5"), FACTORS, balance=True)
FRAME = clause("4.12.6")
CAP_WIDTH = DetailingLimit("cap_width", FRAME, "shall", "≥", lambda d: d, printed="d")
LEAST_EMBEDMENT = Requirement("min_embedment", "check.min_embedment.title", clause("4.12.7"), advisory=True)
# Of the dig, by softness: ordinary soil, mucky soil (淤泥质土), muck (淤泥).
EMBEDMENT_RATIO = (0.6, 1.0, 1.2)


@formula(clause("4.12.4-2"), "min(l_c/(h*tan(45 - phi_m/2)), 1)")
def row_pressure_share(l_c: float, h: float, phi_m: float) -> float:
    """α, the share of the active wedge that lies between the rows. l_c: their clear distance, m."""
    if h == 0:
        return 1.0
    return min(l_c / (h * tan(45 - phi_m / 2)), 1.0)


@formula(clause("4.12.5"), "G*a_G")
def restoring_moment(G: float, a_G: float) -> float:
    """G: the weight of the piles, the frame beam and the soil between, kN/m. a_G: its arm, m."""
    return G * a_G


@formula(clause("4.12.5", "derived"), "(G - (u_a + u_p)*s_y/2)*a_G - (u_a - u_p)*s_y**2/12")
def restoring_moment_in_water(G: float, u_a: float, u_p: float, s_y: float, a_G: float) -> float:
    """The same, less the water under the block. u_a, u_p: its pressures under the two rows, kPa."""
    return (G - (u_a + u_p) * s_y / 2) * a_G - (u_a - u_p) * s_y**2 / 12


def row_spacings(diameter: float) -> tuple[float, float]:
    """4.12.6: the least and most that it advises, m."""
    return 2 * diameter, 5 * diameter


def cap_heights(diameter: float, row_spacing: float) -> tuple[float, float]:
    """4.12.6: the least and most that it advises for the frame beam (刚架梁), m."""
    return max(0.8 * diameter, row_spacing / 6), max(0.8 * diameter, row_spacing / 3)
