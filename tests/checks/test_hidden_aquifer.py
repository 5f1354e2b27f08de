"""Sand under a thin floor, however the file describes the two. Kh = D·γ/(hw·γw) of C.0.1, by hand."""

import pytest
from families import clay, last, made, sand, several_supports
from pytest import approx

# 1 m of floor is left over the sand, whose head stands 8 m above its roof.
KH = 19 * 1 / (8 * 10)


def pit(floor=None, under=None, **tables):
    soils = [clay(9) | (floor or {}), sand(20) | (under or {}), sand(name="gravel")]
    return several_supports(soil=soils, water={"outside": 1}, **tables)


def undeclared(data):
    return made(data, "uplift", made=False)[-1]


@pytest.mark.parametrize(
    "floor",
    [
        {},
        {"water": "separate"},
        {"water": "separate", "kind": "fill", "name": "素填土"},
        {"water": "separate", "name": "泥岩", "c": 60},
        {"water": "separate", "name": "④"},
        {"water": "separate", "name": "黏质粉土", "c": 30},
        {"water": "separate", "name": "黏质粉土", "c": 12, "phi": 25},
    ],
)
def test_a_cohesive_floor_is_lifted_however_it_presses_on_the_wall(floor):
    check = undeclared(pit(floor))
    assert not check.advisory and check.reason.blanks["factor"] == approx(KH)


@pytest.mark.parametrize("name", ["中砂夹淤泥", "淤泥质粉砂", "细砂含黏性土", "⑤"])
def test_sand_stays_sand_under_any_name(name):
    assert not undeclared(pit(under={"name": name, "water": "combined"})).advisory


def test_figures_that_the_name_denies_only_advise():
    assert undeclared(pit(under={"name": "粉质黏土", "water": "combined"})).advisory


@pytest.mark.parametrize(
    ("floor", "under"), [({"permeable": True, "kind": "sand"}, {}), ({}, {"permeable": False})]
)
def test_a_stated_permeability_settles_it(floor, under):
    assert not [check for check in made(pit(floor, under), "uplift") if check.member == "sand"]


def test_a_silt_floor_stated_to_leak_keeps_its_figure_as_advice():
    floor = {"permeable": True, "kind": "silt"}
    found = [check for check in made(pit(floor, {}), "uplift") if check.member == "sand"]
    assert found and all(check.advisory for check in found)


@pytest.mark.parametrize(("top", "stands_for_it"), [(8.9, True), (9, True), (9.1, False), (28.9, False)])
def test_an_aquifer_stands_for_a_layer_only_from_its_roof(top, stands_for_it):
    data = pit(aquifer=[{"top": top, "bottom": 40, "level": 1}])
    assert bool(made(data, "uplift", made=False)) != stands_for_it
    if top == 9:
        assert last(data, "uplift").value == approx(KH)


def test_a_head_that_is_listed_lower_in_the_layer_reaches_its_roof():
    data = pit(aquifer=[{"top": 25, "bottom": 40, "level": -2}]) | {"water": {"outside": 30}}
    assert undeclared(data).reason.blanks["factor"] == approx(19 / (11 * 10))


def test_sandy_silt_over_sand_advises():
    assert undeclared(pit({"water": "separate", "name": "砂质粉土", "c": 5, "phi": 28})).advisory


@pytest.mark.parametrize("soil", [{}, {"name": "layer"}, {"name": "黏质粉土", "c": 12, "phi": 25}])
def test_a_stratum_that_is_split_in_two_is_no_aquifer(soil):
    soils = [clay(9, water="separate", **soil), clay(water="separate", **soil)]
    assert not made(several_supports(soil=soils, water={"outside": 1}), "uplift")


def test_another_clay_is_no_aquifer():
    soils = [clay(9), clay(water="separate", c=40)]
    assert not made(several_supports(soil=soils, water={"outside": 1}), "uplift")


@pytest.mark.parametrize("name", ["承压含水层", "粉砂与粉质黏土互层", "粉质黏土夹粉砂"])
def test_separate_water_in_a_layer_that_may_hold_sand_is_an_aquifer(name):
    assert not undeclared(pit(under={"name": name, "c": 17, "phi": 26})).advisory


@pytest.mark.parametrize(("roof", "advisory"), [(8.001, True), (8.49, True), (8.5, False)])
def test_a_layer_that_the_pumping_reaches_only_advises(roof, advisory):
    data = pit({"thickness": roof})
    assert undeclared(data).advisory == advisory and last(data, "piping").made
