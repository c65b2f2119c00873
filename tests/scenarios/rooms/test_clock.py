"""Periods that close by themselves, on an event loop whose time the test sets."""

import asyncio

from scenarios.rooms.database import Database
from scenarios.rooms.plan import default_plan
from scenarios.rooms.registry import create_room
from scenarios.rooms.room import Settings
from scenarios.server.classes.clock import Clock


def test_a_latecomer_is_waited_for_but_only_until_the_time_is_up():
    database, closed = Database(None), []
    room, _ = create_room(database, default_plan(), Settings(timer=30, auto_close=True), 1)
    clock = Clock(lambda _, period: closed.append(period))

    async def at(seconds):
        asyncio.get_running_loop().time = lambda: seconds
        for _ in range(3):
            await asyncio.sleep(0)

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
    database.close()
