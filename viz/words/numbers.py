"""Numbers as a reader wants them."""

from decimal import Decimal


def number(value: float, digits: int = 3) -> str:
    """A number to so many significant digits, with a true minus sign."""
    text = f"{value:,.0f}" if 10**digits <= abs(value) + 0.5 < 1e7 else f"{value:,.{digits}g}"
    if 1e-6 <= abs(value) < 1e-4:
        text = f"{Decimal(text):f}"
    return text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e").replace("-", "−")


def percent(chance: float) -> str:
    """A chance in whole percent, or to a decimal where that would read as certain or as even."""
    rounded = f"{chance:.0%}"
    return f"{chance:.1%}" if rounded in ("50%", "100%") and chance not in (0.5, 1) else rounded
