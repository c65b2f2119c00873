"""A room of 1,000 on a real server: alone, beside a busy sandbox, and through a kill."""

import asyncio
import csv
import io
import json
import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field
from itertools import chain, count
from typing import Any
from urllib.parse import urlsplit

import httpx
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.measuring import Line, Server, served

_STUDENTS, _PERIODS = 1000, 16
_READING, _WINDOW = 1.5, 2.0  # seconds after a period closes, and then in which all choose
_ARRIVING = 10.0  # seconds, in which all join
_HEAVY_USERS = 8


@dataclass
class _Record:
    """What the phones measured, and each choice that was acknowledged, by name and period."""

    acknowledged: list[float] = field(default_factory=list)
    seen: dict[int, list[float]] = field(default_factory=lambda: defaultdict(list))
    choices: dict[tuple[str, int], str] = field(default_factory=dict)
    closed_at: dict[int, float] = field(default_factory=dict)
    answered: asyncio.Queue[None] = field(default_factory=asyncio.Queue)


def lines() -> Iterator[Line]:
    """The figures."""
    start = time.perf_counter()
    with served() as server:
        url = server.url
        httpx.get(f"{url}join", timeout=120, trust_env=False).raise_for_status()
        yield Line("starting the server", time.perf_counter() - start, "s")
        httpx.post(f"{url}api/design", json={"example": "river"}, timeout=120, trust_env=False)
        for setting, heavy_users in (("", 0), (", sandbox busy", _HEAVY_USERS)):
            record, lost = asyncio.run(_play(url, heavy_users))
            name, seen = f"1,000 in a game{setting}", list(chain(*record.seen.values()))
            yield Line(f"{name}: p95 to acknowledge", _p95(record.acknowledged), "s", at_most=0.25)
            yield Line(f"{name}: p95 to see the result", _p95(seen), "s", at_most=1.5)
            yield Line(
                f"{name}: p95 to see the ending", _p95(record.seen[_PERIODS]), "s", at_most=1.5
            )
            yield Line(f"{name}: choices lost", lost, "", at_most=0)
        confirmed, lost = asyncio.run(_kill_amid_taps(server))
        yield Line("1,000 and a kill: taps confirmed before it", confirmed, "", at_least=1)
        yield Line("1,000 and a kill: choices lost", lost, "", at_most=0)


async def _play(url: str, heavy_users: int) -> tuple[_Record, int]:
    record = _Record()
    made = json.loads(await _request(f"{url}api/rooms", {}))
    room, key = f"{url}api/rooms/{made['code']}", made["key"]
    async with asyncio.TaskGroup() as tasks:
        phones = [tasks.create_task(_student(room, str(k), record)) for k in range(_STUDENTS)]
        others = [tasks.create_task(_heavy_user(url, k)) for k in range(heavy_users)]
        others.append(tasks.create_task(_projector(room, key)))
        for period in range(_PERIODS + 1):
            for _ in phones:
                await record.answered.get()
            record.closed_at[period] = time.perf_counter()
            await _request(f"{room}/advance", {"period": period}, key)
        await asyncio.wait(phones)
        for task in others:
            task.cancel()
    return record, _STUDENTS * _PERIODS - await _stored(room, key, record.choices)


async def _kill_amid_taps(server: Server) -> tuple[int, int]:
    """Kill the server when half have chosen. As on a phone, only unconfirmed taps are resent."""
    made = json.loads(await _request(f"{server.url}api/rooms", {}))
    room, key = f"{server.url}api/rooms/{made['code']}", made["key"]
    joined = [await _request(f"{room}/join", {"name": str(k)}) for k in range(_STUDENTS)]
    await _request(f"{room}/advance", {"period": 0}, key)
    choices: dict[tuple[str, int], str] = {}
    half_have_chosen = asyncio.Event()

    async def tap(name: str, token: str) -> None:
        rng = random.Random(name)
        choice = {"period": 1, "action": (action := rng.choice(["work", "shirk"]))}
        while (name, 1) not in choices:
            await asyncio.sleep(rng.uniform(0, _WINDOW))
            with suppress(OSError, ValueError):
                if json.loads(await _request(f"{room}/choose", choice, token)) == choice:
                    choices[name, 1] = action
        if len(choices) >= _STUDENTS / 2:
            half_have_chosen.set()

    async with asyncio.TaskGroup() as tasks:
        for number, answer in enumerate(joined):
            tasks.create_task(tap(str(number), json.loads(answer)["token"]))
        await half_have_chosen.wait()
        server.process.kill()
        confirmed = len(choices)
        await asyncio.to_thread(server.process.wait)
        await asyncio.to_thread(server.start)
    await _request(f"{room}/advance", {"period": 1}, key)
    return confirmed, _STUDENTS - await _stored(room, key, choices)


async def _stored(room: str, key: str, choices: dict[tuple[str, int], str]) -> int:
    """How many of these choices, by name and period, the results have as made by people."""
    rows = csv.DictReader(io.StringIO(await _request(f"{room}/results.csv", None, key)))
    return sum(
        choices.get((row["player"], int(row["period"]))) == row["action"]
        for row in rows
        if row["robot"] == "0"
    )


async def _student(room: str, name: str, record: _Record) -> None:
    rng = random.Random(name)
    await asyncio.sleep(rng.uniform(0, _ARRIVING))
    token = json.loads(await _request(f"{room}/join", {"name": name}))["token"]
    async with _live(room) as socket:
        await socket.send(token)
        await _view_of(socket, 0)
        record.answered.put_nowait(None)
        await _view_of(socket, 1)
        for period in range(1, _PERIODS + 1):
            # Time counts from when she means to tap, so a stalled client cannot hide a delay.
            tap = record.closed_at[period - 1] + _READING + rng.uniform(0, _WINDOW)
            await asyncio.sleep(tap - time.perf_counter())
            choice = {"period": period, "action": (action := rng.choice(["work", "shirk"]))}
            if json.loads(await _request(f"{room}/choose", choice, token)) == choice:
                record.choices[name, period] = action
            record.acknowledged.append(time.perf_counter() - tap)
            record.answered.put_nowait(None)
            view = await _view_of(socket, period + 1 if period < _PERIODS else None)
            assert view["last"]["period"] == period
            record.seen[period].append(time.perf_counter() - record.closed_at[period])


async def _projector(room: str, key: str) -> None:
    async with _live(room) as socket:
        await socket.send(key)
        async for _ in socket:
            pass


async def _heavy_user(url: str, number: int) -> None:
    """Asks without a pause for new chains of 30, each of which takes the sandbox seconds."""
    for k in count(1):
        team = {"workers": 30, "locations": "first-best", "effort_cost": 1 + number}
        answer = await _request(f"{url}api/design", {"scenario": team | {"shock_rate": k}})
        assert answer.startswith('{"scenario"') or "takes over" in answer


async def _view_of(socket: ClientConnection, period: int | None) -> Any:
    while (view := json.loads(await socket.recv()))["period"] != period:
        pass
    return view


async def _request(url: str, body: object, secret: str = "") -> str:
    """The answer's text, over a new connection.

    It is written out because 1,000 httpx clients would take as much of the processor as the server.
    """
    parts, sent = urlsplit(url), "" if body is None else json.dumps(body)
    reader, writer = await asyncio.open_connection(parts.hostname, parts.port)
    with closing(writer):
        writer.write(
            f"{'POST' if sent else 'GET'} {parts.path} HTTP/1.0\r\nHost: {parts.netloc}\r\n"
            f"Authorization: Bearer {secret}\r\nContent-Type: application/json\r\n"
            f"Content-Length: {len(sent)}\r\n\r\n{sent}".encode()
        )
        return (await reader.read()).decode().partition("\r\n\r\n")[2]


def _live(room: str) -> connect:
    return connect(f"ws{room.removeprefix('http')}/live", proxy=None, open_timeout=120)


def _p95(times: list[float]) -> float:
    return statistics.quantiles(times, n=20)[-1]
