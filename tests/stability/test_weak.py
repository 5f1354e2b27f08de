"""Which layers get a plane of their own."""

import pytest
from slips import generic, section_of, soil

from jikeng.stability.weak import seams, weak_planes

FIRM = soil(20, 20, 40, 25)


def ground(*soils):
    return section_of(8, list(soils), generic(12))


@pytest.mark.parametrize("name", ["淤泥质黏土", "灰色黏土", "layer 1"])
def test_a_weak_top_layer_is_a_seam_by_any_name(name):
    assert seams(ground(soil(3, 18.2, 10, 12, name=name), FIRM), 8) == [3]


@pytest.mark.parametrize("name", ["淤泥质黏土", "灰色黏土"])
def test_a_weak_layer_round_the_toe_has_a_plane_by_any_name(name):
    assert weak_planes(ground(soil(15, 18.2, 10, 12, name=name), FIRM), 12) == [15]


@pytest.mark.parametrize("top", [11.999, 12, 12.001])
def test_a_millimetre_at_the_toe_keeps_the_plane_along_the_top(top):
    planes = weak_planes(ground(FIRM | {"thickness": top}, soil(4, 18.2, 10, 12), FIRM), 12)
    assert planes == pytest.approx([12, 16], abs=0.003)


@pytest.mark.parametrize("foot", [35.999, 36.001])
def test_a_millimetre_at_the_reach_keeps_the_plane_along_the_foot(foot):
    planes = weak_planes(ground(FIRM, soil(foot - 20, 18.2, 10, 12), FIRM), 12)
    assert planes == pytest.approx([20, 36], abs=0.003)


def test_films_of_soil_neither_hide_a_contrast_nor_crowd_out_a_seam():
    steps = [soil(0.001, 20, 40 * 0.85**n, 25 * 0.85**n) for n in range(1, 6)]
    films = [soil(0.001, 18, 1 + n % 2, 1) for n in range(20)]
    layers = [FIRM | {"thickness": 13}, *steps, soil(1, 18.2, 16, 11), FIRM | {"thickness": 9}, *films, FIRM]
    assert weak_planes(ground(*layers), 12) == pytest.approx([13, 14, 23], abs=0.05)
