"""Heave under a nailed face, as the soft layer's underside rises past its foot at 4 m."""

import pytest
from families import clay, last, made, muck, mucky, nailed
from pytest import approx


@pytest.mark.parametrize(("underside", "count"), [(3.999, 1), (3.01, 1), (2.99, 0)])
def test_the_failure_is_kept_as_advice(underside, count):
    under = last(nailed(soil=[muck(4.001), clay(gamma=16)]), "heave")
    assert under.verdict == "fail"
    advice = made(nailed(soil=[muck(underside), clay(gamma=16)]), "heave")
    assert [(check.verdict, check.value) for check in advice] == [("advice", approx(under.value))] * count


def test_soft_soil_that_would_pass_adds_nothing():
    assert not made(nailed(soil=[mucky(3.9, c=20, phi=18), clay()]), "heave")
