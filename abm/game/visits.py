"""Lotteries of secret visits, such as confidential assignment, which are best told by roles."""

from collections.abc import Mapping
from typing import NamedTuple

from abm.space.task_space import TaskSpace


class Visit(NamedTuple):
    """One worker leaves her usual task, and duplicates that of her host."""

    visitor: int
    host: int


def visits_in(spaces: Mapping[int, TaskSpace]) -> dict[int, Visit]:
    """The visit in each allocation after the first; nothing, unless each of them is one visit."""
    usual, visits = spaces[1].locations, {}
    for allocation, space in list(spaces.items())[1:]:
        moved = [person for person, task in enumerate(space.locations) if task != usual[person]]
        hosts = [i for i, task in enumerate(usual) if moved and task == space.locations[moved[0]]]
        if len(moved) != 1 or len(hosts) != 1:
            return {}
        visits[allocation] = Visit(moved[0], hosts[0])
    return visits
