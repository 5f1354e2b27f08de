"""Turning and sliding of a wall with supports. The sand has Ka = 1/3 and Kp = 3, so moments are by hand."""

import pytest
from families import OLD, cantilever, checked, last, made, one_support, strut, worked
from pytest import approx
from sections import spring

from jikeng.checks.forces import demand_on
from jikeng.section.validate import section_from
from jikeng.words import Text

BACKWARD = Text("check.embedment.backward")


def holding(name, depth, force):
    """A spring that gives this force at a hundredth of the 6 m dig."""
    return spring(name, depth, f"{force / 0.06} kN/m/m")


def test_the_moments_about_a_support_are_given_as_they_are():
    data = one_support()
    for check_id, top in (("embedment", 0), ("kickout", 1.5)):
        w = worked(last(data, check_id))
        assert w["a_p"] == approx(14 - 8 / 3 - 1.5)
        assert w["E_ak"] == approx(19 * (14**2 - top**2) / 6)


def test_the_least_embedment_judges_the_length_below_the_dig():
    check = last(one_support(), "min_embedment")
    assert check.value == worked(check)["l_d"] == 8


def test_three_levels_take_the_ratio_of_several():
    data = cantilever(support=[strut("S1", 0.5), strut("S2", 2.5), strut("S3", 4.5)])
    assert last(data, "min_embedment").limit == approx(0.2 * 6)


@pytest.mark.parametrize(("force", "turns"), [(15, True), (35, False)])
def test_the_toe_kicks_back_until_an_upper_support_balances_the_wall(force, turns):
    # About the strut at 5.8 m, the active pressure down to 7 m turns the head forward by 176 kN·m/m.
    data = cantilever(6, 7, support=[holding("S", 0.5, force), strut("S2", 5.8)])
    stage = len(checked(data).states)
    moments = [worked(check)["M_a"] for check in made(data, "embedment", stage=stage, title=BACKWARD)]
    assert moments == approx([19 * 5.8**3 / 18 - force * 5.3] * turns)


def test_weak_levels_report_the_worst_of_their_pivots():
    data = cantilever(6, 7.5, support=[holding("S", 0.5, 60), holding("S2", 2, 20)])
    (check,) = made(data, "embedment", stage=len(checked(data).states))
    passive, active = 28.5 * 1.5**2, 19 * 7.5**2 / 6
    about_toe = passive * 0.5 / (active * 2.5 - 60 * 7 - 20 * 5.5 + 1e-9)
    about_upper = passive * 6.5 / (active * 4.5 - 20 * 0.5)
    assert about_toe < 0 and check.value == approx(about_upper)
    assert check.reason.blanks == {"moved": 60}


def test_of_two_failing_pivots_the_worse_is_reported():
    data = cantilever(6, 7.5, support=[holding("S", 0.5, 40), holding("S2", 2, 20)])
    (check,) = made(data, "embedment", stage=len(checked(data).states))
    passive, active = 28.5 * 1.5**2, 19 * 7.5**2 / 6
    about_toe = passive * 0.5 / (active * 2.5 - 40 * 7 - 20 * 5.5)
    assert check.value == approx(passive * 6.5 / (active * 4.5 - 20 * 0.5)) and check.value < about_toe < 1


def test_kick_out_explains_itself_only_as_advice_that_is_not_met():
    assert last(one_support(toe=8), "kickout").reason.key == "verdict.kickout_advice"
    assert last(one_support(), "kickout").reason is None
    assert last(one_support(toe=8, also=["GB50007-2011"]), "kickout").reason is None


def test_an_h_strut_resists_sliding_up_to_its_buckling_about_the_weak_axis():
    # H400×400×13×21 without fillets: A = 214.54 cm² and iy = 10.22 cm, so λ = 80 at 8.18 m.
    # GB 50017 table D.0.3 gives φ = 0.578, and its 21 mm flange has f = 205 MPa.
    data = one_support(support=[strut(section="H400x400x13x21", length=8.18)])
    assert worked(last(data, "sliding"))["T_R"] == approx(0.578 * 205e3 * 0.021454 / 3, rel=0.01)


def test_heat_adds_to_the_force_in_each_member_of_a_strut():
    section = section_from(one_support(support=[strut(count=2, thermal_force=100)]))
    demand = demand_on(section, section.support[0], 500, 1)
    assert (demand.characteristic, demand.design) == approx((700, 1.25 * 700))


@pytest.mark.parametrize("toe", [6.5, 7, 7.5])
def test_one_level_is_judged_by_its_own_edition_alone(toe):
    titles = {check.title.key for check in made(one_support(toe=toe, code=OLD), "embedment")}
    assert "check.embedment.lowest_support" not in titles and "check.embedment.supported" in titles


def test_the_turning_about_the_lowest_level_is_reported_where_it_is_the_worse():
    data = cantilever(6, 7.5, support=[holding("S", 0.5, 60), holding("S2", 2, 700)])
    (check,) = made(data, "embedment", stage=len(checked(data).states))
    passive, active = 28.5 * 1.5**2, 19 * 7.5**2 / 6
    about_upper = passive * 6.5 / (active * 4.5 - 700 * 0.5)
    # Passive less active pressure behind the wall, between the two levels, has a moment of 57 kN·m/m.
    assert check.value == approx(passive * 5 / (active * 3 - 57)) and check.value < about_upper < 1
