"""What someone who plays a worker is told: the pay, what it is worth, and how a period went."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, Literal, NamedTuple

from abm.game.clauses import Bonus, Clause, Schedule
from abm.game.custom import table_rows
from abm.game.game import Game
from abm.game.naming import called, doing, listed, state_name
from abm.game.team import Team
from abm.play.people import chance_of, work_and_shirk_payoffs
from viz.words.numbers import number, percent
from viz.words.phrases import pay_clause

Chooser = Literal["choice", "robot", "slump"]  # what decided a seat's action
_MOST_NAMED = 12
_MOST_ROWS = 4  # a pay table that pays in more rows is not spelt out
_MOST_TOLD_APART = 2  # of more colleagues, the only cases are that all work and that all shirk


class SeatWords(NamedTuple):
    """One seat. ``pay`` and ``odds`` speak to its player, and ``brief`` suits a list of seats.

    ``averages`` has what working and shirking pay, in each case of who else shirks.
    """

    role: str
    pay: str
    odds: str
    brief: str
    cost: str
    monitors: tuple[int, ...]
    averages: list[dict[str, Any]]


@lru_cache(maxsize=1024)  # a class sees the same few, thousands of times a period
def points(amount: float) -> str:
    """An amount of pay."""
    return number(amount, 4)


def average(amount: float, scale: float) -> str:
    """A mean to a tenth of a point or, where efforts cost as little as this ``scale``, to more."""
    return number(round(amount, 1 if scale >= 1 else 6) + 0.0, 4 if scale >= 1 else 3)


def seat_words(game: Game) -> list[SeatWords]:
    """Each seat of a game with public tasks, from worker 1 on."""
    team = game.team
    seats = []
    for worker, cost in enumerate(team.effort_costs, start=1):
        clauses = _clauses_of(game, worker)
        monitors = sorted({person for clause in clauses for person in clause.signals} - {worker})
        terms = [_term(team, clause) for clause in clauses] or ["nothing, whatever you report"]
        brief = [pay_clause(team, clause, digits=4) for clause in clauses] or ["nothing"]
        seats.append(
            SeatWords(
                role=called(team, worker),
                pay=f"You get {', plus '.join(terms)}.{_errors(team, worker)}",
                odds=_odds(team, clauses),
                brief=", plus ".join(brief),
                cost=points(cost),
                monitors=tuple(monitors),
                averages=_averages(game, worker, [each for each in monitors if each]),
            )
        )
    return seats


def outcome_words(
    game: Game,
    worker: int,
    *,
    reports: str,
    wage: float,
    worked: bool,
    chooser: Chooser,
    erred: bool = False,
) -> str:
    """What a player did in a period, and why it paid what it did."""
    team, action = game.team, "worked" if worked else "shirked"
    did = {
        "choice": f"You {action}",
        "robot": f"No choice of yours arrived in time, so a robot {action} for you",
        "slump": "A slump: everyone had to shirk",
    }[chooser]
    did += ", but erred" if erred else ""
    reported = state_name(team, reports[worker])
    report = f"Your {'' if worked else 'made-up '}report"
    match _clauses_of(game, worker):
        case [Bonus(monitors=monitors)]:
            differing = [each for each in monitors if reports[each] != reports[worker]]
            names = listed([called(team, each) for each in differing or monitors])
            return f"{did}. {report} {'disagreed' if differing else 'agreed'} with {names}."
    return f"{did}. {report}, {reported}, was paid {points(wage) if wage else 'nothing'}."


def _averages(game: Game, worker: int, colleagues: Sequence[int]) -> list[dict[str, Any]]:
    """Cases that pay alike share a row, which lists the ``shirkers`` of each."""
    team, everyone = game.team, len(colleagues)
    counts = range(everyone + 1) if everyone <= _MOST_TOLD_APART else (0, everyone)
    cost = team.effort_costs[worker - 1]
    rows: dict[tuple[int, str, str], dict[str, Any]] = {}
    for shirkers in (each for count in counts for each in combinations(colleagues, count)):
        work, shirk = work_and_shirk_payoffs(game, worker, shirkers)
        shown = average(work, cost), average(shirk, cost)
        names = [called(team, each) for each in shirkers or colleagues]
        if row := rows.get((len(shirkers), *shown)):
            row["case"] = "if one of them shirks"
            row["shirkers"].append(shirkers)
            continue
        if not colleagues:
            case = "whatever others do"
        elif not shirkers:
            case = f"if {doing(names, 'work')}"
        elif len(shirkers) < everyone:
            case = f"if only {doing(names, 'shirk')}"
        else:
            case = f"if {doing(names, 'shirk')}" if everyone == 1 else f"if {_all(everyone)} shirk"
        better = None if shown[0] == shown[1] else "work" if work > shirk else "shirk"
        rows[len(shirkers), *shown] = {
            "case": case,
            "shirkers": [shirkers],
            "work": shown[0],
            "shirk": shown[1],
            "better": better,
        }
    return list(rows.values())


def _all(count: int) -> str:
    return "both" if count == 2 else f"all {count}"


def _clauses_of(game: Game, worker: int) -> list[Clause]:
    return [clause for clause in game.clauses if clause.worker == worker]


def _names(team: Team, people: Sequence[int]) -> str:
    boss = " (the principal)" if team.principal_name else ""
    return listed([called(team, each) + ("" if each else boss) for each in people], _MOST_NAMED)


def _term(team: Team, clause: Clause) -> str:
    if not isinstance(clause, Bonus):
        return _table_term(team, clause)
    every = {1: "", 2: "both "}.get(len(clause.monitors), "all of ")
    names = _names(team, clause.monitors)
    return f"{points(clause.amount)} points if your report agrees with {every}{names}"


def _table_term(team: Team, table: Schedule) -> str:
    rows = zip(table_rows(len(table.signals)), table.amounts, strict=True)
    paid = {row: amount for row, amount in rows if amount}
    if not 0 < len(paid) <= _MOST_ROWS or len(set(table.amounts)) == 1:
        return pay_clause(team, table, digits=4)
    who = [
        "you report" if each == table.worker else f"{called(team, each)} reports"
        for each in table.signals
    ]
    terms = []
    for row, amount in paid.items():
        states = (state_name(team, letter) for letter in row)
        reports = [f"{subject} {state}" for subject, state in zip(who, states, strict=True)]
        terms.append(f"{points(amount)} points if {listed(reports, len(reports))}")
    return ", or ".join(terms)


def _errors(team: Team, worker: int) -> str:
    accuracy = team.accuracies[worker - 1]
    return f" If you work, you are right {percent(accuracy)} of the time." if accuracy < 1 else ""


def _odds(team: Team, clauses: Sequence[Clause]) -> str:
    """The chance of a single bonus. Other pay has no odds that fit in a sentence."""
    if len(clauses) != 1 or not isinstance(bonus := clauses[0], Bonus):
        return ""
    colleagues = [monitor for monitor in bonus.monitors if monitor]
    names = [called(team, colleague) for colleague in colleagues]

    def chances(shirkers: Sequence[int]) -> str:
        working, shirking = (
            percent(chance_of(bonus, team, each)) for each in (shirkers, [*shirkers, bonus.worker])
        )
        if working == shirking:
            return f"{working} either way"
        return f"{working} by working and {shirking} by shirking"

    if not colleagues:
        return f"Your chance is {chances([])}."
    return (
        f"If {doing(names, 'work')}, your chance is {chances([])}. "
        f"If {doing(names, 'shirk')}, it is {chances(colleagues)}."
    )
