"""A jack loads a support with its preload, so no check may take a smaller force."""

import math

import pytest
from families import anchor, anchored, checked, last, nail, nailed, one_support, strut, worked
from pytest import approx

WALING = {"section": "H700x300x13x24", "continuous": False}
# With this reference the wall backs away from the jack, and the analysis never finds the whole preload.
RELAXING = {"preload_reference": "before"}


def analysed_force(data):
    stages = checked(data).analysis.stages
    return max(force.axial for stage in stages for force in stage.supports.values())


def expected_force(data, preload, preload_governs):
    assert (analysed_force(data) < 0.95 * preload) == preload_governs
    return preload if preload_governs else analysed_force(data)


@pytest.mark.parametrize(("preload", "governs"), [(600, True), (20, False)])
def test_an_anchor_and_its_waling(preload, governs):
    wall = {"type": "generic", "ei": 4e5, "toe": 14}
    data = anchored(wall=wall, support=[anchor(preload=preload, waling=WALING)], analysis=RELAXING)
    force = expected_force(data, preload, governs)
    assert last(data, "anchor_pullout").value == approx(math.pi * 0.15 * 60 * 14 / force)
    assert last(data, "anchor_tendon").value == approx(1.25 * force)
    # A simple span of 1.6 m under the whole pull: q·l²/8 with q = N/l.
    assert last(data, "waling_bending").value == approx(1.25 * force * 1.6 / 8)


@pytest.mark.parametrize(("preload", "governs"), [(1500, True), (20, False)])
def test_a_strut_and_its_waling(preload, governs):
    data = one_support(support=[strut(preload=preload, waling=WALING)], analysis=RELAXING)
    force = expected_force(data, preload, governs)
    assert worked(last(data, "strut"))["N"] == approx(1.25 * force)
    assert last(data, "waling_bending").value == approx(1.25 * force * 3 / 8)
    assert last(data, "waling_shear").value == approx(1.25 * force / 2)


def among_nails(preload):
    support = anchor(depth=3.5, preload=preload, waling=WALING, capacity=500)
    return nailed(5, 1.5, nail=[nail(1.2)], support=[support])


def test_an_anchor_of_a_nailed_wall_and_its_waling():
    data = among_nails(200)
    assert last(data, "anchor_pullout").limit == approx(1.6 * 200)
    assert last(data, "anchor_tendon").value == approx(1.25 * 200)
    assert last(data, "support_capacity").value == approx(200)
    assert last(data, "waling_bending").value == approx(1.25 * 200 * 1.6 / 8)


def test_a_small_preload_does_not_lower_the_force_in_a_nailed_wall():
    from_soil = last(among_nails(0), "anchor_tendon").value
    assert 1.25 < from_soil < 1.25 * 200
    assert last(among_nails(1), "anchor_tendon").value == approx(from_soil)
