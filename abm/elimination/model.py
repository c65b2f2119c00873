"""The Mesa model of elimination, in which one ``step()`` is one round."""

from typing import Any

import mesa

from abm.agents import Organization
from abm.collector import collector_paused
from abm.elimination.scheduler import RoundScheduler
from abm.elimination.trace import Trace
from abm.errors import InputError
from abm.game.game import Game
from abm.margins.extremes import WORKS


class _Counts(mesa.DataCollector):
    """Collects whole numbers without Mesa's deep copy of each, which slows a long chain."""

    def collect(self, model: object) -> None:
        for name, column in self.model_vars.items():
            column.append(getattr(model, name))


class EliminationModel(Organization):
    """Iterated elimination of strictly dominated strategies.

    ``datacollector`` has a row for the start and one for each round that eliminates something.
    ``running`` turns False once nothing more can fall.
    """

    def __init__(self, game: Game, *, rng: Any = None) -> None:
        super().__init__(game, rng=rng)
        self.schedule = RoundScheduler(self)
        self.round = self.secured = self.shirking = 0
        self.undecided = len(game.team.players) - 1
        columns = {name: name for name in ("round", "secured", "shirking", "undecided")}
        self.datacollector = _Counts(columns)  # type: ignore[no-untyped-call]
        self.datacollector.collect(self)

    def step(self) -> None:
        """Run one round. Once the model has stopped, this does nothing."""
        if not self.running:
            return
        if decided := self.schedule.run_round(self.round + 1):
            secured = sum([self.standing[player] == WORKS for player in decided])
            self.round += 1
            self.secured += secured
            self.shirking += len(decided) - secured
            self.undecided -= len(decided)
            self.datacollector.collect(self)
        self.running = bool(self.schedule.awake)

    def run_model(self) -> None:
        """Run rounds until nothing more can fall."""
        while self.running:
            self.checked_step()

    @property
    def trace(self) -> Trace:
        """The record of the finished elimination."""
        if self.running:
            raise InputError("The elimination is not finished. Call run_model() first.", "trace")
        judgements = tuple(each for worker in self.workers for each in worker.judgements.values())
        return Trace(self.game, judgements, self.principal.offers)


def eliminate(game: Game) -> Trace:
    """Run the Mesa model to its end, and return its trace."""
    with collector_paused():
        model = EliminationModel(game, rng=0)
        while model.running:
            # Called through the class, a step leaves out Mesa's clock. Nobody sees this model's
            # time, and on Mesa 3.5 keeping it takes as long as a round of a chain.
            EliminationModel.step(model)
        return model.trace
