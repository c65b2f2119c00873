"""Pictures of the game played out: effort over time, and the spread of pay."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator, PercentFormatter

from abm.play.history import History
from abm.play.sampling import Sample
from viz.drawing import marks as m
from viz.drawing.fonts import in_english_order
from viz.drawing.text import shortened
from viz.figures.charts import COLOURS, DASHES, Canvas, as_plain_text, new_figure, styled_axes

_MOST_ROWS = 32  # each for one person
_SHIRKING = "#f6cdb0"  # pale, so that it differs from the blue in greyscale too
_FEW_PERIODS = 8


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
        label = "forced to shirk" if period == forced[0] else None
        top.axvspan(period - 0.5, period + 0.5, color=_SHIRKING, label=label, zorder=0)
    top.set(ylim=(-0.05, 1.05), ylabel="share who work")
    top.yaxis.set_major_formatter(PercentFormatter(1))
    top.xaxis.set_major_locator(MaxNLocator(integer=True))
    if width < 6:  # too narrow for a key beside the lines
        figure.legend(*top.get_legend_handles_labels(), frameon=False, loc="outside lower left")
    elif len(histories) > 1 or forced:
        top.legend(frameon=False, loc="center right")
    for axes, (name, history) in zip(rest, histories.items(), strict=False):
        team, cells = history.game.team, np.array(history.working).T
        axes.pcolormesh(
            np.arange(cells.shape[1] + 1) - 0.5,
            np.arange(cells.shape[0] + 1) - 0.5,
            cells,
            cmap=ListedColormap([_SHIRKING, m.BLUE]),
            vmin=0,
            vmax=1,
            edgecolors=m.PAPER if cells.shape[1] <= 80 else "none",
            rasterized=cells.shape[1] > 80,
        )
        labels = [_tick(team.label(player)) for player in team.players[1:]]
        axes.set_yticks(range(len(labels)), labels, fontsize=9)
        axes.invert_yaxis()
        axes.spines[:].set_visible(False)
        axes.set_title(f"{name}: dark blue works, pale orange shirks", loc="left", fontsize=10)
    [top, *rest][-1].set_xlabel("period")
    return as_plain_text(figure)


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
