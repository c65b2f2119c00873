"""The task line: everyone at her location, with monitoring arcs.

An arc shows the chance that its two true reports agree, and the round that relied on it.
"""

import math

import numpy as np
from scipy.optimize import isotonic_regression

from viz.drawing import marks as m
from viz.drawing.links import Links, node_radius
from viz.drawing.text import Placer, shortened, text_width, wrapped
from viz.words import glossary
from viz.words.numbers import percent
from viz.words.story import Story


class TaskLine:
    """Those who would overlap are moved apart, each with a leader to her true location."""

    def __init__(self, story: Story, links: Links, width: float) -> None:
        self.story, self.links, self.width = story, links, width
        self.radius = node_radius(story)
        self.left, self.right = 34.0, width - 34.0
        true = [self.x(story.team.players[player].location) for player in links.order]
        apart = min(self.radius * 4.2, (self.right - self.left) / (len(true) - 1))
        spread = spaced(true, apart, self.left, self.right)
        self._xs = dict(zip(links.order, spread, strict=True))
        self._head = self._heading()
        self.top = self._head[-1].at[1] + 8
        highest = max((self._rise(*link) for link in links.shown), default=0)
        self.row = self.top + max(highest, self.radius) + 30
        self.name_size = 13 if self.radius > 12 else 12
        name_rows = 0 if not story.team.names else 2 if len(story.players) > 3 else 1
        self.axis = self.row + self.radius + 18 + name_rows * (self.name_size + 3)
        self.height = self.axis + 22
        self.at = {player: (x, self.row) for player, x in self._xs.items()}
        self._fixed = [*self._head, *self._ruler(true, spread), *self._names(name_rows)]
        self._rounds = self._label_arcs()

    def x(self, location: float) -> float:
        """Where a location is drawn."""
        return self.left + location * (self.right - self.left)

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        marks = list(self._fixed)
        for link in self.links.shown:
            marks.append(self._arc(*link, stage))
            if self.links.used_in(*link, stage):
                marks += self._rounds[link]
        for player, at in self.at.items():
            number = self.story.team.players[player].worker
            marks += m.person(at, number, self.story.state(player, stage), self.radius)
        return marks

    def _heading(self) -> list[m.Label]:
        title = m.Label((0, 10), "The line of tasks", 14, bold=True)
        note = f"{glossary.STATES.format(*self.story.team.states)} A % is how often two true reports agree."
        beside = text_width(title.text, 14, bold=True) + 10
        if text_width(note, 11) <= self.width - beside:
            return [title, m.Label((beside, 11), note, 11, m.MUTED)]
        lines = wrapped(note, 11, self.width, 3)
        return [title, *(m.Label((0, 28 + 14 * k), t, 11, m.MUTED) for k, t in enumerate(lines))]

    def _label_arcs(self) -> dict[tuple[int, int], list[m.Label]]:
        """Put each arc's chance on it for good, and find a place for its round."""
        placer = Placer((0, self.top, self.width, self.axis), self.at.values(), self.radius)

        def place(link: tuple[int, int], text: str, colour: str, *, bold: bool) -> list[m.Label]:
            arc = self._arc(*link, 0)
            short = abs(arc.end[0] - arc.start[0]) < 70  # a label would hide all of it
            along = [arc.at(t) for t in (0.5, 0.6, 0.4, 0.7, 0.3, 0.8)]
            spots = [(x, y - lift) for x, y in along for lift in ((9, 22) if short else (0, 13))]
            return placer.place(
                [m.Label(at, text, 11, colour, "center", bold, m.PAPER) for at in spots]
            )

        for link in self.links.shown:
            self._fixed += place(link, percent(self.story.team.agreement(*link)), m.INK, bold=False)
        rounds = {link: self.links.used_in(*link, self.story.stages) for link in self.links.shown}
        return {
            link: place(link, f"R{round}", m.BLUE, bold=True)
            for link, round in rounds.items()
            if round
        }

    def _arc(self, monitor: int, player: int, stage: int) -> m.Link:
        start, end = self.at[monitor], self.at[player]
        bend = 2 * self._rise(monitor, player) / (start[0] - end[0])
        return m.Link(start, end, bend, self.links.style(monitor, player, stage), self.radius)

    def _rise(self, monitor: int, player: int) -> float:
        """Longer arcs rise higher, and leftward ones higher still, so that a mutual pair parts."""
        run = self._xs[player] - self._xs[monitor]
        rise = 64 * (1 - math.exp(-(abs(run) + 30) / 300)) + (16 if run < 0 else 0)
        passes_over_someone = abs(self.links.reach(monitor, player)) > 1
        return max(rise, self.radius * 2.8) if passes_over_someone else rise

    def _ruler(self, true: list[float], spread: list[float]) -> list[m.Mark]:
        ticks = (0, 0.25, 0.5, 0.75, 1)
        lines = [((self.x(t), self.axis), (self.x(t), self.axis + 5)) for t in ticks]
        leaders = tuple(
            ((x, self.row), (x, self.axis - 14), (exact, self.axis))
            for exact, x in zip(true, spread, strict=True)
        )
        return [
            m.Strokes(leaders, m.FAINT),
            m.Strokes((((self.left, self.axis), (self.right, self.axis)), *lines), m.MUTED, 1.6),
            *(m.Label((self.x(t), self.axis + 14), f"{t:g}", 11, m.MUTED, "center") for t in ticks),
        ]

    def _names(self, rows: int) -> list[m.Label]:
        """Names under the nodes, on alternating rows only if they do not fit on one."""
        team, size = self.story.team, self.name_size
        names = [team.name(team.players[player].worker) for player in self.links.order]
        xs = [x for x, _ in self.at.values()]

        def room(rank: int, step: int) -> float:
            near = (abs(xs[k] - xs[rank]) for k in (rank - step, rank + step) if 0 <= k < len(xs))
            return min(*near, 2 * xs[rank], 2 * (self.width - xs[rank])) - 6

        if all(text_width(name, size) <= room(rank, 1) for rank, name in enumerate(names)):
            rows = min(rows, 1)
        labels = []
        for rank, name in enumerate(names if rows else ()):
            at = (xs[rank], self.row + self.radius + 13 + (size + 3) * (rank % rows))
            text = shortened(name, size, room(rank, rows))
            if len(text) > 2 or text == name:
                labels.append(m.Label(at, text, size, m.INK, "center", backed=m.PAPER))
        return labels


def spaced(positions: list[float], apart: float, low: float, high: float) -> list[float]:
    """The nearest positions to these rising ones that lie in range and are ``apart``."""
    offsets = apart * np.arange(len(positions))
    fitted = isotonic_regression(np.array(positions) - offsets).x
    return list(map(float, fitted.clip(low, high - offsets[-1]) + offsets))
