"""A seat stays with its student: on a new phone, and at a computer that others use too."""

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations_on
from tests.browser.class_acts import (
    answer_the_first_challenge,
    choose,
    confirm,
    door_of,
    joined,
    lose,
    press,
    projector_of,
)
from tests.serving import Script


def join_as(page, name):
    page.get_by_label("Your name").fill(name)
    press(page, "Join")


def number_on(phone):
    expect(phone.locator("#claim-number")).not_to_have_text("…")
    return phone.locator("#claim-number").inner_text()


def claiming(phone, room, name):
    phone.goto(door_of(room))
    join_as(phone, name)
    expect(phone.locator("#problem")).to_contain_text("can move your seat here")
    press(phone, "Move my seat here")
    return number_on(phone)


def test_the_teacher_moves_a_seat_in_a_locked_room_to_the_phone_whose_number_she_types(
    new_page, server
):
    room = Script(server)
    old, new, rival = (new_page(server, phone=True, outages=True) for _ in range(3))
    joined(old, door_of(room), "Ann")
    for period in (0, 1):
        room.order("advance", period=period)
    room.order("settings", locked=True)
    choose(old, 2, "shirk")
    header = old.locator("#seat header").inner_text()
    lose(new, "**/claim", times=1)
    number, rivals_number = claiming(new, room, "ann"), claiming(rival, room, "Ann")
    new.reload()
    assert (number_on(new), violations_on(new)) == (number, [])

    teacher = projector_of(new_page(server), room)
    teacher.get_by_role("button", name="Ann").dblclick()
    expect(teacher.get_by_role("dialog")).to_contain_text(f"room {room.code}")
    field = teacher.get_by_label("The number that the new phone shows")
    field.fill(min({"1000", "1001", "1002"} - {number, rivals_number}))
    confirm(teacher, "Move the seat")
    expect(teacher.locator("#move-problem")).to_contain_text("Check the name and the number")
    assert violations_on(teacher) == []
    field.fill(number)
    confirm(teacher, "Move the seat")
    expect(teacher.get_by_role("dialog")).to_be_hidden()

    expect(new.locator("#seat-status")).to_contain_text("Saved: you shirk")
    assert new.locator("#seat header").inner_text() == header
    expect(old.locator("#problem")).to_contain_text("moved your seat to another phone")
    expect(old.get_by_role("button", name="Go on as")).to_have_count(0)
    choose(new, 2, "work")
    press(rival, "Cancel")
    join_as(rival, "Bob")
    expect(rival.locator("#problem")).to_contain_text("locked")
    assert [player["name"] for player in room.view()["players"]] == ["Ann"]


def test_a_seat_can_be_moved_while_the_projector_shows_no_names(new_page, server):
    room, phone = Script(server), new_page(server, phone=True)
    for name in ("Ann", "Bob"):
        room.join(name)
    room.order("ask", lesson="1-agreement")
    number, teacher = claiming(phone, room, "Bob"), projector_of(new_page(server), room)
    press(teacher, "Settings")
    confirm(teacher, "Pick a player")
    teacher.get_by_role("combobox", name="Player").select_option(label="Bob")
    teacher.get_by_label("The number").fill(number)
    teacher.keyboard.press("Enter")
    expect(phone.locator("#question")).to_be_visible()
    expect(phone.locator("#own-name")).to_have_text("Bob")


def test_the_next_student_at_a_computer_gets_nothing_of_the_first_who_loses_nothing(
    new_page, server
):
    room, page = Script(server), new_page(server, phone=True, outages=True)
    joined(page, door_of(room), "Ann")
    for undo in (page.reload, lambda: press(page, "Go on as Ann"), lambda: join_as(page, "ann")):
        page.get_by_role("button", name="Not you?").dblclick()
        expect(page.get_by_label("Your name")).to_have_value("")
        undo()
        expect(page.locator("#lobby")).to_contain_text("You are in, Ann.")

    room.order("advance", period=0)
    for route in ("**/choose", "**/vote"):
        lose(page, route)
    page.locator("[data-action=shirk]").tap()
    room.order("ask", lesson="1-agreement")
    press(page, "Either")
    expect(page.locator("#question")).to_contain_text("Sending your vote")
    press(page, "Not you?")
    assert violations_on(page) == []
    join_as(page, "Bob")
    expect(page.locator("#own-name")).to_have_text("Bob")
    expect(page.locator("#question [role=status]")).to_have_text("")
    page.reload()
    expect(page.locator("#own-name")).to_have_text("Bob")
    teacher = projector_of(new_page(server), room)
    page.unroute_all()
    expect(teacher.locator("#count")).to_have_text("1 of 2 voted")
    expect(page.get_by_role("button", pressed=True)).to_have_count(0)
    room.order("show", stage="done")
    expect(teacher.locator("#players .ticked")).to_have_text(["Ann"])
    expect(page.locator("#seat-status")).to_have_text("Choose one.")
    press(page, "Not you?")
    press(page, "Go on as Ann")
    expect(page.locator("#seat-status")).to_contain_text("Saved: you shirk")


def test_each_later_student_at_a_computer_owns_her_work_on_a_challenge(new_page, server):
    room, later, page = Script(server), Script(server), new_page(server, phone=True)
    for each in (room, later):
        each.order("challenge", lesson="4-mutual")
    frame = joined(page, door_of(room), "Ann").locator("#lesson")

    def owner(of):
        return f"{of.code}-{of.view()['players'][-1]['id']}"

    assert frame.get_attribute("data-owner") is None
    press(page, "Not you?")
    expect(frame).to_have_count(0)
    join_as(page, "Bob")
    assert frame.get_attribute("data-owner") == owner(room)
    press(page, "Not you?")
    press(page, "Go on as Ann")
    assert frame.get_attribute("data-owner") is None
    joined(page, door_of(later), "Cat")
    assert frame.get_attribute("data-owner") == owner(later)


def test_the_next_class_at_a_computer_inherits_no_solution(new_page, server):
    page = new_page(server, phone=True)
    lesson = page.frame_locator("#lesson")

    def challenged(name):
        room = Script(server)
        room.order("challenge", lesson="1-agreement")
        joined(page, door_of(room), name)
        return room

    challenged("Ann Lee")
    answer_the_first_challenge(page)
    expect(page.locator("#solved")).to_contain_text("you solved it")
    room = challenged("Eve")
    expect(lesson.locator("#challenge")).to_contain_text("Not solved yet")
    assert room.view()["challenge"]["solvers"] == []
    challenged(" annLEE")
    expect(page.locator("#solved")).to_contain_text("you solved it")


def test_two_students_can_each_keep_a_tab_to_the_end(new_page, server):
    room = Script(server, parts=[{"example": "river", "periods": 1}])
    ann = joined(new_page(server, phone=True), door_of(room), "Ann")
    for period in (0, 1):
        room.order("advance", period=period)
    other = ann.context.new_page()
    other.goto(door_of(room))
    expect(other.locator("#seat-end")).to_contain_text("You earned")
    press(other, "Not you?")
    join_as(other, "Bob")
    expect(other.locator("#seat-end")).to_contain_text("before you had a turn")
    ann.reload()
    expect(ann.locator("#seat-place")).to_have_text("Ann")


def test_a_tab_with_a_waiting_tap_does_not_undo_a_later_one_in_another(new_page, server):
    room = Script(server)
    first = joined(new_page(server, phone=True, outages=True), door_of(room), "Ann")
    room.order("advance", period=0)
    lose(first, "**/choose")
    first.locator("[data-action=shirk]").tap()
    second = first.context.new_page()
    second.goto(door_of(room))
    choose(second, 1, "work")
    expect(first.locator("#seat-status")).to_contain_text("Saved: you work")


@pytest.mark.touch
def test_a_seat_and_a_tap_that_an_earlier_release_stored_are_found(page, server):
    room = Script(server)
    stored = {"tokens": room.join("Ann"), "taps": {"period": 1, "action": "shirk"}}
    room.order("advance", period=0)
    page.goto(f"{server}/join")
    for name, value in stored.items():
        page.evaluate(
            "([name, table]) => localStorage.setItem(name, JSON.stringify(table))",
            [f"peermon-{name}", {room.code: value}],
        )
    page.get_by_label("The code on the screen").fill(room.code)
    join_as(page, "Ann")
    expect(page.locator("#seat-status")).to_contain_text("Saved: you shirk")


@pytest.mark.parametrize(("button", "names"), [("Go on as Cat", ["Cat"]), ("Join", ["Cat", "Dan"])])
def test_another_name_after_a_lost_answer_is_told_of_the_first(new_page, server, button, names):
    room, phone = Script(server), new_page(server, phone=True, outages=True)
    phone.route("**/join", lambda route: (route.fetch(), route.abort()), times=1)
    phone.goto(door_of(room))
    join_as(phone, "Cat")
    expect(phone.locator("#problem")).to_contain_text("No connection")
    join_as(phone, "Dan")
    expect(phone.locator("#problem")).to_contain_text("got through, as Cat")
    press(phone, button)
    expect(phone.locator("#lobby")).to_contain_text(f"You are in, {names[-1]}.")
    assert [player["name"] for player in room.view()["players"]] == names


def test_another_name_after_a_lost_request_simply_joins(new_page, server):
    room, phone = Script(server), new_page(server, phone=True, outages=True)
    lose(phone, "**/join", times=1)
    phone.goto(door_of(room))
    join_as(phone, "Cat")
    expect(phone.locator("#problem")).to_contain_text("No connection")
    join_as(phone, "Dan")
    expect(phone.locator("#lobby")).to_contain_text("You are in, Dan.")
