"""How tasks grow unrelated with distance.

Shocks arrive at rate λ and each redraws the state. So tasks d apart agree with probability
(1 + r)/2, where r = e^(−λd) is their correlation.
"""

import math
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from abm.decimals import as_decimal

# A distance, as its two ends on a ruler. In floats 0.3 − 0.2 is not 0.1, so the ends are kept.
Gap = tuple[float, float]


def correlation(shock_rate: float, gap: Gap) -> float:
    """The correlation r across a gap."""
    return math.exp(-shock_rate * abs(gap[0] - gap[1]))


def precise_correlation(shock_rate: float, gap: Gap) -> Decimal:
    """The same, to the current decimal precision."""
    return (-as_decimal(shock_rate) * abs(as_decimal(gap[0]) - as_decimal(gap[1]))).exp()


def correlations(shock_rate: float, distances: NDArray[np.float64]) -> NDArray[np.float64]:
    """The correlation r at each of these distances."""
    return np.exp(-shock_rate * distances)


def disagreement(shock_rate: float, gap: Gap) -> float:
    """The chance (1 − r)/2 that the two ends differ, with all its digits when r is near 1."""
    return -math.expm1(-shock_rate * abs(gap[0] - gap[1])) / 2


def blurs(shock_rate: float, distances: NDArray[np.float64]) -> NDArray[np.float64]:
    """1/r − 1 at each of these distances, with all its digits when r is near 1."""
    return np.expm1(shock_rate * distances)
