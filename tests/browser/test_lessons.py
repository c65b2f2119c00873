"""Lessons as a student takes them, and those that teachers copied from earlier releases."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from scenarios.webapp.lessons.lesson import read_lessons
from tests.browser.accessibility import violations_on
from tests.browser.acts import (
    PROJECTOR,
    drag,
    enter,
    person,
    press,
    scrolls,
    settle,
    words_and_controls,
)
from tests.serving import Served

LESSONS = read_lessons()
RELEASED = Path(__file__).parents[1] / "released"


def go_on_to(page, part):
    for _ in range(40):
        if page.locator(part).is_visible():
            return settle(page)
        page.keyboard.press("PageDown")
    raise AssertionError(f"The clicker never reached {part}.")


def bet_on(page, choice):
    go_on_to(page, "#bet")
    page.get_by_role("button", name=choice).press("Enter")
    press(page, "See what happens")
    go_on_to(page, "#bet-result")


def challenge_of(page, server, lesson):
    page.goto(f"{server}/lessons/{lesson}#challenge")
    expect(page.locator("#challenge")).to_contain_text("Not solved yet")
    return page.locator("#challenge")


@pytest.mark.touch
@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_opens_on_a_picture_and_every_screen_fits_a_phone(
    page, server, name, serious_violations
):
    page.goto(f"{server}/lessons/{name}")
    words, controls = words_and_controls(page)
    assert 20 < words <= 70
    assert 2 < controls <= 8
    assert serious_violations() == []
    expect(page.locator("svg:visible").first).to_be_in_viewport(ratio=1)
    settle(page)
    while not page.locator("#things-to-try").is_visible():
        if not page.locator("#play").is_visible():
            expect(page.locator("svg:visible").first).to_be_in_viewport(ratio=0.95)
            assert not scrolls(page)
        expect(page.locator(".next:visible")).to_be_in_viewport(ratio=1)
        page.locator(".next:visible").tap()


def test_a_lesson_from_bet_to_solved_challenge(page, server, serious_violations):
    page.set_viewport_size(PROJECTOR)
    page.goto(f"{server}/lessons")
    assert serious_violations() == []
    page.get_by_role("link", name="What if everyone monitors each other?").click()
    expect(page.get_by_role("button", name="Why?")).to_be_hidden()  # which would give the bet away
    go_on_to(page, "#bet")
    expect(page.locator("#bet button svg")).to_have_count(3)
    assert serious_violations() == []
    bet_on(page, "Nobody goes back to work.")
    expect(page.locator("#bet-result")).to_have_text("You bet right: Nobody goes back to work.")
    expect(page.get_by_role("img", name="Effort over time after a slump")).to_be_visible()
    go_on_to(page, "#the-challenge")
    expect(page.locator("#challenge")).to_contain_text("Not solved yet")
    for link in ("Bo → Ada", "Cy → Bo", "Dee → Cy"):
        press(page, f"Delete link {link}")
        settle(page)
    expect(page.locator("#challenge")).to_contain_text("Solved!")
    assert serious_violations() == []
    press(page, "Next")
    settle(page)
    press(page, "Next lesson")
    expect(page.locator("h1")).to_have_text("Where should the team work?")


def test_enter_on_next_goes_through_the_rounds_and_back_retraces_them(page, server):
    page.goto(f"{server}/lessons/2-chain")
    page.get_by_role("button", name="Next").focus()
    for key, rounds in (
        ("Enter", [None, None, None, None, 2, 3, 4, None]),
        ("PageUp", [4, 3, 2, None, None, None]),
    ):
        for round in rounds:
            page.keyboard.press(key)
            expect(page.locator(".headline b:visible")).to_have_text(
                [f"Round {round}."] if round else []
            )
    expect(page.locator("#bet")).to_be_visible()
    page.reload()
    expect(page.locator("#bet")).to_be_visible()


@pytest.mark.touch
def test_lesson_one_has_its_one_field_beside_the_picture_and_remembers(
    page, server, serious_violations
):
    page.goto(f"{server}/lessons/1-agreement")
    bet_on(page, "Either")
    go_on_to(page, "#the-challenge")
    fields = page.locator("#editor :is(input, select):visible")
    expect(fields).to_have_count(1)
    for part in (fields, page.locator("#current svg"), page.locator("#challenge")):
        expect(part).to_be_in_viewport(ratio=1)
    assert serious_violations() == []
    enter(page, "Ada: for agreeing", "26")
    expect(page.locator("#challenge")).to_contain_text("Solved!")
    page.get_by_role("link", name="Lessons").tap()
    expect(page.locator(".progress")).to_have_text(["✓ Solved", *[""] * 7])
    page.get_by_role("link", name="Why pay for agreement?").tap()
    go_on_to(page, "#bet")
    page.get_by_role("button", name="Shirk, and make").press("Enter")
    go_on_to(page, "#bet-result")
    expect(page.locator("#bet-result")).to_contain_text("Not quite.")
    go_on_to(page, "#the-challenge")
    expect(fields).to_have_value("26")
    page.goto(f"{server}/lessons")
    page.get_by_role("button", name="Forget my progress").tap()
    page.get_by_role("link", name="Why pay for agreement?").tap()
    go_on_to(page, "#bet")
    expect(page.locator("#bet [aria-pressed=true]")).to_have_count(0)


def test_exploring_with_all_controls_does_not_solve_the_challenge(page, server, serious_violations):
    verdict = challenge_of(page, server, "2-chain")
    expect(page.locator("#kind")).to_be_hidden()
    press(page, "Next")
    for kind in ("chain", "graph"):
        page.locator("#kind").select_option(kind)
        settle(page)
    expect(page.locator("#scoreboard strong")).to_have_text("Robust")
    assert serious_violations() == []
    page.get_by_role("slider", name="Screen").press("ArrowLeft")
    settle(page)
    page.keyboard.press("Control+z")
    expect(verdict).to_contain_text("Not solved yet")
    press(page, "Delete link Dee → Cy")
    settle(page)
    drag(page, person(page, 2), person(page, 3))
    expect(verdict).to_contain_text("Solved!")


@pytest.mark.touch
def test_in_lesson_five_each_step_inwards_scores_better(page, server, serious_violations):
    verdict = challenge_of(page, server, "5-crowding")
    address, totals = page.url, []
    for gap in ("0.25", "0.2", "0.15", "0.08"):
        page.get_by_label("Gap between neighbours").fill(gap)
        settle(page)
        totals.append(float(re.findall(r"[\d.]+", page.locator("#scoreboard").inner_text())[-1]))
    assert totals == sorted(set(totals), reverse=True)
    expect(verdict).to_contain_text("Solved!")
    expect(verdict).to_be_in_viewport()
    assert serious_violations() == []
    for _ in range(4):
        press(page, "Undo")
    expect(page).to_have_url(address)


def test_the_lesson_on_departments_is_solved_by_dragging(page, server):
    verdict = challenge_of(page, server, "7-departments")
    expect(page.locator("#best")).to_be_hidden()
    for worker, manager in ((2, 1), (4, 3), (5, 3), (7, 6)):
        drag(page, person(page, worker), person(page, manager))
    expect(verdict).to_contain_text("Solved!")


def test_the_lesson_on_experts_is_solved_by_putting_one_on_top(page, server):
    verdict = challenge_of(page, server, "8-experts")
    enter(page, "Layer of worker 3", "0")
    expect(verdict).to_contain_text("Solved!")


def test_exported_lessons_need_no_server(page, cli, tmp_path, serious_violations):
    cli("lessons", "--out", "pages")
    page.goto((tmp_path / "pages/index.html").as_uri())
    page.get_by_role("link", name="Star, chain or sandwich?").click()
    go_on_to(page, ".headline:has-text('so Dee is sure to work')")
    assert serious_violations() == []
    go_on_to(page, "#bet-result")
    expect(page.locator("#bet-result")).to_have_text("The answer: The chain.")
    go_on_to(page, "#things-to-try")
    press(page, "Next lesson")
    expect(page.locator("h1")).to_have_text("What if everyone monitors each other?")


@pytest.mark.parametrize(("release", "bonus"), [("format-1", "0.272"), ("departments-1", "26")])
def test_a_copied_lesson_opens_on_a_picture_and_can_be_solved(new_page, tmp_path, release, bonus):
    with Served(tmp_path, "--lessons", RELEASED / release / "lessons") as served:
        page = new_page(served.url, phone=True)
        for name in reversed(read_lessons(RELEASED / release / "lessons")):
            page.goto(f"{served.url}/lessons/{name}")
            expect(page.locator("svg:visible")).to_be_in_viewport()
            go_on_to(page, "#the-challenge")
            expect(page.locator("#challenge")).to_contain_text("Not solved yet")
        enter(page, "Ada: for agreeing", bonus)
        expect(page.locator("#challenge")).to_contain_text("Solved!")
        assert violations_on(page) == []
