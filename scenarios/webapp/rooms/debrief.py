"""A class's play beside the theory: the elimination, and teams of robots alone."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from statistics import fmean
from typing import Any, NamedTuple

import abm
from abm.play.people import robots_alone
from abm.play.trends import last_stretch, trend_of
from scenarios.webapp.rooms.plan import Part, ScheduledPart, stored_plan
from scenarios.webapp.rooms.record import record_of
from scenarios.webapp.rooms.room import Room
from viz.web.stepper import stepper_data
from viz.words import debrief as words
from viz.words.story import Story

Figures = dict[str, Any]
Course = dict[int, list[bool]]  # by period, whether each seat works
_UNSENT = ("sure", "courses")  # of a part's theory


class _Tally(NamedTuple):
    """So many ``choices``, of which so many were to work."""

    choices: int
    worked: int

    @property
    def share(self) -> float | None:
        return self.worked / self.choices if self.choices else None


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
        "sure": [each.eliminated == "shirk" for each in story.trace.judgements],
        "courses": {
            start: robots_alone(part.game, start, long_enough, ()).working
            for start in ("work", "shirk")
        },
        "scenario": part.scenario.data(),
        "stepper": stepper_data(story, live=True),
    }


def debrief(room: Room, theory: Sequence[Figures]) -> Figures:
    """The headline, and each part's theory. A part that has begun has how it was ``played``."""
    record, schedule = record_of(room), list(room.plan.schedule())
    lots = [
        record.principals_lot(each.periods) for each in schedule if each.periods[0] < room.period
    ]
    measured = all(loss is not None for _, loss, _ in lots)  # or parts could not be compared
    parts, results, recovering = [], [], {}
    for scheduled, own, lot in zip_longest(schedule, theory, lots):
        robots = _robots(own["courses"], scheduled.periods, record.slumps)
        played = None
        if lot:
            result, played = _played(room, scheduled, robots["work"], own["sure"])
            paid, loss, false = lot
            team = scheduled.part.game.team
            played["principal"] = words.principals_words(
                team, paid, loss if measured else None, false
            )
            played["result"] = words.result_words(result, among=len(lots))
            results.append(result)
            recovering[result.title] = fmean(own["courses"]["shirk"][-1])
        shares = {start: list(map(fmean, course.values())) for start, course in robots.items()}
        sent = {key: value for key, value in own.items() if key not in _UNSENT}
        parts.append(sent | {"robots": shares, "played": played})
    # No page shows ``robots`` or ``slumped``, but scripts may read them.
    return {
        "headline": words.headline(results),
        "robots": words.robots_words(recovering),
        "parts": parts,
    }


def _robots(courses: Figures, periods: range, slumps: Sequence[int]) -> dict[str, Course]:
    """What robots do from each start. After a slump they go on as if they had begun by shirking."""

    def working(start: str, period: int) -> list[bool]:
        earlier = [slump for slump in slumps if periods[0] <= slump <= period]
        start, since = ("shirk", earlier[-1]) if earlier else (start, periods[0] - 1)
        return list(courses[start][period - since])

    return {start: {period: working(start, period) for period in periods} for start in courses}


def _played(
    room: Room, scheduled: ScheduledPart, robots_do: Course, sure: Sequence[bool]
) -> tuple[words.PartResult, Figures]:
    """A part so far. Its sentences and its seats' figures are all of one ``stretch`` of periods."""
    _, part, periods = scheduled
    shares = record_of(room).shares
    closed = [period for period in periods if period in shares]
    slumps = [period for period in closed if shares[period]["slump"]]
    stretch = last_stretch(closed, slumps, [each for each in closed if shares[each]["choices"]])

    # The theory is of the class's own seats: one who plays Bo alone is set beside a robot Bo.
    people, stand_ins = _tallies(room, [period for period in closed if period not in slumps])
    weights = [seat.choices for seat in people]
    weights = weights if any(weights) else [1] * len(people)
    theory = {period: round(fmean(robots_do[period], weights), 9) for period in closed}
    at_the_end = zip(weights, robots_do[(stretch or closed)[-1]], sure, strict=True)

    result = words.PartResult(
        room.plan.name_of(scheduled),
        slumps,
        stretch,
        people=trend_of([shares[period]["all"] for period in stretch]),
        theory=trend_of([theory[period] for period in stretch]),
        assured=all(is_sure for weight, works, is_sure in at_the_end if weight and works),
    )
    seats, robots_seats = ([seat.share for seat in each] for each in _tallies(room, stretch))
    return result, {
        "title": result.title,
        "first": periods[0],
        "last": periods[-1],
        "picture": part.seating.whole,
        "shares": [shares[period] for period in closed],
        "theory": list(theory.values()),
        "stretch": stretch,
        "slumped": bool(slumps) and any(period > slumps[0] for period in set(closed) - set(slumps)),
        "expectation": words.expectation(result),
        "overall": {"seats": seats, "by_robots": {"seats": robots_seats}},
        "seats": words.seats_words(result, [seat.role for seat in part.seats], seats),
        "figures": words.figures_words(result),
        "stand_ins": words.stand_ins_words(
            sum(seat.choices for seat in stand_ins), sum(seat.worked for seat in stand_ins)
        ),
    }


def _tallies(room: Room, periods: Sequence[int]) -> tuple[list[_Tally], list[_Tally]]:
    """For each seat, the choices that people made in these periods, and those that robots made."""
    rows = room.database.rows(
        "SELECT robot, worker, count(*), sum(action = 'work') FROM outcomes "
        f"WHERE room = ? AND period IN ({', '.join('?' * len(periods))}) GROUP BY 1, 2",
        room.code,
        *periods,
    )
    found = {(robot, worker): _Tally(choices, worked) for robot, worker, choices, worked in rows}
    seats = range(1, room.plan.team_size + 1)
    people, robots = (
        [found.get((robot, worker), _Tally(0, 0)) for worker in seats] for robot in (False, True)
    )
    return people, robots
