"""Checks that are made again on other ground: with a boundary moved, or with a strengthened zone left out."""

import pytest
from families import cantilever, clay, double_row, gravity, made, sand
from pytest import approx

from jikeng.checks import near_boundary
from jikeng.checks.families import double_row as double_row_family
from jikeng.checks.families import gravity as gravity_family
from jikeng.records import Check
from jikeng.section.validate import section_from
from jikeng.standards.jgj120.gravity import SLIDING

KEYED = section_from(gravity(soil=[sand(4), clay(5.8), sand(3), clay()]))


def factor(value):
    return SLIDING.check(stage=1, value=value, limit=1.2)


@pytest.mark.parametrize(
    ("before", "reported"),
    [([factor(1.25)], True), ([factor(1.24)], False), ([factor(1.19)], False), ([], False)],
)
def test_only_a_failure_by_a_fall_of_a_twentieth_is_reported(before, reported):
    assert bool(list(near_boundary.checks(KEYED, before, lambda _: [factor(1.18)]))) == reported


def test_only_the_boundary_at_the_base_is_moved():
    tried = []
    list(near_boundary.checks(KEYED, [], lambda section: tried.append(section) or []))
    assert [layer.bottom for layer in tried[0].layers] == approx([4, 10, 12.8, 72.8], abs=0.02)


@pytest.mark.parametrize(("family", "data"), [(gravity_family, gravity()), (double_row_family, double_row())])
def test_the_slip_circle_is_among_the_checks_that_the_base_decides(family, data):
    found = family._on_base(section_from(data))
    assert {"sliding", "overall"} <= {each.id for each in found if isinstance(each, Check)}


def strip(top=6, bottom=11, width=1):
    return [{"top": top, "bottom": bottom, "width": width, "c": 800, "phi": 30}]


def guards(data):
    return made(data, "embedment", basis="further")


def test_a_strip_under_the_toe_adds_no_check():
    assert guards(cantilever(6, 11, improvement=strip(12, 13))) == []


def test_a_strip_in_front_of_a_double_row_is_pushed_along_too():
    titles = [check.title.key for check in guards(double_row(12, 14, improvement=strip(12, 14)))]
    assert titles == ["verdict.block.title"]
