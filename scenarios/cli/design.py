"""``peermon compare`` and ``peermon assign``."""

from contextlib import nullcontext
from typing import TYPE_CHECKING, Annotated, Any

import typer

import abm
import scenarios
from abm.errors import InputError, brief
from scenarios.cli import options, output
from scenarios.cli.reorganization import load_both, names_a_file
from scenarios.text import people
from scenarios.text.decoding import note
from scenarios.text.numbers import word_or_number
from viz.files.endings import PICTURES, RESULTS, SPREADSHEETS

if TYPE_CHECKING:
    from abm.tabular import Tabular

_NO_ADVICE = (
    "--keep, --moves-out and --staff-out are for advice on today's chart. Give a team with "
    "managers and public tasks and no named designs, and leave out --all, --improve and --vary."
)
_PATIENCE = 2.0  # seconds before a bar shows how far the pricing is


def compare(
    source: options.Source,
    hierarchies: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="AFTER | HIERARCHY",
            help="A second staff list, to price a reorganization. Or layers from the top, in "
            "quotes, such as 'Cy > Ada, Bo'; or as 3/1,2.",
        ),
    ] = None,
    rank_all: Annotated[
        bool, typer.Option("--all", help="Rank every hierarchy of up to 8 workers.")
    ] = False,
    improve: Annotated[
        bool, typer.Option("--improve", help="Turn sandwiches into a chain, step by step.")
    ] = False,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=LOW:HIGH",
            help="Find where each design wins, as in accuracy=0.6:1. Give two for a map.",
        ),
    ] = None,
    bare: Annotated[
        bool, typer.Option("--bare", help="Draw the figure of --vary with no sentences around it.")
    ] = False,
    as_json: options.AsJson = False,
    out: options.TableOut = None,
    given: options.ChartOptions = options.ChartOptions(),
    keep: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Leave someone out of the advice. May be repeated."),
    ] = None,
    moves_out: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="Write the advised moves, as .csv or .xlsx."),
    ] = None,
    staff_out: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="Write the staff list after them, as .csv or .xlsx."),
    ] = None,
) -> None:
    """Compare designs, find where each wins, or advise on your org chart."""
    ranges = _ranges(vary or [])
    if ranges and (rank_all or improve):
        raise InputError("--vary compares designs. Leave out --all and --improve.")
    if bare and not (ranges and any(path.lower().endswith(PICTURES) for path in out or ())):
        raise InputError("This is for the figure of --vary. Add that, and --out.", "--bare")
    texts = hierarchies or []
    scenarios_read: tuple[scenarios.Scenario, ...]
    plan: abm.Reorganization | None
    with nullcontext() if ranges else output.garbage_collector_paused():
        if any(map(names_a_file, texts)):
            others = rank_all, improve, vary, keep, given.contract, given.max_span, given.max_layers
            if len(texts) > 1 or any(others):
                remedy = "Give just the two files, and options for reading them and for output."
                raise InputError(f"Two staff lists are compared as they stand. {remedy}")
            scenarios_read = load_both(given, source, texts[0])
        else:
            scenarios_read = (given.load(source, keep=keep),)
        scenario = scenarios_read[0]
        for each in scenarios_read:
            output.check_outputs(out, RESULTS, each)
            output.check_outputs([*(moves_out or ()), *(staff_out or ())], SPREADSHEETS, each)
        advises = _has_a_chart(scenario) and not (rank_all or improve or ranges)
        if (keep or moves_out or staff_out) and not advises:
            raise InputError(_NO_ADVICE)
        if keep:
            options.note_numbers({"--keep": keep}, scenario.public_team())
        if len(scenarios_read) == 2:
            plan = abm.Reorganization(*(each.public_team() for each in scenarios_read))
            output.deliver(plan, scenario, out, as_json=as_json)
        else:
            if given.design and not (rank_all or improve):
                _note_picked(given.design, scenario)
            result = _designs(scenario, texts, ranges, rank_all=rank_all, improve=improve)
            most, drawing = 20 if rank_all else 40, {"bare": True} if bare else None
            output.deliver(result, scenario, out, as_json=as_json, most=most, drawing=drawing)
            plan = getattr(result, "advised", None)
        if plan:
            output.save_all(plan, scenario, moves_out)
            output.save_all(plan.after, scenario, staff_out)


def _has_a_chart(scenario: "scenarios.Scenario") -> bool:
    return bool(scenario.managers and not scenario.allocations and not scenario.designs)


def _note_picked(design: str, scenario: "scenarios.Scenario") -> None:
    note(
        f"The design {brief(design)} goes by its kind here, {scenario.contract.kind!r}, among the "
        "standard designs. Leave out --design to compare the named ones."
    )


def _ranges(texts: list[str]) -> dict[str, list[Any]]:
    ranges = {}
    for key, text in options.keys_and_values(texts, "LOW:HIGH").items():
        if text.count(":") not in (1, 2):
            remedy = "Give two ends, as in accuracy=0.6:1. For a list of values, use sweep."
            raise InputError(
                f"{brief(text)} is not LOW:HIGH. {remedy}", key.removeprefix("contract.")
            )
        ranges[key] = list(map(word_or_number, text.split(":")))
    return ranges


def _designs(
    scenario: "scenarios.Scenario",
    texts: list[str],
    ranges: dict[str, list[Any]],
    *,
    rank_all: bool,
    improve: bool,
) -> "Tabular":
    from scenarios.files.kinds import KINDS

    typed = list(map(people.layers, texts))
    if rank_all and (improve or typed):
        raise InputError("--all ranks every hierarchy. Leave out --improve and typed hierarchies.")
    if improve and len(typed) > 1:
        raise InputError("--improve starts from one hierarchy. Type at most one.")
    for text in texts:
        if text in (scenario.designs or KINDS) and text not in (scenario.names or ()):
            which = "named designs" if scenario.designs else "standard kinds"
            remedy = f"The {which} are always compared. Type only layers, as in 3/1,2."
            raise InputError(f"{text!r} is not a list of layers. {remedy}")
    if not (rank_all or improve):
        with output.progress_bar("Pricing designs", after=_PATIENCE) as progress:
            found: Tabular = scenarios.compare(
                scenario, *typed, vary=ranges or None, progress=progress
            )
        return found
    if improve:
        scenario.require_line("--improve", "compare without it")
        scenario.require_no_errors("--improve", "--all")
    game = scenario.game()
    team = game.team.made_public() if game.team.fixed_tasks else game.team
    if improve:
        return abm.improve(team, typed[0] if typed else _own_layers(game))
    with output.progress_bar("Pricing hierarchies") as progress:
        return abm.rank_hierarchies(team, progress=progress)


def _own_layers(game: "abm.Game") -> tuple[tuple[int, ...], ...] | None:
    """The game's hierarchy, if it has one that is not yet the chain."""
    trace = abm.eliminate(game)
    is_chain = trace.layers == abm.eliminate(abm.chain(game.team)).layers
    return trace.layers if trace.robust and game.team.public and not is_chain else None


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
    scenario.require_no_errors("Assigning tasks", "compare")
    size, parameters = scenario.size if workers is None else workers, scenario.parameters()
    if p is None and max_bonus is None:
        p = scenario.contract.p
    result = abm.assign(size, **parameters, p=p, max_bonus=max_bonus)
    if workers is not None:
        scenario = scenarios.load(paper | parameters | {"workers": size})
    output.deliver(result, scenario, out, as_json=as_json)
