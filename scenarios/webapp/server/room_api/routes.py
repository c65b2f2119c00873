"""The routes under ``/api/rooms``. ``docs/hosting.md`` describes each.

A room is read and changed in one transaction, with no ``await`` inside it. So a choice falls either
before the closing of a period or after it, even if two servers share the file.
"""

import json
from collections.abc import Awaitable, Callable
from contextlib import AbstractAsyncContextManager, nullcontext
from functools import partial
from http import HTTPStatus
from typing import Any

import segno
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route, WebSocketRoute

from abm.errors import at_most, one_of
from scenarios.files.parsing import parse
from scenarios.files.schema import Section, Text, Whole
from scenarios.webapp import page_limits
from scenarios.webapp.lessons.lesson import Lesson
from scenarios.webapp.rooms import challenges, limits, registry, results
from scenarios.webapp.rooms.database import Database
from scenarios.webapp.rooms.debrief import debrief
from scenarios.webapp.rooms.plan import RoomPlan, default_plan, stored_plan
from scenarios.webapp.rooms.refusal import RefusalError
from scenarios.webapp.rooms.room import Settings
from scenarios.webapp.server.addresses import Site
from scenarios.webapp.server.clients import OWN_MACHINE, client_of
from scenarios.webapp.server.json_http import json_body, respond
from scenarios.webapp.server.process_pool import Answer, ProcessPool, SharedAnswers
from scenarios.webapp.server.room_api import jobs
from scenarios.webapp.server.room_api.actions import Action, actions
from scenarios.webapp.server.room_api.auth import Caller, Guard, Role, bearer
from scenarios.webapp.server.room_api.jobs import WantedPart
from scenarios.webapp.server.room_api.live import LiveRooms

_LONGEST_URL = 300
_STILL_ON_DISK = (
    "The room is deleted, but another program has the rooms' file open, so its names are still on "
    "the disk. Close that program, and peermon will erase them."
)


class _NewRoom(Settings):
    seed: Whole | None = None
    parts: list[WantedPart] | None = None


class _Submission(Section):
    challenge: Whole
    link: Text


class _SoloChoices(Section):
    lesson: Text | None = None
    seed: Whole = 0
    actions: list[Text] = []  # noqa: RUF012


class RoomApi:
    """The routes of one server's class games. Work that anyone may ask for goes to ``pool``."""

    def __init__(
        self, database: Database, lessons: dict[str, Lesson], site: Site, pool: ProcessPool
    ) -> None:
        self.database, self.lessons, self.site, self.pool = database, lessons, site, pool
        # A debrief waits for nothing in the pool. The guests' process starts when one first asks.
        self.own_pool, self.guests_pool = ProcessPool(1, jobs.warm_up), ProcessPool(1, jobs.warm_up)
        self._own_theories = SharedAnswers(self.own_pool, jobs.theory_job)
        self._guests_theories = SharedAnswers(self.guests_pool, jobs.theory_job)
        self._verdicts = SharedAnswers(pool, partial(jobs.challenge_job, lessons))
        self.guard = Guard(database, site)
        self.live = LiveRooms(self.guard)

    def routes(self) -> list[BaseRoute]:
        """The routes of rooms and of solo play."""
        readings: dict[str, Callable[[Request], Awaitable[Response]]] = {
            "": self._state,
            "/addresses": self._addresses,
            "/debrief": self._debrief,
            **{f"/{name}.csv": partial(self._table, name) for name in results.TABLES},
        }
        room = "/api/rooms/{code}"
        return [
            Route("/api/solo", self._solo, methods=["POST"]),
            Route("/api/rooms", self._create, methods=["POST"]),
            *(
                Route(f"{room}/{name}", partial(self._act, *action), methods=["POST"])
                for name, action in actions(self.lessons).items()
            ),
            Route(f"{room}/solve", self._solve, methods=["POST"]),
            *(Route(room + ending, reading) for ending, reading in readings.items()),
            Route(room, self._delete, methods=["DELETE"]),
            WebSocketRoute(f"{room}/live", self.live.serve_page),
        ]

    async def _create(self, request: Request) -> Response:
        self.guard.count_stranger(request)
        self.guard.count_new_room(request)
        client = client_of(request, self.site)
        wanted = _NewRoom.checked(await _data(request, page_limits.REQUEST_BYTES))
        plan = default_plan() if wanted.parts is None else await self._plan(client, wanted.parts)
        settings = Settings(**wanted.model_dump(include=set(Settings.model_fields)))
        guest = client != OWN_MACHINE
        room, key = registry.create_room(self.database, plan, settings, wanted.seed, guest=guest)
        return _json(request, {"code": room.code, "key": key})

    async def _plan(self, client: str, parts: list[WantedPart]) -> RoomPlan:
        if all(part.example is not None for part in parts):
            # These are quick, and need not wait for the pool to start.
            async with self.guard.paced(client):
                return jobs.plan_of(parts)
        return stored_plan(_granted(await self.pool.answer(client, jobs.plan_job, parts)))

    async def _solo(self, request: Request) -> Response:
        solo = _SoloChoices.checked(await _data(request, limits.REQUEST_BYTES))
        lesson = self.lessons[one_of(solo.lesson, self.lessons, "lesson")] if solo.lesson else None
        client = client_of(request, self.site)
        answer = await self.pool.answer(client, jobs.solo_job, lesson, solo.actions, solo.seed)
        return respond(request, answer)

    async def _act(self, role: Role, action: Action, request: Request) -> Response:
        caller = self._admit(request, role)
        data = await _data(request, limits.REQUEST_BYTES)
        async with self._paced(request) if role == "teacher" else nullcontext():
            with self.database.transaction():  # the room may have changed in the meantime
                caller = self.guard.identify(caller.room.code, bearer(request), role)
                content = action(caller, data)
        self.live.changed(caller, for_everyone=role == "teacher")
        return _json(request, content)

    async def _solve(self, request: Request) -> Response:
        room, _ = self._admit(request, "student")
        given = _Submission.checked(await _data(request, page_limits.REQUEST_BYTES))
        lesson = challenges.lesson_of(room, given.challenge)
        answer = await self._verdicts.answer(client_of(request, self.site), lesson, given.link)
        if (verdict := json.loads(_granted(answer)))["solved"]:
            with self.database.transaction():
                caller = self.guard.identify(room.code, bearer(request), "student")
                assert caller.player
                challenges.note_solved(caller.room, caller.player, given.challenge)
            self.live.changed(caller, for_everyone=False)
        return _json(request, verdict)

    async def _state(self, request: Request) -> Response:
        caller = self._admit(request, "member")
        if caller.player:
            return _json(request, self.live.view(caller))
        async with self._paced(request):
            room = registry.open_room(self.database, caller.room.code)  # as it is after any wait
            return _json(request, self.live.view(Caller(room)))

    async def _addresses(self, request: Request) -> Response:
        room, _ = self._admit(request, "teacher")
        own = request.query_params.get("page", "")
        at_most(len(own), _LONGEST_URL, "letters in an address", "Leave it out.", "page")
        async with self._paced(request):
            reachable = self.site.phone_urls(own)
            urls = [f"{root}join/{room.code}" for root in reachable or [own or self.site.own_url]]
            addresses = [
                {"url": url, "qr": segno.make_qr(url).svg_data_uri(light="#fff")} for url in urls
            ]
        reach = "network" if reachable else "machine" if self.site.bound.is_loopback else "offline"
        return _json(request, {"reach": reach, "addresses": addresses})

    async def _debrief(self, request: Request) -> Response:
        room, _ = self._admit(request, "teacher")
        client = client_of(request, self.site)
        theories = self._own_theories if client == OWN_MACHINE else self._guests_theories
        theory = _granted(await theories.answer(client, room.plan.text()))
        async with self._paced(request):
            room = registry.open_room(self.database, room.code)
            return _json(request, debrief(room, json.loads(theory)))

    async def _table(self, name: str, request: Request) -> Response:
        room, _ = self._admit(request, "teacher")
        ending = "" if name == "results" else f"-{name}"
        headers = {
            "Content-Disposition": f'attachment; filename="peermon-{room.code}{ending}.csv"',
            "Cache-Control": "no-store",
        }
        async with self._paced(request):
            return Response(results.TABLES[name](room), headers=headers, media_type="text/csv")

    async def _delete(self, request: Request) -> Response:
        room, _ = self._admit(request, "teacher")
        async with self._paced(request):
            erased = registry.delete_room(room)
        self.live.deleted(room)
        return _json(request, {} if erased else {"warning": _STILL_ON_DISK})

    def _admit(self, request: Request, role: Role) -> Caller:
        room, player = caller = self.guard.admit(request, bearer(request), role)
        if role != "anyone" and not player:
            self.live.run_by[room.code] = client_of(request, self.site)
        polling = "polling" in request.query_params  # a page that has no WebSocket
        self.live.presence.hear(room.code, player["id"] if player else None, from_a_page=polling)
        return caller

    def _paced(self, request: Request) -> AbstractAsyncContextManager[None]:
        return self.guard.paced(client_of(request, self.site))


def _granted(answer: Answer) -> str:
    """The text of a pool's answer, unless that is a refusal."""
    status, text = answer
    if status != HTTPStatus.OK:
        raise RefusalError(json.loads(text)["error"], HTTPStatus(status))
    return text


async def _data(request: Request, most_bytes: int) -> Any:
    body = await json_body(request, most_bytes, "Send less.")
    return parse(body or b"{}", "request.json", "utf-8")


def _json(request: Request, content: dict[str, Any]) -> Response:
    return respond(request, (HTTPStatus.OK, json.dumps(content)))
