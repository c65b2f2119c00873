"""Whether a student's design meets a lesson's challenge."""

from __future__ import annotations

from typing import Any

import abm
from scenarios.lessons.lesson import FIGURES, Lesson
from viz.words.numbers import number
from viz.words.phrases import listed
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


def judge(lesson: Lesson, trace: abm.Trace) -> dict[str, Any]:
    """Whether the challenge is solved, and a sentence that says so or what is missing."""
    if changed := _forbidden_change(lesson, trace.game):
        text = (
            f"You are exploring. The challenge keeps {changed}, so restart it when you are ready."
        )
        return {"solved": False, "exploring": True, "text": text}
    figures = {
        _NAMES[name]: (FIGURES[name](trace), most) for name, most in lesson.challenge.limits.items()
    }
    problems = [
        f"{name.capitalize()} is {number(value, 5)}, above {number(most, 6)}."
        for name, (value, most) in figures.items()
        if value > most
    ]
    if not trace.robust:
        problems = [Story(trace).verdict()]
    if problems:
        return {"solved": False, "text": " ".join(["Not solved yet.", *problems])}
    reached = [f"{name} is {number(value, 4)}" for name, (value, _) in figures.items()]
    return {"solved": True, "text": f"Solved! {listed(['The team is robust', *reached])}."}


def _forbidden_change(lesson: Lesson, game: abm.Game) -> str:
    start, team = lesson.scenarios[lesson.challenge.start].game().team, game.team
    free, kinds = lesson.challenge.may_change, lesson.challenge.kinds
    kept = {
        "the same number of workers": team.size == start.size,
        "the effort costs as they were": team.effort_costs == start.effort_costs,
        "the shock rate as it was": team.shock_rate == start.shock_rate,
        "the principal where he was": team.principal_location == start.principal_location,
        "tasks public": team.public or "secrecy" in free,
        "the tasks where they were": "locations" in free or team.first_space == start.first_space,
        f"the ready-made contract {game.kind!r} off limits": not kinds or game.kind in kinds,
    }
    return next((what for what, holds in kept.items() if not holds), "")
