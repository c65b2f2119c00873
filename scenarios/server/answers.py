"""What the server computes for each request. This runs in the worker processes."""

from __future__ import annotations

import base64
import gc
import json
import signal
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import Any

import abm
from abm.errors import InputError, one_of, printable
from abm.game.rules import Bonus
from scenarios.files import roster
from scenarios.files.decoding import ReadingNote
from scenarios.files.loading import examples, parse, toml_text
from scenarios.files.scenario import KINDS, Scenario
from scenarios.files.schema import Section, Text
from scenarios.lessons.challenge import judge
from scenarios.lessons.lesson import Lesson
from scenarios.server import limits
from scenarios.server.edits import CONTRACT_SETTINGS, Edit, depths, edited
from scenarios.server.links import data_in, link_of
from viz.web.slump import slump_data
from viz.web.stepper import stepper_data
from viz.words.numbers import number
from viz.words.phrases import called, pay_rule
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


def answer(route: str, body: bytes, lessons: dict[str, Lesson]) -> tuple[int, str]:
    """The status and the JSON for a request to "design" or "slump"."""
    request = Request()
    try:
        with _time_limit(), warnings.catch_warnings(record=True, action="always") as caught:
            request = Request.checked(parse(body, "request.json", "utf-8"))
            lesson = lessons[one_of(request.lesson, lessons, "lesson")] if request.lesson else None
            scenario = _scenario(request, lesson)
            content = (
                _slump(scenario, request.rival)
                if route == "slump"
                else _design(scenario, request, lesson)
            )
        notes = [str(each.message) for each in caught if each.category is ReadingNote]
        return 200, json.dumps(content | {"notes": notes})
    except InputError as error:
        # An edit's message stands beside its field, where a file's key would only puzzle.
        return 400, json.dumps({"error": printable(error.message) if request.edit else str(error)})


def warm_up() -> None:
    """Load the engine and the fonts before the first student asks."""
    for example in (b"code-review", b"nash"):
        answer("design", b'{"example": "%s"}' % example, {})
    gc.freeze()  # or full collections of all that was imported stall a request now and then


@contextmanager
def _time_limit() -> Iterator[None]:
    def refuse(*_: object) -> None:
        raise InputError(f"This takes over {limits.SECONDS} s. Simplify it, or use peermon run.")

    if not hasattr(signal, "setitimer"):  # Windows has only the limits on size
        yield
        return
    previous = signal.signal(signal.SIGVTALRM, refuse)
    signal.setitimer(signal.ITIMER_VIRTUAL, limits.SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def _scenario(request: Request, lesson: Lesson | None) -> Scenario:
    data: object = request.scenario
    if request.file:
        data = _uploaded(request.file, request.scenario or {})
    elif request.link is not None:
        data = data_in(request.link)
    elif request.example is not None:
        data = parse(examples()[one_of(request.example, examples(), "example")].encode(), "")
    elif data is None and lesson:
        data = lesson.scenarios[lesson.challenge.start].data()
    scenario = Scenario.checked(data)
    limits.check_scenario(scenario)
    if request.edit:
        scenario = edited(scenario, request.edit)
        limits.check_scenario(scenario)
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
        "title": PurePath(file.name).stem[: limits.TEXT],
        "shock_rate": current.get("shock_rate", 1.0),
        "effort_cost": cost if isinstance(cost, int | float) else 0.1,
    }
    return kept | roster.read_roster(content, megabytes=1)


def _design(scenario: Scenario, request: Request, lesson: Lesson | None) -> dict[str, Any]:
    game = scenario.game()
    trace = abm.eliminate(game)
    figures = {"Expected pay": game.expected_payment}
    cheapest = abm.optimal(game.team.made_public(), epsilon=0).expected_payment
    if game.team.public:
        figures["Cheapest robust"] = cheapest
    else:
        figures["Cheapest if public"] = cheapest
        figures["Largest bonus"] = game.largest_bonus
    figures["Information loss"] = game.information_loss
    figures["Pay + loss"] = game.pay_plus_loss
    figures["Rounds"] = len(trace.rounds)
    return {
        "scenario": scenario.data(),
        "link": link_of(scenario),
        "toml": toml_text(scenario),
        "figures": [(name, number(value, 4)) for name, value in figures.items()],
        "form": _form(scenario, trace),
        "stepper": stepper_data(Story(trace, scenario.title or ""), phone=request.phone),
        "challenge": judge(lesson, trace) if lesson else None,
    }


def _form(scenario: Scenario, trace: abm.Trace) -> dict[str, Any]:
    team, contract, layers = trace.game.team, scenario.contract, depths(scenario, trace)
    costs = set(team.effort_costs)
    ranked = layers if contract.layers else {i for layer in trace.layers for i in layer}
    settings = {
        key: getattr(contract, key) for key in CONTRACT_SETTINGS if key in KINDS[contract.kind]
    }
    settings |= {
        "shock_rate": team.shock_rate,
        "effort_cost": min(costs) if len(costs) == 1 else None,
    }
    if contract.kind != "confidential":
        settings["principal_location"] = team.principal_location
    return {
        "kind": contract.kind,
        "movable": team.public,
        "settings": settings,
        "workers": [
            {
                "name": team.name(i),
                "location": round(team.locations[i - 1], 4) if team.public else None,
                "cost": team.effort_costs[i - 1],
                "layer": (layers[i] if i in ranked else "") if team.public else None,
            }
            for i in range(1, team.size + 1)
        ],
        "links": [
            {"monitor": j, "worker": i, "text": f"{team.name(j)} → {team.name(i)}"}
            for j, i in trace.edges
        ],
        "rules": [
            {
                "text": f"{called(team, rule.worker)}: {pay_rule(team, rule, amount=False)}",
                "amount": float(f"{rule.amount:.6g}") if isinstance(rule, Bonus) else None,
            }
            for rule in trace.game.rules
        ],
    }


def _slump(scenario: Scenario, pinned: dict[str, Any] | None) -> dict[str, Any]:
    game = scenario.game()
    games = {f"This design ({game.kind})": game}
    if pinned is not None:
        rival = _scenario(Request(scenario=pinned), None).game()
        games[f"Pinned ({rival.kind})"] = rival
    elif game.kind == "chain":
        games["The Nash contract"] = abm.nash(game.team)
    else:
        games["The chain"] = abm.chain(game.team)
    periods = max(len(each.team.players) for each in games.values()) + 5
    return slump_data({name: abm.slump(each, periods=periods) for name, each in games.items()})
