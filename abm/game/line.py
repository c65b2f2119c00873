"""The task line [0, 1].

Shocks arrive at rate λ and each redraws the state, so points d apart agree with probability
(1 + r)/2, where r = e^(−λd) is their correlation.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise


def correlation(shock_rate: float, here: float, there: float) -> float:
    """The correlation r of the states at two points."""
    return math.exp(-shock_rate * abs(here - there))


def stretch_loss(shock_rate: float, length: float) -> float:
    """How much of a stretch is misjudged, on average, from one signal at its end."""
    x = shock_rate * length
    if abs(x) < 1e-2:  # the closed form cancels here, so use its series
        return length * x / 4 * (1 - x / 3 * (1 - x / 4 * (1 - x / 5 * (1 - x / 6 * (1 - x / 7)))))
    return (length + math.expm1(-x) / shock_rate) / 2


def information_loss(shock_rate: float, points: Iterable[float]) -> float:
    """The expected share of the line on which the nearest of these signals is wrong."""
    ordered = sorted(points)
    ends = stretch_loss(shock_rate, ordered[0]) + stretch_loss(shock_rate, 1 - ordered[-1])
    halves = (stretch_loss(shock_rate, (right - left) / 2) for left, right in pairwise(ordered))
    return ends + 2 * math.fsum(halves)


def sides(points: Sequence[float]) -> tuple[list[int], list[int]]:
    """The workers to the left and to the right of point 0, each side going outwards.

    Workers who share a location go by number, and those at the principal's count as right.
    """
    workers = range(1, len(points))
    left = sorted((i for i in workers if points[i] < points[0]), key=lambda i: -points[i])
    right = sorted((i for i in workers if points[i] >= points[0]), key=points.__getitem__)
    return left, right


def line_order(points: Sequence[float]) -> list[int]:
    """Everyone, the principal included, from left to right."""
    left, right = sides(points)
    return [*reversed(left), 0, *right]
