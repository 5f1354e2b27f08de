"""The limits of JGJ 120 on stability, by grade, family of wall and edition, and where each check applies.

Limits are typed from the clauses. Values are worked by hand in each test.
"""

import math

import pytest
from families import (
    GRADES,
    NEW,
    OLD,
    anchored,
    cantilever,
    checked,
    clay,
    double_row,
    gravity,
    last,
    made,
    muck,
    mucky,
    nailed,
    nailed_above_piles,
    one_support,
    open_slope,
    sand,
    several_supports,
    slope_above_piles,
    strut,
    worked,
)
from pytest import approx

by_grade = pytest.mark.parametrize("grade", GRADES)
by_edition = pytest.mark.parametrize("code", [NEW, OLD])

GAMMA_0 = {1: 1.1, 2: 1.0, 3: 0.9}
EMBEDMENT = {1: 1.25, 2: 1.2, 3: 1.15}
EMBEDMENT_1999 = {1: 1.32, 2: 1.2, 3: 1.08}
SLIP = {1: 1.35, 2: 1.3, 3: 1.25}
HEAVE = {1: 1.8, 2: 1.6, 3: 1.4}
HEAVE_CIRCLE = {1: 2.2, 2: 1.9, 3: 1.7}


def demands(checks):
    """What a list of checks asks for. Every stage should ask the same."""
    return {(check.clause, check.relation, round(check.limit, 9), check.advisory) for check in checks}


def at_least(clause, limit):
    return {(clause, ">=", limit, False)}


def bearing_factors(phi):
    tangent = math.tan(math.radians(phi))
    nq = math.tan(math.radians(45 + phi / 2)) ** 2 * math.exp(math.pi * tangent)
    return nq, (nq - 1) / tangent


@by_grade
def test_a_cantilever_turns_about_its_toe(grade):
    check = last(cantilever(grade=grade, code=NEW), "embedment")
    assert check.standard == "JGJ 120-2012"
    assert demands([check]) == at_least("4.2.1", EMBEDMENT[grade])
    assert check.value == approx(3 * 8**3 / (14**3 / 3))


@by_grade
def test_a_wall_with_one_support_turns_about_it(grade):
    data = one_support(grade=grade, code=NEW)
    check = last(data, "embedment")
    assert demands([check]) == at_least("4.2.2", EMBEDMENT[grade])
    passive = 3 * 19 * 8**2 / 2 * (6 + 8 * 2 / 3 - 1.5)
    active = 19 / 3 * 14**2 / 2 * (14 * 2 / 3 - 1.5)
    assert check.value == approx(passive / active)
    # Until the strut is in, the wall is a cantilever.
    assert demands(made(data, "embedment", stage=1)) == at_least("4.2.1", EMBEDMENT[grade])


# By the 1999 code the active pressure stays at 38 kPa below the pit bottom. Moments are about the toe.
ACTIVE_1999 = 38 * 6 / 2 * (8 + 2) + 38 * 8 * 4
PASSIVE_1999 = 57 * 8**2 / 2 * 8 / 3


@by_grade
def test_a_cantilever_by_the_1999_code(grade):
    check = last(cantilever(grade=grade, code=OLD), "embedment")
    assert check.standard == "JGJ 120-99"
    assert demands([check]) == at_least("4.1.1", EMBEDMENT_1999[grade])
    assert check.value == approx(PASSIVE_1999 / ACTIVE_1999)


@by_grade
def test_one_support_by_the_1999_code(grade):
    check = last(one_support(grade=grade, code=OLD), "embedment")
    assert check.standard == "JGJ 120-99"
    assert demands([check]) == at_least("4.1.1", EMBEDMENT_1999[grade])
    hinge = 38 / 57
    force = (38 * 6 / 2 * (2 + hinge) + 38 * hinge**2 / 3) / (4.5 + hinge)
    assert check.value == approx((PASSIVE_1999 + force * 12.5) / ACTIVE_1999)


@by_edition
def test_the_embedment_check_ends_when_the_second_support_goes_in(code):
    data = several_supports(grade=2, code=code)
    # Dig, first strut, dig, second strut, dig.
    assert [check.stage for check in made(data, "embedment")] == [1, 2, 3]


@by_grade
def test_a_double_row_has_the_embedment_factors_of_a_cantilever(grade):
    assert demands(made(double_row(grade=grade), "embedment")) == at_least("4.12.5", EMBEDMENT[grade])


@pytest.mark.parametrize(
    ("family", "code", "clause", "ratio"),
    [
        (cantilever, NEW, "4.2.7", 0.8),
        (one_support, NEW, "4.2.7", 0.3),
        (several_supports, NEW, "4.2.7", 0.2),
        (cantilever, OLD, "4.1.2", 0.3),
        (one_support, OLD, "4.1.2", 0.3),
        (several_supports, OLD, "4.1.2", 0.2),
    ],
)
def test_least_embedment_is_advised_by_the_number_of_supports(family, code, clause, ratio):
    data = family(grade=2, code=code)
    check = last(data, "min_embedment")
    depth = data["pit"]["depth"]
    assert check.standard == code.replace("JGJ", "JGJ ")
    assert (check.clause, check.advisory) == (clause, True)
    assert (check.value, check.limit) == approx((14 - depth, ratio * depth))


def test_three_supports_need_no_less_embedment_than_two():
    data = several_supports(11, 18, support=[strut(), strut("S2", 4.8), strut("S3", 8)])
    assert last(data, "min_embedment").limit == approx(0.2 * 11)


@pytest.mark.parametrize(("toe", "met"), [(10.8, True), (10.79, False)])
def test_least_embedment_is_met_on_its_limit(toe, met):
    assert last(cantilever(6, toe), "min_embedment").passed == met


@pytest.mark.parametrize(
    ("layers", "ratio"),
    [
        ([sand()], 0.6),
        ([clay()], 0.6),
        ([clay(7), mucky(3), clay()], 1.0),
        ([clay(7), muck(3), clay()], 1.2),
        ([clay(7), mucky(2), muck(2), clay()], 1.2),
        ([muck(3), clay()], 0.6),
    ],
)
def test_least_embedment_of_a_double_row_follows_the_softest_soil_that_holds_it(layers, ratio):
    check = last(double_row(soil=layers), "min_embedment")
    assert (check.clause, check.advisory) == ("4.12.7", True)
    assert (check.value, check.limit) == approx((8, ratio * 6))


@by_grade
@pytest.mark.parametrize("family", [cantilever, one_support, several_supports, anchored])
def test_slip_under_an_embedded_wall(family, grade):
    data = family(grade=grade, code=NEW)
    assert demands(made(data, "overall")) == at_least(slip_clause(data), SLIP[grade])
    assert last(data, "overall").stage == len(checked(data).states)


@by_grade
@pytest.mark.parametrize("family", [cantilever, one_support, anchored])
def test_a_1999_wall_keeps_the_slip_factors_of_2012(family, grade):
    data = family(grade=grade, code=OLD)
    assert demands(made(data, "overall")) == at_least(slip_clause(data), SLIP[grade])


@by_grade
def test_slip_under_a_double_row(grade):
    assert demands(made(double_row(grade=grade), "overall")) == at_least("4.2.3", SLIP[grade])


@by_grade
def test_slip_under_a_gravity_wall_does_not_depend_on_grade(grade):
    assert demands(made(gravity(grade=grade), "overall")) == at_least("6.1.3", 1.3)


@by_grade
def test_an_open_slope_does_not_depend_on_grade(grade):
    assert demands(made(open_slope(grade=grade), "overall")) == at_least("3.3.6", 1.2)


@pytest.mark.parametrize("grade", [2, 3])
def test_a_nailed_wall_is_checked_for_slip_at_every_lift(grade):
    checks = made(nailed(grade=grade), "overall")
    assert demands(checks) == at_least("5.1.1", SLIP[grade])
    assert [check.stage for check in checks] == [1, 2, 3]


@by_grade
def test_nails_above_piles_take_the_slip_factor_of_the_wall(grade):
    data = nailed_above_piles(grade=grade)
    assert demands(made(data, "slope")) == at_least("5.1.1", SLIP[grade])
    assert demands(made(data, "overall")) == at_least("4.2.3", SLIP[grade])


def test_an_open_slope_above_piles_keeps_its_own_factor():
    data = slope_above_piles(grade=1)
    assert demands(made(data, "slope")) == at_least("3.3.6", 1.2)
    assert demands(made(data, "overall")) == at_least("4.2.3", 1.35)


@by_grade
@by_edition
@pytest.mark.parametrize("family", [one_support, anchored])
def test_heave_at_the_toe(family, code, grade):
    data = family(grade=grade, code=code)
    assert demands(made(data, "heave")) == at_least("4.2.4", HEAVE[grade])
    assert last(data, "heave").value == approx(8 * bearing_factors(30)[0] / 14)


@by_grade
def test_heave_under_several_supports_and_under_a_gravity_wall(grade):
    for data in (several_supports(grade=grade, code=NEW), gravity(grade=grade)):
        assert demands(made(data, "heave")) == at_least("4.2.4", HEAVE[grade])


def test_a_cantilever_is_exempt_from_heave():
    assert made(cantilever(grade=2, code=NEW), "heave") == []
    assert made(cantilever(soil=[clay(5), mucky()]), "heave_circle") == []
    assert [check.stage for check in made(one_support(grade=2, code=NEW), "heave")] == [2, 3]


@by_grade
def test_heave_is_repeated_on_soft_soil_under_the_toe(grade):
    data = one_support(grade=grade, soil=[clay(17), mucky()], load=[{"type": "uniform", "q": 20}])
    nq, nc = bearing_factors(18)
    assert last(data, "heave", member=None).value == approx((19 * 8 * nq + 20 * nc) / (19 * 14 + 20))
    nq, nc = bearing_factors(9)
    check = last(data, "heave", member="淤泥质黏土")
    assert check.value == approx((19 * 11 * nq + 12 * nc) / (19 * 17 + 20))
    assert demands([check]) == at_least("4.2.4", HEAVE[grade])


@pytest.mark.parametrize(("phi", "repeated"), [(17, True), (19, False)])
def test_heave_is_repeated_on_any_weaker_layer_and_on_no_stronger_one(phi, repeated):
    data = one_support(soil=[clay(17), clay(name="lower clay", phi=phi)])
    assert bool(made(data, "heave", member="lower clay")) == repeated


def test_heave_takes_the_soil_under_a_toe_that_stands_on_a_boundary():
    nq, nc = bearing_factors(9)
    check = last(one_support(soil=[clay(14), mucky()]), "heave", member=None)
    assert check.value == approx((19 * 8 * nq + 12 * nc) / (19 * 14))


def test_heave_without_friction_takes_prandtls_limit():
    check = last(one_support(soil=[clay(c=45, phi=0)]), "heave")
    assert check.value == approx((19 * 8 + 45 * (math.pi + 2)) / (19 * 14))


@by_grade
@by_edition
def test_the_heave_circle_in_soft_soil(code, grade):
    data = one_support(grade=grade, code=code, soil=[clay(5), mucky()])
    assert demands(made(data, "heave_circle")) == at_least("4.2.5", HEAVE_CIRCLE[grade])


def test_the_heave_circle_is_centred_on_the_lowest_support_and_passes_through_the_toe():
    check = last(several_supports(soil=[clay(5), mucky()]), "heave_circle")
    assert check.details["centre"] == approx([0, 4.8])
    assert check.details["radius"] == approx(14 - 4.8)


@pytest.mark.parametrize(
    ("layers", "applies"),
    [
        ([clay()], False),
        ([clay(2), mucky(3), clay()], False),
        ([clay(2), mucky(5), clay()], True),
        ([clay(9), mucky(2), clay()], True),
        ([clay(14), mucky()], True),
    ],
)
def test_the_heave_circle_needs_soft_soil_below_the_pit_bottom(layers, applies):
    assert bool(made(one_support(soil=layers), "heave_circle")) == applies


@pytest.mark.parametrize("grade", [2, 3])
def test_heave_under_a_nailed_wall(grade):
    data = nailed(grade=grade, soil=[clay(5), mucky()], load=[{"type": "uniform", "q": 20}])
    (check,) = made(data, "heave")
    assert demands([check]) == at_least("5.1.2", HEAVE[grade])
    nq, nc = bearing_factors(9)
    under_face = 19 * 4 / 2 + 19
    behind = 19 * 4 + 19 + 20
    assert check.value == approx((19 * nq + 12 * nc) / ((under_face * 1.2 + behind * 4) / 5.2))


def test_a_nailed_wall_on_firm_ground_has_no_heave_check():
    assert made(nailed(grade=2), "heave") == []
    assert made(nailed_above_piles(grade=2), "nail_heave") == []


@by_grade
def test_heave_under_nails_above_piles(grade):
    data = nailed_above_piles(grade=grade, soil=[clay(4), mucky(2), clay()])
    assert demands(made(data, "nail_heave")) == at_least("5.1.2", HEAVE[grade])


@by_grade
@by_edition
def test_design_forces_on_the_wall_carry_the_importance_factor(code, grade):
    data = anchored(grade=grade, code=code)
    for check_id, symbol in (("bending", "M_k"), ("shear", "V_k")):
        check = last(data, check_id)
        assert check.value == approx(GAMMA_0[grade] * 1.25 * worked(check)[symbol])
    greatest = max(stage.max_moment for stage in checked(data).analysis.stages)
    assert last(data, "bending").value == approx(GAMMA_0[grade] * 1.25 * 1.2 * greatest)


def test_a_larger_load_factor_raises_design_forces_and_no_factor_of_safety():
    usual = anchored(grade=2, code=NEW)
    raised = usual | {"gamma_f": 1.35}
    for check_id in ("bending", "shear", "anchor_tendon"):
        assert last(raised, check_id).value == approx(last(usual, check_id).value * 1.35 / 1.25)
    for check_id in ("embedment", "overall", "heave", "anchor_pullout"):
        before = last(usual, check_id)
        after = last(raised, check_id)
        assert (after.value, after.limit) == approx((before.value, before.limit))


def test_the_soil_reaction_is_limited_by_the_passive_resultant():
    check = last(cantilever(grade=2, code=NEW), "soil_reaction")
    assert demands([check]) == {("4.1.4", "<=", 3 * 19 * 8**2 / 2, False)}


def slip_clause(data):
    """JGJ 120 4.2.3 leaves a strutted wall to GB 55003 7.2.3."""
    kinds = {support["type"] for support in data.get("support", [])}
    return "7.2.3" if kinds == {"strut"} else "4.2.3"
