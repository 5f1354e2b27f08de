"""Gravity walls by JGJ 120-2012 chapter 6, and the proportions of a double row by 4.12.6.

Limits are typed from the clauses. Values are worked by hand in each test.
"""

import math

import pytest
from families import GRADES, clay, double_row, gravity, last, made, muck, mucky, rules, warned
from pytest import approx

GAMMA_0 = {1: 1.1, 2: 1.0, 3: 0.9}
# The wall is 10 m high and 4 m wide, and the pit 5 m deep, in dry sand.
WEIGHT = 19 * 4 * 10
ACTIVE = 19 / 3 * 10**2 / 2
PASSIVE = 19 * 3 * 5**2 / 2


@pytest.mark.parametrize("grade", GRADES)
def test_sliding_and_overturning_do_not_depend_on_grade(grade):
    sliding = last(gravity(grade=grade), "sliding")
    assert (sliding.clause, sliding.relation, sliding.limit, sliding.advisory) == ("6.1.1", ">=", 1.2, False)
    assert sliding.value == approx((PASSIVE + WEIGHT * math.tan(math.radians(30))) / ACTIVE)
    turning = last(gravity(grade=grade), "overturning")
    assert (turning.clause, turning.relation, turning.limit, turning.advisory) == ("6.1.2", ">=", 1.3, False)
    assert turning.value == approx((PASSIVE * 5 / 3 + WEIGHT * 2) / (ACTIVE * 10 / 3))


@pytest.mark.parametrize("grade", GRADES)
def test_stresses_in_the_wall(grade):
    factor = GAMMA_0[grade] * 1.25
    # The shear is 0 at 7.5 m, where z²/3 = 3·(z − 5)², and the moment is greatest there.
    bending = 6 * factor * (19 / 3 * 7.5**3 - 57 * 2.5**3) / 6 / 4**2
    # The pressures are equal at 5.625 m. The weight above gives more friction there than at the pit bottom.
    shear = (19 / 3 * 5**2 / 2 - 0.4 * 19 * 4 * 5) / 4
    for check_id, value, limit in (
        ("wall_tension", bending - 19 * 7.5, 0.15 * 900),
        ("wall_compression", bending + factor * 19 * 7.5, 900),
        ("wall_shear", shear, 900 / 6),
    ):
        check = last(gravity(grade=grade), check_id)
        assert (check.clause, check.relation, check.advisory) == ("6.1.5", "<=", False)
        assert (check.value, check.limit) == approx((value, limit)), check_id


def through(layer):
    return [clay(3), layer(3), clay()]


@pytest.mark.parametrize(("layer", "embedment", "width"), [(mucky, 1.2, 0.7), (muck, 1.3, 0.8)])
def test_embedment_and_width_are_advised_in_soft_soil(layer, embedment, width):
    for check_id, value, ratio in (("min_embedment", 5, embedment), ("min_width", 4, width)):
        (check,) = made(gravity(soil=through(layer)), check_id)
        assert (check.clause, check.relation, check.advisory) == ("6.2.2", ">=", True)
        assert (check.value, check.limit) == approx((value, ratio * 5))


def test_no_proportions_are_advised_in_ordinary_soil():
    data = gravity(soil=through(clay))
    assert made(data, "min_embedment") == made(data, "min_width") == []


@pytest.mark.parametrize(("layer", "least"), [(clay, 0.6), (mucky, 0.7), (muck, 0.8)])
def test_the_replacement_ratio_of_a_lattice(layer, least):
    assert warned(gravity(soil=through(layer), wall={"replacement": least}), "gravity.sparse") == []
    sparse = gravity(soil=through(layer), wall={"replacement": least - 0.01})
    assert [blanks["least"] for blanks in warned(sparse, "gravity.sparse")] == [least]


@pytest.mark.parametrize(("depth", "too_deep"), [(7, False), (7.01, True)])
def test_table_3_3_2_advises_no_more_than_seven_metres(depth, too_deep):
    assert bool(warned(gravity(depth, 14), "gravity.too_deep")) == too_deep


@pytest.mark.parametrize(("apart", "met"), [(1.59, False), (1.6, True), (4, True), (4.01, False)])
def test_the_rows_should_be_2_to_5_diameters_apart(apart, met):
    assert bool(warned(double_row(wall={"row_spacing": apart}), "double_row.row_spacing")) != met


@pytest.mark.parametrize(
    ("apart", "height", "met"),
    [
        (3, 0.63, False),
        (3, 0.64, True),
        (3, 1, True),
        (3, 1.01, False),
        (3.96, 0.65, False),
        (3.96, 0.66, True),
    ],
)
def test_the_cap_beam_should_be_0_8_diameters_high_and_a_sixth_to_a_third_of_its_span(apart, height, met):
    data = double_row(wall={"row_spacing": apart, "cap": {"width": 0.8, "height": height}})
    assert bool(warned(data, "double_row.cap_height")) != met


@pytest.mark.parametrize(("width", "met"), [(800, True), (790, False)])
def test_the_cap_beam_shall_be_as_wide_as_a_pile(width, met):
    data = double_row(wall={"cap": {"width": width / 1000, "height": 0.8}})
    assert rules(data, "double_row.cap")["cap_width", "shall", "≥ 800 mm"] == (width, met)
