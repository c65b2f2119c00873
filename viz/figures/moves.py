"""An org chart before and after some changes, which are numbered on both."""

from typing import NamedTuple

from abm.design import change_words, findings
from abm.design.charts.moves import after_moves
from abm.design.comparison import Comparison
from abm.design.likenesses import on_prices
from abm.design.priced import EQUAL_COSTS, Design, assess_chart
from abm.design.reorganization import Reorganization
from abm.game.team import Team
from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.paragraphs import paragraph
from viz.drawing.picture import Viewport
from viz.drawing.text import shortened
from viz.drawing.trees.org_chart import OrgChart
from viz.figures.charts import Canvas
from viz.figures.designs import Panels, Placed, panels
from viz.words.charts import dependence
from viz.words.numbers import number
from viz.words.story import Story

_EDGE, _CAPTION = 24.0, 48.0
_LEAST_CHART_WIDTH, _MOST_SIDE_BY_SIDE, _MOST_LISTED = 430.0, 8, 8


class _Words(NamedTuple):
    """The texts around two charts. ``noun`` is what one change is called on a card."""

    heading: str
    before: str
    after: str
    noun: str
    small_print: str


def advice_picture(
    comparison: Comparison, advised: Reorganization, title: str, figure: Canvas | None
) -> Canvas:
    """The advised moves or, if limits were asked for, those to the cheapest chart within them.

    Any hierarchies that were typed follow.
    """
    if comparison.limited:
        plan = Reorganization(advised.before, after_moves(advised.before, comparison.moves))
        heading, after = findings.cheapest_chart(comparison), "Within the limits"
        small_print = " ".join(findings.caveats(comparison, on_advice=False))
    else:
        plan, heading, after = advised, comparison.finding(), "After the moves"
        small_print = " ".join([*findings.after_the_finding(comparison), *on_prices(comparison)])
    words = _Words(title or heading, "Today", after, "move", small_print)
    return _picture(plan, words, figure, _typed_hierarchies(comparison))


def reorganization_picture(plan: Reorganization, title: str, figure: Canvas | None) -> Canvas:
    """Two charts of one organization, with the changes between them."""
    small_print = findings.assumptions(plan.before)
    words = _Words(title or plan.summary(), "Before", "After", "change", small_print)
    return _picture(plan, words, figure)


def _typed_hierarchies(comparison: Comparison) -> Panels | None:
    """Their panels, with the cheapest design that their premiums are over."""
    typed = [each for each in comparison.designs if each.name in comparison.typed]
    if not typed:
        return None
    best = comparison.best
    rival = [] if any(each.cost <= best.cost * (1 + EQUAL_COSTS) for each in typed) else [best]
    return panels([*typed, *rival], best.cost, "cheapest of these")


def _picture(
    plan: Reorganization, words: _Words, figure: Canvas | None, more: Panels | None = None
) -> Canvas:
    """The finding, the largest changes in words, the two charts, and what the figures rest on."""
    size = max(plan.before.size, plan.after.size)
    beside = size <= _MOST_SIDE_BY_SIDE and bool(plan.changes)
    room = (560.0, 480.0) if beside else (1100.0 if size <= 60 else 1392.0, 480.0)
    tags = [
        f"{words.noun} {k}" if k <= _MOST_LISTED else f"{words.noun}d"
        for k in range(1, len(plan.changes) + 1)
    ]
    sides = [(words.before, plan.before, [change.old for change in plan.changes])]
    if plan.changes:
        sides.append((words.after, plan.after, [change.new for change in plan.changes]))
    charts = [
        _chart(name, team, {i: tag for i, tag in zip(people, tags, strict=True) if i}, room)
        for name, team, people in sides
    ]
    cell = max(_LEAST_CHART_WIDTH if beside else 760, *(drawn.width for _, drawn in charts))
    width = max(
        len(charts) * (cell + _EDGE) - _EDGE if beside else cell, 760, more.width if more else 0
    )

    placed: Placed = []
    bottom = 20.0

    def write(text: str, size: float, colour: str = m.INK, *, bold: bool = False) -> float:
        lines = paragraph(text, size, width, colour, bold=bold)
        placed.append(((_EDGE, bottom), lines.marks))
        return bottom + lines.height + size / 3

    bottom = write(words.heading, 17, bold=True)
    for sentence in change_words.numbered(plan, _MOST_LISTED):
        bottom = write(sentence, 13)
    top = bottom = bottom + 8
    for index, (design, drawn) in enumerate(charts):
        x, y = (_EDGE + index * (cell + _EDGE), top) if beside else (_EDGE, bottom)
        placed.append(((x, y), _caption(design, cell)))
        # One stage past the last, so that no round stands out as news.
        marks = drawn.marks(drawn.story.stages)
        placed.append(((x + (cell - drawn.width) / 2, y + _CAPTION), marks))
        bottom = max(bottom, y + _CAPTION + drawn.height + 14)
    if more:
        bottom = write("Your hierarchies", 17, bold=True)
        placed += [((_EDGE + x, bottom + y), marks) for (x, y), marks in more.placed]
        bottom += more.height
    bottom = write(words.small_print, 12, m.MUTED)
    painter = Painter(width + 2 * _EDGE, bottom + 12, figure)
    for corner, marks in placed:
        painter.paint(marks, corner)
    return painter.figure


def _chart(name: str, team: Team, tags: dict[int, str], room: m.Point) -> tuple[Design, OrgChart]:
    design = assess_chart(name, team)
    return design, OrgChart(Story(design.trace), Viewport(*room, ending=True), tags=tags)


def _caption(design: Design, width: float) -> list[m.Mark]:
    risk = dependence(design, briefly=True)
    return [
        m.Strokes((((0, 0), (width, 0)),), m.FAINT),
        m.Label((0, 16), f"{design.name}: costs {number(design.cost, 4)}", 14, m.BLUE, bold=True),
        m.Label((0, 36), shortened(risk[0].upper() + risk[1:] + ".", 12, width), 12, m.MUTED),
    ]
