"""The strip of tasks that people stand above: the line, or a row of departments."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from viz.drawing import marks as m
from viz.drawing.text import shortened, text_width
from viz.words.numbers import percent
from viz.words.phrases import error_rate
from viz.words.story import Story


class Bounds(NamedTuple):
    """The first and last task's x, the strip's middle and height, and its type size."""

    left: float
    right: float
    y: float
    height: float
    text_size: float
    brief: bool  # with no figures


class Strip(NamedTuple):
    """Each player's task, and which pairs of workers the strip itself says how alike they are."""

    tasks: dict[int, float]
    marks: list[m.Mark]
    compared: set[frozenset[int]]
    draggable: bool = False


StripMaker = Callable[[Story, Sequence[int], Bounds], Strip]  # of players from left to right


def task_line(story: Story, order: Sequence[int], bounds: Bounds) -> Strip:
    """Everyone at her location. Between neighbours is how often their tasks are alike."""
    team, (left, right, y, height, size, brief) = story.team, bounds
    tasks = {i: left + float(team.players[i].location) * (right - left) for i in order}
    strip = Strip(tasks, [_pill(left - height / 2, right + height / 2, bounds)], set(), True)
    for x in set(tasks.values()):
        dot = min(height / 2, 9)
        strip.marks.append(
            m.Patch((x - dot / 2, y - dot / 2), dot, dot, m.MUTED, rounding=dot, depth=1)
        )
    strip.marks.extend(_crowd(tasks, bounds) if team.fixed_tasks else ())
    if brief:
        return strip
    for tick in (0, 1):
        at = (left + tick * (right - left), y + height / 2 + 8)
        strip.marks.append(m.Label(at, f"{tick}", size, m.MUTED, "center"))
    for one, other in pairwise(order if team.fixed_tasks else ()):
        pair = team.players[one].worker, team.players[other].worker
        chance, room = percent(team.space.likeness(*pair)), tasks[other] - tasks[one] - 14
        wordings = (f"{chance} alike", chance)
        if text := next((each for each in wordings if text_width(each, size) <= room), ""):
            middle = ((tasks[one] + tasks[other]) / 2, y)
            strip.marks.append(m.Label(middle, text, size, m.MUTED, "center"))
            if not any(error_rate(team, person) for person in pair):  # or their reports are less so
                strip.compared.add(frozenset(pair))
    return strip


def _crowd(tasks: Mapping[int, float], bounds: Bounds) -> list[m.Mark]:
    """A note beside the one task that everyone shares, since they have to stand apart above it."""
    x, *elsewhere = set(tasks.values())
    if elsewhere:
        return []
    size, text = bounds.text_size, "everyone is here"
    if x > (bounds.left + bounds.right) / 2:
        return [m.Label((x - size, bounds.y), text, size, m.MUTED, "right")]
    return [m.Label((x + size, bounds.y), text, size, m.MUTED)]


def unit_row(story: Story, order: Sequence[int], bounds: Bounds) -> Strip:
    """Everyone evenly spaced, over her department's name."""
    column = (bounds.right - bounds.left) / (len(order) - 1)
    strip = Strip({i: bounds.left + column * rank for rank, i in enumerate(order)}, [], set())
    names, reach = story.team.space.labels, min(column / 2 - 2, 44)
    for name, staff in groupby(order, key=lambda i: names[story.team.players[i].worker]):
        if not name:  # the organization as a whole
            continue
        xs = [strip.tasks[person] for person in staff]
        start = max(xs[0] - reach, 0)
        end = min(xs[-1] + reach, bounds.right + min(bounds.left, 44))
        strip.marks.append(_pill(start, end, bounds))
        size, middle = bounds.text_size, ((start + end) / 2, bounds.y)
        strip.marks.append(
            m.Label(middle, shortened(name, size, end - start - 2), size, m.MUTED, "center")
        )
    return strip


def _pill(start: float, end: float, bounds: Bounds) -> m.Patch:
    corner, height = (start, bounds.y - bounds.height / 2), bounds.height
    return m.Patch(corner, end - start, height, m.PALE_BLUE, rounding=height, depth=0.7)
