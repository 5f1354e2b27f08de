"""When the circle about the lowest support is asked for."""

import math

import pytest
from families import cantilever, checked, clay, last, made, mucky, one_support, strut
from pytest import approx

H, TOE = 6, 10


def with_muck(top, bottom, toe=TOE, **more):
    layers = [clay(top), mucky(bottom - top, **more), clay()]
    return one_support(H, toe, soil=layers)


def kinds(data):
    return [(check.basis, check.advisory) for check in made(data, "heave_circle")]


@pytest.mark.parametrize(
    ("top", "bottom", "expected"),
    [
        (2, 4.99, []),
        (2, 5.01, [("further", True)]),
        (2, 6.0, [("further", True)]),
        (2, 6.01, [("code", False)]),
        (7, 9, [("code", False)]),
        (10.02, 16, [("further", False)]),
        (12.99, 16, [("further", False)]),
        (13.01, 16, [("further", True)]),
    ],
)
def test_soft_soil_brings_it_in_by_where_it_lies(top, bottom, expected):
    assert kinds(with_muck(top, bottom)) == expected


@pytest.mark.parametrize(("top", "advisory"), [(11.99, False), (12.01, True)])
def test_a_short_wall_cannot_stop_clear_of_soft_soil_within_twice_the_depth(top, advisory):
    assert kinds(with_muck(top, 16, toe=7.5)) == [("further", advisory)]


def test_the_least_factor_is_the_same_on_either_side_of_the_soft_soils_top():
    above, within = (made(with_muck(TOE + gap, 16), "heave_circle") for gap in (0.02, -0.02))
    assert min(c.value for c in above) == approx(min(c.value for c in within), rel=0.01)
    assert [check.basis for check in within] == ["code", "further"]


def test_a_name_does_not_hide_soft_soil():
    named, renamed = with_muck(5, 16, phi=11.5), with_muck(5, 16, phi=11.5, name="灰色黏土")
    assert [c.value for c in made(renamed, "heave_circle")] == [c.value for c in made(named, "heave_circle")]


def test_the_deeper_arc_in_undrained_clay():
    """Moments about a strut at the surface: c·R²·(π − asin(H/R)) over γ·H·(R²/2 − H²/6)."""
    undrained = {"gamma": 18, "c": 30, "phi": 0, "m": 3000}
    data = one_support(H, TOE, soil=[mucky(**undrained)], support=[strut(depth=0)])

    def factor(radius):
        return 30 * radius**2 * (math.pi - math.asin(H / radius)) / (18 * H * (radius**2 / 2 - H**2 / 6))

    least = min(factor(TOE + 3 * step / 5) for step in range(6))
    assert min(check.value for check in made(data, "heave_circle")) == approx(least, rel=2e-3)
    assert last(data, "heave_circle", basis="code").value == approx(factor(TOE), rel=2e-3)


def test_a_cantilever_has_no_such_circle():
    result = checked(cantilever(soil=[mucky()]))
    assert [each.reason.key for each in result.not_applied if each.id == "heave_circle"] == [
        "verdict.skip.no_support"
    ]


def test_only_soft_soil_is_called_soft():
    data = one_support(
        H, TOE, soil=[clay(12, phi=19), clay(2, name="hard clay", c=40, phi=12), mucky(3), clay()]
    )
    titles = {check.member: check.title.say("zh") for check in made(data, "heave")}
    assert "软弱" not in titles["hard clay"] and "软弱" in titles["淤泥质黏土"]
