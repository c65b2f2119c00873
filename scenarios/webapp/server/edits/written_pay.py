"""What becomes of bonuses that were written in, as the design changes around them."""

from collections.abc import Sequence
from typing import Any

import abm
from abm.game.clauses import Bonus, Clause
from abm.game.custom import clause_data
from abm.game.naming import called, listed
from scenarios.text.decoding import note
from viz.words.numbers import number

_UNDO = "Undo brings the old pay back."


def carried_over(written: abm.Game, priced: abm.Game) -> list[dict[str, Any]]:
    """The links of the ``priced`` game with the amounts of the ``written`` one, where they fit."""
    pay: list[Clause] = []
    repriced = []
    for worker in range(1, priced.team.size + 1):
        old, new = (_clauses_of(game, worker) for game in (written, priced))
        if _monitors(old) == _monitors(new):
            pay += old
        elif (was := _only_bonus(old)) and (now := _only_bonus(new)):
            pay.append(was._replace(monitors=now.monitors))
        else:
            pay += new
            repriced.append(called(priced.team, worker))
    note(
        "The bonuses stay as they were written. "
        f"To have them worked out anew, choose the contract {priced.kind}."
    )
    if repriced:
        note(f"The pay of {listed(repriced)} could not stay, with other monitors. {_UNDO}")
    return list(map(clause_data, pay))


def without_monitor(
    team: abm.Team, pay: list[dict[str, Any]], monitor: int, worker: int | None = None
) -> list[dict[str, Any]]:
    """The pay once a worker's, or everyone's, stops reading a monitor. A table goes whole."""
    kept, dropped = [], []
    for clause in pay:
        others = [person for person in clause.get("match", ()) if person != monitor]
        reads_her = monitor in (*clause.get("match", ()), *clause.get("signals", ()))
        if not reads_her or worker not in (None, clause["worker"]):
            kept.append(clause)
        elif others:
            kept.append(clause | {"match": others})
        else:
            dropped.append(called(team, clause["worker"]))
    if dropped:
        whose = listed(list(dict.fromkeys(dropped)))
        note(f"The pay of {whose} that went by {called(team, monitor)} is gone too. {_UNDO}")
    return kept


def note_replaced(label: str) -> None:
    """Say that a contract which sets its own bonuses has taken the place of the written ones."""
    note(f"The contract {label} sets every bonus itself, in place of the written ones. {_UNDO}")


def least_bonus(team: abm.Team, monitor: int, worker: int) -> dict[str, Any]:
    """A clause that just makes working pay, for agreeing with one monitor."""
    bonus = abm.graph(team, [(monitor, worker)]).clauses[0]
    return clause_data(bonus._replace(allocation=None))


def newcomers_bonus(team: abm.Team, before: abm.Trace) -> dict[str, Any]:
    """Pay for the last worker: for agreeing with her manager, or else the nearest who works."""
    new = team.size
    doubtful = {each.worker for each in before.judgements if each.eliminated != "shirk"}
    trusted = [person for person in range(new) if person not in doubtful]
    nearest = min(trusted, key=lambda person: team.first_space.gap(new, person))
    monitor = team.manager(new) if team.managers else nearest
    clause = least_bonus(team, monitor, new)
    note(
        f"{called(team, new)} gets {number(clause['bonus'])} for agreeing with "
        f"{called(team, monitor)}. Change that under Bonuses."
    )
    return clause


def _clauses_of(game: abm.Game, worker: int) -> list[Clause]:
    return [clause for clause in game.clauses if clause.worker == worker]


def _monitors(clauses: Sequence[Clause]) -> set[int]:
    return {person for each in clauses for person in each.signals if person != each.worker}


def _only_bonus(clauses: Sequence[Clause]) -> Bonus | None:
    return clauses[0] if len(clauses) == 1 and isinstance(clauses[0], Bonus) else None
