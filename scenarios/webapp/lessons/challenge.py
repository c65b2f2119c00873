"""Whether a student's design meets a lesson's challenge."""

from typing import Any

import abm
from abm.game.naming import listed
from scenarios.webapp.lessons.figures import FIGURES
from scenarios.webapp.lessons.lesson import Lesson
from viz.words.numbers import number
from viz.words.story import Story

_NAMES = {
    "cost": "expected pay",
    "loss": "information loss",
    "total": "pay plus loss",
    "rounds": "the number of rounds",
    "largest_bonus": "the largest bonus",
    "dependents": "the most who depend on one worker",
    "shock_rate": "the shock rate",
}


def judge(lesson: Lesson, trace: abm.Trace, *, from_the_menu: bool = False) -> dict[str, Any]:
    """Whether the challenge is solved, a sentence on that, and the figures that it limits.

    A design that comes ``from_the_menu`` of contracts counts only if the challenge offers that.
    """
    changed = _forbidden_change(lesson, trace.game)
    if from_the_menu and "contract" not in lesson.controls:
        changed = changed or "the menu of contracts off limits"
    if changed:
        text = (
            f"You are exploring. The challenge keeps {changed}, so restart it when you are ready."
        )
        return {"solved": False, "exploring": True, "text": text, "figures": []}
    values = {name: FIGURES[name](trace, lesson.stakes) for name in lesson.challenge.limits}
    problems = [
        f"{_NAMES[name].capitalize()} is {number(values[name], 5)}, above {number(most, 6)}."
        for name, most in lesson.challenge.limits.items()
        if values[name] > most
    ]
    if not trace.robust:
        story = Story(trace)
        # The verdict alone would not say that the bonus is just one step short.
        tied = [each for each in story.spoilers if story.fate(each).margin == (0, 0)]
        problems = [story.reason(tied[0], story.stages - 1) if tied else story.verdict()]
    shown = {_NAMES[name]: number(value, 4) for name, value in values.items()}
    reached = listed(["Everyone is sure to work", *(f"{k} is {v}" for k, v in shown.items())])
    return {
        "solved": not problems,
        "text": " ".join(["Not solved yet.", *problems]) if problems else f"Solved! {reached}.",
        "figures": [(name.capitalize(), value) for name, value in shown.items()],
    }


def _forbidden_change(lesson: Lesson, game: abm.Game) -> str:
    start, team = lesson.scenarios[lesson.challenge.start].game().team, game.team
    free, kinds = lesson.challenge.may_change, lesson.challenge.kinds
    kept = {
        "the same number of workers": team.size == start.size,
        "the effort costs as they were": team.effort_costs == start.effort_costs,
        "the accuracies as they were": team.first_space.accuracies == start.first_space.accuracies,
        "the shock rate as it was": team.shock_rate == start.shock_rate,
        "the principal in the same place": team.principal_location == start.principal_location,
        "tasks public": team.public or "secrecy" in free,
        "the tasks where they were": "locations" in free or team.first_space == start.first_space,
        f"the ready-made contract {game.kind!r} off limits": not kinds or game.kind in kinds,
    }
    return next((what for what, holds in kept.items() if not holds), "")
