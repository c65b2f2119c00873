"""The cheapest chart without limits: a minimum spanning arborescence, by Edmonds' algorithm.

Each *group*, at first one worker, takes its cheapest line to someone outside. Where such lines
close a circle, its groups merge into one, whose lines are priced by what they cost more than the
line they would replace. A group takes O(n) work, and there are under 2n, so the whole is O(n²).
Lines are compared by price, and at equal prices by how many managers they change.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from abm.design.charts.prices import TIE, Chart, LinePrices


class _Lines(NamedTuple):
    """A group's best line to each person: its price, its changes, and the member who takes it.

    Lines to the group's own members are infinitely dear. ``spent`` is what has been taken off the
    prices, against which their rounding is reckoned.
    """

    prices: NDArray[np.float64]
    changes: NDArray[np.int32]
    workers: NDArray[np.int32]
    spent: float

    def cheapest(self) -> int:
        least = self.prices.min()
        ties = np.flatnonzero(self.prices <= least + TIE * (self.spent + abs(least)))
        return int(ties[self.changes[ties].argmin()])

    def in_place_of(self, manager: int) -> "_Lines":
        price, changes = self.prices[manager], self.changes[manager]
        return _Lines(self.prices - price, self.changes - changes, self.workers, self.spent + price)

    def merged(self, other: "_Lines") -> "_Lines":
        spent = max(self.spent, other.spent)
        least = np.minimum(self.prices, other.prices)
        most = np.maximum(self.prices, other.prices)
        tied = most <= least + TIE * (spent + abs(least))
        theirs = np.where(tied, other.changes < self.changes, other.prices < self.prices)
        return _Lines(
            np.where(np.isinf(most), np.inf, least),
            np.where(theirs, other.changes, self.changes),
            np.where(theirs, other.workers, self.workers),
            spent,
        )


class Arborescence:
    """Groups are numbered after the people, in the order in which they form."""

    def __init__(self, prices: LinePrices) -> None:
        self._prices = prices
        self._group_of = np.arange(prices.people)  # each person's largest group
        self._merged_into: dict[int, int] = {}
        self._taken: dict[int, tuple[int, int]] = {}  # each group's line: (worker, manager)
        self._lines_of: dict[int, _Lines] = {}  # of merged groups; a worker's are made on demand
        self._groups = prices.people
        anchored = {0}  # groups whose lines lead to the principal
        for worker in range(1, prices.people):
            anchored.update(self._follow_lines(int(self._group_of[worker]), anchored))

    def chart(self) -> Chart:
        """The cheapest chart with the fewest changes, made as shallow as its prices allow."""
        chart, replaced = [0] * self._prices.people, set()
        for group in sorted(self._taken, reverse=True):
            if group not in replaced:
                inner, manager = self._taken[group]
                chart[inner] = manager
                while inner != group:  # this line replaces those of all the groups that it leaves
                    replaced.add(inner)
                    inner = self._merged_into[inner]
        return _shallowest(self._prices, chart)

    def _follow_lines(self, group: int, anchored: set[int]) -> list[int]:
        """The groups from this one up to an anchored one, merging any circle on the way."""
        trail: list[int] = []
        while group not in anchored:
            if group in self._taken:
                start = trail.index(group)
                group, trail = self._merge(trail[start:]), trail[:start]
            lines = self._lines(group)
            manager = lines.cheapest()
            self._taken[group] = int(lines.workers[manager]), manager
            trail.append(group)
            group = int(self._group_of[manager])
        return trail

    def _merge(self, circle: list[int]) -> int:
        group, self._groups = self._groups, self._groups + 1
        parts = (self._lines(each).in_place_of(self._taken[each][1]) for each in circle)
        self._lines_of[group] = lines = reduce(_Lines.merged, parts)
        self._group_of[np.isinf(lines.prices)] = group
        for each in circle:
            self._merged_into[each] = group
            self._lines_of.pop(each, None)
        return group

    def _lines(self, group: int) -> _Lines:
        if group in self._lines_of:
            return self._lines_of[group]
        herself = np.full(self._prices.people, group, np.int32)
        changes = self._prices.changes(group).astype(np.int32)
        return _Lines(self._prices.row(group), changes, herself, 0.0)


def _shallowest(prices: LinePrices, chart: Chart) -> Chart:
    """The chart with each changed line moved to the highest manager who costs her no more."""
    as_good = np.zeros((prices.people, prices.people), dtype=bool)  # [manager, worker]
    for worker, manager in enumerate(chart[1:], start=1):
        if manager == prices.today[worker]:
            as_good[manager, worker] = True
        else:
            row = prices.row(worker)
            as_good[:, worker] = row <= row[manager] * (1 + TIE)
    shallow, waiting, placed = [0] * prices.people, np.ones(prices.people, dtype=bool), [0]
    for manager in placed:  # it grows as we go, layer by layer
        for worker in np.flatnonzero(as_good[manager] & waiting).tolist():
            shallow[worker], waiting[worker] = manager, False
            placed.append(worker)
    return shallow
