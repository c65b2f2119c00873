"""What people are told before they play: the story, what a new part changes, and the points."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from abm.game.game import Game
from abm.game.naming import called
from abm.game.team import Team
from viz.words.seats import SeatWords, points

_RIVER = ("clean", "polluted")
_MOST_TOLD = 2  # of the colleagues whose pay has changed
_DROWNED = 30  # a bonus of so many effort costs makes a few periods' points all luck


class Briefing(NamedTuple):
    """The ``story`` and its ``gist``, each period's ``question``, and what the buttons do."""

    story: list[str]
    gist: str
    question: str
    work: str
    shirk: str


def tale(team: Team) -> Briefing:
    """The river's story if the team reports on one, and otherwise a story in plain terms."""
    boss, (one, other) = called(team, 0), team.states
    pay = f"Your boss, {boss}, cannot watch you, and pays by whose reports agree."
    truth = "report what you find, which is sometimes wrong" if team.errs else "report the truth"
    if team.states == _RIVER:
        story = [
            "Your team tests a river. In each period you report whether your stretch is clean or "
            "polluted. Neighbouring stretches are usually alike.",
            f"Work, and you wade in and {truth}. Shirk, and you toss a coin on the bank.",
        ]
        gist = "Each of you reports whether a stretch of river is clean"
        return Briefing(
            [*story, pay], gist, "Will you test your stretch?", "Wade in", "Toss a coin"
        )
    story = [
        f"In each period you report whether the answer to your task is {one} or {other}. Similar "
        "tasks tend to have the same answer.",
        f"Work, and you {'look into it' if team.errs else 'find out'} and {truth}. "
        "Shirk, and you toss a coin.",
    ]
    gist = "Each of you reports the answer to a task"
    return Briefing([*story, pay], gist, "Will you do your task?", "Find out", "Toss a coin")


def subject_of_reports(team: Team) -> str:
    """What a team on the line tells the principal about."""
    return "the river" if team.states == _RIVER else "the tasks"


def change_words(before: Sequence[SeatWords], now: Sequence[SeatWords], worker: int) -> list[str]:
    """What a new part changes for a seat: a headline, her own terms, and others' new pay.

    The others are those on whom she now depends, the nearest first.
    """
    old, new = before[worker - 1], now[worker - 1]
    changed = [
        each for each in _depended_on(now, worker) if before[each - 1].brief != now[each - 1].brief
    ]
    details = [new.pay]
    if old.brief != new.brief:
        headline = "Your pay has changed."
        details.append(f"Before, you got {old.brief}.")
    elif changed:
        headline = f"Your pay is the same. {now[changed[0] - 1].role}'s is not."
    elif (old.cost, old.averages) != (new.cost, new.averages):
        headline = "Your pay is the same, but its worth is not."
    else:
        headline = "Nothing changes for you."
    if old.cost != new.cost:
        details.append(f"Working now costs you {new.cost}, and not {old.cost}.")
    for each in changed[:_MOST_TOLD]:
        was, seat = before[each - 1], now[each - 1]
        pay = re.sub(rf"(?<= ){re.escape(new.role)}(?=,| and |$)", "you", seat.brief)
        freed = worker in was.monitors and worker not in seat.monitors
        details.append(f"{seat.role} now gets {pay}{', whatever you do' if freed else ''}.")
    return [headline, *details]


def points_notes(given: Game, played: Game, same_verdict: bool) -> list[str]:
    """What putting a design in whole points has done to it. Each follows "Part 1"."""
    costs = played.team.effort_costs
    bonuses = [max(clause.amounts) for clause in played.clauses] or [0]
    notes = []
    if _amounts(given) != _amounts(played):
        notes.append(
            "plays in whole points, with gains that a student can feel: "
            f"working costs {_range(costs)}, and a bonus is {_range(bonuses)}."
        )
    if not same_verdict:
        notes.append(
            "rests on a tie or a slight gain, which whole points cannot keep. So the debrief's "
            "verdict differs from the design's."
        )
    if any(max(each.amounts) > _DROWNED * costs[each.worker - 1] for each in played.clauses):
        notes.append(
            "has a bonus so far above the cost of working that luck will decide the points. "
            "Lower the shock rate, or give that worker a nearer monitor."
        )
    return notes


def _depended_on(seats: Sequence[SeatWords], worker: int) -> list[int]:
    reached = [worker]
    for each in reached:  # it grows as we go
        reached += [other for other in seats[each - 1].monitors if other and other not in reached]
    return reached[1:]


def _amounts(game: Game) -> list[str]:
    pay = [amount for clause in game.clauses for amount in clause.amounts]
    return [f"{amount:.9g}" for amount in (*game.team.effort_costs, *pay)]


def _range(amounts: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(map(points, (min(amounts), max(amounts)))))
