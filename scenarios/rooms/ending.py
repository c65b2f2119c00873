"""How the game ended for each player: her place, and how much of her points was luck."""

from collections import defaultdict
from typing import Any

from abm.play.people import average_payoff
from scenarios.rooms.record import record_of
from scenarios.rooms.room import Player, Room
from viz.words.ending import Earnings, earnings_row, luck_words, place_words
from viz.words.seats import points


def ending_view(room: Room, player: Player) -> dict[str, Any]:
    """Her place among those who had her seat, and each part's points as choice and as luck."""
    worker, scores = player["worker"], _scores(room)[player["worker"]]
    earned: dict[int, float] = {}
    shirkers, by_robot = defaultdict(list), []
    for row in room.database.rows(
        "SELECT period, own.payoff, own.robot, other.worker, other.action FROM outcomes AS own "
        "JOIN outcomes AS other USING (room, period, team) WHERE own.player = ?",
        player["id"],
    ):
        earned[row["period"]] = row["payoff"]
        if row["action"] == "shirk":
            shirkers[row["period"]].append(row["worker"])
        if row["robot"] and row["worker"] == worker:
            by_robot.append(row["period"])
    parts = []
    for _, part, periods in room.plan.schedule():
        if played := [period for period in periods if period in earned]:
            worth = sum(average_payoff(part.game, worker, shirkers[each]) for each in played)
            parts.append(
                Earnings(part.title, len(played), sum(earned[each] for each in played), worth)
            )
    role = room.plan.parts[-1].seats[worker - 1].role
    return {
        "place": place_words(role, scores.get(player["id"]), list(scores.values()), len(by_robot)),
        "luck": luck_words(parts),
        "parts": list(map(earnings_row, parts)),
    }


def winners(room: Room) -> list[dict[str, Any]]:
    """For each seat that people played, the ``names`` of those who did best, and their points."""
    names = {player["id"]: player["name"] for player in room.players()}
    best = []
    for worker, scores in sorted(_scores(room).items()):
        if scores:
            most = max(scores.values())
            who = [names[player] for player, score in scores.items() if score == most]
            role = room.plan.parts[-1].seats[worker - 1].role
            best.append({"role": role, "names": who, "points": points(most)})
    return best


def _scores(room: Room) -> defaultdict[int, dict[int, float]]:
    query = "SELECT id FROM players WHERE room = ? AND removed"
    removed = {row["id"] for row in room.database.rows(query, room.code)}
    kept: defaultdict[int, dict[int, float]] = defaultdict(dict)
    for worker, scores in record_of(room).scores.items():
        kept[worker] = (
            {each: scores[each] for each in scores if each not in removed} if removed else scores
        )
    return kept
