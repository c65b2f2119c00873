"""The cells of a table as a reader wants them, in the terminal, a notebook or a paper alike."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from html import escape
from typing import Any, NamedTuple

from abm.errors import first_few, printable

_PAGE_WIDTH, _PADDING = 80, 2  # in characters


class Precise(float):
    """A number that a table shows to seven digits, where others get five."""


class Column(NamedTuple):
    """A heading and its cells. Numbers are set to the right."""

    heading: str
    cells: list[str]
    numeric: bool


def number(value: float, digits: int = 3) -> str:
    """A number to so many significant digits, with a true minus sign."""
    text = f"{value:,.0f}" if 10**digits <= abs(value) + 0.5 < 1e7 else f"{value:,.{digits}g}"
    if 1e-6 <= abs(value) < 1e-4:
        text = f"{Decimal(text):f}"
    return text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e").replace("-", "−")


def columns_of(rows: Iterable[Mapping[str, Any]]) -> list[Column]:
    """Rows as columns of text."""
    listed = list(rows)
    columns = []
    for name in listed[0] if listed else ():
        values = [row.get(name) for row in listed]
        first = next((value for value in values if value is not None), None)
        numeric = isinstance(first, int | float) and not isinstance(first, bool)
        cells = [_cell(name, value) for value in values]
        columns.append(Column(printable(name.replace("_", " ")), cells, numeric))
    return columns


def fits_a_page(columns: list[Column]) -> bool:
    """Whether a table fits across a page in ordinary type, with no cell wrapped."""
    texts = [(each.heading, *each.cells) for each in columns]
    return sum(max(map(len, each)) + _PADDING for each in texts) <= _PAGE_WIDTH


def html_table(columns: list[Column], finding: str) -> str:
    """A table for a notebook or a document. Its class keeps a ``$`` from starting a formula."""

    styles = [f'style="text-align:{"right" if each.numeric else "left"}"' for each in columns]

    def line(tag: str, texts: Iterable[str]) -> str:
        styled = zip(styles, map(escape, texts), strict=True)
        cells = (f"<{tag} {style}>{text}</{tag}>" for style, text in styled)
        return f"<tr>{''.join(cells)}</tr>"

    head = line("th", (column.heading for column in columns))
    body = (line("td", texts) for texts in zip(*(each.cells for each in columns), strict=True))
    parts = [
        '<div class="tex2jax_ignore mathjax_ignore">',
        f"<table>{_column_widths(columns)}",
        f"<thead>{head}</thead>",
        "<tbody>",
        *body,
        "</tbody>",
        "</table>",
        # A caption would clash with one that the author of a document gives.
        f"<p>{escape(finding)}</p>",
        "</div>",
    ]
    return "\n".join(parts)


def _column_widths(columns: list[Column]) -> str:
    """Shares of the page, for a table so wide that it must wrap to fit one in a PDF."""
    if fits_a_page(columns):
        return ""
    needs = [_least_width(column) + _PADDING for column in columns]
    shares = (f'<col style="width:{need / sum(needs):.1%}">' for need in needs)
    return f"<colgroup>{''.join(shares)}</colgroup>"


def _least_width(column: Column) -> int:
    """Room for its longest word, and for its cells unless they are sentences."""
    words = (word for text in (column.heading, *column.cells) for word in text.split())
    return max([min(max(map(len, column.cells)), _PAGE_WIDTH // 6), *map(len, words)])


def _cell(column: str, value: Any) -> str:
    if value is None or value != value:  # NaN is how pandas says None
        return ""
    if column == "left_out":  # the reason is too long for a cell, and is in the summary
        return "past a limit"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        if column in ("premium", "gap") and value < 1e4:
            return f"{value:+.1%}".replace("-", "−")
        return number(value, 7 if isinstance(value, Precise) else 5)
    if isinstance(value, tuple):
        return first_few(list(map(number, value)), 8, " ")
    return printable(str(value))
