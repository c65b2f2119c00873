import http.client
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations_on
from tests.browser.acts import open_editor, scrolls, settle
from tests.browser.class_acts import (
    await_clicks,
    choose,
    click,
    confirm,
    joined,
    page_down,
    press,
    projector_of,
    room_code,
)
from tests.serving import Script, Served, check_default_wages, rows_in

MARKUP = "<img src=x onerror=alert(1)>"


def test_a_whole_class_with_a_reload_a_dropout_and_a_restart(new_page, tmp_path):
    with Served(tmp_path) as served:
        teacher = new_page(served.url, outages=True)
        teacher.goto(f"{served.url}/class")
        for field in teacher.get_by_label("Periods").all():
            field.fill("3")
        assert violations_on(teacher) == []
        press(teacher, "Open a room")
        door = f"{served.url}/join/{room_code(teacher)}"
        expect(teacher.locator("#unreachable")).to_contain_text("--host 0.0.0.0")

        def student(name):
            return joined(new_page(served.url, phone=True, outages=True), door, name)

        ann, bob, cat = phones = [student(name) for name in ("Ann", "Bob", MARKUP)]
        expect(teacher.locator("#players li")).to_have_text([MARKUP, "Bob", "Ann"])
        assert violations_on(teacher) == violations_on(cat) == []
        press(teacher, "Start the game")

        # Period 1: a change of mind, and a reload.
        for phone in phones:
            choose(phone, 1, "work")
        choose(ann, 1, "shirk")
        rule = ann.locator("#seat-rule").inner_text()
        ann.reload()
        expect(ann.locator("[data-action=shirk]")).to_have_attribute("aria-pressed", "true")
        assert ann.locator("#seat-rule").inner_text() == rule
        expect(teacher.locator("#count")).to_have_text("3 of 3 have chosen")
        press(teacher, "Close period 1")

        # Period 2: Bob's wifi drops, so his tap does not arrive in time. Dan comes late.
        expect(bob.locator("#seat-world .report")).to_have_count(5)
        expect(ann.locator("#seat-world .you .did")).to_have_text("shirked")
        expect(teacher.locator("#scene")).to_contain_text(
            "67% of you worked. Of the robots, 1 worked"
        )
        for part in ("#seat-rule", ".choices", "#seat-world"):
            expect(bob.locator(part)).to_be_in_viewport(ratio=1)
        assert violations_on(bob) == violations_on(teacher) == []
        bob.context.set_offline(True)
        bob.locator("[data-action=shirk]").tap()
        expect(bob.locator("#seat-status")).to_contain_text("Sending")
        dan = student("Dan")
        for phone in (ann, cat, dan):
            choose(phone, 2, "work")
        expect(teacher.locator("#players li:not(.ticked)")).to_have_text(["Bob"])
        press(teacher, "Close period 2")
        expect(teacher.locator("#heading")).to_contain_text("Period 3")
        bob.context.set_offline(False)
        expect(bob.locator("#seat-outcome")).to_contain_text("so a robot")
        expect(bob.locator("#seat-late")).to_contain_text("You tapped “shirk” in period 2, but")

        # Period 3: the server dies after one choice, and during another.
        choose(bob, 3, "shirk")
        expect(bob.locator("#seat-late")).to_be_hidden()
        served.kill()
        expect(teacher.locator("#offline")).to_be_visible()
        ann.locator("[data-action=work]").tap()
        served.start()
        expect(ann.locator("#seat-status")).to_contain_text("Saved: you work")
        expect(teacher.locator("#count")).to_contain_text("2 of 4 have chosen")
        expect(teacher.locator("#offline")).to_be_hidden()
        press(teacher, "Close period 3")

        # The chain: a slump, a removal, and the clicker.
        expect(ann.locator("#seat-news")).to_contain_text("Part 2. Your pay")
        expect(ann.locator("#seat-news .changed")).to_have_count(3)
        assert violations_on(ann) == []
        for phone in (ann, bob, dan):
            press(phone, "Ready")
        expect(teacher.locator("#heading")).to_contain_text("Period 4")  # a moment after the phones
        press(teacher, "Force a slump")
        expect(teacher.get_by_role("dialog")).to_contain_text("everyone made to shirk")
        page_down(teacher)
        expect(dan.locator("#seat-outcome")).to_contain_text("A slump")
        press(teacher, MARKUP)
        confirm(teacher, "Remove")
        expect(cat.locator("#problem")).to_contain_text("taken you out")
        for period in (5, 6):
            for phone in (ann, bob, dan):
                choose(phone, period, "work")
            click(teacher, f"Close period {period}")

        expect(teacher.locator(".winners li")).to_have_count(3)
        expect(ann.locator(".history li")).to_have_count(6)
        assert violations_on(ann) == violations_on(teacher) == []
        click(teacher, "See why")
        expect(teacher.locator("#debrief-headline")).to_contain_text("100% under Chain after the")
        expect(teacher.locator(".curves svg")).to_have_count(2)
        curves = teacher.locator(".curves svg").evaluate_all(
            "all => all.map(each => each.ariaLabel.split('In theory')[0])"
        )
        for screen in (".seats", "#debrief-rounds"):
            assert violations_on(teacher) == []
            page_down(teacher)
            expect(teacher.locator(f".panels{screen}, {screen}.stepper").first).to_be_visible()
        expect(teacher.locator("#debrief-coins")).to_be_hidden()
        page_down(teacher)
        expect(teacher.locator("#debrief-coins")).to_contain_text("Ada then gains only 2")
        for _ in range(5):  # to part 2, and through its four rounds
            page_down(teacher)
        expect(teacher.locator("#debrief .aside")).to_contain_text("Robust")
        assert violations_on(teacher) == []
        page_down(teacher)
        expect(teacher.locator("#next")).to_have_text("See why")
        with teacher.expect_download() as download:
            press(teacher, "Download CSV")
        rows = rows_in(download.value.path().read_text("utf-8"))
        check_default_wages(rows, first_of_chain=4)

        def own(name):
            return [row for row in rows if row["player"] == name]

        assert [row["action"] for row in own("Ann")] == [
            "shirk",
            "work",
            "work",
            "shirk",
            "work",
            "work",
        ]
        assert [row["robot"] for row in own("Bob")] == ["0", "1", "0", "0", "0", "0"]
        assert (own("Bob")[2]["action"], len(own("Dan")), len(own(MARKUP))) == ("shirk", 5, 4)
        for name, phone in (("Ann", ann), ("Bob", bob), ("Dan", dan)):
            total = f"{sum(float(row['payoff']) for row in own(name)):.0f}".replace("-", "−")
            expect(phone.locator("#seat-total")).to_have_text(total)
        people = [
            [row["action"] == "work" for row in rows[k : k + 4] if row["robot"] == "0"]
            for k in range(0, 24, 4)
        ]
        drawn = re.findall(r"\d+%", " ".join(curves))
        assert drawn == [f"{sum(each) / len(each):.0%}" for each in people]

        key = teacher.evaluate("Object.values(roomKeys.all())[0].key")
        assert key not in teacher.content() + teacher.url
        press(teacher, "Settings")
        press(teacher, "Delete the room")
        expect(teacher.get_by_role("dialog")).to_contain_text("cannot be undone")
        page_down(teacher)  # which must not press it
        confirm(teacher, "Delete")
        expect(ann.locator("#problem")).to_contain_text("There is no room")
    assert "Traceback" not in served.log.read_text()


def test_a_question_by_keyboard_in_a_room_that_a_script_made(new_page, server):
    room, teacher, student = Script(server, timer=600), new_page(server), new_page(server)
    teacher.goto(f"{server}/class/{room.code}")
    for key, shown in (("wrong", "#refusal"), (room.key, "#room")):
        teacher.get_by_label("The room's key").fill(key)
        teacher.keyboard.press("Enter")
        expect(teacher.locator(shown)).to_be_visible()
    student.goto(f"{server}/join")
    for text, key in ((room.code.lower(), "Tab"), ("Eve", "Enter")):
        student.keyboard.type(text)
        student.keyboard.press(key)
    expect(student.locator("#lobby")).to_contain_text("You are in, Eve.")
    press(teacher, "Lessons")
    confirm(teacher, "Ask the room")
    student.get_by_role("button", name="Either").press("Enter")
    expect(student.get_by_role("button", name="Either", pressed=True)).to_be_focused()
    expect(teacher.locator("#count")).to_have_text("1 of 1 voted")
    expect(teacher.locator(".answers b")).to_have_text(["", "", ""])
    expect(teacher.locator(".answers .sketch svg")).to_have_count(3)
    assert violations_on(student) == violations_on(teacher) == []
    press(teacher, "Show the tally")
    expect(teacher.locator(".answers b")).to_have_text(["0 votes", "0 votes", "1 vote"])
    expect(student.locator(".correct")).to_have_count(0)
    press(teacher, "Show the answer")
    expect(student.locator(".correct")).to_contain_text("Shirk, and make")
    press(teacher, "Back to the game")
    press(teacher, "Start the game")
    expect(student.locator("#seat-countdown")).to_be_visible()
    student.get_by_role("button", name="Shirk").press("Space")
    expect(teacher.locator("#count")).to_have_text("1 of 1 have chosen")
    press(teacher, "Close period 1")
    press(teacher, "Close period 2 early")
    expect(teacher.get_by_role("dialog")).to_contain_text("Nobody has chosen")
    teacher.keyboard.press("PageUp")
    press(teacher, "Debrief")
    expect(student.locator("#seat-countdown")).to_have_text("Paused")
    expect(teacher.locator("#debrief-panels h2")).to_have_text(["Mutual"])
    await_clicks(teacher)
    teacher.locator("#debrief").get_by_role("button", name="Back").click()
    expect(teacher.locator("#pause.primary")).to_have_text("Resume")
    page_down(teacher)
    expect(student.locator("#seat-countdown")).to_contain_text(":")
    assert room.view()["period"] == 2


@pytest.mark.parametrize(("example", "seats"), [("river", 4), ("firm", 24)])
def test_a_long_part_of_a_large_class_fits_a_projector(page, server, example, seats):
    room = Script(server, parts=[{"example": example, "periods": 60}])
    room.order("rehearse")
    for k in range(36):
        room.join(f"Student {k}")
    for period in range(50):
        room.order("advance", period=period)
    projector_of(page, room)
    expect(page.locator("#scene [data-state]")).to_have_count(seats + 1)
    for shown in (
        *page.locator("#scene [data-state], #next, #csv").all(),
        page.locator("#players"),
    ):
        expect(shown).to_be_in_viewport(ratio=1)
    names = page.locator("#scene :is(.name, text)").filter(has_text=re.compile(r"\w"))
    assert min(name.bounding_box()["height"] for name in names.all()) >= 14
    assert not scrolls(page)


def test_a_teacher_rehearses_and_sends_a_challenge_that_a_phone_solves(new_page, server):
    room = Script(server)
    teacher = projector_of(new_page(server), room)
    phone = joined(new_page(server, phone=True), f"{server}/join/{room.code}", "Ann")
    expect(phone.locator("#lobby")).to_contain_text("tests a river")
    press(teacher, "Rehearse")
    expect(teacher.locator("#count")).to_have_text("24 joined")
    click(teacher, "Start the game")
    expect(teacher.locator("#count")).to_have_text("23 of 24 have chosen")
    press(teacher, "Lessons")
    teacher.get_by_role("combobox", name="Lesson").select_option("4-mutual")
    confirm(teacher, "Send the challenge")
    lesson = phone.frame_locator("#lesson")
    expect(lesson.locator("#challenge")).to_contain_text("Not solved yet")
    for link in ("Bo → Ada", "Cy → Bo", "Dee → Cy"):
        lesson.locator("button", has_text=link).tap()
        settle(lesson)
    expect(phone.locator("#solved")).to_contain_text("you solved it")
    expect(teacher.locator("#players .ticked", has_text="Ann")).to_have_count(1)
    click(teacher, "Show a solution")
    expect(teacher.locator("#scene")).to_contain_text("Expected pay: 144")
    assert violations_on(teacher) == []
    click(teacher, "Back to the game")
    choose(phone, 1, "work")
    expect(phone.locator("#lesson")).to_have_count(0)


def test_an_old_small_phone_whose_websocket_throws_plays_and_keeps_a_tap_through_a_reload(
    new_page, server
):
    room, phone = Script(server), new_page(server, phone=True, outages=True)
    phone.add_init_script("window.WebSocket = function () { throw new DOMException('blocked'); }")
    joined(phone, f"{server}/join/{room.code}", "Ann")
    for period in (0, 1):
        room.order("advance", period=period)
    expect(phone.locator("#seat-period")).to_contain_text("Period 2")
    for width, height in ((375, 553), (844, 390)):
        phone.set_viewport_size({"width": width, "height": height})
        expect(phone.locator(".choices")).to_be_in_viewport(ratio=1)
        table, buttons = (
            phone.locator(each).bounding_box() for each in ("#seat table", ".choices")
        )
        assert table["y"] + table["height"] <= buttons["y"]
    phone.route("**/choose", lambda route: route.abort())
    phone.locator("[data-action=shirk]").tap()
    expect(phone.locator("#seat-status")).to_contain_text("Sending")
    phone.goto("about:blank")
    phone.unroute("**/choose")
    phone.goto(f"{server}/join/{room.code}")
    expect(phone.locator("#seat-status")).to_contain_text("Saved: you shirk")


def test_a_join_whose_answer_is_lost_can_be_repeated(new_page, server):
    room, phone = Script(server), new_page(server, phone=True, outages=True)
    phone.route("**/join", lambda route: (route.fetch(), route.abort()), times=1)
    phone.goto(f"{server}/join/{room.code}")
    phone.get_by_label("Your name").fill("Ann")
    press(phone, "Join")
    expect(phone.locator("#problem")).to_contain_text("No connection")
    joined(phone, phone.url, "Ann")
    assert [player["name"] for player in room.view()["players"]] == ["Ann"]


@pytest.mark.touch
def test_lesson_one_offers_a_game_that_leads_to_one_against_robots(
    page, server, serious_violations
):
    page.goto(f"{server}/lessons/1-agreement")
    for _ in range(3):
        page.get_by_role("button", name="Next").tap()
    expect(page.locator(".choices")).to_be_in_viewport(ratio=1)
    for period, action in enumerate(("work", "shirk", "work"), start=1):
        page.locator(f"[data-action={action}]").tap()
        expect(page.locator("#seat-outcome")).to_contain_text(f"Period {period}:")
        expect(page.locator("#seat-world .you .did")).to_have_text(f"{action}ed")
        expect(page.locator("#seat-world .you .report")).to_have_text(re.compile("clean|polluted"))
    expect(page.locator("#seat table")).to_have_count(0)  # averages would give the bet away
    page.locator("[data-action=work]").tap()
    expect(page.locator("#seat-end")).to_contain_text("You earned")
    assert serious_violations() == []
    page.get_by_role("link", name="the whole game").tap()
    expect(page.locator("#seat-period")).to_have_text("Period 1 of 12")
    for period, (action, neighbours) in enumerate((("shirk", "worked"), ("work", "shirked")), 1):
        page.locator(f"[data-action={action}]").tap()  # the robots answer the period before
        expect(page.locator("#seat-outcome")).to_contain_text(f"Period {period}:")
        expect(page.locator("#seat-world .did")).to_have_text(
            ["", neighbours, f"{action}ed", neighbours, "worked"]
        )
    expect(page.locator("#seat .lately")).to_contain_text("if both shirk")
    for period in range(3, 13):
        expect(page.locator("#seat-period")).to_have_text(f"Period {period} of 12")
        if period == 7:
            press(page, "Ready")
        page.locator("[data-action=work]").tap()
    expect(page.locator("#seat-end")).to_contain_text("Luck")
    press(page, "See why")
    expect(page.locator("#debrief-headline")).to_contain_text("100% under Chain")
    assert serious_violations() == []


class StrippingProxy(BaseHTTPRequestHandler):
    """Takes the sub-path off and passes the host name on. It has no WebSockets."""

    def forward(self):
        if not self.path.startswith("/user/ada/") or "Upgrade" in self.headers:
            return self.send_error(502)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        onward = http.client.HTTPConnection("127.0.0.1", self.server.target)
        onward.request(self.command, self.path.removeprefix("/user/ada"), body, self.headers)
        answer = onward.getresponse()
        self.send_response_only(answer.status)
        for header in answer.getheaders():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(answer.read())
        return onward.close()

    do_GET = do_POST = forward  # noqa: N815


def test_a_sandbox_design_is_played_under_a_sub_path_behind_a_proxy(new_page, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), StrippingProxy) as proxy:
        public = f"http://hub.localhost:{proxy.server_port}/user/ada"
        with Served(tmp_path, "--public-url", public) as served:
            proxy.target = served.port
            threading.Thread(target=proxy.serve_forever, daemon=True).start()
            teacher = new_page(public, outages=True)
            teacher.goto(f"{public}/lessons/2-chain/")
            teacher.get_by_role("link", name="Lessons").click()
            teacher.get_by_role("link", name="peermon").click()
            open_editor(teacher)
            press(teacher, "Pin")
            teacher.get_by_label("Contract").select_option("star")
            expect(teacher.locator("#scoreboard")).to_contain_text("star")
            press(teacher, "Play in class")
            teacher.get_by_label("Periods").first.fill("1")
            press(teacher, "Open a room")
            code = room_code(teacher)
            expect(teacher.locator("#address")).to_have_text(f"{public}/join")
            expect(teacher.locator("#unreachable")).to_be_hidden()
            first = joined(
                new_page(public, phone=True, outages=True), f"{public}/join/{code}", "Ann"
            )
            # Other proxies leave the sub-path on.
            kept = f"{served.url}/user/ada"
            second = joined(new_page(kept, phone=True), f"{kept}/join/{code}", "Bob")
            press(teacher, "Start the game")
            for phone in (first, second):
                choose(phone, 1, "work")
            expect(teacher.locator("#count")).to_have_text("2 of 2 have chosen")
            press(teacher, "Close period 1")
            expect(teacher.locator("#heading")).to_have_text("Period 2 of 9 · Part 2: Star")
            for phone in (first, second):
                expect(phone.locator("#seat-news")).to_contain_text("agrees with the principal.")
            assert Script.client.get(kept).headers["location"] == "/user/ada/"
            for page in (teacher, first, second):
                page.close()
            proxy.shutdown()
