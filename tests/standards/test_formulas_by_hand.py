"""Clauses of JGJ 120 and GB 50007 at figures that can be worked by hand, and where a term runs out."""

import math

import pytest
from pytest import approx

from jikeng.standards import gb50007, gb55003
from jikeng.standards.jgj120 import anchors, double_row, nails, springs, stability, water


@pytest.mark.parametrize(
    ("size", "spacing", "round_pile", "flat_pile"),
    [(0.8, 5, 1.53, 1.7), (1.0, 5, 1.8, 2.0), (1.2, 5, 1.98, 2.2), (0.8, 1.2, 1.2, 1.2)],
)
def test_the_reaction_width_of_4_1_7(size, spacing, round_pile, flat_pile):
    assert springs.round_reaction_width(size, spacing) == approx(round_pile)
    assert springs.flat_reaction_width(size, spacing) == approx(flat_pile)


def test_bearing_capacity_with_prandtls_and_reissners_factors():
    assert stability.bearing_capacity(100, 20, 0) == approx(100 + 20 * 5.1416, rel=1e-5)
    # At 30°, Nq = 18.40 and Nc = 30.14.
    assert stability.bearing_capacity(100, 20, 30) == approx(100 * 18.40 + 20 * 30.14, rel=1e-4)


def test_a_surcharge_adds_to_the_weight_that_drives_heave():
    factor = stability.heave_factor(gamma_m2=18, l_d=5, N_q=4, c=10, N_c=12, gamma_m1=20, h=6, q_0=20)
    assert factor == approx((360 + 120) / (220 + 20))


def test_the_ratio_of_moments_of_gb_50007():
    assert gb50007.moment_ratio(E_pk=600, a_p=2, E_ak=200, a_a=4) == approx(1.5)


def test_the_top_nail_takes_what_the_lowest_is_relieved_of():
    # 5.2.4-2: (5.4·10 + 3.6·30)/(5·10 + 2·30)
    assert nails.top_share(6, 0.6, [1, 4], [10, 30]) == approx(162 / 110)
    assert nails.top_share(6, 0.6, [1, 4], [0.01, 0.03]) == approx(162 / 110)
    assert nails.top_share(6, 0.6, [1, 4], [0, 0]) == 1


def test_the_rows_share_no_more_than_the_whole_wedge():
    # At φ = 30° the wedge is h/√3 wide.
    assert double_row.row_pressure_share(0.2, 1, 30) == approx(0.2 * math.sqrt(3))
    assert double_row.row_pressure_share(5, 6, 30) == 1
    assert double_row.row_pressure_share(2, 0, 30) == 1


def test_a_short_frame_beam_is_still_0_8_diameters_high():
    assert double_row.cap_heights(1.2, 2.4) == approx((0.96, 0.96))


def test_no_length_and_no_friction_is_negative():
    assert water.least_key(Delta_h=1, b=1) == 0
    assert nails.length_in_wedge(a=1, theta=45, x=2, alpha=15) == 0
    assert anchors.slip_plane_distance(a_1=0.1, a_2=0, d=1, alpha=45, phi_m=30) == approx(math.sqrt(2))
    floating = gb55003.double_row_sliding_factor(E_pk=100, G=50, u_m=100, s_y=3, phi=30, c=0, E_ak=50)
    assert floating == 2
