"""Secret ranks: mutual monitoring, made robust by leaving everyone unsure who goes first.

The idea of uncertain ranks is from Halac, Lipnowski and Rappoport (2021), "Rank Uncertainty in
Organizations". This construction is not in their paper, nor in Ichihashi, Li and Zou's.
"""

from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import pairwise

from abm import limits
from abm.errors import InputError, finite, whole
from abm.game.allocations import Allocation, check_seats
from abm.game.contracts import check_links, neighbours, priced_bonus
from abm.game.game import Game
from abm.game.team import Team, check_team
from abm.space.line import require_line

DEFAULT_DRAWS = 10


def secret_ranks(team: Team, *, draws: int | None = None, epsilon: float | None = None) -> Game:
    """Pay for agreeing with both neighbours, and tell each a number that says when.

    It comes near the cost of ``nash`` robustly, with fixed tasks and with bonuses that do not grow
    as it comes nearer. The price is more rounds of reasoning. It needs public tasks on a line.

    Count the workers outwards from the principal, and draw m from 0 to ``draws`` − 1. Odd workers
    are told ⌈m/2⌉, and even ones ⌊m/2⌋. Each is paid only in the lower of the draws that she then
    thinks possible, in which her neighbours are already sure to work. But an odd worker who is
    told 0 is paid for matching the one two places nearer the principal, or the principal himself.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    draws : int, optional
        How many values m can take; 10 by default. With more, pay is nearer to that of ``nash``.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

    Returns
    -------
    Game
        Its ``team`` holds the lottery over messages, in which allocation m + 1 is the draw m.

    Examples
    --------
    >>> river = scenarios.load("river").game().team
    >>> game = abm.secret_ranks(river, draws=4, epsilon=0)
    >>> round(game.expected_payment, 2), round(abm.chain(river, epsilon=0).expected_payment, 2)
    (85.16, 90.0)
    >>> len(abm.eliminate(abm.secret_ranks(river, draws=4)).rounds)
    6
    """
    check_team(team)
    line = require_line(team.first_space, "Kind 'secret-ranks'")
    if not team.public:
        remedy = "Give one list of locations, and no allocations."
        raise InputError(f"Kind 'secret-ranks' draws its own lottery. {remedy}", "allocations")
    count = whole(DEFAULT_DRAWS if draws is None else draws, "draws", 1, limits.ALLOCATIONS)
    epsilon = None if epsilon is None else finite(epsilon, "epsilon")
    check_seats(team.size, count)
    check_links(team.size * count)
    anchors: dict[int, int] = {}  # for each odd worker, whom she must match when she is told 0
    for side in line.sides():
        anchors |= {worker: anchor for anchor, worker in pairwise([0, *side[::2]])}
    rounded_up, rounded_down = ([(m + half) // 2 for m in range(count)] for half in (1, 0))
    told = {i: rounded_up if i in anchors else rounded_down for i in range(1, team.size + 1)}
    lottery = [
        Allocation(Fraction(1, count), messages=list(map(str, numbers)))
        for numbers in zip(*told.values(), strict=True)
    ]
    hidden, mutual, clauses = team.replace(allocations=lottery), dict(neighbours(line)), []
    for worker, numbers in told.items():
        for number, possible in Counter(numbers).items():
            monitors = (anchors[worker],) if worker in anchors and number == 0 else mutual[worker]
            lowest = numbers.index(number) + 1
            clauses.append(priced_bonus(hidden, lowest, worker, monitors, epsilon, times=possible))
    recipe = partial(secret_ranks, draws=count, epsilon=epsilon)
    return Game(hidden, tuple(clauses), "secret-ranks", epsilon, assigns_tasks=True, recipe=recipe)
