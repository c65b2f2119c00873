import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import abm
import scenarios
from tests.strategies import firms, layerings, teams


@given(teams(rates=(1e-12, 1e-3, 0.03, 1, 40)))
def test_information_loss_is_the_integral_of_the_chance_of_error(team):
    points = [team.principal_location, *team.locations]
    kinks = sorted({(s + t) / 2 for s in points for t in points})

    def error(t):
        return -math.expm1(-team.shock_rate * min(abs(t - s) for s in points)) / 2

    integral = quad(error, 0, 1, points=kinks, epsabs=0)[0]
    assert team.information_loss == pytest.approx(integral, rel=1e-10, abs=0)


@pytest.mark.parametrize("seat", [0, 0.3, 0.5, 1])
def test_no_assignment_beats_the_first_best(seat):
    def loss(locations):
        team = abm.Team(locations, shock_rate=4, effort_cost=1, principal_location=seat)
        return team.information_loss

    best = np.array(abm.first_best(3, principal_location=seat, shock_rate=4))
    rng = np.random.default_rng(0)
    rivals = [*rng.random((300, 3)), *(best + rng.normal(0, 0.01, (100, 3)))]
    assert loss(best) < min(map(loss, rivals))


@given(st.data(), teams(most=6))
def test_a_hierarchy_is_secured_layer_by_layer(data, team):
    layers = data.draw(layerings(team.size))
    trace = abm.eliminate(abm.hierarchy(team, layers))
    due = {worker: depth for depth, layer in enumerate(layers, 1) for worker in layer}
    assert trace.robust
    assert trace.hierarchical
    assert all(each.round <= due[each.worker] for each in trace.judgements)
    assert [each.worst for each in trace.judgements] == pytest.approx(
        [0.001 * cost for cost in team.effort_costs]
    )


def test_shared_locations_go_by_number_away_from_the_principal():
    team = abm.Team([0.2, 0.2, 0.8, 0.8], shock_rate=1, effort_cost=0.1, principal_location=0.5)
    assert abm.eliminate(abm.chain(team)).edges == ((0, 1), (0, 3), (1, 2), (3, 4))


def test_a_pay_clause_may_be_a_function_of_named_signals(lab):
    pay = [
        abm.PayFunction("Ada", lambda principal, Ada: 0.5 * (principal == Ada)),  # noqa: N803
        abm.PayFunction("Bo", lambda s1, s2: 0.5 if s1 == s2 else 0),
        abm.PayFunction("Cy", lambda own, boss: 0.5 * (own == boss), signals=["Cy", "Bo"]),
    ]
    by_function = abm.eliminate(abm.custom(lab, pay))
    by_clause = abm.eliminate(abm.custom(lab, [abm.Match(i, [i - 1], 0.5) for i in (1, 2, 3)]))
    assert by_function.judgements == by_clause.judgements
    assert by_function.robust


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda t: abm.hierarchy(t, [[1], [2]]), "Cy is in no layer"),
        (lambda t: abm.hierarchy(t, [[1, 2], [2, 3]]), "Bo is listed 2 times"),
        (lambda t: abm.hierarchy(t, [["Adda"], [2, 3]]), "Did you mean 'Ada'"),
        (lambda t: abm.hierarchy(t, [1, 2, 3]), "not a list"),
        (lambda t: abm.graph(t, [(1, 1)]), "monitor herself"),
        (lambda t: abm.graph(t, [(1, 0)]), "is the principal"),
        (lambda t: abm.chain(t, epsilon=-1), "negative"),
        (lambda t: abm.chain(t, epsilon=math.nan), "finite"),
        (lambda t: abm.custom(t, [abm.Match(1, [0], -1)]), "never negative"),
        (lambda t: abm.custom(t, [abm.Match(1, [0], 1, allocation=2)]), "from 1 to 1"),
        (lambda t: abm.custom(t, [abm.PayTable(1, [0, 1], {"A": 1})]), "is not a row"),
        (lambda t: abm.custom(t, [abm.PayFunction(1, lambda Zed: 1)]), "Nobody"),  # noqa: N803
        (lambda t: abm.Team([20, 85], shock_rate=1, effort_cost=1), "divide every location by 100"),
        (lambda t: abm.Team([0.2], shock_rate=0, effort_cost=1), "not positive"),
        (lambda t: abm.chain(abm.Team([1], shock_rate=800, effort_cost=1)), "Lower the shock"),
        (lambda t: abm.confidential(5000, 0.1, shock_rate=1, effort_cost=1), "past the limit"),
    ],
)
def test_mistakes_are_named(lab, build, message):
    with pytest.raises(abm.InputError, match=message):
        build(lab)


@given(teams(allocations=2) | firms())
def test_replace_changes_what_is_named_and_nothing_else(team):
    faster = team.replace(shock_rate=9)
    assert (faster.shock_rate, team.replace()) == (9, team)
    assert faster.replace(shock_rate=team.shock_rate) == team != faster


def test_replace_moves_a_team_between_kinds_of_tasks(lab):
    seated = lab.replace(principal_location=0.4, managers=[0, "Ada", 0])
    assert seated.replace(locations=[0, 0, 1]).principal_location == 0.4
    firm = seated.replace(departments=["A", "A", "B"])
    assert (firm.locations, firm.names, firm.managers) == (("A", "A", "B"), lab.names, (0, 1, 0))
    assert firm.replace(locations=lab.locations, managers=None) == lab
    assert lab.replace(locations=[0.5] * 5, names=None).effort_costs == (0.1,) * 5
    with pytest.raises(abm.InputError, match="Did you mean 'shock_rate'"):
        lab.replace(shockrate=2)


@pytest.mark.parametrize(("second", "total"), [(0.4, "0.9"), (0.500001, "1.000001")])
def test_the_chances_of_a_lottery_must_add_up_to_one(second, total):
    lottery = [abm.Allocation(0.5, [0.2]), abm.Allocation(second, [0.7])]
    with pytest.raises(abm.InputError, match=f"add up to {total}. Make them add up to 1"):
        abm.Team(allocations=lottery, shock_rate=1, effort_cost=1)


@pytest.mark.parametrize(
    "tasks",
    [
        {"locations": [0.5, -0.01]},
        {"locations": [0.5], "principal_location": -0.01},
        {"allocations": [abm.Allocation(0.5, [0.5]), abm.Allocation(0.5, [-0.01])]},
    ],
)
def test_nobody_can_be_left_of_the_line(tasks):
    with pytest.raises(abm.InputError, match=r"-0.01 is outside \[0, 1\]"):
        abm.Team(**tasks, shock_rate=1, effort_cost=1)


def test_a_scenario_cannot_assign_tasks_in_secret_around_a_principal_inside_the_line():
    secret = {"workers": 3, "shock_rate": 1, "effort_cost": 1}
    secret["contract"] = {"kind": "confidential", "p": 0.1}
    assert scenarios.run(secret | {"principal_location": 0}).robust
    with pytest.raises(abm.InputError, match=r"needs the principal at 0, not 0\.3"):
        scenarios.run(secret | {"principal_location": 0.3})


def test_a_slack_that_cancels_most_of_a_bonus_leaves_its_digits_right():
    team = abm.Team([1], shock_rate=1, effort_cost=0.5)  # so that the least bonus is e
    (bonus,) = abm.chain(team, epsilon=-2.718281828459).clauses
    assert bonus.amount == pytest.approx(4.5235360287471352e-14, rel=1e-12, abs=0)
