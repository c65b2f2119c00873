"""Which sheet of a file holds the roster, and which of its rows is the header."""

from itertools import islice

from abm.errors import InputError, brief
from scenarios.files.rosters.cells import Sheet
from scenarios.files.rosters.columns import Chosen, Header

_MOST_TITLE_ROWS = 50


def find_header(sheets: list[Sheet], chosen: Chosen) -> tuple[Sheet, Header]:
    """The row that is most like a header. A title such as "Name: Pilot, Team: 2" is less so."""
    visible = (sheet for sheet in sheets if not sheet.hidden)
    found = [(sheet, header) for sheet in visible if (header := _likeliest_row(sheet, chosen))]
    hidden = next((sheet.title for sheet in sheets if sheet.hidden), None)
    unread = f" The sheet {brief(hidden)} is hidden, and was not read." if hidden else ""
    if not found:
        raise InputError(f"There is no header. Add one such as: Name, Department, Manager.{unread}")
    sheet, header = max(found, key=lambda each: each[1].likeness)
    if not header.complete:
        header.check()
        raise InputError(header.what_is_missing() + unread, f"row {header.row}")
    rivals = [each for each, other in found if other.complete and other.plain == header.plain]
    if len(rivals) > 1 and sheet.title:
        titles = " and ".join(repr(each.title) for each in rivals[:2])
        raise InputError(f"The sheets {titles} both hold a roster. Keep one, or save it as CSV.")
    return sheet, header


def _likeliest_row(sheet: Sheet, chosen: Chosen) -> Header | None:
    headers = []
    try:
        for row in islice(sheet.rows(), _MOST_TITLE_ROWS):
            headers.append(Header(row.number, row.cells, chosen))
    except InputError:
        if not sheet.separator:  # with the wrong separator, quotes may not even parse
            raise
    best = max(headers, key=lambda header: header.likeness, default=None)
    for header in headers:  # of a header that is merged down, the lowest row has the most detail
        if best and header.row == best.row + 1 and header.repeats(best):
            best = header
    return best
