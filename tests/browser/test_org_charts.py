import csv

import pytest
from playwright.sync_api import expect

import abm
import viz
from tests.browser.acts import (
    drag,
    enter,
    open_editor,
    person,
    press,
)
from tests.viz.test_org_charts import firm as large_firm


@pytest.fixture
def firm(page, server):
    page.goto(server)
    open_editor(page)
    page.get_by_label("Example").select_option("firm")
    expect(page.locator("#scoreboard")).to_contain_text("67.04")
    return page


def test_dragging_someone_onto_a_new_manager(firm, serious_violations):
    drag(firm, person(firm, 9), person(firm, 6))
    expect(firm.get_by_label("Manager of worker 9")).to_have_value("Faye Chu")
    expect(firm.locator("#scoreboard")).to_contain_text("65.21")
    drag(firm, person(firm, 1), person(firm, 3))
    expect(firm.locator(".error")).to_contain_text("Carl Diaz is in Anil Rao's own line")
    toast = firm.locator("#toast")
    expect(toast if toast.is_visible() else firm.locator(".error")).to_be_in_viewport()
    enter(firm, "Manager of worker 16", "Nora Quinn")
    expect(firm.locator("#scoreboard")).to_contain_text("63.98")
    assert serious_violations() == []


def test_seeing_the_best_chart_and_losing_someone(firm, serious_violations):
    firm.get_by_role("button", name="See the cheapest chart").click()
    expect(firm.locator("#moves li")).to_have_count(4)
    expect(firm.locator("#current .org text", has_text="moved")).to_have_count(4)
    firm.get_by_role("button", name="Back to today's chart").click()
    expect(firm.locator("#scoreboard")).to_contain_text("67.04")
    firm.locator("#current .org [data-player='10']").click()
    firm.get_by_role("button", name="Lose Jo Marsh").click()
    expect(firm.locator("#current .headline")).to_contain_text("Stall. Jo Marsh is sure to shirk")
    expect(firm.locator("#scoreboard")).to_contain_text("Left undecided 6")
    expect(firm.get_by_label("Lose worker 10")).to_be_checked()
    assert serious_violations() == []
    firm.get_by_role("button", name="Bring back").click()
    expect(firm.locator("#scoreboard strong")).to_have_text("Robust")


def test_advised_moves_are_made_turned_down_and_saved(firm, serious_violations):
    moves, finding = firm.locator("#advised li"), firm.locator("#finding")
    expect(finding).to_have_text("4 advised moves would save 6.3% of what today's chart costs.")
    expect(moves.first).to_contain_text("to Faye Chu (Team lead, Software). Saves 2.7%: both work")
    press(firm, "Move Ivan Petrov")
    expect(firm.get_by_label("Manager of worker 9")).to_have_value("Faye Chu")
    press(firm, "Leave Pia Lund alone")
    expect(moves).to_have_count(2)
    assert serious_violations() == []
    with firm.expect_download() as saved:
        press(firm, "Save the moves")
    rows = csv.DictReader(saved.value.path().read_text("utf-8-sig").splitlines())
    assert [(row["worker"], row["status"]) for row in rows] == [
        ("Ivan Petrov", "made"),
        ("Zoe Adler", "advised"),
        ("Uri Katz", "advised"),
    ]
    press(firm, "Advise on Pia Lund again")
    for left in (3, 2, 1):
        expect(moves).to_have_count(left)
        moves.first.get_by_role("button", name="Move").click()
    expect(moves).to_have_count(0)
    firm.reload()
    open_editor(firm)
    with firm.expect_download() as saved:
        press(firm, "Save the moves")
    rows = csv.DictReader(saved.value.path().read_text("utf-8-sig").splitlines())
    assert [row["status"] for row in rows] == ["made"] * 4
    expect(firm.get_by_role("button", name="Save the list after them")).to_be_visible()


def test_the_columns_of_a_refused_roster_are_picked_from_menus(firm, tmp_path, serious_violations):
    rows = ["Pat,,Top,1", "Ada,1,Eng,2", "Bo,2,Eng,3", "Cy,5,Eng,4", "Dee,1,Sales,5"]
    (tmp_path / "odd.csv").write_text("\n".join(["Who,Under,<b>Desk,Badge", *rows]))
    firm.set_input_files("#file", tmp_path / "odd.csv")
    expect(firm.locator(".error")).to_contain_text("pick 'Who' for the name under Columns")
    firm.get_by_label("Name column", exact=True).select_option("Who")
    expect(firm.locator(".error")).to_contain_text("pick 'Under' for the manager under Columns")
    firm.get_by_label("Manager column").select_option("Under")
    expect(firm.get_by_label("Id column")).to_have_value("Badge")
    firm.get_by_label("Department column", exact=True).select_option("<b>Desk")
    expect(firm.locator("#advised")).to_contain_text("Cy (Eng) moves from Dee (Sales) to Ada (Eng)")
    assert serious_violations() == []
    firm.get_by_label("Example").select_option("firm")
    expect(firm.locator("#columns")).to_be_hidden()


@pytest.mark.parametrize("lost", [(), (3,)])
def test_the_page_of_a_chart_of_700_fits_a_window_of_1440(page, tmp_path, lost):
    viz.save(abm.eliminate(abm.lose(abm.chart(large_firm(700)), *lost)), tmp_path / "rounds.html")
    page.set_viewport_size({"width": 1440, "height": 900})
    page.goto((tmp_path / "rounds.html").as_uri())
    page.keyboard.press("End")
    expect(page.locator(".stepper.ended")).to_be_visible()
    for selector in ("html", ".panel"):
        assert page.locator(selector).evaluate("box => box.scrollWidth - box.clientWidth") == 0


def test_a_roster_of_seventy_opens_and_can_be_edited(firm, tmp_path):
    rows = [f"{k},<b>P{k},Unit {k % 5},{k % 5 + 1 if k > 5 else 0}" for k in range(1, 70)]
    (tmp_path / "staff.csv").write_text("\n".join(["ID,Name,Team,Manager", "0,Boss,,", *rows]))
    firm.set_input_files("#file", tmp_path / "staff.csv")
    expect(firm.locator("#notice")).to_contain_text("manager from 'Manager'")
    drag(firm, person(firm, 5), person(firm, 1))
    expect(firm.get_by_label("Manager of worker 5", exact=True)).to_have_value("<b>P1")


def test_a_large_chart_unfolds_pans_zooms_and_finds(page, tmp_path, serious_violations):
    units = [f"Unit {k % 12}" for k in range(300)]
    team = abm.Team(departments=units, shock_rate=0.2, effort_cost=1)
    viz.save(abm.eliminate(abm.best_chart(team)), tmp_path / "rounds.html")
    page.goto((tmp_path / "rounds.html").as_uri())
    whole = page.locator(".panel.everyone")
    expect(whole).to_be_hidden()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".panel.org text:visible", has_text="Sure")).to_contain_text("work: 12")
    page.get_by_title("Show these people").first.click()
    expect(whole).to_be_visible()
    press(page, "Why?")
    page.get_by_label("Find a worker").select_option("Worker 300")
    expect(whole.locator("[data-player='300']")).to_be_in_viewport()
    expect(page.locator(".drawer")).to_contain_text("2.99 for agreeing with Worker")
    assert serious_violations() == []
    scrolled, box = whole.evaluate("frame => frame.scrollLeft"), whole.bounding_box()
    whole.evaluate("frame => { frame.scrollTop = 0 }")
    page.mouse.move(box["x"] + 20, box["y"] + 8)
    page.mouse.down()
    page.mouse.move(box["x"] + 220, box["y"] + 8, steps=3)
    page.mouse.up()
    assert whole.evaluate("frame => frame.scrollLeft") == pytest.approx(scrolled - 200, abs=2)
    page.get_by_role("button", name="Fit").click()
    assert whole.evaluate("frame => frame.scrollWidth - frame.clientWidth") <= 1
    page.get_by_role("button", name="Departments").click()
    expect(whole).to_be_hidden()
    expect(page.locator(".panel")).to_contain_text("Unit 11")
