"""Every entry of the tables of materials, typed again in the standards' own units.

GB 50010-2010 and GB 50017-2017 are known at second hand. Table 4.4.1, table 6.2.15 and the areas of strand
are recalled, and not yet checked against a printed copy.
"""

import pytest
from pytest import approx

from jikeng.standards.gb50010.columns import stability_factor
from jikeng.standards.gb50017.strengths import steel
from jikeng.standards.materials import (
    CONCRETE,
    CONCRETE_WEIGHT,
    REBAR,
    STEEL_MODULUS,
    STRAND_AREA,
    STRAND_MODULUS,
    STRAND_STRENGTH,
)


def in_mpa(*stresses):
    return approx([stress / 1000 for stress in stresses])


@pytest.mark.parametrize(
    ("grade", "fc", "ft", "modulus"),
    [
        (20, 9.6, 1.10, 25500),
        (25, 11.9, 1.27, 28000),
        (30, 14.3, 1.43, 30000),
        (35, 16.7, 1.57, 31500),
        (40, 19.1, 1.71, 32500),
        (45, 21.1, 1.80, 33500),
        (50, 23.1, 1.89, 34500),
        (55, 25.3, 1.96, 35500),
        (60, 27.5, 2.04, 36000),
    ],
)
def test_concrete(grade, fc, ft, modulus):
    concrete = CONCRETE[f"C{grade}"]
    assert concrete.grade == grade
    assert in_mpa(concrete.fc, concrete.ft, concrete.modulus) == [fc, ft, modulus]


@pytest.mark.parametrize(
    ("name", "fyk", "fy", "modulus"),
    [
        ("HPB300", 300, 270, 210000),
        ("HRB335", 335, 300, 200000),
        ("HRB400", 400, 360, 200000),
        ("HRB500", 500, 435, 200000),
    ],
)
def test_bars(name, fyk, fy, modulus):
    bar = REBAR[name]
    assert in_mpa(bar.fyk, bar.fy, bar.modulus) == [fyk, fy, modulus]


def test_strand():
    strengths = {grade: strength / 1000 for grade, strength in STRAND_STRENGTH.items()}
    assert strengths == approx({1570: 1110, 1720: 1220, 1860: 1320, 1960: 1390})
    areas = {round(size * 1000, 6): area * 1e6 for size, area in STRAND_AREA.items()}
    assert areas == approx({12.7: 98.7, 15.2: 140, 17.8: 191, 21.6: 285})


def test_moduli_of_steel_and_weight_of_concrete():
    assert in_mpa(STRAND_MODULUS, STEEL_MODULUS) == [195000, 206000]
    assert CONCRETE_WEIGHT == 25


# The thickest plate of each row in mm, with f and fv.
Q345 = [(16, 305, 175), (40, 295, 170), (63, 290, 165), (80, 280, 160), (100, 270, 155)]
PLATES = {
    "Q235": [(16, 215, 125), (40, 205, 120), (63, 200, 115), (80, 200, 115), (100, 200, 115)],
    "Q345": Q345,
    "Q355": Q345,
    "Q390": [(16, 345, 200), (40, 330, 190), (63, 310, 180), (80, 295, 170), (100, 295, 170)],
}


@pytest.mark.parametrize("grade", PLATES)
def test_structural_steel_at_both_ends_of_each_range_of_thickness(grade):
    thinnest = 4
    for thickest, f, fv in PLATES[grade]:
        for thickness in (thinnest, thickest):
            plate = steel(grade, thickness / 1000)
            assert in_mpa(plate.fy, plate.f, plate.fv) == [int(grade[1:]), f, fv], thickness
        thinnest = thickest + 0.1


def test_table_6_2_15():
    table = {8: 1.0, 10: 0.98, 12: 0.95, 14: 0.92, 16: 0.87, 18: 0.81, 20: 0.75, 22: 0.70}
    table |= {24: 0.65, 26: 0.60, 28: 0.56, 30: 0.52, 32: 0.48, 34: 0.44, 36: 0.40, 38: 0.36}
    table |= {40: 0.32, 42: 0.29, 44: 0.26, 46: 0.23, 48: 0.21, 50: 0.19}
    assert {ratio: stability_factor(ratio) for ratio in table} == approx(table)
    assert stability_factor(3) == 1
    assert stability_factor(16.5) == approx(0.855)
