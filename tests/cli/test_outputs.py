"""No output replaces a file that the command has read, or a file of another kind."""

import os
from pathlib import Path

import pytest
from soil_tables import saved, workbook

import jikeng
from jikeng.cli import run

SECTION = 'format = 1\ngrade = 2\n[pit]\ndepth = 3\n[wall]\ntype = "generic"\nei = 4e5\ntoe = 9\n'
SAND = [["name", "thickness", "gamma", "c", "phi"], ["sand", 40, 19, 0, 30]]
TABLE = b"name,thickness,gamma,c,phi\nsand,40,19,0,30\n"
READINGS = "stage,depth (m),displacement (mm)\n" + "".join(f"1,{z},{9 - z}\n" for z in range(10))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("site").mkdir()
    Path("site/soil.txt").write_bytes(TABLE)
    Path("s.toml").write_text("soil_table = 'site\\soil.txt'\n" + SECTION)
    Path("tube.txt").write_text(READINGS)


def refused(line, capsys):
    """What the command says. It must leave every file as it was."""

    def files():
        return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}

    before = files()
    assert run([*line.split(), "--lang", "en"]) == 2
    assert files() == before
    return capsys.readouterr().err


@pytest.mark.parametrize("source", ["site/soil.txt", "s.toml"])
@pytest.mark.parametrize(
    "line",
    [
        "check s.toml --plot out.png",
        "classical s.toml --plot out.png",
        "design s.toml --plot out.png",
        "fit s.toml tube.txt -o out.toml",
        "fit s.toml tube.txt --plot out.png",
        "report s.toml -o out.xlsx",
        "study s.toml --vary wall.toe=9,10 -o out.csv",
        "study s.toml --vary wall.toe=9,10 --plot out.png",
    ],
)
def test_no_command_writes_over_its_section_or_its_soil_table(line, source, capsys):
    os.link(source, line.split()[-1])
    assert "would replace it" in refused(line, capsys)


@pytest.mark.parametrize(
    ("line", "source"),
    [
        ("fit s.toml tube.txt -o out.toml", "tube.txt"),
        ("fit s.toml tube.txt --plot out.png", "tube.txt"),
        ("soil site/soil.txt -o out.toml", "site/soil.txt"),
        ("design s.toml -o out.toml", "site/soil.txt"),
    ],
)
def test_no_command_writes_over_another_input(line, source, capsys):
    os.link(source, line.split()[-1])
    assert "would replace it" in refused(line, capsys)


def test_a_numbered_figure_does_not_replace_an_input(capsys):
    os.link("site/soil.txt", "out-1.png")
    assert "would replace it" in refused("check s.toml s.toml --plot out.png", capsys)


@pytest.mark.parametrize("spelling", ["soil.xlsx", "./site/../soil.xlsx", "SOIL.XLSX", "link.toml"])
def test_design_spares_the_soil_workbook_by_any_name(spelling, capsys):
    Path("soil.xlsx").write_bytes(saved(workbook(soil=SAND)))
    Path("s.toml").write_text('soil_table = { file = "soil.xlsx" }\n' + SECTION)
    try:
        Path("link.toml").symlink_to("soil.xlsx")
    except OSError:  # Windows allows few users to make one
        os.link("soil.xlsx", "link.toml")
    # Where case counts, the name in capitals is refused for its ending.
    cause = "would replace it" if Path(spelling).exists() else "another kind of file"
    assert cause in refused(f"design s.toml -o {spelling}", capsys)


@pytest.mark.parametrize("command", ["design s.toml", "fit s.toml tube.txt", "soil site/soil.txt"])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("book.docx", None),
        ("notes.txt", b"Ring the contractor."),
        ("photo", b"\xff\xd8\xff\xe0\0\0\0\0"),
        ("pyproject.toml", b'[project]\nname = "mine"\n'),
    ],
)
def test_a_section_is_not_written_over_another_kind_of_file(command, name, content, capsys):
    if content:
        Path(name).write_bytes(content)
    assert "another kind of file" in refused(f"{command} -o {name}", capsys)


def test_a_design_may_replace_its_own_section():
    Path("s.toml").write_text(Path("s.toml").read_text().replace("toe = 9\n", ""))
    assert run(["design", "s.toml", "-o", "s.toml"]) == 0
    assert jikeng.load("s.toml").wall.toe > 3
