"""Uplift (C.0.1), piping (C.0.2), the key of a cut-off (7.2.2) and the 1999 code's seepage length (4.1.3).

Limits are typed from the clauses. Values are worked by hand in each test.
"""

import pytest
from families import (
    GRADES,
    NEW,
    OLD,
    cantilever,
    clay,
    double_row,
    gravity,
    last,
    made,
    nailed,
    one_support,
    open_slope,
    sand,
    warned,
)
from pytest import approx

PIPING = {1: 1.6, 2: 1.5, 3: 1.4}
WET_SAND = {"soil": [sand(gamma=20)], "water": {"outside": 2}}


def over_aquifer(family=cantilever, level=5, aquifer=None, **tables):
    """Clay down to 16 m, on sand that holds confined water."""
    confined = {"top": 16, "bottom": 30, "level": level, **(aquifer or {})}
    return family(soil=[clay(16), sand(14), clay()], aquifer=[confined], **tables)


@pytest.mark.parametrize("grade", GRADES)
@pytest.mark.parametrize("code", [NEW, OLD])
def test_uplift_does_not_depend_on_grade_or_edition(code, grade):
    check = last(over_aquifer(grade=grade, code=code), "uplift")
    assert (check.clause, check.relation, check.limit, check.advisory) == ("C.0.1", ">=", 1.1, False)
    assert check.value == approx(10 * 19 / (11 * 10))


@pytest.mark.parametrize("family", [one_support, double_row, gravity, nailed, open_slope])
def test_uplift_is_checked_for_every_family(family):
    data = over_aquifer(family)
    check = last(data, "uplift")
    assert (check.value, check.limit) == approx(((16 - data["pit"]["depth"]) * 19 / 110, 1.1))


@pytest.mark.parametrize(("level", "met"), [(-1.27, True), (-1.28, False)])
def test_uplift_on_each_side_of_its_limit(level, met):
    # 190 kPa of cover holds 190/11 = 17.273 m of head.
    check = last(over_aquifer(level=level), "uplift")
    assert check.passed == met
    assert check.details["drawdown_needed"] == approx(max(16 - level - 190 / 11, 0))


@pytest.mark.parametrize(("level", "applies"), [(15.9, True), (16, False)])
def test_uplift_needs_a_head_above_the_top_of_the_aquifer(level, applies):
    assert bool(made(over_aquifer(level=level), "uplift")) == applies


def test_uplift_takes_the_head_that_is_left_after_relief():
    check = last(over_aquifer(aquifer={"level_inside": 9}), "uplift")
    assert check.value == approx(190 / 70)


@pytest.mark.parametrize(("cutoff", "applies"), [(29, True), (30.2, True), (32, False)])
def test_uplift_applies_until_the_aquifer_is_cut_off(cutoff, applies):
    # The head is 2.5 m, so 7.2.2 asks for a key of 0.5 m.
    data = over_aquifer(water={"outside": 4, "cutoff_toe": cutoff})
    assert bool(made(data, "uplift")) == applies


@pytest.mark.parametrize(("table", "asked"), [(2.8, True), (3, False)])
def test_wet_sand_under_a_clay_floor_needs_its_head_stated_where_it_could_lift_the_floor(table, asked):
    # 7.6 m of clay holds 7.6·19/11 = 13.127 m of head, which is a water table at 2.873 m.
    data = cantilever(8.4, 15, soil=[clay(16), sand()], water={"outside": table})
    checks = made(data, "uplift")
    assert [(check.value, check.passed) for check in checks] == [(None, False)] * asked


@pytest.mark.parametrize("grade", GRADES)
@pytest.mark.parametrize("code", [NEW, OLD])
def test_piping_under_a_hanging_cut_off(code, grade):
    check = last(cantilever(grade=grade, code=code, **WET_SAND), "piping")
    assert (check.clause, check.relation, check.advisory) == ("C.0.2", ">=", False)
    assert check.limit == PIPING[grade]
    # The pit is kept drained to 0.5 m below its bottom.
    assert check.value == approx((2 * 8 + 0.8 * 4) * 10 / (4.5 * 10))


@pytest.mark.parametrize(("family", "grade"), [(one_support, 1), (double_row, 2), (gravity, 3)])
def test_piping_is_checked_for_every_wall(family, grade):
    data = family(grade=grade, **WET_SAND)
    depth = data["pit"]["depth"]
    embedment = data["wall"]["toe"] - depth
    check = last(data, "piping")
    assert check.limit == PIPING[grade]
    assert check.value == approx((2 * embedment + 0.8 * (depth - 2)) / (depth - 1.5))


def test_piping_is_measured_to_the_toe_of_the_curtain():
    check = last(cantilever(soil=[sand(gamma=20)], water={"outside": 2, "cutoff_toe": 9}), "piping")
    assert check.value == approx((2 * 3 + 0.8 * 4) / 4.5)


@pytest.mark.parametrize(("table", "applies"), [(5.9, True), (6.6, False)])
def test_piping_needs_water_above_the_pit_bottom(table, applies):
    assert bool(made(cantilever(water={"outside": table}), "piping")) == applies


def test_clay_does_not_pipe():
    assert made(cantilever(soil=[clay()], water={"outside": 2}), "piping") == []


@pytest.mark.parametrize(("grade", "length"), [(1, 5.28), (2, 4.8), (3, 4.32)])
def test_the_1999_code_also_asks_for_a_seepage_length(grade, length):
    check = last(cantilever(grade=grade, code=OLD, **WET_SAND), "seepage_embedment")
    assert (check.standard, check.clause) == ("JGJ 120-99", "4.1.3")
    assert (check.relation, check.advisory) == (">=", False)
    assert (check.value, check.limit) == approx((8, length))
    assert made(cantilever(grade=grade, code=NEW, **WET_SAND), "seepage_embedment") == []


def keyed(key, thickness=0.0):
    """A wall through wet sand that goes ``key`` into clay, under a head of 5 m."""
    wall = {"type": "generic", "ei": 4e5, "thickness": thickness, "toe": 12 + key}
    return cantilever(wall=wall, soil=[sand(12), clay()], water={"outside": 1.5})


@pytest.mark.parametrize(
    ("key", "thickness", "closed"), [(0.99, 0, False), (1.0, 0, True), (0.69, 0.6, False), (0.7, 0.6, True)]
)
def test_a_cut_off_is_closed_by_the_key_of_7_2_2(key, thickness, closed):
    # l ≥ 0.2·Δh − 0.5·b
    data = keyed(key, thickness)
    # A key shorter than the advised 1.5 m keeps the figure, as advice.
    assert [check.advisory for check in made(data, "piping")] == [closed]
    required = [blanks["required"] for blanks in warned(data, "check.piping.open")]
    assert required == approx([] if closed else [0.2 * 5 - 0.5 * thickness])


@pytest.mark.parametrize(("key", "short"), [(1.49, True), (1.5, False)])
def test_a_key_should_be_one_and_a_half_metres_deep(key, short):
    assert bool(warned(keyed(key), "check.piping.short_key")) == short
