"""What a first-time student meets, by mouse, touch and keyboard."""

import re

import pytest
from playwright.sync_api import expect

import abm
import scenarios
import viz
from tests.browser.test_sandbox import centre, drag, enter, settle

PROJECTOR, PHONE = {"width": 1280, "height": 720}, {"width": 390, "height": 844}
SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll(".panel text")]
  .filter((text) => text.getClientRects().length && /[a-z]/.test(text.textContent))
  .map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"""


@pytest.fixture
def opening(page, server):
    page.set_viewport_size(PROJECTOR)
    page.goto(server)
    settle(page)
    return page


def exported(page, tmp_path, trace):
    viz.save(trace, tmp_path / "rounds.html")
    page.goto((tmp_path / "rounds.html").as_uri())


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    steps = [[a + (b - a) * k / 8 for a, b in zip(start, end, strict=True)] for k in range(9)]
    for kind, points in zip(["Start", *["Move"] * 8], steps, strict=True):
        spot = dict(zip("xy", points, strict=True))
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [spot]})
        page.wait_for_timeout(30)
    page.wait_for_timeout(200)  # or the page would fly on
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def test_the_front_page_opens_at_the_start_with_a_world(opening, serious_violations):
    for _ in range(2):
        expect(opening.locator("#current .headline")).to_contain_text("Start.")
        for part in (".intro", "#current .strip >> nth=1", "#current .people"):
            expect(opening.locator(part)).to_be_in_viewport()
        opening.reload()
    settle(opening)
    assert serious_violations() == []
    enter(opening, "Name of worker 1", "Xavier")
    link = opening.url
    opening.goto("about:blank")
    opening.goto(link)
    expect(opening.locator("#current .headline")).to_contain_text("Round 4.")


def test_the_world_can_be_drawn_again_and_gives_way_to_the_rounds(opening):
    scene = opening.locator("#current .scene")
    opening.keyboard.press("PageDown")
    expect(scene).to_be_hidden()
    seen = set()
    for _ in range(8):
        with opening.expect_response("**/api/world"):
            opening.get_by_role("button", name="Draw another").click()
        expect(opening.locator("#current .caption")).to_contain_text("The principal paid")
        seen.add(scene.inner_html())
        expect(scene.locator("li").nth(1).locator(".works")).to_have_count(1)  # Ada is secured
    assert len(seen) > 2


@pytest.mark.parametrize("example", ["river", "firm"])
def test_an_exported_page_carries_a_few_worlds(page, tmp_path, example, serious_violations):
    exported(page, tmp_path, scenarios.run(example))
    seen = []
    for _ in range(7):
        seen.append(page.locator(".scene").inner_html())
        page.get_by_role("button", name="Draw another").press("Enter")
    assert (len(set(seen)), seen[6]) == (6, seen[0])
    expect(page.locator(".scene li")).to_have_count({"river": 5, "firm": 25}[example])
    assert serious_violations() == []


def test_cases_are_struck_out_and_then_the_row(opening, serious_violations):
    opening.get_by_role("group", name="Workers").get_by_role("button", name="Bo").press("Enter")
    table = opening.locator("#current .payoffs")
    expect(table.locator(".work td, .shirk td")).to_have_text(["26", "10", "10", "20", "40", "0"])
    for columns, rows in ((0, []), (2, []), (2, ["Shirk, struck out"])):
        expect(table.locator("thead .struck")).to_have_count(columns)
        expect(table.locator("tbody th.struck")).to_have_text(rows)
        expect(table).to_be_in_viewport(ratio=1)
        opening.keyboard.press("PageDown")
    assert serious_violations() == []


def test_a_clicker_steps_wherever_the_focus_is_and_ctrl_z_undoes(opening):
    headline, place = (
        opening.locator("#current .headline"),
        opening.get_by_label("Location of worker 1"),
    )
    for round, control in enumerate(("#kind", "#current [role=slider] >> nth=1", "#undo"), start=1):
        opening.locator(control).focus()
        opening.keyboard.press("PageDown")
        expect(headline).to_contain_text(f"Round {round}.")
    opening.keyboard.press("PageUp")
    expect(headline).to_contain_text("Round 2.")
    expect(opening.locator("#undo")).to_be_disabled()
    enter(opening, "Location of worker 1", "0.3")
    opening.keyboard.press("Control+z")
    expect(place).to_have_value("0.25")


@pytest.mark.parametrize("screen", [PROJECTOR, PHONE], ids=["projector", "phone"])
@pytest.mark.parametrize("size", [12, 30])
def test_the_action_of_a_large_team_stays_in_view_and_legible(page, tmp_path, screen, size):
    names = [f"Name {number}" for number in range(1, size + 1)]
    team = abm.Team(abm.first_best(size), shock_rate=1, effort_cost=1, names=names)
    page.set_viewport_size(screen)
    exported(page, tmp_path, abm.eliminate(abm.chain(team)))
    for key, rounds in (("PageDown", range(1, size + 1)), ("PageUp", range(size - 1, 0, -1))):
        for round in rounds:
            page.keyboard.press(key)
            box = page.locator(f".hierarchy [data-player='{round}']").bounding_box()
            headline = page.locator(".headline").bounding_box()
            assert 0 <= headline["y"] < headline["y"] + headline["height"] < box["y"]
            assert box["y"] + box["height"] < screen["height"]
            assert 0 < box["x"] < screen["width"] - box["width"]
    assert page.evaluate(SMALLEST_TEXT) >= 10.9
    assert page.evaluate("document.documentElement.scrollWidth") == screen["width"]


def test_figures_and_pictures_follow_a_drag(opening):
    start, (x, y) = centre(opening, "line", 1), centre(opening, "line", 0)
    opening.mouse.move(*start)
    opening.mouse.down()
    opening.mouse.move(x, y, steps=5)
    moved = scenarios.load(scenarios.load("river").data() | {"locations": [0, 0.5, 0.75, 1]})
    expect(opening.locator("#scoreboard")).to_contain_text(f"{moved.game().expected_payment:.4g}")
    expect(opening.locator("#current .line text", has_text="100%")).to_be_visible()
    expect(opening.locator("#undo")).to_be_disabled()
    opening.mouse.up()
    expect(opening.get_by_label("Location of worker 1")).to_have_value("0")


def test_a_slow_edit_waits_where_it_was_dropped_and_a_failed_one_says_why(opening):
    held = []
    opening.route("**/api/design", lambda route: held.append(route))  # noqa: PLW0108
    opening.get_by_label("Location of worker 1").evaluate(
        "field => field.closest('form').style.marginTop = '100vh'"
    )
    home, (x, y) = centre(opening, "line", 1), centre(opening, "line", 2)
    opening.mouse.move(*home)
    opening.mouse.down()
    opening.mouse.move(x - 50, y)
    opening.mouse.up()
    expect(opening.locator("#waiting")).to_be_visible()
    assert centre(opening, "line", 1)[0] == pytest.approx(x - 50, abs=5)
    for route in held:
        route.fulfill(json={"error": "It would not do."})
    expect(opening.locator("#toast")).to_have_text("It would not do.")
    expect(opening.locator("#toast")).to_be_in_viewport()
    expect(opening.locator("#waiting")).to_be_hidden()
    assert centre(opening, "line", 1) == pytest.approx(home, abs=1)


@pytest.mark.touch
def test_a_swipe_scrolls_and_only_a_selected_worker_is_dragged(page, server, serious_violations):
    page.goto(server)
    settle(page)
    page.get_by_role("button", name="Last").tap()
    (x, y), before = centre(page, "hierarchy", 3), page.evaluate("scrollY")
    swipe(page, (x, y), (x, y - 120))
    assert page.evaluate("scrollY") > before + 50
    expect(page.locator("#undo")).to_be_disabled()
    page.touchscreen.tap(*centre(page, "hierarchy", 3))
    expect(page.locator("#current .payoffs")).to_be_in_viewport()
    assert serious_violations() == []
    (x, y), (_, top) = centre(page, "hierarchy", 3), centre(page, "hierarchy", 1)
    swipe(page, (x, y), (x, top))
    expect(page.get_by_label("Layer of worker 3")).to_have_value("1")


def test_printing_keeps_the_shapes_of_the_key_and_drops_the_buttons(opening):
    opening.emulate_media(media="print")
    expect(opening.locator("button:visible, input:visible, select:visible")).to_have_count(0)
    shape = opening.locator("#current .key .works")
    expect(shape).to_be_visible()
    expect(shape).to_have_css("print-color-adjust", "exact")


def bet_on(page, server, lesson, choice):
    page.goto(f"{server}/lessons/{lesson}")
    page.get_by_label(choice).check()
    page.get_by_role("button", name="See what happens").click()
    settle(page)


@pytest.mark.touch
def test_lesson_one_has_its_one_field_beside_the_task_and_remembers(
    page, server, serious_violations
):
    bet_on(page, server, "1-agreement", "Either")
    page.get_by_role("button", name="Skip to the challenge").tap()
    fields = page.locator("#editor :is(input, select):visible")
    expect(fields).to_have_count(1)
    expect(fields).to_be_in_viewport()
    assert serious_violations() == []
    enter(page, "Ada: for agreeing", "26")
    expect(page.locator("#challenge")).to_contain_text("Solved!")
    page.get_by_role("link", name="All lessons").tap()
    expect(page.locator(".progress")).to_have_text(["✓ Solved", *[""] * 6])
    page.get_by_role("link", name="Why pay for agreement?").tap()
    expect(page.locator("#bet-result")).to_contain_text("Not quite.")
    expect(page.get_by_label("Shirk, and make")).to_be_disabled()
    expect(fields).to_have_value("26")
    page.goto(f"{server}/lessons")
    page.get_by_role("button", name="Forget my progress").tap()
    page.get_by_role("link", name="Why pay for agreement?").tap()
    expect(page.locator("#reveal")).to_be_hidden()


def test_exploring_with_all_controls_does_not_solve_the_challenge(page, server, serious_violations):
    bet_on(page, server, "2-chain", "Only Ada.")
    expect(page.locator("#kind")).to_be_hidden()
    page.get_by_role("button", name="Open all the controls").click()
    for kind in ("chain", "graph"):
        page.locator("#kind").select_option(kind)
        settle(page)
    expect(page.locator("#scoreboard strong")).to_have_text("Robust")
    assert serious_violations() == []
    page.get_by_role("button", name="Back to the challenge").click()
    settle(page)
    page.keyboard.press("Control+z")
    expect(page.locator("#challenge")).to_contain_text("Not solved yet")
    page.get_by_role("button", name="Delete link Dee → Cy").click()
    settle(page)
    drag(page, centre(page, "hierarchy", 2), centre(page, "hierarchy", 3))
    expect(page.locator("#challenge")).to_contain_text("Solved!")


def test_in_lesson_five_each_step_inwards_scores_better(page, server):
    bet_on(page, server, "5-crowding", "Closer to you")
    totals = []
    for gap in ("0.25", "0.2", "0.15", "0.08"):
        page.get_by_label("Gap between neighbours").fill(gap)
        settle(page)
        totals.append(float(re.findall(r"[\d.]+", page.locator("#scoreboard").inner_text())[-1]))
    assert totals == sorted(set(totals), reverse=True)
    expect(page.locator("#challenge")).to_contain_text("Solved!")
