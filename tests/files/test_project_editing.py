"""A project's text is changed where it must be, and nowhere else. tomllib is the judge of what it says."""

import tomllib
from pathlib import Path

import pytest

from jikeng.errors import InputError
from jikeng.files.editing import Change, Delete, Insert, Set, changed
from jikeng.files.project_editing import edit_project, moved, with_section_data
from jikeng.files.project_file import draft_of, project_document_from, project_of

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


@pytest.mark.parametrize(("comment", "heading"), [("", True), ("  # mine", False)])
def test_a_table_in_line_that_grows_too_long_gets_a_heading(comment: str, heading: bool) -> None:
    text = f'[[section]]\nwall = {{ toe = 9.0 }}{comment}\nname = "1-1"\n'
    changes = [Set(("section", 0, "wall", "reinforcement", f"a_long_key_{n}"), n) for n in range(12)]
    edited = edit_project(text, changes)
    assert tomllib.loads(edited) == changed(tomllib.loads(text), changes)
    assert ("[section.wall]" in edited) == heading and comment in edited


def test_sections_may_be_a_list_in_line() -> None:
    text = edit_project('section = [{ name = "1-1" }]\n', [Set(("section", 0, "wall", "toe"), 9.0)])
    assert tomllib.loads(text) == {"section": [{"name": "1-1", "wall": {"toe": 9.0}}]}


def test_links_follow_a_project_into_another_folder(tmp_path: Path) -> None:
    assert moved(TEXT, tmp_path, tmp_path) == TEXT
    data = tomllib.loads(moved(TEXT, tmp_path, tmp_path / "out"))
    assert data["log_table"] == ["../logs/a.csv", {"file": "../b.xlsx", "sheet": "ZK"}]
    assert data["strata_table"] == "../report.xlsx"
    assert data["section"][2]["file"] == "../3-3.toml"


PIT = """\
format = 1
stratum = [{ number = "②", name = "clay", gamma = 19.0, c = 24.0, phi = 17.0 }]
borehole = [{ name = "ZK1", ground_level = 20.0, log = [["②", 30.0]] }]

[plan]
outline = [[0, 0], [60, 0], [60, 30], [0, 30]]
floor_level = 15.0
neighbour = [{ name = "house", outline = [[10, -6], [50, -6], [50, -16], [10, -16]], q = 60.0 }]
road = [{ name = "lane", line = [[0, -3], [60, -3]], width = 3.0, q = 20.0 }]

[defaults]
grade = 2
water = { outside = 9.0 }
wall = { type = "bored_piles", diameter = "φ800", spacing = 1.2, concrete = "C30", embedment = 6.0 }
load = [{ type = "uniform", q = 20.0 }]

[[section]]
name = "1-1"  # south
borehole = "ZK1"
stretch = "A-B"
"""
DIAPHRAGM = {"type": "diaphragm", "thickness": 0.8, "concrete": "C30", "toe": 11.0}


def first_case(text: str) -> dict:
    return draft_of(project_document_from(text)).sections[0].cases[0].data


def with_changes(text: str, *changes: Change) -> str:
    before = first_case(text)
    return with_section_data(text, project_document_from(text), 0, before, changed(before, changes))


@pytest.mark.parametrize(
    ("change", "added"),
    [
        (Set(("wall", "spacing"), 1.2), {}),
        (Set(("wall", "toe"), "EL 8"), {"wall": {"toe": "EL 8"}}),
        (Set(("wall",), DIAPHRAGM), {"wall": DIAPHRAGM}),
        (Delete(("wall", "embedment")), {"without": ["wall.embedment"]}),
        (Delete(("water",)), {"without": ["water"]}),
        (Set(("pit", "displacement_limit"), 0.03), {"pit": {"displacement_limit": 0.03}}),
        (Set(("soil", 0, "c"), 10.0), {"layer": {"②": {"c": 10.0}}}),
        (Set(("load", 0, "q"), 30.0), {"load": [{"type": "uniform", "q": 30.0}]}),
        (Delete(("load", 0)), {"without": ["load"]}),
        (Set(("neighbour", 0, "tilt_limit"), 0.002), {"neighbour": [{"name": "house", "tilt_limit": 0.002}]}),
    ],
)
def test_a_section_gets_only_the_difference(change: Change, added: dict) -> None:
    text = with_changes(PIT, change)
    assert text.startswith(PIT)
    assert tomllib.loads(text)["section"] == [tomllib.loads(PIT)["section"][0] | added]
    assert first_case(text) == changed(first_case(PIT), [change])


def test_a_thicker_wall_stands_nearer_to_its_neighbour() -> None:
    text = with_changes(PIT, Set(("wall", "diameter"), 1.0))
    assert first_case(text)["neighbour"][0]["distance"] == 5.0


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (Set(("soil", 0, "thickness"), 20.0), "borehole's log"),
        (Delete(("soil", 0)), "borehole's log"),
        (Delete(("soil", 0, "c")), "stratum"),
        (Set(("neighbour", 0, "distance"), 9.0), "on the plan"),
        (Delete(("neighbour", 0)), "on the plan"),
        (Delete(("load", 1)), "on the plan"),
    ],
)
def test_what_belongs_in_a_log_or_on_the_plan_is_refused(change: Change, said: str) -> None:
    with pytest.raises(InputError, match=said):
        with_changes(PIT, change)


def test_no_table_is_left_empty() -> None:
    limit = ("pit", "displacement_limit")
    text = with_changes(PIT, Set(("soil", 0, "c"), 10.0), Set(limit, 0.03), Set(("water", "outside"), 8.0))
    assert "[section.layer]" not in text
    text = with_changes(text, Delete(("soil", 0, "c")), Delete(limit))
    assert tomllib.loads(text)["section"][0].keys() == {"name", "borehole", "stretch", "water"}
    inline = PIT.replace("[defaults]", "[defaults]\npit.ground_level = 20.0") + "pit = { width = 70.0 }\n"
    assert "pit = {" not in with_changes(inline, Delete(("pit", "width")))


@pytest.mark.parametrize(
    ("place", "shared"), [(("water", "outside"), 9.0), (("soil", 0, "c"), 24.0), (("load", 0, "q"), 20.0)]
)
def test_a_value_that_is_changed_back_is_shared_again(place: tuple, shared: float) -> None:
    text = with_changes(with_changes(PIT, Set(place, 12.0)), Set(place, shared))
    assert tomllib.loads(text) == tomllib.loads(PIT)


def test_a_value_that_was_typed_stays_though_it_is_the_shared_one() -> None:
    text = PIT + 'grade = 2\nlayer = { "②" = { c = 24.0 } }\n'
    (entry,) = tomllib.loads(with_changes(text, Set(("soil", 0, "phi"), 16.0)))["section"]
    assert (entry["grade"], entry["layer"]) == (2, {"②": {"c": 24.0, "phi": 16.0}})


def test_a_stratum_that_comes_twice_cannot_take_two_values() -> None:
    sand = '{ number = "③", name = "sand", gamma = 19.0, c = 0.0, phi = 30.0 }, '
    text = PIT.replace("stratum = [", "stratum = [" + sand).replace("log = [", 'log = [["②", 3], ["③", 6], ')
    with pytest.raises(InputError, match="two values"):
        with_changes(text, Set(("soil", 0, "c"), 5.0), Set(("soil", 2, "c"), 30.0))


LINKS = {
    "file": '[[section]]\nfile = "east.toml"\n',
    "table": '[[section]]\nname = "east"\nsoil_table = "soil.csv"\n',
    "shared table": '[defaults]\nsoil_table = "soil.csv"\n[[section]]\nname = "east"\n',
}


def write_layers(folder: Path, phi: int, lower: str = "sand") -> None:
    table = f"name,thickness (m),gamma (kN/m3),c (kPa),phi (°)\nfill,2,18,5,15\n{lower},30,19,0,{phi}\n"
    (folder / "soil.csv").write_text(table, encoding="utf-8")
    (folder / "east.toml").write_text('format = 1\nsoil_table = "soil.csv"\n')


def edited_in(folder: Path, text: str, change: Change) -> str:
    document = project_document_from(text, folder=folder)
    before = draft_of(document).sections[0].cases[0].data
    return with_section_data(text, document, 0, before, changed(before, [change]))


@pytest.mark.parametrize("link", LINKS)
def test_linked_layers_follow_their_file_after_a_figure_is_changed(link: str, tmp_path: Path) -> None:
    write_layers(tmp_path, 30)
    text = edited_in(tmp_path, "format = 1\n" + LINKS[link], Set(("soil", 1, "gamma"), 20.0))
    text = edited_in(tmp_path, text, Set(("soil", 0, "c"), 2.0))
    write_layers(tmp_path, 18)
    fill, sand = draft_of(project_document_from(text, folder=tmp_path)).sections[0].cases[0].data["soil"]
    assert (fill["c"], sand["gamma"], sand["phi"]) == (2, 20, 18)

    write_layers(tmp_path, 18, lower="silt")
    with pytest.raises(InputError, match="No layer of this section is called sand"):
        project_of(project_document_from(text, folder=tmp_path))


@pytest.mark.parametrize(("lower", "key"), [("sand", "thickness"), ("fill", "gamma")])
def test_layers_that_had_to_be_copied_say_so(lower: str, key: str, tmp_path: Path) -> None:
    write_layers(tmp_path, 30, lower)
    text = edited_in(tmp_path, "format = 1\n" + LINKS["file"], Set(("soil", 1, key), 20.0))
    (section,) = draft_of(project_document_from(text, folder=tmp_path)).sections
    assert [layer[key] == 20 for layer in section.cases[0].data["soil"]] == [False, True]
    assert "take the place of those in east.toml" in section.concerns[0].text.say("en")
