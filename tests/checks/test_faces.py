"""Nailed faces with benches and local loads, and the faces above each family of wall."""

import math

import pytest
from accounted import assumed, noted
from families import (
    cantilever,
    clay,
    double_row,
    gravity,
    last,
    made,
    mucky,
    nail,
    nailed,
    warned,
    worked,
)
from pytest import approx

FACE = [{"height": 1, "width": 1}]


def strip(distance, width=2, **more):
    return {"type": "strip", "q": 40, "distance": distance, "width": width, **more}


def benched(lower_width=0.6, **tables):
    tiers = [{"height": 3, "width": 1.5, "bench": 1}, {"height": 3, "width": lower_width}]
    return nailed(6, slope=tiers, nail=[nail(1), nail(2.5), nail(4), nail(5.5)]) | tables


def nailed_top(width=0.6, **tables):
    """A nailed tier 3 m high above piles, whose foot lies 2 m behind them."""
    wall = {"type": "generic", "ei": 4e5, "top": 3, "toe": 16}
    face = [{"height": 3, "width": width, "bench": 2}]
    return cantilever(7, 16, soil=[clay()], wall=wall, slope=face, nail=[nail(1), nail(2.2)]) | tables


@pytest.mark.parametrize(
    ("load", "mean"),
    [
        # The face is 4 m high, so the loaded width runs from its crest at 1.2 m to 5.2 m.
        (strip(2), 40 * 2 / 4),
        (strip(4), 40 * 1.2 / 4),
        (strip(6), 0),
        (strip(2, depth=5.5), 0),
    ],
)
def test_heave_takes_the_mean_of_a_local_load_over_a_width_equal_to_the_height(load, mean):
    data = nailed(soil=[clay(5), mucky()], load=[{"type": "uniform", "q": 10}, load])
    assert worked(last(data, "heave"))["q_0"] == approx(10 + mean)


def test_the_width_of_a_face_is_taken_from_its_own_foot():
    assert worked(last(nailed_top(soil=[clay(5), mucky()]), "nail_heave"))["b_1"] == approx(0.6)


@pytest.mark.parametrize(("share", "said"), [(0.99, True), (1.01, False)])
def test_a_load_is_warned_of_inside_the_slip_plane(share, said):
    # 5.2.5: the plane rises from the foot at (β + φ)/2, and the load is founded 1 m deep.
    plane = (math.atan2(4, 1.2) + math.radians(18)) / 2
    load = strip(share * 3 / math.tan(plane), depth=1, name="crane")
    assert warned(nailed(load=[load]), "nails.load_in_wedge") == [{"name": "crane"}] * said


def test_a_load_with_no_name_goes_by_its_number():
    (blanks,) = warned(nailed(load=[strip(1.5)]), "nails.load_in_wedge")
    assert blanks["name"].blanks == {"number": 1}


def test_each_tier_is_held_to_the_batter_of_5_3_1():
    assert not warned(benched(0.6), "nails.steep") and warned(benched(0.59), "nails.steep")
    assert not warned(nailed_top(0.6), "nails.steep") and warned(nailed_top(0.59), "nails.steep")


def test_rows_are_spaced_within_their_own_tier():
    assert not warned(benched(nail=[nail(0.5), nail(2), nail(4.5), nail(5.5)]), "nails.detail")
    assert "benched" in noted(benched(), "nails") and "benched" not in noted(nailed(), "nails")


def test_soft_soil_that_begins_at_the_foot_of_the_face_counts():
    assert warned(nailed(soil=[clay(4), mucky()]), "nails.soft")
    assert not warned(nailed(soil=[clay(4.1), mucky()]), "nails.soft")


@pytest.mark.parametrize(("share", "stands"), [(1.01, True), (0.99, False)])
def test_a_fresh_lift_stands_up_to_culmanns_height(share, stands):
    # A vertical cut stands to 4c/γ·tan(45° + φ/2). The first lift is the highest, at 2 m.
    c = share * 2 * 19 / (4 * math.sqrt(3))
    data = nailed(width=0, soil=[clay(c=c, phi=30)], nail=[nail(1.5), nail(3)])
    assert bool(warned(data, "nails.ravelling")) != stands


def test_the_first_grade_is_told_where_its_factors_come_from():
    assert assumed(nailed_top(grade=1), "nails.first_grade_factors")
    assert not assumed(nailed_top(), "nails.first_grade_factors")


def test_a_tier_with_nails_has_their_factor_whatever_lies_under_it():
    assert {check.limit for check in made(benched(), "overall")} == {1.3}


def test_the_steel_of_a_nail_is_named_only_where_it_was_assumed():
    assert [list(blanks["grades"]) for blanks in assumed(nailed(), "nails.steel")] == [["HRB400"]]
    assert not assumed(nailed(nail=[nail(2, steel="HRB400")]), "nails.steel")


@pytest.mark.parametrize(
    ("sizes", "key"),
    [
        ({"length": 12}, None),
        ({"length": 2}, "nails.lengthen"),
        ({"length": 12, "bar_diameter": 0.006}, "nails.steel_governs"),
    ],
)
def test_a_nail_that_fails_pull_out_says_what_would_mend_it(sizes, key):
    data = nailed(soil=[clay(c=5)], nail=[nail(1.2, **sizes), nail(2.8, **sizes)])
    check = last(data, "nail_pullout")
    assert (check.passed, check.reason and check.reason.key) == (key is None, key)


@pytest.mark.parametrize("family", [gravity, double_row])
def test_the_face_above_a_wall_that_stands_by_itself_is_checked(family):
    check = last(family(wall={"top": 1}, slope=FACE), "slope")
    # Dry sand at 45° slides at tan 30°/tan 45°.
    assert (check.value, check.limit) == (approx(math.tan(math.radians(30)), rel=0.03), 1.2)


def test_an_override_may_ask_less_than_its_force_only_of_a_nail_that_holds_it():
    data = nailed(soil=[clay(c=5)], override=[{"check": "nail_pullout", "limit": "1 kN", "reason": "tested"}])
    check = last(data, "nail_pullout")
    assert check.value > worked(check)["N_k"] > 1 and check.limit == 1


@pytest.mark.parametrize(("bar", "said"), [(0.032, False), (0.033, True)])
def test_a_bar_should_be_no_thicker_than_32_mm(bar, said):
    assert bool(warned(nailed(nail=[nail(1.2, bar_diameter=bar), nail(2.8)]), "nails.detail")) == said
