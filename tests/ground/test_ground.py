"""Earth pressure against hand calculations by JGJ 120-2012 3.4, and against numerical integration."""

import math

import numpy as np
import pytest
from hypothesis import given
from pytest import approx
from sections import between, plain, section_data, sections, soil

from jikeng.ground.coefficients import coulomb
from jikeng.ground.pressures import pressures
from jikeng.section.sequence import deepest_state
from jikeng.section.validate import section_from


def ground(section):
    return pressures(section, deepest_state(section), section.wall.toe)


def test_tension_is_cut_off_at_the_crack_depth():
    active = ground(plain(soil=[soil(gamma=18, c=15, phi=20)])).active
    root = math.tan(math.radians(35))
    crack = 2 * 15 / (18 * root)
    assert next(active.positive_stretches()) == approx((crack, 14))
    assert active.force() == approx(18 * root**2 * (14 - crack) ** 2 / 2)


def test_water_acts_in_full_where_the_soil_share_is_in_tension():
    stiff = soil(gamma=20, c=60, phi=10, water="separate")
    assert ground(plain(soil=[stiff], water={"outside": 0})).active.below(3) == approx(30)


@pytest.mark.parametrize(
    ("water", "behind", "front"),
    [
        ("separate", (19 * 2 + 11 * 8) / 3 + 80, (19 * 0.5 + 11 * 3.5) * 3 + 35),
        ("combined", (19 * 2 + 21 * 8) / 3, (19 * 0.5 + 21 * 3.5) * 3),
    ],
)
def test_water_separate_or_combined(water, behind, front):
    found = ground(plain(soil=[soil(gamma_sat=21, water=water)], water={"outside": 2}))
    assert (found.active.below(10), found.passive.below(10)) == approx((behind, front))


@pytest.mark.parametrize(("water", "passive"), [("separate", 9 * 2 * 3 + 60), ("combined", 19 * 2 * 3 + 40)])
def test_free_water_in_the_pit_pushes_once_and_is_never_multiplied_by_kp(water, passive):
    stages = [{"dig": 6, "water_inside": 2}]
    found = ground(plain(soil=[soil(water=water)], water={"outside": 1}, stage=stages))
    assert found.passive.force(bottom=6) == approx(10 * 4**2 / 2)
    assert found.passive.below(8) == approx(passive)


def test_a_confined_aquifer_has_its_own_head_on_each_side():
    layers = [soil("clay", 10, 19, 20, 15, water="combined"), soil(gamma=20, water="separate")]
    found = ground(plain(soil=layers, aquifer=[{"top": 10, "bottom": 30, "level": 1, "level_inside": 5}]))
    assert found.active.below(12) == approx((230 - 110) / 3 + 110)
    assert found.passive.below(12) == approx((116 - 70) * 3 + 70)


@pytest.mark.parametrize(
    ("load", "stress"),
    [({"type": "strip"}, 90 * 3 / 7), ({"type": "rectangle", "length": 6}, 90 * 3 * 6 / (7 * 10))],
)
def test_a_local_load_acts_only_within_its_band(load, stress):
    loaded = ground(plain(load=[load | {"q": 90, "distance": 2, "width": 3, "depth": 1}])).active
    added = loaded - ground(plain()).active
    assert list(added.positive_stretches()) == [approx((3, 10))]
    assert added.force() == approx(7 * stress / 3)


def lowered(*slopes):
    return ground(plain(wall={"type": "generic", "ei": 4e5, "top": 3, "toe": 14}, slope=list(slopes))).active


def test_a_slope_follows_3_4_8():
    active, thrust = lowered({"height": 3, "width": 2, "bench": 1}), 19 * 9 / 6
    assert active.below(3.5) == approx(19 * 0.5 / 3)
    assert active.below(5) == approx((19 * 2 + 57 * 1 / 2 + thrust * 1 / (4 / 3)) / 3)
    assert active.below(7) == approx(19 * 7 / 3)


def test_a_vertical_face_is_the_limit_of_a_steep_one():
    assert lowered().force() == approx(lowered({"height": 3, "width": 1e-4}).force(), rel=1e-5)
    assert lowered().force() == approx(19 * (14**2 - 3**2) / 6 + 19 * 9 / 6 / 2)


def test_benches_carry_the_whole_weight_and_a_wider_bench_relieves_the_wall():
    near, far = (lowered({"height": 1, "width": 1, "bench": b}, {"height": 2, "width": 1}) for b in (1, 3))
    assert near.below(13) == far.below(13) == approx(19 * 13 / 3)
    assert far.force() < near.force()


def test_strengthened_soil_changes_only_the_pit_side():
    found = ground(plain(improvement=[{"top": 6, "bottom": 9, "c": 50, "phi": 0}]))
    assert found.passive.below(8) == approx(38 + 100)
    assert found.passive.below(10) == approx(76 * 3)
    assert found.active.force() == approx(19 * 14**2 / 6)


def test_at_rest_and_given_coefficients():
    assert ground(plain(soil=[soil(c=9)], pressure={"theory": "at_rest"})).active.below(4) == approx(38)
    found = ground(plain(soil=[soil(c=4, ka=0.25, kp=4)]))
    assert (found.active.below(8), found.passive.below(8)) == approx((38 - 4, 152 + 16))


@given(between(10, 40), between(0, 0.66))
def test_coulomb_is_the_worst_trial_wedge(phi, share):
    p, d = np.radians([phi, share * phi])
    plane = np.linspace(0.01, np.pi / 2 - 0.01, 20001)
    active = np.sin(plane - p) / np.tan(plane) / np.cos(plane - p - d) * np.cos(d)
    passive = (np.sin(plane + p) / np.tan(plane) / np.cos(plane + p + d) * np.cos(d))[
        plane + p + d < np.pi / 2
    ]
    assert coulomb(phi, share * phi) == approx((active[plane > p].max(), passive.min()), rel=1e-5)


def test_wall_friction_reaches_the_pressures():
    found = ground(plain(soil=[soil(phi=17)], pressure={"theory": "coulomb", "wall_friction": 11}))
    assert found.active.below(10) == approx(190 * 0.48446, rel=1e-4)


@given(sections())
def test_resultants_match_the_midpoint_rule(section):
    net, toe = ground(section).net, section.wall.toe
    step = toe / 4000
    depths = (np.arange(4000) + 0.5) * step
    values = np.array([net.below(depth) for depth in depths])
    slack = 4 * step * np.abs(values).max()
    assert net.force() == approx(values.sum() * step, abs=slack)
    assert net.moment(2) == approx(values @ (depths - 2) * step, abs=slack * toe)


@given(section_data(), between(0.1, 0.9))
def test_splitting_a_layer_changes_nothing(data, share):
    first, *rest = data["soil"]
    parts = [first | {"thickness": first["thickness"] * part} for part in (share, 1 - share)]
    whole, split = (ground(section_from(data | {"soil": layers})) for layers in (data["soil"], parts + rest))
    assert split.net.moment(0) == approx(whole.net.moment(0), rel=1e-7, abs=1e-4)
