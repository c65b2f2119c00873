"""A team together with the contract that pays it."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from abm.errors import require
from abm.game.clauses import Clause
from abm.game.team import Team, Who
from abm.space.task_space import NoneInDepartments


@dataclass(frozen=True, repr=False)
class Game:
    """A team under a contract. Build one with ``chain``, ``star``, ``custom`` and the like.

    If it is one chart, ``managers`` has each worker's. A best chart is ``limited`` if its span
    or layers were, and has a ``gap`` above 0 if its pay may be that share above the best.
    ``lost`` holds the workers whose pay has been taken away.
    """

    team: Team
    clauses: tuple[Clause, ...]
    kind: str
    epsilon: float | None = None
    managers: tuple[int, ...] | None = None
    limited: bool = False
    gap: float = 0.0
    lost: tuple[int, ...] = ()
    assigns_tasks: bool = False  # whether the team's lottery is part of this design

    @property
    def given_team(self) -> Team:
        """The team for which rival designs are made: without a lottery that this design added."""
        return self.team.made_public() if self.assigns_tasks else self.team

    def __repr__(self) -> str:
        unproved = f", not proved best (gap {self.gap:.2%})" if self.gap else ""
        return (
            f"<Game: {self.kind} contract for {self.team.size} workers, "
            f"expected payment {self.expected_payment:.6g}{unproved}>"
        )

    @cached_property
    def expected_pay(self) -> tuple[float, ...]:
        """Each worker's expected pay, slack included, when everyone works."""
        team = self.team
        chances = {allocation: float(chance) for allocation, chance in team.chances.items()}
        pay = [0.0] * team.size
        for clause in self.clauses:
            for allocation in self.scope(clause):
                mean = clause.expected(team.spaces[allocation], {})
                pay[clause.worker - 1] += chances[allocation] * mean
        return tuple(pay)

    @property
    def expected_payment(self) -> float:
        """The principal's expected wage bill, slack included, when everyone works."""
        return math.fsum(self.expected_pay)

    @property
    def information_loss(self) -> float | NoneInDepartments:
        """The expected share of the line that the principal gets wrong; None in departments."""
        return self.team.information_loss

    @property
    def pay_plus_loss(self) -> float | NoneInDepartments:
        """What the principal minimizes when he also assigns the tasks; None in departments."""
        loss = self.information_loss
        return None if loss is None else self.expected_payment + loss

    @property
    def largest_bonus(self) -> float:
        """The most that a worker can win at once: her clauses' largest payments, added up."""
        wins: defaultdict[tuple[int, int], float] = defaultdict(float)
        for clause in self.clauses:
            for allocation in self.scope(clause):
                wins[clause.worker, allocation] += max(clause.amounts)
        return max(wins.values(), default=0.0)

    @property
    def rules(self) -> tuple[Clause, ...]:
        """Another name for ``clauses``, which copies of the study scripts may use."""
        return self.clauses

    def scope(self, clause: Clause) -> Iterable[int]:
        """The numbers of the allocations under which a clause pays."""
        return self.team.spaces if clause.allocation is None else (clause.allocation,)


def lose(game: Game, *workers: Who) -> Game:
    """The game in which these workers' pay is taken away, so that they surely shirk."""
    check_game(game)
    lost = {*game.lost, *(game.team.worker(who, "lose") for who in workers)}
    clauses = tuple(clause for clause in game.clauses if clause.worker not in lost)
    return replace(game, clauses=clauses, lost=tuple(sorted(lost)))


def check_game(game: object) -> None:
    """Refuse anything but a game."""
    require(game, Game, "Pass one such as abm.chain(team), scenario.game() or trace.game.")
