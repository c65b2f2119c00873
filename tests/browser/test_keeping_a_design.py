"""What is typed or done in the sandbox outlasts other buttons, slow answers, lost ones and Back."""

import random
import re
import tomllib

import pytest
from playwright.sync_api import expect

import scenarios
from scenarios.webapp.server.links import data_in, link_of
from tests.browser.accessibility import violations_on
from tests.browser.acts import (
    enter,
    held_requests,
    lose_next_request,
    middle,
    next_held,
    open_editor,
    press,
    settle,
    task,
)
from tests.scenarios.test_drafts import STAFF
from tests.serving import Script, bearer

ADAS_BONUS = "Ada: for agreeing with the principal"
SAFARIS_HISTORY = """const write = history.replaceState.bind(history);
history.replaceState = (...all) => {
  if (window.tooOften) throw new DOMException("Too often", "SecurityError");
  write(...all);
};"""


@pytest.fixture
def river(new_page, server):
    page = new_page(server, outages=True)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.add_init_script(SAFARIS_HISTORY)
    page.goto(server)
    open_editor(page, "Bonuses", "Links")
    return page


def downloaded(page):
    with page.expect_download() as download:
        press(page, "Download")
    return tomllib.loads(download.value.path().read_text("utf-8"))


def adas_bonus(data):
    return scenarios.load(data).game().clauses[0].amount


def cost(page, worker):
    return page.get_by_label(f"Cost of worker {worker}")


@pytest.mark.parametrize("slow", [False, True], ids=["quick", "slow"])
def test_every_button_takes_what_was_typed_without_enter(river, slow):
    held = held_requests(river) if slow else None

    def type_and_press(bonus, name):
        river.get_by_label(ADAS_BONUS).fill(bonus)
        press(river, name)
        if slow:
            next_held(river, held).continue_()

    with river.expect_download() as download:
        type_and_press("31", "Download")
    assert adas_bonus(tomllib.loads(download.value.path().read_text("utf-8"))) == 31
    type_and_press("32", "Copy link")
    expect(river.locator("#notice")).to_contain_text("Link copied")
    link = river.evaluate("navigator.clipboard.readText()")
    assert adas_bonus(data_in(link.split("#s=")[1])) == 32
    type_and_press("30", "Pin")
    expect(river.locator("#pinned-score")).to_contain_text("Expected pay 135")
    while slow and river.locator("[aria-busy=true]").count():  # for the narrow pictures
        held.pop().continue_() if held else river.wait_for_timeout(20)
    settle(river)
    type_and_press("20", "Play in class")
    river.wait_for_url("**/class#s=*")
    assert [adas_bonus(data_in(each)) for each in river.url.split("#s=")[1].split(",")] == [30, 20]


def test_a_room_pays_the_bonus_that_the_teacher_typed(river, server):
    river.get_by_label(ADAS_BONUS).fill("20")
    press(river, "Play in class")
    press(river, "Open a room")
    expect(river.locator("#address")).to_contain_text("/join")
    code, key = river.evaluate("Object.entries(roomKeys.all()).map(([c, k]) => [c, k.key])[0]")
    view = Script.client.get(f"{server}/api/rooms/{code}", headers=bearer(key)).json()
    assert [seat["pay"].split()[0] for seat in view["parts"][0]["seats"]] == [
        "20",
        "40",
        "40",
        "40",
    ]


def test_a_button_waits_for_a_refused_field_and_points_to_it(river):
    downloads = []
    river.on("download", downloads.append)
    cost(river, 2).fill("much")
    press(river, "Download")
    expect(river.locator("#toast")).to_contain_text("Correct the marked field first")
    expect(cost(river, 2)).to_be_focused()
    cost(river, 2).fill("12")
    assert downloaded(river)["effort_cost"] == [10, 12, 10, 10]
    assert len(downloads) == 1


def test_undo_takes_back_half_typed_text_and_nothing_else(river):
    enter(river, "Cost of worker 1", "11")
    cost(river, 2).fill("much")
    press(river, "Undo")
    expect(cost(river, 2)).to_have_value("10")
    assert downloaded(river)["effort_cost"] == [11, 10, 10, 10]


def test_an_undo_that_fails_keeps_its_step(river):
    for text in ("11", "12"):
        enter(river, "Cost of worker 1", text)
    lose_next_request(river)
    press(river, "Undo")
    expect(river.get_by_role("alert")).to_contain_text("did not answer")
    assert violations_on(river) == []
    for text in ("11", "10"):
        press(river, "Undo")
        expect(cost(river, 1)).to_have_value(text)
    expect(river.locator("#unanswered")).to_be_hidden()
    expect(river.locator("#undo")).to_be_disabled()


def test_a_reload_keeps_half_typed_text_waiting_edits_and_the_steps_to_undo(river):
    enter(river, "Name of worker 1", "Zed")
    held = held_requests(river)
    press(river, "Remove worker 2")
    next_held(river, held)
    cost(river, 3).fill("7")  # which is still Cy's row
    river.goto("about:blank")
    river.unroute("**/api/design")
    river.go_back()
    open_editor(river)
    saved = downloaded(river)
    assert (saved["names"], saved["effort_cost"]) == (["Zed", "Cy", "Dee"], [10, 7, 10])
    for _ in range(3):
        press(river, "Undo")
    expect(river.get_by_label("Name of worker 1")).to_have_value("Ada")
    expect(river.locator("#undo")).to_be_disabled()


@pytest.mark.parametrize("seed", range(2))
def test_whatever_befalls_its_requests_a_design_ends_as_typed(river, seed):
    rng, costs = random.Random(seed), [10, 10, 10, 10]
    fate, failing = random.Random(seed + 100), True

    def at_random(request):
        request.abort() if failing and fate.random() < 0.4 else request.continue_()

    river.route("**/api/design", at_random)
    for step in range(12):
        worker = rng.randint(1, 4)
        costs[worker - 1] = rng.randint(1, 30)
        cost(river, worker).fill(str(costs[worker - 1]))
        river.keyboard.press(rng.choice(["Enter", "Tab", "End"]))
        if step == 6:
            failing = False
            river.reload()
            open_editor(river)
            failing = True
    settle(river)
    failing = False
    assert downloaded(river)["effort_cost"] == costs


def test_a_lost_edit_goes_with_the_next_one_and_counts_once_if_it_is_repeated(river):
    lose_next_request(river)
    river.get_by_label("Contract").select_option("star")
    expect(river.locator("#unanswered")).to_be_visible()
    enter(river, "Cost of worker 1", "5")
    lose_next_request(river)
    press(river, "Add a worker")
    expect(river.locator("#unanswered")).to_be_visible()
    press(river, "Add a worker")
    saved = downloaded(river)
    assert (saved["contract"]["kind"], saved["effort_cost"]) == ("star", [5, 10, 10, 10, 10])


def test_the_cursor_stays_with_its_worker_when_an_answer_moves_the_rows(river):
    held = held_requests(river)
    press(river, "Remove worker 2")
    request = next_held(river, held)
    cost(river, 3).fill("1")
    request.continue_()
    expect(cost(river, 2)).to_be_focused()
    river.unroute("**/api/design")
    river.keyboard.type("5")
    assert downloaded(river)["effort_cost"] == [10, 15, 10]


def test_an_answer_that_comes_during_a_drag_does_not_end_it(river):
    (x, y), (left, _) = task(river, 4), task(river, 3)
    cost(river, 1).fill("5")
    river.mouse.move(x, y)
    with river.expect_response("**/api/design"):
        river.mouse.down()  # which leaves the field
    settle(river)
    river.mouse.move(x + 0.4 * (left - x), y, steps=3)
    river.mouse.up()
    saved = downloaded(river)
    assert (saved["effort_cost"][0], saved["locations"][3]) == (5, 0.9)


def test_a_refused_manager_is_taken_once_the_circle_is_undone(river):
    river.get_by_label("Example").select_option("firm")
    enter(river, re.compile("Manager of worker 1$"), "Beth Lowe")
    expect(river.locator(".error")).to_contain_text("own line")
    enter(river, re.compile("Manager of worker 2$"), "Jo Marsh")
    expect(river.locator(".error")).to_have_count(0)
    assert downloaded(river)["managers"][:2] == [2, 10]


def test_a_link_that_is_lost_on_its_way_can_be_tried_again(new_page, server):
    page = new_page(server, outages=True)
    lose_next_request(page)
    page.goto(f"{server}/#s={link_of(scenarios.load('lab'))}")
    press(page, "Try again")
    expect(page.locator("#current .headline")).to_contain_text("Round 3")


def test_a_written_bonus_stays_when_a_layer_changes_or_a_worker_joins(river):
    enter(river, ADAS_BONUS, "33")
    enter(river, "Layer of worker 4", "1")
    expect(river.locator("#notice")).to_contain_text("stay as they were written")
    press(river, "Add a worker")
    expect(river.get_by_label("Worker 5: for agreeing with")).to_be_visible()
    expect(river.get_by_label(ADAS_BONUS)).to_have_value("33")
    river.get_by_label("Contract").select_option(label="mutual monitoring")
    expect(river.locator("#notice")).to_contain_text("Undo brings the old pay back")


@pytest.mark.touch
def test_on_a_phone_a_note_on_an_edit_comes_into_sight(page, server):
    page.goto(server)
    open_editor(page, "Bonuses")
    enter(page, ADAS_BONUS, "33")
    press(page, "Add a worker")
    expect(page.locator("#toast")).to_contain_text("Worker 5 gets")
    expect(page.locator("#notice")).not_to_be_in_viewport()


def test_moves_stay_when_a_column_changes_and_the_cheapest_chart_lends_none(river, tmp_path):
    def manager(worker):
        return river.get_by_label(f"Manager of worker {worker}")

    (tmp_path / "staff.csv").write_text(STAFF)
    river.set_input_files("#file", tmp_path / "staff.csv")
    press(river, "See the cheapest chart")
    expect(manager(5)).to_have_value("Dee")
    enter(river, "Manager of worker 3", "Pat")
    expect(manager(5)).to_have_value("Ada")
    river.reload()
    open_editor(river, "Columns of staff.csv")
    river.get_by_label("Department column", exact=True).select_option("Site")
    expect(river.get_by_label("Department of worker 3")).to_have_value("South")
    expect(manager(3)).to_have_value("Pat")
    press(river, "Undo")
    expect(river.get_by_label("Department column", exact=True)).to_have_value("Department")


def pin_and_leave(page, server):
    page.goto(server)
    open_editor(page)
    press(page, "Pin")
    page.get_by_label("Contract").select_option("star")
    press(page, "Play in class")
    page.wait_for_url("**/class#s=*")


def test_back_finds_the_pin(page, server):
    pin_and_leave(page, server)
    page.go_back()
    expect(page.locator("#pinned-score")).to_contain_text("Contract chain")
    expect(page.locator("#scoreboard")).to_contain_text("Contract star")


def test_a_page_out_of_the_cache_catches_up_with_what_was_done_since(cached_page, server):
    page = cached_page
    page.add_init_script("addEventListener('pageshow', (shown) => self.cached = shown.persisted)")
    pin_and_leave(page, server)
    page.get_by_role("link", name="peermon").click()
    open_editor(page)
    enter(page, "Name of worker 1", "Zed")
    page.evaluate("history.go(-2)")
    page.wait_for_function("() => self.cached")
    expect(page.locator("#pinned-score")).to_contain_text("Contract chain")
    settle(page)
    expect(page.get_by_label("Name of worker 1")).to_have_value("Ada")  # as its address has it
    press(page, "Undo")
    expect(page.get_by_label("Name of worker 1")).to_have_value("Zed")


def test_edits_go_on_while_the_address_cannot_be_written(river):
    location = river.get_by_label("Location of worker 1")
    enter(river, "Location of worker 1", "0.2")
    river.evaluate("self.tooOften = true")
    river.get_by_role("slider", name="Location of Ada").focus()
    for _ in range(10):
        river.keyboard.down("ArrowLeft")
    expect(location).to_have_value("0.1")
    river.reload()  # at an address that has fallen behind
    open_editor(river)
    expect(location).to_have_value("0.1")
    river.evaluate("self.tooOften = true")
    enter(river, "Location of worker 1", "0.05")
    river.evaluate("self.tooOften = false")
    river.wait_for_url(lambda url: data_in(url.split("#s=")[1])["locations"][0] == 0.05)


def test_a_reload_keeps_an_answer_that_came_while_the_page_was_leaving(river):
    enter(river, "Cost of worker 1", "11")
    when_pressed = river.evaluate("location.href")
    enter(river, "Cost of worker 1", "12")
    river.evaluate("(address) => history.replaceState(null, '', address)", when_pressed)
    river.reload()
    open_editor(river)
    expect(cost(river, 1)).to_have_value("12")


def test_what_an_earlier_release_kept_of_the_sandbox_opens(page, server):
    stored = f'{{"link": "{link_of(scenarios.load("lab"))}"}}'
    page.add_init_script(f"sessionStorage.setItem('peermon-sandbox', '{stored}')")
    page.goto(server)
    expect(page.locator("#current .title")).to_have_text("A lab of three")


def test_a_double_click_deletes_one_link_adds_one_worker_and_pins(river):
    def twice(name):
        spot = middle(river.get_by_role("button", name=name, exact=True))
        river.mouse.dblclick(*spot)
        settle(river)

    twice("Delete link Principal → Ada")
    expect(river.locator("#links li")).to_have_count(3)
    twice("Add a worker")
    expect(river.locator("#workers .worker")).to_have_count(5)
    twice("Pin")
    expect(river.locator("#pinned-score")).to_be_visible()


@pytest.mark.touch
@pytest.mark.parametrize(("width", "height"), [(390, 844), (375, 553), (667, 331)])
def test_on_a_phone_a_large_teams_payoff_table_is_in_sight(page, server, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.goto(f"{server}/#s={link_of(scenarios.load('firm'))}")
    press(page, "Why?")
    page.get_by_label("Find a worker").select_option("Emil Berg")
    expect(page.locator("#current .drawer")).to_contain_text("Emil Berg is paid")
    expect(page.locator("#current .payoffs tbody tr").first).to_be_in_viewport(ratio=1)
