"""The advisory checks, against separate runs and hand figures."""

import math

import pytest
from families import (
    cantilever,
    checked,
    clay,
    gravity,
    last,
    made,
    mucky,
    one_support,
    piles,
    sand,
    strut,
    warned,
    worked,
)
from pytest import approx
from sections import shipped_data, spring

import jikeng
from jikeng.checks.advisory import experience
from jikeng.ground.surcharge import load_sources, total
from jikeng.section.validate import section_from

YIELDS = {"analysis": {"model": "elastoplastic"}}


def skipped(data, id):
    return [each.reason.key for each in checked(data).not_applied if each.id == id]


def test_yielding_holds_the_bars_that_were_chosen_against_the_greater_moment():
    data = shipped_data()
    capacity = last(data, "bending").limit
    moment = 1.25 * 1.4 * jikeng.analyse(section_from(data | YIELDS)).max_moment
    check = last(data, "yielding")
    assert (check.value, check.limit, check.verdict) == (approx(moment / capacity), 1, "advice")
    assert checked(data).passed and "Bending" in str(check.reason)


def test_yielding_covers_settlement():
    data = shipped_data("ningbo") | {"settlement": {"limit": 0.5}}
    code, yielding = last(data, "settlement").value, last(data | YIELDS, "settlement").value
    between = data | {"settlement": {"limit": (code + yielding) / 2}}
    assert yielding > code and last(between, "settlement").passed
    failed = [each["id"] for each in last(between, "yielding").details["checks"] if not each["passed"]]
    assert "settlement" in failed


def test_yielding_reports_a_collapse_and_a_support_that_yields():
    assert last(cantilever(6, 10), "yielding").reason.key == "verdict.yielding.collapse"
    data = shipped_data("ningbo")
    force = checked(data).support_demands["S1"].characteristic
    capped = data | {"support": [data["support"][0] | {"capacity": 1.01 * force}]}
    assert last(capped, "support_capacity").passed and last(capped, "yielding").value == math.inf


def test_yielding_names_members_that_have_no_check_of_their_own():
    data = one_support(10, 20, soil=[clay(c=5, phi=20, m=3e4)], support=[spring(stiffness=1e5)])
    before, after = (jikeng.analyse(section_from(data | more)) for more in ({}, YIELDS))
    assert warned(data, "verdict.yielding.wall") == [
        approx({"before": before.max_moment, "after": after.max_moment})
    ]
    assert [blanks["name"] for blanks in warned(data, "verdict.yielding.support")] == ["S"]


def test_yielding_is_not_repeated_and_needs_springs():
    assert skipped(one_support(**YIELDS), "yielding") == ["verdict.skip.already_yields"]
    slurry = cantilever(soil=[mucky(1, c=0, phi=2), sand()])
    assert last(slurry, "yielding").reason.key == "verdict.yielding.no_springs"
    assert last(one_support(code="JGJ120-99"), "yielding").made


def strip(distance):
    return [{"type": "strip", "q": 80, "distance": distance, "width": 4}]


def test_a_spread_load_is_never_lighter_than_the_same_load_farther_back():
    spread = total(load_sources(section_from(cantilever(load=strip(0.5))).with_loads_spread()))
    assert spread.below(3) == approx(80 * 4 / 5)
    for distance in (1, 2, 3, 5, 9):
        band_end, stress = 3 * distance + 4, 80 * 4 / (4 + 2 * distance)
        assert stress <= spread.above(band_end) <= 1.1 * stress


def test_near_load_says_why_a_nearer_load_passes():
    near, far = (one_support(6, 11.6, soil=[clay(c=22, phi=11)], load=strip(a)) for a in (0.2, 2.6))
    assert last(near, "embedment").value > last(far, "embedment").value
    limit = (last(near, "embedment").value + last(far, "embedment").value) / 2
    answered = near | {"override": [{"check": "embedment", "limit": limit, "reason": "between the two"}]}
    check = last(answered, "near_load")
    assert last(answered, "embedment").passed and check.verdict == "advice"
    assert "embedment" in [each["id"] for each in check.details["checks"] if not each["passed"]]


def test_near_load_applies_only_where_a_band_ends_too_soon():
    assert skipped(cantilever(), "near_load") == ["verdict.lacks.local_loads"]
    assert skipped(cantilever(load=strip(4)), "near_load") == ["verdict.skip.band_deep_enough"]
    assert made(gravity(load=strip(0.5)), "near_load")


def stiff(crack, **tables):
    """A 9 m pit in clay with φ = 0, whose tension reaches 2c/γ."""
    return cantilever(9, 18, soil=[clay(gamma=20, c=10 * crack, phi=0, m=2e4)], **tables)


@pytest.mark.parametrize(("crack", "passed"), [(2.9, True), (3.1, False)])
def test_a_third_of_the_height_may_be_unloaded(crack, passed):
    check = last(stiff(crack), "tension_zone")
    assert (check.value, check.passed, check.advisory) == (approx(crack / 9), passed, True)
    assert (check.reason is None) == passed


def test_the_wet_crack_and_the_least_pressure_by_hand():
    details = last(stiff(8), "tension_zone").details
    soil = 20 * 1**2 / 2
    assert details["wet_thrust"] == approx(10 * 8**2 / 2 + soil)
    assert details["least_thrust"] == approx(0.2 * 20 * 9**2 / 2)
    wet = stiff(8, pressure={"wet_crack": True})
    profile = checked(wet).analysis.stages[-1].profile
    assert profile.moment[profile.depth.searchsorted(9 - 1e-9)] == approx(320 * (1 + 8 / 3) + soil / 3)
    assert details["wet_moment"] == approx(checked(wet).analysis.max_moment)
    assert (
        last(wet, "tension_zone").value
        == last(stiff(8, pressure={"least_ka": 0.2}), "tension_zone").value
        == 0
    )


def test_the_least_pressure_gives_way_to_a_greater_one():
    # 0.2·γ·z meets γ·z − 2c at z = 5 m.
    ground = checked(stiff(4, pressure={"least_ka": 0.2})).pressures[-1]
    assert ground.active.force(bottom=9) == approx(20 * 5 / 2 + (20 + 100) * 4 / 2)


@pytest.mark.parametrize(("soft", "measured"), [(1.49, (0.04, 0.2, 0.5)), (1.5, (0.1, 0.38, 0.8))])
def test_experience_takes_the_range_of_its_ground(soft, measured):
    data = one_support(soil=[clay(2), mucky(soft), clay()], wall=piles())
    w = worked(last(data, "experience"))
    assert (w["r_min"], w["r_m"], w["r_max"]) == measured
    moved = max(stage.profile.displacement.max() for stage in checked(data).analysis.stages)
    assert w["r"] == approx(100 * moved / 6, rel=1e-3) and w["delta_m"] == approx(60 * measured[1])


@pytest.mark.parametrize(
    ("data", "key"),
    [
        (one_support(soil=[clay(m=2e5)], wall=piles(), support=[strut(depth=0)]), "too_little"),
        (cantilever(), "too_much"),
        (one_support(), None),
    ],
)
def test_experience_is_met_only_within_the_measured_range(data, key):
    check = last(data, "experience")
    within = experience.FIRM.least <= check.value <= experience.FIRM.most
    assert check.passed == within == (key is None)
    assert (check.reason and check.reason.key) == (key and f"verdict.experience.{key}")
