"""One room: who sits where, what they chose, and the closing of a period."""

import hashlib
import json
import random
import re
import secrets
import sqlite3
import time
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from http import HTTPStatus
from itertools import chain, count, product
from typing import Self

from pydantic import model_validator

from abm.errors import InputError, one_of, whole
from abm.play.people import payoffs, play_period, robots_alone
from abm.play.world import World
from scenarios.files.schema import Section, Whole
from scenarios.webapp.rooms import limits
from scenarios.webapp.rooms.database import Database
from scenarios.webapp.rooms.names import checked_name, looks
from scenarios.webapp.rooms.plan import stored_plan
from scenarios.webapp.rooms.refusal import RefusalError
from scenarios.webapp.rooms.task_spaces import offers_for

Seat = tuple[int, int]  # a team and a worker, both from 1
PlayerRow = sqlite3.Row
_ACTIONS = ("work", "shirk")
_PRESENT = "players LEFT JOIN choices ON player = id AND period = ? WHERE room = ? AND NOT removed"
_LESSON_TABLES = ("questions", "challenges")
_MOST_STRETCHES = 40  # past that, a phone could not show the line


class Settings(Section):
    """What the teacher may change at any time."""

    timer: Whole = 0  # seconds for each period, or 0 for no timer
    auto_close: bool = False  # once everyone has chosen
    paused: bool = False  # so that no period closes by itself
    locked: bool = False  # so that nobody else can join

    @property
    def closes_by_itself(self) -> bool:
        """Whether there is anything to pause."""
        return bool(self.timer) or self.auto_close

    @model_validator(mode="after")
    def _timer_fits(self) -> Self:
        whole(self.timer, "timer", 0, limits.TIMER)
        return self


_stored_settings = lru_cache(maxsize=64)(Settings.model_validate_json)


def new_secret() -> str:
    """A teacher's key, or a student's token."""
    return secrets.token_urlsafe(24)


def checked_token(token: str) -> str:
    """A token that a phone has made itself, provided that it is hard to guess."""
    if not re.fullmatch(r"[A-Za-z0-9_-]{32,100}", token):
        raise InputError("Use 32 to 100 random letters and digits.", "token")
    return token


def hashed(secret: str) -> str:
    """All that is stored of a secret."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def slumps_before(database: Database, code: str, period: int) -> list[int]:
    """A room's earlier periods in which everyone was made to shirk, in order."""
    query = "SELECT DISTINCT period FROM worlds WHERE room = ? AND period < ? AND slump ORDER BY 1"
    return [row["period"] for row in database.rows(query, code, period)]


class Room:
    """A room as it stands in the database. Open it afresh for each request."""

    def __init__(self, database: Database, row: sqlite3.Row) -> None:
        self.database = database
        self.code: str = row["code"]
        self.key_hash: str = row["key_hash"]
        self.seed: int = row["seed"]
        self.plan = stored_plan(row["plan"])
        self.settings = _stored_settings(row["settings"])
        self.period: int = row["period"]

    @property
    def finished(self) -> bool:
        """Whether the last period has closed."""
        return self.period > self.plan.periods

    @property
    def playing(self) -> bool:
        """Whether a period is open."""
        return self.period > 0 and not self.finished

    def players(self, *, only_simulated: bool = False) -> list[PlayerRow]:
        """The players in the room, in order of arrival, each with her ``action`` so far."""
        query = f"SELECT players.*, action FROM {_PRESENT} AND simulated >= ? ORDER BY id"
        return self.database.rows(query, self.period, self.code, only_simulated)

    def player_with(self, token: str) -> PlayerRow | None:
        """The player whose secret this is, even if she has been removed."""
        query = "SELECT * FROM players WHERE room = ? AND token_hash = ?"
        return self.database.row(query, self.code, hashed(token))

    def player_numbered(self, number: int) -> PlayerRow:
        """The player with this id, even if she has been removed."""
        whole(number, "player", 1, 2**53)
        query = "SELECT * FROM players WHERE room = ? AND id = ?"
        if player := self.database.row(query, self.code, number):
            return player
        raise RefusalError("This room has no such player.", HTTPStatus.NOT_FOUND)

    def player_named(self, name: str) -> PlayerRow | None:
        """The player in the room whose name looks like this one."""
        wanted = looks(checked_name(name))
        query = "SELECT id, name, simulated FROM players WHERE room = ? AND NOT removed"
        players = self.database.rows(query, self.code)
        return next((each for each in players if looks(each["name"]) == wanted), None)

    def have_chosen(self) -> dict[int, bool]:
        """For each player's number, whether she has chosen in the open period."""
        query = f"SELECT id, action IS NOT NULL FROM {_PRESENT}"
        return dict(map(tuple, self.database.rows(query, self.period, self.code)))

    def is_at_a_lesson(self) -> bool:
        """Whether a question or a challenge is on everyone's screen, so that the game waits."""
        queries = (f"SELECT id FROM {table} WHERE room = ? AND open" for table in _LESSON_TABLES)
        return any(self.database.row(query, self.code) for query in queries)

    def return_to_the_game(self) -> None:
        """Be done with any question or challenge. Its votes or solvers are kept."""
        for table in _LESSON_TABLES:
            self.database.change(f"UPDATE {table} SET open = 0 WHERE room = ? AND open", self.code)

    def slumps(self) -> list[int]:
        """The periods in which everyone was made to shirk."""
        return slumps_before(self.database, self.code, self.period)

    def shirkers_before(self) -> defaultdict[int, list[int]]:
        """By team, the seats that robots expect to shirk: those that did in the last period.

        In a new part there are none. A new team takes over from robots who met the same slumps.
        """
        _, part, periods = self.plan.part_at(self.period)
        played = range(periods[0], self.period)

        @cache
        def among_robots() -> list[int]:
            slumps = [played.index(each) + 1 for each in self.slumps() if each in played]
            working = robots_alone(part.game, "work", len(played), slumps).working[-1]
            return [seat for seat, works in enumerate(working, start=1) if not works]

        by_team: dict[int, list[int]] = {}
        query = "SELECT team, worker, action FROM outcomes WHERE room = ? AND period = ?"
        for team, worker, action in self.database.rows(query, self.code, max(played, default=0)):
            by_team.setdefault(team, []).extend([worker] if action == "shirk" else [])
        return defaultdict(among_robots, by_team)

    def join(
        self,
        name: str,
        token: str | None = None,
        seat: Seat | None = None,
        *,
        simulated: bool = False,
    ) -> str:
        """Let a student in, and return her token. A latecomer takes a robot's seat.

        If she brings a token of her own, she can safely repeat a request whose answer was lost.
        """
        token = new_secret() if token is None else checked_token(token)
        if self.player_with(token):
            return token
        if self.player_named(name):
            raise RefusalError(
                "Someone has joined under that name. If it was not you, add an initial. If it was, "
                "your teacher can move your seat here, with its points."
            )
        query = "SELECT team, worker FROM players WHERE room = ? AND NOT removed"
        name, others = checked_name(name), self.database.rows(query, self.code)
        if self.settings.locked and not simulated:
            raise RefusalError("This room is locked. Ask the teacher to open it.")
        if len(others) >= limits.PLAYERS:
            raise RefusalError(
                f"This room is full, at {limits.PLAYERS}. Share a neighbour's phone."
            )
        team, worker = seat or (self._free_seat(others) if self.playing else (None, None))
        with self.database.transaction():
            self.database.put(
                "players",
                room=self.code,
                token_hash=hashed(token),
                name=name,
                team=team,
                worker=worker,
                simulated=simulated,
            )
            self._save()
        return token

    def remove(self, player: int) -> None:
        """Put a player out, and give her seat to a robot. Her past periods stay hers."""
        statement = "UPDATE players SET removed = 1, team = NULL, worker = NULL WHERE id = ?"
        self.database.change(statement, self.player_numbered(player)["id"])

    def choose(self, player: PlayerRow, period: int, action: str) -> None:
        """Store a choice, in place of any that she made before in this period."""
        one_of(action, _ACTIONS, "action")
        self._require_open(period)
        self.database.change("REPLACE INTO choices VALUES (?, ?, ?)", player["id"], period, action)

    def advance(self, period: int, *, slump: bool = False) -> None:
        """Close this period, or start the game if it is 0. One that has closed stays as it is."""
        if 0 <= period < self.period and (not slump or period in self.slumps()):
            return
        if period == 0 and not slump:
            self._start()
        else:
            self._require_open(period)
            self._close(slump)

    def change_settings(self, changes: Settings) -> None:
        """Change those that were given, and leave the rest."""
        self.settings = self.settings.model_copy(update=changes.model_dump(exclude_unset=True))
        self._save()

    def _start(self) -> None:
        waiting = self.players()
        random.Random(self.seed).shuffle(waiting)  # or friends who join together would be a team
        with self.database.transaction():
            for player, seat in zip(waiting, self._seats(), strict=False):
                statement = "UPDATE players SET team = ?, worker = ? WHERE id = ?"
                self.database.change(statement, *seat, player["id"])
            self.period = 1
            self._save()

    def _close(self, slump: bool) -> None:
        period, scheduled = self.period, self.plan.part_at(self.period)
        seated: defaultdict[int, dict[int, PlayerRow]] = defaultdict(dict)
        for player in self.players():
            seated[player["team"]][player["worker"]] = player
        shirkers = self.shirkers_before()
        with self.database.transaction():
            # A team that everyone has left stops playing, or its robots would pass for the class.
            for team in sorted(seated) or [1]:
                people = seated[team].items()
                world = play_period(
                    scheduled.part.game,
                    {seat: each["action"] == "work" for seat, each in people if each["action"]},
                    shirked_before=shirkers[team],
                    slump=slump,
                    seed=(self.seed, period, team),
                )
                self._store(world, team, seated[team], slump)
            self.period += 1
            self._save()

    def _store(self, world: World, team: int, people: dict[int, PlayerRow], slump: bool) -> None:
        where = {"room": self.code, "period": self.period, "team": team}
        line = offers_for(world.game.team).strip(world)
        self.database.put(
            "worlds",
            **where,
            slump=slump,
            principal_report=world.reports[0],
            loss=world.information_loss,
            stretches=json.dumps(line if len(line) <= _MOST_STRETCHES else []),
        )
        for worker, payoff in enumerate(payoffs(world), start=1):
            player = people.get(worker)
            self.database.put(
                "outcomes",
                **where,
                worker=worker,
                player=player["id"] if player else None,
                robot=player is None or not (player["action"] or slump),
                action="shirk" if worker in world.shirkers else "work",
                state=world.truths[worker],
                report=world.reports[worker],
                wage=world.wages[worker - 1],
                payoff=payoff,
            )

    def _free_seat(self, players: list[PlayerRow]) -> Seat:
        """The first free seat beside other people, or else the first seat of a new team."""
        taken = {(player["team"], player["worker"]) for player in players}
        beside = product(sorted({team for team, _ in taken}), range(1, self.plan.team_size + 1))
        return next(seat for seat in chain(beside, self._seats()) if seat not in taken)

    def _seats(self) -> Iterator[Seat]:
        for team in count(1):
            yield from product([team], range(1, self.plan.team_size + 1))

    def _require_open(self, period: int) -> None:
        if not self.period:
            raise RefusalError("The game has not started. Wait for the teacher to start it.")
        if self.finished:
            raise RefusalError("The game is over, so no period is open.")
        if period != self.period:
            state = "has closed" if 0 < period < self.period else "is not open"
            raise RefusalError(f"Period {period} {state}. Period {self.period} is open.")

    def _save(self) -> None:
        self.database.change(
            "UPDATE rooms SET period = ?, settings = ?, used_at = ? WHERE code = ?",
            *(self.period, self.settings.model_dump_json(), time.time(), self.code),
        )
