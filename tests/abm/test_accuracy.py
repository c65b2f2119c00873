"""Workers who err, and the one formula that prices a worker against all who are above her."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

import abm
from tests.abm.test_margins import assert_same_elimination
from tests.brute_force import clauses_of
from tests.strategies import erring, firms, layerings, teams

RIVER = abm.Team([0.25, 0.5, 0.75, 1], shock_rate=4 * math.log(1.25), effort_cost=10)


def least(kind, team):
    return kind(team, epsilon=0).expected_payment


@pytest.mark.parametrize(
    ("principal", "workers", "costs"),
    [
        (1, 1, (90, 112.070312, 90)),
        (1, 0.9, (114.21875, 130.087891, 103.763437)),
        (1, 0.8, (165, 160.117188, 127.586948)),
        (0.9, 0.9, (118.125, 152.609863, 108.107284)),
        (1, [0.6, 1, 1, 1], (190, 162.070312, 131.875)),
    ],
)
def test_what_the_chain_the_star_and_the_optimum_cost_on_the_river(principal, workers, costs):
    team = RIVER.replace(accuracy=workers, principal_accuracy=principal)
    found = [least(kind, team) for kind in (abm.chain, abm.star, abm.optimal)]
    assert found == approx(costs, abs=1e-6)


def test_the_star_beats_the_chain_below_an_accuracy_of_about_0_815():
    below, above = (RIVER.replace(accuracy=each) for each in (0.8145, 0.8155))
    assert least(abm.star, below) < least(abm.chain, below)
    assert least(abm.star, above) > least(abm.chain, above)


def test_an_expert_outranks_a_nearer_novice():
    trace = abm.eliminate(abm.optimal(RIVER.replace(accuracy=[0.6, 1, 1, 1])))
    assert trace.layers == ((2,), (1, 3), (4,))
    assert trace.edges == ((0, 1), (0, 2), (2, 1), (2, 3), (3, 4))


def test_in_departments_the_optimum_is_cheaper_than_any_chart():
    team = abm.Team(departments=["E", "E > D", "E > D", "S", "S"], shock_rate=0.2, effort_cost=1)
    assert least(abm.optimal, team) == approx(12.390943, abs=1e-6)
    assert least(abm.best_chart, team) == approx(13.450006, abs=1e-6)


@settings(max_examples=80)
@given(st.data(), firms() | erring(teams() | firms()))
def test_the_formulas_bonus_is_an_exact_tie_and_a_little_more_secures(data, team):
    layers = data.draw(layerings(team.size))
    for epsilon in (1e-30, 0, -1e-30):
        game = abm.hierarchy(team, layers, epsilon=epsilon)
        found = abm.equilibria(game)
        assert found.all_work == (epsilon >= 0)
        assert abm.eliminate(game).robust == (epsilon > 0)
    for clause in abm.hierarchy(team, layers, epsilon=0).clauses:
        tied = abm.Game(team, (clause,), "hierarchy")
        model = abm.PlayModel(tied, start="work")
        assert model.workers[clause.worker - 1].margin_of(clause.worker) == (0, 0)
    assert_same_elimination(team, clauses_of(abm.hierarchy(team, layers)))


def test_only_an_accurate_monitor_screens_off_those_beyond_her():
    tasks, accuracy = [0.1, 0.3, 0.3, 0.4, 0.5, 0.7, 0.8, 0.9], [0.9, 1, 0.9, 0.9, 1, 0.9, 1, 0.9]
    team = abm.Team(tasks, shock_rate=1, effort_cost=1, accuracy=accuracy)
    game = abm.hierarchy(team, [[1, 2, 3, 4, 6, 7, 8], [5]])
    assert game.clauses[-1].monitors == (2, 4, 6, 7)


def test_a_principal_who_errs_is_like_one_who_is_farther_away():
    costs = np.random.default_rng(0).uniform(0.01, 1, 40).tolist()
    tasks = np.linspace(0.5, 1, 40).tolist()
    farther = abm.Team(tasks, shock_rate=2, effort_cost=costs)
    erring = farther.replace(principal_location=0.5, principal_accuracy=(1 + math.exp(-1)) / 2)
    assert least(abm.optimal, erring) == approx(least(abm.optimal, farther), rel=1e-12)


def test_thirteen_who_err_are_ordered_and_more_are_refused():
    def team(size):
        return abm.Team(abm.first_best(size), shock_rate=1, effort_cost=1, accuracy=0.9)

    assert abm.eliminate(abm.optimal(team(13))).robust
    with pytest.raises(abm.InputError, match=r"14 workers are past the limit of 13.*'best-chart'"):
        abm.optimal(team(14))
    with pytest.raises(abm.InputError, match="13 workers whom Worker 14 must agree with"):
        abm.hierarchy(team(14), [range(1, 14), [14]])
    assert list(abm.compare(team(14)).left_out) == ["optimal"]


def test_a_stretch_loses_more_under_a_report_that_errs():
    def stretch(length, theta):
        return (length - theta * (1 - math.exp(-2 * length)) / 2) / 2

    team = abm.Team(
        [0.6, 0.6, 0], shock_rate=2, effort_cost=1, accuracy=[0.7, 0.9, 0.8], principal_accuracy=0.6
    )
    assert team.information_loss == approx(
        stretch(0.3, 0.6) + stretch(0.3, 0.8) + stretch(0.4, 0.8)
    )


@settings(max_examples=25)
@given(erring(teams() | firms()))
def test_sampled_pay_and_loss_agree_with_the_exact_values(team):
    sample = abm.sample_worlds(abm.optimal(team), 40_000, rng=1)
    for each in filter(None, (*sample.pay, sample.information_loss)):
        assert abs(each.mean - each.exact) <= 1.2 * (each.high - each.low) + 1e-12


def test_in_drawn_worlds_each_errs_as_often_as_her_accuracy_says():
    team = RIVER.replace(accuracy=[1, 0.6, 0.9, 1], principal_accuracy=0.8)
    model, right = abm.PlayModel(abm.star(team), start="work", rng=3), []
    for _ in range(1500):
        world = model.draw_world()
        assert model.principal.signal == world.reports[0]
        right.append([x == y for x, y in zip(world.truths, world.reports, strict=True)])
    assert np.mean(right, axis=0) == approx([0.8, 1, 0.6, 0.9, 1], abs=0.035)


def test_advice_may_be_a_farther_manager_who_errs_less():
    team = abm.Team(
        departments=["A > X", "A > Y", "A > X", "A > Y", "B"],
        names=["Ada", "Bo", "Cy", "Dee", "Eve"],
        managers=[0, 0, "Ada", "Bo", 0],
        accuracy=[0.7, 1, 1, 1, 1],
        shock_rate=0.2,
        effort_cost=1,
    )
    text = str(abm.compare(team))
    assert "Cy (X) moves from Ada (X) to Bo (Y)" in text
    assert "Bo errs less often than Ada, and both are within A" in text
    assert "other moves may be advised at another λ" in text
    assert not abm.compare(team.replace(shock_rate=2)).advice


def test_a_reorganization_says_whose_accuracy_has_changed():
    before = abm.Team([0.2, 0.5], managers=[0, 1], shock_rate=1, effort_cost=1, accuracy=0.8)
    plan = abm.Reorganization(before, before.replace(accuracy=[0.9, 0.8]))
    assert {row["worker"]: row["change"] for row in plan.rows()} == {
        "Worker 1": "new accuracy",
        "Worker 2": "manager has a new accuracy",
    }
    assert plan.costs == approx([least(abm.chart, each) for each in (plan.before, plan.after)])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"accuracy": 0.5}, "^accuracy: 0.5 is no better than a coin toss.*above 0.5"),
        ({"accuracy": 0.1}, "If 0.1 is the chance of an error, write 0.9"),
        ({"accuracy": 90}, "For 90%, write 0.9"),
        ({"accuracy": [0.9, 0.9]}, "2 accuracies for 4 workers. Give one number for all"),
        ({"accuracy": "high"}, "not a finite number"),
        ({"principal_accuracy": 0}, "^principal_accuracy: 0 is no better"),
    ],
)
def test_a_bad_accuracy_is_refused_with_its_remedy(changes, message):
    with pytest.raises(abm.InputError, match=message):
        RIVER.replace(**changes)


def test_the_argument_for_the_chain_is_refused_where_it_fails():
    with pytest.raises(abm.InputError, match=r"needs an accuracy of 1.*'optimal'"):
        abm.improve(RIVER.replace(accuracy=0.9))


def test_a_principal_who_errs_does_not_part_his_two_sides():
    team = abm.Team(
        [0.1, 0.4, 0.6, 0.9],
        shock_rate=1,
        effort_cost=[1, 0.1, 1, 0.3],
        principal_location=0.5,
        principal_accuracy=0.7,
    )
    cost = abm.optimal(team, epsilon=0).expected_payment
    assert round(cost, 2) == 5.51
    assert cost == approx(abm.rank_hierarchies(team).costs[0], rel=1e-12)
