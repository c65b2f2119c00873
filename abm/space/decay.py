"""How reports grow unrelated: with the distance between their tasks, and with honest errors.

Shocks arrive at rate λ and each redraws the state. So tasks d apart agree with probability
(1 + r)/2, where r = e^(−λd) is their correlation. An honest report is its task's state with
probability q, its *accuracy*. So it hangs off the task by one more edge, of correlation θ = 2q − 1.
"""

import math
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from abm.decimals import Reading, as_decimal


class Gap(NamedTuple):
    """The way between two reports. An end that is no report, but a junction, has accuracy 1.

    Its length is given by its two ends on a ruler, since in floats 0.3 − 0.2 is not 0.1.
    """

    start: float
    end: float
    start_accuracy: float = 1.0
    end_accuracy: float = 1.0


@lru_cache(maxsize=4096)
def reliability(accuracy: float) -> float:
    """θ = 2q − 1, with all its digits when q is near a half."""
    return float(2 * as_decimal(accuracy) - 1)


def correlation(shock_rate: float, gap: Gap) -> float:
    """The correlation across a gap."""
    start, end, one, other = gap
    return math.exp(-shock_rate * abs(start - end)) * reliability(one) * reliability(other)


def precise_correlation(read: Reading, shock_rate: float, gap: Gap) -> Decimal:
    """The correlation across a gap, to the current decimal precision."""
    start, end, one, other = map(read, gap)
    return (-read(shock_rate) * abs(start - end)).exp() * (2 * one - 1) * (2 * other - 1)


def correlations(shock_rate: float, distances: NDArray[np.float64]) -> NDArray[np.float64]:
    """The correlation r of tasks at each of these distances."""
    return np.exp(-shock_rate * distances)


def fading(accuracy: float) -> float:
    """−ln θ. A report's errors weaken a correlation as a distance does at which λd is this much."""
    return -math.log(reliability(accuracy))


def exponent(shock_rate: float, gap: Gap) -> float:
    """−ln r across a gap. It does not underflow, and has all its digits when r is near 1."""
    start, end, one, other = gap
    return shock_rate * abs(start - end) + fading(one) + fading(other)


def disagreement(shock_rate: float, gap: Gap) -> float:
    """The chance (1 − r)/2 that the two ends of a gap differ."""
    return -math.expm1(-exponent(shock_rate, gap)) / 2
