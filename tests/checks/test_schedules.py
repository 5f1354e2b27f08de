"""The schedules of anchors and nails, and their test loads (JGJ 120-2012 4.7.7, 4.8.8, 5.4.10, A.1.7)."""

import json
import math

import pytest
from accounted import skipped, without
from families import anchor, anchored, cantilever, checked, last, nail, nailed, nailed_above_piles, warned
from pytest import approx

import jikeng
from jikeng.checks import schedules


def locked(grade=2, **keys):
    """Locked off above anything that the wall asks, so that Nk is 400 kN."""
    return anchored(grade=grade, support=[anchor(depth=4, preload=400, **keys)], pit={"depth": 4.6})


@pytest.mark.parametrize(("grade", "design", "test"), [(1, 550, 560), (2, 500, 520), (3, 450, 480)])
def test_an_anchor_row_by_hand(grade, design, test):
    data = locked(grade)
    # The jack alone loads it.
    data["stage"] = [{"dig": 4.6}, {"install": "A1"}]
    (row,) = schedules.anchor_schedule(checked(data)).rows
    assert row == approx(("A1", 4, 1.6, 20, 150, 9, 14, 23, "4Φs15.2", 400, design, 400, test))


def test_a_schedule_gives_levels_where_the_ground_has_one():
    table = schedules.anchor_schedule(checked(anchored(pit={"depth": 6, "ground_level": 10})))
    assert (table.columns[1].heading.say("zh"), table.rows[0][1]) == ("标高", 8.5)


def test_a_section_without_anchors_or_nails_has_no_schedules():
    result = checked(cantilever())
    assert schedules.anchor_schedule(result) is schedules.nail_schedule(result) is None
    assert schedules.anchor_notes(result) == schedules.nail_notes(result) == []


def test_a_wall_that_collapses_gives_no_test_load():
    data = anchored(toe=6.2, support=[anchor(capacity=5)], analysis={"model": "elastoplastic"})
    result = checked(data)
    assert result.analysis.collapse
    (row,) = schedules.anchor_rows(result)
    assert row.characteristic is row.design is row.test_load is None


def test_the_anchor_of_a_nailed_wall_is_listed_and_tested():
    data = nailed(support=[anchor(depth=2, preload=100)])
    (row,) = schedules.anchor_rows(checked(data))
    assert (row.characteristic, row.test_load) == (100, 130)
    assert last(data, "anchor_test_tendon").value == approx(130)


@pytest.mark.parametrize(
    ("tendon", "limit"),
    [
        # 0.85 × 1860 MPa × 4 × 140 mm², 0.85 × 1080 MPa × 804.2 mm², and 400 MPa × 804.2 mm².
        ({}, 885.36),
        ({"strands": None, "bar_diameter": 0.032, "bar_grade": "PSB930"}, 738.3),
        ({"strands": None, "bar_diameter": 0.032}, 321.7),
    ],
)
def test_the_tendon_must_carry_a_stated_test_load(tendon, limit):
    for load, verdict in ((limit - 1, "pass"), (limit + 1, "fail")):
        check = last(anchored(support=[anchor(test_load=load, **tendon)]), "anchor_test_tendon")
        assert (check.limit, check.verdict) == (approx(limit, abs=0.1), verdict)


def test_a_stated_test_load_must_reach_that_of_the_code():
    assert skipped(anchored(), "anchor_test_load") == "verdict.lacks.test_loads"
    least = 1.3 * checked(anchored()).support_demands["A1"].characteristic
    for load, verdict in ((least + 1, "pass"), (least - 1, "fail")):
        data = anchored(support=[anchor(test_load=load)])
        assert last(data, "anchor_test_load").verdict == verdict
        assert schedules.anchor_rows(checked(data))[0].test_load == approx(load)


@pytest.mark.parametrize(("load", "verdict"), [(390, "pass"), (400, "fail")])
@pytest.mark.parametrize("family", [anchored, nailed])
def test_a_stated_test_load_must_not_pull_the_anchor_out(family, load, verdict):
    # π × 0.15 × 60 × 14 = 396 kN.
    check = last(family(support=[anchor(test_load=load)]), "anchor_test_pullout")
    assert (check.limit, check.verdict) == (approx(395.8, abs=0.1), verdict)


def test_a_short_bond_is_warned_of_the_codes_own_test_load():
    assert warned(anchored(support=[anchor(bond_length=2)]), "details.test.pulls_out")
    assert not warned(anchored(), "details.test.pulls_out")


def test_an_accepted_tendon_that_is_not_stated_brings_no_second_failure():
    data = anchored(support=[without(anchor(stiffness_per_metre=5000), "strands")])
    assert skipped(data, "anchor_test_tendon") == "details.test.no_tendon"
    assert last(data, "anchor_tendon").verdict == "not_made"


@pytest.mark.parametrize(("preload", "said"), [(0, False), (40, True), (110, False), (400, True)])
def test_a_lock_off_load_outside_the_advised_range_is_named(preload, said):
    data = anchored(support=[anchor(preload=preload)])
    share = preload / checked(data).support_demands["A1"].characteristic
    assert (0 < share < 0.75 or share > 0.9) == said
    assert bool(warned(data, "details.test.lock_off")) == said


@pytest.mark.parametrize(("grade", "factor"), [(2, 1.3), (3, 1.2)])
def test_nails_are_tested_at_the_grade_of_their_own_tier(grade, factor):
    data = nailed_above_piles(grade=1, load=[{"type": "uniform", "q": 80}])
    data["slope"] = [data["slope"][0] | {"grade": grade}]
    for row in schedules.nail_rows(checked(data)):
        pullout = last(data, "nail_pullout", member=row.name)
        assert (row.characteristic, row.resistance) == (pullout.details["force"], pullout.value)
        assert row.design == approx(last(data, "nail_bar", member=row.name).value)
        assert row.test_load == math.ceil(factor * row.characteristic) > 0


def test_a_nail_with_no_force_is_given_no_test_load():
    pipe = nail(0.5, hole_diameter=None, bar_diameter=None, pipe_diameter=0.048, pipe_thickness=0.003)
    result = checked(nailed() | {"nail": [nail(3.5), pipe]})
    top, bottom = schedules.nail_schedule(result).rows
    assert (top[4], top[6], top[-1]) == (None, "Φ48×3 Q235", None)
    assert bottom[-1] > 0
    assert schedules.nail_notes(result)[-1].blanks == {"names": ["N2"]}


def test_json_holds_every_schedule():
    data = nailed_above_piles(support=[anchor(depth=4.5)], water={"outside": 5})
    listed = json.loads(json.dumps(jikeng.as_json(checked(data))))["schedules"]
    assert (listed["anchors"][0]["length"], len(listed["nails"])) == (23, 2)
    assert (listed["capping"]["top"], listed["capping"]["width"]) == (3, 0.8)
    assert (listed["facing"]["thickness"], listed["cutoff"]["presumed"]) == (0.1, True)


@pytest.mark.parametrize(("load", "verdict"), [(169, "pass"), (170, "fail")])
def test_an_anchor_that_the_wall_never_loads_must_still_stand_its_test(load, verdict):
    data = anchored(support=[anchor(), anchor("A2", 3, bond_length=6, test_load=load)])
    data["stage"] = [{"dig": 2}, {"install": "A1"}, {"dig": 6}, {"install": "A2"}]
    check = last(data, "anchor_test_pullout")
    assert (check.limit, check.verdict) == (approx(math.pi * 0.15 * 60 * 6), verdict)


def test_an_override_of_the_tendon_keeps_its_verdict_unless_a_test_load_is_stated():
    def overridden(**keys):
        # One strand: N is 218.75 kN, and the test's 227.5 kN is over 0.85 × 1860 × 140 = 221.3 kN.
        override = {"check": "anchor_tendon", "limit": 225, "reason": "Mill tests"}
        return anchored(support=[anchor(strands=1, preload=175, **keys)], override=[override])

    assert last(overridden(), "anchor_test_tendon").verdict == "advice"
    assert checked(overridden()).passed
    assert last(overridden(test_load=228), "anchor_test_tendon").verdict == "fail"


def test_a_schedule_has_the_decimals_to_show_its_inputs_as_typed():
    table = schedules.anchor_schedule(checked(anchored(support=[anchor(angle=17.5, bond_length=12.25)])))
    (row,) = table.rows
    cells = zip(table.columns, row, strict=True)
    shown = [f"{value:.{column.digits}f}" for column, value in cells if isinstance(value, float)]
    assert shown[2:7] == ["17.5", "150", "9.0", "12.25", "21.25"]
    # Nk is a result, and stays rounded.
    assert shown[7].isdigit()
