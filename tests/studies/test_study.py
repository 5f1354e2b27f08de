"""Sweeps, sensitivity and Monte Carlo, against published figures, closed forms and separate runs."""

import csv
import json
import math
import signal
import socket
import statistics
import subprocess
import sys
import time

import pytest
import tomlkit
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from sections import found, plain_data, shipped_data, soil

import jikeng
from jikeng.cli import run
from jikeng.files.rows import RowFile
from jikeng.section.validate import section_from
from jikeng.studies.inputs import axis_from, inputs_named, varied
from jikeng.studies.reliability import Probability, reliability_of

PILES = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.2, "concrete": "C30", "toe": 13}


@pytest.fixture
def study(tmp_path, capsys):
    def studied(data, line, status=0):
        (path := tmp_path / "section.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
        assert run(["study", str(path), *line.replace("OUT", str(tmp_path / "out")).split()]) == status
        printed = capsys.readouterr()
        return (
            printed.err if status in (1, 2) else json.loads(printed.out) if "--json" in line else printed.out
        )

    return studied


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_one_command_rebuilds_the_changchun_table(study):
    """Wang and Zheng's soils for H = 6 m. Limit equilibrium in sand is as printed; the rest is recomputed."""
    lists = "--together --vary soil.gamma=18.5 --vary soil.c=0,0,12,17 --vary soil.phi=26,32,10,15"
    rows = study(shipped_data("changchun"), f"{lists} --result classical.*.* --json")["rows"]

    def column(name):
        return [row["results"][f"classical.{name}"] for row in rows]

    depths = column("limit_equilibrium.theoretical_embedment")
    assert depths == pytest.approx([6.88, 5.02, 12.09, 4.74], abs=0.006)
    assert column("limit_equilibrium.max_moment") == pytest.approx([700, 426, 1060, 193], abs=0.6)
    assert column("blum.embedment")[:2] == pytest.approx([8.04, 5.89], abs=0.006)


def test_each_row_is_what_check_gives_for_that_file(study, tmp_path):
    results = "--result max_moment --result check.embedment --result passed"
    rows = study(
        plain_data(), f"--vary wall.toe=11:13:2 --vary soil.sand.phi=28,34 {results} --json -o OUT.csv"
    )
    assert [list(row["inputs"].values()) for row in rows["rows"]] == [[11, 28], [11, 34], [13, 28], [13, 34]]
    for row, line in zip(rows["rows"], rows_of(tmp_path / "out.csv"), strict=True):
        toe, phi = row["inputs"].values()
        result = jikeng.check(section_from(plain_data(toe=toe, soil=[soil(phi=phi)])))
        factor = found(result, "embedment")[0].value
        assert list(row["results"].values()) == [result.analysis.max_moment, factor, result.passed]
        assert float(line["check.embedment"]) == factor


def test_a_study_tells_of_an_override(study):
    answer = {"check": "embedment", "limit": 1.1, "reason": "local code"}
    data = plain_data(wall={"type": "generic", "ei": 4e6, "toe": 12}, override=[answer])
    short, long = study(data, "--vary wall.toe=12,16 --json --lang en")["rows"]
    assert short["results"]["passed"] and "only by an override" in short["notes"][0]
    assert long["notes"] == []
    scattered = data | {"study": {"scatter": [{"key": "soil.1.phi", "cov": 0.01}]}}
    notes = study(scattered, "--samples 10 --workers 1 --json --lang en")["notes"]
    assert any("overrides" in note and "embedment" in note for note in notes)


def test_a_collapse_or_a_refused_row_gives_no_number_and_the_sweep_goes_on(study):
    rows = study(plain_data(analysis={"model": "elastoplastic"}), "--vary wall.toe=5,8,14 --json")["rows"]
    assert [row["collapsed"] for row in rows] == [False, True, False]
    assert [row["results"]["max_displacement"] is None for row in rows] == [True, True, False]
    assert "wall.toe = 5" in rows[0]["notes"][0]


def test_inputs_go_by_name_number_or_star():
    data = plain_data(soil=[soil("2", 3), soil("1-1.a", 3, gamma_sat="20 kN/m3"), soil("sand")])

    def layers(address):
        return [each.place[1] for each in inputs_named(data, address)]

    assert layers("soil.2.c") == [0]
    assert layers("soil.#2.c") == layers("soil.1-1.a.c") == [1]
    assert layers("soil[3].c") == layers("soil.sand.c") == [2]
    assert layers("soil.*.c") == layers("soil.c") == [0, 1, 2]
    heavier = varied(data, [inputs_named(data, "soil.#2.gamma")[0].change(20.5)])
    assert (heavier["soil"][1]["gamma_sat"], data["soil"][1]["gamma"]) == (21.5, 19)


@given(st.integers(1, 200), st.integers(0, 40), st.integers(1, 9))
def test_a_range_keeps_both_ends_and_has_no_binary_dust(first, count, step):
    values = tuple((first + n * step) / 10 for n in range(count + 1))
    assert axis_from(plain_data(), f"soil.c={values[0]}:{values[-1]}:{step / 10}").values == values
    assert axis_from(plain_data(), f"soil.c={values[-1]}:{values[0]}:{step / 10}").values == values[::-1]


def test_sensitivity_matches_the_closed_form(study):
    """In dry sand Ke = tan⁴(45° + φ/2)·(t/(H + t))³, whatever the weight."""

    def factor(phi=30, toe=14):
        return math.tan(math.radians(45 + phi / 2)) ** 4 * (1 - 6 / toe) ** 3

    ranking = study(plain_data(), "--sensitivity --result check.embedment --json")["rankings"][
        "check.embedment"
    ]
    first, second, *rest = ranking["inputs"]
    assert (first["key"], second["key"]) == ("soil.sand.phi", "wall.toe")
    assert [first["lower"], second["higher"]] == pytest.approx([factor(phi=27), factor(toe=15.4)])
    assert first["elasticity"] == pytest.approx((factor(33) - factor(27)) / factor() / 0.2)
    assert [each["swing"] for each in rest] == pytest.approx([0, 0], abs=1e-9)


def test_the_probability_of_failure_matches_the_closed_form(study, tmp_path):
    """Ke falls below 1.2 exactly when φ falls below a known angle."""
    critical = 2 * (math.degrees(math.atan((1.2 / (7 / 13) ** 3) ** 0.25)) - 45)
    scatter = {"key": "soil.1.phi", "cov": 0.1, "mean": 29.5, "distribution": "normal"}
    result = study(
        plain_data(toe=13, study={"scatter": [scatter]}), "--samples 120 --workers 1 --json -o OUT.csv"
    )
    check = next(check for check in result["checks"] if check["id"] == "embedment")
    rows = rows_of(tmp_path / "out.csv")
    assert check["failures"] == sum(float(row["soil.sand.phi"]) < critical for row in rows)
    assert check["interval"][0] < stats.norm.cdf(critical, 29.5, 2.95) < check["interval"][1]
    moments, spread = [float(row["max_moment"]) for row in rows], result["results"]["max_moment"]
    assert [spread["mean"], spread["deviation"]] == pytest.approx(
        [statistics.mean(moments), statistics.stdev(moments)]
    )


def test_samples_have_the_mean_scatter_and_correlation_asked_for():
    data = plain_data(soil=[soil(c=20)], study={"c_phi_correlation": -0.5})
    reliability = reliability_of(data, ["soil.c=0.3", "soil.phi=10%"], 1, 7, ())
    c, phi = zip(*map(reliability.draw, range(5000)), strict=True)
    assert (
        stats.kstest(c, stats.lognorm(math.sqrt(math.log(1.09)), scale=20 / math.sqrt(1.09)).cdf).pvalue
        > 0.01
    )
    assert [statistics.mean(phi), statistics.stdev(phi)] == pytest.approx([30, 3], abs=0.13)
    assert statistics.correlation(c, phi) == pytest.approx(-0.5, abs=0.04)


@given(st.integers(1, 500).flatmap(lambda n: st.tuples(st.integers(0, n), st.just(n))))
def test_the_interval_is_scipys_exact_one(counts):
    assert Probability(*counts).interval == pytest.approx(stats.binomtest(*counts).proportion_ci(), abs=1e-9)


def test_a_collapse_fails_every_check(study):
    data = plain_data(toe=12, analysis={"model": "elastoplastic"})
    result = study(data, "--samples 20 --cov soil.phi=0.15 --json")
    assert 0 < result["collapsed"] < 20
    assert all(check["failures"] >= result["collapsed"] for check in [result, *result["checks"]])
    assert result["results"]["max_displacement"]["count"] == 20 - result["collapsed"]


def test_bars_are_not_chosen_anew_for_each_sample(study):
    result = study(plain_data(wall=PILES), "--samples 12 --cov soil.phi=0.1 --json")
    assert next(check["failures"] for check in result["checks"] if check["id"] == "bending") > 0


MONTE_CARLO = "--samples 16 --cov soil.phi=0.1 --json -o OUT.csv"


def test_the_seed_alone_decides_the_samples(study, tmp_path):
    runs = [
        (study(plain_data(), f"{MONTE_CARLO} {options}"), rows_of(tmp_path / "out.csv"))
        for options in ("--workers 1", "--workers 2", "--seed 1")
    ]
    assert runs[0] == runs[1]
    assert runs[0][1] != runs[2][1]


def test_a_dask_cluster_gives_identical_results(study, tmp_path):
    distributed = pytest.importorskip("distributed")
    lines = (
        MONTE_CARLO,
        "--vary wall.toe=5,12,13,14 --vary analysis.model=code,elastoplastic --json -o OUT.csv",
    )
    here = [(study(plain_data(), f"{line} --workers 1"), rows_of(tmp_path / "out.csv")) for line in lines]
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        worker_dashboard_address=None,
        local_directory=tmp_path,
    ) as cluster:
        address = f"--scheduler {cluster.scheduler_address}"
        there = [(study(plain_data(), f"{line} {address}"), rows_of(tmp_path / "out.csv")) for line in lines]
        assert cluster.scheduler.n_tasks > 2
    assert there == here


def test_a_scheduler_that_does_not_answer_is_explained(study, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("jikeng.studies.cluster._CONNECT_TIME", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        line = f"--vary wall.toe=14 --lang en --scheduler tcp://127.0.0.1:{silent.getsockname()[1]}"
        assert "No Dask scheduler" in study(plain_data(), line, 2)


@pytest.mark.skipif(sys.platform == "win32", reason="a child cannot be sent Ctrl-C there")
def test_an_interrupted_run_keeps_its_finished_rows(tmp_path):
    (tmp_path / "in.toml").write_text(tomlkit.dumps(plain_data()), encoding="utf-8")
    line = "-m jikeng study in.toml --samples 100000 --cov soil.phi=0.1 --workers 2 --json -o out.csv"
    with subprocess.Popen(
        [sys.executable, *line.split()],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        while process.poll() is None and not (
            (tmp_path / "out.csv").exists() and rows_of(tmp_path / "out.csv")[4:]
        ):
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    result, numbers = json.loads(out), [int(row["sample"]) for row in rows_of(tmp_path / "out.csv")]
    assert (process.returncode, result["complete"], b"Traceback" in err) == (130, False, False)
    assert numbers == list(range(1, result["samples"] + 1))


def test_ctrl_c_between_writing_a_row_and_counting_it_loses_neither(study, tmp_path, monkeypatch, request):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    add = RowFile.add

    def add_then_interrupt(file, row):
        add(file, row)
        if file.count == 3:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(RowFile, "add", add_then_interrupt)
    result = study(plain_data(), "--samples 9 --cov soil.phi=0.1 --workers 1 --json -o OUT.csv", 130)
    assert (result["samples"], len(rows_of(tmp_path / "out.csv")), result["complete"]) == (3, 3, False)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_late_column_is_added_and_text_is_never_a_formula(tmp_path):
    file = RowFile(tmp_path / "rows.csv")
    file.add({"a": -1.5, "note": "=1+1, 土"})
    file.add({"a": 2, "b": True, "note": ""})
    assert rows_of(file.path) == [
        {"a": "-1.5", "note": "'=1+1, 土", "b": ""},
        {"a": "2", "note": "", "b": "true"},
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "No study was asked for"),
        ("--vary soil.phy=1", "Did you mean soil.phi"),
        ("--vary soil.phi", "KEY=1,2,3"),
        ("--vary soil.phi=20:30", "FIRST:LAST:STEP"),
        ("--vary soil.phi=nan", "soil.phi=nan"),
        ("--vary soil.phi=20 --vary soil.1.phi=30", "named twice"),
        ("--vary soil.phi=20,30 --vary soil.c=1,2,3 --together", "different lengths"),
        ("--vary soil.phi=20:30:0.01 --vary soil.c=0:10:0.01", "the most is 100000"),
        ("--vary wall.toe=3,4", "wall.toe = 3"),
        ("--vary soil.phi=30 --result max_momnet", "max_moment"),
        ("--vary soil.phi=30 --result classical.free_earth.embedment", "no such result"),
        ("--vary soil.phi=30 -o OUT.toml", ".csv"),
        ("--vary soil.phi=30 --plot OUT.gif", ".png"),
        ("--vary soil.phi=30 --seed 0", "does not go with --vary"),
        ("--sensitivity --vary soil.qsk", "no value"),
        ("--samples 5", "No input scatters"),
        ("--samples 5 --cov soil.phi=25", '"25 %"'),
        ("--samples 5 --cov soil.water=0.1", "not a quantity"),
    ],
)
def test_slips_are_explained_before_the_work(study, line, message):
    assert message in study(plain_data(), f"{line} --lang en", 2)


@pytest.mark.parametrize("lang", ["en", "zh"])
@pytest.mark.parametrize(
    "line",
    [
        "--vary soil.phi=28,32 --vary soil.c=0,5 --result classical.blum.* --result classical.*.embedment",
        "--sensitivity --vary soil.phi --vary wall.toe --change 60",
        "--samples 3 --cov soil.phi=0.1",
    ],
)
def test_each_study_prints_and_draws(study, tmp_path, line, lang):
    assert "soil." in study(plain_data(), f"{line} --plot OUT.svg --lang {lang}")
    assert (tmp_path / "out.svg").read_bytes().startswith(b"<?xml")


def test_every_listed_result_can_be_asked_for(study):
    listed = study(shipped_data(), "--list-results --json")["results"]
    assert {"support.A1.axial", "check.anchor_pullout.A2", "stage.3.max_shear", "cost"} <= set(listed)
    asked = " ".join(f"--result {name}" for name in listed if " " not in name)
    row = study(shipped_data(), f"--vary wall.toe=20 {asked} --json")["rows"][0]["results"]
    assert row == {name: output["value"] for name, output in listed.items() if " " not in name}
