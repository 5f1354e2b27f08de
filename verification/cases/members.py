"""Reinforced concrete sections."""

from collections.abc import Iterator

from jikeng.checks.members import Demand, Member, round_pile
from jikeng.checks.members.demands import Factors
from jikeng.records import Check
from jikeng.section.members import PileReinforcement
from jikeng.standards.gb50010 import columns, strengths
from jikeng.standards.materials import CONCRETE, REBAR
from verification.case import Case, Figure


def qimstar_pile() -> Iterator[Figure]:
    # 18 mm bars under 50 mm of cover put the bars' centres 59 mm in.
    member, bars = Member("pile", (), Factors(1.0, 1.25)), PileReinforcement(bar_diameter=0.018)
    found = round_pile(member, 0.7, "C30", bars, [Demand(3, 0.0, 206.7, 100.0)])
    checks = {check.id: check for check in found if isinstance(check, Check)}
    bending, shear = checks["bending"], checks["shear"]
    assert bending.value is not None
    yield Figure("Design moment on one pile, kN·m", 258.4, bending.value, 0.003)
    yield Figure("Main bars required, mm²", 2587.7, bending.details["required_area"] * 1e6, 0.003)
    yield Figure("Least hoops, mm²/m", 783, shear.details["least_area"] * 1e6, 0.003)


def textbook_column() -> Iterator[Figure]:
    concrete = CONCRETE["C30"]
    zeta = columns.curvature_factor(concrete.fc, 0.3 * 0.4, 396)
    eccentricity = 218 / 396 + columns.added_eccentricity(0.4)
    yield Figure("Eccentricity, mm", 571, eccentricity * 1000, 0.0, rounding=0.5)
    yield Figure("ηns", 1.017, columns.moment_magnifier(eccentricity, 0.36, 6, zeta), 0.0, rounding=5e-4)
    yield Figure("ξb", 0.518, strengths.balanced_depth(concrete, REBAR["HRB400"]), 0.0, rounding=5e-4)


OUTSIDE = [
    Case(
        "Reinforcement of a 700 mm pile",
        "A printout of Qimstar FRWS 9.0, as transcribed in GitHub QiQiWan/excavation-design",
        qimstar_pile,
    ),
    Case(
        "Second-order moment in a 300 × 400 mm column",
        "Cheng and Wang, 混凝土结构设计原理, 5th edition, example 5-4, as quoted in GitHub warmwaver/calla",
        textbook_column,
    ),
]
