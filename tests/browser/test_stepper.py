import pytest
from playwright.sync_api import expect

import scenarios
import viz


@pytest.fixture
def open_page(page, tmp_path):
    def open_(source, title=""):
        viz.save(scenarios.run(source), tmp_path / "rounds.html", title=title)
        page.goto((tmp_path / "rounds.html").as_uri())
        return page.locator(".headline")

    return open_


def test_stepping_by_button_key_slider_and_play(page, open_page):
    page.clock.install()
    headline = open_page("lab")
    for button, heading in [
        ("Next", "Round 1"),
        ("Last", "Round 3"),
        ("Back", "Round 2"),
        ("First", "Start"),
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
    expect(page.locator(".panel.hierarchy text:visible", has_text="Round")).to_have_text(
        ["Round 1", "Round 2"]
    )
    page.get_by_role("button", name="First").click()
    page.keyboard.press("p")
    page.clock.run_for(5000)
    expect(page.locator(".outcome")).to_contain_text("Robust: everyone")


def test_selecting_a_worker_shows_her_deciding_case(page, open_page, serious_violations):
    open_page("nash")
    page.keyboard.press("End")
    page.locator(".panel.hierarchy [data-player='1']").click()
    inspector = page.locator(".inspector")
    for text in ("0.257 for agreeing with the principal and Bo", "If Bo shirks", "gains 0.112"):
        expect(inspector).to_contain_text(text)
    expect(inspector.locator("td:nth-of-type(2)")).to_have_text(["0.0167", "0.128", "−0.112"])
    assert serious_violations() == []


def test_predicting(page, open_page, serious_violations):
    open_page("cycle")
    page.get_by_label("Predict").check()
    page.get_by_role("button", name="Ada").press("Enter")
    page.get_by_role("button", name="Show the answer").click()
    expect(page.locator(".feedback")).to_contain_text("Right.")
    assert serious_violations() == []
    page.get_by_role("button", name="Bo", exact=True).click()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".feedback")).to_contain_text("Not quite.")
    expect(page.locator(".feedback")).to_contain_text(
        "If Cy shirks and the two made-up reports agree"
    )


def test_names_stay_text_and_a_phone_needs_no_sideways_scroll(page, open_page, serious_violations):
    names = ["</script>", "$5 to $_", "<img src=x onerror=alert(1)>", '<g id="mark">']
    page.set_viewport_size({"width": 375, "height": 700})
    team = {"shock_rate": 1, "effort_cost": 1, "locations": [0.2, 0.4, 0.6, 0.8], "names": names}
    headline = open_page(team, title="<b>x</b>")
    page.keyboard.press("ArrowRight")
    expect(headline).to_contain_text("</script> is sure to work")
    expect(page.get_by_role("group", name="Workers").get_by_role("button")).to_have_text(names)
    expect(page.locator(".panel.margins")).to_contain_text("$5 to $_")
    expect(page.locator("h1")).to_have_text("<b>x</b>")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert serious_violations() == []


def test_a_large_team_steps_through_the_overview(page, open_page):
    open_page({"shock_rate": 1, "effort_cost": 1, "locations": "first-best", "workers": 40})
    page.keyboard.press("ArrowRight")
    expect(page.locator(".panel text:visible", has_text="Sure")).to_contain_text("Undecided: 39")
