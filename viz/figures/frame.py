"""A stage on a canvas of its own: a sentence, the team picture and a key, or the picture alone."""

import math
from collections.abc import Callable, Iterator

from abm.errors import whole
from viz.drawing import marks as m
from viz.drawing.links import Links
from viz.drawing.painter import Painter
from viz.drawing.picture import Viewport
from viz.drawing.text import shortened, text_width, wrapped
from viz.figures.charts import Canvas
from viz.figures.forms import team_picture
from viz.words import glossary
from viz.words.story import Story

_VIEWPORT, _LARGE_VIEWPORT = Viewport(1000, 420), Viewport(1392, 620)
_EDGE, _HEAD, _FOOT = 28.0, 128.0, 44.0
_HEADLINE_SIZES = ((23, 1), (20, 2), (15, 2))  # each with the lines that it may take
_KEY_SIZE, _KEY_GAP, _SHAPE_WIDTH, _LINE_WIDTH = 13, 28, 12, 28


class Frame:
    """The layout that the stages of a story share.

    With a ``round``, it has that stage only. A ``bare`` one has no words around the picture.
    A ``lettered`` one draws its labels quickly, but not as text that a user could edit.
    """

    def __init__(
        self, story: Story, round: int | None = None, *, bare: bool = False, lettered: bool = False
    ) -> None:
        self.story, self.round, self.bare, self.lettered = story, round, bare, lettered
        self.stages = range(story.stages)
        if round is not None:
            self.stages = range(whole(round, "round", 0, story.stages - 1), round + 1)
        self._lay_out(_VIEWPORT if story.detailed else _LARGE_VIEWPORT)

    def still(
        self, figure: Canvas | None = None, painted: Callable[[int], None] = lambda done: None
    ) -> Canvas:
        """The stages on one sheet. A large team's last stage tells all, as does a bare ending."""
        stages = self.stages if self.story.detailed else self.stages[-1:]
        if self.bare and self.round is None:
            self._lay_out(self.viewport._replace(ending=True))
            stages = range(self.story.stages, self.story.stages + 1)
        columns = min(len(stages), 2 if len(stages) <= 8 else 3 if len(stages) <= 15 else 4)
        rows, tall = math.ceil(len(stages) / columns), self.height - self.foot
        size = (columns * self.width, rows * tall + self.foot)
        painter = Painter(*size, figure, lettered=self.lettered)
        for index, stage in enumerate(stages):
            self._paint(painter, stage, (index % columns * self.width, index // columns * tall))
            painted(index + 1)
        painter.paint(self._key(), (0, rows * tall))
        return painter.figure

    def film(self) -> Iterator[Canvas]:
        """Each stage in turn. It is one figure, repainted each time."""
        painter = Painter(self.width, self.height, lettered=self.lettered)
        for stage in self.stages:
            painter.clear()
            self._paint(painter, stage, (0, 0))
            painter.paint(self._key(), (0, self.height - self.foot))
            yield painter.figure

    def _lay_out(self, viewport: Viewport) -> None:
        self.viewport, self.picture = viewport, team_picture(self.story, viewport)
        edge: float = 8 if self.bare else _EDGE
        self.head: float = edge if self.bare else _HEAD
        self.foot: float = edge if self.bare else _FOOT
        self.width = max(self.picture.width, 0 if self.bare else _VIEWPORT.width) + 2 * edge
        self.height = self.head + self.picture.height + self.foot

    def _paint(self, painter: Painter, stage: int, corner: m.Point) -> None:
        inset = (corner[0] + (self.width - self.picture.width) / 2, corner[1] + self.head)
        painter.paint(self.picture.marks(stage), inset)
        painter.paint([] if self.bare else self._words(stage), corner)

    def _words(self, stage: int) -> list[m.Mark]:
        story, room = self.story, self.width - 2 * _EDGE
        heading = f"{story.heading(stage)}."
        sentence, aside = self.picture.words(stage)
        for size, most in _HEADLINE_SIZES:
            indent = text_width(heading, size, bold=True) + size / 3
            lines = wrapped(sentence, size, room, most, indent)
            if not lines[-1].endswith("…"):
                break
        colour = m.INK if story.stalled(stage) else m.BLUE
        marks: list[m.Mark] = [
            m.Label((_EDGE, 24), shortened(story.title, 13, room), 13, m.MUTED),
            m.Label((_EDGE, 52), heading, size, colour, bold=True),
        ]
        for k, line in enumerate(lines):
            marks.append(m.Label((_EDGE + (0 if k else indent), 52 + k * size * 1.25), line, size))
        below = 52 + (len(lines) - 1) * size * 1.25 + 27
        for k, line in enumerate(wrapped(aside, 14, room, 2)):
            marks.append(
                m.Label((_EDGE, below + 17 * k), line, 14, m.MUTED if not stage else m.INK)
            )
        return marks

    def _key(self) -> list[m.Mark]:
        """The shapes and lines that this story has."""
        if self.bare:
            return []
        story, room = self.story, self.width - 2 * _EDGE
        shirking = any(each.eliminated == "work" for each in story.trace.judgements)
        shapes: dict[m.Shape, str] = {
            state: text for state, text in glossary.SHAPES.items() if state != "shirks" or shirking
        }
        if any(map(story.written_for, self.stages)):
            shapes["noisemaker"] = "noisemaker"
        lines = {
            style: text
            for style, text in glossary.LINES.items()
            if self.picture.kind != "overview" and (style != "cycle" or Links(story).cyclic)
        }
        texts = [*shapes.values(), *lines.values()]
        samples = _SHAPE_WIDTH * len(shapes) + _LINE_WIDTH * len(lines)
        needed = sum(text_width(text, _KEY_SIZE) + _KEY_GAP for text in texts)
        squeeze = min(1, (room - samples) / needed)
        size, marks = _KEY_SIZE * squeeze, list[m.Mark]()
        x, y = _EDGE, _FOOT / 2 - (6 if self.picture.note else 0)

        def entry(sample: m.Mark, width: float, text: str) -> None:
            nonlocal x
            marks.extend([sample, m.Label((x + width + 7, y), text, size, m.MUTED)])
            x += width + text_width(text, size) + _KEY_GAP * squeeze

        for shape, text in shapes.items():
            entry(m.Nodes(((x + 6, y),), shape, 6), _SHAPE_WIDTH, text)
        for style, text in lines.items():
            entry(m.wires((((x, y), (x + _LINE_WIDTH, y)),), style), _LINE_WIDTH, text)
        note = shortened(self.picture.note, 11, room)
        return [*marks, m.Label((_EDGE, y + 18), note, 11, m.MUTED)] if note else marks
