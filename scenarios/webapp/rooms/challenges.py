"""A lesson's challenge, set for a whole room, and who has solved it."""

import json
from typing import Any

from abm.errors import whole
from scenarios.webapp.lessons.lesson import Lesson
from scenarios.webapp.rooms.refusal import RefusalError
from scenarios.webapp.rooms.room import PlayerRow, Room
from viz.web.page import markdown_html


def set_challenge(room: Room, name: str, lesson: Lesson) -> None:
    """Put a challenge on every phone, and hide its solution. If sent before, it has its solvers."""
    database = room.database
    content = json.dumps({"lesson": name, "title": lesson.title, "task": lesson.challenge.task})
    with database.transaction():
        room.return_to_the_game()
        rows = database.rows("SELECT id, content FROM challenges WHERE room = ?", room.code)
        sent = {json.loads(row["content"])["lesson"]: row["id"] for row in rows}
        if name in sent:
            statement = "UPDATE challenges SET content = ?, revealed = 0, open = 1 WHERE id = ?"
            database.change(statement, content, sent[name])
        else:
            database.put("challenges", room=room.code, content=content)


def reveal(room: Room) -> None:
    """Have the projector show a solution. The phones go on as they were."""
    statement = "UPDATE challenges SET revealed = 1 WHERE room = ? AND open"
    if not room.database.change(statement, room.code):
        raise RefusalError("No challenge is before the room. Send one first.")


def lesson_of(room: Room, challenge: int) -> str:
    """The name of a challenge's lesson, provided that the challenge is still before the room."""
    whole(challenge, "challenge", 1, 2**53)
    query = "SELECT content FROM challenges WHERE room = ? AND id = ? AND open"
    if not (content := room.database.value(query, room.code, challenge)):
        raise RefusalError("That challenge is over.")
    return str(json.loads(content)["lesson"])


def note_solved(room: Room, player: PlayerRow, challenge: int) -> None:
    """Count a player among the solvers of a challenge. The caller has checked her design."""
    lesson_of(room, challenge)
    room.database.change("REPLACE INTO solvers VALUES (?, ?)", challenge, player["id"])


def challenge_view(room: Room, player: PlayerRow | None) -> dict[str, Any] | None:
    """The challenge, with whether this player has ``solved`` it, or else with all its solvers."""
    row = room.database.row("SELECT * FROM challenges WHERE room = ? AND open", room.code)
    if row is None:
        return None
    content = json.loads(row["content"])
    view = {"id": row["id"], "lesson": content["lesson"], "title": content["title"]}
    if player:
        own = "SELECT 1 FROM solvers WHERE challenge = ? AND player = ?"
        return view | {"solved": bool(room.database.value(own, row["id"], player["id"]))}
    query = "SELECT id FROM solvers JOIN players ON player = id WHERE challenge = ? AND NOT removed"
    solvers = [each["id"] for each in room.database.rows(query, row["id"])]
    task = markdown_html(content["task"])
    return view | {"task": task, "solvers": solvers, "revealed": bool(row["revealed"])}
