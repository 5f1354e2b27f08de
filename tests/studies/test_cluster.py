"""Work on a Dask cluster, and a cluster that goes while a study is running on it."""

import subprocess
import sys
import time
from concurrent.futures import Future

import pytest
import tomlkit
from design_pits import project_text, section
from sections import plain_data

from jikeng.errors import InputError
from jikeng.files.project_file import project_document_from
from jikeng.studies.cluster import connected
from jikeng.studies.pit_design import design_pit
from jikeng.studies.running import Pool, Runner

distributed = pytest.importorskip("distributed")


@pytest.fixture
def cluster(tmp_path):
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        worker_dashboard_address=None,
        local_directory=tmp_path,
    ) as started:
        yield started


def test_a_project_is_designed_on_a_cluster_as_it_is_here(cluster):
    sections = section("1-1", ["clay", "sand"], 4.0, stretch="A-B"), section("2-2", "clay", 3.0)
    document = project_document_from(project_text(*sections, plan={"outline": [[0, 0], [9, 0], [0, 9]]}))
    found = design_pit(document, pool=Pool(scheduler=cluster.scheduler_address))
    assert found.all_designed and found.text == design_pit(document).text


def test_a_cluster_that_shuts_down_is_explained_and_the_finished_rows_are_kept(cluster, tmp_path):
    (tmp_path / "in.toml").write_text(tomlkit.dumps(plain_data()), encoding="utf-8")
    rows = tmp_path / "out.csv"
    line = "-m jikeng study in.toml --samples 100000 --cov soil.phi=0.1 -o out.csv --lang en --scheduler"
    command = [sys.executable, *line.split(), cluster.scheduler_address]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as study:
        while study.poll() is None and not rows.exists():
            time.sleep(0.05)
        cluster.close()
        said = study.communicate()[1]
    assert study.returncode == 2
    assert "The cluster stopped" in said
    assert "Traceback" not in said
    assert len(rows.read_bytes().splitlines()) > 1


def test_a_cluster_that_loses_every_worker_is_not_waited_for_without_end(cluster, monkeypatch):
    monkeypatch.setattr("jikeng.studies.cluster._LOOK_EVERY", 0.05)
    monkeypatch.setattr("jikeng.studies.cluster._TIME_WITHOUT_WORKERS", 0.2)
    with Runner(Pool(scheduler=cluster.scheduler_address)) as runner:
        outcomes = runner.map(abs, range(10**6), 10**6)
        assert next(outcomes) == 0
        cluster.scale(0)
        with pytest.raises(InputError, match="no workers"):
            list(outcomes)


def test_a_result_that_goes_with_the_last_worker_is_put_into_words(cluster):
    garbled = Future()
    garbled.set_exception(ValueError("not enough values to unpack"))
    with connected(cluster.scheduler_address) as (watched, _):
        cluster.scale(0)
        while watched.threads():
            time.sleep(0.02)
        with pytest.raises(InputError, match="no workers"):
            watched.result(garbled)


def test_the_error_of_a_job_is_not_blamed_on_the_cluster(cluster):
    with Runner(Pool(scheduler=cluster.scheduler_address)) as runner, pytest.raises(ValueError, match="ten"):
        list(runner.map(float, ["ten"], 1))
