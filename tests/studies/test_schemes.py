"""The comparison of schemes, on small pits whose answers can be worked by hand."""

import json
import math
import tomllib
from functools import cache

import pytest

from jikeng.checks.pit.run import check_section
from jikeng.cli import run
from jikeng.files.project_file import project_document_from, project_of
from jikeng.files.section_file import document_from
from jikeng.report.book import write_pit
from jikeng.report.schemes import account_of, changes_of, reasons_of, schemes_json
from jikeng.studies.pit_check import check_pit
from jikeng.studies.running import Cancelled, Pool
from jikeng.studies.schemes import compare_file, compare_section
from jikeng.studies.schemes.in_project import subject_in_project
from jikeng.studies.schemes.subject import subject_of_file
from jikeng.studies.schemes.trying import scheme_of

PILES = '{ type = "bored_piles", diameter = 1.0, spacing = 1.3, toe = 12.0, concrete = "C30" }'
SAND = 'name = "medium sand"\ngamma = 19.0\nc = 0.0\nphi = 35.0'
CLAY = 'name = "stiff clay"\ngamma = 19.0\nc = 30.0\nphi = 18.0'


def section(soil=CLAY, pit="depth = 4.0", grade=3, more=""):
    head = f"format = 1\ngrade = {grade}\npit = {{ {pit} }}\nwall = {PILES}\n"
    return f"{head}{more}\n[[soil]]\nthickness = 30.0\n{soil}\n"


def one(id, text, land=None):
    return scheme_of(subject_of_file(document_from(text), "", land), id, None)


def said(scheme):
    return str(account_of(scheme))


class TestSlope:
    def test_the_gradient_is_that_of_the_infinite_slope(self):
        """F = tan φ / tan β. For 1.2 (JGJ 120 3.3.6) at 35° the run is 1.71 or more, so 1:2 and not 1:1.5."""
        scheme = one("open_slope", section(SAND))
        assert scheme.best.standing == "feasible"
        assert (scheme.best.figures.surface, scheme.best.figures.extra_dig) == (8.0, 8.0 * 4.0 / 2)
        assert scheme.best.figures.displacement is None
        assert scheme.variants[1].failing[0].value == pytest.approx(
            1.5 * math.tan(math.radians(35)), rel=0.02
        )

    @pytest.mark.parametrize(("land", "standing"), [(8.0, "feasible"), (7.9, "ruled_out")])
    def test_the_land(self, land, standing):
        scheme = one("open_slope", section(SAND), land)
        assert scheme.best.standing == standing
        assert ("It takes 8.00 m of land, and there is 7.90 m" in said(scheme)) == (scheme.text is None)

    def test_a_neighbour_in_the_way_is_measured_from_the_pits_edge(self):
        """6.5 m behind piles of 1 m."""
        shed = 'neighbour = [{ name = "Shed", distance = 6.5, width = 5.0, q = 0.0 }]'
        assert "Shed is in the way: it is 7.50 m" in said(one("open_slope", section(SAND, more=shed)))

    def test_water_in_the_face_speaks_against_it(self):
        scheme = one("open_slope", section(CLAY + '\nwater = "combined"', more="water = { outside = 2.0 }"))
        assert scheme.best.standing == "not_advised"
        assert "dry or dewatered" in said(scheme)


@pytest.mark.parametrize(
    ("id", "text", "standing", "words"),
    [
        # Table 3.3.2 of JGJ 120-2012.
        ("open_slope", section(grade=2), "ruled_out", "only from safety grade 3"),
        ("soil_nails", section(grade=1), "ruled_out", "only from safety grade 2"),
        ("soil_nails", section(CLAY + '\nkind = "muck"'), "ruled_out", "soft soil"),
        ("soil_nails", section(pit="depth = 12.1").replace("12.0", "20.0"), "ruled_out", "at most 12 m"),
        ("soil_nails", section(pit="depth = 12.0").replace("toe = 12", "toe = 20"), "not_tried", "qsk_nail"),
        (
            "soil_nails",
            section(pit="depth = 4.0, displacement_limit = 0.03"),
            "ruled_out",
            "limit of movement",
        ),
        ("anchored", section(), "not_tried", "qsk"),
        ("strutted", section(), "not_tried", "pit.width"),
        ("double_row", section(), "not_tried", "Give es"),
        ("cantilever", section(SAND, "depth = 9.0, displacement_limit = 0.002"), "ruled_out", "≤ 2 mm"),
    ],
)
def test_what_stands_in_the_way(id, text, standing, words):
    scheme = one(id, text)
    assert (scheme.best.standing, scheme.text) == (standing, None)
    assert words in said(scheme)


class TestAnchors:
    GROUND = CLAY + "\nqsk = 70.0"

    def test_the_shortest_anchor_needs_its_land(self):
        """5 m free and 6 m of bond (4.7.9), at 30° behind piles of 0.6 m, reach 10.13 m."""
        assert one("anchored", section(self.GROUND), 10.1).best.standing == "ruled_out"
        fitting = one("anchored", section(self.GROUND), 10.2).best
        assert fitting.standing == "feasible"
        assert fitting.figures.reach == pytest.approx(0.6 + 11 * math.cos(math.radians(30)))

    @pytest.mark.parametrize(("depth", "standing"), [(1.0, "feasible"), (6.0, "ruled_out")])
    def test_they_pass_under_a_footing_and_not_through_a_basement(self, depth, standing):
        house = f'neighbour = [{{ name = "House", distance = 3.0, width = 12.0, q = 30.0, depth = {depth} }}]'
        scheme = one("anchored", section(self.GROUND, more=house))
        assert scheme.best.standing == standing
        assert ("pass under House" if scheme.text else "would run into House") in said(scheme)

    def test_a_failure_for_want_of_a_bond_strength_rules_nothing_out(self):
        crust = f"[[soil]]\nthickness = 2.0\n{self.GROUND}"
        scheme = one("anchored", section(SAND, more=crust))
        assert scheme.best.standing == "not_tried"
        assert "not given for medium sand" in said(scheme)

    def test_sand_under_high_water_gets_a_caution(self):
        ground = SAND + '\nqsk = 90.0\nwater = "separate"'
        scheme = one("anchored", section(ground, more="water = { outside = 1.0 }"))
        assert "below the water table into medium sand" in said(scheme)


class TestWhatIsCarriedOver:
    def adopted(self, more):
        scheme = one("cantilever", section(more=more))
        return tomllib.loads(scheme.text), " ".join(map(str, scheme.best.changes))

    def test_a_lenient_override_goes_and_a_strict_one_stays(self):
        data, changes = self.adopted(
            'override = [{ check = "embedment", limit = 1.05, reason = "lax" },'
            ' { check = "overall", limit = 1.6, reason = "local code" }]'
        )
        assert [each["reason"] for each in data["override"]] == ["local code"]
        assert "“lax” is left out" in changes

    def test_the_site_outlives_the_stages_and_the_improvement_does_not(self):
        text = section(
            CLAY + '\nwater = "combined"',
            more="water = { outside = 9.0 }\n"
            "improvement = [{ top = 4.0, bottom = 7.0, c = 80.0, phi = 25.0 }]\n"
            'load = [{ type = "uniform", q = 10.0, to_stage = 1 }]\n'
            "stage = [{ dig = 2.0 }, { dig = 4.0, water_outside = 3.0 },"
            " { inner_pit = { depth = 1.0, distance = 2.0 } }]",
        )
        scheme = one("cantilever", text)
        data = tomllib.loads(scheme.text)
        assert not {"stage", "improvement"} & set(data)
        assert "left out: stage, improvement" in str(scheme.best.changes[0])
        assert data["water"]["outside"] == 3.0
        assert data["pit"]["inner_pit"] == {"depth": 1.0, "distance": 2.0}
        assert data["load"] == [{"type": "uniform", "q": 10.0}]
        assert one("open_slope", text).best.standing == "not_tried"

    def test_a_neighbour_stays_where_it_is(self):
        data, changes = self.adopted('neighbour = [{ name = "Shed", distance = 3.0, width = 5.0, q = 15.0 }]')
        assert data["wall"]["diameter"] in (0.6, "600 mm")
        assert data["neighbour"][0]["distance"] == 3.0 + 1.0 - 0.6
        assert "Shed stays where it is" in changes


PROJECT = f"""format = 1
stratum = [
  {{ number = "1", name = "fill", gamma = 18.0, c = 12.0, phi = 15.0, qsk = 30.0 }},
  {{ number = "2", name = "clay", gamma = 19.0, c = 30.0, phi = 18.0, qsk = 70.0 }},
]
borehole = [
  {{ name = "ZK1", ground_level = 10.0, log = [["1", 0.5], ["2", 30.0]] }},
  {{ name = "ZK2", ground_level = 10.0, log = [["1", 5.5], ["2", 30.0]] }},
]

[plan]
outline = [[0, 0], [30, 0], [30, 18], [0, 18]]
floor_level = 5.5
boundary = [[-20, -16], [50, -16], [50, 40], [-20, 40]]
open = [{{ stretch = "B-C-D-A", reason = "by others" }}]

[[plan.neighbour]]
name = "School <b>"
outline = [[5, -9], [25, -9], [25, -19], [5, -19]]
q = 40.0
settlement_limit = "20 mm"

[defaults]  # shared
grade = 3
wall = {PILES}
load = [{{ type = "uniform", q = 10.0 }}]

[[section]]
name = "1-1"
stretch = "A-B"
borehole = ["ZK1", "ZK2"]
unchecked = ["School <b>"]
struts_bear_on = "the wall that others build"
"""


@cache
def compared():
    return compare_section(project_document_from(PROJECT), "1-1")


def scheme_named(id):
    return next(scheme for scheme in compared().schemes if scheme.id == id)


class TestProject:
    @pytest.mark.parametrize("id", ["open_slope", "cantilever", "anchored", "strutted"])
    def test_each_feasible_scheme_passes_in_every_borehole_when_adopted(self, id):
        text = scheme_named(id).text
        assert text.startswith(PROJECT[: PROJECT.index("[[section]]")])
        checked = check_section(project_of(project_document_from(text), complete=True).sections[0])
        assert checked.passed
        assert [case.borehole for case in checked.cases] == ["ZK1", "ZK2"]
        made = checked.result.section
        # The school is 9 m from the outline, whatever the wall.
        assert made.neighbour[0].distance == pytest.approx(9.0 - made.wall.breadth)
        assert made.neighbour[0].settlement_limit == (None if id == "open_slope" else 0.02)

    def test_the_weaker_borehole_governs(self):
        strong = subject_in_project(project_document_from(PROJECT.replace(', "ZK2"]', "]")), "1-1", "")
        alone = scheme_of(strong, "cantilever", None)
        assert alone.best.figures.cost < scheme_named("cantilever").best.figures.cost

    def test_struts_span_the_pit(self):
        scheme = scheme_named("strutted")
        (strut,) = tomllib.loads(scheme.text)["section"][0]["support"]
        assert strut["length"] == 18.0
        assert "Struts are 18.0 m long" in " ".join(map(str, compared().notes))

    def test_the_ranking_and_the_cost_of_the_stretch(self):
        rows = schemes_json(compared(), "en")["schemes"]
        assert [row["standing"] for row in rows] == ["feasible"] * 5 + ["not_tried"] * 2
        costs = [row["cost"] for row in rows[:5]]
        assert costs == sorted(costs)
        assert [row["total_cost"] for row in rows[:5]] == pytest.approx([30 * cost for cost in costs])
        # Piles of 1 m at 1.3 m, 12 m long.
        bill = {line.item.id: line.item.amount for line in scheme_named("existing").best.figures.bill.lines}
        assert bill["pile_boring"] == pytest.approx(math.pi / 4 * 12 / 1.3)

    def test_a_limit_that_is_not_waived_rules_a_slope_out(self):
        text = PROJECT.replace('unchecked = ["School <b>"]', "")
        scheme = scheme_of(subject_in_project(project_document_from(text), "1-1", ""), "open_slope", None)
        assert "limited at School" in str(reasons_of(scheme.best)[0])

    def test_leave_to_pass_the_boundary_is_for_anchors_and_not_for_a_slope(self):
        text = PROJECT.replace("-16]", "-2]") + 'beyond_boundary = "agreed"\n'
        subject = subject_in_project(project_document_from(text), "1-1", "")
        assert scheme_of(subject, "open_slope", None).best.standing == "ruled_out"
        assert "agreed" in said(scheme_of(subject, "anchored", None))

    def test_it_can_be_cancelled(self):
        with pytest.raises(Cancelled):
            compare_section(project_document_from(PROJECT), "1-1", cancelled=lambda: True)

    @pytest.mark.parametrize(("lang", "words"), [("en", "Cost of the stretch"), ("zh", "本段造价")])
    def test_the_book(self, lang, words):
        result = check_pit(project_of(project_document_from(PROJECT)))
        book = write_pit(result, ".html", lang, schemes=[compared()]).decode()
        assert words in book
        assert f"{compared().total(scheme_named('anchored').best.figures):.0f}" in book
        assert "School <b>" not in book


def test_workers_give_the_same():
    document = document_from(section(SAND))
    alone, spread = (compare_file(document, pool=pool) for pool in (Pool(1), Pool(2)))
    assert schemes_json(alone, "en") == schemes_json(spread, "en")
    assert not list(changes_of(alone))


class TestCommand:
    @pytest.fixture(autouse=True)
    def files(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)
        (tmp_path / "a.toml").write_text(section(SAND), encoding="utf-8")
        (tmp_path / "pit.toml").write_text(
            'format = 1\n[[section]]\nfile = "a.toml"\n[[section]]\nname = "b"\nfile = "a.toml"\n',
            encoding="utf-8",
        )

    def test_a_scheme_is_adopted_over_a_sections_own_file_from_another_folder(self, tmp_path, capsys):
        (tmp_path / "new").mkdir()
        adopt = ["--adopt", "open_slope", "-o", "new/pit.toml"]
        assert run(["compare", "pit.toml", "--section", "a", *adopt, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["cheapest"] == "open_slope"
        assert run(["check", "new/pit.toml"]) == 0
        assert (tmp_path / "a.toml").read_text(encoding="utf-8") == section(SAND)

    def test_a_scheme_that_is_ruled_out_is_not_written(self, tmp_path, capsys):
        assert run(["compare", "a.toml", "--land", "3", "--adopt", "open_slope", "-o", "b.toml"]) == 1
        assert "b.toml was not written" in capsys.readouterr().out
        assert not (tmp_path / "b.toml").exists()

    @pytest.mark.parametrize(
        ("arguments", "words"),
        [
            ("pit.toml", "Name one of: a, b"),
            ("pit.toml --section c", "Name one of: a, b"),
            ("pit.toml --section a --land 5", "plan.boundary"),
            ("a.toml --land nan", "from 0 to 2000"),
            ("a.toml --adopt cantilever", "go together"),
            ("a.toml --adopt piles -o b.toml", "open_slope"),
            ("a.toml --adopt cantilever -o a.toml", "a.toml"),
            ("pit.toml --section a --adopt cantilever -o a.toml", "a.toml"),
        ],
    )
    def test_refusals(self, arguments, words, tmp_path, capsys):
        assert run(["compare", *arguments.split()]) == 2
        assert words in capsys.readouterr().err
        assert (tmp_path / "a.toml").read_text(encoding="utf-8") == section(SAND)


def test_loads_that_the_plan_joins_follow_a_new_wall():
    road = '[[plan.road]]\nname = "Lane"\nline = [[-9, -12], [40, -12]]\nwidth = 4.0\nq = 20.0\n\n[defaults]'
    subject = subject_in_project(project_document_from(PROJECT.replace("[defaults]", road)), "1-1", "")
    scheme = scheme_of(subject, "cantilever", None)
    assert (scheme.best.standing, scheme.best.changes) == ("feasible", ())
    assert "load" not in tomllib.loads(scheme.text)["section"][0]


class TestTheSideOpposite:
    SLOPE = 'wall = { type = "open_slope" }\nslope = [{ height = 4.5, width = 6.0 }]'
    STRUT = (
        'support = [{ name = "S", type = "strut", depth = 1.0, spacing = 4.0, length = 18.0,'
        ' section = "P609x16" }]'
    )

    def scheme(self, id, own, opposite):
        project = PROJECT.replace('struts_bear_on = "the wall that others build"\n', "")
        text = f'{project}{own}\n[[section]]\nname = "2-2"\nstretch = "C-D"\nborehole = "ZK1"\n{opposite}\n'
        return scheme_of(subject_in_project(project_document_from(text), "1-1", ""), id, None)

    def test_struts_cannot_bear_on_a_slope(self):
        scheme = self.scheme("strutted", "", self.SLOPE)
        assert (scheme.best.standing, scheme.text) == ("ruled_out", None)
        assert "no wall to bear on" in said(scheme)

    def test_a_slope_would_take_the_wall_from_anothers_struts(self):
        assert "struts of section 2-2" in said(self.scheme("open_slope", "", self.STRUT))

    def test_present_struts_that_lack_a_wall_do_not_count_against_other_schemes(self):
        assert self.scheme("existing", self.STRUT, self.SLOPE).best.standing == "ruled_out"
        assert self.scheme("cantilever", self.STRUT, self.SLOPE).best.standing == "feasible"
