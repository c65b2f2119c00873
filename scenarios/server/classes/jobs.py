"""The class game's slow work. This runs in a process of its own, apart from the sandbox's queue."""

import json
from typing import Any

from abm.errors import InputError, at_most
from scenarios import page_limits
from scenarios.files.loading import bundled
from scenarios.files.scenario import Scenario, blamed
from scenarios.files.schema import Section, Text, Whole
from scenarios.rooms import limits
from scenarios.rooms.debrief import debrief
from scenarios.rooms.plan import DEFAULT_PERIODS, Part, checked_plan
from scenarios.server.engine import Answer, refusal, time_limit
from scenarios.server.links import data_in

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


def plan_job(wanted: list[WantedPart]) -> Answer:
    """The checked plan of these parts."""
    try:
        at_most(len(wanted), limits.PARTS, "parts", "Make a second room.")
        with time_limit(_SECONDS):
            parts = []
            for number, each in enumerate(wanted, start=1):
                with blamed(f"Part {number}"):
                    parts.append(each.part())
            return 200, checked_plan(parts).text()
    except InputError as error:
        return refusal(400, str(error))


def debrief_job(plan: str, slumps: list[int]) -> Answer:
    """The theory of a stored plan."""
    try:
        with time_limit(_SECONDS):
            return 200, json.dumps(debrief(plan, slumps))
    except InputError as error:
        return refusal(400, str(error))
