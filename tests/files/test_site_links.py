"""A project's links to its strata and its logs."""

import pytest
from soil_tables import as_text, document, saved, workbook

from jikeng.errors import InputError
from jikeng.files.site_tables import expand, linked_files, read_strata

STRATA = [
    ["层号", "土层名称", "重度(kN/m³)", "黏聚力(kPa)", "内摩擦角(°)"],
    ["①", "杂填土", 18, 8, 12],
    ["②1", "粉质黏土", 19.2, 22, 15],
    ["②2", "粉质黏土", 18.6, 17, 13],
    ["③", "细砂", 19.8, 0, 30],
]
LOGS = [
    ["孔号", "层号", "层底深度"],
    ["ZK1", "1", 2],
    ["ZK1", "2-1", 9],
    ["ZK2", "②-2", 7],
    ["ZK2", "(3)", 20],
]


@pytest.fixture
def expanded(tmp_path):
    def run(strata=STRATA, logs=LOGS, **data):
        (tmp_path / "strata.csv").write_text(as_text(strata, ","), encoding="gb18030")
        (tmp_path / "logs.csv").write_text(as_text(logs, ";"), encoding="utf-16")
        try:
            data, notes = expand({"strata_table": "strata.csv", "log_table": "logs.csv", **data}, tmp_path)
        except InputError as error:
            assert error.say("zh") != error.say("en")
            raise
        assert all(note.say("zh") != note.say("en") for note in notes)
        return data, "\n".join(map(str, notes))

    return run


def test_strata_need_no_thickness():
    for content in (as_text(STRATA), saved(workbook(参数=STRATA)), saved(document("表5", STRATA))):
        strata = read_strata(content, "report").strata
        assert strata[1] == {"number": "②1", "name": "粉质黏土", "gamma": 19.2, "c": 22, "phi": 15}
        assert len(strata) == 4


def test_a_stratum_with_no_number_goes_by_its_name_or_by_the_number_before_it():
    rows = [STRATA[0][1:], ["杂填土", 18, 8, 12], ["②1 粉质黏土", 19, 22, 15], ["杂填土", 18, 8, 12]]
    strata = read_strata(as_text(rows), "report").strata
    assert [(each["number"], each["name"]) for each in strata] == [("杂填土", "杂填土"), ("②1", "粉质黏土")]
    rows[3][2] = 5
    with pytest.raises(InputError, match="杂填土 has several rows, which differ in: c"):
        read_strata(as_text(rows), "report")


def test_logs_take_the_strata_s_spelling(expanded):
    data, _ = expanded()
    assert set(data) == {"stratum", "borehole"}
    assert [hole["log"] for hole in data["borehole"]] == [[["①", 2], ["②1", 9]], [["②2", 7], ["③", 20]]]


def test_the_file_s_own_entries_come_first_and_win(expanded):
    extra = {"number": "④", "name": "卵石", "gamma": 21, "c": 0, "phi": 38}
    own = [extra, {"number": "2-2", "c": 12}, {"name": "细砂", "water": "separate"}]
    doubtful = [*STRATA[:3], ["②2", "粉质黏土", 18.6, "17/12", 13], STRATA[4]]
    data, notes = expanded(doubtful, stratum=own, borehole=[{"name": "zk2", "x": 5, "y": 6}])
    assert [each["number"] for each in data["stratum"]] == ["④", "2-2", "③", "①", "②1"]
    assert data["stratum"][1] == {"number": "2-2", "name": "粉质黏土", "gamma": 18.6, "c": 12, "phi": 13}
    assert data["stratum"][2]["water"] == "separate"
    assert data["borehole"][0] == {"name": "zk2", "x": 5, "y": 6, "log": [["2-2", 7], ["③", 20]]}
    assert "For ②2 粉质黏土, these are given and not taken from the table: c." in notes


def test_a_log_of_names_is_joined_where_the_name_is_enough(expanded):
    logs = [["孔号", "土层名称", "厚度"], ["ZK1", "杂填土", 2], ["ZK1", "细砂", 9]]
    assert expanded(logs=logs)[0]["borehole"][0]["log"] == [["①", 2], ["③", 11]]
    with pytest.raises(InputError, match="several strata have that name: ②1, ②2"):
        expanded(logs=[*logs, ["ZK1", "粉质粘土", 3]])


def test_an_unknown_stratum_is_named_at_its_cell(expanded):
    with pytest.raises(
        InputError, match=r'logs.csv, row 6, column C: The log of ZK2 has "21", which is none'
    ):
        expanded(logs=[*LOGS, ["ZK2", "21", 25]])


def test_tables_that_count_differently_are_not_joined(expanded):
    logs = [["孔号", "层号", "土层名称", "厚度"], ["ZK1", "1", "杂填土", 2], ["ZK1", "3", "粉质黏土", 9]]
    with pytest.raises(InputError, match='that number is "细砂"'):
        expanded(logs=logs)
    logs[2][2] = "粉砂"
    assert '3 is "粉砂" in a log and "细砂" among the strata' in expanded(logs=logs)[1]


def test_positions_come_from_a_second_file(expanded, tmp_path):
    rows = [["孔号", "X", "Y"], ["ZK1", 3456700, 512300], ["ZK9", 3456720, 512360]]
    (tmp_path / "at.txt").write_text(as_text(rows), encoding="utf-8")
    with pytest.raises(
        InputError, match=r"at.txt, row 2, column B: The table does not say whether X is north"
    ):
        expanded(log_table=["logs.csv", "at.txt"])
    links = ["logs.csv", {"file": "at.txt", "north": "x"}]
    for told in (
        {"log_table": links},
        {"log_table": ["logs.csv", "at.txt"], "plan": {"outline": [[512310, 3456710]]}},
    ):
        data, notes = expanded(**told)
        assert [hole.get("x") for hole in data["borehole"]] == [512300, None]
        assert "a position and no log, and were left out: ZK9" in notes
    assert linked_files({"log_table": links}, tmp_path) == [tmp_path / "logs.csv", tmp_path / "at.txt"]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (
            {"strata_table": {"file": "strata.csv", "thickness": [1]}},
            "strata_table.thickness: There is no such",
        ),
        ({"log_table": ["logs.csv", {"file": "logs.csv", "north": "z"}]}, r'log_table\[2\].north = "z"'),
        ({"log_table": {"file": "logs.csv", "sheet": "北"}}, 'log_table.sheet = "北"'),
        ({"log_table": 3}, "log_table = 3: This must be the path"),
        ({"log_table": "none.csv"}, "none.csv"),
        ({"stratum": {"number": "①"}}, r"Start each entry with \[\[stratum\]\]"),
        ({"strata": [*STRATA, ["④", "黏土", 19, "", 14]]}, r"give c in a \[\[stratum\]\]"),
        ({"strata": [STRATA[0], *([n, "黏土", 19, 20, 14] for n in range(501))]}, "more than 500 layers"),
    ],
)
def test_a_faulty_link_names_its_place(expanded, data, said):
    with pytest.raises(InputError, match=said):
        expanded(**data)


def test_no_file_is_touched_without_a_folder():
    assert expand({"format": 1}, None) == ({"format": 1}, [])
    with pytest.raises(InputError, match="cannot point at a file"):
        expand({"log_table": "logs.csv"}, None)


def named_log(number, name):
    return [["孔号", "层号", "土层名称", "层底深度"], ["ZK1", number, name, 5], ["ZK1", "③", "细砂", 20]]


@pytest.mark.parametrize("prime", ["'", "′", "’"])
def test_a_number_with_a_prime_is_another_stratum(expanded, prime):
    logs = named_log(f"③{prime}", "")
    with pytest.raises(InputError, match="which is none of the strata"):
        expanded(logs=logs)
    data, _ = expanded([*STRATA, ["③′", "淤泥", 16, 7, 4]], logs)
    assert data["borehole"][0]["log"] == [["③′", 5], ["③", 20]]
    assert [each["phi"] for each in data["stratum"][-2:]] == [30, 4]


def test_a_logs_muck_does_not_take_a_firmer_soils_figures(expanded):
    logs = named_log("②1", "淤泥质粉质黏土")
    with pytest.raises(InputError, match='"粉质黏土", a firmer soil'):
        expanded(logs=logs)
    with pytest.raises(InputError, match="that name is number ④"):
        expanded([*STRATA, ["④", "淤泥质粉质黏土", 17, 10, 6]], logs)
    data, _ = expanded(logs=logs, log_table={"file": "logs.csv", "columns": {"name": "none"}})
    assert data["borehole"][0]["log"] == [["②1", 5], ["③", 20]]
    assert "another name in the logs" in expanded(logs=named_log("②1", "粉质黏土夹淤泥"))[1]


def test_two_logs_of_one_borehole_that_differ_only_in_their_soils_are_rivals(expanded):
    first = [["孔号", "土层名称", "层底深度"], ["ZK1", "杂填土", 2], ["ZK1", "细砂", 9]]
    second = [["ZK1钻孔分层"], ["土层名称", "层底深度"], ["杂填土", 2], ["淤泥", 9]]
    with pytest.raises(InputError, match="ZK1 has a different log"):
        expanded(logs=first + second)


def test_a_projects_own_stratum_does_not_hide_another_soil_of_its_number(expanded):
    with pytest.raises(InputError, match=r'stratum\[1\]\.name.*stratum ②1 is "粉质黏土"'):
        expanded(stratum=[{"number": "②1", "name": "中砂", "phi": 32}])
    data, _ = expanded(stratum=[{"number": "③", "name": "中砂", "phi": 32}])
    assert (data["stratum"][0]["gamma"], data["stratum"][0]["phi"]) == (19.8, 32)
