"""The expected value of a block in many cases at once, by one sweep along the line.

For working signals at a₁ ≤ a₂ ≤ …, E[Πσ] is r(a₁,a₂)·r(a₃,a₄)·… for an even count and 0 for an
odd one. So the sweep carries one parity bit, and the odd half decays across each gap.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from abm.margins.terms import Block, Number

TRUTHFUL = None
Report = Number  # TRUTHFUL for a monitor who works; else the mean of her σ: +1 for A, −1 for B


def block_values(
    block: Block, reports: Sequence[Sequence[Report]]
) -> tuple[NDArray[Any], NDArray[Any]]:
    """The block's value if she works, and if she shirks with A, for each choice of reports.

    ``reports`` lists the cases of each monitor, and the results have an axis for each. Shirking
    with B gives the negative of shirking with A.
    """
    return _sweep(block, reports, works=True), _sweep(block, reports, works=False)


def _sweep(block: Block, reports: Sequence[Sequence[Report]], *, works: bool) -> NDArray[Any]:
    even = block.coefficients.reshape(1, -1)
    odd = even * 0
    cases = iter(reports)
    for position, gap in enumerate(block.gaps):
        odd = odd * gap
        if position == block.own:
            even, odd = (odd, even) if works else (even, odd)
            continue
        half = even.shape[1] // 2  # the terms without this monitor, then those with her
        evens, odds = [], []
        for report in next(cases):
            if report is TRUTHFUL:
                evens.append(even[:, :half] + odd[:, half:])
                odds.append(odd[:, :half] + even[:, half:])
            else:
                evens.append(even[:, :half] + report * even[:, half:])
                odds.append(odd[:, :half] + report * odd[:, half:])
        even, odd = np.concatenate(evens), np.concatenate(odds)
    # Each monitor's cases were stacked in front of the earlier ones, so the axes are reversed.
    return even.reshape([len(each) for each in reversed(reports)]).T
