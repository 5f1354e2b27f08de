"""GB 50007 under ``also``, and the sliding check of GB 55003, by hand. The sand has Ka = 1/3 and Kp = 3."""

import math

import pytest
from families import (
    GRADES,
    anchor,
    anchored,
    cantilever,
    checked,
    clay,
    double_row,
    last,
    made,
    mucky,
    one_support,
    open_slope,
    sand,
    several_supports,
    strut,
    worked,
)
from pytest import approx
from sections import spring

ALSO = {"also": ["GB50007-2011"]}
GB = "GB 50007-2011"
ACTIVE, PASSIVE = 19 * 14**2 / 6, 3 * 19 * 8**2 / 2


def skipped(data):
    return {each.id for each in checked(data).not_applied}


@pytest.mark.parametrize("grade", GRADES)
def test_kickout_is_of_the_wall_below_the_lowest_support(grade):
    passive = 3 * 19 * 6**2 / 2 * (12 - 4.8)
    active = 19 / 3 * ((14**3 - 4.8**3) / 3 - 4.8 * (14**2 - 4.8**2) / 2)
    advice, binding = (last(several_supports(grade=grade, **more), "kickout") for more in ({}, ALSO))
    assert advice.value == binding.value == approx(passive / active)
    assert (advice.advisory, advice.basis, advice.standard, advice.limit) == (True, "further", "", 1.3)
    assert (binding.advisory, binding.basis, binding.standard, binding.limit) == (False, "code", GB, 1.3)


def test_kickout_turns_about_the_lowest_row_of_a_level():
    data = one_support(support=[strut(), strut("S2", 2.2)])
    assert last(data, "kickout").details["pivot"] == 2.2


@pytest.mark.parametrize("grade", GRADES)
def test_a_cantilever_overturns_about_its_toe(grade):
    check = last(cantilever(grade=grade, **ALSO), "overturning")
    assert (check.value, check.limit, check.standard) == (approx(PASSIVE * 8 / (ACTIVE * 14)), 1.3, GB)
    assert not made(cantilever(grade=grade), "overturning")
    assert [check.stage for check in made(one_support(**ALSO), "overturning")] == [1]


def test_slip_and_uplift_are_held_to_its_factors_too():
    data = open_slope(soil=[clay(8), sand()], aquifer=[{"top": 8, "bottom": 20, "level": 2}], **ALSO)
    for id, limits in (("overall", [1.2, 1.3]), ("uplift", [1.1, 1.1])):
        own, other = made(data, id)
        assert ([own.limit, other.limit], other.standard, other.value) == (limits, GB, own.value)


@pytest.mark.parametrize("layer", [mucky(c=25, phi=0, m=2000), mucky(vane=25)])
def test_undrained_heave(layer):
    data = one_support(soil=[layer], load=[{"type": "uniform", "q": 20}], **ALSO)
    at_toe, by_moments = last(data, "undrained_heave"), last(data, "heave_moment")
    assert (at_toe.value, at_toe.limit) == (approx((5.14 * 25 + 17 * 8) / (17 * 14 + 20)), 1.6)
    assert (by_moments.value, by_moments.limit) == (approx(2 * math.pi * 25 / (20 + 17 * 6)), 1.4)
    assert by_moments.advisory and not at_toe.advisory
    assert [check.stage for check in made(data, "undrained_heave")] == [3]


@pytest.mark.parametrize(("top", "advisory"), [(14.01, False), (15, False), (15.01, True), (16.9, True)])
def test_undrained_clay_under_the_toe(top, advisory):
    check = last(one_support(soil=[clay(top), clay(vane=25)], **ALSO), "undrained_heave")
    assert check.value == approx((5.14 * 25 + 19 * (top - 6)) / (19 * top))
    assert (check.basis, check.limit, check.advisory) == ("further", 1.6, advisory)


@pytest.mark.parametrize(("top", "vane"), [(17.1, 25), (14.5, 100)])
def test_undrained_clay_that_is_out_of_reach_or_strong_adds_no_check(top, vane):
    assert not made(one_support(soil=[clay(top), clay(vane=vane)], **ALSO), "undrained_heave")


def test_the_arc_takes_each_layer_by_its_length():
    # The upper half of the embedment holds a third of the arc.
    data = one_support(soil=[mucky(10, vane=15), mucky(vane=30)], **ALSO)
    assert worked(last(data, "heave_moment"))["tau_0"] == approx(15 / 3 + 30 * 2 / 3)


def test_soft_soil_with_no_vane_strength_leaves_it_not_made():
    known, guessed = (
        last(one_support(soil=[mucky(name=name)], **ALSO), "undrained_heave") for name in ("淤泥", "④")
    )
    assert (known.made, known.advisory, guessed.made, guessed.advisory) == (False, False, False, True)
    assert {"undrained_heave", "heave_moment"} <= skipped(one_support(**ALSO))


@pytest.mark.parametrize(("strands", "share"), [(1, 1.0), (2, 0.9)])
def test_a_tendon_carries_1_35_times_its_force(strands, share):
    data = anchored(support=[anchor(strands=strands)], **ALSO)
    own, other = made(data, "anchor_tendon")
    force = max(stage.supports["A1"].axial for stage in checked(data).analysis.stages[1:])
    assert own.value == other.value == approx(1.35 * force) == checked(data).support_demands["A1"].design
    assert (other.standard, other.limit) == (GB, approx(share * 1320e3 * 140e-6 * strands))
    assert "anchor_bond" in skipped(data)


@pytest.mark.parametrize("grade", GRADES)
def test_a_cantilever_slides_on_its_passive_resistance_alone(grade):
    check = last(cantilever(grade=grade), "sliding")
    assert (check.value, check.limit) == (approx(PASSIVE / ACTIVE), 1.2)
    assert (check.standard, check.clause, check.basis) == ("GB 55003-2021", "7.2.3", "code")


@pytest.mark.parametrize(
    ("support", "held"),
    [
        (spring(stiffness=2000), 2000 * 0.06),
        (anchor(strands=1, stiffness_per_metre=1e5), 1860e3 * 140e-6 * math.cos(math.radians(20)) / 1.6),
        (
            anchor(bond_length=4, stiffness_per_metre=1e5),
            math.pi * 0.15 * 240 * math.cos(math.radians(20)) / 1.6,
        ),
        # λ = 12/0.2098 = 57.2, for which table D.0.2 of GB 50017 gives φ = 0.822.
        (strut(), 0.822 * 215e3 * 0.029807 / 3),
        (strut(thermal_force=300, count=2), 2 * (0.822 * 215e3 * 0.029807 - 300) / 3),
        # l0/b = 20, for which table 6.2.15 of GB 50010 gives φ = 0.75.
        (strut(section=None, width=0.6, height=0.8, concrete="C30"), 0.9 * 0.75 * 14300 * 0.48 / 3),
    ],
)
def test_one_level_adds_its_strength_or_what_it_gives_at_a_tolerable_movement(support, held):
    check = last(one_support(support=[support]), "sliding")
    assert worked(check)["T_R"] == approx(held, rel=2e-3)
    assert check.value == approx((PASSIVE + worked(check)["T_R"]) / ACTIVE)


def test_several_levels_need_no_check_of_sliding():
    assert [check.stage for check in made(several_supports(), "sliding")] == [1, 2, 3]


def test_a_double_row_slides_as_a_block():
    check = last(double_row(soil=[sand(c=4)]), "sliding")
    w = worked(check)
    assert check.value == approx((w["E_pk"] + w["G"] * math.tan(math.radians(30)) + 4 * 3) / w["E_ak"])
    assert check.limit == 1.2
