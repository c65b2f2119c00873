import math
from itertools import combinations, product

import mesa
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

import abm
from abm.space.paths import Paths
from tests.brute_force import BruteForce, clauses_of
from tests.strategies import any_contracts, layerings, public_contracts, teams


def test_sampled_paths_have_the_exact_correlations():
    points = [0, 0.1, 0.45, 1]
    signs = 1 - 2.0 * Paths(2.5, 200_000, np.random.default_rng(0)).states_at(points)
    assert signs.mean(axis=1) == approx(0, abs=0.01)
    for i, j in combinations(range(4), 2):
        exact = math.exp(-2.5 * (points[j] - points[i]))
        assert (signs[i] * signs[j]).mean() == approx(exact, abs=0.01)


@settings(max_examples=25)
@given(public_contracts)
def test_sampled_pay_and_loss_agree_with_the_exact_values(contract):
    sample = abm.sample_worlds(abm.custom(*contract), 40_000, rng=1)
    assert [each.exact for each in sample.pay] == approx(BruteForce(*contract).expected_pay())
    for each in (*sample.pay, sample.total_pay, sample.information_loss):
        assert abs(each.mean - each.exact) <= 1.2 * (each.high - each.low) + 1e-12


def test_spread_chance_of_nothing_and_coverage(lab):
    game, match = abm.chain(lab), (1 + math.exp(-0.2)) / 2
    first = abm.sample_worlds(game, 200_000, rng=0).pay[0]
    assert first.chance_of_nothing == approx(1 - match, abs=0.003)
    assert first.spread == approx(game.clauses[0].amount * math.sqrt(match * (1 - match)), rel=0.01)
    losses = [abm.sample_worlds(game, 2000, rng=seed).information_loss for seed in range(200)]
    assert 180 <= sum(each.low <= each.exact <= each.high for each in losses) <= 198


def test_rare_allocations_draw_a_warning():
    game = abm.confidential(3, 0.01, shock_rate=1, effort_cost=0.1)
    assert "too seldom" in abm.sample_worlds(game, 1000, rng=0).warning
    enough = abm.sample_worlds(game, 200_000, rng=0)
    assert not enough.warning
    assert enough.total_pay.mean == approx(game.expected_payment, rel=0.1)
    assert enough.pay[0].chance_of_nothing > 0.99


@pytest.mark.parametrize("noise", ["uniform", "adversarial", 1.0])
@pytest.mark.parametrize("seed", range(5))
def test_a_world_is_consistent(noise, seed):
    team = abm.Team([0.8, 0.3, 0.3], shock_rate=6, effort_cost=0.1, principal_location=0.1)
    game = abm.chain(team)
    world = abm.PlayModel(game, start=[1, 2], noise=noise, rng=seed).draw_world()

    def at(steps, t):
        return [letter for start, letter in steps if start <= t][-1]

    assert world.truths == "".join(at(world.path, t) for t in world.locations)
    assert (world.shirkers, world.reports[:3]) == ((3,), world.truths[:3])
    assert noise != 1.0 or world.reports[3] == "A"
    plain = BruteForce(team, clauses_of(game))
    assert world.wages == approx([float(plain.wage(i, 0, world.reports)) for i in (1, 2, 3)])
    grid = np.arange(0.0005, 1, 0.001)
    nearest = [0 if t < 0.2 else 2 if t < 0.3 else 3 if t < 0.55 else 1 for t in grid]
    wrong = [world.reports[i] != at(world.path, t) for i, t in zip(nearest, grid, strict=True)]
    assert world.information_loss == approx(np.mean(wrong), abs=0.005)


@settings(max_examples=120)
@given(any_contracts)
def test_equilibria_match_brute_force(contract):
    plain, found = BruteForce(*contract), abm.equilibria(abm.custom(*contract))
    expected = plain.equilibria()
    assert list(found.profiles) == expected
    assert (found.all_work, found.all_shirk) == (tuple(plain.types) in expected, () in expected)


@pytest.mark.parametrize(("size", "listed"), [(16, True), (40, False)])
def test_large_teams_still_learn_of_all_work_and_all_shirk(size, listed):
    team = abm.Team(abm.first_best(size), shock_rate=1, effort_cost=0.1)
    tight, robust = abm.equilibria(abm.nash(team, epsilon=0)), abm.equilibria(abm.chain(team))
    assert (tight.all_work, tight.all_shirk, robust.all_work, robust.all_shirk) == (1, 1, 1, 0)
    assert (robust.profiles is not None) == listed


@given(st.data(), any_contracts, st.sampled_from([0.5, 0.3, 1.0]))
def test_a_myopic_step_is_the_brute_force_best_response(data, contract, bias):
    team, plain = contract[0], BruteForce(*contract)
    start = data.draw(st.sets(st.integers(1, team.size)))
    idle = {each for each in plain.types if each[0] not in start}
    gains = {each: plain.mean_gain(each, idle, bias) for each in plain.types}
    expected = tuple(gain > 0 if gain else each not in idle for each, gain in gains.items())
    assert (
        abm.PlayModel(abm.custom(*contract), start=start, noise=bias).run(1).working[1] == expected
    )


@settings(max_examples=30)
@given(st.data(), st.sampled_from(["uniform", "adversarial", 0.1]), st.booleans())
def test_myopic_play_reaches_all_work_within_the_rounds_of_elimination(data, noise, custom):
    if custom:
        game = abm.custom(*data.draw(public_contracts))
    else:
        team = data.draw(teams())
        game = abm.hierarchy(team, data.draw(layerings(team.size)))
    trace = abm.eliminate(game)
    assume(trace.robust)
    for *flags, update in product(*[(0, 1)] * game.team.size, ("simultaneous", "random")):
        start = [number for number, works in enumerate(flags, 1) if works]
        model = abm.PlayModel(game, start=start, noise=noise, update=update, rng=0)
        assert model.run(len(trace.rounds)).effort[-1] == 1


def test_after_a_slump_the_chain_recovers_from_the_top_and_nash_does_not(lab):
    chain, nash = abm.slump(abm.chain(lab)), abm.slump(abm.nash(lab))
    assert [sum(row) for row in chain.working[2:8]] == [3, 0, 1, 2, 3, 3]
    assert chain.working[4:6] == ((True, False, False), (True, True, False))
    assert set(nash.effort[:3]) == {1}
    assert set(nash.effort[3:]) == {0}


@pytest.mark.parametrize("rule", [abm.myopic, abm.fictitious, abm.logit()])
@pytest.mark.parametrize("start", [[], [1, 3]])
def test_a_tie_keeps_the_action(lab, rule, start):
    history = abm.PlayModel(abm.star(lab, epsilon=0), rule=rule, start=start, rng=0).run(9)
    assert len(set(history.working)) == 1


def test_fictitious_play_remembers(lab):
    # Bo gains −0.1 once, then 0.0222 a period, so her average turns positive in period 6.
    history = abm.PlayModel(abm.chain(lab, epsilon=0.06), rule=abm.fictitious).run(8)
    assert [row[1] for row in history.working].index(True) == 6


def test_logit_works_at_the_stated_odds():
    game = abm.chain(abm.Team([0], shock_rate=1, effort_cost=0.1), epsilon=0.02)
    history = abm.PlayModel(game, rule=abm.logit(0.1), rng=0).run(4000)
    assert np.mean(history.effort) == approx(1 / (1 + math.exp(-1)), abs=0.025)


def test_own_rules_and_one_seed_one_result(lab):
    def play(seed):
        rules = {"Ada": lambda seen: seen.random.random() < 0.5}
        model = abm.PlayModel(abm.chain(lab), rule=rules, update="random", rng=seed)
        return model.run(30).working, model.draw_world().path

    assert play(1) == play(1) != play(2)


def test_a_rule_that_raised_never_leaves_a_model_that_silently_stands_still(lab):
    model = abm.PlayModel(abm.chain(lab), rule=lambda seen: 1 / (seen.period - 1) > 0)
    with pytest.raises(ZeroDivisionError):
        model.run(1)
    if mesa.__version__.startswith("3.3"):
        assert model.run(1).summary().startswith("Everyone works")
    else:
        with pytest.raises(abm.InputError, match="An earlier step was cut short"):
            model.step()


@pytest.mark.parametrize(
    ("locations", "rate", "worlds"), [([0.5, 0.5001], 1, 10_000), ([0.2, 0.5], 0.01, 1000)]
)
def test_rare_mismatches_draw_a_warning(locations, rate, worlds):
    game = abm.chain(abm.Team(locations, shock_rate=rate, effort_cost=0.1))
    assert all("too seldom" in abm.sample_worlds(game, worlds, rng=k).warning for k in range(20))


def test_sure_pay_and_common_outcomes_draw_no_warning():
    game = abm.chain(abm.Team([0, 0.5, 0.5], shock_rate=1, effort_cost=0.1))
    assert [abm.sample_worlds(game, 5000, rng=k).warning for k in range(20)] == [""] * 20


@pytest.mark.parametrize("unit", [0.1, 1, 7])
def test_gains_that_cancel_are_a_tie_in_any_currency(unit):
    # The second worker gains −3 once and then 1 a period, so she ties in period 4.
    team = abm.Team([0, 0], shock_rate=1, effort_cost=round(3 * unit, 9))
    game = abm.custom(team, [abm.Match(1, [0], 100 * unit), abm.Match(2, [1], 8 * unit)])
    history = abm.PlayModel(game, rule=abm.fictitious).run(6)
    assert [row[1] for row in history.working].index(True) == 5


@pytest.mark.parametrize("location", [0, 0.5, 1])
def test_the_principal_trusts_his_own_signal_over_a_shirker_beside_him(location):
    team = abm.Team([location], shock_rate=1e-9, effort_cost=0.1, principal_location=location)
    model = abm.PlayModel(abm.chain(team), start="shirk", rng=0)
    assert [model.draw_world().information_loss for _ in range(20)] == [0] * 20


def test_effort_weighs_types_by_their_chance():
    # Only the visitor who is paid for matching the principal works at first.
    history = abm.PlayModel(abm.confidential(4, 0.01, shock_rate=1, effort_cost=0.1)).run(6)
    assert sum(history.working[1]) == 1
    assert (history.effort[1], history.effort[-1]) == (approx(0.01 / 4 / 4), 1)


def test_the_summary_tells_rest_from_a_cycle_and_from_change(lab):
    assert abm.slump(abm.chain(lab)).summary() == "Everyone works from period 6 to the end."
    cycle = abm.PlayModel(abm.nash(lab), start=["Ada", "Cy"]).run(10)
    assert cycle.summary() == "Play does not settle: from period 0 it repeats every 2 periods."
    assert "2 of 3 work in the last period" in abm.PlayModel(abm.chain(lab)).run(2).summary()


def test_under_random_updating_each_sees_those_who_chose_before_her(lab):
    # Ada always works. Bo follows in the same period in the 3 of 6 orders that have Ada first,
    # and Cy does too in the one that runs down the chain.
    game = abm.chain(lab)
    played = [abm.PlayModel(game, update="random", rng=seed).run(1) for seed in range(400)]
    shares = np.mean([history.working[1] for history in played], axis=0)
    assert shares == approx([1, 1 / 2, 1 / 6], abs=0.06)


def test_a_rule_is_told_the_period_and_the_average_gain_so_far():
    # A bonus of 8 for agreeing gains Bo 8/2 − 1 once Ada works, and −1 before.
    team, seen = abm.Team([0, 0], shock_rate=1, effort_cost=1), []
    game = abm.custom(team, [abm.Match(1, [0], 8), abm.Match(2, [1], 8)])
    abm.PlayModel(game, rule={2: lambda told: bool(seen.append(told))}).run(3)
    assert [(each.period, each.gain) for each in seen] == [(1, -1), (2, 3), (3, 3)]
    assert [each.mean_gain for each in seen] == approx([-1, 1, 5 / 3])


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (lambda: lambda seen: seen.gain, "Ada's rule returned .*Return True"),
        (lambda: abm.logit, "Call it"),
        (lambda: abm.logit(-1), "temperature: .*not positive"),
    ],
)
def test_a_slip_in_a_rule_gets_a_remedy(lab, rule, message):
    with pytest.raises(abm.InputError, match=message):
        abm.PlayModel(abm.chain(lab), rule=rule()).step()


def test_a_world_draws_its_allocation_by_chance_and_pays_all_that_is_due_in_it():
    lottery = [abm.Allocation(0.9, [0.2]), abm.Allocation(0.1, [0.7])]
    team = abm.Team(allocations=lottery, shock_rate=1e-9, effort_cost=0.1)
    pay = [abm.Match(1, [0], 1), abm.Match(1, [0], 2, 1), abm.Match(1, [0], 4, 2)]
    model = abm.PlayModel(abm.custom(team, pay), start="work", rng=0)
    worlds = [model.draw_world() for _ in range(300)]
    drawn = {(world.allocation, world.locations[1], world.wages) for world in worlds}
    assert drawn == {(1, 0.2, (3,)), (2, 0.7, (5,))}
    assert np.mean([world.allocation == 2 for world in worlds]) == approx(0.1, abs=0.05)


def test_a_world_tells_the_state_from_the_report_and_what_the_principal_saw_and_paid():
    team = abm.Team([0.5, 1], shock_rate=9, effort_cost=0.1)
    flat = [abm.PayTable(i, [i], {"A": i, "B": i}) for i in (1, 2)]
    model = abm.PlayModel(abm.custom(team, flat), start=[1], noise=1.0, rng=0)
    for _ in range(20):
        world = model.draw_world()
        own, first, second = world.truths
        told = [(row["action"], row["state"], row["report"]) for row in world.rows()]
        assert told == [("work", first, first), ("shirk", second, "A")]
        assert model.principal.signal == own
        assert world.summary().startswith(f"The principal saw {own}, paid 3, ")


def test_under_a_lottery_she_counts_as_working_only_if_she_does_everywhere():
    # In period 1, the second worker works just where she visits and is checked by the principal.
    model = abm.PlayModel(abm.confidential(2, 0.1, shock_rate=1, effort_cost=0.1))
    assert sum(model.run(1).working[1]) == 2
    assert [worker.working for worker in model.workers] == [False, False]
    model.run(1)
    assert [worker.working for worker in model.workers] == [True, True]
