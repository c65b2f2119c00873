"""The routes. The event loop only passes bytes; all work goes to a pool of processes."""

import asyncio
import json
from collections import OrderedDict
from collections.abc import AsyncIterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from scenarios import page_limits
from scenarios.files.kinds import KINDS
from scenarios.files.loading import examples
from scenarios.lessons.lesson import Lesson
from scenarios.lessons.pages import index_page, lesson_page
from scenarios.processes import cores, start_pool, stop_pool
from scenarios.server.answers import ROUTES, answer, warm_up
from viz.web.page import render

Answer = tuple[int, str]
_REMEMBERED = 64


class Engine:
    """Answers requests in other processes. A class that opens one link shares one answer."""

    def __init__(self, lessons: dict[str, Lesson]) -> None:
        self.lessons = lessons
        self.pool = self._new_pool()
        self._recent: OrderedDict[tuple[str, bytes], asyncio.Task[Answer]] = OrderedDict()
        self._waiting = 0

    async def answer(self, route: str, body: bytes) -> Answer:
        """The status and the JSON for a request."""
        key = route, body
        if key not in self._recent:
            if self._waiting >= page_limits.WAITING_REQUESTS:
                return _refusal(503, "The server is busy. Try again in a moment.")
            self._waiting += 1
            self._recent[key] = asyncio.create_task(self._compute(route, body))
            if len(self._recent) > _REMEMBERED:
                self._recent.popitem(last=False)
        return await asyncio.shield(self._recent[key])

    async def _compute(self, route: str, body: bytes) -> Answer:
        pool = self.pool
        try:
            return await asyncio.wrap_future(pool.submit(answer, route, body, self.lessons))
        except BrokenExecutor:
            self._recent.pop((route, body), None)
            if pool is self.pool:
                self.pool = self._new_pool()
            return _refusal(503, "The engine had to restart. Try again.")
        finally:
            self._waiting -= 1

    @staticmethod
    def _new_pool() -> Executor:
        # One more than the cores, so that a heavy request shares a core instead of holding a queue.
        return start_pool(min(cores() + 1, 6), warm_up)


def create_app(lessons: dict[str, Lesson], allowed_hosts: list[str]) -> Starlette:
    """The application. Its pages are built here, once, so that no request touches the disk."""
    engine = Engine(lessons)
    pages = {f"/lessons/{name}": lesson_page(lessons, name, live=True) for name in lessons}
    pages["/lessons"] = index_page(lessons, live=True)
    pages["/"] = render(
        "sandbox", title="Sandbox", live=True, examples=examples(), kinds=list(KINDS)
    )

    async def page(request: Request) -> Response:
        found = pages.get("/" + request.path_params["path"].rstrip("/"))
        return HTMLResponse(found) if found else PlainTextResponse("There is no such page.", 404)

    async def api(request: Request) -> Response:
        status, text = await _api_answer(engine, request)
        # A browser logs every 4xx as an error, and a mistyped field is not one.
        quiet = request.headers.get("prefer") == "errors-in-body"
        return Response(text, 200 if quiet else status, media_type="application/json")

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        try:
            yield
        finally:
            stop_pool(engine.pool)

    return Starlette(
        routes=[
            *(Route(f"/api/{route}", api, methods=["POST"]) for route in ROUTES),
            Route("/{path:path}", page),
        ],
        middleware=[
            Middleware(TrustedHostMiddleware, allowed_hosts=allowed_hosts),
            Middleware(GZipMiddleware, compresslevel=3),
        ],
        lifespan=lifespan,
    )


async def _api_answer(engine: Engine, request: Request) -> Answer:
    # Another site's page cannot send this type without asking first, and is never told yes.
    if not request.headers.get("content-type", "").startswith("application/json"):
        return _refusal(415, "Send JSON, with Content-Type: application/json.")
    body = b""
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > page_limits.REQUEST_BYTES:
                size = f"{page_limits.REQUEST_BYTES // 1000} kB"
                return _refusal(413, f"The request is past the limit of {size}. Use peermon run.")
    except ClientDisconnect:
        return _refusal(400, "The request did not arrive whole. Send it again.")
    return await engine.answer(request.url.path.removeprefix("/api/"), body)


def _refusal(status: int, message: str) -> Answer:
    return status, json.dumps({"error": message})
