"""Named designs, and where each of them wins."""

import math
from functools import partial
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

import abm
import scenarios
from abm.design.winners.offers import robust_by_design
from tests.strategies import erring, firms, layerings, managers, teams

SEVEN = abm.Team([0.1, 0.22, 0.35, 0.5, 0.62, 0.78, 0.9], shock_rate=2, effort_cost=0.1)
SHAPES = {
    "chain": abm.chain,
    "star": abm.star,
    "two chains": partial(abm.chart, managers=[0, 1, 2, 0, 4, 5, 6]),
}
RANGES = {
    "accuracy": (0.55, 1),
    "shock_rate": (0.05, 4),
    "effort_cost.1": (0.01, 2),
    "principal_accuracy": (0.55, 1),
}


@pytest.fixture
def river():
    return scenarios.load("river").game()


def test_the_star_then_two_chains_then_the_chain_win_as_accuracy_rises():
    found = abm.compare(SEVEN, SHAPES, vary={"accuracy": (0.6, 1)})
    assert [each.design for each in found.stretches] == ["star", "two chains", "chain"]
    assert found.boundaries == approx([0.681930, 0.748293], abs=1e-6)
    assert (found.stretches[0].low, found.stretches[-1].high) == (0.6, 1)
    assert found.summary() == (
        "As accuracy rises from 0.6 to 1, the cheapest robust design is star up to 0.682, "
        "then two chains up to 0.748, then chain."
    )


def test_on_the_river_the_chain_overtakes_the_star(river):
    games = {"chain": river, "star": abm.star(river.team)}
    assert abm.compare(games, vary={"accuracy": (0.6, 1)}).boundaries == approx(
        [0.814754], abs=1e-6
    )


@pytest.mark.parametrize(
    ("key", "ends", "bound"),
    [
        ("shock_rate", (0.001, 1000), 4 * math.log(2)),
        ("effort_cost", (1, 30), 16),
        ("accuracy", (0.6, 1), 0.895285),
    ],
)
def test_held_pay_wins_until_it_stops_being_robust(river, key, ends, bound):
    found = abm.compare({"held": abm.hold(river)}, vary={key: ends})
    assert found.boundaries == approx([bound], abs=1e-6)
    assert {each.design for each in found.stretches} == {"held", None}
    assert "no design is robust" in found.summary()


def test_a_stretch_between_two_values_of_the_grid_is_found():
    found = abm.compare(SEVEN, SHAPES, vary={"accuracy": (0.6, 1, 2)})
    assert [each.design for each in found.stretches] == ["star", "two chains", "chain"]
    wide = abm.compare(SEVEN.replace(accuracy=0.7), SHAPES, vary={"shock_rate": (0.1, 300)})
    assert [each.design for each in wide.stretches] == ["star", "two chains", "chain"]
    assert wide.stretches[1].high - wide.stretches[1].low < 1  # of steps of 3


def test_of_equals_the_first_listed_wins_and_a_tie_at_one_value_is_no_stretch(lab):
    twins = {"b": abm.chain, "a": [[1], [2], [3]], "c": abm.optimal}
    found = abm.compare(lab, twins, vary={"shock_rate": (1, 3)})
    assert found.stretches == (("b", 1, 3),)
    assert "The designs a and c always cost the same as b." in found.summary()
    assert abm.compare(lab, twins, vary={"accuracy": (0.7, 1)}).stretches == (("a", 0.7, 1),)


def test_the_rows_are_the_plain_comparison_at_each_value():
    found = abm.compare(SEVEN, SHAPES | {"nash": abm.nash}, vary={"accuracy": (0.6, 1, 5)})
    expected = [
        {"accuracy": q} | {key: row[key] for key in ("design", "cost", "premium", "robust")}
        for q in (0.6, 0.7, 0.8, 0.9, 1)
        for row in abm.compare(SEVEN.replace(accuracy=q), SHAPES | {"nash": abm.nash}).rows()
    ]
    assert list(found.rows()) == expected


@st.composite
def contests(draw):
    """A team, and designs of every sort: cheap or dear, and robust always, sometimes or never."""
    team = draw(erring(teams() | firms()))
    bonus = st.sampled_from([0.31, 0.83, 2.9])

    def flat(chart, amount):
        pay = [abm.Match(i, [j], amount) for i, j in enumerate(chart, start=1)]
        return partial(abm.custom, pay=pay)

    standard = [abm.star, abm.optimal, abm.best_chart, partial(abm.star, epsilon=0)]
    design = st.one_of(
        managers(team.size).map(lambda chart: partial(abm.chart, managers=chart)),
        layerings(team.size).map(lambda layers: partial(abm.hierarchy, layers=layers)),
        st.builds(flat, managers(team.size), bonus),
        st.sampled_from(standard + [abm.nash] * isinstance(team.principal_location, float)),
    )
    designs = draw(st.lists(design, min_size=2, max_size=4))
    return team, {f"d{k}": each for k, each in enumerate(designs)}


def plain_winner(team, designs, point):
    """By building and eliminating every design."""
    changes = dict(point)
    if "effort_cost.1" in changes:
        changes["effort_cost"] = [changes.pop("effort_cost.1"), *team.effort_costs[1:]]
    team, costs = team.replace(**changes), {}
    for name, build in designs.items():
        game = build(team)
        if abm.eliminate(game).robust:
            costs[name] = (
                game if game.kind == "custom" else build(team, epsilon=0)
            ).expected_payment
    cheapest = (name for name, cost in costs.items() if cost <= min(costs.values()) * (1 + 1e-12))
    return next(cheapest, None)


@settings(max_examples=40)
@given(contests(), st.sampled_from(sorted(RANGES)))
def test_the_winners_agree_with_a_plain_fine_grid(contest, key):
    team, designs = contest
    found = abm.compare(team, designs, vary={key: (*RANGES[key], 2)})
    beside = [value + side for value in found.boundaries for side in (-1e-6, 1e-6)]
    for value in [*np.linspace(*RANGES[key], 158)[1:-1].tolist(), *beside]:
        holders = [name for name, low, high in found.stretches if low <= value <= high]
        assert not holders or plain_winner(team, designs, {key: value}) in holders
    assert [each.low for each in found.stretches[1:]] == [
        each.high for each in found.stretches[:-1]
    ]
    assert (found.stretches[0].low, found.stretches[-1].high) == RANGES[key]


@settings(max_examples=12)
@given(contests(), st.permutations(sorted(RANGES)))
def test_the_map_agrees_with_plain_pricing_at_its_borders_and_elsewhere(contest, keys):
    team, designs = contest
    found = abm.compare(team, designs, vary={key: (*RANGES[key], 50) for key in keys[:2]})
    rows = list(found.rows())
    borders = [row for row, after in pairwise(rows) if row["design"] != after["design"]]
    for row in rows[::19] + borders:
        point = {key: row[key] for key in keys[:2]}
        assert row["design"] == plain_winner(team, designs, point)


def test_every_point_of_a_map_is_right():
    found = abm.compare(SEVEN, SHAPES, vary={"accuracy": (0.6, 1, 40), "shock_rate": (0.5, 4, 30)})
    for row in found.rows():
        team = SEVEN.replace(accuracy=row["accuracy"], shock_rate=row["shock_rate"])
        costs = {name: build(team, epsilon=0).expected_payment for name, build in SHAPES.items()}
        assert row["design"] == min(costs, key=costs.get)
    assert list(found.shares()) == ["chain", "star", "two chains"]
    assert sum(found.shares().values()) == approx(1)
    last = max(row["accuracy"] for row in found.rows() if row["design"] == "star")
    assert f"(only with accuracy up to about {last:.3g} and shock rate up to" in found.summary()


@settings(max_examples=150)
@given(st.data(), erring(teams() | firms()), st.sampled_from([None, 1e-30, 0, -1e-3]))
def test_what_is_robust_by_design_is_robust(data, team, epsilon):
    pairs = [(j, i) for i in range(1, team.size + 1) for j in range(team.size + 1) if i != j]
    edges = data.draw(st.lists(st.sampled_from(pairs), max_size=7))
    game = abm.graph(team, edges, epsilon=epsilon)
    game = abm.lose(game, *data.draw(st.sampled_from([(), (), (1,)])))
    trace = abm.eliminate(game)
    assert robust_by_design(game) == (trace.robust and trace.hierarchical)


def test_named_designs_are_exactly_the_rows_and_get_no_advice():
    team = scenarios.load("firm").game().team
    found = abm.compare(team, {"chart": abm.chart, "optimal": abm.star, "same": abm.chart(team)})
    assert [row["design"] for row in found.shown_rows()] == ["chart", "optimal", "same"]
    assert (found.advice, found.moves, list(found.tables())) == ((), (), ["rows"])
    assert found.summary().startswith("The cheapest of these robust designs is chart")
    assert "The designs chart and same are one contract." in found.summary()


def test_a_design_is_left_out_only_where_it_is_past_a_limit():
    team = abm.Team(abm.first_best(14), shock_rate=1, effort_cost=1)
    designs = {"best": abm.optimal, "star": abm.star}
    found = abm.compare(team, designs, vary={"accuracy": (0.9, 1, 2)})
    assert [row["cost"] is None for row in found.rows()] == [True, False, False, False]
    assert "Design 'best' is left out where it is past a limit. 14 workers" in found.summary()


@pytest.mark.parametrize(
    ("designs", "vary", "message"),
    [
        ({}, None, "The dictionary is empty"),
        ({"a": "star"}, None, "designs.a: 'star' is no design. Give a game"),
        ({"a": [[1], [2]]}, None, "designs.a.layers: Cy is in no layer"),
        ({"a": abm.graph}, None, "designs.a: The function failed"),
        ({"a": lambda team: team}, None, "designs.a: This needs a Game"),
        ({" ": abm.star}, None, "is blank or taken"),
        (SHAPES, None, r"designs.two chains.managers\["),
        ({"a": abm.star}, {}, "varies nothing"),
        ({"a": abm.star}, {"accuracy": 0.6}, "accuracy: 0.6 is not a range"),
        ({"a": abm.star}, {"accuracy": (0.5, 1)}, "no better than a coin toss"),
        ({"a": abm.star}, {"accuracy": (1, 1)}, "Both ends are 1"),
        ({"a": abm.star}, {"accuracy": (0.6, 1, 0.1)}, "how many values"),
        ({"a": abm.star}, {"accuracy": (0.6, 1, 501)}, "from 2 to 500"),
        ({"a": abm.star}, {"names": (1, 2)}, "names: This key cannot vary"),
        ({"a": abm.star}, {"locations.Di": (0, 1)}, "locations.Di"),
        ({"a": abm.star}, RANGES, "two keys at most"),
    ],
)
def test_a_mistake_is_refused_by_name(lab, designs, vary, message):
    with pytest.raises(abm.InputError, match=message):
        abm.compare(lab, designs, vary=vary)
