"""The tests in this folder drive the page in real Chromium."""

import os

import pytest
from browsing import NO_BROWSER, PATIENCE, Server, find_chromium
from playwright.sync_api import expect, sync_playwright

from jikeng.files.templates import template

expect.set_options(timeout=PATIENCE)


# Playwright keeps an event loop running in this thread, which must not outlast a module.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        if (path := find_chromium(playwright)) is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def blank(browser):
    """A tab that fails its test on any error of script, or any request to another server."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.set_default_timeout(PATIENCE)
        page, troubles = context.new_page(), []
        page.on("pageerror", troubles.append)
        page.on("console", lambda said: "Content Security" in said.text and troubles.append(said.text))
        local = ("http://127.0.0.1:", "blob:", "data:")
        page.on("request", lambda request: request.url.startswith(local) or troubles.append(request.url))
        yield page
    assert not troubles


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "剖面 1.toml"
    path.write_bytes(template("anchored-piles", "en").encode())
    return path


@pytest.fixture
def server(file):
    running = Server(file)
    yield running
    running.stop()


@pytest.fixture
def page(blank, server):
    """The example, opened from its file and checked."""
    blank.goto(server.address)
    expect(blank.locator("#verdict")).to_have_class("pass")
    return blank
