"""Printed formulas, read back by an independent calculator."""

import math

import pytest
from calculator import from_html, from_word, redo
from formulas import FUNCTIONS
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from jikeng.records import Step
from jikeng.report.formula import boxes, digits, mathml, omml
from jikeng.report.formula.equation import INDENT, equation

NAMES = ("a", "phi", "gamma_m1", "E_pk_prime")


def step(expression, unit="", **values):
    return Step("K", "", eval(expression, FUNCTIONS | values), unit, expression, values)


def printed(step, room=200):
    return from_html(mathml.step_html(step, room))


FRAMES = ["({})+({})", "({})-({})", "({})*({})", "({})/({})", "min({}, {})", "max({}, {})", "exp(sin({}))"]
FRAMES += [f"{function}({{}})" for function in ("-", "abs", "sin", "cos", "atan", "sqrt", "ln")]
FRAMES += [f"({{}})**{power}" for power in ("2", "3", "-1", "(1/3)")]


def combined(inner):
    return st.builds(str.format, st.sampled_from(FRAMES), inner, inner)


expressions = st.recursive(st.sampled_from([*NAMES, "2", "0.45", "pi", "1e6"]), combined, max_leaves=12)
sizes = st.builds(lambda m, e: m * 10.0**e, st.floats(1, 9.99) | st.floats(-9.99, -1), st.integers(-6, 8))


@settings(max_examples=400)
@given(expressions, st.fixed_dictionaries(dict.fromkeys(NAMES, sizes)), st.sampled_from([16, 34]))
def test_any_formula_as_printed_gives_its_printed_result(expression, values, room):
    try:
        worked = step(f"a + {expression}", **values)
        nudged = step(worked.expression, **{name: float(f"{v:.13g}") for name, v in values.items()})
    except (ArithmeticError, ValueError, TypeError):
        assume(False)
    # Leaves out the sine of a huge angle and the like, which no number of digits would pin down.
    assume(isinstance(worked.result, float) and math.isclose(worked.result, nudged.result, rel_tol=1e-9))
    name, lines = equation(worked, room)
    for text in (printed(worked, room), from_word(map(omml.math, (name, *lines)))):
        found, result, half_place = redo(text)
        assert abs(found - result) <= half_place, text
        assert result == pytest.approx(worked.result, rel=5e-4, abs=1e-10)


@pytest.mark.parametrize(
    ("worked", "expected"),
    [
        (step("tan(45 - phi/2)**2", phi=30.0), "K=tan^(2)(45°−φ/2)=tan^(2)(45°−30°/2)=0.3333"),
        (step("a - b", "kN/m3", a=2.0, b=-3.0), "K=a−b=2−(−3)=5kN/m³"),
        (step("a - (b + a)", a=2.0, b=3.0), "K=a−(b+a)=2−(3+2)=−3"),
        (step("b**2", b=-3.0), "K=b^(2)=(−3)^(2)=9"),
        (step("tan(phi)*c", phi=45.0, c=2.0), "K=tanφ·c=tan45°×2=2"),
        (step("sin(180*alpha)", alpha=0.5), "K=sin(180°α)=sin(180°×0.5)=1"),
        (step("E*2", E=3e7), "K=E×2=3×10^(7)×2=6×10^(7)"),
        (step("a", "°", a=12.0), "K=a=12°"),
    ],
)
def test_formulas_read_as_an_engineer_writes_them(worked, expected):
    assert printed(worked) == expected


def test_only_the_numbers_that_need_more_digits_get_them():
    worked = step("(a - b)*c", a=1000.123456, b=1000.0, c=2.00000123)
    assert digits.substituted(worked) == {"a": "1000.12346", "b": "1000", "c": "2"}


def test_a_failure_never_reads_as_a_tie():
    assert digits.apart(1.199996, 1.2, passed=False) == ("1.199996", "1.2")


def test_a_wrong_result_is_not_hidden():
    found, result, half_place = redo(printed(step("a*2", a=1.5)._replace(result=3.1)))
    assert (found, result) == (3.0, 3.1)
    assert half_place < 0.1


@pytest.mark.parametrize("frame", ["{}", "({})/(a + 1)", "sqrt({})", "({})**2", "max({}, a)", "abs({})"])
def test_a_long_formula_is_broken_to_fit(frame):
    worked = step(frame.format(" + ".join(["a*tan(phi)*a**2"] * 12)), a=1.23456, phi=17.5)
    name, lines = equation(worked, 30)
    assert max(boxes.width(name + line) + INDENT * (line[0] != boxes.EQUALS) for line in lines) <= 30
    found, result, half_place = redo(printed(worked, 30))
    assert abs(found - result) <= half_place


@pytest.mark.parametrize(
    ("name", "expected"),
    [("gamma_m1", "γm1"), ("Delta_h", "Δh"), ("lambda_", "λ"), ("M_k_max", "Mk,max"), ("phi_prime", "φ^(′)")],
)
def test_symbols_follow_the_convention_of_the_records(name, expected):
    assert from_html(mathml.math(boxes.symbol(name))) == expected
