"""Winners over two keys: a region for each, and its shape in the key beside the map."""

from itertools import cycle
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import Rectangle
from numpy.typing import NDArray
from scipy.ndimage import distance_transform_edt, minimum_filter

from abm.design.winners.results import WinnerMap
from abm.design.winners.words import NOBODY
from viz.drawing import marks as m
from viz.drawing.text import shortened, text_width
from viz.figures.charts import Canvas, as_plain_text
from viz.figures.winners import sheet
from viz.figures.winners.sheet import EDGE, TYPE, WIDTH, Sheet

_LEFT, _RIGHT, _PLOT, _UNDER_THE_PLOT = 76.0, 480.0, 350.0, 56.0
_KEY_LEFT = _RIGHT + 22
_KEY_WIDTH = WIDTH - EDGE - _KEY_LEFT
_SWATCH, _NAME_ROW = 15.0, 24.0
_LEAST_SKETCH, _MOST_SKETCH = 40.0, 84.0
_HATCHES = ("", "..", "\\\\", "xx", "--", "||", "oo", "++")  # so that the map reads in grey
_STRENGTH = 0.2
_LEAST_LEAD = 1e-9  # so that a tie is still on one side of a border


def winners_map(result: WinnerMap, title: str, figure: Canvas | None, *, bare: bool) -> Canvas:
    """The figure of a comparison over two keys."""
    small_print = " ".join(sheet.small_print(result))
    looks = _looks(result)
    height = max(_PLOT, _NAME_ROW * len(looks))
    heading = f"The cheapest robust design, by {result.labels[0]} and {result.labels[1]}"
    page = Sheet(title or heading, small_print, height + _UNDER_THE_PLOT, figure, bare=bare)
    axes = page.axes(_LEFT, page.top, _RIGHT, page.top + _PLOT)
    cells = np.array(result.cells, dtype=object)
    _underlay(axes, result, looks)
    for name, look in looks.items():
        inside = np.asarray(cells == name)
        _fill(axes, result, inside, look, page.painter.scale)
        page.painter.paint(_name_inside(name or NOBODY, inside, look), (_LEFT, page.top))
    axes.set(xlabel=sheet.capitalized(result.labels[0]), ylabel=sheet.capitalized(result.labels[1]))
    _paint_key(page, result, looks)
    return as_plain_text(page.painter.figure)


class _Look(NamedTuple):
    ink: str
    fill: str
    hatch: str

    @property
    def hatch_colour(self) -> str:
        return sheet.tint(self.ink, 0.45)


def _looks(result: WinnerMap) -> dict[str | None, _Look]:
    colours = sheet.colours_of(result)
    looks: dict[str | None, _Look] = {
        name: _Look(colour, sheet.tint(colour, _STRENGTH), hatch)
        for (name, colour), hatch in zip(colours.items(), cycle(_HATCHES))
    }
    if None in result.shares():
        looks[None] = _Look(m.MUTED, m.PAPER, "//")
    return looks


def _underlay(axes: Axes, result: WinnerMap, looks: dict[str | None, _Look]) -> None:
    """The nearest point's colour, which shows in the gaps where three regions meet."""
    xs, ys = (each.grid() for each in result.ranges)
    colours = np.array([[to_rgb(looks[name].fill) for name in column] for column in result.cells])
    axes.pcolormesh(
        xs, ys, colours.transpose(1, 0, 2), shading="nearest", rasterized=True, zorder=0
    )
    axes.set(xlim=(xs[0], xs[-1]), ylim=(ys[0], ys[-1]))


def _fill(
    axes: Axes, result: WinnerMap, inside: NDArray[np.bool_], look: _Look, scale: float
) -> None:
    """A region, whose border runs between its points and the next, where the lead runs out."""
    xs, ys = (each.grid() for each in result.ranges)
    leads = np.clip(result.leads, _LEAST_LEAD, 1)
    heights = np.where(inside, leads, -leads).T
    region = axes.contourf(xs, ys, heights, [0, 2], colors=[look.fill], hatches=[look.hatch])
    region.set_hatchcolor(look.hatch_colour)
    if not inside.all():
        axes.contour(xs, ys, heights, [0], colors=[m.INK], linewidths=0.9 * scale)


def _name_inside(name: str, inside: NDArray[np.bool_], look: _Look) -> list[m.Mark]:
    """A region's name at its deepest point where the name fits, from the plot's top left corner."""
    cell = np.array([_RIGHT - _LEFT, _PLOT]) / inside.shape
    size = np.ceil(np.array([text_width(name, TYPE, bold=True) + 4, TYPE + 4]) / cell).astype(int)
    fits = minimum_filter(inside, size=tuple(size), mode="constant", cval=False)
    if not fits.any():
        return []
    depths = distance_transform_edt(np.pad(fits, 1), sampling=tuple(cell))[1:-1, 1:-1]
    x, y = (np.array(np.unravel_index(depths.argmax(), depths.shape)) + 0.5) * cell
    return [m.Label((x, _PLOT - y), name, TYPE, look.ink, "center", bold=True, backed=look.fill)]


def _paint_key(page: Sheet, result: WinnerMap, looks: dict[str | None, _Look]) -> None:
    """Each winner's swatch and name and, if there is room, its shape."""
    spare = (_PLOT - _NAME_ROW * len(looks)) / max(len(result.examples), 1) - 10
    shape_height = min(spare, _MOST_SKETCH)
    sketched = shape_height >= _LEAST_SKETCH and sheet.can_be_sketched(result)
    top = page.top
    for name, look in looks.items():
        swatch = Rectangle((_KEY_LEFT, top), _SWATCH, _SWATCH, hatch=look.hatch * 2)
        swatch.set(facecolor=look.fill, edgecolor=look.ink, hatchcolor=look.hatch_colour)
        page.painter.axes.add_artist(swatch)
        text = shortened(name or NOBODY, TYPE, _KEY_WIDTH - _SWATCH - 6, bold=True)
        at = (_KEY_LEFT + _SWATCH + 6, top + _SWATCH / 2)
        page.painter.paint([m.Label(at, text, TYPE, look.ink, bold=True)])
        top += _NAME_ROW
        if name and sketched:
            shape = sheet.sketch_of(result, name, _KEY_WIDTH - 20, shape_height)
            page.painter.paint(shape, (_KEY_LEFT, top))
            top += shape_height + 10
