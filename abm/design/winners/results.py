"""Where each design wins: along one key, or on a map of two."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from abm.cells import Precise
from abm.design.comparison import Comparison
from abm.design.likenesses import on_different_teams
from abm.design.priced import EQUAL_COSTS
from abm.design.winners import words
from abm.design.winners.offers import Offer
from abm.design.winners.ranges import Range, key_in_words
from abm.game.game import Game
from abm.game.naming import share
from abm.tabular import Row, Tabular


class Stretch(NamedTuple):
    """A part of a key's range, and the design that wins all along it.

    Attributes
    ----------
    design : str or None
        The winner's name. It is None where no design is robust.
    low, high : float
        The two ends, to within 1e-6.
    """

    design: str | None
    low: float
    high: float


@dataclass(frozen=True, repr=False)
class Varied(Tabular):
    """What a comparison along one key and a map of two have in common."""

    comparison: Comparison
    ranges: tuple[Range, ...]
    names: tuple[str, ...]
    examples: dict[str, Game]  # of each winner, from the midst of where it wins
    never_robust: tuple[str, ...]
    left_out: dict[str, str]

    @property
    def labels(self) -> list[str]:
        """Each key in words."""
        team = self.comparison.designs[0].trace.game.team
        return [key_in_words(each.key, team) for each in self.ranges]

    @cached_property
    def twins(self) -> dict[str, str]:
        """For each design that always costs what an earlier one does, that one."""
        return {}

    @abstractmethod
    def finding(self) -> str:
        """Where each design wins, in a sentence."""

    def caveats(self) -> Iterator[str]:
        """What became of the designs that never win."""
        apart = {*self.examples, *self.never_robust, *self.twins, *self.left_out}
        losers = [name for name in self.names if name not in apart]
        yield from words.on_the_others(losers, self.never_robust, self.twins)
        if not (self.comparison.named or self.comparison.has_the_optimum):
            yield "Kind 'optimal' is not among these, and can cost less than any chart."
        yield from on_different_teams(self.comparison)
        for name, reason in self.left_out.items():
            yield f"Design {name!r} is left out where it is past a limit. {reason}"

    def summary(self) -> str:
        """Where each design wins, and which never do."""
        return " ".join([self.finding(), *self.caveats()])


@dataclass(frozen=True, repr=False)
class Winners(Varied):
    """Which design wins where, along one key. ``compare`` returns one if it is given ``vary``.

    It prints as its stretches. Its ``rows()`` have each design's cost at each of 101 values.

    Attributes
    ----------
    stretches : tuple of Stretch
        Where each design is the cheapest robust one, from low to high.
    comparison : Comparison
        The same designs with nothing varied.
    left_out : dict
        For each design that is past a limit at some values, the reason.
    ranges, names, examples, never_robust, offers
        Internal: what its sentence and its picture are made from.
    """

    stretches: tuple[Stretch, ...]
    offers: dict[float, dict[str, Offer]] = field(repr=False)  # on the grid and at the boundaries

    @property
    def boundaries(self) -> tuple[float, ...]:
        """The values at which one winner gives way to the next."""
        return tuple(after.low for _, after in pairwise(self.stretches))

    @cached_property
    def twins(self) -> dict[str, str]:
        """For each design that always costs what an earlier one does, that one."""
        found: dict[str, str] = {}
        for place, name in enumerate(self.names):
            alike = (first for first in self.names[:place] if self._always_equal(first, name))
            if name not in self.never_robust and (first := next(alike, None)):
                found[name] = first
        return found

    def premiums(self, value: float) -> dict[str, float | None]:
        """At one of the values, how much more each design costs than the cheapest robust one."""
        offers = self.offers[value]
        least = min((each.cost for each in offers.values() if each.robust and each.cost), default=0)
        return {
            name: (round(cost / least - 1, 12) or 0.0) if least and cost is not None else None
            for name, (cost, _) in offers.items()
        }

    def rows(self) -> Iterator[Row]:
        """A row for each value and design."""
        (along,) = self.ranges
        for value in along.grid():
            premiums = self.premiums(value)
            for name, (cost, robust) in self.offers[value].items():
                yield {
                    along.key: value,
                    "design": name,
                    "cost": cost,
                    "premium": premiums[name],
                    "robust": robust,
                }

    def shown_rows(self) -> Iterator[Row]:
        """A row for each stretch."""
        (label,) = self.labels
        for design, low, high in self.stretches:
            yield {
                "cheapest robust design": design or words.NOBODY,
                f"from {label}": Precise(low),
                "to": Precise(high),
            }

    def tables(self) -> dict[str, Iterator[Row]]:
        """Those of the plain comparison, then the winners, and the prices along the key."""
        winners = (stretch._asdict() for stretch in self.stretches)
        return self.comparison.tables() | {"winners": winners, "prices": self.rows()}

    def finding(self) -> str:
        """Where each design wins, in a sentence."""
        return words.along_a_key(self.labels[0], self.stretches)

    def _always_equal(self, one: str, other: str) -> bool:
        pairs = ((offers[one], offers[other]) for offers in self.offers.values())
        return all(
            a.robust == b.robust and a.cost and b.cost and abs(a.cost / b.cost - 1) <= EQUAL_COSTS
            for a, b in pairs
        )


@dataclass(frozen=True, repr=False)
class WinnerMap(Varied):
    """Which design wins where, over two keys. ``compare`` returns one if ``vary`` has two.

    It prints as each winner's share of the map. Its ``rows()`` have the winner at each point.

    Attributes
    ----------
    cells : tuple of tuples
        ``cells[i][j]`` is the winner at the first key's value i and the second's value j, both
        counted from the low end. It is None where no design is robust.
    comparison : Comparison
        The same designs with nothing varied.
    left_out : dict
        For each design that is past a limit at some points, the reason.
    ranges, names, examples, never_robust, leads
        Internal: what its sentence and its picture are made from.
    """

    cells: tuple[tuple[str | None, ...], ...]
    leads: tuple[tuple[float, ...], ...]  # over the runner-up, near a border; otherwise infinite

    def shares(self) -> dict[str | None, float]:
        """Each winner's share of the map.

        Returns
        -------
        dict
            By name, the largest first.
        """
        counts = Counter(name for column in self.cells for name in column)
        return {name: found / counts.total() for name, found in counts.most_common()}

    def rows(self) -> Iterator[Row]:
        """A row for each point."""
        across, up = self.ranges
        heights = up.grid()
        for x, column in zip(across.grid(), self.cells, strict=True):
            for y, design in zip(heights, column, strict=True):
                yield {across.key: x, up.key: y, "design": design}

    def shown_rows(self) -> Iterator[Row]:
        """A row for each winner."""
        for design, part in self.shares().items():
            yield {
                "cheapest robust design": design or words.NOBODY,
                "share of the map": share(part),
            }

    def tables(self) -> dict[str, Iterator[Row]]:
        """Those of the plain comparison, and then the map."""
        return self.comparison.tables() | {"map": self.rows()}

    def finding(self) -> str:
        """Where each design wins, in a sentence."""
        regions = {
            name: words.Region(part, self._extents(name)) for name, part in self.shares().items()
        }
        return words.on_a_map(self.labels, regions)

    def _extents(self, name: str | None) -> list[words.Extent]:
        spots = np.argwhere(np.array(self.cells, dtype=object) == name)
        extents = []
        for along, steps in zip(self.ranges, spots.T, strict=True):
            grid = along.grid()
            low, high = grid[steps.min()], grid[steps.max()]
            extents.append(words.Extent(low, high, low == along.low, high == along.high))
        return extents
