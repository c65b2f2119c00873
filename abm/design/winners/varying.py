"""Prices the designs of a comparison along one key, or over two."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise, product
from operator import itemgetter
from typing import Any

import numpy as np

from abm import limits
from abm.design.comparison import Comparison
from abm.design.winners.offers import GameAt, Offers, Values
from abm.design.winners.ranges import Range
from abm.design.winners.results import Stretch, WinnerMap, Winners
from abm.design.winners.search import Progress, Search
from abm.errors import at_most
from abm.game.team import Team

_FIRST_BOXES = 50  # along one key; with their centres, that is its usual 101 values
_MAP_STRIDE = 8  # of 100 values
# As shares of 1, or of a range that is narrower:
_FINEST_STEP = 1e-8
_NARROWEST_STRETCH = 5e-7  # less is a tie at one value, as chain and optimal have at accuracy 1
_MOST_HALVINGS = 45  # past that, floats no longer tell the steps apart

_Start = tuple[str | None, float]  # a winner, and a value from which it wins


def check_size(team: Team) -> None:
    """Refuse a team that is too large to price hundreds of times."""
    remedy = "Compare at one value at a time, or use sweep."
    at_most(team.size, limits.VARIED_WORKERS, "workers to compare along a key", remedy)


def varied(
    comparison: Comparison,
    names: Sequence[str],
    ranges: Sequence[Range],
    game_at: GameAt,
    progress: Progress | None,
) -> Winners | WinnerMap:
    """Where each of these designs wins."""
    offers = Offers(names, ranges, game_at)
    # The corners first, so that a value out of range is refused at once.
    for corner, name in product(product(*((each.low, each.high) for each in ranges)), names):
        offers.at(name, corner)
    find = _along_a_key if len(ranges) == 1 else _on_a_map
    return find(comparison, offers, progress or (lambda done, total: None))


def _along_a_key(comparison: Comparison, offers: Offers, progress: Progress) -> Winners:
    (along,) = offers.ranges
    stretches = _stretches(offers, along, progress)
    values = sorted({*along.grid(), *(stretch.low for stretch in stretches)})
    found = {value: {name: offers.at(name, (value,)) for name in offers.names} for value in values}
    widest_last = sorted(stretches, key=lambda stretch: stretch.high - stretch.low)
    midst: dict[str, Values] = {
        design: ((low + high) / 2,) for design, low, high in widest_last if design
    }
    return Winners(comparison, **_shared(offers, midst), stretches=stretches, offers=found)


def _stretches(offers: Offers, along: Range, progress: Progress) -> tuple[Stretch, ...]:
    """Each run of one winner, on a lattice that is too fine for its steps to show."""
    width = along.high - along.low
    unit = min(1.0, width)
    finest = _FINEST_STEP * unit
    halvings = min(math.ceil(math.log2(width / _FIRST_BOXES / finest)), _MOST_HALVINGS)
    stride = 2**halvings
    steps = _FIRST_BOXES * stride
    decimals = -math.floor(math.log10(10 * finest))  # so that a boundary of 16 reads as 16
    starts: list[_Start] = []
    for ((first, _),), design in Search(offers, [steps]).boxes(stride, progress):
        starts.append((design, round(along.at(first, steps), decimals)))
    stretches = _joined(starts, along)
    wide = [each for each in stretches if each.high - each.low > _NARROWEST_STRETCH * unit]
    return _joined([(each.design, each.low) for each in wide or stretches[:1]], along)


def _joined(starts: Sequence[_Start], along: Range) -> tuple[Stretch, ...]:
    """Stretches that cover the range, each until another winner starts."""
    changes = [next(alike) for _, alike in groupby(starts, itemgetter(0))]
    bounds = [along.low, *(value for _, value in changes[1:]), along.high]
    return tuple(
        Stretch(design, low, high)
        for (design, _), (low, high) in zip(changes, pairwise(bounds), strict=True)
    )


def _on_a_map(comparison: Comparison, offers: Offers, progress: Progress) -> WinnerMap:
    across, up = offers.ranges
    xs, ys = across.grid(), up.grid()
    search = Search(offers, [across.values - 1, up.values - 1])
    stride = max(_MAP_STRIDE * min(across.values, up.values) // 100, 1)
    cells = np.full((across.values, up.values), None, dtype=object)
    for ((left, right), (bottom, top)), design in search.boxes(stride, progress):
        cells[left : right + 1, bottom : top + 1] = design
    midst: dict[str, Values] = {}
    for design in filter(None, dict.fromkeys(cells.flat)):
        spots = np.argwhere(cells == design)
        i, j = spots[np.abs(spots - spots.mean(axis=0)).sum(axis=1).argmin()]
        midst[design] = xs[i], ys[j]
    leads = tuple(tuple(offers.lead((x, y)) for y in ys) for x in xs)
    return WinnerMap(
        comparison, **_shared(offers, midst), cells=tuple(map(tuple, cells)), leads=leads
    )


def _shared(offers: Offers, midst: dict[str, Values]) -> dict[str, Any]:
    """The fields that both results have."""
    excused = offers.ever_robust() | offers.left_out.keys()
    return {
        "ranges": offers.ranges,
        "names": offers.names,
        "examples": {name: offers.game(name, values) for name, values in midst.items()},
        "never_robust": tuple(name for name in offers.names if name not in excused),
        "left_out": dict(offers.left_out),
    }
