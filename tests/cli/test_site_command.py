"""``jikeng site``, from a site's files to a project that is checked, and then revised."""

import io
import json
import math
import tomllib
from pathlib import Path

import openpyxl
import pytest
import sites
from sites import logs_csv, saved, site_drawing, strata_workbook, surveyed

from jikeng.cli import run
from jikeng.files import disk
from jikeng.files.project_file import load_project, read_project

PIT = Path("pit.toml")


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return [path.name for path in sites.write_site(tmp_path)]


@pytest.fixture
def site(files, capsys):
    def site(*arguments):
        capsys.readouterr()
        status = run(["site", *arguments, "-o", str(PIT), "--json", "--lang", "en"])
        printed = capsys.readouterr()
        assert status == 0, printed.err
        return json.loads(printed.out)

    return site


@pytest.fixture
def refused(capsys):
    def refused(*arguments):
        capsys.readouterr()
        assert run([*arguments, "--lang", "en"]) == 2
        return capsys.readouterr().err

    return refused


def text():
    return PIT.read_text(encoding="utf-8")


def data():
    return tomllib.loads(text())


def type_in(*replacements):
    typed = text()
    for old, new in replacements:
        assert old in typed
        typed = typed.replace(old, new, 1)
    PIT.write_text(typed, encoding="utf-8")


def fill_in():
    figures = {"grade": 2, "ground_level": 20, "diameter": 1.0, "spacing": 1.2, "concrete": '"C30"', "q": 20}
    type_in(
        *((f'{key} = ""', f"{key} = {value}") for key, value in figures.items()),
        ('[defaults.water]\noutside = ""', "# dry"),
        ("# embedment", "embedment"),
        ('name = "建设路"', 'name = "建设路"\nq = 25'),
        ('name = "住宅楼 砖6"', 'name = "Flats"  # by the owner\'s name\nq = 95'),
    )


def written(name, content):
    Path(name).write_bytes(content)
    return name


def revised(**changes):
    return written("revised.dxf", saved(site_drawing(**changes)))


@pytest.mark.parametrize("flags", [[], ["--copy"]])
def test_a_project_is_started_and_once_filled_in_has_the_sites_soil_and_neighbours(
    site, files, refused, flags
):
    said = site(*files, *flags)
    assert ("strata_table" in data(), "stratum" in data()) == (not flags, bool(flags))
    assert [each["stretch"] for each in data()["section"]] == ["A-B", "B-C", "C-D", "D-A"]
    assert {"name": "绿化", "role": "none", "entities": 1} in said["layers"]
    assert "住宅楼 砖6" in said["to_fill"][0]
    assert "plan.road[1].q" in refused("check", str(PIT))
    fill_in()
    north = load_project(PIT, complete=True).sections[2]
    section = next(case.section for case in north.cases if case.borehole == "ZK3")
    assert [layer.thickness for layer in section.soil] == pytest.approx([1.5, 5.9, 27.6])
    assert [layer.c for layer in section.soil] == [8, 24, 40]
    assert section.pit.depth == 20 - sites.FLOOR_LEVEL
    # The flats are 58 - 32 m from the piles' face, and the piles are 1 m thick. That is beyond 4 pit depths.
    assert not section.neighbour
    type_in(("floor_level = 14.0", "floor_level = 13.0"))
    (flats,) = load_project(PIT).sections[2].cases[0].section.neighbour
    assert (flats.distance, flats.q) == (25, 95)


def test_the_blanks_and_the_stratas_water_are_asked_for_until_they_are_given(site, files):
    asked = " ".join(site(*files)["to_fill"])
    assert "The blanks in the defaults" in asked
    assert "below the water table: ①, ②, ③." in asked
    type_in(('# [[stratum]]\n# number = "①"\n# water', '[[stratum]]\nnumber = "①"\nwater'))
    assert "below the water table: ②, ③." in " ".join(site(files[0], "--update")["to_fill"])
    fill_in()
    asked = " ".join(site(files[0], "--update")["to_fill"])
    assert "blanks" not in asked
    assert "water table" not in asked


def test_a_workbook_of_both_strata_and_logs_is_said_to_be_linked_once(site):
    book = openpyxl.load_workbook(io.BytesIO(strata_workbook()))
    logs = book.create_sheet("logs")
    for row in (["孔号", "层号", "层底深度(m)"], ["ZK1", "①", 2], ["ZK1", "②", 20]):
        logs.append(row)
    book.save("both.xlsx")
    changes = site("both.xlsx")["changes"]
    assert data()["strata_table"] == data()["log_table"] == "both.xlsx"
    assert sum("now reads both.xlsx" in change for change in changes) == 1


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_terminal_lists_the_layers_that_were_not_read(files, capsys, lang):
    assert run(["site", *files, "-o", str(PIT), "--lang", lang]) == 0
    assert "绿化 (1)" in capsys.readouterr().out


def test_the_same_files_again_change_nothing(site, files):
    site(*files, "--copy")
    fill_in()
    PIT.write_bytes(text().replace("\n", "\r\n").encode("gb18030"))
    before = PIT.read_bytes()
    assert site(*files, "--update")["changes"] == []
    assert PIT.read_bytes() == before


def test_a_revised_plan_keeps_what_was_typed_and_the_names_of_corners_that_stay(site, files):
    site(*files)
    fill_in()
    # A notch takes the place of corner D, and the drawing is lettered afresh from another corner.
    outline = [*sites.OUTLINE[:3], (20, 32, 0), (20, 22, 0), (0, 22, 0)]
    letters = {"A": (65, -2), "B": (65, 33), "C": (19, 33), "D": (21, 20), "E": (-2, 23), "F": (-2, -2)}
    buildings = {
        "住宅楼 砖6": [(10, 56), (50, 56), (50, 70), (10, 70)],
        "仓库": [(95, 0), (110, 0), (110, 20), (95, 20)],
    }
    said = site(revised(outline=outline, letters=letters, buildings=buildings), "--update")
    plan = data()["plan"]
    assert plan["outline"] == surveyed(outline)
    assert plan["corners"][:3] == ["A", "B", "C"]
    assert "by the owner's name" in text()
    flats, school, _, store = plan["neighbour"]
    assert flats == {"name": "Flats", "q": 95, "outline": surveyed(buildings["住宅楼 砖6"])}
    assert (school["name"], store["name"], "q" in store) == ("学校 混3", "仓库", False)
    changes, warnings = " ".join(said["changes"]), " ".join(said["warnings"])
    assert "Flats: its line has moved by up to 2.00 m" in changes
    assert all(f"{name}: the stretch" in changes for name in ("3-3", "4-4"))
    assert not any(name in changes for name in ("1-1", "2-2"))
    assert all(part in warnings for part in ("F → A", "A → B", "are kept: 学校 混3"))


def test_a_clockwise_project_stays_clockwise(site, files):
    PIT.write_text(f"format = 1\n[plan]\noutline = {surveyed([(0, 32), (64, 32, -0.2), (64, 0), (0, 0)])}\n")
    site(revised(outline=[(0, 0, 0), (64, 0, 0.2), (64, 32, 0), (0, 35, 0)], letters={}), "--update")
    assert data()["plan"]["outline"] == surveyed([(0, 35), (64, 32, -0.2), (64, 0), (0, 0)])
    assert data()["plan"]["corners"] == ["A", "B", "C", "D"]


def test_the_name_of_a_corner_that_has_gone_is_not_given_to_another(site, files, refused):
    site(*files)
    fill_in()
    said = site(revised(outline=[(0, 0, 0), (64, 0, 0), (64, 32, 0)], letters={}), "--update")
    assert data()["plan"]["corners"] == ["A", "B", "C"]
    assert "3-3: the stretch C-D is no longer on the outline" in " ".join(said["warnings"])
    assert "section[3].stretch" in refused("check", str(PIT))


@pytest.mark.parametrize(("typed", "kept", "part"), [(13.7, 13.7, "warnings"), (14.5, 14.0, "changes")])
def test_the_deeper_floor_is_kept(site, files, typed, kept, part):
    site(*files)
    type_in(("floor_level = 14.0", f"floor_level = {typed}"))
    assert str(typed) in " ".join(site(files[0], "--update")[part])
    assert data()["plan"]["floor_level"] == kept


def test_a_weight_does_not_pass_to_another_building_that_gets_its_number(site, files):
    near, far = [(0, 40), (9, 40), (9, 49)], [(30, 45), (39, 45), (39, 54)]
    site(revised(buildings={"": far}))
    type_in(('name = "Building 1"', 'name = "Building 1"\nq = 60'))
    site(revised(buildings={"": near, " ": far}), "--update")
    buildings = [each for each in data()["plan"]["neighbour"] if "outline" in each]
    assert buildings == [
        {"name": "Building 1", "q": 60, "outline": surveyed(far)},
        {"name": "Building 2", "outline": surveyed(near)},
    ]


@pytest.mark.parametrize(("shift", "weights"), [(15, [60]), (40, [60, None])])
def test_a_building_with_the_same_name_is_the_same_only_nearby(site, shift, weights):
    house = [(0, 40), (9, 40), (9, 49), (0, 49)]
    site(revised(buildings={"砖3": house}))
    type_in(('name = "砖3"', 'name = "砖3"\nq = 60'))
    site(revised(buildings={"砖3": [(x + shift, y) for x, y in house]}), "--update")
    assert [each.get("q") for each in data()["plan"]["neighbour"] if "outline" in each] == weights


@pytest.mark.parametrize("first", [[], ["--copy"]])
@pytest.mark.parametrize("then", [[], ["--copy"]])
def test_revised_tables_take_effect_and_are_listed(site, files, first, then):
    site(*files, *first)
    if first:
        type_in(('number = "②"', 'number = "②"\nwater = "combined"'))
    else:
        PIT.write_text(text() + '\n[[stratum]]\nnumber = "②"\nwater = "combined"\n', encoding="utf-8")
    rows = [list(row) for row in sites.STRATA]
    rows[2][3] = 15.0
    logs = sites.LOGS | {"ZK2": (20.1, [3.0, 8.6, 35.0])}
    said = site(written("b.xlsx", strata_workbook(rows)), written("b.csv", logs_csv(logs)), "--update", *then)
    assert [change for change in said["changes"] if "→" in change] == [
        "Stratum ②: c 24.0 → 15.0.",
        "Borehole ZK2: log ① 2.2, ② 8.6, ③ 35.0 → ① 3.0, ② 8.6, ③ 35.0.",
    ]
    assert ("log_table" in data()) == (not first and not then)
    read = read_project(PIT).data
    assert [(each["c"], each["water"]) for each in read["stratum"] if each["number"] == "②"] == [
        (15, "combined")
    ]
    assert read["borehole"][1]["log"][0] == ["①", 3.0]
    assert [read["borehole"][1][axis] for axis in "xy"] == surveyed([sites.BOREHOLES["ZK2"]])[0]


def test_the_strength_that_was_chosen_holds_for_the_revised_table(site):
    table = "层号,名称,重度,固结快剪c,固结快剪φ,直剪快剪c,直剪快剪φ\n①,黏土,19,30,18,{},11\n"
    site(written("a.csv", table.format(20).encode()), "--strength", "quick")
    assert (
        "Stratum ①: c 20.0 → 17.0."
        in site(written("b.csv", table.format(17).encode()), "--update")["changes"]
    )


def test_a_question_about_the_logs_names_its_option(site, refused):
    logs = written("logs.csv", "孔号,X,Y,层号,层底深度\nZK1,10,20,①,9\n".encode())
    assert "--logs north=x" in refused("site", logs, "-o", str(PIT))
    assert not PIT.exists()
    site(logs, "--logs", "north=x", "--copy")
    assert data()["borehole"] == [{"name": "ZK1", "x": 20, "y": 10, "log": [["①", 9]]}]


def test_links_lead_from_the_projects_own_folder(files):
    Path("design").mkdir()
    assert run(["site", *files, "-o", "design/pit.toml"]) == 0
    assert len(read_project(Path("design/pit.toml")).data["stratum"]) == 3


def test_a_curve_of_many_points_is_one_side(site):
    bow = [(32 + 32 * math.cos(n * math.pi / 40), 32 * math.sin(n * math.pi / 40), 0) for n in range(1, 41)]
    site(revised(outline=[(64, 0, 0), *bow], letters={}))
    corners = data()["plan"]["corners"]
    assert [each["stretch"] for each in data()["section"]] == ["A-B", f"B-{corners[21]}-A"]


def test_no_input_and_no_existing_file_is_overwritten(site, files, refused):
    before = [Path(name).read_bytes() for name in files]
    for name in files:
        refused("site", *files, "-o", name)
        refused("site", *files, "-o", name, "--update")
    assert [Path(name).read_bytes() for name in files] == before
    assert "leave out --update" in refused("site", *files, "-o", str(PIT), "--update")
    assert run(["new", "-o", str(PIT)]) == 0
    section = text()
    assert "Add --update" in refused("site", *files, "-o", str(PIT))
    assert "not a project" in refused("site", *files, "-o", str(PIT), "--update")
    assert text() == section


def test_an_interrupted_update_loses_nothing(site, files, monkeypatch):
    site(files[0])
    before = text()

    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(disk.os, "fsync", interrupt)
    assert run(["site", *files, "-o", str(PIT), "--update"]) == 130
    assert text() == before


def test_files_of_the_wrong_kind_or_number_are_named(files, refused):
    def said(*names):
        return refused("site", *names, "-o", str(PIT))

    assert "save it as DXF" in said(written("plan.dwg", b"AC1027" + bytes(100)))
    assert "second drawing" in said(files[0], revised())
    assert "notes.csv: Neither strata" in said(written("notes.csv", b"a,b\n1,2\n"))
    assert "Give only the one" in said(files[1], written("b.xlsx", strata_workbook()))


def test_a_blank_ground_level_is_asked_for_once(site, files, refused):
    site(*files)
    fill_in()
    type_in(("ground_level = 20", 'ground_level = ""'))
    said = refused("check", str(PIT))
    assert "Faults found: 1" in said and "defaults.pit.ground_level" in said


def test_keys_that_a_stratum_keeps_when_it_becomes_another_soil_are_named(site, files):
    table = "层号,土层名称,重度,c,φ\n①,{},18,8,10\n"
    site(written("strata.csv", table.format("中砂").encode()), "--copy")
    type_in(("gamma =", "qsk = 120\ngamma ="))
    said = site(written("strata.csv", table.format("淤泥").encode()), "--update")
    assert any('was "中砂" and is now "淤泥"' in each and "qsk" in each for each in said["warnings"])


def test_sections_stay_on_their_sides_when_a_nudged_outline_is_lettered_afresh(site, files):
    box = [(0, 0, 0), (64, 0, 0), (64, 32, 0), (0, 32, 0)]
    beside = [(-1, -2), (65, -2), (65, 33), (-1, 33)]
    site(revised(outline=box, letters=dict(zip("ABCD", beside, strict=True))))
    nudged = [(x + 0.3, y + 0.3, 0) for x, y, _ in box]
    site(revised(outline=nudged, letters=dict(zip("BCDA", beside, strict=True))), "--update")
    plan = data()["plan"]
    assert (plan["corners"], plan["outline"]) == (["A", "B", "C", "D"], surveyed(nudged))


def test_a_written_in_table_that_is_read_again_by_another_test_says_so(site):
    table = written("strata.csv", "土层名称,重度,固快c,固快φ,快剪c,快剪φ\n淤泥,16,14,11,7,3\n".encode())
    site(table, "--copy", "--strength", "quick")
    assert "from 直剪快剪, and now has it from 固结快剪" in " ".join(site(table, "--update")["warnings"])
    assert data()["stratum"][0]["c"] == 14
