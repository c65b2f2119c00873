"""Every view speaks one plain vocabulary, and gives no named person a pronoun."""

import json
import re

import pytest
from matplotlib.colors import to_hex

import abm
import scenarios
import viz
from scenarios.files.loading import examples
from scenarios.lessons.lesson import read_lessons
from viz.drawing import marks
from viz.web.stepper import stepper_data
from viz.web.worlds import worlds_data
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
    for name in lesson.show:
        for each in abm.eliminate(lesson.scenarios[name].game()).judgements:
            assert each.worst == pytest.approx(round(each.worst), abs=1e-4) or not each.eliminated


def test_a_round_is_told_without_a_glossary():
    assert viz.explain(scenarios.run("river")).splitlines()[2] == (
        "Round 2. Ada is sure to work, so Bo should too: agreeing with Ada is worth 6 more than "
        "making a report up."
    )
    stall = "If Bo shirks and the two made-up reports agree, Ada gains 12 by shirking."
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


def test_each_link_shows_the_chance_that_its_reports_agree():
    def chances(example):
        texts = (
            text.get_text() for text in viz.draw(scenarios.run(example), round=0).axes[0].texts
        )
        return [text for text in texts if re.fullmatch(r"[\d.]+%", text)]

    assert chances("river") == ["90%"] * 4
    assert len(chances("firm")) == 24
    cycle = {"kind": "graph", "edges": [[0, 1], [2, 1], [1, 2]]}
    pair = {"departments": ["A", "A"], "shock_rate": 0.2, "effort_cost": 1, "contract": cycle}
    assert sorted(chances(pair)) == ["77%", "84%", "84%"]
    assert chances("confidential").count("100%") == 3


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


def test_a_state_that_changes_too_often_to_see_gets_no_world():
    team = abm.Team([0], shock_rate=1e6, effort_cost=1)
    assert stepper_data(Story(abm.eliminate(abm.chain(team))))["worlds"] == []
