"""Lessons as pages: live in the server, or static with the reading and predicting alone."""

from typing import Any

import abm
from scenarios.files.kinds import KINDS
from scenarios.lessons.lesson import Lesson
from viz.web.page import Page
from viz.web.slump import slump_data
from viz.web.stepper import stepper_data
from viz.words.story import Story


def index_page(lessons: dict[str, Lesson], *, live: bool) -> Page:
    """The list of lessons."""
    return Page("lessons", title="Lessons in organizational design", lessons=lessons, live=live)


def lesson_page(lessons: dict[str, Lesson], name: str, *, live: bool) -> Page:
    """One lesson."""
    lesson, names = lessons[name], list(lessons)

    def games(chosen: list[str]) -> dict[str, abm.Game]:
        return {lesson.scenarios[key].title or key: lesson.scenarios[key].game() for key in chosen}

    def exhibit(key: str) -> dict[str, Any]:
        scenario = lesson.scenarios[key]
        story = Story(abm.eliminate(scenario.game()), scenario.title or key)
        return stepper_data(story, live=live) | {"scenario": scenario.data() if live else None}

    return Page(
        "lesson",
        title=lesson.title,
        name=name,
        lesson=lesson,
        exhibits=list(map(exhibit, lesson.show)),
        slump=slump_data({k: abm.slump(v) for k, v in games(lesson.slump).items()})
        if lesson.slump
        else None,
        following=next(iter(names[names.index(name) + 1 :]), None),
        live=live,
        examples=(),
        kinds=list(KINDS),
    )
