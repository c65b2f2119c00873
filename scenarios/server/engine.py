"""Work that may take seconds. It is done in other processes, so the event loop stays free."""

import asyncio
import json
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import BrokenExecutor, Executor
from functools import partial
from typing import Any

from scenarios import page_limits
from scenarios.processes import start_pool, stop_pool

Answer = tuple[int, str]  # a status, and JSON or a page
_TRY_AGAIN = 503
_REMEMBERED = 64


class Engine:
    """A pool of processes that replaces itself if one dies, and refuses a long queue."""

    def __init__(self, processes: int, warm_up: Callable[[], object]) -> None:
        self._new_pool = partial(start_pool, processes, warm_up)
        self._pool: Executor | None = None
        self._waiting = 0
        self._stopped = False

    def start(self) -> Executor:
        """Have the processes running, ahead of the first job."""
        self._pool = self._pool or self._new_pool()
        return self._pool

    def stop(self) -> None:
        """End the processes. Whoever is waiting for them is told so."""
        self._stopped = True
        if self._pool:
            stop_pool(self._pool)

    async def answer(self, job: Callable[..., Answer], *arguments: Any) -> Answer:
        """What the job returns."""
        if self._waiting >= page_limits.WAITING_REQUESTS:
            return refusal(_TRY_AGAIN, "The server is busy. Try again in a moment.")
        pool = self.start()
        self._waiting += 1
        try:
            return await asyncio.wrap_future(pool.submit(job, *arguments))
        except RuntimeError as error:
            if self._stopped:
                return refusal(_TRY_AGAIN, "The server is stopping. Try again once it is back.")
            if not isinstance(error, BrokenExecutor):
                raise
            if pool is self._pool:
                self._pool = self._new_pool()
            return refusal(_TRY_AGAIN, "The engine had to restart. Try again.")
        finally:
            self._waiting -= 1


class SharedAnswers:
    """The latest answers of one job, so that a class that opens one link waits for it once."""

    def __init__(self, engine: Engine, job: Callable[..., Answer]) -> None:
        self._ask = partial(engine.answer, job)
        self._recent: OrderedDict[Hashable, asyncio.Task[Answer]] = OrderedDict()

    async def answer(self, *arguments: Hashable) -> Answer:
        """What the job returns for these arguments."""
        if arguments not in self._recent:
            self._recent[arguments] = asyncio.create_task(self._ask(*arguments))
            if len(self._recent) > _REMEMBERED:
                self._recent.popitem(last=False)
        status, text = await asyncio.shield(self._recent[arguments])
        if status == _TRY_AGAIN:
            self._recent.pop(arguments, None)
        return status, text


def refusal(status: int, message: str) -> Answer:
    """An answer that says no, and why."""
    return status, json.dumps({"error": message})
