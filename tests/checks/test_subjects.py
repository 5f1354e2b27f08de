"""A check is owed wherever the section has the thing that it is about."""

import pytest
from accounted import left_out
from families import anchor, cantilever, nailed, one_support, piles, several_supports, strut
from sections import spring

from jikeng.checks import accounts
from jikeng.checks.families import Outcome
from jikeng.section.validate import section_from

H = "H400x400x13x21"
CONCRETE = {"width": 0.8, "height": 0.8, "concrete": "C30"}
CAP = {"name": "C", "type": "capping_beam", "depth": 0, "span": 8}
BARE_STRUT = {"name": "S", "type": "strut", "depth": 1.5, "spacing": 3, "stiffness_per_metre": 3e4}
WALING = "waling_bending waling_shear"
DETAILS = "detailing detailing_advice"
OF_MEMBERS = f"bending web_stress cement_soil_shear strut strut_bending waling_stress {WALING} {DETAILS}"


def owed(data):
    """With no findings at all, these are the checks that count as not made."""
    return {check.id for check in accounts.settled(section_from(data), Outcome([], [])).checks}


def steel_piles(section):
    return {"type": "steel_piles", "section": section, "spacing": 1, "toe": 14}


@pytest.mark.parametrize(
    ("tables", "ids"),
    [
        ({}, ""),
        ({"support": [spring()]}, ""),
        ({"wall": piles()}, f"bending {DETAILS}"),
        ({"wall": steel_piles(H)}, "bending web_stress detailing"),
        ({"wall": steel_piles("P609x16")}, "bending detailing"),
        ({"support": [anchor()]}, "detailing"),
        ({"support": [BARE_STRUT]}, "strut"),
        ({"support": [strut()]}, f"strut {DETAILS}"),
        ({"support": [BARE_STRUT | CONCRETE]}, f"strut strut_bending {DETAILS}"),
        ({"support": [BARE_STRUT | {"waling": {"section": H}}]}, f"strut waling_stress {WALING} {DETAILS}"),
        ({"support": [anchor(waling={"section": "P609x16"})]}, f"{WALING} detailing"),
        ({"support": [anchor(waling=CONCRETE)]}, f"{WALING} {DETAILS}"),
        ({"support": [CAP | CONCRETE]}, f"{WALING} {DETAILS}"),
        ({"support": [CAP | {"stiffness_per_metre": 1e3}]}, ""),
    ],
)
def test_the_checks_of_members(tables, ids):
    assert owed(cantilever(**tables)) & set(OF_MEMBERS.split()) == set(ids.split())


def test_only_a_face_with_piles_has_an_embedment():
    wall = {"type": "soil_nails", "toe": 6, "piles": {"kind": "micropiles", "diameter": 0.15, "spacing": 0.5}}
    assert "min_embedment" in owed(nailed(width=0, wall=wall))
    assert "min_embedment" not in owed(nailed())


def test_the_stages_without_a_check_are_named_once_each():
    assert left_out(one_support(), "check.heave.toe") == [([1], "verdict.skip.cantilever_exempt")]
    assert left_out(one_support(), "verdict.title.kickout") == [([1], "verdict.skip.no_support")]
    assert left_out(several_supports(), "gravity.sliding") == [([4, 5], "verdict.skip.several_levels")]
    also = one_support(also=["GB50007-2011"])
    assert left_out(also, "gravity.overturning") == [([2, 3], "verdict.skip.supported")]
    assert left_out(one_support(), "gravity.overturning") == []
    assert left_out(cantilever(), "check.heave.toe") == []


def test_a_member_without_a_check_is_named_without_stages():
    house = {"name": "house", "distance": 20, "width": 10, "q": 0}
    data = cantilever(neighbour=[house, {"name": "pipe", "distance": 3}])
    assert left_out(data, "verdict.title.neighbour_load") == [([], "verdict.skip.pipe")]
