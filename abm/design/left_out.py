"""Designs that are past a limit. Each keeps its row, with the reason in place of figures."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from abm.errors import LimitError
from abm.tabular import Row


class LeftOut(dict[str, str]):
    """The reason for each design, by name."""

    @contextmanager
    def attempt(self, name: str) -> Iterator[None]:
        """Work a design out, or else record the limit that it is past."""
        try:
            yield
        except LimitError as error:
            self[name] = error.message


def rows_with(left_out: Mapping[str, str], priced: Iterable[Row]) -> Iterator[Row]:
    """The rows of the priced designs, whose first column is the name, and then the others."""
    rows = list(priced)
    yield from (row | {"left_out": None} if left_out else row for row in rows)
    title, *columns = rows[0]
    for name, reason in left_out.items():
        yield {title: name} | dict.fromkeys(columns) | {"left_out": reason}


def reasons(left_out: Mapping[str, str]) -> Iterator[str]:
    """A sentence for each design, followed by its reason."""
    return (f"Design {name!r} is left out. {reason}" for name, reason in left_out.items())
