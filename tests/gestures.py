"""What a user does on the page."""

import tomllib

from playwright.sync_api import expect


def field(page, name):
    return page.locator(f'#form [name="{name}"]')


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def paste(target, text):
    page = target.page
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    target.click()
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def drop(target, name, content):
    carried = target.page.evaluate_handle(
        """([name, bytes]) => {
            const carried = new DataTransfer();
            carried.items.add(new File([new Uint8Array(bytes)], name));
            return carried;
        }""",
        [name, list(content)],
    )
    target.dispatch_event("drop", {"dataTransfer": carried})


def verdict_is(page, state):
    expect(page.locator("#verdict")).to_have_class(state)


def pit_verdict_is(page, state):
    expect(page.locator("#pit-verdict")).to_have_class(state)


def redrawn(page):
    """The verdict on an input that was checked before comes back at once, ahead of its drawing."""
    expect(page.locator("#drawing")).to_have_attribute("aria-busy", "false")


def save(page, file):
    """Gives the data of the saved file."""
    press(page, "Save")
    expect(page.locator(".edited")).to_have_count(0)
    return tomllib.loads(file.read_text(encoding="utf-8"))


def peaks(page, diagram):
    return page.locator(f'[data-diagram="{diagram}"] text.peak')


def downloaded(page, ending):
    press(page, "Download")
    with page.expect_download() as download:
        page.locator(f'dialog [name="{ending}"]').click()
    return download.value.path()
