"""Where piping (C.0.2) applies, and where its figure is kept as advice. The buoyant weight is 9 kN/m³."""

import pytest
from accounted import noted, skipped
from families import cantilever, clay, last, made, nailed, piles, sand, warned
from pytest import approx


def curtained(soil, cutoff, outside=0, **water):
    return cantilever(soil=soil, water={"outside": outside, "cutoff_toe": cutoff, **water})


def advice(data):
    return [(check.value, check.verdict, check.reason.key) for check in made(data, "piping")]


def test_sand_just_under_a_curtain_in_clay():
    factor = (2 * 1 + 0.8 * 6) * 9 / 65
    near = curtained([clay(8.49), sand()], 7)
    assert advice(near) == [(approx(factor), "advice", "check.piping.just_above")]
    assert skipped(curtained([clay(8.51), sand()], 7), "piping") == "verdict.skip.not_permeable"
    # A figure that passes says nothing new.
    assert skipped(curtained([clay(15), sand()], 14), "piping") == "verdict.skip.not_permeable"


def test_sand_just_under_a_curtain_that_is_keyed_into_clay():
    factor = (2 * 2.1 + 0.8 * 6) * 9 / 65
    near = curtained([sand(6.5), clay(2), sand()], 8.1)
    assert advice(near) == [(approx(factor), "advice", "check.piping.just_above")]
    assert skipped(curtained([sand(6.5), clay()], 8.1), "piping") == "verdict.skip.cut_off"


def test_water_just_under_a_pit_that_is_pumped_far_down():
    short = curtained([sand()], 7, outside=6, below_dig=5)
    assert advice(short) == [(approx(2 * 9 / 50), "advice", "check.piping.just_below")]
    assert skipped(curtained([sand()], 14, outside=6, below_dig=5), "piping") == "verdict.skip.no_flow"


def test_an_aquifer_that_the_dig_does_not_reach_gives_no_head():
    data = curtained([sand(12), clay(4), sand()], 10, outside=2)
    data["aquifer"] = [{"top": 16, "bottom": 30, "level": 0}]
    assert last(data, "piping").value == approx((2 * 4 + 0.8 * 4) * 9 / 45)


def test_layered_ground_is_said_to_be_outside_the_formula():
    assert "layered" in noted(curtained([sand(3), clay(1), sand()], 12), "check.piping")
    assert "layered" not in noted(curtained([sand()], 12), "check.piping")


def test_one_wet_layer_of_sand_runs_out_between_spaced_piles():
    data = cantilever(wall=piles(), soil=[clay(3), sand(1), clay()], water={"outside": 1})
    assert warned(data, "check.piping.gaps")


@pytest.mark.parametrize(("kind", "embedded"), [("cement_soil", 3), ("micropiles", 0)])
def test_only_cement_soil_piles_are_a_cut_off(kind, embedded):
    wall = {"type": "soil_nails", "toe": 7, "piles": {"kind": kind, "diameter": 0.5, "spacing": 0.4}}
    data = nailed(width=0, wall=wall, soil=[sand()], water={"outside": 2})
    assert last(data, "piping").value == approx((2 * embedded + 0.8 * 2) * 9 / 25)
    assert bool(warned(data, "nails.wet_face")) == (kind == "micropiles")


@pytest.mark.parametrize(("width", "said"), [(15.9, True), (16.1, False)])
def test_a_pit_narrower_than_four_times_the_embedment_is_warned_of(width, said):
    data = curtained([sand()], 10) | {"pit": {"depth": 6, "width": width}, "stage": [{"dig": 3}, {"dig": 6}]}
    assert bool(warned(data, "slip.narrow_piping")) == said
