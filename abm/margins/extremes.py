"""A player's worst and best margin, over the others' surviving actions and all noise.

The margin is her payoff from working less her payoff from shirking. An undecided monitor has
three cases (works, shirks with A, shirks with B), and her own noise is adversarial too.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from abm.margins.incentive import Evaluation, Incentive, exactly
from abm.margins.parity import TRUTHFUL, Report, block_values
from abm.margins.terms import Block, Cluster, Number, Terms

WORKS, UNDECIDED, SHIRKS = 1, 0, -1
WORST, BEST = 1, -1  # the sign that turns the search into a minimization
_CASES: dict[int, tuple[Report, ...]] = {
    WORKS: (TRUTHFUL,),
    UNDECIDED: (TRUTHFUL, 1, -1),
    SHIRKS: (1, -1),
}


class Standing(Protocol):
    """What is known of each player: WORKS, UNDECIDED or SHIRKS."""

    def __getitem__(self, player: int, /) -> int: ...


class Margin(NamedTuple):
    """The least and the most that working can gain over shirking. A tie is exactly 0."""

    worst: float
    best: float


Noise = dict[tuple[int, int], int]  # (allocation, player) to σ; the player OWN is herself
OWN = -1


def margin(incentive: Incentive, standing: Standing) -> Margin:
    """Her margin's range, given what is known of the others."""
    (worst, best), _ = exactly(incentive, lambda terms: _range(terms, standing))
    return Margin(float(worst), float(best))


def extreme_case(incentive: Incentive, standing: Standing, sign: int) -> tuple[float, Noise]:
    """Her WORST or BEST margin, and the noise of those whose shirking brings it about."""

    def evaluate(terms: Terms) -> Evaluation[Noise]:
        (worst, best), size, _ = _range(terms, standing)
        noise: Noise = {}
        for cluster in terms.clusters:
            noise |= _Search(cluster, standing).noise(sign)
        for monitor, allocation, weight, _ in terms.pairs:
            if standing[monitor] != WORKS:
                own = noise.setdefault((allocation, OWN), 1)
                noise[allocation, monitor] = own * sign * (1 if weight > 0 else -1)
        return [worst if sign == WORST else best], size, noise

    (value,), noise = exactly(incentive, evaluate)
    return float(value), noise


def _range(terms: Terms, standing: Standing) -> Evaluation[None]:
    sure = -terms.cost
    size = terms.cost + terms.block_size
    swing: Number = 0
    for monitor, _, weight, credible in terms.pairs:
        if standing[monitor] == WORKS:
            sure += credible
            size += abs(credible)
        else:  # noise can make her shirking always match, or never, which outdoes any r ≤ 1
            swing += abs(weight)
    worst, best = sure - swing, sure + swing
    for cluster in terms.clusters:
        search = _Search(cluster, standing)
        worst += search.by_shared_actions(WORST).min()
        best -= search.by_shared_actions(BEST).min()
    return (worst, best), size + swing, None


class _Search:
    """Minimizes ±margin over one cluster. A shared monitor acts alike in all its allocations."""

    def __init__(self, cluster: Cluster, standing: Standing) -> None:
        self.cluster, self.standing = cluster, standing
        self.shared = [player for player in cluster.shared if standing[player] == UNDECIDED]
        self.values = [
            [block_values(block, [_CASES[standing[j]] for j in block.monitors]) for block in blocks]
            for blocks in cluster.allocations
        ]

    def by_shared_actions(self, sign: int) -> NDArray[Any]:
        """The minimum for each profile of the shared monitors: index 0 works, 1 shirks."""
        total = np.zeros([1] * (len(self.shared) + 1), dtype=int)
        for blocks, values in zip(self.cluster.allocations, self.values, strict=True):
            on_a, on_b = (
                sum(
                    self._collapse(block, sign * (working - own * shirking))
                    for block, (working, shirking) in zip(blocks, values, strict=True)
                )
                for own in (1, -1)
            )
            total = total + np.minimum(on_a, on_b)
        return total

    def noise(self, sign: int) -> Noise:
        """The noise at the minimum. A monitor who is missing from it works."""
        totals = self.by_shared_actions(sign)
        profile = np.unravel_index(totals.argmin(), totals.shape)[1:]
        known = {j: self.standing[j] for each in self.cluster.allocations for j in _monitors(each)}
        known |= {j: SHIRKS if k else WORKS for j, k in zip(self.shared, profile, strict=True)}
        noise: Noise = {}
        for blocks in self.cluster.allocations:
            options = (_best_reports(blocks, known, sign, own) for own in (1, -1))
            noise |= min(options, key=lambda option: option[0])[1]
        return noise

    def _collapse(self, block: Block, values: NDArray[Any]) -> NDArray[Any]:
        """Minimize over noise and over unshared monitors, leaving an axis for each shared one."""
        monitors = block.monitors
        kept = [monitors.index(player) for player in self.shared if player in monitors]
        values = np.moveaxis(values, kept, range(len(kept)))
        values = values.reshape(1, *values.shape[: len(kept)], -1).min(axis=-1)
        for axis in range(1, len(kept) + 1):
            values = np.minimum.reduceat(values, [0, 1], axis=axis)  # works; shirks with A or B
        return values.reshape([1, *(2 if player in monitors else 1 for player in self.shared)])


def _monitors(blocks: tuple[Block, ...]) -> set[int]:
    return {player for block in blocks for player in block.monitors}


def _best_reports(
    blocks: tuple[Block, ...], known: Mapping[int, int], sign: int, own: int
) -> tuple[Number, Noise]:
    total: Number = 0
    noise = {(blocks[0].allocation, OWN): own}
    for block in blocks:
        cases = [_CASES[known[player]] for player in block.monitors]
        working, shirking = block_values(block, cases)
        values = sign * (working - own * shirking)
        chosen = np.unravel_index(values.argmin(), values.shape)
        total += values[chosen]
        for player, reports, index in zip(block.monitors, cases, chosen, strict=True):
            if reports[index] is not TRUTHFUL:
                noise[block.allocation, player] = reports[index]
    return total, noise
