"""What a slip check and a Kranz check show, and under which clause a wall's circle falls."""

import math

import pytest
from accounted import noted, without
from families import (
    anchor,
    anchored,
    cantilever,
    checked,
    clay,
    last,
    made,
    nailed,
    one_support,
    strut,
    warned,
    worked,
)
from pytest import approx
from sections import spring

from jikeng.checks.overall import is_strutted
from jikeng.checks.slip import slip_checks
from jikeng.section.validate import section_from
from jikeng.stability.far_wall import width_of
from jikeng.standards.jgj120.stability import SLIP

STAGES = [{"dig": 2}, {"install": ["S1"]}, {"dig": 6}, {"install": ["A1"]}]


@pytest.mark.parametrize(
    ("tables", "strutted"),
    [
        ({"support": [strut()]}, True),
        ({"support": [strut(), anchor(depth=4)]}, False),
        ({"support": [strut(), spring(depth=4, stiffness="1 kN/m/m")]}, True),
        ({"support": [strut(), anchor(depth=4)], "stage": STAGES}, True),
    ],
)
def test_a_wall_is_strutted_unless_an_anchor_or_a_spring_holds_its_deepest_dig(tables, strutted):
    assert is_strutted(section_from(cantilever(**tables))) == strutted


def test_with_no_surface_the_check_is_not_made():
    (check,) = slip_checks(section_from(cantilever()), lambda method: None, SLIP, stage=1)
    assert (check.verdict, check.limit) == ("not_made", 1.3)


def test_the_tables_add_up_to_the_working():
    check = last(anchored(), "overall")
    w = worked(check)
    slices, ties = check.tables
    assert sum(row[-2] for row in slices.rows) == approx(w["F_c"] + w["F_phi"])
    assert sum(row[-1] for row in slices.rows) == approx(w["F_s"])
    assert slices.rows[0][0] == 1 and w["K_B"] == check.details["bishop"]
    assert check.details["cuts"] == approx([row[1] + row[2] / 2 for row in slices.rows[:-1]], abs=1e-3)
    ((_, _, _, beyond, force, *_),) = ties.rows
    assert 0 < beyond < 14 and force == approx(math.pi * 0.15 * 60 * beyond)


def test_a_tie_of_unknown_strength_is_named_only_beside_a_failure():
    unknown = without(anchor(stiffness_per_metre=1e4), "hole_diameter")
    assert last(anchored(toe=7, support=[unknown]), "overall").reason.key == "slip.unknown_ties"
    assert last(anchored(support=[unknown]), "overall").reason is None
    assert last(cantilever(toe=7), "overall").reason is None


def test_what_is_assumed_of_a_circle():
    def said(data):
        return noted(data, "slip") & {"rectangle", "improvement", "struts", "past_profile"}

    loads = [
        {"type": "uniform", "q": 5},
        {"type": "rectangle", "q": 9, "distance": 2, "width": 2, "length": 4},
    ]
    zone = {"top": 6, "bottom": 9, "c": 30, "phi": 30}
    assert said(anchored()) == set()
    assert said(anchored(load=loads, improvement=[zone])) == {"rectangle", "improvement"}
    assert said(cantilever(support=[strut(), anchor(depth=4)], improvement=[zone | {"width": 9}])) == {
        "struts"
    }
    assert said(cantilever(soil=[clay(14)])) == {"past_profile"}
    assert width_of(section_from(one_support())).note in checked(one_support()).notes


def test_bishops_method_warns_only_where_the_codes_own_would_fail():
    assert not warned(cantilever(stability={"method": "bishop"}), "slip.ordinary_fails")


def test_the_ordinary_factor_of_a_strutted_wall_is_given_only_where_it_alone_fails():
    assert "ordinary_lower" not in noted(one_support(), "slip")
    failing = one_support(
        toe=7, soil=[clay(c=5, phi=5, m=3e3)], support=[strut(depth=5.5)], pit={"depth": 6, "width": 90}
    )
    assert not any(check.passed for check in made(failing, "overall"))
    assert "ordinary_lower" not in noted(failing, "slip")


def test_kranz_tries_each_row_and_the_plane_through_both():
    data = anchored(
        8, 16, support=[anchor(free_length=14, angle=10), anchor("A2", 4.5, free_length=6, bond_length=8)]
    )
    assert [check.details["rows"] for check in made(data, "kranz")] == [["A1"], ["A2"], ["A2", "A1"]]
    assert len({check.value for check in made(data, "kranz")}) == 3
    assert noted(data, "kranz") >= {"rows"} and not noted(data, "kranz") & {
        "loads",
        "many_loads",
        "many_rows",
    }
    assert "theta" in worked(made(data, "kranz")[0]) and "theta" not in worked(last(data, "kranz"))
    assert noted(anchored(load=[{"type": "uniform", "q": 10}]), "kranz") == {"settings", "loads"}


@pytest.mark.parametrize(("grade", "limit"), [(1, 1.35), (2, 1.3), (3, 1.25)])
def test_a_strutted_wall_takes_the_factors_of_4_2_3(grade, limit):
    check = last(one_support(grade=grade), "overall")
    assert (check.standard, check.limit) == ("GB 55003-2021", limit)


def test_piles_at_a_nailed_face_have_their_own_term():
    face_piles = {"kind": "micropiles", "diameter": 0.15, "spacing": 0.5, "shear": 3}
    w = worked(last(nailed(width=0, wall={"type": "soil_nails", "toe": 9, "piles": face_piles}), "overall"))
    assert 0 < w["F_p"] <= 3 / 0.5
    assert w["K_s"] == approx((w["F_c"] + w["F_phi"] + w["F_R"] + w["F_p"]) / w["F_s"])


@pytest.mark.parametrize("required", [4, 4.5, 5])
def test_the_length_offered_for_kranz_is_the_first_half_metre_that_passes(required):
    def with_free_length(length):
        # The stiffness is stated, so that the forces do not change with the length.
        row = anchor(free_length=length, bond_length=6, stiffness_per_metre=1e4)
        return last(anchored(support=[row], kranz={"required": required}), "kranz")

    offered = with_free_length(5).details["to_pass"]["A1"]
    free = offered["free_length"]
    assert offered["length"] == free + 6
    assert with_free_length(free).passed and not with_free_length(free - 0.5).passed


def test_each_row_is_given_the_factor_of_its_own_plane():
    data = anchored(8, 16, support=[anchor(free_length=14, angle=10), anchor("A2", 4.5, free_length=6)])
    for check in made(data, "kranz"):
        assert len(check.geometry.polygon.legs) == len(check.details["rows"])
        reach = {"A1": 21 * math.cos(math.radians(10)), "A2": 13 * math.cos(math.radians(20))}
        # The head is on the front of a pile 0.8 m thick.
        assert worked(check)["x_c"] == approx(reach[check.details["rows"][-1]] - 0.8)
