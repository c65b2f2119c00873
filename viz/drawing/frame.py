"""One round on one canvas: headline, tasks, hierarchy, margins and key."""

import math
from collections.abc import Callable, Iterator

from matplotlib.artist import Artist
from matplotlib.figure import Figure, SubFigure

from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.panels import BETWEEN, Panels, Widths, shows_an_org_chart
from viz.drawing.text import shortened, text_width, wrapped
from viz.words import glossary
from viz.words.stages import State
from viz.words.story import Story

_EDGE, _HEAD, _FOOT, _LEAST_WIDTH, _BARS_WIDTH = 24.0, 92.0, 60.0, 960.0, 440
_STATE_KEY: dict[State, str] = {
    "works": "sure to work",
    "undecided": "undecided",
    "shirks": "sure to shirk",
}
_LINK_KEY: dict[m.LinkStyle, str] = {
    "doubtful": "report may be made up",
    "cycle": "in a cycle",
}


class Frame:
    """The layout that all stages of a story share.

    The hierarchy is under the tasks. The margins stand beside the layers, or beside all of an org
    chart and its tasks.
    """

    def __init__(self, story: Story) -> None:
        self.story, self.org_chart = story, shows_an_org_chart(story)
        width = _chart_width(story) if self.org_chart else _line_width(story)
        widths = Widths(tasks=width, layers=width - _BARS_WIDTH - BETWEEN, margins=_BARS_WIDTH)
        self.parts = parts = Panels(story, widths)
        top = _HEAD + 4
        self.panels = [((_EDGE, top), parts.tasks)]
        below = top + parts.tasks.height + 8
        if parts.hierarchy:
            self.panels.append(((_EDGE, below), parts.hierarchy))
        if parts.margins:
            widest = max(panel.width for _, panel in self.panels)
            beside_all = (_EDGE + widest + BETWEEN, top)
            corner = beside_all if self.org_chart else (_EDGE + width - parts.margins.width, below)
            self.panels.append((corner, parts.margins))
        self.width = max(_LEAST_WIDTH, *(x + panel.width + _EDGE for (x, _), panel in self.panels))
        self.height = max(y + panel.height for (_, y), panel in self.panels) + _FOOT

    def figure(self, stage: int, figure: Figure | SubFigure | None = None) -> Figure | SubFigure:
        """One stage, on a new figure or on the given one."""
        painter = Painter(self.width, self.height, figure)
        self._paint(painter, stage, (0, 0))
        return painter.figure

    def film(self) -> Iterator[Figure | SubFigure]:
        """Each stage in turn, for a PNG or PDF file. It is one figure, repainted each time."""
        painter = Painter(self.width, self.height, lettered=True)
        for stage in range(self.story.stages):
            artists = self._paint(painter, stage, (0, 0))
            yield painter.figure
            for artist in artists:
                artist.remove()

    def sheet(
        self,
        figure: Figure | SubFigure | None = None,
        *,
        lettered: bool = False,
        painted: Callable[[int], None] = lambda done: None,
    ) -> Figure | SubFigure:
        """All stages on one figure. For a large team the last stage tells the whole story."""
        stages = self.story.stages
        if not self.story.detailed:
            return self.figure(stages - 1, figure)
        columns = 2 if stages <= 8 else 3 if stages <= 15 else 4
        rows = math.ceil(stages / columns)
        painter = Painter(columns * self.width, rows * self.height, figure, lettered=lettered)
        for stage in range(stages):
            corner = (stage % columns * self.width, stage // columns * self.height)
            self._paint(painter, stage, corner)
            right, bottom = self.width - 6, self.height - 6
            border = ((6, 6), (right, 6), (right, bottom), (6, bottom), (6, 6))
            painter.paint([m.Strokes((border,), m.FAINT)], corner)
            painted(stage + 1)
        return painter.figure

    def _paint(self, painter: Painter, stage: int, corner: m.Point) -> list[Artist]:
        artists = painter.paint([*self._headline(stage), *self._footer(stage)], corner)
        for (x, y), panel in self.panels:
            artists += painter.paint(panel.marks(stage), (corner[0] + x, corner[1] + y))
        return artists

    def _headline(self, stage: int) -> list[m.Mark]:
        heading, room = f"{self.story.heading(stage)}.", self.width - 2 * _EDGE
        for size, most in ((19, 2), (16, 2), (13, 3)):
            indent = text_width(heading, size, bold=True) + 8
            lines = wrapped(self.story.headline(stage), size, room, most, indent)
            if not lines[-1].endswith("…"):
                break
        colour = m.INK if self.story.stalled(stage) else m.BLUE
        note = self.parts.note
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
        elif stage <= 1:
            marks.append(m.Label((x, y - 23), glossary.SURE, 12, m.MUTED))
        for state, text in _STATE_KEY.items():
            marks += [m.Nodes(((x + 6, y),), state, 5.5), m.Label((x + 17, y), text, 11, m.MUTED)]
            x += text_width(text, 11) + 33
        key: dict[m.LinkStyle, str] = {"credible": self.parts.link_meaning, **_LINK_KEY}
        for style, text in key.items():
            if self.parts.hierarchy and (style != "cycle" or self.parts.links.cyclic):
                wire = m.Wires((((x, y), (x + 30, y)),), style)
                marks.append(
                    wire if self.org_chart else m.Link((x - 8, y), (x + 38, y), 0, style, 7)
                )
                marks.append(m.Label((x + 36, y), text, 11, m.MUTED))
                x += text_width(text, 11) + 52
        if self.org_chart:
            marks.append(m.Patch((x, y - 6), 20, 12, m.HIGHLIGHT, m.FAINT))
            marks.append(m.Label((x + 26, y), "just decided", 11, m.MUTED))
        return marks


def _line_width(story: Story) -> float:
    return 912 if len(story.players) <= 14 or not story.detailed else 1392


def _chart_width(story: Story) -> float:
    return 1392 if not story.detailed else 560 if len(story.players) <= 8 else 928
