"""Periods that close by themselves, on an event loop whose time the test sets."""

import asyncio
from contextlib import closing

import pytest

from scenarios.rooms.database import Database
from scenarios.rooms.plan import default_plan
from scenarios.rooms.registry import create_room
from scenarios.rooms.room import Settings
from scenarios.server.classes.clock import Clock


async def at(seconds):
    asyncio.get_running_loop().time = lambda: seconds
    for _ in range(3):
        await asyncio.sleep(0)


@pytest.fixture
def database():
    with closing(Database(None)) as opened:
        yield opened


def test_a_latecomer_is_waited_for_but_only_until_the_time_is_up(database):
    closed = []
    room, _ = create_room(database, default_plan(), Settings(timer=30, auto_close=True), 1)
    clock = Clock(lambda _, period: closed.append(period))

    async def play():
        await at(0)
        early = room.player_with(room.join("Early"))
        room.advance(0)
        room.choose(early, 1, "work")
        clock.wind(room)
        await at(1)
        room.join("Late")
        clock.wind(room)
        await at(29)
        assert (closed, clock.seconds_left(room.code)) == ([], 1)
        await at(31)
        assert closed == [1]
        room.advance(1)
        clock.wind(room)
        clock.stop(room)
        await at(99)
        assert closed == [1]

    asyncio.run(play())


@pytest.mark.parametrize(
    ("settings", "choosers", "expected"),
    [
        ({"auto_close": True}, 2, [1]),
        ({"auto_close": True}, 1, []),
        ({"auto_close": True, "paused": True}, 2, []),
        ({}, 2, []),
    ],
)
def test_choices_close_a_period_only_if_all_are_in_and_the_teacher_lets_them(
    database, settings, choosers, expected
):
    room, _ = create_room(database, default_plan(), Settings(**settings), 1)
    players, closed = [room.player_with(room.join(name)) for name in "AB"], []
    room.advance(0)
    for player in players[:choosers]:
        room.choose(player, 1, "work")

    async def play():
        await at(0)
        Clock(lambda _, period: closed.append(period)).wind(room)
        await at(99)

    asyncio.run(play())
    assert closed == expected


def test_each_period_gets_its_whole_time_and_so_does_one_that_failed_to_close(database):
    room, _ = create_room(database, default_plan(), Settings(timer=30), 1)
    closed = []
    clock = Clock(lambda _, period: closed.append(period))

    async def play():
        await at(0)
        room.advance(0)
        clock.wind(room)
        await at(20)
        room.advance(1)
        clock.wind(room)
        assert clock.seconds_left(room.code) == 30
        await at(51)
        assert (closed, room.period) == ([2], 2)
        clock.resume(room)
        assert clock.seconds_left(room.code) == 30

    asyncio.run(play())
