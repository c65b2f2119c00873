"""A player's *incentive*: her pay and her effort cost, in the form in which they are judged.

Margins are computed in floats, along with a bound on their rounding error. When that bound
leaves the sign or the leading digits in doubt, they are computed again in decimals. One that is
still next to 0 may be a tie all the same, by the rule in ``rounding.py``.

The bound is the *size* of the sum times a *roundoff*. The size adds up the summands' absolute
values and, for pay tables, the amounts that went into their coefficients. The roundoff counts
two sources of error:

- Each product or addition is off by at most 2^−53 of its result, and no result exceeds the size.
  So this part grows with the number of steps.
- A correlation is e^(−λd). Its inputs are rounded as they become floats, and an error in an
  exponent becomes a relative error in the result. A location is rounded by as much however
  near its neighbour is, so this part grows with λ times the diameter of the whole space, and
  not with λd. It is what makes a large shock rate need decimals.
"""

import math
from collections.abc import Callable, Sequence
from decimal import Context, Decimal, getcontext, localcontext
from itertools import pairwise
from typing import NamedTuple, TypeVar

from abm import limits
from abm.decimals import Inputs
from abm.errors import at_most
from abm.game.clauses import Bonus, Clause
from abm.game.game import Game
from abm.game.team import Team
from abm.margins.rounding import Variant, tipped, variants
from abm.margins.terms import FLOATS, Arithmetic, Prospect, Terms, decimals, own_terms
from abm.space.decay import reliability
from abm.space.task_space import Number, TaskSpace

Extra = TypeVar("Extra")
# What an evaluation finds: its values, their size, and whatever else it wants passed back.
Evaluation = tuple[Sequence[Number], Number, Extra]

# Four times the error of one operation on floats. That covers the few operations within a step,
# or the roundings in one exponent: of λ, of the locations and their difference, and of λd.
_ERROR_OF_A_STEP = 2.0**-51
_STEPS_OF_A_BONUS = 10  # from its formula to a term of the margin
_STEPS_OF_A_SIGNAL = 7  # in a block: the price or the transform, her θ, and the sweep
_EXPONENTS_IN_A_PAIR = 2  # the correlation in her bonus's price, and that with her monitor
# In a block, the price and a term each have one for her signal, the principal's and her monitors'.
_EXPONENTS_IN_A_BLOCK = 2 * (2 + limits.LINKED_MONITORS)

_UNDERFLOW = 700  # e^−700 is about the least float that has all its digits
_LOST_TO_UNDERFLOW = 1e-290  # no correlation that underflows is larger, with digits to spare

_NINE_DIGITS = 1e-10  # the relative error that leaves nine digits right
_FOUR_DIGITS = 1e-5

_REACH_OF_ROUNDING = 1000  # times the bound for floats; a 15th digit is worth at most 100 times

_SPARE_DIGITS = 50
_GUARD_DIGITS = 10  # the last of the spare ones, which rounding may have spoilt
_FAINTEST_DECADES = 400  # a float cannot report a fainter margin


class Incentive(NamedTuple):
    """A player's pay, ready to be judged. ``roundoff`` bounds the relative error in floats."""

    team: Team
    worker: int
    prospects: tuple[Prospect, ...]
    terms: Terms
    roundoff: float

    def at_cost(self, effort_cost: float) -> "Incentive":
        """Her incentive if her effort cost this much, and her pay stayed as it is."""
        if effort_cost == self.terms.cost:
            return self
        terms = self.terms._replace(cost=effort_cost)
        return self._replace(terms=terms, roundoff=_roundoff(self.team, terms))


def incentives_of(game: Game) -> tuple[Incentive, ...]:
    """The incentive of each of ``game.team.players``. The principal's, the first, is empty."""
    team = game.team
    incentives = [Incentive(team, 0, (), Terms(0.0, (), ()), 0.0)]
    for player, prospects in zip(team.players[1:], _prospects(game), strict=True):
        worker = player.worker
        terms = own_terms(team, worker, team.effort_costs[worker - 1], prospects, FLOATS)
        if len(terms.monitors) > limits.MONITORS:
            whose = f"monitors of {team.name(worker)}"
            at_most(len(terms.monitors), limits.MONITORS, whose, "Use fewer.")
        incentives.append(Incentive(team, worker, prospects, terms, _roundoff(team, terms)))
    return tuple(incentives)


def exactly(
    incentive: Incentive, evaluate: Callable[[Terms, Arithmetic], Evaluation[Extra]]
) -> tuple[Sequence[float], Extra]:
    """The values that ``evaluate`` finds, right in sign and to nine digits. A tie is 0.0.

    For a value far below the effort cost, it is nine digits of that cost and four of its own.
    """
    terms = incentive.terms
    values, size, extra = evaluate(terms, FLOATS)
    error, smallest = size * incentive.roundoff, min(map(abs, values))
    if error < _NINE_DIGITS * max(smallest, terms.cost) and error < _FOUR_DIGITS * smallest:
        return values, extra
    with localcontext(Context(prec=_digits_needed(incentive))):
        return _in_decimals(incentive, evaluate)


def _in_decimals(
    incentive: Incentive, evaluate: Callable[[Terms, Arithmetic], Evaluation[Extra]]
) -> tuple[Sequence[float], Extra]:
    team, worker, prospects, terms, roundoff = incentive
    inputs = Inputs()
    using = decimals(inputs.read)
    values, size, extra = evaluate(own_terms(team, worker, terms.cost, prospects, using), using)

    def values_in(variant: Variant) -> Sequence[Decimal]:
        pay, read = variant
        nudged = own_terms(team, worker, terms.cost, pay, decimals(read))
        if nudged.monitors != terms.monitors:  # clauses that cancel are taken to do so exactly
            return values
        return evaluate(nudged, decimals(read))[0]

    zero = size.scaleb(_GUARD_DIGITS - getcontext().prec)
    reach = size * Decimal(roundoff) * _REACH_OF_ROUNDING
    in_doubt = [index for index, value in enumerate(values) if zero < abs(value) < reach]
    ties = tipped(values, in_doubt, variants(team, prospects, inputs), values_in)
    found = [
        0.0 if abs(value) <= zero or index in ties else _as_float(value)
        for index, value in enumerate(values)
    ]
    return found, extra


def _roundoff(team: Team, terms: Terms) -> float:
    """The bound of the module's docstring, or infinity where floats cannot do at all."""
    largest_exponent = team.first_space.largest_exponent
    if largest_exponent > _UNDERFLOW and any(
        abs(pair.weight) * _LOST_TO_UNDERFLOW > terms.cost for pair in terms.pairs
    ):
        return math.inf  # a correlation too faint for a float may still outweigh her cost
    steps, exponents = _STEPS_OF_A_BONUS + len(terms.pairs), _EXPONENTS_IN_A_PAIR
    if terms.clusters:
        steps += _STEPS_OF_A_SIGNAL * sum(len(block.players) for block in terms.blocks)
        exponents = _EXPONENTS_IN_A_BLOCK
    return _ERROR_OF_A_STEP * (steps + exponents * largest_exponent)


def _as_float(value: Number) -> float:
    """The nearest float that is not 0, since 0 would read as a tie."""
    return float(value) or math.copysign(math.ulp(0.0), value)


def _digits_needed(incentive: Incentive) -> int:
    """Enough digits to see her pay's smallest quantity beside its largest, with 40 to spare."""
    team = incentive.team
    amounts = [incentive.terms.cost]
    digits_for_chances = 0.0
    for allocation, chance, clauses in incentive.prospects:
        for clause in clauses:
            amounts += clause.amounts
            if isinstance(clause, Bonus) and clause.price and clause.price.epsilon:
                amounts.append(abs(clause.price.epsilon))
        people = {i for clause in clauses for i in clause.signals}
        digits = _digits_for_correlations(team.spaces[allocation], people) - math.log10(chance)
        digits_for_chances = max(digits_for_chances, digits)
    digits_for_amounts = math.log10(max(amounts)) - math.log10(min(filter(None, amounts)))
    return _SPARE_DIGITS + math.ceil(digits_for_amounts + digits_for_chances)


def _digits_for_correlations(space: TaskSpace, people: set[int]) -> float:
    steps = [space.distance(one, other) for one, other in pairwise(space.ordered(people))]
    # Far tasks make e^(−λd) tiny.
    for_far = space.shock_rate * sum(steps) / math.log(10)
    # Near ones make it 1 − λd + (λd)²/2, of which the first two terms may cancel.
    nearest = min(filter(None, steps), default=1.0)
    for_near = -2 * (math.log10(space.shock_rate) + math.log10(nearest))
    # Likewise an accuracy near a half makes θ tiny, and one near 1 makes it all but 1.
    erring = (q for person in people if (q := space.accuracies[person]) < 1)
    for_errors = -sum(math.log10(min(reliability(q), 1 - q)) for q in erring)
    return min(for_far + max(for_near, 0) + for_errors, _FAINTEST_DECADES)


def _prospects(game: Game) -> list[tuple[Prospect, ...]]:
    """For each player but the principal, the allocations that pay her."""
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
