"""A drawn world as plain data: its true states in each form of task space, and its shirkers."""

from collections.abc import Sequence
from typing import Any, cast

from abm.game.naming import called, listed
from abm.play.world import World
from abm.space.departments import Departments
from abm.space.task_space import Location
from viz.words.stages import MOST_DETAILED_PLAYERS

ROOT_NAME = "Organization"
_MOST_UNITS_SHOWN = 24


def on_the_line(world: World) -> dict[str, Any]:
    """The states, the principal's guesses, and where those were wrong."""
    return {
        "states": stretches(world.path),
        "guesses": stretches(world.actions),
        "wrong": [[round(start, 4), round(end, 4)] for start, end in world.mistakes],
        "tasks": world.locations if world.game.team.size <= MOST_DETAILED_PLAYERS else (),
    }


def in_departments(world: World) -> dict[str, Any]:
    """The highest units, in the order of the tree, each with its state and its people."""
    space = cast(Departments, world.game.team.space)
    tree = space.units
    shown = sorted(tree.walk, key=lambda unit: tree.depths[unit])[:_MOST_UNITS_SHOWN]
    units = [
        {
            "name": world.path[unit][0] or ROOT_NAME,
            "state": world.path[unit][1],
            "people": [person for person, home in enumerate(space.unit_of) if home == unit],
        }
        for unit in sorted(shown, key=lambda unit: tree.places[unit])
    ]
    return {"units": units}


def on_made_up_reports(world: World, *, by_coin: bool = False) -> str:
    """Whose reports the noisemaker wrote, or nothing on a day when all worked."""
    names = [called(world.game.team, worker) for worker in sorted(world.shirkers)]
    reports = "report" if len(names) == 1 else "reports"
    how = ", by tossing a coin" if by_coin else ""
    return f"The noisemaker wrote the {reports} for {listed(names)}{how}." if names else ""


def stretches(changes: Sequence[tuple[Location, str]]) -> list[tuple[float, str]]:
    """Where each stretch of one letter begins."""
    strip: list[tuple[float, str]] = []
    for start, letter in changes:
        if not strip or strip[-1][1] != letter:
            strip.append((round(float(start), 4), letter))
    return strip
