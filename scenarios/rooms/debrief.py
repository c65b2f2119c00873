"""A class's play beside the theory: the elimination, and teams of robots alone."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from statistics import fmean
from typing import Any

import abm
from abm.play.people import robots_alone
from scenarios.rooms.plan import Part, ScheduledPart, stored_plan
from scenarios.rooms.record import Record, record_of
from scenarios.rooms.room import Room
from viz.web.stepper import stepper_data
from viz.words import debrief as words
from viz.words.story import Story

Figures = dict[str, Any]


@lru_cache(maxsize=4)
def theory_of(plan: str) -> list[Figures]:
    """For each part of a stored plan, all that does not depend on play. This may take seconds."""
    return list(map(_theory, stored_plan(plan).parts))


def _theory(part: Part) -> Figures:
    story = Story(abm.eliminate(part.game), part.title)
    long_enough = max(part.periods, part.game.team.size)  # for a chain to recover
    return {
        "verdict": story.verdict(),
        "pay": story.cost(),
        "coins": words.coins_words(story),
        "predictions": [words.prediction(each) for each in story.trace.judgements],
        "sure": fmean(each.eliminated == "shirk" for each in story.trace.judgements),
        "courses": {
            start: robots_alone(part.game, start, long_enough, ()).effort
            for start in ("work", "shirk")
        },
        "scenario": part.scenario.data(),
        "stepper": stepper_data(story, live=True),
    }


def debrief(room: Room, theory: Sequence[Figures]) -> Figures:
    """The headlines, and each part's theory. A part that has begun has how it was ``played``."""
    record, schedule = record_of(room), list(room.plan.schedule())
    lots = [
        record.principals_lot(each.periods) for each in schedule if each.periods[0] < room.period
    ]
    measured = all(loss is not None for _, loss, _ in lots)  # or parts could not be compared
    parts = [
        own | {"robots": _robots(own["courses"], each.periods, record.slumps), "played": None}
        for each, own in zip(schedule, theory, strict=True)
    ]
    results = []
    for scheduled, part, (paid, loss, false) in zip(schedule, parts, lots, strict=False):
        result, played = _played(scheduled, part, record)
        team = scheduled.part.game.team
        principal = words.principals_words(team, paid, loss if measured else None, false)
        part["played"] = played | {"principal": principal}
        results.append(result)
    return {
        "headline": words.headline(results),
        "robots": words.robots_words(results),
        "parts": parts,
    }


def _robots(courses: Figures, periods: range, slumps: Sequence[int]) -> dict[str, list[float]]:
    """The share of robots who work. After a slump they go on as if they had begun by shirking."""

    def share(start: str, period: int) -> float:
        earlier = [slump for slump in slumps if periods[0] <= slump <= period]
        start, since = ("shirk", earlier[-1]) if earlier else (start, periods[0] - 1)
        return float(courses[start][period - since])

    return {start: [share(start, period) for period in periods] for start in courses}


def _played(
    scheduled: ScheduledPart, theory: Figures, record: Record
) -> tuple[words.PartResult, Figures]:
    _, part, periods = scheduled
    closed = [period for period in periods if period in record.shares]
    free = [period for period in closed if period not in record.slumps]
    first_slump = next((period for period in closed if period in record.slumps), periods[-1])
    after = [period for period in free if period > first_slump]
    counted = [record.shares[period] for period in after or free]
    expected = [theory["robots"]["work"][periods.index(period)] for period in after or free]
    result = words.PartResult(
        part.title,
        slumped=bool(after),
        worked=_overall(counted),
        expected=fmean(expected or [0]),
        sure=theory["sure"],
        recovers=round(theory["courses"]["shirk"][-1], 9),
    )
    people, robots = (
        [_mean(each["seats"][seat] for each in group) for seat in range(len(part.seats))]
        for group in (counted, [each["by_robots"] for each in counted])
    )
    stand_ins = [record.shares[period]["by_robots"] for period in free]
    return result, {
        "title": part.title,
        "first": periods[0],
        "last": periods[-1],
        "picture": part.seating.whole,
        "shares": [record.shares[period] for period in closed],
        "expectation": words.expectation(result),
        "slumped": result.slumped,
        "overall": {"seats": people, "by_robots": {"seats": robots}},
        "seats": words.seats_words(result, [seat.role for seat in part.seats], people),
        "stand_ins": words.stand_ins_words(
            sum(each["choices"] for each in stand_ins), _overall(stand_ins)
        ),
    }


def _overall(periods: Sequence[Figures]) -> float | None:
    """The share of all these periods' choices that were to work."""
    chosen = [each for each in periods if each["choices"]]
    weights = [each["choices"] for each in chosen]
    return fmean([each["all"] for each in chosen], weights) if chosen else None


def _mean(shares: Iterable[float | None]) -> float | None:
    known = [share for share in shares if share is not None]
    return round(fmean(known), 9) if known else None
