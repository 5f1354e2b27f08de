"""The bounds and tables of GB 50010 and of JGJ 120 appendix B that ordinary members do not reach.

The figures of GB 50010 are typed as recalled; no printed copy was read. Results are worked by hand.
"""

from math import acos, cos, pi, sin

import pytest
from pytest import approx

from jikeng.standards import jgjt199
from jikeng.standards.gb50010 import bending, columns, detailing, shear, strengths
from jikeng.standards.jgj120.round_section import RoundSection
from jikeng.standards.materials import CONCRETE, REBAR
from jikeng.standards.roots import least_enough

C30, C60 = CONCRETE["C30"], CONCRETE["C60"]
HRB400, HRB500 = REBAR["HRB400"], REBAR["HRB500"]
PILE = RoundSection(0.4, 0.34, C30, HRB400)
XI_B = 0.8 / (1 + 360 / 660)


def test_the_stress_block_above_c50():
    # At C60, β1 = 0.78 and εcu = 0.0032.
    assert strengths.block_depth(C60) == approx(0.78)
    assert strengths.balanced_depth(C60, HRB400) == approx(0.78 / (1 + 360 / 640))
    assert columns.printed_capacity(C30).text.startswith("(f_c")
    assert columns.printed_capacity(C60).text.startswith("(0.98 * f_c")


def test_strong_bars_are_capped_in_columns_and_as_hoops():
    assert (strengths.axial_strength(HRB400), strengths.axial_strength(HRB500)) == (360e3, 400e3)
    assert strengths.hoop_strength(HRB500) == 360e3


@pytest.mark.parametrize(("grade", "met"), [(25, False), (30, True), (35, True)])
def test_hrb500_asks_for_c30(grade, met):
    assert detailing.HIGH_STRENGTH_CONCRETE.on(grade).met == met


def test_a_slab_carries_no_more_than_its_balanced_moment():
    most = 14300 * 0.5**2 * XI_B * (1 - XI_B / 2)
    assert bending.slab_area(C30, HRB400, 0.5, 0.99999 * most) == approx(14.3 * XI_B * 0.5 / 360, rel=1e-3)
    assert bending.slab_area(C30, HRB400, 0.5, 1.001 * most) is None


def test_a_large_rectangle_under_an_eccentric_load():
    section = bending.Symmetric(1, 2, 0.05, 0.003, C30, HRB400)
    # At x = 1 m the bars of both faces have yielded, and cancel.
    moment = 14300 * 0.5 + 2 * 1080 * 0.95
    assert (section.zone_under(14300), section.zone_at(moment / 14300)) == approx((1, 1))
    assert bending.demand_and_capacity(section, 1e5, 0, 20)[1] == approx(0, abs=1e-6)


def test_a_centred_load_yields_every_bar():
    section = bending.Symmetric(1, 2, 0.03, 0.003, C30, HRB500)
    assert section.forces(section.zone_at(0))[0] == approx(14300 * 2 + 2 * 435e3 * 0.003)


def test_the_depth_and_the_lever_arm_of_a_deep_beam():
    assert (bending.deep_h0(3, 1.5, 1.45), bending.deep_h0(3.1, 1.5, 1.45)) == approx((1.2, 1.45))
    # G.0.2: αd = 0.8 + 0.04·l0/h
    assert bending.deep_lever_arm(4.5, 1.5, 1.45) == approx(0.92 * 0.9 * 1.45)


def test_table_6_2_15_ends_at_a_slenderness_of_50():
    assert (columns.MOST_SLENDER, columns.stability_factor(50)) == approx((50, 0.19))


@pytest.mark.parametrize(("bars", "concrete"), [(0.0149, 0.5), (0.0151, 0.4849)])
def test_above_3_percent_of_steel_the_concrete_that_it_displaces_is_taken_off(bars, concrete):
    assert columns.squash_load(C30, HRB400, 0.5, bars) == approx(14300 * concrete + 360e3 * bars)


@pytest.mark.parametrize(
    ("depths", "working", "idle"),
    [((0.2, 0.3), 0.15, 0.2), ((0.31, 0.5), 0.2, 0.3), ((0.51, 0.8), 0.25, 0.35), ((0.81, 2), 0.3, 0.4)],
)
def test_the_hoop_spacings_of_table_9_2_9(depths, working, idle):
    for depth in depths:
        assert detailing.widest_hoop_spacing(depth, working=True) == working
        assert detailing.widest_hoop_spacing(depth, working=False) == idle


def test_the_least_ratio_of_hoops():
    assert detailing.least_hoop_ratio(C30, HRB400) == approx(0.24 * 1.43 / 360)
    assert detailing.least_hoop_ratio(C30, HRB400, in_tension=True) == approx(0.36 * 1.43 / 360)


@pytest.mark.parametrize(("h0", "factor"), [(0.8, 0.25), (1.0, 0.225), (1.2, 0.2), (2.0, 0.2)])
def test_the_ceiling_on_shear_falls_for_a_thin_web_and_above_c50(h0, factor):
    assert shear.ceiling_factor(C30, 0.2, h0) == approx(factor)
    # βc falls from 1.0 at C50 to 0.8 at C80.
    assert shear.ceiling_factor(C60, 0.2, h0) == approx(factor * 14 / 15)


@pytest.mark.parametrize(("h0", "factor"), [(500, 1), (1250, 0.8944), (2000, 0.7953), (2500, 0.7953)])
def test_the_size_factor_of_a_slab(h0, factor):
    assert shear.size_factor(h0) == approx(factor, rel=1e-4)


@pytest.mark.parametrize(
    ("shear_span", "span_ratio", "ratio"),
    [(1, 1.5, 0.25), (1, 2, 0.25), (0.1, 3, 0.68), (0.5, 3, 1), (2, 3, 1.18), (0.1, 5, 1.5), (2, 5, 3)],
)
def test_the_bounds_of_the_shear_span_ratio(shear_span, span_ratio, ratio):
    assert shear.shear_span_ratio(shear_span, 0.5, span_ratio) == approx(ratio)


def test_tension_can_take_all_of_the_concretes_share():
    assert shear.share_in_tension(100, 600) == 0


def thrust(alpha):
    return alpha * 14300 * pi * 0.16 * (1 - sin(2 * pi * alpha) / (2 * pi * alpha))


def arm(share):
    return 0.34 * sin(pi * share) / (pi * share)


def test_grouped_bars_with_a_small_compression_zone():
    tension = thrust(0.28) / 360e3
    state = PILE.grouped(tension, 0, 0.25)
    assert state == approx((0.28, tension, 0, 0, 360e3 * tension * (0.78 * 0.4 + arm(0.25))))


@pytest.mark.parametrize(("share", "inside"), [(0.25, 0.18), (1 / 6, 1 / 6)])
def test_grouped_compression_bars_count_only_within_half_the_zone(share, inside):
    counted = 0.002 * inside / share
    tension = thrust(0.36) / 360e3 + counted
    concrete = 2 / 3 * 14300 * 0.16 * 0.4 * sin(0.36 * pi) ** 3
    moment = concrete + 360e3 * (tension * arm(share) + counted * arm(inside))
    assert PILE.grouped(tension, 0.002, share) == approx((0.36, tension, counted, inside, moment))


def test_grouped_tension_bars_count_only_up_to_the_balanced_zone():
    balanced = acos(1 - (1 + 0.85 * cos(pi / 4)) * XI_B) / pi
    assert PILE.grouped(0.05, 0, 0.25)[:2] == approx((balanced, thrust(balanced) / 360e3))


def test_a_round_section_from_no_force_to_one_that_crushes_it():
    assert PILE.alpha(0.005) == PILE.alpha(0.005, 0)
    assert PILE.alpha(0.005, 1e5) == 1
    assert PILE.demand_and_capacity(0.005, 0.5, 100)[0] == approx(100 + 0.5 * 0.8 / 30)


def test_a_size_that_is_just_enough_needs_no_search():
    assert least_enough(lambda size: size + 0.5, 0, 1) == 0


def test_the_usual_pitch_of_cement_soil_columns():
    assert jgjt199.USUAL_PITCH == {0.65: 0.45, 0.85: 0.6, 1.0: 0.75}
