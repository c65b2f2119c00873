"""What the projector and each phone show. A choice stays secret until its period closes."""

import json
from typing import Any

from abm.space.departments import Departments
from scenarios.rooms.plan import ScheduledPart
from scenarios.rooms.questions import question_view
from scenarios.rooms.results import shares
from scenarios.rooms.room import Player, Room
from viz.words.seats import outcome_words, points


def teacher_view(room: Room) -> dict[str, Any]:
    """Who is there, who has chosen, and how the closed periods went."""
    closed = shares(room)
    return _progress(room) | {
        "settings": room.settings.data(),
        "notes": room.plan.notes,
        "players": [
            {"id": each["id"], "name": each["name"], "chosen": each["action"] is not None}
            for each in room.players()
        ],
        "parts": [
            _heading(scheduled)
            | {
                "seats": [{"role": seat.role, "pay": seat.brief} for seat in scheduled.part.seats],
                "shares": [closed[period] for period in scheduled.periods if period in closed],
            }
            for scheduled in room.plan.schedule()
        ],
        "question": question_view(room, None),
    }


def student_view(room: Room, player: Player) -> dict[str, Any]:
    """Her seat, her choice so far, her team's last world, and her points."""
    database, number = room.database, player["id"]
    earned = database.rows("SELECT period, payoff FROM outcomes WHERE player = ?", number)
    chosen = "SELECT action FROM choices WHERE player = ? AND period = ?"
    return _progress(room) | {
        "name": player["name"],
        "states": room.plan.part_at(max(room.period - 1, 1)).part.game.team.states,
        "seat": _seat(room, player) if room.playing else None,
        "action": database.value(chosen, number, room.period),
        "last": _last_period(room, player) if earned else None,
        "total": _total([payoff for _, payoff in earned]),
        "parts": [
            _heading(scheduled)
            | {"total": _total([pay for period, pay in earned if period in scheduled.periods])}
            for scheduled in room.plan.schedule()
        ],
        "question": question_view(room, player),
    }


def open_period(room: Room) -> int | None:
    """0 before the game, and None after it."""
    return None if room.finished else room.period


def _progress(room: Room) -> dict[str, Any]:
    return {
        "code": room.code,
        "period": open_period(room),
        "periods": room.plan.periods,
        "paused": room.playing and room.settings.paused,
        "part": room.plan.part_at(room.period).number if room.playing else None,
    }


def _total(payoffs: list[float]) -> str:
    total = sum(payoffs)  # gains and losses that cancel leave rounding noise, such as 0.3 - 3 * 0.1
    return points(total if abs(total) > 1e-12 * sum(map(abs, payoffs)) else 0)


def _heading(scheduled: ScheduledPart) -> dict[str, Any]:
    return {
        "title": scheduled.part.title,
        "first": scheduled.periods[0],
        "last": scheduled.periods[-1],
    }


def _seat(room: Room, player: Player) -> dict[str, Any]:
    seats = room.plan.part_at(room.period).part.seats
    where = {"team": player["team"], "worker": player["worker"], "size": len(seats)}
    return {**where, **seats[player["worker"] - 1]._asdict()}


def _last_period(room: Room, player: Player) -> dict[str, Any]:
    period, own = room.period - 1, player["worker"]
    where, which = "room = ? AND period = ? AND team = ?", (room.code, period, player["team"])
    (world,) = room.database.rows(f"SELECT * FROM worlds WHERE {where}", *which)
    rows = room.database.rows(f"SELECT * FROM outcomes WHERE {where} ORDER BY worker", *which)
    part, mine = room.plan.part_at(period).part, rows[own - 1]
    team, space = part.game.team, part.game.team.first_space
    monitors = part.seats[own - 1].monitors

    def person(number: int, **facts: Any) -> dict[str, Any]:
        at = None if isinstance(space, Departments) else space.locations[number]
        marks = {"you": number == own, "monitor": number in monitors}
        return {"role": team.name(number), "at": at, **marks, **facts}

    truth = world["principal_report"]
    workers = [
        person(
            row["worker"],
            **{key: row[key] for key in ("action", "state", "report", "robot")},
            wage=points(row["wage"]),
        )
        for row in rows
    ]
    return {
        "period": period,
        "payoff": points(mine["payoff"]),
        "paid": mine["wage"] > 0,
        "text": outcome_words(
            part.game,
            own,
            reports=truth + "".join(row["report"] for row in rows),
            wage=mine["wage"],
            worked=mine["action"] == "work",
            cause="slump" if world["slump"] else "robot" if mine["robot"] else "choice",
        ),
        "stretches": json.loads(world["stretches"]),
        "people": [person(0, state=truth, report=truth), *workers],
    }
