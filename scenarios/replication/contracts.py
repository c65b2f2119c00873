"""Sections 2 and 3: the state, hierarchies, the chain, and the Nash benchmark."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations

import numpy as np

import abm
from abm.design.ranking import count_hierarchies
from abm.space.paths import Paths
from scenarios.replication import printed
from scenarios.replication.verdicts import Check, claim, erratum, figure, random_teams


def checks() -> Iterator[Check]:
    """The checks, in the order of the paper."""
    states = Paths(1.0, 400_000, np.random.default_rng(0)).states_at([0.2, 0.5])
    agreed = float(np.mean(states[0] == states[1]))
    yield figure("Figure 1: states 0.3 apart agree", printed.agreement(1, 0.3), agreed, 0.002)
    yield from _hierarchies()
    yield from _chain()
    yield from _nash()


def _team(locations: Sequence[float]) -> abm.Team:
    return abm.Team(locations, shock_rate=1, effort_cost=0.1)


def _solved(team: abm.Team, order: Sequence[int]) -> float:
    """The cheapest contract for an order, by the linear programme."""
    return abm.cheapest_contract(team, [[worker] for worker in order]).cost or math.inf


def _hierarchies() -> Iterator[Check]:
    rng = np.random.default_rng(0)

    def implementable(team: abm.Team) -> bool:
        rank = [0, *(rng.permutation(team.size) + 1).tolist()]
        edges = {(rank[rng.integers(k)], rank[k]) for k in range(1, len(rank)) for _ in range(2)}
        trace = abm.eliminate(abm.graph(team, sorted(edges)))
        return trace.robust and set(trace.edges) == edges

    def improvable(team: abm.Team) -> bool:
        pay = [
            abm.Match(clause.worker, clause.signals[1:], 2 * clause.amounts[0])
            for clause in abm.chain(team).clauses
        ]
        cyclic = abm.eliminate(abm.custom(team, [*pay, abm.Match(1, [team.size], 0.05)]))
        better = abm.eliminate(abm.hierarchy(team, cyclic.layers))
        cheaper = better.game.expected_payment <= cyclic.game.expected_payment
        return (
            cyclic.robust
            and not cyclic.hierarchical
            and better.robust
            and better.hierarchical
            and cheaper
        )

    yield claim(
        "Lemma 1: any hierarchy can be made robust", map(implementable, random_teams(20, 5))
    )
    yield claim("Lemma 1: a hierarchy is no dearer", map(improvable, random_teams(20, 4)))
    pair = _team([0.3, 0.7])
    yield figure(
        "Figure 2: cost of the chain", printed.chain_cost(1, 0.1, [0.3, 0.7]), _solved(pair, [1, 2])
    )
    yield figure(
        "Figure 2: cost of the sandwich",
        printed.sandwich_cost(1, 0.1, 0.3, 0.7),
        _solved(pair, [2, 1]),
    )
    yield claim(
        "Two agents: the chain beats star and sandwich",
        (
            _solved(team, [1, 2])
            < min(_solved(team, [2, 1]), abm.star(team, epsilon=0).expected_payment)
            for team in random_teams(10, 2)
        ),
    )
    listed = len(abm.rank_hierarchies(_team(abm.first_best(8))).costs)
    yield erratum("Number of hierarchies of 8 agents", 273_343, listed, count_hierarchies(8))


def _chain() -> Iterator[Check]:
    yield claim(
        "Lemma 2: the chain secures agent i in round i",
        (
            abm.eliminate(abm.chain(team, epsilon=slack)).layers == tuple((i,) for i in range(1, 7))
            for team in random_teams(5, 6)
            for slack in (1, 1e-3, 1e-12)
        ),
    )
    four = _team([0.1, 0.35, 0.5, 0.9])
    least = min(_solved(four, order) for order in permutations(range(1, 5)))
    yield figure(
        "Proposition 1: the least cost of any order",
        printed.chain_cost(1, 0.1, four.locations),
        least,
    )
    yield claim(
        "Proposition 1: no hierarchy beats the chain",
        (
            math.isclose(
                abm.rank_hierarchies(t).costs[0], printed.chain_cost(t.shock_rate, 0.1, t.locations)
            )
            for t in random_teams(10, 5)
        ),
    )
    costs = [_solved(_team([0.2, 0.5, 0.85]), order) for order in ([3, 1, 2], [1, 3, 2], [1, 2, 3])]
    yield claim("Figure 3: each step lowers the cost", (a > b for a, b in pairwise(costs)))
    gaps = np.random.default_rng(0).random((10, 2, 3)) / 3
    yield claim(
        "Corollary 1: smaller gaps cost less",
        (
            _solved(_team(each.min(axis=0).cumsum()), [1, 2, 3])
            <= _solved(_team(each[0].cumsum()), [1, 2, 3])
            for each in gaps
        ),
    )
    yield figure("Corollary 1: the least cost is 2nc", 0.8, _solved(_team([0] * 4), [1, 2, 3, 4]))


def _nash() -> Iterator[Check]:
    lab = _team([0.2, 0.5, 0.85])

    def solved(team: abm.Team, bias: float = 0.5) -> float:
        return abm.cheapest_nash_contract(team, bias=bias).cost or math.inf

    yield figure(
        "Claim 1: matching both neighbours is cheapest",
        abm.nash(lab, epsilon=0).expected_payment,
        solved(lab),
    )
    yield claim(
        "Nash is strictly cheaper unless t(n−1) = 0",
        (
            (solved(team) < _solved(team, [1, 2, 3]) - 1e-9) == (team.locations[1] > 0)
            for team in (lab, _team([0, 0.4, 0.4]), _team([0.5, 0.5, 0.5]), _team([0, 0, 0.7]))
        ),
    )
    tight = (abm.equilibria(abm.nash(team, epsilon=0)) for team in random_teams(10, 2))
    yield claim(
        "Nash: all-shirk is an equilibrium too", (e.all_work and e.all_shirk for e in tight)
    )
    yield figure(
        "Claim 2: Nash cost at q = 0.2",
        printed.nash_cost(1, 0.1, lab.locations, 0.2),
        solved(lab, 0.2),
    )
    by_bias = [solved(lab, q) for q in np.linspace(0, 0.5, 11)]
    yield claim("Claim 2: the cost rises up to q = 1/2", (a < b for a, b in pairwise(by_bias)))
