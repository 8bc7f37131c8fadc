"""A real browser for the page to explore, which fails on any console error or request."""

import shutil
from contextlib import contextmanager

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        yield browser
        browser.close()


@contextmanager
def opened(browser, path, width=1440, height=900):
    page, faults, address = (
        browser.new_page(viewport={"width": width, "height": height}),
        [],
        path.resolve().as_uri(),
    )
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda request: request.url != address and faults.append(request.url))
    try:
        page.goto(address)
        page.wait_for_selector("#loading", state="detached")
        yield page
    finally:
        page.close()
        assert faults == []
