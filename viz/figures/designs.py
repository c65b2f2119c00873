"""Small org charts side by side, each with its cost."""

import math
from collections.abc import Sequence

from abm.design.comparison import Design
from viz.drawing import marks as m
from viz.drawing.layers import Layers
from viz.drawing.links import Links
from viz.drawing.overview import Overview
from viz.drawing.painter import Painter
from viz.drawing.panels import shows_an_org_chart
from viz.drawing.text import shortened, wrapped
from viz.drawing.trees.org_chart import OrgChart
from viz.figures.charts import Canvas
from viz.words.numbers import number
from viz.words.story import Story

MOST_CHARTS = 24
_HEAD, _CAPTION, _GAP = 48.0, 50.0, 24.0


def org_charts(designs: Sequence[Design], best: float, title: str, figure: Canvas | None) -> Canvas:
    """A chart of how each design's elimination ends. Premiums are over ``best``."""
    stories = [Story(design.trace) for design in designs]
    width = max(map(_width, stories))
    tallest = max(_chart(story, width, 170).height for story in stories)
    columns = min(len(designs), 2 if width > 500 or len(designs) == 4 else 3)
    cell = (width + _GAP, tallest + _CAPTION + _GAP)
    across = max(columns * cell[0] + _GAP, 600)
    painter = Painter(across, _HEAD + math.ceil(len(designs) / columns) * cell[1], figure)
    heading = wrapped(title, 14, across - 2 * _GAP, 2, bold=True)
    top = 32 - 8 * len(heading)
    painter.paint(
        [m.Label((_GAP, top + 18 * k), line, 14, bold=True) for k, line in enumerate(heading)]
    )
    for index, (design, story) in enumerate(zip(designs, stories, strict=True)):
        x, y = _GAP + index % columns * cell[0], _HEAD + index // columns * cell[1]
        premium = round(design.cost / best - 1, 9)
        sign = "+" if premium > 0 else ""
        note = f"{sign}{number(100 * premium)}%" if premium else "cheapest"
        robust = design.trace.robust
        cost = f"cost {number(design.cost, 4)}, {note if robust else 'not robust'}"
        caption: list[m.Mark] = [
            m.Strokes((((0, 0), (width, 0)),), m.FAINT),
            m.Label((0, 14), shortened(design.name, 13, width, bold=True), 13, bold=True),
            m.Label((0, 32), cost, 13, m.GREEN if robust and not premium else m.MUTED),
        ]
        painter.paint(caption, (x, y))
        # One stage past the last, so that no round stands out as news.
        painter.paint(_chart(story, width, tallest).marks(story.stages), (x, y + _CAPTION))
    return painter.figure


def _width(story: Story) -> float:
    if shows_an_org_chart(story):
        return 460.0 if len(story.players) <= 8 else 720.0
    column = 30.0 if story.team.public else 50.0  # a type's label cannot be shortened
    return max(260.0, column * (len(story.players) + 1)) if story.detailed else 620.0


def _chart(story: Story, width: float, height: float) -> m.Panel:
    if shows_an_org_chart(story):
        return OrgChart(story, Links(story), (width, 480), tags={}, compact=True)
    if story.detailed:
        return Layers(story, Links(story), width, height, compact=True)
    return Overview(story, width, 320)
