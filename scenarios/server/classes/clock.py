"""Closing periods that nobody closes by hand: when time is up, or when everyone has chosen.

No deadline is stored. After a restart, or a pause, the open period gets its whole time again.
"""

import asyncio
from collections.abc import Callable
from typing import NamedTuple

from scenarios.rooms.questions import is_asking
from scenarios.rooms.room import Room

_GRACE = 1.5  # seconds, in which the last to choose sees that it went through


class _Alarm(NamedTuple):
    period: int
    settings: tuple[int, bool]
    handle: asyncio.TimerHandle


class Clock:
    """At most one alarm for each room. It calls ``close`` with the room's code and the period."""

    def __init__(self, close: Callable[[str, int], None]) -> None:
        self._close = close
        self._alarms: dict[str, _Alarm] = {}

    def wind(self, room: Room) -> None:
        """Set, keep or cancel the room's alarm, as the room now stands."""
        settings = room.settings.timer, room.settings.auto_close
        running = any(settings) and room.playing and not (room.settings.paused or is_asking(room))
        alarm = self._alarms.get(room.code)
        if alarm and not (running and (alarm.period, alarm.settings) == (room.period, settings)):
            self._cancel(room.code)
        if not running:
            return
        if room.settings.auto_close and room.everyone_has_chosen():
            wait: float = _GRACE
        elif not (wait := room.settings.timer):
            return
        left = self.seconds_left(room.code)
        if left is None or wait < left:
            self._cancel(room.code)
            handle = asyncio.get_running_loop().call_later(wait, self._ring, room.code, room.period)
            self._alarms[room.code] = _Alarm(room.period, settings, handle)

    def seconds_left(self, code: str) -> float | None:
        """How long until the room's open period closes by itself, if it is going to."""
        alarm = self._alarms.get(code)
        return max(alarm.handle.when() - asyncio.get_running_loop().time(), 0) if alarm else None

    def _cancel(self, code: str) -> None:
        if alarm := self._alarms.pop(code, None):
            alarm.handle.cancel()

    def _ring(self, code: str, period: int) -> None:
        del self._alarms[code]
        self._close(code, period)
