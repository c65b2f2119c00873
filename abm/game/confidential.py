"""Confidential assignment: the lottery and wages behind the paper's Proposition 3."""

from collections.abc import Iterable
from fractions import Fraction

from abm import limits
from abm.errors import InputError, finite, positive, whole
from abm.game.clauses import Bonus
from abm.game.first_best import first_best
from abm.game.game import Game
from abm.game.price import Price, bonus_amount
from abm.game.team import Team
from abm.game.team_parts import Allocation, check_seats


def confidential(
    workers: int,
    p: float,
    *,
    shock_rate: float,
    effort_cost: float | Iterable[float],
    names: Iterable[str] | None = None,
    epsilon: float | None = None,
) -> Game:
    """First-best tasks, except that with probability ``p`` a visitor secretly duplicates one.

    Allocation i + 1 puts the visitor on worker i's task. The host is paid 2nc/p for matching
    her, and she is paid for matching a worker nearer the principal, who is at 0.
    """
    n = whole(workers, "workers", 2, limits.WORKERS)
    check_seats(n, n + 1)
    if positive(p, "p") >= 1:
        raise InputError(f"{p:g} is not below 1. Use a probability such as 0.1.", "p")
    epsilon = None if epsilon is None else finite(epsilon, "epsilon")
    chance = Fraction(repr(float(p)))
    home = first_best(n)
    visits = [(host, n, host - 1) for host in range(1, n)] + [(n, n - 1, n - 2)]
    allocations = [Allocation(1 - chance, home)] + [
        Allocation(chance / n, (*home[: visitor - 1], home[host - 1], *home[visitor:]))
        for host, visitor, _ in visits
    ]
    team = Team(
        allocations=allocations, shock_rate=shock_rate, effort_cost=effort_cost, names=names
    )

    def bonus(worker: int, monitor: int, factor: int | Fraction, allocation: int) -> Bonus:
        gap = team.spaces[allocation].gap(worker, monitor)
        cost = team.effort_costs[worker - 1]
        price = Price(factor, cost, team.shock_rate, (gap,), epsilon)
        return Bonus(worker, (monitor,), bonus_amount(price, worker), allocation, price)

    clauses = []
    for host, visitor, anchor in visits:
        clauses.append(bonus(host, visitor, 2 * n / chance, host + 1))
        clauses.append(bonus(visitor, anchor, 2, host + 1))
    return Game(team, tuple(clauses), "confidential", epsilon, assigns_tasks=True)
