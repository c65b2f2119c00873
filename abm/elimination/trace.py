"""The immutable record of an elimination, which every view reads.

It stores one event for each player. Margins and witnesses in other rounds are derived from
those on demand, so its size is linear in the size of the contract.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

import networkx as nx

from abm.agents.judgement import OUTCOMES, STANDINGS, Judgement
from abm.elimination import monitoring
from abm.errors import InputError, whole
from abm.game.game import Game
from abm.game.team import Who
from abm.margins.cases import UNDECIDED, WORKS, Biases
from abm.margins.extremes import BEST, WORST, Margin, margin
from abm.margins.incentive import Incentive
from abm.margins.witness import Witness, witness
from abm.space.task_space import Location
from abm.tabular import Row, Tabular
from abm.trees import Tree

_LISTED_CYCLES = 20


@dataclass(frozen=True, repr=False, eq=False)
class Trace(Tabular):
    """The record of an elimination: who was decided in which round, and why.

    ``eliminate`` returns one. It never changes, and prints as a table of the players. It keeps
    their ``incentives``, in an internal form, to work out their margins in any round.

    Attributes
    ----------
    game : Game
        The game that was judged.
    judgements : tuple of Judgement
        Each player's last judgement, by worker and location.
    biases : dict or None
        By worker, the known chance that her made-up signal is A. None if it may be anything.
    finished : bool
        False for a snapshot of a model that has rounds still to run.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1, names=["Ada", "Bo"])
    >>> trace = abm.eliminate(abm.chain(team))
    >>> trace.margin("Bo", round=1).worst < 0 < trace.margin("Bo", round=2).worst
    True
    >>> trace.witness("Bo", round=1).shirkers
    (Player(worker=1, location=0.2),)
    """

    game: Game
    judgements: tuple[Judgement, ...]
    incentives: tuple[Incentive, ...] = field(repr=False)
    biases: Biases = None
    finished: bool = True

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
    def by_dominance(self) -> bool:
        """Whether all that was ruled out was dominated. Only a ``judge`` of one's own may err."""
        decided = (each for each in self.judgements if each.eliminated)
        return all(each.eliminated == each.margin.dominated for each in decided)

    @cached_property
    def layers(self) -> tuple[tuple[int, ...], ...]:
        """The hierarchy, as the workers secured in each round that secured any.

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
        """The least and the most that working could gain a worker in a round.

        Parameters
        ----------
        worker : int or str
            Her number or name.
        round : int, optional
            The round, from 1. The one after the last shows how things end. By default it is the
            round that decided her, or the end if none did.
        location : float, optional
            Which of her locations, if a lottery gives her several.

        Returns
        -------
        Margin
        """
        return self.margin_of(*self._player_and_round(worker, round, location))

    def witness(
        self,
        worker: Who,
        round: int | None = None,
        location: Location | None = None,
        *,
        best: bool = False,
    ) -> Witness:
        """The case behind a worker's worst margin: who shirks, and with what noise.

        Parameters
        ----------
        worker : int or str
            Her number or name.
        round : int, optional
            The round, as in ``margin``.
        location : float, optional
            Which of her locations, if a lottery gives her several.
        best : bool, default False
            Give the case behind her best margin instead.

        Returns
        -------
        Witness
        """
        return self.witness_of(*self._player_and_round(worker, round, location), best=best)

    def margin_of(self, player: int, round: int) -> Margin:
        """As ``margin``, for an index into ``game.team.players``."""
        if round == self._last_round_of(player):  # recorded, so not worth judging again
            return self.judgements[player - 1].margin
        return margin(self.incentives[player], self._standing(player, round), self.biases)

    def witness_of(self, player: int, round: int, *, best: bool) -> Witness:
        """As ``witness``, for an index into ``game.team.players``."""
        sign = BEST if best else WORST
        return witness(self.incentives[player], self._standing(player, round), sign, self.biases)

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
        verdict = "Robust" if self.robust else "Not robust" if self.finished else "Not finished"
        if self.robust and not self.by_dominance:
            verdict = "Everyone is sure to work, but not all by strict dominance"
        return (
            f"{verdict}. Rounds: {len(self.rounds)}. "
            f"Expected payment: {self.game.expected_payment:.6g}."
        )

    @cached_property
    def _bare_graph(self) -> nx.DiGraph[int]:
        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from(range(self.game.team.size + 1))
        graph.add_edges_from(self.edges)
        return graph

    def _last_round_of(self, player: int) -> int:
        return self.judgements[player - 1].round or len(self.rounds) + 1

    def _standing(self, player: int, round: int) -> dict[int, int]:
        """What was known of her monitors as this round began."""
        standing = {0: WORKS}
        for monitor in filter(None, self.incentives[player].terms.monitors):
            known = self._last_round_of(monitor) < round
            eliminated = self.judgements[monitor - 1].eliminated
            standing[monitor] = STANDINGS[eliminated] if known else UNDECIDED
        return standing

    def _player_and_round(
        self, worker: Who, round: int | None, location: Location | None
    ) -> tuple[int, int]:
        team = self.game.team
        types = {team.players[i].location: i for i in team.types_of(team.worker(worker, "worker"))}
        if location is None and len(types) == 1:
            (location,) = types
        if location not in types:
            raise InputError(f"{location} is not one of her types: {list(types)}.", "location")
        if round is None:
            return types[location], self._last_round_of(types[location])
        return types[location], whole(round, "round", 1, len(self.rounds) + 1)
