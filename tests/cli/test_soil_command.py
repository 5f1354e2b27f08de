"""``jikeng soil``, and a section file that points at a table."""

import io
import json
import tomllib

import pytest
from soil_tables import HEADINGS, LAYERS, ROWS, as_text, with_cell, workbook

from jikeng.cli import run
from jikeng.errors import InputError
from jikeng.files.section_file import document_from, load
from jikeng.files.soil_table.reading import Reading
from jikeng.words import Text

SECTION = """
[pit]
depth = 3
ground_level = 5
[wall]
type = "generic"
ei = 2e5
toe = 8
"""


def section_file(folder, pointer, rows=(HEADINGS, *ROWS)):
    (folder / "勘察").mkdir(exist_ok=True)
    workbook(表=rows).save(folder / "勘察" / "土层.xlsx")
    path = folder / "section.toml"
    path.write_text(f"format = 1\ngrade = 3\n{pointer}\n{SECTION}", encoding="utf-8")
    return path


def test_the_printed_entries_are_the_json_and_are_toml(tmp_path, capsys):
    table = tmp_path / "a.csv"
    table.write_text(as_text(with_cell(1, 3, "(7)"), ","), encoding="gb18030")
    assert run(["soil", str(table), "--json", "--lang", "en"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["soil"], len(answer["columns"])) == (LAYERS, 5)
    assert "empirical" in answer["notes"][0]
    assert run(["soil", str(table), "--lang", "zh"]) == 0
    printed = capsys.readouterr().out
    assert tomllib.loads(printed) == {"soil": LAYERS} and "经验值" in printed


def test_the_layers_go_into_a_new_file_or_a_section_that_has_none(tmp_path, capsys):
    table = tmp_path / "a.xlsx"
    workbook(表=[HEADINGS, *ROWS]).save(table)
    fresh = tmp_path / "layers.toml"
    assert run(["soil", str(table), "-o", str(fresh)]) == 0
    assert tomllib.loads(fresh.read_text(encoding="utf-8")) == {"soil": LAYERS}

    pit = tmp_path / "pit.toml"
    earlier = f"format = 1\ngrade = 3  # 三级{SECTION}".replace("\n", "\r\n")
    pit.write_bytes(earlier.encode("gbk"))
    assert run(["soil", str(table), "-o", str(pit)]) == 0
    assert [soil.model_dump(exclude_unset=True) for soil in load(pit).soil] == LAYERS
    written = pit.read_bytes()
    assert written.startswith(earlier.encode("utf-8"))

    assert run(["soil", str(table), "-o", str(pit), "--lang", "en"]) == 2
    assert "has its soil already" in capsys.readouterr().err
    assert pit.read_bytes() == written


def test_pasted_text_with_options(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(as_text(with_cell(0, 3, "x")).encode())))
    assert run(["soil", "-", "--json", "--column", "c=D", "--thickness", "2，0,4.5"]) == 0
    assert json.loads(capsys.readouterr().out)["soil"] == [
        LAYERS[0] | {"thickness": 2},
        LAYERS[2] | {"thickness": 4.5},
    ]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ([], "row 3, column D"),
        (["--column", "c"], "columns.c"),
        (["--column", "cohesion=D"], "no such key"),
        (["--column", "c=Z"], "up to E"),
        (["--strength", "fast"], "consolidated_quick"),
        (["--thickness", "1,2"], "3 layers"),
        (["--sheet", "2"], "no such sheet"),
        (["--row", "9"], "row 1"),
    ],
)
def test_a_refusal_has_status_2_and_prints_no_layers(tmp_path, capsys, options, said):
    table = tmp_path / "a.txt"
    table.write_text(as_text(with_cell(2, 3, "16/12")), encoding="utf-8")
    assert run(["soil", str(table), "--json", "--lang", "en", *options]) == 2
    printed = capsys.readouterr()
    assert not printed.out and said in printed.err


@pytest.mark.parametrize(
    "pointer", ['soil_table = "勘察/土层.xlsx"', "[soil_table]\nfile = '勘察\\土层.xlsx'"]
)
def test_a_section_that_points_at_a_table_has_its_layers(tmp_path, pointer):
    section = load(section_file(tmp_path, pointer))
    assert [soil.model_dump(exclude_unset=True) for soil in section.soil] == LAYERS


def test_the_judgements_are_printed_with_the_result(tmp_path, capsys):
    run(
        [
            "check",
            str(section_file(tmp_path, 'soil_table = "勘察/土层.xlsx"', with_cell(1, 1, "0.6~1.2"))),
            "--full",
            "--lang",
            "en",
        ]
    )
    printed = capsys.readouterr().out
    assert "Mid-range" in printed and "黏聚力(kPa)" in printed


def test_keys_given_for_a_layer_add_to_the_table_and_settle_its_cells(tmp_path):
    pointer = """
[soil_table]
file = "勘察/土层.xlsx"
[soil_table.layer]
"粘质粉土" = { c = 12, water = "combined", m = "4 MN/m4" }
"细砂" = { qsk = 70, water = "combined" }
"③" = { water = "separate" }
"""
    rows = [[number, *row] for number, row in zip(["层号", *"①②③"], with_cell(2, 3, "16/12"), strict=True)]
    _, silt, sand = load(section_file(tmp_path, pointer, rows)).soil
    assert (silt.c, silt.water, silt.m, sand.qsk, sand.water) == (12, "combined", 4000, 70, "separate")


def test_levels_count_from_the_ground_level_of_the_pit(tmp_path):
    rows = [
        [row[0], level, *row[2:]]
        for row, level in zip([HEADINGS, *ROWS], ["层底标高", 4.1, 0.7, -6.55], strict=True)
    ]
    section = load(section_file(tmp_path, 'soil_table = "勘察/土层.xlsx"', rows))
    assert [soil.thickness for soil in section.soil] == [0.9, 3.4, 7.25]


@pytest.mark.parametrize(
    ("pointer", "said"),
    [
        ('soil_table = "none.xlsx"', "none.xlsx: There is no such file"),
        ('soil_table = "勘察"', "cannot be read"),
        ("soil_table = 3", "soil_table = 3: This must be the path"),
        ("[soil_table]\nsheet = 1", "soil_table.file"),
        ('soil_table = "勘察/土层.xlsx"\n[[soil]]', "also points"),
        ('soil_table = { file = "勘察/土层.xlsx", shet = 1 }', "soil_table.shet"),
        ('soil_table = { file = "勘察/土层.xlsx", layer = 1 }', "soil_table.layer = 1"),
        ('soil_table = { file = "勘察/土层.xlsx", layer."中砂".c = 1 }', "soil_table.layer.中砂.*细砂"),
        ('soil_table = { file = "勘察/土层.xlsx", layer."细砂".phi = 95 }', "soil_table.layer.细砂.phi = 95"),
        ('soil_table = { file = "勘察/土层.xlsx", columns.phi = "none" }', '土层.xlsx, sheet "表", row 1'),
    ],
)
def test_a_wrong_pointer_is_refused_by_place(tmp_path, pointer, said):
    with pytest.raises(InputError, match=said) as refusal:
        load(section_file(tmp_path, pointer))
    assert refusal.value.say("zh") != refusal.value.say("en")


def test_with_no_folder_even_a_table_that_exists_is_not_read(tmp_path):
    section_file(tmp_path, "")
    with pytest.raises(InputError, match="cannot point at a file"):
        document_from(f"soil_table = '{tmp_path / '勘察' / '土层.xlsx'}'")


def test_the_usual_treatment_of_water_is_suggested_and_never_assumed():
    names = ["杂填土", "粉质黏土", "粉细砂", "黏质粉土", "黏土夹粉砂", "Silty sand", "Sand and clay"]
    text = Reading([{"name": name} for name in names], Text("soil.heading_notes"), [], []).as_toml("en")
    suggested = [entry.partition("# water = ")[2].strip('"\n') for entry in text.split("[[soil]]")[1:]]
    assert suggested == ["", "combined", "separate", "combined", "", "separate", ""]
    assert not any("water" in entry for entry in tomllib.loads(text)["soil"])


PROPERTIES = [["层号", HEADINGS[0], *HEADINGS[2:]], ["①", "Fill", 18, 5, 12], ["②", "Clay", 19, 24, 14]]
LOGS = [
    ["孔号", "层号", "层底深度"],
    ["ZK1", 1, 2],
    ["ZK1", 2, 11],
    ["ZK2", 2, 4],
    ["ZK2", 1, 5],
    ["ZK2", 2, 12],
]


def test_one_borehole_is_joined_to_the_properties_on_another_sheet(tmp_path, capsys):
    report = tmp_path / "report.xlsx"
    workbook(参数=PROPERTIES, 分层=LOGS).save(report)
    assert run(["soil", str(report), "--lang", "en"]) == 2
    assert "--borehole ZK1" in capsys.readouterr().err
    assert run(["soil", str(report), "--borehole", "ZK2", "--json"]) == 0
    soil = json.loads(capsys.readouterr().out)["soil"]
    assert [(each["number"], each["thickness"], each["c"]) for each in soil] == [
        ("②", 4, 24),
        ("①", 1, 5),
        ("②", 7, 24),
    ]


def test_a_bare_ags4_log_says_how_to_join_it(tmp_path, capsys):
    log = tmp_path / "site.ags"
    rows = [
        "GROUP,GEOL",
        "HEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC",
        "DATA,BH4,0,1.5,FILL",
        "DATA,BH4,1.5,9,CLAY",
    ]
    log.write_text("\n".join(rows), encoding="utf-8")
    assert run(["soil", str(log), "--lang", "en"]) == 2
    assert (
        f"FILL 1.5, CLAY 7.5. Join it to a table of properties: jikeng soil PROPERTIES --log {log}"
        in capsys.readouterr().err
    )
    table = tmp_path / "properties.txt"
    table.write_text(as_text(PROPERTIES), encoding="utf-8")
    assert run(["soil", str(table), "--log", str(log), "--json"]) == 0
    assert [(each["thickness"], each["phi"]) for each in json.loads(capsys.readouterr().out)["soil"]] == [
        (1.5, 12),
        (7.5, 14),
    ]
    assert run(["soil", str(table), "--log", str(log), "-o", str(log)]) == 2
    assert log.read_text(encoding="utf-8") == "\n".join(rows)
