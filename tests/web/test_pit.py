"""A project on the server: what is checked again, what is read, and what an edit writes."""

import io
import json
import tomllib

import openpyxl
import pytest
import small_pit
from fastapi.testclient import TestClient
from small_pit import EAST, LOOSE, PROJECT

from jikeng.cli import run
from jikeng.files.editing import Set, changed
from jikeng.studies import pit_check
from jikeng.web.app import create
from jikeng.web.opened import OpenedFile
from jikeng.web.pit import checking

# It reads no other file.
ALONE = PROJECT.replace('strata_table = "strata.csv"\n', "").replace(
    'file = "east.toml"', 'borehole = "ZK1"'
) + "".join(
    f'[[stratum]]\nnumber = "{number}"\nname = "sand"\ngamma = 19\nc = 0\nphi = {phi}\n'
    for number, phi in ((1, 30), (2, 34))
)


class Page:
    """Asks as the page does."""

    def __init__(self, *paths):
        self.files = [OpenedFile(path) for path in paths]
        self.client = TestClient(create(8120, self.files), base_url="http://127.0.0.1:8120")

    def post(self, route, **body):
        return self.client.post(f"/page/{route}", json={"file": self.files[0].id, **body})

    def verdicts(self, text=PROJECT):
        return json.loads(self.post("pit/verdicts", text=text).text.splitlines()[-1])["answer"]

    def states(self, text=PROJECT):
        return [(row["name"], row["state"]) for row in self.verdicts(text)["sections"]]

    def section(self, index, borehole, changes=(), text=PROJECT):
        """The body of a section's view, after these edits."""
        opening = self.post("pit/section", text=text, index=index, borehole=borehole).json()
        within = {"text": text, "index": index, "borehole": opening["borehole"], "before": opening["before"]}
        return {"section": changed(opening["file"]["data"], changes), "within": within}


@pytest.fixture
def page(tmp_path):
    return Page(small_pit.written(tmp_path))


@pytest.fixture
def checked(monkeypatch):
    """The titles of the sections that have been checked."""
    titles = []
    real = pit_check.checked_alike

    def counting(sections):
        titles.append(sections[0].title or "east")
        return real(sections)

    checking.known.clear()
    monkeypatch.setattr(pit_check, "checked_alike", counting)
    return titles


def test_an_edit_checks_only_the_sections_that_it_touches(page, checked):
    def after(text):
        checked.clear()
        page.verdicts(text)
        return checked

    assert after(PROJECT) == ["north", "south", "east"]
    assert after(PROJECT + '[project]\nname = "A new cover"\n') == []
    assert after(PROJECT + '[[stratum]]\nnumber = "1"\nphi = 29\n') == ["south"]
    assert after(PROJECT + '[[stratum]]\nnumber = "2"\nphi = 33\n') == ["north", "south"]
    assert after(PROJECT.replace("q = 0", "q = 5")) == ["north"]
    assert after(PROJECT) == []
    # The plan then finds the edit that was checked in the section's own view.
    page.post("checks", **page.section(0, "ZK2", [Set(("wall", "toe"), 9)]))
    assert checked == ["north"]
    assert after(PROJECT.replace('name = "north"', 'name = "north"\nwall = { toe = 9 }')) == []


def test_a_long_edit_of_one_section_fills_no_memory_and_loses_no_other(page, checked, monkeypatch):
    monkeypatch.setattr(checking, "SPARE", 1)
    page.verdicts()
    for toe in (9, 10, 11):
        page.post("checks", **page.section(0, "ZK2", [Set(("wall", "toe"), toe)]))
    assert len(checking.known) == 4
    page.verdicts()
    assert checked == ["north", "south", "east", *["north"] * 4]


def test_the_worst_section_comes_first_and_follows_the_linked_files(page, tmp_path):
    assert page.verdicts()["state"] == "pass"
    seen = page.files[0].table_stamp()
    (tmp_path / "strata.csv").write_bytes(LOOSE.encode())
    assert page.post("pit/verdicts", text=PROJECT, table=seen).status_code == 409
    worst = page.verdicts()["sections"][0]
    assert (worst["name"], worst["state"], worst["governing"]) == ("south", "fail", "ZK1")
    seen = page.files[0].table_stamp()
    (tmp_path / "east.toml").write_text(EAST.replace("phi = 30", "phi = 15"))
    assert page.post("pit/site", text=PROJECT, table=seen).status_code == 409
    assert page.states() == [("east", "fail"), ("south", "fail"), ("north", "pass")]


def test_a_table_that_changes_during_the_checks_gives_no_verdict(page, tmp_path, checked, monkeypatch):
    real = pit_check.checked_alike

    def revised_meanwhile(sections):
        (tmp_path / "strata.csv").write_bytes(LOOSE.encode())
        return real(sections)

    monkeypatch.setattr(pit_check, "checked_alike", revised_meanwhile)
    reply = page.post("pit/verdicts", text=PROJECT, table=page.files[0].table_stamp())
    assert list(json.loads(reply.text.splitlines()[-1])) == ["refusal"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (PROJECT + '[[stratum]]\nnumber = "1"\nphi = 18\n', "In ZK1"),
        (PROJECT.replace('[["1", 40]]', '[["1", 5]]'), "ZK1"),
        (
            PROJECT.replace(
                "floor_level", "boundary = [[-9, 0], [49, 0], [49, 49], [-9, 49]]\nfloor_level"
            ).replace("toe = 8 }", "toe = 8, thickness = 0.5 }"),
            "boundary",
        ),
    ],
    ids=["fails", "fault", "concern"],
)
def test_a_borehole_that_passes_does_not_make_its_section_pass(page, text, reason):
    shown = page.post("checks", **page.section(1, "ZK2", text=text)).json()
    assert shown["state"] == "fail" and "PASS" not in shown["verdict"]
    assert [
        check for group in shown["groups"] for check in group["checks"] if check["verdict"] == "fail"
    ] == []
    assert any(reason in each["text"] for each in shown["within"]["findings"] if each["decides"])


def test_an_edit_in_a_section_writes_only_itself(page):
    body = page.section(0, "ZK2", [Set(("wall", "toe"), 9), Set(("soil", 0, "phi"), 33)])
    assert body["section"]["pit"]["depth"] == 3 and body["section"]["neighbour"][0]["distance"] == 4
    part = {"index": 0, "before": body["within"]["before"], "after": body["section"]}
    text = page.post("pit/text", text=PROJECT, part=part).json()["text"]
    wanted = tomllib.loads(PROJECT)
    wanted["section"][0] |= {"wall": {"toe": 9}, "layer": {"2": {"phi": 33}}}
    assert tomllib.loads(text) == wanted and "# by the gate" in text


def test_a_section_beside_a_deeper_floor_is_drawn(page):
    text = PROJECT + '[[plan.floor]]\nname = "sump"\noutline = [[5, 2], [9, 2], [9, 6]]\nlevel = 6\n'
    drawing = page.post("drawing", **page.section(1, "ZK2", text=text)).json()
    assert drawing["written_stages"][-1]["inner_pit"] == {"depth": 1, "distance": 2}


def test_a_section_with_open_sizes_or_a_fault_leaves_the_others_checked(page):
    text = PROJECT.replace('name = "north"', 'name = "north"\nwithout = ["wall.toe"]')
    text = text.replace('name = "south"', 'name = "south"\npit = { depth = 2 }')
    answer = page.verdicts(text)
    assert answer["state"] == "stale"
    assert page.states(text) == [("north", "unchecked"), ("south", "unchecked"), ("east", "pass")]
    assert answer["sections"][1]["faults"][0]["labels"] == ["Section 2 (south)", "Pit", "Pit depth"]
    # It can still be opened, and its fault stands at its field.
    (fault,) = page.post("drawing", **page.section(1, None, text=text)).json()["faults"]
    assert fault["place"] == ["pit", "depth"]
    mended = page.section(1, None, [Set(("pit", "depth"), 3)], text)
    assert page.post("checks", **mended).json()["state"] == "pass"


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (PROJECT + '[[stratum]]\nnumber = "1"\nphi = 170\n', ["Stratum 1 (medium sand)", "Friction angle φ"]),
        (PROJECT.replace("q = 0", "q = -1"), ["Plan", "Neighbour 1 (shed)"]),
        ("stratum = 3\n" + PROJECT, ["stratum"]),
    ],
    ids=["stratum", "neighbour", "form"],
)
def test_a_project_with_a_fault_still_has_its_plan(page, text, labels):
    reply = page.post("pit/site", text=text)
    assert reply.status_code == 422 and reply.json()["faults"][0]["labels"][:2] == labels
    plan = reply.json()["bare"]["plan"]
    assert [corner["at"] for corner in plan["corners"]] == [[0, 0], [40, 0], [40, 30], [0, 30]]
    assert {stretch["name"] for stretch in plan["stretches"]} == {"north", "south", "east"}


@pytest.mark.parametrize(("road", "is_drawn"), [("width = 6", True), ("q = 20", False)])
def test_a_fault_in_one_thing_of_the_plan_hides_no_other(page, road, is_drawn):
    text = PROJECT.replace('["C-D", "D-A"]', '"C-D"') + (
        f'[[plan.road]]\nname = "lane"\nline = [[0, -9], [40, -9]]\n{road}\n'
        '[[plan.floor]]\nname = "sump"\noutline = [[5, 5], [9, 5], [9, 9]]\nlevel = 6\n'
        '[[plan.open]]\nstretch = "D-A"\nreason = "a basement"\n'
    )
    plan = page.post("pit/site", text=text).json()["bare"]["plan"]
    kinds = [thing["kind"] for thing in plan["things"]]
    assert kinds == ["road"] * is_drawn + ["pit", "floor", "building"]
    assert {stretch["kind"] for stretch in plan["stretches"]} == {"section", "open"}


def test_no_request_reads_a_file_that_the_project_did_not_name(page, tmp_path, monkeypatch):
    (tmp_path / "other.csv").write_bytes(LOOSE.encode())
    (tmp_path / "other.toml").write_text(EAST)
    texts = [
        PROJECT.replace("strata.csv", "other.csv"),
        PROJECT.replace("east.toml", "other.toml"),
        'log_table = [{ file = "other.csv" }]\n' + PROJECT,
        PROJECT.replace("[defaults]", '[defaults]\nsoil_table = "other.csv"'),
        PROJECT.replace('name = "north"', 'name = "north"\nsoil_table = "other.csv"'),
    ]
    opened = []
    real = type(tmp_path).open
    monkeypatch.setattr(
        type(tmp_path), "open", lambda path, *a, **k: opened.append(path.name) or real(path, *a, **k)
    )
    for text in texts:
        assert "reads only the files" in page.post("pit/site", text=text).text
        assert "opened in the browser" in page.post("pit/site", text=text, file=None).text
        assert page.client.post("/api/check", json={"text": text}).status_code == 422
    edited = page.section(0, "ZK2", [Set(("soil_table",), "other.csv")])
    assert "reads only the files" in page.post("checks", **edited).text
    # Nor does it come in by way of a section file.
    (tmp_path / "east.toml").write_text('soil_table = "other.csv"\n' + EAST.partition("soil =")[0])
    assert "reads only the files" in page.post("pit/site", text=PROJECT).text
    assert "strata.csv" in opened and not {"other.csv", "other.toml"} & set(opened)


def test_save_spares_a_linked_table_but_not_a_section_file_of_its_own(tmp_path):
    page = Page(small_pit.written(tmp_path), tmp_path / "strata.csv", tmp_path / "east.toml")
    _, table, section = (f"/page/files/{file.id}" for file in page.files)
    assert page.client.post(table, json={"text": EAST, "stamp": None}).status_code == 422
    assert (tmp_path / "strata.csv").read_bytes() == small_pit.FIRM.encode()
    assert page.client.post(section, json={"text": EAST + "# seen\n", "stamp": None}).status_code == 200


def test_the_api_takes_a_project_as_the_commands_do(page, tmp_path, capsys):
    (tmp_path / "alone.toml").write_text(ALONE)
    assert run(["check", str(tmp_path / "alone.toml"), "--json", "--lang", "zh"]) == 0
    printed = json.loads(capsys.readouterr().out)
    printed.pop("file", None)
    assert page.client.post("/api/check?lang=zh", json={"text": ALONE}).json() == printed
    workbook = openpyxl.load_workbook(
        io.BytesIO(page.client.post("/api/report/xlsx", json={"text": ALONE}).content)
    )
    cells = {cell for sheet in workbook for row in sheet.values for cell in row}
    assert {"north", "south", "east"} <= cells
