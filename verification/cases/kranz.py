"""Kranz's deep slip plane, and soil nails."""

import math

import jikeng
from jikeng.section.model import Section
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


CASES = [
    Case("One anchor in sand, by each pivot", "The closed form of CECS 22:2005, recomputed", three_pivots),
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
]
