"""Paints marks on matplotlib. People and links are drawn by networkx."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any, cast

import networkx as nx
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure, SubFigure
from matplotlib.patches import BoxStyle, Patch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from viz.drawing import marks as m
from viz.drawing.lettering import Lettering, editable
from viz.drawing.rendering import PortableFigure


@lru_cache(maxsize=1024)
def _rounded(corner: m.Point, width: float, height: float, radius: float) -> Path:
    if width == height <= 2 * radius:
        return Path.circle((corner[0] + width / 2, corner[1] + width / 2), width / 2)
    box = BoxStyle.Round(pad=0, rounding_size=min(radius, width / 2, height / 2))
    return box(*corner, width, height, 1)


# Shapes that look as heavy as a circle of diameter 1, with y upwards.
_SQUARE = _rounded((-0.45, -0.45), 0.9, 0.9, 0.16)
_SHAPES = {
    "principal": _SQUARE,
    "works": Path.circle(radius=0.5),
    "undecided": _SQUARE.transformed(Affine2D().scale(0.96).rotate_deg(45)),
    "shirks": Path([(-0.56, 0.46), (0.56, 0.46), (0, -0.56), (0, 0)], closed=True),
    "noisemaker": Path.unit_regular_star(7, 0.58).transformed(Affine2D().scale(0.62)),
}
_SHOULDERS = Affine2D().scale(0.23, 0.21).translate(0, -0.24)
_BUST = Path.make_compound_path(
    Path.circle((0, 0.13), 0.12), Path.wedge(0, 180).transformed(_SHOULDERS)
)


class _FixedAxes(Axes):
    """Axes with fixed limits and no ticks. networkx updates both, which costs more than drawing."""

    def tick_params(self, *args: Any, **kwargs: Any) -> None:
        pass

    def add_patch(self, p: Patch) -> Patch:
        self.add_artist(p)
        return p


class Painter:
    """A canvas of ``width`` by ``height`` points, fitted into a figure.

    With ``lettered``, labels are drawn quickly, but are not ``Text`` artists that a user could
    edit. That suits a figure which goes straight to a file or a page.
    """

    def __init__(
        self,
        width: float,
        height: float,
        figure: Figure | SubFigure | None = None,
        *,
        lettered: bool = False,
    ) -> None:
        self.figure = figure or PortableFigure((width / 72, height / 72), facecolor=m.PAPER)
        box = self.figure.bbox
        self.scale = min(box.width / width, box.height / height) / self.figure.dpi * 72
        axes = _FixedAxes(self.figure, (0, 0, 1, 1), aspect="equal", xticks=[], yticks=[])
        self.axes: Axes = self.figure.add_axes(axes)
        self.axes.set(xlim=(0, width), ylim=(height, 0))
        self.axes.apply_aspect()
        self.axes.set_axis_off()
        self.lettered = lettered
        self._painted: list[Artist] = []
        self._shaft_and_head = lru_cache(maxsize=4096)(self._arrow)  # most recur in every round

    def paint(self, marks: Iterable[m.Mark], origin: m.Point = (0, 0)) -> None:
        """Draw the marks from this corner. Those of one look share an artist, which is faster."""
        groups: dict[Hashable, list[m.Mark]] = {}
        for mark in marks:
            groups.setdefault(self._look(mark), []).append(mark)
        for group in groups.values():
            self.paint_alike(group, origin)

    def clear(self) -> None:
        """Take off all that was painted, which is much quicker than making another painter."""
        for artist in self._painted:
            artist.remove()
        self._painted.clear()

    def paint_alike(self, marks: Sequence[Any], origin: m.Point = (0, 0)) -> Artist:
        """Draw marks of one look as one artist."""
        place = Affine2D().translate(*origin) + self.axes.transData
        match marks[0]:
            case m.Patch():
                artist = self._patches(marks)
            case m.Strokes():
                artist = self._strokes(marks)
            case m.Arrow():
                artist = self._links(marks)
            case m.Label():
                artist = self._labels(marks)
            case m.Nodes():
                artist = self._nodes(marks)
        # A node's own transform sizes it.
        moved_by = "offset_transform" if isinstance(marks[0], m.Nodes) else "transform"
        artist.set(**{moved_by: place}, clip_on=False)
        self._painted.append(artist)
        return artist

    def _look(self, mark: m.Mark) -> Hashable:
        match mark:
            case m.Patch():
                return m.Patch, mark.depth
            case m.Strokes():
                return replace(mark, lines=())
            case m.Nodes():
                return replace(mark, points=())
            case m.Arrow():
                return mark.style, mark.radius
            case m.Label() if self.lettered:
                return m.Label
        return mark

    def _patches(self, marks: Sequence[m.Patch]) -> Artist:
        boxes = PathCollection(
            [_rounded(each.corner, each.width, each.height, each.rounding) for each in marks],
            facecolors=[each.fill for each in marks],
            edgecolors=[each.edge or "none" for each in marks],
            linewidths=[each.weight * self.scale for each in marks],
            zorder=marks[0].depth,
        )
        return self.axes.add_collection(boxes, autolim=False)

    def _strokes(self, marks: Sequence[m.Strokes]) -> Artist:
        look, lines = marks[0], (line for each in marks for line in each.lines)
        stretches = [pair for line in lines for pair in pairwise(line)]
        drawn: Any = nx.draw_networkx_edges(
            nx.Graph(),
            {point: point for pair in stretches for point in pair},
            edgelist=stretches,
            ax=self.axes,
            edge_color=look.colour,
            width=look.width * self.scale,
            style=look.dashes,
        )
        drawn = drawn if stretches else self.axes.add_collection(PathCollection([]))
        drawn.set(zorder=look.depth, capstyle="projecting" if look.dashes == "solid" else "butt")
        return cast(Artist, drawn)

    def _nodes(self, marks: Sequence[m.Nodes]) -> Artist:
        points = [point for each in marks for point in each.points]
        state, radius, bust = marks[0].state, marks[0].radius, marks[0].bust
        hollow, colour = state == "undecided", m.STATE_COLOURS[state]
        fill = (m.FAINT if hollow else m.PAPER) if bust else m.PAPER if hollow else colour
        drawn = nx.draw_networkx_nodes(
            nx.empty_graph(len(points)),
            dict(enumerate(points)),
            ax=self.axes,
            node_size=round((2 * radius * self.scale) ** 2),
            node_color=fill,
            edgecolors="none" if bust else colour,
            linewidths=min(1.5, radius / 5) * self.scale,
        )
        drawn.set(paths=[_BUST if bust else _SHAPES[state]], zorder=3.5 if bust else 3)
        return drawn

    def _links(self, marks: Sequence[m.Arrow]) -> Artist:
        colour, width, depth, dashes = m.LINK_LOOKS[marks[0].style]
        weight = self.scale * min(1.2, 0.35 + marks[0].radius / 22)
        head_size = round((13 + 1.5 * width) * weight) or 1
        arrows = PathCollection(
            [part for each in marks for part in self._shaft_and_head(each, head_size)],
            facecolors=["none", colour],
            linestyles=[dashes, "solid"],  # dashes would fray the head
            edgecolors=colour,
            linewidths=width * weight,
            joinstyle="round",
            zorder=depth,
        )
        return self.axes.add_collection(arrows, autolim=False)

    def _arrow(self, link: m.Arrow, head_size: int) -> tuple[Path, Path]:
        """The shaft and the head of the arrow that networkx draws for a link."""
        arc = link.between_rims()  # matplotlib's own trimming is many times slower
        drawn: Any = nx.draw_networkx_edges(
            nx.DiGraph([(0, 1)]),
            {0: arc.start, 1: arc.end},
            ax=self.axes,
            arrowsize=head_size,
            node_size=0,
            connectionstyle=f"arc3,rad={arc.bend}",
        )
        points, codes = (whole := drawn[0].get_path()).vertices, whole.codes
        drawn[0].remove()
        head = np.flatnonzero(codes == Path.MOVETO)[-1]
        return Path(points[:head], codes[:head]), Path(points[head:], codes[head:])

    def _labels(self, marks: Sequence[m.Label]) -> Artist:
        return self.axes.add_artist(
            Lettering(marks, self.scale) if self.lettered else editable(marks[0], self.scale)
        )
