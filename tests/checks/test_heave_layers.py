"""Which layers and which arcs under a wall are tried for heave (4.2.4, 4.2.5)."""

from types import SimpleNamespace

import pytest
from accounted import left_out, skipped
from families import clay, last, made, mucky, one_support, sand, warned
from pytest import approx
from sections import spring

from jikeng.checks import heave_circle
from jikeng.section.validate import section_from


def kinds(data):
    return [(check.basis, check.advisory) for check in made(data, "heave_circle")]


def test_a_layer_is_tried_where_it_is_weaker_than_the_toe_or_than_the_layer_above():
    # The third is stronger than the second, but weaker than the soil at the toe.
    soil = [sand(15), clay(2, name="second"), clay(2, name="third", phi=22), sand(phi=35)]
    assert {check.member for check in made(one_support(soil=soil), "heave")} == {None, "second", "third"}
    soil = [clay(15), sand(2), sand(name="third", phi=26)]
    assert {check.member for check in made(one_support(soil=soil), "heave")} == {None, "third"}


@pytest.mark.parametrize(("base", "said"), [(14, True), (14.1, False)])
def test_a_profile_that_ends_at_the_toe_is_warned_of(base, said):
    assert bool(warned(one_support(soil=[sand(base)]), "check.heave.profile_ends")) == said


@pytest.mark.parametrize(("top", "advisory"), [(16.99, False), (17.01, True)])
def test_soft_soil_draws_an_arc_down_to_half_the_depth_below_a_long_wall(top, advisory):
    assert kinds(one_support(6, 14, soil=[clay(top), mucky()])) == [("further", advisory)]


def test_soft_soil_that_begins_at_the_toe_brings_in_the_codes_own_circle():
    assert kinds(one_support(6, 10, soil=[clay(10), mucky()]))[0] == ("code", False)


def test_a_deeper_arc_is_given_only_where_it_is_worse():
    assert kinds(one_support(6, 10, soil=[clay(7), mucky(2), sand(3.9), mucky(0.05), sand()])) == [
        ("code", False)
    ]


def test_a_limp_support_is_the_centre_where_there_is_no_other():
    data = one_support(soil=[clay(7), mucky()], support=[spring(depth=2, stiffness="1 kN/m/m")])
    assert last(data, "heave_circle").details["centre"] == approx([0, 2])


def test_a_still_deeper_arc_that_fails_is_warned_of_where_the_others_pass():
    def crust(toe, soft_top):
        return one_support(
            6, toe, soil=[clay(6.5), mucky(0.2), sand(soft_top - 6.7), mucky(c=4, phi=0, m=500)]
        )

    assert all(check.passed for check in made(crust(10, 14), "heave_circle"))
    assert warned(crust(10, 14), "slip.deeper_heave")
    assert not warned(crust(10, 10.2), "slip.deeper_heave")
    assert not warned(one_support(soil=[clay(6.5), mucky(0.2), sand()]), "slip.deeper_heave")


def test_soft_soil_more_than_a_metre_above_the_pit_bottom_brings_in_nothing():
    data = one_support(soil=[clay(2), mucky(2.99), clay()])
    assert skipped(data, "heave_circle") == "verdict.skip.no_soft_under_pit"


def test_the_circle_is_left_out_only_where_no_arc_tends_to_turn(monkeypatch):
    data = one_support(6, 10, soil=[clay(10), mucky()])
    assert left_out(data, "slip.title.heave_circle") == []
    monkeypatch.setattr(heave_circle, "heave_slip", lambda *_: SimpleNamespace(factor=float("inf")))
    assert next(heave_circle.circle_checks(section_from(data))).reason.key == "verdict.skip.no_heave_arc"
