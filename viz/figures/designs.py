"""Small org charts side by side, each with its cost."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from abm.design.comparison import Comparison
from abm.design.likenesses import how_paid, on_prices
from abm.design.priced import Design
from abm.errors import at_most
from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.paragraphs import paragraph
from viz.drawing.picture import Picture, Viewport
from viz.drawing.text import shortened
from viz.figures.charts import Canvas
from viz.figures.forms import form_of, team_picture
from viz.words.numbers import number
from viz.words.story import Story

_MOST_CHARTS = 24
_CAPTION, _GAP, _LEAST_WIDTH = 68.0, 24.0, 552.0

Placed = list[tuple[m.Point, list[m.Mark]]]  # marks, each lot with its corner


class Panels(NamedTuple):
    """Designs laid out from the origin, and the room that they take."""

    placed: Placed
    width: float
    height: float


def comparison_picture(comparison: Comparison, title: str, figure: Canvas | None) -> Canvas:
    """A panel for each different contract, under all its names."""
    designs = [each for each in comparison.designs if each.name not in comparison.twins]
    named = [replace(each, name=" = ".join(comparison.names_of(each.name))) for each in designs]
    best = "cheapest" if comparison.has_the_optimum else "cheapest of these"
    laid_out = panels(named, comparison.best.cost, best)
    small_print = " ".join([*on_prices(comparison), *comparison.caveats()])
    return _sheet(laid_out, title or comparison.finding(), small_print, figure)


def org_charts(designs: Sequence[Design], best: float, title: str, figure: Canvas | None) -> Canvas:
    """A panel for each hierarchy. Premiums are over ``best``, than which none is cheaper."""
    return _sheet(panels(designs, best, "cheapest"), title, "", figure)


def panels(designs: Sequence[Design], best: float, best_words: str) -> Panels:
    """How each design's elimination ends, under its name, its cost and how it pays."""
    at_most(len(designs), _MOST_CHARTS, "org charts", "Write a .csv file instead.")
    stories = [Story(design.trace) for design in designs]
    size = max(len(story.players) for story in stories)
    chart_width = 360 if size <= 6 else 460 if size <= 8 else 720
    viewport = Viewport(chart_width, 240 if size <= 8 else 480, ending=True)
    pictures = [_picture(story, viewport) for story in stories]
    width = max(360, *(picture.width for picture in pictures))
    tallest = max(picture.height for picture in pictures)
    columns = min(len(designs), 2 if width > 500 or len(designs) == 4 else 3)
    cell = (width + _GAP, tallest + _CAPTION + _GAP)
    placed: Placed = []
    for index, (design, picture) in enumerate(zip(designs, pictures, strict=True)):
        x, y = index % columns * cell[0], index // columns * cell[1]
        placed.append(((x, y), _caption(design, best, best_words, width)))
        # One stage past the last, so that no round stands out as news.
        placed.append(((x, y + _CAPTION), picture.marks(picture.story.stages)))
    return Panels(placed, columns * cell[0] - _GAP, math.ceil(len(designs) / columns) * cell[1])


def _picture(story: Story, viewport: Viewport) -> Picture:
    """A small team is drawn in one way, whether or not a design is an org chart."""
    draw = form_of(story.team).team if story.detailed else team_picture
    return draw(story, viewport)


def _caption(design: Design, best: float, best_words: str, width: float) -> list[m.Mark]:
    premium, robust = round(design.cost / best - 1, 9), design.trace.robust
    sign = "+" if premium > 0 else ""
    standing = f"{sign}{number(100 * premium)}%" if premium else best_words
    cost = f"cost {number(design.cost, 4)}, {standing if robust else 'not robust'}"
    return [
        m.Strokes((((0, 0), (width, 0)),), m.FAINT),
        m.Label((0, 14), shortened(design.name, 13, width, bold=True), 13, bold=True),
        m.Label((0, 32), cost, 13, m.GREEN if robust and not premium else m.MUTED),
        m.Label((0, 50), how_paid(design.trace.game), 12, m.MUTED),
    ]


def _sheet(laid_out: Panels, title: str, small_print: str, figure: Canvas | None) -> Canvas:
    width = max(laid_out.width, _LEAST_WIDTH)
    heading = paragraph(title, 14, width, bold=True)
    ending = paragraph(small_print, 12, width, m.MUTED)
    top = heading.height + _GAP + 4
    bottom = top + laid_out.height
    painter = Painter(
        width + 2 * _GAP, bottom + ending.height + (_GAP / 2 if small_print else 0), figure
    )
    painter.paint(heading.marks, (_GAP, 16))
    for (x, y), marks in laid_out.placed:
        painter.paint(marks, (_GAP + x, top + y))
    painter.paint(ending.marks, (_GAP, bottom - 6))
    return painter.figure
