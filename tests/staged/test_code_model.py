"""The elastic support method against closed forms, equilibrium and its own refinement."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx
from sections import plain, section_data, sections, shipped_data, soil, spring

import jikeng
from jikeng.section.validate import section_from


def analysed(data):
    return jikeng.analyse(section_from(data))


def peaks(analysis):
    return [
        (s.max_displacement, s.max_moment, s.max_shear, *(f.horizontal for f in s.supports.values()))
        for s in analysis.stages
    ]


def pushed_pile(ground, toe, ei):
    """100 kN on the head of a pile, with the active and initial pressures cancelling."""
    stages = [{"install": "S"}, {"dig": 0.1}]
    wall = {"type": "generic", "ei": ei, "toe": toe}
    section = plain(0.1, soil=[ground], wall=wall, support=[spring(depth=0, preload=100)], stage=stages)
    return jikeng.analyse(section).stages[0]


def test_a_long_pile_on_a_constant_modulus_matches_hetenyi():
    stage, beta = pushed_pile(soil(k=2e4), 35, 1e5), (2e4 / 4e5) ** 0.25
    assert stage.max_displacement == approx(2 * 100 * beta / 2e4, rel=1e-5)
    assert stage.max_moment == approx(100 / beta * math.exp(-math.pi / 4) * math.sin(math.pi / 4), rel=1e-4)


@pytest.mark.parametrize(
    ("length", "a_f", "moment"), [(2.4, 3.5257, 0.6013), (3.0, 2.7266, 0.7035), (4.0, 2.4406, 0.7678)]
)
def test_the_m_method_matches_the_power_series_of_jgj_94(length, a_f, moment):
    alpha = (1e4 / 3e5) ** 0.2
    stage = pushed_pile(soil(m=1e4), length / alpha, 3e5)
    assert stage.max_displacement == approx(100 * a_f / (alpha**3 * 3e5), rel=2e-4)
    assert stage.max_moment == approx(100 * moment / alpha, rel=2e-4)


def test_a_rigid_wall_matches_rigid_body_statics():
    # On a constant k over t, a force H at the surface moves the head by 4H/(k·t).
    assert pushed_pile(soil(k=1e3), 5, 1e13).max_displacement == approx(400 / 5e3, rel=1e-4)


def test_a_cantilever_has_the_static_moment_at_the_dig():
    profile = jikeng.analyse(plain()).stages[0].profile
    assert np.interp(6, profile.depth, profile.moment) == approx(19 / 3 * 6**3 / 6)


@given(sections())
def test_forces_and_moments_balance(section):
    for stage in jikeng.analyse(section).stages:
        p, toe = stage.profile, section.wall.toe
        # Simpson's rule on each cell: the reaction is a product of two things that vary along it.
        linear = p.pressure_behind - p.pressure_front + p.modulus * p.displacement
        depth, load, modulus, moved = (
            np.array([each[:-1], (each[:-1] + each[1:]) / 2, each[1:]])
            for each in (p.depth, linear, p.modulus, p.displacement)
        )
        net = (load - modulus * moved) * np.outer([1, 4, 1], np.diff(p.depth)) / 6
        held = [(section.support_named(name).depth, f.horizontal) for name, f in stage.supports.items()]
        scale = np.abs(net).sum() + 1
        assert net.sum() == approx(sum(f for _, f in held), abs=2e-3 * scale)
        assert (net * depth).sum() == approx(sum(z * f for z, f in held), abs=2e-3 * scale * toe)
        assert (p.shear[-1], p.moment[-1]) == approx((0, 0), abs=1e-5 * scale * toe)
        assert all(force >= 0 for _, force in held)


@settings(max_examples=80)
@given(section_data())
def test_halving_the_mesh_moves_no_result_by_a_fifth_of_a_percent(data):
    coarse = analysed(data)
    size = np.diff(coarse.stages[0].profile.depth).max() / 2
    fine = analysed(data | {"analysis": data["analysis"] | {"element_size": size}})
    for before, after in zip(peaks(coarse), peaks(fine), strict=True):
        assert before[0] == approx(after[0], rel=2e-3, abs=1e-7)
        # A wall that only translates has no moment or shear but rounding, of which there is no percentage.
        assert before[1:3] == approx(after[1:3], rel=2e-3, abs=1e-4)
        assert before[3:] == approx(after[3:], rel=2e-3, abs=1e-2)


@pytest.mark.parametrize("gap", [1e-3, 1e-5, 1e-8])
def test_depths_a_hair_apart_do_not_spoil_the_solve(gap):
    data = shipped_data()
    expected = peaks(analysed(data))
    data["soil"][0]["thickness"] += gap  # beside A1
    data["water"]["outside"] = 5.0 + gap
    data["soil"].insert(2, data["soil"][1] | {"thickness": 1e-3})
    data["soil"][1]["thickness"] -= 1e-3
    for stage, wanted in zip(peaks(analysed(data)), expected, strict=True):
        assert stage == approx(wanted, rel=5e-3)


def replaced(stiffness, depth=7.0):
    supports = [
        spring("strut", 1, 5e4, type="strut", spacing=1),
        spring("slab", depth, stiffness, type="slab"),
    ]
    stages = [{"dig": 1.5}, {"install": "strut"}, {"dig": 7.5}, {"install": "slab"}, {"remove": "strut"}]
    return jikeng.analyse(plain(7.5, 15, support=supports, stage=stages)).stages


@pytest.mark.parametrize("stiffness", [1e10, 1e14, 1e25])
@pytest.mark.parametrize("depth", [7.0, 7.499, 1.001])
def test_a_rigid_slab_takes_over_from_the_strut_without_moving(stiffness, depth):
    *_, before, placed, after = replaced(stiffness, depth)
    assert placed.supports["slab"].horizontal == 0
    assert after.displacement_at(depth) == approx(before.displacement_at(depth), abs=1e-7)
    assert set(after.supports) == {"slab"}
    assert after.supports["slab"].horizontal == approx(
        replaced(1e9, depth)[-1].supports["slab"].horizontal, rel=1e-3
    )


def test_a_strut_that_would_pull_goes_slack_and_a_spring_does_not():
    def upper(kind):
        supports = [spring("top", 0, 1e5, type=kind, spacing=1), spring("low", 3, 1e5, preload=300)]
        return jikeng.check(plain(support=supports))

    result = upper("strut")
    assert result.analysis.stages[3].supports["top"][:3] == (0, 0, True)
    assert any("top is slack" in str(text) for text in result.warnings)
    assert upper("spring").analysis.stages[3].supports["top"].horizontal < 0


@pytest.mark.parametrize("reference", ["after", "before"])
def test_results_are_continuous_as_preload_goes_to_zero(reference):
    def moment(preload):
        section = plain(support=[spring(preload=preload)], analysis={"preload_reference": reference})
        return jikeng.analyse(section).max_moment

    assert moment(1e-6) == approx(moment(0), rel=1e-6)


def test_the_preload_reference_decides_whether_rebound_relaxes_the_jack():
    def installed(reference):
        section = plain(support=[spring(preload=80)], analysis={"preload_reference": reference})
        first, second, _ = jikeng.analyse(section).stages
        return second.supports["S"].horizontal, second.displacement_at(1) - first.displacement_at(1)

    assert installed("after")[0] == approx(80)
    force, rebound = installed("before")
    assert force == approx(80 + 2e4 * rebound) and force < 79


def test_the_1999_model_balances_its_own_rectangular_pressure():
    stage = jikeng.analyse(plain(code="JGJ120-99")).stages[0]
    assert stage.reaction == approx(38 * 6 / 2 + 38 * 8)
    assert stage.profile.pressure_front == approx(stage.profile.modulus * stage.profile.displacement)


def test_widely_spaced_piles_react_on_b0_only():
    wall = {"type": "bored_piles", "toe": 14, "diameter": 0.6, "spacing": 2, "concrete": "C30"}
    profile = jikeng.analyse(plain(wall=wall)).stages[0].profile
    spring_and_ps0 = 15000 * 8 * profile.displacement[-1] + 19 * 8 / 3
    assert profile.pressure_front[-1] == approx(0.9 * 1.4 / 2 * spring_and_ps0)


@pytest.mark.parametrize(
    ("wall", "ei"),
    [
        ({"type": "diaphragm", "thickness": 0.8, "concrete": "C35"}, 3.15e7 * 0.8**3 / 12),
        ({"type": "sheet_piles", "section": "FSP-IV", "stiffness_factor": 0.5}, 2.06e8 * 38600e-8 / 2),
        # GB/T 11263 gives 197,000 cm⁴ with its fillets; the plates alone are 1.2% less.
        ({"type": "smw", "section": "HN700×300", "diameter": 0.85, "spacing": 1.2}, 2.06e8 * 194607e-8 / 1.2),
        ({"type": "steel_piles", "section": "Φ609x16", "spacing": 1}, 2.06e8 * 131117e-8),
    ],
)
def test_wall_stiffness_per_metre(wall, ei):
    assert jikeng.analyse(plain(wall=wall | {"toe": 14})).ei == approx(ei, rel=1e-4)


@pytest.mark.parametrize(
    ("support", "stiffness"),
    [
        (
            {"type": "strut", "area": 0.03, "modulus": 2e8, "length": 20, "relaxation": 0.8},
            0.8 * 6e6 / (10 * 3),
        ),
        ({"type": "raker", "area": 0.03, "modulus": 2e8, "length": 10, "angle": 30}, 6e6 * 0.75 / (10 * 3)),
        ({"type": "slab", "thickness": 0.2, "concrete": "C30", "length": 40}, 3e7 * 0.2 / 20),
        (
            {"type": "capping_beam", "width": 1.2, "height": 0.8, "concrete": "C30", "span": 20},
            384 * 3e7 * 0.8 * 1.2**3 / 12 / (5 * 20**4),
        ),
    ],
)
def test_support_stiffness_from_the_member(support, stiffness):
    section = plain(support=[support | {"name": "S", "depth": 0.5, "spacing": 3}])
    assert jikeng.analyse(section).stiffness["S"].per_metre == approx(stiffness)


def test_the_1999_anchor_is_softer_by_the_square_of_its_cosine():
    old = analysed(shipped_data() | {"code": "JGJ120-99"})
    assert old.stiffness["A1"].per_metre == approx(2685 * math.cos(math.radians(20)) ** 2, rel=1e-3)


def test_the_envelope_holds_every_stage():
    analysis = analysed(shipped_data())
    least, greatest = analysis.envelope.moment
    assert all(
        (least <= s.profile.moment).all() and (s.profile.moment <= greatest).all() for s in analysis.stages
    )
    assert -least.min() == approx(409.5, rel=1e-3)
