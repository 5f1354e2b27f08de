"""Headings and cells as site reports write them. The right readings are worked out by hand."""

import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from soil_tables import HEADINGS, LAYERS, ROWS, as_text, column, notes, read, with_cell

from jikeng.errors import InputError
from jikeng.section.soils import Soil

SPELLINGS = [
    [
        "名称",
        "岩土名称",
        "土 层",
        "地层岩性",
        "土名",
        "层号及名称",
        "土層名稱",
        "Soil",
        "Layer",
        "Soil type",
        "Description",
    ],
    ["层厚", "平均厚度/m", "分层厚度（米）", "h(m)", "Thickness [m]", "Layer thickness, m", "土层厚度 h/m"],
    [
        *("容重", "天然重度γ", "γ/(kN·m⁻³)", "重力密度 KN/m3", "r(kN/m3)", "γ（ｋＮ／㎥）", "gamma", "γ0"),
        *("Unit weight (kN/m^3)", "Bulk density (kN/m3)", "湿容重(千牛/立方米)", "重度标准值"),
    ],
    [
        "粘聚力",
        "内聚力C",
        "凝聚力(KPa)",
        "c",
        "Ck/kPa",
        "ccq",
        "Cohesion, kPa",
        "c (kN/m²)",
        "粘 聚 力",
        "c_k",
    ],
    [
        *("摩擦角", "φ", "Φ(度)", "ϕk/(°)", "ф", "ψ(º)", "phi", "Friction angle (deg)", "内摩擦角φ(o)"),
        *("Angle of internal friction", "φcq", "内摩擦角标准值"),
    ],
]


@pytest.mark.parametrize(("place", "heading"), [(n, h) for n, names in enumerate(SPELLINGS) for h in names])
def test_the_usual_names_of_each_column(place, heading):
    named = {"test": "固结快剪"} if heading in ("ccq", "φcq") else {}
    assert read(with_cell(0, place, heading)).soil == [layer | named for layer in LAYERS]


@pytest.mark.parametrize(
    "heading",
    [
        *("干重度(kN/m³)", "浮重度", "γd", "γ′", "干密度ρd", "相对密度", "土粒比重", "密实度", "Dry density"),
        *(
            "压缩指数Cc",
            "固结系数Cv",
            "不排水抗剪强度Cu(kPa)",
            "残余黏聚力",
            "等效内摩擦角",
            "摩擦系数",
            "tanφ",
        ),
        *(
            "桩侧阻力特征值qsia(kPa)",
            "钻孔桩极限侧阻力qsik",
            "极限侧阻力标准值qsik",
            "锚固体粘结强度特征值frb",
        ),
        *(
            "承载力特征值fak",
            "变形模量E0(MPa)",
            "含水量w(%)",
            "渗透系数k(m/d)",
            "基床系数(MPa/m)",
            "取样深度",
            "稳定水位埋深",
        ),
        *("黏聚力标准差", "最大厚度", "Water content (%)", "标贯击数N", "孔隙比e0", "泊松比", "基底摩擦系数"),
    ],
)
def test_columns_that_only_look_like_ours_are_not_read(heading):
    reading = read([[heading, *HEADINGS], *([13.5, *row] for row in ROWS)])
    assert reading.soil == LAYERS
    assert str(reading.columns[0]).endswith("not used")


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [
        ("密度ρ(g/cm³)", 1.87, "gamma", 18.7),
        ("天然密度", 1.87, "gamma", 18.7),
        ("Density (kg/m3)", 1870, "gamma", 18.7),
        ("重度(t/m3)", 1.87, "gamma", 18.7),
        ("c(MPa)", 0.024, "c", 24),
        ("c(kgf/cm2)", 0.2, "c", 19.6133),
        ("厚度(cm)", 150, "thickness", 1.5),
        ("Thickness (ft)", 10, "thickness", 3.048),
        ("饱和重度(kN/m3)", 20.4, "gamma_sat", 20.4),
        ("锚杆极限粘结强度标准值(kPa)", 55, "qsk", 55),
        ("qsk", 55, "qsk", 55),
        ("土钉极限粘结强度(kPa)", 40, "qsk_nail", 40),
        ("m", 4500, "m", 4500),
        ("m(MN/m⁴)", 4.5, "m", 4500),
        ("比例系数m(10³kN/m4)", 4.5, "m", 4500),
        ("m值(MPa/m2)", 4.5, "m", 4500),
        ("压缩模量Es1-2(MPa)", 6.2, "es", 6200),
        ("Es0.1-0.2", 6.2, "es", 6200),
        ("静止侧压力系数K₀", 0.48, "k0", 0.48),
        ("水土分算/合算", "合算", "water", "combined"),
    ],
)
def test_units_and_further_columns(heading, cell, key, value):
    keys = list(LAYERS[0])
    place = keys.index(key) if key in keys else 5
    rows = [[*row[:place], new, *row[place + 1 :]] for row, new in ((HEADINGS, heading), (ROWS[0], cell))]
    assert read(rows).soil == [LAYERS[0] | {key: value}]


@pytest.mark.parametrize(
    ("cell", "value", "said"),
    [
        ("２１．５", 21.5, ""),
        ("21.5 kPa", 21.5, ""),
        ("0.02MPa", 20, ""),
        ("21。5", 21.5, ""),
        ("21,5", 21.5, "decimal commas"),
        ("（21.5）", 21.5, "empirical"),
        ("[21.5]", 21.5, "empirical"),
        ("*21.5", 21.5, "empirical"),
        ("21.5＊", 21.5, "empirical"),
        ("21.5(经验值)", 21.5, "empirical"),
        ("20～24", 22, "middle"),
        ("20 - 24", 22, "middle"),
        ("20—24", 22, "middle"),
        ("20至24", 22, "middle"),
        ("(20~24)", 22, "empirical"),
        ("20~24(21)", 21, "single value"),
        ("20~24/21", 21, "single value"),
        ("215", 215, "unusual"),
    ],
)
def test_each_way_of_writing_a_value_and_what_is_said_of_it(cell, value, said):
    reading = read(with_cell(2, 3, cell))
    assert column(reading, "c") == [7, value, 0]
    assert said in notes(reading) and bool(said) == bool(reading.notes)


def test_degrees_and_minutes():
    assert column(read(with_cell(2, 4, "23°30′")), "phi") == [11, 23.5, 29]


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "28.4(19.6)",
            "28.4/19.6",
            "28.4 19.6",
            "28，19",
            "28、19",
            "28*19",
            "28±3",
            "20~24(30)",
            "24-20",
            "2.8.4",
        ),
        *(
            "2¹",
            "2.8①",
            "2O",
            "见附表",
            "#DIV/0!",
            ">20",
            "<20",
            "-12",
            "1e999",
            "inf",
            "9000",
            "20%",
            "20 m",
            "2024-01-02",
        ),
        *("/", "", "—"),
    ],
)
def test_a_doubtful_cell_is_refused_by_name(cell):
    with pytest.raises(InputError, match=r"row 3, column D \(cohesion"):
        read(with_cell(2, 3, cell))


def test_every_doubtful_cell_is_listed_with_its_values():
    rows = with_cell(2, 3, "28.4(19.6)")
    rows[3][4] = "/"
    with pytest.raises(InputError, match=r'28\.4, 19\.6(.|\n)*row 4, column E.*"细砂" has no value'):
        read(rows)


def test_a_dash_is_no_cohesion_in_sand_alone():
    reading = read(with_cell(3, 3, "—"))
    assert reading.soil == LAYERS
    assert "细砂 c" in notes(reading)
    with pytest.raises(InputError):
        read([HEADINGS, ["砂质黏土夹粉砂", 2, 19, "—", 20]])


@pytest.mark.parametrize(
    ("place", "heading"), [(3, "c (psf)"), (2, "γ (pcf)"), (1, "厚度(kPa)"), (3, "c(0.1MPa)")]
)
def test_a_unit_that_is_not_known_is_refused(place, heading):
    with pytest.raises(InputError, match="unit"):
        read(with_cell(0, place, heading))


def test_a_cohesion_that_can_only_be_in_megapascals_needs_its_unit():
    with pytest.raises(InputError, match="too small"):
        read([["名称", "厚度", "重度", "c", "φ"], ["黏土", 2, 19, 0.03, 14]])


def test_a_factor_that_is_no_power_of_ten_is_not_guessed():
    reading = read([[*HEADINGS, "m(13kN/m4)"], *([*row, 450] for row in ROWS)])
    assert reading.soil == LAYERS
    assert "13kn/m4" in notes(reading)


names = st.text(st.sampled_from("黏土砂粉质=#$<>&\\'%"), min_size=1, max_size=6).map(
    lambda name: f"土{name}土"
)
layers = st.tuples(
    names,
    *(st.integers(*ends).map(lambda n: n / 10) for ends in ((1, 300), (150, 230), (10, 900), (10, 400))),
)


@given(
    st.lists(layers, min_size=1, max_size=6),
    st.permutations(range(5)),
    st.tuples(*map(st.sampled_from, SPELLINGS)),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "gb18030"]),
    st.sampled_from([".", ","]),
)
def test_any_table_comes_back_as_written(rows, order, headings, encoding, mark):
    cells = [headings, *([str(cell).replace(".", mark) for cell in row] for row in rows)]
    reading = read(as_text([[row[n] for n in order] for row in cells], ";").encode(encoding))
    assert [tuple(layer.values()) for layer in reading.soil] == rows
    assert tomllib.loads(reading.as_toml("zh"))["soil"] == reading.soil


@given(
    st.integers(0, 3), st.integers(0, 4), st.text(st.sampled_from('0129.,~-()*/ e^×°"\n\t土mφc'), max_size=8)
)
def test_whatever_a_cell_holds_the_layers_are_valid_or_refused(row, place, cell):
    try:
        reading = read(with_cell(row, place, cell))
    except InputError as error:
        assert error.faults
    else:
        assert all(Soil(**layer).thickness > 0 for layer in reading.soil)
