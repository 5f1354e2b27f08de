"""The double-row frame against OpenSeesPy, its limiting cases and equilibrium."""

import math
import os

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx
from sections import between, found, plain_data, shipped, soil, soils

import jikeng
from jikeng.checks.quantities import quantities, totals
from jikeng.section.sequence import states_of
from jikeng.section.validate import section_from
from jikeng.staged.double_row import analyse_frame
from verification import opensees

PILES = {"toe": 15, "diameter": 0.8, "spacing": 1.4, "concrete": "C30"}
WALL = PILES | {"type": "double_row", "row_spacing": 3, "cap": {"width": 0.8, "height": 0.8}}
LAYERS = [soil("clay", 5, 18, 14, 15, water="combined", es=5000), soil(water="separate", es=2e4)]


def data(wall=None, **tables):
    usual = {"soil": LAYERS, "load": [{"type": "uniform", "q": 20}]}
    return plain_data(7, wall=WALL | (wall or {}), **usual | tables)


def frame(given):
    section = section_from(given)
    return analyse_frame(section, states_of(section), 0.01)


@pytest.mark.skipif(not (opensees.available() or os.environ.get("CI")), reason="OpenSeesPy is not installed")
@pytest.mark.parametrize(
    "given",
    [
        data(water={"outside": 3}),
        data({"toe_stiffness": 5e4}),
        data({"row_spacing": 6, "cap": {"width": 1, "height": 1.2}}),
    ],
    ids=["wet", "soft toes", "rows that part"],
)
def test_against_opensees(given):
    theirs = opensees.in_child("verification.opensees", "double_row", given)
    front, back, (cap,) = frame(given)
    for name, row in (("front", front), ("back", back)):
        assert (row.max_displacement, 1.4 * row.max_moment) == approx(theirs[name], rel=2e-3)
    ours = 1.4 * np.array([cap.axial, cap.shear, abs(cap.front_moment), abs(cap.back_moment)])
    assert ours == approx(theirs["cap"], rel=2e-3, abs=0.1)


def test_with_no_frame_action_and_the_rows_together_it_is_one_row_of_twice_the_stiffness():
    # A pair that is pressed together everywhere: the active load is all on the back row, and Es is huge.
    stiff = [soil(es=1e7, k=5e3)]
    given = data(
        {"row_spacing": 0.9, "toe": 11, "cap": {"width": 0.05, "height": 0.05}, "toe_stiffness": "1 kN/m"},
        soil=stiff,
    )
    front, back, _ = frame(given)
    twice = PILES | {"type": "bored_piles", "toe": 11, "stiffness_factor": 2}
    single = jikeng.analyse(section_from(given | {"wall": twice}))
    assert front.max_displacement == approx(single.max_displacement, rel=0.01)
    assert front.max_moment + back.max_moment == approx(single.max_moment, rel=0.01)


def test_with_a_limp_cap_and_the_rows_far_apart_the_front_row_stands_alone():
    # α = 1, so the front row takes all the active pressure, and the back row only turns on its head.
    given = data({"row_spacing": 20, "cap": {"width": 0.05, "height": 0.05}}, soil=[soil(es="100 kPa")])
    front, back, _ = frame(given)
    single = jikeng.analyse(section_from(given | {"wall": PILES | {"type": "bored_piles"}}))
    assert front.max_moment == approx(single.max_moment, rel=0.01)
    assert back.max_moment < 0.01 * front.max_moment


@settings(max_examples=25)
@given(soils(), between(1.6, 5), between(0, 12))
def test_the_whole_frame_is_in_equilibrium(layers, span, water):
    front, back, (cap,) = frame(data({"row_spacing": span}, soil=layers, water={"outside": water}))
    near, far = front.stages[0], back.stages[0]
    active, depth = near.pressures.active, near.profile.depth
    assert near.reaction == approx(active.force(), rel=1e-5)
    # About the heads, what the soil leaves unbalanced is the couple of the piles' axial forces.
    resisted = np.trapezoid(near.profile.pressure_front * depth, depth)
    assert resisted - active.moment(0) == approx(cap.shear * span, abs=1e-3 * active.moment(0))
    for row in (near, far):
        assert (row.profile.shear[-1], row.profile.moment[-1]) == approx((0, 0), abs=0.05)


def test_overturning_by_hand():
    # Ea·a = 19·15³/18; Ep·a = 57·8³/6. Soil 19·3·15; two piles less the soil of one; the cap less its soil.
    result = jikeng.check(section_from(data(soil=[soil(es=2e4)], load=[])))
    weight = 855 + (31 * math.pi * 0.16 * 15 + 6 * 0.64 * 2.2) / 1.4
    assert found(result, "embedment")[0].value == approx((4864 + 1.9 * weight) / 3562.5)


def test_the_template_passes_with_both_rows_and_the_cap_checked_and_billed():
    result = jikeng.check(shipped("double-row"))
    assert result.passed
    places = {
        tuple(check.details["place"][1:-1]) for check in result.checks if "reinforcement" in check.details
    }
    assert places == {(), ("back_row",), ("cap",)}
    assert totals(quantities(result))["wall_concrete"] == approx(2 * math.pi * 0.16 * 15 / 1.4)


def test_too_few_bars_in_the_back_row_fail():
    bars = {"back_row": {"reinforcement": {"bars": 8, "bar_diameter": 0.016}}}
    failed = [check for check in found(jikeng.check(section_from(data(bars))), "bending") if not check.passed]
    assert [str(check.member) for check in failed] == ["back row"]


def test_each_layer_needs_its_modulus():
    with pytest.raises(jikeng.InputError, match=r"soil\[1\]\.es"):
        jikeng.check(section_from(data(soil=[soil()])))
