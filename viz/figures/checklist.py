"""A table of checks as a figure, with each verdict in shape and colour."""

import pandas as pd

from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.text import shortened
from viz.figures.charts import Canvas
from viz.words.story import State

_LOOKS: dict[str, State] = {"holds": "works", "paper error": "undecided", "FAILS": "shirks"}
_COLUMNS = ((20, 320), (345, 235), (585, 235), (845, 90))  # where each starts, and its width
_ROW = 20


def checklist(table: pd.DataFrame, title: str) -> Canvas:
    """Draw four columns of text, the last of which is the verdict."""
    painter = Painter(940, 70 + _ROW * len(table))
    marks: list[m.Mark] = [m.Label((20, 22), title, 15, bold=True)]
    for index, cells in enumerate([list(table.columns), *table.to_numpy().tolist()]):
        y = 52 + _ROW * index
        for (x, width), cell in zip(_COLUMNS, cells, strict=True):
            marks.append(m.Label((x, y), shortened(cell, 11, width), 11, bold=not index))
        if index:
            marks.append(m.Nodes(((833, y),), _LOOKS[cells[-1]], 5))
            if cells[-1] != "holds":
                marks.append(m.Patch((14, y - _ROW / 2), 916, _ROW, m.HIGHLIGHT))
    painter.paint(marks)
    return painter.figure
