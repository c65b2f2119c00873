"""A student's answer is checked, kept and within reach, however she gives it."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from scenarios.webapp.server.links import link_of
from tests.browser.accessibility import violations_on
from tests.browser.acts import (
    enter,
    held_requests,
    lose_next_request,
    middle,
    next_held,
    press,
    settle,
)
from tests.browser.test_lessons import LESSONS, challenge_of, go_on_to
from tests.serving import Script

RELEASED = Path(__file__).parents[1] / "released"


def bonus(page):
    return page.get_by_label("Ada: for agreeing")


def back_to_the_challenge(page):
    page.get_by_role("slider", name="Screen").press("ArrowLeft")
    expect(page.locator("#challenge")).to_be_visible()


@pytest.mark.touch
def test_check_sends_an_answer_also_once_more_after_it_was_lost(new_page, server):
    page = new_page(server, phone=True, outages=True)
    verdict = challenge_of(page, server, "1-agreement")
    bonus(page).fill("26")
    lose_next_request(page)
    page.get_by_role("button", name="Check").tap()
    expect(page.get_by_role("alert")).to_contain_text("did not answer")
    expect(bonus(page)).to_have_value("26")
    page.get_by_role("button", name="Check").tap()
    expect(verdict).to_contain_text("Solved!")
    expect(page.locator("#unanswered")).to_be_hidden()


def test_next_waits_for_a_slow_check_and_a_reload_keeps_the_latest_answer(page, server):
    verdict = challenge_of(page, server, "1-agreement")
    enter(page, "Ada: for agreeing", "40")
    page.reload()
    expect(bonus(page)).to_have_value("40")
    held = held_requests(page)
    bonus(page).fill("26")
    press(page, "Next")
    page.keyboard.press("PageDown")  # since nothing seems to happen
    request = next_held(page, held)
    expect(verdict).to_be_visible()
    request.continue_()
    expect(page.locator("#things-to-try")).to_be_visible()
    next_held(page, held).continue_()
    page.unroute("**/api/design")
    page.reload()
    back_to_the_challenge(page)
    expect(bonus(page)).to_have_value("26")
    expect(verdict).to_contain_text("Solved!")


def test_next_stays_at_an_answer_that_is_no_number(page, server):
    verdict = challenge_of(page, server, "1-agreement")
    bonus(page).fill("2o")
    press(page, "Next")
    expect(page.locator(".error")).to_contain_text("2o")
    expect(verdict).to_be_visible()


def test_next_first_shows_the_verdict_on_a_wrong_answer(page, server):
    verdict = challenge_of(page, server, "1-agreement")
    bonus(page).fill("50")
    press(page, "Next")
    expect(verdict).to_contain_text("Expected pay is 45")
    expect(verdict).to_be_visible()
    press(page, "Next")
    expect(page.locator("#things-to-try")).to_be_visible()


def test_a_double_click_on_next_does_not_skip_the_bet(page, server):
    page.goto(f"{server}/lessons/2-chain")
    go_on_to(page, "#bet")
    page.keyboard.press("PageUp")
    page.mouse.dblclick(*middle(page.locator(".next:visible")))
    expect(page.locator("#bet")).to_be_visible()


def test_the_last_lessons_answer_is_typed_in_order_with_a_reload_on_the_way(page, server):
    verdict = challenge_of(page, server, "8-experts")
    for worker, layer in enumerate("2314", start=1):
        enter(page, f"Layer of worker {worker}", layer)
        if worker == 2:
            page.reload()
    expect(verdict).to_contain_text("Solved!")
    assert [each.input_value() for each in page.locator("[name=layer]").all()] == list("2314")


def test_what_is_tried_with_all_the_controls_outlasts_a_reload(page, server):
    challenge_of(page, server, "2-chain")
    press(page, "Next")
    enter(page, "Name of worker 1", "Zed")
    page.reload()
    expect(page.get_by_label("Name of worker 1")).to_have_value("Zed")
    back_to_the_challenge(page)
    expect(page.get_by_label("Name of worker 1")).to_have_value("Ada")


def test_the_teachers_solution_neither_counts_nor_takes_the_place_of_an_answer(page, server):
    challenge_of(page, server, "1-agreement")
    enter(page, "Ada: for agreeing", "40")
    page.goto(f"{server}/lessons")
    challenge_of(page, server, "1-agreement")
    expect(page).to_have_url(f"{server}/lessons/1-agreement#challenge")  # with no answer to pass on
    solution = link_of(LESSONS["1-agreement"].scenarios["answer"])
    page.goto(f"{server}/lessons/1-agreement#s={solution}")
    expect(bonus(page)).to_have_value("26")
    press(page, "Undo")
    expect(bonus(page)).to_have_value("40")
    page.goto(f"{server}/lessons")
    expect(page.locator(".progress").first).to_have_text("")


def test_a_challenge_whose_first_request_is_lost_can_be_tried_again(new_page, server):
    room, phone = Script(server), new_page(server, phone=True, outages=True)
    phone.goto(f"{server}/join/{room.code}")
    phone.get_by_label("Your name").fill("Ann")
    phone.get_by_role("button", name="Join").tap()
    expect(phone.locator("#lobby")).to_be_visible()
    lose_next_request(phone)
    room.order("challenge", lesson="1-agreement")
    lesson = phone.frame_locator("#lesson")
    lesson.get_by_role("button", name="Try again").tap()
    bonus(lesson).fill("26")
    lesson.get_by_role("button", name="Check").tap()
    expect(phone.locator("#solved")).to_contain_text("you solved it")


@pytest.mark.touch
def test_a_double_tap_deletes_one_link(page, server):
    challenge_of(page, server, "4-mutual")
    # The second tap comes just as the answer to the first has put another link under the finger.
    page.evaluate("""() => new MutationObserver((_, watcher) => {
      watcher.disconnect();
      const again = new MouseEvent("click", { bubbles: true, detail: 1 });
      Object.defineProperty(again, "timeStamp", { value: self.tappedAt + 250 });
      document.querySelectorAll("#links button")[2].dispatchEvent(again);
    }).observe(document.getElementById("links"), { childList: true })""")
    page.evaluate("addEventListener('click', (tap) => self.tappedAt ??= tap.timeStamp, true)")
    page.touchscreen.tap(*middle(page.get_by_role("button", name="Delete link Bo → Ada")))
    expect(page.get_by_role("button", name="Delete link Bo → Ada")).to_have_count(0)
    settle(page)
    expect(page.locator("#links li")).to_have_count(6)


@pytest.mark.touch
@pytest.mark.parametrize(("width", "height"), [(375, 553), (667, 331)])
def test_on_a_small_phone_every_challenge_has_its_controls_and_picture_in_sight(
    page, server, width, height
):
    page.set_viewport_size({"width": width, "height": height})
    for name in LESSONS:
        verdict = challenge_of(page, server, name)
        controls = page.locator("#editor :is(button, input, select):visible").all()
        assert len(controls) > 2
        for part in (
            *controls,
            verdict,
            page.locator("#current .panel svg"),
            page.locator(".next"),
        ):
            expect(part.locator("visible=true")).to_be_in_viewport(ratio=0.99)
    assert violations_on(page) == []


def test_a_view_that_was_chosen_on_one_screen_does_not_stick(page, server):
    page.goto(f"{server}/lessons/7-departments")
    go_on_to(page, ".views button:visible >> nth=1")
    press(page, "Departments")
    expect(page.locator("#exhibit .panel.departments")).to_be_visible()
    go_on_to(page, "#bet-result")
    expect(page.locator("#exhibit .panel.org")).to_be_visible()


def test_a_bet_that_is_picked_outlasts_a_reload(page, server):
    page.goto(f"{server}/lessons/2-chain")
    go_on_to(page, "#bet")
    page.get_by_role("button", name="Only Dee").click()
    page.reload()
    expect(page.locator("#bet [aria-pressed=true]")).to_contain_text("Only Dee")


def test_the_list_shows_progress_when_it_comes_back_out_of_the_cache(cached_page, server):
    page = cached_page
    page.goto(f"{server}/lessons")
    page.evaluate("self.cached = true")
    page.get_by_role("link", name="Why pay for agreement?").click()
    page.wait_for_url("**/1-agreement")
    go_on_to(page, "#the-challenge")
    enter(page, "Ada: for agreeing", "26")
    page.evaluate("history.back()")
    page.wait_for_function("() => self.cached")
    expect(page.locator(".progress").first).to_have_text("✓ Solved")


@pytest.mark.parametrize("sample", sorted(RELEASED.glob("browsers-*")), ids=lambda p: p.name)
def test_a_students_stored_progress_opens(page, server, sample):
    stored = json.loads((sample / "local-storage.json").read_text("utf-8"))
    page.goto(f"{server}/lessons")
    page.evaluate("(stored) => Object.assign(localStorage, stored)", stored)
    page.reload()
    expect(page.locator(".progress")).to_have_text(["✓ Solved", "Begun", *[""] * 6])
    page.goto(f"{server}/lessons/1-agreement#challenge")
    expect(bonus(page)).to_have_value("26")
    challenge_of(page, server, "2-chain")
    expect(page.locator("#links li")).to_have_text(
        ["Principal → Ada ×", "Ada → Bo ×", "Cy → Dee ×"]
    )
