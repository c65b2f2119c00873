"""Any design read as layers, or as an org chart, which is how the editor shows and changes it."""

from collections.abc import Sequence

import networkx as nx

import abm
from scenarios.files.scenario import Scenario
from scenarios.webapp.server.edits.edit import Memo


def known_layers(scenario: Scenario, trace: abm.Trace, memo: Memo | None = None) -> dict[int, int]:
    """The layer of each worker who has one: as typed, as the contract gives it, or as found."""
    team = trace.game.team
    if memo and memo.layers and len(memo.layers) == team.size:
        return dict(enumerate(memo.layers, start=1))
    layers: Sequence[Sequence[int | str]] = scenario.contract.layers or trace.layers
    if not (scenario.contract.layers or trace.robust) and team.public and trace.hierarchical:
        # A bonus that is too small stalls the rounds, but leaves the links as they were.
        _, *layers = nx.topological_generations(trace.graph)
    return {team.worker(who): k for k, layer in enumerate(layers, start=1) for who in layer}


def depths(scenario: Scenario, trace: abm.Trace, memo: Memo | None = None) -> dict[int, int]:
    """Every worker's layer. Those who have none come last."""
    known = known_layers(scenario, trace, memo)
    last = max(known.values(), default=0) + 1
    return {worker: known.get(worker, last) for worker in range(1, trace.game.team.size + 1)}


def present_managers(trace: abm.Trace) -> list[int]:
    """The chart that is nearest to a design: its own, or else the one that its picture shows."""
    team = trace.game.team
    if not team.public:
        return list(trace.game.managers or team.managers or [0] * team.size)
    return list(trace.reporting_tree.parents[1:])


def renumbered(people: Sequence[int], gone: int) -> list[int]:
    """These people but one, by the numbers that they have once she is gone."""
    return [person - (person > gone) for person in people if person != gone]


def chart_without(managers: Sequence[int], gone: int) -> list[int]:
    """A chart without a worker. Her reports go to her own manager."""
    *others, own = *managers[: gone - 1], *managers[gone:], managers[gone - 1]
    return renumbered([own if manager == gone else manager for manager in others], gone)
