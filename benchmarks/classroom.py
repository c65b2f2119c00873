"""A real server on loopback: a first visit and one editor in Chromium, then a class of 30."""

import asyncio
import random
import shutil
import statistics
import time
from collections.abc import Iterator
from typing import Any

import httpx
from playwright.sync_api import Page, sync_playwright

from benchmarks.measuring import Line, served

_STUDENTS, _PACE, _EDITS = 30, 10.0, 6
_STARTING = 5  # seconds, for the last of the server's processes to be up
_TIME_EDIT = """async ([selector, value]) => {
  const start = performance.now(), field = document.querySelector(selector);
  field.value = value;
  field.dispatchEvent(new Event(field.type === "range" ? "input" : "change"));
  const frame = () => new Promise(requestAnimationFrame);
  do await frame(); while (document.getElementById("workbench").ariaBusy === "true");
  await frame();
  return (performance.now() - start) / 1000;
}"""


def lines() -> Iterator[Line]:
    """The figures."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        firsts = [_first_picture(browser.new_page()) for _ in range(5)]
        with served() as server:
            url = server.url
            edits = _one_editor(browser.new_page(), url)
    yield Line(
        "ready to first picture and a working Next: slowest of 5", max(firsts), "s", at_most=1
    )
    yield from edits
    with served() as server:
        url = server.url
        httpx.post(f"{url}api/design", json={"example": "lab"}, timeout=60, trust_env=False)
        results = asyncio.run(_whole_class(url))
    times = [took for took, _ in results]
    yield Line("30 students: p95 of an edit", statistics.quantiles(times, n=20)[-1], "s", at_most=1)
    yield Line("30 students: errors", sum(not ok for _, ok in results), "", at_most=0)


def _first_picture(page: Page) -> float:
    """From the line in which a new server says where it is."""
    with served() as server:
        url = server.url
        start = time.perf_counter()
        page.goto(url)
        page.evaluate(_TIME_EDIT, ["#current [type=range]", 1])
        took = time.perf_counter() - start
        assert "Round 1" in page.locator("#current .panel").inner_text()
    page.close()
    return took


def _one_editor(page: Page, url: str) -> list[Line]:
    page.goto(url)
    page.get_by_role("button", name="Change the design").click()
    page.evaluate(_TIME_EDIT, ["#example", "code-review"])
    time.sleep(_STARTING)
    rng, field = random.Random(0), "[aria-label='Location of worker {}']"
    edits = [
        page.evaluate(_TIME_EDIT, [field.format(k % 6 + 1), f"{rng.random():.2f}"])
        for k in range(20)
    ]
    steps = [page.evaluate(_TIME_EDIT, ["#current [type=range]", k % 3]) for k in range(20)]
    return [
        Line(
            "edit to repaint, team of 6: median of 20", statistics.median(edits), "s", at_most=0.2
        ),
        Line("edit to repaint, team of 6: slowest", max(edits), "s", at_most=0.2),
        Line("step to repaint: slowest of 20", max(steps), "s", at_most=0.1),
    ]


async def _whole_class(url: str) -> list[tuple[float, bool]]:
    async def student(number: int) -> list[tuple[float, bool]]:
        rng, results = random.Random(number), []
        scenario: dict[str, Any] = {  # her own team, so that she gains nothing from the others
            "shock_rate": round(rng.uniform(0.5, 3), 2),
            "effort_cost": 0.1,
            "locations": [round(rng.random(), 2) for _ in range(6)],
            "names": [f"S{number} {letter}" for letter in "ABCDEF"],
        }
        await asyncio.sleep(rng.uniform(0, _PACE))
        async with httpx.AsyncClient(base_url=url, timeout=30, trust_env=False) as client:
            for _ in range(_EDITS):
                edit = {"action": "move", "worker": rng.randint(1, 6), "value": rng.random()}
                start = time.perf_counter()
                response = await client.post(
                    "api/design", json={"scenario": scenario, "edit": edit}
                )
                results.append((took := time.perf_counter() - start, response.is_success))
                scenario = response.json().get("scenario", scenario)
                await asyncio.sleep(max(_PACE - took, 0))
        return results

    return [each for own in await asyncio.gather(*map(student, range(_STUDENTS))) for each in own]
