"""The debrief on the projector: its words against its pictures, and the ways out of it."""

import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.browser.acts import PROJECTOR, press, words_and_controls
from tests.browser.class_acts import await_clicks
from tests.serving import Script

SIZES = [(1280, 720), (1024, 768), (390, 844), (375, 553), (667, 331)]
AGAINST_THE_THEORY = "44s00112 44s43210"


def debriefed(page, server, curve, **plan):
    """So many of four students work in each period. "s" is a slump, and in "-" none choose."""
    room = Script(server, **plan)
    tokens = [room.join(name) for name in "ABCD"]
    room.order("advance", period=0)
    tokens.sort(key=lambda token: room.view(token)["seat"]["worker"])
    for period, mark in enumerate(curve.replace(" ", ""), start=1):
        for seat, token in enumerate(tokens if mark.isdigit() else []):
            room.choose(token, period, "work" if seat < int(mark) else "shirk")
        room.order("slump" if mark == "s" else "advance", period=period)
    page.set_viewport_size(PROJECTOR)
    page.goto(f"{server}/class/{room.code}")
    page.get_by_label("The room's key").fill(room.key)
    page.keyboard.press("Enter")
    open_debrief(page)


def open_debrief(page):
    page.get_by_role("button", name=re.compile("^(See why|Debrief)$")).click()
    expect(page.locator(".curves svg").first).to_be_visible()
    await_clicks(page)


def labels_at(page, width, height):
    """Each picture's labels with their boxes, once it has been drawn for this size of screen."""
    page.set_viewport_size({"width": width, "height": height})
    return page.evaluate("""async () => {
      for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
      return [...document.querySelectorAll(".curves")].map((frame) => ({
        frame: { left: 0, top: 0, right: frame.clientWidth, bottom: frame.clientHeight },
        labels: [...frame.querySelectorAll("text")].map((text) => ({
          text: text.textContent,
          kind: text.classList[0],
          ...DOMRect.fromRect(text.getBBox()).toJSON(),
        })),
      }));
    }""")


def apart(one, other):
    slack = 1.5  # a letter's box is a little taller than its ink
    return any(
        first[end] <= second[start] + slack
        for first, second in ((one, other), (other, one))
        for end, start in (("right", "left"), ("bottom", "top"))
    )


def figures(text):
    return set(re.findall(r"\d+%", text))


def test_the_result_has_the_theory_beside_the_class_and_says_what_each_did(
    page, server, serious_violations
):
    debriefed(page, server, AGAINST_THE_THEORY)
    expect(page.locator("#debrief-headline")).to_have_text(
        "After the slump, your effort rose from 0% to 50% under Mutual, and fell from 100% to 0% "
        "under Chain."
    )
    chain = page.locator(".panels section").last
    expect(chain.locator("p")).to_have_text(
        "In theory, effort rises from 25% to 100% after the slump."
    )
    expect(chain.locator("text.people")).to_have_text(["you", "100%", "0%"])
    expect(chain.locator("text.theory")).to_have_text(["theory", "100%", "25%"])
    expect(chain.locator(".theory .told")).not_to_have_css("stroke-dasharray", "none")
    expect(chain.locator(".people .told")).to_have_css("stroke-dasharray", "none")
    assert words_and_controls(page)[0] <= 90
    assert serious_violations() == []
    press(page, "Next")
    expect(page.locator("#debrief-headline")).to_have_text(
        "After the slump under Chain, you worked most as Ada, and least as Dee."
    )
    expect(chain.locator(".figure")).to_have_text(["80%", "60%", "40%", "20%"])
    expect(page.locator("#debrief-aside")).not_to_contain_text("grey")


@pytest.mark.parametrize(
    ("examples", "curve"),
    [
        (["mutual", "river"], "44s00000 44s12344"),
        (["mutual", "river"], "4s4242s0 3--3221s"),
        (["firm"], "4s" + "0413" * 10),
        (["mutual", "river"] * 3, "44s040 4s123s 2 ---- 43s234 s"),
    ],
)
def test_every_figure_that_is_told_is_on_its_curve_and_no_labels_collide(
    page, server, examples, curve
):
    parts = zip(examples, curve.split(), strict=True)
    debriefed(page, server, curve, parts=[{"example": e, "periods": len(c)} for e, c in parts])
    sentences = page.locator(".panels section p").all_inner_texts()
    headline = page.locator("#debrief-headline").inner_text()
    clauses = headline.split(", and ") if len(examples) <= 2 else [""] * len(examples)
    for size in SIZES:
        pictures = labels_at(page, *size)
        for picture, sentence, clause in zip(pictures, sentences, clauses, strict=True):
            labels, frame = picture["labels"], picture["frame"]
            theory, _, people = f"{sentence} Yours {clause}".partition("Yours")
            for kind, said in (("theory", theory), ("people", people)):
                drawn = " ".join(each["text"] for each in labels if each["kind"] == kind)
                assert figures(drawn) == figures(said)
            clashes = [
                (a["text"], b["text"]) for a, b in combinations(labels, 2) if not apart(a, b)
            ]
            assert clashes == [], size
            for label in labels:
                assert frame["left"] - 1 <= label["left"] < label["right"] <= frame["right"] + 1
                assert frame["top"] - 1 <= label["top"] < label["bottom"] <= frame["bottom"] + 1
        expect(page.get_by_role("button", name="Close the debrief")).to_be_in_viewport(ratio=1)


def test_periods_still_to_come_do_not_look_like_periods_without_work(page, server):
    debriefed(page, server, "440")
    press(page, "Next")
    expect(page.locator("#debrief .bars").first.locator("i")).to_have_count(3)
    expect(page.locator("#debrief-aside")).to_have_text("Each bar is a period.")
    page.keyboard.press("Escape")
    bars = page.locator("#scene .bars").first.locator("i")
    expect(bars.nth(2)).not_to_have_css("background-image", "none")
    expect(bars.nth(3)).to_have_css("background-image", "none")


@pytest.mark.parametrize("way", ["Close", "Escape"])
def test_every_screen_has_a_way_out(page, server, way):
    debriefed(page, server, AGAINST_THE_THEORY)
    for screen in range(4):
        page.get_by_role("slider", name="Screen").fill(str(screen))
        if way == "Close":
            press(page, "Close the debrief")
        else:
            page.keyboard.press("Escape")
        expect(page.locator("#debrief")).to_be_hidden()
        expect(page.locator("#next")).to_be_focused()
        open_debrief(page)


def test_escape_shuts_one_thing_at_a_time(page, server):
    debriefed(page, server, AGAINST_THE_THEORY)
    page.keyboard.press("End")
    press(page, "Why?")
    page.locator("#debrief .next").focus()
    page.keyboard.press("Escape")
    expect(page.locator("#debrief .drawer")).to_be_hidden()
    page.locator("#debrief summary", has_text="More").click()
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Key", exact=True)).to_be_hidden()
    expect(page.locator("#debrief")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator("#debrief")).to_be_hidden()


def test_a_double_click_on_close_presses_nothing_in_the_room(page, server):
    debriefed(page, server, "44")
    page.evaluate("""() => {
      window.pressed = [];
      byId("room").addEventListener("click", ({ target }) => pressed.push(target.id));
    }""")
    page.get_by_role("button", name="Close the debrief").dblclick()
    expect(page.locator("#debrief")).to_be_hidden()
    assert page.evaluate("pressed") == []


def test_a_reload_keeps_the_place_in_the_debrief_until_it_is_closed(page, server):
    debriefed(page, server, "44")
    for _ in range(3):
        press(page, "Next")
    headline = page.locator("#debrief-rounds .headline")
    told = headline.text_content()
    page.reload()
    expect(headline).to_be_visible()
    expect(headline).to_have_text(told)
    press(page, "Close the debrief")
    page.reload()
    expect(page.locator("#count")).to_contain_text("have chosen")
    assert page.evaluate("debriefPlaces.all()") == {}
