"""A chain of 30 in each format, beside the same number of bare networkx drawings."""

import io
import statistics
import tempfile
from collections.abc import Iterator

import networkx as nx
from matplotlib.figure import Figure

import abm
import viz
from benchmarks.measuring import Line, isolated, seconds, spread_team

_WORKERS = 30
_ENDINGS = (".png", ".svg", ".gif", ".pdf", ".html", "/")


def lines() -> Iterator[Line]:
    """The figures. Each is the median of three fresh processes, taken in turn with the others."""
    runs = [[isolated(_bare), *(isolated(_saved, each) for each in _ENDINGS)] for _ in range(3)]
    bare, *ours = map(statistics.median, zip(*runs, strict=True))
    yield Line("31 bare networkx frames", bare, "s")
    for ending, took in zip(_ENDINGS, ours, strict=True):
        what = f"chain of 30 as {'a folder' if ending == '/' else ending}"
        yield Line(what, took, "s")
        yield Line(f"{what}, over bare frames", took / bare, "×", at_most=1)


def _bare() -> float:
    chain = nx.path_graph(_WORKERS + 1, create_using=nx.DiGraph)

    def frame(secured: int) -> None:
        figure = Figure()
        spots = {node: (node, -min(node, secured + 1)) for node in chain}
        colours = ["tab:blue" if node <= secured else "lightgrey" for node in chain]
        nx.draw_networkx(chain, spots, ax=figure.add_subplot(), node_color=colours)
        figure.savefig(io.BytesIO(), format="png")

    frame(0)  # imports and fonts
    return seconds(lambda: list(map(frame, range(_WORKERS + 1))), 1)


def _saved(ending: str) -> float:
    trace = abm.eliminate(abm.chain(spread_team(_WORKERS)))
    with tempfile.TemporaryDirectory() as folder:
        viz.save(abm.eliminate(abm.chain(spread_team(1))), f"{folder}/first{ending}")
        return seconds(lambda: viz.save(trace, f"{folder}/chain{ending}"), 1)
