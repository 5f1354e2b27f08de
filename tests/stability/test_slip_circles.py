"""The slices and the search, against closed forms, a plain loop over slices, and brute force."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from slips import anchor, brute_force, generated, generic, nail, section_of, soil

from jikeng.section.sequence import deepest_state
from jikeng.stability import slips
from jikeng.stability.face import lifts_of
from jikeng.stability.search import Bounds, search
from jikeng.stability.slices import Arcs, Dowel, Slope, Tie, factors
from jikeng.stability.terrain import Block, Strip, terrain_of
from verification.cases.slip_circles import plane_through_toe

METHODS = ("ordinary", "bishop")


def arc_of(x, z, radius, exit_depth, entry_depth=0.0, floor=math.inf):
    left, right = (math.sqrt(radius**2 - (depth - z) ** 2) for depth in (exit_depth, entry_depth))
    return Arcs(*np.array([[x], [z], [radius], [x - left], [x + right]], dtype=float), floor)


def factor(slope, arc, method="ordinary", count=200):
    return float(factors(slope, arc, method, count)[0])


def least(slope, bounds, method="ordinary"):
    return factor(slope, search(slope, bounds, method).arc, method)


def footing(**more):
    """Level clay of c 20 with 100 kPa on one side of x = 0."""
    return Slope(terrain_of([(0, 0)], [Block(0, 50, 18, 20, 0)], [Strip(0, math.inf, 100)]), **more)


@pytest.mark.parametrize("method", METHODS)
def test_a_half_circle_under_a_footing_gives_two_pi_c(method):
    assert factor(footing(), arc_of(0, 0, 5, 0), method) == pytest.approx(2 * math.pi * 20 / 100, rel=1e-3)


def test_an_arc_and_plane_balances_moments_in_closed_form():
    radius, floor = 5.0, 3.0
    turn, half_plane = math.asin(floor / radius), 4.0
    resisting = 20 * (2 * turn * radius * radius + 2 * half_plane * floor)
    # The load over the plane is carried straight down, and has no moment left.
    driving = 100 * (radius**2 - half_plane**2) / 2
    assert factor(footing(), arc_of(0, 0, radius, 0, floor=floor)) == pytest.approx(resisting / driving, 1e-3)


def test_a_dowel_adds_its_shear_and_fades_toward_its_toe():
    bare, driving = factor(footing(), arc_of(0, 0, 5, 0)), 100 * 5 / 2
    for toe, share in ((8.0, 1.0), (5.5, 0.5), (4.0, 0.0)):
        held = factor(footing(dowels=[Dowel(0, toe, 1.0, 50)]), arc_of(0, 0, 5, 0))
        assert held - bare == pytest.approx(share * 50 / driving, abs=1e-3)


def test_a_tie_counts_only_if_the_mass_carries_its_head():
    def tied(x, z):
        return factor(footing(ties=[Tie(x, z, 0, 2, (0, 20), (200, 0), 1e3)]), arc_of(0, 0, 5, 0))

    bare = factor(footing(), arc_of(0, 0, 5, 0))
    # It crosses 4 m along, so 160 kN is left, at an arm of 3 m and a spacing of 2 m.
    assert tied(0, 3) - bare == pytest.approx(160 * 3 / 2 / (100 * 25 / 2), rel=1e-3)
    assert tied(-6, 3) == tied(0, 6) == bare


@pytest.mark.parametrize("method", METHODS)
def test_dry_sand_fails_as_an_infinite_slope(method):
    line = [(0, 8), (16, 0)]
    slope = Slope(terrain_of(line, [Block(0, 20, 19, 0, 33)]))
    expected = math.tan(math.radians(33)) / 0.5
    assert least(slope, Bounds(line[1], line[0], 20), method) == pytest.approx(expected, rel=2e-3)


def test_a_drowned_slope_is_a_dry_one_of_buoyant_weight():
    """Archimedes. Bishop's method obeys him exactly; the ordinary method is known not to."""
    line, arc = [(0, 8), (12, 0)], arc_of(3, -6, 16, 8)
    drowned = Slope(terrain_of(line, [Block(0, 30, 20, 8, 25, level=-2)], pond=-2))
    buoyant = Slope(terrain_of(line, [Block(0, 30, 10, 8, 25)]))
    assert factor(drowned, arc, "bishop") == pytest.approx(factor(buoyant, arc, "bishop"), rel=1e-3)


def test_the_search_widens_to_a_deep_circle():
    """Taylor: a flat slope on very deep clay fails at γH/c = 5.52, on as large a circle as it can."""
    line = [(0, 5), (15, 0)]
    slope = Slope(terrain_of(line, [Block(0, 300, 18, 20, 0)]))
    found = search(slope, Bounds(line[1], line[0], 300))
    assert factor(slope, found.arc) == pytest.approx(5.52 * 20 / (18 * 5), rel=0.01)
    assert found.arc.radius[0] > 50


def test_bounds_that_no_circle_meets_give_no_surface():
    slope = Slope(terrain_of([(0, 5), (0, 0)], [Block(0, 20, 18, 20, 10)]))
    assert search(slope, Bounds((0, 5), (0, 0), 8, [(0, 10)])) is None


WET = section_of(
    9,
    [
        soil(3, 18, 10, 14, water="combined", qsk=40),
        soil(8, 19, 0, 31, gamma_sat=20.5, water="separate", qsk=110),
        soil(25, 19.5, 30, 17, water="combined", qsk=75),
    ],
    generic(15, top=2),
    water={"outside": 4.5, "below_dig": 1.0},
    slope=[{"height": 2, "width": 2, "bench": 1}],
    load=[{"type": "uniform", "q": 15}, {"type": "strip", "q": 80, "distance": 6, "width": 5, "depth": 1.5}],
    support=[anchor("A1", 3, 9, 14, angle=20)],
)


def by_a_plain_loop(xc, zc, radius, left, right, method):
    """JGJ 120 4.2.3-2 for WET, written out with 4000 even steps of angle and no code of the product.

    In Bishop's method the anchor weighs on the slice that it crosses, and there is no ψv.
    """
    strata = [(0, 3, 18, 18, 10, 14), (3, 11, 19, 20.5, 0, 31), (11, 36, 19.5, 19.5, 30, 17)]
    first, last = (math.asin(min((x - xc) / radius, 1)) for x in (left, right))
    step, rows = (last - first) / 4000, []
    for theta in first + step * (np.arange(4000) + 0.5):
        x, z = xc + radius * math.sin(theta), zc + radius * math.cos(theta)
        ground, water = (9, 10) if x < 0 else (min(max(3 - x, 0), 2), 4.5)
        stress = 15 * (x > 0) + 80 * (6 < x < 11 and z > 1.5)
        for top, bottom, dry, wet, *strength in strata:
            stress += dry * max(min(bottom, z, water) - max(top, ground), 0)
            stress += wet * max(min(bottom, z) - max(top, ground, water), 0)
            if top <= z < bottom:
                c, tan_phi = strength[0], math.tan(math.radians(strength[1]))
        u = 10 * max(z - water, 0) * (3 <= z < 11)
        rows.append((theta, stress * radius * step * math.cos(theta), radius * step, c, tan_phi, u))
    theta, weight, length, c, tan_phi, u = np.array(rows).T

    alpha, along = math.radians(20), np.arange(0.0005, 23, 0.001)
    x, z = along * math.cos(alpha), 3 + along * math.sin(alpha)
    outside = np.hypot(x - xc, z - zc) > radius
    bond = math.pi * 0.15 * 0.001 * np.where(z < 11, 110, 75)[outside & (along > 9)].sum()
    angle = math.asin((x[outside][0] - xc) / radius) + alpha
    psi = 0.5 * math.sin(angle) * math.tan(math.radians(31))
    pull = min(bond, 1860 * 3 * 0.140) / 1.5
    held = pull * (math.cos(angle) + psi)
    assert held > 50 and 3 < z[outside][0] < 11

    driving, cos = (weight * np.sin(theta)).sum(), np.cos(theta)
    found = ((c * length + np.maximum(weight * cos - u * length, 0) * tan_phi).sum() + held) / driving
    for _ in range(100 if method == "bishop" else 0):
        m_alpha = cos + np.sin(theta) * tan_phi / found
        loaded = weight.copy()
        loaded[np.abs(theta + alpha - angle).argmin()] += pull * math.sin(alpha) / found
        soil_holds = ((c * length * cos + (loaded - u * length * cos) * tan_phi) / m_alpha).sum()
        found = (soil_holds + pull * math.cos(angle)) / driving
    return found


@pytest.mark.parametrize("method", METHODS)
def test_wet_layered_ground_against_an_independent_loop(method):
    slip = slips.wall_slip(WET, deepest_state(WET), [(0, 15)], method=method)
    assert slip.slices.pore.max() > 50
    assert slip.factor == pytest.approx(by_a_plain_loop(*np.ravel(slip.arc[:5]), method), rel=3e-3)


@pytest.mark.parametrize("kind", ["wall", "nails", "open"])
@pytest.mark.parametrize("seed", range(6))
def test_the_search_ends_within_one_percent_of_brute_force(kind, seed, monkeypatch):
    searches = []

    def recorded(slope, bounds, method):
        searches.append((slope, bounds, method))
        return search(slope, bounds, method)

    monkeypatch.setattr(slips, "search", recorded)
    section, method = generated(kind, seed), METHODS[seed == 5]
    if kind == "wall":
        slip = slips.wall_slip(section, deepest_state(section), [(0, section.wall.toe)], method=method)
    else:
        slip = slips.face_slip(section, lifts_of(section)[-1], method)
    assert slip.factor <= 1.01 * min(brute_force(*each)[0] for each in searches)


@given(st.integers(0, 10**6))
def test_the_critical_surface_keeps_its_bounds(seed):
    section = generated("wall", seed)
    slip = slips.wall_slip(section, deepest_state(section), [(0, section.wall.toe)])
    arc = slip.arc
    assert arc.depth_at(0.0)[0] >= section.wall.toe - 1e-6
    assert arc.depth_at(arc.left)[0] == pytest.approx(section.pit.depth)
    assert arc.z[0] <= arc.depth_at(arc.right)[0] + 1e-6
    assert slip.slices.width.sum() == pytest.approx(arc.right[0] - arc.left[0])
    assert 0 <= slip.factor < math.inf


@given(st.floats(2, 60), st.floats(0, 38), st.floats(0.1, 20))
def test_the_factor_depends_only_on_c_over_gamma_h(c, phi, scale):
    def found(size):
        line = [(0, 6 * size), (5 * size, 0)]
        slope = Slope(terrain_of(line, [Block(0, 15 * size, 19, c * size, phi)]))
        return least(slope, Bounds(line[1], line[0], 15 * size))

    assert found(scale) == pytest.approx(found(1.0), rel=2e-3)


def test_a_thin_soft_seam_is_followed_by_a_plane():
    soils = [soil(16, 19, 25, 25), soil(0.6, 17, 8, 3), soil(20, 20, 50, 30)]
    section = section_of(10, soils, generic(13))
    slip = slips.wall_slip(section, deepest_state(section), [(0, 13)])
    assert slip.on_plane and 16 <= slip.deepest <= 16.6
    assert slip.factor < 0.95 * slip.circle


def test_a_wide_wall_is_sliced_as_soil():
    section = section_of(5, [soil(30, 17, 12, 0)], generic(9))
    state, below = deepest_state(section), [(0, 9), (4, 9)]
    heavy = slips.wall_slip(section, state, below, [Block(0, 9, 22, 200, 20, 0, 4)], 4)
    assert heavy.arc.depth_at(4.0)[0] >= 9 - 1e-6
    plain = replace(heavy, slope=slips.wall_slip(section, state, below).slope)
    extra = (22 - 17) * 9 * 4 * (2 - heavy.arc.x[0]) / heavy.arc.radius[0]
    assert heavy.balance.driving.sum() - plain.balance.driving.sum() == pytest.approx(extra, abs=0.5)


def test_heave_about_the_lowest_support_in_closed_form():
    """In uniform clay the weights below the dig cancel, and only the soil above it turns the mass."""
    section = section_of(10, [soil(40, 17, 30, 0)], generic(20), load=[{"type": "uniform", "q": 20}])
    through_toe = slips.heave_slip(section, deepest_state(section), 7.0, [20.0])
    radius, gap = 13.0, 3.0
    resisting = 30 * radius**2 * (math.pi - math.asin(gap / radius))
    driving = (17 * 7 + 20) * radius**2 / 2 + 17 * (radius**2 * gap - gap**3 / 3) / 2
    assert through_toe.factor == pytest.approx(resisting / driving, rel=3e-3)


def nailed_sand(bar):
    sizes = {"spacing": 1.15, "angle": 10, "bar_diameter": bar}
    rows = [nail(row + 0.5, 8, **sizes) for row in range(7)]
    facing = {"type": "strip", "q": 22, "distance": 0, "width": 0.6}
    return section_of(7, [soil(8, 20, 3, 38, qsk_nail=500)], {"type": "soil_nails"}, nail=rows, load=[facing])


def wedge_factor(degrees, bar):
    """The two equations of force for a wedge through the toe of `nailed_sand`, with c, tan φ and T over F.

    Across the plane: N = W·cos θ + (T/F)·sin(θ + α).
    Along it: W·sin θ = (c·L + N·tan φ)/F + (T/F)·cos(θ + α). That is a quadratic in F.
    """
    theta, alpha, tan_phi = math.radians(degrees), math.radians(10), math.tan(math.radians(38))
    weight = 20 * 7**2 / 2 / math.tan(theta) + 22 * 0.6
    pull = 7 * 400e3 * math.pi * bar**2 / 4 / 1.15
    linear = 3 * 7 / math.sin(theta) + weight * math.cos(theta) * tan_phi + pull * math.cos(theta + alpha)
    return np.roots([weight * math.sin(theta), -linear, -pull * math.sin(theta + alpha) * tan_phi]).max()


def bishop_on_a_plane(degrees, bar):
    section = nailed_sand(bar)
    slope = slips.face_slip(section, lifts_of(section)[-1]).slope
    return factor(slope, plane_through_toe(7, degrees), "bishop")


@pytest.mark.parametrize("bar", [0.006, 0.00775, 0.012])
@pytest.mark.parametrize("degrees", [50, 60, 65, 70])
def test_bishop_with_nails_is_exact_on_a_plane(degrees, bar):
    assert bishop_on_a_plane(degrees, bar) == pytest.approx(wedge_factor(degrees, bar), rel=1e-3)


def test_a_wedge_at_collapse_has_a_factor_of_one_and_the_search_finds_no_more():
    worst = min(range(45, 80), key=lambda degrees: wedge_factor(degrees, 0.00775))
    assert wedge_factor(worst, 0.00775) == pytest.approx(1, abs=0.005)
    assert bishop_on_a_plane(worst, 0.00775) == pytest.approx(1, abs=0.005)
    section = nailed_sand(0.00775)
    assert slips.face_slip(section, lifts_of(section)[-1], "bishop").factor <= 1


@pytest.mark.parametrize("seed", range(12))
def test_in_a_narrow_pit_the_search_ends_within_one_percent_of_brute_force(seed, monkeypatch):
    searches = []

    def recorded(slope, bounds, method):
        searches.append((slope, bounds, method))
        return search(slope, bounds, method)

    monkeypatch.setattr(slips, "search", recorded)
    section, method = generated("wall", seed), METHODS[seed % 2]
    width = section.wall.toe * (0.3, 0.6, 1.0)[seed % 3]
    slip = slips.wall_slip(
        section, deepest_state(section), [(0, section.wall.toe)], method=method, width=width
    )
    assert slip.arc.left[0] >= -width - 1e-6
    assert slip.factor <= 1.01 * min(brute_force(*each)[0] for each in searches)


def test_pore_pressure_on_a_slip_surface_is_apart_from_the_pressure_on_the_wall():
    def found(**keys):
        section = section_of(6, [soil(40, 19, 20, 20, **keys)], generic(12), water={"outside": 1})
        return slips.wall_slip(section, deepest_state(section), [(0, 12)]).factor

    wet, dry = found(water="separate"), found(water="combined")
    assert wet < 0.9 * dry
    assert found(water="combined", pore_pressure=True) == found(water="combined", kind="sand") == wet
    assert found(water="separate", pore_pressure=False) == dry
