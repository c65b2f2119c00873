"""Finds the winner at every point of a lattice, without pricing most of them.

The lattice is cut into *boxes*, and each is priced at its corners and its centre. A design drops
out of a box if it is robust at none of these, or if a rival beats it at all of them by more than
that lead could dip in between. A box in which several are left is halved, down to single points.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, product
from statistics import fmean

from abm.design.priced import EQUAL_COSTS, first_cheapest
from abm.design.winners.offers import Offers, Values

Box = tuple[tuple[int, int], ...]  # for each key, its first and last step
Progress = Callable[[int, int], None]
_NOISE = 1e-14  # a lead that varies by no more is the same throughout a box


class Search:
    """A search on a lattice with so many ``steps`` along each key."""

    def __init__(self, offers: Offers, steps: Sequence[int]) -> None:
        self.offers, self.steps = offers, tuple(steps)

    def boxes(self, stride: int, progress: Progress) -> Iterator[tuple[Box, str | None]]:
        """Boxes that cover the lattice, each with its winner. The first are a ``stride`` wide."""
        sides = (pairwise([*range(0, steps, stride), steps]) for steps in self.steps)
        first = list(product(*sides))
        for done, box in enumerate(first, start=1):
            yield from self._settled(box, self.offers.names)
            progress(done, len(first))

    def _settled(self, box: Box, names: Sequence[str]) -> Iterator[tuple[Box, str | None]]:
        if all(last - first <= 1 for first, last in box):
            for corner in product(*box):
                point = tuple((step, step) for step in corner)
                yield point, winner(self.offers, names, self._values(corner))
            return
        centre = tuple((first + last) // 2 for first, last in box)
        samples = [self._values(each) for each in (*product(*box), centre)]
        costs = {name: self._robust_costs(name, samples) for name in names}
        left = [name for name in names if not self._drops_out(name, costs)]
        if self._nothing_changes([costs[name] for name in left]):
            yield box, winner(self.offers, left, samples[-1])
            return
        halves = (
            [(first, middle), (middle, last)] if last - first > 1 else [(first, last)]
            for (first, last), middle in zip(box, centre, strict=True)
        )
        for part in product(*halves):
            yield from self._settled(part, left)

    def _values(self, position: Sequence[int]) -> Values:
        axes = zip(self.offers.ranges, position, self.steps, strict=True)
        return tuple(each.at(step, steps) for each, step, steps in axes)

    def _robust_costs(self, name: str, samples: Sequence[Values]) -> list[float | None]:
        offers = (self.offers.at(name, values) for values in samples)
        return [offer.cost if offer.robust else None for offer in offers]

    def _drops_out(self, name: str, costs: dict[str, list[float | None]]) -> bool:
        if all(cost is None for cost in costs[name]):
            return True
        order = self.offers.names.index
        for rival in costs:
            if rival != name and None not in costs[rival] + costs[name]:
                head_start = EQUAL_COSTS if order(rival) < order(name) else -EQUAL_COSTS
                leads = [lead + head_start for lead in _leads(costs[rival], costs[name])]
                if min(leads) > _room_to_dip(leads):
                    return True
        return False

    @staticmethod
    def _nothing_changes(costs: Sequence[list[float | None]]) -> bool:
        """Whether all these designs are robust throughout, and keep their distance."""
        if any(None in each for each in costs):
            return False
        leads = (_leads(costs[0], other) for other in costs[1:])
        return all(max(each) - min(each) <= _NOISE for each in leads)


def winner(offers: Offers, names: Sequence[str], values: Values) -> str | None:
    """The cheapest of these designs that is robust at a point; of equals, the first."""
    found = {name: offers.at(name, values) for name in names}
    costs = {name: cost for name, (cost, robust) in found.items() if robust and cost is not None}
    return first_cheapest(costs) if costs else None


def _room_to_dip(leads: Sequence[float]) -> float:
    """How far a lead may fall between its samples, of which the centre's is the last.

    One that curves one way strays from a straight line by at most twice what its centre does. A
    quarter of its range is added for one that curves both ways.
    """
    *corners, centre = leads
    return 2 * abs(centre - fmean(corners)) + (max(leads) - min(leads)) / 4


def _leads(ahead: Sequence[float | None], behind: Sequence[float | None]) -> list[float]:
    """At each sample, the logarithm of how many times more the second design costs."""
    pairs = zip(ahead, behind, strict=True)
    return [math.log(dear / cheap) for cheap, dear in pairs if cheap and dear]
