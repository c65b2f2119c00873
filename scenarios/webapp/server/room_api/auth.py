"""Who is asking, and whether they have asked too often."""

import asyncio
import hmac
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus
from typing import Literal, NamedTuple

from starlette.requests import HTTPConnection

from scenarios.webapp.rooms import limits
from scenarios.webapp.rooms.database import Database
from scenarios.webapp.rooms.new_phones import has_lost_its_seat
from scenarios.webapp.rooms.refusal import RefusalError
from scenarios.webapp.rooms.registry import open_room
from scenarios.webapp.rooms.room import PlayerRow, Room, hashed
from scenarios.webapp.server.addresses import Site
from scenarios.webapp.server.clients import OWN_MACHINE, RateLimit, client_of

Role = Literal["teacher", "student", "member", "anyone"]  # a member is either of the first two
_SECRETS = {"teacher": "the room's key", "student": "a player's token"}
_MOVED = (
    "The teacher has moved your seat to another phone, with its points. "
    "To bring it back, join here under the same name."
)


class Caller(NamedTuple):
    """A room, and the player who asks. The teacher is no player."""

    room: Room
    player: PlayerRow | None = None


class Guard:
    """Opens a room to those who may enter it."""

    def __init__(self, database: Database, site: Site) -> None:
        self.database, self._site = database, site
        self._rested_at: dict[str, float] = {}  # for each guest who has just given an order
        self._students = RateLimit(*limits.STUDENT_RATE)
        self._teachers = RateLimit(*limits.TEACHER_RATE)
        self._strangers = RateLimit(*limits.STRANGER_RATE)
        self._new_rooms = RateLimit(*limits.NEW_ROOM_RATE, "new rooms")

    def admit(self, connection: HTTPConnection, secret: str, role: Role) -> Caller:
        """Identify a caller, and count against her rate. A refusal counts against the address."""
        try:
            caller = self.identify(connection.path_params["code"], secret, role)
        except RefusalError:
            self.count_stranger(connection)
            raise
        if role == "anyone":
            self.count_stranger(connection)
        else:
            (self._students if caller.player else self._teachers).count(secret)
        return caller

    def identify(self, code: str, secret: str, role: Role) -> Caller:
        """The caller who has this secret, provided that it gives this role."""
        room = open_room(self.database, code)
        if role == "anyone":
            return Caller(room)
        wanted = _SECRETS.get(role, " or ".join(_SECRETS.values()))
        if not secret:
            message = f"This needs {wanted}. Send it in a header, as Authorization: Bearer …"
            raise RefusalError(message, HTTPStatus.UNAUTHORIZED)
        if role != "student" and hmac.compare_digest(hashed(secret), room.key_hash):
            return Caller(room)
        player = None if role == "teacher" else room.player_with(secret)
        if player is None:
            moved = role != "teacher" and has_lost_its_seat(room, secret)
            raise RefusalError(_MOVED if moved else f"That is not {wanted}.", HTTPStatus.FORBIDDEN)
        if player["removed"]:
            raise RefusalError("The teacher has taken you out of this room.", HTTPStatus.FORBIDDEN)
        return Caller(room, player)

    def count_stranger(self, connection: HTTPConnection) -> None:
        """Count a request that no secret vouches for."""
        self._strangers.count(client_of(connection, self._site))

    def count_new_room(self, connection: HTTPConnection) -> None:
        """Count a request for a room, before any work is done on it."""
        self._new_rooms.count(client_of(connection, self._site))

    @asynccontextmanager
    async def paced(self, client: str) -> AsyncIterator[None]:
        """Pace work that holds every room up. Anyone can open a room, so a guest must then rest.

        There is no ``await`` inside, so a guest's orders cannot overlap.
        """
        while (rest := self._rested_at.get(client, 0) - time.monotonic()) > 0:
            await asyncio.sleep(rest)
        start = time.monotonic()
        try:
            yield
        finally:
            now = time.monotonic()
            self._rested_at = {other: end for other, end in self._rested_at.items() if end > now}
            if client != OWN_MACHINE:
                self._rested_at[client] = start + (now - start) / limits.GUEST_SHARE


def bearer(connection: HTTPConnection) -> str:
    """The secret in a request's header, or ""."""
    scheme, _, secret = connection.headers.get("authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else ""
