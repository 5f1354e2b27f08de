"""Where uplift (C.0.1) applies. The floor of a pit 8.4 m deep is clay down to 16 m, on 4 m of sand."""

import pytest
from accounted import noted, skipped
from families import cantilever, checked, clay, last, made, open_slope, piles, sand, warned, worked
from pytest import approx

SILT = {"name": "silt", "c": 10, "phi": 24}
AQUIFER = {"top": 16, "bottom": 20, "level": 1}


def floor(cutoff=None, upper=None, lower=None, toe=15, **tables):
    """7.6 m of clay holds 13.13 m of head, and the water table gives 13.2 m."""
    soil = [upper or clay(16), lower or sand(4), clay()]
    water = {"outside": 2.8} | ({"cutoff_toe": cutoff} if cutoff else {})
    return cantilever(8.4, toe, soil=soil, water=water) | tables


def verdicts(data):
    return [(check.advisory, check.reason.key) for check in made(data, "uplift", value=None)]


def test_without_an_aquifer_it_says_so():
    assert skipped(cantilever(), "uplift") == "verdict.skip.no_aquifer"


def test_the_level_that_would_pass_is_named():
    check = last(floor(aquifer=[AQUIFER]), "uplift")
    assert (worked(check)["D"], worked(check)["gamma"]) == approx((7.6, 19))
    assert (check.member.blanks, check.reason.blanks) == ({"number": 1}, {"depth": 2.88})
    assert last(floor(aquifer=[AQUIFER | {"level": 3}]), "uplift").reason is None


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (floor(), [(False, "check.uplift.no_head")]),
        (floor(aquifer=[{"top": 30, "bottom": 40, "level": 20}]), [(False, "check.uplift.no_head")]),
        (floor(aquifer=[AQUIFER]), []),
        # The head is 6.1 m, so 7.2.2 asks for a key of 1.22 m and advises 1.5 m.
        (floor(21.2), [(False, "check.uplift.no_head")]),
        (floor(21.3), [(True, "check.uplift.undeclared")]),
        (floor(21.5), []),
        (floor(wall=piles(22)), [(True, "check.uplift.undeclared")]),
        (floor(lower=sand(4, name="⑤", water="combined", c=10, phi=24)), [(True, "check.uplift.guessed")]),
        (floor(upper=clay(16, name="sand", water="separate", c=25)), [(True, "check.uplift.guessed")]),
    ],
)
def test_sand_under_the_floor_that_the_file_does_not_call_an_aquifer(data, expected):
    assert verdicts(data) == expected


def test_a_key_under_an_aquifer_is_warned_of_where_it_is_short_or_open():
    # The head is 7.9 m under a level of 1 m, and 6.1 m under a level of 4 m.
    assert warned(floor(21, aquifer=[AQUIFER]), "check.piping.open") == [
        approx({"depth": 1, "required": 1.58})
    ]
    closed = floor(21.3, aquifer=[AQUIFER | {"level": 4}], water={"outside": 30, "cutoff_toe": 21.3})
    assert warned(closed, "check.piping.short_key") == [approx({"depth": 1.3, "least": 1.5})]
    dry_above = floor(aquifer=[AQUIFER], water={"outside": 30, "cutoff_toe": 20.5})
    assert warned(dry_above, "check.piping.open")


@pytest.mark.parametrize(("wall", "said"), [(piles(22), True), (piles(15), False)])
def test_spaced_piles_through_an_aquifer_are_said_to_leave_it_open(wall, said):
    assert ("gaps" in noted(floor(wall=wall, aquifer=[AQUIFER]), "check.uplift")) == said


def test_an_aquifer_that_crops_out_in_the_side_of_the_pit_lifts_nothing():
    soil = [clay(2), sand(1), clay()]
    data = open_slope(soil=soil, aquifer=[{"top": 2, "bottom": 3, "level": 1}])
    assert skipped(data, "uplift") == "check.uplift.exposed"


def test_an_override_accepts_the_unlisted_layer_and_gives_it_no_figure():
    def answered(**limit):
        deep = {"top": 30, "bottom": 40, "level": 20}
        data = floor(aquifer=[deep], override=[{"check": "uplift", "reason": "relief wells", **limit}])
        return sorted(check.verdict for check in made(data, "uplift"))

    assert answered() == ["accepted", "pass"]
    assert answered(limit=1.05) == ["not_made", "pass"]


@pytest.mark.parametrize(("top", "head"), [(18, 15), (30, 13.2), (10, 13.2)])
def test_only_an_aquifer_inside_the_layer_sends_its_head_up_to_the_roof(top, head):
    data = floor(aquifer=[{"top": top, "bottom": top + 2, "level": 1}])
    assert last(data, "uplift", value=None).reason.blanks["factor"] == approx(7.6 * 19 / (10 * head))


@pytest.mark.parametrize(
    ("upper", "lower", "asked"), [({}, {}, True), ({"permeable": True}, {}, True), ({}, SILT, False)]
)
def test_silt_holds_down_the_water_in_sand_but_not_in_silt(upper, lower, asked):
    assert bool(verdicts(floor(upper=sand(16, **SILT, **upper), lower=sand(4, **lower)))) == asked


@pytest.mark.parametrize(
    ("name", "advisory"), [("clay", False), ("④", False), ("粉质黏土夹粉砂", False), ("黏质粉土", True)]
)
def test_a_clay_floor_stated_to_leak_can_still_be_lifted(name, advisory):
    data = floor(upper=clay(16, name=name, permeable=True))
    check = last(data, "uplift", value=None)
    assert check.advisory == advisory
    assert check.presumed_factor == approx(7.6 * 19 / (10 * 13.2))


def test_a_leaking_clay_does_not_confine_itself():
    assert not verdicts(floor(upper=clay(16, permeable=True), lower=clay(4, permeable=True)))


@pytest.mark.parametrize("name", ["粉质黏土夹粉砂", "⑤"])
def test_another_leaking_clay_under_a_leaking_floor_keeps_the_figure_as_advice(name):
    lower = clay(4, name=name, c=18, phi=20, permeable=True)
    check = last(floor(upper=clay(16, permeable=True), lower=lower), "uplift", value=None)
    assert check.advisory and check.presumed_factor == approx(7.6 * 19 / (10 * 13.2))


def test_sand_with_the_figures_of_its_leaking_cover_is_still_confined():
    upper, lower = clay(16, name="④", permeable=True), clay(4, name="⑤", kind="sand")
    assert verdicts(floor(upper=upper, lower=lower)) == [(False, "check.uplift.no_head")]


def test_a_layer_stated_to_carry_water_is_confined_by_its_like():
    assert verdicts(floor(upper=clay(16), lower=clay(4, permeable=True))) == [(False, "check.uplift.no_head")]


def test_the_stage_shown_is_the_one_with_the_least_presumed_factor():
    data = floor(stage=[{"dig": 8.39}, {"dig": 8.4}], water={"outside": 2})
    (shown,) = (check for check in checked(data).governing if check.id == "uplift")
    assert [check.stage for check in made(data, "uplift")] == [1, 2]
    assert shown.reason.blanks["factor"] == approx(7.6 * 19 / (10 * 14))


def test_rock_stated_to_carry_water_lifts_a_leaking_clay():
    data = floor(upper=clay(16, permeable=True), lower=clay(4, name="weathered rock", permeable=True))
    assert verdicts(data) == [(False, "check.uplift.no_head")]
