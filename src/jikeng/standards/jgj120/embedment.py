"""4.2.1, 4.2.2 and 4.2.7: the embedment (嵌固深度) of a wall that is one beam in the ground."""

from jikeng.records import formula
from jikeng.standards.jgj120 import clause
from jikeng.standards.requirement import ByGrade, Requirement

FACTORS = ByGrade(1.25, 1.2, 1.15)

CANTILEVER = Requirement("embedment", "check.embedment.cantilever", clause("4.2.1"), FACTORS, balance=True)
ONE_SUPPORT = Requirement("embedment", "check.embedment.supported", clause("4.2.2"), FACTORS, balance=True)

LEAST_EMBEDMENT = Requirement("min_embedment", "check.min_embedment.title", clause("4.2.7"), advisory=True)
# Of the dig: with no support, with one level, and with several.
EMBEDMENT_RATIOS = (0.8, 0.3, 0.2)


@formula(clause("4.2.1"), "E_pk*a_p/(E_ak*a_a)")
def embedment_factor(E_pk: float, a_p: float, E_ak: float, a_a: float) -> float:
    """Ke (嵌固稳定安全系数). 4.2.1 takes the arms from the toe, and 4.2.2 from the support.

    E_pk, E_ak: the passive and active resultants (被动、主动土压力合力), kN/m. a_p, a_a: their arms, m.
    """
    return E_pk * a_p / (E_ak * a_a)
