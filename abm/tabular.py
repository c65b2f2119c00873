"""What every result has in common: it is a table, which prints and converts."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from abm.cells import columns_of, html_table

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

    def tables(self) -> dict[str, Iterator[Row]]:
        """All its tables by name, as its JSON has them."""
        return {"rows": self.rows(), **self.further_tables()}

    def shown_rows(self) -> Iterator[Row]:
        """The rows for a reader, where those of a data file would be too many or repeat."""
        return self.rows()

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

        rows = list(islice(self.shown_rows(), _SHOWN_ROWS + 1))
        table = pd.DataFrame(rows[:_SHOWN_ROWS]).to_string(
            index=False, na_rep="", float_format="{:.6g}".format
        )
        more = "… and more rows, in .to_dataframe()" if len(rows) > _SHOWN_ROWS else ""
        return "\n".join(filter(None, (self.summary(), table if rows else "", more)))

    def _repr_html_(self) -> str:
        """What Jupyter, marimo and Quarto show."""
        rows = list(islice(self.shown_rows(), _SHOWN_ROWS + 1))
        more = f" These are the first {_SHOWN_ROWS} rows." if len(rows) > _SHOWN_ROWS else ""
        return html_table(columns_of(rows[:_SHOWN_ROWS]), self.summary() + more)
