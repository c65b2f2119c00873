"""The slips of someone new to Python end in a remedy, and never in a wrong result."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import abm
import scenarios
import viz


def team(**changes):
    return abm.Team(**{"locations": [0.2, 0.5, 0.8], "shock_rate": 1, "effort_cost": 0.1} | changes)


def game():
    return abm.chain(team())


def trace():
    return abm.eliminate(game())


@pytest.mark.parametrize(
    ("slip", "remedy"),
    [
        (lambda: team(effort_cost={1: 0.1, 2: 0.2, 3: 0.3}), "is not a list"),
        (lambda: team(locations={1: 0.3}), "is not a list"),
        (lambda: team(names="Ada"), "is not a list"),
        (lambda: team(names={"Ada", "Bo", "Cy"}), "is not a list"),
        (lambda: team(locations=[0, 2, 0, 5]), "0.5, not 0,5"),
        (lambda: abm.assign(2, shock_rate=1, effort_cost={1: 0.1}), "is not a list"),
        (lambda: abm.assign(1, shock_rate=1, effort_cost=0.1, p=7), "not a probability"),
        (lambda: abm.chain([0.2, 0.5]), "abm.Team"),
        (lambda: abm.optimal(game()), "game's .team"),
        (lambda: abm.cheapest_nash_contract(game()), "game's .team"),
        (lambda: abm.hierarchy(team(), 3), "is not a list"),
        (lambda: abm.custom(team(), abm.Match(1, [0], 1)), "is not a list"),
        (lambda: abm.custom(team(), [(1, [0], 1)]), "Use Match"),
        (lambda: abm.custom(team(), [abm.PayFunction(1, lambda s0, s1: s0 * s1)]), "'A' or 'B'"),
        (lambda: abm.custom(team(), [abm.Match(1, iter([0]), 1)]), "Write a list"),
        (lambda: abm.custom(team(), [abm.PayTable(1, [0, 1], [1, 0, 0, 1])]), "{'AA': 0.3}"),
        (lambda: abm.custom(team(), [abm.Match(1, [0], 1e301)]), "too large"),
        (lambda: team(locations=None, allocations=[[0.2, 0.5, 0.7]]), "no allocation"),
        (lambda: team(locations=None, allocations=abm.Allocation(1, [0.2])), "no allocation"),
        (lambda: abm.PlayModel(game(), forced=[3]), "which period"),
        (lambda: abm.eliminate(team()), "abm.chain"),
        (lambda: abm.equilibria(trace()), "trace.game"),
        (lambda: abm.compare(trace()), "trace.game"),
        (lambda: abm.compare(team(), "3 > 1, 2"), r"such as \[\[3\], \[1, 2\]\]"),
        (lambda: abm.sample_worlds(game(), 1e5), "not an integer"),
        (lambda: abm.PlayModel(game(), forced={1: "12"}), "is not a list"),
        (lambda: abm.PlayModel(game(), start=3), "is not a list"),
        (lambda: abm.PlayModel(game(), rule=lambda seen: "shirk").run(1), "Return True"),
        (lambda: abm.PlayModel(game(), rule=lambda seen: None).run(1), "Return True"),
        (lambda: abm.PlayModel(game(), rule=lambda seen: seen.gain).run(1), "Return True"),
        (lambda: viz.explain(game()), "abm.eliminate"),
        (lambda: viz.save(game(), "game.png"), "abm.eliminate"),
        (lambda: viz.draw(trace(), figure=Figure().subplots()), "not axes"),
        (lambda: viz.draw({}), "Only histories"),
        (lambda: viz.draw({"chain": trace()}), "Only histories"),
        (lambda: viz.line_chart(trace().to_dataframe(), "location", "wrst"), "'worst'"),
        (lambda: scenarios.run("lab", contract={"kind": "star"}), "contract='star'"),
    ],
)
def test_a_slip_gets_a_remedy(slip, remedy):
    with pytest.raises(abm.InputError, match=remedy):
        slip()


@pytest.mark.filterwarnings("error")
def test_arrays_and_the_views_of_a_dictionary_are_lists():
    tasks = {"Bo": 0.5, "Ada": 0.25}
    both = team(locations=tasks.values(), names=tasks.keys(), effort_cost=np.float32(0.5))
    assert (both.name(1), both.locations, both.effort_costs) == ("Bo", (0.5, 0.25), (0.5, 0.5))
    assert abm.eliminate(abm.graph(both, np.array([[0, 2], [2, 1]]))).layers == ((2,), (1,))


def test_a_result_without_its_scenario_says_why_it_cannot_run(tmp_path):
    viz.save(trace(), tmp_path / "result.json")
    with pytest.raises(abm.InputError, match="saved without its scenario"):
        scenarios.run(tmp_path / "result.json")
