"""A margin that only the last digits of a rounded number keep from 0 is a tie."""

import math
import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import abm
from abm.decimals import as_written, is_rounded
from abm.game.price import Price, bonus_amount
from abm.space.decay import Gap
from tests.brute_force import BruteForce, asking_for
from tests.strategies import erring, firms, layerings, lottery_contracts, public_contracts, teams

RIVER_RATE = 4 * math.log(1.25)


def fate(bonus, *, shock_rate=RIVER_RATE, effort_cost=10, location=0.25, **team):
    lone = abm.Team([location], shock_rate=shock_rate, effort_cost=effort_cost, **team)
    (judgement,) = abm.eliminate(abm.custom(lone, [abm.Match(1, [0], bonus)])).judgements
    return judgement.eliminated or judgement.margin


def written(game):
    """The same pay, as plain numbers."""
    pay = [abm.Match(c.worker, c.monitors, c.written_amount, c.allocation) for c in game.clauses]
    return abm.custom(game.team, pay)


@pytest.mark.parametrize(
    ("value", "rounded"),
    [
        (0.12345678901234, False),
        (0.123456789012345, True),
        (-1 / 3, True),
        (1e-60, False),
        (1.2345678901234e200, False),
        (1e15, False),
        (0.0001234567890123, False),
        (100000000000001.0, True),
    ],
)
def test_fifteen_significant_digits_make_a_number_rounded(value, rounded):
    assert is_rounded(value) == rounded


def test_the_rivers_break_even_bonus_ties_and_its_neighbours_of_fourteen_digits_do_not():
    assert fate(25) == (0, 0)
    assert fate(25.000000000001) == "shirk"
    assert fate(24.999999999999) == "work"


def test_a_shorter_shock_rate_is_exact():
    assert fate(25, shock_rate=0.89257420525683) == "shirk"
    assert fate(25, shock_rate=0.89257420525684) == "work"


def test_each_sort_of_input_can_be_the_rounded_one():
    least = 20 * math.exp(0.25)
    assert fate(least, shock_rate=1) == (0, 0)
    assert fate(float(f"{least:.15g}"), shock_rate=1) == (0, 0)
    assert fate(30, shock_rate=1, effort_cost=15 * math.exp(-0.25)) == (0, 0)
    assert fate(25, shock_rate=1, location=math.log(1.25)) == (0, 0)
    assert fate(60, shock_rate=1, location=0, accuracy=2 / 3) == (0, 0)


def test_a_rounded_number_that_does_not_matter_excuses_nothing():
    assert fate(20.000000000001, shock_rate=RIVER_RATE, location=0) == "shirk"
    assert fate(20, shock_rate=1 / 3, location=1e-20) == "work"


def test_rounded_probabilities_tie_and_exact_ones_do_not():
    def margin(chances):
        lottery = [abm.Allocation(chance, [0]) for chance in chances]
        team = abm.Team(allocations=lottery, shock_rate=1, effort_cost=1).replace(names=["Ada"])
        return abm.eliminate(abm.custom(team, [abm.Match(1, [0], 6, allocation=1)])).margin(1)

    assert margin([1 / 3, 2 / 3 + 2e-16]) == (0, 0)
    assert margin([Fraction(1 / 3), 1 - Fraction(1 / 3)]).best < 0


@pytest.mark.parametrize("epsilon", [1e-15, 1e-60, -1e-60])
def test_a_standard_contracts_slack_counts_among_rounded_numbers(epsilon):
    lottery = [abm.Allocation(k / 3, [1 / 7, 1 / 3 + k / 7]) for k in (1, 2)]
    team = abm.Team(allocations=lottery, shock_rate=RIVER_RATE, effort_cost=1 / 9, accuracy=6 / 7)
    trace = abm.eliminate(abm.star(team, epsilon=epsilon))
    assert {each.eliminated for each in trace.judgements} == {"shirk" if epsilon > 0 else "work"}


def test_a_standard_contract_can_tie_by_a_rounded_shock_rate_too():
    team = abm.Team([0.25, 0.5], shock_rate=RIVER_RATE, effort_cost=10)
    # A bonus of 20 at best covers her cost, which it does if her shirking never matches.
    assert abm.eliminate(abm.chain(team, epsilon=-5)).margin(2, round=1).best == 0


def test_the_payoff_table_and_the_equilibria_see_the_same_tie():
    team = abm.Team([0.25], shock_rate=RIVER_RATE, effort_cost=10)
    game = abm.custom(team, [abm.Match(1, [0], 25)])
    (case,) = abm.eliminate(game).payoff_table(1).cases
    assert (case.gain, case.work) == (0, case.shirk)
    found = abm.equilibria(game)
    assert (found.all_work, found.all_shirk) == (True, True)


def test_a_table_of_many_rounded_numbers_ties():
    team = abm.Team([0.3] * 5, shock_rate=1, effort_cost=0.1)
    least, rng = 0.2 * math.exp(0.3), random.Random(0)
    flat = {f"{row:04b}".replace("0", "A").replace("1", "B"): rng.random() for row in range(16)}
    table = {
        boss + own + rest: pay + least * (boss == own)
        for boss in "AB"
        for own in "AB"
        for rest, pay in flat.items()
    }
    game = abm.custom(team, [abm.PayTable(1, range(6), table)])
    assert abm.eliminate(game).margin(1, round=1) == (0, 0)


def test_a_bonus_that_happens_to_look_short_is_written_long():
    def price(k):
        return Price(2, 0.1, 1.0, (Gap(0.0, k / 1000),), 0.0)

    looks_short = [k for k in range(1, 1000) if not is_rounded(bonus_amount(price(k), 1))]
    assert looks_short
    for k in looks_short:
        game = abm.chain(abm.Team([k / 1000], shock_rate=1, effort_cost=0.1), epsilon=0)
        assert abm.eliminate(written(game)).margin(1) == (0, 0)


def test_what_can_be_written_exactly_stays_short():
    river = abm.Team([0.25], shock_rate=RIVER_RATE, effort_cost=10)
    assert abm.chain(river, epsilon=0).clauses[0].written_amount == 25
    assert as_written(Fraction(1, 40)) == 0.025
    assert is_rounded(as_written(Decimal("0.2000000000000000000001")))


@given(st.data(), erring(teams(rates=(1e-20, 0.3, RIVER_RATE, 60.0)) | firms()))
def test_written_bonuses_keep_every_tie(data, team):
    game = abm.hierarchy(team, data.draw(layerings(team.size)), epsilon=0)
    model = abm.PlayModel(written(game), start="work")
    assert {worker.margin_of(worker.number) for worker in model.workers} == {(0, 0)}


@settings(max_examples=150)
@given(public_contracts | lottery_contracts, st.sampled_from([0, math.inf]))
def test_noise_in_the_last_digit_of_every_amount_changes_no_sign(contract, direction):
    team, clauses = contract

    def noisy(amount):
        return amount and math.nextafter(amount, direction)

    pay = [
        replace(each, bonus=noisy(each.bonus))
        if isinstance(each, abm.Match)
        else replace(each, table={row: noisy(amount) for row, amount in each.table.items()})
        for each in clauses
    ]
    trace = abm.eliminate(abm.custom(team, pay))
    for number, (_, margins) in enumerate(BruteForce(team, clauses).eliminate(), start=1):
        for player, expected in margins.items():
            found = trace.margin(player[0], number, **asking_for(player))
            assert [(x > 0, x < 0) for x in found] == [(x > 0, x < 0) for x in expected]
