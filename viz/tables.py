"""Any table in the terminal. Cells go out as ``Text``, so names are never read as markup."""

from collections.abc import Iterable, Sequence
from itertools import islice

from rich import box
from rich.cells import cell_len
from rich.console import Console, JustifyMethod
from rich.table import Table
from rich.text import Text

from abm.cells import Column, columns_of
from abm.tabular import Row, Tabular

_MOST_UNSPLIT = 4


def print_result(console: Console, result: Tabular, most: int) -> None:
    """A result's first rows, then its finding."""
    rows = list(islice(result.shown_rows(), most + 1))
    print_rows(console, rows[:most])
    if len(rows) > most:
        console.print(Text(f"These are the first {most} rows; --json has them all.", "dim"))
    console.print(Text(result.summary(), "bold"))


def print_rows(console: Console, rows: Iterable[Row]) -> None:
    """Rows as a table."""
    if columns := columns_of(rows):
        _print_columns(console, columns)


def _print_columns(console: Console, columns: list[Column]) -> None:
    texts = [list(map(Text, (column.heading, *column.cells))) for column in columns]
    crowded = len(columns) > 5
    edges, gaps = 2, (len(columns) - 1) * (2 if crowded else 3)  # in characters, as Rich draws them
    widths = _widths(texts, console.width - edges - gaps)
    if widths[0] is None and len(columns) > _MOST_UNSPLIT:
        half = (len(columns) + 1) // 2  # two tables read better than words split across lines
        _print_columns(console, columns[:half])
        _print_columns(console, [columns[0], *columns[half:]])
        return
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=crowded)
    headings, *lines = zip(*texts, strict=True)
    for heading, column, width in zip(headings, columns, widths, strict=True):
        justify: JustifyMethod = "right" if column.numeric else "left"
        table.add_column(heading, justify=justify, overflow="fold", width=width)
    for line in lines:
        table.add_row(*line)
    console.print(table)


def _widths(columns: list[list[Text]], room: int) -> Sequence[int | None]:
    """Narrow the widest columns first, but none below its longest word, which Rich would split."""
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
