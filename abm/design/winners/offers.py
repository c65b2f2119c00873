"""What each design costs at a point, and whether it is robust there."""

import math
from collections.abc import Callable, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from abm.design.left_out import LeftOut
from abm.design.priced import without_slack
from abm.design.winners.ranges import Point, Range
from abm.elimination.model import eliminate
from abm.errors import LimitError
from abm.game.game import Game

Values = tuple[float, ...]  # of the keys that vary, in their order
GameAt = Callable[[str, Point], Game]  # of a design's name and a point


class Offer(NamedTuple):
    """A design's cost at zero slack, and its verdict. Past a limit, it has no cost."""

    cost: float | None
    robust: bool


class Offers:
    """The offers of some designs, each worked out when it is first asked for."""

    def __init__(self, names: Sequence[str], ranges: Sequence[Range], game_at: GameAt) -> None:
        self.names, self.ranges, self._game_at = tuple(names), tuple(ranges), game_at
        self.left_out = LeftOut()
        self._known: dict[tuple[str, Values], Offer] = {}

    def game(self, name: str, values: Values) -> Game:
        """A design's game at a point."""
        point = {each.key: value for each, value in zip(self.ranges, values, strict=True)}
        return self._game_at(name, point)

    def at(self, name: str, values: Values) -> Offer:
        """A design's offer at a point."""
        if (name, values) not in self._known:
            self._known[name, values] = self._worked_out(name, values)
        return self._known[name, values]

    def lead(self, values: Values) -> float:
        """By what share the runner-up is dearer than the winner, if both were priced at a point."""
        known = filter(None, (self._known.get((name, values)) for name in self.names))
        costs = sorted(offer.cost for offer in known if offer.robust and offer.cost)
        return costs[1] / costs[0] - 1 if len(costs) > 1 else math.inf

    def ever_robust(self) -> set[str]:
        """The designs that were robust at some point that was tried."""
        return {name for (name, _), offer in self._known.items() if offer.robust}

    def _worked_out(self, name: str, values: Values) -> Offer:
        try:
            game = self.game(name, values)
            robust = robust_by_design(game) or eliminate(game).robust
            return Offer(without_slack(game).expected_payment, robust)
        except LimitError as error:
            self.left_out.setdefault(name, error.message)
            return Offer(None, robust=False)


def robust_by_design(game: Game) -> bool:
    """Whether a game is robust by Lemma 1, so that its rounds need not be run.

    It is, if everyone is paid more than her least bonus, under monitoring that has no cycle.
    """
    has_slack = game.epsilon is None or game.epsilon > 0
    if not (game.recipe and has_slack and game.team.public):
        return False
    monitors: dict[int, set[int]] = {}
    for clause in game.clauses:
        monitors.setdefault(clause.worker, set()).update(clause.signals[1:])
    try:
        TopologicalSorter(monitors).prepare()
    except CycleError:
        return False
    return len(monitors) == game.team.size
