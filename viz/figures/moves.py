"""Today's chart beside the best, with the moves numbered on both."""

from abm.design.comparison import Comparison, Design
from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.picture import Room
from viz.drawing.text import shortened, wrapped
from viz.drawing.trees.org_chart import OrgChart
from viz.figures.charts import Canvas
from viz.figures.forms import org_chart
from viz.words.charts import dependence, move_sentence
from viz.words.numbers import number
from viz.words.story import Story

_EDGE, _CAPTION, _LINE = 24.0, 52.0, 19.0
_LEAST_CHART_WIDTH, _MOST_SIDE_BY_SIDE, _MOST_LISTED = 430.0, 8, 12


def moves_picture(
    comparison: Comparison, today: Design, target: Design, title: str, figure: Canvas | None
) -> Canvas:
    """The finding, the two charts, the largest moves in words, and what the figures rest on."""
    size = today.trace.game.team.size
    beside = size <= _MOST_SIDE_BY_SIDE and bool(comparison.moves)
    room = (560.0, 480.0) if beside else (1100.0 if size <= 60 else 1392.0, 520.0)
    best = "The cheapest chart found" if target.trace.game.gap else "The best chart"
    named = [
        ("Today", today),
        (f"{best} within the limits" if comparison.limited else best, target),
    ]
    if not comparison.moves:
        named = named[:1]
    charts = [_chart(comparison, design, room) for _, design in named]
    cell = max(_LEAST_CHART_WIDTH if beside else 760, *(chart.width for chart in charts))
    width = max(len(charts) * (cell + _EDGE) - _EDGE if beside else cell, 760)

    heading = wrapped(title or comparison.finding(), 17, width, 3, bold=True)
    placed: list[tuple[m.Point, list[m.Mark]]] = [
        ((_EDGE, 30), [m.Label((0, 23 * k), line, 17, bold=True) for k, line in enumerate(heading)])
    ]
    top = bottom = 32 + 23.0 * len(heading)
    for index, ((name, design), chart) in enumerate(zip(named, charts, strict=True)):
        x, y = (_EDGE + index * (cell + _EDGE), top) if beside else (_EDGE, bottom)
        placed.append(((x, y), _caption(name, design, cell)))
        # One stage past the last, so that no round stands out as news.
        placed.append(
            ((x + (cell - chart.width) / 2, y + _CAPTION), chart.marks(chart.story.stages))
        )
        bottom = max(bottom, y + _CAPTION + chart.height + 14)
    footer = _footer(comparison, width)
    painter = Painter(width + 2 * _EDGE, bottom + footer[-1].at[1] + _EDGE, figure)
    for corner, marks in placed:
        painter.paint(marks, corner)
    painter.paint(footer, (_EDGE, bottom))
    return painter.figure


def _chart(comparison: Comparison, design: Design, room: m.Point) -> OrgChart:
    numbered = enumerate(comparison.moves, start=1)
    tags = {move.worker: f"move {k}" if k <= _MOST_LISTED else "moved" for k, move in numbered}
    return org_chart(Story(design.trace), Room(*room, ending=True), tags=tags)


def _caption(name: str, design: Design, width: float) -> list[m.Mark]:
    risk = dependence(design, briefly=True)
    return [
        m.Strokes((((0, 0), (width, 0)),), m.FAINT),
        m.Label((0, 16), f"{name}: costs {number(design.cost, 5)}", 14, m.BLUE, bold=True),
        m.Label((0, 36), shortened(risk[0].upper() + risk[1:] + ".", 12, width), 12, m.MUTED),
    ]


def _footer(comparison: Comparison, width: float) -> list[m.Label]:
    team, moves = comparison.designs[0].trace.game.team, comparison.moves
    lines = [
        f"Move {k}. {move_sentence(team, move)}" for k, move in enumerate(moves[:_MOST_LISTED], 1)
    ]
    if rest := moves[_MOST_LISTED:]:
        lines.append(
            f"The other {len(rest):,} save {number(sum(move.saving for move in rest))} together."
        )
    labels = [
        m.Label((0, 8 + _LINE * k), shortened(line, 13, width), 13) for k, line in enumerate(lines)
    ]
    caveats = wrapped(" ".join(comparison.caveats()), 12, width, 6)
    start = 8 + _LINE * len(lines) + (8 if lines else 0)
    return labels + [
        m.Label((0, start + 16 * k), line, 12, m.MUTED) for k, line in enumerate(caveats)
    ]
