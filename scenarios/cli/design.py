"""``peermon compare`` and ``peermon assign``."""

import re
from dataclasses import replace
from typing import Annotated

import typer

import abm
import scenarios
from abm.errors import InputError, LimitError
from scenarios.cli import options, output
from viz.files.endings import RESULTS


def compare(
    source: options.Source,
    hierarchies: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[HIERARCHY]...",
            help="Layers from the top, in quotes, such as 'Cy > Ada, Bo'; or as 3/1,2.",
        ),
    ] = None,
    rank_all: Annotated[
        bool, typer.Option("--all", help="Rank every hierarchy of up to 8 workers.")
    ] = False,
    improve: Annotated[
        bool, typer.Option("--improve", help="Turn sandwiches into a chain, step by step.")
    ] = False,
    as_json: options.AsJson = False,
    out: options.TableOut = None,
    given: options.ChartOptions = options.ChartOptions(),
) -> None:
    """Set your org chart against the best one, or standard designs against your own."""
    from scenarios.files.kinds import KINDS

    typed = [list(map(options.people, re.split("[>/]", text))) for text in hierarchies or ()]
    if rank_all and (improve or typed):
        raise InputError("--all ranks every hierarchy. Leave out --improve and typed hierarchies.")
    if improve and len(typed) > 1:
        raise InputError("--improve starts from one hierarchy. Type at most one.")
    scenario = given.load(source)
    output.check_outputs(out, RESULTS, scenario)
    for text in hierarchies or ():
        if text in KINDS and text not in (scenario.names or ()):
            remedy = "The standard kinds are always compared. Type only layers, as in 3/1,2."
            raise InputError(f"{text!r} is not a list of layers. {remedy}")
    if rank_all or improve:
        scenario.require_line("--all" if rank_all else "--improve", "compare without it")
    if rank_all:
        game = scenario.game()
        with output.progress_bar("Pricing hierarchies") as progress:
            ranking = abm.rank_hierarchies(game.team, progress=progress)
        output.deliver(ranking, scenario, out, as_json=as_json, most=20)
    elif improve:
        game = scenario.game()
        start = typed[0] if typed else _own_layers(game)
        output.deliver(abm.improve(game.team, start), scenario, out, as_json=as_json)
    else:
        output.deliver(_comparison(scenario, typed), scenario, out, as_json=as_json)


def _comparison(scenario: "scenarios.Scenario", typed: list[list[list[str]]]) -> "abm.Comparison":
    """If the scenario's own contract is past a limit, the other designs are still compared."""
    from abm.design.comparison import own_name

    try:
        game = scenario.game()
    except LimitError as error:
        others, kind = abm.compare(scenario.public_team(), *typed), scenario.contract.kind
        own = {} if others.left_out.get(kind) == error.message else {own_name(kind): error.message}
        return replace(others, left_out=others.left_out | own)
    return abm.compare(game, *typed)


def _own_layers(game: "abm.Game") -> tuple[tuple[int, ...], ...] | None:
    """The game's hierarchy, if it has one that is not yet the chain."""
    trace = abm.eliminate(game)
    is_chain = trace.layers == abm.eliminate(abm.chain(game.team)).layers
    return trace.layers if trace.robust and not is_chain else None


def assign(
    source: options.OptionalSource = None,
    workers: Annotated[int | None, typer.Option(help="The size of the team.")] = None,
    p: Annotated[
        float | None, typer.Option(help="The chance of a secret visit; 0.1 by default.")
    ] = None,
    max_bonus: Annotated[
        float | None, typer.Option(help="A cap on any bonus. Finds the best p under it.")
    ] = None,
    as_json: options.AsJson = False,
    out: options.TableOut = None,
    given: options.TeamOptions = options.TeamOptions(),
) -> None:
    """Compare first-best, robust, Nash and confidential assignment of tasks.

    Without a scenario, the team is the paper's: 4 workers, shock rate 1, effort cost 0.1.
    """
    paper = {"workers": 4, "shock_rate": 1, "effort_cost": 0.1, "locations": "first-best"}
    scenario = given.load(paper if source is None else source)
    output.check_outputs(out, RESULTS, scenario)
    scenario.require_principal_at_zero("Assigning tasks")
    size, parameters = scenario.size if workers is None else workers, scenario.parameters()
    if p is None and max_bonus is None:
        p = scenario.contract.p
    result = abm.assign(size, **parameters, p=p, max_bonus=max_bonus)
    if workers is not None:
        scenario = scenarios.load(paper | parameters | {"workers": size})
    output.deliver(result, scenario, out, as_json=as_json)
