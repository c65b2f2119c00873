"""What has happened in a room, as tidy tables: the game, the votes and the solved challenges."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from scenarios.webapp.rooms.room import Room
from viz.files.data import BYTE_ORDER_MARK, csv_lines

_RESULT_COLUMNS = (
    *("room", "part", "design", "period", "slump", "team", "worker", "role", "player", "robot"),
    *("action", "state", "report", "principal_report", "wage", "payoff", "player_id"),
)
_VOTE_COLUMNS = (
    *("room", "asked", "lesson", "question", "player", "choice", "answer", "correct"),
    *("robot", "removed", "player_id"),
)
_SOLVER_COLUMNS = ("room", "lesson", "title", "player", "robot", "removed", "player_id")
_ABOUT_A_PLAYER = "room, name AS player, simulated AS robot, removed, id AS player_id"


def results_csv(room: Room) -> str:
    """A row for each seat in each closed period."""
    lines = []
    for number, part, periods in room.plan.schedule():
        for row in room.database.rows(
            "SELECT outcomes.*, slump, principal_report, name, simulated FROM outcomes "
            "JOIN worlds USING (room, period, team) LEFT JOIN players ON player = id "
            "WHERE outcomes.room = ? AND period BETWEEN ? AND ? "
            "ORDER BY period, outcomes.team, outcomes.worker",
            *(room.code, periods[0], periods[-1]),
        ):
            cells = dict(row) | {
                "part": number,
                "design": part.title,
                "role": part.game.team.name(row["worker"]),
                "player": row["name"] or "",
                "player_id": row["player"] or "",
                "robot": int(bool(row["robot"] or row["simulated"])),
                "wage": _tidy(row["wage"]),
                "payoff": _tidy(row["payoff"]),
            }
            lines.append(cells)
    return _csv(_RESULT_COLUMNS, lines)


def votes_csv(room: Room) -> str:
    """A row for each vote on each question. ``asked`` numbers the questions from 1."""
    lines = []
    questions = room.database.rows("SELECT * FROM questions WHERE room = ? ORDER BY id", room.code)
    query = (
        f"SELECT {_ABOUT_A_PLAYER}, choice FROM votes JOIN players ON votes.player = id "
        "WHERE question = ? ORDER BY id"
    )
    for asked, question in enumerate(questions, start=1):
        content = json.loads(question["content"])
        for vote in room.database.rows(query, question["id"]):
            cells = dict(vote) | {
                "asked": asked,
                "lesson": content["lesson"],
                "question": content["question"],
                "answer": content["choices"][vote["choice"] - 1],
                "correct": int(vote["choice"] == content["answer"]),
            }
            lines.append(cells)
    return _csv(_VOTE_COLUMNS, lines)


def solved_csv(room: Room) -> str:
    """A row for each solver of each challenge."""
    lines = []
    sent = room.database.rows("SELECT * FROM challenges WHERE room = ? ORDER BY id", room.code)
    query = (
        f"SELECT {_ABOUT_A_PLAYER} FROM solvers JOIN players ON solvers.player = id "
        "WHERE challenge = ? ORDER BY id"
    )
    for challenge in sent:
        content = json.loads(challenge["content"])
        lines += [content | dict(solver) for solver in room.database.rows(query, challenge["id"])]
    return _csv(_SOLVER_COLUMNS, lines)


TABLES = {"results": results_csv, "votes": votes_csv, "solved": solved_csv}


def tables_with_rows(room: Room) -> list[str]:
    """The names of the tables that are worth downloading."""
    sources = {
        "results": "worlds",
        "votes": "questions JOIN votes ON question = id",
        "solved": "challenges JOIN solvers ON challenge = id",
    }
    return [
        name
        for name, source in sources.items()
        if room.database.value(f"SELECT 1 FROM {source} WHERE room = ? LIMIT 1", room.code)
    ]


def _csv(columns: Sequence[str], lines: Iterable[Mapping[str, Any]]) -> str:
    rows = ([cells[column] for column in columns] for cells in lines)
    return BYTE_ORDER_MARK + csv_lines([columns, *rows])


def _tidy(amount: float) -> float:
    """An amount without its last digits' rounding noise, so that a bonus of 40 reads as 40."""
    return float(f"{amount:.14g}")
