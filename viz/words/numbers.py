"""Numbers as a reader wants them."""

from abm.cells import number

__all__ = ["number", "percent"]


def percent(chance: float) -> str:
    """A chance in whole percent, or to a decimal where that would read as certain or as even."""
    rounded = f"{chance:.0%}"
    return f"{chance:.1%}" if rounded in ("50%", "100%") and chance not in (0.5, 1) else rounded
