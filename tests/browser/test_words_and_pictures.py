"""What a page says is what its picture shows."""

import re

import pytest
from playwright.sync_api import expect

import scenarios
from scenarios.webapp.lessons.lesson import read_lessons
from tests.browser.acts import (
    PHONE,
    PROJECTOR,
    exported,
    more,
    press,
    scrolls,
    settle,
    words_and_controls,
)
from tests.serving import Script


def drawn(page):
    """The words in the picture on show."""
    return page.locator(".panel:visible text:visible").all_text_contents()


def turn_to(page, words):
    for _ in range(20):
        if words in page.locator(".screen:not([hidden])").text_content():
            return
        page.keyboard.press("PageDown")
    raise AssertionError(f"No screen says {words!r}.")


def open_lesson(page, server, name):
    page.goto(f"{server}/lessons/{name}")
    settle(page)


@pytest.mark.parametrize("screen", [PROJECTOR, PHONE], ids=["projector", "phone"])
def test_the_noisemaker_enters_with_the_stall_and_is_in_the_key(page, tmp_path, screen):
    page.set_viewport_size(screen)
    headline = exported(page, tmp_path, scenarios.run("mutual"))
    his_name = page.locator(".panel text", has_text="Noisemaker")
    expect(headline).to_contain_text("Start.")
    expect(his_name).to_be_hidden()
    page.keyboard.press("End")
    expect(headline).to_contain_text("the noisemaker can write the same report for Ada and Bo")
    expect(his_name).to_be_in_viewport(ratio=1)
    assert not scrolls(page)
    more(page, "Key")
    expect(page.locator(".key li:has(.noisemaker)")).to_contain_text("writes made-up reports")


def test_a_day_shows_him_beside_the_shirkers_reports_until_all_work(
    page, tmp_path, serious_violations
):
    exported(page, tmp_path, scenarios.run("river"))
    press(page, "Show one day")
    expect(page.locator(".made-up")).to_contain_text("The noisemaker wrote the report")
    shirkers = page.locator(".person", has_text="shirked").all_text_contents()
    assert page.locator(".person:has(.noisemaker)").all_text_contents() == shirkers != []
    assert serious_violations() == []
    page.keyboard.press("End")
    expect(page.locator(".contents .noisemaker")).to_have_count(0)
    expect(page.locator(".person")).to_have_count(5)


def test_the_start_of_a_lottery_tells_it_in_few_words(page, tmp_path):
    page.set_viewport_size(PROJECTOR)
    exported(page, tmp_path, scenarios.run("confidential"), "Confidential assignment")
    expect(page.locator(".aside")).to_contain_text("On 10% of days, a secret lottery")
    assert words_and_controls(page)[0] <= 90


def test_a_lesson_shows_the_payoffs_of_the_worker_whom_it_speaks_of(page, server):
    open_lesson(page, server, "2-chain")
    turn_to(page, "working pays Ada 26")
    assert {"Ada expects", "26", "20"} <= set(drawn(page))
    turn_to(page, "Cy gains 30 by shirking")
    assert {"Cy's worst case", "10", "40", "Noisemaker"} <= set(drawn(page))
    assert "Ada expects" not in drawn(page)
    turn_to(page, "trust passes down the river")
    assert not {"Work", "Noisemaker"} & set(drawn(page))


def test_the_chances_that_a_lesson_quotes_are_those_on_its_cards(page, server):
    open_lesson(page, server, "7-departments")
    for screen in read_lessons()["7-departments"].situation[1:]:
        turn_to(page, screen.text.strip()[:20])
        on_cards = {each for each in drawn(page) if each.endswith("%")}
        assert set(re.findall(r"\d+%", screen.text)) == on_cards != set()


def test_the_answer_bo_first_stands_over_a_picture_with_bo_first(page, server):
    page.emulate_media(reduced_motion="reduce")
    open_lesson(page, server, "8-experts")
    turn_to(page, "The answer: Bo first")
    ada, bo = (page.locator(f"#exhibit [data-player='{i}']").bounding_box() for i in (1, 2))
    assert bo["y"] < ada["y"]


def test_a_slump_tells_forced_shirking_from_chosen_shirking(page, server):
    open_lesson(page, server, "4-mutual")
    turn_to(page, "The chain heals")
    for entry in ("works", "chooses to shirk", "forced to shirk"):
        expect(page.locator(".screen .slump").get_by_text(entry, exact=True)).to_be_visible()


def test_the_projector_shows_the_number_that_solves_a_challenge(page, server):
    room = Script(server)
    room.order("challenge", lesson="1-agreement")
    page.goto(f"{server}/class/{room.code}")
    page.get_by_label("The room's key").fill(room.key)
    page.keyboard.press("Enter")
    press(page, "Show a solution")
    expect(page.locator("#scene")).to_contain_text("Set Ada's bonus to 26.")
