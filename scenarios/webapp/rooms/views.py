"""What the projector and each phone show. A choice stays secret until its period closes."""

import json
import sqlite3
from collections.abc import Collection, Sequence
from typing import Any

from scenarios.webapp.rooms.challenges import challenge_view
from scenarios.webapp.rooms.ending import ending_view, winners
from scenarios.webapp.rooms.plan import ScheduledPart
from scenarios.webapp.rooms.questions import question_view
from scenarios.webapp.rooms.record import record_of
from scenarios.webapp.rooms.results import tables_with_rows
from scenarios.webapp.rooms.room import PlayerRow, Room
from scenarios.webapp.rooms.task_spaces import offers_for
from viz.words.briefing import change_words, tale
from viz.words.seats import Chooser, outcome_words, points


def teacher_view(room: Room, away: Collection[int] = ()) -> dict[str, Any]:
    """Who is there and who is ``away``, who has chosen, and how the closed periods went."""
    closed, players = record_of(room).shares, room.players()
    return _progress(room, None) | {
        "settings": room.settings.data(),
        "notes": room.plan.notes,
        "rehearsal": any(each["simulated"] for each in players),
        "players": [
            {
                "id": each["id"],
                "name": each["name"],
                "chosen": each["action"] is not None,
                "away": each["id"] in away,
            }
            for each in players
        ],
        "parts": [
            _heading(scheduled)
            | {
                "seats": [{"role": seat.role, "pay": seat.brief} for seat in scheduled.part.seats],
                "picture": scheduled.part.seating.whole,
                "shares": [closed[period] for period in scheduled.periods if period in closed],
            }
            for scheduled in room.plan.schedule()
        ],
        "tables": tables_with_rows(room),
        "winners": winners(room) if room.finished else None,
    }


def student_view(room: Room, player: PlayerRow) -> dict[str, Any]:
    """A student's seat, choice so far, team's last period and history, and at last her ending."""
    database, number, slumps = room.database, player["id"], record_of(room).slumps
    query = "SELECT period, action, robot, payoff FROM outcomes WHERE player = ? ORDER BY period"
    own = database.rows(query, number)
    chosen = "SELECT action FROM choices WHERE player = ? AND period = ?"
    action = database.value(chosen, number, room.period)
    return _progress(room, player) | {
        "id": number,
        "name": player["name"],
        "states": room.plan.part_at(max(room.period - 1, 1)).part.game.team.states,
        "tale": tale(_present_part(room).part.game.team)._asdict(),
        "seat": _seat(room, player) if room.playing else None,
        "change": _change(room, player, own) if room.playing and not action else None,
        "found": None if own else _found(room, player),
        "action": action,
        "last": _last_period(room, player) if own else None,
        "total": _total([row["payoff"] for row in own]),
        "history": [
            {
                "period": row["period"],
                "action": row["action"],
                "chooser": _chooser(row, row["period"] in slumps),
                "payoff": points(row["payoff"]),
            }
            for row in own
        ],
        "parts": [
            _heading(each)
            | {"total": _total([row["payoff"] for row in own if row["period"] in each.periods])}
            for each in room.plan.schedule()
        ],
        "ending": ending_view(room, player, own) if room.finished and own else None,
    }


def open_period(room: Room) -> int | None:
    """The number of the open period: 0 before the game, and None after it."""
    return None if room.finished else room.period


def _progress(room: Room, player: PlayerRow | None) -> dict[str, Any]:
    return {
        "code": room.code,
        "period": open_period(room),
        "periods": room.plan.periods,
        "paused": room.playing and room.settings.paused and room.settings.closes_by_itself,
        "part": _present_part(room).number if room.playing else None,
        "question": question_view(room, player),
        "challenge": challenge_view(room, player),
    }


def _present_part(room: Room) -> ScheduledPart:
    """The part being played: the first before the game, and the last after it."""
    return room.plan.part_at(min(max(room.period, 1), room.plan.periods))


def _total(payoffs: list[float]) -> str:
    total = sum(payoffs)  # gains and losses that cancel leave rounding noise, such as 0.3 - 3 * 0.1
    return points(total if abs(total) > 1e-12 * sum(map(abs, payoffs)) else 0)


def _heading(scheduled: ScheduledPart) -> dict[str, Any]:
    return {
        "title": scheduled.part.title,
        "first": scheduled.periods[0],
        "last": scheduled.periods[-1],
    }


def _chooser(outcome: sqlite3.Row, slump: bool) -> Chooser:
    return "slump" if slump else "robot" if outcome["robot"] else "choice"


def _seat(room: Room, player: PlayerRow) -> dict[str, Any]:
    part, worker = _present_part(room).part, player["worker"]
    where = {"team": player["team"], "worker": worker, "size": len(part.seats)}
    return {**where, **part.seats[worker - 1]._asdict(), "picture": part.seating.around[worker - 1]}


def _found(room: Room, player: PlayerRow) -> list[int] | None:
    """The seats that a latecomer finds shirking, unless the part has only just begun."""
    begun = room.playing and room.period > _present_part(room).periods[0]
    return room.shirkers_before()[player["team"]] if begun else None


def _change(room: Room, player: PlayerRow, own: Sequence[sqlite3.Row]) -> dict[str, Any] | None:
    """What this part has changed, for one who played the part before and has yet to choose."""
    _, part, periods = _present_part(room)
    free = set(periods) - set(record_of(room).slumps)
    chose = any(row["period"] in free and not row["robot"] for row in own)
    if chose or not own or own[0]["period"] in periods:
        return None
    before, worker = room.plan.part_at(periods[0] - 1).part, player["worker"]
    headline, *details = change_words(before.seats, part.seats, worker)
    return {
        "headline": headline,
        "details": details,
        "before": before.seating.around[worker - 1],
        "links": part.seating.changed_links(before.seating, worker),
    }


def _last_period(room: Room, player: PlayerRow) -> dict[str, Any]:
    period, own = room.period - 1, player["worker"]
    where, which = "room = ? AND period = ? AND team = ?", (room.code, period, player["team"])
    (world,) = room.database.rows(f"SELECT * FROM worlds WHERE {where}", *which)
    rows = room.database.rows(f"SELECT * FROM outcomes WHERE {where} ORDER BY worker", *which)
    part, mine = room.plan.part_at(period).part, rows[own - 1]
    team, monitors = part.game.team, part.seats[own - 1].monitors

    def person(number: int, **facts: Any) -> dict[str, Any]:
        at = offers_for(team).point(team.first_space.locations[number])
        marks = {"you": number == own, "monitor": number in monitors}
        return {"role": team.name(number), "at": at, **marks, **facts}

    seen = world["principal_report"]
    truth = seen if team.principal_accuracy == 1 else None  # only his report is stored
    workers = [
        person(
            row["worker"],
            **{key: row[key] for key in ("action", "state", "report", "robot")},
            wage=points(row["wage"]),
            payoff=points(row["payoff"]),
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
            reports=seen + "".join(row["report"] for row in rows),
            wage=mine["wage"],
            worked=mine["action"] == "work",
            chooser=_chooser(mine, world["slump"]),
            erred=mine["action"] == "work" and mine["report"] != mine["state"],
        ),
        "stretches": json.loads(world["stretches"]),
        "people": [person(0, state=truth, report=seen), *workers],
    }
