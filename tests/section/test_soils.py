"""What follows from a layer's name, its figures and its stated keys."""

import pytest
from sections import soil

from jikeng.section.kinds import kind_by_figures
from jikeng.section.soils import Soil

CLAY, SAND, SILT = (19, 25, 16), (19, 0, 30), (19, 10, 24)


def layer(name, figures, **more):
    return Soil.model_validate(soil(name, 5, *figures, **more))


@pytest.mark.parametrize(
    ("name", "figures", "water", "true"),
    [
        ("clay", CLAY, "combined", "is_known_tight may_be_tight"),
        ("clay", CLAY, "separate", "is_known_permeable is_known_tight may_be_tight has_pore_pressure"),
        ("sand", SAND, "separate", "is_known_permeable has_pore_pressure"),
        ("sand", SAND, "combined", "is_known_permeable has_pore_pressure"),
        ("silt", SILT, "combined", "is_known_permeable is_known_tight may_be_tight"),
        ("silt", SILT, "separate", "is_known_permeable has_pore_pressure"),
        ("④", CLAY, "combined", "is_known_tight may_be_tight"),
        ("④", CLAY, "separate", "is_known_permeable may_be_tight has_pore_pressure"),
        ("④", SAND, "combined", "is_known_tight may_be_tight has_pore_pressure"),
    ],
)
def test_how_a_layer_holds_water(name, figures, water, true):
    found = layer(name, figures, water=water)
    properties = ("is_known_permeable", "is_known_tight", "may_be_tight", "has_pore_pressure")
    assert [each for each in properties if getattr(found, each)] == true.split()


@pytest.mark.parametrize("permeable", [True, False])
def test_a_stated_permeability_is_known(permeable):
    assert layer("④", SILT, permeable=permeable).is_known_permeable == permeable


@pytest.mark.parametrize(("figures", "kind"), [(CLAY, "clay"), (SAND, "sand"), (SILT, "silt")])
def test_a_layer_with_only_a_number_is_judged_by_its_figures(figures, kind):
    assert layer("④", figures).judged_kind == kind


@pytest.mark.parametrize(
    ("figures", "kind"),
    [((20.9, 60, 24), "clay"), ((21, 60, 23.9), "clay"), ((21, 5.1, 36), "silt"), ((21, 60, 24), "rock")],
)
def test_rock_and_gravel_need_both_of_their_figures(figures, kind):
    assert kind_by_figures(*figures, None) == kind
