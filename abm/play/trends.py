"""What a curve of effort did over some periods.

A curve *rose* if it somewhere climbed by more than a quarter of the team, and *fell* if it
somewhere dropped by more than that. It may have done both, or neither.
"""

from collections.abc import Collection, Sequence
from itertools import combinations, groupby
from typing import Literal, NamedTuple

Shape = Literal["rose", "fell", "swung", "stayed"]

_WOBBLE = 0.25  # so that one person in a team of four makes no trend
_SHAPES: dict[tuple[bool, bool], Shape] = {
    (True, False): "rose",
    (False, True): "fell",
    (True, True): "swung",
    (False, False): "stayed",
}


class Trend(NamedTuple):
    """A curve's shape and extremes, over so many ``points``.

    One that rose was at its ``lowest`` before its ``highest``, and one that fell after it.
    """

    shape: Shape
    lowest: float
    highest: float
    points: int


def trend_of(shares: Sequence[float | None]) -> Trend | None:
    """What these shares who worked did, if there are any. A period in which nobody chose is None.

    Examples
    --------
    >>> trend_of([1, 0.75, None, 0.25])
    Trend(shape='fell', lowest=0.25, highest=1, points=3)
    """
    known = [share for share in shares if share is not None]
    if not known:
        return None
    # Rounded, since 0.55 - 0.3 is a little over a quarter in floats.
    changes = [round(later - earlier, 9) for earlier, later in combinations(known, 2)]
    climbed = any(change > _WOBBLE for change in changes)
    dropped = any(change < -_WOBBLE for change in changes)
    return Trend(_SHAPES[climbed, dropped], min(known), max(known), len(known))


def last_stretch(
    periods: Sequence[int], slumps: Collection[int], chosen_in: Collection[int]
) -> list[int]:
    """The last run of periods without a slump in which somebody chose, or else the last of all.

    Examples
    --------
    >>> last_stretch(range(1, 7), slumps=[2, 6], chosen_in=[1, 3, 5])
    [3, 4, 5]
    """
    runs = groupby(periods, key=lambda period: period in slumps)
    stretches = [list(run) for is_slump, run in runs if not is_slump]
    with_choices = [each for each in stretches if any(period in chosen_in for period in each)]
    return (with_choices or stretches or [[]])[-1]
