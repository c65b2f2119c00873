"""One world in departments: the state of each unit, and under it each person's report."""

from abm.play.world import World
from abm.space.departments import Departments
from abm.trees import Tree
from viz.drawing import marks as m
from viz.drawing.painter import Painter
from viz.drawing.text import shortened
from viz.drawing.trees import cards
from viz.drawing.trees.departments import ROOT_NAME
from viz.drawing.trees.folding import FoldedTree
from viz.figures.charts import Canvas
from viz.words.numbers import number
from viz.words.stages import State

_KEY = "The state may change along any line.  Circle: worked.  Triangle: made a report up."
_EDGE, _HEAD, _FOOT, _CARD_WIDTH = 20.0, 56.0, 50.0, 160.0


def department_world(world: World, space: Departments, figure: Canvas | None) -> Canvas:
    """The units are the first nodes of the tree, and the people come after them."""
    units, shirkers = len(space.unit_names), set(world.shirkers)
    tree = Tree([*space.units.parents, *space.unit_of])
    folded = FoldedTree(tree, (_CARD_WIDTH, cards.HEIGHT), (1400, 720), rank=int)
    width, height = max(folded.layout.width, 560), folded.layout.height
    drawn = cards.Cards(folded.layout, (_EDGE + (width - folded.layout.width) / 2, _HEAD))
    marks: list[m.Mark] = [
        m.Label((_EDGE, 26), shortened(world.summary(), 15, width, bold=True), 15, bold=True),
        m.Label((_EDGE, _HEAD + height + _FOOT - 20), _KEY, 12, m.MUTED),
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
            state: State = "shirks" if person in shirkers else "works" if person else "principal"
            marks += [
                drawn.box(index, m.PAPER, m.STATE_COLOURS[state]),
                m.Nodes((drawn.glyph_spot(index),), state, 6),
                *drawn.texts(
                    index, world.game.team.name(person), _report(world, person), cards.GLYPH_ROOM
                ),
            ]
    painter = Painter(width + 2 * _EDGE, _HEAD + height + _FOOT, figure)
    painter.paint(marks)
    return painter.figure


def _report(world: World, person: int) -> str:
    report = world.reports[person]
    if not person:
        return f"sees {report}"
    false = "" if report == world.truths[person] else " (false)"
    return f"reports {report}{false}, paid {number(world.wages[person - 1])}"
