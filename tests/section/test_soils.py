"""What follows from a layer's name, its figures and its stated keys."""

import pytest
from sections import soil

from jikeng.section.kinds import kind_by_figures
from jikeng.section.soils import Soil

CLAY, SAND, SILT = (19, 25, 16), (19, 0, 30), (19, 10, 24)
COMBINED, SEPARATE = {"water": "combined"}, {"water": "separate"}


def layer(name, figures, **more):
    return Soil.model_validate(soil(name, 5, *figures, **more))


PROPERTIES = {
    "permeable": "is_known_permeable",
    "aquifer": "is_clear_aquifer",
    "maybe_aquifer": "may_be_aquifer",
    "cover": "is_clear_cover",
    "maybe_cover": "may_be_cover",
    "pore": "has_pore_pressure",
}


@pytest.mark.parametrize(
    ("name", "figures", "keys", "true"),
    [
        ("clay", CLAY, COMBINED, "cover maybe_cover"),
        ("clay", CLAY, SEPARATE, "permeable cover maybe_cover pore"),
        ("clay", SAND, COMBINED, "maybe_aquifer cover maybe_cover pore"),
        ("sand", SAND, SEPARATE, "permeable aquifer maybe_aquifer pore"),
        ("sand", SAND, COMBINED, "permeable aquifer maybe_aquifer pore"),
        ("sand", CLAY, SEPARATE, "permeable aquifer maybe_aquifer maybe_cover pore"),
        ("sand", CLAY, SEPARATE | {"kind": "sand"}, "permeable aquifer maybe_aquifer pore"),
        ("silt", SILT, COMBINED, "permeable aquifer maybe_aquifer cover maybe_cover"),
        ("silt", SILT, SEPARATE, "permeable aquifer maybe_aquifer pore"),
        ("silt", CLAY, SEPARATE, "permeable aquifer maybe_aquifer cover maybe_cover pore"),
        ("clayey silt", SILT, SEPARATE, "permeable aquifer maybe_aquifer cover maybe_cover pore"),
        ("rock", (22, 60, 35), SEPARATE, "permeable aquifer maybe_aquifer cover maybe_cover pore"),
        ("rock", (22, 60, 35), COMBINED, "cover maybe_cover"),
        ("④", CLAY, COMBINED, "cover maybe_cover"),
        ("④", CLAY, SEPARATE, "permeable aquifer maybe_aquifer cover maybe_cover pore"),
        ("④", SILT, COMBINED, "maybe_aquifer cover maybe_cover"),
        ("④", SAND, COMBINED, "aquifer maybe_aquifer cover maybe_cover pore"),
        ("fill", SAND, COMBINED, "aquifer maybe_aquifer cover maybe_cover pore"),
        ("fill", CLAY, SEPARATE, "permeable aquifer maybe_aquifer cover maybe_cover pore"),
    ],
)
def test_how_a_layer_holds_water(name, figures, keys, true):
    found = layer(name, figures, **keys)
    assert [word for word, key in PROPERTIES.items() if getattr(found, key)] == true.split()


@pytest.mark.parametrize("permeable", [True, False])
def test_a_stated_permeability_is_known(permeable):
    found = layer("④", SILT, permeable=permeable)
    assert found.is_known_permeable == found.is_clear_aquifer == found.may_be_aquifer == permeable


@pytest.mark.parametrize(("figures", "kind"), [(CLAY, "clay"), (SAND, "sand"), (SILT, "silt")])
def test_a_layer_with_only_a_number_is_judged_by_its_figures(figures, kind):
    assert layer("④", figures).judged_kind == kind


@pytest.mark.parametrize(
    ("figures", "kind"),
    [((20.9, 60, 24), "clay"), ((21, 60, 23.9), "clay"), ((21, 5.1, 36), "silt"), ((21, 60, 24), "rock")],
)
def test_rock_and_gravel_need_both_of_their_figures(figures, kind):
    assert kind_by_figures(*figures, None) == kind


@pytest.mark.parametrize(
    ("name", "figures", "kind"),
    [("clay", SAND, "sand"), ("sand", CLAY, "sand"), ("sand", SILT, "sand"), ("rock", CLAY, "rock")],
)
def test_the_figures_correct_a_name_only_where_they_are_more_adverse(name, figures, kind):
    assert layer(name, figures).judged_kind == kind
