"""A room's pages after a lost request, a second press, a reload or Back."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations_on
from tests.browser.acts import settle
from tests.browser.class_acts import (
    answer_the_first_challenge,
    choose,
    click,
    confirm,
    door_of,
    hold,
    joined,
    lose,
    page_down,
    press,
    projector_of,
    room_code,
    solve,
)
from tests.serving import Script, rows_in


@pytest.fixture
def room(server):
    return Script(server)


@pytest.fixture
def teacher(new_page, server, room):
    return projector_of(new_page(server, outages=True), room)


@pytest.fixture
def phone(new_page, server, room):
    return joined(new_page(server, phone=True, outages=True), door_of(room), "Ann")


def refuse(page, pattern, status):
    """Refuse the next such request, as the server would."""
    refusal = {"headers": {"Peermon-Status": str(status)}, "body": json.dumps({"error": "Busy."})}
    page.route(pattern, lambda route: route.fulfill(**refusal), times=1)


def put(teacher, lesson, deed):
    press(teacher, "Lessons")
    teacher.get_by_role("combobox", name="Lesson").select_option(lesson)
    confirm(teacher, deed)


def test_solvers_and_votes_outlast_other_lessons_and_can_be_downloaded(room, teacher, phone):
    def downloaded(name):
        with teacher.expect_download() as download:
            press(teacher, name)
        rows = rows_in(download.value.path().read_text("utf-8"))
        return download.value.suggested_filename, [(row["lesson"], row["player"]) for row in rows]

    put(teacher, "1-agreement", "Ask the room")
    expect(teacher.locator("#csv")).to_be_hidden()
    press(phone, "Either")
    votes = f"peermon-{room.code}-votes.csv", [("1-agreement", "Ann")]
    assert downloaded("Download CSV") == votes
    put(teacher, "4-mutual", "Send the challenge")
    solve(phone, "4-mutual")
    expect(teacher.locator("#count")).to_have_text("1 of 1 have solved it")
    put(teacher, "1-agreement", "Ask the room")
    expect(teacher.locator("#count")).to_have_text("1 of 1 voted")
    press(teacher, "Back to the game")
    expect(phone.locator("#lobby")).to_be_visible()
    put(teacher, "4-mutual", "Send the challenge")
    expect(teacher.locator("#count")).to_have_text("1 of 1 have solved it")
    expect(phone.locator("#solved")).to_contain_text("you solved it")
    press(teacher, "Download CSV")
    expect(teacher.get_by_role("dialog").get_by_role("button")).to_have_text(
        ["Votes", "Solved challenges", "Close"]
    )
    assert violations_on(teacher) == []
    assert downloaded("Votes") == votes
    assert downloaded("Solved challenges")[1] == [("4-mutual", "Ann")]


def test_a_solver_among_many_is_in_sight_beside_a_solution_that_survives_mishaps(
    room, teacher, phone
):
    for k in range(120):
        room.join(f"Student {k}")
    lose(teacher, "**/sketches")
    room.order("challenge", lesson="4-mutual")
    solve(phone, "4-mutual")
    solver = teacher.locator("#players .ticked", has_text="Ann")
    expect(solver).to_be_in_viewport(ratio=1)
    click(teacher, "Show a solution")
    expect(teacher.locator("#scene h2")).to_have_text("A solution")
    expect(teacher.locator("#scene")).to_contain_text("on its way")
    teacher.unroute("**/sketches")
    for _ in range(2):
        expect(teacher.locator("#scene")).to_contain_text("Expected pay: 144")
        for shown in (solver, teacher.locator("#scene .sketch > svg")):
            expect(shown).to_be_in_viewport(ratio=1)
        teacher.reload()


def test_a_challenge_whose_page_is_lost_refused_or_never_answered_is_fetched_again(room, phone):
    phone.clock.install()
    page = "**/lessons/4-mutual"
    hold(phone, page)
    phone.route(page, lambda route: route.fulfill(body="Busy.", content_type="text/plain"), times=1)
    lose(phone, page, times=1)
    room.order("challenge", lesson="4-mutual")
    expect(phone.locator("#fetching")).to_have_text("Busy. Trying again…")
    expect(phone.locator("#lesson")).to_have_count(1)
    phone.clock.fast_forward(16_000)
    expect(phone.locator("#fetching")).to_contain_text("has not arrived")
    phone.unroute(page)
    expect(phone.frame_locator("#lesson").locator("#challenge")).to_contain_text("Not solved yet")
    expect(phone.locator("#fetching")).to_be_hidden()


def test_a_solution_gets_through_a_reload_and_a_busy_server_and_holds_up_no_tap(room, phone):
    room.order("advance", period=0)
    room.order("challenge", lesson="4-mutual")
    lose(phone, "**/solve")
    solve(phone, "4-mutual")
    expect(phone.locator("#solved")).to_have_text("Sending your solution…")
    room.order("show", stage="done")
    choose(phone, 1, "work")
    room.order("challenge", lesson="4-mutual")
    phone.reload()
    expect(phone.locator("#solved")).to_have_text("Sending your solution…")
    for status in (429, 503):
        with phone.expect_response("**/solve"):
            refuse(phone, "**/solve", status)
    phone.unroute("**/solve")
    expect(phone.locator("#solved")).to_contain_text("you solved it")
    assert len(room.view()["challenge"]["solvers"]) == 1


def test_an_answer_typed_while_the_server_is_down_is_checked_once_it_is_back(room, phone):
    room.order("challenge", lesson="1-agreement")
    lesson = phone.frame_locator("#lesson")
    expect(lesson.locator("#challenge")).to_contain_text("Not solved yet")
    body = lesson.locator("body")
    body.evaluate("() => { self.told = 0; addEventListener('online', () => self.told++) }")
    # The browser stays online, as it does when only the server stops.
    lose(phone, "**/api/**")
    phone.evaluate("""() => {
      window.WebSocket = function () { throw new DOMException("blocked"); };
      document.dispatchEvent(new Event("visibilitychange"));
    }""")
    expect(phone.locator("#offline")).to_be_visible()
    with phone.expect_event("requestfailed", lambda request: request.url.endswith("/design")):
        answer_the_first_challenge(phone)
    settle(lesson)
    expect(lesson.locator("#unanswered")).to_be_visible()
    phone.unroute("**/api/**")
    expect(phone.locator("#solved")).to_contain_text("you solved it")
    expect(lesson.locator("#unanswered")).to_be_hidden()
    phone.evaluate("byId('own-name').textContent = ''")  # until the next view
    expect(phone.locator("#own-name")).to_have_text("Ann")
    assert body.evaluate("() => self.told") == 1


def test_the_projectors_error_goes_with_its_cause(room, teacher):
    room.join("Ann")
    problem = teacher.locator("#problem")
    lose(teacher, "**/advance", times=1)
    expect(teacher.locator("#count")).to_have_text("1 joined")
    click(teacher, "Start the game")
    expect(problem).to_contain_text("no answer")
    expect(problem).to_be_hidden()  # since the server answers
    refuse(teacher, "**/advance", 503)
    click(teacher, "Start the game")
    expect(problem).to_have_text("Busy.")
    room.join("Bob")
    expect(teacher.locator("#count")).to_have_text("2 joined")
    expect(problem).to_have_text("Busy.")
    room.order("advance", period=0)
    expect(problem).to_be_hidden()


def test_a_press_that_arrived_is_not_called_lost(room, teacher):
    room.join("Ann")
    expect(teacher.locator("#count")).to_have_text("1 joined")
    held = hold(teacher, "**/advance")
    with teacher.expect_request("**/advance"):
        click(teacher, "Start the game")
    room.order("advance", period=0)
    expect(teacher.locator("#heading")).to_contain_text("Period 1")
    held.pop().abort()
    expect(teacher.locator("#next")).to_be_enabled()
    assert teacher.locator("#problem").text_content() == ""


def test_the_offline_bar_covers_nothing(room, teacher, phone):
    def is_above_the_bar(page, selector):
        expect(page.locator("#offline")).to_be_in_viewport(ratio=0.99)
        expect(page.locator(selector)).to_be_in_viewport(ratio=0.99)
        box, bar = (page.locator(each).bounding_box() for each in (selector, "#offline"))
        return box["y"] + box["height"] <= bar["y"] + 0.5

    for period in (0, 1):
        room.order("advance", period=period)
    expect(phone.locator("#seat-period")).to_contain_text("Period 2")
    for page in (teacher, phone):
        page.context.set_offline(True)
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")  # as on waking
    phone.locator("[data-action=work]").tap()
    expect(phone.locator("#seat-status")).to_contain_text("Sending")
    for width, height in ((390, 844), (375, 553), (667, 331)):
        phone.set_viewport_size({"width": width, "height": height})
        assert is_above_the_bar(phone, "#seat-status")
    assert is_above_the_bar(teacher, "#next")


def test_clearing_the_timer_ends_a_pause(room, teacher, phone):
    def set_timer(seconds):
        press(teacher, "Settings")
        teacher.get_by_label("Seconds for each period").fill(seconds)
        teacher.get_by_role("button", name="Save", exact=True).click()

    timers = teacher.locator("#countdown"), phone.locator("#seat-countdown")
    room.order("advance", period=0)
    set_timer("600")
    press(teacher, "Pause")
    for timer in timers:
        expect(timer).to_have_text("Paused")
    set_timer("")
    for timer in timers:
        expect(timer).to_be_hidden()
    set_timer("600")
    for timer in timers:
        expect(timer).to_contain_text(":")


def test_typed_settings_stay_until_they_are_saved_or_cancelled(room, teacher, phone):
    timer, lock = teacher.get_by_label("Seconds for each period"), teacher.get_by_label("Lock the")
    save = teacher.get_by_role("button", name="Save", exact=True)
    expect(teacher.locator("#count")).to_have_text("1 joined")
    press(teacher, "Settings")
    timer.fill("60")
    for detour in ("Pick a player", "Delete the room"):
        confirm(teacher, detour)
        confirm(teacher, "Cancel")
        press(teacher, "Settings")
        expect(timer).to_have_value("60")
    confirm(teacher, "Cancel")
    press(teacher, "Settings")
    expect(timer).to_have_value("")
    expect(teacher.locator("#unsaved")).to_be_hidden()
    timer.fill("45")
    lock.check()
    lose(teacher, "**/settings", times=1)
    with teacher.expect_event("requestfailed"):
        save.click()
    press(teacher, "Settings")
    expect(timer).to_have_value("45")
    expect(lock).to_be_checked()
    expect(teacher.locator("#unsaved")).to_be_visible()
    save.click()
    expect(teacher.locator("#door")).to_be_hidden()
    assert room.view()["settings"]["timer"] == 45


def test_no_clicker_starts_a_game_with_nobody_in_it(room, teacher):
    click(teacher, "Start the game")
    for _ in range(3):
        expect(teacher.get_by_role("dialog")).to_contain_text("Nobody has joined")
        page_down(teacher)
    teacher.keyboard.press("PageUp")
    expect(teacher.locator("#next")).to_be_enabled()
    assert room.view()["period"] == 0
    click(teacher, "Start the game")
    confirm(teacher, "Start with nobody")
    expect(teacher.locator("#heading")).to_contain_text("Period 1")


def back_from_the_cache(page, leave):
    """Leave the page and come back to the very same one, which is yet to be looked at."""
    page.evaluate("window.kept = true")
    leave()
    page.go_back(wait_until="commit")
    assert page.evaluate("window.kept")


def test_the_form_for_a_room_is_as_it_was_typed_after_a_reload_or_back(cached_page, server):
    def typed():
        fields = page.locator("#setup :is(input, select)")
        return fields.evaluate_all("all => all.map((each) => [each.value, each.checked])")

    def open_a_room():
        page.get_by_role("button", name="Open a room").dblclick()
        codes.append(room_code(page))

    page, codes = cached_page, []
    page.goto(f"{server}/class")
    fresh, novice = typed(), page.locator("option", has_text="novice").first.text_content()
    press(page, "Add a part")
    page.get_by_label("Title").last.fill("Mine")
    page.get_by_label("Design").first.select_option(label=novice)
    page.get_by_label("Close a period").check()
    page.get_by_label("Periods").last.fill("2")
    wanted = typed()
    page.reload()
    assert typed() == wanted != fresh
    for _ in range(2):
        back_from_the_cache(page, open_a_room)
        expect(page.locator("#rooms a")).to_have_text(codes[::-1])
        expect(page.locator("#create")).to_have_text("Open a room")
        assert typed() == wanted
    lose(page, f"**/api/rooms/{codes[0]}")
    page.goto(f"{server}/class?again")
    expect(page.locator("#rooms a")).to_have_text(codes[::-1])
    assert typed() == fresh


def test_the_projector_and_a_phone_are_live_after_back(cached_page, server, room):
    def miss(period):
        page.goto(f"{server}/lessons")
        room.order("advance", period=period)

    page = projector_of(cached_page, room)
    back_from_the_cache(page, lambda: miss(0))
    expect(page.locator("#heading")).to_contain_text("Period 1")
    room.order("advance", period=1)
    expect(page.locator("#heading")).to_contain_text("Period 2")
    joined(page, door_of(room), "Ann")
    back_from_the_cache(page, lambda: miss(2))
    choose(page, 3, "work")

    def hand_over_on_another_page():
        page.goto(f"{door_of(room)}?again")
        press(page, "Not you?")
        page.get_by_label("Your name").fill("Bob")
        press(page, "Join")
        expect(page.locator("#seat-place")).to_contain_text("Bob")

    back_from_the_cache(page, hand_over_on_another_page)
    expect(page.locator("#seat-place")).to_contain_text("Bob")
