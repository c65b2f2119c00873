"""The rows of a roster under its header, as text and as numbers."""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from abm import limits
from abm.errors import InputError, at_most, brief, finite, printable
from abm.game.naming import listed
from scenarios.files.numbers import decimal_marks, parse_number
from scenarios.files.rosters.columns import Chosen, Header
from scenarios.files.rosters.sheets import Cell, Sheet

_MOST_TITLE_ROWS = 50
_LISTED_ROWS = 5


class Table:
    """``rows`` holds each row that is not empty, by its number in the spreadsheet."""

    def __init__(self, sheets: list[Sheet], chosen: Chosen) -> None:
        self.sheet, self.header = _find_header(sheets, chosen)
        self.header.check()
        self.rows = dict(self._rows())
        if not self.rows:
            raise InputError("There is nobody under the header. Add a row for each worker.")

    def texts(self, column: int) -> dict[int, str]:
        """A column's cells as printable text, by row."""
        return {
            row: unicodedata.normalize("NFC", printable(str(cells[column])))
            for row, cells in self.rows.items()
        }

    def cells(self, role: str) -> dict[int, Cell]:
        """The cells of a role's column of numbers, by row; none if there is no such column."""
        if not (columns := self.header.columns(role)):
            return {}
        percent = "%" in self.header.titles[columns[0]]
        cells = {row: each[columns[0]] for row, each in self.rows.items()}
        return {
            row: f"{cell}%" if percent and cell != "" and "%" not in str(cell) else cell
            for row, cell in cells.items()
        }

    def numbers(self, role: str, rows: Iterable[int]) -> dict[int, float]:
        """The numbers of a role in these rows."""
        every = (*self.cells("location").values(), *self.cells("effort_cost").values())
        marks = decimal_marks(cell for cell in every if isinstance(cell, str))
        if self.sheet.separator == ";" and not marks:
            marks = {",", "."}  # a file from a decimal-comma country may well group with points
        cells = self.cells(role)
        return {row: _number(cells[row], marks, role, row) for row in rows}

    def _rows(self) -> Iterator[tuple[int, list[Cell]]]:
        titles = self.header.titles
        width = max(index for index, title in enumerate(titles) if title) + 1
        count = 0
        below = islice(self.sheet.rows(), self.header.row, None)
        for number, row in enumerate(below, start=self.header.row + 1):
            if all(cell == "" for cell in row):
                continue
            count += 1
            at_most(count, limits.WORKERS, "workers", "Use a smaller team.", f"row {number}")
            spilled = [cell for cell in row[width:] if cell != ""]
            if (
                self.sheet.separator == ","
                and spilled
                and (len(row) > len(titles) or str(spilled[0]).isdigit())
            ):
                raise InputError(
                    f"{brief(spilled[0])} is under no header. If a decimal comma split a number, "
                    "write 0.25. Put a name with a comma in quotes, or give the column a header.",
                    f"row {number}",
                )
            yield number, row + [""] * (width - len(row))


def rows_text(rows: Iterable[int]) -> str:
    """Such as "row 3" or "rows 3, 5 and 8"."""
    numbers = list(map(str, sorted(set(rows))))
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed(numbers, _LISTED_ROWS)}"


def _find_header(sheets: list[Sheet], chosen: Chosen) -> tuple[Sheet, Header]:
    """The row that is most like a header. A title such as "Name: Pilot, Team: 2" is less so."""
    found = [(sheet, header) for sheet in sheets if (header := _likeliest_row(sheet, chosen))]
    if not found:
        raise InputError("There is no header. Add a row such as: Name, Department, Manager.")
    sheet, header = max(found, key=lambda each: each[1].likeness)
    if not header.complete:
        header.check()
        raise header.what_is_missing()
    rivals = [each for each, other in found if other.complete and other.plain == header.plain]
    if len(rivals) > 1 and sheet.title:
        titles = " and ".join(repr(each.title) for each in rivals[:2])
        raise InputError(f"The sheets {titles} both hold a roster. Keep one, or save it as CSV.")
    return sheet, header


def _likeliest_row(sheet: Sheet, chosen: Chosen) -> Header | None:
    headers = []
    with suppress(InputError):  # with the wrong separator, quotes may not even parse
        for number, row in enumerate(islice(sheet.rows(), _MOST_TITLE_ROWS), start=1):
            if any(cell != "" for cell in row):
                headers.append(Header(number, row, chosen))
    return max(headers, key=lambda header: header.likeness, default=None)


def _number(cell: Cell, marks: set[str], role: str, row: int) -> float:
    key = f"row {row}, {role}"
    if cell == "":
        raise InputError("The cell is blank. Fill it in, or delete the row.", key)
    if not isinstance(cell, str):
        return finite(cell, key)
    try:
        # A location of 1,000 can only be the end of the line.
        end = role == "location" and cell in ("1,000", "1.000")
        return 1.0 if end else finite(parse_number(cell, marks), key)
    except InputError as error:
        raise InputError(error.message, key) from None
