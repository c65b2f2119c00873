"""The routes under ``/api/rooms``. ``docs/class-game.md`` describes each.

A room is read and changed in one transaction, with no ``await`` inside it. So a choice falls either
before the closing of a period or after it, even if two servers share the file.
"""

import asyncio
import json
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from typing import Any

import segno
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route, WebSocketRoute

from abm.errors import InputError, at_most, one_of
from scenarios import page_limits
from scenarios.files.loading import parse
from scenarios.files.schema import Section, Text, Whole
from scenarios.lessons.lesson import Lesson
from scenarios.rooms import limits, questions, registry, results
from scenarios.rooms.database import Database
from scenarios.rooms.plan import Plan, default_plan, stored_plan
from scenarios.rooms.refusal import RefusalError
from scenarios.rooms.room import Settings
from scenarios.rooms.views import open_period, student_view, teacher_view
from scenarios.server.addresses import Site
from scenarios.server.bodies import json_body, respond
from scenarios.server.classes import jobs
from scenarios.server.classes.clock import Clock
from scenarios.server.classes.guard import Guard, Role, Visit, bearer
from scenarios.server.classes.jobs import WantedPart
from scenarios.server.classes.screens import Screens
from scenarios.server.engine import Engine

Action = Callable[[Visit, Any], dict[str, Any]]
_HOUR = 3600
_LONGEST_URL = 300


class _NewRoom(Settings):
    seed: Whole | None = None
    parts: list[WantedPart] | None = None


class _Newcomer(Section):
    name: Text
    token: Text | None = None


class _Period(Section):
    period: Whole


class _Choice(_Period):
    action: Text


class _Player(Section):
    player: Whole


class _Lesson(Section):
    lesson: Text


class _Stage(Section):
    stage: Text


class _Vote(Section):
    question: Whole
    choice: Whole


class _Solo(Section):
    lesson: Text | None = None
    seed: Whole = 0
    actions: list[Text] = []  # noqa: RUF012


class Classes:
    """The class games of one server."""

    def __init__(self, database: Database, lessons: dict[str, Lesson], site: Site) -> None:
        self.database, self.lessons, self.site = database, lessons, site
        self.engine = Engine(1, jobs.warm_up)
        self.guard = Guard(database)
        self.screens = Screens(self.guard, self._view)
        self.clock = Clock(self._close_on_time)

    def routes(self) -> list[BaseRoute]:
        """All of them."""
        actions: dict[str, tuple[Role, Action]] = {
            "join": ("anyone", _join),
            "choose": ("student", _choose),
            "vote": ("student", _vote),
            "advance": ("teacher", _advance),
            "slump": ("teacher", partial(_advance, slump=True)),
            "settings": ("teacher", _settings),
            "remove": ("teacher", _remove),
            "ask": ("teacher", self._ask),
            "show": ("teacher", _show),
        }
        readings: dict[str, Callable[[Request], Awaitable[Response]]] = {
            "": self._state,
            "/addresses": self._addresses,
            "/debrief": self._debrief,
            "/results.csv": self._results,
        }
        room = "/api/rooms/{code}"
        return [
            Route("/api/solo", self._solo, methods=["POST"]),
            Route("/api/rooms", self._create, methods=["POST"]),
            *(
                Route(f"{room}/{name}", partial(self._act, *action), methods=["POST"])
                for name, action in actions.items()
            ),
            *(Route(room + ending, reading) for ending, reading in readings.items()),
            Route(room, self._delete, methods=["DELETE"]),
            WebSocketRoute(f"{room}/live", self.screens.serve),
        ]

    async def keep_deleting_old_rooms(self) -> None:
        """Now, and then every hour."""
        while True:
            with suppress(InputError):  # whoever next opens a room is told what is wrong
                if self.database.path and self.database.path.exists():
                    registry.delete_old_rooms(self.database)
            await asyncio.sleep(_HOUR)

    async def _create(self, request: Request) -> Response:
        self.guard.count_stranger(request)
        wanted = _NewRoom.checked(await _data(request, page_limits.REQUEST_BYTES))
        plan = default_plan() if wanted.parts is None else await self._plan(wanted.parts)
        self.guard.count_new_room(request)
        settings = Settings(**wanted.model_dump(include=set(Settings.model_fields)))
        room, key = registry.create_room(self.database, plan, settings, wanted.seed)
        return _json(request, {"code": room.code, "key": key})

    async def _plan(self, parts: list[WantedPart]) -> Plan:
        if all(part.example is not None for part in parts):
            return jobs.plan_of(parts)  # which is quick, and need not wait for the engine to start
        status, text = await self.engine.answer(jobs.plan_job, parts)
        if status != HTTPStatus.OK:
            raise RefusalError(json.loads(text)["error"], HTTPStatus(status))
        return stored_plan(text)

    async def _solo(self, request: Request) -> Response:
        solo = _Solo.checked(await _data(request, limits.REQUEST_BYTES))
        lesson = self.lessons[one_of(solo.lesson, self.lessons, "lesson")] if solo.lesson else None
        return respond(
            request, await self.engine.answer(jobs.solo_job, lesson, solo.actions, solo.seed)
        )

    async def _act(self, role: Role, action: Action, request: Request) -> Response:
        self.guard.admit(request, bearer(request), role)
        data = await _data(request, limits.REQUEST_BYTES)
        with self.database.transaction():  # the room may have changed while the body was coming
            room, player = self.guard.identify(request.path_params["code"], bearer(request), role)
            content = action(Visit(room, player), data)
        self.clock.wind(room)
        if role == "teacher":
            self.screens.tell_everyone(room.code)
        else:
            self.screens.tell_teacher(room.code, player["id"] if player else None)
        return _json(request, content)

    async def _state(self, request: Request) -> Response:
        return _json(request, self._view(self.guard.admit(request, bearer(request), "member")))

    async def _addresses(self, request: Request) -> Response:
        room, _ = self.guard.admit(request, bearer(request), "teacher")
        own = request.query_params.get("page", "")
        at_most(len(own), _LONGEST_URL, "letters in an address", "Leave it out.", "page")
        reachable = self.site.phone_urls(own)
        urls = [f"{root}join/{room.code}" for root in reachable or [own or self.site.own_url]]
        addresses = [
            {"url": url, "qr": segno.make_qr(url).svg_data_uri(light="#fff")} for url in urls
        ]
        reach = "network" if reachable else "machine" if self.site.bound.is_loopback else "offline"
        return _json(request, {"reach": reach, "addresses": addresses})

    async def _debrief(self, request: Request) -> Response:
        room, _ = self.guard.admit(request, bearer(request), "teacher")
        answer = await self.engine.answer(jobs.debrief_job, room.plan.text(), room.slumps())
        return respond(request, answer)

    async def _results(self, request: Request) -> Response:
        room, _ = self.guard.admit(request, bearer(request), "teacher")
        headers = {
            "Content-Disposition": f'attachment; filename="peermon-{room.code}.csv"',
            "Cache-Control": "no-store",
        }
        return Response(results.results_csv(room), headers=headers, media_type="text/csv")

    async def _delete(self, request: Request) -> Response:
        room, _ = self.guard.admit(request, bearer(request), "teacher")
        registry.delete_room(room)
        self.clock.stop(room)
        self.screens.tell_everyone(room.code)
        return _json(request, {})

    def _ask(self, visit: Visit, data: Any) -> dict[str, Any]:
        name = one_of(_Lesson.checked(data).lesson, self.lessons, "lesson")
        questions.ask(visit.room, name, self.lessons[name])
        return {}

    def _view(self, visit: Visit) -> dict[str, Any]:
        room, player = visit
        self.clock.resume(room)
        view = student_view(room, player) if player else teacher_view(room)
        return view | {"seconds": self.clock.seconds_left(room.code)}

    def _close_on_time(self, code: str, period: int) -> None:
        try:
            with self.database.transaction():
                room = registry.open_room(self.database, code)
                room.advance(period)
            self.clock.wind(room)
        except InputError as error:
            logging.getLogger(__name__).warning("Period %d could not close. %s", period, error)
        self.screens.tell_everyone(code)


def _join(visit: Visit, data: Any) -> dict[str, Any]:
    newcomer = _Newcomer.checked(data)
    return {"token": visit.room.join(newcomer.name, newcomer.token)}


def _choose(visit: Visit, data: Any) -> dict[str, Any]:
    choice = _Choice.checked(data)
    assert visit.player
    visit.room.choose(visit.player, choice.period, choice.action)
    return choice.data()


def _vote(visit: Visit, data: Any) -> dict[str, Any]:
    vote = _Vote.checked(data)
    assert visit.player
    questions.vote(visit.room, visit.player, vote.question, vote.choice)
    return vote.data()


def _advance(visit: Visit, data: Any, *, slump: bool = False) -> dict[str, Any]:
    visit.room.advance(_Period.checked(data).period, slump=slump)
    return {"period": open_period(visit.room)}


def _settings(visit: Visit, data: Any) -> dict[str, Any]:
    visit.room.change_settings(Settings.checked(data))
    return visit.room.settings.data()


def _remove(visit: Visit, data: Any) -> dict[str, Any]:
    visit.room.remove(_Player.checked(data).player)
    return {}


def _show(visit: Visit, data: Any) -> dict[str, Any]:
    questions.show(visit.room, _Stage.checked(data).stage)
    return {}


async def _data(request: Request, most_bytes: int) -> Any:
    body = await json_body(request, most_bytes, "Send less.")
    return parse(body or b"{}", "request.json", "utf-8")


def _json(request: Request, content: dict[str, Any]) -> Response:
    return respond(request, (HTTPStatus.OK, json.dumps(content)))
