"""A roster: a table with the columns name, location and, optionally, effort_cost."""

import difflib
import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from abm import limits
from abm.errors import InputError, at_most, brief, finite, positive, printable
from abm.game.team_parts import off_the_line
from scenarios.files.decoding import ReadingNote, check_guess
from scenarios.files.numbers import decimal_marks, parse_number
from scenarios.files.sheets import Cell, Sheet, sheets

_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
MEGABYTES = 20
_COLUMNS = {"name": "name", "location": "location", "effortcost": "effort_cost"}
_MOST_TITLE_ROWS = 50
_TOTAL = re.compile(r"((.* )?((sub)?totals?|average)|sum|mean):?", re.IGNORECASE)
Records = dict[int, dict[str, Cell]]  # by row number


def is_roster(file_name: str) -> bool:
    """Whether a file is a table. Notepad likes to add .txt to the name of a scenario."""
    name = file_name.lower()
    return name.endswith(_ENDINGS) and not name.endswith((".toml.txt", ".json.txt"))


def read_roster(
    content: bytes, encoding: str | None = None, megabytes: int = MEGABYTES
) -> dict[str, Any]:
    """The scenario keys that a roster stands for."""
    found = [
        (sheet, *place)
        for sheet in sheets(content, encoding, megabytes)
        if (place := _find_header(sheet))
    ]
    if not found:
        raise InputError(
            f"None of the first {_MOST_TITLE_ROWS} rows is a header with the columns 'name' and "
            "'location'. Add or correct that row; 'effort_cost' may be a third column."
        )
    sheet, header_row, header = found[0]
    if len(found) > 1 and sheet.title:
        titles = " and ".join(repr(each[0].title) for each in found[:2])
        raise InputError(f"The sheets {titles} both hold a roster. Keep one, or save it as CSV.")
    records = dict(_records(sheet, header_row, header))
    if not records:
        raise InputError("There is nobody under the header. Add a row for each worker.")
    names = _names(records)
    if sheet.guessed_encoding:
        check_guess([(f"row {row}", name) for name, row in names.items()])
    return {"names": list(names), **_numbers(records, sheet.separator)}


def _column(cell: Cell) -> str:
    """A header without its case, spacing, plural, or unit in brackets."""
    word = re.sub(r"\(.*\)|\[.*\]", "", unicodedata.normalize("NFKC", str(cell)[:200])).lower()
    return re.sub(r"[\W_]", "", word).removesuffix("s")


def _find_header(sheet: Sheet) -> tuple[int, list[Cell]] | None:
    with suppress(InputError):  # with the wrong separator, quotes may not even parse
        for number, row in enumerate(islice(sheet.rows, _MOST_TITLE_ROWS), start=1):
            if {"name", "location"} <= set(map(_column, row)):
                return number, row
    return None


def _positions(header_row: int, header: list[Cell]) -> dict[str, int]:
    positions: dict[str, int] = {}
    for index, cell in enumerate(header):
        if key := _COLUMNS.get(_column(cell)):
            if key in positions:
                raise InputError(f"Two columns are called {key}. Keep one.", f"row {header_row}")
            positions[key] = index
    for cell in header if "effort_cost" not in positions else ():
        word = _column(cell)
        if difflib.get_close_matches(word, ["effortcost"], cutoff=0.85):
            message = f"{brief(cell)} is not a known column. Did you mean 'effort_cost'?"
            raise InputError(message, f"row {header_row}")
        if word in ("c", "cost", "effort") or ("effort" in word and "cost" in word):
            note = f"The column {brief(cell)} is ignored. If it holds costs, call it 'effort_cost'."
            warnings.warn(note, ReadingNote, stacklevel=2)
    return positions


def _records(
    sheet: Sheet, header_row: int, header: list[Cell]
) -> Iterator[tuple[int, dict[str, Cell]]]:
    positions = _positions(header_row, header)
    width = max(index for index, cell in enumerate(header) if cell != "") + 1
    in_percent = [key for key, index in positions.items() if "%" in str(header[index])]
    count = 0
    for number, row in enumerate(sheet.rows, start=header_row + 1):
        if all(cell == "" for cell in row):
            continue
        count += 1
        at_most(count, limits.WORKERS, "workers", "Use a smaller team.", f"row {number}")
        spilled = [cell for cell in row[width:] if cell != ""]
        if (
            sheet.separator == ","
            and spilled
            and (len(row) > len(header) or str(spilled[0]).isdigit())
        ):
            raise InputError(
                f"{brief(spilled[0])} is under no header. If a decimal comma split a number, "
                "write 0.25 or put it in quotes; else give the column a header.",
                f"row {number}",
            )
        record = {key: row[index] if index < len(row) else "" for key, index in positions.items()}
        for key in in_percent:
            if key != "name" and record[key] != "" and "%" not in str(record[key]):
                record[key] = f"{record[key]}%"
        yield number, record


def _names(records: Records) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row, record in records.items():
        name, key = unicodedata.normalize("NFC", printable(str(record["name"]))), f"row {row}"
        if not name:
            raise InputError("The name is blank. Fill it in, or delete the row.", key)
        if _TOTAL.fullmatch(name):
            raise InputError(f"{name!r} looks like a total, not a worker. Delete the row.", key)
        if name.lower() == "principal":
            message = "The principal is not a worker. Delete the row, and set principal_location."
            raise InputError(message, key)
        if rows.setdefault(name, row) != row:
            raise InputError(
                f"{brief(name)} is in row {rows[name]} too. Make the names differ.", key
            )
    return rows


def _numbers(records: Records, separator: str) -> dict[str, list[float]]:
    cells = (cell for record in records.values() for key, cell in record.items() if key != "name")
    marks = decimal_marks(cell for cell in cells if isinstance(cell, str))
    if separator == ";" and not marks:
        marks = {",", "."}  # a file from a decimal-comma country may well group with points

    def column(key: str) -> dict[int, float]:
        return {row: _number(record[key], marks, key, row) for row, record in records.items()}

    locations = column("location")
    if problem := off_the_line(list(locations.values())):
        extreme = min if min(locations.values()) < 0 else max
        raise InputError(problem, f"row {extreme(locations, key=locations.__getitem__)}, location")
    numbers = {"locations": list(locations.values())}
    if any(record.get("effort_cost", "") != "" for record in records.values()):
        costs = column("effort_cost").items()
        numbers["effort_cost"] = [positive(cost, f"row {row}, effort_cost") for row, cost in costs]
    return numbers


def _number(cell: Cell, marks: set[str], column: str, row: int) -> float:
    key = f"row {row}, {column}"
    if cell == "":
        raise InputError("The cell is blank. Fill it in, or delete the row.", key)
    if not isinstance(cell, str):
        return finite(cell, key)
    try:
        # A location of 1,000 can only be the end of the line.
        end = column == "location" and cell in ("1,000", "1.000")
        return 1.0 if end else finite(parse_number(cell, marks), key)
    except InputError as error:
        raise InputError(error.message, key) from None
