"""Margins that only the last digits of rounded inputs keep from 0. These are ties.

Each rounded input is nudged up and down, and the margin is worked out again. It is a tie if the
distances that it moves add up to its whole size. The larger of each two counts, since the worst
of several near-equal cases falls when one of them does, but rises only when all do.
"""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from abm.decimals import ROUNDED_DIGITS, Inputs, Reading, as_decimal
from abm.game.team import Team
from abm.margins.terms import Prospect

_NUDGE_OF_A_CHANCE = Fraction(1, 10 ** (ROUNDED_DIGITS - 1))  # relative to that chance

Variant = tuple[Sequence[Prospect], Reading]  # her pay, and how the numbers in it are read


def variants(
    team: Team, prospects: Sequence[Prospect], inputs: Inputs
) -> Iterator[tuple[Variant, Variant]]:
    """For each rounded input of a margin, its pair of variants: nudged up, and nudged down."""
    for up, down in inputs.nudges():
        yield (prospects, up), (prospects, down)
    for paid in prospects if team.has_rounded_chances else ():
        likelier = _with_nudged_chance(prospects, paid, _NUDGE_OF_A_CHANCE)
        rarer = _with_nudged_chance(prospects, paid, -_NUDGE_OF_A_CHANCE)
        yield (likelier, as_decimal), (rarer, as_decimal)


def tipped(
    values: Sequence[Decimal],
    in_doubt: Sequence[int],
    pairs: Iterator[tuple[Variant, Variant]],
    evaluate: Callable[[Variant], Sequence[Decimal]],
) -> set[int]:
    """Which of the values that are ``in_doubt``, by position, the variants could bring to 0."""
    left = {index: abs(values[index]) for index in in_doubt}
    for pair in pairs if in_doubt else ():
        outcomes = list(map(evaluate, pair))
        for index in in_doubt:
            left[index] -= max(abs(outcome[index] - values[index]) for outcome in outcomes)
        if max(left.values()) <= 0:
            break
    return {index for index, rest in left.items() if rest <= 0}


def _with_nudged_chance(
    prospects: Sequence[Prospect], nudged: Prospect, share: Fraction
) -> list[Prospect]:
    """Her prospects if one allocation is a little likelier, and all chances still add up to 1."""
    total = 1 + nudged.chance * share
    return [
        each._replace(chance=each.chance * (1 + share if each is nudged else 1) / total)
        for each in prospects
    ]
