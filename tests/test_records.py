"""Steps of working, and the audit that every test puts them through."""

import contextlib
import math

import formulas
import pytest

from jikeng.records import Working


def write(expression, result):
    working = Working()
    working.given("a", 30, "°", "angle")
    return working.step("K", expression, result, "", "factor")


def test_a_right_step_passes_the_audit():
    assert write("2*sin(a)", 1) == 1
    assert formulas.faults == []


@pytest.mark.parametrize(
    ("expression", "result"),
    [("2*sin(a)", 1.00001), ("a*b", 30), ("a/0", math.inf), ("a", math.nan), ("(-a)**0.5", 0), ("a +", 30)],
)
def test_a_wrong_step_is_remembered_though_its_error_is_caught(expression, result):
    with contextlib.suppress(Exception):
        write(expression, result)
    assert expression in formulas.faults.pop()
