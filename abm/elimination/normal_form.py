"""The game's full payoff table, for other solvers to check. Elimination never builds it."""

import math
from collections.abc import Iterator
from decimal import MAX_PREC, Context, Decimal
from itertools import product

from abm import limits
from abm.decimals import as_decimal
from abm.errors import LimitError
from abm.game.game import Game
from abm.margins.cases import SHIRKS, WORKS
from abm.margins.gain import gain
from abm.margins.incentive import Incentive, incentives_of
from abm.margins.witness import CHANCE_OF_A, expected_pay

Letters = tuple[str, ...]  # the noisemaker's strategy: a letter a worker, in each allocation
_UNROUNDED = Context(prec=MAX_PREC)


def check_size(workers: int, types: int, allocations: int) -> None:
    """Refuse a payoff table that is too large."""
    doublings = types + workers * allocations
    if doublings > math.log2(limits.NORMAL_FORM_PROFILES):
        raise LimitError(
            f"The normal form has 2^{doublings} profiles, past the limit of "
            f"{limits.NORMAL_FORM_PROFILES:,} (8 workers). Use a smaller team, or write .json."
        )


def noise_strategies(game: Game) -> list[Letters]:
    """The noisemaker's strategies, provided that the whole table is small enough."""
    team = game.team
    check_size(team.size, len(team.players) - 1, len(team.allocations))
    rows = ["".join(letters) for letters in product("AB", repeat=team.size)]
    return list(product(rows, repeat=len(team.allocations)))


def payoff_rows(game: Game) -> Iterator[list[Decimal]]:
    """Every type's payoff in each profile. The first type changes fastest, the noise slowest.

    Working and shirking differ by exactly the margin, so ties are equal numbers.
    """
    strategies = noise_strategies(game)
    incentives = incentives_of(game)[1:]
    known: dict[object, tuple[Decimal, Decimal]] = {}
    for letters in strategies:
        heard = [_letters_heard(incentive, letters) for incentive in incentives]
        for backwards in product((SHIRKS, WORKS), repeat=len(incentives)):
            actions = (WORKS, *reversed(backwards))
            row = []
            for player, incentive in enumerate(incentives, start=1):
                case = (player, heard[player - 1], *(actions[j] for j in incentive.terms.monitors))
                if case not in known:
                    known[case] = _payoffs(incentive, actions, letters)
                row.append(known[case][actions[player] == WORKS])
            yield row


def _letters_heard(incentive: Incentive, letters: Letters) -> str:
    numbers = [
        incentive.worker,
        *(incentive.team.players[j].worker for j in incentive.terms.monitors if j),
    ]
    return "".join(row[number - 1] for row in letters for number in numbers)


def _payoffs(
    incentive: Incentive, actions: tuple[int, ...], letters: Letters
) -> tuple[Decimal, Decimal]:
    team, rows = incentive.team, dict(enumerate(letters, start=1))
    shirkers = {player for player in incentive.terms.monitors if actions[player] == SHIRKS}
    noise = {
        allocation: {
            i: CHANCE_OF_A[rows[allocation][i - 1]] for i, j in enumerate(seats) if j in shirkers
        }
        for allocation, seats in team.seats.items()
    }

    def sigma(allocation: int, worker: int) -> int:
        return 1 if rows[allocation][worker - 1] == "A" else -1

    pay = as_decimal(expected_pay(incentive, noise))
    working = _UNROUNDED.subtract(pay, as_decimal(incentive.terms.cost))
    return _UNROUNDED.subtract(working, as_decimal(gain(incentive, actions, sigma))), working
