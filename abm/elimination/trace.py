"""The immutable record of an elimination, which every view reads.

It stores one event for each player. Margins and witnesses in other rounds are derived from
those on demand, so its size is linear in the size of the contract.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import networkx as nx

from abm.agents.judgement import OUTCOMES, Judgement, standing_before
from abm.elimination import monitoring
from abm.elimination.payoffs import Case, CaseBook, PayoffTable
from abm.errors import InputError, brief, whole
from abm.game.game import Game
from abm.game.naming import called
from abm.game.people import Who
from abm.margins.cases import Biases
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
        Each player's last judgement, by worker, location and message.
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
    incentives: tuple[Incentive, ...]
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
            if team.fixed_tasks:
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
        self,
        worker: Who,
        round: int | None = None,
        location: Location | None = None,
        *,
        message: str | None = None,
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
        message : str, optional
            What she is told, if a lottery gives her several messages.

        Returns
        -------
        Margin
        """
        return self.margin_of(*self._player_and_round(worker, round, location, message))

    def witness(
        self,
        worker: Who,
        round: int | None = None,
        location: Location | None = None,
        *,
        message: str | None = None,
        best: bool = False,
    ) -> Witness:
        """The case behind a worker's worst margin: who shirks, and with what noise.

        Parameters
        ----------
        worker : int or str
            Her number or name.
        round : int, optional
            The round, from 1. By default it is the one that decided her, or the end if none did.
        location : float, optional
            Which of her locations, if a lottery gives her several.
        message : str, optional
            What she is told, if a lottery gives her several messages.
        best : bool, default False
            Give the case behind her best margin instead.

        Returns
        -------
        Witness
        """
        player, round = self._player_and_round(worker, round, location, message)
        standing = standing_before(round, self._fates_of_monitors(player))
        return witness(self.incentives[player], standing, BEST if best else WORST, self.biases)

    def payoff_table(
        self,
        worker: Who,
        round: int | None = None,
        location: Location | None = None,
        *,
        message: str | None = None,
    ) -> PayoffTable:
        """The game that is left for a worker in a round: work and shirk against each case.

        Parameters
        ----------
        worker : int or str
            Her number or name.
        round : int, optional
            The round, from 1. By default it is the one that decided her, or the end if none did.
        location : float, optional
            Which of her locations, if a lottery gives her several.
        message : str, optional
            What she is told, if a lottery gives her several messages.

        Returns
        -------
        PayoffTable

        Examples
        --------
        >>> table = scenarios.run("river").payoff_table("Bo", round=2)
        >>> for case in table.cases:
        ...     print(case.actions, round(case.work), round(case.shirk), case.struck_in)
        Ada works 26 20 None
        Ada shirks 10 40 1
        Ada shirks 10 0 1
        >>> table.eliminated
        'shirk'
        """
        player, round = self._player_and_round(worker, round, location, message)
        return self.payoff_tables_of(player, [round])[0]

    def payoff_tables_of(self, player: int, rounds: Iterable[int]) -> list[PayoffTable]:
        """The payoff tables in these rounds of a player, by her index in ``game.team.players``."""
        team, book = self.game.team, self._case_book(player)
        name, fate = called(team, team.players[player]), self.judgements[player - 1]
        return [
            book.table(
                name, round, fate.eliminated if self._last_round_of(player) <= round else None
            )
            for round in rounds
        ]

    def worst_case_of(self, player: int, round: int) -> Case:
        """The case that most tempts a player to shirk in a round."""
        return self._case_book(player).extreme(round, WORST)

    def best_case_of(self, player: int, round: int) -> Case:
        """The case in which working gains a player the most in a round."""
        return self._case_book(player).extreme(round, BEST)

    def margin_of(self, player: int, round: int) -> Margin:
        """The margin in a round of a player, by her index in ``game.team.players``."""
        if round == self._last_round_of(player):  # recorded, so not worth judging again
            return self.judgements[player - 1].margin
        standing = standing_before(round, self._fates_of_monitors(player))
        return margin(self.incentives[player], standing, self.biases)

    def rows(self) -> Iterator[Row]:
        """A row for each player."""
        team = self.game.team
        for player, each in enumerate(self.judgements, start=1):
            monitors = {team.players[j].worker for j in self.incentives[player].terms.monitors}
            largest = (max(clause.amounts) for clause in self.game.clauses_by_player[player])
            yield {
                "worker": each.worker,
                "name": team.name(each.worker),
                "location": each.location,
                **({"message": each.message} if team.has_messages else {}),
                **({"accuracy": team.accuracies[each.worker - 1]} if team.errs else {}),
                "outcome": OUTCOMES[each.eliminated],
                "round": each.round,
                "eliminated": each.eliminated,
                "worst": each.worst,
                "best": each.best,
                "expected_pay": self.game.expected_pay[each.worker - 1] if team.public else None,
                "monitors": "; ".join(map(team.name, sorted(monitors))),
                "bonus": max(largest, default=0.0),
            }

    def shown_rows(self) -> Iterator[Row]:
        """The rows with only what tells the players' fates and pay, so that they fit a page."""
        team = self.game.team
        idle = {"worker", "eliminated"}
        if team.fixed_tasks:
            idle.add("location")
        if not team.public:
            idle.add("expected_pay")
        return ({k: v for k, v in row.items() if k not in idle} for row in self.rows())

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

    def _case_book(self, player: int) -> CaseBook:
        return CaseBook(self.incentives[player], self.biases, self._fates_of_monitors(player))

    def _fates_of_monitors(self, player: int) -> dict[int, Judgement]:
        return {j: self.judgements[j - 1] for j in self.incentives[player].terms.monitors if j}

    def _last_round_of(self, player: int) -> int:
        return self.judgements[player - 1].round or len(self.rounds) + 1

    def _player_and_round(
        self, worker: Who, round: int | None, location: Location | None, message: str | None
    ) -> tuple[int, int]:
        team = self.game.team
        types = list(team.types_of(team.worker(worker, "worker")))
        told = None if message is None else str(message)
        for key, wanted in (("location", location), ("message", told)):
            known = list(dict.fromkeys(getattr(team.players[i], key) for i in types))
            if wanted is None and len(known) == 1:
                continue
            if wanted not in known:
                which = "are at" if key == "location" else "are told"
                cause = f"{wanted} is not one of the types, which {which} {brief(known)}."
                raise InputError(f"{cause} Pass one of these as {key}=.", key)
            types = [i for i in types if getattr(team.players[i], key) == wanted]
        if round is None:
            return types[0], self._last_round_of(types[0])
        return types[0], whole(round, "round", 1, len(self.rounds) + 1)
