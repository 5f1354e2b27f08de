"""A section of a project is what its own file would be. The own files here are written out by hand."""

import copy

import pits
import pytest
import tomlkit
from hypothesis import given
from hypothesis import strategies as st
from pits import (
    borehole,
    concerns_of,
    faults_of,
    first_section,
    on_plan,
    pit_of,
    plain_data,
    stratum,
)
from sections import CHECKABLE, between, section_data, shipped_data, soil

import jikeng
from jikeng.files.templates import template
from jikeng.report.pit.json import pit_json
from jikeng.section.validate import section_from
from jikeng.studies.pit_check import check_pit


def assert_gives(in_project, own):
    assert {key: in_project[key] for key in own} == own


def as_project(own):
    """Its layers become strata and a log, and its other keys are shared out."""
    layers = own["soil"]
    strata = [{k: v for k, v in layer.items() if k != "thickness"} for layer in layers]
    feet = [round(sum(each["thickness"] for each in layers[: n + 1]), 9) for n in range(len(layers))]
    log = [[layer["number"], foot] for layer, foot in zip(layers, feet, strict=True)]
    keys = {key: value for key, value in own.items() if key not in ("format", "soil", "borehole")}
    shared = {key: keys.pop(key) for key in list(keys)[::2] if key != "title"}
    holes = [{"name": own["borehole"], "log": log}]
    return {"format": 1, "stratum": strata, "borehole": holes, "defaults": shared, "section": [keys]}


def test_the_example_gives_exactly_what_its_own_file_gives():
    own = shipped_data()
    (section,) = pit_json(check_pit(pit_of(as_project(own))))["sections"]
    assert (section["name"], section["borehole"]) == ("Section 1-1", "ZK1")
    assert_gives(section, jikeng.as_json(jikeng.check(section_from(own))))


@given(section_data())
def test_any_section_is_the_same_in_a_project(own):
    own |= {"title": "1-1", "borehole": "ZK1"}
    own["soil"] = [layer | {"number": str(n)} for n, layer in enumerate(own["soil"], 1)]
    assert first_section(as_project(own)) == section_from(own)


def test_section_files_join_unchanged_and_take_no_defaults(tmp_path):
    for name in CHECKABLE:
        (tmp_path / f"{name}.toml").write_bytes(template(name, "zh").encode("gb18030"))
    data = plain_data(defaults={"grade": 3, "load": [{"type": "uniform", "q": 99}], "borehole": "ZK1"})
    data["section"] = [{"file": f".\\{name}.toml"} for name in CHECKABLE]
    for name, section in zip(CHECKABLE, pit_of(data, tmp_path).sections, strict=True):
        assert section.name == name
        assert section.cases[0].section == jikeng.load(tmp_path / f"{name}.toml")


def test_a_file_follows_the_project_once_it_names_a_borehole(tmp_path):
    (tmp_path / "a.toml").write_text(template("cantilever", "en"), encoding="utf-8")
    data = plain_data({"file": "a.toml", "borehole": "zk1", "wall": {"embedment": 8}})
    section = pit_of(data, tmp_path).sections[0].cases[0].section
    assert [(each.name, each.thickness) for each in section.soil] == [("fill", 3), ("sand", 37)]
    assert (section.wall.toe, section.wall.diameter) == (13, 0.8)


def test_a_fault_in_a_file_names_the_file(tmp_path):
    own = shipped_data("cantilever")
    own["soil"][1]["phi"] = 170
    (tmp_path / "a.toml").write_text(tomlkit.dumps(own), encoding="utf-8")
    (said,) = faults_of(plain_data({"file": "a.toml"}), tmp_path)
    assert said.startswith("a.toml, soil[2].phi = 170")
    (tmp_path / "a.toml").write_text(template("project", "en"), encoding="utf-8")
    assert "This is a project" in faults_of(plain_data({"file": "a.toml"}), tmp_path)[0]
    assert "No other file" in faults_of(plain_data({"file": "a.toml"}))[0]


class TestDefaults:
    def test_tables_merge_and_another_way_to_give_the_toe_replaces_it(self):
        section = first_section(plain_data({"wall": {"embedment": 7}, "pit": {"width": 20}}))
        assert (section.wall.toe, section.wall.ei, section.pit.depth, section.pit.width) == (12, 8e5, 5, 20)

    def test_another_type_of_wall_takes_nothing(self):
        wall = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.2, "concrete": "C30"}
        assert first_section(plain_data({"wall": wall})).wall.toe is None

    def test_a_shared_load_is_never_lost_in_silence(self):
        uniform = {"type": "uniform", "q": 20}
        strip = {"type": "strip", "q": 50, "distance": 2, "width": 3}
        data = plain_data({"load": [strip]}, {"load": [strip, uniform]}, {"load": []}, {})
        data["defaults"]["load"] = [uniform]
        warned = [bool(section.concerns) for section in pit_of(data).sections]
        assert warned == [True, False, True, False]

    def test_a_default_may_be_left_out(self):
        data = plain_data({"without": ["water", "wall.toe"]}, {})
        data["defaults"]["water"] = {"outside": 30}
        data["stratum"][1]["water"] = "separate"
        first, second = (each.cases[0].section for each in pit_of(data).sections)
        assert (first.water, first.wall.toe, second.water.outside, second.wall.toe) == (None, None, 30, 14)
        assert "no watre in the defaults" in faults_of(plain_data({"without": "watre"}))[0]


class TestLayers:
    @given(mouth=between(7, 13), foot=between(3.5, 9))
    def test_strata_keep_their_levels(self, mouth, foot):
        data = plain_data({"pit": {"ground_level": 10}}, borehole=[borehole(foot=foot, ground_level=mouth)])
        section = first_section(data)
        assert 10 - section.layers[0].bottom == pytest.approx(mouth - foot)
        assert 10 - section.base == pytest.approx(mouth - 40)

    def test_a_layer_above_the_ground_is_gone(self):
        data = plain_data({"pit": {"ground_level": 10}}, borehole=[borehole(ground_level=13)])
        assert [(each.name, each.thickness) for each in first_section(data).soil] == [("sand", 37)]

    @pytest.mark.parametrize(("raised", "is_asked"), [(0.5, False), (0.51, True)])
    def test_natural_soil_is_not_invented_above_a_borehole(self, raised, is_asked):
        hole = {"name": "ZK1", "ground_level": 10, "log": [["②", 40]]}
        data = plain_data({"pit": {"ground_level": 10 + raised}}, borehole=[hole])
        if is_asked:
            assert "made_ground" in faults_of(data)[0]
            data["section"][0]["made_ground"] = "1"
        tops = [(each.name, each.thickness) for each in first_section(data).soil]
        assert tops == ([("fill", raised), ("sand", 40)] if is_asked else [("sand", 40 + raised)])

    @pytest.mark.parametrize("typed", ["②1", "②-1", "2-1", "(2)1", "② 1", "lens"])
    def test_a_number_may_be_spelt_as_reports_do(self, typed):
        strata = [stratum("②1", "lens"), stratum("21", "deep sand"), stratum("②", "sand")]
        data = plain_data(stratum=strata, borehole=[{"name": "ZK1", "log": [[2, 3], [typed, 5], ["②", 40]]}])
        assert [each.name for each in first_section(data).soil] == ["sand", "lens", "sand"]

    def test_one_sections_own_figure_leaves_the_rest_of_the_stratum_shared(self):
        data = plain_data({"layer": {"②": {"phi": 25}}}, {})
        data["stratum"][1]["gamma"] = 20.5
        own, shared = pit_of(data).sections
        assert [
            (s.cases[0].section.soil[1].phi, s.cases[0].section.soil[1].gamma) for s in (own, shared)
        ] == [
            (25, 20.5),
            (30, 20.5),
        ]
        assert concerns_of(own) == [("own_figures", False)]

    def test_layers_that_are_typed_out_stay_and_are_said_to(self):
        data = plain_data({"soil": [soil()], "borehole": "old hole"})
        (section,) = pit_of(data).sections
        assert (section.cases[0].section.borehole, concerns_of(section)) == (
            "old hole",
            [("own_layers", False)],
        )
        assert "layers of its own" in faults_of(plain_data({"soil": [soil()], "borehole": "ZK1"}))[0]


class TestBoreholes:
    HOLES = (("A", 2, -2), ("mid", 30, -3), ("behind", 30, -9.9), ("shadowed", 30, -10.2), ("far", 32, 34))

    def chosen(self, section):
        data = on_plan(section)
        data["borehole"] = [borehole(name, x=x, y=y) for name, x, y in self.HOLES]
        (made,) = pit_of(data).sections
        return [case.borehole for case in made.cases], concerns_of(made)

    def test_each_that_is_nearest_somewhere_or_close(self):
        assert self.chosen({"stretch": "A-A+45"}) == (["A", "mid", "behind"], [])
        assert self.chosen({"stretch": "A-A+10"}) == (["A"], [])

    def test_a_stretch_far_from_any_is_told(self):
        assert self.chosen({"stretch": "C-C+5"}) == (["far"], [("far_borehole", False)])

    def test_those_named_are_taken_and_nearer_ones_told(self):
        assert self.chosen({"stretch": "A-A+10", "borehole": ["far"]}) == (["far"], [("passed_over", False)])

    def test_with_nothing_to_go_by_it_takes_all(self):
        assert len(self.chosen({})[0]) == 5

    def test_survey_axes_the_wrong_way_round(self):
        data = on_plan({"stretch": "A-A"}, outline=[[5e5, 3e6], [5e5 + 60, 3e6], [5e5, 3e6 + 40]])
        data["borehole"] = [borehole(x=3e6, y=5e5)]
        assert "x is east and y is north" in faults_of(data)[0]


@pytest.mark.parametrize(
    ("log", "said"),
    [
        ([["①", 0, 3], ["②", 4.5, 40]], "gap from 3 m to 4.5 m, above stratum ②. Add the missing stratum"),
        ([["①", 1, 3], ["②", 40]], "gap from 0 m to 1 m"),
        ([["①", 0, 3], ["②", 2, 40]], "begins at 2 m, but the one above it ends at 3 m"),
        ([["①", 8], ["②", 5]], "not the thickness"),
        ([["①", 3], ["⑦", 40]], "There is no stratum ⑦. Add it with its figures, or use one of: ①, ②"),
        ([["①", "deep"]], "Entry 1 of the log"),
        ("①", "A log is a list"),
    ],
)
def test_a_wrong_log_is_named_with_its_mend(log, said):
    (found,) = faults_of(plain_data(borehole=[{"name": "ZK9", "log": log}]))
    assert found.startswith("borehole[1].log") and "Borehole ZK9" in found and said in found


def test_a_fault_is_shown_once_where_it_was_typed():
    data = plain_data({}, {}, {"wall": {"ei": -1}})
    data["defaults"]["grade"] = 7
    assert [said.split(" = ")[0] for said in faults_of(data)] == ["defaults.grade", "section[3].wall.ei"]
    data = plain_data({}, {})
    data["defaults"]["water"] = {"outside": 5}
    assert [said.split(":")[0] for said in faults_of(data)] == ["stratum[2].water"]


def test_a_borehole_that_ends_above_the_toe_is_named():
    data = plain_data(borehole=[borehole(), {"name": "ZK2", "log": [["②", 10]]}])
    (said,) = faults_of(data)
    assert "in ZK2" in said and "ends at 10 m" in said


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"grade": 2}, "Put grade under [defaults]"),
        ({"sections": []}, "section"),
        ({"format": 2}, "newer format"),
        ({"section": [{"name": "a"}, {"name": "A"}]}, "used twice"),
        ({"section": [{"name": "a", "borehole": "ZK2"}]}, "no borehole ZK2. Use one of: ZK1"),
        ({"section": [{"name": str(n)} for n in range(201)]}, "There are 201 of these, and the limit is 200"),
        ({"borehole": [borehole(str(n)) for n in range(501)]}, "the limit is 500"),
        ({"borehole": [borehole(str(n)) for n in range(21)]}, "21 boreholes, and the limit is 20"),
        ({"stratum": [stratum("①", "a"), stratum("1", "b")]}, "Two strata have this number"),
        ({"stratum": [stratum("①", "a", thickness=2)]}, "no thickness of its own"),
        ({"alike": [{"sections": ["1-1", "9-9"]}]}, "No section has this name"),
    ],
)
def test_other_faults(change, said):
    assert said in faults_of(plain_data() | change)[0]


JUNK = st.sampled_from(
    [0, -1, 1e300, True, "", "x", "A-B", [], [[]], [1, 2], {}, {"a": 1}, [{}], [{"a": []}]]
)


def places_in(data, place=()):
    for key in range(len(data)) if isinstance(data, list) else data:
        yield (*place, key)
        if isinstance(data[key], list | dict):
            yield from places_in(data[key], (*place, key))


@given(st.data())
def test_no_value_anywhere_gives_a_traceback(draw):
    data = pits.shipped_data()
    for _ in range(3):
        *way, last = draw.draw(st.sampled_from(list(places_in(data))))
        holder = data
        for key in way:
            holder = holder[key]
        holder[last] = copy.deepcopy(draw.draw(JUNK))
    try:
        pit_of(data)
    except jikeng.InputError as error:
        assert error.faults and error.say("en") != error.say("zh")


def test_strata_are_listed_by_number():
    numbers = ["⑩", "②1", "①", "⑨", "②"]
    report = pit_of(plain_data(stratum=[stratum(each, "sand") for each in numbers])).report
    assert [each.number for each in report.strata_by_number] == ["①", "②", "②1", "⑨", "⑩"]
