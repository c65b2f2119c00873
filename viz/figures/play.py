"""Pictures of the game played out: one world, effort over time, and the spread of pay."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator, PercentFormatter

from abm.play.history import History
from abm.play.sampling import Sample
from abm.play.world import World
from abm.space.departments import Departments
from viz.drawing import marks as m
from viz.drawing.fonts import in_english_order
from viz.drawing.painter import Painter
from viz.drawing.task_line import spaced
from viz.drawing.text import shortened
from viz.figures.charts import COLOURS, DASHES, Canvas, as_plain_text, new_figure, styled_axes
from viz.figures.department_world import department_world
from viz.words.numbers import number

_MOST_NAMED = 16
_SHIRKING = "#f6cdb0"  # pale, so that it differs from the blue in greyscale too
_WORLD_KEY = (
    "The principal's guess follows the nearest report, and is wrong where shaded.  "
    "Circle: worked.  Triangle: made a report up."
)
_FEW_PERIODS = 8
_LEFT, _RIGHT = 130.0, 880.0


def world_picture(world: World, figure: Canvas | None) -> Canvas:
    """The path, the reports, the wages, and where the principal was wrong."""
    if isinstance(space := world.game.team.first_space, Departments):
        return department_world(world, space, figure)
    painter = Painter(920, 400, figure)
    levels = {"A": 78.0, "B": 128.0}
    shocks = tuple(((_x(t), 56), (_x(t), 66)) for t, _ in world.path[1:2000])
    marks: list[m.Mark] = [
        m.Label((20, 26), shortened(world.summary(), 15, 880, bold=True), 15, bold=True),
        m.Label((20, 61), "Shocks", 12, m.MUTED),
        m.Strokes(shocks, m.MUTED, 2),
        m.Label((20, 103), "True state", 12, m.MUTED),
        m.Strokes((_steps(world.path, levels),), m.INK, 2.4),
        m.Label((20, 177), "The guess", 12, m.MUTED),
        m.Strokes((_steps(world.actions, {"A": 158, "B": 196}),), m.GREEN, 2.4),
        m.Strokes((((_LEFT, 216), (_RIGHT, 216)),), m.MUTED, 1.4),
        m.Label((20, 380), _WORLD_KEY, 12, m.MUTED),
    ]
    for letter, y in (*levels.items(), ("A", 158), ("B", 196)):
        marks.append(m.Label((_LEFT - 12, y), letter, 12, align="right"))
    for start, end in world.mistakes[:2000]:
        marks.append(m.Patch((_x(start), 70), _x(end) - _x(start), 134, m.PALE_GREY))
    marks += [
        m.Label((_x(t), 226), f"{t:g}", 11, m.MUTED, "center", backed=m.PAPER) for t in (0, 0.5, 1)
    ]
    painter.paint(marks + _reports(world))
    return painter.figure


def _x(location: float) -> float:
    return _LEFT + location * (_RIGHT - _LEFT)


def _steps(
    changes: Sequence[tuple[float, str]], levels: Mapping[str, float]
) -> tuple[m.Point, ...]:
    ends = [*(start for start, _ in changes[1:]), 1.0]
    pieces = zip(changes, ends, strict=True)
    return tuple((_x(t), levels[letter]) for (start, letter), end in pieces for t in (start, end))


def _reports(world: World) -> list[m.Mark]:
    team, shirkers = world.game.team, set(world.shirkers)
    if team.size > _MOST_NAMED:
        paid = sum(wage > 0 for wage in world.wages)
        text = f"{len(shirkers):,} of {team.size:,} workers shirked, and {paid:,} were paid."
        return [m.Label((_LEFT, 290), text, 14)]
    order = sorted(range(team.size + 1), key=world.locations.__getitem__)
    apart = min(76, (_RIGHT - _LEFT) / team.size)
    xs = spaced([_x(world.locations[i]) for i in order], apart, _LEFT, _RIGHT)
    size = 12 if apart > 60 else 10
    marks: list[m.Mark] = [
        m.Label((20, y), text, 12, m.MUTED) for y, text in ((318, "Report"), (342, "Wage"))
    ]
    for i, x in zip(order, xs, strict=True):
        wage = number(world.wages[i - 1]) if i else ""
        report = world.reports[i] + ("" if world.reports[i] == world.truths[i] else " (false)")
        marks += [
            m.Strokes((((_x(world.locations[i]), 216), (x, 246), (x, 264)),), m.FAINT),
            *m.person(
                (x, 264), i, "shirks" if i in shirkers else "works" if i else "principal", 12
            ),
            m.Label((x, 293), shortened(team.name(i), size, apart - 4), size, align="center"),
            m.Label((x, 318), report, size, m.INK if len(report) == 1 else m.RED, "center"),
            m.Label((x, 342), wage, size, align="center", bold=wage != "0"),
        ]
    return marks


def effort_chart(
    histories: Mapping[str, History], title: str, figure: Canvas | None, width: float = 8
) -> Canvas:
    """The share who work over time and, for a small team, who works in each period."""
    players = max(len(history.working[0]) for history in histories.values())
    grids = len(histories) if players <= 2 * _MOST_NAMED else 0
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


def pay_chart(sample: Sample, figure: Canvas | None) -> Canvas:
    """Each worker's mean pay beside its exact value and its spread, and her chance of nothing."""
    pay = sample.pay[: 2 * _MOST_NAMED]
    figure = figure or new_figure(8, 2 + 0.3 * len(pay))
    means, zeros = figure.subplots(1, 2, sharey=True, width_ratios=[2, 1])
    first = f", first {len(pay)} workers" if len(pay) < len(sample.pay) else ""
    styled_axes(means, f"Pay over {sample.worlds:,} worlds{first}")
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
