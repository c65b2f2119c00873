"""Lessons as pages: live in the server, or static, in which case the challenge is not checked."""

from collections import defaultdict
from dataclasses import replace
from functools import cache, partial
from typing import Any

import abm
from scenarios.webapp.lessons.lesson import Lesson, Screen, Sketch
from scenarios.webapp.lessons.solution import solution_words
from viz.web.page import Page
from viz.web.slump import slump_data
from viz.web.stepper import stepper_data, thumbnail
from viz.words.stages import Focus
from viz.words.story import Story


def index_page(lessons: dict[str, Lesson], *, live: bool) -> Page:
    """The list of lessons."""
    return Page(
        "lessons/list", title="Lessons in organizational design", lessons=lessons, live=live
    )


def lesson_page(lessons: dict[str, Lesson], name: str, *, live: bool) -> Page:
    """One lesson, as its run of screens."""
    lesson, names = lessons[name], list(lessons)
    designs: dict[str, dict[str, Any]] = {}

    story = cache(partial(_story, lesson))

    def laid_out(screen: Screen, usual_stage: int | None) -> dict[str, Any]:
        """A screen with its picture: a slump, several endings, or one design.

        With no ``usual_stage``, a design shows how it ends.
        """
        stories, key = list(map(story, screen.show)), screen.show[0]
        if screen.slump:
            slump = slump_data({each.title: abm.slump(each.trace.game) for each in stories})
            return {"text": screen.text or slump["text"], "slump": slump["svg"]}
        if len(stories) > 1:
            return {
                "text": screen.text,
                "endings": [(each.title, thumbnail(each)) for each in stories],
            }
        stage = screen.round if screen.round is not None else usual_stage if screen.text else 1
        focus = _focus(stories[0], screen, stage)
        design = f"{key} {focus.stage} {focus.player}" if focus else key
        if design not in designs:
            scenario = lesson.scenarios[key].data() if live else None
            focused = Story(stories[0].trace, stories[0].title, focus=focus)
            designs[design] = stepper_data(focused, live=live) | {"scenario": scenario}
        return {"text": screen.text, "design": design, "stage": focus.stage if focus else stage}

    unchecked = Screen(
        text=f"**Challenge.** {lesson.challenge.task}", show=[lesson.challenge.start]
    )
    return Page(
        "lessons/lesson",
        title=lesson.title,
        name=name,
        lesson=lesson,
        situation=[laid_out(screen, 0) for screen in lesson.situation],
        bets=[thumbnail(_supposed(story(each.show), each)) for each in lesson.predict.pictures],
        outcome=[laid_out(screen, None) for screen in lesson.outcome],
        challenge=None if live else laid_out(unchecked, None),
        task=unchecked.text,
        designs=designs,
        following=next(iter(names[names.index(name) + 1 :]), None),
        live=live,
        editable=live,
        examples=(),
    )


def sketches(lesson: Lesson) -> dict[str, Any]:
    """For a projector: the pictures of a lesson's question and challenge, and how to solve it."""
    story = cache(partial(_story, lesson))
    undecided, challenge = Sketch(show=lesson.situation[-1].show[0], works=[]), lesson.challenge
    return {
        "situation": thumbnail(_supposed(story(undecided.show), undecided)),
        "bets": [thumbnail(_supposed(story(each.show), each)) for each in lesson.predict.pictures],
        "start": thumbnail(story(challenge.start)),
        "solution": thumbnail(story(challenge.solution)),
        "figures": solution_words(lesson),
    }


def _focus(story: Story, screen: Screen, stage: int | None) -> Focus | None:
    """Whom a screen points out, if not those of its round. An ending points out nobody."""
    shown = story.stages - 1 if stage is None else stage
    if screen.about is None:
        return Focus(shown, 0) if stage is None else None
    return Focus(shown, story.team.types_of(story.team.worker(screen.about))[0])


def _story(lesson: Lesson, key: str) -> Story:
    scenario = lesson.scenarios[key]
    return Story(abm.eliminate(scenario.game()), scenario.title or key)


def _supposed(story: Story, sketch: Sketch) -> Story:
    """The ending that a choice in a bet describes, which need not be the true one."""
    if sketch.works is None and sketch.shirks is None:
        return story
    team = story.team
    fates: dict[int, dict[str, Any]] = defaultdict(lambda: {"eliminated": None, "round": None})
    for who in sketch.shirks or ():
        fates[team.worker(who)] = {"eliminated": "work", "round": 1}
    for round, layer in enumerate(sketch.works or (), start=1):
        fates |= {team.worker(who): {"eliminated": "shirk", "round": round} for who in layer}
    judgements = tuple(each._replace(**fates[each.worker]) for each in story.trace.judgements)
    return Story(replace(story.trace, judgements=judgements))
