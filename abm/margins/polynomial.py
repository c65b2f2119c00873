"""Pay as a polynomial in signals σ = ±1: w = Σ_S ŵ(S) Π_{j∈S} σⱼ (the Walsh transform).

A set S is a bit mask over a list of signals. Coefficients are summed without rounding, so
rules that cancel leave no term, and hence no monitoring link.
"""

from collections.abc import Iterable, Sequence
from decimal import MAX_PREC, Decimal, localcontext

import numpy as np

from abm.game.price import as_decimal
from abm.game.rules import Bonus, Rule


def expand(rules: Iterable[Rule], signals: Sequence[int]) -> dict[int, Decimal]:
    """The non-zero terms of the rules' total pay. Bit k of a mask stands for ``signals[k]``."""
    bits = {signal: 1 << position for position, signal in enumerate(signals)}
    terms: dict[int, Decimal] = {}
    with localcontext(prec=MAX_PREC):
        for rule in rules:
            masks = subsets([bits[signal] for signal in rule.signals])
            for mask, coefficient in zip(masks, _walsh_transform(rule), strict=True):
                terms[mask] = terms[mask] + coefficient if mask in terms else coefficient
    return {mask: coefficient for mask, coefficient in terms.items() if coefficient}


def subsets(bits: Sequence[int]) -> list[int]:
    """Every union of these bits, in the order of a table's rows: the last bit changes fastest."""
    masks = [0]
    for bit in reversed(bits):
        masks += [mask | bit for mask in masks]
    return masks


def members(mask: int) -> list[int]:
    """The positions of a mask's bits, rising."""
    positions = []
    while mask:
        positions.append((mask & -mask).bit_length() - 1)
        mask &= mask - 1
    return positions


def merge_overlapping(masks: Iterable[int]) -> list[int]:
    """The unions that result when masks that share a bit are joined."""
    groups: list[int] = []
    for mask in masks:
        apart = []
        for group in groups:
            if group & mask:
                mask |= group  # noqa: PLW2901
            else:
                apart.append(group)
        groups = [*apart, mask] if mask else apart
    return groups


def _walsh_transform(rule: Rule) -> list[Decimal]:
    size = len(rule.signals)
    if isinstance(rule, Bonus):
        table = np.full(1 << size, Decimal(0))
        table[0] = table[-1] = as_decimal(rule.amount)
    else:
        table = np.array(list(map(Decimal, map(repr, rule.amounts))))
    for _ in range(size):
        on_a, on_b = table[0::2], table[1::2]
        table = np.concatenate([on_a + on_b, on_a - on_b])
    return list(table * Decimal("0.5") ** size)
