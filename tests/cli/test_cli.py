"""``jikeng new`` and ``jikeng check``, as a user meets them."""

import json
import os
import subprocess
import sys

import pytest

import jikeng
from jikeng.cli import run
from jikeng.cli.kit import language
from jikeng.files.templates import names, template
from jikeng.report.console import Terminal

EXAMPLE = template("anchored-piles", "en")
FAILING = EXAMPLE.replace("toe = 20.0", "toe = 13.0")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    (tmp_path / "good.toml").write_text(EXAMPLE, encoding="utf-8")
    (tmp_path / "bad.toml").write_text(FAILING, encoding="utf-8")
    return tmp_path


def test_the_verdict_comes_first_and_sets_the_status(capsys):
    assert run(["check", "good.toml"]) == 0
    assert capsys.readouterr().out.startswith("PASSES")
    assert run(["check", "bad.toml", "--lang", "zh"]) == 1
    assert capsys.readouterr().out.startswith("不满足")


def test_broken_detailing_names_its_rule_and_has_no_number(folder, capsys):
    (folder / "flat.toml").write_text(EXAMPLE.replace("angle = 20", "angle = 8", 1), encoding="utf-8")
    assert run(["check", "flat.toml"]) == 1
    out = capsys.readouterr().out
    row = next(line for line in out.splitlines() if "detailing, A1" in line)
    assert row.split()[-6:] == ["4.7.8", "–", "–", "–", "–", "FAILS"]
    assert "Inclination is 8" in out and out.count("detailing") == 2


def test_a_slabs_force_is_given_per_metre_and_a_struts_per_member(capsys):
    run(["new", "strutted-diaphragm", "-o", "deep.toml"])
    run(["check", "deep.toml"])
    lines = capsys.readouterr().out.splitlines()
    members, strips = (
        next(line for line in lines if line.startswith(f"Design {k}")) for k in ("axial", "horiz")
    )
    assert "S1" in members and "B1" not in members and members.endswith(" kN")
    assert "B1" in strips and "S1" not in strips and strips.endswith(" kN/m")


def test_json_keeps_the_contract_when_a_check_fails(capsys):
    assert run(["check", "bad.toml", "--json"]) == 1
    document = json.loads(capsys.readouterr().out)
    assert (document["format"], document["passed"]) == (1, False)
    assert all(isinstance(text, str) for text in document["warnings"])
    stage = document["stages"][-1]
    assert {"name", "dig", "max_displacement", "max_moment", "max_shear"} <= set(stage)
    assert {"horizontal", "axial"} <= set(stage["supports"]["A1"])
    assert len({len(stage["profile"][key]) for key in ("depth", "displacement", "moment", "shear")}) == 1
    for check in document["checks"]:
        assert {"id", "clause", "stage", "member", "value", "limit", "passed", "details"} <= set(check)


def test_several_files_give_one_table_and_wildcards_work_without_a_shell(capsys):
    assert run(["check", "*.toml"]) == 1
    out = capsys.readouterr().out
    assert "1 of 2" in out and "bad.toml" in out and "good.toml" in out
    assert run(["check", "good.toml", "bad.toml", "--json"]) == 1
    assert [each["passed"] for each in json.loads(capsys.readouterr().out)] == [True, False]


@pytest.mark.parametrize("pattern", ["项目[2024]/*.toml", "项目[2024]/剖面[?].toml", "*/剖面[1].toml"])
def test_brackets_beside_a_wildcard_are_part_of_the_name(folder, pattern, capsys):
    for name, text in (("项目[2024]/剖面[1].toml", EXAMPLE), ("项目2/剖面1.toml", FAILING)):
        (folder / name).parent.mkdir()
        (folder / name).write_text(text, encoding="utf-8")
    assert run(["check", pattern, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["file"].endswith("剖面[1].toml")


def test_bad_input_exits_2_with_the_faults_of_every_file(folder, capsys):
    (folder / "typo.toml").write_text(EXAMPLE.replace("spacing = 1.4", "spaceing = 1.4"), encoding="utf-8")
    assert run(["check", "typo.toml", "absent.toml", ".", "--json"]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert "Did you mean spacing?" in err and "no such file" in err and "cannot be read" in err


@pytest.mark.parametrize(
    "arguments", [["check"], ["check", "good.toml", "--wrong"], ["nonsense"], ["new", "x"]]
)
def test_usage_errors_exit_2_in_the_users_language(arguments, capsys):
    assert run([*arguments, "--lang", "zh"]) == 2
    assert any("一" <= character <= "龥" for character in capsys.readouterr().err)


def test_new_never_overwrites(folder):
    assert run(["new", "-o", "bad.toml"]) == 2
    assert (folder / "bad.toml").read_text(encoding="utf-8") == FAILING


@pytest.mark.parametrize("name", names())
def test_every_template_reads_alike_in_both_languages(name, folder):
    for lang in ("en", "zh"):
        assert run(["new", name, "-o", f"{lang}.toml", "--lang", lang]) == 0
        assert "||" not in (folder / f"{lang}.toml").read_text(encoding="utf-8")
    english, chinese = jikeng.load("en.toml"), jikeng.load("zh.toml")
    assert [(s.phi, s.is_soft, s.is_muck) for s in english.soil] == [
        (s.phi, s.is_soft, s.is_muck) for s in chinese.soil
    ]


def test_users_text_stays_text_in_the_terminal_and_the_figure(folder, capsys):
    title = r"[bold]$\frac$ <b>"
    (folder / "odd.toml").write_text(EXAMPLE.replace('"Section 1-1"', f"'{title}'"), encoding="utf-8")
    assert run(["check", "odd.toml", "--plot", "odd.png", "--stage", "3"]) == 0
    assert title in capsys.readouterr().out
    assert (folder / "odd.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "options", [["--plot", "x.bmp"], ["--plot", "no/x.png"], ["--plot", "x.png", "--stage", "9"]]
)
def test_a_figure_that_cannot_be_made_is_an_input_error(options):
    assert run(["check", "good.toml", *options]) == 2


def test_the_language_follows_the_locale(monkeypatch):
    monkeypatch.setenv("LC_ALL", "zh_CN.GBK")
    assert (language(), language(["--lang=en"])) == ("zh", "en")


@pytest.mark.parametrize("encoding", ["gbk", "cp1252"])
def test_legacy_consoles(encoding, folder):
    def output(*arguments):
        command = [sys.executable, "-m", "jikeng", *arguments, "--lang", "zh"]
        return subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": encoding})

    (folder / "piped.toml").write_bytes(output("new"))
    assert json.loads(output("check", "piped.toml", "--json"))["title"] == "1-1 剖面"
    text = output("check", "piped.toml", "--full").decode(encoding)
    assert "409.5" in text and (encoding != "gbk" or "?" not in text)


def test_check_imports_nothing_heavy():
    code = "import sys; from jikeng.cli import run; run(['check', 'good.toml']); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True, errors="replace").split())
    assert "scipy.linalg" in loaded
    assert not loaded & {"matplotlib", "scipy.optimize", "docx", "ezdxf", "fastapi", "tomlkit", "openpyxl"}


def test_a_table_lines_up_its_chinese_and_keeps_brackets(capsys):
    Terminal("zh").table(["土层", "厚度\nm", "[b]"], [["粉质黏土", "12.5", "a"], ["fill", "1", ""]], "lrl")
    assert [line.rstrip() for line in capsys.readouterr().out.splitlines()] == [
        "",
        "          厚度",
        "土层         m  [b]",
        "───────────────────",
        "粉质黏土  12.5  a",
        "fill         1",
    ]
