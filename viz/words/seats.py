"""What someone who plays a worker is told: the pay, the odds, and how a period went."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from abm.agents.judgement import OUTCOMES, Judgement
from abm.game.clauses import Bonus, Clause, Schedule
from abm.game.custom import table_rows
from abm.game.game import Game
from abm.game.naming import called, doing, listed, state_name
from abm.game.team import Team
from abm.play.people import chance_of
from viz.words.numbers import number, percent
from viz.words.phrases import pay_clause

_MOST_NAMED = 12
_MOST_ROWS = 4  # a pay table that pays in more rows is not spelt out
_NOTICEABLE = 0.05  # of the effort cost


class SeatWords(NamedTuple):
    """One seat. ``pay`` and ``odds`` speak to its player, and ``brief`` suits a list of seats."""

    role: str
    pay: str
    odds: str
    brief: str
    cost: str
    monitors: tuple[int, ...]


def points(amount: float) -> str:
    """An amount of pay."""
    return number(amount, 4)


def seat_words(game: Game) -> list[SeatWords]:
    """Each seat of a game with public tasks, from worker 1 on."""
    team = game.team
    seats = []
    for worker, cost in enumerate(team.effort_costs, start=1):
        clauses = _clauses_of(game, worker)
        monitors = {person for clause in clauses for person in clause.signals} - {worker}
        terms = [_term(team, clause) for clause in clauses] or ["nothing, whatever you report"]
        brief = [_brief_term(team, clause) for clause in clauses] or ["nothing"]
        seats.append(
            SeatWords(
                role=called(team, worker),
                pay=f"You get {', plus '.join(terms)}.",
                odds=_odds(team, clauses),
                brief=", plus ".join(brief),
                cost=points(cost),
                monitors=tuple(sorted(monitors)),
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
    cause: Literal["choice", "robot", "slump"],
) -> str:
    """What a player did in a period, and why it paid what it did."""
    team, action = game.team, "worked" if worked else "shirked"
    did = {
        "choice": f"You {action}",
        "robot": f"You had not chosen, so a robot {action} for you",
        "slump": "A slump: everyone had to shirk",
    }[cause]
    cost = f", at a cost of {points(team.effort_costs[worker - 1])}" if worked else ""
    reported = state_name(team, reports[worker])
    report = f"Your {'' if worked else 'made-up '}report was {reported}"
    match _clauses_of(game, worker):
        case [Bonus(monitors=monitors)]:
            differing = [each for each in monitors if reports[each] != reports[worker]]
            names = _names(team, differing or monitors)
            report += f" and {'did not agree' if differing else 'agreed'} with {names}"
    return f"{did}{cost}. {report}, so you were paid {points(wage) if wage else 'nothing'}."


def prediction(fate: Judgement) -> str:
    """What elimination says of a seat, and in which round."""
    return OUTCOMES[fate.eliminated] + (
        f", round\N{NO-BREAK SPACE}{fate.round}" if fate.eliminated else ""
    )


def small_stakes(game: Game, gains: Sequence[float]) -> str:
    """A warning if some worker's gain from working is too slight for a person to feel."""
    for worker, (gain, cost) in enumerate(zip(gains, game.team.effort_costs, strict=True), start=1):
        if 0 <= gain < _NOTICEABLE * cost:
            return (
                f"if all work, {called(game.team, worker)} gains only {number(gain)} by working, "
                f"on an effort of {points(cost)}. A student will not feel that. Raise the bonuses "
                "in the sandbox, with Extra bonus."
            )
    return ""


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
        return pay_clause(team, table)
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


def _brief_term(team: Team, clause: Clause) -> str:
    if isinstance(clause, Bonus):
        return f"{points(clause.amount)} {pay_clause(team, clause, amount=False)}"
    return pay_clause(team, clause)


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
