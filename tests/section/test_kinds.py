"""A layer's kind, from names as site reports write them (GB 50021 3.3) and from its figures."""

import pytest
from sections import soil

from jikeng.section.kinds import kind_by_figures, kind_by_name
from jikeng.section.soils import Soil


def layer(name="layer", gamma=19, c=25, phi=16, **more):
    return Soil.model_validate(soil(name, 5, gamma, c, phi, **more))


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("fill", "杂填土; ①素填土; 碎石填土; made ground"),
        (
            "muck",
            "淤泥; 灰色淤泥质粉质黏土; 软黏土; 泥炭质土; 粉质黏土夹淤泥; soft clay; muddy clay",
        ),
        ("muck", "淤泥夹粉砂; 淤泥质粉土"),
        ("clay", "粉质黏土; 粘土; 粉质黏土夹粉砂; 含砾粉质黏土; 砂质黏性土; 黏土(含砂)"),
        ("clay", "sandy clay; clay with sand"),
        ("silt", "粉土; 黏质粉土; 砂质粉土; 粉土夹黏土; 粉土夹淤泥; clayey silt"),
        ("sand", "粉砂; 中粗砂; 砾砂; 粉细砂夹粉土; 吹填砂; 粉砂夹淤泥; 细砂含黏性土; silty sand"),
        ("gravel", "卵石; 圆砾; 碎石土; 卵石混黏性土; sandy gravel"),
        ("rock", "强风化砂岩; 泥岩; 砂土状强风化花岗岩; sandstone; soft rock; mudstone"),
        (None, "④1; layer 3"),
    ],
)
def test_names(kind, names):
    assert {name: kind_by_name(name) for name in names.split("; ")} == dict.fromkeys(names.split("; "), kind)


@pytest.mark.parametrize(
    ("figures", "kind"),
    [
        ((19, 20, 10, None), "muck"),
        ((19, 20.1, 10, None), "clay"),
        ((19, 20, 10.1, None), "clay"),
        ((19, 20, 18, 3000), "muck"),
        ((19, 20, 18, 3001), "clay"),
        ((19, 20, 18.1, 3000), "clay"),
        ((17.2, 20, 15, None), "muck"),
        ((17.3, 15, 15, None), "clay"),
        ((17.8, 14.9, 15, 3500), "muck"),
        ((17.8, 14.9, 15, 3501), "clay"),
        ((17.9, 14.9, 15, None), "clay"),
        ((19, 5, 25, None), "sand"),
        ((19, 5.1, 25, None), "silt"),
        ((19, 5, 24.9, None), "silt"),
        ((21, 5, 36, None), "gravel"),
        ((21, 5, 35.9, None), "sand"),
        ((18.3, 16, 20, None), "silt"),
        ((18.3, 16.1, 20, None), "clay"),
        ((18.3, 16, 19.9, None), "clay"),
        ((18.2, 16, 22.9, None), "clay"),
        ((18.2, 16, 23, None), "silt"),
        ((21, 60, 24, None), "rock"),
    ],
)
def test_figures(figures, kind):
    assert kind_by_figures(*figures) == kind


def test_the_more_adverse_reading_wins():
    by_figures = layer("灰色黏土", 16.8, 11, 11.5, es=2200)
    assert (by_figures.judged_kind, by_figures.is_soft, by_figures.is_known_soft) == ("muck", True, False)
    by_name = layer("淤泥质土")
    assert (by_name.judged_kind, by_name.is_soft, by_name.is_known_soft) == ("muck", True, True)
    in_doubt = layer("黏土", c=0, phi=30, water="combined")
    assert in_doubt.is_permeable and in_doubt.may_be_cover and in_doubt.has_pore_pressure


def test_a_stated_kind_decides():
    assert not layer("淤泥", 16.8, 11, 8, kind="clay").is_soft
    assert layer(kind="muck").is_known_soft
    assert not layer("粉砂", c=0, phi=30, kind="clay", water="separate").is_permeable
    assert layer(kind="silt", water="combined").is_permeable


@pytest.mark.parametrize("water", ["separate", "combined"])
@pytest.mark.parametrize("permeable", [True, False])
@pytest.mark.parametrize("pore_pressure", [True, False])
def test_the_three_uses_of_water_are_set_apart(water, permeable, pore_pressure):
    found = layer("粉土", water=water, permeable=permeable, pore_pressure=pore_pressure)
    assert (found.is_permeable, found.has_pore_pressure) == (permeable, pore_pressure)
    assert found.may_be_cover == found.is_clear_cover == (not permeable)


def test_sand_with_mud_in_it_is_both_soft_and_permeable():
    mixed = layer("粉砂夹淤泥")
    assert mixed.is_known_soft and mixed.is_known_permeable
    assert not layer("soft rock").is_soft
