"""The terms of a player's pay that hold her own signal. No other term moves her margin.

Most are *pairs*, σᵢσⱼ for a single monitor j, and have closed forms. The others are gathered
into *blocks* of terms that share monitors. Blocks of one allocation depend on each other through
her own noise, and allocations depend on each other through monitors who recur in them.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial, reduce
from operator import or_
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from abm import limits
from abm.decimals import Reading
from abm.errors import at_most
from abm.game.clauses import Bonus, Clause
from abm.game.custom import check_linked
from abm.game.price import precise_amount
from abm.game.team import Team
from abm.margins.polynomial import expand, members, merge_overlapping, subsets
from abm.space.decay import Gap, correlation, precise_correlation
from abm.space.task_space import Junction, Number


class Arithmetic(NamedTuple):
    """How the inputs of a margin become numbers."""

    number: Callable[[Any], Number]
    amount: Callable[[Bonus], Number]
    correlation: Callable[[float, Gap], Number]
    read: Reading | None = None  # for decimals


FLOATS = Arithmetic(float, lambda clause: clause.amount, correlation)


def decimals(read: Reading) -> Arithmetic:
    """The arithmetic of decimals at the current precision, with the inputs read in this way."""
    return Arithmetic(
        lambda value: value if isinstance(value, Decimal) else read(value),
        lambda clause: precise_amount(clause.price, read) if clause.price else read(clause.amount),
        partial(precise_correlation, read),
        read,
    )


class Prospect(NamedTuple):
    """An allocation that a player may be in, its chance given her task, and her pay."""

    allocation: int
    chance: Fraction | int
    clauses: Sequence[Clause]

    def pay(self, team: Team, noise: Mapping[int, float]) -> float:
        """What it adds to her expected pay. ``noise`` has each shirker's chance of A."""
        space = team.spaces[self.allocation]
        return float(self.chance) * sum(each.expected(space, noise) for each in self.clauses)


class Pair(NamedTuple):
    """A term weight·σᵢσⱼ. It is worth ``credible`` = weight·r when she and the monitor work."""

    monitor: int
    allocation: int
    weight: Number
    credible: Number


class Block(NamedTuple):
    """Linked terms of one allocation, over ``players`` in the order of their joining ``tree``.

    The tree's edges are correlations. ``coefficients`` has a bit for each player but herself, at
    position ``own``, whom every term holds.
    """

    allocation: int
    players: tuple[int, ...]
    own: int
    tree: Junction[Number]
    coefficients: NDArray[Any]

    @property
    def monitors(self) -> tuple[int, ...]:
        """The players but herself."""
        return self.players[: self.own] + self.players[self.own + 1 :]


class Cluster(NamedTuple):
    """The blocks, by allocation, that are tied together by the recurring monitors ``shared``."""

    shared: tuple[int, ...]
    allocations: tuple[tuple[Block, ...], ...]


class Terms(NamedTuple):
    """All that one player's margin depends on. Players are indices into ``Team.players``."""

    cost: Number
    monitors: tuple[int, ...]
    pairs: tuple[Pair, ...]
    clusters: tuple[Cluster, ...] = ()
    block_size: Number = 0  # what the rounding of the expanded terms is relative to

    @property
    def blocks(self) -> list[Block]:
        """The blocks of all clusters."""
        return [block for each in self.clusters for blocks in each.allocations for block in blocks]


def own_terms(
    team: Team, worker: int, effort_cost: float, prospects: Sequence[Prospect], using: Arithmetic
) -> Terms:
    """The terms of a worker's pay, weighted by the chance of their allocation."""
    cost, pairs = using.number(effort_cost), []
    for allocation, chance, clauses in prospects:
        space, seats = team.spaces[allocation], team.seats[allocation]
        for clause in clauses:
            if not isinstance(clause, Bonus) or len(clause.monitors) > 2:
                return _expanded_terms(team, worker, cost, prospects, using)
            # Matching one or two monitors gives only positive pairs, so nothing can cancel.
            if weight := using.number(chance) * using.amount(clause) / (2 * len(clause.monitors)):
                for monitor in clause.monitors:
                    r = using.correlation(team.shock_rate, space.gap(worker, monitor))
                    pairs.append(Pair(seats[monitor], allocation, weight, weight * r))
    monitors = tuple(sorted({pair.monitor for pair in pairs}))
    return Terms(cost, monitors, tuple(pairs))


class _Expansion:
    """The polynomial of one worker's pay in one allocation."""

    def __init__(self, team: Team, worker: int, prospect: Prospect, using: Arithmetic) -> None:
        self.allocation, self.using, self.worker = prospect.allocation, using, worker
        self.chance = using.number(prospect.chance)
        self.space, seats = team.spaces[self.allocation], team.seats[self.allocation]
        read = {0, worker}.union(*(clause.signals for clause in prospect.clauses))
        self.signals = signals = self.space.ordered(read)
        self.players = [seats[number] for number in signals]
        self.principal_bit = 1 << signals.index(0)
        terms, rounded = expand(prospect.clauses, signals, using.read)
        self.rounded, own_bit = self.chance * rounded, 1 << signals.index(worker)
        self.monitors = self._players_in(reduce(or_, terms, 0) & ~own_bit)
        self.terms = {mask ^ own_bit: value for mask, value in terms.items() if mask & own_bit}

    def linked_monitors(self) -> set[int]:
        """The workers who occur in some term that is more than a pair."""
        linked = reduce(or_, (mask for mask in self.terms if mask.bit_count() > 1), 0)
        return self._players_in(linked & ~self.principal_bit)

    def take_pairs(self, linked: set[int]) -> list[Pair]:
        """Remove and return the pairs whose monitor is linked nowhere."""
        pairs = []
        for position, player in enumerate(self.players):
            if player not in linked and 1 << position in self.terms:
                weight = self.chance * self.using.number(self.terms.pop(1 << position))
                r = self._correlation(self.space.gap(self.worker, self.signals[position]))
                pairs.append(Pair(player, self.allocation, weight, weight * r))
        return pairs

    def blocks(self, name: str) -> tuple[Block, ...]:
        """The remaining terms, in groups that share no worker."""
        groups = merge_overlapping(mask & ~self.principal_bit for mask in self.terms)
        for group in groups:
            check_linked(group.bit_count(), f"the pay of {name}")
        # The term in her signal alone has no worker to group it by.
        return tuple(self._take_block(group) for group in groups or ([0] if self.terms else []))

    def _take_block(self, group: int) -> Block:
        heard = {self.signals[k]: k for k in members(group | self.principal_bit)}
        tree = self.space.joining_tree([*heard, self.worker])
        people = tree.people()
        bits = [1 << heard[number] for number in people if number != self.worker]
        values = [self.terms.pop(mask, 0) for mask in subsets(bits)]
        coefficients = np.array(list(map(self.using.number, values))) * self.chance
        coefficients.flags.writeable = False
        return Block(
            self.allocation,
            tuple(self.players[self.signals.index(number)] for number in people),
            people.index(self.worker),
            tree.measured(self._correlation),
            coefficients,
        )

    def _correlation(self, gap: Gap) -> Number:
        return self.using.correlation(self.space.shock_rate, gap)

    def _players_in(self, mask: int) -> set[int]:
        return {self.players[position] for position in members(mask)}


def _expanded_terms(
    team: Team, worker: int, cost: Number, prospects: Sequence[Prospect], using: Arithmetic
) -> Terms:
    expansions = [_Expansion(team, worker, prospect, using) for prospect in prospects]
    linked = set().union(*(each.linked_monitors() for each in expansions))
    pairs = tuple(pair for each in expansions for pair in each.take_pairs(linked))
    allocations = [blocks for each in expansions if (blocks := each.blocks(team.name(worker)))]
    return Terms(
        cost,
        tuple(sorted(set().union(*(each.monitors for each in expansions)))),
        pairs,
        tuple(_clusters(allocations, team.name(worker))),
        sum(abs(block.coefficients).sum() for blocks in allocations for block in blocks)
        + sum(each.rounded for each in expansions),
    )


def _clusters(allocations: list[tuple[Block, ...]], name: str) -> Iterable[Cluster]:
    present = [{j for block in blocks for j in block.monitors if j} for blocks in allocations]
    counts = Counter(player for players in present for player in players)
    recurring = sorted(player for player, count in counts.items() if count > 1)
    masks = [sum(1 << k for k, j in enumerate(recurring) if j in players) for players in present]
    for group in merge_overlapping(masks):
        at_most(
            group.bit_count(),
            limits.SHARED_TYPES,
            "linked monitors who recur across allocations",
            "Use fewer allocations, or one bonus for each monitor.",
            f"the pay of {name}",
        )
        inside = (blocks for blocks, mask in zip(allocations, masks, strict=True) if mask & group)
        yield Cluster(tuple(recurring[k] for k in members(group)), tuple(inside))
    for blocks, mask in zip(allocations, masks, strict=True):
        if not mask:
            yield Cluster((), (blocks,))
