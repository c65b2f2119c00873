"""The limits on a chart's shape."""

from itertools import count
from typing import NamedTuple

from abm import limits
from abm.design.charts.prices import Chart
from abm.errors import InputError, whole
from abm.trees import Tree


class Shape(NamedTuple):
    """The most direct reports of anyone, and the most layers. No limit is the team's size."""

    span: int
    layers: int

    def allows(self, chart: Chart) -> bool:
        """Whether a chart is within both limits."""
        tree = Tree(chart)
        return max(tree.depths) <= self.layers and max(map(len, tree.children)) <= self.span


def checked_shape(workers: int, max_span: int | None, max_layers: int | None) -> Shape:
    """The limits, provided that some chart of so many workers is within them."""
    span, layers = (
        workers if limit is None else min(whole(limit, key, 1, limits.WORKERS), workers)
        for key, limit in (("max_span", max_span), ("max_layers", max_layers))
    )
    if (needed := layers_needed(workers, span)) > layers:
        wide_enough = next(k for k in count(span) if layers_needed(workers, k) <= layers)
        raise InputError(
            f"No chart of {workers:,} workers fits max_span = {span} and max_layers = {layers}. "
            f"Raise max_span to {wide_enough:,}, or max_layers to {needed:,}."
        )
    return Shape(span, layers)


def layers_needed(workers: int, span: int) -> int:
    """The fewest layers that hold so many workers under one person."""
    if span == 1:
        return workers
    layers, seats = 0, 1
    while workers > 0:
        layers, seats = layers + 1, seats * span
        workers -= seats
    return layers
