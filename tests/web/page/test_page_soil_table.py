"""The page follows a soil table that changes on disk, and never keeps the verdict on the old soil."""

import pytest
from gestures import field, peaks, press, save, verdict_is
from playwright.sync_api import expect

SECTION = """format = 1
grade = 2
soil_table = "soil.csv"
[pit]
depth = 3
[wall]
type = "generic"
ei = 4e5
toe = 8
"""
TABLE = "name,thickness,gamma,c,phi\nsand,40,19,0,{phi}\n"
# By Rankine, Ke = (Kp/Ka)·(5/8)³ is 2.2 with φ = 30° and 0.88 with φ = 18°. 4.2.1 asks for 1.2.
FIRM = TABLE.format(phi=30)
LOOSE = TABLE.format(phi=18)
# Records each state that the verdict takes from now on.
WATCH = """() => {
    const verdict = document.getElementById("verdict");
    window.states = [];
    new MutationObserver(() => states.push(verdict.className)).observe(verdict, { attributes: true });
}"""


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "soil.csv"
    path.write_text(FIRM)
    return path


@pytest.fixture
def file(tmp_path, table):
    path = tmp_path / "pit.toml"
    path.write_text(SECTION)
    return path


def test_the_verdict_and_the_diagrams_follow_the_table_untouched(page, table):
    moment = peaks(page, "moment").first.text_content()
    table.write_text(LOOSE)
    verdict_is(page, "fail")
    expect(peaks(page, "moment").first).not_to_have_text(moment)
    table.unlink()
    verdict_is(page, "stale")
    expect(page.locator("#stale")).to_contain_text("no such file")
    table.write_text(FIRM)
    verdict_is(page, "pass")


def test_a_section_that_is_come_back_to_never_shows_its_old_verdict(page, table):
    press(page, "New")
    page.get_by_role("menuitem", name="A copy of this section").click()
    expect(page).not_to_have_title("pit · jikeng")
    expect(page.locator("#verdict")).not_to_have_class("waiting")
    table.write_text(LOOSE)
    page.evaluate(WATCH)
    press(page, "pit")
    verdict_is(page, "fail")
    assert "pass" not in page.evaluate("states")


def test_a_design_for_the_old_soil_loses_its_verdict(page, table):
    page.locator('[data-pane="design"]').click()
    page.locator("#design").click()
    expect(page.locator("#pane .outcome.pass")).to_be_visible()
    table.write_text(LOOSE)
    verdict_is(page, "fail")
    expect(page.locator("#pane .outcome.pass")).to_have_count(0)


def test_with_no_server_to_watch_the_table_there_is_no_verdict(page, server):
    server.stop()
    verdict_is(page, "stale")
    server.start()
    verdict_is(page, "pass")


def test_a_figure_typed_over_the_table_s_keeps_the_link(page, table, file):
    phi = field(page, "soil.0.phi")
    expect(phi).to_have_attribute("placeholder", "30")
    phi.press_sequentially("180")
    verdict_is(page, "stale")
    phi.press("Backspace")
    verdict_is(page, "fail")
    assert save(page, file)["soil_table"] == {"file": "soil.csv", "layer": {"sand": {"phi": 18}}}
    table.write_text(FIRM.replace("19", "20"))
    expect(field(page, "soil.0.gamma")).to_have_attribute("placeholder", "20")
    phi.fill("")
    verdict_is(page, "pass")
    assert save(page, file)["soil_table"] == {"file": "soil.csv"}
