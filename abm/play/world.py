"""One realized world: the path, the reports, the wages, and where the principal was wrong."""

from collections.abc import Iterator
from dataclasses import dataclass

from abm.agents import Organization
from abm.game.game import Game
from abm.space.task_space import LETTERS, Location, NoneInDepartments
from abm.tabular import Row, Tabular


@dataclass(frozen=True, repr=False)
class World(Tabular):
    """What happened once. ``locations``, ``truths`` and ``reports`` start with the principal's.

    On the line, ``path`` holds the point and the new state of the start and of each shock.
    ``actions`` holds the same for the principal's guess, ``mistakes`` the stretches where the two
    differ, and ``information_loss`` their length. In departments there is only ``path``, which
    holds each unit with its state.
    """

    game: Game
    allocation: int
    locations: tuple[Location, ...]
    path: tuple[tuple[Location, str], ...]
    truths: str
    reports: str
    shirkers: tuple[int, ...]
    wages: tuple[float, ...]
    actions: tuple[tuple[float, str], ...]
    mistakes: tuple[tuple[float, float], ...]
    information_loss: float | NoneInDepartments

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
        saw, paid = f"{drawn}The principal saw {self.reports[0]}", f"paid {sum(self.wages):.4g}"
        if self.information_loss is None:
            return f"{saw} and {paid}."
        return f"{saw}, {paid}, and was wrong on {self.information_loss:.1%} of the line."


def realize(model: Organization) -> World:
    """Draw the allocation, then the states, and let each agent play her part."""
    team, principal = model.game.team, model.principal
    chances = list(map(float, team.chances.values()))
    allocation = int(model.rng.choice(list(team.chances), p=chances))
    draw = team.spaces[allocation].draw(1, model.rng)
    truths = draw.truths
    principal.signal = LETTERS[truths[0, 0]]
    noise = model.noisemaker.write(allocation, model.standing)
    reports = truths.copy()
    for shirker, letter in noise.items():
        reports[shirker] = LETTERS.index(letter)
    return World(
        game=model.game,
        allocation=allocation,
        locations=team.spaces[allocation].locations,
        truths="".join(LETTERS[x] for x in truths[:, 0]),
        reports="".join(LETTERS[x] for x in reports[:, 0]),
        shirkers=tuple(sorted(noise)),
        wages=tuple(principal.settle(allocation, reports)[:, 0].tolist()),
        **draw.scene(reports)._asdict(),
    )
