"""GB 55003-2021. It is mandatory, and names checks without giving their methods or factors."""

from jikeng.records import Clause, Source, formula
from jikeng.standards.angles import tan
from jikeng.standards.detailing import DetailingLimit
from jikeng.standards.requirement import ByGrade, Requirement, every_grade
from jikeng.standards.standard import Standard

NAME = "GB 55003-2021"


def clause(number: str, source: Source = "read") -> Clause:
    return Clause(NAME, number, source)


STABILITY = clause("7.2.3")
PILE_CONCRETE = clause("7.2.4")
BOND_IN_SOFT_SOIL = clause("7.2.8")

PILE_GRADE = DetailingLimit("concrete", PILE_CONCRETE, "shall", "≥", 25, "MPa")
SOFT_BOND = DetailingLimit("soft_bond", BOND_IN_SOFT_SOIL, "shall", "≤", 0.0, "m")

# The factor is the one that JGJ 120-2012 6.1.1 sets for the sliding of a gravity wall.
SLIDING = Requirement("sliding", "gravity.sliding", STABILITY, every_grade(1.2), balance=True)
# JGJ 120-2012 4.2.3 leaves strutted walls out. The factors are those of that clause.
STRUTTED_SLIP = Requirement(
    "overall", "slip.title.overall", STABILITY, ByGrade(1.35, 1.3, 1.25), balance=True
)


@formula(clause("7.2.3", "derived"), "(E_pk + T_R)/E_ak")
def sliding_factor(E_pk: float, T_R: float, E_ak: float) -> float:
    """Ksl (抗滑移安全系数) of an embedded wall.

    E_pk, E_ak: the passive and active resultants (被动、主动土压力合力), kN/m.
    T_R: the horizontal resistance of the supports (支点水平抗力), kN/m.
    """
    return (E_pk + T_R) / E_ak


@formula(clause("7.2.3", "derived"), "(E_pk + max(G - u_m*s_y, 0)*tan(phi) + c*s_y)/E_ak")
def double_row_sliding_factor(
    E_pk: float, G: float, u_m: float, s_y: float, phi: float, c: float, E_ak: float
) -> float:
    """Ksl of double-row piles, which slide as one block with the soil between them.

    G: the block's weight (自重), kN/m. u_m: the water pressure under it, kPa. s_y: the row spacing (排距), m.
    c, phi: the strength of the soil under the toes, kPa and degrees.
    """
    return (E_pk + max(G - u_m * s_y, 0.0) * tan(phi) + c * s_y) / E_ak


STANDARD = Standard(name=NAME, asks={"embedded": (SLIDING, STRUTTED_SLIP), "double_row": (SLIDING,)})
