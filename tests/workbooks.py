"""One description of a sheet, saved as .xlsx or as .ods."""

import datetime
import io
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.utils.cell import get_column_letter, range_boundaries
from openpyxl.worksheet.cell_range import CellRange


class Shown(NamedTuple):
    """A number, an .xlsx format, and what LibreOffice 7.4 displays for the two."""

    value: float
    code: str
    text: str


class Tab(NamedTuple):
    rows: list
    merges: tuple = ()
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()  # from 1
    hidden: bool = False


def xlsx(*tabs):
    book = openpyxl.Workbook()
    book.active.title = "Empty"
    for number, tab in enumerate(tabs, start=1):
        sheet = book.create_sheet(f"Tab {number}")
        sheet.sheet_state = "hidden" if tab.hidden else "visible"
        for row, values in enumerate(tab.rows, start=1):
            sheet.row_dimensions[row].hidden = row in tab.hidden_rows
            for column, value in enumerate(values, start=1):
                if isinstance(value, Shown):
                    sheet.cell(row, column, value.value).number_format = value.code
                else:
                    sheet.cell(row, column, value)
        for column in tab.hidden_columns:
            sheet.column_dimensions[get_column_letter(column)].hidden = True
        for block in tab.merges:
            sheet.merged_cells.add(block)  # unlike merge_cells, this leaves the covered values
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def ods(*tabs):
    return ods_of("".join(_table(number, tab) for number, tab in enumerate(tabs, start=1)))


def ods_of(tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "style", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>"
        '<style:style style:name="True"><style:table-properties table:display="false"/>'
        "</style:style></office:automatic-styles><office:body>"
        f"<office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    )
    return _zipped({"content.xml": content})


def edited(content, *changes):
    """A workbook with each (old, new) replaced in its XML."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in changes:
        assert any(old in part for part in parts.values()), old
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    return _zipped(parts)


def _zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def _table(number, tab):
    spans = {
        (top, left): f' table:number-rows-spanned="{bottom - top + 1}"'
        f' table:number-columns-spanned="{right - left + 1}"'
        for left, top, right, bottom in map(range_boundaries, tab.merges)
    }
    merged = {place for block in tab.merges for place in CellRange(block).cells}
    xml = f'<table:table table:name="Tab {number}" table:style-name="{tab.hidden}">'
    for column in range(1, 9):
        xml += f"<table:table-column{_visibility(column in tab.hidden_columns)}/>"
    for row, values in enumerate(tab.rows, start=1):
        cells = [_cell(value, spans.get((row, k), "")) for k, value in enumerate(values, start=1)]
        for k, cell in enumerate(cells, start=1):
            if (row, k) in merged and (row, k) not in spans:
                cells[k - 1] = cell.replace("table:table-cell", "table:covered-table-cell")
        xml += f"<table:table-row{_visibility(row in tab.hidden_rows)}>{''.join(cells)}"
        xml += "</table:table-row>"
    return xml + "</table:table>"


def _visibility(hidden):
    return ' table:visibility="collapse"' if hidden else ""


def _cell(value, span):
    match value:
        case None:
            return f"<table:table-cell{span}/>"
        case str() if value.startswith("="):
            return f'<table:table-cell{span} table:formula="of:{escape(value)}"/>'
        case str():
            kind, text = '"string"', value
        case datetime.date():
            kind, text = f'"date" office:date-value="{value}"', f"{value:%d.%m}"
        case Shown(number, code, text):
            name = "percentage" if code in ("0%", "0.0%") else "float"
            kind = f'"{name}" office:value="{number}"'
        case _:
            kind, text = f'"float" office:value="{value}"', str(value)
    return (
        f"<table:table-cell{span} office:value-type={kind}>"
        f"<text:p>{escape(text)}</text:p></table:table-cell>"
    )
