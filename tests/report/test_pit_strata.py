"""Strata between two boreholes, against sections worked by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jikeng.report.sketch.pit.strata import Log, joined

FILL, CLAY, SAND, ROCK = range(4)


def levels(first, second):
    return [(bed.stratum, bed.tops, bed.feet) for bed in joined(Log(*first), Log(*second))]


def test_strata_that_both_have_are_joined_by_straight_lines():
    assert levels((10, ((FILL, 2), (CLAY, 8))), (12, ((FILL, 6), (CLAY, 6)))) == [
        (FILL, (10, 11, 12), (8, 7, 6)),
        (CLAY, (8, 7, 6), (0, 0, 0)),
    ]


def test_a_missing_stratum_pinches_out_half_way():
    _, sand, _ = levels((10, ((CLAY, 4), (SAND, 2), (ROCK, 4))), (10, ((CLAY, 7), (ROCK, 3))))
    assert sand == (SAND, (6, 4, 3), (4, 4, 3))


def test_fill_that_one_hole_lacks_pinches_out_at_the_ground():
    fill, clay = levels((10, ((CLAY, 10),)), (12, ((FILL, 2), (CLAY, 10))))
    assert fill == (FILL, (10, 11, 12), (10, 11, 10))
    assert clay[1] == (10, 11, 10)


def test_a_lens_ends_inside_its_host_and_not_at_the_hosts_foot():
    beds = levels((10, ((CLAY, 3), (SAND, 2), (CLAY, 3), (ROCK, 2))), (10, ((CLAY, 8), (ROCK, 2))))
    assert beds[1] == (SAND, (7, 6, 6), (5, 6, 6))
    assert beds[3][1] == (2, 2, 2)


def test_a_stratum_below_the_end_of_a_short_hole_is_not_taken_to_be_absent():
    _, rock = levels((10, ((CLAY, 12), (ROCK, 8))), (10, ((CLAY, 6),)))
    assert rock[1] == (-2, -2, -2)
    assert rock[2][1] < -2


def test_a_stratum_that_a_short_hole_would_have_met_dips_below_its_end():
    _, rock = levels((10, ((CLAY, 4), (ROCK, 16))), (10, ((CLAY, 8),)))
    assert rock[1] == (6, 4, 2)


BEDS = st.lists(st.tuples(st.integers(0, 3), st.floats(0.1, 9)), min_size=1, max_size=7).map(tuple)


@given(st.tuples(st.floats(0, 9), BEDS), st.tuples(st.floats(0, 9), BEDS))
def test_no_bed_crosses_another_and_each_hole_keeps_its_own_log(first, second):
    logs = Log(*first), Log(*second)
    beds = joined(*logs)
    assert all(top >= foot - 1e-9 for bed in beds for top, foot in zip(bed.tops, bed.feet, strict=True))
    for log, place in zip(logs, (0, 2), strict=True):
        level = log.mouth
        for stratum, thickness in log.beds:
            middle = level - thickness / 2
            met = {bed.stratum for bed in beds if bed.feet[place] < middle + 1e-9 < bed.tops[place]}
            assert met == {stratum}
            level -= thickness
        assert beds[0].tops[place] == pytest.approx(log.mouth)
