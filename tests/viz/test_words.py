"""Every view speaks one plain vocabulary, and gives no named person a pronoun."""

import json
import re

import pytest
from matplotlib.colors import to_hex

import abm
import scenarios
import viz
from scenarios.files.examples import examples
from scenarios.webapp.lessons.lesson import read_lessons
from viz.drawing import marks
from viz.web.stepper import stepper_data
from viz.web.worlds import worlds_data
from viz.words import payoffs
from viz.words.seats import outcome_words, seat_words
from viz.words.story import Story

UNPLAIN = re.compile(r"\b(he|she|him|her|his|hers|signals?|noise|credible)\b", re.IGNORECASE)


@pytest.mark.parametrize("example", examples())
def test_the_terminal_and_the_page_use_the_plain_words(cli, example):
    told = cli("run", example, "--payoffs", 2).out
    page = json.dumps(stepper_data(Story(scenarios.run(example))))
    assert UNPLAIN.findall(told + page) == []
    assert told.index("make a report up") < told.index("Round 1" if "Round 1" in told else "Stall")


@pytest.mark.parametrize("lesson", read_lessons().values(), ids=lambda lesson: lesson.title)
def test_lessons_use_the_plain_words_and_whole_points(lesson):
    assert UNPLAIN.findall(json.dumps(lesson.data() | {"scenarios": None})) == []
    for name in {name for screen in lesson.outcome for name in screen.show}:
        for each in abm.eliminate(lesson.scenarios[name].game()).judgements:
            assert each.worst == pytest.approx(round(each.worst), abs=1e-4) or not each.eliminated


def test_a_round_is_told_without_a_glossary():
    assert viz.explain(scenarios.run("river")).splitlines()[2] == (
        "Round 2. Ada is sure to work, so Bo should too: agreeing with Ada is worth 6 more than "
        "making a report up."
    )
    stall = (
        "If Bo shirks, the noisemaker can write the same report for Ada and Bo. "
        "Ada then gains 12 by shirking."
    )
    assert stall in viz.explain(scenarios.run("mutual"))


def test_secret_visits_are_told_by_roles_and_other_lotteries_by_location():
    trace = scenarios.run("confidential")
    page = stepper_data(Story(trace))
    assert {"Bo, at the usual task", "Cy, visiting Bo"} <= {p["name"] for p in page["players"]}
    assert page["players"][0]["contract"] == ["6.01 for agreeing with Cy when Cy visits Ada"]
    assert not re.search(r"at 0\.\d", viz.explain(trace) + json.dumps(page))
    swap = [abm.Allocation(0.5, [0.3, 0.6]), abm.Allocation(0.5, [0.6, 0.3])]
    team = abm.Team(allocations=swap, shock_rate=1, effort_cost=1, names=["Ada", "Bo"])
    assert "Ada (at 0.3)" in viz.explain(abm.eliminate(abm.chain(team)))


def test_the_terminal_shows_a_payoff_table_of_any_round(cli):
    early = cli("run", "river", "--payoffs", "Bo", "--round", 1).out
    assert re.search(r"Shirk +│ +20 │ +40 │ +0 │", early)
    assert "struck out" not in early
    late = cli("run", "river", "--payoffs", "Bo").out
    assert ("Shirk (struck out)" in late, late.count("(struck out in round 1)")) == (True, 2)
    (table,) = json.loads(cli("run", "river", "--payoffs", 2, "--json").out)["payoff_tables"]
    assert [row["struck_in"] for row in table["rows"]] == [None, 1, 1]
    assert "Add --payoffs" in cli("run", "river", "--round", 1, status=2).err
    assert "Did you mean 'Ada'" in cli("run", "river", "--payoffs", "Adda", status=2).err


def test_each_link_has_the_chance_that_its_reports_agree():
    def drawn(example, round):
        texts = viz.draw(scenarios.run(example), round=round).axes[0].texts
        return [each.get_text() for each in texts if re.match(r"[\d.]+%", each.get_text())]

    def listed(example):
        players = stepper_data(Story(scenarios.run(example)))["players"]
        return [text for player in players for text in player["alike"]]

    assert drawn("river", 0) == ["90% alike"] * 4
    assert len(drawn("firm", 0)) == 24
    assert drawn("sandwich", 1) == ["87% alike", "84% alike", "75%"]  # the last on the long arrow
    cycle = {"kind": "graph", "edges": [[0, 1], [2, 1], [1, 2]]}
    pair = {"departments": ["A", "A"], "shock_rate": 0.2, "effort_cost": 1, "contract": cycle}
    assert listed(pair) == ["the principal 77%", "Worker 2 84%", "Worker 1 84%"]
    assert sum(text.endswith(" 100%") for text in listed("confidential")) == 3


def test_a_drawn_world_follows_what_is_known_after_each_round():
    story = Story(scenarios.run("river"))
    worlds = worlds_data(story, range(40))
    for by_stage in worlds:
        assert len({json.dumps(world["states"]) for world in by_stage}) == 1
        for stage, world in enumerate(by_stage):
            people = world["people"]
            assert not any(person["shirked"] for person in people[: stage + 1])
            assert all(each["shirked"] or each["report"] == each["truth"] for each in people)
            agreed = [a["report"] == b["report"] for a, b in zip(people, people[1:], strict=False)]  # noqa: RUF007
            assert [each["wage"] for each in people[1:]] == ["40" if a else "0" for a in agreed]
    assert 10 < sum(by_stage[0]["people"][1]["shirked"] for by_stage in worlds) < 30


def test_in_a_slump_blue_is_working_and_no_design_borrows_a_states_colour(lab):
    figure = viz.draw({"a": abm.slump(abm.chain(lab)), "b": abm.slump(abm.nash(lab))})
    lines, *grids = figure.axes
    assert not {to_hex(line.get_color()) for line in lines.lines} & {marks.BLUE, marks.RED}
    assert [to_hex(grid.collections[0].to_rgba(1)) for grid in grids] == [marks.BLUE] * 2


def test_in_a_slump_only_those_who_are_forced_get_that_colour_and_a_cross(lab):
    model = abm.PlayModel(abm.chain(lab), start="work", forced={1: ["Ada"]}, rng=1)
    model.run(3)
    grid = viz.draw(model.history).axes[1]
    cells = grid.collections[0]
    ada, bo, _ = (list(map(to_hex, row)) for row in cells.to_rgba(cells.get_array()))
    assert not model.history.working[2][1]  # Bo, by choice
    assert len({ada[0], ada[1], bo[2]}) == 3
    assert (bo[1], grid.lines[0].get_xydata().tolist()) == (marks.BLUE, [[1, 0]])


def test_a_state_that_changes_too_often_to_see_gets_no_world():
    team = abm.Team([0], shock_rate=1e6, effort_cost=1)
    assert stepper_data(Story(abm.eliminate(abm.chain(team))))["worlds"] == []


def beside_the_principal(*pay, costs=(1, 1, 1)):
    """The story of a team whose true reports all agree, so that a bonus b gains b/2 − c."""
    team = abm.Team([0, 0, 0], shock_rate=1, effort_cost=costs, names=["Ada", "Bo", "Cy"])
    return Story(abm.eliminate(abm.custom(team, [abm.Match(*each) for each in pay])))


def test_several_who_are_secured_at_once_are_told_the_least_of_their_gains():
    story = beside_the_principal((1, [0], 6), (2, [0], 4), (3, [0], 8))
    assert story.headline(1) == (
        "The principal's report is true, so Ada, Bo and Cy are sure to work: agreeing with it is "
        "worth at least 1 more than making a report up."
    )


def test_a_monitor_who_is_secured_in_the_same_round_is_not_the_reason():
    # Bo gains 10/2 − 1 from the principal, and from Ada between −2/2 and 2/2.
    story = beside_the_principal((1, [0], 4), (2, [0], 10), (2, [1], 2))
    assert story.reason(2, 1) == (
        "The principal's report is true, so Bo is sure to work: working is worth at least 3 more "
        "than making a report up, whatever the others do."
    )


def test_someone_underpaid_is_told_by_her_best_case():
    # Under an undecided Ada, a bonus of 1 gains Bo between −1/2 − 3 and 1/2 − 3.
    story = beside_the_principal((1, [0], 4), (2, [1], 1), (3, [2], 4), costs=(1, 3, 1))
    assert story.reason(2, 1) == (
        "Bo is sure to shirk: even at best, working is worth 2.5 less than making a report up."
    )
    assert story.tally(1) == "Sure to work: 1  ·  Sure to shirk: 1  ·  Undecided: 1"


def test_a_stall_is_told_by_whoever_is_nearest_to_working():
    story = beside_the_principal((1, [2], 8), (2, [1], 2), (3, [1], 4))
    assert story.headline(1) == (
        "If Ada shirks, the noisemaker can write the same report for Ada and Bo. "
        "Bo then gains 2 by shirking. At best it is a tie, so working is not ruled out."
    )


def test_the_outlook_after_a_round_counts_what_it_decided():
    story = Story(scenarios.run("river"))
    assert story.outlook(2, 1) == "Working pays Bo more in every case that is left."
    assert story.outlook(3, 1).endswith("Cy then gains 30 by shirking.")


def test_the_cost_gives_the_loss_in_percent():
    # One report at 0 gets (1 − (1 − 1/e))/2 of the line wrong.
    assert beside_the_principal((1, [0], 4)).cost() == (
        "If all work, expected pay is 4 and the principal gets 18.4% of the line wrong."
    )


def test_only_those_whose_manager_changes_are_tagged_as_moved(lab):
    game = abm.best_chart(lab.replace(managers=[0, 1, 0]))
    assert Story(abm.eliminate(game)).tags == {3: "moved"}


@pytest.mark.parametrize(
    ("reports", "wage", "told"),
    [
        ("BAAAB", 40, "agreed with Ada and Cy."),
        ("AAABA", 0, "disagreed with Cy."),
    ],
)
def test_a_player_is_told_her_own_cost_and_with_whom_she_agreed(reports, wage, told):
    team = scenarios.load("mutual").game().team.replace(effort_cost=[1, 2, 3, 4])
    game = abm.nash(team)
    text = outcome_words(game, 2, reports=reports, wage=wage, worked=True, chooser="choice")
    assert text == f"You worked. Your report {told}"
    assert seat_words(game)[1].cost == "2"


def test_a_payoff_table_shows_enough_digits_to_tell_its_rows_apart_and_no_sign_on_a_tie():
    def cells(bonus):
        (column,) = payoffs.columns(beside_the_principal((1, [0], bonus)).trace.payoff_table(1))
        return column.cells

    assert (cells(2.0008), cells(2)) == (("1.001", "1", "+0.0004"), ("1", "1", "0"))


def test_a_payoff_table_with_too_many_cases_shows_the_deciding_ones():
    table = beside_the_principal((1, [2], 8), (1, [3], 4)).trace.payoff_table(1, round=1)
    gains = [column.cells[2] for column in payoffs.columns(table)]
    assert gains == ["+5", "−7", "+5"]  # both work; both shirk and agree with her; both differ
    assert payoffs.omission(table).startswith("These are the deciding cases among 9,")


def test_a_drawn_world_has_the_known_shirkers_shirk_with_the_known_noise():
    model = abm.EliminationModel(abm.lose(scenarios.load("river").game(), "Ada"))
    model.noisemaker.bias = 0
    model.run_model()
    adas = [stages[-1]["people"][1] for stages in worlds_data(Story(model.trace), range(20))]
    assert {(ada["shirked"], ada["report"]) for ada in adas} == {(True, "B")}


def test_the_first_world_shown_has_something_to_point_at():
    ((world, *_),) = worlds_data(Story(scenarios.run("river")), [None])
    workers = world["people"][1:]
    assert {each["truth"] for each in world["people"]} == {"A", "B"}
    assert {each["wage"] for each in workers} == {"0", "40"}
    assert any(each["report"] != each["truth"] for each in workers)


def test_the_principals_guesses_change_only_halfway_between_reports_that_differ():
    for world, *_ in worlds_data(Story(scenarios.run("river")), range(10)):
        reports = [each["report"] for each in world["people"]]
        changes = [(k / 4 - 1 / 8, reports[k]) for k in range(1, 5) if reports[k] != reports[k - 1]]
        assert world["guesses"] == [(0, reports[0]), *changes]


def test_a_world_under_a_lottery_points_to_each_worker_at_the_task_that_was_drawn():
    swap = [abm.Allocation(0.5, [0.3]), abm.Allocation(0.5, [0.6])]
    team = abm.Team(allocations=swap, shock_rate=1, effort_cost=1)
    worlds = [stages[0] for stages in worlds_data(Story(abm.eliminate(abm.star(team))), range(12))]
    drawn = {
        ("allocation 2" in world["text"], team.players[world["people"][1]["player"]].location)
        for world in worlds
    }
    assert drawn == {(False, 0.3), (True, 0.6)}


def test_a_large_firms_world_counts_who_was_paid_and_shows_only_the_highest_units():
    units = ["A > Deep", *(f"U{k}" for k in range(39))]
    team = abm.Team(departments=units, shock_rate=1e-9, effort_cost=1)
    ((world,),) = worlds_data(Story(abm.eliminate(abm.lose(abm.star(team), 1, 2))), [0])
    assert "2 shirked, and 38 workers got paid." in world["text"]
    assert [unit["name"] for unit in world["units"][1:]] == ["A", *units[1:23]]
