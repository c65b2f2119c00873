"""The noisemaker, who has no task and no place in the team. He is drawn only where he acts."""

from collections.abc import Collection, Sequence

import numpy as np

from viz.drawing import marks as m
from viz.drawing.placing import Placer, line_costs
from viz.drawing.text import text_width

NAME = "Noisemaker"
_DOTTED = (0, (1, 1.4))
_GRID = 10  # between the places that are tried
_BEST_RISE, _SHORTEST_LINE = 4.5, 3.0  # in radii
_TOO_NEAR, _IN_THE_WAY = 120, 30  # what such places cost, in points of distance


def badge(at: m.Point) -> m.Mark:
    """His shape in small, which marks a report as his."""
    return m.Nodes((at,), "noisemaker", 6)


class Noisemaker:
    """His shape under his name, which together take up ``size``."""

    def __init__(self, radius: float, name_size: float) -> None:
        self.radius, self.name_size = radius, name_size
        self.line = 1.2 * name_size
        width = max(text_width(NAME, name_size, bold=True), 2.4 * radius)
        self.size = (width + 6, self.line + 2.4 * radius + 2)

    def around(self, middle: m.Point) -> list[m.Mark]:
        """Him, in the box with this middle."""
        x, y = middle
        top = (x, y - self.size[1] / 2 + self.line / 2)
        name = m.Label(top, NAME, self.name_size, m.INK, "center", bold=True, backed=m.PAPER)
        return [*m.person((x, y + self.line / 2), 0, "noisemaker", self.radius), name]

    def writing_for(
        self,
        tempted: m.Point,
        shirkers: Sequence[m.Point],
        everyone: Collection[m.Point],
        placer: Placer,
    ) -> list[m.Mark]:
        """Him in a free place above these people, with a dotted line to each of them.

        He would rather not stand right above the ``tempted`` one, whose payoffs may need that way.
        """
        middles = placer.grid(_GRID)
        spots = middles + np.array([0, self.line / 2])
        xs, ys = np.transpose(shirkers)
        best = ((xs.min() + xs.max()) / 2, ys.min() - _BEST_RISE * self.radius)
        costs = np.hypot(*(spots - best).T)
        costs += _IN_THE_WAY * (abs(spots[:, 0] - tempted[0]) < self.size[0] / 2 + 2)
        for shirker in shirkers:
            too_near = np.hypot(*(spots - shirker).T) < _SHORTEST_LINE * self.radius
            costs += _TOO_NEAR * too_near + line_costs(spots, shirker, everyone, self.radius)
        if (middle := placer.place(self.size, middles, costs)) is None:
            return []
        spot = (middle[0], middle[1] + self.line / 2)
        placer.spare(m.Arrow(spot, each, 0, "doubtful", self.radius) for each in shirkers)
        lines = tuple((spot, each) for each in shirkers)
        return [m.Strokes(lines, m.RED, 2, depth=1.2, dashes=_DOTTED), *self.around(middle)]
