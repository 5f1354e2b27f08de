"""GB 50007-2011, chapter 9 and appendices V and W. A section asks for it with ``also``."""

import math

from jikeng.records import Clause, Source, formula
from jikeng.standards.requirement import Requirement, every_grade
from jikeng.standards.standard import Standard

NAME = "GB 50007-2011"


def clause(number: str, source: Source = "read") -> Clause:
    return Clause(NAME, number, source)


AXIAL_MEMBERS = clause("9.4.1")
AXIAL_GAMMA_F = 1.35

OVERTURNING = Requirement(
    "overturning", "gravity.overturning", clause("V.0.1", "reconstructed"), every_grade(1.3), balance=True
)
KICKOUT = Requirement("kickout", "verdict.title.kickout", clause("V.0.1"), every_grade(1.3))
UNDRAINED_HEAVE = Requirement(
    "undrained_heave",
    "verdict.title.undrained_heave",
    clause("V.0.1", "reconstructed"),
    every_grade(1.6),
    balance=True,
)
# Its formula and factor are recalled, so it only advises.
HEAVE_BY_MOMENTS = Requirement(
    "heave_moment", "verdict.title.heave_moment", clause("V.0.1", "recalled"), every_grade(1.4), advisory=True
)
SLIP = Requirement("overall", "slip.title.overall", clause("V.0.1"), every_grade(1.3), restates=True)
UPLIFT = Requirement("uplift", "check.uplift.title", clause("W.0.1"), every_grade(1.1), restates=True)
TENDON = Requirement("anchor_tendon", "check.anchor_tendon.title", clause("9.6.5"), needs="anchors")
BOND = Requirement("anchor_bond", "verdict.title.anchor_bond", clause("9.6.6"), needs="anchors")


@formula(clause("V.0.1", "reconstructed"), "E_pk*a_p/(E_ak*a_a)")
def moment_ratio(E_pk: float, a_p: float, E_ak: float, a_a: float) -> float:
    """Kt (抗倾覆安全系数), about the toe of a cantilever or about the lowest support.

    E_pk, E_ak: the passive and active resultants, kN/m. About a support, only those below it.
    a_p, a_a: their arms, m.
    """
    return E_pk * a_p / (E_ak * a_a)


@formula(clause("V.0.1", "reconstructed"), "(5.14*tau_0 + gamma_m2*t)/(gamma_m1*(h + t) + q)")
def undrained_heave_factor(
    tau_0: float, gamma_m2: float, t: float, gamma_m1: float, h: float, q: float
) -> float:
    """KD (坑底抗隆起安全系数) at the toe, in soil with φ = 0.

    tau_0: the vane strength (十字板抗剪强度), kPa. t: the embedment (入土深度), m. h: the dig, m.
    gamma_m1, gamma_m2: the mean unit weights outside and inside, kN/m³. q: the surcharge, kPa.
    """
    return (5.14 * tau_0 + gamma_m2 * t) / (gamma_m1 * (h + t) + q)


@formula(clause("V.0.1", "recalled"), "2*pi*tau_0/(q + gamma_m*h)")
def heave_moment_factor(tau_0: float, q: float, gamma_m: float, h: float) -> float:
    """KD by moments on a half circle through the toe, with the wall's own bending strength left out.

    tau_0: the mean vane strength on the arc, kPa. gamma_m: the mean unit weight above the dig, kN/m³.
    """
    return 2 * math.pi * tau_0 / (q + gamma_m * h)


def strand_factor(strands: int) -> float:
    """γp of 9.6.5 (张拉施工工艺控制系数)."""
    if strands == 1:
        return 1.0
    return 0.9


@formula(clause("9.6.5"), "gamma_p*f_py*A_p")
def tendon_capacity(gamma_p: float, f_py: float, A_p: float) -> float:
    """The design resistance of a tendon, kN.

    f_py: the strand's design strength (抗拉强度设计值), kPa. A_p: its area, m².
    """
    return gamma_p * f_py * A_p


_GROUND = (SLIP, UPLIFT)
_ANCHORS = (TENDON, BOND)

STANDARD = Standard(
    name=NAME,
    axial_gamma_f=AXIAL_GAMMA_F,
    asks={
        "embedded": (OVERTURNING, KICKOUT, UNDRAINED_HEAVE, HEAVE_BY_MOMENTS, *_GROUND, *_ANCHORS),
        "double_row": _GROUND,
        "gravity": _GROUND,
        "slope": (*_GROUND, *_ANCHORS),
    },
)
