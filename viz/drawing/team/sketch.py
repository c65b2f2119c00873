"""A design in miniature: who monitors whom, in layers, with no words."""

from abm.elimination.trace import Trace
from viz.drawing import marks as m
from viz.drawing.team import arrows

MOST_WORKERS = 40
_MOST_ARROWS = 60  # more links are plain lines
_LARGEST_RADIUS, _LARGEST_STEP = 4.5, 36.0


def sketch(trace: Trace, width: float, height: float) -> list[m.Mark]:
    """A design's people in the order of their tasks, each in the layer that secures her."""
    team = trace.game.team
    order = team.first_space.ordered(range(team.size + 1))
    depths = _depths(trace)
    radius = min(_LARGEST_RADIUS, width / len(order) / 2.6)
    across = min((width - 2 * radius) / team.size, _LARGEST_STEP)
    down = min((height - 2 * radius) / max(depths.values()), _LARGEST_STEP)
    left = (width - across * team.size) / 2
    at = {
        person: (left + across * rank, radius + down * depths[person])
        for rank, person in enumerate(order)
    }
    links: list[m.Mark] = [m.Strokes(tuple((at[j], at[i]) for j, i in trace.edges), m.BLUE, 0.4)]
    if len(trace.edges) <= _MOST_ARROWS:
        links = [_arrow(at[j], at[i], list(at.values()), radius) for j, i in trace.edges]
    workers = tuple(point for person, point in at.items() if person)
    return [
        *links,
        m.Nodes((at[0],), "principal", radius * 1.15),
        m.Nodes(workers, "works", radius),
    ]


def _depths(trace: Trace) -> dict[int, int]:
    """Each person's layer. Under a lottery it is that of her first type to be secured."""
    depths, deepest = {0: 0}, 0
    for layer in trace.layers:
        if new := [worker for worker in layer if worker not in depths]:
            deepest += 1
            depths |= dict.fromkeys(new, deepest)
    return dict.fromkeys(range(trace.game.team.size + 1), deepest + 1) | depths


def _arrow(start: m.Point, end: m.Point, everyone: list[m.Point], radius: float) -> m.Arrow:
    low, high = sorted((start[0], end[0]))
    between = tuple(point for point in everyone if low < point[0] < high)
    bend = arrows.bend(start, end, between, radius, mutual=False)
    return m.Arrow(start, end, bend, "credible", radius)
