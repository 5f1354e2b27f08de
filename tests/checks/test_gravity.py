"""A gravity wall against chapter 6 of JGJ 120-2012, worked by hand."""

import pytest
from pytest import approx
from sections import found, plain, soil, spring

import jikeng
from jikeng.checks.quantities import quantities, totals

WALL = {"type": "gravity", "toe": 8, "width": 3, "gamma": 20, "strength": 600}


def checked(wall=None, **tables):
    return jikeng.check(plain(4, wall=WALL | (wall or {}), **{"soil": [soil(gamma=18)]} | tables))


def value(result, check_id):
    return found(result, check_id)[-1].value


def test_dry_sand_by_hand():
    # Ka = 1/3, Kp = 3. Ea = 6·8²/2 = 192 at 8/3; Ep = 54·4²/2 = 432 at 4/3; G = 20·3·8 = 480.
    result = checked()
    assert value(result, "sliding") == approx((432 + 480 * 0.57735) / 192, rel=1e-5)
    assert value(result, "overturning") == approx((432 * 4 / 3 + 480 * 1.5) / 512)
    # Nq = 18.401.
    assert value(result, "heave") == approx(18.401 / 2, rel=1e-4)
    # Pressures are equal at 4.5 m, where V = 60.75 − 6.75 = 54.
    # Shear is 0 at 6 m, where M = 216 − 72 = 144, so that 6·1.25·M/B² = 120.
    rows = found(result, "wall_tension")[0].tables[0].rows
    assert [row[:3] for row in rows] == [approx((4, 64, 48)), approx((4.5, 90, 54)), approx((6, 144, 0))]
    assert value(result, "wall_tension") == approx(120 - 20 * 6, abs=1e-9)
    assert value(result, "wall_compression") == approx(1.25 * 120 + 120)
    assert value(result, "wall_shear") == approx((48 - 0.4 * 240) / 3)
    assert [found(result, f"wall_{kind}")[0].limit for kind in ("tension", "compression", "shear")] == [
        90,
        600,
        100,
    ]
    assert result.passed


def test_water_under_the_base_by_hand():
    # γ' = 10, water at the surface and at the dig. Ea = (10/3 + 10)·32 = 426.67; Ep = (30 + 10)·8 = 320.
    # u = 80 behind and 40 in front: U = 180, at 5/3 m from the front edge.
    result = checked(soil=[soil(gamma=20, water="separate")], water={"outside": 0, "below_dig": 0})
    assert value(result, "sliding") == approx((320 + 300 * 0.57735) / 426.667, rel=1e-5)
    assert value(result, "overturning") == approx((320 * 4 / 3 + 720 - 300) / (426.667 * 8 / 3), rel=1e-5)
    assert value(result, "piping") == approx((8 + 3.2) / 4)
    assert not found(result, "sliding")[0].passed and not found(result, "overturning")[0].passed


def test_a_wall_as_heavy_as_the_soil_has_the_slip_circle_of_the_bare_cut():
    thin = value(checked({"gamma": 18, "width": 0.3}), "overall")
    assert thin == approx(value(jikeng.check(plain(4, 8, soil=[soil(gamma=18)])), "overall"), rel=0.02)


def test_a_thin_weak_wall_fails_in_stress():
    result = checked({"width": 0.5, "strength": 100})
    assert not any(found(result, f"wall_{kind}")[0].passed for kind in ("tension", "compression", "shear"))


@pytest.mark.parametrize(("name", "embedment", "width"), [("淤泥质黏土", 4.8, 2.8), ("淤泥", 5.2, 3.2)])
def test_proportions_in_soft_ground(name, embedment, width):
    result = checked(soil=[soil(name, c=15, phi=12)])
    assert (found(result, "min_embedment")[0].limit, found(result, "min_width")[0].limit) == approx(
        (embedment, width)
    )


def test_a_displacement_limit_cannot_be_passed_in_silence():
    result = checked(pit={"depth": 4, "displacement_limit": 0.03})
    assert found(result, "displacement")[0].verdict == "not_made" and not result.passed


def test_supports_are_refused():
    with pytest.raises(jikeng.InputError, match="without supports"):
        checked(support=[spring()])


def test_quantities():
    assert totals(quantities(checked({"replacement": 0.75}))) == {"cement_soil": approx(18)}
