"""Learning rules. A rule is a function that takes a ``Situation`` and returns True to work."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

import numpy as np

from abm.errors import InputError, brief, positive

_CANCELLED = 1e-9  # gains that cancel to nine digits are a tie, as margins have no more


@dataclass(frozen=True)
class Situation:
    """What a learning rule is told when a worker chooses.

    Attributes
    ----------
    gain : float
        What working gains over shirking, if the others go on as they are.
    mean_gain : float
        The average of that gain over all her choices so far, this one included.
    working : bool
        Whether she works now.
    effort_cost : float
        What working costs her. It has been taken off the gains already.
    period : int
        The period that she chooses for, from 1.
    random : random.Random
        The model's generator. A rule that draws from it gives one result for one seed.
    """

    gain: float
    mean_gain: float
    working: bool
    effort_cost: float
    period: int
    random: Random


LearningRule = Callable[[Situation], bool]


def myopic(situation: Situation) -> bool:
    """The learning rule that best responds to what the others are doing now.

    Parameters
    ----------
    situation : Situation
        What she knows.

    Returns
    -------
    bool
        Whether working gains anything. At a tie she keeps her action.
    """
    return situation.gain > 0 if situation.gain else situation.working


def fictitious(situation: Situation) -> bool:
    """The learning rule that best responds to all that the others have done so far.

    Parameters
    ----------
    situation : Situation
        What she knows.

    Returns
    -------
    bool
        Whether working would have gained anything on average. At a tie she keeps her action.
    """
    return situation.mean_gain > 0 if situation.mean_gain else situation.working


def logit(temperature: float = 0.1) -> LearningRule:
    """Make a learning rule that errs, and does so more often the less is at stake.

    She works with probability 1/(1 + e^(−gain/(temperature·c))). At a tie she keeps her action.

    Parameters
    ----------
    temperature : float, default 0.1
        How much she errs, in units of her effort cost c. Near 0 this is ``myopic``.

    Returns
    -------
    function
        The rule, to pass to ``PlayModel``.
    """
    return _Logit(positive(temperature, "temperature"))


@dataclass(frozen=True, repr=False)
class _Logit:
    """A class and not a closure, so that it can be sent to another process."""

    temperature: float

    def __call__(self, situation: Situation) -> bool:
        if not situation.gain:
            return situation.working
        log_odds = situation.gain / situation.effort_cost / self.temperature
        chance = (1 + math.tanh(log_odds / 2)) / 2  # the logistic curve, safe from overflow
        return situation.random.random() < chance

    def __repr__(self) -> str:
        return f"logit({self.temperature:g})"


def checked_answer(answer: object, name: str) -> bool:
    """What the rule of the worker with this name returned, provided that it is True or False."""
    if not isinstance(answer, bool | np.bool_):
        remedy = "Return True to work, or False to shirk."
        raise InputError(f"{name}'s rule returned {brief(answer)}. {remedy}", "rule")
    return bool(answer)


class GainRecord(NamedTuple):
    """The gains that a player has faced: their number, their sum, and the sum of their sizes."""

    periods: int = 0
    total: float = 0.0
    size: float = 0.0

    def with_gain(self, gain: float) -> "GainRecord":
        """The record after one more period."""
        return GainRecord(self.periods + 1, self.total + gain, self.size + abs(gain))

    @property
    def mean(self) -> float:
        """The average gain."""
        return self.total / self.periods if abs(self.total) > _CANCELLED * self.size else 0.0
