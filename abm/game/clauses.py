"""The two forms that a clause of a contract takes, and what each pays: on average, and in a world.

A signal is the letter A or B. In arrays A is 0 and B is 1; in polynomials A is +1 and B is −1.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from abm.game.price import Price, break_even_amount
from abm.space.task_space import TaskSpace

_NEXT_TO_NOTHING = 1e-9  # a slack that is this share of a bonus, or less, feels its last digits
_LOST_IN_WRITING = 1e-13


class Bonus(NamedTuple):
    """Pays ``amount`` when the worker's signal equals those of all her ``monitors``."""

    worker: int
    monitors: tuple[int, ...]
    amount: float
    allocation: int | None = None
    price: Price | None = None

    @property
    def signals(self) -> tuple[int, ...]:
        """Whose signals the clause reads."""
        return (self.worker, *self.monitors)

    @property
    def amounts(self) -> tuple[float, ...]:
        """The sums that the clause can pay."""
        return (self.amount,)

    @property
    def written_amount(self) -> float:
        """The amount to write down where its formula cannot go, so that a tie stays one."""
        if self.price and self._slack_is_below(_NEXT_TO_NOTHING):
            return break_even_amount(self.price)
        return self.amount

    @property
    def loses_slack_in_writing(self) -> bool:
        """Whether it has a slack, but one too small for a written amount to hold."""
        return bool(self.price and self.price.epsilon) and self._slack_is_below(_LOST_IN_WRITING)

    def _slack_is_below(self, share: float) -> bool:
        epsilon = self.price.epsilon if self.price else None
        return epsilon is not None and abs(epsilon) < share * self.amount

    def expected(self, space: TaskSpace, noise: Mapping[int, float]) -> float:
        """The expected payment. ``noise`` has each shirker's chance of A, and the rest work."""
        if not noise or noise.keys().isdisjoint(self.signals):
            return self.amount * space.agreement(self.signals)
        chances = [noise[i] for i in self.signals if i in noise]
        shirkers_agree = math.prod(chances) + math.prod(1 - chance for chance in chances)
        truthful = [i for i in self.signals if i not in noise]
        # Whatever letter the shirkers agree on, it is the true one half of the time.
        rest_agree = space.agreement(truthful) / 2 if truthful else 1.0
        return self.amount * shirkers_agree * rest_agree

    def paid(self, reports: NDArray[np.int8]) -> NDArray[np.float64]:
        """The payment in each world, where ``reports[i]`` holds i's report in each."""
        agreed = (reports[list(self.monitors)] == reports[self.worker]).all(axis=0)
        return np.where(agreed, self.amount, 0.0)


class Schedule(NamedTuple):
    """Pays by a table over ``signals``, whose rows run AA, AB, BA, BB."""

    worker: int
    signals: tuple[int, ...]
    amounts: tuple[float, ...]
    allocation: int | None = None

    def expected(self, space: TaskSpace, noise: Mapping[int, float]) -> float:
        """The expected payment. ``noise`` has each shirker's chance of A, and the rest work."""
        table = np.reshape(self.amounts, (2,) * len(self.signals))
        for axis, person in reversed(list(enumerate(self.signals))):
            if person in noise:
                on_a, on_b = table.take(0, axis), table.take(1, axis)
                table = noise[person] * on_a + (1 - noise[person]) * on_b
        truthful = [i for i in self.signals if i not in noise]
        return float((table * space.report_chances(truthful)).sum())

    def paid(self, reports: NDArray[np.int8]) -> NDArray[np.float64]:
        """The payment in each world, where ``reports[i]`` holds i's report in each."""
        table = np.reshape(self.amounts, (2,) * len(self.signals))
        return np.asarray(table[tuple(reports[i] for i in self.signals)], dtype=np.float64)


Clause = Bonus | Schedule
