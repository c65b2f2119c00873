"""Plain charts of a table, in the project's style."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from abm.errors import one_of, require
from viz.drawing import marks as m
from viz.drawing.fonts import font_families, in_english_order
from viz.drawing.rendering import PortableFigure
from viz.words.numbers import number

# For lines that mean neither working nor shirking, and so are neither blue nor orange.
COLOURS = (m.GREEN, m.INK, "#6a3fc4", "#8a7400", m.MUTED, "#4fb286", "#a58fe0")
DASHES = ("-", "--", "-.", ":")
MARKERS = "osD^vP"
Canvas = Figure | SubFigure


def line_chart(
    table: pd.DataFrame,
    x: str,
    y: str | Sequence[str],
    *,
    title: str = "",
    y_label: str = "",
    log_x: bool = False,
    figure: Canvas | None = None,
) -> Canvas:
    """Draw columns of a table as lines, told apart by dashes as well as by colour.

    Parameters
    ----------
    table : pandas.DataFrame
        The data, such as a result's ``to_dataframe()``.
    x : str
        The column for the horizontal axis.
    y : str or list of str
        The columns to draw.
    title : str, optional
        The heading.
    y_label : str, optional
        The label of the vertical axis. By default, the first column's name.
    log_x : bool, default False
        Whether the horizontal axis is logarithmic.
    figure : matplotlib figure or subfigure, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib figure

    Examples
    --------
    >>> history = abm.slump(scenarios.load("lab").game())
    >>> viz.save(viz.line_chart(history.to_dataframe(), "period", "effort"), "effort.png")
    """
    y = [y] if isinstance(y, str) else y
    _check_columns(table, x, *y)
    figure = figure or new_figure()
    axes = styled_axes(figure.add_subplot(), title)
    ordered = pd.api.types.is_numeric_dtype(table[x])
    positions = table[x] if ordered else table[x].astype(str)
    for column, colour, dashes, marker in zip(y, cycle(COLOURS), cycle(DASHES), cycle(MARKERS)):
        axes.plot(
            positions,
            table[column].astype(float),
            color=colour,
            linestyle=dashes if ordered else "none",
            linewidth=2.2,
            marker=marker if len(table) <= 12 or not ordered else "",
            label=column.replace("_", " "),
        )
    if log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
        axes.xaxis.set_minor_formatter(NullFormatter())
    elif pd.api.types.is_integer_dtype(table[x]):
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel=x.replace("_", " "), ylabel=y_label or y[0].replace("_", " "))
    axes.grid(axis="y", color=m.BAND)
    if len(y) > 1:
        axes.legend(frameon=False, handlelength=3)
    return as_plain_text(figure)


def heat_map(
    table: pd.DataFrame,
    x: str,
    y: str,
    value: str,
    *,
    title: str = "",
    figure: Canvas | None = None,
) -> Canvas:
    """Draw one column of a table in colours, over a grid of two others.

    Parameters
    ----------
    table : pandas.DataFrame
        The data, with one row for each cell of the grid.
    x, y : str
        The columns for the two axes.
    value : str
        The column to show in colour.
    title : str, optional
        The heading.
    figure : matplotlib figure or subfigure, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib figure
    """
    _check_columns(table, x, y, value)
    figure = figure or new_figure()
    axes = styled_axes(figure.add_subplot(), title)
    grid = table.pivot(index=y, columns=x, values=value).astype(float)
    image = axes.imshow(grid, origin="lower", aspect="auto", cmap="cividis")
    for axis, name, values in ((axes.xaxis, x, grid.columns), (axes.yaxis, y, grid.index)):
        ticks = range(0, len(values), math.ceil(len(values) / 10))
        shown = (values[tick] for tick in ticks)
        axis.set_ticks(ticks, [number(v) if isinstance(v, float) else str(v) for v in shown])
        axis.set_label_text(name.replace("_", " "))
    figure.colorbar(image, ax=axes, label=value.replace("_", " "))
    return as_plain_text(figure)


def task_chart(
    locations: Mapping[str, Sequence[float]], *, title: str = "", figure: Canvas | None = None
) -> Canvas:
    """Draw several assignments, each on a task line with the principal at 0.

    Parameters
    ----------
    locations : dict
        For each assignment's name, the workers' locations. Shared tasks stack up.
    title : str, optional
        The heading.
    figure : matplotlib figure or subfigure, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib figure
    """
    figure = figure or new_figure(height=1.4 + 0.7 * len(locations))
    axes = styled_axes(figure.add_subplot(), title)
    styles = zip(locations.values(), cycle(COLOURS), cycle("^Dov"))
    for row, (tasks, colour, marker) in enumerate(styles):
        spots = np.round([0.0, *sorted(tasks)], 3)
        level = np.arange(len(spots)) - np.searchsorted(spots, spots)
        heights = row - level * min(0.2, 0.7 / max(int(level.max()), 1))
        axes.plot([0, 1], [row, row], color=m.FAINT, zorder=1)
        axes.plot(0, row, "s", color=m.INK, markersize=9, zorder=3)
        axes.plot(
            spots[1:], heights[1:], marker, color=colour, markersize=9 if len(spots) < 40 else 3
        )
    axes.set_yticks(range(len(locations)), list(locations))
    axes.set(ylim=(len(locations) - 0.6, -0.8), xlabel="location (the square is the principal)")
    axes.spines["left"].set_visible(False)
    axes.tick_params(axis="y", length=0)
    return as_plain_text(figure)


def _check_columns(table: pd.DataFrame, *columns: str) -> None:
    require(table, pd.DataFrame, "Pass a result's to_dataframe().")
    for column in columns:
        one_of(column, map(str, table.columns), "column")


def new_figure(width: float = 8, height: float = 4.6) -> Figure:
    """An empty figure that needs no display."""
    return PortableFigure((width, height), layout="constrained", facecolor=m.PAPER)


def styled_axes(axes: Axes, title: str) -> Axes:
    """The axes with a light frame and a title on the left."""
    axes.spines[["top", "right"]].set_visible(False)
    axes.set_title(title, loc="left", fontweight="bold", fontsize=12)
    return axes


def as_plain_text(figure: Canvas) -> Canvas:
    """The figure, with no ``$`` in it starting a formula."""
    for text in figure.findobj(Text):
        text.set(parse_math=False, fontfamily=list(font_families(text.get_text())))
        text.set_text(in_english_order(text.get_text()))
    return figure
