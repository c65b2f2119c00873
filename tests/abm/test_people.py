import itertools

import pytest

import abm
import scenarios
from abm.play.people import gains_if_all_work, payoffs, play_period, robots_alone

MUTUAL, CHAIN = (scenarios.load(name).game() for name in ("mutual", "river"))
SEATS = (1, 2, 3, 4)


def period(game, choices=(), shirked_before=(), slump=False, seed=(1,)):
    return play_period(game, dict(choices), shirked_before=shirked_before, slump=slump, seed=seed)


def subsets():
    return [set(each) for size in range(5) for each in itertools.combinations(SEATS, size)]


def test_the_default_game_is_in_whole_points():
    assert (MUTUAL.expected_payment, CHAIN.expected_payment) == pytest.approx((133.2, 144))
    assert gains_if_all_work(MUTUAL) + gains_if_all_work(CHAIN) == pytest.approx([6] * 8)


@pytest.mark.parametrize("before", subsets(), ids=str)
def test_a_robot_works_just_if_all_its_monitors_did(before):
    # With one of two monitors shirking, working adds 20 points of chance to win 40, and costs 10.
    assert set(period(CHAIN, shirked_before=before).shirkers) == {
        i for i in SEATS if i - 1 in before
    }
    assert set(period(MUTUAL, shirked_before=before).shirkers) == {
        i for i in SEATS if {i - 1, i + 1} & before
    }


def test_a_choice_takes_the_place_of_the_rule_unless_there_is_a_slump():
    assert period(CHAIN, {1: False, 3: True}, shirked_before=SEATS).shirkers == (1, 2, 4)
    assert period(CHAIN, {3: True}, slump=True).shirkers == SEATS


def test_the_true_states_depend_on_the_seed_and_not_on_the_choices():
    def paths(seed):
        return {period(MUTUAL, dict.fromkeys(each, False), seed=seed).path for each in subsets()}

    drawn = [paths((7, k)) for k in range(6)]
    assert all(len(each) == 1 for each in drawn)
    assert len(set.union(*drawn)) > 3


def test_only_those_who_work_bear_the_cost():
    world = period(CHAIN, {2: False})
    assert [w - p for w, p in zip(world.wages, payoffs(world), strict=True)] == [10, 0, 10, 10]


def test_robots_alone_stay_down_under_mutual_monitoring_and_recover_down_the_chain():
    assert robots_alone(MUTUAL, "work", 6, [2]).effort[1:] == (1, 0, 0, 0, 0, 0)
    assert robots_alone(CHAIN, "work", 6, [2]).effort[1:] == (1, 0, 0.25, 0.5, 0.75, 1)
    assert robots_alone(CHAIN, "shirk", 3, []).effort[1:] == (0.25, 0.5, 0.75)


def test_the_gains_that_a_teacher_is_shown_count_on_a_coin_and_not_an_adversary(lab):
    # A coin writes B as often as the truth is B, so working only costs.
    game = abm.custom(lab, [abm.PayTable(1, [1], {"B": 1})])
    assert gains_if_all_work(game) == pytest.approx([-0.1] * 3)
