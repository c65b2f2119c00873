"""One round on one canvas: headline, task line, hierarchy, margins and key."""

import math

from matplotlib.figure import Figure, SubFigure

from viz.drawing import marks as m
from viz.drawing.links import Links
from viz.drawing.margin_bars import MarginBars, least_height
from viz.drawing.org_chart import OrgChart
from viz.drawing.overview import Overview
from viz.drawing.painter import Painter
from viz.drawing.task_line import TaskLine
from viz.drawing.text import shortened, text_width, wrapped
from viz.words.story import State, Story

_EDGE, _HEAD, _FOOT = 24.0, 92.0, 60.0
THINNED = "Of each worker's links, only the nearest on each side is drawn."
_STATE_KEY: dict[State, str] = {
    "works": "sure to work",
    "undecided": "undecided",
    "shirks": "sure to shirk",
}
_LINK_KEY: dict[m.LinkStyle, str] = {
    "credible": "monitors (R2: used in round 2)",
    "doubtful": "not credible yet",
    "cycle": "in a cycle",
}


def lower_panels(story: Story, links: Links, width: float) -> tuple[OrgChart, MarginBars]:
    """The hierarchy and the margins, equally tall, sharing this width."""
    chart = OrgChart(story, links, width - 464, max(least_height(story), 290))
    return chart, MarginBars(story, 440, chart.height)


def canvas_width(story: Story) -> float:
    """The width of the panels together. It grows for teams past 14."""
    return 912 if len(story.players) <= 14 or not story.detailed else 1392


class Frame:
    """The layout that all stages of a story share."""

    def __init__(self, story: Story) -> None:
        self.story, inner = story, canvas_width(story)
        self.links = Links(story) if story.detailed else None
        self.panels: list[tuple[m.Point, m.Panel]]
        if self.links:
            line = TaskLine(story, self.links, inner)
            chart, bars = lower_panels(story, self.links, inner)
            below = _HEAD + line.height + 2
            self.panels = [((_EDGE, _HEAD - 6), line), ((_EDGE, below), chart)]
            self.panels.append(((_EDGE + inner - bars.width, below), bars))
        else:
            self.panels = [((_EDGE, _HEAD + 8), Overview(story, inner, 400))]
        self.width = inner + 2 * _EDGE
        self.height = max(y + panel.height for (_, y), panel in self.panels) + _FOOT

    def figure(self, stage: int, figure: Figure | SubFigure | None = None) -> Figure | SubFigure:
        """One stage, on a new figure or on the given one."""
        painter = Painter(self.width, self.height, figure)
        self._paint(painter, stage, (0, 0))
        return painter.figure

    def sheet(self, figure: Figure | SubFigure | None = None) -> Figure | SubFigure:
        """All stages on one figure. For a large team the last stage tells the whole story."""
        stages = self.story.stages
        if not self.story.detailed:
            return self.figure(stages - 1, figure)
        columns = 2 if stages <= 8 else 3 if stages <= 15 else 4
        painter = Painter(columns * self.width, math.ceil(stages / columns) * self.height, figure)
        for stage in range(stages):
            corner = (stage % columns * self.width, stage // columns * self.height)
            self._paint(painter, stage, corner)
            right, bottom = self.width - 6, self.height - 6
            border = ((6, 6), (right, 6), (right, bottom), (6, bottom), (6, 6))
            painter.paint([m.Strokes((border,), m.FAINT)], corner)
        return painter.figure

    def _paint(self, painter: Painter, stage: int, corner: m.Point) -> None:
        painter.paint([*self._headline(stage), *self._footer(stage)], corner)
        for (x, y), panel in self.panels:
            painter.paint(panel.marks(stage), (corner[0] + x, corner[1] + y))

    def _headline(self, stage: int) -> list[m.Mark]:
        heading, room = f"{self.story.heading(stage)}.", self.width - 2 * _EDGE
        for size, most in ((19, 2), (16, 2), (13, 3)):
            indent = text_width(heading, size, bold=True) + 8
            lines = wrapped(self.story.headline(stage), size, room, most, indent)
            if not lines[-1].endswith("…"):
                break
        colour = m.RED if self.story.stalled(stage) else m.BLUE
        note = THINNED if self.links and self.links.thinned else ""
        title = shortened(self.story.title, 12, room - text_width(note, 11) - 30)
        return [
            m.Label((_EDGE, 22), title, 12, m.MUTED),
            m.Label((self.width - _EDGE, 22), note, 11, m.MUTED, "right"),
            m.Label((_EDGE, 46), heading, size, colour, bold=True),
            *(
                m.Label((_EDGE + (0 if k else indent), 46 + k * size * 1.3), line, size)
                for k, line in enumerate(lines)
            ),
        ]

    def _footer(self, stage: int) -> list[m.Mark]:
        story, x, y = self.story, _EDGE, self.height - 21
        marks: list[m.Mark] = []
        if stage == story.stages - 1:
            room = self.width - 2 * _EDGE - text_width(story.cost(), 12) - 16
            verdict = story.verdict(names=text_width(story.verdict(), 12, bold=True) <= room)
            marks.append(m.Label((x, y - 23), verdict, 12, bold=True))
            marks.append(m.Label((self.width - _EDGE, y - 23), story.cost(), 12, align="right"))
        for state, text in _STATE_KEY.items():
            marks += [m.Nodes(((x + 6, y),), state, 5.5), m.Label((x + 17, y), text, 11, m.MUTED)]
            x += text_width(text, 11) + 33
        for style, text in _LINK_KEY.items():
            if self.links and (style != "cycle" or self.links.cyclic):
                marks.append(m.Link((x - 8, y), (x + 38, y), 0, style, 7))
                marks.append(m.Label((x + 36, y), text, 11, m.MUTED))
                x += text_width(text, 11) + 52
        return marks
