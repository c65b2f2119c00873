"""The record of repeated play."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress

from abm.game.game import Game
from abm.game.team import Team
from abm.tabular import Row, Tabular

_LONGEST_CYCLE = 20
_REPEATS = 3  # before play counts as a cycle


@dataclass(frozen=True, repr=False)
class History(Tabular):
    """Who worked in each period of play. Period 0 is the start.

    Attributes
    ----------
    game : Game
        The game, as it stood in the last period.
    working : tuple of tuple of bool
        For each period, whether each player worked, by worker and location.
    forced : tuple of tuple of int
        For each period, the numbers of the workers who were forced to shirk.
    """

    game: Game
    working: tuple[tuple[bool, ...], ...]
    forced: tuple[tuple[int, ...], ...]

    @property
    def effort(self) -> tuple[float, ...]:
        """The share who work in each period. Under a lottery, it is the expected share."""
        return tuple(share_working(self.game.team, row) for row in self.working)

    def rows(self) -> Iterator[Row]:
        """A row for each period."""
        for period, (row, share) in enumerate(zip(self.working, self.effort, strict=True)):
            yield {"period": period, "working": sum(row), "effort": share}

    def summary(self) -> str:
        """How play ends."""
        last, end = self.working[-1], len(self.working) - 1
        some = f"{sum(last)} of {len(last)} {'works' if sum(last) == 1 else 'work'}"
        who = "Everyone works" if all(last) else some if any(last) else "Nobody works"
        if (since := self._repeating_since(1)) < end:
            return f"{who} from period {since} to the end."
        for length in range(2, min(end // _REPEATS, _LONGEST_CYCLE) + 1):
            if (since := self._repeating_since(length)) <= end + 1 - _REPEATS * length:
                return (
                    f"Play does not settle: from period {since} it repeats every {length} periods."
                )
        return f"{who} in the last period{', and play is still changing' if end else ''}."

    def _repeating_since(self, length: int) -> int:
        """The period from which play repeats itself at this interval."""
        since = len(self.working) - length
        while since and self.working[since - 1] == self.working[since - 1 + length]:
            since -= 1
        return since


def share_working(team: Team, working: tuple[bool, ...]) -> float:
    """The share of the workers who work, where each type counts by its chance."""
    if team.public or all(working):
        return sum(working) / len(working)
    return math.fsum(compress(team.type_chances[1:], working)) / team.size
