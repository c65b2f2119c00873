"""Measuring, shortening and wrapping text."""

import unicodedata
from functools import cache

from matplotlib import font_manager
from matplotlib.textpath import text_to_path

from viz.drawing.fonts import FONT


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """The width of a line in points."""
    return sum(_advance(each, bold) for each in text) * size * 1.03  # hinting widens a little


@cache
def _advance(character: str, bold: bool) -> float:
    if ord(character) > 0x2BFF:
        return 1.15
    if unicodedata.combining(character):
        return 0.0
    wanted = font_manager.FontProperties(family=[FONT], style="normal", weight=700 if bold else 400)
    font = font_manager.get_font(font_manager.findfont(wanted))
    if not font.get_char_index(ord(character)):
        return 1.15
    font.set_size(text_to_path.FONT_SCALE, 72)
    return font.load_char(ord(character)).linearHoriAdvance / 65536 / text_to_path.FONT_SCALE


def shortened(text: str, size: float, width: float, *, bold: bool = False) -> str:
    """The text, or as much of it as fits with an ellipsis."""
    if text_width(text, size, bold=bold) <= width:
        return text
    text = text[: int(4 * width / size) + 1]
    while text and text_width(text + "…", size, bold=bold) > width:
        text = text[:-1]
    return text.rstrip() + "…"


def wrapped(
    text: str, size: float, width: float, lines: int, indent: float = 0, *, bold: bool = False
) -> list[str]:
    """The text broken into at most so many lines, the first one indented."""
    done: list[str] = []
    words = text.split()
    while words:
        room, taken = width - (0 if done else indent), 1
        while (
            taken < len(words) and text_width(" ".join(words[: taken + 1]), size, bold=bold) <= room
        ):
            taken += 1
        if len(done) == lines - 1:
            taken = len(words)
        done.append(shortened(" ".join(words[:taken]), size, room, bold=bold))
        words = words[taken:]
    return done
