"""The Newton solver and its test for a mechanism, on beams whose answers are known in closed form."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from jikeng.beam.elements import Beam
from jikeng.beam.mechanism import weakest_mechanism
from jikeng.beam.mesh import build_mesh
from jikeng.beam.props import Prop
from jikeng.beam.yielding import Ramps, Unbalanced, solve_yielding


def rigid(*points):
    beam = Beam(build_mesh(0, 10, points, [], 0.05, 0.2), 1e8)
    return beam, np.ones((len(beam.lengths), 3))


def ramps(ones, *rows):
    return Ramps(*np.array([[value * ones for value in row] for row in rows]).swapaxes(0, 1))


@pytest.mark.parametrize(("load", "moved"), [(30, 30 / 1000), (-30, -30 / 4000)])
def test_two_ramps_give_a_different_slope_each_way(load, moved):
    beam, ones = rigid()
    balance = solve_yielding(beam, load * ones, ramps(ones, (0, 1000, 0, 50), (0, 4000, -200, 0)))
    assert beam.displacement(balance.unknowns) == pytest.approx(moved, rel=1e-4)


def test_a_rigid_pile_in_a_plastic_bed_holds_root_two_less_one_of_its_strength():
    """Broms: pushed at its head, a rigid pile turns about L/√2 under (√2 − 1)·p·L."""
    beam, ones = rigid()
    bed, most = ramps(ones, (0, 1e4, -20, 20)), (math.sqrt(2) - 1) * 20 * 10
    balance = solve_yielding(beam, 0 * ones, bed, [Prop(0, 0, 0, -0.999 * most, False)])
    assert (balance.resistance * beam.weights).sum() == pytest.approx(0.999 * most)
    with pytest.raises(Unbalanced) as caught:
        solve_yielding(beam, 0 * ones, bed, [Prop(0, 0, 0, -1.001 * most, False)])
    assert caught.value.mechanism.pivot == pytest.approx(10 / math.sqrt(2), abs=0.05)
    assert caught.value.mechanism.head_forward


def test_a_prop_yields_at_its_capacity_and_the_bed_takes_the_rest():
    beam, ones = rigid(5)
    prop = Prop(beam.mesh.station_at(5), 1e11, 0, 0, True, capacity=120)
    balance = solve_yielding(beam, 20 * ones, ramps(ones, (0, 1000, -50, 50)), [prop])
    assert balance.forces == [120]
    assert beam.at_station(balance.unknowns, prop.station) == pytest.approx(80 / 10 / 1000, rel=1e-2)


def test_a_one_way_prop_lets_go():
    beam, ones = rigid(5)
    prop = Prop(beam.mesh.station_at(5), 1e9, 0, 0, True)
    assert solve_yielding(beam, -20 * ones, ramps(ones, (0, 1000, -50, 50)), [prop]).forces == [0]


@given(st.integers(0, 10**6))
def test_a_mechanism_exists_just_where_linear_programming_finds_no_equilibrium(seed):
    """The theorems of limit analysis: the static side, by another library, against our kinematic side."""
    rng = np.random.default_rng(seed)
    for _ in range(5):
        depths, middle, half = rng.uniform(0, 10, 6), rng.normal(0.5, 1, 6), rng.uniform(0, 1, 6)
        least, most = middle - half, middle + half
        most[rng.random(6) < 0.1], least[rng.random(6) < 0.1] = np.inf, -np.inf
        static = linprog(np.zeros(6), A_eq=[np.ones(6), depths], b_eq=[0, 0], bounds=np.c_[least, most])
        assert static.success == (weakest_mechanism(depths, least, most).factor > 1)
