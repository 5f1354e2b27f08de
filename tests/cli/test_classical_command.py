"""``jikeng classical``: the comparison, its table, its JSON and its figure."""

import json

import pytest
from hand import pit
from pytest import approx
from sections import found, shipped, soil, spring

import jikeng
from jikeng.classical.methods import METHODS
from jikeng.cli import run
from jikeng.files.templates import template
from jikeng.report.comparison.figure import figure_of
from jikeng.report.comparison.json import as_json
from jikeng.report.comparison.table import reasons_of, tables_of
from jikeng.report.figures.saving import to_bytes
from jikeng.studies.comparison import compare
from jikeng.words import entries


@pytest.fixture
def classical(tmp_path, capsys):
    def call(name, *options, swap=("", "")):
        path = tmp_path / "pit.toml"
        path.write_text(template(name, "en").replace(*swap), encoding="utf-8")
        status = run(["classical", str(path), *options])
        return status, *capsys.readouterr()

    return call


@pytest.mark.parametrize("name", ["changchun", "yao", "nanjing", "ningbo"])
@pytest.mark.parametrize(
    ("lang", "word", "marked"), [("en", "Peak moment", "assumed"), ("zh", "最大弯矩", "假定")]
)
def test_the_examples_run_and_mark_what_is_assumed(classical, name, lang, word, marked):
    status, out, _ = classical(name, "--working", "--lang", lang)
    assert status == 0 and word in out and marked in template(name, lang)


def test_the_json_keeps_its_contract(classical):
    status, out, _ = classical("yao", "--json", "--lang", "en")
    methods = json.loads(out)["methods"]
    assert status == 0 and list(methods) == list(METHODS)
    improved = methods["improved_fixed_earth"]
    figures = [improved[key] for key in ("theoretical_embedment", "embedment", "max_moment")]
    assert figures == approx([3, 3, 154.07], abs=0.01) and improved["supports"] == approx({"S1": 380 / 3})
    assert not improved["ke"]["passed"] and improved["staged"]["unmet"] == ["embedment"]
    assert methods["blum"] == {
        "title": "Blum",
        "solved": False,
        "applies": False,
        "reason": "For cantilevers only.",
    }


def test_each_row_is_the_check_of_that_length():
    section = shipped("yao")
    for solution, row in compare(section).solved:
        result = jikeng.check(section.but(wall=section.wall.but(toe=solution.toe)))
        assert row.analysis.max_displacement == result.analysis.max_displacement
        assert (row.result.passed, row.ke.value) == (result.passed, found(result, "embedment")[-1].value)


def test_free_earth_with_no_margin_has_a_ke_of_one():
    rows = compare(pit(support=[spring()], classical={"free_earth_factor": 1})).solved
    assert rows[0][1].ke.value == approx(1)


def test_a_wall_that_cannot_be_analysed_says_why_and_never_passes():
    anchor = {"name": "A", "type": "anchor", "depth": 1, "spacing": 2}
    vague = as_json(compare(pit(support=[anchor])))["methods"]["free_earth"]
    assert vague["ke"]["passed"] and not vague["staged"]["passed"]
    assert "support[1].free_length" in vague["staged"]["reason"]
    comparison = compare(pit(soil=[soil(thickness=12)]))
    deep = as_json(comparison)["methods"]["blum"]
    assert deep["toe"] > 12 and deep["ke"] is None and not deep["staged"]["passed"]
    assert any(
        "Blum" in str(line) and "end of the soil profile" in str(line) for line in reasons_of(comparison)
    )
    assert str(tables_of(comparison)[1].rows[0][-2]) == "NOT MADE"


def test_experience_is_judged_per_pile():
    section = shipped("changchun")
    section = section.but(experience=section.experience.but(moment=(200.0, 220.0)))
    judged = {solution.id: row.experience for solution, row in compare(section).solved}
    # 193 and 175 kN·m per metre, on piles at 1.1 m.
    assert judged["blum"] == {"embedment": "above", "moment": "within"}
    assert judged["jgj99"] == {"embedment": "within", "moment": "below"}


@pytest.mark.parametrize("typed", ["[4.5, 3.5]", "4", "[1, 2, 3]"])
def test_a_bad_range_is_refused(classical, typed):
    status, _, err = classical("changchun", "--lang", "en", swap=("[3.5, 4.5]", typed))
    assert status == 2 and "experience.embedment" in err and "[low, high]" in err


def test_with_no_solution_the_status_is_1_and_each_row_says_why(classical, tmp_path):
    plot = tmp_path / "none.png"
    status, out, _ = classical(
        "changchun", "--lang", "en", "--plot", str(plot), swap=("c = 17.0", "c = 60.0")
    )
    assert status == 1 and out.count("stands alone") == 5 and plot.stat().st_size


def test_a_late_support_is_not_counted_and_is_warned_of():
    document = as_json(compare(pit(support=[spring(depth=5.8)])))
    assert document["methods"]["blum"]["solved"] and "do not count them: S" in document["warnings"][0]


def test_other_walls_have_no_hand_methods():
    slope = pit(wall={"type": "open_slope"}, slope=[{"height": 6, "width": 12}])
    comparison = compare(slope)
    assert not comparison.solved and tables_of(comparison) == [] and len(reasons_of(comparison)) == 1


def test_the_figure_draws_every_solved_method():
    comparison = compare(shipped("yao"))
    figure = figure_of(comparison, "zh")
    drawn = [abs(line.get_xdata()).max() for line in figure.axes[3].lines[2:]]
    assert drawn[:5] == approx([solution.max_moment for solution, _ in comparison.solved[:5]], rel=1e-3)
    assert len(drawn) == 6 and to_bytes(figure, ".png").startswith(b"\x89PNG")


def test_every_reason_that_can_stand_in_a_row_has_a_short_form():
    words = entries("classical")
    reasons = {key for key in words if key.startswith("classical.reason.") and not key.endswith(".brief")}
    rowless = {key.rpartition(".")[2] for key in reasons if f"{key}.brief" not in words}
    assert rowless == {"other_wall", "cantilever", "needs_support", "one_level"}
