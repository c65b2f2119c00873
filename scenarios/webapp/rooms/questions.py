"""A lesson's prediction, put to a room: the vote, then the tally, then the answer."""

import json
from typing import Any

from abm.errors import whole
from scenarios.webapp.lessons.lesson import Lesson
from scenarios.webapp.rooms import limits
from scenarios.webapp.rooms.refusal import RefusalError
from scenarios.webapp.rooms.room import PlayerRow, Room
from viz.web.page import inline_html, markdown_html


def ask(room: Room, name: str, lesson: Lesson) -> None:
    """Put a question on every screen. The room keeps its own copy of the words.

    A vote that was broken off goes on. Once its tally has been shown, asking again takes a new one.
    """
    content = {
        "lesson": name,
        "title": lesson.title,
        "story": lesson.story,
        "reveal": lesson.reveal,
    }
    database, stored = room.database, json.dumps(content | lesson.predict.data())
    resume = "UPDATE questions SET open = 1 WHERE room = ? AND content = ? AND stage = 'vote'"
    with database.transaction():
        room.return_to_the_game()
        if database.change(resume, room.code, stored):
            return
        asked = database.value("SELECT count(*) FROM questions WHERE room = ?", room.code)
        if asked >= limits.QUESTIONS:
            raise RefusalError(
                f"This room holds its limit of {limits.QUESTIONS} questions. Open a new room."
            )
        database.put("questions", room=room.code, content=stored, stage="vote")


def show(room: Room, stage: str) -> None:
    """End the vote and show the tally, or the answer too."""
    statement = "UPDATE questions SET stage = ? WHERE room = ? AND open"
    if not room.database.change(statement, stage, room.code):
        raise RefusalError("No question is before the room. Put one first.")


def vote(room: Room, player: PlayerRow, question: int, choice: int) -> None:
    """Store a vote, which a player may change until the tally is shown."""
    whole(question, "question", 1, 2**53)
    query = "SELECT content FROM questions WHERE room = ? AND id = ? AND open AND stage = 'vote'"
    if not (content := room.database.value(query, room.code, question)):
        raise RefusalError("The vote on that question is over.")
    whole(choice, "choice", 1, len(json.loads(content)["choices"]))
    room.database.change("REPLACE INTO votes VALUES (?, ?, ?)", question, player["id"], choice)


def voters(room: Room) -> set[int]:
    """The numbers of the players who have voted on the open question."""
    query = "SELECT player FROM votes JOIN questions ON question = id WHERE room = ? AND open"
    return {row["player"] for row in room.database.rows(query, room.code)}


def question_view(room: Room, player: PlayerRow | None) -> dict[str, Any] | None:
    """The question, as far as its stage allows, for a player or for the projector."""
    row = room.database.row("SELECT * FROM questions WHERE room = ? AND open", room.code)
    if row is None:
        return None
    content = json.loads(row["content"])
    query = (
        "SELECT count(*) FROM votes JOIN players ON player = id "
        "WHERE question = ? AND choice = ? AND NOT removed"
    )
    choices = range(1, len(content["choices"]) + 1)
    tally = [room.database.value(query, row["id"], choice) for choice in choices]
    view = {
        "id": row["id"],
        "stage": row["stage"],
        "lesson": content["lesson"],
        "title": content["title"],
        "story": markdown_html(content["reveal" if row["stage"] == "answer" else "story"]),
        "question": inline_html(content["question"]),
        "choices": list(map(inline_html, content["choices"])),
        "votes": sum(tally),
        "tally": None if row["stage"] == "vote" else tally,
        "answer": content["answer"] if row["stage"] == "answer" else None,
    }
    if player:
        own = "SELECT choice FROM votes WHERE question = ? AND player = ?"
        view["vote"] = room.database.value(own, row["id"], player["id"])
    return view
