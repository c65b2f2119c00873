"""The two forms that pay takes, and what each pays on average and in a realized world.

A signal is the letter A or B. In arrays A is 0 and B is 1; in polynomials A is +1 and B is −1.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from abm.game.price import Price
from abm.space.task_space import LETTERS, TaskSpace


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

    def expected(self, space: TaskSpace, noise: Mapping[int, str]) -> float:
        """The expected payment when those in ``noise`` report its letters and the rest work."""
        signals = self.signals
        letters = {noise[i] for i in signals if i in noise} if noise else ()
        if len(letters) > 1:
            return 0.0
        truthful = [i for i in signals if i not in noise] if noise else signals
        return self.amount * space.agreement(truthful) * (0.5 if letters and truthful else 1.0)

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

    def expected(self, space: TaskSpace, noise: Mapping[int, str]) -> float:
        """The expected payment when those in ``noise`` report its letters and the rest work."""
        table = np.reshape(self.amounts, (2,) * len(self.signals))
        rows = tuple(LETTERS.index(noise[i]) if i in noise else slice(None) for i in self.signals)
        truthful = [i for i in self.signals if i not in noise]
        return float((table[rows] * space.state_chances(truthful)).sum())

    def paid(self, reports: NDArray[np.int8]) -> NDArray[np.float64]:
        """The payment in each world, where ``reports[i]`` holds i's report in each."""
        table = np.reshape(self.amounts, (2,) * len(self.signals))
        return np.asarray(table[tuple(reports[i] for i in self.signals)], dtype=np.float64)


Clause = Bonus | Schedule
