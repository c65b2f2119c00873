"""The cases that a player must reckon with: who may shirk, and what may then be written."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, Protocol

from abm.margins.incentive import Incentive
from abm.margins.parity import TRUTHFUL, Report
from abm.margins.terms import Arithmetic

WORKS, UNDECIDED, SHIRKS = 1, 0, -1
OWN = -1  # stands for the player herself, where the others go by their index

# By worker, the known chance that her made-up signal is A. None if it may be anything.
Biases = Mapping[int, float] | None


class Standing(Protocol):
    """What is known of each player: WORKS, UNDECIDED or SHIRKS."""

    def __getitem__(self, player: int, /) -> int: ...


class Cases(NamedTuple):
    """What the signals in one player's pay may be, each as the mean of its σ."""

    incentive: Incentive
    standing: Standing
    biases: Biases
    using: Arithmetic

    def made_up(self, player: int) -> tuple[Report, ...]:
        """What may be written for a player who shirks."""
        if self.biases is None:
            return (1, -1)
        incentive = self.incentive
        worker = incentive.worker if player == OWN else incentive.team.players[player].worker
        return (self.using.number(mean_signal(self.biases[worker])),)

    def reports(self, player: int, known: int) -> tuple[Report, ...]:
        """What a monitor may report, if this is what is known of her. The truth comes first."""
        if known == WORKS:
            return (TRUTHFUL,)
        return self.made_up(player) if known == SHIRKS else (TRUTHFUL, *self.made_up(player))


@lru_cache(maxsize=1024)
def mean_signal(bias: float) -> Fraction:
    """The mean σ of a signal that is A with this chance."""
    return 2 * Fraction(repr(bias)) - 1
