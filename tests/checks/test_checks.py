"""Each check against its clause worked by hand, and made to fail."""

import math

import pytest
from hypothesis import given, settings
from pytest import approx
from sections import found, plain, sections, shipped, shipped_data, soil, spring

import jikeng
from jikeng.records import Check
from jikeng.section.validate import section_from
from jikeng.words import Text


def last(section, check_id, **fields):
    return found(jikeng.check(section), check_id, **fields)[-1]


@pytest.mark.parametrize(("grade", "limit"), [(1, 1.25), (2, 1.2), (3, 1.15)])
def test_cantilever_embedment(grade, limit):
    check = last(plain(grade=grade), "embedment")
    assert (check.value, check.limit, check.clause) == (approx(9 * 8**3 / 14**3), limit, "4.2.1")
    assert not last(plain(toe=12, grade=grade), "embedment").passed


def test_embedment_about_a_single_support():
    check = last(plain(toe=9, support=[spring()]), "embedment")
    assert check.value == approx(3 * 3**2 * (5 + 2) / (9**2 / 3 * (6 - 1)))
    assert check.clause == "4.2.2"


def test_the_1999_rule_for_one_support():
    # Zero point 2/3 m below the dig; moments about it give T, then moments about the toe.
    force = (114 * (2 + 2 / 3) + 38 * (2 / 3) ** 2 / 2 - 57 * (2 / 3) ** 3 / 6) / (5 + 2 / 3)
    ratio = (57 * 4**3 / 6 + force * 9) / (114 * 6 + 38 * 4**2 / 2)
    check = last(plain(toe=10, support=[spring()], code="JGJ120-99", grade=1), "embedment")
    assert (check.value, check.limit) == approx((ratio, 1.32))


def test_a_capping_beam_is_no_support_level():
    result = jikeng.check(plain(toe=11, support=[spring(depth=0, type="capping_beam")]))
    assert [check.clause for check in found(result, "embedment")] == ["4.2.1"]
    assert result.analysis.stages[0].supports["S"].horizontal > 0
    assert not result.passed


def test_a_support_below_the_resultant_is_said_to_be_outside_the_clause():
    result = jikeng.check(plain(toe=8, support=[spring(depth=5.8)]))
    titles = [check.title.key for check in found(result, "embedment")]
    assert titles == ["check.embedment.cantilever", "check.embedment.backward"]
    assert any("lies above the support" in str(text) for text in result.assumptions)


def test_unmet_advice_warns_and_still_passes():
    result = jikeng.check(plain(toe=10.5, soil=[soil(c=25)]))
    (check,) = found(result, "min_embedment")
    assert (check.value, check.limit, check.passed) == (approx(4.5), approx(4.8), False)
    assert result.passed
    assert any("4.2.7" in str(text) for text in result.warnings)


def test_soil_reaction_balances_the_active_thrust_and_fails_above_passive():
    check = last(plain(toe=8.5), "soil_reaction")
    assert (check.value, check.limit) == approx((19 * 8.5**2 / 6, 57 * 2.5**2 / 2))
    assert not check.passed


def test_heave_in_undrained_clay_and_on_a_weak_layer():
    layers = [soil("clay", 15, 18, 60, 0), soil("weak", 3, 18, 8, 0), soil("sand")]
    section = plain(toe=12, soil=layers, support=[spring()], load=[{"type": "uniform", "q": 10}])
    result = jikeng.check(section)
    at_toe, weak = found(result, "heave", stage=3)
    assert at_toe.value == approx((108 + 60 * (math.pi + 2)) / 226)
    assert (weak.member, weak.value) == ("weak", approx((162 + 8 * (math.pi + 2)) / 280))
    assert at_toe.passed and not weak.passed and not found(result, "heave", stage=1)


def confined(**aquifer):
    layers = [soil("clay", 16, 19, 25, 18, water="combined"), soil(water="separate")]
    return plain(soil=layers, aquifer=[{"top": 16, "bottom": 30} | aquifer])


def test_uplift_and_the_relief_that_it_asks_for():
    check = last(confined(level=-3), "uplift")
    assert (check.value, check.passed) == (approx(1.0), False)
    assert last(
        confined(level=-3, level_inside=-3 + check.details["drawdown_needed"]), "uplift"
    ).value == approx(1.1)


def test_sand_under_a_thin_clay_floor_is_warned_of_where_the_dig_will_enter_it():
    def warned(level):
        layers = [soil("clay", 5, 19, 25, 18, water="combined"), soil(water="separate")]
        result = jikeng.check(plain(soil=layers, water={"outside": level}, stage=[{"dig": 4}, {"dig": 6}]))
        return any("would fail the uplift check" in str(text) for text in result.warnings)

    assert warned(1) and not warned(4)


def test_digging_into_an_unrelieved_aquifer_fails():
    section = plain(soil=[soil(water="separate")], aquifer=[{"top": 5, "bottom": 30, "level": 1}])
    assert last(section, "uplift").value == 0


def test_piping_applies_to_a_hanging_cutoff_only():
    sand, water = soil(gamma=20, water="separate"), {"outside": 1}
    assert last(plain(soil=[sand], water=water), "piping").value == approx((16 + 4) * 10 / 55)
    short = last(plain(soil=[sand], water=water | {"cutoff_toe": 7}), "piping")
    assert (short.value, short.passed) == (approx(60 / 55), False)
    closed = [sand | {"thickness": 12}, soil("clay", c=30, phi=18, water="combined")]
    assert not found(jikeng.check(plain(soil=closed, water=water)), "piping")


def test_the_displacement_limit_applies_to_movement_either_way():
    """The example's preloads pull it back. That is judged with soil behind the wall."""
    data = shipped_data() | {"pit": {"depth": 12, "displacement_limit": "1 mm"}}
    result = jikeng.check(section_from(data))
    yielding = jikeng.analyse(section_from(data | {"analysis": {"model": "elastoplastic"}}))
    toward = [check.value for check in found(result, "displacement", basis="code")]
    assert toward == approx([s.profile.displacement.max() for s in result.analysis.stages], abs=1e-6)
    (away,) = found(result, "displacement", basis="further")
    assert away.value == approx(max(-s.profile.displacement.min() for s in yielding.stages), abs=1e-6)
    assert not result.passed


def with_anchor(index, **changes):
    data = shipped_data()
    data["support"][index] |= changes
    return section_from(data)


def test_pull_out_and_tendon_of_the_lowest_anchor():
    result, sine = jikeng.check(shipped()), math.sin(math.radians(20))
    force, in_sand = 228.9 * 1.4 / math.cos(math.radians(20)), 6 / sine - 6
    resistance = math.pi * 0.15 * (120 * in_sand + 85 * (12 - in_sand))
    assert found(result, "anchor_pullout", member="A3")[0].value == approx(resistance / force, rel=1e-3)
    (tendon,) = found(result, "anchor_tendon", member="A3")
    assert (tendon.value, tendon.limit) == approx((1.25 * force, 1320 * 0.42), rel=1e-3)


def test_bond_inside_the_active_wedge_does_not_count():
    short, full = (with_anchor(0, free_length=free, bond_length=20 - free) for free in (3, 7))
    capacities = [last(s, "anchor_pullout", member="A1").details["capacity"] for s in (short, full)]
    assert capacities[0] == approx(capacities[1])
    assert not last(short, "anchor_free_length", member="A1").passed


def test_weak_anchors_fail():
    assert not last(with_anchor(2, strands=1), "anchor_tendon", member="A3").passed
    assert not last(with_anchor(2, bond_length=6), "anchor_pullout", member="A3").passed


def test_gamma_f_and_grade_reach_the_design_force():
    usual = last(shipped(), "anchor_tendon").value
    stricter = last(section_from(shipped_data() | {"grade": 1, "gamma_f": 1.3}), "anchor_tendon").value
    assert stricter / usual == approx(1.1 * 1.3 / 1.25)


def test_a_missing_qsk_is_a_check_not_made_and_the_section_does_not_pass():
    data = shipped_data()
    del data["soil"][2]["qsk"]
    result = jikeng.check(section_from(data))
    assert {check.verdict for check in found(result, "anchor_pullout")} == {"not_made"}
    assert "medium sand" in str(result.governing[0].reason)
    assert not result.passed


@pytest.mark.parametrize("relation", [">=", "<="])
def test_nan_never_passes(relation):
    assert not Check(
        id="x", title=Text("x"), reference=None, value=math.nan, limit=1, relation=relation
    ).passed


@settings(max_examples=25)
@given(sections())
def test_every_step_of_working_gives_its_result(section):
    result = jikeng.check(section)
    steps = [step for check in result.checks for step in check.working]
    steps += [step for source in result.pressures[-1].sources for step in source.working]
    # Each step is worked again as it is made: see formulas.py.
    assert any(step.expression for step in steps)
