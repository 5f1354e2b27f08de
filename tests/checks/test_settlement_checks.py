"""Settlement against its limits (3.1.8), in the worst stage. The trough is that of Hsieh and Ou (1998)."""

from accounted import left_out, noted, skipped
from families import checked, clay, last, mucky, one_support, slope_above_piles, warned
from pytest import approx

SETTINGS = {"shape": "trough", "ratio": 1, "limit": 0.05}
# From a third of the depth to twice the depth, across the trough's lowest point.
HOUSE = {"name": "house", "distance": 2, "width": 10, "q": 0}
LIMITS = {"settlement_limit": 0.05, "tilt_limit": 0.002}


def test_the_ground_and_a_house_in_the_deepest_stage():
    data = one_support(settlement=SETTINGS, neighbour=[HOUSE | LIMITS])
    peak = max(stage.profile.displacement.max() for stage in checked(data).analysis.stages)
    ground = last(data, "settlement")
    assert (ground.stage, ground.value) == (3, approx(peak))
    shares = {0: 0.5, 3: 1, 6: 0.7, 9: 0.4, 12: 0.1, 18: 0.05, 24: 0}
    assert dict(ground.tables[0].rows) == approx({x: 1000 * peak * share for x, share in shares.items()})
    assert last(data, "neighbour_settlement").value == approx(peak)
    assert last(data, "neighbour_tilt").value == approx(peak * (5 / 6 - 0.1) / 10)
    assert {last(data, id).relation for id in ("settlement", "neighbour_settlement", "neighbour_tilt")} == {
        "<="
    }
    chord = 5 / 6 + (0.1 - 5 / 6) / 10
    assert warned(data, "settlement.sags")[0]["sag"] == approx(1000 * peak * (1 - chord))


def test_a_neighbour_with_no_limits_is_accounted_for():
    data = one_support(settlement=SETTINGS, neighbour=[HOUSE | {"distance": 4}])
    assert skipped(data, "neighbour_settlement") == "verdict.skip.no_neighbour_limit"
    assert skipped(data, "neighbour_tilt") == "verdict.skip.no_neighbour_limit"
    assert not warned(data, "settlement.sags")
    assert left_out(one_support(neighbour=[HOUSE | LIMITS]), "settlement.tilt_title") == []


def test_what_is_said_of_the_method():
    soft = {"soil": [clay(3), mucky(1), clay()]}
    assert noted(one_support(), "settlement") == set()
    assert noted(one_support(settlement=SETTINGS, **soft), "settlement") == {"method"}
    assert noted(one_support(settlement={"limit": 0.05}, **soft), "settlement") == {"method", "soft"}
    assert noted(slope_above_piles(settlement=SETTINGS), "settlement") == {"method", "slope"}


def test_a_building_with_no_weight_is_told_what_to_give():
    check = last(one_support(neighbour=[{"name": "house", "distance": 2, "width": 10}]), "neighbour_load")
    assert (check.member, check.is_rule, check.reason.key) == ("house", True, "verdict.neighbour.weightless")
