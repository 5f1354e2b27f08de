"""The member checks: what is chosen, what is refused, and that the working shown gives the numbers shown."""

import math
from itertools import pairwise

import numpy as np
import pytest
from fibres import ring, round_capacity
from hypothesis import example, given
from hypothesis import strategies as st

from jikeng.beam.modes import modes_of
from jikeng.checks.cage import Cage
from jikeng.checks.forces import SupportDemand
from jikeng.checks.members import Demand, Member, Rectangle, concrete_beam, round_pile
from jikeng.checks.members.bars import MAIN_BARS
from jikeng.checks.members.demands import Factors
from jikeng.checks.members.diaphragm import diaphragm
from jikeng.checks.members.steel import steel_beam, web_stress
from jikeng.checks.members.struts import strut_checks
from jikeng.checks.members.walings import waling_forces
from jikeng.records import Check
from jikeng.section.members import BeamReinforcement, PileReinforcement, WallReinforcement
from jikeng.section.shapes import shape_named
from jikeng.section.supports import Strut
from jikeng.section.walls import Diaphragm
from jikeng.standards.gb50010.shear import point_load_share, shear_span_ratio
from jikeng.words import LANGUAGES, say

MEMBER = Member("M", ("here",), Factors(1.0, 1.25))


def audited(found):
    """The checks, once their figures are found in their working and every word is spoken."""
    found = list(found)
    for each in found:
        if isinstance(each, Cage):
            continue
        words = [each.text] if not isinstance(each, Check) else [each.title, each.member, each.reason or ""]
        for step in getattr(each, "working", ()):
            words.append(step.label)
        if isinstance(each, Check) and each.working:
            shown = [step.result for step in each.working]
            assert pytest.approx(each.value) in shown
            assert pytest.approx(each.limit) in shown
        for table in getattr(each, "tables", ()):
            words += [*(column.heading for column in table.columns), *(c for row in table.rows for c in row)]
        assert all(isinstance(say(word, lang), str) for word in words for lang in LANGUAGES)
    return [each for each in found if isinstance(each, Check)]


def by_id(checks):
    """The worst check of each id."""
    return {check.id: check for check in sorted(checks, key=lambda check: check.utilisation or 0)}


def cage(checks):
    """As JSON has it."""
    return next(check.details["reinforcement"] for check in checks if "reinforcement" in check.details)


def pile(moment=500.0, shear=200.0, axial=0.0, diameter=0.8, member=MEMBER, **keys):
    demands = [Demand(2, axial, moment, shear, 7.5), Demand(1, 0.0, -moment / 2, 0.0)]
    return audited(round_pile(member, diameter, "C30", PileReinforcement(**keys), demands))


def wall(moment=800.0, shear=300.0, thickness=0.8, **keys):
    built = Diaphragm(
        type="diaphragm", thickness=thickness, concrete="C35", reinforcement=WallReinforcement(**keys)
    )
    return audited(diaphragm(MEMBER, built, [Demand(1, 0, -moment, shear), Demand(2, 0, moment / 2, 0)]))


def beam(moment=600.0, shear=400.0, axial=0.0, span=8.0, **keys):
    demands, bars = [Demand(1, axial, moment, shear)], BeamReinforcement(**keys)
    return audited(concrete_beam(MEMBER, Rectangle(0.7, 1.0, "C30"), bars, demands, span))


def strut(axial, **keys):
    prop = Strut(**{"type": "strut", "name": "S", "depth": 1, "spacing": 3, "length": 14} | keys)
    force = axial + prop.count * prop.thermal_force
    return audited(strut_checks(MEMBER, prop, SupportDemand(3, axial, force, 1.25 * force)))


def concrete_strut(axial=4000.0, size=0.8, length=12.0, **keys):
    return strut(axial, width=size, height=size, concrete="C30", length=length, reinforcement=keys)


def between(low, high):
    return st.floats(low, high).map(lambda number: round(number, 2))


forces = {"moment": between(0, 2500), "shear": between(0, 1500)}
axials = st.just(0.0) | between(-1500, 3000)
MEMBERS = {
    "uniform": (pile, {**forces, "axial": axials, "diameter": between(0.6, 1.5)}, {}),
    "grouped": (pile, {**forces, "diameter": between(0.7, 1.5)}, {"layout": "grouped"}),
    "diaphragm": (wall, {**forces, "thickness": between(0.6, 1.2)}, {}),
    "beam": (beam, {**forces, "axial": axials, "span": between(0.5, 9)}, {}),
    "strut": (
        concrete_strut,
        {"axial": between(0, 12000), "size": between(0.6, 1.2), "length": between(3, 12)},
        {},
    ),
}


@pytest.mark.parametrize("kind", MEMBERS)
@given(st.data())
def test_what_is_chosen_meets_every_rule_and_checks_the_same_when_written_out(kind, data):
    build, ranges, keys = MEMBERS[kind]
    loads = data.draw(st.fixed_dictionaries(ranges))
    chosen = build(**loads, **keys)
    if all(check.passed for check in chosen if not check.id.startswith("detailing")):
        assert [check.reason for check in chosen if not check.passed] == []
    else:
        assert any(check.reason for check in chosen), "a failure with every key free says why"
    again = build(**loads, **cage(chosen))
    assert [(c.id, c.value, c.limit) for c in again] == [(c.id, c.value, c.limit) for c in chosen]
    assert all(not check.details.get("chosen") for check in again)


@example(50.0, 0.8)
@given(between(50, 1500), between(0.7, 1.2))
def test_no_stock_cage_that_passes_is_cheaper_than_the_one_chosen(moment, diameter):
    chosen = by_id(pile(moment, diameter=diameter))["bending"]
    for size in MAIN_BARS:
        # Each bar counts as this much more steel for the work of fixing it, which favours fewer bars.
        fixing, bars = 2e-05, chosen.details["reinforcement"]["bars"]
        cost = chosen.details["provided_area"] + fixing * bars
        count = math.floor(0.9999 * cost / (math.pi * size**2 / 4 + fixing))
        spaced = math.pi * (diameter - 0.1 - size) / max(count, 1) <= 0.25
        if count >= 8 and spaced:
            assert not all(c.passed for c in pile(moment, diameter=diameter, bars=count, bar_diameter=size))


def test_the_chosen_cage_carries_its_moment_by_fibres_within_the_formulas_known_excess():
    checks = pile()
    bars, bending = cage(checks), by_id(checks)["bending"]
    size = bars["bar_diameter"]
    exact = round_capacity(0.4, 0.35 - size / 2, ring(bars["bars"]), math.pi * size**2 / 4, 14300, 360e3)
    assert (bending.value, bending.stage, bending.details["depth"]) == (625, 2, 7.5)
    assert exact < bending.limit < 1.04 * exact
    assert bending.details["required_area"] < bending.details["provided_area"]


def test_each_factor_moves_only_what_it_should():
    checks = by_id(pile(member=MEMBER._replace(factors=Factors(1.1, 1.3, 0.85))))
    assert checks["bending"].value == pytest.approx(500 * 1.1 * 1.3 * 0.85)
    assert checks["shear"].value == pytest.approx(200 * 1.1 * 1.3)


def test_pile_shear_by_hand():
    # b = 704, h0 = 640: 0.7 × 1.43 × 704 × 640 = 451.0 kN, and 270 × 157.08/150 × 640 = 181.0 kN.
    shear = by_id(pile(shear=480, hoop_diameter=0.01, hoop_spacing=0.15))["shear"]
    assert shear.limit == pytest.approx(451.0 + 181.0, abs=0.1)
    assert shear.details["required_area"] == pytest.approx((600 - 451.0) / (270e3 * 0.64), rel=1e-3)
    pulled = by_id(pile(shear=480, axial=-400, hoop_diameter=0.01, hoop_spacing=0.15))["shear"]
    assert pulled.limit == pytest.approx(shear.limit - 0.2 * 500)


def test_no_hoops_mend_a_crushed_web():
    shear = by_id(pile(shear=1400, hoop_diameter=0.025, hoop_spacing=0.05))["shear"]
    assert shear.limit == pytest.approx(0.25 * 14.3 * 704 * 0.64)
    assert (shear.verdict, shear.reason.key) == ("fail", "members.crushed")


def test_given_bars_are_checked_and_not_improved():
    assert by_id(pile(bars=10, bar_diameter=0.016))["bending"].verdict == "fail"
    assert cage(pile(bar_diameter=0.028))["bar_diameter"] == 0.028
    assert cage(pile(bars=12))["bars"] == 12
    assert by_id(pile(bars=12))["bending"].passed


def test_when_nothing_fits_the_strongest_buildable_cage_fails():
    checks = by_id(pile(moment=3000))
    assert (checks["bending"].verdict, checks["bending"].reason.key) == ("fail", "members.nothing_fits")
    assert checks["detailing"].passed
    assert cage(checks.values())["bar_diameter"] == 0.032


@pytest.mark.parametrize(
    ("build", "keys", "verdict", "rule"),
    [
        (pile, {"bars": 30, "bar_diameter": 0.025}, "fail", "clear_gap"),
        (pile, {"cover": 0.04}, "fail", "cover"),
        (pile, {"bar_diameter": 0.028, "hoop_diameter": 0.006}, "fail", "hoop_diameter"),
        (pile, {"hoop_spacing": 0.45}, "fail", "hoop_spacing"),
        (pile, {"hoop_spacing": 0.25}, "advice", "hoop_spacing"),
        (pile, {"shear": 400, "hoop_diameter": 0.008, "hoop_spacing": 0.2}, "fail", "hoop_ratio"),
        (pile, {"moment": 100, "bars": 7, "bar_diameter": 0.025}, "advice", "bar_count"),
        (pile, {"moment": 100, "bars": 8, "bar_diameter": 0.014}, "advice", "tension_ratio"),
        (pile, {"moment": 100, "axial": 500, "bars": 12, "bar_diameter": 0.016}, "fail", "total_ratio"),
        (pile, {"bar_grade": "HRB335"}, "advice", "bar_grade"),
        (pile, {"moment": 200, "layout": "grouped", "inner_bars": 4}, "fail", "compression_bars"),
        (pile, {"moment": 200, "layout": "grouped", "filler_bars": 0}, "fail", "filler_spacing"),
        (pile, {"moment": 200, "layout": "grouped", "filler_diameter": 0.008}, "fail", "filler_diameter"),
        (wall, {"outer_cover": 0.05}, "advice", "outer_cover"),
        (wall, {"inner_diameter": 0.032, "inner_spacing": 0.1}, "advice", "inner_gap"),
        (wall, {"moment": 100, "inner_diameter": 0.016, "inner_spacing": 0.25}, "fail", "inner_ratio"),
        (beam, {"side_bars": 1}, "advice", "bar_spacing"),
        (beam, {"bars": 14, "bar_diameter": 0.025}, "fail", "clear_gap"),
        (concrete_strut, {"bar_diameter": 0.016, "hoop_spacing": 0.25}, "fail", "hoop_spacing"),
        (concrete_strut, {"axial": 1000, "size": 0.6, "length": 14}, "advice", "strut_height"),
        (strut, {"axial": 100, "section": "P609x16", "plan_buckling_length": 33}, "fail", "slenderness"),
        (strut, {"axial": 100, "section": "P800x6"}, "fail", "pipe_wall"),
    ],
)
def test_a_broken_shall_fails_and_a_broken_should_advises(build, keys, verdict, rule):
    checks = by_id(build(**keys))
    broken = checks["detailing" if verdict == "fail" else "detailing_advice"]
    assert (broken.verdict, broken.details["unmet"]) == (verdict, [rule])
    assert verdict == "fail" or checks["detailing"].passed


def test_a_dry_hole_allows_less_cover():
    assert by_id(pile(cover=0.04, underwater=False))["detailing"].passed


def test_grouped_bars_follow_the_sign_of_the_moment_and_save_steel():
    grouped = pile(moment=450, layout="grouped")
    faces = {check.details["face"]: check.value for check in grouped if check.id == "bending"}
    assert faces == {"outer": 562.5, "inner": 281.25}
    areas = {check.details["face"]: check.details["provided_area"] for check in grouped[:2]}
    assert areas["outer"] > 1.5 * areas["inner"]
    one_way = [Demand(1, 0, 700, 0)]
    masses = [
        next(round_pile(MEMBER, 1.0, "C30", PileReinforcement(layout=layout), one_way)).details["mass"]
        for layout in ("grouped", "uniform")
    ]
    assert masses[0] < masses[1]
    assert by_id(pile(axial=100, layout="grouped"))["bending"].verdict == "not_made"


def test_compression_helps_a_pile_only_unfactored_and_tension_costs_steel():
    bending = {axial: by_id(pile(axial=axial))["bending"] for axial in (800, 0, -800)}
    areas = [check.details["required_area"] for check in bending.values()]
    assert areas == sorted(areas)
    assert (bending[800].details["axial"], bending[-800].details["axial"]) == (800, -1000)


def test_a_diaphragm_by_hand():
    # 25@150 is 3272 mm²: x = 360 × 3272/16700 = 70.5 mm, and Mu = 360 × 3272 × (737.5 − 35.3) = 827.3 kN·m.
    checks = wall(inner_diameter=0.025, inner_spacing=0.15)
    inner = next(check for check in checks if check.details.get("face") == "inner")
    assert (inner.value, inner.limit, inner.passed) == (1000, pytest.approx(827.3, abs=0.1), False)


def test_a_fully_drawn_diaphragm_is_given_no_ties():
    chosen = wall(shear=900)
    assert by_id(chosen)["shear"].passed
    bars = {key: value for key, value in cage(chosen).items() if not key.startswith("tie")}
    shear = by_id(wall(shear=900, **bars))["shear"]
    assert (shear.verdict, shear.reason.key) == ("fail", "members.no_ties")


def test_a_deep_beam_has_a_shorter_lever_arm():
    limits = [by_id(beam(span=s, bars=6, bar_diameter=0.025))["waling_bending"].limit for s in (0.8, 2, 4, 8)]
    pull = 360 * 6 * 490.87 / 1000
    assert limits == pytest.approx(
        [pull * arm for arm in (0.48, 0.88 * 0.72, 0.96 * 0.9 * 0.9525, 0.905)], 1e-4
    )


@pytest.mark.parametrize("name", ["H700x300x13x24", "P609x16", "SP-IV"])
def test_steel_in_bending_and_shear(name):
    shape = shape_named(name)
    checks = by_id(audited(steel_beam(MEMBER, shape, "Q235", [Demand(1, 0, -300, 200)])))
    strength, shear = (205e3, 120e3) if name[0] == "H" else (215e3, 125e3)
    assert checks["bending"].limit == pytest.approx(strength * shape.section_modulus)
    # The usual shear areas: the web of an H, half a thin pipe, and two thirds of a sheet's webs.
    area = {"H": 0.013 * 0.7 * 0.885, "P": shape.area / 2, "S": 2 / 3 * 0.0093 * 0.34 / 0.4}[name[0]]
    assert checks["shear"].limit == pytest.approx(shear * area, rel=0.01)


def test_a_walings_web_can_fail_where_bending_and_shear_each_pass():
    shape, demand = shape_named("H700x300x13x24"), Demand(1, 0, 900, 760)
    assert all(check.passed for check in steel_beam(MEMBER, shape, "Q235", [demand]))
    assert not audited([web_stress(MEMBER, shape, "Q235", demand)])[0].passed


def three_moments(spans, apart, first):
    """The greatest moment and shear in unit spans under 1 kN/m, gathered into loads `apart` from `first`."""
    loads = np.arange(first, spans, apart)
    own = [loads[(loads > n + 1e-9) & (loads < n + 1 - 1e-9)] - n for n in range(spans)]
    turns = [apart * (sum(a * (1 - a**2)) + sum((1 - b) * (1 - (1 - b) ** 2))) for a, b in pairwise(own)]
    equations = 4 * np.eye(spans - 1) + np.eye(spans - 1, k=1) + np.eye(spans - 1, k=-1)
    hogging = [0, *(np.linalg.solve(equations, turns) if turns else ()), 0]
    moments, shears = [*hogging], []
    for at, (left, right) in zip(own, pairwise(hogging), strict=True):
        reaction = apart * sum(1 - at) + left - right
        shears += [reaction, apart * len(at) - reaction]
        moments += [reaction * x - left - apart * np.maximum(x - at, 0).sum() for x in at]
    return max(moments), max(shears)


@pytest.mark.parametrize("continuous", [False, True])
def test_a_waling_on_a_wall_has_the_forces_of_the_three_moment_equation(continuous):
    exact = np.max([three_moments(n, 0.005, 0.0025) for n in (range(3, 8) if continuous else [1])], axis=0)
    ours = waling_forces(1.0, 1.0, continuous, None)
    assert (ours.moment, ours.shear) == pytest.approx(exact, rel=1e-4)


@given(st.booleans(), st.booleans(), st.integers(1, 5) | between(1, 5))
def test_a_waling_on_piles_bounds_the_three_moment_equation(continuous, piles_closer, ratio):
    apart = 1 / ratio
    firsts = (0, apart / 2) if ratio == round(ratio) else np.linspace(1e-6, apart, 21)
    spans = range(3, 7) if continuous else [1]
    exact = np.max([three_moments(count, apart, first) for count in spans for first in firsts], axis=0)
    spacing, piles = (1.0, apart) if piles_closer else (apart, 1.0)
    ours = waling_forces(1.0, spacing, continuous, piles)
    for value, least in zip((ours.moment, ours.shear), exact, strict=True):
        assert least * (1 - 1e-9) <= value <= 1.26 * least


@pytest.mark.parametrize(
    ("beta_l", "clamped", "expected"),
    [
        # With no foundation: the simple, the propped and the built-in beam.
        (0, 0, (1 / 8, 1 / 2)),
        (0, 1, (1 / 8, 5 / 8)),
        (0, 2, (1 / 12, 1 / 2)),
        # Hetényi's semi-infinite beams: M = 0.3224·q/2β² and V = q/2β pinned, q/2β² and q/β clamped.
        (12, 0, (0.3224 / 288, 1 / 24)),
        (12, 1, (1 / 288, 1 / 12)),
    ],
)
def test_a_span_on_an_elastic_foundation(beta_l, clamped, expected):
    modes = modes_of(clamped)
    # Central differences on 200 cells are out by (β·h)²/2 or less: 0.2% at β·l = 12.
    assert modes.peaks(modes.stiffness / (modes.stiffness + 4 * beta_l**4)) == pytest.approx(
        expected, rel=2e-3
    )


def test_a_concrete_waling_on_piles_has_the_shear_capacity_of_point_loads():
    """GB 50010 6.3.4: past λ = 3 the concrete's share is 1.75/4 of ft·b·h0, and no longer 0.7."""
    shares = []
    for shear_span in (None, 0.1, 3.0):
        demands, shape = [Demand(1, 0, 100, 300)], Rectangle(0.5, 0.8, "C30")
        found = by_id(audited(concrete_beam(MEMBER, shape, None, demands, 6.0, shear_span=shear_span)))
        values = {step.symbol: step.result for step in found["waling_shear"].working}
        shares.append(1000 * values["V_c"] / (1.43 * 500 * values["h_0"]))
    assert shares == pytest.approx([0.7, 0.7, 1.75 / 4])


@pytest.mark.parametrize(
    ("name", "inertia", "fillets", "radius"),
    [
        ("I20a", 2370, 4, 9),
        ("工25b", 5280, 4, 10),
        ("I40a", 21700, 4, 12.5),
        ("[25a", 3370, 2, 12),
        ("c32b", 8140, 2, 14),
    ],
)
def test_i_beams_and_channels_fall_short_of_gb_t_706_by_no_more_than_their_fillets(
    name, inertia, fillets, radius
):
    shape = shape_named(name)
    left_out = fillets * (1 - math.pi / 4) * (radius / 1000) ** 2 * (shape.height / 2 - shape.flange) ** 2
    assert shape.inertia <= inertia * 1e-8 <= shape.inertia + left_out


@pytest.mark.parametrize(("span_ratio", "shear_span"), [(2, 5.0), (4.999, 0.0)])
def test_a_deep_beams_point_load_shear_meets_its_spread_load_shear_at_both_ends(span_ratio, shear_span):
    """G.0.4's two formulas agree at l/h = 2, and at 5 with the least λ, there 1.52 against 6.3.4's 1.5."""
    ratio = shear_span_ratio(shear_span, 1.0, span_ratio)
    spread = 1430 * 0.7 * (8 - span_ratio) / 3
    assert point_load_share(ratio, 1.43, 1000, 1000) == pytest.approx(spread, rel=0.01)


def test_a_pipe_strut_by_hand():
    # A = 298.07 cm², W = 4305.8 cm³, i = 20.97 cm; over 14 m λ = 66.75 and φ = 0.770; N′E = 12,364 kN.
    # M = 1.25 × 2.340 × 14²/8 + 2500 × 0.04 = 171.7 kN·m.
    check = by_id(strut(2000, section="P609x16"))["strut"]
    expected = 25000 / (0.770 * 298.07) + 171700 / (1.15 * 4305.8 * (1 - 0.8 * 2500 / 12364))
    assert (check.value, check.limit, check.stage) == (pytest.approx(expected, rel=2e-3), 215, 3)
    assert by_id(strut(4000, section="P609x16", count=2))["strut"].value == pytest.approx(check.value)


@pytest.mark.parametrize("keys", [{"section": "P609x16"}, {"section": "HW400x400", "length": 8}])
@pytest.mark.parametrize("more", [{"live_load": 4}, {"thermal_force": 300}, {"plan_buckling_length": 15}])
def test_each_strut_key_adds_stress(keys, more):
    assert by_id(strut(900, **keys, **more))["strut"].value > by_id(strut(900, **keys))["strut"].value


@given(st.sampled_from(["P609x16", "P325x8", "HW400x400", "HN700x300"]), between(2, 60), between(0, 3))
def test_no_steel_strut_passes_near_its_euler_or_squash_load(name, length, share):
    shape = shape_named(name)
    failure = min(math.pi**2 * 2.06e8 * shape.weak_inertia / length**2, 235e3 * shape.area)
    check = by_id(strut(share * failure / 1.25, section=name, length=length))["strut"]
    assert math.isfinite(check.value)
    assert share < 0.9 or not check.passed


def test_a_concrete_strut_weakens_with_length_and_stays_under_the_centred_column():
    bars = {"bars": 6, "side_bars": 4, "bar_diameter": 0.025}
    limits = [by_id(concrete_strut(length=length, **bars))["strut"].limit for length in (2, 8, 14, 24)]
    squash = 14300 * 0.64 + 360 * 20 * 0.49087
    assert limits == sorted(limits, reverse=True)
    assert limits[0] < 0.9 * squash
    assert limits[-1] < 0.52 * 0.9 * squash


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"area": 0.03, "modulus": 2.06e8}, "no_section"),
        ({"section": "P609x16", "length": None, "stiffness_per_metre": 5e4}, "no_length"),
        ({"width": 0.6, "height": 0.6, "concrete": "C30", "length": 40}, "too_slender"),
    ],
)
def test_a_strut_that_cannot_be_checked_says_how_to_mend_it(keys, reason):
    (check,) = strut(1000, **keys)
    assert (check.id, check.verdict, check.reason.key) == ("strut", "not_made", f"members.{reason}")
