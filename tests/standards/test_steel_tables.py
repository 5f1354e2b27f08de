"""The classes of plates and the factors of GB 50017, typed as recalled; no printed copy was read."""

import pytest
from pytest import approx

from jikeng.standards.gb50017 import columns, plates

# εk of a steel with fy = 367 MPa.
EPSILON = 0.8


def test_the_limits_of_class_s3():
    assert plates.compact_flange(EPSILON) == approx(10.4)
    assert plates.compact_pipe(EPSILON) == approx(57.6)
    assert plates.compact_web(EPSILON, 0) == approx(32)
    # 40 + 18·2^1.5 = 90.9
    assert plates.compact_web(EPSILON, 2) == approx(0.8 * 90.91, rel=1e-4)


def test_a_pipe_of_class_s4():
    assert plates.PIPE.at(EPSILON) == approx(64)


def test_the_plastic_factors_of_table_8_1_1():
    assert (columns.PLASTIC_STRONG_AXIS, columns.PLASTIC_WEAK_AXIS, columns.PLASTIC_PIPE) == (1.05, 1.2, 1.15)


@pytest.mark.parametrize(("elastic", "factor"), [(0.56, 0.56), (0.64, 0.6294), (2, 0.929), (10, 1)])
def test_lateral_buckling_is_corrected_above_0_6(elastic, factor):
    # With λ = 60 and no flange to twist, C.0.1-1 is 1.2·(A·h/W)·εk².
    area = elastic / (1.2 * EPSILON**2)
    assert columns.lateral_factor(60, area, 1, 0, 1, EPSILON) == approx(factor, rel=1e-4)
