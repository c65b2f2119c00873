"""The three ways in which a statement of the paper is judged."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

import abm

Figures = float | Sequence[float]


class Check(NamedTuple):
    """A statement, what the paper has, what we compute, and "holds", "paper error" or "FAILS"."""

    result: str
    paper: str
    computed: str
    verdict: str


def figure(result: str, paper: Figures, computed: Figures, within: float = 1e-7) -> Check:
    """A number holds if ours is this close to it."""
    verdict = "holds" if _close(paper, computed, within) else "FAILS"
    return Check(result, _shown(paper), _shown(computed), verdict)


def claim(result: str, cases: Iterable[object]) -> Check:
    """A general statement holds if it does in every case tried."""
    outcomes = list(map(bool, cases))
    verdict = "holds" if outcomes and all(outcomes) else "FAILS"
    return Check(result, "always", f"{sum(outcomes)} of {len(outcomes)} cases", verdict)


def erratum(result: str, paper: Figures, computed: Figures, second_opinion: Figures) -> Check:
    """The paper is in error only if we differ from it and agree with a second derivation."""
    check = figure(result, paper, computed, 1e-6)
    if check.verdict == "FAILS" and _close(second_opinion, computed, 1e-6):
        return check._replace(verdict="paper error")
    return check


def random_teams(count: int, size: int) -> list[abm.Team]:
    """The same teams every time, with sorted tasks and equal costs, as in the paper."""
    rng = np.random.default_rng(size)
    return [
        abm.Team(np.sort(rng.random(size)), shock_rate=rng.uniform(0.3, 4), effort_cost=0.1)
        for _ in range(count)
    ]


def _close(first: Figures, second: Figures, within: float) -> bool:
    return bool(np.allclose(first, second, rtol=0, atol=within))


def _shown(figures: Figures) -> str:
    return ", ".join(f"{value:.6g}" for value in np.atleast_1d(figures))
