"""Pay as a polynomial in signals σ = ±1: w = Σ_S ŵ(S) Π_{j∈S} σⱼ (the Walsh transform).

A set S is a bit mask over a list of signals. Whether a coefficient is 0 is decided without
rounding, so clauses that cancel leave no term, and hence no monitoring link.
"""

from collections.abc import Callable, Iterable, Sequence
from decimal import MAX_PREC, localcontext
from typing import Any

import numpy as np
from numpy.typing import NDArray

from abm.decimals import as_decimal
from abm.game.clauses import Bonus, Clause

_NEAR_CANCELLING = 1e-12  # of the largest pay: a thousand times what floats can be off by


def expand(
    clauses: Sequence[Clause], signals: Sequence[int], *, exact: bool
) -> tuple[dict[int, Any], float]:
    """The non-zero terms of the clauses' total pay. Bit k of a mask stands for ``signals[k]``.

    Unless they must be ``exact``, floats do when no term is anywhere near cancelling. The second
    result is then the size against which to reckon their rounding, and else it is 0.
    """
    if not exact:
        terms = _summed(clauses, signals, lambda amounts: np.array(amounts, dtype=float))
        largest = sum(max(clause.amounts) for clause in clauses)
        if min(map(abs, terms.values())) > _NEAR_CANCELLING * largest:
            # The transform is orthogonal, so its errors add up as the root of their number.
            # Each clause adds one rounding, which is a quarter of a step in ``incentive.py``.
            return terms, largest * len(terms) ** 0.5 * len(clauses) / 4
    with localcontext(prec=MAX_PREC):
        terms = _summed(clauses, signals, lambda amounts: np.array(list(map(as_decimal, amounts))))
    return {mask: coefficient for mask, coefficient in terms.items() if coefficient}, 0


def _summed(
    clauses: Sequence[Clause],
    signals: Sequence[int],
    numbers: Callable[[Sequence[float]], NDArray[Any]],
) -> dict[int, Any]:
    bits = {signal: 1 << position for position, signal in enumerate(signals)}
    terms: dict[int, Any] = {}
    for clause in clauses:
        size, amounts = len(clause.signals), clause.amounts
        if isinstance(clause, Bonus):
            amounts = (clause.amount, *[0.0] * (2**size - 2), clause.amount)
        (half,) = numbers([0.5])
        table = numbers(amounts) * half**size
        for _ in range(size):  # the fast Walsh transform: one pass for each signal
            on_a, on_b = table[0::2], table[1::2]
            table = np.concatenate([on_a + on_b, on_a - on_b])
        masks = subsets([bits[signal] for signal in clause.signals])
        added = dict(zip(masks, table.tolist(), strict=True))
        for mask in terms.keys() & added.keys():
            added[mask] += terms[mask]
        terms |= added
    return terms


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
        lowest = mask & -mask
        positions.append(lowest.bit_length() - 1)
        mask ^= lowest
    return positions


def merge_overlapping(masks: Iterable[int]) -> list[int]:
    """The unions that result when masks that share a bit are joined."""
    groups: list[int] = []
    for mask in masks:
        if groups and not mask & ~groups[-1]:
            continue
        apart = []
        for group in groups:
            if group & mask:
                mask |= group  # noqa: PLW2901
            else:
                apart.append(group)
        groups = [*apart, mask] if mask else apart
    return groups
