"""The class game's slow work. This runs in a process of its own, apart from the sandbox's queue."""

import json
from collections.abc import Callable
from typing import Any

from abm.errors import InputError, at_most
from scenarios import page_limits
from scenarios.files.loading import bundled
from scenarios.files.scenario import Scenario, blamed
from scenarios.files.schema import Section, Text, Whole
from scenarios.lessons.lesson import Lesson
from scenarios.rooms import limits
from scenarios.rooms.debrief import debrief
from scenarios.rooms.plan import DEFAULT_PERIODS, Part, Plan, checked_plan
from scenarios.rooms.solo import solo_game, solo_view
from scenarios.server.engine import Answer, refusal
from scenarios.server.links import data_in
from scenarios.server.time_limit import within

_SECONDS = 4 * page_limits.SECONDS


class WantedPart(Section):
    """A part as a teacher asks for it. Its design is a scenario, an example or a share link."""

    title: Text = ""
    periods: Whole = DEFAULT_PERIODS
    scenario: dict[str, Any] | None = None
    example: Text | None = None
    link: Text | None = None

    def part(self) -> Part:
        """The part with its design read."""
        if self.example is not None:
            scenario = bundled(self.example)
        elif self.link is not None:
            scenario = Scenario.checked(data_in(self.link))
        elif self.scenario is not None:
            scenario = Scenario.checked(self.scenario)
        else:
            raise InputError("It has no design. Give it a scenario, an example or a link.")
        return Part(title=self.title, periods=self.periods, scenario=scenario)


def warm_up() -> None:
    """Load the engine before the first student asks."""
    solo_job(None, ["work"], 0)


def plan_of(wanted: list[WantedPart]) -> Plan:
    """The checked plan of these parts."""
    at_most(len(wanted), limits.PARTS, "parts", "Make a second room.")
    parts = []
    for number, each in enumerate(wanted, start=1):
        with blamed(f"Part {number}"):
            parts.append(each.part())
    return checked_plan(parts)


def plan_job(wanted: list[WantedPart]) -> Answer:
    """The same, as it is stored."""
    return _answer(lambda: plan_of(wanted).text())


def debrief_job(plan: str, slumps: list[int]) -> Answer:
    """The theory of a stored plan."""
    return _answer(lambda: json.dumps(debrief(plan, slumps)))


def solo_job(lesson: Lesson | None, actions: list[str], seed: int) -> Answer:
    """The screen of someone who plays alone, after these choices."""
    return _answer(lambda: json.dumps(solo_view(solo_game(lesson), actions, seed)))


def _answer(work: Callable[[], str]) -> Answer:
    try:
        return 200, within(_SECONDS, work)
    except InputError as error:
        return refusal(400, str(error))
