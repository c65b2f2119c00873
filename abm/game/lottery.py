"""A team's tasks: the lottery over allocations, and the types of worker that it makes.

Allocations are numbered from 1, and public tasks are a lottery with a single one. Code refers to a
player by her index in ``players``, which under public tasks is simply the worker's number.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import count, repeat, starmap

from abm.errors import InputError
from abm.game.allocations import Allocation, Player, RoundedChance, in_reading_order
from abm.game.visits import Visit, visits_in
from abm.space.line import require_line
from abm.space.task_space import Location, NoneInDepartments, TaskSpace


@dataclass(frozen=True, init=False, repr=False)
class Lottery:
    """The half of a ``Team`` that says where everyone may be, and what she then knows."""

    allocations: tuple[Allocation, ...]
    spaces: Mapping[int, TaskSpace] = field(compare=False)  # everyone's tasks, by allocation

    @cached_property
    def public(self) -> bool:
        """Whether there is just one allocation, which everyone therefore knows."""
        return len(self.allocations) == 1

    @cached_property
    def fixed_tasks(self) -> bool:
        """Whether all allocations give the same tasks, so that at most the messages are secret."""
        return all(space is self.first_space for space in self.spaces.values())

    @cached_property
    def has_messages(self) -> bool:
        """Whether anyone is ever told something in private."""
        return any(each.messages for each in self.allocations)

    @property
    def has_rounded_chances(self) -> bool:
        """Whether the probabilities were written with rounded numbers."""
        return isinstance(self.allocations[0].probability, RoundedChance)

    @property
    def errs(self) -> bool:
        """Whether anyone's honest report may be wrong."""
        return self.first_space.errs

    @property
    def space(self) -> TaskSpace:
        """Everyone's tasks, where these are public."""
        if not self.fixed_tasks:
            raise InputError(
                "This needs one public allocation, not a lottery. Give a list of locations.",
                "allocations",
            )
        return self.first_space

    @property
    def first_space(self) -> TaskSpace:
        """Everyone's tasks in allocation 1. The others are on a space of the same form."""
        return self.spaces[1]

    @cached_property
    def chances(self) -> Mapping[int, Fraction]:
        """The probability of each allocation, by its number."""
        numbered = enumerate(self.allocations, start=1)
        return {allocation: Fraction(each.probability) for allocation, each in numbered}

    @cached_property
    def locations(self) -> Sequence[Location]:
        """Each worker's point of the line, or her department, where these are public."""
        return self.space.locations[1:]

    @property
    def points(self) -> Sequence[float]:
        """Each worker's point of the line. Departments and lotteries over tasks are refused."""
        return require_line(self.space, "This", "a list of locations").locations[1:]

    @cached_property
    def information_loss(self) -> float | NoneInDepartments:
        """The expected share of the line that the principal gets wrong; None in departments."""
        total = 0.0
        for allocation, space in self.spaces.items():
            if (loss := space.information_loss) is None:
                return None
            total += float(self.chances[allocation]) * loss
        return total

    @cached_property
    def players(self) -> tuple[Player, ...]:
        """The principal, then every type by worker, location and message."""
        if self.public:
            return tuple(starmap(Player, self._known_in(1)))
        types = {known for allocation in self.spaces for known in self._known_in(allocation)}
        return tuple(starmap(Player, sorted(types, key=in_reading_order)))

    @cached_property
    def seats(self) -> Mapping[int, Sequence[int]]:
        """For each allocation and each number, the index in ``players`` of who sits there."""
        if self.public:
            return {1: range(len(self.first_space.locations))}
        index = {(*each[:2], each.message): i for i, each in enumerate(self.players)}
        return {a: tuple(map(index.__getitem__, self._known_in(a))) for a in self.spaces}

    @cached_property
    def type_chances(self) -> tuple[Fraction, ...]:
        """For each of ``players``, the chance that her worker is of this type."""
        # Counted in a common denominator, since whole numbers add faster than fractions.
        unit = math.lcm(*(chance.denominator for chance in self.chances.values()))
        totals = [0] * len(self.players)
        for allocation, seats in self.seats.items():
            weight = int(self.chances[allocation] * unit)
            for player in seats:
                totals[player] += weight
        return tuple(Fraction(total, unit) for total in totals)

    def types_of(self, worker: int) -> range:
        """The indices in ``players`` of a worker's types."""
        if self.public:
            return range(worker, worker + 1)
        return range(bisect_left(self.players, (worker,)), bisect_left(self.players, (worker + 1,)))

    def agreement(self, one: int, other: int) -> float:
        """The chance that the honest reports of two players, who can meet, are the same."""
        people = self.players[one].worker, self.players[other].worker
        shared = next(
            a
            for a, seats in self.seats.items()
            if (seats[people[0]], seats[people[1]]) == (one, other)
        )
        return self.spaces[shared].agreement(people)

    @cached_property
    def visits(self) -> Mapping[int, Visit]:
        """Who visits whom in each allocation after the first, if the lottery is one of visits."""
        return visits_in(self.spaces)

    def _known_in(self, allocation: int) -> Iterator[tuple[int, Location, str]]:
        """Everyone's number, location and message."""
        messages = self.allocations[allocation - 1].messages
        told = ("", *messages) if messages else repeat("")
        return zip(count(), self.spaces[allocation].locations, told)
