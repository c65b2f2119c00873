"""A result as a LaTeX table, to put into a paper or a slide."""

import re
from collections.abc import Iterable
from itertools import islice

from abm.cells import Column, columns_of, fits_a_page
from abm.errors import LimitError, printable
from abm.tabular import Tabular

_MOST_ROWS = 1000
_WIDEST_LINE, _PARAGRAPH = 45, r"p{0.4\linewidth}"  # a longer cell wraps
_SPELLINGS = str.maketrans(
    {sign: f"\\{sign}" for sign in "#$%&_{}"}
    | {sign: f"${sign}$" for sign in "<>|"}
    | {sign: f"{{{sign}}}" for sign in "[*`"}  # which would join what comes before them
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "−": "$-$",
        "→": r"$\to$",
        "…": r"\dots{}",
        "λ": r"$\lambda$",
        "ε": r"$\varepsilon$",
    }
)


def table(result: Tabular) -> str:
    """A ``tabular`` for the package booktabs, under a comment with the finding."""
    rows = list(islice(result.shown_rows(), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS:
        cause = f"This table has more than the {_MOST_ROWS:,} rows that LaTeX is given."
        raise LimitError(f"{cause} Write .csv or .xlsx instead.")
    columns = columns_of(rows)
    lines = [
        rf"\begin{{tabular}}{{{''.join(map(_alignment, columns)) or 'l'}}}",
        r"\toprule",
        _line(column.heading for column in columns),
        r"\midrule",
        *map(_line, zip(*(column.cells for column in columns), strict=True)),
        r"\bottomrule",
        r"\end{tabular}",
    ]
    if not fits_a_page(columns):
        lines = [r"\begingroup\footnotesize\setlength{\tabcolsep}{3pt}", *lines, r"\endgroup"]
    comments = [f"% {printable(result.summary())}", r"% This needs \usepackage{booktabs}."]
    return "\n".join([*comments, *lines, ""])


def _alignment(column: Column) -> str:
    if column.numeric:
        return "r"
    return _PARAGRAPH if max(map(len, column.cells)) > _WIDEST_LINE else "l"


def _line(cells: Iterable[str]) -> str:
    return " & ".join(map(_as_text, cells)) + r" \\"


def _as_text(cell: str) -> str:
    """A cell in which nothing is a command, and two hyphens stay two."""
    return re.sub("-(?=-)", "-{}", cell.translate(_SPELLINGS))
