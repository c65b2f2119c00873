"""Pay as a polynomial in signals σ = ±1: w = Σ_S ŵ(S) Π_{j∈S} σⱼ (the Walsh transform).

A set S is a bit mask over a list of signals. Whether a coefficient is 0 is decided without
rounding, so clauses that cancel leave no term, and hence no monitoring link.
"""

from collections.abc import Iterable, Sequence
from decimal import MAX_PREC, Decimal, localcontext
from typing import Any

import numpy as np
from numpy.typing import NDArray

from abm.decimals import Reading, as_decimal
from abm.game.clauses import Bonus, Clause
from abm.game.price import precise_amount

_NEAR_CANCELLING = 1e-12  # of the largest pay: a thousand times what floats can be off by


def expand(
    clauses: Sequence[Clause], signals: Sequence[int], read: Reading | None
) -> tuple[dict[int, Any], float]:
    """The non-zero terms of the clauses' total pay. Bit k of a mask stands for ``signals[k]``.

    Unless they are to be ``read`` as decimals, floats do when no term is anywhere near cancelling.
    The second result is then the size against which to reckon their rounding, and else it is 0.
    """
    if read is None:
        terms = _summed(clauses, signals, [np.array(each.amounts, float) for each in clauses])
        largest = sum(max(clause.amounts) for clause in clauses)
        if min(map(abs, terms.values())) > _NEAR_CANCELLING * largest:
            # The transform is orthogonal, so its errors add up as the root of their number.
            # Each clause adds one rounding, which is a quarter of a step in ``incentive.py``.
            return terms, largest * len(terms) ** 0.5 * len(clauses) / 4
    amounts = [
        np.array([precise_amount(each.price, read)])
        if read and isinstance(each, Bonus) and each.price
        else np.array(list(map(read or as_decimal, each.amounts)))
        for each in clauses
    ]
    with localcontext(prec=MAX_PREC):
        terms = _summed(clauses, signals, amounts)
    return {mask: coefficient for mask, coefficient in terms.items() if coefficient}, 0


def _summed(
    clauses: Sequence[Clause], signals: Sequence[int], amounts: Sequence[NDArray[Any]]
) -> dict[int, Any]:
    """``amounts`` has those of each clause, as floats or as decimals."""
    bits = {signal: 1 << position for position, signal in enumerate(signals)}
    terms: dict[int, Any] = {}
    for clause, paid in zip(clauses, amounts, strict=True):
        masks = subsets([bits[signal] for signal in clause.signals])
        share = 1 / len(masks)  # a power of 2, so nothing is rounded
        shares = paid * (Decimal(share) if paid.dtype == object else share)
        if isinstance(clause, Bonus):  # its two rows cancel in each product of an odd number
            even = (mask for mask in masks if not mask.bit_count() % 2)
            added = dict.fromkeys(even, 2 * shares.item())
        else:
            added = dict(zip(masks, _transformed(shares).tolist(), strict=True))
        for mask in terms.keys() & added.keys():
            added[mask] += terms[mask]
        terms |= added
    return terms


def _transformed(table: NDArray[Any]) -> NDArray[Any]:
    """The fast Walsh transform, which takes one pass for each signal."""
    for _ in range(len(table).bit_length() - 1):
        on_a, on_b = table[0::2], table[1::2]
        table = np.concatenate([on_a + on_b, on_a - on_b])
    return table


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
