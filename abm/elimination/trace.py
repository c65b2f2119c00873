"""The immutable record of an elimination, which every view reads.

It stores one event for each player. Margins and witnesses in other rounds are derived from
those on demand, so its size is linear in the size of the contract.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Literal, NamedTuple

import networkx as nx

from abm.elimination import monitoring
from abm.errors import InputError, whole
from abm.game.game import Game
from abm.game.team import Who
from abm.margins.extremes import BEST, SHIRKS, UNDECIDED, WORKS, WORST, Margin, margin
from abm.margins.incentive import Incentive
from abm.margins.witness import Witness, witness
from abm.space.task_space import Location
from abm.tabular import Row, Tabular
from abm.trees import Tree

Strategy = Literal["shirk", "work"]
OUTCOMES = {"shirk": "sure to work", "work": "sure to shirk", None: "undecided"}
_LISTED_CYCLES = 20


class Judgement(NamedTuple):
    """A player's margins, and the strategy that they eliminated in ``round``, if any."""

    worker: int
    location: Location
    worst: float
    best: float
    eliminated: Strategy | None = None
    round: int | None = None


@dataclass(frozen=True, repr=False, eq=False)
class Trace(Tabular):
    """What elimination found. ``judgements`` has each player's last one, by worker and location."""

    game: Game
    judgements: tuple[Judgement, ...]
    incentives: tuple[Incentive, ...] = field(repr=False)

    @cached_property
    def rounds(self) -> tuple[tuple[Judgement, ...], ...]:
        """The eliminations of each round."""
        rounds: list[list[Judgement]] = [
            [] for _ in range(max(each.round or 0 for each in self.judgements))
        ]
        for each in self.judgements:
            if each.round:
                rounds[each.round - 1].append(each)
        return tuple(map(tuple, rounds))

    @cached_property
    def undecided(self) -> tuple[Judgement, ...]:
        """The players who keep both strategies."""
        return tuple(each for each in self.judgements if not each.eliminated)

    @cached_property
    def robust(self) -> bool:
        """Whether only work survives, for everyone."""
        return all(each.eliminated == "shirk" for each in self.judgements)

    @cached_property
    def layers(self) -> tuple[tuple[int, ...], ...]:
        """The hierarchy: the workers secured in each round that secured any.

        Under a lottery, a worker is listed in each round that secures one of her types.
        """
        secured = ({j.worker: j for j in each if j.eliminated == "shirk"} for each in self.rounds)
        return tuple(map(tuple, filter(None, secured)))

    @cached_property
    def links(self) -> tuple[tuple[int, int], ...]:
        """Who monitors whom among types, as indices into ``game.team.players``."""
        return tuple(
            sorted((j, i) for i, each in enumerate(self.incentives) for j in each.terms.monitors)
        )

    @cached_property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """Who monitors whom among workers, over all allocations, as (monitor, worker)."""
        if self.game.team.public:
            return self.links
        players = self.game.team.players
        return tuple(sorted({(players[j].worker, players[i].worker) for j, i in self.links}))

    @property
    def graph(self) -> nx.DiGraph[int]:
        """The monitoring graph, as a new networkx ``DiGraph`` on the workers' numbers."""
        graph, team = self._bare_graph.copy(), self.game.team
        for number, attributes in graph.nodes.items():
            attributes["name"] = team.name(number)
            if team.public:
                attributes["location"] = team.space.locations[number]
        return graph

    @cached_property
    def hierarchical(self) -> bool:
        """Whether links only run downwards and the principal reaches everyone (Definition 2)."""
        if self.robust and self.game.team.public:  # the rounds often prove it, with no graph
            rank = [0, *(each.round or 0 for each in self.judgements)]
            if all(rank[monitor] < rank[worker] for monitor, worker in self.edges):
                return True
        return monitoring.is_hierarchical(self._bare_graph)

    @cached_property
    def cycles(self) -> tuple[tuple[int, ...], ...]:
        """Up to 20 short cycles of the monitoring graph."""
        if self.hierarchical:
            return ()
        return tuple(islice(monitoring.short_cycles(self._bare_graph), _LISTED_CYCLES))

    @cached_property
    def reporting_tree(self) -> Tree:
        """Everyone under her manager or, if the contract is no chart, under one of her monitors."""
        managers = self.game.managers
        return Tree((0, *managers) if managers else monitoring.nearest_monitors(self._bare_graph))

    def margin(
        self, worker: Who, round: int | None = None, location: Location | None = None
    ) -> Margin:
        """Her worst and best margin in a round; by default, in the one that settled her fate.

        The round after the last shows how things end. Under a lottery, ``location`` picks a type.
        """
        return margin(*self._situation(worker, round, location))

    def witness(
        self,
        worker: Who,
        round: int | None = None,
        location: Location | None = None,
        *,
        best: bool = False,
    ) -> Witness:
        """The case behind her worst margin (or her ``best``): who shirks, with what noise."""
        return witness(*self._situation(worker, round, location), BEST if best else WORST)

    def rows(self) -> Iterator[Row]:
        """A row for each player."""
        team = self.game.team
        for each in self.judgements:
            yield {
                "worker": each.worker,
                "name": team.name(each.worker),
                "location": each.location,
                "outcome": OUTCOMES[each.eliminated],
                "round": each.round,
                "eliminated": each.eliminated,
                "worst": each.worst,
                "best": each.best,
                "expected_pay": self.game.expected_pay[each.worker - 1] if team.public else None,
            }

    def summary(self) -> str:
        """The verdict and the cost."""
        return (
            f"{'Robust' if self.robust else 'Not robust'}. Rounds: {len(self.rounds)}. "
            f"Expected payment: {self.game.expected_payment:.6g}."
        )

    @cached_property
    def _bare_graph(self) -> nx.DiGraph[int]:
        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from(range(self.game.team.size + 1))
        graph.add_edges_from(self.edges)
        return graph

    @cached_property
    def _types(self) -> dict[int, dict[Location, int]]:
        types: dict[int, dict[Location, int]] = {}
        for index, player in enumerate(self.game.team.players):
            types.setdefault(player.worker, {})[player.location] = index
        return types

    def _situation(
        self, worker: Who, round: int | None, location: Location | None
    ) -> tuple[Incentive, dict[int, int]]:
        index = self._index(self.game.team.worker(worker, "worker"), location)
        end = len(self.rounds) + 1
        if round is None:
            round = self.judgements[index - 1].round or end
        whole(round, "round", 1, end)
        standing = {0: WORKS}
        for monitor in filter(None, self.incentives[index].terms.monitors):
            fate = self.judgements[monitor - 1]
            known = WORKS if fate.eliminated == "shirk" else SHIRKS
            standing[monitor] = known if (fate.round or end) < round else UNDECIDED
        return self.incentives[index], standing

    def _index(self, number: int, location: Location | None) -> int:
        types = self._types[number]
        if location is None and len(types) == 1:
            return next(iter(types.values()))
        if location is None or location not in types:
            raise InputError(f"{location} is not one of her types: {list(types)}.", "location")
        return types[location]
