"""Measuring, shortening and placing text, so that labels never collide."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from matplotlib import font_manager
from matplotlib.textpath import text_to_path

from viz.drawing.fonts import FONT
from viz.drawing.marks import ALIGNMENTS, Label, Link, Point

Box = tuple[float, float, float, float]  # left, top, right, bottom


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """The width of a line in points."""
    return sum(map(_advance, text)) * size * (1.16 if bold else 1.03)  # hinting widens a little


@cache
def _advance(character: str) -> float:
    if ord(character) > 0x2BFF:
        return 1.15
    if unicodedata.combining(character):
        return 0.0
    font = font_manager.get_font(font_manager.findfont(FONT))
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


class Placer:
    """Puts each label on the first spot that is free, and where possible clear of links."""

    def __init__(self, canvas: Box, nodes: Iterable[Point], radius: float) -> None:
        self.canvas = canvas
        reach = radius * 1.15
        self.taken = [(x - reach, y - reach, x + reach, y + reach) for x, y in nodes]
        self._ink = np.empty((0, 2))

    def avoid(self, links: Iterable[Link]) -> None:
        """Prefer spots that these links do not cross."""
        steps = [step / 24 for step in range(1, 24)] + [0.97] * 8  # a hidden head hurts the most
        points = [arc.at(t) for arc in map(Link.between_rims, links) for t in steps]
        self._ink = np.reshape(points, (-1, 2))

    def place(self, options: Sequence[Label], *, shorten: bool = False) -> list[Label]:
        """The best of the options, shortened if need be and allowed; or none, if none fits."""
        for width in (170, 120, 85, 60, 42) if shorten else (np.inf,):
            trimmed = (replace(o, text=shortened(o.text, o.size, width)) for o in options)
            if free := [option for option in trimmed if self._is_free(_box(option))]:
                best = min(free, key=lambda option: self._crossings(_box(option)))
                self.taken.append(_box(best))
                return [best]
        return []

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        x0, y0, x1, y1 = self.canvas
        inside = left >= x0 and top >= y0 and right <= x1 and bottom <= y1
        return inside and not any(
            left < r and right > x and top < b and bottom > y for x, y, r, b in self.taken
        )

    def _crossings(self, box: Box) -> int:
        return int(((self._ink >= box[:2]) & (self._ink <= box[2:])).all(axis=1).sum())


def _box(label: Label) -> Box:
    (x, y), width = label.at, text_width(label.text, label.size, bold=label.bold)
    left = x - width * ALIGNMENTS[label.align]
    return left - 2, y - label.size * 0.58, left + width + 2, y + label.size * 0.58
