"""What the two figures of winners share: a finding above, axes in the middle, small print below."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.transforms import Bbox

from abm.design.winners.results import Varied
from abm.elimination.model import eliminate
from abm.game.naming import listed
from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.paragraphs import paragraph
from viz.drawing.team import sketch
from viz.figures.charts import Canvas

# At the width of a page of text, the smallest type is still 8 points.
WIDTH, EDGE = 660.0, 14.0
TYPE, SMALL_TYPE = 13.0, 11.5
TICK = 3.5  # its length, and the gap to its label
# Neither blue nor orange, which mean working and shirking. Each is dark enough to carry text.
_COLOURS = (m.GREEN, "#6a3fc4", "#8a7400", m.INK, m.PURPLE, "#7a4b2a", "#3f6f78")
_SHAPE_MAY_CHANGE = ("optimal", "best-chart", "hierarchy")


class Sheet:
    """A canvas with a body of this height between its words. A ``bare`` one has just the body."""

    def __init__(
        self, heading: str, small_print: str, body: float, figure: Canvas | None, *, bare: bool
    ) -> None:
        room = WIDTH - 2 * EDGE
        above = paragraph("" if bare else heading, 14, room, bold=True)
        below = paragraph("" if bare else small_print, SMALL_TYPE, room, m.MUTED)
        self.top = EDGE + above.height + (0 if bare else EDGE)
        self.painter = Painter(WIDTH, self.top + body + below.height + EDGE, figure)
        self.painter.axes.set_zorder(1)  # so that labels lie over the plot
        self.painter.paint(above.marks, (EDGE, EDGE))
        self.painter.paint(below.marks, (EDGE, self.top + body))

    def axes(self, left: float, top: float, right: float, bottom: float) -> Axes:
        """Ordinary axes in this part of the canvas, with type to match it."""
        figure, scale = self.painter.figure, self.painter.scale
        to_figure = self.painter.axes.transData + figure.transSubfigure.inverted()
        box = Bbox(to_figure.transform([(left, bottom), (right, top)]))
        axes = figure.add_axes(box.bounds)
        axes.tick_params(labelsize=SMALL_TYPE * scale, length=TICK * scale, pad=TICK * scale)
        for axis in (axes.xaxis, axes.yaxis):
            axis.label.set_fontsize(TYPE * scale)
        return axes


def colours_of(result: Varied) -> dict[str, str]:
    """A colour for each winner, in the order of the designs."""
    return dict(zip((name for name in result.names if name in result.examples), cycle(_COLOURS)))


def small_print(result: Varied) -> list[str]:
    """What the costs are, and what became of the other designs."""
    notes = ["Costs are expected pay at zero slack.", *result.caveats()]
    changing = [name for name, game in result.examples.items() if game.kind in _SHAPE_MAY_CHANGE]
    if changing and can_be_sketched(result):
        notes.append(f"The shape of {listed(changing)} is that in the midst of where it wins.")
    return notes


def tint(colour: str, strength: float) -> str:
    """A colour, thinned with white."""
    red, green, blue = 1 - strength * (1 - np.array(to_rgb(colour)))
    return to_hex((red, green, blue))


def can_be_sketched(result: Varied) -> bool:
    """Whether anything wins, and its team is small enough to draw in miniature."""
    sizes = [game.team.size for game in result.examples.values()]
    return bool(sizes) and max(sizes) <= sketch.MOST_WORKERS


def sketch_of(result: Varied, name: str, width: float, height: float) -> list[m.Mark]:
    """A winner in miniature, as it is in the midst of where it wins."""
    return sketch.sketch(eliminate(result.examples[name]), width, height)


def capitalized(label: str) -> str:
    """A label with a capital first letter, unless it is a symbol such as p."""
    return label[0].upper() + label[1:] if len(label) > 1 else label
