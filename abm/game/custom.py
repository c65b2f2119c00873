"""Contracts written clause by clause. A worker is paid the sum of her clauses."""

import inspect
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

from abm import limits
from abm.errors import InputError, at_most, brief, checked_list, finite, whole
from abm.game.clauses import Bonus, Clause, Schedule
from abm.game.contracts import check_links
from abm.game.game import Game
from abm.game.people import Who
from abm.game.price import Price, bonus_amount
from abm.game.team import Team, check_team
from abm.space.task_space import LETTERS


@dataclass(frozen=True)
class Match:
    """A clause of a custom contract that pays a bonus for agreeing with others.

    Parameters
    ----------
    worker : int or str
        The number or name of the worker who is paid.
    monitors : list of int or str
        Those whose signals hers must equal, all at once.
    bonus : float
        What she then gets.
    allocation : int, optional
        Pay only if this allocation of a lottery is drawn. They are numbered from 1.
    """

    worker: Who
    monitors: Sequence[Who]
    bonus: float
    allocation: int | None = None


@dataclass(frozen=True)
class PayTable:
    """A clause of a custom contract that pays by a table.

    Parameters
    ----------
    worker : int or str
        The number or name of the worker who is paid.
    signals : list of int or str
        Those whose signals the table reads, in the order of its letters.
    table : dict
        The pay for each row of letters, such as ``{"AA": 0.4, "BB": 0.3}``. Other rows pay 0.
    allocation : int, optional
        Pay only if this allocation of a lottery is drawn. They are numbered from 1.
    """

    worker: Who
    signals: Sequence[Who]
    table: Mapping[str, float]
    allocation: int | None = None


@dataclass(frozen=True)
class PayFunction:
    """A clause of a custom contract that pays what a function of the signals returns.

    Parameters
    ----------
    worker : int or str
        The number or name of the worker who is paid.
    function : function
        It is given each signal as "A" or "B", and returns her pay. The names of its parameters say
        whose signals it reads: ``principal``, a worker's name, or ``s1``, ``s2`` and so on.
    signals : list of int or str, optional
        Whose signals it reads, for when their names cannot be those of parameters.
    allocation : int, optional
        Pay only if this allocation of a lottery is drawn. They are numbered from 1.
    """

    worker: Who
    function: Callable[..., float]
    signals: Sequence[Who] | None = None
    allocation: int | None = None


def custom(team: Team, pay: Iterable[Match | PayTable | PayFunction | Clause]) -> Game:
    """Build any contract, clause by clause.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    pay : list of Match, PayTable or PayFunction
        The clauses. A worker gets the sum of hers, and none may pay less than 0. Any of them
        may also be one of another game's ``clauses``.

    Returns
    -------
    Game

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1, names=["Ada", "Bo"])
    >>> pay = [
    ...     abm.Match("Ada", ["principal"], bonus=0.3),
    ...     abm.PayFunction("Bo", lambda Ada, Bo: 0.4 if Ada == Bo else 0),
    ... ]
    >>> abm.eliminate(abm.custom(team, pay)).robust
    True
    >>> first, second = abm.chain(team).clauses
    >>> abm.eliminate(abm.custom(team, [first, pay[1]])).robust
    True
    """
    check_team(team)
    clauses: list[Clause] = []
    links = rows = 0
    for position, item in enumerate(checked_list(pay, "[Match(1, [0], 0.3)]", "pay"), start=1):
        key = f"pay[{position}]"
        given = _as_given(item) if isinstance(item, Bonus | Schedule) else item
        if not isinstance(given, Match | PayTable | PayFunction):
            raise InputError(
                f"{brief(given)} is no clause. Use Match, PayTable or PayFunction.", key
            )
        worker = team.worker(given.worker, f"{key}.worker")
        signals = _signals(team, given, worker, key)
        copies = len(team.allocations)
        if given.allocation is not None:
            whole(given.allocation, f"{key}.allocation", 1, copies)
            copies = 1
        links += copies * max(len(signals) - 1, 1)
        check_links(links)
        if not isinstance(given, Match) or len(signals) > 3:
            rows += copies * 2 ** len(signals)
            at_most(rows, limits.TABLE_ROWS, "rows of pay tables", "Read fewer signals.", key)
        if isinstance(given, Match):
            bonus = _payment(given.bonus, f"{key}.bonus")
            clauses.append(Bonus(worker, signals[1:], bonus, given.allocation, _formula_of(item)))
        else:
            amounts = _amounts(given, len(signals), key)
            clauses.append(Schedule(worker, signals, amounts, given.allocation))
    return Game(team, tuple(clauses), "custom")


@cache
def table_rows(signals: int) -> tuple[str, ...]:
    """The rows of a table over so many signals, in order: AA, AB, BA, BB."""
    return tuple(map("".join, product(LETTERS, repeat=signals)))


def clause_data(clause: Clause) -> dict[str, Any]:
    """A game's clause as plain data, with the keys of a scenario's ``[[contract.pay]]``."""
    data: dict[str, Any] = {"worker": clause.worker}
    if isinstance(clause, Bonus):
        data["match"] = list(clause.monitors)
        data["bonus"] = clause.written_amount
    else:
        rows = zip(table_rows(len(clause.signals)), clause.amounts, strict=True)
        data["signals"] = list(clause.signals)
        data["table"] = {row: pay for row, pay in rows if pay}
    if clause.allocation is not None:
        data["allocation"] = clause.allocation
    return data


def check_linked(count: int, key: str) -> None:
    """Refuse pay that ties too many monitors together."""
    at_most(
        count,
        limits.LINKED_MONITORS,
        "linked undecided monitors",
        "Split the pay into clauses that share no monitor, such as one bonus for each.",
        key,
    )


def _as_given(clause: Clause) -> Match | PayTable:
    """A game's clause in the form that users write, so that it is checked like theirs."""
    if isinstance(clause, Bonus):
        return Match(clause.worker, clause.monitors, clause.amount, clause.allocation)
    table = dict(zip(table_rows(len(clause.signals)), clause.amounts, strict=True))
    return PayTable(clause.worker, clause.signals, table, clause.allocation)


def _formula_of(item: object) -> Price | None:
    """The formula behind a game's bonus, unless its amount has been changed since."""
    if not (isinstance(item, Bonus) and item.price):
        return None
    return item.price if bonus_amount(item.price, item.worker) == item.amount else None


def _signals(
    team: Team, given: Match | PayTable | PayFunction, worker: int, key: str
) -> tuple[int, ...]:
    key += ".match" if isinstance(given, Match) else ".signals"
    named = given.monitors if isinstance(given, Match) else given.signals
    if named is None and isinstance(given, PayFunction):
        named = [
            int(name[1:])
            if re.fullmatch(r"s\d+", name) and name not in (team.names or ())
            else name
            for name, parameter in inspect.signature(given.function).parameters.items()
            if parameter.default is parameter.empty
        ]
    if isinstance(named, str) or not isinstance(named, Collection) or not len(named):
        raise InputError(f"{brief(named)} lists nobody. Write a list such as [0, 2].", key)
    signals = tuple(team.number(who, key) for who in named)
    if isinstance(given, Match):
        if worker in signals:
            raise InputError(f"{brief(named)} holds the worker herself. List only others.", key)
        signals = (worker, *signals)
    if len(set(signals)) < len(signals):
        raise InputError(f"{brief(named)} names someone twice. List each once.", key)
    check_linked(len(set(signals) - {0, worker}), key)
    return signals


def _amounts(given: PayTable | PayFunction, signals: int, key: str) -> tuple[float, ...]:
    rows = table_rows(signals)
    if isinstance(given, PayFunction):
        return tuple(_payment(_called(given, row, key), f"{key} on {row}") for row in rows)
    try:
        table = dict.fromkeys(rows, 0.0) | dict(given.table)
    except (TypeError, ValueError):
        remedy = f"Give each row its pay, as in {{{rows[0]!r}: 0.3}}."
        raise InputError(f"{brief(given.table)} is no table. {remedy}", f"{key}.table") from None
    if len(table) > len(rows):
        raise InputError(
            f"{brief(list(table)[len(rows)])} is not a row. Write one letter, A or B, for each of "
            f"the {signals} signals, such as {rows[1]!r}.",
            f"{key}.table",
        )
    return tuple(
        # Most are plainly fine, and spelling out the key of each is what would take the time.
        pay if type(pay) is float and 0 < pay < 1e9 else _payment(pay, f"{key}.table.{row}")
        for row, pay in table.items()
    )


def _called(given: PayFunction, row: str, key: str) -> float:
    try:
        return given.function(*row)
    except TypeError as error:
        remedy = "Take a parameter for each signal, which is the letter 'A' or 'B'."
        raise InputError(f"The function failed on {row}: {error}. {remedy}", key) from error


def _payment(value: float, key: str) -> float:
    amount = finite(value, key)
    if not 0 <= amount <= limits.AMOUNT:
        cause = "pay is never negative" if amount < 0 else "it is too large to compute with"
        raise InputError(f"{amount:g} cannot be paid: {cause}. Use 0 to {limits.AMOUNT:g}.", key)
    return amount
