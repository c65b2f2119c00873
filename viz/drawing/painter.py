"""Paints marks on matplotlib. People and links are drawn by networkx."""

from collections.abc import Iterable
from typing import Any

import networkx as nx
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure, SubFigure
from matplotlib.patches import Patch, Rectangle
from matplotlib.patheffects import AbstractPathEffect
from matplotlib.text import Text

from viz.drawing import marks as m
from viz.drawing.text import font_families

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


class _SolidHeads(AbstractPathEffect):
    """Keeps an arrow's dashes off its head, whose outline they would fray."""

    def draw_path(
        self,
        renderer: Any,
        gc: Any,
        tpath: Any,
        affine: Any,
        rgbFace: Any = None,  # noqa: N803
    ) -> None:
        if rgbFace is not None:
            gc.set_dashes(0, None)  # the head is drawn last, so the shaft keeps its dashes
        renderer.draw_path(gc, tpath, affine, rgbFace)


class Painter:
    """A canvas of ``width`` by ``height`` points, fitted into a figure."""

    def __init__(
        self, width: float, height: float, figure: Figure | SubFigure | None = None
    ) -> None:
        self.figure = figure or Figure((width / 72, height / 72), facecolor=m.PAPER)
        box = self.figure.bbox
        self.scale = min(box.width / width, box.height / height) / self.figure.dpi * 72
        self.axes: Axes = self.figure.add_axes(
            _FixedAxes(self.figure, (0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
        )
        self.axes.set_aspect("equal")
        self.axes.set_axis_off()

    def paint(self, marks: Iterable[m.Mark], origin: m.Point = (0, 0)) -> list[Artist]:
        """Draw the marks from this corner, and return an artist for each."""
        return [self._artist(mark, origin) for mark in marks]

    def _artist(self, mark: m.Mark, origin: m.Point) -> Artist:
        def moved(point: m.Point) -> m.Point:
            return point[0] + origin[0], point[1] + origin[1]

        artist: Artist
        match mark:
            case m.Patch():
                artist = Rectangle(moved(mark.corner), mark.width, mark.height)
                artist.set(facecolor=mark.fill, edgecolor=mark.edge or "none")
                artist.set(
                    linewidth=mark.weight * self.scale, zorder=mark.depth if mark.edge else 0
                )
                self.axes.add_artist(artist)
            case m.Strokes():
                lines = [list(map(moved, line)) for line in mark.lines]
                artist = LineCollection(
                    lines, colors=mark.colour, linewidths=mark.width * self.scale
                )
                artist.set_zorder(0.5)
                self.axes.add_collection(artist, autolim=False)
            case m.Link():
                arc = mark.between_rims()  # matplotlib's own trimming is many times slower
                artist = self._link(arc, moved(arc.start), moved(arc.end))
            case m.Wires():
                artist = self._wires(mark.style, [(moved(a), moved(b)) for a, b in mark.lines])
            case m.Nodes():
                artist = self._nodes(mark, list(map(moved, mark.points)))
            case m.Label():
                artist = self._label(mark, moved(mark.at))
        artist.set_clip_on(False)
        return artist

    def _nodes(self, mark: m.Nodes, points: list[m.Point]) -> Artist:
        shape, size = _SHAPES[mark.state]
        colour = m.STATE_COLOURS[mark.state]
        drawn = nx.draw_networkx_nodes(
            nx.empty_graph(len(points)),
            dict(enumerate(points)),
            ax=self.axes,
            node_shape=shape,
            node_size=round((2 * mark.radius * size * self.scale) ** 2),
            node_color=m.PAPER if mark.state == "undecided" else colour,
            edgecolors=colour,
            linewidths=min(1.4, mark.radius / 4) * self.scale,
        )
        drawn.set_zorder(3)
        return drawn

    def _link(self, mark: m.Link, start: m.Point, end: m.Point) -> Artist:
        colour, width, dashes = _LINKS[mark.style]
        weight = self.scale * min(1, 0.35 + mark.radius / 18)
        arrows: Any = nx.draw_networkx_edges(
            nx.DiGraph([(0, 1)]),
            {0: start, 1: end},
            ax=self.axes,
            edge_color=colour,
            width=width * weight,
            style=dashes,
            arrowstyle="-|>",
            arrowsize=round((10 + 2 * width) * weight) or 1,
            node_size=0,
            connectionstyle=f"arc3,rad={mark.bend}",
        )
        arrow: Artist = arrows[0]
        arrow.set_zorder(1 if mark.style == "doubtful" else 1.5)
        if dashes != "solid":
            arrow.set_path_effects([_SolidHeads()])
        return arrow

    def _wires(self, style: m.LinkStyle, lines: list[tuple[m.Point, m.Point]]) -> Artist:
        colour, width, dashes = _LINKS[style]
        graph: nx.Graph[m.Point] = nx.Graph(lines)
        drawn: Any = nx.draw_networkx_edges(
            graph,
            {point: point for point in graph},
            ax=self.axes,
            edge_color=colour,
            width=width * self.scale,
            style=dashes,
        )
        drawn.set(
            zorder=1 if style == "doubtful" else 1.5,
            capstyle="projecting" if dashes == "solid" else "butt",
        )
        wires: Artist = drawn
        return wires

    def _label(self, mark: m.Label, at: m.Point) -> Artist:
        backing = {"facecolor": mark.backed, "edgecolor": "none", "pad": self.scale, "alpha": 0.92}
        text = Text(
            at[0],
            at[1] + mark.size * 0.36,  # from the middle of a capital to its baseline
            mark.text,
            color=mark.colour,
            fontsize=mark.size * self.scale,
            fontfamily=font_families(),
            fontweight="bold" if mark.bold else "normal",
            horizontalalignment=mark.align,
            parse_math=False,
            usetex=False,
            zorder=4,
            bbox=backing if mark.backed else None,
        )
        return self.axes.add_artist(text)
