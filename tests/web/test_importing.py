"""The route behind the dialog for a site's files."""

import base64

import pytest
import sites
from fastapi.testclient import TestClient

from jikeng.web.app import create
from jikeng.web.opened import OpenedFile


@pytest.mark.parametrize(("linked", "status"), [("named.xlsx", 200), ("other.xlsx", 422)])
def test_only_a_table_that_the_opened_project_named_is_read(tmp_path, linked, status):
    for name in ("named.xlsx", "other.xlsx"):
        (tmp_path / name).write_bytes(sites.strata_workbook())
    text = 'format = 1\nstrata_table = "{}"\n[[section]]\nname = "1-1"\n'
    path = tmp_path / "pit.toml"
    path.write_text(text.format("named.xlsx"))
    opened = OpenedFile(path)
    client = TestClient(create(8000, [opened]), "http://127.0.0.1:8000")
    logs = {"name": "logs.csv", "base64": base64.b64encode(sites.logs_csv()).decode()}
    project = {"text": text.format(linked), "file": opened.id}
    reply = client.post("/page/pit/import", json={"project": project, "files": [logs]})
    assert reply.status_code == status
    assert ("ZK4" in reply.text) == (status == 200)
    assert path.read_text() == text.format("named.xlsx")
