"""Which supports count, and as how many levels. The sand has Ka = 1/3 and Kp = 3, so moments are by hand."""

import pytest
from families import cantilever, checked, last, made, mucky, sand, strut, warned, worked
from pytest import approx
from sections import spring

H, TOE, GAMMA = 6, 9, 19
ACTIVE = GAMMA * TOE**2 / 6
PASSIVE = 3 * GAMMA * (TOE - H) ** 2 / 2
# σv·H/100 over a movement of H/100.
LIMP = GAMMA * H


def wall(*supports, toe=TOE, **tables):
    return cantilever(H, toe, support=list(supports), **tables)


def limp(name="S", depth=1, stiffness=1, **more):
    return spring(name, depth, f"{stiffness} kN/m/m", **more)


def about(depth):
    """The moments of the passive and the active pressure about a support."""
    return PASSIVE * (TOE - (TOE - H) / 3 - depth), ACTIVE * (2 * TOE / 3 - depth)


def final(data, **fields):
    stage = len(checked(data).states)
    return made(data, "embedment", stage=stage, **fields)


def test_a_limp_spring_leaves_a_cantilever():
    data = wall(limp(stiffness=0.99 * LIMP))
    (check,) = final(data)
    assert (check.clause, check.basis) == ("4.2.1", "code")
    assert check.value == approx(PASSIVE * (TOE - H) / (ACTIVE * TOE))
    assert last(data, "min_embedment").limit == approx(0.8 * H)
    assert warned(data, "check.embedment.limp") == [{"name": "S", "force": approx(0.99 * LIMP * H / 100)}]


@pytest.mark.parametrize(
    ("support", "force"),
    [
        (limp(stiffness=1.01 * LIMP), 1.01 * LIMP * H / 100),
        (limp(stiffness=200, preload=30, spacing=2), 15 + 200 * H / 100),
        (limp(stiffness=1e6, capacity=40, spacing=2), 20),
    ],
)
def test_a_flexible_support_gives_only_what_it_can_at_a_hundredth_of_the_depth(support, force):
    data = wall(support, toe=9.5)
    passive, active = 3 * GAMMA * 3.5**3 / 6, GAMMA * 9.5**3 / 18
    assert final(data, basis="code")[0].passed and not warned(data, "check.embedment.limp")
    (guard,) = final(data, basis="further")
    assert guard.value == approx(passive / (active - force * 8.5))
    assert (guard.verdict, guard.limit, guard.clause) == ("fail", 1.2, "")


def test_the_guard_meets_the_codes_factor_where_the_support_can_just_give_its_reaction():
    toe = 8.5
    active, passive = GAMMA * toe**2 / 6, 3 * GAMMA * 2.5**2 / 2
    factor = passive * (toe - 2.5 / 3 - 1) / (active * (2 * toe / 3 - 1))
    reaction = active - passive / factor
    for share, guarded in ((0.999, True), (1.001, False)):
        found = final(wall(limp(stiffness=share * reaction / (H / 100)), toe=toe), basis="further")
        assert [check.value for check in found] == [approx(factor, rel=0.01)] * guarded


def test_a_stiff_support_that_holds_has_no_guard():
    assert [check.basis for check in final(wall(strut(), toe=11))] == ["code"]


@pytest.mark.parametrize("gap", [0.001, 0.5, 1.0])
def test_rows_within_a_metre_are_one_level(gap):
    data = wall(strut(depth=1), strut("S2", 1 + gap), toe=TOE)
    passive, active = about(1)
    (check,) = final(data)
    assert (check.clause, check.value) == ("4.2.2", approx(passive / active))
    assert last(data, "min_embedment").limit == approx(0.3 * H)
    assert any(text.key == "check.embedment.one_level" for text in checked(data).assumptions)


def test_a_millimetre_more_keeps_the_failure_as_a_further_check():
    rows = limp("S", 1, 2000), limp("S2", 2.001, 2000)
    data = wall(*rows, toe=8)
    passive = 3 * GAMMA * 2 * (8 - 2 / 3 - 1)
    active = GAMMA * 64 / 6 * (16 / 3 - 1)
    (guard,) = final(data)
    assert guard.basis == "further" and guard.value == approx(passive / (active - 120 * 0.001))
    assert last(data, "min_embedment").limit == approx(0.2 * H)
    assert not any(text.key == "check.embedment.one_level" for text in checked(data).assumptions)


def test_two_real_levels_have_no_ke_and_are_told_so():
    data = wall(strut(depth=1), strut("S2", 4), toe=8)
    assert not final(data)
    said = [str(text) for text in checked(data).assumptions]
    assert any("Embedment" in text and "several levels" in text for text in said)


@pytest.mark.parametrize("depth", [0, 0.5, 4])
def test_a_limp_spring_beside_a_strut_changes_no_factor(depth):
    ground = {"soil": [sand(5), mucky()]}
    alone, beside = wall(strut(), **ground), wall(strut(), limp(depth=depth), **ground)
    for id in ("embedment", "heave_circle", "kickout", "sliding", "min_embedment"):
        assert (last(beside, id).value, last(beside, id).limit) == approx(
            (last(alone, id).value, last(alone, id).limit)
        )


def test_a_weak_support_at_the_head_does_not_hide_the_kick_back_over_a_low_one():
    data = wall(limp("S", 0, 1.5 * LIMP), strut("S2", 5.8), toe=7)
    (check,) = [each for each in final(data) if each.title.key == "check.embedment.backward"]
    assert check.details["pivot"] == 5.8
    assert worked(check)["M_a"] == approx(GAMMA * 5.8**3 / 18 - 1.5 * LIMP * H / 100 * 5.8)


def test_a_limp_spring_cannot_stand_in_for_equilibrium():
    yields = {"analysis": {"model": "elastoplastic"}}
    assert made(wall(toe=8, **yields), "collapse")
    assert last(wall(limp(), toe=8, **yields), "collapse").verdict == "fail"
    # This spring balances the wall, but only after metres of movement.
    check = last(wall(limp(stiffness=20), toe=9, **yields), "collapse")
    assert check.verdict == "fail" and check.limit == approx(H / 5)
    assert not made(wall(toe=13, **yields), "collapse")


def turning_about_lowest(upper, lower, toe):
    """Behind the wall, passive less active is (3 − 1/3)·γ·z. It acts between the two struts."""
    passive = 3 * (toe - H) ** 2 / 2 * (toe - (toe - H) / 3 - lower)
    active = toe**2 / 6 * (2 * toe / 3 - lower)
    behind = 8 / 3 * (lower * (lower**2 - upper**2) / 2 - (lower**3 - upper**3) / 3)
    return passive / (active - behind)


@pytest.mark.parametrize("preload", [0, 900])
def test_a_strut_above_another_does_not_stop_the_toe(preload):
    data = wall(strut("S1", 0.5, preload=preload), strut("S2", 2), toe=7.5)
    (check,) = final(data)
    assert check.value == approx(turning_about_lowest(0.5, 2, 7.5))
    assert (check.basis, check.limit, check.passed) == ("further", 1.2, False)


@pytest.mark.parametrize(("lower", "limits"), [(2.99, [1.2]), (3, [])])
def test_below_half_the_dig_only_a_factor_under_one_fails(lower, limits):
    assert 1 < turning_about_lowest(1.5, lower, 7.7) < 1.2
    data = wall(strut("S1", 1.5), strut("S2", lower), toe=7.7)
    assert [check.limit for check in final(data)] == limits
    assert not last(data, "kickout").passed


def test_a_low_strut_with_too_short_a_toe():
    (check,) = final(wall(strut("S1", 1.5), strut("S2", 3), toe=7.4))
    assert (check.value, check.limit) == (approx(turning_about_lowest(1.5, 3, 7.4)), 1.0)
