"""Pictures of the game played out: effort over time, and the spread of pay."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, PercentFormatter

from abm.play.history import History
from abm.play.sampling import Sample
from viz.drawing import marks as m
from viz.drawing.fonts import in_english_order
from viz.drawing.text import shortened
from viz.figures.charts import COLOURS, DASHES, Canvas, as_plain_text, new_figure, styled_axes

_MOST_ROWS = 32  # each for one person
_SHIRKING = "#f6cdb0"  # pale, so that it differs from the blue in greyscale too
_FORCED = m.PALE_GREY  # and crossed, since it is no choice
_FEW_PERIODS, _MOST_OUTLINED = 8, 80


def effort_chart(
    histories: Mapping[str, History], title: str, figure: Canvas | None, width: float = 8
) -> Canvas:
    """The share who work over time and, for a small team, who works in each period."""
    players = max(len(history.working[0]) for history in histories.values())
    grids = len(histories) if players <= _MOST_ROWS else 0
    tall = 0.45 + 0.19 * players
    figure = figure or new_figure(width, 3 + grids * tall)
    top, *rest = figure.subplots(
        1 + grids, sharex=True, squeeze=False, height_ratios=[2.2, *[tall - 0.25] * grids]
    )[:, 0]
    styled_axes(top, title)
    for (name, history), colour, dashes in zip(histories.items(), cycle(COLOURS), cycle(DASHES)):
        dot = "o" if len(history.working) <= _FEW_PERIODS else ""  # one period makes no line
        top.plot(history.effort, dashes, color=colour, linewidth=2.4, marker=dot, label=name)
    if max(len(history.working) for history in histories.values()) <= _FEW_PERIODS:
        top.set_xlim(-0.5, _FEW_PERIODS - 0.5)
    forced = [t for t, held in enumerate(next(iter(histories.values())).forced) if held]
    for period in forced:
        top.axvspan(period - 0.5, period + 0.5, color=_FORCED, zorder=0)
    top.set(ylim=(-0.05, 1.05), ylabel="share who work")
    top.yaxis.set_major_formatter(PercentFormatter(1))
    top.xaxis.set_major_locator(MaxNLocator(integer=True))
    key: dict[str, Any] = {}  # each entry's sample is an artist, or two on top of each other
    if grids:
        shirks = "chooses to shirk" if forced else "shirks"
        key = {"works": Patch(color=m.BLUE), shirks: Patch(color=_SHIRKING)}
    if forced:
        cross = Line2D([], [], marker="x" if grids else "", color=m.MUTED, linestyle="none")
        key["forced to shirk"] = (Patch(color=_FORCED), cross)
    if key:
        figure.legend(
            key.values(), key, frameon=False, loc="outside lower center", ncols=3, columnspacing=1
        )
    if len(histories) > 1 or not grids:
        _name_the_lines(top, narrow=width < 6)
    for axes, (name, history) in zip(rest, histories.items(), strict=False):
        _who_works(axes, name, history)
    [top, *rest][-1].set_xlabel("period")
    return as_plain_text(figure)


def _name_the_lines(axes: Axes, *, narrow: bool) -> None:
    if narrow:  # there is no room beside them
        axes.legend(frameon=False, loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0)
    else:
        axes.legend(frameon=False, loc="center right")


def _who_works(axes: Axes, name: str, history: History) -> None:
    """A row for each player, with a cell for each period: she works, shirks, or is forced to."""
    team, working = history.game.team, np.array(history.working).T
    players = team.players[1:]
    forced = np.array([[each.worker in held for held in history.forced] for each in players])
    outlined = working.shape[1] <= _MOST_OUTLINED
    axes.pcolormesh(
        np.arange(working.shape[1] + 1) - 0.5,
        np.arange(working.shape[0] + 1) - 0.5,
        np.where(forced, -1, working),
        cmap=ListedColormap([_FORCED, _SHIRKING, m.BLUE]),
        vmin=-1,
        vmax=1,
        edgecolors=m.PAPER if outlined else "none",
        rasterized=not outlined,
    )
    rows, periods = np.nonzero(forced)
    axes.plot(periods, rows, "x", color=m.MUTED, markersize=5 if outlined else 2)
    axes.set_yticks(range(len(players)), [_tick(team.label(each)) for each in players], fontsize=9)
    axes.invert_yaxis()
    axes.spines[:].set_visible(False)
    axes.set_title(name, loc="left", fontsize=10)


def pay_chart(sample: Sample, title: str, figure: Canvas | None) -> Canvas:
    """Each worker's mean pay beside its exact value and its spread, and her chance of nothing."""
    pay = sample.pay[:_MOST_ROWS]
    figure = figure or new_figure(8, 2 + 0.3 * len(pay))
    means, zeros = figure.subplots(1, 2, sharey=True, width_ratios=[2, 1])
    first = f", first {len(pay)} workers" if len(pay) < len(sample.pay) else ""
    styled_axes(means, f"{title}{first}")
    styled_axes(zeros, "Chance of nothing")
    rows, centres = range(len(pay)), [each.mean for each in pay]
    spreads, reaches = [each.spread for each in pay], [each.high - each.mean for each in pay]
    means.errorbar(
        centres,
        rows,
        xerr=[np.minimum(spreads, centres), spreads],
        fmt="none",
        color=m.FAINT,
        label="± one deviation",
    )
    means.errorbar(
        centres, rows, xerr=reaches, fmt="o", color=m.GREEN, lw=3, label="mean, 95% interval"
    )
    means.plot([each.exact for each in pay], rows, "|", color=m.INK, markersize=16, label="exact")
    names = [_tick(sample.game.team.name(row + 1)) for row in rows]
    means.set_yticks(rows, names)
    means.set_ylim(len(pay) - 0.4, -0.6)
    figure.legend(frameon=False, loc="outside lower center", ncols=3)
    bars = zeros.barh(rows, [each.chance_of_nothing for each in pay], height=0.5, color=m.MUTED)
    zeros.bar_label(bars, fmt="{:.1%}", padding=3, fontsize=9)
    zeros.set(xlim=(0, 1.3), xticks=[0, 0.5, 1])
    zeros.xaxis.set_major_formatter(PercentFormatter(1))
    return as_plain_text(figure)


def _tick(name: str) -> str:
    return in_english_order(shortened(name, 10, 150))
