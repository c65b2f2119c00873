"""Best-response rules. A rule is a function that takes a ``Situation`` and returns True to work."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from abm.errors import positive


@dataclass(frozen=True)
class Situation:
    """What a worker knows when she chooses.

    ``gain`` is what working gains over shirking against the others' current actions, and
    ``mean_gain`` its average over all her choices so far. Draw from ``random`` to stay seeded.
    """

    gain: float
    mean_gain: float
    working: bool
    effort_cost: float
    period: int
    random: Random


LearningRule = Callable[[Situation], bool]


def myopic(situation: Situation) -> bool:
    """The best response to what the others are doing now. A tie keeps her action."""
    return situation.gain > 0 if situation.gain else situation.working


def fictitious(situation: Situation) -> bool:
    """The best response to how often the others played each profile. A tie keeps her action."""
    return situation.mean_gain > 0 if situation.mean_gain else situation.working


def logit(temperature: float = 0.1) -> LearningRule:
    """Work with probability 1/(1 + e^(−gain/(temperature·c))). A tie keeps her action."""
    positive(temperature, "temperature")

    def choose(situation: Situation) -> bool:
        if not situation.gain:
            return situation.working
        half_odds = situation.gain / situation.effort_cost / temperature / 2
        return situation.random.random() < (1 + math.tanh(half_odds)) / 2

    return choose
