"""A project's text is changed where it must be, and nowhere else. tomllib is the judge of what it says."""

import tomllib
from pathlib import Path

import pytest

from jikeng.files.editing import Change, Delete, Insert, Set, changed
from jikeng.files.project_editing import edit_project, moved

TEXT = """\
format = 1  # the top
log_table = ["logs\\\\a.csv", { file = "b.xlsx", sheet = "ZK" }]
strata_table = "report.xlsx"

[defaults]
wall = { type = "bored_piles", diameter = "800 mm" }

# the north side
[[section]]
name = "1-1"
wall.spacing = 1.2  # dotted

[[section.support]]  # the upper row
name = "A1"
depth = 2.0

# the east side
[[section]]
name = "2-2"
support = [{ name = "S1", depth = 1.0 }]

[plan]
outline = [[0, 0], [64, 0], [64, 32]]

[section.wall]  # away from its section
diameter = "600 mm"  # thin
embedment = 5.0

[[section]]
name = "3-3"
file = "3-3.toml"
"""


@pytest.mark.parametrize(
    "changes",
    [
        [Set(("section", 0, "wall", "toe"), 14.5), Set(("section", 2, "wall", "toe"), 9.0)],
        [Set(("section", 0, "wall", "reinforcement", "bars"), 12)],
        [Set(("section", 1, "wall", "reinforcement", "bars"), 12)],
        [Set(("section", 0, "support", 0, "waling", "section"), "I20a")],
        [Set(("section", 1, "support", 0, "section"), "P609x16")],
        [Insert(("section", 0, "support", 1), {"name": "A2", "depth": 5.0})],
        [Set(("section", 2, "support"), [{"name": "A1", "waling": {"count": 2}}])],
        [Set(("section", 2, "layer", "②", "c"), 10)],
        [Insert(("section", 1), {"name": "new", "wall": {"toe": 3.0}}), Set(("section", 1, "grade"), 1)],
        [Set(("section", 1, "grade"), 1), Set(("plan", "floor_level"), -8.2), Delete(("section", 2))],
        [Set(("defaults", "wall", "spacing"), 1.0), Insert(("borehole", 0), {"name": "ZK1"})],
    ],
)
def test_it_says_what_was_asked_and_keeps_every_comment(changes: list[Change]) -> None:
    text = edit_project(TEXT, changes)
    assert tomllib.loads(text) == changed(tomllib.loads(TEXT), changes)
    for line in TEXT.splitlines():
        assert "#" not in line or line in text


def test_a_unit_is_kept_and_a_toe_replaces_an_embedment() -> None:
    wall = ("section", 1, "wall")
    text = edit_project(TEXT, [Set((*wall, "diameter"), 0.7), Set((*wall, "toe"), 12.0)])
    assert 'diameter = "700 mm"  # thin' in text
    assert tomllib.loads(text)["section"][1]["wall"] == {"diameter": "700 mm", "toe": 12.0}


def test_sections_may_be_a_list_in_line() -> None:
    text = edit_project('section = [{ name = "1-1" }]\n', [Set(("section", 0, "wall", "toe"), 9.0)])
    assert tomllib.loads(text) == {"section": [{"name": "1-1", "wall": {"toe": 9.0}}]}


def test_links_follow_a_project_into_another_folder(tmp_path: Path) -> None:
    assert moved(TEXT, tmp_path, tmp_path) == TEXT
    data = tomllib.loads(moved(TEXT, tmp_path, tmp_path / "out"))
    assert data["log_table"] == ["../logs/a.csv", {"file": "../b.xlsx", "sheet": "ZK"}]
    assert data["strata_table"] == "../report.xlsx"
    assert data["section"][2]["file"] == "../3-3.toml"
