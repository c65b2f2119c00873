"""A result as a LaTeX table, to put into a paper or a slide."""

import re
from collections.abc import Iterable
from itertools import islice

from abm.cells import Column, columns_of, fits_a_page
from abm.elimination.payoffs import PayoffTable
from abm.errors import LimitError, printable
from abm.tabular import Tabular
from viz.words import payoffs

_MOST_ROWS = 1000
_WIDEST_LINE, _PARAGRAPH = 45, r"p{0.4\linewidth}"  # a longer cell wraps
_SHARE_OF_CASES = 0.66  # of a line, in a payoff table
_LAST_LATIN = "\u017f"
_GREEK = "alpha beta gamma delta varepsilon theta lambda mu pi rho sigma tau"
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
        "≤": r"$\leq$",
        "≥": r"$\geq$",
    }
    | {letter: f"$\\{name}$" for letter, name in zip("αβγδεθλμπρστ", _GREEK.split(), strict=True)}
)


def table(result: Tabular) -> str:
    """A ``tabular`` for the package booktabs, under a comment with the finding."""
    lines = _payoff_lines(result) if isinstance(result, PayoffTable) else _result_lines(result)
    comments = [f"% {printable(result.summary())}", r"% This needs \usepackage{booktabs}."]
    if max("".join(lines)) > _LAST_LATIN:
        comments.append("% It has letters that need XeLaTeX or LuaLaTeX, and a font with them.")
    return "\n".join([*comments, *lines, ""])


def _result_lines(result: Tabular) -> list[str]:
    rows = list(islice(result.shown_rows(), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS:
        cause = f"This table has more than the {_MOST_ROWS:,} rows that LaTeX is given."
        raise LimitError(f"{cause} Write .csv or .xlsx instead.")
    columns = columns_of(rows)
    headings = _line(column.heading for column in columns)
    lines = _tabular("".join(map(_alignment, columns)) or "l", headings, columns)
    return lines if fits_a_page(columns) else _in_small_type(lines)


def _payoff_lines(table: PayoffTable) -> list[str]:
    """The table as a textbook has it: work and shirk, against a column for each case."""
    names = [
        f"{name} (ruled out)" if name.lower() == table.eliminated else name for name in payoffs.ROWS
    ]
    columns = [Column(f"{table.name} expects", names, numeric=False)]
    for case in payoffs.columns(table):
        heading = "; ".join(filter(None, (case.actions, case.reports)))
        if case.struck_in:
            heading += f" (ruled out in round {case.struck_in})"
        columns.append(Column(heading, list(case.cells), numeric=False))
    cases = len(columns) - 1
    alignment = "l" + rf"p{{{_SHARE_OF_CASES / max(cases, 2):.2f}\linewidth}}" * cases
    # Or the words of a heading would be spread across its narrow column.
    headings = r" & \raggedright ".join(_as_text(column.heading) for column in columns)
    lines = _tabular(alignment, rf"{headings} \tabularnewline", columns)
    if omission := payoffs.omission(table):
        lines.append(rf"\par {_as_text(omission)}")
    return _in_small_type(lines) if cases > 2 else lines


def _tabular(alignment: str, headings: str, columns: list[Column]) -> list[str]:
    return [
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\toprule",
        headings,
        r"\midrule",
        *map(_line, zip(*(column.cells for column in columns), strict=True)),
        r"\bottomrule",
        r"\end{tabular}",
    ]


def _in_small_type(lines: list[str]) -> list[str]:
    return [r"\begingroup\footnotesize\setlength{\tabcolsep}{3pt}", *lines, r"\endgroup"]


def _alignment(column: Column) -> str:
    if column.numeric:
        return "r"
    return _PARAGRAPH if max(map(len, column.cells)) > _WIDEST_LINE else "l"


def _line(cells: Iterable[str]) -> str:
    return " & ".join(map(_as_text, cells)) + r" \\"


def _as_text(cell: str) -> str:
    """A cell in which nothing is a command, and two hyphens stay two."""
    return re.sub("-(?=-)", "-{}", cell.translate(_SPELLINGS))
