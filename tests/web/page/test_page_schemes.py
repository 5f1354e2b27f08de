"""Comparing schemes, and adopting one, in the project's view."""

import tomllib

from browsing import Server
from playwright.sync_api import expect

PROJECT = """format = 1
[defaults]
grade = 3
pit = { depth = 4.0 }
soil = [{ name = "medium sand", thickness = 30.0, gamma = 19.0, c = 0.0, phi = 35.0 }]
wall = { type = "bored_piles", diameter = 1.0, spacing = 1.3, toe = 12.0, concrete = "C30" }

[[section]]
name = "1-1"

[[section]]
name = "2-2 <b>"
compare = true
"""


def test_compare_adopt_and_save(blank, tmp_path):
    path = tmp_path / "pit.toml"
    path.write_text(PROJECT, encoding="utf-8")
    server = Server(path)
    try:
        page = blank
        page.goto(server.address)
        expect(page.locator("#pit-verdict")).to_have_class("pass")
        page.click("[data-pit-pane=schemes]")
        pane = page.locator("#pit-schemes")
        pane.locator("select").select_option("2-2 <b>")
        page.click("#compare")
        # An infinite slope in sand of 35° needs 1:2 for a factor of 1.2, and so 8 m of land.
        expect(pane.locator("tbody tr").first).to_contain_text("Open slopefeasible08.0")
        expect(pane.locator("[data-adopt]")).to_have_text(["Open slope", "Cantilever piles"])

        page.get_by_text("中文").click()
        expect(pane).to_contain_text("放坡：可行。")
        page.get_by_text("English").click()

        page.click("[data-adopt=open_slope]")
        expect(pane).to_contain_text("Adopted: Open slope")
        expect(page.locator("#pit-verdict")).to_have_class("pass")
        with page.expect_response(
            lambda response: response.request.method == "POST" and "/files/" in response.url
        ):
            page.keyboard.press("Control+s")
        first, second = tomllib.loads(path.read_text(encoding="utf-8"))["section"]
        assert first == {"name": "1-1"}
        assert second["slope"] == [{"height": 4.0, "width": 8.0}]

        # Compared again, and then undone: the answer is about a project that is no longer there.
        page.click("#compare")
        expect(pane).to_contain_text("As it stands: feasible. Open slope.")
        page.keyboard.press("Control+z")
        expect(pane).to_contain_text("has changed since")
        expect(pane.locator("table")).to_have_count(0)

        body = {"text": PROJECT}
        book = page.request.post(f"{server.address.rstrip('/')}/page/pit/report/html?lang=en", data=body)
        assert "Comparison of schemes" in book.text()
    finally:
        server.stop()
