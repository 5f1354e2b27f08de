"""A wall whose top lies below the ground is only as high and as heavy as it is."""

import math

import numpy as np
from families import cantilever, checked, double_row, gravity, last, sand, worked
from pytest import approx

from jikeng.checks.families import double_row as double_row_family
from jikeng.checks.families import gravity as gravity_family

FACE = [{"height": 1, "width": 2}]
GRAVITY = gravity(wall={"top": 1}, slope=FACE)
DOUBLE_ROW = double_row(wall={"top": 1}, slope=FACE)


def test_a_gravity_wall():
    assert worked(last(GRAVITY, "sliding"))["G"] == approx(19 * 4 * 9)
    assert [item[-1] for item in gravity_family.quantities(checked(GRAVITY))] == [4 * 9]
    tension = last(GRAVITY, "wall_tension")
    assert worked(tension)["z"] == approx(tension.details["depth"] - 1)
    for depth, moment, _, stress, _, _ in tension.tables[0].rows:
        assert stress == approx(6 * 1.25 * moment / 4**2 - 19 * (depth - 1))


def test_the_greatest_moment_in_a_gravity_wall_is_where_the_shear_ends():
    # With c = 10 kPa: γ·Ka·(5 + t − z0)²/2 = γ·Kp·t²/2 + 2c·√Kp·t
    loaded = 5 - 20 * math.sqrt(3) / 19
    t = max(np.roots([19 / 6 - 28.5, 19 / 3 * loaded - 20 * math.sqrt(3), 19 / 6 * loaded**2]))
    (table,) = last(gravity(soil=[sand(c=10)]), "wall_tension").tables
    assert [row[0] for row in table.rows] == approx([5, 5 + t])


def test_a_double_row():
    assert worked(last(DOUBLE_ROW, "sliding"))["L"] == 13
    bored = 13 * math.pi * 0.4**2 / 1.6
    volumes = [item[-1] for item in double_row_family.quantities(checked(DOUBLE_ROW))]
    assert volumes[0:2] == volumes[3:5] == approx([bored, bored])
    assert volumes[6] == approx(3.8 * 0.8 * 0.8 / 1.6) and len(volumes) == 8


def test_the_tension_zone_is_a_share_of_the_wall_above_the_last_dig():
    wall = {"type": "generic", "ei": 4e5, "top": 1, "toe": 14}
    data = cantilever(wall=wall, slope=FACE, stage=[{"dig": 3}, {"dig": 6}])
    assert worked(last(data, "tension_zone"))["h"] == 5
