"""A payoff table as a textbook draws it, for a slide."""

from dataclasses import replace

from abm.elimination.payoffs import PayoffTable
from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.paragraphs import paragraph
from viz.drawing.text import text_width, wrapped
from viz.figures.charts import Canvas
from viz.words import payoffs

_EDGE, _STUB, _COLUMN, _ROW, _PAD = 24.0, 190.0, 190.0, 46.0, 10.0
_LEAST_WIDTH = 520.0
_FIGURE, _WORDS, _SMALL = 22.0, 16.0, 14.0
_LINE = 1.25 * _WORDS


def payoff_picture(table: PayoffTable, title: str, figure: Canvas | None) -> Canvas:
    """Work and shirk in each case, with cases that are ruled out shaded, and a row struck out."""
    columns = payoffs.columns(table)
    width = max(_STUB + _COLUMN * len(columns), _LEAST_WIDTH)
    column_width = (width - _STUB) / len(columns)
    heading = paragraph(title or payoffs.heading(table), _FIGURE, width, bold=True)
    ending = paragraph(f"{payoffs.outcome(table)} {payoffs.omission(table)}", _WORDS, width)
    headers = [_header(column, column_width - 2 * _PAD) for column in columns]
    head = _LINE * max(map(len, headers)) + 2 * _PAD
    bottom = head + _ROW * len(payoffs.ROWS)

    marks: list[m.Mark] = [_rule(0, width, 1.6), _rule(head, width, 1), _rule(bottom, width, 1.6)]
    marks.append(_rule(bottom - _ROW, width, 0.5))
    for row, name in enumerate(payoffs.ROWS):
        out = name.lower() == table.eliminated
        label = m.Label((_PAD, head + _ROW * (row + 0.5)), name, _WORDS, bold=row < 2)
        marks += _struck(label) if out else [label]
    for place, (column, header) in enumerate(zip(columns, headers, strict=True)):
        left = _STUB + place * column_width
        middle = left + column_width / 2
        if column.struck_in:
            marks.append(m.Patch((left, 0), column_width, bottom, m.BAND))
        for line, (text, size, ink) in enumerate(header):
            marks.append(m.Label((middle, _PAD + _LINE * (line + 0.5)), text, size, ink, "center"))
        for row, (name, cell) in enumerate(zip(payoffs.ROWS, column.cells, strict=True)):
            ink = m.MUTED if column.struck_in else m.INK
            label = m.Label((middle, head + _ROW * (row + 0.5)), cell, _FIGURE, ink, "center")
            marks += _struck(label) if name.lower() == table.eliminated else [label]

    top = _EDGE + heading.height + _PAD
    painter = Painter(width + 2 * _EDGE, top + bottom + _PAD + ending.height + _EDGE, figure)
    painter.paint(heading.marks, (_EDGE, _EDGE))
    painter.paint(marks, (_EDGE, top))
    painter.paint(ending.marks, (_EDGE, top + bottom + _PAD))
    return painter.figure


def _header(column: payoffs.Column, room: float) -> list[tuple[str, float, str]]:
    """A case's lines of text, each with its size and colour."""
    ink = m.MUTED if column.struck_in else m.INK
    struck = f"ruled out in round {column.struck_in}" if column.struck_in else ""
    parts = ((column.actions, _WORDS, ink), (column.reports, _SMALL, ink), (struck, _SMALL, m.INK))
    return [(line, size, ink) for text, size, ink in parts for line in wrapped(text, size, room, 6)]


def _rule(y: float, width: float, weight: float) -> m.Strokes:
    return m.Strokes((((0, y), (width, y)),), m.INK, weight)


def _struck(label: m.Label) -> list[m.Mark]:
    """A label in grey, with a line through it that leaves it legible."""
    (x, y), width = label.at, text_width(label.text, label.size, bold=label.bold)
    left = x - m.ALIGNMENTS[label.align] * width
    line = ((left - 3, y), (left + width + 3, y))
    return [replace(label, colour=m.MUTED), m.Strokes((line,), m.MUTED, 1, depth=5)]
