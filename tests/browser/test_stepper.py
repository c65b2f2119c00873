import pytest
from playwright.sync_api import expect

import scenarios
from tests.browser.acts import exported, more, press

WHERE = """(part) => {
  const marks = [...document.querySelectorAll(`[data-mark="${part}"]`)];
  return marks.find((mark) => !mark.style.display).getBoundingClientRect().bottom;
}"""


@pytest.fixture
def open_page(page, tmp_path):
    return lambda source, title="": exported(page, tmp_path, scenarios.run(source), title)


def test_stepping_by_button_key_slider_and_play(page, open_page):
    page.clock.install()
    headline = open_page("lab")
    for button, heading in [
        ("Next", "Round 1"),
        ("Next", "Round 2"),
        ("Back", "Round 1"),
    ]:
        page.get_by_role("button", name=button).click()
        expect(headline).to_contain_text(heading)
    for key, heading in [
        ("End", "Round 3"),
        ("ArrowLeft", "Round 2"),
        ("Home", "Start"),
        ("ArrowRight", "Round 1"),
    ]:
        page.keyboard.press(key)
        expect(headline).to_contain_text(heading)
    page.get_by_role("slider").press("ArrowRight")
    expect(headline).to_contain_text("Round 2")
    expect(page.locator(".panel text:visible", has_text="Round")).to_have_text(
        ["Round 1", "Round 2"]
    )
    page.get_by_role("slider").fill("0")
    page.keyboard.press("p")
    page.clock.run_for(5000)
    expect(page.locator(".aside")).to_contain_text("Robust: everyone")


def test_selecting_a_worker_shows_her_deciding_case(page, open_page, serious_violations):
    open_page("nash")
    page.keyboard.press("End")
    page.locator("[data-player='1']").click()
    inspector = page.locator(".drawer")
    for text in ("0.257 for agreeing with the principal and Bo", "If Bo shirks", "gains 0.112"):
        expect(inspector).to_contain_text(text)
    expect(inspector.locator("tbody tr:nth-child(2) td")).to_have_text(
        ["0.0167", "0.128", "−0.112"]
    )
    assert serious_violations() == []


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_people_glide_and_arrows_follow_unless_motion_is_unwelcome(page, open_page, motion):
    page.emulate_media(reduced_motion=motion)
    page.clock.install(time=0)
    open_page("river")
    page.clock.pause_at(3_600)

    def heights():
        return [page.evaluate(WHERE, part) for part in ("person-1", "link-0-1")]

    before = heights()
    page.keyboard.press("ArrowRight")
    page.clock.run_for(300)
    midway = heights()
    page.clock.run_for(1000)
    for start, middle, end in zip(before, midway, heights(), strict=True):
        assert end < start - 100
        assert middle == end if motion == "reduce" else end + 20 < middle < start - 20


def test_everyones_gains_open_on_request(page, open_page, serious_violations):
    open_page("river")
    page.keyboard.press("ArrowRight")
    more(page, "Everyone's gains")
    expect(page.locator(".gains td:last-child")).to_have_text(["6", "6", "−30 to 10", "−30 to 10"])
    cell = page.locator(".range").first.bounding_box()
    zero, bars = (
        cell["x"] + cell["width"] / 2,
        [bar.bounding_box() for bar in page.locator(".range i").all()],
    )
    assert [bar["x"] > zero for bar in bars] == [True, True, False, False]
    assert all(bar["x"] + bar["width"] > zero for bar in bars)
    assert serious_violations() == []


def test_predicting(page, open_page, serious_violations):
    open_page("cycle")
    more(page, "Predict the rounds")
    page.get_by_role("button", name="Ada").press("Enter")
    page.get_by_role("button", name="Show the answer").click()
    expect(page.locator(".feedback")).to_contain_text("Right.")
    assert serious_violations() == []
    page.get_by_role("button", name="Bo", exact=True).click()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".feedback")).to_contain_text("Not quite.")
    expect(page.locator(".feedback")).to_contain_text(
        "If Cy shirks, the noisemaker can write the same report"
    )


def test_names_stay_text_and_a_phone_needs_no_sideways_scroll(page, open_page, serious_violations):
    names = ["</script>", "$5 to $_", "<img src=x onerror=alert(1)>", '<g id="mark">']
    page.set_viewport_size({"width": 375, "height": 700})
    team = {"shock_rate": 1, "effort_cost": 1, "locations": [0.2, 0.4, 0.6, 0.8], "names": names}
    headline = open_page(team, title="<b>x</b>")
    page.keyboard.press("ArrowRight")
    expect(headline).to_contain_text("</script> is sure to work")
    expect(page.locator(".panel")).to_contain_text("$5 to $_")
    press(page, "Why?")
    expect(page.get_by_role("group", name="Workers").get_by_role("button")).to_have_text(names)
    expect(page.locator("h1")).to_have_text("<b>x</b>")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert serious_violations() == []


def test_a_large_team_steps_through_the_overview(page, open_page):
    open_page({"shock_rate": 1, "effort_cost": 1, "locations": "first-best", "workers": 40})
    page.keyboard.press("ArrowRight")
    expect(page.locator(".panel text:visible", has_text="Sure")).to_contain_text("Undecided: 39")
