"""The Mesa model of repeated play, in which one ``step()`` is one period."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import compress
from typing import Any

import mesa

from abm import limits
from abm.agents import Organization, Worker
from abm.errors import InputError, at_most, checked_list, one_of, probability, whole
from abm.game.game import Game, check_game
from abm.game.team import Team, Who
from abm.margins.extremes import SHIRKS, WORKS
from abm.play.rules import LearningRule, myopic
from abm.play.world import World, realize
from abm.tabular import Row, Tabular

STARTS = ("work", "shirk", "random")
UPDATES = ("simultaneous", "random")
NOISES = {"uniform": 0.5, "adversarial": None}
_LONGEST_CYCLE = 20


@dataclass(frozen=True, repr=False)
class History(Tabular):
    """Who worked in each period, from the start. Each row of ``working`` has a flag a type."""

    game: Game
    working: tuple[tuple[bool, ...], ...]
    forced: tuple[tuple[int, ...], ...]

    @property
    def effort(self) -> tuple[float, ...]:
        """The share who work in each period. Under a lottery, it is the expected share."""
        return tuple(_share(self.game.team, row) for row in self.working)

    def rows(self) -> Iterator[Row]:
        """A row for each period."""
        for period, (row, share) in enumerate(zip(self.working, self.effort, strict=True)):
            yield {"period": period, "working": sum(row), "effort": share}

    def summary(self) -> str:
        """How play ends."""
        last, end = self.working[-1], len(self.working) - 1
        some = f"{sum(last)} of {len(last)} {'works' if sum(last) == 1 else 'work'}"
        who = "Everyone works" if all(last) else some if any(last) else "Nobody works"
        if (since := self._repeating_since(1)) < end:
            return f"{who} from period {since} to the end."
        for length in range(2, min(end // 3, _LONGEST_CYCLE) + 1):
            if (since := self._repeating_since(length)) <= end + 1 - 3 * length:
                return (
                    f"Play does not settle: from period {since} it repeats every {length} periods."
                )
        return f"{who} in the last period{', and play is still changing' if end else ''}."

    def _repeating_since(self, length: int) -> int:
        """The period from which play repeats itself at this interval."""
        since = len(self.working) - length
        while since and self.working[since - 1] == self.working[since - 1 + length]:
            since -= 1
        return since


def _share(team: Team, working: tuple[bool, ...]) -> float:
    if team.public or all(working):
        return sum(working) / len(working)
    return math.fsum(compress(team.type_chances[1:], working)) / team.size


class PlayModel(Organization):
    """Workers who learn by a ``rule``: one for all, or one for each worker that it names.

    ``start`` is "work", "shirk", "random", or a list of who works. ``update`` is "simultaneous"
    or "random" (one by one, in a new order each period). ``noise`` is "uniform", "adversarial",
    or the probability of A. ``forced`` maps a period to the workers who must shirk in it.
    """

    def __init__(
        self,
        game: Game,
        *,
        rule: LearningRule | Mapping[Who, LearningRule] = myopic,
        start: str | Iterable[Who] = "shirk",
        update: str = "simultaneous",
        noise: str | float = "uniform",
        forced: Mapping[int, Iterable[Who]] | None = None,
        rng: Any = None,
    ) -> None:
        if isinstance(noise, str):
            bias = NOISES[one_of(noise, NOISES, "noise")]
        else:
            bias = probability(noise, "noise")
        super().__init__(game, bias=bias, rng=rng)
        team = game.team
        self.update = one_of(update, UPDATES, "update")
        rules = rule if isinstance(rule, Mapping) else dict.fromkeys(range(1, team.size + 1), rule)
        for who, chosen in rules.items():
            if not callable(chosen):
                raise InputError(f"{chosen!r} is not a function. Pass one such as myopic.", "rule")
            self.workers[team.worker(who, "rule") - 1].rule = chosen
        self.forced = {
            whole(period, "forced", 1, limits.PLAY_DECISIONS): self._numbers(who, "forced")
            for period, who in (forced or {}).items()
        }
        self.period = 0
        self.standing[1:] = [WORKS if works else SHIRKS for works in self._first_actions(start)]
        self._working: list[tuple[bool, ...]] = []
        self.datacollector = mesa.DataCollector({"period": "period", "effort": "effort"})
        self._record()

    def step(self) -> None:
        """Let every worker choose once."""
        self.period += 1
        workers = self.agents_by_type[Worker]
        if self.update == "random":
            workers.shuffle_do(lambda worker: self._act(worker, worker.respond(self.period)))
        else:
            for worker, choices in zip(workers, workers.map("respond", self.period), strict=True):
                self._act(worker, choices)
        self._record()

    def draw_world(self) -> World:
        """One realized world, with everyone acting as she does now."""
        return realize(self)

    @property
    def history(self) -> History:
        """Who has worked in each period so far."""
        forced = (tuple(sorted(self.forced.get(period, ()))) for period in range(self.period + 1))
        return History(self.game, tuple(self._working), tuple(forced))

    def run(self, periods: int) -> History:
        """Play so many more periods."""
        whole(periods, "periods", 0, limits.PLAY_DECISIONS)
        terms = sum(max(len(offer.terms.monitors), 1) for offer in self.principal.offers[1:])
        what = "decisions (periods times monitoring links)"
        at_most(periods * terms, limits.PLAY_DECISIONS, what, "Play fewer periods.", "periods")
        for _ in range(periods):
            self.checked_step()
        return self.history

    def _numbers(self, people: Iterable[Who], key: str) -> set[int]:
        given = checked_list(people, "[1, 2]", key, ordered=False)
        return {self.game.team.worker(who, key) for who in given}

    def _first_actions(self, start: str | Iterable[Who]) -> list[bool]:
        players = self.game.team.players[1:]
        if not isinstance(start, str):
            working = self._numbers(start, "start")
            return [player.worker in working for player in players]
        if one_of(start, STARTS, "start") == "random":
            return [self.random.random() < 0.5 for _ in players]
        return [start == "work"] * len(players)

    def _act(self, worker: Worker, choices: Mapping[int, int]) -> None:
        held_back = worker.unique_id in self.forced.get(self.period, ())
        for player, action in choices.items():
            self.standing[player] = SHIRKS if held_back else action

    def _record(self) -> None:
        self._working.append(tuple(action == WORKS for action in self.standing[1:]))
        self.effort = _share(self.game.team, self._working[-1])
        self.datacollector.collect(self)


def slump(game: Game, *, periods: int | None = None) -> History:
    """Everyone works, is forced to shirk in period 3, and then best-responds."""
    check_game(game)
    everyone = range(1, game.team.size + 1)
    model = PlayModel(game, start="work", forced={3: everyone}, rng=0)
    return model.run(len(game.team.players) + 5 if periods is None else periods)
