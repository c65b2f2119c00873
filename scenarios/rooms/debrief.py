"""What a class's play is set beside: the elimination, and robots alone. This may take seconds."""

from typing import Any

import abm
from abm.play.people import robots_alone
from scenarios.rooms.plan import ScheduledPart, stored_plan
from viz.web.stepper import stepper_data
from viz.words.seats import prediction
from viz.words.story import Story


def debrief(plan: str, slumps: list[int]) -> dict[str, Any]:
    """For each part of a stored plan, the theory. The robots go through the class's slumps."""
    return {"parts": [_theory(scheduled, slumps) for scheduled in stored_plan(plan).schedule()]}


def _theory(scheduled: ScheduledPart, slumps: list[int]) -> dict[str, Any]:
    _, part, periods = scheduled
    story = Story(abm.eliminate(part.game), part.title)
    own_slumps = [periods.index(period) + 1 for period in slumps if period in periods]
    return {
        "verdict": story.verdict(),
        "pay": story.cost(),
        "predictions": [prediction(each) for each in story.trace.judgements],
        "robots": {
            start: robots_alone(part.game, start, part.periods, own_slumps).effort[1:]
            for start in ("work", "shirk")
        },
        "scenario": part.scenario.data(),
        "stepper": stepper_data(story, live=True),
    }
