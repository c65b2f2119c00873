"""What a room plays: its parts in order, each a design and a number of periods."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from itertools import accumulate
from typing import NamedTuple

import abm
from abm.design.points import in_whole_points
from abm.errors import InputError, at_most, printable, whole
from abm.play.people import average_payoff
from scenarios.files.examples import bundled
from scenarios.files.scenario import Scenario
from scenarios.files.schema import Section, Text, Whole, blamed
from scenarios.files.terms import with_terms
from scenarios.webapp import page_limits
from scenarios.webapp.rooms import limits
from viz.web.seating import Seating
from viz.words.briefing import points_notes
from viz.words.seats import SeatWords, seat_words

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

    @cached_property
    def average_payoff(self) -> Callable[[int, tuple[int, ...]], float]:
        """A seat's average payoff, given who shirks. A whole class asks for the same few."""
        return lru_cache(maxsize=256)(partial(average_payoff, self.game))

    @cached_property
    def seating(self) -> Seating:
        """Where everyone stands in the part's pictures."""
        return Seating(self.game)


class ScheduledPart(NamedTuple):
    """A part with its place in the plan: its number from 1, and the numbers of its periods."""

    number: int
    part: Part
    periods: range


class RoomPlan(Section):
    """The parts, and what the teacher should know about them."""

    parts: list[Part]
    notes: list[Text] = []  # noqa: RUF012

    @property
    def periods(self) -> int:
        """The number of periods in all parts together."""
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

    def name_of(self, scheduled: ScheduledPart) -> str:
        """A part's title in a sentence, with its number if another has the same."""
        title = scheduled.part.title
        shared = sum(part.title == title for part in self.parts) > 1
        return f"{title} (part {scheduled.number})" if shared else title

    def part_at(self, period: int) -> ScheduledPart:
        """The part that a period belongs to."""
        return next(each for each in self.schedule() if period in each.periods)


@lru_cache(maxsize=64)
def stored_plan(text: str) -> RoomPlan:
    """The plan in a room's row. Its games are built once, and then remembered with it."""
    return RoomPlan.model_validate_json(text)


def default_plan(periods: int = DEFAULT_PERIODS) -> RoomPlan:
    """Mutual monitoring and then the chain, in whole points."""
    parts = [
        Part(title=title, periods=periods, scenario=bundled(example))
        for title, example in DEFAULT_PARTS.items()
    ]
    return RoomPlan(parts=parts)


def checked_plan(parts: Sequence[Part]) -> RoomPlan:
    """The plan of these parts in whole points, if a class can play them. This may take seconds."""
    if not parts:
        raise InputError(
            "The list is empty. Give a part, or leave it out for the default game.", "parts"
        )
    for number, part in enumerate(parts, start=1):
        with blamed(f"Part {number}"):
            whole(part.periods, "periods", 1, limits.PERIODS)
            at_most(len(part.title), limits.NAME, "letters in a title", "Shorten it.")
            page_limits.check_scenario(part.scenario)
    at_most(sum(part.periods for part in parts), limits.PERIODS, "periods", "Shorten the parts.")
    playable, notes = [], []
    for number, part in enumerate(parts, start=1):
        with blamed(f"Part {number}"):
            scenario, remarks = _for_a_class(
                part.scenario.under().model_dump_json(exclude_none=True)
            )
            if scenario.size != parts[0].scenario.size:
                raise InputError(
                    f"Its team has {scenario.size} seats, and part 1's has "
                    f"{parts[0].scenario.size}. Students keep their seats, so use one size."
                )
        kind = part.scenario.kind.plain_name or part.scenario.contract.kind
        title = printable(part.title) or kind.capitalize()
        playable.append(Part(title=title, periods=part.periods, scenario=scenario))
        notes += [f"Part {number} {remark}" for remark in remarks]
    return RoomPlan(parts=playable, notes=notes)


@lru_cache(maxsize=32)  # which holds all the examples, whose plans are made as others wait
def _for_a_class(design: str) -> tuple[Scenario, list[str]]:
    """A scenario in whole points, and what the teacher should know of the change."""
    scenario = Scenario.model_validate_json(design)
    given = page_limits.game_of(scenario)
    page_limits.check_playable(given)
    game = in_whole_points(given)
    same_verdict = abm.eliminate(given).robust == abm.eliminate(game).robust
    return _spelt_out(scenario, game), points_notes(given, game, same_verdict)


def _spelt_out(scenario: Scenario, game: abm.Game) -> Scenario:
    """The scenario with this game's every amount written in, so that it reopens fast and alike."""
    data = with_terms(scenario, game) | {"effort_cost": list(game.team.effort_costs)}
    if game.managers:
        data["managers"] = list(game.managers)
    return Scenario.checked(data)
