"""A run of text as lines of labels."""

from typing import NamedTuple

from viz.drawing import marks as m
from viz.drawing.text import wrapped

_LEADING, _MOST_LINES = 1.3, 6


class Paragraph(NamedTuple):
    """Lines that hang from the origin, and the height that they take. No text takes none."""

    marks: list[m.Mark]
    height: float


def paragraph(
    text: str, size: float, width: float, colour: str = m.INK, *, bold: bool = False
) -> Paragraph:
    """The text, wrapped to this width."""
    step = _LEADING * size
    lines = enumerate(wrapped(text, size, width, _MOST_LINES, bold=bold))
    labels = [m.Label((0, step * (k + 0.5)), line, size, colour, bold=bold) for k, line in lines]
    return Paragraph([*labels], step * len(labels))
