"""One worker's linear programme, and the care that makes HiGHS's answer safe to judge exactly.

Many tables are equally cheap, and some pay a fortune on rows that almost never come up. So the
signals that save nothing are dropped, and each table is checked before it is believed.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

from abm.errors import InputError

Array = NDArray[np.float64]
_INFEASIBLE = 2
_MOST_ITERATIONS = 3000  # at a tolerance below its own rounding, HiGHS circles for ever
_AS_CHEAP = 1 + 1e-9
_HEADROOM = 1 + 1e-8  # asked of the solver, so that mending its rounding keeps pay under the cap
_ROUNDING = 4e-15  # of a gain, relative to the largest payment
# A strict gain must not hang on last digits, or it is a tie: those of the amounts, or of the team.
_DIGITS_OF_AMOUNTS, _DIGITS_OF_THE_TEAM = 2e-14, 1e-10


class _Attempt(NamedTuple):
    tolerance: float
    least_price: float = 0  # of any row, which keeps fortunes off the rare ones
    zoom: float = 1  # on the constraints, since HiGHS takes entries under 1e-9 for 0


# The second suits faint correlations, and the last two suit tasks that nearly always agree.
_ATTEMPTS = (_Attempt(1e-10), _Attempt(1e-8), _Attempt(1e-8, 1e-6, 1e3), _Attempt(1e-8, 1e-4, 1e3))


class Table(NamedTuple):
    """Payments over the rows of ``signals``, and their ``mean`` when everyone works."""

    signals: tuple[int, ...]
    amounts: Array
    mean: float


class TableProblem(NamedTuple):
    """Minimize chances·pay, where each case's gains·pay reaches ``need`` and pay ≤ ``cap``.

    ``chances`` has an axis for each signal, and ``gains`` a further first one for the case.
    If ``strict``, a table that can only tie will not do.
    """

    chances: Array
    gains: Array
    need: float
    cap: float
    strict: bool

    def simplest_optimum(self) -> Table | None:
        """A table as cheap as any over all signals, from which no signal can be dropped."""
        signals = tuple(range(self.chances.ndim))
        if (best := self._optimum(signals)) is None:
            return None
        least = best.mean
        for signal in reversed(signals):
            fewer = self._optimum(tuple(each for each in best.signals if each != signal))
            if fewer and fewer.mean <= least * _AS_CHEAP:
                best = fewer
        return best

    def _optimum(self, signals: tuple[int, ...]) -> Table | None:
        unread = np.setdiff1d(range(self.chances.ndim), signals)
        chances = self.chances.sum(tuple(unread)).ravel()
        gains = self.gains.sum(tuple(unread + 1)).reshape(len(self.gains), -1)
        for attempt in _ATTEMPTS:
            amounts = self._solved(chances, gains, self.need * _HEADROOM, attempt)
            if amounts is None and not self.strict:
                amounts = self._solved(chances, gains, self.need, attempt)
            if amounts is None:
                return None
            share = self._sure_gain(gains, amounts) / self.need
            if share > 1 - 1e-7 and amounts.max() / share <= self.cap * (1 + 1e-12):
                return Table(signals, amounts / share, float(chances @ amounts / share))
        raise InputError(
            "The solver cannot reach the accuracy that this team needs. "
            "Use the closed forms of hierarchy() and nash()."
        )

    def _sure_gain(self, gains: Array, amounts: Array) -> float:
        """The least gain over the cases, less all that rounding could take from it."""
        by_case = gains @ amounts - _ROUNDING * amounts.max()
        if self.strict:
            by_case -= _DIGITS_OF_AMOUNTS * (abs(gains) @ amounts) + _DIGITS_OF_THE_TEAM * self.need
        return float(by_case.min())

    def _solved(self, chances: Array, gains: Array, need: float, how: _Attempt) -> Array | None:
        """The solver's table: None if there is none, and all 0 if it gave up."""
        result = linprog(
            chances.clip(how.least_price),
            A_ub=-gains * how.zoom,
            b_ub=np.full(len(gains), -need * how.zoom),
            bounds=(0, self.cap),
            method="highs",
            options={
                "primal_feasibility_tolerance": how.tolerance,
                "dual_feasibility_tolerance": 1e-10,
                "maxiter": _MOST_ITERATIONS,
            },
        )
        if result.status == _INFEASIBLE:
            return None
        return np.zeros_like(chances) if result.x is None else result.x.clip(0)
