"""A team together with the contract that pays it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from abm.errors import require
from abm.game.clauses import Clause
from abm.game.people import Who
from abm.game.team import Team
from abm.space.task_space import NoneInDepartments


@dataclass(frozen=True, repr=False)
class Game:
    """A team together with the contract that pays it.

    ``chain``, ``star``, ``custom`` and the other contracts return one. It never changes.

    Attributes
    ----------
    team : Team
        The workers and their tasks.
    kind : str
        The kind of contract, such as "chain".
    epsilon : float or None
        The slack that was added to each bonus. None means the default, or a custom contract.
    managers : tuple of int, or None
        Each worker's manager, if the contract is one org chart.
    gap : float
        For a best chart whose search ended without a proof, the share by which its pay may be
        above the best. Otherwise 0.
    lost : tuple of int
        The workers whose pay ``lose`` has taken away.
    limited : bool
        Whether it is a best chart under limits on span or layers.
    assigns_tasks : bool
        Whether the team's lottery is part of the design, as in confidential assignment and
        secret ranks.
    clauses : tuple
        The parts of the contract, each with its ``worker``, the ``signals`` that it reads, the
        ``amounts`` that it can pay, and its ``allocation`` or None.
    withheld : tuple
        The clauses that ``lose`` has taken away.
    priced_for : Team or None
        If ``hold`` has changed the world since the pay was set, the team as it was then.
    recipe : function or None
        It prices the same design for another team. Pay that is custom or held has none.
    """

    team: Team
    clauses: tuple[Clause, ...]
    kind: str
    epsilon: float | None = None
    managers: tuple[int, ...] | None = None
    limited: bool = False
    gap: float = 0.0
    lost: tuple[int, ...] = ()
    assigns_tasks: bool = False
    withheld: tuple[Clause, ...] = field(default=(), compare=False)
    priced_for: Team | None = None
    recipe: "Callable[[Team], Game] | None" = field(default=None, compare=False)

    def __repr__(self) -> str:
        unproved = f", not proved best (gap {self.gap:.2%})" if self.gap else ""
        held = ", held," if self.priced_for else ""
        return (
            f"<Game: {self.kind} contract{held} for {self.team.size} workers, "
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
        return self.pay_plus_loss_at(1.0)

    def pay_plus_loss_at(self, stakes: float) -> float | NoneInDepartments:
        """Pay plus loss, if getting the whole line wrong would cost the principal this much."""
        loss = self.information_loss
        return None if loss is None else self.expected_payment + stakes * loss

    @property
    def largest_bonus(self) -> float:
        """The most that a worker can win at once, adding up each of her clauses' largest pay."""
        wins: defaultdict[tuple[int, int], float] = defaultdict(float)
        for clause in self.clauses:
            for allocation in self.scope(clause):
                wins[clause.worker, allocation] += max(clause.amounts)
        return max(wins.values(), default=0.0)

    @property
    def rules(self) -> tuple[Clause, ...]:
        """Another name for ``clauses``, which copies of the study scripts may use."""
        return self.clauses

    @cached_property
    def clauses_by_player(self) -> list[list[Clause]]:
        """The clauses that pay each of ``team.players``."""
        seats = self.team.seats
        clauses: list[list[Clause]] = [[] for _ in self.team.players]
        for clause in self.clauses:
            for player in {seats[allocation][clause.worker] for allocation in self.scope(clause)}:
                clauses[player].append(clause)
        return clauses

    def scope(self, clause: Clause) -> Iterable[int]:
        """The numbers of the allocations under which a clause pays."""
        return self.team.spaces if clause.allocation is None else (clause.allocation,)


def lose(game: Game, *workers: Who) -> Game:
    """Take some workers' pay away, so that they surely shirk.

    Parameters
    ----------
    game : Game
        The team and its contract.
    *workers : int or str
        Their numbers or names.

    Returns
    -------
    Game
        The same game without their pay. Eliminate it to see who depended on them.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> trace = abm.eliminate(abm.lose(abm.chain(team), 2))
    >>> [each.worker for each in trace.undecided]
    [3]
    """
    check_game(game)
    lost = {*game.lost, *(game.team.worker(who, "lose") for who in workers)}
    clauses = tuple(clause for clause in game.clauses if clause.worker not in lost)
    withheld = (*game.withheld, *(clause for clause in game.clauses if clause.worker in lost))
    return replace(game, clauses=clauses, lost=tuple(sorted(lost)), withheld=withheld)


def check_game(game: object) -> None:
    """Refuse anything but a game."""
    require(game, Game, "Pass one such as abm.chain(team), scenario.game() or trace.game.")
