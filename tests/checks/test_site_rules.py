"""Table 3.3.2, 3.1.14 and the weight of neighbours."""

import pytest
from families import cantilever, checked, clay, gravity, last, made, mucky, nailed, open_slope, sand, warned
from pytest import approx

import jikeng
from jikeng.section.validate import section_from

WET = {"water": {"outside": 1}}
HOUSE = {"name": "house", "distance": 2, "width": 12}


def skipped(data, id):
    return [each.reason.key for each in checked(data).not_applied if each.id == id]


@pytest.mark.parametrize("grade", [1, 2, 3])
@pytest.mark.parametrize(("family", "severest"), [(gravity, 2), (nailed, 2), (open_slope, 3)])
def test_a_type_is_allowed_only_at_its_grades(family, severest, grade):
    check = last(family(grade=grade), "wall_type")
    assert (check.clause, check.advisory, check.passed) == ("3.3.2", False, grade >= severest)


def test_an_embedded_wall_suits_every_grade():
    assert skipped(cantilever(grade=1), "wall_type") == ["verdict.skip.every_grade"]


@pytest.mark.parametrize(
    ("layer", "verdicts"),
    [
        (sand(), ["pass"]),
        (clay(), ["pass"]),
        (sand(water="combined"), ["fail"]),
        (clay(name="卵石"), ["fail"]),
        (clay(name="砂质粉土"), ["fail"]),
        (clay(kind="sand"), ["fail"]),
        (clay(name="黏质粉土"), ["pass"]),
        (clay(name="粉土"), ["advice", "pass"]),
        (sand(name="layer 2", water="combined"), ["advice", "pass"]),
        (sand(water="combined", kind="clay"), ["pass"]),
    ],
)
def test_wet_sand_takes_water_and_soil_apart(layer, verdicts):
    assert [check.verdict for check in made(cantilever(soil=[layer], **WET), "water_pressure")] == verdicts


def test_only_layers_that_are_wet_and_beside_the_wall_are_judged():
    combined = sand(4, water="combined")
    assert last(cantilever(soil=[combined, clay()], water={"outside": 4}), "water_pressure").passed
    assert not last(cantilever(soil=[combined, clay()], water={"outside": 3.9}), "water_pressure").passed
    assert last(cantilever(soil=[clay(14), combined], **WET), "water_pressure").passed
    assert skipped(cantilever(soil=[combined, clay()]), "water_pressure") == ["verdict.skip.dry_wall"]
    layers = [clay(8), combined, clay()]
    for top, bottom, passed in ((8, 12, False), (12, 13, True), (7, 8, True)):
        aquifer = [{"top": top, "bottom": bottom, "level": 6}]
        assert last(cantilever(soil=layers, aquifer=aquifer), "water_pressure").passed == passed


def test_silt_is_checked_for_piping_however_it_presses_on_the_wall():
    data = cantilever(9, 12.5, soil=[clay(name="黏质粉土", gamma=18.8)], water={"outside": 1, "below_dig": 1})
    assert last(data, "piping").value == approx((2 * 3.5 + 0.8 * 8) * 8.8 / 90)


def test_a_building_with_no_weight_is_not_made():
    data = cantilever(neighbour=[HOUSE])
    assert last(data, "neighbour_load").verdict == "not_made" and not checked(data).passed


def test_its_weight_acts_as_a_strip_load():
    weighed = cantilever(neighbour=[HOUSE | {"q": 90, "depth": 1.5}])
    strip = {"type": "strip", "q": 90, "distance": 2, "width": 12, "depth": 1.5}
    loaded = cantilever(load=[strip], neighbour=[HOUSE])
    for id in ("embedment", "overall", "near_load"):
        assert [c.value for c in made(weighed, id)] == approx([c.value for c in made(loaded, id)])
    assert last(weighed, "embedment").value < last(cantilever(), "embedment").value
    assert last(weighed, "neighbour_load").passed and last(loaded, "neighbour_load").passed
    assert not warned(weighed, "verdict.neighbour.twice")
    assert warned(weighed | {"load": [strip]}, "verdict.neighbour.twice")


@pytest.mark.parametrize(
    ("strips", "passed"),
    [
        ([(8, 20, 50)], True),
        ([(8.1, 20, 50)], False),
        ([(0, 7.9, 50)], False),
        ([(2, 3, 50), (9, 3, 50)], True),
        ([(2, 4, 50), (2, 4, 50)], False),
        ([(2, 12, 14.9)], False),
        ([(2, 12, 15)], True),
    ],
)
def test_a_load_stands_for_it_only_under_half_its_width(strips, passed):
    loads = [{"type": "strip", "distance": a, "width": b, "q": q} for a, b, q in strips]
    assert last(cantilever(load=loads, neighbour=[HOUSE]), "neighbour_load").passed == passed


def test_no_weight_is_an_answer_and_a_pipe_needs_none():
    assert last(cantilever(neighbour=[HOUSE | {"q": 0}]), "neighbour_load").passed
    assert skipped(cantilever(neighbour=[HOUSE | {"width": 0}]), "neighbour_load") == ["verdict.skip.pipe"]
    assert warned(cantilever(neighbour=[HOUSE | {"width": 0}]), "verdict.neighbour.pipe")
    assert not warned(cantilever(neighbour=[HOUSE | {"width": 0, "q": 0}]), "verdict.neighbour.pipe")
    with pytest.raises(jikeng.InputError, match="width"):
        section_from(cantilever(neighbour=[HOUSE | {"width": 0, "q": 20}]))


def test_a_wall_with_no_deflection_still_carries_a_neighbour():
    beside = gravity(neighbour=[HOUSE | {"q": 60}])
    assert last(beside, "sliding").value < last(gravity(), "sliding").value


@pytest.mark.parametrize(
    ("layer", "stated", "key"),
    [
        (mucky(), {"kind": "clay"}, "not_soft"),
        (mucky(), {"soft": False}, "not_soft"),
        (sand(), {"permeable": False}, "not_permeable"),
        (sand(), {"pore_pressure": False}, "no_pore_pressure"),
    ],
)
def test_a_statement_that_switches_a_check_off_is_warned_of(layer, stated, key):
    assert warned(cantilever(soil=[layer | stated], **WET), f"verdict.kind.{key}")
    assert not warned(cantilever(soil=[layer], **WET), f"verdict.kind.{key}")


@pytest.mark.parametrize(
    "layer", [{"name": "粉砂夹淤泥"}, {"name": "细砂含黏性土"}, {"name": "吹填砂", "kind": "fill"}]
)
def test_a_lesser_part_or_a_fill_does_not_hide_sand(layer):
    data = cantilever(soil=[sand(water="combined", **layer)], **WET)
    assert last(data, "water_pressure").verdict == "fail"
    assert last(data, "piping").made


def test_fill_is_still_judged_by_its_figures():
    sandy, muddy = (
        section_from(cantilever(soil=[layer(name="素填土", kind="fill")])).soil[0] for layer in (sand, mucky)
    )
    assert sandy.is_permeable and muddy.is_soft
    assert sandy.judged_kind == muddy.judged_kind == "fill"


@pytest.mark.parametrize(("top", "verdicts"), [(3, []), (3.01, ["fail"])])
def test_a_low_wall_under_a_face_does_not_excuse_its_type(top, verdicts):
    wall = {"type": "generic", "ei": 4e5, "top": top, "toe": 8}
    data = open_slope(grade=2, wall=wall, slope=[{"height": top, "width": 4}])
    assert [check.verdict for check in made(data, "wall_type")] == verdicts
