"""A scenario with its pay written out clause by clause: to save, to edit, or to hold."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from pydantic import PrivateAttr

import abm
from abm.decimals import as_written
from abm.game.clauses import Bonus
from abm.game.custom import clause_data
from abm.game.holding import held_for
from scenarios.files.scenario import Scenario
from scenarios.files.varying import with_values
from scenarios.text.decoding import note


def with_terms(scenario: Scenario, game: abm.Game) -> dict[str, Any]:
    """The scenario's data with this game's clauses as a custom contract, and with its tasks."""
    data, team = scenario.under().data(), game.team
    if game.assigns_tasks:  # its wages need its lottery
        data["allocations"] = [_allocation_data(team, each) for each in team.allocations]
    if team.fixed_tasks and (game.assigns_tasks or isinstance(scenario.locations, str)):
        data["locations"] = list(team.locations)
    pay = list(map(clause_data, (*game.clauses, *game.withheld)))
    return data | {"contract": {"kind": "custom", "pay": pay}}


def note_lost_slack(game: abm.Game) -> None:
    """Warn if writing the bonuses down would turn a tiny gain or loss into a tie."""
    if any(isinstance(each, Bonus) and each.loses_slack_in_writing for each in game.clauses):
        note(
            f"An epsilon of {game.epsilon:g} is too small for a written bonus to hold, so the "
            "custom contract may tie where this one does not."
        )


class HeldScenario(Scenario):
    """A scenario whose world has changed since its pay was set. Its keys give that pay in full."""

    _written: Scenario = PrivateAttr()
    _changes: dict[str, Any] = PrivateAttr()
    _priced: abm.Game = PrivateAttr()

    @classmethod
    def of(cls, written: Scenario, changes: Mapping[str, Any]) -> "HeldScenario":
        """Price a scenario as it is written, and then change these keys of its world."""
        priced = written.game()
        held = cls.checked(with_values(with_terms(written, priced), changes), *written.origin)
        held._written, held._changes, held._priced = written, dict(changes), priced
        return held

    @property
    def written(self) -> Scenario:
        """The scenario that the pay was priced for."""
        return self._written

    @property
    def changes(self) -> dict[str, Any]:
        """The keys that have changed since."""
        return self._changes

    def game(self) -> abm.Game:
        """The game, whose bonuses keep their formulas, so that any slack still counts."""
        return held_for(self._priced, self.public_team())


def _allocation_data(team: abm.Team, allocation: abm.Allocation) -> dict[str, Any]:
    data: dict[str, Any] = {"probability": as_written(Fraction(allocation.probability))}
    if not team.fixed_tasks:
        data["locations"] = list(allocation.locations)
    if allocation.messages:
        data["messages"] = list(allocation.messages)
    return data
