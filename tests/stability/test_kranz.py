"""Kranz's block, against closed forms, a separate solution of its equilibrium, and its own limits."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sections import shipped
from slips import anchor, generated, generic, section_of, soil

import jikeng
from jikeng.checks import kranz
from jikeng.checks.case import case_of
from jikeng.section.sequence import deepest_state
from jikeng.stability.kranz import Blocks, chains, pull_of
from jikeng.stability.polygon import Pull

SAND = soil(40, 19, 0, 30, qsk=100)


def tan(degrees):
    return math.tan(math.radians(degrees))


def in_sand(*rows, soils=(SAND,), toe=14, **tables):
    return section_of(8, list(soils), generic(toe), support=list(rows or [anchor("A1", 2, 6, 8)]), **tables)


def polygon(section, pivot, chain=("A1",), forces=None):
    pulls = {s.name: pull_of(section, s, (forces or {}).get(s.name, 100.0)) for s in section.support}
    return Blocks(section, deepest_state(section)).polygon(pivot, chain, pulls)


def kranz_checks(section):
    return [check for check in jikeng.check(section).checks if check.id == "kranz"]


def keys(result):
    return [note.text.key for note in result.notes]


@pytest.mark.parametrize("delta", [0, 15])
@pytest.mark.parametrize("pivot", [9, 14])
def test_the_closed_form_of_cecs_22(delta, pivot):
    x, z = 10 * math.cos(math.radians(15)), 2 + 10 * math.sin(math.radians(15))
    theta = math.degrees(math.atan((pivot - z) / x))
    weight = 19 * x * (pivot + z) / 2 + 20 * x * (theta > 30)
    thrust = (19 * (pivot**2 - z**2) / 2 + 20 * (pivot - z)) / 3
    expected = (thrust + (weight - thrust * tan(delta)) * tan(30 - theta)) / (1 + tan(15) * tan(30 - theta))
    section = in_sand(kranz={"wall_friction": delta}, load=[{"type": "uniform", "q": 20}])
    assert polygon(section, pivot).capacity == pytest.approx(expected)


def test_submerged_sand_acts_with_its_buoyant_weight():
    wet = in_sand(soils=[soil(40, 20, 3, 30, water="separate")], water={"outside": 0})
    assert polygon(wet, 11).capacity == pytest.approx(
        polygon(in_sand(soils=[soil(40, 10, 3, 30)]), 11).capacity
    )


def test_wet_layered_ground_against_the_equilibrium_of_thin_slices():
    """Each slice's two equations are solved for its normal force and its push on the next."""
    soils = [soil(7, 18, 15, 16, water="combined"), soil(30, 19, 2, 32, gamma_sat=21, water="separate")]
    section = in_sand(
        anchor("A1", 2, 7, 8), soils=soils, water={"outside": 8}, load=[{"type": "uniform", "q": 30}]
    )
    xc, zc = 11 * math.cos(math.radians(15)), 2 + 11 * math.sin(math.radians(15))
    theta, n = math.atan((11.5 - zc) / xc), 20_000

    def ground(z):
        stress = 18 * np.minimum(z, 7) + 19 * np.clip(z - 7, 0, 1) + 21 * np.maximum(z - 8, 0)
        return stress, 10 * np.maximum(z - 8, 0), np.where(z < 7, 15, 2), np.radians(np.where(z < 7, 16, 32))

    def thrust(depth):
        stress, u, c, phi = ground(depth * (np.arange(n) + 0.5) / n)
        root = np.tan(np.pi / 4 - phi / 2)
        return (np.maximum((stress + 30 - u) * root**2 - 2 * c * root, 0) + u).mean() * depth

    def spare(force):
        stress, u, c, phi = ground(11.5 + (zc - 11.5) * (np.arange(n) + 0.5) / n)
        length, sin, cos = xc / n / math.cos(theta), math.sin(theta), math.cos(theta)
        down = (stress + 30 * (theta > phi)) * xc / n - force * tan(15) / n
        normal = (down - c * length * sin - u * length * cos) / (cos + np.tan(phi) * sin)
        shear = c * length + normal * np.tan(phi)
        return thrust(11.5) - thrust(zc) + (shear * cos - (normal + u * length) * sin).sum() - force

    expected = spare(0) / (spare(0) - spare(1))
    assert polygon(section, 11.5).capacity == pytest.approx(expected, rel=1e-3)


def test_a_slope_above_the_wall_is_weighed_as_it_stands():
    face = {"slope": [{"height": 3, "width": 2, "bench": 1}], "support": [anchor("A1", 4, 6, 8)]}
    block = polygon(section_of(8, [SAND], generic(14, top=3), **face), 10)
    x, z = block.legs[0].end
    assert sum(each.weight for each in block.legs[0].slices) == pytest.approx(19 * (x * (10 + z) / 2 - 3 * 2))
    assert block.back.horizontal == pytest.approx(19 * z**2 / 6)


def test_an_anchor_that_ends_under_a_wide_bench_feels_only_the_bench():
    face = {"slope": [{"height": 3, "width": 2, "bench": 30}], "support": [anchor("A1", 4, 6, 8)]}
    lowered = polygon(section_of(11, [SAND], generic(17, top=3), **face), 12)
    assert lowered.capacity == pytest.approx(polygon(in_sand(anchor("A1", 1, 6, 8)), 9).capacity)


def test_a_building_behind_the_block_pushes_on_it():
    strip = {"type": "strip", "q": 100, "distance": 10.5, "width": 10}
    assert polygon(in_sand(load=[strip]), 9).back.horizontal > polygon(in_sand(), 9).back.horizontal + 80


@given(st.floats(0.2, 4), st.floats(0.5, 4))
def test_an_anchor_inside_the_active_wedge_holds_nothing(free, bond):
    assert polygon(in_sand(anchor("A1", 2, free, bond)), 14).capacity <= 0


def test_two_rows_in_one_place_are_one_row():
    both = polygon(in_sand(anchor("A1", 2, 6, 8), anchor("A2", 2, 6, 8)), 9)
    assert both.capacity == pytest.approx(polygon(in_sand(), 9).capacity)
    assert both.force == 200


def test_a_row_that_ends_beyond_the_block_does_not_pull_on_it():
    section = in_sand(anchor("A1", 2, 12, 8), anchor("A2", 4, 4, 6, angle=5))
    assert [pull.name for pull in polygon(section, 10, ["A2"]).pulls] == ["A2"]
    assert [pull.name for pull in polygon(section, 10, ["A1"]).pulls] == ["A1", "A2"]


def test_a_compound_plane_with_no_bend_is_the_straight_one():
    section = in_sand()
    pulls = {"A": Pull("A", (12, 4), 15, 60), "B": Pull("B", (6, 7), 15, 90)}
    blocks = Blocks(section, deepest_state(section))
    assert list(chains(list(pulls.values()))) == [("B", "A")]
    assert blocks.polygon(10, ["B", "A"], pulls).factor == pytest.approx(
        blocks.polygon(10, ["A"], pulls).factor
    )


def test_the_chosen_pivot_governs_and_the_others_warn():
    result = jikeng.check(in_sand())
    (check,) = (each for each in result.checks if each.id == "kranz")
    force = result.analysis.stages[-1].supports["A1"].horizontal
    assert check.value == pytest.approx(301.1 / force, rel=1e-3) and check.passed
    assert "kranz.other_fails" in keys(result)
    (severe,) = kranz_checks(in_sand(kranz={"pivot": "toe"}))
    assert severe.value == pytest.approx(129.4 / force, rel=1e-3) and not severe.passed


def test_the_length_offered_is_the_first_that_passes():
    def check(free):
        row = anchor("A1", 2, free, 8, stiffness_per_metre=1e4)
        return kranz_checks(in_sand(row, kranz={"pivot": "toe"}))[0]

    free = check(6).details["to_pass"]["A1"]["free_length"]
    assert check(free).passed and not check(free - 0.5).passed


def test_without_lengths_the_check_is_not_made():
    row = {"name": "A1", "type": "anchor", "depth": 2, "spacing": 2, "stiffness_per_metre": 1e4}
    assert [check.verdict for check in kranz_checks(in_sand(row))] == ["not_made"]


def test_after_a_collapse_the_check_is_not_made():
    section = in_sand()
    analysis = jikeng.analyse(section)
    case = case_of(section, replace(analysis, stages=analysis.stages[:-1]))
    assert [check.verdict for check in kranz.checks(case)] == ["not_made"]


def test_in_baotou_the_pivot_changes_the_verdict():
    section = shipped("baotou")
    result = jikeng.check(section)
    assert result.passed and "kranz.other_fails" in keys(result)
    severe = jikeng.check(section.but(kranz=section.kranz.but(pivot="toe")))
    assert {check.id for check in severe.checks if check.verdict == "fail"} == {"kranz"}


@pytest.mark.parametrize("seed", range(8))
def test_the_polygon_closes_on_a_reaction_that_friction_allows(seed):
    for check in kranz_checks(generated("wall", seed)):
        forces = check.details["polygon"]
        assert forces["R"][0] == pytest.approx(-check.details["capacity"]["inflection"])
        rows = check.tables[0].rows
        if len({(round(row[2], 6), row[3]) for row in rows}) == 1 and check.value > 0:
            assert forces["Q"][0] == pytest.approx(-forces["Q"][1] * tan(rows[0][3] - rows[0][2]))


def held_under(loads):
    """The capacity, in which the anchor's force plays no part, and the check."""
    (check,) = kranz_checks(in_sand(anchor("A1", 2, 9, 8), load=loads, kranz={"pivot": "toe"}))
    return check.value * check.details["force"], check


def strip(distance, width=3, q=80):
    return {"type": "strip", "q": q, "distance": distance, "width": width}


@pytest.mark.parametrize("others", [[], [strip(13, 10)], [strip(13 + n, 1, 30) for n in range(5)]])
@pytest.mark.parametrize("load", [strip(0.5), strip(3), {"type": "uniform", "q": 20}])
def test_a_load_never_raises_what_the_block_can_hold(load, others):
    assert held_under([load, *others])[0] <= held_under(others)[0] + 1e-6


def test_the_load_that_helps_is_left_out_and_the_one_that_drives_is_kept():
    capacity, check = held_under([strip(0.5), strip(13, 10)])
    assert check.details["loads_left_out"] == [1]
    assert capacity == pytest.approx(held_under([strip(13, 10)])[0])
    assert capacity < held_under([])[0] - 50


def test_the_block_keeps_the_water_of_the_pressures_on_the_wall():
    def capacity(**keys):
        soils = [soil(40, 19, 15, 20, water="combined", **keys)]
        return polygon(in_sand(soils=soils, water={"outside": 1}), 11).capacity

    assert capacity(pore_pressure=True) == capacity()
