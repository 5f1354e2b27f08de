"""The whole job on the page: from a site's files as they arrive, to the book."""

import json
import tomllib

import docx
import sites
from gestures import downloaded, field, pit_verdict_is, press, verdict_is
from playwright.sync_api import expect

from jikeng.cli import run

# What no drawing or table says.
TYPED = {
    "plan.road.0.q": "20",
    "plan.neighbour.0.q": "90",
    "plan.neighbour.1.q": "45",
    "defaults.pit.ground_level": "20",
    "defaults.wall.diameter": "1000",
    "defaults.wall.spacing": "1.3",
    "defaults.load.0.q": "20",
    "project.name": "建设路地下车库",
}


def test_from_a_drawing_and_two_tables_to_a_word_book(page, tmp_path, capsys):
    press(page, "New")
    page.get_by_role("menuitem", name="From a site's plan and tables…").click()
    with page.expect_file_chooser() as chooser:
        press(page, "Choose files…")
    chooser.value.set_files(sites.write_site(tmp_path))
    press(page, "Start the project")
    pit_verdict_is(page, "stale")
    expect(page.locator("#plan")).to_contain_text("住宅楼 砖6")

    for name, value in TYPED.items():
        field(page, name).fill(value)
    field(page, "defaults.grade").select_option("2")
    field(page, "defaults.wall.concrete").select_option("C30")
    page.locator('[data-table="defaults.water"] h3 button').click()
    expect(page.locator("#pit-sections").get_by_text("Sizes are still to be designed")).to_have_count(4)

    # One section is given a toe of its own, and Design finds the other three.
    page.locator('#plan [data-section="3-3"] rect').click()
    field(page, "wall.toe").fill("16")
    verdict_is(page, "pass")
    page.locator("#back").click()
    expect(page.locator("#pit-sections").get_by_text("Sizes are still to be designed")).to_have_count(3)
    press(page, "Design")
    page.locator("#design-all").click()
    page.locator("#apply-design").click()
    pit_verdict_is(page, "pass")

    with downloaded(page, "docx").open("rb") as content:
        words = "".join(docx.Document(content).element.body.itertext())
    for name in ("建设路地下车库", "1-1", "2-2", "3-3", "4-4", "粉质黏土", "住宅楼 砖6", *sites.BOREHOLES):
        assert name in words

    # The command agrees with the page, on the file that the page gives.
    file = downloaded(page, "toml")
    data = tomllib.loads(file.read_text(encoding="utf-8"))
    assert data["section"][2]["wall"]["toe"] == 16
    assert not any(key in section for section in data["section"] for key in ("soil", "neighbour", "pit"))
    assert run(["check", str(file), "--json"]) == 0
    sections = json.loads(capsys.readouterr().out)["sections"]
    for section in sections:
        movement = 1000 * max(each["max_displacement"] for each in section["boreholes"])
        assert f"{movement:.1f}" in words
