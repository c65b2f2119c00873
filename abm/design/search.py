"""The cheapest hierarchy, by an interval programme like that for an optimal search tree.

A worker's price depends only on her nearest secured neighbour on each side. So the workers
between two secured points can be ordered without regard to anyone else, and so can each side
of the principal. On a side of m workers, point 0 is the principal and m + 1 is infinitely far.
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from abm import limits
from abm.errors import at_most, whole
from abm.game.contracts import Layers, Monitoring, nearest_above, priced_game
from abm.game.game import Game
from abm.game.price import least_pay
from abm.game.team import Team
from abm.space.decay import correlations
from abm.space.line import Line, require_line
from abm.space.task_space import TaskSpace

Array = NDArray[np.float64]
_TIE = 1 + 1e-13


def optimal(team: Team, *, max_layers: int | None = None, epsilon: float | None = None) -> Game:
    """Find the cheapest hierarchy. It needs tasks on a line.

    With equal effort costs and no limit on layers, that is the chain (Proposition 1). Ties go to
    the chain too.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    max_layers : int, optional
        The most layers that it may have.
    epsilon : float, optional
        The slack, which is added to each least bonus and may be 0 or negative. Without it, each
        bonus is raised by 0.1%. At 0 a worker only ties, and so is not sure to work.

    Returns
    -------
    Game

    Examples
    --------
    >>> team = abm.Team([0.3, 0.6], shock_rate=2, effort_cost=[1, 0.05])
    >>> abm.eliminate(abm.optimal(team)).layers
    ((2,), (1,))
    """
    if max_layers is not None:
        whole(max_layers, "max_layers", 1, limits.WORKERS)

    def superiors(space: TaskSpace) -> Monitoring:
        line = require_line(space, "Kind 'optimal'")
        return nearest_above(line, _cheapest_layers(team, line, max_layers))

    return priced_game(team, "optimal", superiors, epsilon)


def _cheapest_layers(team: Team, line: Line, max_layers: int | None) -> Layers:
    """The layers of the cheapest hierarchy, for everyone on this line."""
    depths: dict[int, int] = {}
    with np.errstate(divide="ignore", over="ignore"):  # a hopeless monitor costs infinitely much
        for workers in filter(None, line.sides()):
            depths |= zip(
                workers, _side_depths(team, line.locations, workers, max_layers), strict=True
            )
    return layers_from(depths.items())


def layers_from(depths: Iterable[tuple[int, int]]) -> Layers:
    """The layers in which each worker has the given depth."""
    layers: dict[int, list[int]] = {}
    for worker, depth in sorted(depths):
        layers.setdefault(depth, []).append(worker)
    return tuple(tuple(layer) for _, layer in sorted(layers.items()))


def _side_depths(
    team: Team, points: Sequence[float], workers: list[int], max_layers: int | None
) -> list[int]:
    size, costs = len(workers), [team.effort_costs[worker - 1] for worker in workers]
    if max_layers == 1:
        return [1] * size
    if size > limits.OPTIMAL_WORKERS and len(set(costs)) == 1 and (max_layers or size) >= size:
        return list(range(1, size + 1))  # Proposition 1
    remedy = "Use a smaller team, or kind = 'chain', which is cheapest when costs are equal."
    at_most(size, limits.OPTIMAL_WORKERS, "workers to order on one side", remedy)
    side = _Side(team.shock_rate, [points[i] for i in (0, *workers)], costs)
    depths = side.at_any_depth()
    if max_layers is None or max(depths) <= max_layers:
        return depths
    what, remedy = "workers to order under a depth limit", "Drop max_layers, or use fewer workers."
    at_most(size, limits.OPTIMAL_WORKERS_WITH_DEPTH, what, remedy, "max_layers")
    return side.within(max_layers)


class _Side:
    """The workers on one side of the principal."""

    def __init__(self, shock_rate: float, points: list[float], costs: list[float]) -> None:
        self.far = len(points)
        self.costs = np.array([0.0, *costs, 0.0])
        self.r = np.zeros((self.far + 1, self.far + 1))
        self.r[:-1, :-1] = correlations(shock_rate, abs(np.subtract.outer(points, points)))

    def at_any_depth(self) -> list[int]:
        """Each worker's layer, in O(m³). One worker of an interval is secured before the rest."""
        cost = np.zeros_like(self.r)
        first = np.zeros(self.r.shape, dtype=int)
        for width in range(2, self.far + 1):
            left = np.arange(self.far + 1 - width)[:, None]
            right, pick = left + width, left + np.arange(1, width)
            price = self.costs[pick] * least_pay(self.r[left, pick], self.r[pick, right])
            options = price + cost[left, pick] + cost[pick, right]
            cost[left, right] = least = options.min(axis=1, keepdims=True)
            first[left, right] = left + 1 + (options <= least * _TIE).argmax(axis=1, keepdims=True)
        depths = [0] * (self.far - 1)
        pending = [(0, self.far, 1)]
        while pending:
            start, end, depth = pending.pop()
            if end - start > 1:
                chosen = int(first[start, end])
                depths[chosen - 1] = depth
                pending += [(start, chosen, depth + 1), (chosen, end, depth + 1)]
        return depths

    def within(self, max_layers: int) -> list[int]:
        """Each worker's layer, in O(d·m⁴). Any subset of an interval may be secured at once."""
        size = self.far + 1
        empty = np.where(np.eye(size, k=1, dtype=bool), 0.0, math.inf)
        tables = [empty]  # tables[d][left, right]: the least cost of that interval in d layers
        for _ in range(max_layers):
            table = empty.copy()
            for left in range(size - 2):
                reach = self._top_layer(left, tables[-1])
                table[left] = (reach + tables[-1]).min(axis=0)
            tables.append(table)
        depths = [0] * (self.far - 1)
        pending = [(0, self.far, max_layers)]
        while pending:
            left, right, budget = pending.pop()
            if right - left > 1:
                below = tables[budget - 1]
                reach, end = self._top_layer(left, below)[:, right], right
                while end > left:
                    options = reach[left:end] + below[left:end, end]
                    chosen = left + int(options.argmin()) if options.min() < math.inf else end - 1
                    pending.append((chosen, end, budget - 1))
                    if chosen > left:
                        depths[chosen - 1] = max_layers - budget + 1
                    end = chosen
        return depths

    def _top_layer(self, left: int, below: Array) -> Array:
        """[k, right]: the least cost of those in (left, k], if k is in the interval's top layer."""
        reach = np.full(self.r.shape, math.inf)
        reach[left] = 0
        for k in range(left + 1, self.far):
            price = self.costs[k] * least_pay(np.asarray(self.r[left, k]), self.r[k, k + 1 :])
            reach[k, k + 1 :] = price + (reach[left:k, k + 1 :] + below[left:k, k, None]).min(
                axis=0
            )
        return reach
