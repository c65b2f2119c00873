"""Which monitoring links a picture shows, and how each looks at each stage."""

import networkx as nx

from abm.elimination.monitoring import links_in_cycles
from viz.drawing.marks import LinkStyle
from viz.words.story import Story

_MOST_LINKS = 70


class Links:
    """The monitoring graph among types. Past 70 links, each keeps her nearest on either side."""

    def __init__(self, story: Story) -> None:
        self.story = story
        players = story.team.players
        self.order = sorted(range(len(players)), key=lambda i: (players[i].location, i))
        self.rank = {player: rank for rank, player in enumerate(self.order)}
        graph: nx.DiGraph[int] = nx.DiGraph(story.trace.links)
        self.cyclic = set(links_in_cycles(graph))
        self.thinned = len(story.trace.links) > _MOST_LINKS
        self.shown = list(story.trace.links)
        if self.thinned:
            farthest_first = sorted(graph.edges, key=lambda link: -abs(self.reach(*link)))
            self.shown = sorted(
                {(i, self.reach(j, i) > 0): (j, i) for j, i in farthest_first}.values()
            )

    def reach(self, monitor: int, player: int) -> int:
        """How many places to the right a link goes."""
        return self.rank[player] - self.rank[monitor]

    def used_in(self, monitor: int, player: int, stage: int) -> int | None:
        """The round, if there has been one, in which this link helped to secure the player."""
        round = self.story.fate(player).round
        secured = round and self.story.state(player, stage) == "works"
        return round if round and secured and self.story.credible(monitor, round - 1) else None

    def style(self, monitor: int, player: int, stage: int) -> LinkStyle:
        """How a link looks once this stage is over."""
        credible = self.story.credible(monitor, stage)
        if (monitor, player) in self.cyclic:
            return "credible cycle" if credible else "cycle"
        if self.used_in(monitor, player, stage) == stage:
            return "deciding"
        return "credible" if credible else "doubtful"


def node_radius(story: Story) -> float:
    """Nodes shrink as the team grows."""
    return 13 if len(story.players) <= 6 else 11.5 if len(story.players) <= 14 else 9.5
