"""Kranz's deep slip plane, and soil nails."""

import math

import jikeng
from jikeng.section.model import Section
from jikeng.section.validate import section_from
from jikeng.stability.polygon import Polygon, Pull, Thrust, leg_of
from jikeng.stability.terrain import Block, Strip, terrain_of
from jikeng.standards.jgj120.nails import batter_factor
from verification.case import Case, Figure

SAND = {
    "format": 1,
    "grade": 2,
    "pit": {"depth": 8},
    "soil": [{"name": "sand", "thickness": 30, "gamma": 19, "c": 0, "phi": 30}],
    "wall": {"type": "generic", "ei": 5e5, "toe": 14},
    "support": [
        {
            "name": "A1",
            "type": "anchor",
            "depth": 2,
            "spacing": 1,
            "angle": 15,
            "free_length": 6,
            "bond_length": 8,
            "stiffness_per_metre": 1e4,
        }
    ],
}


def three_pivots():
    (check,) = (each for each in jikeng.check(Section.model_validate(SAND)).checks if each.id == "kranz")
    for pivot, depth, capacity in (
        ("inflection", 9, 301.1),
        ("zero_shear", 10.99, 231.3),
        ("toe", 14, 129.4),
    ):
        name = pivot.replace("_", " ")
        yield Figure(f"Pivot at {name}: depth, m", depth, check.details["pivot_depth"][pivot], 0.001)
        yield Figure(f"Pivot at {name}: Rh,max, kN/m", capacity, check.details["capacity"][pivot], 0.001)


def anchor_plate():
    angle, delta = math.radians(5), math.radians(20)
    end = (6 * math.cos(angle), 3.023)
    terrain = terrain_of([(0, 4.5), (0, 0)], [Block(0, 20, 15, 0.5, 25)], [Strip(0, math.inf, 2)])
    wall = Thrust(91.438, 91.438 * math.tan(delta))
    polygon = Polygon((leg_of(terrain, (0, 6), end),), wall, Thrust(28.339, 0), (Pull("A", end, 5, 1),))
    yield Figure("Allowable axial force, kN/m", 55.690, polygon.capacity / math.cos(angle), 0.03)


def amherst():
    nail = {"length": 4.9, "spacing": 1.5, "angle": 20, "hole_diameter": 0.1, "bar_diameter": 0.0194}
    wall = {
        "format": 1,
        "grade": 2,
        "pit": {"depth": 6},
        "soil": [{"name": "clay", "thickness": 30, "gamma": 18.9, "c": 25, "phi": 0, "qsk_nail": 47.75}],
        "wall": {"type": "soil_nails"},
        "slope": [{"height": 6, "width": 0}],
        "nail": [nail | {"depth": 1}, nail | {"depth": 2.5}],
        "load": [{"type": "strip", "q": 24.33, "distance": 0, "width": 0.6}],
    }
    last = [check for check in jikeng.check(section_from(wall)).checks if check.id == "overall"][-1]
    yield Figure("Least factor, first published answer", 0.887, last.value, 0.05)
    yield Figure("Least factor, second published answer", 0.890, last.value, 0.05)


OWN = [
    Case("One anchor in sand, by each pivot", "The closed form of CECS 22:2005, recomputed", three_pivots),
]
OUTSIDE = [
    Case(
        "An anchor plate, with cohesion, surcharge and wall friction",
        "D-Sheet Piling benchmark 4-9c",
        anchor_plate,
        "The two thrusts are the published ones. That program drops vertical parts that we keep.",
    ),
    Case(
        "A nailed face at 70° in soil of φ 30°",
        "A public examination problem on JGJ 120 5.2.3",
        lambda: [Figure("ζ", 0.519, batter_factor(70, 30), 0.002)],
    ),
    Case(
        "The Amherst nailed wall, 6 m high in clay",
        "Slide's verification problem 47",
        amherst,
        "The published factors are for planes, and ours is for a circle. In a vertical cut in clay the worst "
        "circle lies 4% below the worst plane (γ·H/c of 3.83 against 4), hence the 5% allowed.",
    ),
]
