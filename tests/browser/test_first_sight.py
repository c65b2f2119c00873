"""What a first-time student meets, by mouse, touch and keyboard."""

import re

import pytest
from playwright.sync_api import expect

import abm
import scenarios
from tests.browser.acts import (
    PHONE,
    PROJECTOR,
    enter,
    exported,
    more,
    open_editor,
    person,
    press,
    scrolls,
    settle,
    swipe,
    task,
    words_and_controls,
)

SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll(".panel text")]
  .filter((text) => text.getClientRects().length && /[a-z]/.test(text.textContent))
  .map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"""


@pytest.fixture
def opening(page, server):
    page.set_viewport_size(PROJECTOR)
    page.goto(server)
    settle(page)
    return page


@pytest.mark.parametrize("served", [True, False], ids=["sandbox", "stepper"])
def test_the_first_screen_is_spare_and_every_round_fits_a_projector(
    opening, tmp_path, served, serious_violations
):
    if not served:
        exported(opening, tmp_path, scenarios.run("river"), "Four testers on a river")
    words, controls = words_and_controls(opening)
    assert 50 < words <= 90
    assert 5 < controls <= 12
    assert serious_violations() == []
    boxes = []
    for heading in ("Start.", *(f"Round {k}." for k in range(1, 5))):
        expect(opening.locator(".headline:visible")).to_contain_text(heading)
        assert ("Robust" in opening.locator("body").inner_text()) == (heading == "Round 4.")
        assert not scrolls(opening)
        expect(opening.locator(".next:visible")).to_be_in_viewport(ratio=1)
        boxes.append(opening.locator(".panel svg").bounding_box())
        opening.keyboard.press("PageDown")
    assert boxes == [boxes[0]] * 5
    assert boxes[0]["height"] > 720 / 2


def test_the_front_page_opens_at_the_start_and_a_link_at_the_end(opening):
    for _ in range(2):
        expect(opening.locator("#current .headline")).to_contain_text("Start.")
        expect(opening.locator("#current .aside")).to_contain_text("clean or polluted")
        opening.reload()
    open_editor(opening)
    enter(opening, "Name of worker 1", "Xavier")
    link = opening.url
    opening.goto("about:blank")
    opening.goto(link)
    expect(opening.locator("#current .headline")).to_contain_text("Round 4.")


def test_a_world_comes_on_request_and_can_be_drawn_again(opening):
    scene = opening.locator("#current .scene")
    opening.keyboard.press("PageDown")
    expect(scene).to_be_hidden()
    press(opening, "Show one day")
    seen = set()
    for _ in range(8):
        with opening.expect_response("**/api/world"):
            press(opening, "Draw another")
        expect(opening.locator("#current .caption")).to_contain_text("The principal paid")
        seen.add(scene.inner_html())
        ada = scene.locator(".person").nth(1)  # who is sure to work by now
        expect(ada).to_contain_text(re.compile("worked(clean|polluted)"))
    assert len(seen) > 2


@pytest.mark.parametrize("example", ["river", "firm"])
def test_an_exported_page_carries_a_few_worlds(page, tmp_path, example, serious_violations):
    exported(page, tmp_path, scenarios.run(example))
    press(page, "Show one day")
    seen = []
    for count in (1, 2, 3, 4, 5, 6, 1):
        expect(page.locator(".drawer")).to_contain_text(f"{count} of 6")
        seen.append(page.locator(".scene").inner_html())
        page.get_by_role("button", name="Draw another").press("Enter")
    assert (len(set(seen)), seen[6]) == (6, seen[0])
    expect(page.locator(".scene .person")).to_have_count({"river": 5, "firm": 25}[example])
    assert serious_violations() == []


def test_cases_are_struck_out_and_then_the_strategy(opening, serious_violations):
    opening.get_by_role("button", name="Why?").press("Enter")
    opening.get_by_role("group", name="Workers").get_by_role("button", name="Bo").press("Enter")
    table = opening.locator("#current .payoffs")
    expect(table.locator("td:not(:last-child)")).to_have_text(["26", "20", "10", "40", "10", "0"])
    for cases, strategies in ((0, []), (2, []), (2, ["Shirk, struck out"])):
        expect(table.locator("tbody th.struck")).to_have_count(cases)
        expect(table.locator("thead .struck")).to_have_text(strategies)
        expect(table).to_be_in_viewport(ratio=1)
        opening.keyboard.press("PageDown")
    assert serious_violations() == []
    opening.keyboard.press("Escape")
    expect(table).to_be_hidden()
    expect(opening.get_by_role("button", name="Why?")).to_be_focused()


def test_a_clicker_steps_wherever_the_focus_is_and_ctrl_z_undoes(opening):
    open_editor(opening)
    opening.keyboard.press("Home")
    headline, place = (
        opening.locator("#current .headline"),
        opening.get_by_label("Location of worker 1"),
    )
    for round, control in enumerate(("#kind", "#current [role=slider] >> nth=1", "#pin"), start=1):
        opening.locator(control).focus()
        opening.keyboard.press("PageDown")
        expect(headline).to_contain_text(f"Round {round}.")
    opening.keyboard.press("PageUp")
    expect(headline).to_contain_text("Round 2.")
    expect(opening.locator("#undo")).to_be_disabled()
    enter(opening, "Location of worker 1", "0.3")
    opening.keyboard.press("Control+z")
    expect(place).to_have_value("0.25")


@pytest.mark.parametrize("screen", [PROJECTOR, PHONE], ids=["projector", "phone"])
@pytest.mark.parametrize("size", [12, 30])
def test_the_action_of_a_large_team_stays_in_view_and_legible(page, tmp_path, screen, size):
    names = [f"Name {number}" for number in range(1, size + 1)]
    team = abm.Team(abm.first_best(size), shock_rate=1, effort_cost=1, names=names)
    page.set_viewport_size(screen)
    exported(page, tmp_path, abm.eliminate(abm.chain(team)))
    for key, rounds in (("PageDown", range(1, size + 1)), ("PageUp", range(size - 1, 0, -1))):
        for round in rounds:
            page.keyboard.press(key)
            box = page.locator(f"[data-player='{round}']").bounding_box()
            headline = page.locator(".headline").bounding_box()
            assert 0 <= headline["y"] < headline["y"] + headline["height"] < box["y"]
            assert box["y"] + box["height"] < page.locator(".bar").bounding_box()["y"]
            assert 0 < box["x"] < screen["width"] - box["width"]
    assert page.evaluate(SMALLEST_TEXT) >= 10.9
    assert page.evaluate("document.documentElement.scrollWidth") == screen["width"]


def test_figures_and_pictures_follow_a_drag(opening):
    open_editor(opening)
    start, (x, y) = task(opening, 1), task(opening, 0)
    opening.mouse.move(*start)
    opening.mouse.down()
    opening.mouse.move(x, y, steps=5)
    moved = scenarios.load(scenarios.load("river").data() | {"locations": [0, 0.5, 0.75, 1]})
    expect(opening.locator("#scoreboard")).to_contain_text(f"{moved.game().expected_payment:.4g}")
    expect(opening.locator("#current .panel text", has_text="82% alike")).to_be_visible()
    expect(opening.locator("#undo")).to_be_disabled()
    opening.mouse.up()
    expect(opening.get_by_label("Location of worker 1")).to_have_value("0")


def test_a_slow_edit_waits_where_it_was_dropped_and_a_failed_one_says_why(opening):
    open_editor(opening)
    held = []
    opening.route("**/api/design", lambda route: held.append(route))  # noqa: PLW0108
    opening.get_by_label("Location of worker 1").evaluate(
        "field => field.closest('form').style.marginTop = '100vh'"
    )
    home, (x, y) = task(opening, 1), task(opening, 2)
    opening.mouse.move(*home)
    opening.mouse.down()
    opening.mouse.move(x - 50, y)
    opening.mouse.up()
    expect(opening.locator("#waiting")).to_be_visible()
    assert task(opening, 1)[0] == pytest.approx(x - 50, abs=5)
    for route in held:
        route.fulfill(json={"error": "It would not do."})
    expect(opening.locator("#toast")).to_have_text("It would not do.")
    expect(opening.locator("#toast")).to_be_in_viewport()
    expect(opening.locator("#waiting")).to_be_hidden()
    assert task(opening, 1) == pytest.approx(home, abs=1)


@pytest.mark.touch
def test_a_tap_asks_why_and_a_swipe_changes_nothing_until_the_editor_is_open(
    page, server, serious_violations
):
    page.goto(server)
    page.get_by_role("button", name="Next").tap()
    x, y = person(page, 3)
    swipe(page, (x, y), (x, y - 120))
    expect(page.locator("#undo")).to_be_disabled()
    page.touchscreen.tap(*person(page, 3))
    expect(page.locator("#current .drawer")).to_contain_text("Cy is paid 40")
    for part in (".payoffs", ".panel svg", ".next"):
        expect(page.locator(f"#current {part}")).to_be_in_viewport()
    assert serious_violations() == []


def test_printing_keeps_the_picture_and_the_key_and_drops_the_buttons(opening):
    more(opening, "Key")
    opening.emulate_media(media="print")
    expect(opening.locator("button:visible, input:visible, select:visible")).to_have_count(0)
    expect(opening.locator("#current .panel svg")).to_be_visible()
    shape = opening.locator("#current .key .works")
    expect(shape).to_be_visible()
    expect(shape).to_have_css("print-color-adjust", "exact")
