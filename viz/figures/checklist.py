"""A table of checks as a figure, with each verdict in shape and colour."""

import pandas as pd

from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.text import shortened
from viz.figures.charts import Canvas
from viz.words.stages import State

_LOOKS: dict[str, State] = {"holds": "works", "paper error": "undecided", "FAILS": "shirks"}
_WIDTH, _MARGIN, _TOP, _ROW = 1020, 20, 66, 33
# Each column's heading, where it starts, and its width.
_COLUMNS = {
    "result": ("Result", _MARGIN, 295),
    "paper": ("Paper, and where its value comes from", 325, 315),
    "computed": ("Computed", 650, 255),
    "verdict": ("Verdict", 932, 75),
}
_SHAPE_AT = 920


def checklist(table: pd.DataFrame, title: str) -> Canvas:
    """Draw a row for each check, with the source of the paper's value in small type below it."""
    marks: list[m.Mark] = [m.Label((_MARGIN, 22), title, 15, bold=True)]
    marks += [
        m.Label((x, _TOP - 12), heading, 11, bold=True) for heading, x, _ in _COLUMNS.values()
    ]
    for index, row in enumerate(table.to_dict("records")):
        top = _TOP + _ROW * index
        for column, (_, x, width) in _COLUMNS.items():
            marks.append(m.Label((x, top + 11), shortened(row[column], 11, width), 11))
        _, x, width = _COLUMNS["paper"]
        source = shortened(row.get("source", ""), 9.5, width)
        marks.append(m.Label((x, top + 24), source, 9.5, m.MUTED))
        marks.append(m.Nodes(((_SHAPE_AT, top + 11),), _LOOKS[row["verdict"]], 5))
        marks.append(m.Strokes((((_MARGIN - 6, top), (_WIDTH - 10, top)),), m.PALE_GREY, 0.6))
        if row["verdict"] != "holds":
            marks.append(m.Patch((_MARGIN - 6, top), _WIDTH - _MARGIN - 4, _ROW, m.HIGHLIGHT))
    painter = Painter(_WIDTH, _TOP + _ROW * len(table) + 10)
    painter.paint(marks)
    return painter.figure
