"""A CSV, TSV or xlsx file as grids of cells, each of which may hold a roster."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from abm.errors import InputError
from scenarios.files.decoding import decode

Cell = str | float
MOST_ROWS = 1_050_000
_MOST_COLUMNS = 256
_MOST_UNPACKED_MEGABYTES = 100


class Sheet(NamedTuple):
    """``rows()`` reads from the top, on demand. ``separator`` is empty in a workbook."""

    title: str
    rows: Callable[[], Iterator[list[Cell]]]
    separator: str = ""
    guessed_encoding: bool = False


def sheets(content: bytes, encoding: str | None, most_megabytes: int) -> list[Sheet]:
    """A workbook's sheets, or a text file split by each separator that it might use."""
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, min(10 * most_megabytes, _MOST_UNPACKED_MEGABYTES))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls or a locked workbook. Save it as .xlsx or CSV.")
    text, guessed = decode(content, encoding)
    hint = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)  # Excel's own way to name it
    separators = hint[1] if hint and hint[1] != '"' else ",;\t|"
    return [Sheet("", partial(_split, text, each), each, guessed) for each in separators]


def _split(text: str, separator: str) -> Iterator[list[Cell]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    unpaired_quote = text.count('"') % 2
    try:
        for row in reader:
            if unpaired_quote and any("\n" in cell for cell in row):  # it would swallow later rows
                raise csv.Error("a quotation mark is never closed")
            yield [cell.strip() for cell in row]
    except csv.Error as error:
        message = f"Cannot be read as CSV: {error}. Check the quotation marks."
        raise InputError(message, f"line {reader.line_num}") from None


def _workbook(content: bytes, most_unpacked_megabytes: int) -> list[Sheet]:
    import openpyxl

    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked <= most_unpacked_megabytes * 10**6:
            with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter
                book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
            return [Sheet(sheet.title, partial(_cells, sheet)) for sheet in visible]
    except Exception:  # a damaged workbook fails in many ways inside the library
        raise _damaged() from None
    raise InputError(
        f"The workbook unpacks past the limit of {most_unpacked_megabytes} MB. "
        "Save just the roster as CSV."
    )


def _cells(sheet: Any) -> Iterator[list[Cell]]:
    try:
        sheet.reset_dimensions()  # some programs write them wrongly, which would cut rows off
        rows: Iterable[Any] = sheet.iter_rows()
        for row in islice(rows, MOST_ROWS):
            yield [_cell(cell) for cell in row[:_MOST_COLUMNS]]
    except Exception:
        raise _damaged() from None


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    if "%" in cell.number_format and '"%' not in cell.number_format:
        return f"{Decimal(repr(value)).scaleb(2):e}%"
    return value


def _damaged() -> InputError:
    return InputError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.")
