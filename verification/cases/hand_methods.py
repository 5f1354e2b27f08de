"""Hand methods."""

import tomllib
from collections.abc import Iterator
from typing import Any

from jikeng.classical import methods, trial
from jikeng.classical.equivalent_angle import cohesionless
from jikeng.classical.records import Solution
from jikeng.classical.site import Site
from jikeng.classical.statics import Statics
from jikeng.files.templates import template
from jikeng.section.model import Section
from jikeng.section.validate import section_from
from verification.case import Case, Figure

CHANGCHUN = "Wang Qinghua and Zheng Yi, on cantilever piles in Changchun clay"
YAO = "Yao Aiguo (2000)"
RECOMPUTED = "recomputed by a separate brute-force calculation of our own"
# For figures that were recomputed and then rounded to three or four digits.
CLOSE = 0.001


def one_soil(depth: float, gamma: float, c: float, phi: float, **tables: Any) -> Section:
    soil = {"name": "soil", "thickness": 60, "gamma": gamma, "c": c, "phi": phi}
    wall = {"type": "generic", "ei": 4e5}
    return section_from(
        {"format": 1, "grade": 2, "pit": {"depth": depth}, "soil": [soil], "wall": wall, **tables}
    )


def shipped(name: str) -> Section:
    return section_from(tomllib.loads(template(name, "en")))


def solved(section: Section, method: str) -> Solution:
    found = methods.solve(section, method)
    assert isinstance(found, Solution), found
    return found


def _name(c: float, phi: float) -> str:
    return f"c {c}, φ {phi}" if c else f"φ {phi}"


def _limit_equilibrium(
    c: float, phi: float, t: float, moment: float, tolerance: float | None
) -> Iterator[Figure]:
    found = solved(one_soil(6, 18.5, c, phi), "limit_equilibrium")
    name = f"Limit equilibrium, {_name(c, phi)}"
    yield Figure(f"{name}: t, m", t, found.theoretical_embedment, tolerance, 0.005)
    yield Figure(f"{name}: M, kN·m/m", moment, found.max_moment, tolerance, 0.5)


def changchun_recomputed() -> Iterator[Figure]:
    for c, phi, t, moment in (
        (0, 26, 6.88, 700),
        (0, 32, 5.02, 426),
        (12, 10, 12.09, 1060),
        (17, 15, 4.74, 193),
    ):
        yield from _limit_equilibrium(c, phi, t, moment, CLOSE)
    for phi, t, moment in ((26, 8.04, 700), (32, 5.89, 426)):
        found = solved(one_soil(6, 18.5, 0, phi), "blum")
        yield Figure(f"Blum, φ {phi}: u + 1.2x, m", t, found.embedment, CLOSE, 0.005)
        yield Figure(f"Blum, φ {phi}: M, kN·m/m", moment, found.max_moment, CLOSE, 0.5)
    found = solved(one_soil(6, 18.5, 0, 20), "static_balance")
    yield Figure("Static balance, φ 20: t, m", 10.7, found.theoretical_embedment, CLOSE, 0.05)
    site, pivot, toe = Site(one_soil(6, 18.5, 0, 32)), 6 + 7.8, 6 + 9.36
    front, back, _ = trial.fractions(site, pivot, toe)
    wall = trial.turning(site, pivot, toe, front, back)
    yield Figure("Trial, φ 32, y 7.8, t 9.36: fraction in front", 0.470, front, CLOSE, 0.0005)
    yield Figure("The same: fraction behind", 0.289, back, CLOSE, 0.0005)
    yield Figure(
        "The same: M, kN·m/m", 672.3, Statics(wall.behind - wall.front, 0, toe).moment.peak()[1], CLOSE
    )


def changchun_printed() -> Iterator[Figure]:
    for gamma, c, phi, angle in ((18.5, 17, 15, 40.5), (19, 15, 18, 40.3)):
        ours = cohesionless(one_soil(6, gamma, c, phi)).angle or 0.0
        yield Figure(f"φD for γ {gamma}, {_name(c, phi)}, °", angle, ours, CLOSE, 0.05)
    for c, phi, t, moment in (
        (0, 26, 6.88, 700),
        (0, 32, 5.02, 426),
        (12, 10, 12.0, 2110),
        (17, 15, 4.53, 508),
    ):
        yield from _limit_equilibrium(c, phi, t, moment, None if c else CLOSE)
    for phi, t, moment in ((26, 7.62, 613), (32, 5.82, 409)):
        found = solved(one_soil(6, 18.5, 0, phi), "blum")
        yield Figure(f"Blum, φ {phi}: u + 1.2x, m", t, found.embedment, None)
        yield Figure(f"Blum, φ {phi}: M, kN·m/m", moment, found.max_moment, None)
    found = solved(one_soil(6, 18.5, 0, 20), "static_balance")
    yield Figure("Static balance, φ 20: t, m", 15.2, found.theoretical_embedment, None)


def yao_printed() -> Iterator[Figure]:
    found = solved(shipped("yao"), "improved_fixed_earth")
    u = found.details["zero_point"] - 8
    yield Figure("u, m", 1.00, u, CLOSE)
    yield Figure("T, kN/m", 126.66, found.supports["S1"], CLOSE)
    yield Figure("P, kN/m", 101.31, found.details["hinge_shear"], CLOSE)
    yield Figure("x′, m", 2.00, found.theoretical_embedment - u, CLOSE)
    yield Figure("t, m", 3.00, found.embedment, CLOSE)


def yao_recomputed() -> Iterator[Figure]:
    improved, beam, free = (
        solved(shipped("yao"), name) for name in ("improved_fixed_earth", "equivalent_beam", "free_earth")
    )
    yield Figure("Improved fixed earth: M, kN·m/m", 154.1, improved.max_moment, CLOSE)
    yield Figure("Equivalent beam: u + x, m", 4.464, beam.theoretical_embedment, CLOSE)
    yield Figure("Free earth: t, m", 2.824, free.theoretical_embedment, CLOSE)
    yield Figure("Free earth: T, kN/m", 143.7, free.supports["S1"], CLOSE)
    yield Figure("Free earth: M, kN·m/m", 214.2, free.max_moment, CLOSE)


def _nanjing() -> list[tuple[str, float, float, float]]:
    """Each quantity as recomputed, as printed, and ours."""
    found = solved(shipped("nanjing"), "deformation_beam")
    return [
        ("Largest displacement, mm", 21.4, 23.74, 1000 * (found.max_displacement or 0.0)),
        ("Toe displacement, mm", 20.8, 23, 1000 * found.details["toe_displacement"]),
        ("Strut, kN per pile", 119.0, 134.5, 1.5 * found.supports["S1"]),
        ("Moment, kN·m per pile", 509, 320.4, 1.5 * found.max_moment),
    ]


def nanjing_recomputed() -> list[Figure]:
    return [Figure(name, recomputed, ours, 0.02) for name, recomputed, _, ours in _nanjing()]


def nanjing_printed() -> list[Figure]:
    return [Figure(name, printed, ours, None) for name, _, printed, ours in _nanjing()]


def das() -> Iterator[Figure]:
    found = solved(one_soil(5, 15.9, 0, 32), "static_balance")
    yield Figure("t, m", 4.528, found.theoretical_embedment, 0.005)
    yield Figure("M, kN·m/m", 212.09, found.max_moment, 0.005)


def _halved_passive() -> list[tuple[str, float, float, float]]:
    """Each quantity as recomputed, as printed, and ours."""
    anchor = {"name": "A", "type": "anchor", "depth": 1, "spacing": 1}
    found = solved(one_soil(8, 19, 0, 30, support=[anchor], classical={"passive_factor": 2}), "free_earth")
    return [
        ("t, m", 5.52, 5.5, found.theoretical_embedment),
        ("T, kN/m", 144.6, 145.5, found.supports["A"]),
        ("M, kN·m/m", 506.5, 512.2, found.max_moment),
    ]


def halved_passive_recomputed() -> list[Figure]:
    return [Figure(name, recomputed, ours, CLOSE, 0.005) for name, recomputed, _, ours in _halved_passive()]


def halved_passive_printed() -> list[Figure]:
    return [Figure(name, printed, ours, None) for name, _, printed, ours in _halved_passive()]


OUTSIDE = [
    Case(
        "Cantilevers 6 m high, as printed",
        CHANGCHUN,
        changchun_printed,
        "The paper's moments in clay carry an extra factor of about Kp/Ka. Its Blum figures leave out the "
        "load between the pit bottom and the zero point, and its static-balance depths do not solve its own "
        "equations.",
    ),
    Case("Improved fixed earth", YAO, yao_printed),
    Case(
        "Equivalent beam with deformation, Nanjing, as printed",
        "The method's published example",
        nanjing_printed,
        "The source does not print its water, surcharge or K0. Its moment is nearer ours per metre than ours "
        "per pile.",
    ),
    Case(
        "Static balance in dry sand",
        "Das, Principles of Foundation Engineering, example 14.2, as quoted by the XC project",
        das,
    ),
    Case(
        "Free earth with passive pressure halved, as printed",
        "A textbook example",
        halved_passive_printed,
        "The textbook rounds t to 5.5 m before it finds the force and the moment.",
    ),
]
OWN = [
    Case(
        "Cantilevers 6 m high, by equilibrium",
        f"The soils of {CHANGCHUN}, {RECOMPUTED}",
        changchun_recomputed,
    ),
    Case("Yao's wall by the other methods", f"The wall of {YAO}, {RECOMPUTED}", yao_recomputed),
    Case(
        "Equivalent beam with deformation, Nanjing, recomputed",
        f"The method's published example, {RECOMPUTED}",
        nanjing_recomputed,
    ),
    Case(
        "Free earth with passive pressure halved, unrounded",
        f"A textbook example, {RECOMPUTED}",
        halved_passive_recomputed,
    ),
]
