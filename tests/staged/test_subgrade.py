"""The modulus's options, m by iteration, and what the results say of them."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from sections import found, plain, plain_data, shipped, shipped_data, soil

import jikeng
from jikeng.section.validate import section_from


def said(texts):
    return "\n".join(map(str, texts))


@pytest.mark.parametrize(("a0", "n"), [(0, 1), (3000, 1), (0, 0.5), (2000, 2), (500, 0)])
def test_a_rigid_wall_on_a_power_law_bed_balances_as_by_hand(a0, n):
    wall = {"type": "generic", "ei": 1e9, "toe": 8}
    stage = jikeng.analyse(plain(3, soil=[soil(m=2000, a0=a0, n=n)], wall=wall)).stages[0]
    bed = [quad(lambda z, power=power: (a0 + 2000 * (z - 3) ** n) * z**power, 3, 8)[0] for power in range(3)]
    # Active pressure less ps0 is Ka·γ·min(z, H).
    load = [
        quad(lambda z, power=power: 19 / 3 * min(z, 3) * z**power, 0, 8, points=[3])[0] for power in (0, 1)
    ]
    head, turn = np.linalg.solve([bed[:2], bed[1:]], load)
    assert stage.profile.displacement[[0, -1]] == pytest.approx([head, head + 8 * turn], rel=3e-3)


def test_each_side_counts_depth_from_its_own_surface():
    section = plain(soil=[soil(m=2000, a0=500)], analysis={"model": "elastoplastic"})
    profile = jikeng.analyse(section).stages[0].profile
    assert (profile.modulus_behind[-1], profile.modulus[-1]) == pytest.approx(
        (500 + 2000 * 14, 500 + 2000 * 8)
    )


@pytest.mark.parametrize(
    ("keys", "key"), [({"k": 5000, "a0": 100}, "a0"), ({"k": 5000, "n": 2}, "n"), ({"n": 2}, "n")]
)
def test_keys_that_would_be_ignored_are_refused(keys, key):
    with pytest.raises(jikeng.InputError) as caught:
        plain(soil=[soil(**keys)])
    assert [fault.place for fault in caught.value.faults] == [("soil", 0, key)]


def test_the_assumptions_name_the_model_and_each_modulus():
    layers = [soil("top", 7, m=4000), soil("middle", 2, k=[5000, 9000]), soil("deep")]
    text = said(jikeng.check(plain(soil=layers)).assumptions)
    assert "elastic support method" in text
    assert "as given: top m = 4000 kN/m⁴, middle k = 5000 to 9000 kN/m³" in text
    assert "4.1.6 with vb = 10 mm: deep m = 15000 kN/m⁴" in text


def test_a_wall_that_moves_more_than_vb_is_warned_of_only_where_m_is_by_formula():
    assert "underestimated" in said(jikeng.check(shipped("ningbo")).warnings)
    assert "underestimated" not in said(jikeng.check(plain(3)).warnings)
    assert "underestimated" not in said(jikeng.check(plain(soil=[soil(m=500)])).warnings)


@pytest.mark.parametrize("model", ["code", "elastoplastic"])
def test_iterated_m_reproduces_its_own_vb(model):
    data = shipped_data("ningbo")
    iterated = jikeng.check(section_from(data | {"analysis": {"model": model, "iterate_m": True}}))
    vb = iterated.analysis.vb
    for layer in data["soil"]:
        layer["m"] = (0.2 * layer["phi"] ** 2 - layer["phi"] + layer["c"]) / vb
    by_hand = jikeng.analyse(section_from(data | {"analysis": {"model": model}}))
    assert by_hand.stages[-1].displacement_at(5.6) == pytest.approx(vb, rel=1e-4) and vb > 0.02
    assert "iterated until" in said(iterated.assumptions) and "underestimated" not in said(iterated.warnings)


def test_iteration_leaves_a_wall_alone_that_moves_less_than_vb():
    assert jikeng.analyse(plain(3, analysis={"iterate_m": True})).vb == 0.01


def test_a_runaway_is_said_plainly_and_fails():
    """A rigid cantilever moves in proportion to vb, so it has no fixed point once it moves more than vb."""
    data = plain_data(5, 11, soil=[soil(c=10, phi=8)], analysis={"iterate_m": True})
    data["wall"]["ei"] = 1e8
    result = jikeng.check(section := section_from(data))
    (check,) = found(result, "m_iteration")
    assert check.verdict == "fail" and "runs away" in str(check.reason) and result.analysis.vb == 0.01
    with pytest.raises(jikeng.NoEquilibrium, match="runs away"):
        jikeng.analyse(section)


@pytest.mark.parametrize("law", [{"m": 20000}, {"k": 40000}])
def test_a_narrow_zone_acts_in_series_with_the_soil_beyond_it(law):
    """With φ = 0 the wedge is as wide as the zone is deep, so a strip of 1 m fills a quarter of it."""

    def modulus(**width):
        zone = {"top": 6, "bottom": 10, "c": 80, "phi": 0, **law, **width}
        section = plain(soil=[soil(c=30, phi=0, m=2000)], improvement=[zone])
        profile = jikeng.analyse(section).stages[-1].profile
        return np.interp(8, profile.depth, profile.modulus)

    assert modulus() == modulus(width=4) == approx(40000)
    assert modulus(width=1) == approx(1 / (0.25 / 40000 + 0.75 / 4000), rel=1e-4)
    assert modulus(width=0.001) == approx(4000, rel=1e-3)
