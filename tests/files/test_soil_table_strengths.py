"""Tables that offer several strengths, and other habits of real reports. The values are read by eye."""

import pytest
from soil_tables import HEADINGS, LAYERS, ROWS, column, document, notes, read, with_cell

from jikeng.errors import InputError

TWO_TESTS = [
    ["层号", "土层名称", "厚度", "重度", "快剪c", "快剪φ", "固结快剪c", "固结快剪φ"],
    ["①", "素填土", 1.5, 18.2, 9, 8, 14, 12],
    ["②1", "淤泥", 3, 16.1, 7, 4, 11, 9],
    ["②2", "淤泥质黏土", 4, 17.2, 12, 6, 16, 11],
    ["③", "粉质黏土", 12, 19.4, 27, 13, 35, 18],
]


@pytest.mark.parametrize(
    ("note", "cohesions"),
    [
        ("注：第①、②1层欠固结；第①、②1层用直快，第③层用固快。", [9, 7, 16, 35]),
        ("说明：②层为欠固结土，建议采用快剪指标，其余各层采用固结快剪指标。", [14, 7, 12, 35]),
        ("注：1.带*者为经验值。2.第1～2-2层取直剪快剪。", [9, 7, 12, 35]),
        ("注：填土及淤泥按快剪取值", [9, 7, 16, 35]),
        ("注：③层用固快，其他层用快剪", [9, 7, 12, 35]),
        ("Note: layers 1 and 2-2 use quick shear.", [9, 11, 12, 35]),
        ("注：表中快剪指标为峰值。", [14, 11, 16, 35]),
        ("注：基坑设计建议采用固结快剪指标。", [14, 11, 16, 35]),
    ],
)
def test_a_note_that_chooses_the_test_is_followed(note, cohesions):
    assert column(read([*TWO_TESTS, [note]]), "c") == cohesions
    assert column(read(document(TWO_TESTS, note, "4.2 地下水")), "c") == cohesions


@pytest.mark.parametrize(
    "note",
    [
        "注：快剪指标用于①、②1层。",
        "注：除③层外均采用快剪。",
        "注：软土采用快剪指标。",
        "注：第⑤层用快剪。",
        "注：①层用快剪；①层用固快。",
        "注：②1层用不固结不排水指标。",
        "注：③层不宜采用固结快剪。",
        "注：基坑设计建议采用快剪指标。",
    ],
)
def test_a_note_that_is_not_clear_is_asked_about(note):
    rows = [*TWO_TESTS, [note]]
    with pytest.raises(InputError, match=r"row 6: This note seems to choose .* --strength"):
        read(rows)
    assert column(read(rows, strength="quick"), "phi") == [8, 4, 6, 13]
    for choice in ("2-1=quick，素填土=quick", {"②1": "quick", "①": "quick"}):
        assert column(read(rows, strength=choice), "phi") == [8, 4, 11, 18]


def test_a_column_may_name_the_test():
    said = ["备注", "", "取快剪", "", ""]
    reading = read([[*row, remark] for row, remark in zip(TWO_TESTS, said, strict=True)])
    assert column(reading, "c") == [14, 7, 16, 35]
    assert column(reading, "test") == ["固结快剪", "直剪快剪", "固结快剪", "固结快剪"]
    said = ["试验方法", "直快", "三轴CU", ""]
    reading = read([[*row, test] for row, test in zip([HEADINGS, *ROWS], said, strict=True)])
    assert column(reading, "test") == ["直剪快剪", "三轴固结不排水剪", None]
    assert "耕植土 is from quick shear" in notes(reading)


def test_the_test_is_named_in_the_table_s_language_and_only_for_its_own_figures():
    rows = [["Soil", "Thickness", "γ", "c'", "φ'"], ["clay", 3, 19, 5, 24], ["sand", 9, 20, 0, 33]]
    assert column(read(rows, layer={"sand": {"phi": 30}}), "test") == ["effective stress", None]


def test_a_choice_for_a_layer_or_a_test_that_is_not_there():
    with pytest.raises(InputError, match=r"strength\.⑤: The table has no layer"):
        read(TWO_TESTS, strength="⑤=quick")
    with pytest.raises(InputError, match="no strength from this test"):
        read(TWO_TESTS, strength="①=uu")


PAIRED = [
    ["指标\\岩土名称", "厚度(m)", "天然/饱和重度", "黏聚力(天然/饱和)", "内摩擦角(天然/饱和)"],
    ["人工填土", 2, "19/19.8", "6*/4*", "27*/24*"],
    ["黏土", 5, "18.8/19.3", "26/17", "12/10"],
    ["砂岩", 15, 24.2, "520(天然)", "33天然"],
]


def test_natural_and_saturated_in_one_cell():
    with pytest.raises(InputError, match="--pair natural") as caught:
        read(PAIRED)
    assert len(caught.value.faults) == 2
    natural = read(PAIRED, pair="natural")
    assert (column(natural, "c"), column(natural, "phi")) == ([6, 26, 520], [27, 12, 33])
    assert (column(natural, "gamma"), column(natural, "gamma_sat")) == ([19, 18.8, 24.2], [19.8, 19.3, None])
    wet = read(PAIRED, pair="saturated")
    assert (column(wet, "c"), column(wet, "phi")) == ([4, 17, 520], [24, 10, 33])
    assert "one state only, natural or saturated, and it was taken: 砂岩" in notes(wet)
    split = read(PAIRED, water_depth=3)
    assert (column(split, "thickness"), column(split, "c")) == ([2, 1, 4, 15], [6, 26, 17, 520])
    swapped = [
        [cell.replace("天然/饱和", "饱和/天然") for cell in PAIRED[0]],
        ["黏土", 5, 19, "17/26", "10/12"],
    ]
    assert column(read(swapped, pair="natural"), "c") == [26]


def test_two_values_that_the_heading_does_not_explain():
    rows = [
        HEADINGS,
        ["黏土", 3, 19, "31.5(22.4)", 14],
        ["黏土", 4, 19, "40（28）", 16],
        ["细砂", 9, 20, 0, 30],
    ]
    with pytest.raises(InputError, match=r"row 2, column D .* --pair first") as caught:
        read(rows)
    assert len(caught.value.faults) == 1
    assert column(read(rows, pair="second"), "c") == [22.4, 28, 0]
    with pytest.raises(InputError, match="--pair first"):
        read(rows, pair="saturated")
    rows[0] = [*HEADINGS[:3], "c 固快(快剪)", "φ 固快(快剪)"]
    assert column(read(rows, pair="second"), "test")[0] == "直剪快剪"


UNDER_WATER = [
    ["土类名称", "层厚", "重度", "粘聚力", "内摩擦角", "水下粘聚力", "水下内摩擦角"],
    ["素填土", 1.5, 18, 10, 14, "---", "---"],
    ["黏性土", 5, 19, 28, 17, 21, 14],
    ["粉砂", "未揭穿", 20, 2, 29, 0, 26],
]


def test_strengths_above_and_below_water():
    reading = read(UNDER_WATER)
    assert column(reading, "phi") == [14, 14, 26]
    assert "through their whole thickness: 黏性土, 粉砂" in notes(reading)
    assert column(read(UNDER_WATER, pair="natural"), "phi") == [14, 17, 29]
    for depth, thicknesses, angles in [
        (4, [1.5, 2.5, 2.5, "未揭穿"], [14, 17, 14, 26]),
        (6.5, [1.5, 5, "未揭穿"], [14, 17, 26]),
        (8, [1.5, 5, 1.5, "未揭穿"], [14, 17, 29, 26]),
    ]:
        reading = read(UNDER_WATER, water_depth=depth)
        assert (column(reading, "thickness"), column(reading, "phi")) == (thicknesses, angles)


def test_a_wet_strength_is_not_taken_unasked_where_it_is_higher_or_is_a_design_case():
    higher = [*UNDER_WATER[:3], ["粉砂", 9, 20, 2, 29, 0, 31]]
    saturated = [[cell.replace("水下", "饱和") for cell in UNDER_WATER[0]], *UNDER_WATER[1:]]
    grouped = [
        ["土层", "厚度", "重度", "天然", "", "饱和", ""],
        ["", "", "", "c", "φ", "c", "φ"],
        *UNDER_WATER[1:],
    ]
    for rows in (higher, saturated, grouped):
        with pytest.raises(InputError, match="--pair natural"):
            read(rows)
        assert column(read(rows, pair="saturated"), "c") == [10, 21, 0]
    assert column(read(grouped, columns={"c": "d", "phi": "G"}, layer={"素填土": {"phi": 9}}), "phi") == [
        9,
        14,
        26,
    ]


def test_rock_takes_its_k_and_soil_does_not():
    rows = [[*HEADINGS, "m(MN/m4)", "水平基床系数(MPa/m)"], ["黏土", 6, 19, 30, 15, 12, 35]]
    rows += [["强风化泥岩", 3, 22, 60, 25, 40, 90], ["中风化泥岩", 12, 24, 350, 30, "/", 120]]
    reading = read(rows)
    assert (column(reading, "m"), column(reading, "k")) == ([12000, 40000, None], [None, None, 120000])
    assert 'not used: 黏土 k "35"' in notes(reading)
    assert column(read(rows, layer={"中风化泥岩": {"m": 80000}}), "k") == [None] * 3


def test_lost_superscripts():
    for place, heading in [(2, "重度(kN/m)"), (3, "黏聚力 kN/m")]:
        reading = read(with_cell(0, place, heading))
        assert reading.soil == LAYERS and "has lost its superscript" in notes(reading)
    for heading, cell in [("m(kN/m4)", "4.5 × 103"), ("m(103kN/m4)", 4.5), ("m值(MN/m)", 4.5)]:
        assert column(read([[*HEADINGS, heading], [*ROWS[0], cell]]), "m") == [4500]
    with pytest.raises(InputError, match="not known for this quantity"):
        read(with_cell(0, 4, "内摩擦角(kN/m)"))


def _numbered(*numbers):
    return [["层号", *HEADINGS], *([number, "黏土", 2, 19, 20, 15] for number in numbers)]


@pytest.mark.parametrize(
    "numbers", [("①", "②", "②1", "②"), ("1", "1-1", "1", "2"), ("①", "④", "⑤", "④", "⑤")]
)
def test_a_stratum_may_recur_under_a_lens(numbers):
    reading = read(_numbered(*numbers))
    assert column(reading, "number") == list(numbers) and "comes again" in notes(reading)


@pytest.mark.parametrize("numbers", [("①", "②", "②"), ("①", "②", "①", "②")])
def test_a_second_row_or_a_second_profile_is_no_lens(numbers):
    with pytest.raises(InputError, match="already has a row"):
        read(_numbered(*numbers))


@pytest.mark.parametrize(
    "headings",
    [
        "borehole_id,layer_name,top_depth_m,bottom_depth_m,unit_weight,cohesion_kpa,friction_angle_deg",
        "HoleID,SoilName,TopDepth,BottomDepth,UnitWeight,Cohesion,FrictionAngle",
    ],
)
def test_one_of_many_boreholes_in_a_database_s_export(headings):
    text = f"{headings}\nB1,fill,0,2,18,5,12\n,clay,2,11,19,24,14\n"
    text += "B2,fill,0,3.5,18,5,12\nB2,sand,3.5,9,20,0,31\n"
    with pytest.raises(InputError, match=r"several boreholes: B1, B2\. .* --borehole B1"):
        read(text)
    assert column(read(text, borehole="b1"), "thickness") == [2, 9]
    assert column(read(text, borehole="B2"), "phi") == [12, 31]
    with pytest.raises(InputError, match="Choose from: B1, B2"):
        read(text, borehole="B3")


@pytest.mark.parametrize(
    "lines",
    [
        [["注：②1层以快剪指标为准"]],
        [["注：②1层推荐快剪指标"]],
        [["注：1、②1层采用快剪；2、其余采用固快"]],
        [["注：②1层宜采用"], ["快剪指标"]],
        [["注：②1层采用快"], ["剪指标。"], ["制表：2020"]],
        [["注：", "1.", "②1层", "采用快剪"]],
    ],
)
def test_a_note_is_followed_however_it_is_worded_or_broken(lines):
    assert column(read([*TWO_TESTS, *lines]), "c") == [14, 7, 16, 35]


def test_a_note_over_the_table_is_followed_and_a_title_is_no_note():
    assert column(read([["说明：②1层采用快剪指标"], *TWO_TESTS]), "c") == [14, 7, 16, 35]
    assert column(read([["表5 各土层快剪、固快指标建议值"], *TWO_TESTS]), "c") == [14, 11, 16, 35]


@pytest.mark.parametrize("note", ["注：②1层直快，其余固快", "注：淤泥（快剪）", "注：②1层采用不排水剪指标"])
def test_a_note_that_sets_a_test_beside_a_layer_is_not_passed_over(note):
    with pytest.raises(InputError, match="This note seems to choose"):
        read([*TWO_TESTS, [note]])


def remarked(remark):
    return [[*row, cell] for row, cell in zip(TWO_TESTS, ["备注", "", remark, "", ""], strict=True)]


@pytest.mark.parametrize(
    "remark", ["欠固结土，基坑支护设计时建议采用快剪指标", "未固结，用快剪", "宜用快剪，不用固快"]
)
def test_advice_in_a_layers_own_row_is_followed(remark):
    assert column(read(remarked(remark)), "c") == [14, 7, 16, 35]


@pytest.mark.parametrize("remark", ["不宜用固快", "采用UU"])
def test_advice_in_a_row_that_cannot_be_followed_is_asked_about(remark):
    with pytest.raises(InputError, match="row 3: This note seems to choose"):
        read(remarked(remark))
    assert column(read(remarked(remark), strength="quick"), "c") == [9, 7, 12, 27]


def test_a_wet_strength_that_is_asked_for_is_never_passed_over():
    def table(*headings):
        return [["土层名称", "厚度", "重度", *headings], ["黏土", 9, 19, 30, 18, 15, 10]]

    ranked = table("天然c标准值", "天然φ标准值", "饱和c", "饱和φ")
    assert column(read(ranked, pair="saturated"), "c") == [15]
    assert column(read(ranked, water_depth=2), "c") == [30, 15]
    two_tests = table("天然固快c", "天然固快φ", "饱和快剪c", "饱和快剪φ")
    for wish in ({"pair": "saturated"}, {"water_depth": 2}):
        with pytest.raises(InputError, match='"quick" has the wet strength'):
            read(two_tests, **wish)
        assert column(read(two_tests, strength="quick", **wish), "c") == [15]
