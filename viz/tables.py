"""Any table in the terminal. Cells go out as ``Text``, so names are never read as markup."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from abm.errors import first_few, printable
from abm.tabular import Row, Tabular
from viz.words.numbers import number

_MOST_UNSPLIT = 4


def print_result(console: Console, result: Tabular, most: int) -> None:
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
    columns = list(rows[0])
    lines = [[Text(printable(column.replace("_", " "))) for column in columns]]
    lines += [[Text(_cell(column, value)) for column, value in row.items()] for row in rows]
    crowded = len(columns) > 5
    edges, gaps = 2, (len(columns) - 1) * (2 if crowded else 3)  # in characters, as Rich draws them
    widths = _widths(lines, console.width - edges - gaps)
    if widths[0] is None and len(columns) > _MOST_UNSPLIT:
        half = (len(columns) + 1) // 2  # two tables read better than words split across lines
        for part in (columns[:half], [columns[0], *columns[half:]]):
            print_rows(console, ({column: row[column] for column in part} for row in rows))
        return
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=crowded)
    for heading, value, width in zip(lines[0], rows[0].values(), widths, strict=True):
        numeric = isinstance(value, int | float) and not isinstance(value, bool)
        table.add_column(
            heading, justify="right" if numeric else "left", overflow="fold", width=width
        )
    for line in lines[1:]:
        table.add_row(*line)
    console.print(table)


def _widths(lines: list[list[Text]], room: int) -> Sequence[int | None]:
    """Narrow the widest columns first, but none below its longest word, which Rich would split."""
    columns = list(zip(*lines, strict=True))
    widths = [max(cell.cell_len for cell in column) for column in columns]
    words = [
        max(cell_len(word) for cell in each for word in cell.plain.split(" ")) for each in columns
    ]
    if sum(words) > room:
        return [None] * len(columns)
    bodies = [max(cell.cell_len for cell in column[1:]) for column in columns]
    for floors in (list(map(max, words, bodies)), words):  # headings wrap before cells do
        while sum(widths) > room and widths != floors:
            shrinkable = [k for k, floor in enumerate(floors) if widths[k] > floor]
            widths[max(shrinkable, key=lambda k: widths[k])] -= 1
    return widths


def _cell(column: str, value: Any) -> str:
    if value is None or value != value:  # NaN is how pandas says None
        return ""
    if column == "left_out":  # the reason is too long for a cell, and follows the table
        return "see below"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        percent = column in ("premium", "gap") and value < 1e4
        return f"{value:+.1%}".replace("-", "−") if percent else number(value, 5)
    if isinstance(value, tuple):
        return first_few(list(map(number, value)), 8, " ")
    return printable(str(value))
