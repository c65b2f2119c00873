"""Moving a seat to a student's new phone.

The phone claims the seat with a token of its own, and shows a number, which the teacher types. That
number stands for this one phone, so the class may see it: it is of no use to anyone else.
"""

import secrets
from http import HTTPStatus

from abm.errors import whole
from scenarios.webapp.rooms import limits
from scenarios.webapp.rooms.refusal import RefusalError
from scenarios.webapp.rooms.room import Room, checked_token, hashed

_NUMBERS = range(1000, 10_000)


def claim(room: Room, name: str, token: str) -> int | None:
    """The number to show the teacher, or None once this token has a seat. It can be repeated."""
    if room.player_with(checked_token(token)):
        return None
    player = room.player_named(name)
    if player is None or player["simulated"]:
        raise RefusalError(
            "No student has a seat under that name. Type it as it is on the teacher's screen.",
            HTTPStatus.NOT_FOUND,
        )
    query = "SELECT token_hash, number FROM claims WHERE player = ? ORDER BY id"
    numbers: dict[str, int] = dict(map(tuple, room.database.rows(query, player["id"])))
    if own := numbers.get(hashed(token)):
        return own
    while (number := secrets.choice(_NUMBERS)) in numbers.values():
        pass
    with room.database.transaction():
        if len(numbers) >= limits.CLAIMS:  # a refusal would let pranks shut the student out
            oldest = next(iter(numbers))
            statement = "DELETE FROM claims WHERE player = ? AND token_hash = ?"
            room.database.change(statement, player["id"], oldest)
        room.database.put("claims", player=player["id"], token_hash=hashed(token), number=number)
    return number


def move_seat(room: Room, player_id: int, number: int) -> None:
    """Give a player's seat to the phone that shows this number. Repeating it changes nothing."""
    database, player = room.database, room.player_numbered(player_id)
    whole(number, "number", _NUMBERS[0], _NUMBERS[-1])
    query = "SELECT token_hash FROM claims WHERE player = ? AND number = ?"
    new = database.value(query, player_id, number)
    if new == player["token_hash"]:
        return
    has_a_seat = "SELECT 1 FROM players WHERE room = ? AND token_hash = ?"
    if not new or player["removed"] or database.value(has_a_seat, room.code, new):
        raise RefusalError(
            f"No phone that asks for the seat of {player['name']} shows {number}. "
            "Check the name and the number on the new phone."
        )
    with database.transaction():
        database.change("REPLACE INTO former_tokens VALUES (?, ?)", player_id, player["token_hash"])
        database.change("UPDATE players SET token_hash = ? WHERE id = ?", new, player_id)
        database.change("DELETE FROM claims WHERE player = ? AND number != ?", player_id, number)


def has_lost_its_seat(room: Room, token: str) -> bool:
    """Whether a seat has moved away from the phone with this token."""
    query = (
        "SELECT 1 FROM players JOIN former_tokens ON player = id "
        "WHERE room = ? AND former_tokens.token_hash = ?"
    )
    return bool(room.database.value(query, room.code, hashed(token)))
