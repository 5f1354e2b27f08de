"""Soil nails by JGJ 120-2012 chapter 5 and table 3.3.2.

Limits are typed from the clauses. Values are worked by hand in each test.
"""

import math

import pytest
from families import (
    GRADES,
    anchor,
    clay,
    last,
    made,
    mucky,
    nail,
    nailed,
    nailed_above_piles,
    rules,
    sand,
    warned,
    worked,
)
from pytest import approx

GAMMA_0 = {1: 1.1, 2: 1.0, 3: 0.9}
PULL_OUT = {1: 1.8, 2: 1.6, 3: 1.4}


def sin(degrees):
    return math.sin(math.radians(degrees))


def vertical(**tables):
    """A vertical face 4 m high in sand: ζ = 1, and each row carries 2 m of it."""
    return nailed(4, 0, soil=[sand()], nail=[nail(1), nail(3)]) | tables


def force_at(depth):
    """5.2.2 and 5.2.4 with ηb 0.6. The two panels' thrusts are as 1 to 3."""
    top = ((4 - 0.6 * 1) * 1 + (4 - 0.6 * 3) * 3) / ((4 - 1) * 1 + (4 - 3) * 3)
    share = top - (top - 0.6) * depth / 4
    return share * 19 * depth / 3 * 1.5 * 2 / sin(75)


@pytest.mark.parametrize("grade", [2, 3])
@pytest.mark.parametrize(("row", "depth"), [("N1", 1), ("N2", 3)])
def test_pull_out_and_bar(row, depth, grade):
    data = vertical(grade=grade)
    pull_out = last(data, "nail_pullout", member=row)
    assert (pull_out.clause, pull_out.relation, pull_out.advisory) == ("5.2.1", ">=", False)
    assert pull_out.limit == approx(PULL_OUT[grade] * force_at(depth))
    # The plane rises at (90° + 30°)/2 from the foot of the face.
    in_wedge = (4 - depth) * sin(30) / sin(75)
    assert pull_out.value == approx(math.pi * 0.1 * 50 * (7 - in_wedge))
    bar = last(data, "nail_bar", member=row)
    assert (bar.clause, bar.relation, bar.advisory) == ("5.2.6", "<=", False)
    assert bar.value == approx(GAMMA_0[grade] * 1.25 * force_at(depth))
    assert bar.limit == approx(360 * math.pi * 20**2 / 4 / 1000)


@pytest.mark.parametrize("grade", GRADES)
def test_nails_above_piles_take_the_factors_of_the_wall(grade):
    data = nailed_above_piles(grade=grade, load=[{"type": "uniform", "q": 50}])
    pull_out = last(data, "nail_pullout")
    force = worked(pull_out)["N_k"]
    assert force > 0
    assert pull_out.limit == approx(PULL_OUT[grade] * force)
    assert last(data, "nail_bar").value == approx(GAMMA_0[grade] * 1.25 * force)


def pipe(depth, diameter=0.048, thickness=0.003, **more):
    sizes = {"pipe_diameter": diameter, "pipe_thickness": thickness}
    return {"depth": depth, "spacing": 1.5, "angle": 15, "length": 30, **sizes, **more}


@pytest.mark.parametrize(
    ("row", "area", "fyk", "fy"),
    [
        (nail(2, length=30, bar_diameter=0.016), math.pi * 8**2, 400, 360),
        (pipe(2), math.pi * 45 * 3, 235, 215),
        (pipe(2, steel="Q345"), math.pi * 45 * 3, 345, 305),
        (pipe(2, steel="Q355"), math.pi * 45 * 3, 355, 305),
    ],
)
def test_the_pull_out_of_a_long_nail_is_capped_by_its_steel(row, area, fyk, fy):
    data = nailed(nail=[row])
    assert last(data, "nail_pullout").value == approx(fyk * area / 1000)
    assert last(data, "nail_bar").limit == approx(fy * area / 1000)


@pytest.mark.parametrize("grade", [2, 3])
def test_an_anchor_among_nails(grade):
    data = vertical(grade=grade, nail=[nail(1)], support=[anchor(depth=3, spacing=1.5, angle=15)])
    pull_out = last(data, "anchor_pullout")
    assert (pull_out.value, pull_out.limit) == approx(
        (math.pi * 0.15 * 60 * 14, PULL_OUT[grade] * force_at(3))
    )
    tendon = last(data, "anchor_tendon")
    assert (tendon.value, tendon.limit) == approx((GAMMA_0[grade] * 1.25 * force_at(3), 739.2))
    free = last(data, "anchor_free_length")
    assert (free.value, free.limit, free.advisory) == (9, 5, False)
    assert rules(data, "A1")["anchor_angle", "shall", "≥ 10 °"] == (15, True)


def test_an_anchor_among_nails_passes_the_slip_plane_by_one_and_a_half_metres():
    data = nailed(10, 0, soil=[sand()], nail=[nail(6)], support=[anchor(depth=2)])
    assert last(data, "anchor_free_length").limit == approx(8 * sin(30) / sin(80) + 1.5)


def advised_against(rows):
    """The rules of 5.3.3 to 5.3.5 that these rows break, each with the names of the rows."""
    warnings = warned(nailed(6, 1.8, nail=rows), "nails.detail")
    return {blanks["rule"].key.rpartition(".")[2]: list(blanks["names"]) for blanks in warnings}


def test_nails_at_the_ends_of_the_advised_ranges():
    least = nail(1, spacing=1, angle=5, hole_diameter=0.07, bar_diameter=0.016)
    most = nail(2, spacing=2, angle=20, hole_diameter=0.12, bar_diameter=0.032)
    assert advised_against([least, most, pipe(4)]) == {}


def test_nails_just_outside_the_advised_ranges():
    least = nail(1, spacing=0.99, angle=4.9, hole_diameter=0.069, bar_diameter=0.014)
    most = nail(1.99, spacing=2.01, angle=20.1, hole_diameter=0.121, bar_diameter=0.036)
    assert advised_against([least, most, pipe(4, 0.047, 0.0029)]) == {
        "spacing": ["N1", "N2"],
        "angle": ["N1", "N2"],
        "hole": ["N1", "N2"],
        "bar": ["N1", "N2"],
        "row_spacing": ["N2", "N3"],
        "pipe": ["N3"],
        "pipe_wall": ["N3"],
    }


def with_piles(kind, diameter, toe):
    return {"type": "soil_nails", "toe": toe, "piles": {"kind": kind, "diameter": diameter, "spacing": 0.5}}


@pytest.mark.parametrize(("width", "steep"), [(0.8, False), (0.79, True)])
def test_a_nailed_face_should_be_no_steeper_than_1_to_0_2(width, steep):
    assert bool(warned(nailed(4, width), "nails.steep")) == steep


def test_a_face_with_piles_may_be_vertical():
    assert warned(nailed(4, 0, wall=with_piles("micropiles", 0.3, 5.5)), "nails.steep") == []


@pytest.mark.parametrize(
    ("kind", "diameter", "toe", "clause", "least", "verdict"),
    [
        ("micropiles", 0.3, 5.5, "5.3.10", 1.5, "pass"),
        ("micropiles", 0.3, 5.0, "5.3.10", 1.5, "advice"),
        ("micropiles", 0.15, 4.99, "5.3.10", 1.0, "fail"),
        ("cement_soil", 0.6, 5.19, "5.3.11", 1.2, "advice"),
        ("cement_soil", 0.4, 5.0, "5.3.11", 1.0, "pass"),
    ],
)
def test_piles_at_the_face_should_go_5_or_2_diameters_deep_and_shall_go_a_metre(
    kind, diameter, toe, clause, least, verdict
):
    (check,) = made(nailed(4, 0, wall=with_piles(kind, diameter, toe)), "min_embedment")
    assert (check.value, check.limit) == approx((toe - 4, least))
    assert check.clause == clause
    assert (check.passed, check.advisory) == (verdict == "pass", verdict != "fail")


@pytest.mark.parametrize("excess", [0, 0.01])
@pytest.mark.parametrize(
    ("tables", "deepest"),
    [
        ({}, 12),
        ({"support": [anchor(depth=5)]}, 15),
        ({"wall": with_piles("micropiles", 0.2, 14)}, 12),
        ({"wall": with_piles("cement_soil", 0.6, 14), "soil": [clay(2), mucky(2), clay()]}, 6),
    ],
)
def test_the_depths_of_table_3_3_2(tables, deepest, excess):
    data = nailed(deepest + excess, 0, nail=[nail(2)], **tables)
    advised = [blanks["deepest"] for blanks in warned(data, "nails.too_deep")]
    assert advised == ([deepest] if excess else [])


def test_table_3_3_2_advises_no_plain_nails_in_soft_soil():
    assert warned(nailed(soil=[clay(2), mucky(1), clay()]), "nails.soft")
    assert not warned(nailed(grade=2), "nails.soft")
