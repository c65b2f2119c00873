"""A contract in hand: its clauses reused, and its pay held while the world changes."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

import abm
import scenarios
from abm.game.holding import priced_anew
from scenarios.files.examples import examples
from tests.abm.test_margins import same
from tests.brute_force import BruteForce, clauses_of
from tests.strategies import erring, firms, layerings, teams


@pytest.fixture
def river():
    return scenarios.load("river").game()


@pytest.mark.parametrize(
    ("key", "robust", "not_robust"),
    [
        ("shock_rate", 2.772588, 2.772589),
        ("effort_cost", 15.999999, 16),
        ("accuracy", 0.895285, 0.895284),
    ],
)
def test_held_the_river_stays_robust_up_to_its_bounds(river, key, robust, not_robust):
    assert abm.eliminate(abm.hold(river, **{key: robust})).robust
    assert not abm.eliminate(abm.hold(river, **{key: not_robust})).robust


def test_at_a_bound_itself_the_first_worker_ties(river):
    assert abm.eliminate(abm.hold(river, effort_cost=16)).margin("Ada") == (0, 0)
    assert abm.eliminate(abm.hold(river, shock_rate=2.772588722239781)).margin("Ada") == (0, 0)


@given(st.data(), erring(teams() | firms()), st.sampled_from([0.13, 1.7]))
def test_held_pay_is_judged_as_brute_force_judges_those_amounts(data, team, rate):
    game = abm.hierarchy(team, data.draw(layerings(team.size)), epsilon=0.11)
    held = abm.hold(game, shock_rate=rate, effort_cost=0.07, accuracy=0.93)
    assert held.team == team.replace(shock_rate=rate, effort_cost=0.07, accuracy=0.93)
    trace = abm.eliminate(held)
    for number, (_, margins) in enumerate(BruteForce(held.team, clauses_of(game)).eliminate(), 1):
        for (worker, _), expected in margins.items():
            for found, right in zip(trace.margin(worker, number), expected, strict=True):
                same(found, right, 0.07)


def test_holding_keeps_any_slack_of_those_whose_world_has_not_changed(lab):
    held = abm.hold(abm.star(lab, epsilon=1e-40), effort_cost=[0.1, 0.1, 0.2])
    assert [each.eliminated for each in abm.eliminate(held).judgements] == ["shirk"] * 2 + ["work"]


def test_a_held_game_remembers_its_first_world_and_is_compared_at_its_full_pay(river):
    held = abm.hold(abm.hold(river, effort_cost=12), shock_rate=1)
    assert held.priced_for == river.team
    own = abm.compare(held).designs[-1]
    assert (own.name, own.largest_bonus) == ("held (chain)", 40)


def test_pay_is_not_held_for_a_team_of_another_size(river):
    with pytest.raises(abm.InputError, match="for 4 workers, and cannot be held for 2"):
        abm.hold(river, locations=[0.1, 0.2], names=None)
    with pytest.raises(abm.InputError, match="Did you mean 'shock_rate'"):
        abm.hold(river, shok_rate=1)


@pytest.mark.parametrize("name", examples())
def test_custom_takes_a_games_own_clauses(name):
    game = scenarios.load(name).game()
    again = abm.custom(game.team, game.clauses)
    assert abm.eliminate(again).judgements == abm.eliminate(game).judgements
    assert abm.compare({"again": again}).best.cost == game.expected_payment


def test_a_clause_whose_amount_was_changed_forgets_its_formula(river):
    first = river.clauses[0]._replace(amount=25.0)
    assert abm.eliminate(abm.custom(river.team, [first])).margin("Ada") == (0, 0)


def test_a_games_clauses_are_checked_against_the_new_team(river, lab):
    with pytest.raises(abm.InputError, match=r"pay\[4\].worker"):
        abm.custom(lab, river.clauses)


@pytest.mark.parametrize("name", examples())
def test_a_design_priced_anew_is_what_its_scenario_gives_in_that_world(name):
    game = pickle.loads(pickle.dumps(scenarios.load(name).game()))
    scenario = scenarios.load(name, shock_rate=0.7, effort_cost=0.3)
    again, fresh = priced_anew(game, scenario.under().public_team()), scenario.game()
    assert again.expected_pay == approx(fresh.expected_pay, rel=1e-12)
    assert abm.eliminate(again).rounds == abm.eliminate(fresh).rounds
