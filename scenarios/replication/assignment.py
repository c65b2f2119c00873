"""Section 4: the value of information, and public and confidential assignment."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

import abm
from scenarios.replication import printed
from scenarios.replication.verdicts import Check, claim, erratum, figure, random_teams


def checks() -> Iterator[Check]:
    """The checks, in the order of the paper."""
    yield from _information()
    yield from _robust()
    yield from _nash()
    yield from _confidential()


def _loss(locations: Sequence[float], rate: float = 1.0) -> float:
    return abm.Team(locations, shock_rate=rate, effort_cost=0.1).information_loss


def _searched(objective: Callable[[list[float]], float], workers: int) -> list[float]:
    """The best tasks by a general-purpose search, which knows none of the paper's results."""

    def value(tasks: NDArray[np.float64]) -> float:
        return objective(tasks.tolist())

    start = np.linspace(0.3, 0.7, workers)
    found = minimize(value, start, method="L-BFGS-B", bounds=[(0, 1)] * workers, tol=1e-15)
    return sorted(found.x.tolist())


def _information() -> Iterator[Check]:
    def nearest_is_likeliest(team: abm.Team, task: float) -> bool:
        space = abm.Team([*team.locations, task], shock_rate=team.shock_rate, effort_cost=1).space
        joint, nearest = space.state_chances(range(5)), int(space.distances(4)[:4].argmin())
        return all(joint[seen].argmax() == seen[nearest] for seen in product((0, 1), repeat=4))

    cases = product(random_teams(5, 3), np.linspace(0.05, 0.95, 10))
    yield claim(
        "Lemma 3: follow the nearest signal", (nearest_is_likeliest(*each) for each in cases)
    )
    lab = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    sampled = abm.sample_worlds(abm.chain(lab), 400_000, rng=0).information_loss.mean
    yield figure(
        "Lemma 3: information loss, sampled",
        printed.information_loss(1, lab.locations),
        sampled,
        4e-4,
    )
    yield figure(
        "Lemma 4: first-best tasks of 3 agents", [2 / 7, 4 / 7, 6 / 7], _searched(_loss, 3), 1e-5
    )
    losses = np.array(
        [[_loss(abm.first_best(n), rate) for rate in (0.5, 1, 2, 4)] for n in range(1, 7)]
    )
    slopes = [*(np.diff(losses, axis=0) < 0).flat, *(np.diff(losses, axis=1) > 0).flat]
    yield claim("Lemma 4: loss falls in n and rises in λ", slopes)


def _robust() -> Iterator[Check]:
    def searched(workers: int, rate: float, cost: float) -> list[float]:
        def total(tasks: list[float]) -> float:
            game = abm.chain(abm.Team(tasks, shock_rate=rate, effort_cost=cost), epsilon=0)
            return game.pay_plus_loss

        return _searched(total, workers)

    def pulled_in(workers: int, rate: float, cost: float) -> bool:
        gaps = np.diff([0, *searched(workers, rate, cost)])
        return bool(np.ptp(gaps) < 1e-4 and gaps.max() < abm.first_best(workers)[0])

    def tasks(workers: int, cost: float = 0.1) -> tuple[float, ...]:
        return abm.robust_locations(workers, shock_rate=1, effort_cost=cost)

    settings = product((2, 3, 4), (1.0, 2.0), (0.02, 0.1))
    yield claim("Proposition 2: equal, narrower gaps", (pulled_in(*each) for each in settings))
    yield figure("Figure 4: robust tasks", [0.15733, 0.31466, 0.472, 0.62933], tasks(4), 1e-5)
    growing = pairwise(map(tasks, range(1, 21)))
    yield claim(
        "Corollary 2: more agents, denser and wider",
        (b[0] < a[0] and b[-1] > a[-1] for a, b in growing),
    )
    edge = printed.collapse_cost(1)
    collapsed = ((tasks(n, edge * k)[0] == 0) == (k > 1) for n in (1, 4, 9) for k in (0.999, 1.001))
    yield claim("Corollary 2: the cost at which gaps reach 0", collapsed)


def _nash() -> Iterator[Check]:
    def tasks(workers: int, cost: float) -> tuple[float, ...]:
        return abm.nash_locations(workers, shock_rate=1, effort_cost=cost)

    def pairs(workers: int) -> list[float]:
        return sorted(abm.first_best(workers // 2) * 2)

    yield figure(
        "Figure 5: Nash tasks at c = 0.02",
        [0.24777, 0.48402, 0.72521, 0.8707],
        tasks(4, 0.02),
        1e-5,
    )
    yield erratum(
        "Figure 5: Nash tasks at c = 0.5, as drawn",
        [0.388, 0.412, 0.788, 0.812],
        tasks(4, 0.5),
        pairs(4),
    )
    paired = (np.allclose(tasks(n, 5), pairs(n), atol=1e-5) for n in (2, 4, 6, 8))
    yield claim("Nash: dear effort pairs agents up", paired)


def _confidential() -> Iterator[Check]:
    def secret(workers: int, p: float, epsilon: float) -> abm.Game:
        return abm.confidential(workers, p, shock_rate=1, effort_cost=0.1, epsilon=epsilon)

    rare, limit = secret(4, 1e-9, 0), printed.information_loss(1, abm.first_best(4)) + 0.8
    yield figure("Proposition 3: the total as p → 0", limit, rare.pay_plus_loss)
    robust = (abm.eliminate(secret(n, p, 1e-6)).robust for n in range(2, 8) for p in (0.01, 0.5))
    yield claim("Lemma A.1: the lottery is robust", robust)
    costs, paid = printed.confidential_costs(4, 1, 0.1, 0.1), secret(4, 0.1, 0).expected_payment
    yield erratum("Lemma A.1: its cost, as stated", costs["lemma"], paid, costs["corrected"])
    yield erratum("Lemma A.1: its cost, in the proof", costs["proof"], paid, costs["corrected"])
