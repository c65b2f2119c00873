"""Contracts with their prices, and the sums that comparing them takes."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from abm.design.charts.advice import advised_moves
from abm.design.charts.moves import Move, after_moves, moves
from abm.design.dependence import KeyPerson, key_person
from abm.design.reorganization import Reorganization
from abm.elimination.model import eliminate
from abm.elimination.trace import Trace
from abm.game.clauses import Bonus
from abm.game.contracts import chart
from abm.game.game import Game
from abm.game.price import bonus_amount
from abm.game.team import Team

EQUAL_COSTS = 1e-12  # two costs that differ by this share, or less, are equal
Key = TypeVar("Key")


@dataclass(frozen=True)
class Design:
    """A contract with its price and its elimination.

    Attributes
    ----------
    name : str
        What its row is called.
    cost : float
        The expected wage bill, at zero slack.
    largest_bonus : float
        The most that a worker can win at once, at zero slack.
    trace : Trace
        Its elimination, with the slack that it has.
    """

    name: str
    cost: float
    largest_bonus: float
    trace: Trace

    @property
    def widest_span(self) -> int:
        """The most workers that any one person monitors."""
        return max(Counter(monitor for monitor, _ in self.trace.edges).values(), default=0)

    @property
    def key_person(self) -> int | None:
        """The worker with the most dependents, or None if nobody has any."""
        return self._key_person.worker

    @property
    def dependents(self) -> int:
        """How many others are no longer sure to work once the key person is lost."""
        return self._key_person.dependents

    def is_the_same_as(self, other: "Design") -> bool:
        """Whether the two are one contract, but for a slack that leaves the verdict alone."""
        if not math.isclose(self.cost, other.cost, rel_tol=EQUAL_COSTS):
            return False
        ours, theirs = self.trace, other.trace
        if (ours.robust, ours.game.team) != (theirs.robust, theirs.game.team):
            return False
        return _least_terms(ours.game) == _least_terms(theirs.game)

    @cached_property
    def _key_person(self) -> KeyPerson:
        return key_person(self.trace)


@dataclass(frozen=True, repr=False)
class PricedDesigns:
    """The figures of a ``Comparison``, which adds the tables and the words."""

    designs: tuple[Design, ...]
    today: Design | None = None
    target: Design | None = None
    left_out: dict[str, str] = field(default_factory=dict)
    named: bool = False
    typed: tuple[str, ...] = ()

    @cached_property
    def twins(self) -> dict[str, str]:
        """For each design that is an earlier one under another name, the name of that one."""
        found = {}
        for place, design in enumerate(self.designs):
            earlier = (each.name for each in self.designs[:place] if design.is_the_same_as(each))
            if first := next(earlier, None):
                found[design.name] = first
        return found

    def names_of(self, design: str) -> list[str]:
        """A design's name, and those of its later twins."""
        return [design, *(name for name, first in self.twins.items() if first == design)]

    @property
    def has_the_optimum(self) -> bool:
        """Whether the cheapest hierarchy was sought. If not, another design may cost less."""
        tried = {*self.left_out, *(design.name for design in self.designs)}
        return "optimal" in tried and not self.named

    @property
    def limited(self) -> bool:
        """Whether the target is held back by limits on span or layers."""
        return self.target is not None and self.target.trace.game.limited

    @cached_property
    def advice(self) -> tuple[Move, ...]:
        """The advised moves, largest saving first. Each respects seniority, and stands alone."""
        return advised_moves(self.today.trace.game.team) if self.today else ()

    @cached_property
    def advised(self) -> Reorganization | None:
        """The advice as a table, with the team after it; None without a chart of today's."""
        team = self.today.trace.game.team if self.today else None
        return (
            Reorganization(team, after_moves(team, self.advice)) if team and team.public else None
        )

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """The changes of manager that lead to the target, whatever people's seniority."""
        return moves(self.target.trace.game) if self.target else ()

    @property
    def best(self) -> Design:
        """The cheapest robust design; of equals, the first."""
        robust = [design for design in self.designs if design.trace.robust] or self.designs
        return robust[first_cheapest({place: each.cost for place, each in enumerate(robust)})]


def first_cheapest(costs: Mapping[Key, float]) -> Key:
    """The first key whose cost is equal to the least."""
    least = min(costs.values())
    return next(key for key, cost in costs.items() if cost <= least * (1 + EQUAL_COSTS))


def assess(name: str, game: Game) -> Design:
    """Price a game at zero slack, and run it through the Mesa model as it is."""
    tight = without_slack(game)
    return Design(name, tight.expected_payment, tight.largest_bonus, eliminate(game))


def without_slack(game: Game) -> Game:
    """A game's contract with ε = 0. Pay that is custom or held has no slack to take out."""
    if game.kind == "custom" or game.priced_for:
        return game
    clauses = list(game.clauses)
    for index, clause in enumerate(clauses):
        if isinstance(clause, Bonus) and clause.price:
            price = clause.price._replace(epsilon=0.0)
            clauses[index] = clause._replace(price=price, amount=bonus_amount(price, clause.worker))
    return replace(game, clauses=tuple(clauses), epsilon=0.0)


def _least_terms(game: Game) -> Counter[tuple[object, ...]]:
    """Who is paid what for which reports, at zero slack and in no order."""
    terms: Counter[tuple[object, ...]] = Counter()
    for clause in without_slack(game).clauses:
        heard = frozenset(clause.monitors) if isinstance(clause, Bonus) else clause.signals
        amounts = tuple(f"{amount:.12g}" for amount in clause.amounts)
        terms[clause.worker, heard, amounts, clause.allocation] += 1
    return terms


def assess_chart(name: str, team: Team) -> Design:
    """Price a team's own org chart."""
    return assess(name, chart(team))
