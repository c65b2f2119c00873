import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.accessibility import violations_on

expect.set_options(timeout=60_000)


def chromium_path(chromium):
    names = (os.environ.get("PEERMON_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), chromium.executable_path)
    if not Path(path).exists():
        pytest.skip("No Chromium: install it, or set PEERMON_CHROMIUM to its path.")
    return path


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(playwright.chromium))


@pytest.fixture
def cached_page(browser):
    """A page in a browser that keeps pages for Back, which Playwright's own does not."""
    caching = browser.browser_type.launch(
        executable_path=chromium_path(browser.browser_type),
        ignore_default_args=["--disable-back-forward-cache"],
    )
    page, trouble = caching.new_page(has_touch=True), []
    page.set_default_timeout(90_000)
    page.on("pageerror", trouble.append)
    yield page
    caching.close()
    assert trouble == []


@pytest.fixture
def new_page(browser):
    """Opens pages that fail their test on any console error, dialog or outside request."""
    contexts, trouble = [], []

    def opened(server, *, phone=False, outages=False):
        touch = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
        desk = {"viewport": {"width": 1280, "height": 900}}
        contexts.append(browser.new_context(**touch if phone else desk))
        page, own = contexts[-1].new_page(), (f"{server}/", "file:", "data:", "blob:")

        page.set_default_timeout(90_000)  # a server that has just started is still loading

        def logged(message):
            of_the_network = "net::ERR_" in message.text or "WebSocket connection" in message.text
            if message.type == "error" and not (outages and of_the_network):
                trouble.append(message.text)

        page.on("console", logged)
        page.on("pageerror", trouble.append)
        page.on("dialog", trouble.append)
        page.on("request", lambda asked: asked.url.startswith(own) or trouble.append(asked.url))
        return page

    yield opened
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture
def page(new_page, server, request):
    return new_page(server, phone=bool(request.node.get_closest_marker("touch")))


@pytest.fixture
def serious_violations(page):
    return lambda: violations_on(page)
