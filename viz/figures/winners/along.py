"""Winners along one key: each design's premium as a line, and each winner above its stretch.

Costs themselves would hide the crossings, since they all rise and fall together.
"""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator
from numpy.typing import NDArray

from abm.design.winners.results import Winners
from abm.design.winners.words import NOBODY, told_apart
from abm.game.naming import listed
from viz.drawing import marks as m
from viz.drawing.placing import Placer, spaced
from viz.drawing.text import shortened, text_width
from viz.figures.charts import DASHES, Canvas, as_plain_text
from viz.figures.winners import sheet
from viz.figures.winners.sheet import EDGE, SMALL_TYPE, TYPE, WIDTH, Sheet
from viz.words.numbers import number

Curve = NDArray[np.float64]  # a premium at each value, or NaN where the design is not robust
_LEFT, _LONGEST_NAME = 100.0, 190.0
_PLOT, _UNDER_THE_PLOT = 230.0, 60.0
_SKETCH_WIDTH, _SKETCH_HEIGHT, _NAME_ROW, _LEADER = 116.0, 84.0, 22.0, 14.0
_MOST_SKETCHES, _MOST_LOSERS = 6, 8
_HEADROOM = 1.25
_MOST_PREMIUM_OF_A_WINNER = 0.4  # that the scale is stretched to show
_ABOVE_THE_CROSSINGS, _A_REAL_GAP = 3, 1e-4
_MOST_STRETCHED = 6  # times the winners' scale, to bring in a design that never wins


def winners_chart(result: Winners, title: str, figure: Canvas | None, *, bare: bool) -> Canvas:
    """The figure of a comparison along one key."""
    return _Chart(result).drawn(title or result.finding(), figure, bare=bare)


class _Chart:
    def __init__(self, result: Winners) -> None:
        self.result, (self.along,) = result, result.ranges
        self.values = np.array(list(result.offers))
        self.colours = sheet.colours_of(result)
        curves = self._curves()
        self.ceiling = self._ceiling(curves)
        losers = sorted(
            curves.keys() - self.colours.keys(), key=lambda n: (np.nanmin(curves[n]), n)
        )
        near = [name for name in losers if np.nanmin(curves[name]) < self.ceiling][:_MOST_LOSERS]
        self.not_drawn = [name for name in losers if name not in near]
        self.curves = {name: curves[name] for name in (*self.colours, *near)}
        widths = (
            text_width(name, TYPE, bold=True) for name in self.curves if self._ends_in_view(name)
        )
        self.right = WIDTH - EDGE - min(max(widths, default=0), _LONGEST_NAME) - 12

    def drawn(self, heading: str, figure: Canvas | None, *, bare: bool) -> Canvas:
        sketched = sheet.can_be_sketched(self.result)
        above = _NAME_ROW + _LEADER + (_SKETCH_HEIGHT if sketched else 0) if self.colours else 6
        page = Sheet(
            heading, self._small_print(), above + _PLOT + _UNDER_THE_PLOT, figure, bare=bare
        )
        self.top, self.bottom = page.top + above, page.top + above + _PLOT
        axes = page.axes(_LEFT, self.top, self.right, self.bottom)
        self._plot(axes, page.painter.scale)
        self._paint_winners(page, sketched=sketched)
        page.painter.paint([*self._names_at_the_ends(), *self._names_on_the_way()])
        return as_plain_text(page.painter.figure)

    def _curves(self) -> dict[str, Curve]:
        result = self.result
        premiums = {value: result.premiums(value) for value in result.offers}
        curves = {}
        for name in result.names:
            robust = (
                each[name] if result.offers[x][name].robust else None
                for x, each in premiums.items()
            )
            curve = np.array(list(robust), dtype=float)
            is_a_line = np.isfinite(curve).sum() > 1
            if name in self.colours or (is_a_line and name not in result.twins):
                curves[name] = curve
        return curves

    def _ceiling(self, curves: dict[str, Curve]) -> float:
        """The top of the scale: low enough to see the winners cross, and if possible the others."""
        behind = [curve[curve > 0] for name, curve in curves.items() if name in self.colours]
        usual = max((float(np.median(each)) for each in behind if len(each)), default=0.0)
        # Where several cross close together, the scale is that of their crossings.
        at_crossings = np.isin(self.values, self.result.boundaries)
        gaps = [np.nan_to_num(curves[name][at_crossings]).max(initial=0) for name in self.colours]
        if (widest := float(max(gaps, default=0))) > _A_REAL_GAP:
            usual = min(usual, _ABOVE_THE_CROSSINGS * widest)
        # A design that takes over when another stops being robust comes from well above it.
        last = max((float(each.min()) for each in behind if len(each)), default=0.0)
        winners = max(min(usual, _MOST_PREMIUM_OF_A_WINNER), min(last, _MOST_STRETCHED))
        losers = [curve for name, curve in curves.items() if name not in self.colours]
        if not winners:  # nothing crosses, so the nearest rival sets the scale
            winners = min((float(np.nanmedian(each)) for each in losers), default=0.0) or 0.1
        nearest = (float(np.nanmin(each)) for each in losers)
        within_reach = (each for each in nearest if each < _MOST_STRETCHED * winners)
        return _HEADROOM * max([winners, *within_reach])

    def _small_print(self) -> str:
        notes = sheet.small_print(self.result)
        if self.not_drawn:
            notes.append(f"Too dear to be drawn: {listed(self.not_drawn, 6)}.")
        if any(np.isnan(curve).any() for curve in self.curves.values()):
            notes.append("A line is drawn only where its design is robust.")
        return " ".join(notes)

    def _plot(self, axes: Axes, scale: float) -> None:
        for design, low, high in self.result.stretches:
            if design:
                axes.axvspan(low, high, color=sheet.tint(self.colours[design], 0.09), linewidth=0)
            else:
                axes.axvspan(
                    low, high, facecolor=m.PAPER, edgecolor=m.PALE_GREY, hatch="//", linewidth=0
                )
        for boundary in self.result.boundaries:
            axes.axvline(boundary, color=m.FAINT, linewidth=0.8 * scale)
        for (name, curve), dashes in zip(self.curves.items(), cycle(DASHES)):
            wins = name in self.colours
            axes.plot(
                self.values,
                curve,
                color=self.colours.get(name, m.FAINT),
                linestyle=dashes,
                linewidth=(2.4 if wins else 1.1) * scale,
                zorder=3 if wins else 2,
                label=name,
            )
        axes.spines[["top", "right"]].set_visible(False)
        axes.set(xlim=(self.along.low, self.along.high), ylim=(self._floor, self.ceiling))
        axes.set(xlabel=sheet.capitalized(self.result.labels[0]), ylabel="Cost above the cheapest")
        axes.yaxis.set_major_locator(_round_values())
        axes.yaxis.set_major_formatter(FuncFormatter(lambda premium, _: _tick(premium)))
        ticks = self._ticks()
        axes.set_xticks(list(ticks), [text for text, _ in ticks.values()])
        for tick, (value, (_, row)) in zip(
            axes.xaxis.get_major_ticks(), ticks.items(), strict=True
        ):
            tick.label1.set_fontweight("bold" if value in self.result.boundaries else "normal")
            tick.set_pad((sheet.TICK + row * 1.2 * SMALL_TYPE) * scale)

    def _ticks(self) -> dict[float, tuple[str, int]]:
        """The boundaries, then the ends, then round values, each with a label and its row.

        Only a boundary may take the second row, or go without a label.
        """
        low, high, boundaries = self.along.low, self.along.high, self.result.boundaries
        first, *inner, last = told_apart([low, *boundaries, high])
        round_values = [float(x) for x in _round_values().tick_values(low, high) if low < x < high]
        wanted = [*zip(boundaries, inner, strict=True), (low, first), (high, last)]
        wanted += [(value, number(value, 10)) for value in round_values]
        placer, ticks = Placer((WIDTH, 4)), dict.fromkeys(boundaries, ("", 0))
        for value, text in wanted:
            x, size = self._x(value), (text_width(text, SMALL_TYPE, bold=True) + 5, 1)
            rows = [(x, 1.0), (x, 3.0)] if value in boundaries else [(x, 1.0)]
            if spot := placer.place(size, rows):
                ticks[value] = text, rows.index(spot)
            if value in boundaries:  # another tick there would pass for it
                placer.take(rows[0], size)
        return ticks

    def _paint_winners(self, page: Sheet, *, sketched: bool) -> None:
        """Each winner's name and shape, above its widest stretch or on a leader to that."""
        by_width = sorted(self.result.stretches, key=lambda each: each.high - each.low)
        middles = {name: self._x((low + high) / 2) for name, low, high in by_width if name}
        widest = list(dict.fromkeys(each.design for each in reversed(by_width) if each.design))
        names = sorted(widest[:_MOST_SKETCHES], key=middles.__getitem__)
        if not names:
            return
        for design, low, high in self.result.stretches:
            if design:
                left, right = self._x(low), self._x(high)
                page.painter.paint(
                    [m.Patch((left, self.top - 3), right - left, 3, self.colours[design])]
                )
        longest = max(text_width(name, TYPE, bold=True) for name in names)
        apart = min((WIDTH - 2 * EDGE) / len(names), max(_SKETCH_WIDTH, longest) + 20)
        reach = EDGE + apart / 2
        xs = spaced([middles[name] for name in names], apart, reach, WIDTH - reach)
        for name, x in zip(names, xs, strict=True):
            colour, width = self.colours[name], min(_SKETCH_WIDTH, apart - 12)
            text = shortened(name, TYPE, apart - 6, bold=True)
            leader = ((x, self.top - _LEADER), (middles[name], self.top - 2))
            page.painter.paint(
                [
                    m.Label(
                        (x, self.top - _LEADER - TYPE * 0.7),
                        text,
                        TYPE,
                        colour,
                        "center",
                        bold=True,
                    ),
                    m.Strokes((leader,), colour, 1.2),
                ]
            )
            if sketched:
                shape = sheet.sketch_of(self.result, name, width, _SKETCH_HEIGHT)
                page.painter.paint(shape, (x - width / 2, page.top))

    def _names_at_the_ends(self) -> list[m.Mark]:
        ends = {
            name: self._y(curve[-1])
            for name, curve in self.curves.items()
            if self._ends_in_view(name)
        }
        names = sorted(ends, key=ends.__getitem__)
        if not names:
            return []
        ys = spaced([ends[name] for name in names], 1.15 * TYPE, self.top, self.bottom)
        marks: list[m.Mark] = []
        for name, y in zip(names, ys, strict=True):
            marks.append(
                m.Strokes((((self.right + 1, ends[name]), (self.right + 8, y)),), m.FAINT, 0.7)
            )
            marks.append(self._name(name, (self.right + 10, y)))
        return marks

    def _names_on_the_way(self) -> list[m.Mark]:
        """The name of each line that leaves the plot, beside it and clear of the other lines."""
        placer, marks = Placer((self.right, self.bottom - 4)), list[m.Mark]()
        placer.take((_LEFT / 2, self.bottom / 2), (_LEFT + 4, self.bottom))
        placer.take((WIDTH / 2, self.top / 2), (WIDTH, self.top))
        ink = np.concatenate([np.empty((0, 2)), *map(self._points, self.curves)])
        for name, curve in self.curves.items():
            if self._ends_in_view(name) or np.nanmax(curve) == 0:  # named at its end, or above
                continue
            width = min(text_width(name, TYPE, bold=name in self.colours), _LONGEST_NAME)
            half = np.array([width / 2 + 3, TYPE / 2 + 3])
            corners = np.array([(1, 1), (-1, -1), (1, -1), (-1, 1)]) * half
            points = self._points(name)[::4]
            spots = (points[:, None] + corners).reshape(-1, 2)
            crossed = (abs(spots[:, None] - ink) < half - 1).all(axis=2).sum(axis=1)
            # Where it leaves at the top, if it does, and otherwise halfway along.
            leaves = len(points) and points[-1, 1] < self.top + _PLOT / 4
            aside = abs(np.linspace(0, 1, len(spots)) - (1 if leaves else 0.5))
            if centre := placer.place((width + 4, TYPE + 2), spots, crossed + 0.9 * aside):
                marks.append(self._name(name, (centre[0] - width / 2, centre[1])))
        for design, low, high in self.result.stretches:
            if not design and self._x(high) - self._x(low) > text_width(NOBODY, TYPE):
                at = (self._x((low + high) / 2), (self.top + self.bottom) / 2)
                marks.append(m.Label(at, NOBODY, TYPE, m.MUTED, "center", backed=m.PAPER))
        return marks

    def _points(self, name: str) -> NDArray[np.float64]:
        """Points of the canvas along the part of a line that is in view."""
        xs = np.linspace(self.along.low, self.along.high, 600)
        premiums = np.interp(xs, self.values, self.curves[name])
        return np.column_stack([self._x(xs), self._y(premiums)])[premiums <= self.ceiling]

    def _name(self, name: str, at: m.Point) -> m.Label:
        wins = name in self.colours
        text = shortened(name, TYPE, _LONGEST_NAME, bold=wins)
        return m.Label(at, text, TYPE, self.colours.get(name, m.MUTED), bold=wins)

    def _ends_in_view(self, name: str) -> bool:
        return bool(self.curves[name][-1] <= self.ceiling)

    @property
    def _floor(self) -> float:
        """A little under 0, so that the winner's line is clear of the axis."""
        return -0.03 * self.ceiling

    def _x(self, value: m.Along) -> m.Along:
        part = (value - self.along.low) / (self.along.high - self.along.low)
        return _LEFT + part * (self.right - _LEFT)

    def _y(self, premium: m.Along) -> m.Along:
        return self.bottom - (premium - self._floor) / (self.ceiling - self._floor) * _PLOT


def _round_values() -> MaxNLocator:
    return MaxNLocator(6, steps=[1, 2, 5, 10])


def _tick(premium: float) -> str:
    return f"+{number(100 * premium)}%" if premium > 0 else "cheapest"
