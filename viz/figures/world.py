"""One world: the true states, each person's report, and who was paid."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import cast

from abm.game.naming import state_name
from abm.play.world import World
from abm.space.departments import Departments
from abm.space.task_space import Location
from viz.drawing import marks as m
from viz.drawing.noisemaker import badge
from viz.drawing.painter import Painter
from viz.drawing.picture import Viewport
from viz.drawing.placing import spaced
from viz.drawing.text import shortened, text_width, wrapped
from viz.drawing.trees.departments import DepartmentCards
from viz.figures.charts import Canvas
from viz.words.numbers import number
from viz.words.scenes import on_made_up_reports, stretches
from viz.words.stages import State

_SHAPES_KEY = "Circle: worked.  Triangle: made a report up."
_LINE_KEY = "The principal's guess follows the nearest report, and is wrong where marked."
_DEPARTMENTS_KEY = f"The state may change along any line.  {_SHAPES_KEY}"
_ROWS = {"Shocks": 61, "True state": 85, "The guess": 123, "Report": 241, "Wage": 279}
_MOST_DRAWN = 2000  # shocks, or mistakes
_MOST_NAMED = 16  # on the line
_NOISEMAKER_LINE = 28
_LEFT, _RIGHT = 130.0, 880.0  # the ends of the line
_EDGE, _HEAD, _FOOT, _CARD_WIDTH = 20.0, 56.0, 50.0, 160.0  # of the tree of departments


def on_the_line(world: World, title: str, figure: Canvas | None) -> Canvas:
    """The path, the reports, the wages, and where the principal was wrong."""
    shocks = tuple(((_x(t), 56), (_x(t), 66)) for t, _ in world.path[1:_MOST_DRAWN])
    heading = wrapped(title, 15, 880, 2, bold=True)
    top = 35 - 9 * len(heading)
    marks: list[m.Mark] = [
        *(m.Label((20, top + 18 * k), line, 15, bold=True) for k, line in enumerate(heading)),
        *(m.Label((20, y), text, 12, m.MUTED) for text, y in _ROWS.items()),
        m.Strokes(shocks, m.MUTED, 2),
        *_strip(world, world.path, _ROWS["True state"]),
        *_strip(world, world.actions, _ROWS["The guess"]),
        m.Label((20, 312), f"{_LINE_KEY}  {_SHAPES_KEY}", 12, m.MUTED),
    ]
    for start, end in world.mistakes[:_MOST_DRAWN]:
        marks.append(m.Patch((_x(start), 99), _x(end) - _x(start), 10, m.AMBER))
    painter = Painter(920, 330 + _NOISEMAKER_LINE * bool(world.shirkers), figure)
    painter.paint(_noisemaker(world, 880), (20, 312 + _NOISEMAKER_LINE))
    painter.paint(marks + _people_on_the_line(world))
    return painter.figure


def _noisemaker(world: World, room: float) -> list[m.Mark]:
    """Him beside a line on whose reports he wrote, if he wrote any."""
    if not (text := on_made_up_reports(world)):
        return []
    line = m.Label((30, 0), shortened(text, 12, room - 30), 12)
    return [*m.person((11, 0), 0, "noisemaker", 11), line]


def _x(location: Location) -> float:
    return _LEFT + float(location) * (_RIGHT - _LEFT)


def _strip(world: World, changes: Sequence[tuple[Location, str]], y: float) -> Iterator[m.Mark]:
    for (start, letter), (end, _) in pairwise([*stretches(changes), (1, "")][:_MOST_DRAWN]):
        name, width = state_name(world.game.team, letter), _x(end) - _x(start)
        yield m.Patch(
            (_x(start), y - 13), width, 26, m.PALE_GREY if letter == "B" else m.PAPER, m.MUTED
        )
        if text_width(name, 12) + 6 < width:
            yield m.Label((_x(start) + width / 2, y), name, 12, align="center")


def _people_on_the_line(world: World) -> list[m.Mark]:
    team = world.game.team
    if team.size > _MOST_NAMED:
        paid = sum(wage > 0 for wage in world.wages)
        text = f"{len(world.shirkers):,} of {team.size:,} workers shirked, and {paid:,} were paid."
        return [m.Label((_LEFT, 180), text, 14)]
    order = sorted(range(team.size + 1), key=world.locations.__getitem__)
    apart = min(76, (_RIGHT - _LEFT) / team.size)
    xs = spaced([_x(world.locations[i]) for i in order], apart, _LEFT, _RIGHT)
    size = 12 if apart > 60 else 10
    marks: list[m.Mark] = []
    for i, x in zip(order, xs, strict=True):
        marks.append(m.Strokes((((_x(world.locations[i]), 136), (x, 162), (x, 180)),), m.FAINT))
        marks += m.person((x, 180), 0, _state(world, i), 13)
        if i in world.shirkers:  # between her name and her report
            marks.append(badge((x, _ROWS["Report"] - 15)))
        texts = (team.name(i), _report(world, i), number(world.wages[i - 1]) if i else "")
        for y, text in zip((210, _ROWS["Report"], _ROWS["Wage"]), texts, strict=True):
            for k, line in enumerate(wrapped(text, size, apart - 4, 2 if y > 210 else 1)):
                marks.append(m.Label((x, y + 14 * k), line, size, align="center"))
    return marks


def in_departments(world: World, title: str, figure: Canvas | None) -> Canvas:
    """Each unit's state, and each person's report and wage."""
    team = world.game.team
    tree = DepartmentCards(cast(Departments, team.space), _CARD_WIDTH, Viewport(1400, 720))
    units = [f"state {state_name(team, letter)}" for _, letter in world.path]
    people = [
        (team.name(i), _card_detail(world, i), _state(world, i)) for i in range(team.size + 1)
    ]
    width = max(tree.width, 560)
    key_y = _HEAD + tree.height + _FOOT - 20
    height = key_y + 20 + _NOISEMAKER_LINE * bool(world.shirkers)
    shirkers = (tree.folded.card_of.get(tree.units + worker) for worker in world.shirkers)
    badges = [
        badge(tree.cards.at(card, _CARD_WIDTH - 1, 0)) for card in shirkers if card is not None
    ]
    painter = Painter(width + 2 * _EDGE, height, figure)
    painter.paint(tree.showing(units, people) + badges, (_EDGE + (width - tree.width) / 2, _HEAD))
    painter.paint(_noisemaker(world, width), (_EDGE, key_y + _NOISEMAKER_LINE))
    heading = m.Label((0, 26), shortened(title, 15, width, bold=True), 15, bold=True)
    key = m.Label((0, key_y), _DEPARTMENTS_KEY, 12, m.MUTED)
    painter.paint([heading, key], (_EDGE, 0))
    return painter.figure


def _card_detail(world: World, person: int) -> str:
    if not person:
        return f"sees {_report(world, person)}"
    return f"reports {_report(world, person)}, paid {number(world.wages[person - 1])}"


def _state(world: World, person: int) -> State:
    return "shirks" if person in world.shirkers else "works" if person else "principal"


def _report(world: World, person: int) -> str:
    report = state_name(world.game.team, world.reports[person])
    if world.reports[person] == world.truths[person]:
        return report
    return f"{report} ({'false' if person in world.shirkers else 'erred'})"
