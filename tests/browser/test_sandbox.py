import pytest
from playwright.sync_api import expect

import scenarios
from scenarios.server.links import link_of


@pytest.fixture
def sandbox(page, server):
    page.goto(f"{server}/#s={link_of(scenarios.load('lab'))}")
    settle(page)
    return page


def settle(page):
    expect(page.locator("#workbench")).to_have_attribute("aria-busy", "false")


def enter(page, label, text):
    field = page.get_by_label(label)
    field.fill(text)
    field.press("Tab")
    settle(page)


def centre(page, panel, player):
    handle = page.locator(f"#current .panel.{panel}:visible [data-player='{player}']")
    handle.scroll_into_view_if_needed()
    box = handle.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()
    settle(page)


def test_moving_a_worker_by_drag_and_by_key(sandbox, serious_violations):
    (left, y), (middle, _) = centre(sandbox, "line", 0), centre(sandbox, "line", 2)
    drag(sandbox, centre(sandbox, "line", 1), (left + 1.4 * (middle - left), y))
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
    drag(sandbox, centre(sandbox, "hierarchy", 3), centre(sandbox, "hierarchy", 2))
    expect(score).to_have_text("Not robust")
    sandbox.get_by_role("button", name="Delete link Cy → Bo").click()
    expect(score).to_have_text("Robust")
    (x, y), (_, top) = centre(sandbox, "hierarchy", 3), centre(sandbox, "hierarchy", 1)
    drag(sandbox, (x, y), (x, top))
    expect(sandbox.get_by_label("Layer of worker 3")).to_have_value("1")
    sandbox.get_by_role("button", name="Undo").click()
    expect(sandbox.get_by_label("Layer of worker 3")).to_have_value("3")
    sandbox.get_by_label("Monitor", exact=True).select_option("Bo")
    sandbox.get_by_role("button", name="Add link").press("Enter")
    expect(score).to_have_text("Not robust")


def test_a_bad_edit_keeps_the_last_good_picture(sandbox, serious_violations):
    before = sandbox.locator("#current .panels").inner_html()
    enter(sandbox, "Location of worker 2", "7")
    expect(sandbox.locator("[data-field='worker-2'] .error")).to_contain_text("outside [0, 1]")
    assert sandbox.locator("#current .panels").inner_html() == before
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

    chips = sandbox.locator("#current .chips button")
    click_at_once(*(f"[aria-label='Remove worker {i}']" for i in (1, 1, 2)))
    expect(chips).to_have_text(["Cy"])
    click_at_once("#undo", "#undo", "#undo")
    expect(chips).to_have_text(["Ada", "Bo", "Cy"])
    expect(sandbox.locator(".error")).to_have_count(0)


def test_a_visit_to_the_lessons_loses_no_design(sandbox):
    enter(sandbox, "Name of worker 1", "Zed")
    sandbox.get_by_role("link", name="Lessons").click()
    sandbox.get_by_role("link", name="Sandbox").click()
    expect(sandbox.get_by_label("Name of worker 1")).to_have_value("Zed")


def test_a_lesson_fits_a_phone_and_keeps_the_verdict_in_sight(page, server, serious_violations):
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto(f"{server}/lessons/5-crowding")
    address = page.url
    page.get_by_label("All to your own spot.").check()
    page.get_by_role("button", name="See what happens").click()
    for gap in ("0.2", "0.15", "0.08"):
        enter(page, "Gap between neighbours", gap)
    page.locator("#current .margins").scroll_into_view_if_needed()
    expect(page.locator("#challenge")).to_contain_text("Solved!")
    expect(page.locator("#challenge")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert serious_violations() == []
    for _ in range(3):
        page.get_by_role("button", name="Undo").click()
    expect(page).to_have_url(address)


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
    link, chips = sandbox.url, sandbox.locator("#current .chips button")
    (tmp_path / "team.csv").write_text("Name;Location\nJosé;0,4\n", "cp1252")
    sandbox.set_input_files("#file", tmp_path / "team.csv")
    expect(chips).to_have_text(["José"])
    expect(sandbox.locator("#notice")).to_contain_text("Windows-1252")
    sandbox.goto("about:blank")
    sandbox.goto(link)
    expect(chips).to_have_text(names)
    sandbox.goto("about:blank")
    sandbox.goto(link[:-30])
    expect(sandbox.locator(".error")).to_contain_text("cut short")
    expect(chips).to_have_text(["Ada", "Bo", "Cy", "Dee"])


def test_pinning_and_the_slump(sandbox, serious_violations):
    sandbox.get_by_role("button", name="Pin").click()
    sandbox.get_by_label("Contract").select_option("nash")
    expect(sandbox.locator(".scoreboard strong")).to_have_text(["Not robust", "Pinned: Robust"])
    sandbox.get_by_role("button", name="Slump test").click()
    expect(sandbox.locator("#slump")).to_contain_text("(nash): Nobody works")
    expect(sandbox.locator("#slump")).to_contain_text("Pinned (chain): Everyone works")
    assert serious_violations() == []


def test_a_design_pinned_at_first_sight_has_every_figure(page, server):
    page.goto(server)
    settle(page)
    page.get_by_role("button", name="Pin").click()
    expect(page.locator("#pinned-score")).to_contain_text("Information loss")


def test_the_rounds_wait_for_a_design_that_is_slow_to_come(page, server):
    held = []
    page.route("**/api/design", held.append, times=1)
    with page.expect_request("**/api/design"):
        page.goto(server)
    next_round = page.locator("#current [data-go=next]")
    next_round.click(force=True)  # which raised an error, and an error fails the test
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    next_round.click()
    expect(page.locator("#current .headline")).to_contain_text("Round 1")


def test_a_lesson_from_bet_to_solved_challenge(page, server, serious_violations):
    page.goto(f"{server}/lessons")
    assert serious_violations() == []
    page.get_by_role("link", name="What if everyone monitors each other?").click()
    expect(page.locator("#reveal")).to_be_hidden()
    page.get_by_label("Nobody goes back to work.").check()
    page.get_by_role("button", name="See what happens").click()
    expect(page.locator("#bet-result")).to_have_text("Right.")
    expect(page.get_by_role("img", name="Effort over time after a slump")).to_be_visible()
    expect(page.locator("#challenge")).to_contain_text("Not solved yet")
    for link in ("Bo → Ada", "Cy → Bo", "Dee → Cy"):
        page.get_by_role("button", name=f"Delete link {link}").click()
        settle(page)
    expect(page.locator("#challenge")).to_contain_text("Solved!")
    assert serious_violations() == []


def test_exported_lessons_need_no_server(page, cli, tmp_path, serious_violations):
    cli("lessons", "--out", "pages")
    page.goto((tmp_path / "pages/index.html").as_uri())
    page.get_by_role("link", name="Star, chain or sandwich?").click()
    page.get_by_label("The star.").check()
    page.get_by_role("button", name="See what happens").click()
    expect(page.locator("#bet-result")).to_contain_text("The answer: The chain.")
    page.get_by_role("button", name="Sandwich").click()
    page.get_by_role("button", name="Next").click()
    expect(page.locator(".headline")).to_contain_text("so Dee is sure to work")
    assert serious_violations() == []


def test_stacked_under_the_pictures_the_editor_carries_the_verdict(sandbox):
    sandbox.set_viewport_size({"width": 390, "height": 844})
    enter(sandbox, "Cost of worker 3", "0.2")
    expect(sandbox.locator("#glance")).to_be_in_viewport()
