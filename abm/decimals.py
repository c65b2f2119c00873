"""Inputs as decimals, for the margins that floats cannot decide.

A short number is exact. One of 15 or more significant digits is *rounded*: it stands for a value
that could not be written down, such as a logarithm, and may be off by 1 in its 15th digit.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

ROUNDED_DIGITS = 15
_MOST_NUDGES = 16  # past so many rounded numbers, several are nudged at once, to bound the work

Input = float | Fraction
Reading = Callable[[Input], Decimal]  # how each input becomes a decimal


def as_decimal(value: Input) -> Decimal:
    """The number as the user wrote it: 0.1 is one tenth, not the float nearest to that."""
    if isinstance(value, Fraction):
        return Decimal(value.numerator) / value.denominator
    return Decimal(repr(value))


def is_rounded(value: object) -> bool:
    """Whether a number has so many digits that it must have been rounded."""
    if not isinstance(value, float):
        return False
    mantissa = repr(abs(float(value))).partition("e")[0]
    return len(mantissa.replace(".", "").strip("0")) >= ROUNDED_DIGITS


def as_written(exact: Decimal | Fraction) -> float:
    """A float that says this value: exactly, or else with enough digits to count as rounded."""
    nearest = float(exact)
    if is_rounded(nearest) or Fraction(repr(nearest)) == Fraction(exact):
        return nearest
    return math.nextafter(nearest, math.inf)


class Inputs:
    """The inputs of one calculation, as they were written. It notes those that are rounded."""

    def __init__(self) -> None:
        self._seen: dict[Input, None] = {}

    def read(self, value: Input) -> Decimal:
        """The number as it was written."""
        self._seen[value] = None
        return as_decimal(value)

    def nudges(self) -> Iterator[tuple[Reading, Reading]]:
        """For each rounded input, the readings in which it alone is a little higher, and lower.

        An input moves wherever it occurs, so that a formula's two uses of λ still cancel.
        """
        rounded = list(filter(is_rounded, self._seen))
        for first in range(min(len(rounded), _MOST_NUDGES)):
            group = rounded[first::_MOST_NUDGES]
            yield _nudged(group, +1), _nudged(group, -1)


def _nudged(values: Iterable[Input], direction: int) -> Reading:
    moved = set(values)

    def read(value: Input) -> Decimal:
        written = as_decimal(value)
        if value not in moved:
            return written
        last_sure_digit = written.adjusted() + 1 - ROUNDED_DIGITS
        return written + Decimal(direction).scaleb(last_sure_digit)

    return read
