"""Excel's .xlsx. openpyxl streams the values, but then leaves out what ``_Layout`` reads."""

import datetime
import io
import warnings
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import IO, Any
from xml.etree import ElementTree
from zipfile import ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.escape import unescape
from openpyxl.worksheet.cell_range import CellRange

from scenarios.files.rosters.cells import (
    MOST_COLUMNS,
    MOST_ROWS,
    UNCALCULATED,
    Cell,
    Row,
    Sheet,
    error_cell,
    text_cell,
)
from scenarios.files.rosters.workbooks.formats import formatted
from scenarios.files.rosters.workbooks.merges import Merge, with_merges

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
# For what a roster uses, Strict Open XML differs from the usual kind only in these names.
_STRICT = {
    b"purl.oclc.org/ooxml/spreadsheetml/": b"schemas.openxmlformats.org/spreadsheetml/2006/",
    b"purl.oclc.org/ooxml/officeDocument/": b"schemas.openxmlformats.org/officeDocument/2006/",
}
_TRUE = ("1", "true")
_ROWS_AT_ONCE = 100


def xlsx_sheets(archive: ZipFile) -> list[Sheet]:
    """The worksheets of a workbook."""
    reader: Any = ExcelReader(_in_usual_names(archive), read_only=True, data_only=True)
    with warnings.catch_warnings(action="ignore"):  # about styles and other things left unread
        reader.read()
        parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
    book = ElementTree.fromstring(reader.archive.read(reader.parser.workbook_part_name))
    provisional = any(each.get("fullCalcOnLoad") in _TRUE for each in book.iter(f"{_MAIN}calcPr"))
    return [
        _Worksheet(values, reader.archive.open(parts[values.title]), provisional).sheet()
        for values in reader.wb.worksheets
    ]


class _Layout:
    """A sheet's merges, its hidden rows and columns, and its formulas that have no value.

    A program that cannot calculate either leaves the values out, or writes 0 for each and marks
    the workbook as ``provisional``.
    """

    def __init__(self, xml: IO[bytes], provisional: bool) -> None:
        self.merges: list[Merge] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.uncalculated: defaultdict[int, list[int]] = defaultdict(list)  # columns, by row
        self._zeros: list[tuple[int, int]] = []
        self._calculated_columns: set[int] = set()
        number = 0
        for _, element in ElementTree.iterparse(xml):
            if element.tag == f"{_MAIN}row":
                number = int(float(element.get("r", number + 1)))
                self._read_row(number, element)
                element.clear()
            elif element.tag == f"{_MAIN}col" and _is_hidden(element, "width"):
                first, last = (int(element.attrib[end]) for end in ("min", "max"))
                self.hidden_columns.update(range(max(first - 1, 0), min(last, MOST_COLUMNS)))
            elif element.tag == f"{_MAIN}mergeCell":
                block = CellRange(element.attrib["ref"])
                self.merges.append(
                    Merge(block.min_row, block.max_row, block.min_col - 1, block.max_col - 1)
                )
        for row, column in self._zeros if provisional else ():
            if column not in self._calculated_columns:
                self.uncalculated[row].append(column)

    def _read_row(self, number: int, row: ElementTree.Element) -> None:
        if _is_hidden(row, "ht"):
            self.hidden_rows.add(number)
        if next(row.iter(f"{_MAIN}f"), None) is None:
            return
        column = -1
        for cell in row:
            column = coordinate_to_tuple(place)[1] - 1 if (place := cell.get("r")) else column + 1
            if cell.find(f"{_MAIN}f") is None or cell.find(f"{_MAIN}is") is not None:
                continue
            value = cell.findtext(f"{_MAIN}v")
            if value is None or (not value and cell.get("t") != "str"):
                self.uncalculated[number].append(column)
            elif value == "0":
                self._zeros.append((number, column))
            else:
                self._calculated_columns.add(column)


class _Worksheet:
    def __init__(self, values: Any, xml: IO[bytes], provisional: bool) -> None:
        self._values, self._xml, self._provisional = values, xml, provisional

    def sheet(self) -> Sheet:
        return Sheet(
            self._values.title,
            lambda: with_merges(self._rows(), self._layout.merges),
            hidden=self._values.sheet_state != "visible",
            hidden_columns=lambda: self._layout.hidden_columns,
        )

    @cached_property
    def _layout(self) -> _Layout:
        return _Layout(self._xml, self._provisional)

    def _rows(self) -> Iterator[Row]:
        self._values.reset_dimensions()  # some programs write them wrongly, which cuts rows off
        rows = _without_warnings(islice(self._values.iter_rows(), MOST_ROWS))
        for number, row in enumerate(rows, start=1):
            if cells := [_cell(cell) for cell in row[:MOST_COLUMNS]]:
                for column in self._layout.uncalculated.get(number, ()):
                    if column < len(cells):
                        cells[column] = UNCALCULATED
                yield Row(number, cells, number in self._layout.hidden_rows)


def _in_usual_names(archive: ZipFile) -> IO[bytes]:
    rewritten = io.BytesIO()
    with ZipFile(rewritten, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            for strict, usual in _STRICT.items():
                part = part.replace(strict, usual)
            copy.writestr(name, part)
    return rewritten


def _is_hidden(element: ElementTree.Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or element.get(size) == "0"


def _without_warnings(rows: Iterator[Any]) -> Iterator[Any]:
    """The filter is lifted before each yield, or it would silence the reader's own notes too."""
    while True:
        with warnings.catch_warnings(action="ignore"):
            some = list(islice(rows, _ROWS_AT_ONCE))
        if not some:
            return
        yield from some


def _cell(cell: Any) -> Cell:
    match value := cell.value:
        case None:
            return ""
        case str() if cell.data_type == "e":
            return error_cell(value)
        case str() if "_x" in value:  # such as _x000D_, or two of them for an emoji
            halves = unescape(value).encode("utf-16", "surrogatepass")
            return text_cell(halves.decode("utf-16", "replace"))
        case str():
            return text_cell(value)
        case bool():
            return str(value).upper()
        case int() | float():
            return formatted(value, cell.number_format)
        case datetime.datetime():
            return str(value).removesuffix(" 00:00:00")
    return str(value)
