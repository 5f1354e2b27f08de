"""A base that only just reaches good ground. It is judged like one that only just misses it."""

import pytest
from families import checked, clay, double_row, gravity, last, made, muck, mucky, sand
from pytest import approx

STIFF = clay(c=45, phi=20)


def on_muck(depth_of_muck, family=gravity):
    return family(4, 9, soil=[muck(depth_of_muck), STIFF])


@pytest.mark.parametrize("family", [gravity, double_row])
@pytest.mark.parametrize("depth_of_muck", [8.51, 8.999, 9])
def test_a_short_key_into_stiff_clay_is_not_counted(family, depth_of_muck):
    keyed = on_muck(depth_of_muck, family)
    guard = last(keyed, "sliding", basis="further")
    assert last(keyed, "sliding", basis="code").passed and not checked(keyed).passed
    assert guard.value == approx(last(on_muck(9.6, family), "sliding").value)


def test_half_a_metre_is_a_key():
    assert not made(on_muck(8.5), "sliding", basis="further")


def test_a_boundary_between_like_layers_adds_nothing():
    assert {check.basis for check in made(gravity(4, 9, soil=[muck(8.8), muck()]), "sliding")} == {"code"}


@pytest.mark.parametrize(("roof", "reported"), [(9.01, True), (9.49, True), (9.5, False)])
def test_water_just_under_the_base(roof, reported):
    def over(top):
        soils = [clay(top, c=10, phi=14), sand()]
        aquifer = {"top": top, "bottom": 30, "level": 0}
        return gravity(4.5, 9, {"width": 2.6}, soil=soils, aquifer=[aquifer])

    in_water = last(over(8.99), "overturning", basis="code")
    assert not in_water.passed and last(over(roof), "overturning", basis="code").passed
    guards = made(over(roof), "overturning", basis="further")
    assert [guard.value for guard in guards] == [approx(in_water.value)] * reported


def test_a_plane_along_the_base_has_the_strength_of_the_soil():
    above, level = (
        last(gravity(4, toe, soil=[mucky(9), STIFF]), "overall", basis="code") for toe in (8.999, 9)
    )
    assert level.value == approx(above.value, rel=2e-3)


def test_it_is_kept_where_the_codes_check_fails_too():
    # An override could else excuse the code's figure, and leave this one unseen.
    data = gravity(4, 9, {"width": 2.5}, soil=[muck(9), clay(c=14, phi=12)])
    assert not last(data, "sliding", basis="code").passed
    assert last(data, "sliding", basis="further").value < 1
