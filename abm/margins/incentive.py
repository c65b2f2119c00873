"""One player's stake in the contract, and the arithmetic that is exact enough to judge it.

Margins are computed in floats along with a bound on their rounding error. When that bound
leaves the sign or the leading digits in doubt, they are computed again in decimals.
"""

import math
from collections.abc import Callable, Sequence
from decimal import Context, localcontext
from itertools import pairwise
from typing import NamedTuple, TypeVar

from abm import limits
from abm.errors import at_most
from abm.game.clauses import Bonus, Clause
from abm.game.game import Game
from abm.game.team import Team
from abm.margins.terms import DECIMALS, FLOATS, Number, Prospect, Terms, own_terms

Extra = TypeVar("Extra")
Evaluation = tuple[Sequence[Number], Number, Extra]  # values, the size of their summands, more

_SPARE_DIGITS = 50
_GUARD_DIGITS = 10
_UNDERFLOW = 700  # e^−700 is about the least full float
_FAINTEST_DECADES = 400  # a float cannot report a fainter margin


class Incentive(NamedTuple):
    """A player's pay, ready to be judged. ``roundoff`` bounds the relative error in floats."""

    team: Team
    worker: int
    prospects: tuple[Prospect, ...]
    terms: Terms
    roundoff: float


def incentives_of(game: Game) -> tuple[Incentive, ...]:
    """The incentive of each of ``game.team.players``. The principal's, the first, is empty."""
    team = game.team
    decay = team.shock_rate * team.first_space.diameter  # no exponent λd is larger
    compiled = [Incentive(team, 0, (), Terms(0.0, (), ()), 0.0)]
    for player, prospects in zip(team.players[1:], _prospects(game), strict=True):
        terms = own_terms(team, player.worker, prospects, FLOATS)
        if len(terms.monitors) > limits.MONITORS:
            whose = f"monitors of {team.name(player.worker)}"
            at_most(len(terms.monitors), limits.MONITORS, whose, "Give her fewer.")
        steps = 8 + len(terms.pairs)
        if terms.clusters:
            steps += sum(4 * len(block.players) for block in terms.blocks)
        # The rounding of a distance or of λ is magnified in the exponent.
        roundoff = 2.0**-51 * (steps + decay * (16 if terms.clusters else 2))
        if decay > _UNDERFLOW and any(
            abs(pair.weight) * 1e-290 > terms.cost for pair in terms.pairs
        ):
            roundoff = math.inf  # a correlation too faint for a float may still outweigh her cost
        compiled.append(Incentive(team, player.worker, prospects, terms, roundoff))
    return tuple(compiled)


def exactly(
    incentive: Incentive, evaluate: Callable[[Terms], Evaluation[Extra]]
) -> tuple[Sequence[float], Extra]:
    """The values that ``evaluate`` finds, right in sign and to nine digits. A tie is 0.0."""
    values, size, extra = evaluate(incentive.terms)
    error = size * incentive.roundoff
    nearest = min(map(abs, values))
    if error < 1e-10 * nearest or (error < 1e-5 * nearest and error < 1e-10 * incentive.terms.cost):
        return values, extra
    digits = _digits_needed(incentive)
    with localcontext(Context(prec=digits)):
        terms = own_terms(incentive.team, incentive.worker, incentive.prospects, DECIMALS)
        values, size, extra = evaluate(terms)
        noise = size.scaleb(_GUARD_DIGITS - digits)
        return [_as_float(value) if abs(value) > noise else 0.0 for value in values], extra


def _as_float(value: Number) -> float:
    return float(value) or math.copysign(math.ulp(0.0), value)


def _digits_needed(incentive: Incentive) -> int:
    """Enough digits to see her pay's smallest quantity beside its largest, with 40 to spare."""
    team = incentive.team
    amounts = [incentive.terms.cost]
    decades = [0.0]
    for allocation, chance, clauses in incentive.prospects:
        for clause in clauses:
            amounts += clause.amounts
            if isinstance(clause, Bonus) and clause.price and clause.price.epsilon:
                amounts.append(abs(clause.price.epsilon))
        space = team.spaces[allocation]
        walk = space.ordered({i for clause in clauses for i in clause.signals})
        steps = [space.distance(one, other) for one, other in pairwise(walk)]
        nearest = min(filter(None, steps), default=1.0)
        faint = team.shock_rate * sum(steps) / math.log(10)
        close = -2 * (math.log10(team.shock_rate) + math.log10(nearest))
        decades.append(min(faint + max(close, 0), _FAINTEST_DECADES) - math.log10(chance))
    spread = math.log10(max(amounts)) - math.log10(min(filter(None, amounts)))
    return _SPARE_DIGITS + math.ceil(spread + max(decades))


def _prospects(game: Game) -> list[tuple[Prospect, ...]]:
    team = game.team
    paid: list[dict[int, list[Clause]]] = [{} for _ in team.players]
    for clause in game.clauses:
        for allocation in game.scope(clause):
            paid[team.seats[allocation][clause.worker]].setdefault(allocation, []).append(clause)
    if team.public:
        return [(Prospect(1, 1, tuple(clauses[1])),) if clauses else () for clauses in paid[1:]]
    totals = team.type_chances
    return [
        tuple(
            Prospect(allocation, team.chances[allocation] / totals[player], tuple(clauses))
            for allocation, clauses in sorted(paid[player].items())
        )
        for player in range(1, len(paid))
    ]
