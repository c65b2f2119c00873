"""What every result has in common: it is a table, which prints and converts."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

Row = dict[str, Any]
_SHOWN_ROWS = 40


class Tabular(ABC):
    """A result that prints as a table and converts to a DataFrame."""

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """The result as one dictionary a row."""

    @abstractmethod
    def summary(self) -> str:
        """The finding, in a sentence or two."""

    def further_tables(self) -> dict[str, Iterator[Row]]:
        """Any tables that go with the rows, by name."""
        return {}

    def to_dataframe(self) -> pd.DataFrame:
        """The result as a table.

        Returns
        -------
        pandas.DataFrame
        """
        import pandas as pd

        return pd.DataFrame(list(self.rows()))

    def __repr__(self) -> str:
        import pandas as pd

        rows = list(islice(self.rows(), _SHOWN_ROWS + 1))
        table = pd.DataFrame(rows[:_SHOWN_ROWS]).to_string(
            index=False, na_rep="", float_format="{:.6g}".format
        )
        more = "… and more rows, in .to_dataframe()" if len(rows) > _SHOWN_ROWS else ""
        return "\n".join(filter(None, (self.summary(), table if rows else "", more)))
