"""The one table from a type of task space to what the editor and the rooms offer for it."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import abm
from abm.play.world import World
from abm.space.departments import Departments
from abm.space.line import Line
from abm.space.task_space import Location, TaskSpace
from scenarios.files.kinds import KINDS
from viz.words.scenes import stretches


class Offers(NamedTuple):
    """What the pages offer for one type of task space."""

    kinds: list[str]  # of contract, in the editor's menu
    settings: tuple[str, ...]  # the team's attributes that place people and have a field
    locations: Callable[[abm.Team], list[Any]]  # the editor's column of them
    gap: Callable[[abm.Team], float | None]  # the field that spaces tasks evenly
    by_managers: bool  # whether even a design that is no org chart is edited as one
    refused_edits: Mapping[str, str]  # with the reason for each
    rivals: Mapping[str, str]  # in a slump: the title of each kind, the preferred one first
    point: Callable[[Location], float | None]  # where a phone draws someone above its strip
    strip: Callable[[World], list[tuple[float, str]]]  # the true states that it draws there


def offers_for(team: abm.Team) -> Offers:
    """What the pages offer for a team's task space."""
    return _OFFERS[type(team.first_space)]


def _points(team: abm.Team) -> list[Any]:
    return [round(point, 4) for point in team.points] if team.fixed_tasks else [None] * team.size


def _mean_gap(team: abm.Team) -> float | None:
    if not team.public:
        return None
    return round((max(team.points) - float(team.principal_location)) / team.size, 4)


_OFFERS: dict[type[TaskSpace], Offers] = {
    Line: Offers(
        kinds=list(KINDS),
        settings=("principal_location",),
        locations=_points,
        gap=_mean_gap,
        by_managers=False,
        refused_edits={
            "department": "These tasks are on a line. Open an org chart to have departments."
        },
        rivals={"chain": "The chain", "nash": "Mutual monitoring"},
        point=float,
        strip=lambda world: stretches(world.path),
    ),
    Departments: Offers(
        kinds=[name for name, kind in KINDS.items() if not kind.needs_line],
        settings=(),
        locations=lambda team: list(team.locations),
        gap=lambda _: None,
        by_managers=True,
        refused_edits={},  # those that need a line say so themselves, by require_line
        rivals={"star": "The star", "best-chart": "The cheapest chart"},
        point=lambda _: None,
        strip=lambda _: [],
    ),
}
