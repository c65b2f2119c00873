"""Where a stall starts.

An undecided player *waits for* her undecided monitors, and for all whom they wait for. A stall
starts with those who wait for nobody, or only for people who wait for them in turn. Everyone else
is undecided further down.
"""

from __future__ import annotations

from functools import cached_property

import networkx as nx

from abm.elimination.trace import Trace
from abm.margins.cases import SHIRKS, WORKS
from abm.margins.extremes import margin


class Stall:
    """Who holds up whom as a trace ends. Players are indices into ``team.players``."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        fates = list(enumerate(trace.judgements, start=1))
        self._fates = {player: fate for player, fate in fates if not fate.eliminated}
        self._at_best = [WORKS, *(SHIRKS if x.eliminated == "work" else WORKS for _, x in fates)]

    @cached_property
    def spoilers(self) -> list[int]:
        """The undecided, from where the stall starts downwards.

        Of those at the start, any whom trust would not help come first, then any under a lost
        worker, and then the nearest to working. A worker of a user's own class who ignores her
        margin comes before them all.
        """

        def rank(player: int) -> tuple[bool, int, bool, bool, float]:
            own, depth = self._fates[player].margin, self._depths[player]
            trust_helps = bool(depth) or self.needs_only_trust(player)
            return not own.dominated, depth, trust_helps, not self._below_a_loss(player), -own.worst

        return sorted(self._fates, key=rank)

    def needs_only_trust(self, player: int) -> bool:
        """Whether she would be sure to work if all her undecided monitors were."""
        trace = self.trace
        return margin(trace.incentives[player], self._at_best, trace.biases).worst > 0

    def wait_for_each_other(self, one: int, other: int) -> bool:
        """Whether these two undecided players are on a cycle of such players."""
        circle_of = self._circles.graph["mapping"]
        return bool(circle_of[one] == circle_of[other])

    @cached_property
    def _circles(self) -> nx.DiGraph[int]:
        """The undecided, with those who wait for each other as one node."""
        waiting: nx.DiGraph[int] = nx.DiGraph()
        waiting.add_nodes_from(self._fates)
        waiting.add_edges_from(
            (j, i) for j, i in self.trace.links if j in self._fates and i in self._fates
        )
        return nx.condensation(waiting)

    @cached_property
    def _depths(self) -> dict[int, int]:
        """How far down from the start of the stall each undecided player is."""
        return {
            player: depth
            for depth, circles in enumerate(nx.topological_generations(self._circles))
            for circle in circles
            for player in self._circles.nodes[circle]["members"]
        }

    def _below_a_loss(self, player: int) -> bool:
        game, monitors = self.trace.game, self.trace.incentives[player].terms.monitors
        return any(game.team.players[monitor].worker in game.lost for monitor in monitors)
