import pytest
from playwright.sync_api import expect

import scenarios
from scenarios.webapp.server.links import link_of
from tests.browser.acts import PHONE, drag, enter, open_editor, person, press, settle, swipe, task


@pytest.fixture
def sandbox(page, server):
    page.goto(f"{server}/#s={link_of(scenarios.load('lab'))}")
    open_editor(page, "Links")
    return page


def expect_names(page, names):
    fields = page.locator("#workers [name=name]")
    expect(fields).to_have_count(len(names))
    for field, name in zip(fields.all(), names, strict=True):
        expect(field).to_have_value(name)


def test_moving_a_worker_by_drag_and_by_key(sandbox, serious_violations):
    (left, y), (middle, _) = task(sandbox, 0), task(sandbox, 2)
    drag(sandbox, task(sandbox, 1), (left + 1.4 * (middle - left), y))
    expect(sandbox.get_by_label("Location of worker 1")).to_have_value("0.7")
    expect(sandbox.get_by_label("Layer of worker 1")).to_have_value("2")
    sandbox.get_by_role("slider", name="Location of Ada").focus()
    for _ in range(3):
        sandbox.keyboard.press("ArrowLeft")
    settle(sandbox)
    expect(sandbox.get_by_role("slider", name="Location of Ada")).to_be_focused()
    moved = scenarios.load(scenarios.load("lab").data() | {"locations": [0.67, 0.5, 0.85]})
    expect(sandbox.locator("#scoreboard")).to_contain_text(f"{moved.game().expected_payment:.4g}")
    assert serious_violations() == []


def test_linking_layering_and_undoing(sandbox):
    score = sandbox.locator("#scoreboard strong")
    drag(sandbox, person(sandbox, 3), person(sandbox, 2))
    expect(score).to_have_text("Not robust")
    sandbox.get_by_role("button", name="Delete link Cy → Bo").click()
    expect(score).to_have_text("Robust")
    (x, y), (_, top) = person(sandbox, 3), person(sandbox, 1)
    drag(sandbox, (x, y), (x, top))
    expect(sandbox.get_by_label("Layer of worker 3")).to_have_value("1")
    sandbox.get_by_role("button", name="Undo").click()
    expect(sandbox.get_by_label("Layer of worker 3")).to_have_value("3")
    sandbox.get_by_label("Monitor", exact=True).select_option("Bo")
    sandbox.get_by_role("button", name="Add link").press("Enter")
    expect(score).to_have_text("Not robust")


def test_a_bad_edit_keeps_the_last_good_picture(sandbox, serious_violations):
    before = sandbox.locator("#current .panel svg").inner_html()
    enter(sandbox, "Location of worker 2", "7")
    expect(sandbox.locator("[data-field='worker-2'] .error")).to_contain_text("outside [0, 1]")
    assert sandbox.locator("#current .panel svg").inner_html() == before
    assert serious_violations() == []
    enter(sandbox, "Location of worker 2", "0.6")
    expect(sandbox.locator(".error")).to_have_count(0)


def test_a_refused_value_stays_marked_while_other_fields_change(sandbox):
    enter(sandbox, "Location of worker 1", "25")
    enter(sandbox, "Cost of worker 1", "0.2")
    expect(sandbox.get_by_label("Location of worker 1")).to_have_value("25")
    expect(sandbox.locator("[data-field='worker-1'] .error")).to_contain_text("outside [0, 1]")
    sandbox.get_by_role("button", name="Undo").click()
    expect(sandbox.get_by_label("Location of worker 1")).to_have_value("0.2")
    expect(sandbox.locator(".error")).to_have_count(0)


def test_a_field_left_as_it_was_still_follows_the_design(sandbox):
    field = sandbox.get_by_label("Location of worker 1")
    for key in ("End", "5", "Backspace", "Tab"):
        field.press(key)
    sandbox.get_by_label("Example").select_option("code-review")
    expect(field).to_have_value("0.05")


def test_clicks_faster_than_the_server_do_what_they_name(sandbox):
    def click_at_once(*selectors):
        sandbox.evaluate(
            "all => all.forEach(one => document.querySelector(one).click())", selectors
        )
        settle(sandbox)

    click_at_once(*(f"[aria-label='Remove worker {i}']" for i in (1, 1, 2)))
    expect_names(sandbox, ["Cy"])
    click_at_once("#undo", "#undo", "#undo")
    expect_names(sandbox, ["Ada", "Bo", "Cy"])
    expect(sandbox.locator(".error")).to_have_count(0)


def test_a_visit_to_the_lessons_loses_no_design(sandbox):
    enter(sandbox, "Name of worker 1", "Zed")
    sandbox.get_by_role("link", name="Lessons").click()
    sandbox.get_by_role("link", name="peermon").click()
    expect(sandbox.get_by_label("Name of worker 1")).to_have_value("Zed")


def test_sharing_downloading_and_opening(sandbox, tmp_path):
    enter(sandbox, "Name of worker 1", "</script>")
    enter(sandbox, "Name of worker 2", "$5 to $_ 田")
    sandbox.get_by_role("button", name="Add a worker").click()
    settle(sandbox)
    with sandbox.expect_download() as download:
        sandbox.get_by_role("button", name="Download").click()
    download.value.save_as(tmp_path / "mine.toml")
    names = ["</script>", "$5 to $_ 田", "Cy", "Worker 4"]
    assert scenarios.load(tmp_path / "mine.toml").names == names
    link = sandbox.url
    (tmp_path / "team.csv").write_text("Name;Location\nJosé;0,4\n", "cp1252")
    sandbox.set_input_files("#file", tmp_path / "team.csv")
    expect_names(sandbox, ["José"])
    expect(sandbox.locator("#notice")).to_contain_text("Windows-1252")
    sandbox.goto("about:blank")
    sandbox.goto(link)
    expect_names(sandbox, names)
    sandbox.goto("about:blank")
    sandbox.goto(link[:-30])
    expect(sandbox.locator(".error")).to_contain_text("cut short")
    expect(sandbox.locator("#toast")).to_be_in_viewport()
    expect_names(sandbox, names)  # which a damaged link does not take away


def test_pinning_and_the_slump(sandbox, serious_violations):
    sandbox.get_by_role("button", name="Pin").click()
    sandbox.get_by_label("Contract").select_option("nash")
    expect(sandbox.locator(".scoreboard strong")).to_have_text(["Pinned: Robust", "Not robust"])
    sandbox.get_by_role("button", name="Slump test").click()
    expect(sandbox.locator("#current .drawer")).to_contain_text("(mutual monitoring): Nobody works")
    expect(sandbox.locator("#current .drawer")).to_contain_text("Pinned (chain): Everyone works")
    assert serious_violations() == []


def test_a_design_pinned_at_first_sight_has_every_figure(page, server):
    page.goto(server)
    open_editor(page)
    page.get_by_role("button", name="Pin").click()
    expect(page.locator("#pinned-score")).to_contain_text("Information loss")


def test_the_first_picture_steps_and_explains_before_the_engine_answers(page, server):
    asked = []
    page.route("**/api/**", asked.append)
    page.goto(server)
    press(page, "Next")
    press(page, "Why?")
    expect(page.locator("#current .headline")).to_contain_text("Round 1")
    expect(page.locator("#current .payoffs")).to_contain_text("26")
    assert asked == []


def test_a_link_that_is_slow_to_open_shows_no_dead_buttons(page, server):
    held = []
    page.route("**/api/design", held.append, times=1)
    with page.expect_request("**/api/design"):
        page.goto(f"{server}/#s={link_of(scenarios.load('lab'))}")
    expect(page.locator("#waiting")).to_be_visible()
    expect(page.locator("button:visible")).to_have_count(0)
    page.keyboard.press("PageDown")  # which must raise no error
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    expect(page.locator("#current .headline")).to_contain_text("Round 3")


def test_dragging_a_person_sideways_moves_the_task(sandbox):
    (x, y), (left, _), (middle, _) = person(sandbox, 3), task(sandbox, 0), task(sandbox, 2)
    drag(sandbox, (x, y), (x - 0.3 * (middle - left), y))
    expect(sandbox.get_by_label("Location of worker 3")).to_have_value("0.7")
    expect(sandbox.get_by_label("Contract")).to_have_value("chain")


def test_the_verdict_leaves_the_editor_while_the_rounds_are_under_way(sandbox):
    expect(sandbox.locator("#scoreboard strong")).to_be_visible()
    press(sandbox, "Back")
    expect(
        sandbox.get_by_text("Robust").locator("visible=true").filter(has_not_text="Cheapest")
    ).to_have_count(0)


@pytest.mark.touch
def test_on_a_phone_the_picture_stays_in_view_above_the_editor(sandbox, serious_violations):
    enter(sandbox, "Cost of worker 3", "0.2")
    sandbox.get_by_role("button", name="Play in class").scroll_into_view_if_needed()
    for part in ("#current .panel svg", "#scoreboard strong"):
        expect(sandbox.locator(part)).to_be_in_viewport(ratio=1)
    assert serious_violations() == []
    (x, y), (_, top) = person(sandbox, 3), person(sandbox, 1)
    swipe(sandbox, (x, y), (x, top))
    expect(sandbox.get_by_label("Layer of worker 3")).to_have_value("1")


def test_a_window_that_narrows_gets_the_narrow_picture(sandbox):
    sandbox.set_viewport_size(PHONE)
    expect(sandbox.locator("#current .panel svg")).to_have_attribute("viewBox", "0 0 358 340")


def test_the_benchmark_stays_put_and_a_break_even_bonus_is_a_tie(page, server):
    page.goto(f"{server}/#s={link_of(scenarios.load('river'))}")
    open_editor(page, "Bonuses")
    score = page.locator("#scoreboard")
    expect(score).to_contain_text("Expected pay 144")
    expect(score).to_contain_text("Cheapest robust 90 with no extra bonus")
    enter(page, "Ada: for agreeing with the principal", "25")
    expect(score).to_contain_text("Expected pay 130.5")
    expect(score).to_contain_text("Cheapest robust 90 with no extra bonus")
    expect(page.locator("body")).to_contain_text("a tie rules nothing out")
