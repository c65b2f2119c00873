"""What a picture is made of. Positions are in points, from the top left corner.

Marks are values: one that stays the same from round to round is equal to itself, so a page can
draw it once and only show or hide it.
"""

import math
from dataclasses import dataclass
from typing import Literal, Protocol

from viz.words.stages import State

# The colours of Okabe and Ito, darkened where they carry text. Each means one thing: blue is
# working, red is shirking, purple is a cycle, and amber is where to look.
INK, MUTED, FAINT, BAND, PAPER = "#1b1f24", "#59626c", "#9aa3ad", "#f1f3f5", "#ffffff"
BLUE, RED, AMBER, PURPLE, GREEN = "#0065a0", "#c44a00", "#e69f00", "#a8387f", "#00805e"
HIGHLIGHT, PALE_BLUE, PALE_RED, PALE_GREY = "#fdf3d7", "#e4f1f9", "#fcece1", "#dde1e6"
INKS = (INK, MUTED, FAINT, BLUE, RED, AMBER, PURPLE, GREEN)
FILLS = (PAPER, BAND, HIGHLIGHT, PALE_BLUE, PALE_RED, PALE_GREY)
STATE_COLOURS: dict[State, str] = {
    "principal": INK,
    "works": BLUE,
    "undecided": MUTED,
    "shirks": RED,
}

ALIGNMENTS = {"left": 0, "center": 0.5, "right": 1}  # the share of a label before its anchor
BACKING_OPACITY = 0.92

Point = tuple[float, float]
LinkStyle = Literal["credible", "deciding", "doubtful", "cycle", "credible cycle", "nesting"]


@dataclass(frozen=True)
class Nodes:
    """People in one state, which sets their shape and colour."""

    points: tuple[Point, ...]
    state: State
    radius: float


@dataclass(frozen=True)
class Link:
    """An arrow between the rims of two nodes. A positive ``bend`` curves it to its right."""

    start: Point
    end: Point
    bend: float
    style: LinkStyle
    radius: float

    def at(self, t: float) -> Point:
        """The point so far along the curve, from 0 to 1."""
        (x0, y0), (x1, y1) = self.start, self.end
        bulge = 2 * t * (1 - t) * self.bend
        return x0 + t * (x1 - x0) - bulge * (y1 - y0), y0 + t * (y1 - y0) + bulge * (x1 - x0)

    def between_rims(self) -> "Link":
        """The part of the curve outside both nodes. The curve is symmetric, so one cut serves."""
        inside, outside = 0.0, 0.45
        for _ in range(12):
            t = (inside + outside) / 2
            clear = math.dist(self.at(t), self.start) > self.radius * 1.12
            inside, outside = (inside, t) if clear else (t, outside)
        return Link(self.at(t), self.at(1 - t), self.bend * (1 - 2 * t), self.style, self.radius)


@dataclass(frozen=True)
class Wires:
    """The straight stretches of the lines that run down a tree."""

    lines: tuple[tuple[Point, Point], ...]
    style: LinkStyle


@dataclass(frozen=True)
class Label:
    """One line of text, centred vertically. A ``backed`` one hides the lines behind it."""

    at: Point
    text: str
    size: float
    colour: str = INK
    align: Literal["left", "center", "right"] = "left"
    bold: bool = False
    backed: str = ""

    @property
    def baseline(self) -> Point:
        """Its anchor on the line that its letters stand on, which is half a capital lower."""
        return self.at[0], self.at[1] + self.size * 0.36


@dataclass(frozen=True)
class Strokes:
    """Lines of one colour and width."""

    lines: tuple[tuple[Point, ...], ...]
    colour: str
    width: float = 1.0


@dataclass(frozen=True)
class Patch:
    """A rectangle. One without an ``edge`` is a backdrop."""

    corner: Point
    width: float
    height: float
    fill: str
    edge: str = ""
    weight: float = 1.0  # of the edge
    depth: float = 2.5  # higher ones cover lower ones


Mark = Nodes | Link | Wires | Label | Strokes | Patch


class Panel(Protocol):
    """A canvas of one size, with marks for each stage."""

    width: float
    height: float

    def marks(self, stage: int) -> list[Mark]:
        """What to draw at this stage."""


def person(at: Point, number: int, state: State, radius: float) -> list[Mark]:
    """A node that shows a worker's number, or P for the principal."""
    text = str(number or "P")
    size = radius * (1.1 if len(text) == 1 else 1) * (0.85 if state == "shirks" else 1)
    middle = (at[0], at[1] - radius * 0.3) if state == "shirks" else at
    colour = INK if state == "undecided" else PAPER
    return [Nodes((at,), state, radius), Label(middle, text, size, colour, "center", bold=True)]
