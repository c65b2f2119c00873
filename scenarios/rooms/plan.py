"""What a room plays: its parts in order, each a design and a number of periods."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

import abm
from abm.errors import InputError, at_most, printable, whole
from abm.play.people import gains_if_all_work
from scenarios import page_limits
from scenarios.files.loading import bundled, with_kind
from scenarios.files.scenario import Scenario, blamed
from scenarios.files.schema import Section, Text, Whole
from scenarios.rooms import limits
from viz.words.seats import SeatWords, seat_words, small_stakes

DEFAULT_PERIODS = 8  # enough for a chain of four to recover from a slump in period 3
DEFAULT_PARTS = {"Mutual": "mutual", "Chain": "river"}  # each title with its example


class Part(Section):
    """Some periods under one design."""

    title: Text
    periods: Whole
    scenario: Scenario

    @cached_property
    def game(self) -> abm.Game:
        """The game that every team plays."""
        return self.scenario.game()

    @cached_property
    def seats(self) -> list[SeatWords]:
        """What each seat is told, from worker 1 on."""
        return seat_words(self.game)


class ScheduledPart(NamedTuple):
    """A part with its place in the plan: its number from 1, and the numbers of its periods."""

    number: int
    part: Part
    periods: range


class Plan(Section):
    """The parts, and what the teacher should know about them."""

    parts: list[Part]
    notes: list[Text] = []  # noqa: RUF012

    @property
    def periods(self) -> int:
        """How many there are in all."""
        return sum(part.periods for part in self.parts)

    @property
    def team_size(self) -> int:
        """The number of seats in a team, which is the same in every part."""
        return self.parts[0].scenario.size

    def text(self) -> str:
        """The plan as it is stored."""
        return self.model_dump_json(exclude_none=True)

    def schedule(self) -> Iterator[ScheduledPart]:
        """Each part in turn."""
        ends = accumulate(part.periods for part in self.parts)
        for number, (part, end) in enumerate(zip(self.parts, ends, strict=True), start=1):
            yield ScheduledPart(number, part, range(end - part.periods + 1, end + 1))

    def part_at(self, period: int) -> ScheduledPart:
        """The part that a period belongs to."""
        return next(each for each in self.schedule() if period in each.periods)


@lru_cache(maxsize=64)
def stored_plan(text: str) -> Plan:
    """The plan in a room's row. Its games are built once, and then remembered with it."""
    return Plan.model_validate_json(text)


def default_plan(periods: int = DEFAULT_PERIODS) -> Plan:
    """Mutual monitoring and then the chain, in whole points."""
    parts = [
        Part(title=title, periods=periods, scenario=bundled(example))
        for title, example in DEFAULT_PARTS.items()
    ]
    return Plan(parts=parts)


def checked_plan(parts: Sequence[Part]) -> Plan:
    """The plan of these parts, provided that a class can play them. This may take seconds."""
    if not parts:
        raise InputError(
            "The list is empty. Give a part, or leave it out for the default game.", "parts"
        )
    playable, notes = [], []
    for number, part in enumerate(parts, start=1):
        with blamed(f"Part {number}"):
            playable.append(_playable(part))
            game = playable[-1].game
            if part.scenario.size != parts[0].scenario.size:
                raise InputError(
                    f"Its team has {part.scenario.size} seats, and part 1's has "
                    f"{parts[0].scenario.size}. Students keep their seats, so use one size."
                )
        if warning := small_stakes(game, gains_if_all_work(game)):
            notes.append(f"Part {number}: {warning}")
    plan = Plan(parts=playable, notes=notes)
    at_most(plan.periods, limits.PERIODS, "periods", "Shorten the parts.")
    return plan


def _playable(part: Part) -> Part:
    whole(part.periods, "periods", 1, limits.PERIODS)
    at_most(len(part.title), limits.NAME, "letters in a title", "Shorten it.")
    page_limits.check_scenario(part.scenario)
    # Elimination shows the layers only if the bonuses are large enough, so ε is left out here.
    ample = part.scenario.contract.model_copy(update={"epsilon": None})
    game = page_limits.game_before_losses(part.scenario.model_copy(update={"contract": ample}))
    page_limits.check_playable(game)
    title = printable(part.title) or (part.scenario.kind.plain_name or game.kind).capitalize()
    return Part(title=title, periods=part.periods, scenario=_without_search(part.scenario, game))


def _without_search(scenario: Scenario, game: abm.Game) -> Scenario:
    """The same design with what was searched for written in, so that it reopens fast and alike."""
    data: dict[str, Any] = scenario.data()
    if kind := scenario.kind.settles_as:
        found: dict[str, Any] = {"epsilon": scenario.contract.epsilon}
        if game.managers is None:
            found["layers"] = abm.eliminate(game).layers
        data = with_kind(scenario, kind, found)
        data["managers"] = game.managers or data.get("managers")
    if isinstance(scenario.locations, str):
        data["locations"] = list(game.team.locations)
    return Scenario.checked(data)
