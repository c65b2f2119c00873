"""One world: the true states, each person's report, and who was paid."""

from collections.abc import Mapping, Sequence

from abm.play.world import World
from abm.space.departments import Departments
from abm.trees import Tree
from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.task_line import spaced
from viz.drawing.text import shortened
from viz.drawing.trees import cards
from viz.drawing.trees.departments import ROOT_NAME
from viz.drawing.trees.folding import FoldedTree
from viz.figures.charts import Canvas
from viz.words.numbers import number
from viz.words.stages import State

_SHAPES_KEY = "Circle: worked.  Triangle: made a report up."
_LINE_KEY = "The principal's guess follows the nearest report, and is wrong where shaded."
_DEPARTMENTS_KEY = "The state may change along any line."
_MOST_NAMED = 16  # on the line
_LEFT, _RIGHT = 130.0, 880.0  # the ends of the line
_EDGE, _HEAD, _FOOT, _CARD_WIDTH = 20.0, 56.0, 50.0, 160.0  # of the tree of departments


def world_picture(world: World, title: str, figure: Canvas | None) -> Canvas:
    """The world on the task line, or in the tree of departments."""
    if isinstance(space := world.game.team.first_space, Departments):
        return _in_departments(world, space, title, figure)
    return _on_the_line(world, title, figure)


def _on_the_line(world: World, title: str, figure: Canvas | None) -> Canvas:
    """The path, the reports, the wages, and where the principal was wrong."""
    painter = Painter(920, 400, figure)
    levels = {"A": 78.0, "B": 128.0}
    shocks = tuple(((_x(t), 56), (_x(t), 66)) for t, _ in world.path[1:2000])
    marks: list[m.Mark] = [
        m.Label((20, 26), shortened(title, 15, 880, bold=True), 15, bold=True),
        m.Label((20, 61), "Shocks", 12, m.MUTED),
        m.Strokes(shocks, m.MUTED, 2),
        m.Label((20, 103), "True state", 12, m.MUTED),
        m.Strokes((_steps(world.path, levels),), m.INK, 2.4),
        m.Label((20, 177), "The guess", 12, m.MUTED),
        m.Strokes((_steps(world.actions, {"A": 158, "B": 196}),), m.GREEN, 2.4),
        m.Strokes((((_LEFT, 216), (_RIGHT, 216)),), m.MUTED, 1.4),
        m.Label((20, 380), f"{_LINE_KEY}  {_SHAPES_KEY}", 12, m.MUTED),
    ]
    for letter, y in (*levels.items(), ("A", 158), ("B", 196)):
        marks.append(m.Label((_LEFT - 12, y), letter, 12, align="right"))
    for start, end in world.mistakes[:2000]:
        marks.append(m.Patch((_x(start), 70), _x(end) - _x(start), 134, m.PALE_GREY))
    marks += [
        m.Label((_x(t), 226), f"{t:g}", 11, m.MUTED, "center", backed=m.PAPER) for t in (0, 0.5, 1)
    ]
    painter.paint(marks + _people_on_the_line(world))
    return painter.figure


def _x(location: float) -> float:
    return _LEFT + location * (_RIGHT - _LEFT)


def _steps(
    changes: Sequence[tuple[float, str]], levels: Mapping[str, float]
) -> tuple[m.Point, ...]:
    ends = [*(start for start, _ in changes[1:]), 1.0]
    pieces = zip(changes, ends, strict=True)
    return tuple((_x(t), levels[letter]) for (start, letter), end in pieces for t in (start, end))


def _people_on_the_line(world: World) -> list[m.Mark]:
    team = world.game.team
    if team.size > _MOST_NAMED:
        paid = sum(wage > 0 for wage in world.wages)
        text = f"{len(world.shirkers):,} of {team.size:,} workers shirked, and {paid:,} were paid."
        return [m.Label((_LEFT, 290), text, 14)]
    order = sorted(range(team.size + 1), key=world.locations.__getitem__)
    apart = min(76, (_RIGHT - _LEFT) / team.size)
    xs = spaced([_x(world.locations[i]) for i in order], apart, _LEFT, _RIGHT)
    size = 12 if apart > 60 else 10
    marks: list[m.Mark] = [
        m.Label((20, y), text, 12, m.MUTED) for y, text in ((318, "Report"), (342, "Wage"))
    ]
    for i, x in zip(order, xs, strict=True):
        wage = number(world.wages[i - 1]) if i else ""
        report = _report(world, i)
        marks += [
            m.Strokes((((_x(world.locations[i]), 216), (x, 246), (x, 264)),), m.FAINT),
            *m.person((x, 264), i, _state(world, i), 12),
            m.Label((x, 293), shortened(team.name(i), size, apart - 4), size, align="center"),
            m.Label((x, 318), report, size, m.INK if len(report) == 1 else m.RED, "center"),
            m.Label((x, 342), wage, size, align="center", bold=wage != "0"),
        ]
    return marks


def _in_departments(world: World, space: Departments, title: str, figure: Canvas | None) -> Canvas:
    """The units are the first nodes of the tree, and the people come after them."""
    units = len(space.unit_names)
    tree = Tree([*space.units.parents, *space.unit_of])
    folded = FoldedTree(tree, (_CARD_WIDTH, cards.HEIGHT), (1400, 720), rank=int)
    width, height = max(folded.layout.width, 560), folded.layout.height
    drawn = cards.Cards(folded.layout, (_EDGE + (width - folded.layout.width) / 2, _HEAD))
    key = f"{_DEPARTMENTS_KEY}  {_SHAPES_KEY}"
    marks: list[m.Mark] = [
        m.Label((_EDGE, 26), shortened(title, 15, width, bold=True), 15, bold=True),
        m.Label((_EDGE, _HEAD + height + _FOOT - 20), key, 12, m.MUTED),
        drawn.wires(range(1, len(folded.cards)), "nesting"),
    ]
    for index, card in enumerate(folded.cards):
        person = card.node - units
        if card.folded:
            hidden = sum(node >= units for node in folded.members(card))
            marks += [
                drawn.box(index, m.BAND, m.FAINT),
                *drawn.texts(index, f"+ {hidden:,} more", ""),
            ]
        elif person < 0:
            name, letter = space.unit_names[card.node] or ROOT_NAME, world.path[card.node][1]
            marks += [drawn.box(index, m.BAND, m.INK), *drawn.texts(index, name, f"state {letter}")]
        else:
            state, name = _state(world, person), world.game.team.name(person)
            marks += [
                drawn.box(index, m.PAPER, m.STATE_COLOURS[state]),
                m.Nodes((drawn.glyph_spot(index),), state, 6),
                *drawn.texts(index, name, _card_detail(world, person), cards.GLYPH_ROOM),
            ]
    painter = Painter(width + 2 * _EDGE, _HEAD + height + _FOOT, figure)
    painter.paint(marks)
    return painter.figure


def _card_detail(world: World, person: int) -> str:
    if not person:
        return f"sees {world.reports[person]}"
    return f"reports {_report(world, person)}, paid {number(world.wages[person - 1])}"


def _state(world: World, person: int) -> State:
    return "shirks" if person in world.shirkers else "works" if person else "principal"


def _report(world: World, person: int) -> str:
    report = world.reports[person]
    return report if report == world.truths[person] else f"{report} (false)"
