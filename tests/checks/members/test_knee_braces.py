"""Walings with knee braces, against a plane frame that shares no code with the program."""

import math
from itertools import pairwise

import numpy as np
import pytest
from sections import found, plain

import jikeng
from jikeng.beam.knee_braced import Braced, braced_peaks
from jikeng.checks.quantities import quantities
from jikeng.errors import InputError
from jikeng.report.dxf.schedules import support_cells
from jikeng.report.dxf.subject import subject_of
from jikeng.staged.knee_braces import bracing_of

PILES = {"type": "bored_piles", "toe": 16, "diameter": 0.9, "spacing": 1.1, "concrete": "C30"}
DIAPHRAGM = {"type": "diaphragm", "toe": 16, "thickness": 0.8, "concrete": "C30"}
CONCRETE = {"name": "S", "type": "strut", "depth": 2, "spacing": 9, "length": 16}
CONCRETE |= {"width": 1, "height": 0.8, "concrete": "C30"}
CONCRETE["waling"] = {"width": 1.3, "height": 0.8, "concrete": "C30"}
BRACES = {"reach": 2.5, "width": 0.6, "height": 0.7, "concrete": "C30"}
STEEL = {"name": "S", "type": "strut", "depth": 2, "spacing": 6, "length": 16, "section": "P609x16"}
STEEL |= {"waling": {"section": "2HN700x300"}, "knee_braces": {"reach": 1.5, "section": "HW300x300"}}


def strutted(strut, wall=DIAPHRAGM, **keys):
    return plain(8, wall=wall, support=[strut | keys])


def concrete(wall=DIAPHRAGM, **braces):
    return strutted(CONCRETE, wall, knee_braces=BRACES | braces)


def figures(check):
    return {step.symbol: step.result for step in check.working}


def on_braces(result, check_id="strut"):
    return [check for check in found(result, check_id) if check.member != "S"]


def frame(strut, apart, first):
    """Four bays under 1 kN/m, as point loads. Struts and braces are bars to fixed heads.

    Gives the waling's greatest moment, shear and axial force, and the greatest force in a brace.
    """
    s, braces, waling = strut.spacing, strut.knee_braces, strut.waling
    a, rise = braces.reach, braces.reach * math.tan(math.radians(braces.angle))
    bars = [(n * s, 0.0, strut.ea / (2 if n in (0, 4) else 1)) for n in range(5)]
    bars += [(n * s + a, -a, braces.ea) for n in range(4)] + [(n * s - a, a, braces.ea) for n in range(1, 5)]
    loaded = np.arange(first, 4 * s, apart)
    nodes = sorted({round(x, 6) for x in [*loaded, *(bar[0] for bar in bars)]})
    matrix, loads = np.zeros((3 * len(nodes), 3 * len(nodes))), np.zeros(3 * len(nodes))
    elements = []
    for index, (left, right) in enumerate(pairwise(nodes)):
        h, k = right - left, np.zeros((6, 6))
        k[np.ix_([0, 3], [0, 3])] = waling.ea / h * np.array([[1, -1], [-1, 1]])
        bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = (
            waling.plan_ei / h**3 * bending * np.outer([1, h] * 2, [1, h] * 2)
        )
        own = slice(3 * index, 3 * index + 6)
        matrix[own, own] += k
        elements.append((own, k))
    pushes = []
    for x, run, ea in bars:
        length, node = math.hypot(run, rise), 3 * nodes.index(round(x, 6))
        along, own = np.array([run, rise]) / length, slice(node, node + 2)
        matrix[own, own] += ea / length * np.outer(along, along)
        pushes.append((own, ea / length * along))
    for x in loaded:
        loads[3 * nodes.index(round(x, 6)) + 1] += apart
    moved = np.linalg.solve(matrix, loads)
    ends = abs(np.array([k @ moved[own] for own, k in elements]))
    brace = max(push @ moved[own] for own, push in pushes[5:])
    return ends[:, [2, 5]].max(), ends[:, 1].max(), ends[:, 0].max(), brace


LAYOUTS = [
    (CONCRETE, BRACES),
    (CONCRETE, BRACES | {"reach": 1.5, "angle": 60}),
    (CONCRETE, BRACES | {"reach": 3, "angle": 30}),
    (CONCRETE, BRACES | {"reach": 4.5}),
    (CONCRETE, BRACES | {"reach": 0.6, "width": 1.2, "height": 0.8}),
    (CONCRETE, {"reach": 3, "section": "P219x8"}),
    (STEEL, STEEL["knee_braces"]),
    # A stiff waling on soft supports, and a short brace that levers the waling about its strut.
    (
        STEEL | {"spacing": 3.5, "waling": CONCRETE["waling"]},
        {"reach": 1.17, "angle": 75, "section": "P609x16"},
    ),
    (CONCRETE | {"spacing": 11.3, "waling": {"section": "HW400x400"}}, BRACES | {"reach": 1.06, "angle": 30}),
    (STEEL | {"waling": {"section": "2I25b"}}, {"reach": 2, "section": "P609x16"}),
]


@pytest.mark.parametrize(("strut", "braces"), LAYOUTS)
@pytest.mark.parametrize("wall", [DIAPHRAGM, PILES, PILES | {"spacing": 1.8}], ids=["wall", "close", "wide"])
def test_the_forces_bound_those_of_a_frame_wherever_the_piles_stand(strut, braces, wall):
    section = strutted(strut, wall, knee_braces=braces)
    result = jikeng.check(section)
    waling, brace = figures(*found(result, "waling_bending")), figures(*on_braces(result))
    count = section.support[0].waling.count
    taken = (
        np.array([count * waling["M_k"], count * waling["V_k"], waling["H_k"], brace["N_b"]]) / waling["q_0"]
    )
    apart = wall.get("spacing", 0.1)
    # Against a wall, loads 0.1 m apart stand for a uniform one, and miss it by up to b/2 and b²/8.
    firsts, rounding = (
        ([0.05], [0.002, 0.05, 0.002, 0.002]) if wall is DIAPHRAGM else (np.arange(0.013, apart, 0.1), 0)
    )
    worst = np.max([frame(section.support[0], apart, first) for first in firsts], axis=0)
    assert (worst <= taken + rounding).all(), worst / taken


def test_with_no_braces_the_beam_has_the_textbook_coefficients():
    assert braced_peaks(Braced(4, 0.25, 1e12, 0))[:2] == pytest.approx((3 / 28, 17 / 28))
    assert braced_peaks(Braced(1, 0.25, 1e12, 0))[:2] == pytest.approx((1 / 8, 1 / 2))
    # Rigid braces at the thirds make three equal spans: 0.1·q·l², 0.6·q·l and 1.1·q·l.
    assert braced_peaks(Braced(1, 1 / 3, 1e-12, 0)) == pytest.approx((0.1 / 9, 0.6 / 3, 1.1 / 3))


def test_a_brace_earns_by_its_stiffness_and_never_more_than_clause_4_9_5_allows():
    def span(**braces):
        section = concrete(**braces)
        strut = section.support[0]
        return bracing_of(section.wall, strut, strut.waling, strut.knee_braces).span

    spans = [span(width=size, height=size) for size in (0.05, 0.2, 0.6, 5)]
    assert spans == sorted(spans, reverse=True)
    assert spans[0] > 0.97 * 9
    assert spans[-1] >= 4


def test_braces_lighten_the_waling_and_leave_the_whole_load_on_the_strut():
    bare, braced = jikeng.check(strutted(CONCRETE)), jikeng.check(concrete())
    assert found(braced, "waling_bending")[0].value < 0.7 * found(bare, "waling_bending")[0].value
    assert braced.support_demands["S"].characteristic > bare.support_demands["S"].characteristic
    assert figures(found(braced, "waling_bending")[0])["q_0"] * 9 == pytest.approx(
        braced.support_demands["S"].characteristic
    )


def test_the_thrust_pulls_on_the_bars_of_a_concrete_waling():
    f = figures(*found(jikeng.check(concrete()), "waling_bending"))
    assert f["N"] == pytest.approx(1.25 * f["H_k"])
    assert f["M_e"] == pytest.approx(f["M"] + f["N"] * f["z_s"] / 2000)


def test_the_thrust_adds_to_the_stress_in_a_steel_waling():
    (check,) = found(jikeng.check(strutted(STEEL)), "waling_bending")
    f = figures(check)
    # One H700x300x13x24 without its fillets: 228.76 cm² and 5560.2 cm³.
    stress = 1.25 * (10 * f["H_k"] / 2 / 228.76 + 1000 * f["M_k"] / 5560.2)
    assert check.value / check.limit == pytest.approx(stress / 205, rel=1e-4)


def test_a_preload_that_the_braces_do_not_share_is_carried_over_the_whole_spacing():
    def span(preload, **more):
        result = jikeng.check(strutted(STEEL, preload=preload, knee_braces=STEEL["knee_braces"] | more))
        f = figures(*found(result, "waling_bending"))
        return math.sqrt(f["M_k"] / f["q_k"] * 28 / 3)

    assert span(0.001) == pytest.approx(span(0), rel=1e-4)
    assert span(0) == pytest.approx(span(500, preloaded=True))
    assert 1.01 * span(0) < span(500) < 6
    assert span(5000) == pytest.approx(6, rel=1e-3)


def test_a_weak_brace_fails_as_a_strut():
    result = jikeng.check(strutted(STEEL, knee_braces={"reach": 1.5, "section": "P89x4"}))
    assert [check.verdict for check in on_braces(result)] == ["fail"]
    assert not result.passed


@pytest.mark.parametrize(
    ("spacing", "braces", "unmet"),
    [
        (9, {"angle": 45}, []),
        (9, {"angle": 44.9}, ["brace_angle"]),
        (9, {"angle": 60}, []),
        (9, {"angle": 60.1}, ["brace_angle"]),
        (14, {"reach": 6.36}, []),
        (14, {"reach": 6.37}, ["brace_length"]),
        (14, {"reach": 2.5}, []),
        (14, {"reach": 2.49}, ["waling_span"]),
    ],
)
def test_the_limits_of_4_9_11(spacing, braces, unmet):
    result = jikeng.check(strutted(CONCRETE, spacing=spacing, knee_braces=BRACES | braces))
    assert [
        rule for check in on_braces(result, "detailing_advice") for rule in check.details["unmet"]
    ] == unmet


def test_the_braces_are_measured_and_scheduled():
    result = jikeng.check(concrete())
    items = {
        item.id: item.amount for item in quantities(result) if "braces" in getattr(item.member, "key", "")
    }
    assert items["support_concrete"] == pytest.approx(2 * 2.5 * math.sqrt(2) * 0.42 / 9)
    assert items["reinforcement"] > 0
    assert support_cells(subject_of(result, "en"))[0]["braces"] == "600×700 C30, 2500, 45°"
    assert ("support", 0, "knee_braces", "reinforcement") in [cage.place for cage in result.cages]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"waling": None}, "members.braces_no_waling"),
        ({"plan_angle": 45}, "members.braces_skew"),
        ({"knee_braces": BRACES | {"reach": 4.51}}, "members.braces_cross"),
        ({"length": 4.9}, "members.braces_too_long"),
        ({"wall": PILES | {"spacing": 9.1}}, "members.braces_few_piles"),
        ({"knee_braces": {"reach": 2}}, "input.needs_cross_section"),
        ({"knee_braces": {"section": "HW300x300"}}, "input.missing"),
        ({"knee_braces": BRACES | {"reinforcement": {"bar_diameter": "21 mm"}}}, "members.not_stock"),
    ],
)
def test_braces_that_cannot_stand_are_refused(keys, cause):
    with pytest.raises(InputError) as raised:
        strutted(CONCRETE, **{"knee_braces": BRACES} | keys)
    assert [fault.cause.key for fault in raised.value.faults] == [cause]


def test_cast_concrete_gains_nothing_from_hinges_that_it_does_not_have():
    def moment(continuous):
        waling = CONCRETE["waling"] | {"continuous": continuous}
        section = strutted(CONCRETE | {"waling": waling}, knee_braces=BRACES)
        strut = section.support[0]
        span = bracing_of(section.wall, strut, strut.waling, strut.knee_braces).elastic_span
        return span**2 * (3 / 28 if continuous else 1 / 8)

    assert moment(False) >= moment(True) * (1 - 1e-9)


@pytest.mark.parametrize(
    ("preload", "shared", "said"), [(0, False, False), (500, True, False), (500, False, True)]
)
def test_a_preload_that_the_braces_do_not_share_lengthens_the_span_by_its_share(preload, shared, said):
    result = jikeng.check(
        strutted(STEEL, preload=preload, knee_braces=STEEL["knee_braces"] | {"preloaded": shared})
    )
    notes = {text.key: text.blanks for text in result.assumptions}
    braced = figures(*found(result, "waling_bending"))["l_b"]
    share = said * preload / result.support_demands["S"].characteristic
    assert notes["members.braces_taken"]["span"] == pytest.approx(braced + share * (6 - braced))
    assert ("members.braces_after_preload" in notes) == said


@pytest.mark.parametrize("apart", [2, 4])
def test_the_shear_span_runs_to_the_first_pile_or_to_mid_span(apart):
    """GB 50010 6.3.4: λ = a/h0, here between its bounds of 1.5 and 3."""
    waling = CONCRETE["waling"] | {"width": 1.1}
    section = strutted(
        CONCRETE, PILES | {"spacing": apart}, waling=waling, knee_braces=BRACES | {"reach": 1.5}
    )
    f = figures(*found(jikeng.check(section), "waling_shear"))
    assert 2 < f["l_b"] / 2 < 4
    assert f["lambda_v"] == pytest.approx(1000 * min(apart, f["l_b"] / 2) / f["h_0"])
