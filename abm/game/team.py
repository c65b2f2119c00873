"""Who works where, and at what cost.

Workers are numbered from 1 and the principal is 0. An *allocation* gives every worker a
location; a team has a lottery over allocations, with a single outcome when tasks are public.
A *player* is a type: a worker together with the location that she finds herself at.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from abm import limits
from abm.errors import (
    InputError,
    brief,
    is_whole,
    positive,
    printable,
    require,
    suggest,
)
from abm.game.line import information_loss
from abm.game.team_parts import (
    Allocation,
    checked_effort_costs,
    checked_location,
    checked_locations,
    checked_lottery,
    checked_names,
    common_cost,
)

Who = int | str


class Player(NamedTuple):
    """A worker who knows her own location, and no one else's."""

    worker: int
    location: float


@dataclass(frozen=True, init=False, repr=False)
class Team:
    """A principal and his workers on the task line.

    Give either ``locations``, one for each worker, or a lottery of ``allocations``.
    ``effort_cost`` is one number for all, or one for each worker.
    """

    allocations: tuple[Allocation, ...]
    shock_rate: float
    effort_costs: tuple[float, ...]
    principal_location: float
    names: tuple[str, ...] | None

    def __init__(
        self,
        locations: Iterable[float] | None = None,
        *,
        shock_rate: float,
        effort_cost: float | Iterable[float],
        names: Iterable[str] | None = None,
        principal_location: float = 0.0,
        allocations: Iterable[Allocation] | None = None,
    ) -> None:
        if locations is not None and allocations is None:
            lottery: tuple[Allocation, ...] = (
                Allocation(Fraction(1), checked_locations(locations, "locations")),
            )
        elif allocations is not None and locations is None:
            lottery = checked_lottery(list(allocations))
        else:
            raise InputError("Give exactly one of locations and allocations.", "locations")
        size = len(lottery[0].locations)
        vars(self).update(
            allocations=lottery,
            shock_rate=positive(shock_rate, "shock_rate", limits.SHOCK_RATE),
            effort_costs=checked_effort_costs(effort_cost, size),
            principal_location=checked_location(principal_location, "principal_location"),
            names=None if names is None else checked_names(names, size),
        )

    def __repr__(self) -> str:
        tasks = (
            f"locations={brief(list(self.locations))}"
            if self.public
            else f"{len(self.allocations)} allocations"
        )
        return f"<Team of {self.size}: {tasks}, shock_rate={self.shock_rate:g}>"

    @cached_property
    def size(self) -> int:
        """The number of workers."""
        return len(self.effort_costs)

    @cached_property
    def public(self) -> bool:
        """Whether there is just one allocation, which everyone therefore knows."""
        return len(self.allocations) == 1

    @property
    def locations(self) -> Sequence[float]:
        """The workers' locations, where these are public."""
        if not self.public:
            raise InputError(
                "This needs one public allocation, not a lottery. Give a list of locations.",
                "allocations",
            )
        return self.allocations[0].locations

    @cached_property
    def information_loss(self) -> float:
        """The expected share of the line that the principal gets wrong when everyone works."""
        return sum(
            float(allocation.probability) * information_loss(self.shock_rate, points)
            for allocation, points in zip(self.allocations, self.points, strict=True)
        )

    @cached_property
    def points(self) -> tuple[tuple[float, ...], ...]:
        """For each allocation, everyone's location by number, the principal's first."""
        return tuple((self.principal_location, *each.locations) for each in self.allocations)

    @cached_property
    def players(self) -> tuple[Player, ...]:
        """The principal, then every type by worker and location."""
        return tuple(
            Player(number, location)
            for number, column in enumerate(zip(*self.points, strict=True))
            for location in sorted(set(column))
        )

    @cached_property
    def seats(self) -> tuple[Sequence[int], ...]:
        """For each allocation and each number, the index in ``players`` of who sits there."""
        if self.public:
            return (range(self.size + 1),)
        index: dict[tuple[int, float], int] = {each: i for i, each in enumerate(self.players)}
        return tuple(tuple(index[seat] for seat in enumerate(points)) for points in self.points)

    @cached_property
    def type_chances(self) -> tuple[Fraction, ...]:
        """For each of ``players``, the chance that her worker is of this type."""
        chances = [Fraction(allocation.probability) for allocation in self.allocations]
        unit = math.lcm(*(chance.denominator for chance in chances))  # whole numbers add faster
        totals = [0] * len(self.players)
        for chance, seats in zip(chances, self.seats, strict=True):
            weight = int(chance * unit)
            for player in seats:
                totals[player] += weight
        return tuple(Fraction(total, unit) for total in totals)

    def made_public(self) -> "Team":
        """The team with its first allocation known to all, which is what secrecy is up against."""
        return Team(
            self.allocations[0].locations,
            shock_rate=self.shock_rate,
            effort_cost=self.effort_costs,
            names=self.names,
            principal_location=self.principal_location,
        )

    def name(self, number: int) -> str:
        """What to call someone."""
        if number == 0:
            return "Principal"
        return self.names[number - 1] if self.names else f"Worker {number}"

    def label(self, player: Player) -> str:
        """What to call a type: her name, with her location if tasks are drawn by lottery."""
        name = self.name(player.worker)
        return name if self.public or not player.worker else f"{name} at {player.location:.4g}"

    def number(self, who: Who, key: str = "") -> int:
        """The number of someone given by number, by name, or as ``"principal"``."""
        if isinstance(who, str):
            word = printable(who)
            if word in self._numbers:
                return self._numbers[word]
            if word.lower() == "principal":
                return 0
            if not (word.isascii() and word.isdigit() and len(word) < 10):
                remedy = suggest(word, [*self._numbers, "principal"])
                if not self.names:
                    remedy = f"Use a number from 1 to {self.size} or 'principal', or add names."
                raise InputError(f"Nobody is called {brief(who)}. {remedy}", key)
            who = int(word)
        if is_whole(who) and 0 <= who <= self.size:
            return int(who)
        raise InputError(
            f"Nobody has the number {brief(who)}. Use 1 to {self.size}, or 0 for the principal.",
            key,
        )

    def worker(self, who: Who, key: str = "") -> int:
        """As ``number``, where only a worker will do."""
        if number := self.number(who, key):
            return number
        raise InputError(
            f"{brief(who)} is the principal, who is neither paid nor monitored. Name a worker.", key
        )

    def common_effort_cost(self, method: str) -> float:
        """The cost that all workers share, for a method that needs them equal."""
        return common_cost(self.effort_costs, method)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names or (), start=1)}


def check_team(team: object) -> None:
    """Refuse anything but a team."""
    require(team, Team, "Build one with abm.Team(...), or pass a game's .team.")
