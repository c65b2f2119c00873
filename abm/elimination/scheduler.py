"""Runs a round in two stages: all judge against the same past, then all commit."""

from mesa.agent import AgentSet  # type: ignore[attr-defined, unused-ignore]

from abm.agents import Organization
from abm.margins.extremes import UNDECIDED


class RoundScheduler:
    """Wakes a player only when one of her monitors is decided, so a chain of n costs O(n)."""

    def __init__(self, model: Organization) -> None:
        self.model = model
        offers = model.principal.offers
        self.awake = set(range(1, len(offers)))
        self._news: list[int] = []
        self._monitored: list[list[int]] = [[] for _ in offers]
        for player, offer in enumerate(offers):
            for monitor in offer.terms.monitors:
                self._monitored[monitor].append(player)

    def run_round(self, round: int) -> list[int]:
        """Play one round, and return the players that it decided."""
        model, players = self.model, self.model.game.team.players
        numbers = sorted({players[player].worker for player in self.awake})
        active = AgentSet([model.workers[number - 1] for number in numbers], random=model.random)
        active.do("judge", self, round).do("commit", self, round)
        decided, self._news = self._news, []
        self.awake = {
            player
            for monitor in decided
            for player in self._monitored[monitor]
            if model.standing[player] == UNDECIDED
        }
        return decided

    def announce(self, player: int, action: int) -> None:
        """Make it common knowledge that a player has only this action left."""
        self.model.standing[player] = action
        self._news.append(player)
