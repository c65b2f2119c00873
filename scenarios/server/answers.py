"""What the server computes for each request. This runs in the worker processes."""

from __future__ import annotations

import base64
import gc
import json
import os
import warnings
from pathlib import PurePath
from typing import Any

import abm
from abm.design.charts.moves import moves
from abm.errors import InputError, one_of, printable, whole
from scenarios import page_limits
from scenarios.files.decoding import ReadingNote
from scenarios.files.loading import bundled, parse, toml_text
from scenarios.files.rosters import roster
from scenarios.files.scenario import Scenario
from scenarios.files.schema import Section, Text, Whole
from scenarios.lessons.challenge import judge
from scenarios.lessons.lesson import Lesson
from scenarios.lessons.pages import sketches
from scenarios.server.edits import Edit, edited
from scenarios.server.engine import Answer, refusal
from scenarios.server.links import data_in, link_of
from scenarios.server.time_limit import within
from scenarios.server.workbench import figures, form
from viz.web.slump import slump_data
from viz.web.stepper import stepper_data
from viz.web.worlds import worlds_data
from viz.words.charts import move_sentence
from viz.words.story import Story


class Upload(Section):
    """A file that the browser read, in base64."""

    name: Text
    content: Text


class Request(Section):
    """Where a design comes from, and an edit to make to it."""

    scenario: dict[str, Any] | None = None
    example: Text | None = None
    link: Text | None = None
    file: Upload | None = None
    edit: Edit | None = None
    lesson: Text | None = None
    rival: dict[str, Any] | None = None
    phone: bool = False
    seed: Whole = 0  # of a world to draw


def answer(route: str, body: bytes, lessons: dict[str, Lesson]) -> Answer:
    """The status and the JSON for a request to one of ``ROUTES``."""
    request = Request()
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            request = Request.checked(parse(body, "request.json", "utf-8"))
            lesson = lessons[one_of(request.lesson, lessons, "lesson")] if request.lesson else None
            content = within(
                page_limits.SECONDS,
                lambda: ROUTES[route](_scenario(request, lesson), request, lesson),
            )
        notes = [str(each.message) for each in caught if each.category is ReadingNote]
        return 200, json.dumps(content | {"notes": notes})
    except InputError as error:
        # An edit's message stands beside its field, where a file's key would only puzzle.
        return refusal(400, printable(error.message) if request.edit else str(error))


def warm_up() -> None:
    """Load the engine and the fonts before the first student asks."""
    for example in (b"code-review", b"mutual", b"river"):
        answer("design", b'{"example": "%s"}' % example, {})
    gc.freeze()  # or full collections of all that was imported stall a request now and then
    if hasattr(os, "nice"):
        os.nice(5)  # from here on, a class game comes first


def _scenario(request: Request, lesson: Lesson | None) -> Scenario:
    data: object = request.scenario
    if request.file:
        data = _uploaded(request.file, request.scenario or {})
    elif request.link is not None:
        data = data_in(request.link)
    elif request.example is not None:
        data = bundled(request.example).data()
    elif data is None and lesson:
        data = lesson.scenarios[lesson.challenge.start].data()
    scenario = Scenario.checked(data)
    page_limits.check_scenario(scenario)
    if request.edit:
        scenario = edited(scenario, request.edit)
        page_limits.check_scenario(scenario)
    return scenario


def _uploaded(file: Upload, current: dict[str, Any]) -> object:
    try:
        content = base64.b64decode(file.content)
    except ValueError:
        raise InputError("The file did not arrive whole. Open it again.") from None
    if not roster.is_roster(file.name):
        return parse(content, file.name)
    # A roster brings only the team, so the rest stays as it is on the page.
    cost = current.get("effort_cost")
    kept = {
        "title": PurePath(file.name).stem[: page_limits.TEXT],
        "shock_rate": current.get("shock_rate", 1.0),
        "effort_cost": cost if isinstance(cost, int | float) else 0.1,
    }
    team = roster.read_roster(content, megabytes=1)
    # A shock rate on the line says nothing about one in departments.
    newly_a_chart = "departments" in team and "departments" not in current
    return kept | (roster.ORG_CHART_DEFAULTS if newly_a_chart else {}) | team


def _design(scenario: Scenario, request: Request, lesson: Lesson | None) -> dict[str, Any]:
    paid = trace = abm.eliminate(page_limits.game_before_losses(scenario))
    if scenario.lose:
        trace = abm.eliminate(abm.lose(paid.game, *scenario.lose))
    from_the_menu = request.edit is not None and request.edit.action == "kind"
    return {
        "scenario": scenario.data(),
        "link": link_of(scenario),
        "toml": toml_text(scenario),
        "figures": figures(scenario, trace, lesson.stakes if lesson else 1.0),
        "moves": [move_sentence(trace.game.team, move) for move in moves(trace.game)],
        "form": form(scenario, paid, trace.game.lost),
        "stepper": stepper_data(Story(trace, scenario.title or ""), phone=request.phone, live=True),
        "challenge": judge(lesson, trace, from_the_menu=from_the_menu) if lesson else None,
    }


def _world(scenario: Scenario, request: Request, _: Lesson | None) -> dict[str, Any]:
    game = page_limits.game_of(scenario)
    page_limits.check_drawable(game.team)
    seed = whole(request.seed, "seed", 0, 2**53)
    return {"world": worlds_data(Story(abm.eliminate(game)), [seed])[0]}


def _slump(scenario: Scenario, request: Request, _: Lesson | None) -> dict[str, Any]:
    game, pinned = page_limits.game_of(scenario), request.rival
    games = {f"This design ({game.kind})": game}
    if pinned is not None:
        rival = page_limits.game_of(_scenario(Request(scenario=pinned), None))
        games[f"Pinned ({rival.kind})"] = rival
    elif scenario.departments is not None:
        if game.kind == "star":
            games["The best chart"] = abm.best_chart(game.team)
        else:
            games["The star"] = abm.star(game.team)
    elif game.kind == "chain":
        games["The Nash contract"] = abm.nash(game.team)
    else:
        games["The chain"] = abm.chain(game.team)
    periods = max(len(each.team.players) for each in games.values()) + 5
    return slump_data({name: abm.slump(each, periods=periods) for name, each in games.items()})


def _sketches(scenario: Scenario, request: Request, lesson: Lesson | None) -> dict[str, Any]:
    if lesson is None:
        raise InputError("This key is missing. Name a lesson.", "lesson")
    solution = lesson.scenarios[lesson.challenge.solution]
    reached = judge(lesson, abm.eliminate(solution.game()))["figures"]
    said = " ".join(f"{name}: {value}." for name, value in reached)
    return sketches(lesson) | {"link": link_of(solution), "figures": said}


ROUTES = {"design": _design, "sketches": _sketches, "slump": _slump, "world": _world}
