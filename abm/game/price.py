"""What the standard contracts pay, as formulas that can be evaluated to any precision."""

import math
from decimal import Decimal, getcontext, localcontext
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from abm import limits
from abm.decimals import as_decimal
from abm.errors import InputError, LimitError
from abm.space.decay import Gap, correlation, precise_correlation

DEFAULT_MARKUP = 1.001
Values = TypeVar("Values", float, NDArray[np.float64])


class Price(NamedTuple):
    """A bonus of factor·c/Σr over her monitors, plus ε or else marked up by 0.1%.

    A float cannot hold the bonus that makes a worker exactly indifferent, so the formula is kept.
    """

    factor: int | Fraction
    effort_cost: float
    shock_rate: float
    gaps: tuple[Gap, ...]  # to each monitor
    epsilon: float | None


def bonus_amount(price: Price, worker: int) -> float:
    """The bonus as a float, refused if it is negative or too large to compute with."""
    factor, cost, shock_rate, gaps, epsilon = price
    strength = sum([correlation(shock_rate, gap) for gap in gaps])
    base = factor * cost / strength if strength >= 1 / limits.AMOUNT else math.inf
    amount = base * DEFAULT_MARKUP if epsilon is None else base + epsilon
    if amount > limits.AMOUNT:
        raise LimitError(
            f"At {shock_rate:g}, worker {worker} needs a bonus past the limit of "
            f"{limits.AMOUNT:g}. Lower the shock rate, or choose a nearer monitor.",
            "shock_rate",
        )
    if amount < base / 4:  # ε has cancelled leading digits
        with localcontext(prec=60):
            amount = float(precise_amount(price))
    if amount < 0:
        raise InputError(
            f"{epsilon:g} makes the bonus of worker {worker} negative, and pay cannot be. "
            f"Keep it above {-base:.6g}.",
            "epsilon",
        )
    return amount


def precise_amount(price: Price) -> Decimal:
    """The bonus to the current decimal precision."""
    return _amount_to(price, getcontext().prec)


@lru_cache(maxsize=64)  # one price serves all of a worker's monitors in a graph
def _amount_to(price: Price, _digits: int) -> Decimal:
    factor, cost, shock_rate, gaps, epsilon = price
    strength = sum(precise_correlation(shock_rate, gap) for gap in gaps)
    base = as_decimal(factor) * as_decimal(cost) / strength
    return base * as_decimal(DEFAULT_MARKUP) if epsilon is None else base + as_decimal(epsilon)


def least_pay(left: Values, right: Values) -> Values:
    """Expected pay per unit of effort cost, given the correlation to each side (0 for none).

    With one side, it is a worker's part of the cost in Proposition 1, which falls to 2 as the
    correlation rises (Corollary 1). With both, it is the pay in a sandwich and under Claim 1.
    """
    return (1 + left) * (1 + right) / (left + right)
