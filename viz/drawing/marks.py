"""What a picture is made of. Positions are in points, from the top left corner.

Marks are values: one that stays the same from round to round is equal to itself, so a page can
draw it once and only show or hide it.
"""

import math
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from viz.words.stages import LinkStyle, State

# The colours of Okabe and Ito, darkened where they carry text. Each means one thing: blue is
# working, red is shirking, purple is a cycle, and amber is where to look.
INK, MUTED, FAINT, BAND, PAPER = "#1b1f24", "#59626c", "#9aa3ad", "#f1f3f5", "#ffffff"
BLUE, RED, AMBER, PURPLE, GREEN = "#0065a0", "#c44a00", "#e69f00", "#a8387f", "#00805e"
HIGHLIGHT, PALE_BLUE, PALE_RED, PALE_GREY = "#fdf3d7", "#e4f1f9", "#fcece1", "#dde1e6"
HALO = "#fde9a8"
INKS = (INK, MUTED, FAINT, BLUE, RED, AMBER, PURPLE, GREEN)
FILLS = (PAPER, BAND, HIGHLIGHT, HALO, PALE_BLUE, PALE_RED, PALE_GREY)
Shape = State | Literal["noisemaker"]
STATE_COLOURS: dict[Shape, str] = {
    "principal": INK,
    "noisemaker": RED,
    "works": BLUE,
    "undecided": MUTED,
    "shirks": RED,
}
LINK_LOOKS: dict[LinkStyle, tuple[str, float, float, Any]] = {  # colour, width, depth and dashes
    "credible": (BLUE, 1.7, 1.5, "solid"),
    "deciding": (BLUE, 3.2, 1.5, "solid"),
    "doubtful": (FAINT, 1.5, 1, (0, (3, 2.5))),
    "cycle": (PURPLE, 1.9, 1.5, (0, (2, 1.6))),
    "credible cycle": (PURPLE, 1.9, 1.5, "solid"),
    "nesting": (MUTED, 1.2, 1.5, "solid"),
}

ALIGNMENTS = {"left": 0, "center": 0.5, "right": 1}  # the share of a label before its anchor
BACKING_OPACITY = 0.92
NEWS = "news"  # the ``part`` of all that points out whom a stage is about

Point = tuple[float, float]
Along = TypeVar("Along", float, NDArray[np.float64])


@dataclass(frozen=True)
class _Tracked:
    """Marks with the same ``part`` are one thing in different stages. A page lets it glide."""

    part: str = field(default="", compare=False, kw_only=True)


@dataclass(frozen=True)
class Nodes(_Tracked):
    """People in one state, which sets their shape and colour; or only the ``bust`` on it."""

    points: tuple[Point, ...]
    state: Shape
    radius: float
    bust: bool = False


@dataclass(frozen=True)
class Arrow(_Tracked):
    """An arrow between the rims of two nodes. A positive ``bend`` curves it to its right."""

    start: Point
    end: Point
    bend: float
    style: LinkStyle
    radius: float

    def at(self, t: Along) -> tuple[Along, Along]:
        """The point so far along the curve, from 0 to 1."""
        (x0, y0), (x1, y1) = self.start, self.end
        bulge = 2 * t * (1 - t) * self.bend
        return x0 + t * (x1 - x0) - bulge * (y1 - y0), y0 + t * (y1 - y0) + bulge * (x1 - x0)

    def between_rims(self) -> "Arrow":
        """The part of the curve outside both nodes. The curve is symmetric, so one cut serves."""
        inside, outside = 0.0, 0.45
        for _ in range(12):
            t = (inside + outside) / 2
            clear = math.dist(self.at(t), self.start) > self.radius * 1.3
            inside, outside = (inside, t) if clear else (t, outside)
        return Arrow(self.at(t), self.at(1 - t), self.bend * (1 - 2 * t), self.style, self.radius)


@dataclass(frozen=True)
class Label(_Tracked):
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
class Strokes(_Tracked):
    """Lines of one colour and width."""

    lines: tuple[tuple[Point, ...], ...]
    colour: str
    width: float = 1.0
    depth: float = 0.5
    dashes: Any = "solid"


@dataclass(frozen=True)
class Patch(_Tracked):
    """A rectangle, whose corners have the radius ``rounding`` as far as they can."""

    corner: Point
    width: float
    height: float
    fill: str
    edge: str = ""
    weight: float = 1.0  # of the edge
    rounding: float = 0
    depth: float = 0  # higher ones cover lower ones


Mark = Nodes | Arrow | Label | Strokes | Patch


def wires(lines: tuple[tuple[Point, ...], ...], style: LinkStyle) -> Strokes:
    """Links as plain lines, which is how they run down a tree."""
    return Strokes(lines, *LINK_LOOKS[style])


def person(at: Point, number: int | str, state: Shape, radius: float, part: str = "") -> list[Mark]:
    """A node that shows a worker's number or a short text or, for 0, a bust."""
    shape = Nodes((at,), state, radius, part=part)
    small = 0.75 if state in ("shirks", "noisemaker") else 1
    rise = radius * (1 - small) if state == "shirks" else 0  # to where a triangle is wide
    middle, part = (at[0], at[1] - rise), part and f"{part}-face"
    if not number:
        return [shape, Nodes((middle,), state, radius * small, bust=True, part=part)]
    text = str(number)
    size = radius * (1.1 if len(text) == 1 else 1) * small
    colour = INK if state == "undecided" else PAPER
    return [shape, Label(middle, text, size, colour, "center", bold=True, part=part)]
