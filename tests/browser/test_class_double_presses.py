"""A clicker, a mouse or a finger that presses twice does one thing."""

import pytest
from playwright.sync_api import expect

from tests.browser.class_acts import confirm, door_of, joined, press, projector_of
from tests.serving import Script

# The second click goes to the target once that is there. Its time stamp says that it came 0.3 s
# after the first, however slow the machine is. The answer is whether it got through.
CLICK_AND_CLICK = """async ([first, second]) => {
  const start = performance.now();
  function click(target, delay) {
    const event = new MouseEvent("click", { bubbles: true, cancelable: true, detail: 1 });
    Object.defineProperty(event, "timeStamp", { value: start + delay });
    let arrived = false;
    target.addEventListener("click", () => (arrived = true), { once: true });
    target.dispatchEvent(event);
    return arrived;
  }
  if (!click(document.querySelector(first), 0)) throw new Error("The first click was ignored.");
  while (!document.querySelector(second)?.offsetParent) await new Promise(requestAnimationFrame);
  return click(document.querySelector(second), 300);
}"""
# The answer is what the two presses clicked.
PRESS_TWICE = """() => {
  const clicked = [];
  addEventListener("click", ({ target }) => clicked.push(target.id), true);
  for (const _ of [1, 2]) {
    const press = { key: "PageDown", bubbles: true, cancelable: true };
    document.body.dispatchEvent(new KeyboardEvent("keydown", press));
  }
  return clicked;
}"""


def second_click_arrives(page, first, second):
    expect(page.locator(first)).to_be_visible()
    expect(page.locator(first)).to_be_enabled()
    return page.evaluate(CLICK_AND_CLICK, [first, second])


def clicked_by_two_presses(teacher):
    expect(teacher.locator("#next")).to_be_enabled()
    expect(teacher.locator("#room.settling")).to_have_count(0)
    return teacher.evaluate(PRESS_TWICE)


@pytest.fixture
def room(server):
    return Script(server, timer=3600)


def test_a_clicker_pressed_twice_presses_one_black_button(page, room):
    room.join("Ann")
    room.order("advance", period=0)
    room.order("settings", paused=True)
    projector_of(page, room)
    assert clicked_by_two_presses(page) == ["pause"]
    expect(page.locator("#pause")).to_have_text("Pause")
    assert clicked_by_two_presses(page) == ["next"]
    expect(page.get_by_role("dialog")).to_contain_text("Nobody has chosen")
    confirm(page, "Cancel")
    press(page, "Force a slump")
    assert clicked_by_two_presses(page) == ["confirm-yes"]
    expect(page.locator("#heading")).to_contain_text("Period 2")


def test_a_press_past_the_end_of_the_debrief_closes_no_period(page, server):
    room = Script(server)
    for period in (0, 1):
        room.order("advance", period=period)
    press(projector_of(page, room), "Debrief")
    onward = page.locator("#debrief .next")
    expect(onward).to_be_focused()
    page.keyboard.press("End")
    while onward.inner_text() != "Back to the room":
        page.keyboard.press("PageDown")
    assert clicked_by_two_presses(page) == []
    expect(page.locator("#debrief")).to_be_hidden()
    assert room.view()["period"] == 2


def test_a_double_click_on_the_projector_does_one_thing(page, room):
    projector_of(page, room)
    assert not second_click_arrives(page, "#rehearse", "#rehearse")
    expect(page.locator("#rehearsal")).to_be_visible()
    room.order("advance", period=0)
    for label in ("Resume", "Pause"):
        assert not second_click_arrives(page, "#pause", "#pause")
        expect(page.locator("#pause")).to_have_text(label)
    for back, stage in (("#drop", "tally"), ("#next", "answer")):
        room.order("ask", lesson="1-agreement")
        room.order("show", stage=stage)
        expect(page.locator("#scene .answers")).to_contain_text("vote")
        expect(page.locator(back)).to_have_text("Back to the game")
        assert not second_click_arrives(page, back, "#slump")
    press(page, "Settings")
    assert not second_click_arrives(page, "#settings .primary", "#players button")


@pytest.mark.touch
@pytest.mark.parametrize("beneath", ["#question .answers button", "[data-action=work]"])
def test_a_double_tap_on_the_way_into_a_room_neither_votes_nor_chooses(page, room, beneath):
    room.order("advance", period=0)
    if "question" in beneath:
        room.order("ask", lesson="1-agreement")
    page.goto(door_of(room))
    page.get_by_label("Your name").fill("Ann")
    assert not second_click_arrives(page, "#join .primary", beneath)
    not_you = "#who .not-you" if "question" in beneath else "#seat .not-you"
    assert not second_click_arrives(page, not_you, "#known-seats button")
    assert not second_click_arrives(page, "#known-seats button", beneath)


@pytest.mark.touch
def test_a_challenge_is_out_of_reach_of_a_second_tap(page, room):
    room.order("challenge", lesson="4-mutual")
    frame = joined(page, door_of(room), "Ann").locator("#lesson")
    expect(frame).to_have_css("pointer-events", "auto")
    after_a_tap = frame.evaluate("""(frame) => {
      const button = Object.assign(document.createElement("button"), { className: "turns" });
      document.body.appendChild(button).dispatchEvent(new MouseEvent("click", { detail: 1 }));
      return getComputedStyle(frame).pointerEvents;
    }""")
    assert after_a_tap == "none"
