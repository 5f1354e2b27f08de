"""Whole tables: where they stand, how their headings are stacked, and which values are preferred."""

import pytest
from soil_tables import HEADINGS, LAYERS, ROWS, as_text, column, document, notes, read, with_cell, workbook

from jikeng.errors import InputError

TWO_TESTS = [
    ["支护设计参数一览表"],
    ["层号", "岩土名称", "层厚", "天然重度", "三轴UU", "", "固快", ""],
    ["", "", "m", "kN/m³", "c", "φ", "c", "φ"],
    ["①", "耕植土", 0.9, 17.6, "/", "/", 7, 11],
    ["②", "黏质粉土", 3.4, 19.2, 41, 2.5, 16.5, 23.5],
    ["③", "细砂", 7.25, 19.8, "/", "/", 0, 29],
    ["注：固快为峰值强度"],
]
MERGES = ("A1:H1", "A2:A3", "B2:B3", "E2:F2", "G2:H2", "A7:H7")
OTHER = [HEADINGS, ["淤泥", 5, 16.4, 9, 6]]


def _in_word():
    word = document("表 4", TWO_TESTS[1:-1], *TWO_TESTS[-1])
    cell = word.tables[0].cell
    for first, last in (((0, 0), (1, 0)), ((0, 1), (1, 1)), ((0, 4), (0, 5)), ((0, 6), (0, 7))):
        cell(*first).merge(cell(*last))
    return word


@pytest.mark.parametrize(
    "make",
    [lambda: TWO_TESTS, lambda: workbook(*MERGES, 封面=[["某工程"]], 参数=TWO_TESTS), _in_word],
    ids=["text", "xlsx", "docx"],
)
def test_of_two_tests_the_consolidated_is_taken_and_the_other_offered(make):
    reading = read(make())
    assert [layer.pop("number") for layer in reading.soil] == ["①", "②", "③"]
    assert reading.soil == [layer | {"test": "固结快剪"} for layer in LAYERS]
    assert "3.1.14" in notes(reading) and "--strength uu" in notes(reading)


def test_the_other_test_can_be_chosen_and_a_layer_without_it_is_named():
    reading = read(TWO_TESTS, strength="uu")
    assert (column(reading, "c"), column(reading, "phi")) == ([7, 41, 0], [11, 2.5, 29])
    assert "blank for 耕植土, 细砂" in notes(reading)
    with pytest.raises(InputError, match="consolidated_quick, uu"):
        read(TWO_TESTS, strength="slow")


def _strengths(*headings):
    blank = ["", "", ""]
    top = [[*(blank if n else HEADINGS[:3]), *row] for n, row in enumerate(headings)]
    return [*top, ["黏土", 2, 19, 11, 12, 13, 14], ["中砂", 3, 20, 1, 32, 3, 34]]


@pytest.mark.parametrize(
    ("headings", "clay", "sand"),
    [
        ([["cq", "φq", "ccq", "φcq"]], (13, 14), (3, 34)),
        ([["c′", "φ′", "ccu", "φcu"]], (13, 14), (1, 32)),
        ([["黏聚力", "", "内摩擦角", ""], ["快剪", "固结快剪", "快剪", "固结快剪"]], (12, 14), (32, 34)),
        ([["黏聚力", "", "内摩擦角", ""], ["标准值", "平均值", "标准值", "平均值"]], (11, 13), (1, 3)),
        ([["固结快剪", "", "建议值", ""], ["c", "φ", "c", "φ"]], (13, 14), (3, 34)),
        (
            [
                ["抗剪强度", "", "", ""],
                ["直剪", "", "三轴", ""],
                ["快剪", "", "CU", ""],
                ["c", "φ", "c", "φ"],
            ],
            (13, 14),
            (3, 34),
        ),
        ([["固结快剪", "", "", ""], ["峰值", "", "残余", ""], ["c", "φ", "c", "φ"]], (11, 12), (1, 32)),
        ([["快剪", "", "固结快剪", ""], ["Cq", "φq", "Cc", "φc"]], (13, 14), (3, 34)),
        ([["Undrained", "", "Drained", ""], ["c", "phi", "c", "phi"]], (11, 12), (3, 34)),
    ],
)
def test_strengths_come_in_pairs_from_one_test(headings, clay, sand):
    assert [(layer["c"], layer["phi"]) for layer in read(_strengths(*headings)).soil] == [clay, sand]


@pytest.mark.parametrize(
    "headings",
    [
        [["c", "φ", "c", "φ"]],
        [["", "快剪", "", "固结快剪"], ["c", "φ", "c", "φ"]],
        [["cq", "e", "w", "φcq"]],
    ],
)
def test_strengths_that_cannot_be_paired_must_be_named(headings):
    with pytest.raises(InputError, match="--column"):
        read(_strengths(*headings))
    assert column(read(_strengths(*headings), columns={"c": "d", "phi": "G"}), "phi") == [14, 34]


def test_half_a_pair_is_not_made_up_from_another_test():
    rows = [list(row) for row in TWO_TESTS]
    rows[4][7] = "/"
    with pytest.raises(InputError, match="row 5, column H"):
        read(rows)


def test_names_symbols_and_units_in_rows_of_their_own():
    top = [
        ["工程名称：某大厦", "", "", "", "单位：见表"],
        [],
        ["土层", "层厚", "天然", "黏聚力", "内摩"],
        ["名称", "", "重度", "", "擦角"],
        ["", "h", "γ", "c", "φ"],
        ["单位", "cm", "kN/m3", "kPa", "度"],
        [1, 2, 3, 4, 5],
    ]
    assert read([*top, *([name, round(h * 100), *rest] for name, h, *rest in ROWS)]).soil == LAYERS


def _depths(headings, *cells):
    return [
        [*headings, HEADINGS[0], *HEADINGS[2:]],
        *([*c, r[0], *r[2:]] for c, r in zip(cells, ROWS, strict=True)),
    ]


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (_depths(["层底埋深(m)"], [0.9], [4.3], [11.55]), {}),
        (_depths(["深度"], ["0~0.9"], ["0.9~4.3"], ["4.3-11.55"]), {}),
        (_depths(["Depth"], [0.9], [4.3], [11.55]), {"columns": {"bottom": "A"}}),
        (_depths(["From (m)", "To (m)"], [0, 0.9], [0.9, 4.3], [4.3, 11.55]), {}),
        (_depths(["层底标高"], [2.1], [-1.3], ["−8.55"]), {"ground_level": 3}),
        (_depths(["层顶高程", "层底高程"], [3, 2.1], [2.1, -1.3], [-1.3, -8.55]), {}),
        (_depths(["层顶埋深"], [0], [0.9], [4.3]), {"layer": {"细砂": {"thickness": 7.25}}}),
        (_depths(["层底深度", "厚度"], [0.9, 0.9], [4.3, 3.4], ["未揭穿", ">7.25"]), {}),
        (_depths(["厚度范围值", "厚度平均值"], ["0.5~2", 0.9], ["1~4", 3.4], ["7~9", 7.25]), {}),
        (_depths(["层号"], [1], [2], [3]), {"thickness": [0.9, 3.4, 7.25]}),
    ],
)
def test_thickness_from_depths_levels_or_the_user(rows, options):
    soil = read(rows, **options).soil
    numbers = [layer.pop("number", None) for layer in soil]
    assert soil == LAYERS
    assert numbers == (["1", "2", "3"] if "层号" in rows[0] else [None] * 3)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (_depths(["层底深度"], [0.9], [0.4], [11]), r"row 3, column A.*-0\.5 m thick"),
        (_depths(["深度"], [0.9], [4.3], [11]), "--column bottom=A"),
        (_depths(["层底标高"], [2.1], [-1.3], [-8]), "--ground-level"),
        (_depths(["层顶深度"], [0], [0.9], [4.3]), "row 4.*only the tops"),
        (_depths(["层顶深度", "层底深度"], [0, 0.9], [1.5, 4.3], [4.3, 9]), r"row 3.*start at 0\.9"),
        (_depths(["层底深度", "厚度"], [0.9, 0.9], [4.3, 4.3], [9, 4.7]), r"row 3, column B.*3\.4 m thick"),
        (_depths(["层号"], [1], [2], [3]), "Give the 3 thicknesses"),
        (_depths(["孔号", "厚度"], ["ZK1", 1], ["", 2], ["ZK2", 3]), "ZK1, ZK2"),
        (with_cell(2, 1, ">3"), "lower bound"),
        (with_cell(3, 1, ""), "row 4, column B"),
        (with_cell(2, 0, ""), "row 3, column A"),
        (with_cell(0, 3, "含水量"), "No column gives the cohesion"),
        ([HEADINGS, ["杂填土", "/", "/", "/", "/"], *ROWS], "row 2, column C"),
        ([HEADINGS, ROWS[0], ["淤泥"], ROWS[1]], "row 3, column B"),
        ([HEADINGS, *ROWS, ["淤泥", 4]], "row 5, column C"),
        ([HEADINGS, *ROWS * 200], "more than 500 layers"),
        ([HEADINGS, *ROWS * 4000], "too much to search"),
        ([["项目", "数量"], ["钻孔", 12]], "No soil table"),
    ],
)
def test_what_is_not_one_whole_profile_is_refused(rows, said):
    with pytest.raises(InputError, match=said):
        read(rows)


def test_rows_that_are_not_layers_are_passed_over_aloud():
    rest = [
        ["淤泥", 0, 16, 8, 5],
        [],
        ROWS[2],
        ["中风化岩", "", "/", "/", "/"],
        ["合计", 11.55],
        ["制表：甲", "", "审核：乙"],
    ]
    reading = read([HEADINGS, *ROWS[:2], *rest])
    assert reading.soil == LAYERS
    assert all(word in notes(reading) for word in ("淤泥", "中风化岩", "合计", "制表"))


def test_layers_that_run_across_the_table():
    assert read([list(row) for row in zip(HEADINGS, *ROWS, strict=True)]).soil == LAYERS
    with pytest.raises(InputError, match="row 4, column C"):
        read([list(row) for row in zip(*with_cell(2, 3, "1/2"), strict=True)])


def test_a_table_with_no_headings_is_read_by_its_letters():
    assert read(ROWS, columns=dict(zip(LAYERS[0], "ABCDE", strict=True))).soil == LAYERS


def test_two_soil_tables_need_a_choice():
    book = workbook(北侧=[HEADINGS, *ROWS], 南侧=OTHER)
    with pytest.raises(InputError, match=r"北侧.*南侧.*--sheet"):
        read(book)
    assert read(book, sheet="北侧").soil == read(book, sheet=1).soil == LAYERS
    book["南侧"].sheet_state = "hidden"
    assert read(book).soil == LAYERS
    stacked = [["ZK1"], *OTHER, [], ["ZK2"], HEADINGS, *ROWS]
    with pytest.raises(InputError, match=r'"ZK1".*row 6 \("ZK2"\)'):
        read(stacked)
    assert read(stacked, row=6).soil == LAYERS


def test_an_unrelated_table_below_is_not_read_as_layers():
    assert read([HEADINGS, *ROWS, ["表2"], ["土层名称", "fak", "qpa"], ["细砂", 160, 900]]).soil == LAYERS


@pytest.mark.parametrize(
    "rest", [["续表 3", [HEADINGS, ROWS[2]]], ["", [HEADINGS, ROWS[2]]], ["", [ROWS[2]]]]
)
def test_a_word_table_that_goes_on_over_the_page(rest):
    reading = read(document("表 3", [HEADINGS, *ROWS[:2]], *rest))
    assert reading.soil == LAYERS
    assert "rest of the same table" in notes(reading)


def test_a_merged_value_is_shared_but_a_merged_thickness_is_not():
    assert column(read(workbook("C2:C3", 表=[HEADINGS, *ROWS])), "gamma") == [17.6, 17.6, 19.8]
    for merge in ("B2:B3", "D3:E3", "A2:A3"):
        with pytest.raises(InputError, match="row 3"):
            read(workbook(merge, 表=[HEADINGS, *ROWS]))


def test_hidden_rows_are_read_and_named():
    book = workbook(表=[HEADINGS, *ROWS])
    book["表"].row_dimensions[3].hidden = True
    assert "hidden rows, and were read like the others: 黏质粉土" in notes(read(book))


@pytest.mark.parametrize("separator", [",", "，", ";", " ", "   ", " | "])
def test_any_separator(separator):
    assert read("土层参数表\n" + as_text([HEADINGS, *ROWS], separator)).soil == LAYERS


@pytest.mark.parametrize(("cell", "separator"), [("19,2", ","), ("", " "), ("19 2", " ")])
def test_values_that_slipped_sideways_are_refused(cell, separator):
    with pytest.raises(InputError, match="row 3"):
        read(as_text(with_cell(2, 2, cell), separator).replace("  ", " "))
