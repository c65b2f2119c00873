"""The cheapest hierarchy: by intervals where nearest neighbours suffice, and else by subsets."""

from collections.abc import Iterable
from functools import cache, partial

from abm import limits
from abm.design import intervals, subsets
from abm.errors import whole
from abm.game.contracts import priced_game
from abm.game.game import Game
from abm.game.team import Team
from abm.space.task_space import Layers, Monitoring, TaskSpace


def optimal(team: Team, *, max_layers: int | None = None, epsilon: float | None = None) -> Game:
    """Find the cheapest hierarchy, with each worker paid as in ``hierarchy``.

    On the line, with equal effort costs, no errors and no limit on layers, that is the chain
    (Proposition 1). Ties go to the chain too. In departments or with errors, it takes up to 13
    workers.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    max_layers : int, optional
        The most layers that it may have.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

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

    @cache
    def cheapest_layers(space: TaskSpace) -> Layers:
        depths: dict[int, int] = {}
        for workers in space.independent_parts():
            costs = [team.effort_costs[worker - 1] for worker in workers]
            if max_layers == 1:
                depths |= dict.fromkeys(workers, 1)
                continue
            method = intervals if intervals.holds(space, workers) else subsets
            found = method.cheapest_depths(space, workers, costs, max_layers)
            depths |= zip(workers, found, strict=True)
        return layers_from(depths.items())

    def superiors(space: TaskSpace) -> Monitoring:
        return space.informative_superiors(cheapest_layers(space))

    return priced_game(team, "optimal", superiors, epsilon, partial(optimal, max_layers=max_layers))


def layers_from(depths: Iterable[tuple[int, int]]) -> Layers:
    """The layers in which each worker has the given depth."""
    layers: dict[int, list[int]] = {}
    for worker, depth in sorted(depths):
        layers.setdefault(depth, []).append(worker)
    return tuple(tuple(layer) for _, layer in sorted(layers.items()))
