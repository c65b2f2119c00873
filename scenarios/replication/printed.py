"""Formulas as the paper prints them, right or wrong.

They assume sorted locations, equal costs and a principal at 0.
"""

import math
from collections.abc import Sequence
from itertools import pairwise


def _gaps(locations: Sequence[float]) -> list[float]:
    return [right - left for left, right in pairwise([0.0, *locations])]


def agreement(rate: float, distance: float) -> float:
    """The chance that two states agree."""
    return (1 + math.exp(-rate * distance)) / 2


def chain_cost(rate: float, cost: float, locations: Sequence[float]) -> float:
    """Proposition 1."""
    return cost * sum(1 + math.exp(rate * gap) for gap in _gaps(locations))


def sandwich_cost(rate: float, cost: float, near: float, far: float) -> float:
    """The sandwich of the two-agent example."""
    inner = (1 + math.exp(-rate * far)) / (math.exp(-rate * near) + math.exp(-rate * (far - near)))
    return cost * (2 + inner + math.exp(rate * far))


def nash_cost(rate: float, cost: float, locations: Sequence[float], bias: float) -> float:
    """Claim 2, for noise that is A with probability ``bias`` ≤ ½."""
    r = [math.exp(-rate * gap) for gap in _gaps(locations)]
    odds = ((1 + a) * (1 + b) / (2 * (1 + a * b)) for a, b in pairwise([*r, 0.0]))
    return sum(cost * f / (f - bias) for f in odds)


def information_loss(rate: float, locations: Sequence[float]) -> float:
    """Lemma 3."""
    inner = sum(math.exp(-rate * gap / 2) for gap in _gaps(locations))
    outer = math.exp(-rate * (1 - locations[-1])) / 2
    return 0.5 - (2 * len(locations) + 1) / (2 * rate) + (inner + outer) / rate


def collapse_cost(rate: float) -> float:
    """The effort cost from which the robust gap is 0."""
    return -math.expm1(-rate) / (2 * rate)


def confidential_costs(n: int, rate: float, cost: float, p: float) -> dict[str, float]:
    """The cost of confidential assignment in Lemma A.1, in its proof, and as it should be."""
    step = math.exp(rate * 2 / (2 * n + 1))
    visits = 1 + step**2 + (n - 1) * (1 + step)
    excess = {
        "lemma": 2 * step**2 + 2 * (n - 1) * step - 2 * n,
        "proof": visits - 2 * n,
        "corrected": visits,
    }
    return {where: 2 * n * cost + p * cost / n * value for where, value in excess.items()}
