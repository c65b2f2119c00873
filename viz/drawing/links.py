"""Which monitoring links a picture shows, and how each looks at each stage."""

from functools import cache, cached_property

import networkx as nx

from abm.elimination.monitoring import links_in_cycles
from viz.words.stages import LinkStyle
from viz.words.story import Story

_MOST_LINKS, _MOST_FOR_EACH = 70, 3


class Links:
    """The monitoring graph among types."""

    def __init__(self, story: Story) -> None:
        self.story = story
        self._news = cache(lambda stage: set(story.in_the_news(stage)))

    @cached_property
    def columns(self) -> list[int]:
        """Each player's column, by the first type of her worker at her location."""
        firsts: dict[object, int] = {}
        return [firsts.setdefault(each[:2], i) for i, each in enumerate(self.story.team.players)]

    @cached_property
    def order(self) -> list[int]:
        """The columns from left to right."""
        players = self.story.team.players
        return sorted(set(self.columns), key=lambda i: (players[i].location, i))

    @cached_property
    def rank(self) -> list[int]:
        """The place of each player's column in that order."""
        places = {column: rank for rank, column in enumerate(self.order)}
        return [places[column] for column in self.columns]

    @cached_property
    def cyclic(self) -> set[tuple[int, int]]:
        """The links that are part of a cycle."""
        trace = self.story.trace
        return set() if trace.hierarchical else set(links_in_cycles(nx.DiGraph(trace.links)))

    @cached_property
    def shown(self) -> list[tuple[int, int]]:
        """The links to draw in every stage.

        A dense hierarchy leaves out those that skip a monitor in between. Past 70, each keeps
        only her nearest on either side.
        """
        trace, links = self.story.trace, list(self.story.trace.links)
        if trace.hierarchical and len(links) > _MOST_FOR_EACH * len(self.story.players):
            links = sorted(nx.transitive_reduction(nx.DiGraph(links)).edges)
        if len({(self.columns[j], self.columns[i]) for j, i in links}) <= _MOST_LINKS:
            return links
        farthest_first = sorted(links, key=lambda link: -abs(self.reach(*link)))
        by_worker_and_side = {(i, self.reach(j, i) > 0): (j, i) for j, i in farthest_first}
        return sorted(by_worker_and_side.values())  # the nearest came last, and so remained

    def shown_in(self, stage: int) -> list[tuple[int, int]]:
        """The links of every stage, and all those to the player whom this stage is about."""
        subject = self.story.subject(stage)
        return sorted({*self.shown, *((j, subject) for j in self.story.monitors[subject])})

    def reach(self, monitor: int, player: int) -> int:
        """How many places to the right a link goes."""
        return self.rank[player] - self.rank[monitor]

    def style(self, monitor: int, player: int, stage: int) -> LinkStyle:
        """How a link looks once this stage is over."""
        credible = self.story.credible(monitor, stage)
        if (monitor, player) in self.cyclic:
            return "credible cycle" if credible else "cycle"
        secured = self.story.eliminated(player, stage) == "shirk"
        if secured and self.story.credible(monitor, stage - 1) and player in self._news(stage):
            return "deciding"
        return "credible" if credible else "doubtful"
