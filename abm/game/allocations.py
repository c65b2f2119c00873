"""The outcomes of a lottery over tasks and messages, and what a worker knows of one.

An *allocation* gives every worker a location and perhaps a private message. A *player* is a worker
with what she knows, which is these two. In the language of Bayesian games, that is one of her
types.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple, Self

from abm import limits
from abm.decimals import is_rounded
from abm.errors import InputError, at_most, brief, checked_list, positive
from abm.game.team_checks import checked_locations, checked_texts
from abm.space.line import needs_line
from abm.space.task_space import Location

_KEY = "allocations"
_ONE_OF_THREE = "Give exactly one of locations, departments and allocations."


class RoundedChance(Fraction):
    """A probability in a lottery that was written with rounded numbers, as thirds must be."""

    __slots__ = ()


class _Fields:
    """A class's usual field names, with one more for a tuple that has a message."""

    def __get__(self, item: Any, kind: Any) -> tuple[str, ...]:
        usual: tuple[str, ...] = kind.__match_args__
        return (*usual, kind.last_field) if len(item or ()) > len(usual) else usual


class WithMessage:
    """Lets a named tuple end in one more item, which it has only where there is a message.

    So a program that unpacks such tuples, and uses no messages, never meets the longer form.
    """

    __slots__ = ()
    last_field: ClassVar[str] = "message"
    _fields: Any = _Fields()

    def _replace(self: Any, **changes: Any) -> Any:
        return type(self)(**self._asdict() | changes)

    def __repr__(self: Any) -> str:
        items = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
        return f"{type(self).__name__}({items})"


class _AllocationFields(NamedTuple):
    probability: float | Fraction
    locations: Sequence[Location]


class Allocation(WithMessage, _AllocationFields):
    """One outcome of a lottery over tasks and messages.

    Parameters
    ----------
    probability : float
        Its chance. Those of a lottery add up to 1.
    locations : list of float, optional
        Each worker's point of the line. Leave them out if the team has its own ``locations`` or
        ``departments``.
    messages : list of str, optional
        What each worker is told in private, or "" for nothing.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1, names=["Ada", "Bo"])
    >>> leak = [abm.Allocation(0.5, messages=["", word]) for word in ("heads", "tails")]
    >>> team = team.replace(allocations=leak)
    >>> [team.label(player) for player in team.players[1:]]
    ['Ada', 'Bo, told heads', 'Bo, told tails']
    """

    __slots__ = ()
    last_field = "messages"

    def __new__(
        cls,
        probability: float | Fraction,
        locations: Sequence[Location] | None = None,
        messages: Sequence[str] | None = None,
    ) -> Self:
        """Its messages are an item only if there are any."""
        items = (probability, locations) if messages is None else (probability, locations, messages)
        return tuple.__new__(cls, items)

    @property
    def messages(self) -> Sequence[str] | None:
        """What each worker is told, or None."""
        return next(iter(self[2:]), None)


class _PlayerFields(NamedTuple):
    worker: int
    location: Location


class Player(WithMessage, _PlayerFields):
    """A worker with what she knows. Under a lottery, each of her types decides on her own.

    Attributes
    ----------
    worker : int
        Her number.
    location : float or str
        Her point of the line, or her department.
    message : str
        What she is told in private, or "".
    """

    __slots__ = ()

    def __new__(cls, worker: int, location: Location, message: str = "") -> Self:
        """Her message is an item only if she has one."""
        return tuple.__new__(cls, (worker, location, message) if message else (worker, location))

    @property
    def message(self) -> str:
        """What she is told in private, or ""."""
        return "".join(self[2:])


def in_reading_order(known: tuple[int, Location, str]) -> tuple[Any, ...]:
    """A key that sorts by worker, location and message, with "9" before "10"."""
    worker, location, message = known
    return worker, location, len(message) if message.isdigit() else 0, message


def lottery_of(
    tasks: tuple[Location, ...] | None, allocations: Iterable[Allocation] | None
) -> tuple[Allocation, ...]:
    """The allocations with their locations, and with exact probabilities that add up to 1.

    ``tasks`` are the team's own locations or departments, if it has any.
    """
    if allocations is None:
        if tasks is None:
            raise InputError(_ONE_OF_THREE, "locations")
        return (Allocation(Fraction(1), tasks),)
    given = list(checked_list(allocations, "[Allocation(1, [0.2, 0.6])]", _KEY, ordered=False))
    at_most(len(given), limits.ALLOCATIONS, _KEY, "Merge or drop some.", _KEY)
    if not given:
        raise InputError("The lottery is empty. Give at least one allocation.", _KEY)
    lottery: list[Allocation] = []
    for number, allocation in enumerate(given, start=1):
        lottery.append(_checked(allocation, tasks, f"{_KEY}[{number}]"))
        size, usual = len(lottery[-1].locations), len(lottery[0].locations)
        if size != usual:
            raise InputError(
                f"There are {size} locations here and {usual} in allocation 1. "
                "Give every worker a location in each.",
                f"{_KEY}[{number}].locations",
            )
        check_seats(size, len(given))
    total = sum(each.probability for each in lottery)
    if abs(float(total) - 1) > 1e-9:
        raise InputError(
            f"The probabilities add up to {float(total):.10g}. Make them add up to 1.", _KEY
        )
    rounded = any(isinstance(each.probability, RoundedChance) for each in lottery)
    chance = RoundedChance if rounded else Fraction
    return tuple(each._replace(probability=chance(each.probability / total)) for each in lottery)


def lists_no_tasks(allocations: object) -> bool:
    """Whether these are allocations that leave the tasks to the team."""
    given = allocations if isinstance(allocations, Sequence) else ()
    return {isinstance(each, Allocation) and each.locations is None for each in given} == {True}


def check_seats(workers: int, allocations: int) -> None:
    """Refuse a lottery that is too large to hold."""
    what = f"locations ({workers:,} workers in {allocations:,} allocations)"
    at_most(workers * allocations, limits.SEATS, what, "Use fewer workers or allocations.")


def _checked(given: Allocation, tasks: tuple[Location, ...] | None, key: str) -> Allocation:
    try:
        chance, locations = given[:2] if isinstance(given, Allocation) else given
    except (TypeError, ValueError):
        remedy = "Write a list such as [Allocation(0.5, [0.2, 0.6]), ...]."
        raise InputError(f"{brief(given)} is no allocation. {remedy}", _KEY) from None
    number = positive(chance, f"{key}.probability", 1)
    if tasks is None:
        if locations is None:
            remedy = "Add them here, or give the whole team its locations or departments."
            raise InputError(f"This allocation has no tasks. {remedy}", f"{key}.locations")
        tasks = checked_locations(locations, f"{key}.locations")
    elif locations is not None:
        if isinstance(tasks[0], str):
            raise InputError(needs_line("A lottery", "allocations with only messages"), _KEY)
        remedy = "Beside the team's own locations, an allocation gives only messages."
        raise InputError(f"{_ONE_OF_THREE} {remedy}", "locations")
    messages = getattr(given, "messages", None)
    if messages is not None:
        told = checked_list(messages, "['low', 'high']", f"{key}.messages")
        texts = ("" if each is None else each for each in told)
        messages = checked_texts(texts, len(tasks), f"{key}.messages")
    if not isinstance(chance, Fraction):
        chance = (RoundedChance if is_rounded(number) else Fraction)(repr(number))
    return Allocation(chance, tasks, messages if any(messages or ()) else None)
