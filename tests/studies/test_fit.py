"""Back-analysis. Every reading here is synthetic: the model's own displacement, with noise added."""

import json

import numpy as np
import pytest
from sections import plain, shipped, soil, spring

import jikeng
from jikeng.cli import run
from jikeng.files.editing import edit
from jikeng.files.readings import Readings
from jikeng.files.section_file import document_from, section_of
from jikeng.files.templates import template
from jikeng.report.fit import fit_json
from jikeng.section.validate import section_from
from jikeng.studies.fit import fit
from verification.cases.back_analysis import readings_of, sections


def altered(readings, change):
    return Readings(tuple(survey._replace(displacement=change(survey)) for survey in readings.surveys))


def test_the_stated_ranges_cover_the_truth_and_the_forecast_is_within_a_tenth():
    start, true = sections()
    last = jikeng.analyse(true).stages[-1].max_displacement
    assert abs(jikeng.analyse(start).stages[-1].max_displacement / last - 1) > 0.2
    covered, banded = [], []
    for seed in range(15):
        found = fit(start, readings_of(true, seed=seed))
        assert found.forecasts[-1].peak == pytest.approx(last, rel=0.1)
        assert found.rms_after == pytest.approx(0.0003, rel=0.2)
        pairs = zip(found.layers[1:], true.soil[1:], strict=True)
        covered += [layer.range[0] < real.m < layer.range[1] for layer, real in pairs]
        banded.append(found.forecasts[-1].peak_range[0] < last < found.forecasts[-1].peak_range[1])
    assert np.mean(covered) >= 0.85 and np.mean(banded) >= 0.85


def test_a_layer_that_has_not_been_loaded_is_named_and_widens_the_band():
    start, _ = sections()
    early, late = (fit(start, readings_of(start, stages)) for stages in ((1,), (1, 3, 5)))
    fill, *_, clay = early.layers
    assert (fill.status, clay.status) == ("no_springs", "undetermined")
    assert clay.range[0] < clay.start < clay.range[1]
    assert fit_json(early, "en")["undetermined"][-1] == "stiff clay"
    assert np.ptp(early.forecasts[-1].peak_range) > 1.5 * np.ptp(late.forecasts[-1].peak_range)


def floating(k, **settings):
    """A short wall whose toe moves."""
    return plain(6, 9, soil=[soil(k=k)], support=[spring()], fit=settings)


def test_a_tube_read_from_its_own_foot():
    true = floating([1000, 9000])
    relative = altered(readings_of(true, (1, 3), 0), lambda s: s.displacement - s.displacement[-1])
    found = fit(floating([3000, 27000], datum="foot"), relative)
    assert found.section.soil[0].k == pytest.approx((1000, 9000), rel=0.005)
    assert found.forecasts[-1].peak == pytest.approx(jikeng.analyse(true).max_displacement, rel=0.005)
    assert "fit.foot_zero" in [note.text.key for note in fit(floating(3000), relative).notes]


def test_a_tube_zeroed_after_the_first_dig():
    readings = readings_of(floating(2000), (1, 3), 0)
    late = altered(readings, lambda survey: survey.displacement - readings.surveys[0].displacement)
    assert fit(floating(6000, zero_stage=1), late).layers[0].value == pytest.approx(2000, rel=0.005)


def test_readings_with_the_wrong_sign_are_a_poor_fit():
    start, true = sections()
    found = fit(start, altered(readings_of(true), lambda survey: -survey.displacement))
    assert found.outcome == "poor" and not found.passed


def test_the_forecast_is_held_against_the_warning_value():
    start, true = sections()
    readings = readings_of(true, (1, 3))
    last = fit(start, readings).forecasts[-1]
    for limit, outcome in (
        (0.99 * last.peak, "exceeds"),
        ((last.peak + last.peak_range[1]) / 2, "may_exceed"),
        (1.01 * last.peak_range[1], "within"),
    ):
        assert fit(sections(warning=limit)[0], readings).outcome == outcome


def test_a_collapse_is_forecast_or_contradicts_the_readings():
    section = plain(6, 8, stage=[{"dig": 2}, {"dig": 6}], analysis={"model": "elastoplastic"})
    standing = plain(6, 14, stage=[{"dig": 2}, {"dig": 6}], analysis={"model": "elastoplastic"})
    assert fit(section, readings_of(standing, (1,))).outcome == "collapse"
    with pytest.raises(jikeng.NoEquilibrium, match="real wall has stood"):
        fit(section, readings_of(standing, (1, 2)))


def test_the_written_section_is_the_fitted_one_with_iterated_m_zones_and_shared_names():
    text = template("ningbo", "en").replace('"upper mucky clay"', '"clay"')
    text += "\n[analysis]\niterate_m = true\n"
    text += '[[improvement]]\ntop = 6\nbottom = 7\nc = 30\nphi = 15\nk = "5 MN/m3"\n'
    document = document_from(text)
    start = section_of(document)
    found = fit(start, altered(readings_of(start, (3,), 0), lambda survey: 1.2 * survey.displacement))
    written = jikeng.analyse(section_of(document_from(edit(document, found.changes))))
    assert written.max_displacement == pytest.approx(found.analysis.max_displacement, rel=1e-3)
    result = fit_json(found, "en")
    assert {"clay #2", "clay #5"} < set(result["m"]) and len(result["k"]) == 1


@pytest.mark.parametrize(
    ("section", "stages", "words"),
    [
        (plain(), (1, 3), "last stage is 1"),
        (floating(3000, zero_stage=3), (1, 3), "No reading comes after"),
        (shipped("soil-nails"), (1,), "single embedded wall"),
        (plain(soil=[*[soil(thickness=0.2)] * 70, soil()]), (1,), "at most 30"),
    ],
)
def test_what_cannot_be_fitted_is_refused(section, stages, words):
    with pytest.raises(jikeng.InputError, match=words):
        fit(section, readings_of(section_from(document_from(template("anchored-piles", "en")).data), stages))


def test_the_fitted_m_of_a_linked_table_is_written_under_the_link(tmp_path):
    table = "name,thickness,gamma,c,phi\nclay,4,19,20,15\nsand,3,20,0,30\nclay,30,19,20,15\n"
    (tmp_path / "soil.csv").write_text(table, encoding="utf-8")
    text = 'format = 1\ngrade = 2\nsoil_table = "soil.csv"\n'
    text += '[pit]\ndepth = 3\n[wall]\ntype = "generic"\nei = 4e5\ntoe = 10\n'
    document = document_from(text, "", tmp_path)
    start = section_of(document)
    found = fit(start, altered(readings_of(start, (1,), 0), lambda survey: 1.2 * survey.displacement))
    text = edit(document, found.changes)
    assert "[[soil]]" not in text and '"clay#1"' in text
    written = jikeng.analyse(section_of(document_from(text, "", tmp_path)))
    assert written.max_displacement == pytest.approx(found.analysis.max_displacement, rel=1e-3)


def test_the_command(tmp_path, capsys):
    file, table, out, plot = (tmp_path / name for name in ("a.toml", "cx.csv", "b.toml", "fit.svg"))
    file.write_text(template("anchored-piles", "zh").replace('"30 mm"', '"60 mm"'), encoding="utf-8")
    _, true = sections()
    rows = (
        f"{s.stage},{z},{1000 * v:.2f}"
        for s in readings_of(true).surveys
        for z, v in zip(*s[1:], strict=True)
    )
    table.write_text("\n".join(["工况,深度(m),位移(mm)", *rows]), encoding="gb18030")
    assert run(["fit", str(file), str(table), "--json", "-o", str(out), "--plot", str(plot)]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["m"]["中砂"] == pytest.approx(true.soil[2].m, rel=0.05)
    assert result["rms_after"] < result["rms_before"] / 5 and len(result["stages"]) == 7
    assert jikeng.load(out).soil[2].m == result["m"]["中砂"] and plot.stat().st_size > 1000
    kept = out.read_text(encoding="utf-8").splitlines()
    assert [line for line in kept if not line.startswith("m = ")] == file.read_text(
        encoding="utf-8"
    ).splitlines()
    for lang, words in (("en", "determined"), ("zh", "可确定")):
        assert run(["fit", str(file), str(table), "--lang", lang]) == 0
        assert words in capsys.readouterr().out
    before = table.read_bytes()
    assert run(["fit", str(file), str(table), "-o", str(table)]) == 2 and table.read_bytes() == before
