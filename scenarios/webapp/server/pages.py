"""The pages that the server offers. Their links are relative, so they work under any sub-path."""

import json
from functools import cache, partial
from http import HTTPStatus

from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from abm.errors import InputError
from scenarios.files.examples import bundled, examples
from scenarios.webapp.lessons.lesson import Lesson
from scenarios.webapp.lessons.pages import index_page, lesson_page
from scenarios.webapp.rooms import limits
from scenarios.webapp.rooms.plan import DEFAULT_PARTS, DEFAULT_PERIODS
from scenarios.webapp.server.addresses import Site
from scenarios.webapp.server.answers import answer
from scenarios.webapp.server.clients import client_of
from scenarios.webapp.server.process_pool import Answer, ProcessPool, SharedAnswers, refusal
from viz.web.page import Page

_FIRST_EXAMPLE = "river"


def page_route(lessons: dict[str, Lesson], pool: ProcessPool, site: Site) -> Route:
    """The route of all pages. A lesson is drawn when it is first opened, so a restart is quick."""
    lesson_pages = SharedAnswers(pool, partial(_lesson_job, lessons))
    pages = {
        "": _sandbox_page(),
        "lessons": index_page(lessons, live=True),
        "class": _setup_page(),
        "join": Page("class/join", title="Join a class game", live=True, limits=limits),
        "solo": Page("class/solo", title="Play against robots", live=True),
    }
    # These have a room's code after them, which the page reads from its own address.
    of_a_room = {
        "class": Page(
            "class/projector", title="Class game", live=True, lessons=lessons, limits=limits
        ),
        "join": pages["join"],
    }

    html = cache(Page.html)

    async def serve(request: Request) -> Response:
        path = request.path_params["path"]
        name, root = path.removesuffix("/"), "../" * path.count("/") or "./"
        folder, _, last = name.rpartition("/")
        if folder == "lessons" and last in lessons:
            status, text = await lesson_pages.answer(client_of(request, site), last, root)
            if status != HTTPStatus.OK:
                return PlainTextResponse(json.loads(text)["error"], status)
            return HTMLResponse(text)
        if page := pages.get(name) or of_a_room.get(folder):
            return HTMLResponse(html(page, root))
        return PlainTextResponse("There is no such page.", HTTPStatus.NOT_FOUND)

    return Route("/{path:path}", serve)


def _lesson_job(lessons: dict[str, Lesson], name: str, root: str) -> Answer:
    try:
        return HTTPStatus.OK, lesson_page(lessons, name, live=True).html(root)
    except InputError as error:
        return refusal(HTTPStatus.BAD_REQUEST, f"This lesson cannot be shown. {error}")


def _sandbox_page() -> Page:
    """The sandbox with its first design, so that it works while the processes are starting."""
    request = json.dumps({"example": _FIRST_EXAMPLE, "phone": True})
    _, view = answer("design", request.encode(), {})
    return Page(
        "sandbox/page",
        title="Sandbox",
        live=True,
        editable=True,
        examples=examples(),
        example=_FIRST_EXAMPLE,
        ready=json.loads(view),
    )


def _setup_page() -> Page:
    scenarios = {name: bundled(name) for name in examples()}
    return Page(
        "class/setup",
        title="Play with a class",
        live=True,
        limits=limits,
        examples={
            name: f"{name}: {each.title} ({each.size} seats)"
            for name, each in scenarios.items()
            if not (each.allocations or each.kind.assigns_tasks or each.kind.sends_messages)
        },
        parts=[
            {"title": title, "example": example, "periods": DEFAULT_PERIODS}
            for title, example in DEFAULT_PARTS.items()
        ],
    )
