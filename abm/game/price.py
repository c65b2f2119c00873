"""What the standard contracts pay, as formulas that can be evaluated to any precision.

One formula prices a worker against monitors S who are all sure to work. Let π be the chance that
their reports are unanimous, and ρ the mean of her honest σ given that they all report A. Her least
bonus for agreeing with all of them is 2c/(πρ), and her expected pay is then c(1 + 1/ρ).

For k monitors, 2^(k−1)·πρ is E[σ·Π(1 + σⱼ)], her *strength*. With one monitor or two, that is just
the sum of her correlations with them, which gives the paper's 2c/a and 4c/(a + b).
"""

import math
from collections.abc import Callable, Mapping
from decimal import Decimal, getcontext, localcontext
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from abm import limits
from abm.decimals import Inputs, Reading, as_decimal, as_written, is_rounded
from abm.errors import InputError, LimitError
from abm.space.decay import Gap, correlation, precise_correlation
from abm.space.task_space import Junction, Number, TaskSpace, mean_product

DEFAULT_MARKUP = 1.001
_DIGITS = 60  # with which a bonus is worked out where floats will not do
Values = TypeVar("Values", float, NDArray[np.float64])


class Unanimity(NamedTuple):
    """A worker who must agree with three or more, and the tree that joins their reports."""

    worker: int
    tree: Junction[Gap]


class Price(NamedTuple):
    """A bonus of factor·c/strength, plus ε or else times ``DEFAULT_MARKUP``.

    A float cannot hold the bonus that makes a worker exactly indifferent, so the formula is kept.
    """

    factor: int | Fraction
    effort_cost: float
    shock_rate: float
    reach: tuple[Gap, ...] | Unanimity  # to her monitors
    epsilon: float | None

    def strength(self, correlate: Callable[[float, Gap], Number]) -> Number:
        """What the bonus is divided by, in the arithmetic of this function."""
        if not isinstance(self.reach, Unanimity):
            return sum([correlate(self.shock_rate, gap) for gap in self.reach])
        worker, tree = self.reach
        correlated = tree.measured(partial(correlate, self.shock_rate))
        return mean_product(correlated, lambda person: (0, 1) if person == worker else (1, 1))


def bonus_amount(price: Price, worker: int) -> float:
    """The bonus as a float, refused if it is negative or too large to compute with."""
    factor, cost, shock_rate, _, epsilon = price
    strength: float = price.strength(correlation)
    base = factor * cost / strength if strength >= 1 / limits.AMOUNT else math.inf
    amount = base * DEFAULT_MARKUP if epsilon is None else base + epsilon
    if amount > limits.AMOUNT:
        raise LimitError(
            f"At {shock_rate:g}, worker {worker} needs a bonus past the limit of "
            f"{limits.AMOUNT:g}. Lower the shock rate, or choose a nearer monitor.",
            "shock_rate",
        )
    if amount < base / 4:  # ε has cancelled leading digits
        with localcontext(prec=_DIGITS):
            amount = float(precise_amount(price))
    if amount < 0:
        raise InputError(
            f"{epsilon:g} makes the bonus of worker {worker} negative, and pay cannot be. "
            f"Keep it above {-base:.6g}.",
            "epsilon",
        )
    return amount


def precise_amount(price: Price, read: Reading = as_decimal) -> Decimal:
    """The bonus to the current decimal precision."""
    return _amount_to(price, read, getcontext().prec)


@lru_cache(maxsize=64)  # one price serves all of a worker's monitors in a graph
def _amount_to(price: Price, read: Reading, _digits: int) -> Decimal:
    factor, cost, _, _, epsilon = price
    strength: Decimal = price.strength(partial(precise_correlation, read))
    base = as_decimal(factor) * read(cost) / strength
    return base * as_decimal(DEFAULT_MARKUP) if epsilon is None else base + read(epsilon)


def break_even_amount(price: Price) -> float:
    """The bonus as a number that, without its formula, still leaves a tie a tie."""
    with localcontext(prec=_DIGITS):
        inputs = Inputs()
        amount = precise_amount(price, inputs.read)
        if is_rounded(nearest := float(amount)):
            return nearest
        # A round bonus such as 25 may stay so, if a rounded input accounts for the difference.
        play = sum(abs(precise_amount(price, up) - amount) for up, _ in inputs.nudges())
        return nearest if 2 * abs(as_decimal(nearest) - amount) <= play else as_written(amount)


def least_pay_under(space: TaskSpace, worker: int, monitors: Mapping[int, Number]) -> Number:
    """Her expected pay per unit of effort cost, 1 + 1/ρ. It is infinite if ρ underflows.

    Each of the ``monitors`` has 1 if she counts, and 0 if not. Arrays of those price many sets.
    """
    tree = space.correlation_tree([worker, *monitors])
    unanimous = mean_product(tree, lambda j: (1, 0) if j == worker else (1, monitors[j]))
    strength = mean_product(tree, lambda j: (0, 1) if j == worker else (1, monitors[j]))
    with np.errstate(divide="ignore", over="ignore"):
        return 1 + np.divide(unanimous, strength)


def least_pay(left: Values, right: Values) -> Values:
    """An accurate worker's 1 + 1/ρ on the line, from the correlation to each side (0 for none).

    With one side, it is a worker's part of the cost in Proposition 1, which falls to 2 as the
    correlation rises (Corollary 1). With both, it is the pay in a sandwich and under Claim 1.
    """
    return (1 + left) * (1 + right) / (left + right)
