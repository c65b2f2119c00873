"""What the server computes for each request. This runs in the worker processes."""

import gc
import json
import os
import warnings
from typing import Any

import abm
from abm.design.charts.moves import moves
from abm.errors import InputError, one_of, printable, whole
from abm.game.naming import count
from scenarios.files.examples import bundled
from scenarios.files.kinds import KINDS, kind_label
from scenarios.files.parsing import parse, toml_text
from scenarios.files.scenario import Scenario
from scenarios.files.schema import Section, Text, Whole
from scenarios.text.decoding import ReadingNote, note
from scenarios.webapp import page_limits
from scenarios.webapp.lessons.challenge import judge
from scenarios.webapp.lessons.lesson import Lesson
from scenarios.webapp.lessons.pages import sketches
from scenarios.webapp.rooms.task_spaces import offers_for
from scenarios.webapp.server.editor import FIGURE_NOTES, advice, figures, form
from scenarios.webapp.server.edits.draft import Draft
from scenarios.webapp.server.edits.edit import Edit, Memo
from scenarios.webapp.server.links import data_in, link_of
from scenarios.webapp.server.process_pool import Answer, refusal
from scenarios.webapp.server.time_limit import within
from scenarios.webapp.server.uploads import Upload, with_menus_for_options
from viz.web.slump import slump_data
from viz.web.stepper import stepper_data
from viz.web.worlds import worlds_data
from viz.words.charts import move_sentence
from viz.words.story import Story


class SandboxRequest(Section):
    """Where a design comes from, and an edit to make to it."""

    scenario: dict[str, Any] | None = None
    example: Text | None = None
    link: Text | None = None
    file: Upload | None = None
    edit: Edit | None = None
    memo: Memo = Memo()  # as it came with the scenario
    lesson: Text | None = None
    rival: dict[str, Any] | None = None
    phone: bool = False
    seed: Whole = 0  # of a world to draw


def answer(route: str, body: bytes, lessons: dict[str, Lesson]) -> Answer:
    """The status and the JSON for a request to one of ``ROUTES``."""
    request = SandboxRequest()
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            request = SandboxRequest.checked(parse(body, "request.json", "utf-8"))
            lesson = lessons[one_of(request.lesson, lessons, "lesson")] if request.lesson else None
            content = within(
                page_limits.SECONDS,
                lambda: ROUTES[route](_draft(request, lesson), request, lesson),
            )
        notes = [str(each.message) for each in caught if each.category is ReadingNote]
        return 200, json.dumps(
            content | _about_the_file(request) | {"notes": list(map(with_menus_for_options, notes))}
        )
    except InputError as error:
        # An edit's message stands beside its field, where a file's key would only puzzle.
        message = printable(error.message) if request.edit else str(error)
        return refusal(400, with_menus_for_options(message), **_about_the_file(request))


def warm_up() -> None:
    """Load the engine and the fonts before the first student asks."""
    for example in (b"code-review", b"mutual", b"river"):
        answer("design", b'{"example": "%s"}' % example, {})
    gc.freeze()  # or full collections of all that was imported stall a request now and then
    if hasattr(os, "nice"):
        os.nice(5)  # from here on, a class game comes first


def _about_the_file(request: SandboxRequest) -> dict[str, Any]:
    menus = request.file.menus() if request.file else None
    return {"columns": menus} if menus else {}


def _draft(request: SandboxRequest, lesson: Lesson | None) -> Draft:
    data: object = request.scenario
    if request.file:
        data = request.file.data_beside(request.scenario or {})
    elif request.link is not None:
        data = data_in(request.link)
    elif request.example is not None:
        data = bundled(request.example).data()
    elif data is None and lesson:
        data = lesson.scenarios[lesson.challenge.start].data()
    scenario = Scenario.checked(data)
    _note_named_designs(scenario)
    page_limits.check_scenario(scenario)
    draft = Draft(scenario, request.memo)
    if request.file and request.file.menus():  # a staff list, which may be read anew
        draft = Draft(scenario, Memo(edits=[])).after_all(request.memo.edits or [])
    return draft.after(request.edit) if request.edit else draft


def _note_named_designs(scenario: Scenario) -> None:
    if scenario.designs:
        shown = "its own contract" if "contract" in scenario.data() else "the first"
        note(
            f"This scenario names {count(len(scenario.designs), 'design')}, which peermon compare "
            f"sets side by side. The page shows {shown}, and an edit keeps only that."
        )


def _design(draft: Draft, request: SandboxRequest, lesson: Lesson | None) -> dict[str, Any]:
    scenario, memo = draft
    paid = trace = abm.eliminate(page_limits.game_before_losses(scenario))
    if scenario.lose:
        trace = abm.eliminate(abm.lose(paid.game, *scenario.lose))
    from_the_menu = request.edit is not None and request.edit.action == "kind"
    return {
        "scenario": scenario.data(),
        "memo": memo.model_dump(exclude_defaults=True),
        "link": link_of(scenario),
        "toml": toml_text(scenario.data()),
        "figures": figures(trace, lesson.stakes if lesson else 1.0),
        "figure_notes": FIGURE_NOTES,
        "moves": [move_sentence(trace.game.team, move) for move in moves(trace.game)],
        "advice": None if lesson else advice(paid.game, memo.first_managers),
        "form": form(draft, paid, trace.game.lost),
        "stepper": stepper_data(Story(trace, scenario.title or ""), phone=request.phone, live=True),
        "challenge": judge(lesson, trace, from_the_menu=from_the_menu) if lesson else None,
    }


def _world(draft: Draft, request: SandboxRequest, _: Lesson | None) -> dict[str, Any]:
    game = page_limits.game_of(draft.scenario)
    page_limits.check_drawable(game.team)
    seed = whole(request.seed, "seed", 0, 2**53)
    return {"world": worlds_data(Story(abm.eliminate(game)), [seed])[0]}


def _slump(draft: Draft, request: SandboxRequest, _: Lesson | None) -> dict[str, Any]:
    game, pinned = page_limits.game_of(draft.scenario), request.rival
    games = {f"This design ({kind_label(game.kind)})": game}
    if pinned is not None:
        rival = page_limits.game_of(_draft(SandboxRequest(scenario=pinned), None).scenario)
        games[f"Pinned ({kind_label(rival.kind)})"] = rival
    else:
        rivals = offers_for(game.team).rivals
        kind = next(each for each in rivals if each != game.kind)
        games[rivals[kind]] = getattr(abm, KINDS[kind].function)(game.team)
    periods = max(len(each.team.players) for each in games.values()) + 5
    return slump_data({name: abm.slump(each, periods=periods) for name, each in games.items()})


def _sketches(_: Draft, request: SandboxRequest, lesson: Lesson | None) -> dict[str, Any]:
    if lesson is None:
        raise InputError("This key is missing. Name a lesson.", "lesson")
    solution = lesson.scenarios[lesson.challenge.solution]
    return sketches(lesson) | {"link": link_of(solution)}


ROUTES = {"design": _design, "sketches": _sketches, "slump": _slump, "world": _world}
