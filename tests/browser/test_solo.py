"""A game against robots, in /solo and in lesson 1: kept, retried, and proof against double taps."""

import json
import time

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations_on
from tests.browser.acts import middle, press, words_and_controls
from tests.serving import Script

SOLO, LESSON = "solo", "1-agreement"
PERIODS = {SOLO: 12, LESSON: 4}
ASKED = "**/api/solo"
in_both_games = pytest.mark.parametrize("game", [SOLO, LESSON])
by_mouse_and_finger = pytest.mark.parametrize("phone", [False, True], ids=["mouse", "finger"])


def visit(page, server, game):
    page.goto(f"{server}/solo" if game == SOLO else f"{server}/lessons/{game}")
    while game == LESSON and not page.locator("#play").is_visible():
        press(page, "Next")


def store(page, game, kept):
    """Leaves a game in the tab, as earlier play would have."""
    text = json.dumps({game: kept})
    page.evaluate("text => sessionStorage.setItem('peermon-solo', text)", text)


def resumed(page, server, game, played, **kept):
    visit(page, server, game)
    expect_period(page, 1)
    store(page, game, {"seed": 1, "actions": ["work"] * played, **kept})
    page.reload()
    expect(page.locator("#seat")).to_be_visible()


def expect_period(page, period):
    expect(page.locator("#seat-period")).to_be_visible()
    expect(page.locator("#seat-period")).to_contain_text(f"Period {period} of")


def choose(page, action):
    page.locator(f"[data-action={action}]").click()


def lose_next_request(page):
    page.route(ASKED, lambda route: route.abort(), times=1)


class SlowAnswer:
    """Holds the next request until it is let go."""

    def __init__(self, page):
        self.page, self.held = page, []
        page.route(ASKED, self._hold, times=1)

    def _hold(self, route):
        self.held.append(route)

    def wait(self):
        while not self.held:
            self.page.evaluate("new Promise(requestAnimationFrame)")

    def let_go(self):
        self.wait()
        self.held[0].continue_()


def double_tap(page, target, *, phone, between=lambda: None):
    """Two taps on one spot. They are stamped 0.2 s apart, however busy the machine is."""
    expect(target).to_be_enabled()
    box = target.bounding_box()
    # Not in the middle, where the gap between Work and Shirk comes to lie.
    spot = {"x": box["x"] + box["width"] / 4, "y": box["y"] + box["height"] / 2}
    device, start = page.context.new_cdp_session(page), time.time()
    page.evaluate("""() => {
      if (window.taps === undefined) addEventListener("click", () => window.taps++, true);
      window.taps = 0;
    }""")
    for tap in (1, 2):
        stamp = {"timestamp": start + 0.2 * (tap - 1)}
        if phone:
            for kind, points in (("touchStart", [spot]), ("touchEnd", [])):
                touch = {"type": kind, "touchPoints": points}
                device.send("Input.dispatchTouchEvent", touch | stamp)
        else:
            for kind in ("mousePressed", "mouseReleased"):
                click = {"type": kind, "button": "left", "clickCount": tap}
                device.send("Input.dispatchMouseEvent", click | spot | stamp)
        page.wait_for_function("tap => window.taps === tap", arg=tap)
        if tap == 1:
            between()


def test_the_first_screen_is_short_and_has_the_story_on_request(page, server):
    visit(page, server, SOLO)
    expect_period(page, 1)
    assert words_and_controls(page)[0] <= 90
    page.get_by_text("The story").click()
    expect(page.get_by_text("Your team tests a river")).to_be_visible()


@in_both_games
def test_a_game_lasts_through_a_reload_and_back(page, server, game):
    visit(page, server, game)
    for period, action in enumerate(("shirk", "work"), start=1):
        choose(page, action)
        expect_period(page, period + 1)
    shown = page.locator("#seat").inner_text()
    page.reload()
    expect(page.locator("#seat")).to_have_text(shown, use_inner_text=True)
    page.get_by_role("link", name="Class game").click()
    page.go_back()
    expect(page.locator("#seat")).to_have_text(shown, use_inner_text=True)


@in_both_games
def test_a_page_from_the_back_forward_cache_catches_up_with_its_game(cached_page, server, game):
    page = cached_page
    visit(page, server, game)
    choose(page, "work")
    expect_period(page, 2)
    page.evaluate("window.cached = true")
    page.get_by_role("link", name="Class game").click()
    page.wait_for_url("**/class")
    visit(page, server, game)
    choose(page, "shirk")
    expect_period(page, 3)
    page.evaluate("history.go(-2)")
    page.wait_for_function("() => window.cached")
    page.wait_for_function("() => byId('seat').innerText.includes('Period 3 of')")


@in_both_games
def test_a_choice_whose_answer_had_not_come_lasts_through_a_reload(new_page, server, game):
    page = new_page(server, outages=True)
    resumed(page, server, game, 1)
    slow = SlowAnswer(page)
    choose(page, "shirk")
    slow.wait()
    page.reload()
    expect_period(page, 3)
    expect(page.locator("#seat-world .you .did")).to_have_text("shirked")


def test_ready_lasts_through_a_reload(page, server):
    resumed(page, server, SOLO, 6)
    expect(page.locator("#seat-news .label")).to_contain_text(["Before: Mutual", "Now: Chain"])
    press(page, "Ready")
    page.reload()
    expect_period(page, 7)
    expect(page.locator(".choices")).to_be_visible()


def test_the_debrief_stays_open_at_its_round_until_it_is_closed(page, server):
    resumed(page, server, SOLO, 12)
    press(page, "See why")
    for key in ("End", "PageDown", "PageDown"):
        page.keyboard.press(key)
    for come_back in (page.reload, lambda: (page.goto(f"{server}/class"), page.go_back())):
        come_back()
        expect(page.locator("#debrief .says")).to_contain_text("Chain Round 2", use_inner_text=True)
        expect(page.locator("#solo")).to_be_hidden()
    page.keyboard.press("Escape")
    expect(page.locator("#why")).to_be_focused()
    page.reload()
    press(page, "See why")
    press(page, "Close the debrief")
    expect(page.locator("#seat-end")).to_be_visible()
    expect(page.locator("#debrief")).to_be_hidden()


@in_both_games
def test_starting_again_asks_first(page, server, game):
    resumed(page, server, game, 2)
    double_tap(page, page.get_by_role("button", name="Start again"), phone=False)
    expect(page.get_by_role("dialog")).to_be_visible()
    assert violations_on(page) == []
    press(page, "Keep this game")
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect_period(page, 3)
    press(page, "Start again")
    press(page, "Start a new game")
    expect_period(page, 1)
    page.reload()
    expect_period(page, 1)


def test_a_late_answer_to_a_game_that_was_given_up_is_ignored(page, server):
    resumed(page, server, SOLO, 2)
    slow = SlowAnswer(page)
    choose(page, "work")
    slow.wait()
    press(page, "Start again")
    press(page, "Start a new game")
    expect_period(page, 1)
    page.evaluate("""() => {
      const read = Response.prototype.json;
      Response.prototype.json = function () {
        return read.call(this).finally(() => setTimeout(() => (window.answered = true)));
      };
    }""")
    slow.let_go()
    page.wait_for_function("() => window.answered")
    expect_period(page, 1)


@pytest.mark.parametrize(
    ("game", "kept"),
    [
        (SOLO, {"seed": 1, "actions": ["work"] * 13}),
        (SOLO, {"seed": -1, "actions": []}),
        (LESSON, {"seed": 1, "actions": ["nap"]}),
    ],
)
def test_a_stored_game_that_the_server_refuses_gives_way_to_a_new_one(page, server, game, kept):
    visit(page, server, game)
    store(page, game, kept)
    page.reload()
    expect(page.locator("#solo-trouble")).to_contain_text("cannot go on with this game")
    press(page, "Start again")
    expect_period(page, 1)


def test_nonsense_in_storage_is_passed_over(page, server):
    resumed(page, server, SOLO, 0, actions="work")
    expect_period(page, 1)
    store(page, SOLO, {"seed": 1, "actions": ["work"] * 12, "debrief": {"screen": 99}})
    page.reload()
    expect(page.locator("#debrief-headline")).to_contain_text("your effort")


@in_both_games
def test_a_lost_first_request_can_be_tried_again(new_page, server, game):
    page = new_page(server, outages=True)
    lose_next_request(page)
    visit(page, server, game)
    expect(page.locator("#solo-trouble")).to_have_text("The server did not answer.")
    assert violations_on(page) == []
    slow = SlowAnswer(page)
    press(page, "Try again")
    expect(page.locator("#solo-trouble")).to_have_text("Setting up the game…")
    slow.let_go()
    expect_period(page, 1)
    expect(page.locator("#solo-notice")).to_be_hidden()


@in_both_games
@pytest.mark.parametrize(("button", "did"), [("Try again", "shirked"), ("Work", "worked")])
def test_a_lost_choice_can_be_sent_again_or_changed(new_page, server, game, button, did):
    page = new_page(server, outages=True)
    resumed(page, server, game, 1)
    lose_next_request(page)
    choose(page, "shirk")
    expect(page.locator("#seat-status")).to_have_text("Your “shirk” has not got through.")
    page.get_by_role("button", name=button).click()
    expect_period(page, 3)
    expect(page.locator("#seat-world .you .did")).to_have_text(did)
    expect(page.locator("#solo-notice")).to_be_hidden()


@in_both_games
def test_a_lost_play_again_can_be_tried_again(new_page, server, game):
    page = new_page(server, outages=True)
    resumed(page, server, game, PERIODS[game])
    lose_next_request(page)
    press(page, "Play again")
    press(page, "Try again")
    expect_period(page, 1)
    expect(page.locator("#seat-total")).to_have_text("0")


@in_both_games
@by_mouse_and_finger
def test_a_double_tap_plays_one_period_whether_the_answer_is_fast_or_slow(
    new_page, server, game, phone
):
    page = new_page(server, phone=phone)
    visit(page, server, game)
    work = page.locator("[data-action=work]")
    double_tap(page, work, phone=phone, between=lambda: expect_period(page, 2))
    expect(page.locator("#seat-status")).to_have_text("Choose one.")
    expect_period(page, 2)
    slow = SlowAnswer(page)
    double_tap(page, work, phone=phone)
    choose(page, "shirk")  # nor does a later tap count, while the answer is on its way
    slow.let_go()
    expect_period(page, 3)
    page.reload()
    expect_period(page, 3)
    expect(page.locator("#seat-world .you .did")).to_have_text("worked")


@by_mouse_and_finger
def test_a_double_tap_neither_skips_the_new_part_nor_turns_ready_into_a_choice(
    new_page, server, phone
):
    page = new_page(server, phone=phone)
    resumed(page, server, SOLO, 5)
    ready = page.get_by_role("button", name="Ready")
    work = page.locator("[data-action=work]")
    double_tap(page, work, phone=phone, between=expect(ready).to_be_visible)
    expect(ready).to_be_visible()
    double_tap(page, ready, phone=phone)
    expect(page.locator("#seat-status")).to_have_text("Choose one.")
    expect_period(page, 7)


@by_mouse_and_finger
@pytest.mark.parametrize("action", ["work", "shirk"])
def test_a_double_tap_in_the_last_period_leaves_the_ending_in_view(new_page, server, phone, action):
    page = new_page(server, phone=phone)
    resumed(page, server, SOLO, 11)
    ending, last = page.locator("#seat-end"), page.locator(f"[data-action={action}]")
    double_tap(page, last, phone=phone, between=expect(ending).to_be_visible)
    expect(ending).to_be_visible()
    double_tap(page, page.locator("#why"), phone=phone)
    expect(page.locator(".panels.result")).to_be_visible()
    double_tap(page, page.get_by_role("button", name="Close the debrief"), phone=phone)
    expect(ending).to_be_visible()
    double_tap(page, page.locator("#again"), phone=phone, between=lambda: expect_period(page, 1))
    expect(page.locator("#seat-status")).to_have_text("Choose one.")
    expect_period(page, 1)


def test_a_held_enter_plays_one_period(page, server):
    resumed(page, server, SOLO, 11)
    page.locator("[data-action=work]").focus()
    page.keyboard.down("Enter")
    expect(page.locator("#why")).to_be_focused()
    page.keyboard.down("Enter")
    expect(page.locator("#seat-end")).to_be_visible()


@by_mouse_and_finger
def test_in_a_class_a_double_tap_on_ready_is_no_choice_but_a_mind_can_change(
    new_page, server, phone
):
    room = Script(server, parts=[{"example": each, "periods": 1} for each in ("mutual", "river")])
    page = new_page(server, phone=phone)
    page.goto(f"{server}/join/{room.code}")
    page.get_by_label("Your name").fill("Ann")
    press(page, "Join")
    expect(page.locator("#lobby")).to_be_visible()
    for period in (0, 1):
        room.order("advance", period=period)
    double_tap(page, page.get_by_role("button", name="Ready"), phone=phone)
    expect(page.locator("#seat-status")).to_have_text("Choose one.")
    choose(page, "work")
    page.mouse.click(*middle(page.locator("[data-action=shirk]")))  # at once
    expect(page.locator("#seat-status")).to_contain_text("Saved: you shirk")
