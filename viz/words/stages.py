"""A trace as a sequence of stages: the start, each round, and the stall if there is one.

Stage k shows the state after round k, beside the margins by which round k was judged. Players
are indices into ``team.players``, so 0 is the principal.
"""

from functools import cached_property
from typing import Literal, NamedTuple

import networkx as nx

from abm.agents.judgement import Judgement
from abm.design.dependence import dependents_of_the_lost
from abm.elimination.stall import Stall
from abm.elimination.trace import Trace
from abm.game.clauses import Bonus, Clause
from abm.margins.extremes import Margin, Strategy

State = Literal["principal", "works", "undecided", "shirks"]
LinkStyle = Literal["credible", "deciding", "doubtful", "cycle", "credible cycle", "nesting"]
MOST_DETAILED_PLAYERS = 32
_MOST_COLUMNS_OF_TYPES, _MOST_STACKED_PLAYERS = 12, 66


class Focus(NamedTuple):
    """A stage whose picture is to point out another player than usual or, for 0, nobody."""

    stage: int
    player: int


class Stages:
    """What is known of each player at each stage. ``Story`` adds the words.

    ``live`` stages are those of a model under way. Its pictures keep one size from step to step.
    """

    def __init__(self, trace: Trace, *, live: bool = False, focus: Focus | None = None) -> None:
        self.focus = focus
        self.live = live or not trace.finished
        self.trace, self.team = trace, trace.game.team
        self.players = range(1, len(self.team.players))
        self.stages = 1 + len(trace.rounds) + bool(trace.finished and trace.undecided)
        # Types that differ only in their messages share a column, and so take less room.
        few_columns = self.team.fixed_tasks and self.team.size <= _MOST_COLUMNS_OF_TYPES
        most = _MOST_STACKED_PLAYERS if few_columns else MOST_DETAILED_PLAYERS
        self.detailed = len(self.players) <= most

    @cached_property
    def most_rounds(self) -> int:
        """How many rounds to leave room for: those so far, or all that a live model may take."""
        trace = self.trace
        if not self.live:
            return len(trace.rounds)
        # In a hierarchy, each round reaches one link further down.
        most = nx.dag_longest_path_length(trace.graph) if trace.hierarchical else len(self.players)
        return max(most, len(trace.rounds))

    def fate(self, player: int) -> Judgement:
        """How a player ends."""
        return self.trace.judgements[player - 1]

    def state(self, player: int, stage: int) -> State:
        """What is known of a player once this stage is over."""
        if not player:
            return "principal"
        fate = self.fate(player)
        if fate.round is None or fate.round > stage:
            return "undecided"
        return "works" if fate.eliminated == "shirk" else "shirks"

    def credible(self, monitor: int, stage: int) -> bool:
        """Whether a monitor's report is known to be true once this stage is over."""
        return self.state(monitor, stage) in ("principal", "works")

    def lost(self, player: int) -> bool:
        """Whether her pay has been taken away."""
        return self.team.players[player].worker in self.trace.game.lost

    @cached_property
    def dependents(self) -> set[int]:
        """The workers who are in doubt only because someone is lost."""
        return set() if self.live else dependents_of_the_lost(self.trace)

    def decided(self, stage: int) -> list[int]:
        """The players who lose a strategy in this stage."""
        return self._by_round.get(stage, [])

    def counts_dependents(self, stage: int) -> bool:
        """Whether this is the stall of a large team after a loss, which names no spoiler."""
        return self.stalled(stage) and not self.detailed and bool(self.dependents)

    def in_the_news(self, stage: int) -> list[int]:
        """Those whom a stage is about: the decided, or a stall's spoiler."""
        if self.focus and self.focus.stage == stage:
            return [self.focus.player] if self.focus.player else []
        if self.counts_dependents(stage):
            return []
        stall = self.stalled(stage) and stage < self.stages
        return self.spoilers[:1] if stall else self.decided(stage)

    def subject(self, stage: int) -> int:
        """The first of those whom a stage is about, or 0 if there is none."""
        return next(iter(self.in_the_news(stage)), 0)

    def round_shown(self, player: int, stage: int) -> int:
        """The round whose numbers go with her in a stage: hers if it is past, or else the next."""
        if self.state(player, stage) != "undecided":
            return self.fate(player).round or stage
        return stage if self.stalled(stage) else stage + 1

    def stalled(self, stage: int) -> bool:
        """Whether this is the stage in which nothing falls."""
        return stage > len(self.trace.rounds)

    def margin(self, player: int, stage: int) -> Margin:
        """The margin by which a player is judged in this stage."""
        return self.trace.margin_of(player, stage)

    def eliminated(self, player: int, stage: int) -> Strategy | None:
        """The strategy that she rules out in this stage."""
        fate = self.fate(player)
        return fate.eliminated if fate.round == stage else None

    def departs(self, player: int, stage: int) -> bool:
        """Whether, in a stage in which she judges, she decides otherwise than her margin says."""
        return self.eliminated(player, stage) != self.margin(player, stage).dominated

    @property
    def spoilers(self) -> list[int]:
        """The undecided, from the one with whom the stall starts."""
        return self.stall.spoilers

    @cached_property
    def stall(self) -> Stall:
        """Who holds up whom at the end."""
        return Stall(self.trace)

    @cached_property
    def monitors(self) -> list[list[int]]:
        """Each player's monitors."""
        monitors: list[list[int]] = [[] for _ in self.team.players]
        for monitor, player in self.trace.links:
            monitors[player].append(monitor)
        return monitors

    @property
    def clauses(self) -> list[list[Clause]]:
        """The clauses that pay each player."""
        return self.trace.game.clauses_by_player

    @cached_property
    def pays_plain_bonuses(self) -> bool:
        """Whether tasks are public, and each worker has at most one bonus and no table."""
        one_each = self.team.public and all(len(each) <= 1 for each in self.clauses)
        return one_each and all(isinstance(each, Bonus) for each in self.trace.game.clauses)

    @cached_property
    def _by_round(self) -> dict[int | None, list[int]]:
        by_round: dict[int | None, list[int]] = {}
        for player in self.players:
            by_round.setdefault(self.fate(player).round, []).append(player)
        return by_round
