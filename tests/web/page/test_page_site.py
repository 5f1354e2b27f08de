"""The dialog that brings a site's plan and tables into a project."""

import tomllib

import pytest
import sites
from browsing import Server
from playwright.sync_api import expect

from jikeng.cli import run


def choose(page, paths):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose files…").click()
    chooser.value.set_files(paths)
    return page.locator("dialog")


@pytest.fixture
def site(tmp_path):
    return sites.write_site(tmp_path)


def test_a_project_is_started_from_files_after_their_questions_are_answered(page, site):
    drawing = sites.site_drawing()
    model = drawing.modelspace()
    for entity in model.query('*[layer=="基坑边线"]'):
        entity.dxf.layer = "i7"
    model.add_lwpolyline(
        sites.surveyed([(-3, -3), (70, -3), (70, 35)]), close=True, dxfattribs={"layer": "i7"}
    )
    model.add_text("<img src=x>", dxfattribs={"insert": sites.surveyed([(78, 42)])[0], "height": 0.5})
    site[0].write_bytes(sites.saved(drawing))
    page.get_by_role("button", name="New").click()
    page.get_by_role("menuitem", name="From a site's plan and tables…").click()
    dialog = choose(page, site)
    start = dialog.get_by_role("button", name="Start the project")
    dialog.get_by_label("Which one is it on?").select_option(label="i7")
    expect(dialog.get_by_label("Which one is meant?")).to_be_visible()
    expect(start).to_be_disabled()
    dialog.get_by_label("Which one is meant?").select_option(index=1)
    expect(dialog.locator(".changes")).to_contain_text("Added buildings and pipes (3)")
    dialog.locator(".layer", has_text="绿化").locator("select").select_option("building")
    # Another layer may bring other closed lines, so that answer is asked for again.
    expect(dialog.get_by_label("Which one is meant?")).to_have_value("")
    dialog.get_by_label("Which one is meant?").select_option(index=1)
    expect(dialog.locator(".changes")).to_contain_text("<img src=x>")
    start.click()
    expect(page.locator("#pit-plot")).to_contain_text("ZK4")


def test_a_revised_table_is_written_into_a_linked_project(blank, site, tmp_path):
    project = tmp_path / "pit.toml"
    assert run(["site", *map(str, site), "-o", str(project)]) == 0
    revised = tmp_path / "revised.csv"
    revised.write_text(
        "层号,名称,重度,c(天然),φ(天然),c(饱和),φ(饱和)\n①,杂填土,18,8,14,5,10\n②,粉质黏土,19,24,17,16,12\n③,黏土,20,40,19,30,15\n",
        "utf-8",
    )
    server = Server(project)
    try:
        blank.goto(server.address)
        blank.get_by_role("button", name="Import site files…").click()
        dialog = choose(blank, [revised])
        dialog.locator(".question select").select_option(label="The saturated strength")
        expect(dialog.locator(".changes")).to_contain_text("c 24.0 → 16.0")
        dialog.get_by_role("button", name="Bring into the project").click()
        blank.get_by_role("button", name="Save", exact=True).click()
        expect(blank.locator("#notices")).to_contain_text("pit.toml")
    finally:
        server.stop()
    data = tomllib.loads(project.read_text("utf-8"))
    assert [each["c"] for each in data["stratum"]] == [5, 16, 30]
    assert ("strata_table" in data, data["log_table"]) == (False, site[2].name)
