"""Designs in whole points, and what a seat earns on average, against plain enumeration."""

from itertools import product
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st

import abm
import scenarios
from abm.design.points import in_whole_points
from abm.game.clauses import Bonus
from abm.play.people import average_payoff, fallible_choices, gains_if_all_work, robots_alone
from tests.brute_force import BruteForce
from tests.strategies import contracts, firms, teams

public_contracts = contracts(teams(most=3) | firms(most=3))


def by_enumeration(team, clauses, worker, shirkers):
    brute = BruteForce(team, clauses)
    wages = []
    for letters in product("AB", repeat=len(shirkers)):
        noise = tuple(map(dict(zip(shirkers, letters, strict=True)).get, range(team.size + 1)))
        wages.append(float(brute.mean_pay(worker, 0, noise)))
    return fmean(wages) - (0 if worker in shirkers else team.effort_costs[worker - 1])


def as_given(clause):
    if isinstance(clause, Bonus):
        return abm.Match(clause.worker, clause.monitors, clause.amount)
    rows = map("".join, product("AB", repeat=len(clause.signals)))
    return abm.PayTable(clause.worker, clause.signals, dict(zip(rows, clause.amounts, strict=True)))


@given(public_contracts, st.data())
def test_an_average_is_over_all_states_and_coins(contract, data):
    team, clauses = contract
    seats = st.integers(1, team.size)
    worker, shirkers = data.draw(seats), data.draw(st.lists(seats, unique=True))
    expected = by_enumeration(team, clauses, worker, shirkers)
    assert average_payoff(abm.custom(team, clauses), worker, shirkers) == pytest.approx(expected)


@given(public_contracts)
def test_any_design_gets_whole_points_and_a_gain_or_a_loss_to_feel(contract):
    design = abm.custom(*contract)
    game = in_whole_points(design)
    team, clauses = game.team, list(map(as_given, game.clauses))
    amounts = [*team.effort_costs, *(pay for each in game.clauses for pay in each.amounts)]
    assert all(amount == int(amount) for amount in amounts)
    for worker, before in enumerate(gains_if_all_work(design), start=1):
        work, shirk = (by_enumeration(team, clauses, worker, each) for each in ([], [worker]))
        towards_her_choice = work - shirk if before >= 0 else shirk - work
        assert towards_her_choice >= 0.15 * team.effort_costs[worker - 1]


@pytest.mark.parametrize("name", ["river", "mutual"])
def test_the_default_game_keeps_its_amounts(name):
    game = in_whole_points(scenarios.load(name).game())
    assert game.team.effort_costs == (10,) * 4
    assert [clause.amount for clause in game.clauses] == [40] * 4


def test_pay_is_raised_less_where_more_would_let_robots_out_of_a_slump():
    # The principal's report carries 70% of Ada's incentive, and 1.6 × 70% would be enough alone.
    team = abm.Team([0.05, 0.95], shock_rate=1, effort_cost=0.1)
    game = in_whole_points(abm.nash(team))
    assert robots_alone(game, "shirk", 3, ()).effort == (0, 0, 0, 0)
    assert 4 <= min(gains_if_all_work(game)) < 5


def test_robot_students_mostly_do_what_pays():
    game = scenarios.load("river").game()
    choices = [fallible_choices(game, [2], (seed,)) for seed in range(200)]
    ada, bo, cy, dee = map(fmean, zip(*choices, strict=True))
    assert 0.85 < min(ada, bo, dee) <= max(ada, bo, dee) < 0.98
    assert cy < 0.06
    assert fallible_choices(game, [2], (7,)) == choices[7]
