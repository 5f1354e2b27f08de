"""What the stability checks hand to the terminal, the page and the book."""

import json
from itertools import pairwise

import pytest
from sections import shipped
from slips import anchor, generated, generic, section_of, soil

import jikeng
from jikeng.checks.heave_circle import circle_checks
from jikeng.checks.overall import slip_states, stage_checks
from jikeng.records import Check, Note
from jikeng.report.json import as_json
from jikeng.report.sketch.overlays import check_sketch, inset_of, overlay_of
from jikeng.words import LANGUAGES

OURS = {"overall", "slope", "heave_circle", "kranz", "nail_pullout", "nail_bar", "nail_heave"}
STRUT = {"name": "S1", "type": "spring", "depth": 2, "stiffness_per_metre": 1e5}


def findings(found):
    found = list(found)
    checks = [each for each in found if isinstance(each, Check)]
    return checks, {each.text.key for each in found if isinstance(each, Note)}


def wall_checks(section):
    return [found for state in slip_states(section) for found in stage_checks(section, state)]


@pytest.mark.parametrize(
    ("kind", "seed"), [(kind, n) for kind in ("wall", "nails", "open") for n in (1, 2, 3)]
)
def test_the_working_adds_up(kind, seed):
    section = generated(kind, seed)
    method = "bishop" if seed == 3 else "ordinary"
    result = jikeng.check(section.but(stability=section.stability.but(method=method)))
    for lang in LANGUAGES:
        json.dumps(as_json(result, lang), allow_nan=False)
    for check in (each for each in result.checks if each.id in OURS):
        if check.id in ("overall", "slope"):
            slices, *ties = check.tables
            resisting = sum(row[-2] for row in slices.rows) + sum(row[-1] for t in ties for row in t.rows)
            for *_, spacing, _, force, _, along, friction, holds in (r for t in ties for r in t.rows if r[4]):
                assert holds == pytest.approx(force * max(along + friction, 0) / spacing)
            assert resisting / sum(row[-1] for row in slices.rows) == pytest.approx(check.value, abs=1e-4)


@pytest.mark.parametrize("name", ["open-slope", "soil-nails", "nailed-piles", "baotou"])
def test_the_templates_pass(name):
    assert jikeng.check(shipped(name)).passed


def test_every_dig_of_the_example_is_searched():
    checks, _ = findings(wall_checks(shipped("anchored-piles")))
    assert [check.stage for check in checks] == [1, 3, 5, 7]
    assert [check.value for check in checks] == sorted((check.value for check in checks), reverse=True)
    assert all(check.details["bishop"] > check.details["ordinary"] == check.value for check in checks)


def test_losing_an_anchor_or_raising_the_water_is_searched_too():
    stages = [{"dig": 3}, {"install": "A1"}, {"dig": 8}, {"water_outside": 2}, {"remove": "A1"}]
    soils = [soil(30, 19, 5, 28, water="separate", qsk=90)]
    section = section_of(8, soils, generic(14), support=[anchor("A1", 2, 10, 14)], stage=stages)
    assert [state.number for state in slip_states(section)] == [1, 3, 4, 5]
    _, dug, wet, released = (check.value for check in findings(wall_checks(section))[0])
    assert dug > wet > released


def test_a_strutted_wall_in_soft_clay_gets_both_circles():
    section = section_of(8, [soil(40, 17, 14, 7)], generic(16), support=[STRUT])
    checks = {check.id: check for check in jikeng.check(section).checks}
    assert (checks["overall"].limit, checks["heave_circle"].limit) == (1.3, 1.9)
    assert not checks["overall"].passed and not checks["heave_circle"].passed
    assert not findings(circle_checks(section.but(support=())))[0]
    assert not findings(circle_checks(section.but(soil=(section.soil[0].but(soft=False),))))[0]


def test_softer_soil_under_the_toe_brings_in_deeper_arcs():
    soils = [soil(16.5, 17, 55, 0, soft=True), soil(25, 17, 12, 0)]
    (check, deeper), _ = findings(circle_checks(section_of(8, soils, generic(16), support=[STRUT])))
    assert check.passed and not deeper.passed


def test_passing_only_by_bishop_is_said():
    soils = [soil(40, 19, 4, 16)]
    section = section_of(8, soils, generic(14), stability={"method": "bishop"})
    (check,), notes = findings(wall_checks(section))
    assert check.passed and "slip.ordinary_fails" in notes


def test_a_profile_that_is_too_short_is_said():
    _, notes = findings(wall_checks(section_of(8, [soil(14, 18, 40, 0)], generic(14))))
    assert "slip.past_profile" in notes


def test_an_anchor_of_unknown_bond_counts_as_nothing():
    def last(*supports):
        checks, notes = findings(
            wall_checks(section_of(8, [soil(40, 19, 10, 20)], generic(12), support=supports))
        )
        return checks[-1].value, "slip.unknown_ties" in notes

    assert last(anchor("A1", 2, 12, 12)) == (pytest.approx(last()[0], rel=2e-3), True)


def test_strengthened_soil_counts_only_with_a_width():
    def factor(*zones):
        section = section_of(6, [soil(40, 17, 20, 5)], generic(12), improvement=zones)
        return findings(wall_checks(section))[0][0].value

    zone = {"top": 6, "bottom": 10, "c": 100, "phi": 20}
    assert factor(zone) == factor() < 0.97 * factor(zone | {"width": 20})


def area(points):
    return abs(sum(x0 * z1 - x1 * z0 for (x0, z0), (x1, z1) in pairwise([*points, points[0]]))) / 2


@pytest.mark.parametrize("id", ["overall", "slope", "kranz"])
def test_the_mass_drawn_is_the_mass_weighed(id):
    section = shipped("baotou")
    result = jikeng.check(section.but(soil=tuple(layer.but(gamma=20.0) for layer in section.soil)))
    for check in (each for each in result.checks if each.id == id):
        (mass,) = (shape for shape in check_sketch(result, check).shapes if shape.role == "block")
        table = check.tables[0]
        column = [each.heading for each in table.columns].index("W" if id == "kranz" else "ΔG")
        assert 20 * area(mass.points) == pytest.approx(sum(row[column] for row in table.rows), rel=5e-3)


def test_the_force_polygon_closes():
    check = next(each for each in jikeng.check(shipped("anchored-piles")).checks if each.id == "kranz")
    sides = [shape.points for shape in inset_of(check).shapes if getattr(shape, "arrow", False)]
    assert sorted(side[0] for side in sides) == [
        pytest.approx(end, abs=0.1) for end in sorted(s[1] for s in sides)
    ]


def test_the_nails_slip_plane_is_drawn_once():
    result = jikeng.check(shipped("soil-nails"))
    first, *others = (overlay_of(result.section, each) for each in result.checks if each.id == "nail_pullout")
    ((x0, z0), (x1, z1)) = next(shape.points for shape in first if shape.role == "slip")
    for x, z in (shape.points[0] for shape in first if shape.role == "bond"):
        assert (x - x0) * (z1 - z0) == pytest.approx((z - z0) * (x1 - x0))
    assert not any(others)
