"""Realized state paths, many at once: Poisson shocks on [0, 1], each redrawing the state."""

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Paths:
    """``count`` independent paths. Path k is laid on [2k, 2k + 1], so one search serves all."""

    def __init__(self, shock_rate: float, count: int, rng: np.random.Generator) -> None:
        self._origins = 2.0 * np.arange(count)
        shocks = np.repeat(self._origins, rng.poisson(shock_rate, count))
        self.starts = np.sort(np.concatenate([self._origins, shocks + rng.random(len(shocks))]))
        self.states = rng.integers(0, 2, len(self.starts), dtype=np.int8)

    def states_at(self, points: ArrayLike) -> NDArray[np.int8]:
        """The state at each point (rows) of each path (columns)."""
        return self.states[self._locate(points)[1]].T

    def loss(self, borders: NDArray[np.float64], actions: NDArray[np.int8]) -> NDArray[np.float64]:
        """How much of each path differs from the actions taken between these borders."""
        where, segment = self._locate(borders)
        before = np.concatenate([[0.0], np.cumsum(np.diff(self.starts) * self.states[:-1])])
        up_to = before[segment] + (where - self.starts[segment]) * self.states[segment]
        in_b = np.diff(up_to, axis=1)
        wrong = np.where(actions.T, np.diff(borders) - in_b, in_b)
        return np.asarray(wrong.sum(axis=1).clip(0, 1))

    def _locate(self, points: ArrayLike) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
        where = np.add.outer(self._origins, points)
        return where, self.starts.searchsorted(where, side="right") - 1
