"""The wall's movement against its limit (3.1.8), and whether the wall stands at all."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from accounted import skipped
from families import cantilever, checked, double_row, gravity, last, made, one_support, strut, warned, worked
from pytest import approx

from jikeng.checks import equilibrium
from jikeng.checks.case import case_of
from jikeng.staged.results import Collapse
from jikeng.words import Text

YIELDS = {"analysis": {"model": "elastoplastic"}}
AWAY = Text("check.displacement.away")


def limited(limit):
    return {"pit": {"depth": 6, "displacement_limit": limit}}


def flexible(ei, **tables):
    return cantilever(wall={"type": "generic", "ei": ei, "toe": 14}, **tables)


def jacked(**tables):
    """A strut whose preload pushes the wall's head back into the soil."""
    return one_support(support=[strut(preload=900)], **tables)


@pytest.mark.parametrize("model", [{}, YIELDS])
def test_each_stage_is_held_to_the_limit(model):
    data = one_support(**limited(0.03), **model)
    moved = [stage.profile.displacement.max() for stage in checked(data).analysis.stages]
    checks = made(data, "displacement")
    assert [check.value for check in checks] == approx(moved, rel=0.01)
    assert {(check.relation, check.limit, check.clause) for check in checks} == {("<=", 0.03, "3.1.8")}


def test_both_rows_of_a_double_row_are_held_to_it():
    members = {check.member.key for check in made(double_row(**limited(0.03)), "displacement")}
    assert members == {"double_row.front", "double_row.back"}


def test_with_no_limit_only_a_twentieth_of_the_depth_fails():
    assert skipped(flexible(4e5), "displacement") == "verdict.skip.no_displacement_limit"
    check = last(flexible(2e4), "displacement")
    assert (check.limit, check.verdict, check.basis) == (approx(6 / 20), "fail", "further")
    assert check.reason.key == "staged.huge.reason"


def test_an_override_of_the_movement_has_checks_to_act_on_both_ways():
    overrides = [
        {"check": "heave", "limit": 2, "reason": "local code"},
        {"check": "displacement", "limit": 0.2, "reason": "local code"},
    ]
    checks = made(one_support(override=overrides), "displacement")
    assert {check.title.key for check in checks} == {"check.displacement.title", AWAY.key}
    assert all(check.passed and check.limit == 0.2 for check in checks)


def test_movement_away_from_the_pit_is_judged_with_soil_behind_the_wall():
    by_code = -min(stage.profile.displacement.min() for stage in checked(jacked()).analysis.stages)
    in_soil = -min(stage.profile.displacement.min() for stage in checked(jacked(**YIELDS)).analysis.stages)
    assert 0.001 < in_soil < by_code
    for limit, verdict in ((0.9 * in_soil, "fail"), ((in_soil + by_code) / 2, "pass")):
        check = last(jacked(**limited(float(limit))), "displacement", title=AWAY)
        assert (check.value, check.verdict) == (approx(in_soil, rel=0.01), verdict)
    assert not made(jacked(**limited(float(1.1 * by_code))), "displacement", title=AWAY)


def test_a_wall_that_moves_more_backward_than_forward_is_warned_of():
    assert warned(jacked(), "check.displacement.backward")
    assert not warned(cantilever(), "check.displacement.backward")
    assert not warned(one_support(support=[strut(preload=100)]), "check.displacement.backward")


def test_a_limit_on_a_wall_with_no_analysis_is_not_made():
    check = last(gravity(pit={"depth": 5, "displacement_limit": 0.03}), "displacement")
    assert (check.verdict, check.relation, check.limit) == ("not_made", "<=", 0.03)


def test_a_collapse_gives_the_ratio_of_its_moments():
    data = cantilever(6, 10, **YIELDS)
    check = last(data, "collapse")
    assert (check.value, check.limit) == (approx(worked(check)["M_R"] / worked(check)["M_S"]), 1)
    assert check.value < 0.9
    assert skipped(data, "experience") == "verdict.skip.collapsed"


def test_a_collapse_on_the_very_limit_fails():
    result = checked(cantilever())
    tie = Collapse(1, Text("check.fallen.reason"), SimpleNamespace(pivot=9, resisting=5, driving=5, factor=1))
    case = case_of(result.section, replace(result.analysis, collapse=tie))
    assert next(equilibrium.checks(case)).verdict == "fail"


def test_a_wall_that_moves_a_fifth_of_the_depth_has_fallen():
    check = last(flexible(1e3), "collapse")
    assert (check.limit, check.verdict) == (approx(6 / 5), "fail")
    assert skipped(flexible(4e5), "collapse") == "verdict.skip.stands"


def test_m_is_said_to_be_fixed_or_found():
    assert skipped(one_support(), "m_iteration") == "verdict.skip.m_fixed"
    assert skipped(one_support(analysis={"iterate_m": True}), "m_iteration") == "verdict.skip.m_found"


def test_m_that_runs_away_fails_at_the_starting_movement():
    soft = [{"name": "clay", "thickness": 40, "gamma": 19, "c": 10, "phi": 8}]
    data = cantilever(5, 11, soil=soft, analysis={"iterate_m": True})
    check = last(data, "m_iteration")
    at_bottom = checked(data).analysis.stages[-1].displacement_at(5)
    assert (check.value, check.limit, check.verdict) == (approx(1000 * at_bottom), approx(10), "fail")
