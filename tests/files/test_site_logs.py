"""Logs as reports give them. Every layout holds the same two boreholes, worked out by hand."""

import pytest
from soil_tables import HEADINGS, ROWS, as_text, document, saved, workbook

from jikeng.errors import InputError
from jikeng.files.site_tables import contents_of, read_logs

# The mouths are at 4.5 m and 4.2 m. ZK2 has a lens, ②1, which ZK1 lacks.
LOGS = {
    "ZK1": [["①", 1.8], ["②", 9.5], ["③", 25.0]],
    "ZK2": [["①", 2.4], ["②1", 4.0], ["②", 8.7], ["③", 30.0]],
}
MOUTHS = {"ZK1": 4.5, "ZK2": 4.2}
LISTED = [["孔号", "层号", "层底深度(m)"], *([name, *layer] for name, log in LOGS.items() for layer in log)]
MATRIX = [["孔号", "①", "②1", "②", "③"], ["ZK1", 1.8, "", 9.5, 25], ["ZK2", 2.4, 4, 8.7, 30]]


def content_of(table):
    if isinstance(table, list):
        return as_text(table)
    return saved(table) if hasattr(table, "save") else table


def read(table, name="logs", pit=None, **options):
    logs = read_logs(content_of(table), name, options, pit)
    assert all(note.say("zh") != note.say("en") for note in logs.notes)
    return logs


def logs_of(table, **options):
    return {hole["name"]: hole.get("log") for hole in read(table, **options).boreholes}


def refusal(table, **options):
    with pytest.raises(InputError) as caught:
        read(table, **options)
    assert caught.value.say("zh") != caught.value.say("en")
    return str(caught.value)


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def rows_of(name, *sizes):
    top = 0
    for number, foot in LOGS[name]:
        known = {"top": top, "foot": foot, "thick": foot - top, "span": f"{top}~{foot}"}
        known |= {"level": MOUTHS[name] - foot, "top_level": MOUTHS[name] - top, "cm": 100 * foot}
        yield [number, *(known[s] if s == "span" else round(known[s], 2) for s in sizes)]
        top = foot


@pytest.mark.parametrize(
    "sizes",
    [
        {"foot": "层底深度(m)"},
        {"cm": "层底埋深/cm"},
        {"thick": "分层厚度"},
        {"level": "层底标高(m)"},
        {"span": "深度(m)"},
        {"top": "top_depth", "foot": "bottom_depth"},
        {"top": "From (m)", "foot": "To (m)"},
        {"top_level": "层顶高程", "level": "层底高程", "thick": "层厚", "foot": "层底深度"},
    ],
    ids=" ".join,
)
@pytest.mark.parametrize("repeated", [True, False])
def test_a_row_for_each_layer(sizes, repeated):
    rows = [["某项目钻孔分层表"], [], ["钻孔编号", "孔口标高(m)", "地层编号", *sizes.values()]]
    for name in LOGS:
        for index, row in enumerate(rows_of(name, *sizes)):
            rows.append([name, MOUTHS[name], *row] if repeated or index == 0 else ["", "", *row])
    rows.append(["注：1985 国家高程基准"])
    expected = [{"name": name, "ground_level": MOUTHS[name], "log": log} for name, log in LOGS.items()]
    assert read(rows).boreholes == expected


def test_merged_names_and_coordinates_under_two_rows_of_headings():
    rows = [["孔号", "坐标(m)", None, "层号", "层底", None], [None, "X(北)", "Y(东)", None, "深度", "标高"]]
    rows += [["ZK1", 3456700.5, 512300.25, *row] for row in rows_of("ZK1", "foot", "level")]
    book = workbook("A1:A2", "B1:C1", "D1:D2", "E1:F1", "A3:A5", "B3:B5", "C3:C5", 分层=rows)
    expected = {"name": "ZK1", "x": 512300.25, "y": 3456700.5, "ground_level": 4.5, "log": LOGS["ZK1"]}
    assert read(book).boreholes == [expected]


def test_a_table_that_lists_the_boreholes_of_each_stratum():
    rows = [
        ["层号", "孔号", "层底深度"],
        ["①", "ZK1", 1.8],
        ["", "ZK2", 2.4],
        ["②1", "ZK2", 4],
        ["②", "ZK1", 9.5],
    ]
    rows += [["", "ZK2", 8.7], ["③", "ZK1", 25], ["", "ZK2", 30]]
    assert logs_of(rows) == LOGS


def test_numbers_in_two_columns_or_before_the_name():
    rows = [["孔号", "主层编号", "亚层编号", "层底深度"], ["1", 1, 0, 2], ["1", 2, 1, 5], ["1", 2, 2, 9]]
    assert logs_of(rows) == {"1": [["1", 2], ["2-1", 5], ["2-2", 9]]}
    rows = [
        ["孔号", "序号", "土层名称", "层厚"],
        ["A", 1, "①杂填土", 2],
        ["A", 2, "②-1 粉质黏土", 3],
        ["A", 3, "细砂", ">4"],
    ]
    assert logs_of(rows) == {"A": [["①", 2], ["②-1", 5], ["细砂", 9]]}


@pytest.mark.parametrize("turn", [list, turned])
def test_a_matrix_either_way_round(turn):
    assert logs_of([["各孔层底深度一览表"], *turn(MATRIX)]) == LOGS
    assert logs_of(turn(MATRIX), values="bottom") == LOGS
    assert 'values = "bottom"' in refusal(turn(MATRIX))
    thick = [
        ["孔号\\层号", "1", "2-1", "2", "3"],
        ["ZK1", 1.8, "/", 7.7, 15.5],
        ["平均值", 1.8, "", 7.7, 15.5],
    ]
    assert logs_of(workbook(层厚=turn(thick))) == {"ZK1": [["1", 1.8], ["2", 9.5], ["3", 25]]}
    levels = [
        ["层号", "孔口标高", "①", "②", "③"],
        ["土层名称", "", "填土", "黏土", "细砂"],
        ["ZK1", 4.5, 2.7, -5, -20.5],
    ]
    assert logs_of(document("表3 层底标高(m)", turn(levels))) == {"ZK1": LOGS["ZK1"]}


def test_a_matrix_with_several_columns_for_each_stratum():
    rows = [
        ["孔号", "①填土", "", "②黏土", ""],
        ["", "层底深度", "厚度", "层底深度", "厚度"],
        ["ZK1", 1.8, 1.8, 9.5, 7.7],
    ]
    assert logs_of(rows) == {"ZK1": LOGS["ZK1"][:2]}
    rows[2][4] = 6.7
    assert "different depths: 9.5, 8.5 m" in refusal(rows)


@pytest.mark.parametrize("turn", [list, turned])
def test_a_matrix_with_several_rows_for_each_borehole(turn):
    rows = [
        ["孔号", "项目", "①", "②"],
        ["ZK1", "层厚", 1.8, 7.7],
        ["", "层底标高", 2.7, -5],
        ["ZK2", "层厚", 2.4, ""],
    ]
    first = {"name": "ZK1", "ground_level": 4.5, "log": LOGS["ZK1"][:2]}
    assert read(turn([*rows, ["Total", "层厚", 4.2, 7.7]])).boreholes == [
        first,
        {"name": "ZK2", "log": [["①", 2.4]]},
    ]


def test_a_matrix_whose_headings_say_both_stratum_and_size():
    assert logs_of([["孔号", *(f"{number}层底深度" for number in MATRIX[0][1:])], *MATRIX[1:]]) == LOGS


def test_a_log_sheet_as_it_is_printed():
    text = """钻孔柱状图,,,,,,,
工程名称,某大厦,,,工程编号,2024-11,,
钻孔编号,ZK1,孔口高程(m),4.50,坐标(m),X=3456700.12,开工日期,2024-03-01
孔口直径(mm),127,稳定水位深度(m),1.5,,Y=512300.50,,
地层编号,时代成因,层底高程(m),层底深度(m),分层厚度(m),岩土名称及其特征,取样,标贯击数
①,Q4ml,2.70,1.80,1.80,杂填土：杂色，松散,,
②,Q4al,-5.00,9.50,7.70,粉质黏土：灰黄色，可塑,1,7
,,,,,,2,9
③,Q3al,-20.50,25.00,15.50,细砂：灰色，中密,,21
制图,,校对,,审核,,图号,3
"""
    hole = {"name": "ZK1", "x": 512300.5, "y": 3456700.12, "ground_level": 4.5, "log": LOGS["ZK1"]}
    assert read(text, north="x").boreholes == [hole]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([["孔号", "层号", "层厚"], ["ZK1", 1, 3], ["", 2, ""], ["", 3, 4]], "row 3, column C: This layer"),
        (
            [["孔号", "岩性", "层厚"], ["ZK1", "填土", 3], ["", "黏土", ""], ["", "砂", 4]],
            "row 3, column C: This",
        ),
        ([["孔号", "层号", "层厚"], ["ZK1", 1, 3], ["", 2, 4], ["", 1, 2], ["", 2, 5]], "starts again"),
        ([["孔号", "孔口标高"], ["ZK1", "(1.2)"]], "Brackets may mean a negative number"),
        ([["②", "①", "孔口标高", "孔号"], [9.5, 1.8, 4.5, "ZK1"]], "Put the column of boreholes first"),
        ([["孔号", "层号", "层厚", "孔号", "层号", "层厚"], ["ZK1", 1, 3, "ZK2", 1, 4]], "side by side"),
    ],
)
def test_what_could_be_misread_is_refused(rows, said):
    assert said in refusal(rows)


def test_a_column_of_a_matrix_is_never_lost():
    rows = [["层厚"], ["孔号", "①", "Qml", "②"], ["ZK1", 1.8, 2, 7.7]]
    assert 'column C: "Qml" stands among the strata' in refusal(rows)


def block(name):
    return [["层号", "层厚(m)"], *rows_of(name, "thick")]


@pytest.mark.parametrize(
    "table",
    [
        lambda: workbook(ZK1=block("ZK1"), ZK2=block("ZK2")),
        lambda: document("ZK1 钻孔柱状图", block("ZK1"), "孔号：ZK2", block("ZK2")),
        lambda: document("表2", LISTED[:6], "续表2", LISTED[6:]),
        lambda: document(LISTED[:6], "", [LISTED[0], ["", *LISTED[6][1:]], LISTED[7]]),
        lambda: [
            ["孔号：ZK1  孔口标高：4.50m"],
            *block("ZK1"),
            [],
            ["钻孔编号", "ZK2", "孔深", 30],
            *block("ZK2"),
        ],
        lambda: [
            block("ZK1")[0],
            ["ZK1"],
            *block("ZK1")[1:],
            ["ZK2"],
            *block("ZK2")[1:],
            ["2、③层细砂未揭穿，按终孔深度计。"],
        ],
        lambda: workbook(分层=LISTED, 层底深度=MATRIX, 参数=[HEADINGS, *ROWS]),
    ],
    ids=["sheets", "captions", "no headings", "new page", "labels", "banners", "said twice"],
)
def test_a_sheet_or_a_block_for_each_borehole(table):
    assert logs_of(table()) == LOGS


def test_a_log_with_no_name_is_asked_about():
    assert logs_of(block("ZK1"), name="site/ZK1.csv") == {"ZK1": LOGS["ZK1"]}
    assert logs_of(block("ZK1"), borehole="北1") == {"北1": LOGS["ZK1"]}
    assert 'give borehole = "ZK1"' in refusal(block("ZK1"))
    # The second log must not be added to the first.
    assert "row 8: It is not clear which borehole" in refusal(
        [["孔号：ZK1"], *block("ZK1"), ["北侧"], *block("ZK2")]
    )


def test_other_headings_are_named_by_letter():
    rows = [["Sondage", "Couche", "Fin"], *LISTED[1:]]
    assert "No borehole log" in refusal(rows)
    assert logs_of(rows, columns={"borehole": "A", "number": "B", "bottom": "C"}) == LOGS


POSITIONS = [
    ["勘探点编号", "X", "Y", "孔口高程"],
    ["zk 1", 3456700, 512300, 4.5],
    ["ZK2", 3456720, 512360, 4.2],
]


def test_x_is_never_taken_for_north_or_east_unasked():
    assert 'north = "x"' in refusal(POSITIONS)
    # On a local grid the pit is near both readings.
    assert 'north = "x"' in refusal([POSITIONS[0], ["ZK1", 10, 60, 4]], pit=(60, 10))
    for told, east in [
        ({"north": "x"}, 512300),
        ({"north": "Y"}, 3456700),
        ({"pit": (512330, 3456710)}, 512300),
        ({"pit": (3456710, 512330)}, 3456700),
        ({"north": "none"}, None),
    ]:
        assert read(POSITIONS, **told).boreholes[0].get("x") == east


def test_positions_are_joined_by_name_and_turn_levels_into_depths():
    levels = [["孔号", "层号", "层底标高"], *(["ZK1", *row] for row in rows_of("ZK1", "level"))]
    assert "level of its mouth is not known" in refusal(levels)
    first = read(workbook(孔位=POSITIONS, 分层=levels), north="x").boreholes[0]
    assert first == {"name": "ZK1", "x": 512300, "y": 3456700, "ground_level": 4.5, "log": LOGS["ZK1"]}


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (
            ["ZK1", "②", 2.0, 9.5],
            "row 3, column D: The log of ZK1 has a gap from 1.8 m to 2 m, above ②. Add the",
        ),
        (["ZK1", "②", 1.5, 9.5], "② starts at 1.5 m, but the layer above it goes down to 1.8 m"),
        (["ZK1", "②", 1.8, 1.2], "the foot of ② comes out at 1.2 m"),
        (["ZK1", "②", "", ""], "row 3, column D: This layer of ZK1 has no depth"),
        (["ZK1", "②", 1.8, "未揭穿"], "② has no foot"),
        (["ZK1", "", 1.8, 9.5], "has no number and no name"),
        (["ZK1", "2月1日", 1.8, 9.5], "This is a date"),
        (["ZK1", "②", 1.8, "9.5/10"], "more than one value"),
    ],
)
def test_a_faulty_log_is_named_with_its_mend(row, said):
    assert said in refusal([["孔号", "层号", "层顶深度", "层底深度"], ["ZK1", "①", 0, 1.8], row])


def test_two_tables_that_disagree_are_refused():
    other = [MATRIX[0], ["ZK1", 2.8, "", 9.5, 25]]
    assert "ZK1 has a different log at" in refusal(workbook(分层=LISTED, 层底深度=other))
    rows = [["孔号", "孔口标高"], ["ZK1", 4.5], ["ZK1", 5.4]]
    assert "The level of the mouth of ZK1 is 5.4 here, and 4.5 at row 2" in refusal(rows)


def test_a_table_of_tests_is_no_log():
    tests = [["孔号", "层号", "深度(m)", "击数"], ["ZK1", "②", 3.3, 7], ["ZK1", "②", 5.3, 9]]
    assert logs_of(document(tests, "表4", LISTED)) == LOGS
    assert "depths, thicknesses or levels" in refusal(tests)


AGS = """\
"GROUP","PROJ"
"HEADING","PROJ_ID"
"DATA","P1"

"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_NATE","LOCA_NATN","LOCA_GL"
"UNIT","","m","m","m"
"TYPE","ID","2DP","2DP","2DP"
"DATA","BH7","523145.10","178456.20","12.30"

"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC","GEOL_GEOL"
"UNIT","","m","m","",""
"TYPE","ID","2DP","2DP","X","PA"
"DATA","BH7","2.20","14.00","Stiff, grey ""fissured"" CLAY; sandy","LC"
"DATA","BH7","0.00","2.20","Brick fill","MG"
"""


def test_ags4():
    hole = {
        "name": "BH7",
        "x": 523145.1,
        "y": 178456.2,
        "ground_level": 12.3,
        "log": [["MG", 2.2], ["LC", 14]],
    }
    assert read(AGS.replace("\n", "\r\n").encode()).boreholes == [hole]
    assert logs_of(AGS.replace('"MG"', '""'))["BH7"][0] == ["Brick fill", 2.2]
    assert "gap from 2.2 m to 2.5 m" in refusal(AGS.replace('"2.20","14', '"2.50","14'))


def test_the_test_results_in_an_ags4_file_count_against_no_limit():
    cone = '"GROUP","SCPT"\n"HEADING","LOCA_ID","SCPT_DPTH"\n' + '"DATA","BH7","1.00"\n' * 300_000
    assert logs_of(f"Issue 2\n{cone}{AGS}") == {"BH7": [["MG", 2.2], ["LC", 14]]}
    assert "row 300017, column D" in refusal(cone + AGS.replace('"2.20","14', '"2.50","14'))
    assert "no group LOCA or GEOL" in refusal(cone[:100])


def test_the_limits():
    holes = [LISTED[0], *([f"ZK{n}", "①", 3] for n in range(501))]
    assert len(read(holes[:-1]).boreholes) == 500
    assert "more than 500 boreholes" in refusal(holes)
    layers = [LISTED[0], *(["ZK1", "①", (n + 1) / 10] for n in range(501))]
    assert len(logs_of(layers[:-1])["ZK1"]) == 500
    assert "more than 500 layers" in refusal(layers)


@pytest.mark.parametrize(
    ("table", "held"),
    [
        ([HEADINGS, *ROWS], {"strata"}),
        (turned([HEADINGS, *ROWS]), {"strata"}),
        (LISTED, {"logs"}),
        (MATRIX, {"logs"}),
        (POSITIONS, {"logs"}),
        (AGS, {"logs"}),
        ([["孔号", *HEADINGS], *(["ZK1", *row] for row in ROWS)], {"strata", "logs"}),
        ([["日期", "天气"], ["周一", "晴"]], set()),
    ],
)
def test_what_a_file_holds(table, held):
    assert contents_of(content_of(table), "file") == held
