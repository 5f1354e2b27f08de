"""The hand methods in hard and in generated ground."""

import copy

import numpy as np
import pytest
from hand import noted, pit, reason, solved, summed
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from sections import section_data, soil, spring

from jikeng.classical.methods import METHODS, solve
from jikeng.classical.records import Solution
from jikeng.ground.pressures import pressures
from jikeng.section.sequence import deepest_state
from jikeng.section.validate import section_from

CANTILEVER = ["static_balance", "blum", "limit_equilibrium"]
SUPPORTED = ["free_earth", "equivalent_beam", "improved_fixed_earth"]
BALANCES = [*((name, []) for name in CANTILEVER), *((name, [spring()]) for name in SUPPORTED)]


def mud(thickness=40):
    return soil("mud", thickness, 17, 8, 0, m=800)


@pytest.mark.parametrize(("method", "support"), BALANCES)
@pytest.mark.parametrize(
    ("layers", "why"),
    [
        ([mud()], "never_overtakes"),
        ([soil(c=80, phi=20)], "stands"),
        ([soil(thickness=6.5)], "short_of_zero"),
        ([soil(thickness=7.2)], "short_profile"),
        ([soil(thickness=7.2), mud()], "weak_below"),
    ],
)
def test_ground_with_no_solution_says_why(method, support, layers, why):
    assert reason(pit(soil=layers, support=support), method) == why


def test_the_other_methods_say_why_too():
    assert reason(pit(soil=[soil(c=5, phi=8)]), "trial") == "with_fraction"
    for method in ("trial", "jgj99"):
        assert reason(pit(soil=[soil(c=80, phi=20)]), method) == "stands"
    assert reason(pit(soil=[mud()], support=[spring()]), "deformation_beam") == "no_length"
    assert reason(pit(soil=[soil(thickness=10)], support=[spring()]), "simplified_m") == "length_past_profile"
    assert (
        reason(pit(support=[{"name": "A", "type": "spring", "depth": 1}]), "simplified_m") == "no_stiffness"
    )
    assert reason(pit(6, 14, soil=[soil(c=0, phi=3)], support=[spring()]), "simplified_m") == "no_modulus"
    crust = [soil(thickness=6), soil("crust", 1.45, 19, 300, 0), soil("clay", 60, 18, 5, 3)]
    assert reason(pit(soil=crust), "static_balance") == "no_reversal"
    two = [spring("A", 1), spring("B", 3)]
    assert reason(pit(soil=[soil(thickness=12, c=8, phi=8)], support=two), "jgj99") == "slips"
    stages = [{"dig": 3.5}, {"install": ["A", "B"]}, {"dig": 6}]
    assert reason(pit(support=two, stage=stages), "equivalent_beam") == "together"


def test_the_1999_rule_solves_mud_where_no_other_balance_can():
    assert solved(pit(soil=[mud(80)]), "jgj99").embedment > 6


@pytest.mark.parametrize("method", [*SUPPORTED, "jgj99"])
def test_a_support_below_the_resultant_is_not_given_a_deeper_root(method):
    # The mud swings the moment about the support positive again, and the gravel brings it back to 0.
    layers = [soil(thickness=7.5), mud(6), soil("gravel", 40, 21, 0, 40)]
    assert reason(pit(soil=layers, support=[spring(depth=5.3)]), method) == "low_support"


def test_of_several_roots_the_first_is_taken():
    layers = [soil(thickness=12), mud(40), soil("gravel", 60, 21, 0, 40)]
    blum = solved(pit(soil=layers), "blum")
    assert blum.theoretical_embedment == approx(solved(pit(), "blum").theoretical_embedment)
    assert noted(blum)["weak_toe"].kind == "warning"


def test_the_hinge_passes_under_a_thin_crust_but_not_to_a_lens_near_the_toe():
    crust = [soil(thickness=6), soil("crust", 0.2, 19, 40, 20), mud(3), soil()]
    beam = solved(pit(soil=crust, support=[spring()]), "equivalent_beam")
    assert beam.details["zero_point"] == approx(9.2)
    assert noted(beam)["several_zeros"].text.blanks["zeros"] == [6, 9.2]
    lens = [soil(thickness=9), mud(0.2), soil()]
    beam = solved(pit(soil=lens, support=[spring()]), "equivalent_beam")
    assert beam.details["zero_point"] == approx(6.75) and noted(beam)["several_zeros"].kind == "warning"


@pytest.mark.parametrize("above", [0.02, 0.2])
def test_rock_at_the_toe_lends_no_strength_to_the_sand_over_it(above):
    in_sand = solved(pit(), "static_balance").theoretical_embedment
    top = 6 + in_sand - above
    on_rock = solved(pit(soil=[soil(thickness=top), soil("rock", 9, 24, 2000, 45)]), "static_balance")
    assert top - 6 <= on_rock.theoretical_embedment < in_sand
    depth, pressure, shear, moment, _ = on_rock.curves
    sand = (depth > 6) & (depth < top - 1e-6)
    assert all(pressure[sand] <= 19 * (3 * depth[sand] - (depth[sand] - 6) / 3) + 1e-6)
    assert (shear[-1], moment[-1]) == approx((0, 0), abs=1e-4)
    assert "reversal_limited" in noted(on_rock)


def test_results_too_slight_or_too_deep_are_warned_of():
    assert noted(solved(pit(soil=[soil(c=30, phi=30)]), "blum"))["slight"].kind == "warning"
    assert noted(solved(pit(soil=[soil(thickness=12)]), "blum"))["past_profile"].kind == "warning"


def test_a_support_that_the_upper_ground_does_not_load_carries_nothing():
    layers = [soil("stiff", 7, 19, 60, 20), soil()]
    beam = solved(pit(10, soil=layers, support=[spring("A", 1), spring("B", 4)]), "equivalent_beam")
    assert beam.supports["A"] == 0 < beam.supports["B"]
    assert noted(beam)["idle"].kind == "warning"


@st.composite
def walls(draw):
    data = draw(section_data())
    data["classical"] = {"passive_factor": draw(st.sampled_from([1, 1, 1.3]))}
    return data


def quick_methods(section):
    """All but the slip-circle search, whose result is only good to its own grid."""
    return [name for name in METHODS if name != "jgj99" or len(section.support) < 2]


@settings(max_examples=80)
@given(walls())
def test_each_method_meets_its_own_conditions(data):
    section = section_from(data)
    state, share = deepest_state(section), 1 / section.classical.passive_factor
    ground = pressures(section.but(code="JGJ120-2012"), state)
    net = ground.active - ground.passive * share - ground.front.water * (1 - share)
    for method in quick_methods(section):
        found = solve(section, method)
        if not isinstance(found, Solution):
            continue
        toe, details = state.dig + found.theoretical_embedment, found.details
        held = [(section.support_named(name).depth, force) for name, force in found.supports.items()]

        def left(load, bottom, held=held):
            force, moment = summed(load, 0, bottom, about=bottom)
            return force - sum(f for _, f in held), -moment - sum(f * (bottom - z) for z, f in held)

        nothing = approx(0, abs=1e-6 * (1 + found.max_moment))
        force, moment = left(net, toe)
        if method in ("blum", "limit_equilibrium", "free_earth", "equivalent_beam"):
            assert moment == nothing
        if method in ("free_earth", "improved_fixed_earth"):
            assert force == nothing
        if method in ("equivalent_beam", "improved_fixed_earth"):
            zero = details["zero_point"]
            assert left(net, zero)[1] == nothing and net.below(zero) < 1e-6
        if method == "blum":
            assert all(left(net, z)[1] > 0 for z in np.linspace(state.dig, toe, 12)[1:-1])
        if method == "static_balance":
            assert (found.curves.shear[-1], found.curves.moment[-1]) == (nothing, nothing)
        if method == "static_balance" and "reversal_limited" not in noted(found):
            height, added = details["reversal_height"], details["reversal_pressure"]
            assert force + added * height / 2 == nothing and moment + added * height**2 / 6 == nothing
            assert found.curves.pressure[-1] <= ground.behind.passive.above(toe) + 1e-6
        if method == "trial":
            pivot, front, back = details["pivot"], ground.front, ground.behind
            above = ground.active - (front.passive + front.water) * 0.5
            below = (back.passive + back.water) * 0.5 - front.active
            assert left(above.between(0, pivot) + below.between(pivot, toe), toe) == (nothing, nothing)
        if method == "jgj99":
            old = pressures(section.but(code="JGJ120-99"), state)
            assert left(old.active * 1.2 - old.passive, toe)[1] == nothing
        if method in ("deformation_beam", "simplified_m"):
            free_toe = approx(0, abs=1e-4 * (1 + found.max_moment))
            assert (found.curves.shear[-1], found.curves.moment[-1]) == (free_toe, free_toe)
        assert np.abs(found.curves.moment).max() <= found.max_moment * (1 + 1e-9)


@given(walls(), st.booleans(), st.floats(0.02, 0.98), st.integers(0, 4))
def test_splitting_a_layer_changes_nothing(data, equivalent, share, index):
    data["classical"]["equivalent_phi"] = equivalent
    split = copy.deepcopy(data)
    layer = split["soil"][index := index % len(split["soil"])]
    upper = round(share * min(layer["thickness"], 15), 4)
    split["soil"][index : index + 1] = [layer | {"thickness": t} for t in (upper, layer["thickness"] - upper)]
    whole, split = section_from(data), section_from(split)
    for method in quick_methods(whole):
        one, two = solve(whole, method), solve(split, method)
        if not isinstance(one, Solution):
            assert one.reason.key == two.reason.key
            continue
        # The beam's mesh has a node on every boundary.
        rel = 2e-3 if method == "deformation_beam" else 1e-6
        assert (one.embedment, one.max_moment) == approx((two.embedment, two.max_moment), rel=rel)
        assert one.supports == approx(two.supports, rel=rel, abs=rel * one.max_shear)


@given(walls(), st.booleans())
def test_every_line_of_working_gives_its_result(data, equivalent):
    data["classical"]["equivalent_phi"] = equivalent
    section = section_from(data)
    for method in quick_methods(section):
        found = solve(section, method)
        if not isinstance(found, Solution):
            assert found.reason.say("en") != found.reason.say("zh")
            continue
        steps = [step for part in found.parts for step in part.steps]
        assert all(step.label.say("zh") for step in steps) and all(n.text.say("zh") for n in found.notes)
        assert max(step.result for step in steps if step.symbol == "M_max") == approx(found.max_moment)
