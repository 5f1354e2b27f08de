"""The worst borehole governs, one wall is built, and ``jikeng check`` says so."""

import json
from dataclasses import replace

import pits
import pytest
import tomlkit
from pits import borehole, pit_of, plain_data, stratum

import jikeng
from jikeng.checks.pit import bars
from jikeng.checks.schedules import nail_rows
from jikeng.cli import run
from jikeng.files.templates import template
from jikeng.report.pit.json import pit_json
from jikeng.report.pit.summary import movement_of, verdict_of_pit, warnings_elsewhere
from jikeng.studies.pit_check import check_pit
from jikeng.studies.running import Pool

PILES = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.5, "concrete": "C30", "toe": 16}
GOOD = borehole("good", foot=1)
POOR = borehole("poor", foot=4.5)
BAD = borehole("bad", foot=30)


@pytest.mark.parametrize("holes", [[GOOD, BAD, POOR], [BAD, POOR, GOOD]])
def test_the_worst_borehole_governs_in_any_order(holes):
    pit = pit_of(plain_data({"wall": {"toe": 11}}, borehole=holes))
    document = pit_json(check_pit(pit))
    (section,) = document["sections"]
    assert (document["passed"], section["passed"], section["borehole"]) == (False, False, "bad")
    assert {each["name"]: each["passed"] for each in section["boreholes"]}["good"]
    alone = next(case.section for case in pit.sections[0].cases if case.borehole == "bad")
    assert section["checks"] == jikeng.as_json(jikeng.check(alone))["checks"]


def test_all_boreholes_get_the_bars_that_the_hardest_needs():
    pit = pit_of(plain_data({"wall": PILES}, borehole=[GOOD, POOR]))
    light, heavy = (jikeng.check(case.section).cages[0] for case in pit.sections[0].cases)
    assert light.mass < heavy.mass
    (section,) = check_pit(pit).sections
    assert section.passed and [case.result.cages[0].bars for case in section.cases] == [heavy.bars] * 2


def test_bars_are_made_heavier_where_the_first_choice_was_too_light(monkeypatch):
    monkeypatch.setattr(bars, "_greatest_moment", lambda section: section.borehole == "good")
    pit = pit_of(plain_data({"wall": PILES}, borehole=[GOOD, POOR]))
    heavy = jikeng.check(pit.sections[0].cases[1].section).cages[0]
    (section,) = check_pit(pit).sections
    assert section.passed and [case.result.cages[0].mass for case in section.cases] == [heavy.mass] * 2


def test_main_bars_and_hoops_may_come_from_different_boreholes():
    cage = jikeng.check(pits.first_section(plain_data({"wall": PILES}))).cages[0]
    bent = replace(
        cage, mass=2, bars={"bars": 20, "bar_diameter": 0.025, "hoop_diameter": 0.008, "hoop_spacing": 0.2}
    )
    sheared = replace(
        cage, mass=1, bars={"bars": 24, "bar_diameter": 0.02, "hoop_diameter": 0.01, "hoop_spacing": 0.25}
    )
    wanted = {"bars": 20, "bar_diameter": 0.025, "hoop_diameter": 0.01, "hoop_spacing": 0.25}
    assert bars._envelope([sheared, bent]).bars == wanted


def test_a_warning_in_a_borehole_that_does_not_govern_is_shown():
    data = plain_data({"wall": {"toe": 11}}, borehole=[BAD, {"name": "odd", "log": [["③", 1], ["②", 40]]}])
    data["stratum"].append(stratum("③", "淤泥", soft=False))
    (section,) = check_pit(pit_of(data)).sections
    assert section.governing.borehole == "bad"
    assert any(str(each).startswith("odd: ") and "淤泥" in str(each) for each in warnings_elsewhere(section))


def test_an_edit_checks_only_the_sections_that_it_touches():
    data = plain_data(
        {"borehole": "good"}, {"borehole": "sand"}, borehole=[GOOD, {"name": "sand", "log": [["②", 40]]}]
    )
    known = {}
    before = check_pit(pit_of(data), known=known)
    data["stratum"][0]["phi"] = 5
    data["project"] = {"name": "renamed"}
    counts = []
    after = check_pit(pit_of(data), known=known, progress=lambda *count: counts.append(count))
    assert counts == [(1, 1)]
    assert after.sections[1].result.checks is before.sections[1].result.checks
    assert after.sections[1].result.section.project.name == "renamed"
    assert pit_json(after) == pit_json(check_pit(pit_of(data)))


def test_other_processes_give_the_same():
    pit = pit_of(plain_data(*({"wall": {"toe": toe}} for toe in (8, 12, 13, 14))))
    assert pit_json(check_pit(pit, pool=Pool(2))) == pit_json(check_pit(pit))


def test_a_project_with_no_sections_does_not_pass():
    result = check_pit(pit_of(plain_data(section=[])))
    assert not result.passed and "no sections" in str(verdict_of_pit(result))


def test_the_example_is_a_whole_site_that_passes():
    result = pits.shipped_result()
    assert result.passed and not result.pit.concerns and len(result.sections) >= 6
    assert len({section.result.section.wall.type for section in result.sections}) >= 2
    assert not any(section.concerns for section in result.sections)


class TestCommands:
    @pytest.fixture(autouse=True)
    def folder(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setenv("LC_ALL", "C.UTF-8")
        sections = ({"borehole": "good"}, {"name": "2/2", "wall": {"toe": 11}}, {"borehole": "poor"})
        data = plain_data(*sections, borehole=[GOOD, POOR, BAD], project={"name": "基坑"})
        self.text = tomlkit.dumps(data)
        (tmp_path / "pit.toml").write_text(self.text, encoding="utf-8")

    def test_one_table_with_the_worst_first(self, capsys):
        assert run(["check", "pit.toml"]) == 1
        lines = capsys.readouterr().out.splitlines()
        assert lines[0].startswith("The pit does not pass. Sections that do not: 1 of 3.")
        rows = [line.split() for line in lines if line[:4] in ("1-1 ", "2/2 ", "3-3 ")]
        assert [(row[0], row[2]) for row in rows] == [("2/2", "bad"), ("3-3", "poor"), ("1-1", "good")]

    @pytest.mark.parametrize("lang", ["en", "zh"])
    def test_one_section_or_all_in_full(self, capsys, lang):
        assert run(["check", "pit.toml", "--section", "1-1", "--lang", lang]) == 0
        assert "2/2" not in capsys.readouterr().out
        assert run(["check", "pit.toml", "--full", "--lizheng", "--lang", lang]) == 1
        assert "poor" in capsys.readouterr().out

    @pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
    def test_as_windows_saves_it(self, tmp_path, capsys, encoding):
        (tmp_path / "saved.toml").write_bytes(self.text.replace("\n", "\r\n").encode(encoding))
        documents = []
        for name in ("pit.toml", "saved.toml"):
            run(["check", name, "--json", "--section", "1-1"])
            documents.append(json.loads(capsys.readouterr().out)["sections"])
        assert documents[0] == documents[1]

    def test_extracted_files_give_the_same_and_replace_nothing(self, tmp_path, capsys):
        assert run(["extract", "pit.toml", "-o", "own"]) == 0
        names = ["1-1.toml", "2_2_bad.toml", "2_2_good.toml", "2_2_poor.toml", "3-3.toml"]
        assert sorted(path.name for path in (tmp_path / "own").iterdir()) == names
        capsys.readouterr()
        run(["check", "pit.toml", "--json"])
        in_project = json.loads(capsys.readouterr().out)["sections"][1]
        own = jikeng.as_json(jikeng.check(jikeng.load("own/2_2_bad.toml")))
        assert {key: in_project[key] for key in own} == own
        (tmp_path / "own/3-3.toml").write_text("mine")
        assert run(["extract", "pit.toml", "-o", "own", "--section", "3-3"]) == 2
        assert (tmp_path / "own/3-3.toml").read_text() == "mine"

    @pytest.mark.parametrize("command", [["classical"], ["study", "--vary", "wall.toe=12,13"]])
    def test_commands_of_one_section_ask_which(self, capsys, command):
        assert run([*command, "pit.toml"]) == 2
        assert "--section with one of: 1-1, 2/2, 3-3" in capsys.readouterr().err
        assert run([*command, "pit.toml", "--section", "2/2"]) == 2
        assert "--borehole with one of: good, poor, bad" in capsys.readouterr().err
        run([*command, "pit.toml", "--section", "2/2", "--borehole", "poor", "--json"])
        in_project = json.loads(capsys.readouterr().out)
        run(["extract", "pit.toml", "-o", "own"])
        capsys.readouterr()
        run([*command, "own/2_2_poor.toml", "--json"])
        assert in_project == json.loads(capsys.readouterr().out)

    @pytest.mark.parametrize(
        ("arguments", "said"),
        [
            (["pit.toml", "one.toml"], "taken by itself"),
            (["one.toml", "--section", "1-1"], "this is a section file"),
            (["pit.toml", "--section", "9-9"], "Use one of: 1-1, 2/2, 3-3"),
            (["pit.toml", "--stage", "1"], "Add --section"),
        ],
    )
    def test_slips_on_the_command_line(self, tmp_path, capsys, arguments, said):
        (tmp_path / "one.toml").write_text(template("cantilever", "en"), encoding="utf-8")
        assert run(["check", *arguments]) == 2
        assert said in capsys.readouterr().err

    def test_no_file_that_a_project_names_is_overwritten(self, tmp_path):
        from jikeng.files.sparing import spare_sections

        (tmp_path / "one.toml").write_text('soil_table = "inner.xlsx"')
        links = 'strata_table = "a.xlsx"\nlog_table = [{ file = "b.docx" }]\n[[section]]\nfile = "one.toml"'
        (tmp_path / "linked.toml").write_text(links)
        for name in ("a.xlsx", "b.docx", "inner.xlsx", "one.toml", "linked.toml"):
            (tmp_path / name).touch()
            with pytest.raises(jikeng.InputError):
                spare_sections([tmp_path / "linked.toml"], tmp_path / name)


def test_a_nail_is_scheduled_with_its_least_resistance():
    results = [case.result for case in pits.shipped_result().sections[0].cases]
    each = [[row.resistance for row in nail_rows(result)] for result in results]
    assert each[0] != each[1]
    assert [row.resistance for row in nail_rows(results[0], results[1:])] == list(map(min, *each))


def test_a_wall_that_falls_in_one_borehole_has_no_movement_to_show():
    weak = {"name": "weak", "log": [["①", 40]]}
    wall = {"wall": {"toe": 8}, "analysis": {"model": "elastoplastic"}, "stage": [{"dig": 1}, {"dig": 5}]}
    result = check_pit(pit_of(plain_data(wall, borehole=[weak])))
    (section,) = result.sections
    assert len(section.result.analysis.stages) == 1 and movement_of(section) == ""
    assert pit_json(result)["sections"][0]["boreholes"][0]["max_displacement"] is None
