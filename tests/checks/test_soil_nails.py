"""Nailed faces and open slopes, against hand calculations and the mechanics of the wedge."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sections import shipped
from slips import anchor, generated, generic, nail, section_of, soil

import jikeng
from jikeng.checks import nails
from jikeng.checks.face_advice import advice
from jikeng.checks.nail_heave import heave_checks
from jikeng.records import Check
from jikeng.section.nails import MISSING, RULES
from jikeng.stability.face import face_x, lifts_of
from jikeng.stability.nailing import nailing_of
from jikeng.stability.slips import face_slip
from jikeng.standards.jgj120.nails import batter_factor
from jikeng.words import LANGUAGES

CLAY = soil(30, 19, 12, 20, qsk=70, qsk_nail=50)
NAILED = {"type": "soil_nails"}


def tan(degrees):
    return math.tan(math.radians(degrees))


def nailed(depth=6, soils=(CLAY,), wall=NAILED, batter=0.3, length=6.0, **tables):
    rows = [nail(0.75 + 1.5 * row, length) for row in range(int(depth / 1.5))]
    tables = {"nail": rows, "slope": [{"height": depth, "width": batter * depth}]} | tables
    return section_of(depth, list(soils), wall, **tables)


def of(checks, id):
    return [check for check in checks if isinstance(check, Check) and check.id == id]


@given(st.floats(40, 90), st.floats(5, 38))
def test_zeta_is_the_wedge_thrust_over_rankine(beta, phi):
    """A level force holds the wedge on the plane at (β + φ)/2: W·tan(θ − φ)."""
    plane = (beta + phi) / 2
    thrust = (1 / tan(plane) - 1 / tan(beta)) / 2 * tan(plane - phi)
    assert batter_factor(beta, phi) == pytest.approx(thrust / (tan(45 - phi / 2) ** 2 / 2))
    assert batter_factor(90, phi) == pytest.approx(1) and batter_factor(phi - 1, phi) == 0


def test_one_row_by_hand():
    """The third row of a vertical 6 m face in sand, with ηb = 1."""
    section = nailed(soils=[soil(30, 18, 0, 30, qsk_nail=60)], batter=0, stability={"eta_b": 1})
    checks = list(nails.row_checks(section))
    force = 18 * 3.75 / 3 * 1.5 * 1.5 / math.cos(math.radians(15))
    in_wedge = 2.25 * math.sin(math.radians(30)) / math.sin(math.radians(75))
    pullout, bar = of(checks, "nail_pullout")[2], of(checks, "nail_bar")[2]
    assert (pullout.value, pullout.limit) == pytest.approx((math.pi * 0.1 * 60 * (6 - in_wedge), 1.6 * force))
    assert (bar.value, bar.limit) == pytest.approx((1.25 * force, 360 * 0.38013), rel=1e-4)


@given(st.integers(0, 10**6))
def test_sharing_the_load_keeps_the_total_thrust(seed):
    rows = nailing_of(generated("nails", seed)).rows
    thrusts = [row.pressure * row.width * row.height for row in rows]
    assert sum(row.eta * thrust for row, thrust in zip(rows, thrusts, strict=True)) == pytest.approx(
        sum(thrusts)
    )


@given(st.integers(0, 10**6))
def test_the_length_offered_just_passes_pull_out(seed):
    section = generated("nails", seed)
    section = section.but(nail=tuple(row.but(bar_diameter=0.05) for row in section.nail))
    lengths = [c.details["length_to_pass"] for c in of(nails.row_checks(section), "nail_pullout")]
    rows = tuple(row.but(length=length or 0.5) for row, length in zip(section.nail, lengths, strict=True))
    for check, length in zip(
        of(nails.row_checks(section.but(nail=rows)), "nail_pullout"), lengths, strict=True
    ):
        if length and 0 < check.limit < 780:
            assert check.value == pytest.approx(check.limit)


def test_a_row_that_misses_the_weak_soil_of_its_panel_is_named():
    soils = [soil(4, 19, 35, 20, qsk_nail=60), soil(20, 19, 0, 28, qsk_nail=60)]
    notes = [each for each in nails.row_checks(nailed(soils=soils)) if getattr(each, "kind", "") == "warning"]
    assert [note.text.blanks["name"] for note in notes] == ["N3"]


def test_a_displacement_limit_that_cannot_be_checked_does_not_pass():
    section = shipped("soil-nails")
    assert jikeng.check(section).passed
    assert not jikeng.check(section.but(pit=section.pit.but(displacement_limit=0.03))).passed


def test_pull_out_is_capped_by_the_steel():
    pipe = {"hole_diameter": None, "bar_diameter": None, "pipe_diameter": 0.048, "pipe_thickness": 0.003}
    (check,) = of(nails.row_checks(nailed(nail=[nail(3, 30, **pipe)])), "nail_pullout")
    assert check.value == pytest.approx(235 * math.pi * 45 * 3 / 1000)


def test_the_anchors_bond_strength_never_stands_in_for_the_nails():
    result = jikeng.check(nailed(soils=[soil(30, 19, 12, 20, qsk=70)]))
    assert {check.verdict for check in of(result.checks, "nail_pullout")} == {"not_made"}
    assert not result.passed


def test_each_lift_is_checked_before_its_row_acts():
    section = nailed()
    lifts = [(lift.dig, len(lift.supports)) for lift in lifts_of(section)]
    assert lifts == [(1.25, 0), (2.75, 1), (4.25, 2), (5.75, 3), (6, 4)]
    checks = of(jikeng.check(section).checks, "overall")
    assert [(check.stage, check.clause, check.limit) for check in checks] == [
        (n, "5.1.1", 1.3) for n in range(1, 6)
    ]
    assert checks[3].value < checks[4].value


def test_a_lift_can_fail_in_a_weak_layer_above_its_foot():
    section = nailed(soils=[soil(1.0, 18, 2, 15), soil(30, 19, 40, 20)])
    slip = face_slip(section, lifts_of(section)[0])
    assert slip.factor < 1 and slip.deepest == pytest.approx(1.0, abs=0.01)


def test_longer_nails_raise_the_factor_from_that_of_the_bare_slope():
    sections = [nailed(wall={"type": "open_slope"}, nail=[]), *(nailed(length=n) for n in (0.5, 5, 9))]
    bare, stubs, short, long = (face_slip(each, lifts_of(each)[-1]).factor for each in sections)
    assert bare == pytest.approx(stubs, rel=0.01) and stubs < short < long


def test_heave_by_hand():
    soils = [soil(8, 19, 20, 18, qsk_nail=50), soil(20, 17, 14, 0, name="mud")]
    (check,) = heave_checks(nailed(soils=soils, load=[{"type": "uniform", "q": 20}]))
    pressure = ((57 + 38) * 1.8 + (114 + 38 + 20) * 6) / 7.8
    assert check.value == pytest.approx((38 + 14 * (math.pi + 2)) / pressure)
    assert not check.passed and not any(isinstance(each, Check) for each in heave_checks(nailed()))


def test_an_anchor_on_the_face_is_checked_and_holds_the_circle():
    plain = nailed(9, length=5)
    tied = nailed(9, length=5, support=[anchor("A1", 3, 6, 10, preload=120)])
    checks = jikeng.check(tied).checks
    assert of(checks, "anchor_pullout")[0].limit == pytest.approx(1.6 * 120)
    assert of(checks, "anchor_tendon")[0].limit == pytest.approx(1320 * 3 * 0.14)
    assert of(checks, "anchor_bond_length")[0].advisory
    assert of(checks, "anchor_free_length")[0].limit == 5
    assert of(checks, "overall")[-1].value > 1.05 * face_slip(plain, lifts_of(plain)[-1]).factor


def test_strong_piles_send_the_circle_under_their_toe():
    def slip(shear):
        piles = {"kind": "micropiles", "diameter": 0.15, "spacing": 0.5, "shear": shear}
        section = nailed(batter=0, wall=NAILED | {"toe": 8, "piles": piles})
        return face_slip(section, lifts_of(section)[-1])

    assert slip(0).deepest < 8 <= slip(500).deepest
    assert slip(0).factor < slip(3).factor < slip(500).factor


@pytest.mark.parametrize(("toe", "verdict"), [(6.8, "fail"), (7.2, "advice"), (7.5, "pass")])
def test_micropiles_must_reach_a_metre_and_should_reach_five_diameters(toe, verdict):
    piles = {"kind": "micropiles", "diameter": 0.3, "spacing": 0.6}
    section = nailed(batter=0, wall=NAILED | {"toe": toe, "piles": piles})
    assert [check.verdict for check in of(advice(section), "min_embedment")] == [verdict]


def test_water_under_a_short_cut_off_is_checked_for_piping():
    piles = {"kind": "cement_soil", "diameter": 0.5, "spacing": 0.35}
    soils, wall = [soil(30, 20, 5, 30, water="separate", qsk_nail=60)], NAILED | {"toe": 7, "piles": piles}
    (check,) = of(
        jikeng.check(nailed(soils=soils, batter=0, wall=wall, water={"outside": 1})).checks, "piping"
    )
    assert check.value == pytest.approx((2 * 1 + 0.8 * 5) * 10 / (5.5 * 10))


def test_each_tier_of_an_open_slope_is_checked():
    tiers = [{"height": 3, "width": 0.3, "bench": 6}, {"height": 4, "width": 8}]
    section = section_of(7, [soil(30, 19, 8, 20)], {"type": "open_slope"}, slope=tiers, grade=3)
    upper, lower = of(jikeng.check(section).checks, "overall")
    assert (upper.clause, upper.limit, upper.passed, lower.passed) == ("3.3.6", 1.2, False, True)


def test_a_nailed_face_above_piles_loads_them_and_shapes_their_circle():
    section = shipped("nailed-piles")
    result = jikeng.check(section)
    assert {"slope", "nail_pullout", "nail_bar", "overall", "kranz"} <= {check.id for check in result.checks}
    assert of(result.checks, "overall")[-1].details["ground"][-1] == [face_x(section, 0), 0]
    deep = section.pit.depth
    band = next(b for b in result.analysis.stages[-1].pressures.behind.bands if b.top < deep <= b.bottom)
    overburden = sum(s.gamma * max(min(bottom, band.bottom) - top, 0) for top, bottom, s in section.layers)
    assert band.sigma[1] == pytest.approx(overburden + section.uniform_load)


def test_an_unsupported_cut_above_a_wall_can_fail():
    section = section_of(8, [soil(30, 19, 5, 25)], generic(18, top=3))
    assert [check.passed for check in of(jikeng.check(section).checks, "slope")] == [False]


@pytest.mark.parametrize(
    ("key", "section"),
    [
        ("too_deep", nailed(13.5)),
        ("soft", nailed(soils=[soil(30, 17, 12, 6)])),
        ("wet_face", nailed(water={"outside": 3})),
        ("steep", nailed(batter=0.1)),
        ("ravelling", nailed(soils=[soil(30, 19, 0, 32)])),
        ("detail", nailed(nail=[nail(3, angle=30)])),
        ("load_in_wedge", nailed(load=[{"type": "strip", "q": 60, "distance": 3, "width": 8}])),
    ],
)
def test_the_code_s_advice_is_passed_on(key, section):
    notes = [note for note in advice(section) if note.kind == "warning"]
    assert [note.text.key for note in notes] == [f"nails.{key}"]
    assert all(notes[0].text.say(lang) for lang in LANGUAGES)


@pytest.mark.parametrize("section", [nailed(grade=1), nailed(wall={"type": "open_slope"}, nail=[])])
def test_a_grade_too_severe_for_the_face_fails_3_3_2(section):
    assert [check.verdict for check in jikeng.check(section).checks if check.clause == "3.3.2"] == ["fail"]


def test_a_sound_wall_draws_no_advice():
    assert not list(advice(nailed()))
    assert not list(advice(nailed(13.5, support=[anchor("A1", 3.75, 8, 10)])))


PILES = {"kind": "cement_soil", "diameter": 0.5, "spacing": 0.35}


@pytest.mark.parametrize(
    ("key", "section"),
    [
        ("bar_and_pipe", nailed(nail=[nail(3, pipe_diameter=0.048)])),
        ("no_size", nailed(nail=[nail(3, bar_diameter=None)])),
        ("wrong_steel", nailed(nail=[nail(3, steel="Q235")])),
        ("tight_hole", nailed(nail=[nail(3, hole_diameter=0.03, bar_diameter=0.032)])),
        ("solid_pipe", nailed(nail=[nail(3, bar_diameter=None, pipe_diameter=0.03, pipe_thickness=0.016)])),
        ("open_with_nails", nailed(wall={"type": "open_slope"})),
        ("none", nailed(nail=[])),
        ("no_face", nailed(wall=generic(12), nail=[nail(3)], slope=[])),
        ("off_face", nailed(nail=[nail(6.5)])),
        ("same_name", nailed(nail=[nail(2, name="N2"), nail(4)])),
        ("has_top", nailed(wall=NAILED | {"top": 1})),
        ("face_height", nailed(slope=[{"height": 5.5, "width": 2}])),
        ("has_toe", nailed(wall=NAILED | {"toe": 9})),
        ("piles_battered", nailed(wall=NAILED | {"toe": 9, "piles": PILES})),
        ("has_stages", nailed(stage=[{"dig": 6}])),
        ("no_slope", nailed(wall={"type": "open_slope"}, nail=[], slope=[])),
        ("wrong_support", nailed(support=[{"name": "S", "type": "spring", "depth": 2}])),
        ("no_length", nailed(nail=[nail(3, None)])),
        ("no_pile_toe", nailed(batter=0, wall=NAILED | {"piles": PILES})),
    ],
)
def test_bad_input_is_named(key, section):
    (fault,) = (fault for rule in (*RULES, *MISSING) for fault in rule(section))
    assert fault.cause.key == f"nails.{key}"
    assert all(fault.say(lang) for lang in LANGUAGES)
