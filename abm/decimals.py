"""Inputs as exact decimals, for the margins that floats cannot decide."""

from decimal import Decimal
from fractions import Fraction


def as_decimal(value: float | Fraction) -> Decimal:
    """The number as the user wrote it: 0.1 is one tenth, not the float nearest to that."""
    if isinstance(value, Fraction):
        return Decimal(value.numerator) / value.denominator
    return Decimal(repr(value))
