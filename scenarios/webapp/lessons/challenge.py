"""Whether a student's design meets a lesson's challenge."""

from collections.abc import Iterator, Mapping
from typing import Any

import abm
from abm.game.naming import listed
from scenarios.files.kinds import kind_label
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
    values = _limited_figures(lesson, trace)
    problems = _problems(lesson, trace, values)
    shown = {_NAMES[name]: _beside_its_limit(lesson, name, value) for name, value in values.items()}
    reached = listed(["Everyone is sure to work", *(f"{k} is {v}" for k, v in shown.items())])
    return {
        "solved": not problems,
        "text": " ".join(["Not solved yet.", *problems]) if problems else f"Solved! {reached}.",
        "figures": [(name.capitalize(), value) for name, value in shown.items()],
    }


def flaws(lesson: Lesson) -> Iterator[str]:
    """What a teacher should hear: that the solution fails, or that the start passes."""
    start, solution = lesson.challenge.start, lesson.challenge.solution
    trace = abm.eliminate(lesson.scenarios[solution].game())
    fails = f"challenge.solution: {solution!r} does not solve the challenge"
    if changed := _forbidden_change(lesson, trace.game):
        remedy = f"Make it agree with {start!r}, or see to the challenge's kinds and may_change."
        yield f"{fails}, which keeps {changed}. {remedy}"
    elif problems := _problems(lesson, trace, _limited_figures(lesson, trace)):
        remedy = "or raise challenge.limits" if trace.robust else "so that everyone is sure to work"
        yield f"{fails}. {' '.join(problems)} Change that scenario, {remedy}."
    if judge(lesson, abm.eliminate(lesson.scenarios[start].game()))["solved"]:
        remedy = "Start from another scenario, or lower challenge.limits."
        yield f"challenge.start: {start!r} solves the challenge already. {remedy}"


def _limited_figures(lesson: Lesson, trace: abm.Trace) -> dict[str, float]:
    return {name: FIGURES[name](trace, lesson.stakes) for name in lesson.challenge.limits}


def _problems(lesson: Lesson, trace: abm.Trace, values: Mapping[str, float]) -> list[str]:
    if not trace.robust:
        story = Story(trace)
        # The verdict alone would not say that the bonus is just one step short.
        tied = [each for each in story.spoilers if story.fate(each).margin == (0, 0)]
        return [story.reason(tied[0], story.stages - 1) if tied else story.verdict()]
    return [
        f"{_NAMES[name].capitalize()} is {_beside_its_limit(lesson, name, values[name])}, "
        f"above {number(most, 6)}."
        for name, most in lesson.challenge.limits.items()
        if values[name] > most
    ]


def _beside_its_limit(lesson: Lesson, name: str, value: float) -> str:
    """A figure to four digits, or to as many more as show on which side of its limit it is."""
    most = lesson.challenge.limits[name]
    enough = (d for d in range(4, 17) if (float(f"{value:.{d}g}") > most) == (value > most))
    return number(value, next(enough, 17))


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
        f"the ready-made contract {kind_label(game.kind)!r} off limits": (
            not kinds or game.kind in kinds
        ),
    }
    return next((what for what, holds in kept.items() if not holds), "")
