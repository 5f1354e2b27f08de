"""The pit's width, and the standard and method by which a strutted wall's slip circle is judged."""

import math

import pytest
from slips import anchor, generic, section_of, soil, strut

import jikeng
from jikeng.stability.far_wall import width_of

SAND = soil(50, 19, 0, 30, water="separate", qsk=80)
SQUARE = [strut("S1", 0.5, 5), strut("S2", 3.5, 5)]
LIMP = strut("S3", 2, 2, stiffness_per_metre="1 kN/m/m")
RAKER = strut("R1", 2, 4, type="raker", angle=30)
SLAB = {"name": "B1", "type": "slab", "depth": 2, "stiffness_per_metre": 1e5}
SPRING = SLAB | {"type": "spring"}


def pit(supports=SQUARE, width=None, soils=(SAND,), toe=12, **tables):
    tables = {"water": {"outside": 1}, "pit": {"depth": 6, "width": width}, "support": supports} | tables
    return section_of(6, list(soils), tables.pop("wall", generic(toe)), **tables)


def last_slip(section):
    result = jikeng.check(section)
    checks = [check for check in result.checks if check.id == "overall"]
    return checks[-1], {note.text.key for note in result.notes}


@pytest.mark.parametrize(
    ("supports", "stated", "width", "source"),
    [
        (SQUARE, None, 5, "strut"),
        ([strut("S1", 1, 20), strut("S2", 3, 21)], None, 20, "strut"),
        ([*SQUARE, LIMP], None, 5, "strut"),
        (SQUARE, 30, 30, "given"),
        ([], 8, 8, "given"),
        ([], None, math.inf, "unlimited"),
        ([LIMP], None, math.inf, "unlimited"),
        ([RAKER], None, math.inf, "unlimited"),
        ([strut("S1", 1, 5, plan_angle=45)], None, math.inf, "unlimited"),
        ([strut("S1", 1, 5, angle=20)], None, math.inf, "unlimited"),
        ([*SQUARE, anchor("A1", 2, 8, 10)], None, math.inf, "mixed"),
        ([strut("S1", 1, 5, fixed_point=1)], None, math.inf, "unlimited"),
        ([*SQUARE, SPRING | {"stiffness_per_metre": "1 kN/m/m"}], None, 5, "strut"),
        ([*SQUARE, RAKER], None, math.inf, "mixed"),
        ([*SQUARE, strut("S3", 2, 40)], None, 40, "longer"),
        ([strut("S1", 1, 40)], 4, 40, "longer"),
    ],
)
def test_where_the_width_comes_from(supports, stated, width, source):
    found = width_of(pit(supports, stated))
    assert (found.metres, found.note.text.key) == (width, f"slip.width.{source}")


def test_no_circle_comes_up_beyond_the_far_wall():
    narrow, _ = last_slip(pit(stability={"method": "ordinary"}))
    wide, _ = last_slip(pit(width=100, stability={"method": "ordinary"}))
    assert narrow.geometry.exit == pytest.approx((-5, 6), abs=1e-3)
    assert wide.geometry.exit[0] < -10
    assert narrow.passed and not wide.passed


def test_the_width_counts_from_the_face_of_the_wall():
    wall = {"type": "diaphragm", "thickness": 0.8, "concrete": "C30", "toe": 12}
    assert last_slip(pit(wall=wall))[0].geometry.exit[0] == pytest.approx(-5.8, abs=1e-3)


def test_a_trench_that_no_circle_fits_is_not_failed():
    result = jikeng.check(pit([strut("S1", 0.5, 1)], toe=16))
    assert not [check for check in result.checks if check.id == "overall"]
    assert [each.reason.key for each in result.not_applied if each.id == "overall"] == ["slip.too_narrow"]


def test_the_width_does_not_limit_an_open_slope():
    cut = {"wall": {"type": "open_slope"}, "slope": [{"height": 6, "width": 9}], "water": None}
    narrow, notes = last_slip(pit([], 1, [soil(30, 18, 25, 0)], **cut))
    assert narrow.value == last_slip(pit([], None, [soil(30, 18, 25, 0)], **cut))[0].value
    assert narrow.geometry.exit[0] < -1 and "slip.width.face" in notes


@pytest.mark.parametrize(
    ("supports", "standard", "method"),
    [
        (SQUARE, "GB 55003-2021", "bishop"),
        ([RAKER], "GB 55003-2021", "bishop"),
        ([SLAB], "GB 55003-2021", "bishop"),
        ([], "JGJ 120-2012", "ordinary"),
        ([LIMP], "JGJ 120-2012", "ordinary"),
        ([*SQUARE, SPRING], "JGJ 120-2012", "ordinary"),
        ([*SQUARE, anchor("A1", 2, 8, 10)], "JGJ 120-2012", "ordinary"),
    ],
)
def test_only_a_wall_held_by_firm_struts_is_judged_by_bishop(supports, standard, method):
    check, _ = last_slip(pit(supports))
    assert (check.standard, check.geometry.method) == (standard, method)


def test_under_gb_55003_the_ordinary_figure_is_shown_but_is_not_called_the_code_s():
    check, notes = last_slip(pit(width=100))
    assert check.passed and check.geometry.ordinary < check.limit
    assert {"slip.strutted.bishop", "slip.ordinary_lower"} <= notes
    assert not {"slip.bishop", "slip.ordinary_fails"} & notes


@pytest.mark.parametrize(("width", "warned"), [(None, True), (23, True), (25, False)])
def test_piping_in_a_narrow_pit_draws_a_warning(width, warned):
    assert ("slip.narrow_piping" in last_slip(pit(width=width))[1]) == warned


def test_a_guessed_width_that_decides_is_warned_of():
    heavy = [{"type": "strip", "q": 250, "distance": 12, "width": 15}]
    guessed, notes = last_slip(pit(load=heavy))
    assert guessed.passed and not last_slip(pit(width=200, load=heavy))[0].passed
    assert "slip.width.decides" in notes
    assert "slip.width.decides" not in last_slip(pit(width=5, load=heavy))[1]
    assert "slip.width.decides" not in last_slip(pit(toe=18))[1]


def test_the_method_reads_as_ordinary_where_it_is_left_out():
    assert pit().stability.method == "ordinary"
