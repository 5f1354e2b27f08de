"""Anchors by JGJ 120-2012 4.7, and by 4.4 of the 1999 code.

Limits are typed from the clauses. Values are worked by hand in each test.
"""

import math

import pytest
from families import (
    GRADES,
    NEW,
    OLD,
    anchor,
    anchored,
    checked,
    clay,
    last,
    made,
    mucky,
    rules,
    sand,
    warned,
)
from pytest import approx

GAMMA_0 = {1: 1.1, 2: 1.0, 3: 0.9}


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def with_anchor(**keys):
    return anchored(support=[anchor(**keys)])


def greatest_force(data):
    """4.7.3: Nk, from the horizontal force on a metre of wall."""
    stages = checked(data).analysis.stages
    return max(stage.supports["A1"].horizontal for stage in stages if stage.supports) * 1.6 / cos(20)


@pytest.mark.parametrize(
    ("code", "grade", "clause", "limit"),
    [
        (NEW, 1, "4.7.2", 1.8),
        (NEW, 2, "4.7.2", 1.6),
        (NEW, 3, "4.7.2", 1.4),
        (OLD, 1, "4.4.3", 1.3 * 1.25 * 1.1),
        (OLD, 2, "4.4.3", 1.3 * 1.25),
        (OLD, 3, "4.4.3", 1.3 * 1.25 * 0.9),
    ],
)
def test_pull_out(code, grade, clause, limit):
    data = anchored(grade=grade, code=code)
    (check,) = made(data, "anchor_pullout")
    assert check.standard == code.replace("JGJ", "JGJ ")
    assert (check.clause, check.relation, check.advisory) == (clause, ">=", False)
    assert check.limit == approx(limit)
    assert check.value == approx(math.pi * 0.15 * 60 * 14 / greatest_force(data))


@pytest.mark.parametrize("grade", GRADES)
@pytest.mark.parametrize(("code", "clause"), [(NEW, "4.7.6"), (OLD, "4.4.2")])
def test_tendon(code, clause, grade):
    data = anchored(grade=grade, code=code)
    (check,) = made(data, "anchor_tendon")
    assert (check.clause, check.relation, check.advisory) == (clause, "<=", False)
    assert check.value == approx(GAMMA_0[grade] * 1.25 * greatest_force(data))
    assert check.limit == approx(4 * 140 * 1320 / 1000)


def test_a_tendon_of_another_size_and_grade():
    check = last(with_anchor(strands=3, strand_diameter=0.0127, strand_grade=1570), "anchor_tendon")
    assert check.limit == approx(3 * 98.7 * 1110 / 1000)


def to_slip_plane(height, thickness):
    """4.7.5 without its 1.5 m, for φ 30° and α 20°. ``height`` is a1 + a2."""
    return (height - thickness * sin(20) / cos(20)) * sin(30) / sin(80) + thickness / cos(20)


def test_free_length_passes_the_slip_plane_by_one_and_a_half_metres():
    # The pressures are equal where (10 + a2)/3 = 3·a2.
    check = last(anchored(10, 20), "anchor_free_length")
    assert (check.clause, check.relation, check.advisory) == ("4.7.5", ">=", False)
    assert (check.value, check.limit) == approx((9, to_slip_plane(8.5 + 1.25, 0.8) + 1.5))


def test_free_length_by_the_1999_code():
    # The pressures are equal where 10/3 = 3·a2, and the wall has no thickness.
    check = last(anchored(10, 20, code=OLD), "anchor_free_length")
    assert (check.standard, check.clause, check.advisory) == ("JGJ 120-99", "4.4.4", False)
    assert check.limit == approx(to_slip_plane(8.5 + 10 / 9, 0) + 1.5)


@pytest.mark.parametrize("code", [NEW, OLD])
@pytest.mark.parametrize(("length", "met"), [(5, True), (4.99, False)])
def test_free_length_is_never_less_than_five_metres(code, length, met):
    check = last(anchored(5, code=code, support=[anchor(free_length=length)]), "anchor_free_length")
    assert (check.limit, check.passed) == (5, met)


def test_bond_inside_the_slip_plane_holds_nothing():
    check = last(anchored(10, 20, support=[anchor(free_length=3)]), "anchor_pullout")
    beyond = 3 + 14 - to_slip_plane(8.5 + 1.25, 0.8)
    assert check.details["capacity"] == approx(math.pi * 0.15 * 60 * beyond)


def test_bond_is_summed_layer_by_layer():
    check = last(anchored(soil=[sand(7), clay(qsk=45)]), "anchor_pullout")
    in_sand = (7 - 1.5) / sin(20) - 9
    assert check.details["capacity"] == approx(math.pi * 0.15 * (60 * in_sand + 45 * (14 - in_sand)))


@pytest.mark.parametrize(
    ("angle", "steep_enough", "flat_enough"),
    [(9.9, False, True), (10, True, True), (45, True, True), (45.1, True, False)],
)
def test_an_anchor_shall_lie_between_10_and_45_degrees(angle, steep_enough, flat_enough):
    printed = rules(with_anchor(angle=angle), "A1")
    assert printed["anchor_angle", "shall", "≥ 10 °"] == (angle, steep_enough)
    assert printed["anchor_angle", "shall", "≤ 45 °"] == (angle, flat_enough)


@pytest.mark.parametrize(("length", "met"), [(6, True), (5.99, False)])
def test_the_bond_should_be_six_metres_long(length, met):
    check = last(with_anchor(bond_length=length), "anchor_bond_length")
    assert (check.clause, check.advisory) == ("4.7.9", True)
    assert (check.value, check.limit, check.passed) == (length, 6, met)


@pytest.mark.parametrize(("length", "long"), [(16, False), (16.01, True)])
def test_a_bond_beyond_16_metres_needs_its_strength_reduced(length, long):
    assert bool(warned(with_anchor(bond_length=length), "check.anchor.long_bond")) == long


@pytest.mark.parametrize(("free", "met"), [(5, True), (4.98, False)])
def test_the_bond_should_start_under_four_metres_of_soil(free, met):
    check = last(with_anchor(angle=30, free_length=free), "anchor_cover")
    assert (check.clause, check.advisory, check.passed) == ("4.7.8", True, met)
    assert (check.value, check.limit) == approx((1.5 + free / 2, 4))


@pytest.mark.parametrize(("spacing", "close"), [(1.5, False), (1.49, True)])
def test_anchors_should_be_one_and_a_half_metres_apart(spacing, close):
    assert bool(warned(with_anchor(spacing=spacing), "check.anchor.close")) == close


@pytest.mark.parametrize(("depth", "close"), [(3.5, []), (3.49, ["A2"])])
def test_rows_of_anchors_should_be_two_metres_apart(depth, close):
    data = anchored(support=[anchor(), anchor("A2", depth)])
    assert [blanks["name"] for blanks in warned(data, "check.anchor.close_rows")] == close


@pytest.mark.parametrize(("top", "in_soft_soil"), [(3, 0), (5.5, 1), (8, 2), (12.5, 1), (13.1, 0)])
def test_no_bond_shall_lie_in_soft_soil(top, in_soft_soil):
    # GB 55003 7.2.8. At 30° the bond runs from 6 to 13 m deep, and the soft layer is 1 m thick.
    data = anchored(soil=[clay(top), mucky(1), clay()], support=[anchor(angle=30)])
    assert rules(data, "A1")["soft_bond", "shall", "≤ 0 m"] == (in_soft_soil, not in_soft_soil)


def test_bond_may_lie_in_soft_soil_that_is_treated():
    data = anchored(soil=[clay(8), mucky(1), clay()], support=[anchor(angle=30, soft_soil_treated=True)])
    assert last(data, "detailing", member="A1").passed
