"""`jikeng design` of a project: what it writes, where, and what it never writes."""

import json
import tomllib
from pathlib import Path

import pytest
import tomlkit
from design_pits import own_file, project_text, section

from jikeng.cli import run


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("out").mkdir()
    Path("old.toml").write_text(
        tomlkit.dumps(own_file(section("old", "clay", 3.0), "clay")), encoding="utf-8"
    )
    sections = section("1-1", ["clay", "sand"], 4.0), {"file": "old.toml"}, section("3-3", "clay", 3.5)
    Path("pit.toml").write_text("# my pit\n" + project_text(*sections), encoding="utf-8")


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_the_design_is_written_elsewhere_and_passes_there(capsys):
    before = everything()
    assert run(["design", "pit.toml", "-o", "out/designed.toml", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["passed"] and [each["name"] for each in found["sections"]] == ["1-1", "old", "3-3"]
    assert {"borehole", "passed", "cost", "sizes", "reinforcement", "robust"} <= set(found["sections"][0])
    assert before.items() <= everything().items()
    text = Path("out/designed.toml").read_text(encoding="utf-8")
    old = tomllib.loads(text)["section"][1]
    assert text.startswith("# my pit") and old["file"] == "../old.toml"
    assert set(old["wall"]) == {"toe", "reinforcement"}
    assert run(["check", "out/designed.toml"]) == 0


def test_several_processes_give_the_same(capsys):
    answers = []
    for workers in "12":
        assert run(["design", "pit.toml", "--json", "--workers", workers]) == 0
        answers.append(capsys.readouterr().out)
    assert answers[0] == answers[1]


@pytest.mark.parametrize("words", [["-o", "old.toml"], ["--plot", "a.png"], ["--section", "9"], ["old.toml"]])
def test_a_bad_request_writes_nothing(words):
    before = everything()
    assert run(["design", "pit.toml", *words]) == 2
    assert everything() == before


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_a_failure_is_written_only_anyway(lang, capsys):
    tight = section("tight", "clay", 4.0, pit={"displacement_limit": 0.0005})
    Path("pit.toml").write_text(project_text(tight), encoding="utf-8")
    before = everything()
    words = ["design", "pit.toml", "-o", "pit.toml", "--lang", lang]
    assert run(words) == 1 and everything() == before
    assert "--anyway" in capsys.readouterr().out
    assert run([*words, "--anyway"]) == 1 and everything() != before


def test_one_section_gets_its_whole_account(capsys):
    assert run(["design", "pit.toml", "--section", "1-1", "--lang", "en"]) == 0
    said = capsys.readouterr().out
    assert "3-3" not in said and "Quantities and cost" in said and ", in sand" in said
