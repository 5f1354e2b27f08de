"""The clauses on concrete and steel sections, against strain compatibility and closed forms."""

import itertools
import math

import numpy as np
import pytest
from fibres import capacity, group, ring, round_capacity
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from jikeng.standards import jgjt199
from jikeng.standards.gb50010 import bending, columns, strengths
from jikeng.standards.gb50017 import columns as steel_columns
from jikeng.standards.gb50017.strengths import steel as steel_grade
from jikeng.standards.jgj120.round_section import LEAST_ALPHA, RoundSection
from jikeng.standards.materials import CONCRETE, REBAR, STEEL_MODULUS
from jikeng.standards.roots import least_enough, root_between

C30, HRB400 = CONCRETE["C30"], REBAR["HRB400"]
PILES = list(itertools.product((0.6, 0.8, 1.2), ("C25", "C40")))


def pile(diameter, concrete, steel="HRB400"):
    return RoundSection(diameter / 2, diameter / 2 - 0.06, CONCRETE[concrete], REBAR[steel])


def over_fibres(section, ratio, angles, axial=0.0, **options):
    """The code's capacity for a first-order moment with no added eccentricity, over that of the fibres."""
    area = ratio * section.area
    taken, code = section.demand_and_capacity(area, axial, 0.0)
    strengths = section.concrete.fc, section.steel.fy
    exact = round_capacity(*section[:2], angles, area / len(angles), *strengths, axial, **options)
    return (code - taken if axial < 0 else code) / exact


class TestRoundSectionAgainstFibres:
    """B.0.1 stands a little above strain compatibility, for three reasons that the tests take apart.

    It lets the far bars stretch without limit, where GB 50010 6.2.1 stops them at 0.01. It replaces the
    elastic bars near the neutral axis by the straight line αt = 1.25 − 2α. It smears the bars into a ring.
    """

    @pytest.mark.parametrize(("diameter", "concrete"), PILES)
    @pytest.mark.parametrize("ratio", [0.004, 0.01, 0.02, 0.035])
    def test_a_ring_of_bars_is_at_most_4_percent_above(self, diameter, concrete, ratio):
        assert 1.0 < over_fibres(pile(diameter, concrete), ratio, ring(200)) < 1.04

    def test_in_a_light_cage_the_difference_is_the_limit_on_the_bars_strain(self):
        section = pile(1.2, "C40")
        assert over_fibres(section, 0.004, ring(200)) > 1.03
        assert over_fibres(section, 0.004, ring(200), bar_limit=math.inf) == pytest.approx(1, abs=0.01)

    def test_in_a_heavy_cage_it_is_the_bars_that_stay_elastic(self):
        # The higher the yield strain, the more bars never reach it; the strain limit plays no part.
        by_steel = [over_fibres(pile(0.6, "C25", steel), 0.035, ring(200)) for steel in REBAR]
        assert by_steel == sorted(by_steel)
        assert by_steel[0] == pytest.approx(1, abs=0.01)
        assert over_fibres(pile(0.6, "C25"), 0.035, ring(200), bar_limit=math.inf) == pytest.approx(
            by_steel[2]
        )

    @pytest.mark.parametrize(("diameter", "concrete"), PILES)
    @pytest.mark.parametrize("turn", [0, 0.25, 0.5])
    def test_eight_real_bars_stay_within_3_percent_of_the_ring(self, diameter, concrete, turn):
        section = pile(diameter, concrete)
        smeared = over_fibres(section, 0.01, ring(200))
        assert over_fibres(section, 0.01, ring(8, turn)) == pytest.approx(smeared, rel=0.03)

    def test_the_extremes_that_the_manual_quotes(self):
        assert over_fibres(pile(0.6, "C25", "HRB500"), 0.035, ring(8)) == pytest.approx(1.07, abs=0.005)
        section = pile(0.6, "C40")
        heavy = 0.6 * section.area * section.concrete.fc
        assert over_fibres(section, 0.02, ring(200), heavy) == pytest.approx(1.08, abs=0.005)

    @pytest.mark.parametrize(("diameter", "concrete"), PILES)
    @pytest.mark.parametrize("share", [0.1, 0.3])
    def test_eccentric_compression(self, diameter, concrete, share):
        section = pile(diameter, concrete)
        assert 1.0 < over_fibres(section, 0.015, ring(200), share * section.area * section.concrete.fc) < 1.04

    @pytest.mark.parametrize(("diameter", "concrete"), PILES)
    @pytest.mark.parametrize("share", [0.3, 0.7])
    def test_eccentric_tension_is_a_chord_inside_the_true_curve(self, diameter, concrete, share):
        section = pile(diameter, concrete)
        assert 0.8 < over_fibres(section, 0.015, ring(200), -share * 0.015 * section.area * HRB400.fy) < 1.0

    @pytest.mark.parametrize(("diameter", "concrete"), PILES)
    @pytest.mark.parametrize(("count", "bar", "arc"), [(5, 0.016, 90), (5, 0.032, 120), (12, 0.032, 120)])
    def test_grouped_bars(self, diameter, concrete, count, bar, arc):
        """B.0.3 fixes the thrust at 0.78r, which is low for a light cage, and omits the other group."""
        section, one, arc = pile(diameter, concrete), math.pi * bar**2 / 4, math.radians(arc)
        state = section.grouped(count * one, 5 * one, arc / (2 * math.pi))
        angles = np.r_[group(count, arc, math.pi), group(5, arc, 0)]
        ratio = state.moment / round_capacity(*section[:2], angles, one, section.concrete.fc, HRB400.fy)
        if state.tension_area < count * one:
            assert ratio < 1, "the steel that B.0.2-3 forbids is left out, on the safe side"
        else:
            assert (0.84 if state.alpha < LEAST_ALPHA else 0.97) < ratio < 1.02


piles = st.builds(pile, st.floats(0.4, 2), st.sampled_from(list(CONCRETE)), st.sampled_from(list(REBAR)))


@given(piles, st.floats(0.002, 0.04), st.floats(-0.9, 0.9))
def test_the_required_area_carries_exactly_its_moment(section, ratio, share):
    area = ratio * section.area
    axial = share * (section.steel.fy * area if share < 0 else 0.3 * section.area * section.concrete.fc)
    taken, whole = section.demand_and_capacity(area, axial, 0.0)
    assert section.required_area(axial, whole - taken) == pytest.approx(area, rel=1e-6)


def test_a_round_section_squashes_at_the_sum_of_its_parts():
    section = pile(0.8, "C30")
    squash = C30.fc * section.area + HRB400.fy * 0.005
    assert section.demand_and_capacity(0.005, 0.9 * squash, 0)[1] > 0
    assert section.demand_and_capacity(0.005, 1.01 * squash, 0)[1] == pytest.approx(0, abs=1e-9)
    assert section.required_area(0, 1e5) is None


def test_grouped_steel_beyond_the_balanced_zone_adds_nothing():
    section = pile(0.6, "C25")
    assert section.grouped(0.02, 0.001, 0.25) == section.grouped(0.04, 0.001, 0.25)


@pytest.mark.parametrize("share", [0, 0.1, 0.4, 0.7, 0.95])
@pytest.mark.parametrize("ratio", [0.002, 0.01])
def test_a_symmetric_rectangle_against_fibres(share, ratio):
    """The block's thrust lies at 0.400 of the neutral axis's depth, and the parabola's at 0.412.

    That shift of the load, under 0.02 of the depth, is less than the eccentricity that 6.2.5 adds.
    """
    section = bending.Symmetric(0.7, 0.8, 0.05, ratio * 0.56, C30, HRB400)
    axial = share * C30.fc * 0.56
    exact = capacity(0.8, lambda y: 0.7 + 0 * y, [-0.35, 0.35], section.area, C30.fc, HRB400.fy, axial)
    force, moment = section.forces(section.zone_under(axial))
    assert force == pytest.approx(axial, abs=1e-6)
    if not share:
        assert 0.93 * exact < moment <= 1.001 * exact, "6.2.14 puts the thrust on the near bars"
    else:
        assert moment - exact < axial * 0.8 * 0.02
        assert moment > 0.98 * exact
        assert section.forces(section.zone_at(moment / axial))[0] == pytest.approx(axial)


@pytest.mark.parametrize("area", [0.002, 0.005, 0.012])
def test_a_slab_against_fibres(area):
    moment = bending.slab_moment(C30, 0.73, bending.slab_depth(C30, HRB400, 0.73, area))
    exact = capacity(0.8, lambda y: 1 + 0 * y, [-0.33], area, C30.fc, HRB400.fy)
    assert moment == pytest.approx(exact, rel=0.015)
    assert bending.slab_area(C30, HRB400, 0.73, moment) == pytest.approx(area)


def test_the_balanced_depths_of_the_textbooks():
    depths = [strengths.balanced_depth(C30, steel) for steel in REBAR.values()]
    assert depths == pytest.approx([0.576, 0.550, 0.518, 0.482], abs=5e-4)
    assert strengths.block_strength(CONCRETE["C60"]) == pytest.approx(0.98 * 27500)


@pytest.mark.parametrize("slenderness", range(8, 51, 3))
def test_the_concrete_stability_table_follows_its_usual_fit(slenderness):
    fit = 1 / (1 + 0.002 * (slenderness - 8) ** 2)
    assert columns.stability_factor(slenderness) == pytest.approx(fit, abs=0.035)


@pytest.mark.parametrize(("curve", "second", "third"), [("b", 0.965, 0.3), ("c", 1.216, 0.302)])
@given(st.floats(100, 250))
def test_a_steel_column_is_a_bowed_strut_at_first_yield(curve, second, third, slenderness):
    """Perry's equation, solved numerically, with the imperfection that the curve's coefficients imply."""
    euler = math.pi**2 * STEEL_MODULUS / slenderness**2
    bow = second - 1 + third * math.sqrt(235e3 / euler)
    stress = brentq(lambda s: s * (1 + bow / (1 - s / euler)) - 235e3, 0, euler * (1 - 1e-9))
    assert steel_columns.stability_factor(slenderness, 235e3, curve) == pytest.approx(stress / 235e3)


@pytest.mark.parametrize("curve", "bc")
def test_the_steel_curves_fall_from_1_without_a_step(curve):
    factors = np.array([steel_columns.stability_factor(s, 235e3, curve) for s in np.arange(0, 200, 0.1)])
    assert factors[0] == 1
    assert np.abs(np.diff(factors)).max() < 2e-3
    assert (np.diff(factors[::10]) < 0).all()


def test_lateral_buckling_against_the_elastic_critical_moment():
    """Timoshenko's uniform moment on H500x200x10x16 over 12 m. C.0.1 takes the torsion constant as A·t²/3."""
    area, weak, modulus, length = 112.25e-4, 2137e-8, 1847e-6, 12
    twist = STEEL_MODULUS / 2.6 * area * 0.016**2 / 3
    warp = math.pi**2 * STEEL_MODULUS * weak * 0.5**2 / 4 / length**2
    critical = math.pi / length * math.sqrt(STEEL_MODULUS * weak * (twist + warp))
    factor = steel_columns.lateral_factor(length / math.sqrt(weak / area), area, 0.5, 0.016, modulus, 1.0)
    assert factor == pytest.approx(critical / (235e3 * modulus), rel=0.01)


def test_steel_strength_falls_with_the_plate():
    assert [steel_grade("Q235", t).f for t in (0.016, 0.017, 0.041)] == [215e3, 205e3, 200e3]


def test_the_neck_of_two_mixed_columns_is_their_common_chord():
    half = jgjt199.chord(0.85, 0.6) / 2
    assert math.dist((0.3, half), (0, 0)) == pytest.approx(0.425)


@given(st.floats(0.01, 0.99), st.integers(1, 9))
def test_the_root_finder(root, power):
    expected = pytest.approx(brentq(lambda x: x**power - root, 0, 1), rel=1e-9)
    assert root_between(lambda x: x**power - root, 0, 1) == expected
    assert root_between(lambda x: root - x**power, 0, 1) == expected


@pytest.mark.parametrize("function", [lambda x: x + 1, lambda x: x - 2, lambda x: math.nan])
def test_the_root_finder_refuses_a_range_with_no_change_of_sign(function):
    with pytest.raises(ValueError, match="no change of sign"):
        root_between(function, 0, 1)


def test_a_size_that_is_never_enough_is_not_the_end_of_its_range():
    found = [least_enough(lambda size, need=need: size - need, 0, 1) for need in (-1, 0.25, 1, 2)]
    assert found == [0, 0.25, 1, None]
