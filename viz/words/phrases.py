"""Counts, clauses and people as they read in a sentence."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress

from abm.game.allocations import Player
from abm.game.clauses import Bonus, Clause
from abm.game.custom import table_rows
from abm.game.naming import called, doing, listed, occasion, state_name
from abm.game.roles import USUAL_TASK
from abm.game.team import Team
from abm.margins.extremes import Margin
from abm.play.history import History
from abm.space.task_space import LETTERS
from viz.words.numbers import number


def role_of_several(team: Team, players: Sequence[Player]) -> str:
    """A short role for a worker's types at one location: "visiting Bo", "usual", "told 1 to 4"."""
    if len(players) == 1:
        role = str(team.role(players[0]))
        return "usual" if role == USUAL_TASK else role
    place = f"{place}, " if (place := team.role(players[0]).place) else ""
    messages = [player.message or "nothing" for player in players]
    if len(messages) == 2:
        return f"{place}told {' or '.join(messages)}"
    start = int(messages[0]) if re.fullmatch(r"\d{1,9}", messages[0]) else 0
    if messages == [str(start + step) for step in range(len(messages))]:
        return f"{place}told {messages[0]} to {messages[-1]}"
    return f"{place}{len(messages)} messages"


def error_rate(team: Team, person: int) -> str:
    """How often someone errs, such as "errs 10%", or nothing for someone who never does."""
    accuracy = team.first_space.accuracies[person]
    return f"errs {number(100 * (1 - accuracy))}%" if accuracy < 1 else ""


def on_shared_errors(team: Team) -> str:
    """Such as "Every worker errs 10% of the time", if there are several and all err alike."""
    alike = team.size > 1 and len(set(team.accuracies)) == 1 and team.accuracies[0] < 1
    return f"Every worker {error_rate(team, 1)} of the time" if alike else ""


def error_tags(team: Team) -> list[str]:
    """What to write by each person about errors. A rate that all share is said just once."""
    if on_shared_errors(team):
        return [error_rate(team, 0), *[""] * team.size]
    return [error_rate(team, person) for person in range(team.size + 1)]


def span(margin: Margin) -> str:
    """A margin's range, such as "−0.2 to 0.04"."""
    worst, best = number(margin.worst), number(margin.best)
    if worst == best:
        return worst if margin.worst else "0, a tie"
    return f"{worst} to {best}"


def pay_clause(team: Team, clause: Clause, *, amount: bool = True, digits: int = 3) -> str:
    """When a clause pays, and what. A bonus's ``amount`` may be left out."""
    when = ""
    if clause.allocation and not team.public:
        when = f" {occasion(team, clause.allocation)}"
        if not amount:  # which leaves room for the chance
            when += f", of chance {number(float(team.chances[clause.allocation]))}"
    if isinstance(clause, Bonus):
        monitors = listed([called(team, monitor) for monitor in clause.monitors])
        reason = f"for agreeing with {monitors}{when}"
        return f"{number(clause.amount, digits)} {reason}" if amount else reason
    if len(set(clause.amounts)) == 1 and clause.amounts[0]:
        return f"{number(clause.amounts[0], digits)}, whatever is reported{when}"
    rows = zip(table_rows(len(clause.signals)), clause.amounts, strict=True)
    joint = "" if team.states == tuple(LETTERS) else "/"
    spelt = ((joint.join(state_name(team, letter) for letter in row), pay) for row, pay in rows)
    paid = listed([f"{number(pay, digits)} on {row}" for row, pay in spelt if pay], most=8)
    signals = listed([called(team, signal) for signal in clause.signals], most=8)
    return f"{paid or 'nothing'}, going by the reports of {signals}{when}"


def players_doing(team: Team, players: Sequence[int], one: str, several: str) -> str:
    """These players with a verb. A message that they share is said once: "Ada and Cy, told 1,".

    A worker is named alone if she is among them whatever she is told.
    """
    types = [team.players[player] for player in players]
    counts = Counter(each.worker for each in types if team.has_messages)
    whole = {i for i, found in counts.items() if found == len(team.types_of(i))}
    people = dict.fromkeys(each.worker if each.worker in whole else each for each in types)
    role, shared = team.role(types[0]), ""
    if not whole and role.message_only and {role} == set(map(team.role, types)):
        people, shared = dict.fromkeys(each.worker for each in types), f", {role},"
    names = listed([called(team, each) for each in people])
    return f"{names}{shared} {one if len(people) == 1 else several}"


def state_of_play(history: History) -> str:
    """Who works in the latest period, such as "Period 2: Ada and Bo work"."""
    team, latest = history.game.team, history.working[-1]
    names = [called(team, player) for player in compress(team.players[1:], latest)]
    if all(latest) or not names:
        who = "everyone works" if names else "nobody works"
    else:
        who = doing(names, "work")
    return f"Period {len(history.working) - 1}: {who}"
