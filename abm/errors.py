"""The error that bad input raises, and the checks that several modules share."""

import difflib
import math
import numbers
import re
import reprlib
from collections.abc import Iterable, KeysView, Mapping, Sequence, Set
from contextlib import suppress
from typing import TypeGuard, TypeVar, cast

from abm import limits

Item = TypeVar("Item")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_BRIEF = reprlib.Repr()
_BRIEF.maxstring = _BRIEF.maxother = 60


class InputError(ValueError):
    """Input that is wrong or past a limit. It is a ``ValueError``.

    Parameters
    ----------
    message : str
        The cause, and the remedy.
    key : str, optional
        The argument or scenario key at fault.
    source : str, optional
        The file that holds it.
    """

    def __init__(self, message: str, key: str = "", source: str = "") -> None:
        super().__init__(message, key, source)
        self.message, self.key, self.source = message, key, source

    def __str__(self) -> str:
        return printable(": ".join(filter(None, (self.source, self.key, self.message))))


class LimitError(InputError):
    """Input that has no mistake in it, but is too large to compute with."""


def printable(text: str) -> str:
    """The text on one line, with nothing that a terminal would obey or XML would reject."""
    return _UNPRINTABLE.sub("\ufffd", " ".join(text.split()))


def brief(value: object) -> str:
    """A value as a message quotes it, cut short if it is long."""
    return _BRIEF.repr(value)


def first_few(items: Sequence[str], most: int, between: str = ", ") -> str:
    """The items in a row, with an ellipsis in place of those past the ``most``."""
    return between.join(items if len(items) <= most else [*items[:most], "…"])


def suggest(word: object, choices: Iterable[str]) -> str:
    """The remedy for an unknown word: the choice that it resembles, or else the choices."""
    known = {choice.lower(): choice for choice in choices}
    if close := difflib.get_close_matches(str(word).lower()[:100], list(known)[:2000], n=1):
        return f"Did you mean {known[close[0]]!r}?"
    return f"Choose from: {first_few(list(known.values()), 20)}."


def one_of(word: str, choices: Iterable[str], key: str) -> str:
    """The word, provided that it is among the choices."""
    choices = list(choices)
    if word not in choices:
        raise InputError(f"{brief(word)} is not known. {suggest(word, choices)}", key)
    return word


def finite(value: object, key: str) -> float:
    """The value as a float, provided that it is a finite number."""
    if type(value) is float and math.isfinite(value):
        return value + 0.0  # turns -0.0 into 0.0
    real = isinstance(value, numbers.Real) and not isinstance(value, bool)
    with suppress(OverflowError):
        if real and abs(number := float(cast(float, value))) <= limits.AMOUNT:
            return number
    raise InputError(f"{brief(value)} is not a finite number. Write one such as 0.5.", key)


def positive(value: object, key: str, most: float = limits.AMOUNT) -> float:
    """The value as a float, provided that it is above 0 and at most ``most``."""
    number = finite(value, key)
    if number <= 0:
        raise InputError(f"{number:g} is not positive. Use a number above 0.", key)
    if not limits.SMALLEST <= number <= most:
        raise InputError(
            f"{number:g} is out of range. Use a number from {limits.SMALLEST:g} to {most:g}.", key
        )
    return number


def probability(value: object, key: str) -> float:
    """The value as a float, provided that it is in [0, 1]."""
    number = finite(value, key)
    if not 0 <= number <= 1:
        raise InputError(f"{number:g} is not a probability. Use a number from 0 to 1.", key)
    return number


def is_whole(value: object) -> TypeGuard[int]:
    """Whether the value is an integer, Python's or NumPy's. True and False are not."""
    return not isinstance(value, bool) and isinstance(value, int | numbers.Integral)


def whole(value: object, key: str, least: int, most: int) -> int:
    """The value as an int, provided that it is a whole number from ``least`` to ``most``."""
    if is_whole(value) and least <= value <= most:
        return int(value)
    cause = "is out of range" if is_whole(value) else "is not an integer"
    raise InputError(f"{brief(value)} {cause}. Use a whole number from {least:,} to {most:,}.", key)


def checked_list(
    values: Iterable[Item], example: str, key: str, *, ordered: bool = True
) -> Iterable[Item]:
    """The values, unless they would be misread: text by letter, or a dictionary by key."""
    misread = (str, Mapping, Set) if ordered else (str, Mapping)
    # A dictionary's keys count as a set, but do have an order.
    if not isinstance(values, Iterable) or (
        isinstance(values, misread) and not isinstance(values, KeysView)
    ):
        raise InputError(f"{brief(values)} is not a list. Write one such as {example}.", key)
    return values


def require(value: object, kind: type, remedy: str) -> None:
    """Refuse an argument of the wrong class."""
    if not isinstance(value, kind):
        raise InputError(f"This needs a {kind.__name__}, not a {type(value).__name__}. {remedy}")


def at_most(count: int, limit: int, what: str, remedy: str, key: str = "") -> None:
    """Refuse a count that is past its limit."""
    if count > limit:
        raise LimitError(f"{count:,} {what} are past the limit of {limit:,}. {remedy}", key)
