"""Who works where, and at what cost.

Workers are numbered from 1 and the principal is 0. An *allocation* gives every worker a
location; a team has a lottery over allocations, with a single outcome when tasks are public.
A *player* is a type: a worker together with the location that she finds herself at.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from abm import limits
from abm.errors import (
    InputError,
    at_most,
    brief,
    finite,
    is_whole,
    listed,
    positive,
    printable,
    require,
    suggest,
)
from abm.game.line import information_loss

Who = int | str


class Allocation(NamedTuple):
    """One outcome of a lottery over tasks: its probability, and each worker's location."""

    probability: float | Fraction
    locations: Sequence[float]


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
                Allocation(Fraction(1), _locations(locations, "locations")),
            )
        elif allocations is not None and locations is None:
            lottery = _lottery(list(allocations))
        else:
            raise InputError("Give exactly one of locations and allocations.", "locations")
        size = len(lottery[0].locations)
        vars(self).update(
            allocations=lottery,
            shock_rate=positive(shock_rate, "shock_rate", limits.SHOCK_RATE),
            effort_costs=_effort_costs(effort_cost, size),
            principal_location=checked_location(principal_location, "principal_location"),
            names=None if names is None else _names(names, size),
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


def common_cost(effort_cost: float | Iterable[float], method: str) -> float:
    """The one effort cost of a team, for a method that needs equal costs."""
    given = effort_cost if isinstance(effort_cost, Iterable) else [effort_cost]
    costs = {positive(cost, "effort_cost") for cost in listed(given, "[0.1, 0.1]", "effort_cost")}
    if len(costs) != 1:
        raise InputError(
            f"{method} needs equal effort costs, not {brief(sorted(costs))}. Give one number.",
            "effort_cost",
        )
    return costs.pop()


def checked_location(value: float, key: str) -> float:
    """The value as a float, provided that it is on the line."""
    return _locations([value], key)[0]


def _locations(values: Iterable[float], key: str) -> tuple[float, ...]:
    given = list(listed(values, "[0.2, 0.5]", key))
    at_most(len(given), limits.WORKERS, "workers", "Use a smaller team.", key)
    if not given:
        raise InputError("The list is empty. Give at least one worker a location.", key)
    locations = tuple(finite(value, key) for value in given)
    if problem := off_the_line(locations):
        raise InputError(problem, key)
    return locations


def off_the_line(locations: Sequence[float]) -> str:
    """How to rescale locations that are not all in [0, 1]; nothing if they are."""
    low, high = min(locations), max(locations)
    if low < 0:
        return (
            f"{low:g} is outside [0, 1]. Correct it, or rescale: turn each location t into "
            "(t − lowest)/(highest − lowest), and multiply shock_rate by (highest − lowest)."
        )
    if high > 1:
        if len(locations) > 3 and not any(locations[::2]) and not any(t % 1 for t in locations):
            return f"{high:g} is outside [0, 1]. If commas split the decimals, write 0.5, not 0,5."
        scale = next((top for top in (10, 100, 1000) if high <= top), high)
        return (
            f"{high:g} is outside [0, 1]. Correct it or, if your scale runs from 0 to {scale:g}, "
            f"rescale: divide every location by {scale:g}, and multiply shock_rate by {scale:g}."
        )
    return ""


def _lottery(given: list[Allocation]) -> tuple[Allocation, ...]:
    key = "allocations"
    at_most(len(given), limits.ALLOCATIONS, key, "Merge or drop some.", key)
    if not given:
        raise InputError("The lottery is empty. Give at least one allocation.", key)
    chances: list[Fraction] = []
    tasks: list[tuple[float, ...]] = []
    for number, (chance, locations) in enumerate(given, start=1):
        rounded = positive(chance, f"{key}[{number}].probability", 1)
        chances.append(chance if isinstance(chance, Fraction) else Fraction(repr(rounded)))
        tasks.append(_locations(locations, f"{key}[{number}].locations"))
        if len(tasks[-1]) != len(tasks[0]):
            raise InputError(
                f"There are {len(tasks[-1])} locations here and {len(tasks[0])} in allocation 1. "
                "Give every worker a location in each.",
                f"{key}[{number}].locations",
            )
        check_seats(len(tasks[0]), len(given))
    total = sum(chances)
    if abs(float(total) - 1) > 1e-9:
        raise InputError(
            f"The probabilities add up to {float(total):.10g}. Make them add up to 1.", key
        )
    return tuple(Allocation(p / total, row) for p, row in zip(chances, tasks, strict=True))


def check_seats(workers: int, allocations: int) -> None:
    """Refuse a lottery that is too large to hold."""
    what = f"locations ({workers:,} workers in {allocations:,} allocations)"
    at_most(workers * allocations, limits.SEATS, what, "Use fewer workers or allocations.")


def _effort_costs(given: float | Iterable[float], size: int) -> tuple[float, ...]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return (positive(given, "effort_cost"),) * size
    costs = tuple(
        positive(cost, "effort_cost") for cost in listed(given, "[0.1, 0.2]", "effort_cost")
    )
    if len(costs) != size:
        raise InputError(
            f"{brief(list(costs))} has {len(costs)} costs for {size} workers. "
            "Give one number for all, or one for each.",
            "effort_cost",
        )
    return costs


def _names(given: Iterable[str], size: int) -> tuple[str, ...]:
    names = tuple(printable(str(name)) for name in listed(given, "['Ada', 'Bo']", "names"))
    if len(names) != size:
        raise InputError(
            f"{brief(list(names))} has {len(names)} names for {size} workers. Give one for each.",
            "names",
        )
    for name, count in Counter(names).items():
        if not name:
            raise InputError("One name is blank. Name every worker, or none.", "names")
        if name.lower() == "principal":
            raise InputError(f"{name!r} is kept for the principal. Choose another name.", "names")
        if count > 1:
            raise InputError(f"{brief(name)} occurs {count} times. Make the names differ.", "names")
    return names
