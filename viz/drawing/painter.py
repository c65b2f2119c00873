"""Paints marks on matplotlib. People and links are drawn by networkx."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.figure import Figure, SubFigure
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from viz.drawing import marks as m
from viz.drawing.fonts import font_families, in_english_order
from viz.drawing.lettering import Lettering

# Each shape's marker, and its size beside a circle's, so that all look equally heavy.
_SHAPES = {
    "principal": ("s", 0.9),
    "works": ("o", 1),
    "undecided": ("D", 0.86),
    "shirks": ("v", 1.12),
}
_LINKS: dict[m.LinkStyle, tuple[str, float, Any]] = {
    "credible": (m.BLUE, 1.4, "solid"),
    "deciding": (m.BLUE, 2.8, "solid"),
    "doubtful": (m.FAINT, 1.2, (0, (3, 2.5))),
    "cycle": (m.PURPLE, 2.4, (0, (1, 1.3))),
    "credible cycle": (m.PURPLE, 2.4, "solid"),
    "nesting": (m.MUTED, 1.2, "solid"),
}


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
    edit. That suits a figure which goes straight to a PNG or PDF file.
    """

    def __init__(
        self,
        width: float,
        height: float,
        figure: Figure | SubFigure | None = None,
        *,
        lettered: bool = False,
    ) -> None:
        self.figure = figure or Figure((width / 72, height / 72), facecolor=m.PAPER)
        box = self.figure.bbox
        self.scale = min(box.width / width, box.height / height) / self.figure.dpi * 72
        self.axes: Axes = self.figure.add_axes(
            _FixedAxes(self.figure, (0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
        )
        self.axes.set_aspect("equal")
        self.axes.apply_aspect()
        self.axes.set_axis_off()
        self.lettered = lettered
        self._arrows: dict[m.Link, tuple[Path, Path]] = {}

    def paint(self, marks: Iterable[m.Mark], origin: m.Point = (0, 0)) -> list[Artist]:
        """Draw the marks from this corner. Those of one look share an artist, which is faster."""
        groups: dict[Hashable, list[m.Mark]] = {}
        for mark in marks:
            groups.setdefault(self._look(mark), []).append(mark)
        return [self.paint_alike(group, origin) for group in groups.values()]

    def paint_alike(self, marks: Sequence[Any], origin: m.Point = (0, 0)) -> Artist:
        """Draw marks of one look as one artist."""
        place = Affine2D().translate(*origin) + self.axes.transData
        match marks[0]:
            case m.Patch():
                artist = self._patches(marks)
            case m.Strokes():
                artist = self._strokes(marks)
            case m.Link():
                artist = self._links(marks)
            case m.Wires():
                artist = self._wires(marks[0])
            case m.Label():
                artist = self._labels(marks)
            case m.Nodes():
                artist = self._nodes(marks)
                artist.set(offset_transform=place, clip_on=False)  # its own transform sizes it
                return artist
        artist.set(transform=place, clip_on=False)
        return artist

    def _look(self, mark: m.Mark) -> Hashable:
        match mark:
            case m.Patch():
                return m.Patch, mark.edge and mark.depth
            case m.Strokes():
                return replace(mark, lines=())
            case m.Nodes():
                return replace(mark, points=())
            case m.Link():
                return mark.style, mark.radius
            case m.Label() if self.lettered:
                return m.Label
        return mark

    def _patches(self, marks: Sequence[m.Patch]) -> Artist:
        unit_square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
        boxes = PolyCollection(
            [unit_square * (each.width, each.height) + each.corner for each in marks],
            facecolors=[each.fill for each in marks],
            edgecolors=[each.edge or "none" for each in marks],
            linewidths=[each.weight * self.scale for each in marks],
            joinstyle="miter",
            zorder=marks[0].depth if marks[0].edge else 0,
        )
        return self.axes.add_collection(boxes, autolim=False)

    def _strokes(self, marks: Sequence[m.Strokes]) -> Artist:
        lines = LineCollection(
            [line for each in marks for line in each.lines],
            colors=marks[0].colour,
            linewidths=marks[0].width * self.scale,
            zorder=0.5,
        )
        return self.axes.add_collection(lines, autolim=False)

    def _nodes(self, marks: Sequence[m.Nodes]) -> Artist:
        points = [point for each in marks for point in each.points]
        state, radius = marks[0].state, marks[0].radius
        shape, size = _SHAPES[state]
        drawn = nx.draw_networkx_nodes(
            nx.empty_graph(len(points)),
            dict(enumerate(points)),
            ax=self.axes,
            node_shape=shape,
            node_size=round((2 * radius * size * self.scale) ** 2),
            node_color=m.PAPER if state == "undecided" else m.STATE_COLOURS[state],
            edgecolors=m.STATE_COLOURS[state],
            linewidths=min(1.4, radius / 4) * self.scale,
        )
        drawn.set_zorder(3)
        return drawn

    def _links(self, marks: Sequence[m.Link]) -> Artist:
        colour, width, dashes = _LINKS[marks[0].style]
        weight = self.scale * min(1, 0.35 + marks[0].radius / 18)
        head_size = round((10 + 2 * width) * weight) or 1
        arrows = PathCollection(
            [part for each in marks for part in self._shaft_and_head(each, head_size)],
            facecolors=["none", colour],
            linestyles=[dashes, "solid"],  # dashes would fray the head
            edgecolors=colour,
            linewidths=width * weight,
            joinstyle="round",
            zorder=1 if marks[0].style == "doubtful" else 1.5,
        )
        return self.axes.add_collection(arrows, autolim=False)

    def _shaft_and_head(self, link: m.Link, head_size: int) -> tuple[Path, Path]:
        """The arrow that networkx draws for a link. Most links recur from round to round."""
        if link not in self._arrows:
            arc = link.between_rims()  # matplotlib's own trimming is many times slower
            drawn: Any = nx.draw_networkx_edges(
                nx.DiGraph([(0, 1)]),
                {0: arc.start, 1: arc.end},
                ax=self.axes,
                arrowstyle="-|>",
                arrowsize=head_size,
                node_size=0,
                connectionstyle=f"arc3,rad={arc.bend}",
            )
            whole = drawn[0].get_path()
            drawn[0].remove()
            head = np.flatnonzero(whole.codes == Path.MOVETO)[-1]
            self._arrows[link] = (
                Path(whole.vertices[:head], whole.codes[:head]),
                Path(whole.vertices[head:], whole.codes[head:]),
            )
        return self._arrows[link]

    def _wires(self, mark: m.Wires) -> Artist:
        colour, width, dashes = _LINKS[mark.style]
        graph: nx.Graph[m.Point] = nx.Graph(mark.lines)
        drawn: Any = nx.draw_networkx_edges(
            graph,
            {point: point for point in graph},
            ax=self.axes,
            edge_color=colour,
            width=width * self.scale,
            style=dashes,
        )
        drawn.set(
            zorder=1 if mark.style == "doubtful" else 1.5,
            capstyle="projecting" if dashes == "solid" else "butt",
        )
        wires: Artist = drawn
        return wires

    def _labels(self, marks: Sequence[m.Label]) -> Artist:
        artist = Lettering(marks, self.scale) if self.lettered else self._text(marks[0])
        artist.set_zorder(4)
        return self.axes.add_artist(artist)

    def _text(self, mark: m.Label) -> Artist:
        backing = {"facecolor": mark.backed, "edgecolor": "none", "pad": self.scale}
        return Text(
            *mark.baseline,
            in_english_order(mark.text),
            color=mark.colour,
            fontsize=mark.size * self.scale,
            fontfamily=list(font_families(mark.text)),
            fontweight="bold" if mark.bold else "normal",
            horizontalalignment=mark.align,
            parse_math=False,
            usetex=False,
            bbox=backing | {"alpha": m.BACKING_OPACITY} if mark.backed else None,
        )
