"""Confidential assignment: the lottery and wages behind the paper's Proposition 3."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from abm import limits
from abm.errors import InputError, finite, one_of, positive, whole
from abm.game.allocations import Allocation, check_seats
from abm.game.contracts import priced_bonus
from abm.game.first_best import first_best
from abm.game.game import Game
from abm.game.team import Team
from abm.game.team_checks import refuse_errors

DEFAULT_P = 0.1  # where a chance of a visit is needed and none is given
WAGES = ("printed", "least")


def confidential(
    workers: int,
    p: float,
    *,
    shock_rate: float,
    effort_cost: float | Iterable[float],
    names: Iterable[str] | None = None,
    states: Iterable[str] | None = None,
    wages: str | None = None,
    epsilon: float | None = None,
) -> Game:
    """Assign first-best tasks, except that now and then a visitor secretly duplicates one.

    This is the lottery with the wages of Lemma A.1. As p falls, it approaches the least possible
    information loss and the least possible pay at once (Proposition 3). The principal is at 0.

    Allocation 1 is the first best, and allocation i + 1 puts the visitor on worker i's task. That
    host is paid 2nc/p for matching her. She is paid for matching a worker nearer the principal.

    Parameters
    ----------
    workers : int
        How many workers there are; at least 2.
    p : float
        The chance that there is a visit, between 0 and 1.
    shock_rate : float
        λ, which says how fast tasks grow unrelated with distance.
    effort_cost : float or list of float
        c, what working costs: one number for all, or one for each worker.
    names : list of str, optional
        A name for each worker.
    states : pair of str, optional
        What to call the two states.
    wages : {"printed", "least"}, optional
        By default, the wages that the lemma prints. They overpay the last two workers as hosts,
        since one who sometimes visits is likelier to be visited when she does not. The least wages
        multiply a host's bonus by the chance that she is at her usual task, which saves 2cp.
    epsilon : float, optional
        The slack, which is added to each bonus. ``abm.chain`` explains its default. At 0 a worker
        only ties, except for the two whom the printed wages overpay.

    Returns
    -------
    Game
        Its ``team`` holds the lottery.

    Examples
    --------
    >>> game = abm.confidential(4, 0.1, shock_rate=1, effort_cost=0.1)
    >>> len(game.team.allocations), len(abm.eliminate(game).rounds)
    (5, 6)
    """
    n = whole(workers, "workers", 2, limits.WORKERS)
    if positive(p, "p") >= 1:
        raise InputError(f"{p:g} is not below 1. Use a probability such as 0.1.", "p")
    epsilon = None if epsilon is None else finite(epsilon, "epsilon")
    least = wages is not None and one_of(wages, WAGES, "wages") == "least"
    check_seats(n, n + 1)
    chance = Fraction(repr(float(p)))
    home = first_best(n)
    visits = [(host, n, host - 1) for host in range(1, n)] + [(n, n - 1, n - 2)]
    allocations = [Allocation(1 - chance, home)] + [
        Allocation(chance / n, (*home[: visitor - 1], home[host - 1], *home[visitor:]))
        for host, visitor, _ in visits
    ]
    team = Team(
        allocations=allocations,
        shock_rate=shock_rate,
        effort_cost=effort_cost,
        names=names,
        states=states,
    )
    at_home = {n - 1: 1 - chance / n, n: 1 - (n - 1) * chance / n} if least else {}
    clauses = []
    for host, visitor, anchor in visits:
        times = n / chance * at_home.get(host, 1)
        clauses.append(priced_bonus(team, host + 1, host, (visitor,), epsilon, times=times))
        clauses.append(priced_bonus(team, host + 1, visitor, (anchor,), epsilon))
    recipe = partial(_for_team, p=p, wages=wages, epsilon=epsilon)
    return Game(team, tuple(clauses), "confidential", epsilon, assigns_tasks=True, recipe=recipe)


def at_least_wages(game: Game) -> Game:
    """A confidential game with the same lottery and slack, and with the least wages."""
    team, p = game.team, float(1 - game.team.chances[1])
    return replace(_for_team(team, p, "least", game.epsilon), team=team)


def _for_team(team: Team, p: float, wages: str | None, epsilon: float | None) -> Game:
    """Confidential assignment for these people, wherever their tasks are now."""
    refuse_errors(team.first_space.accuracies, "Confidential assignment", "kind 'secret-ranks'")
    return confidential(
        team.size,
        p,
        shock_rate=team.shock_rate,
        effort_cost=team.effort_costs,
        names=team.names,
        states=team.states,
        wages=wages,
        epsilon=epsilon,
    )
