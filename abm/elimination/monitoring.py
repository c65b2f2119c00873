"""Questions about a monitoring graph, in which j → i when j's signal can change i's pay."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import networkx as nx


def is_hierarchical(graph: nx.DiGraph[int]) -> bool:
    """The paper's Definition 2: links only run downwards, and the principal reaches everyone."""
    # Without cycles, anyone who has a monitor can be traced back to someone who has none.
    unmonitored = [node for node in graph if not graph.pred[node]]
    return unmonitored == [0] and nx.is_directed_acyclic_graph(graph)


def links_in_cycles(graph: nx.DiGraph[int]) -> list[tuple[int, int]]:
    """Every link that is part of some cycle."""
    parts = nx.strongly_connected_components(graph)
    part = {node: index for index, nodes in enumerate(parts) for node in nodes}
    return sorted((j, i) for j, i in graph.edges if part[j] == part[i])


def short_cycles(graph: nx.DiGraph[int]) -> Iterator[tuple[int, ...]]:
    """Shortest cycles that together cover the cyclic links. All cycles would be too many."""
    covered: set[tuple[int, int]] = set()
    for monitor, worker in links_in_cycles(graph):
        if (monitor, worker) not in covered:
            walk = [monitor, *nx.shortest_path(graph, worker, monitor)]
            covered.update(pairwise(walk))
            yield tuple(walk[:-1])


def nearest_monitors(graph: nx.DiGraph[int]) -> list[int]:
    """For each node, a monitor on a shortest way from the principal, so that they form a tree.

    Those whom he does not reach start branches of their own under him, the unmonitored first.
    """
    above: dict[int, int] = {}
    for top in sorted(graph, key=lambda node: bool(graph.pred[node])):
        reached = [] if top in above else [top]
        above.setdefault(top, 0)
        for monitor in reached:  # it grows as we go
            new = [worker for worker in graph[monitor] if worker not in above]
            above |= dict.fromkeys(new, monitor)
            reached += new
    return [above[node] for node in graph]
