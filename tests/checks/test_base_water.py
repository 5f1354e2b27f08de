"""Water under a gravity wall (6.1.1, 6.1.2) and under a double row (4.12.5), worked by hand."""

import math

import pytest
from families import clay, double_row, gravity, last, sand, worked
from pytest import approx

# Water stands at the ground behind the wall, and at the pit bottom in front of it.
FLOODED = {"soil": [sand(gamma=20)], "water": {"outside": 0, "below_dig": 0}}
# The growth of soil and water pressure together, in kPa per metre of depth.
ACTIVE = 10 / 3 + 10
PASSIVE = 10 * 3 + 10


def uplift_moment(back, front, width, front_edge=0.0):
    """About the toe: a rectangle of the front pressure, and a triangle of what the back has more."""
    rectangle = front * width * (front_edge + width / 2)
    triangle = (back - front) * width / 2 * (front_edge + width * 2 / 3)
    return rectangle + triangle


def test_water_takes_friction_from_a_gravity_wall():
    net_weight = 19 * 4 * 10 - (100 + 50) / 2 * 4
    resisting = PASSIVE * 5**2 / 2 + net_weight * math.tan(math.radians(30))
    assert last(gravity(**FLOODED), "sliding").value == approx(resisting / (ACTIVE * 10**2 / 2))


def test_water_helps_to_overturn_a_gravity_wall():
    # 6.1.2 puts the mean pressure at mid-width. The true trapezium lies farther back, and is less safe.
    restoring = 19 * 4 * 10 * 2 - uplift_moment(100, 50, 4)
    expected = (PASSIVE * 5**3 / 6 + restoring) / (ACTIVE * 10**3 / 6)
    assert last(gravity(**FLOODED), "overturning").value == approx(expected)


def test_a_gravity_wall_that_floats_has_no_friction():
    check = last(gravity(wall={"gamma": 7}, **FLOODED), "sliding")
    assert check.value == approx(PASSIVE * 5**2 / (ACTIVE * 10**2))


def frame_weight(gamma):
    """Soil between the rows' centres, two piles in every 1.6 m, and the beam between them."""
    pile = math.pi * 0.8**2 / 4 * 14
    beam = 0.8 * 0.8 * (3 - 0.8)
    return gamma * 3 * 14 + (2 * pile * 25 - pile * gamma + beam * (25 - gamma)) / 1.6


def test_a_dry_double_row():
    expected = (57 * 8**3 / 6 + frame_weight(19) * 1.9) / (19 / 3 * 14**3 / 6)
    assert last(double_row(), "embedment").value == approx(expected)


def test_water_helps_to_overturn_a_double_row():
    # The water acts between the rows' centres, which begin half a pile behind the front edge.
    restoring = frame_weight(20) * 1.9 - uplift_moment(140, 80, 3, front_edge=0.4)
    expected = (PASSIVE * 8**3 / 6 + restoring) / (ACTIVE * 14**3 / 6)
    assert last(double_row(**FLOODED), "embedment").value == approx(expected)


WATER = {"outside": 2}
CONFINED = {"top": 11, "bottom": 20, "level": 4, "level_inside": 9}


@pytest.mark.parametrize(("family", "check_id"), [(gravity, "overturning"), (double_row, "embedment")])
@pytest.mark.parametrize(
    ("tables", "back", "front"),
    [
        ({"water": WATER}, 120, 75),
        ({"water": {"outside": 15}}, 0, 0),
        ({"water": WATER, "soil": [clay()]}, 0, 0),
        ({"water": WATER, "soil": [clay(14), sand()]}, 120, 75),
        ({"water": WATER, "soil": [sand(14), clay()]}, 120, 75),
        ({"water": WATER, "soil": [clay(11), sand()], "aquifer": [CONFINED]}, 100, 50),
    ],
    ids=["wet sand", "above water", "clay", "standing on sand", "standing on clay", "confined aquifer"],
)
def test_water_presses_on_a_base_that_touches_an_aquifer(family, check_id, tables, back, front):
    working = worked(last(family(6, 14, **tables), check_id))
    assert (working["u_a"], working["u_p"]) == approx((back, front))
