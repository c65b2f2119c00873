"""Any table in the terminal. Cells go out as ``Text``, so names are never read as markup."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from abm.errors import printable
from abm.tabular import Row, Tabular
from viz.words.numbers import number


def print_result(console: Console, result: Tabular, most: int = 40) -> None:
    """A result's first rows, then its finding."""
    rows = list(islice(result.rows(), most + 1))
    print_rows(console, rows[:most])
    if len(rows) > most:
        console.print(Text(f"These are the first {most} rows; --json has them all.", "dim"))
    console.print(Text(result.summary(), "bold"))


def print_rows(console: Console, rows: Iterable[Row]) -> None:
    """Rows as a table."""
    rows = list(rows)
    if not rows:
        return
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=len(rows[0]) > 5)
    for column, value in rows[0].items():
        numeric = isinstance(value, int | float) and not isinstance(value, bool)
        heading = Text(printable(column.replace("_", " ")))
        table.add_column(heading, justify="right" if numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(_cell(column, value)) for column, value in row.items()))
    console.print(table)


def _cell(column: str, value: Any) -> str:
    if value is None or value != value:  # NaN is how pandas says None
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        percent = column == "premium" and value < 1e4
        return f"{value:+.1%}".replace("-", "−") if percent else number(value, 5)
    if isinstance(value, tuple):
        return " ".join(number(each) for each in value[:8]) + " …" * (len(value) > 8)
    return printable(str(value))
