"""Who is asking, and whether they have asked too often."""

import hmac
import math
import time
from collections import Counter
from http import HTTPStatus
from typing import Literal, NamedTuple

from starlette.requests import HTTPConnection

from scenarios.rooms import limits
from scenarios.rooms.database import Database
from scenarios.rooms.refusal import RefusalError
from scenarios.rooms.registry import open_room
from scenarios.rooms.room import Player, Room, hashed

Role = Literal["teacher", "student", "member", "anyone"]  # a member is either of the first two
_SECRETS = {"teacher": "the room's key", "student": "a player's token"}


class Visit(NamedTuple):
    """A room, and the player who asks. The teacher is no player."""

    room: Room
    player: Player | None = None


class Quota:
    """So many requests for each asker in a span of time. Then all counts begin again at 0."""

    def __init__(self, most: int, seconds: int, what: str = "requests") -> None:
        self._most, self._seconds, self._what = most, seconds, what
        self._counts: Counter[str] = Counter()
        self._end = -math.inf

    def count(self, asker: str) -> None:
        """Count a request, and refuse it if it is one too many."""
        if (now := time.monotonic()) >= self._end:
            self._counts, self._end = Counter(), now + self._seconds
        self._counts[asker] += 1
        if self._counts[asker] > self._most:
            raise RefusalError(
                f"That is past the limit of {self._most:,} {self._what} in {self._seconds:,} s. "
                f"Try again in {math.ceil(self._end - now):,} s.",
                HTTPStatus.TOO_MANY_REQUESTS,
            )


class Guard:
    """Opens a room to those who may enter it."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self._students, self._teachers = Quota(*limits.STUDENT_RATE), Quota(*limits.TEACHER_RATE)
        self._strangers = Quota(*limits.STRANGER_RATE)
        self._new_rooms = Quota(*limits.NEW_ROOM_RATE, "new rooms")

    def admit(self, connection: HTTPConnection, secret: str, role: Role) -> Visit:
        """The visit, counted against the visitor's rate. A refusal counts against the address."""
        try:
            visit = self.identify(connection.path_params["code"], secret, role)
        except RefusalError:
            self.count_stranger(connection)
            raise
        if role == "anyone":
            self.count_stranger(connection)
        else:
            (self._students if visit.player else self._teachers).count(secret)
        return visit

    def identify(self, code: str, secret: str, role: Role) -> Visit:
        """The visit of someone with this secret, provided that it gives this role."""
        room = open_room(self.database, code)
        if role == "anyone":
            return Visit(room)
        wanted = _SECRETS.get(role, " or ".join(_SECRETS.values()))
        if not secret:
            message = f"This needs {wanted}. Send it in a header, as Authorization: Bearer …"
            raise RefusalError(message, HTTPStatus.UNAUTHORIZED)
        if role != "student" and hmac.compare_digest(hashed(secret), room.key_hash):
            return Visit(room)
        player = None if role == "teacher" else room.player_with(secret)
        if player is None:
            raise RefusalError(f"That is not {wanted}.", HTTPStatus.FORBIDDEN)
        if player["removed"]:
            raise RefusalError("The teacher has taken you out of this room.", HTTPStatus.FORBIDDEN)
        return Visit(room, player)

    def count_stranger(self, connection: HTTPConnection) -> None:
        """Count a request that no secret vouches for."""
        self._strangers.count(_address(connection))

    def count_new_room(self, connection: HTTPConnection) -> None:
        """Count a room that is about to be made."""
        self._new_rooms.count(_address(connection))


def bearer(connection: HTTPConnection) -> str:
    """The secret in a request's header, or ""."""
    scheme, _, secret = connection.headers.get("authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else ""


def _address(connection: HTTPConnection) -> str:
    return connection.client.host if connection.client else ""
