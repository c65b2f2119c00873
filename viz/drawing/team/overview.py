"""The simpler picture of a large team: each player is a dot, by location and round."""

from collections.abc import Sequence
from dataclasses import replace

from matplotlib.ticker import MaxNLocator

from viz.drawing import marks as m
from viz.drawing.noisemaker import Noisemaker
from viz.drawing.picture import Picture, Viewport
from viz.words.stages import State
from viz.words.story import Story


class Overview(Picture):
    """A large team as dots. Those that would fall on the same spot are drawn once.

    ``places`` has each player's place from 0 to 1, along an ``axis`` with these ``ticks``.
    """

    kind = "overview"

    def __init__(
        self,
        story: Story,
        viewport: Viewport,
        places: Sequence[float],
        axis: str,
        ticks: Sequence[float],
    ) -> None:
        width, height = max(viewport.width, 620), min(viewport.height, 420)
        self.story, self.width, self.height = story, width, height
        self.left, self.right, self.top, self.bottom = 104.0, width - 20, 44.0, height - 112
        self.places, self.axis, self.ticks = places, axis, ticks
        self.rounds = story.most_rounds
        self.radius = 4.0 if len(story.players) <= 200 else 2.5

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        story, waiting = self.story, self.bottom + 42
        dots: dict[State, dict[m.Point, None]] = {}
        for player in story.players:
            state, fate = story.state(player, stage), story.fate(player)
            y = waiting if state == "undecided" else self._y(fate.round or 0)
            dots.setdefault(state, {})[round(self._x(self.places[player])), round(y)] = None
        marks: list[m.Mark] = [
            m.Label((0, 10), story.tally(stage), 14, bold=True),
            m.Patch((0, waiting - 22), self.width, 44, m.BAND, rounding=10),
            m.Label((6, waiting), "Undecided", 11, m.MUTED),
            m.Label((self._x(0.5), self.height - 8), self.axis, 12, m.MUTED, "center"),
            *m.person((self._x(self.places[0]), self.top), 0, "principal", 10),
        ]
        for tick in self.ticks:
            marks.append(m.Label((self._x(tick), waiting + 36), f"{tick:g}", 11, m.MUTED, "center"))
        for row in MaxNLocator(6, integer=True).tick_values(0, max(self.rounds, 1)):
            if 0 < row <= self.rounds:
                y = self._y(row)
                marks.append(m.Label((2, y), f"Round {row:,.0f}", 11, m.MUTED))
                marks.append(m.Strokes((((self.left, y), (self.right, y)),), m.BAND))
        if story.written_for(stage):
            figure = Noisemaker(10, 11)
            middle = (self.width - figure.size[0] / 2, figure.size[1] / 2)
            marks += [replace(mark, part=m.NEWS) for mark in figure.around(middle)]
        return marks + [m.Nodes(tuple(at), state, self.radius) for state, at in dots.items()]

    def _x(self, location: float) -> float:
        return self.left + location * (self.right - self.left)

    def _y(self, round: float) -> float:
        return self.top + 14 + round / self.rounds * (self.bottom - self.top - 14)
