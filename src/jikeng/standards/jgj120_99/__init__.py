"""JGJ 120-99, which is superseded. Where it asks nothing, the 2012 edition is followed and cited."""

from dataclasses import replace

from jikeng.records import Clause, Source, formula
from jikeng.standards.angles import cos
from jikeng.standards.jgj120 import basis, edition, springs
from jikeng.standards.requirement import ByGrade, Requirement

NAME = "JGJ 120-99"


def clause(number: str, source: Source = "recalled") -> Clause:
    return Clause(NAME, number, source)


# 4.1.1: the 1.2·γ0 on the moment of active pressure.
_EMBEDMENT_FACTORS = ByGrade(*(1.2 * gamma_0 for gamma_0 in basis.IMPORTANCE))
# γs of 4.4.3.
ANCHOR_RESISTANCE_FACTOR = 1.3

CANTILEVER = Requirement(
    "embedment",
    "check.embedment.cantilever",
    clause("4.1.1", "second hand"),
    _EMBEDMENT_FACTORS,
    balance=True,
)
ONE_SUPPORT = replace(CANTILEVER, title="check.embedment.supported", clause=clause("4.1.1"))
LEAST_EMBEDMENT = Requirement("min_embedment", "check.min_embedment.title", clause("4.1.2"), advisory=True)
EMBEDMENT_RATIOS = (0.3, 0.3, 0.2)
SEEPAGE_LENGTH = Requirement("seepage_embedment", "check.piping.length", clause("4.1.3"))
PULLOUT = Requirement(
    "anchor_pullout", "check.anchor_pullout.title", clause("4.4.3"), balance=True, needs="anchors"
)
FREE_LENGTH = Requirement(
    "anchor_free_length", "check.anchor_free_length.title", clause("4.4.4", "second hand"), needs="anchors"
)
TENDON = Requirement("anchor_tendon", "check.anchor_tendon.title", clause("4.4.2"), needs="anchors")


def pullout_factor(grade: int, gamma_f: float) -> float:
    """4.4.3 compares the design force with the capacity over γs. This is the Rk/Nk that it comes to."""
    return ANCHOR_RESISTANCE_FACTOR * basis.IMPORTANCE.of(grade) * gamma_f


@formula(clause("4.1.1"), "max(M_c/h_c, 0)")
def hinge_force(M_c: float, h_c: float) -> float:
    """Tc (支点力), kN/m, with a hinge at the point of zero net pressure.

    M_c: the moment of the net pressure above that point, kN·m/m. h_c: its depth below the support, m.
    """
    return max(M_c / h_c, 0.0)


@formula(clause("4.1.1"), "(E_pk*a_p + T_c*h_T)/(E_ak*a_a)")
def supported_factor(E_pk: float, a_p: float, T_c: float, h_T: float, E_ak: float, a_a: float) -> float:
    """Moments about the toe of a wall with one support. h_T: the support's height above the toe, m."""
    return (E_pk * a_p + T_c * h_T) / (E_ak * a_a)


@formula(clause("4.1.3"), "1.2*gamma_0*h_w")
def seepage_embedment(gamma_0: float, h_w: float) -> float:
    """The least embedment against seepage, m. h_w: the water table's height above the pit bottom, m."""
    return 1.2 * gamma_0 * h_w


@formula(clause("C.1.1"), springs.anchor_stiffness.printed + "*cos(alpha)**2")
def anchor_stiffness(
    E_s: float, E_c: float, A_p: float, A: float, l_f: float, l_a: float, s: float, alpha: float
) -> float:
    """kT (锚杆水平刚度系数), kN/m per metre: that of the 2012 edition, turned through the angle alpha."""
    return springs.anchor_stiffness(E_s, E_c, A_p, A, l_f, l_a, s) * cos(alpha) ** 2


_OWN = (CANTILEVER, LEAST_EMBEDMENT, SEEPAGE_LENGTH, PULLOUT, FREE_LENGTH, TENDON)
_BORROWED = [each for each in edition.STANDARD.asks["embedded"] if all(each.id != own.id for own in _OWN)]

STANDARD = replace(
    edition.STANDARD,
    name=NAME,
    asks={"embedded": (*_OWN, *_BORROWED), "slope": edition.STANDARD.asks["slope"]},
    active_grows_below_dig=False,
    has_initial_reaction=False,
    anchor_stiffness=anchor_stiffness,
    allows_yielding=False,
    allows_self_standing=False,
    note="convention.edition_1999",
    cantilever=CANTILEVER,
    one_support=ONE_SUPPORT,
    turns_about_support=False,
    least_embedment=LEAST_EMBEDMENT,
    embedment_ratios=EMBEDMENT_RATIOS,
    seepage_length=SEEPAGE_LENGTH,
    pullout=PULLOUT,
    pullout_factor=pullout_factor,
    free_length=FREE_LENGTH,
    tendon=TENDON,
    plane_behind_wall=False,
)
