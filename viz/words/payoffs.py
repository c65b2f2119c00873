"""A payoff table as a page or a terminal lays it out: a column for each case."""

from typing import NamedTuple

from abm.agents.judgement import OUTCOMES
from abm.elimination.payoffs import Case, PayoffTable
from viz.words.numbers import number

_MOST_COLUMNS = 6
ROWS = ("Work", "Shirk", "Gain from working")


class Column(NamedTuple):
    """A case in words, with a cell for each of ``ROWS``."""

    actions: str
    reports: str
    cells: tuple[str, str, str]
    struck_in: int | None


def columns(table: PayoffTable) -> list[Column]:
    """All cases if they fit, and otherwise the deciding ones."""
    return list(map(_column, table.cases if _fits(table) else table.deciding))


def heading(table: PayoffTable) -> str:
    """Whose table it is, and of which round."""
    return f"What {table.name} expects in round {table.round}"


def outcome(table: PayoffTable) -> str:
    """What the table rules out, which may be nothing."""
    if table.eliminated:
        strategy, fate = table.eliminated.capitalize(), OUTCOMES[table.eliminated]
        return f"{strategy}ing is ruled out, so {table.name} is {fate}."
    return f"Neither row is ruled out, so {table.name} is undecided."


def omission(table: PayoffTable) -> str:
    """What the columns leave out."""
    if _fits(table):
        return ""
    among = f"{len(table.cases):,}" if table.complete else "many"
    return f"These are the deciding cases among {among}, with the worst and the best that remain."


def _fits(table: PayoffTable) -> bool:
    return table.complete and len(table.cases) <= _MOST_COLUMNS


def told_apart(case: Case) -> tuple[str, str]:
    """The payoffs of working and shirking, to as many digits as tell them apart, within reason."""
    apart = (d for d in range(3, 8) if number(case.work, d) != number(case.shirk, d))
    digits = next(apart, 3)
    return number(case.work, digits), number(case.shirk, digits)


def _column(case: Case) -> Column:
    gain = f"+{number(case.gain)}" if case.gain > 0 else number(case.gain)
    return Column(case.actions, case.reports, (*told_apart(case), gain), case.struck_in)
