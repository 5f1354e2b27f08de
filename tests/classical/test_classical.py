"""The hand methods against closed forms, the code's own check and the beam solver."""

import math

import numpy as np
import pytest
from hand import noted, pit, reason, solved, summed
from pytest import approx
from scipy.optimize import brentq
from sections import found, soil, spring

import jikeng
from jikeng.beam.elements import TO_GAUSS, Beam
from jikeng.beam.mesh import build_mesh
from jikeng.beam.props import Prop, solve_propped
from jikeng.beam.statics import shear_and_moment
from jikeng.classical import trial
from jikeng.classical.lateral_pile import LateralPile
from jikeng.classical.site import Site
from jikeng.ground.diagram import Diagram, Piece, on_cells
from jikeng.section.sequence import deepest_state
from jikeng.stability.slips import wall_slip

SANDS = [(4, 17, 22), (6, 18.5, 32), (11, 20, 40)]
WET = {
    "soil": [soil("clay", 3, 18, 12, 14, water="combined"), soil(c=4, phi=28, water="separate")],
    "water": {"outside": 4.5},
    "load": [{"type": "uniform", "q": 20}],
}


def rankine(phi):
    ka = math.tan(math.radians(45 - phi / 2)) ** 2
    return ka, 1 / ka


@pytest.mark.parametrize(("h", "gamma", "phi"), SANDS)
def test_cantilevers_in_sand_meet_the_closed_forms(h, gamma, phi):
    """Wang and Zheng's equations for static balance, and the cubic of moments about the toe."""
    section, (ka, kp) = pit(h, soil=[soil(thickness=80, gamma=gamma, phi=phi)]), rankine(phi)
    balance = solved(section, "static_balance")
    t = balance.theoretical_embedment
    b = (kp * t**2 - ka * (h + t) ** 2) / ((kp - ka) * (h + 2 * t))
    assert balance.details["reversal_height"] == approx(b)
    assert ka * (h + t) ** 3 + b**2 * (kp - ka) * (h + 2 * t) == approx(kp * t**3)

    t, u, zero_shear = h / ((kp / ka) ** (1 / 3) - 1), h * ka / (kp - ka), h / (math.sqrt(kp / ka) - 1)
    blum = solved(section, "blum")
    assert (blum.theoretical_embedment, blum.embedment) == approx((t, u + 1.2 * (t - u)))
    assert blum.max_moment == approx(gamma * (ka * (h + zero_shear) ** 3 - kp * zero_shear**3) / 6)
    assert blum.details["moment_depth"] == approx(h + zero_shear)


@pytest.mark.parametrize(("h", "gamma", "phi"), SANDS)
def test_supported_walls_in_sand_meet_yaos_closed_forms(h, gamma, phi):
    a, (ka, kp) = 0.2 * h, rankine(phi)
    section = pit(h, soil=[soil(gamma=gamma, phi=phi)], support=[spring(depth=a)])
    u = h * ka / (kp - ka)
    force = gamma * (ka * (h + u) ** 3 - kp * u**3) / (6 * (h + u - a))
    shear = gamma * (ka * (h + u) ** 2 - kp * u**2) / 2 - force
    short = math.sqrt(2 * shear / (gamma * (kp - ka)))
    improved, beam = solved(section, "improved_fixed_earth"), solved(section, "equivalent_beam")
    assert improved.supports == beam.supports == approx({"S": force})
    assert improved.embedment == approx(1.2 * (u + short))
    assert beam.embedment == approx(u + 1.2 * math.sqrt(3) * short)
    assert improved.curves.moment[-1] == approx(2 / 3 * shear * short)

    def about_support(t):
        return ka * (h + t) ** 2 * (2 * (h + t) / 3 - a) - kp * t**2 * (h + 2 * t / 3 - a)

    t, free = brentq(about_support, u, 2 * h), solved(section, "free_earth")
    force = gamma * (ka * (h + t) ** 2 - kp * t**2) / 2
    assert (free.theoretical_embedment, free.supports["S"]) == approx((t, force))
    assert free.max_moment == approx(force * (2 / 3 * math.sqrt(2 * force / (gamma * ka)) - a))


def test_several_supports_go_stage_by_stage():
    """Yao's formula for T at each dig, less the moment of the supports already found."""
    section = pit(12, support=[spring("A", 2), spring("B", 5.5), spring("C", 9)])
    forces = {}
    for level, dig in ((2, 6), (5.5, 9.5), (9, 12)):
        zero = dig * 9 / 8
        moment = 19 * (zero**3 / 3 - 3 * (zero - dig) ** 3) / 6
        forces[level] = (moment - sum(f * (zero - z) for z, f in forces.items())) / (zero - level)
    for method in ("equivalent_beam", "improved_fixed_earth"):
        assert list(solved(section, method).supports.values()) == approx(list(forces.values()))


def test_an_earlier_dig_can_govern_the_moment():
    stages = [{"install": "A"}, {"dig": 7.5}, {"install": "B"}, {"dig": 8}]
    both = solved(pit(8, support=[spring("A", 0), spring("B", 2)], stage=stages), "equivalent_beam")
    alone = solved(pit(7.5, support=[spring("A", 0)]), "equivalent_beam")
    assert both.supports["A"] == approx(alone.supports["A"])
    assert both.max_moment >= alone.max_moment
    # A slab is cast, and the strut over it comes out before the last dig.
    stages = [*stages[:3], {"remove": "A"}, stages[3]]
    swapped = solved(pit(8, support=[spring("A", 0), spring("B", 3)], stage=stages), "equivalent_beam")
    assert swapped.supports == approx({"A": alone.supports["A"], "B": 380 / 3})
    assert swapped.max_moment == approx(alone.max_moment) and swapped.max_moment > 1.2 * 154.1


def test_supports_at_one_depth_share_by_stiffness():
    whole = solved(pit(support=[spring()]), "free_earth").supports["S"]
    shared = solved(pit(support=[spring("A", 1, 1e4), spring("B", 1, 3e4)]), "free_earth").supports
    assert shared == approx({"A": whole / 4, "B": 3 * whole / 4})


@pytest.mark.parametrize("fraction", [0.5, 1 / 3])
def test_no_shorter_trial_passes(fraction):
    section = pit(classical={"trial_fraction": fraction}, soil=[soil(thickness=60, gamma=18.5, phi=32)])
    best, site = solved(section, "trial"), Site(section)
    assert (best.details["front_fraction"], best.details["back_fraction"]) == approx((fraction, fraction))
    toe = best.toe - 0.02
    assert all(max(trial.fractions(site, z, toe)[:2]) > fraction for z in np.linspace(6.2, toe - 0.01, 150))
    # The paper's own trial passes at a half, so the shortest pile is no longer, and within its ranges.
    assert (best.embedment < 9.36) == ("trial_range" not in noted(best)) == (fraction == 0.5)


@pytest.mark.parametrize("grade", [1, 2, 3])
@pytest.mark.parametrize("support", [[], [spring()]])
@pytest.mark.parametrize("ground", [{}, WET])
def test_the_1999_length_puts_that_codes_check_on_its_limit(grade, support, ground):
    tables = {"grade": grade, "support": support, "classical": {"passive_factor": 1.5}, **ground}
    length = solved(pit(**tables), "jgj99")
    result = jikeng.check(pit(toe=length.toe, code="JGJ120-99", **tables))
    check = found(result, "embedment")[-1]
    assert check.passed and check.value == approx(check.limit, rel=1e-9)
    assert check.limit == approx(1.2 * {1: 1.1, 2: 1.0, 3: 0.9}[grade])


def test_the_1999_rule_keeps_its_least_lengths():
    stiff = solved(pit(soil=[soil(c=25, phi=25)]), "jgj99")
    assert stiff.theoretical_embedment < stiff.embedment == approx(0.3 * 6)
    gravel = [soil(phi=45, gamma=22, water="separate")]
    wet = solved(pit(soil=gravel, water={"outside": 0}, support=[spring(depth=2)]), "jgj99")
    assert wet.theoretical_embedment < wet.embedment == approx(1.2 * 6)


def test_the_1999_rule_for_several_supports_is_a_slip_circle():
    ground = {"soil": [soil(c=10, phi=18)]}
    length = solved(pit(10, support=[spring("A", 2), spring("B", 6)], **ground), "jgj99")
    bare, toe = pit(10, **ground), 10 + length.theoretical_embedment
    at, above = (wall_slip(bare, deepest_state(bare), [(0, z)]).factor for z in (toe, toe - 0.05))
    assert above < 1.3 <= at
    assert length.embedment == approx(1.1 * length.theoretical_embedment)


@pytest.mark.parametrize(
    ("method", "support", "below_zero"),
    [
        ("static_balance", [], False),
        ("blum", [], True),
        ("limit_equilibrium", [], False),
        ("free_earth", [spring()], False),
        ("equivalent_beam", [spring()], True),
        ("improved_fixed_earth", [spring()], False),
    ],
)
def test_each_factor_acts(method, support, below_zero):
    longer = solved(pit(support=support, classical={f"{method}_factor": 1.45}), method)
    u = 6 / 8 * below_zero
    assert longer.embedment == approx(u + 1.45 * (longer.theoretical_embedment - u))
    assert longer.theoretical_embedment == solved(pit(support=support), method).theoretical_embedment
    # Dividing passive pressure is the same as a smaller Kp, in water too, which is not divided.
    wet = {"support": support, "water": {"outside": 3}}
    divided = solved(pit(soil=[soil(water="separate")], classical={"passive_factor": 1.5}, **wet), method)
    weaker = solved(pit(soil=[soil(water="separate", kp=2)], **wet), method)
    assert (divided.embedment, divided.max_moment) == approx((weaker.embedment, weaker.max_moment))


def test_limit_equilibrium_lengthens_by_grade():
    lengths = [solved(pit(grade=grade), "limit_equilibrium") for grade in (1, 2, 3)]
    assert [each.embedment / each.theoretical_embedment for each in lengths] == approx([1.2, 1.15, 1.1])


@pytest.mark.parametrize("method", ["static_balance", "blum", "limit_equilibrium", "trial", "jgj99"])
def test_the_equivalent_angle_is_a_sand_with_the_same_thrust(method):
    """Wang and Zheng's formula for φD."""
    h, gamma, c, (ka, _) = 6, 18.5, 17, rankine(15)
    ratio = (gamma * h**2 * ka - 4 * c * h * math.sqrt(ka) + 4 * c**2 / gamma) / (gamma * h**2)
    angle = 90 - 2 * math.degrees(math.atan(math.sqrt(ratio)))
    clay = solved(pit(soil=[soil(gamma=gamma, c=c, phi=15)], classical={"equivalent_phi": True}), method)
    sand = solved(pit(soil=[soil(gamma=gamma, phi=angle)]), method)
    assert clay.details["equivalent_phi"] == approx(angle)
    assert (clay.embedment, clay.max_moment) == approx((sand.embedment, sand.max_moment))
    assert noted(clay)["angle"].kind == "warning"


def test_the_equivalent_angle_keeps_layered_thrust_and_lends_mud_no_strength():
    layers = [soil("crust", 2, 19, 30, 18), soil("silt", 4, 18, 12, 20), soil("mud", 90, 17, 6, 9)]
    plain, replaced = (
        solved(pit(soil=layers, classical={"equivalent_phi": on}), "blum") for on in (False, True)
    )
    at_dig = [np.interp(6, each.curves.depth, each.curves.shear) for each in (plain, replaced)]
    assert at_dig[0] == approx(at_dig[1])
    angles = [row[-1] for row in replaced.parts[0].tables[0].rows]
    assert angles[0] == angles[1] > 35 and 9 < angles[2] < 20


def test_the_power_series_gives_the_tabulated_coefficients():
    """The m-method's table for a free toe at αh = 4, as in the Chinese pile codes: 2.441, 1.621, 1.751."""
    assert LateralPile(1, 1, 4).coefficients == approx((2.441, 1.621, 1.751), abs=5e-4)
    # A rigid pile, by statics.
    assert LateralPile(1, 1, 0.2).coefficients == approx((18 / 0.2**2, 24 / 0.2**3, 36 / 0.2**4), rel=1e-4)


@pytest.mark.parametrize(("toe", "ei", "preload"), [(9, 4e5, 0), (14, 4e5, 80), (36, 2e4, 0), (7, 5e6, 0)])
def test_the_simplified_m_method_equals_the_beam_solver_under_the_same_load(toe, ei, preload):
    layers = [{**layer, "m": 5000} for layer in WET["soil"]]
    wall = {"type": "generic", "ei": ei, "toe": toe}
    section = pit(6, toe, **{**WET, "soil": layers}, wall=wall, support=[spring(depth=1.5, preload=preload)])
    by_hand, load = solved(section, "simplified_m"), Site(section).active.between(0, 6)

    beam = Beam(build_mesh(0, toe, [1.5], load.depths, 0.05, 0.02), ei)
    stations = beam.mesh.stations
    pushed, bed = on_cells([load, Diagram([Piece(6, toe, 0, 5000 * (toe - 6))])], stations) @ TO_GAUSS
    prop = Prop(beam.mesh.station_at(1.5), 2e4, 0.0, preload, False)
    unknowns, (force,) = solve_propped(beam, beam.stiffness(bed), beam.forces(pushed), [prop])
    held = -force * (np.arange(len(stations)) == prop.station)
    _, moment = shear_and_moment(beam.lengths, pushed - bed * beam.at_gauss(unknowns), held)

    curves, details = by_hand.curves, by_hand.details
    assert by_hand.supports["S"] / details["beta_support"] == approx(force, rel=1e-3)
    assert by_hand.max_moment / details["beta_moment"] == approx(np.abs(moment).max(), rel=1e-3)
    for ours, theirs in (
        (curves.displacement, beam.displacement(unknowns)[:-1]),
        (curves.moment, moment[:, 0]),
    ):
        assert np.interp(stations[:-1], curves.depth, ours) == approx(theirs, abs=1e-3 * np.abs(theirs).max())


def test_the_beta_factors_stand_beside_the_true_ratios():
    tables = {"load": [{"type": "uniform", "q": 20}], "support": [spring(depth=0)], "soil": [soil(phi=20)]}
    simple = solved(pit(6, 14, **tables), "simplified_m")
    details = simple.details
    assert (details["beta_moment"], details["beta_support"]) == approx((1 + 7.5 / 60 + 0.1, 1 + 8.1 / 60))
    # A support at the top, fixed before any digging, is the full form's single step.
    stages = [{"install": "S"}, {"dig": 6}]
    settings = {"code": "JGJ120-99", "stage": stages, "analysis": {"preload_reference": "before"}}
    full = jikeng.analyse(pit(6, 14, **tables, **settings)).stages[-1]
    plain = simple.max_moment / details["beta_moment"], simple.supports["S"] / details["beta_support"]
    assert details["true_moment_ratio"] * plain[0] == approx(full.max_moment, rel=1e-4)
    assert details["true_support_ratio"] * plain[1] == approx(full.supports["S"].horizontal, rel=1e-4)
    assert noted(simple)["betas"].kind == noted(simple)["betas_short"].kind == "warning"


def test_the_deformation_beam_tends_to_free_earth_as_its_movements_shrink():
    free = solved(pit(8, support=[spring()]), "free_earth")
    toe, wall = 8 + 1.002 * free.theoretical_embedment, {"type": "generic", "ei": 1e8}
    support, small = [spring(stiffness=1000)], {"active_movement": "0.5 mm"}
    beam = solved(pit(8, toe, wall=wall | {"toe": toe}, support=support, classical=small), "deformation_beam")
    assert (beam.supports["S"], beam.max_moment) == approx((free.supports["S"], free.max_moment), rel=0.01)
    assert reason(pit(8, toe - 0.3, support=support), "deformation_beam") == "collapses"


def test_a_wall_that_cannot_move_carries_the_pressure_at_rest():
    supports = [spring(name, depth, 1e9) for name, depth in (("A", 1), ("B", 5))]
    section = pit(6, 8, wall={"type": "generic", "ei": 1e11, "toe": 8}, support=supports)
    beam = solved(section, "deformation_beam")
    at_rest = Diagram([Piece(0, 6, 0, 57), Piece(6, 8, 57, 57)])
    force, moment = summed(at_rest, 0, 8, about=1)
    assert beam.supports == approx({"A": force - moment / 4, "B": moment / 4}, abs=0.05)


def test_the_displacement_methods_borrow_a_length_unless_given_one():
    section = pit(support=[spring()])
    for method in ("deformation_beam", "simplified_m"):
        assert solved(section, method).toe == solved(section, "equivalent_beam").toe
        assert solved(pit(toe=13, support=[spring()]), method).embedment == 7
    assert solved(pit(), "deformation_beam").toe == solved(pit(), "blum").toe
