"""The Mesa agents. The same three kinds eliminate strategies and play the game out."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import mesa
import numpy as np
from numpy.typing import NDArray

from abm.elimination.trace import Judgement, Strategy
from abm.errors import InputError, brief
from abm.game.clauses import Clause
from abm.game.game import Game, check_game
from abm.margins.extremes import SHIRKS, UNDECIDED, WORKS, WORST, Margin, Standing, margin
from abm.margins.gain import gain
from abm.margins.incentive import Incentive, incentives_of
from abm.margins.witness import witness
from abm.play.rules import LearningRule, Situation, myopic
from abm.space.task_space import LETTERS, Location

if TYPE_CHECKING:
    from abm.elimination.scheduler import RoundScheduler

_STRATEGIES: tuple[Strategy, ...] = ("shirk", "work")


# Mesa's classes are generic from 3.5 on, and cannot be subscripted before.
class _Agent(mesa.Agent):  # type: ignore[type-arg, unused-ignore]
    model: Organization
    unique_id: int  # type: ignore[assignment, unused-ignore]


class Principal(_Agent):
    """Holds the contract and his own signal, and settles wages."""

    def __init__(self, model: Organization, contract: Game) -> None:
        super().__init__(model)
        self.contract = contract
        self.location = contract.team.principal_location
        self.offers = incentives_of(contract)
        self.signal: str | None = None

    def settle(self, allocation: int, reports: NDArray[np.int8]) -> NDArray[np.float64]:
        """Each worker's wage (rows) in each world (columns), from everyone's reports."""
        wages = np.zeros((self.contract.team.size, reports.shape[1]))
        for clause in (*self._clauses.get(None, ()), *self._clauses.get(allocation, ())):
            wages[clause.worker - 1] += clause.paid(reports)
        return wages

    @cached_property
    def _clauses(self) -> dict[int | None, list[Clause]]:
        by_allocation: dict[int | None, list[Clause]] = {}
        for clause in self.contract.clauses:
            by_allocation.setdefault(clause.allocation, []).append(clause)
        return by_allocation


class Noisemaker(_Agent):
    """Writes shirkers' signals: A with probability ``bias``, or the worst case if that is None."""

    def __init__(self, model: Organization, bias: float | None) -> None:
        super().__init__(model)
        self.bias = bias

    def margin(self, incentive: Incentive, standing: Standing) -> Margin:
        """The range of a player's margin over all that he could write."""
        return margin(incentive, standing)

    def gain(self, incentive: Incentive, actions: Standing) -> float:
        """What a player expects working to gain under his rule, given the others' actions."""
        if self.bias is None:
            return margin(incentive, actions).worst
        return gain(incentive, actions, lambda _allocation, _player: self._mean)

    def write(self, allocation: int, actions: Sequence[int]) -> dict[int, str]:
        """A letter for each shirker in this allocation, chosen without seeing the state.

        As an adversary he takes the shirkers by number, and fills in whatever is still open of
        the case that most tempts each to shirk.
        """
        principal = self.model.principal
        seats = principal.contract.team.seats[allocation]
        shirkers = [number for number, player in enumerate(seats) if actions[player] == SHIRKS]
        if self.bias is not None:
            return {i: LETTERS[int(self.model.rng.random() >= self.bias)] for i in shirkers}
        letters: dict[int, str] = {}
        for number in shirkers:
            case = witness(principal.offers[seats[number]], actions, WORST)
            for shirker, letter in case.noise.get(allocation, {number: "A"}).items():
                letters.setdefault(shirker, letter)
        return letters

    @cached_property
    def _mean(self) -> Fraction:
        return 2 * Fraction(repr(self.bias)) - 1


class Worker(_Agent):
    """Holds her task, her cost, each type's surviving strategies, and her best-response rule."""

    def __init__(self, model: Organization, effort_cost: float) -> None:
        super().__init__(model)
        self.effort_cost = effort_cost
        self.rule: LearningRule = myopic
        self.tasks: dict[int, Location] = {}  # her types, by their index among the players
        self.judgements: dict[int, Judgement] = {}

    @property
    def name(self) -> str:
        """What she is called."""
        return self.model.game.team.name(self.unique_id)

    @property
    def surviving(self) -> dict[Location, tuple[Strategy, ...]]:
        """The strategies that survive at each location where she may be."""
        fallen = {i: judgement.eliminated for i, judgement in self.judgements.items()}
        return {
            task: tuple(strategy for strategy in _STRATEGIES if strategy != fallen.get(player))
            for player, task in self.tasks.items()
        }

    def judge(self, schedule: RoundScheduler, round: int) -> None:
        """Weigh work against shirking for each of her types that has heard news."""
        model = self.model
        for player, task in self.tasks.items():
            if player in schedule.awake:
                incentive = model.principal.offers[player]
                worst, best = model.noisemaker.margin(incentive, model.standing)
                fallen: Strategy | None = "shirk" if worst > 0 else "work" if best < 0 else None
                self.judgements[player] = Judgement(
                    self.unique_id, task, worst, best, fallen, round if fallen else None
                )

    def commit(self, schedule: RoundScheduler, round: int) -> None:
        """Drop the strategies that she found dominated, for everyone to see."""
        for player, judgement in self.judgements.items():
            if judgement.round == round:
                action = WORKS if judgement.eliminated == "shirk" else SHIRKS
                schedule.announce(player, action)

    def respond(self, period: int) -> dict[int, int]:
        """The action that her rule picks for each of her types, against the current actions."""
        model, choices = self.model, {}
        for player in self.tasks:
            now = model.noisemaker.gain(model.principal.offers[player], model.standing)
            mean = self._total_with(player, now) / period
            working = model.standing[player] == WORKS
            works = self.rule(Situation(now, mean, working, self.effort_cost, period, model.random))
            if not isinstance(works, bool | np.bool_):
                remedy = "Return True to work, or False to shirk."
                raise InputError(f"{self.name}'s rule returned {brief(works)}. {remedy}", "rule")
            choices[player] = WORKS if works else SHIRKS
        return choices

    def _total_with(self, player: int, gain: float) -> float:
        """Add a gain to a type's record. Gains that cancel to nine digits are a tie."""
        total, size = self._records.get(player, (0.0, 0.0))
        total, size = self._records[player] = total + gain, size + abs(gain)
        return total if abs(total) > 1e-9 * size else 0.0

    @cached_property
    def _records(self) -> dict[int, tuple[float, float]]:
        return {}


class Organization(mesa.Model):  # type: ignore[type-arg, unused-ignore]
    """A principal, his workers and a noisemaker. A worker's ``unique_id`` is her number."""

    def __init__(self, game: Game, *, bias: float | None = None, rng: Any = None) -> None:
        check_game(game)
        super().__init__(rng=rng)
        self.game: Game = game
        self.workers: list[Worker] = [Worker(self, cost) for cost in game.team.effort_costs]
        self.principal: Principal = Principal(self, game)
        self.noisemaker: Noisemaker = Noisemaker(self, bias)
        for index, (number, location) in enumerate(game.team.players[1:], start=1):
            self.workers[number - 1].tasks[index] = location
        # What each player is known to do in elimination, or is doing in play.
        self.standing: list[int] = [WORKS] + [UNDECIDED] * (len(game.team.players) - 1)
        # Mesa 3.3 keeps every model alive through this table of agent counters.
        getattr(mesa.Agent, "_ids", {}).pop(self, None)

    def checked_step(self) -> None:
        """Step. Once a step has raised, Mesa 3.5 skips all later ones without a word."""
        before = self.steps
        self.step()
        if self.steps == before:
            raise InputError(
                "An earlier step was cut short, so this model is stuck. Build a new one."
            )
