"""Closing periods that nobody closes by hand: when time is up, or when everyone has chosen.

No deadline is stored. After a restart, or a pause, the open period gets its whole time again.
"""

import asyncio
from collections.abc import Callable
from typing import Literal, NamedTuple, get_args

from scenarios.rooms.questions import is_asking
from scenarios.rooms.room import Room

_GRACE = 1.5  # seconds, in which the last to choose sees that it went through


_Cause = Literal["time is up", "all have chosen"]


class _Alarm(NamedTuple):
    period: int
    seconds: float
    handle: asyncio.TimerHandle


class Clock:
    """Each room's alarms. One that rings calls ``close`` with the room's code and the period."""

    def __init__(self, close: Callable[[str, int], None]) -> None:
        self._close = close
        self._alarms: dict[tuple[str, _Cause], _Alarm] = {}
        self._wound: set[str] = set()

    def wind(self, room: Room) -> None:
        """Set, keep or cancel the room's alarms, as the room now stands."""
        settings = room.settings
        running = room.playing and not (settings.paused or is_asking(room))
        all_chosen = running and settings.auto_close and room.everyone_has_chosen()
        self._set(room, "time is up", settings.timer if running else 0)
        self._set(room, "all have chosen", _GRACE if all_chosen else 0)
        self._wound.add(room.code)

    def resume(self, room: Room) -> None:
        """After a restart, or a closing that failed, time runs again once someone is looking."""
        if room.code not in self._wound:
            self.wind(room)

    def stop(self, room: Room) -> None:
        """Cancel the alarms of a room that is gone."""
        for cause in get_args(_Cause):
            self._set(room, cause, 0)
        self._wound.discard(room.code)

    def seconds_left(self, code: str) -> float | None:
        """What the room's timer shows, if it is running."""
        alarm = self._alarms.get((code, "time is up"))
        return max(alarm.handle.when() - asyncio.get_running_loop().time(), 0) if alarm else None

    def _set(self, room: Room, cause: _Cause, seconds: float) -> None:
        """Leave an alarm that is running for this period and this long. 0 seconds means none."""
        key = room.code, cause
        if alarm := self._alarms.get(key):
            if (alarm.period, alarm.seconds) == (room.period, seconds):
                return
            self._alarms.pop(key).handle.cancel()
        if seconds:
            handle = asyncio.get_running_loop().call_later(seconds, self._ring, *key)
            self._alarms[key] = _Alarm(room.period, seconds, handle)

    def _ring(self, code: str, cause: _Cause) -> None:
        self._wound.discard(code)
        self._close(code, self._alarms.pop((code, cause)).period)
