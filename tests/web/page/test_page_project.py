"""A whole pit on the page. tests/small_pit.py has the hand calculation behind each verdict."""

import tomllib

import pytest
import small_pit
from gestures import field, pit_verdict_is, press, save, verdict_is
from playwright.sync_api import expect
from small_pit import EAST, FIRM, LOOSE, PROJECT

# From now on, counts each moment at which the verdict, a stretch or a row of the table shows a pass.
WATCH = """() => {
    window.passes = 0;
    const passing = "#pit-verdict.pass, #pit [data-section=south].pass";
    const look = () => (passes += document.querySelectorAll(passing).length);
    new MutationObserver(look).observe(document.body, { attributes: true, childList: true, subtree: true });
    look();
}"""
# From now on, counts each change that another tab makes to the project.
LISTEN = """() => {
    window.answers = 0;
    addEventListener("storage", ({ key }) => (answers += key.includes("section.")));
}"""


@pytest.fixture
def file(tmp_path):
    return small_pit.written(tmp_path)


@pytest.fixture
def page(blank, server):
    blank.goto(server.address)
    pit_verdict_is(blank, "pass")
    return blank


def on_plan(page, name):
    return page.locator(f'#plan [data-section="{name}"]').first


def test_a_change_to_a_linked_stratum_reaches_the_sections_and_keeps_the_link(page, file):
    page.locator('[data-cell="1 phi"]').click()
    page.keyboard.type("18")
    pit_verdict_is(page, "fail")
    expect(on_plan(page, "south")).to_contain_text("✕ south")
    expect(on_plan(page, "north")).to_contain_text("✓ north")
    expect(page.locator("#pit-sections tbody").first).to_contain_text("south")
    assert save(page, file) == tomllib.loads(PROJECT) | {"stratum": [{"number": "1", "phi": 18}]}
    assert (
        file.read_text().startswith("# The yard")
        and file.with_name("strata.csv").read_bytes() == FIRM.encode()
    )

    # The section opens in the borehole that fails. In the other one it does not pass either.
    on_plan(page, "south").locator("rect").click()
    verdict_is(page, "fail")
    expect(page.locator('[data-check="embedment"]')).to_contain_text("0.876")
    page.locator('#within [name="ZK2"]').click()
    expect(page.locator('[data-check="embedment"]')).to_contain_text("3.05")
    verdict_is(page, "fail")
    expect(page.locator("#verdict")).to_contain_text("ZK1")


def test_an_edit_in_a_section_outlives_a_reload_and_is_saved_into_its_table(page, file):
    page.locator('#pit-sections [data-section="north"] button').click()
    expect(field(page, "soil.0.thickness")).to_be_disabled()
    expect(field(page, "neighbour.0.distance")).to_be_disabled()
    # Ke = 12.51·(1/4)³ = 0.2
    field(page, "wall.toe").fill("4")
    verdict_is(page, "fail")
    page.keyboard.press("ControlOrMeta+Z")
    expect(field(page, "wall.toe")).to_have_value("8")
    verdict_is(page, "pass")
    expect(page.locator(".edited")).to_have_count(0)
    page.keyboard.press("ControlOrMeta+Y")
    page.reload()
    pit_verdict_is(page, "fail")
    expect(on_plan(page, "north")).to_contain_text("✕")
    wanted = tomllib.loads(PROJECT)
    wanted["section"][0]["wall"] = {"toe": 4}
    assert save(page, file) == wanted and "# by the gate" in file.read_text()


def test_an_answer_that_comes_late_is_never_shown(page):
    held = []
    page.route("**/page/pit/verdicts*", lambda route: held.append((route, route.fetch())), times=1)
    with page.expect_request("**/page/pit/verdicts*"):
        field(page, "plan.floor_level").fill("7.1")
    page.evaluate(WATCH)
    field(page, "borehole.0.log").fill("1: 5")
    pit_verdict_is(page, "stale")
    ((route, response),) = held
    assert '"state": "pass"' in response.text()
    route.fulfill(response=response)
    press(page, "Notes")
    press(page, "中文")
    expect(page.locator("#pit-verdict")).to_contain_text("未验算")
    assert page.evaluate("passes") == 0


def test_the_plan_and_a_section_follow_the_linked_files(page, file):
    file.with_name("east.toml").write_text(EAST.replace("phi = 30", "phi = 18"))
    expect(on_plan(page, "east")).to_contain_text("✕")
    on_plan(page, "south").locator("rect").click()
    verdict_is(page, "pass")
    file.with_name("strata.csv").write_bytes(LOOSE.encode())
    verdict_is(page, "fail")
    page.locator('#within [name="ZK1"]').click()
    expect(field(page, "soil.0.phi")).to_have_value("18")
    page.locator("#back").click()
    page.evaluate(WATCH)
    pit_verdict_is(page, "fail")
    assert page.evaluate("passes") == 0


def test_a_section_follows_a_linked_table_that_changes_during_an_edit(page, file):
    on_plan(page, "north").locator("rect").click()
    verdict_is(page, "pass")
    held = []
    page.route("**/page/pit/section*", lambda route: held.append(route), times=1)
    with page.expect_request("**/page/pit/section*"):
        file.with_name("strata.csv").write_bytes(FIRM.replace("34", "36").encode())
    field(page, "wall.toe").fill("9")
    expect(field(page, "soil.0.phi")).to_have_value("36")
    expect(field(page, "wall.toe")).to_have_value("9")


def test_a_stratum_that_comes_twice_shows_the_figure_that_is_used(page):
    field(page, "borehole.1.log").fill("1: 7; 2: 9; 1: 40")
    on_plan(page, "north").locator("rect").click()
    field(page, "soil.0.phi").fill("18")
    verdict_is(page, "fail")
    expect(field(page, "soil.2.phi")).to_have_value("18")
    expect(field(page, "soil.2.phi")).to_be_disabled()


def test_a_second_tab_does_not_answer_an_edit_with_one_of_its_own(page, server):
    other = page.context.new_page()
    other.goto(server.address)
    pit_verdict_is(other, "pass")
    page.evaluate(LISTEN)
    on_plan(page, "north").locator("rect").click()
    field(page, "wall.toe").fill("4")
    pit_verdict_is(other, "fail")
    expect(field(page, "wall.toe")).to_have_value("4")

    press(page, "File")
    page.locator("textarea.source").fill(PROJECT + "# typed\n")
    pit_verdict_is(other, "pass")
    pit_verdict_is(page, "pass")
    assert page.evaluate("answers") == 0


def test_the_list_of_sections_and_the_plan_are_edited_in_the_form(page, file):
    field(page, "section.0.stretch").fill("C-D")
    pit_verdict_is(page, "fail")
    expect(page.locator("#plan .uncovered")).to_contain_text("No section")
    expect(page.locator("#pit-findings")).to_contain_text("D-A (30.0 m)")
    page.locator('[data-table="section.0"] .number').click()
    page.get_by_role("menuitem", name="Copy").click()
    page.keyboard.type("D-A")
    pit_verdict_is(page, "pass")

    field(page, "plan.outline").fill("0 0\n40\t0\n0, 30; 44,30")
    expect(page.locator("#form .fault")).to_contain_text("crosses or touches itself")
    pit_verdict_is(page, "stale")
    expect(on_plan(page, "south")).to_contain_text("? south")
    field(page, "plan.outline").fill("0 0\n40\t0\n44,30; 0, 30")
    field(page, "borehole.0.log").fill("1: 2.5; coarse sand 40")

    file.write_text(PROJECT + "# by another hand\n")
    press(page, "Save")
    press(page, "Overwrite")
    expect(page.locator(".edited")).to_have_count(0)
    saved = tomllib.loads(file.read_text())
    assert saved["plan"]["outline"] == [[0, 0], [40, 0], [44, 30], [0, 30]]
    assert saved["borehole"][0]["log"] == [["1", 2.5], ["coarse sand", 40]]
    assert [each["stretch"] for each in saved["section"]] == ["C-D", "D-A", "A-B", "B-C"]
