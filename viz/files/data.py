"""Results as JSON, CSV and workbooks."""

import csv
import io
import math
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from itertools import chain
from operator import attrgetter
from typing import Any

from pydantic_core import to_json

from abm.agents.judgement import Judgement
from abm.elimination.trace import Trace
from abm.errors import printable
from abm.game.custom import clause_data
from abm.tabular import Row, Tabular

FORMAT = 1
_MEASURED_ROWS, _WIDEST_COLUMN = 200, 50
BYTE_ORDER_MARK = "\ufeff"  # without it Excel reads UTF-8 as the local code page


def stamped(content: Mapping[str, Any], scenario: Mapping[str, Any] | None = None) -> str:
    """JSON text that says which format, version and scenario made it."""
    document = {"format": FORMAT, "version": version("peermon"), **content}
    if scenario is not None:
        document["scenario"] = scenario
    lines = (f"  {_json(key)}: {_json(value)}" for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def json_content(result: Tabular) -> dict[str, Any]:
    """A result as plain data."""
    if not isinstance(result, Trace):
        tables = {name: list(rows) for name, rows in result.tables().items()}
        return {"summary": result.summary(), **tables}
    game = result.game

    def entries(judgements: Iterable[Judgement]) -> list[dict[str, Any]]:
        if game.team.has_messages:  # which sort as text here, with "10" before "9"
            judgements = sorted(judgements, key=attrgetter("worker", "location", "message"))
        return list(map(_entry, judgements))

    content = {
        "robust": result.robust,
        "rounds": list(map(entries, result.rounds)),
        "undecided": entries(result.undecided),
        "edges": result.edges,
        "expected_payment": game.expected_payment,
        "information_loss": game.information_loss,
        "expected_pay": game.expected_pay,
        "pay": list(map(clause_data, game.clauses)),
        "layers": result.layers,
        "hierarchical": result.hierarchical,
        "cycles": result.cycles,
    }
    if game.managers or game.gap:
        content |= {"managers": game.managers, "gap": game.gap}
    if result.biases:
        content["biases"] = list(result.biases.values())
    if not result.by_dominance:
        content["by_dominance"] = False
    return content if result.finished else content | {"finished": False}


def csv_text(rows: Iterable[Row]) -> str:
    """The rows, under a header, as a spreadsheet opens them."""
    rows = iter(rows)
    if (first := next(rows, None)) is None:
        return BYTE_ORDER_MARK
    body = csv_lines(row.values() for row in chain([first], rows))
    return BYTE_ORDER_MARK + csv_lines([first]) + body


def csv_lines(lines: Iterable[Iterable[Any]]) -> str:
    """Lines of cells. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, line) for line in lines)
    return text.getvalue()


def workbook_bytes(rows: Iterable[Row]) -> bytes:
    """The rows, under a header, as an .xlsx file. Text is marked as text, so none is a formula."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book, table = Workbook(write_only=True), list(rows)
    sheet = book.create_sheet("peermon")
    lines = [list(table[0]), *(list(row.values()) for row in table)] if table else []
    for number, column in enumerate(zip(*lines[:_MEASURED_ROWS], strict=True), start=1):
        longest = max(len(each) if isinstance(each, str) else 10 for each in column)
        sheet.column_dimensions[get_column_letter(number)].width = min(longest, _WIDEST_COLUMN) + 2

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return _cell(value)
        text = WriteOnlyCell(sheet, printable(value))
        text.data_type = "s"
        return text

    for line in lines:
        sheet.append(list(map(cell, line)))
    book.save(content := io.BytesIO())
    return content.getvalue()


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    return "" if isinstance(value, float) and math.isnan(value) else value


def _entry(judgement: Judgement) -> dict[str, Any]:
    worker, location, worst, best, eliminated = judgement[:5]
    entry: dict[str, Any] = {"worker": worker, "location": location}
    if message := judgement.message:
        entry["message"] = message
    if eliminated:
        entry["eliminated"] = eliminated
    entry["worst"], entry["best"] = worst, best
    return entry


def _json(value: Any) -> str:
    """Several times faster than the json module, which is slow to write floats."""
    return to_json(value, ensure_ascii=True, inf_nan_mode="null").decode()
