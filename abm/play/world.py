"""One realized world: the path, the reports, the wages, and where the principal was wrong."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from abm.agents import Organization
from abm.game.game import Game
from abm.game.rules import LETTERS
from abm.play.paths import Paths
from abm.tabular import Row, Tabular


@dataclass(frozen=True, repr=False)
class World(Tabular):
    """What happened once. ``locations``, ``truths`` and ``reports`` start with the principal's.

    ``path`` holds the point and the new state of the start and of each shock. ``actions`` holds
    the same for the principal's guess, and ``mistakes`` the stretches where the two differ.
    """

    game: Game
    allocation: int
    locations: tuple[float, ...]
    path: tuple[tuple[float, str], ...]
    truths: str
    reports: str
    shirkers: tuple[int, ...]
    wages: tuple[float, ...]
    actions: tuple[tuple[float, str], ...]
    mistakes: tuple[tuple[float, float], ...]

    @property
    def information_loss(self) -> float:
        """The share of the line on which the principal was wrong."""
        return sum(end - start for start, end in self.mistakes)

    def rows(self) -> Iterator[Row]:
        """A row for each worker."""
        shirkers = set(self.shirkers)
        for number, wage in enumerate(self.wages, start=1):
            yield {
                "name": self.game.team.name(number),
                "location": self.locations[number],
                "action": "shirk" if number in shirkers else "work",
                "state": self.truths[number],
                "report": self.reports[number],
                "wage": wage,
            }

    def summary(self) -> str:
        """What the principal paid and got."""
        drawn = "" if self.game.team.public else f"Allocation {self.allocation} was drawn. "
        return (
            f"{drawn}The principal saw {self.reports[0]}, paid {sum(self.wages):.4g}, "
            f"and was wrong on {self.information_loss:.1%} of the line."
        )


def realize(model: Organization) -> World:
    """Draw the allocation, then the path, and let each agent play her part."""
    team, principal = model.game.team, model.principal
    chances = [float(allocation.probability) for allocation in team.allocations]
    allocation = int(model.rng.choice(len(chances), p=chances))
    paths = Paths(team.shock_rate, 1, model.rng)
    truths = paths.states_at(team.points[allocation])
    principal.signal = LETTERS[truths[0, 0]]
    noise = model.noisemaker.write(allocation, model.standing)
    reports = truths.copy()
    for shirker, letter in noise.items():
        reports[shirker] = LETTERS.index(letter)
    trusted, borders = principal.trust(allocation)
    guesses = reports[trusted, 0]

    cuts = np.unique(np.concatenate([borders, paths.starts]))
    guessed = guesses[borders.searchsorted(cuts[:-1], side="right") - 1]
    wrong = guessed != paths.states_at(cuts[:-1])[:, 0]
    ends = cuts[np.flatnonzero(np.diff(wrong, prepend=False, append=False))].tolist()
    return World(
        model.game,
        allocation + 1,
        team.points[allocation],
        tuple(zip(paths.starts.tolist(), (LETTERS[x] for x in paths.states), strict=True)),
        "".join(LETTERS[x] for x in truths[:, 0]),
        "".join(LETTERS[x] for x in reports[:, 0]),
        tuple(sorted(noise)),
        tuple(principal.settle(allocation, reports)[:, 0].tolist()),
        tuple(zip(borders[:-1].tolist(), (LETTERS[x] for x in guesses), strict=True)),
        tuple(zip(ends[0::2], ends[1::2], strict=True)),
    )
