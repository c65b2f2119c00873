import os
import shutil
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        names = (
            os.environ.get("PEERMON_CHROMIUM", "chromium"),
            "chromium-browser",
            "google-chrome",
        )
        path = next(filter(None, map(shutil.which, names)), playwright.chromium.executable_path)
        if not Path(path).exists():
            pytest.skip("No Chromium: install it, or set PEERMON_CHROMIUM to its path.")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, server, request):
    """A page that fails its test on any console error, dialog or outside request."""
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    desk = {"viewport": {"width": 1280, "height": 900}}
    context = browser.new_context(**phone if request.node.get_closest_marker("touch") else desk)
    page, trouble = context.new_page(), []
    own = (f"{server}/", "file:", "data:", "blob:")
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on("dialog", trouble.append)
    page.on("request", lambda asked: asked.url.startswith(own) or trouble.append(asked.url))
    yield page
    context.close()
    assert trouble == []


@pytest.fixture
def serious_violations(page):
    def run():
        found = Axe().run(page).response["violations"]
        serious = (each for each in found if each["impact"] in ("serious", "critical"))
        return [(each["id"], each["nodes"][0]["html"][:200]) for each in serious]

    return run
