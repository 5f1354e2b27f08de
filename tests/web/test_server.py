"""The server without a browser: the API, the guard, and what saving keeps."""

import base64
import codecs
import json
import re
import socket
import tomllib
from pathlib import Path

import pytest
from browsing import Server, readings_with
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st
from sections import shipped_data

from jikeng.cli import run
from jikeng.files import templates
from jikeng.files.editing import Delete, Set, changed
from jikeng.web import guard, server
from jikeng.web.app import STATIC, create
from jikeng.web.drafts import Draft
from jikeng.web.opened import OpenedFile
from jikeng.words import LANGUAGES, known

TEXT = templates.template("anchored-piles", "en")
SOIL = "name,thickness (m),gamma (kN/m3),c (kPa),phi (°),qsk (kPa)\nclay,40,19,30,20,80\n"


def client(*files):
    return TestClient(create(8120, files), base_url="http://127.0.0.1:8120")


def written(folder, name, text):
    (folder / name).write_bytes(text.encode())
    return folder / name


@pytest.mark.parametrize("name", ["check", "classical", "design"])
def test_the_api_answers_as_the_command_does(name, tmp_path, capsys):
    run([name, str(written(tmp_path, "a.toml", TEXT)), "--json", "--lang", "zh"])
    printed = json.loads(capsys.readouterr().out)
    printed.pop("file", None)
    assert client().post(f"/api/{name}?lang=zh", json={"text": TEXT}).json() == printed
    from_keys = client().post(f"/api/{name}?lang=zh", json={"section": shipped_data()}).json()
    assert tomllib.loads(from_keys.pop("text", "")) == tomllib.loads(printed.pop("text", ""))
    assert from_keys == printed


def test_the_api_fits_as_the_command_does(tmp_path, capsys):
    readings = readings_with(sand_m=9000)
    paths = written(tmp_path, "a.toml", TEXT), written(tmp_path, "r.txt", readings)
    run(["fit", *map(str, paths), "--json", "--lang", "en"])
    printed = json.loads(capsys.readouterr().out)
    reply = client().post("/api/fit", json={"text": TEXT, "readings": {"text": readings}}).json()
    assert (reply["m"], reply["stages"]) == (printed["m"], printed["stages"])


def test_a_soil_table_comes_as_text_or_bytes():
    encoded = base64.b64encode(SOIL.encode("gb18030")).decode()
    for table in ({"text": SOIL}, {"base64": encoded}):
        (layer,) = client().post("/api/soil", json={"table": table}).json()["soil"]
        assert layer == {"name": "clay", "thickness": 40, "gamma": 19, "c": 30, "phi": 20, "qsk": 80}


def test_the_documented_example_runs(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[2] / "docs" / "json-api.md").read_text(encoding="utf-8")
    code = re.search(r"```py\n(.*?)```", page, re.DOTALL)[1]
    written(tmp_path, "section.toml", TEXT)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    running = Server()
    try:
        assert "http://127.0.0.1:8120/" in code
        exec(code.replace("http://127.0.0.1:8120/", running.address), {})
    finally:
        running.stop()
    assert capsys.readouterr().out.startswith("True ")


def test_a_report_is_a_file():
    reply = client().post("/api/report/dxf", json={"text": TEXT})
    assert reply.status_code == 200 and b"ENTITIES" in reply.content


def test_faults_name_their_place():
    reply = client().post("/api/check", json={"text": TEXT.replace("phi = 17.0", "phi = 170")})
    assert reply.status_code == 422
    (fault,) = reply.json()["faults"]
    assert fault["place"] == ["soil", 1, "phi"] and fault["message"].startswith("soil[2].phi = 170")


@pytest.mark.parametrize(
    "body",
    ["", "{", "[]", "{}", '{"text": 1}', '{"text": "", "section": {}}', '{"path": "a.toml"}', "[" * 9999],
)
def test_a_malformed_request_is_told_so(body):
    reply = client().post("/api/check", content=body, headers={"Content-Type": "application/json"})
    assert reply.status_code == 400 and "not in the form" in reply.json()["error"]


_JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["type", "c", "x"]), inner),
    max_leaves=4,
)


@given(st.sampled_from([*shipped_data(), "stage", "design", "soil_table"]), _JSON)
def test_any_value_gets_a_drawing_or_a_fault(key, value):
    body = json.dumps({"section": shipped_data() | {key: value}})
    reply = client().post("/page/drawing", content=body, headers={"Content-Type": "application/json"})
    assert reply.json()["sketch" if reply.status_code == 200 else "faults"]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "localhost:8120", "Origin": "http://localhost:8120"}, 200),
        ({"Host": "example.test:8120"}, 403),
        ({"Host": "127.0.0.1.example.test:8120"}, 403),
        ({"Origin": "http://example.test"}, 403),
        ({"Origin": "http://127.0.0.1:8121"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_only_its_own_host_and_origin_are_answered(headers, status):
    assert client().get("/", headers=headers).status_code == status
    assert client().post("/page/parse", json={"text": ""}, headers=headers).status_code == status


def test_a_large_request_is_refused_whether_or_not_it_gives_its_length():
    body = b" " * (guard.LARGEST + 1)
    assert client().post("/api/check", content=body).status_code == 413
    assert client().post("/api/check", content=iter([body])).status_code == 413


@pytest.mark.parametrize("path", ["/docs", "/redoc", "/%2e%2e/app.py", "/page/templates/x", "/page/files/x"])
def test_nothing_else_is_served(path):
    assert client().get(path).status_code == 404


def test_only_the_soil_table_that_an_opened_file_named_is_read(tmp_path):
    dry = re.sub(r"\[water\].*?(?=\[wall\])", "", TEXT, flags=re.DOTALL)
    text = 'soil_table = "soil.csv"\n' + dry
    written(tmp_path, "soil.csv", SOIL)
    other = written(tmp_path, "other.csv", SOIL)
    opened = OpenedFile(written(tmp_path, "a.toml", text))
    page = client(opened)
    layers = page.post("/page/drawing", json={"text": text, "file": opened.id}).json()["linked_soil"]
    assert layers[0]["name"] == "clay"
    for route, body in (
        ("/page/drawing", {"text": text.replace("soil.csv", "other.csv"), "file": opened.id}),
        ("/api/check", {"text": text.replace("soil.csv", other.as_posix())}),
    ):
        assert page.post(route, json=body).json()["faults"][0]["place"] == ["soil_table"]
    data = tomllib.loads(dry) | {"soil": layers}
    assert tomllib.loads(Draft(text=text, data=data, origins={"soil": [None]}).written()) == data


def test_no_result_is_given_for_a_soil_table_other_than_the_one_that_the_page_saw(tmp_path):
    text = 'soil_table = "soil.csv"\n' + re.sub(r"\[water\].*?(?=\[wall\])", "", TEXT, flags=re.DOTALL)
    written(tmp_path, "soil.csv", SOIL)
    opened = OpenedFile(written(tmp_path, "a.toml", text))
    page = client(opened)
    body = {
        "text": text,
        "file": opened.id,
        "table": page.get(f"/page/files/{opened.id}/table").json()["stamp"],
    }
    assert page.post("/page/drawing", json=body).status_code == 200
    written(tmp_path, "soil.csv", SOIL.replace("19", "18"))
    for route in ("drawing", "checks", "working", "methods", "settlement"):
        assert page.post(f"/page/{route}", json=body).status_code == 409


def test_saving_never_replaces_the_soil_table_of_an_opened_file(tmp_path):
    table = OpenedFile(written(tmp_path, "soil.csv", SOIL))
    section = OpenedFile(written(tmp_path, "a.toml", 'soil_table = "soil.csv"'))
    reply = client(section, table).post(f"/page/files/{table.id}", json={"text": TEXT, "stamp": None})
    assert "would replace it" in reply.json()["faults"][0]["message"]
    assert table.path.read_text(encoding="utf-8") == SOIL


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16"])
def test_saving_keeps_a_windows_file_as_it_was(encoding, tmp_path):
    text = templates.template("anchored-piles", "zh")
    path = tmp_path / "a.toml"
    path.write_bytes(content := text.replace("\n", "\r\n").encode(encoding))
    opened = OpenedFile(path)
    read = opened.read()
    stamp = opened.save(Draft(text=read["text"], data=read["data"], origins={}).written(), read["stamp"])
    assert path.read_bytes() == content
    opened.save(text + "# 完\n", stamp)
    assert path.read_bytes().decode("utf-8-sig") == (text + "# 完\n").replace("\n", "\r\n")
    assert path.read_bytes().startswith(codecs.BOM_UTF8) == (encoding == "utf-8-sig")


@given(st.lists(st.integers(0, 4), unique=True, min_size=1), st.integers(0, 5))
def test_comments_stay_with_rows_that_are_moved_and_changed(order, new_at):
    text = "".join(f"# above {n}\n[[soil]]\nc = {n}  # beside {n}\n\n" for n in range(5))
    origins = [*order[:new_at], None, *order[new_at:]]
    data = {"soil": [{"c": 99 if n is None else 10 + n} for n in origins]}
    saved = Draft(text=text, data=data, origins={"soil": origins}).written()
    assert tomllib.loads(saved) == data
    for n in order:
        assert f"c = {10 + n}  # beside {n}" in saved
        assert n == 0 or f"# above {n}\n[[soil]]\nc = {10 + n}" in saved


_PLACES = [
    *(("title",), ("water",), ("water", "outside"), ("pit", "displacement_limit"), ("soil", 1, "k")),
    *(
        ("wall", "reinforcement", "bars"),
        ("support", 0, "grout_modulus"),
        ("support", 2, "waling", "section"),
    ),
]
_TYPED = st.sampled_from([None, 4, 0.025, True, "800 mm", '粉"土\\ # $', [1000, 2000], {}])


@given(st.lists(st.tuples(st.sampled_from(_PLACES), _TYPED), max_size=4, unique_by=lambda edit: edit[0][0]))
def test_the_saved_file_says_just_what_the_form_did(edits):
    changes = [Delete(place) if value is None else Set(place, value) for place, value in edits]
    data = changed(shipped_data(), changes)
    saved = Draft(text=TEXT, data=data, origins={}).written()
    assert tomllib.loads(saved) == data
    assert saved.splitlines()[:4] == TEXT.splitlines()[:4] and "# depth of the pile tip" in saved


def test_a_busy_port_gets_a_message_or_the_next_one(monkeypatch, capsys):
    with server.listen(0) as taken:
        host, port = taken.getsockname()
        assert host == "127.0.0.1" and taken.family == socket.AF_INET
        assert run(["serve", "--port", str(port), "--no-browser", "--lang", "en"]) == 2
        assert f"{port}: This port is busy" in capsys.readouterr().err
        monkeypatch.setattr(server, "USUAL_PORT", port)
        with server.listen(None) as following:
            assert following.getsockname()[1] > port


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_key_has_a_field_with_a_label_and_help(lang):
    def keys(listed):
        for key in listed:
            yield key
            for inner in (key.get("keys", []), *key.get("types", {}).values()):
                yield from keys(inner)

    found = list(keys(client().get(f"/page/setup?lang={lang}").json()["keys"]))
    assert [key["name"] for key in found if not (key["label"] and key["help"])] == []
    # The checks that an override may name have titles instead.
    choices = [key for key in found if key["name"] != "check"]
    names = {o for key in choices for o in key.get("options", ()) if re.fullmatch("[a-z_]+", str(o))}
    assert {name for name in names if not known(f"choice.{name}")} == set()


def test_the_scripts_say_only_what_the_catalogue_holds():
    scripts = "".join(path.read_text(encoding="utf-8") for path in STATIC.rglob("*.js"))
    keys = {key if "." in key else f"page.{key}" for key in re.findall(r'\bsay\("([\w.]+)"', scripts)}
    assert len(keys) > 50 and {key for key in keys if not known(key)} == set()
    assert not re.search("[\u4e00-\u9fff]", scripts)
