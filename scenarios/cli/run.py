"""``peermon run``."""

import sys
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

import abm
import scenarios
from abm.errors import InputError, whole
from scenarios.cli import options, output
from scenarios.runtime.terminal import console
from viz.files.endings import DRAWN, FORMATS, RESULTS, check_size

_FRAMES_ON_A_SCREEN = 12
_SCENARIO = ".toml"
_NEXT = """
Try next:
  peermon run river --out rounds.html                  whole points, and a page to step through
  peermon run river --payoffs Bo                       the payoff table behind one round
  peermon run mutual                                   a cheaper contract that stalls
  peermon compare shapes --vary accuracy=0.6:1         where each of five designs wins
  peermon compare firm                                 an org chart against the best one
  peermon examples                                     more scenarios, to copy and edit
  peermon serve                                        a sandbox, lessons, and a class game"""


def run(
    source: options.OptionalSource = None,
    step: Annotated[bool, typer.Option("--step", help="Wait for a key between rounds.")] = False,
    payoffs: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Show a worker's payoff table. May be repeated."),
    ] = None,
    payoffs_out: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE", help="Write those tables, as .png, .svg, .pdf, .tex or a spreadsheet."
        ),
    ] = None,
    round: Annotated[
        int | None,
        typer.Option(
            help="The round of those tables. Without them, or with --bare, the one to draw."
        ),
    ] = None,
    bare: Annotated[
        bool, typer.Option("--bare", help="Draw the picture alone, with no headline or key.")
    ] = False,
    as_json: options.AsJson = False,
    out: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE",
            help="Write .png or .svg (one sheet), FOLDER/ (a PNG a round), .gif, .pdf, .html, "
            ".json, .csv, .xlsx, .tex, .graphml, .nfg, or .toml (the contract, clause by clause). "
            "May be repeated.",
        ),
    ] = None,
    hold: options.Hold = False,
    given: options.ChartOptions = options.ChartOptions(),
    lose: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Take a worker's pay away. May be repeated."),
    ] = None,
) -> None:
    """Eliminate dominated strategies round by round, and say why each falls."""
    if step and as_json:
        raise InputError("--step waits between rounds, and --json prints none. Choose one.")
    if payoffs_out and not payoffs:
        raise InputError("Say whose table to write, as in --payoffs Bo.", "--payoffs-out")
    with output.garbage_collector_paused():
        scenario = given.load("lab" if source is None else source, lose=lose, hold=hold)
        endings = output.check_outputs(out, (*FORMATS, _SCENARIO), scenario)
        output.check_outputs(payoffs_out, RESULTS, scenario)
        drawing = _drawing_options(endings, round, bare=bare, tables=bool(payoffs))
        one_round = drawing.get("round") is not None
        for ending in endings:
            if not (one_round and ending in DRAWN):
                check_size(ending, scenario.size, 0)  # before the work of eliminating
        game = scenario.game()
        options.note_numbers({"--lose": lose, "--payoffs": payoffs}, game.team)
        trace = abm.eliminate(game)
        if one_round:
            from viz.words.stages import Stages

            whole(round, "--round", 0, Stages(trace).stages - 1)
        tables = _payoff_tables(trace, payoffs or [], round)
        if as_json:
            _print_json(trace, tables, scenario)
    if not as_json:
        from viz.terminal import print_payoffs, print_story
        from viz.words.story import Story

        with suppress(typer.Exit):  # q stops the rounds, but the files are still wanted
            print_story(console(), Story(trace, scenario.title or ""), _wait if step else None)
            for table in tables:
                print_payoffs(console(), table)
    for path, ending in zip(out or (), endings, strict=True):
        if ending == _SCENARIO:
            output.save_terms(scenario, game, path)
        else:
            output.save_all(trace, scenario, [path], scenario.title or "", drawing)
    for number, table in enumerate(tables, start=1):
        paths = [_numbered(path, number) if tables[1:] else path for path in payoffs_out or ()]
        output.save_all(table, scenario, paths)
    if {".png", ".svg"} & set(endings) and not drawing:
        _note_a_crowded_sheet(trace)
    if source is None and not as_json:
        console().print(_NEXT, soft_wrap=True)


def _drawing_options(
    endings: list[str], round: int | None, *, bare: bool, tables: bool
) -> dict[str, Any]:
    """What --round and --bare ask of the pictures. Beside --payoffs, --round alone asks nothing."""
    if not bare and (round is None or tables):
        return {}
    if not set(endings) & set(DRAWN):
        if bare:
            raise InputError("This is for a picture. Add one, as in --out team.pdf.", "--bare")
        remedy = "Add --payoffs NAME, or a picture as in --out round.png."
        raise InputError(f"This picks the round of a table or a picture. {remedy}", "--round")
    return {"round": round, "bare": bare}


def _payoff_tables(
    trace: "abm.Trace", people: list[str], round: int | None
) -> list["abm.PayoffTable"]:
    """A table for each of these workers, or for each of her types."""
    team = trace.game.team
    types = (team.types_of(team.worker(who, "--payoffs")) for who in people)
    players = (team.players[index] for indices in types for index in indices)
    return [
        trace.payoff_table(each.worker, round, each.location, message=each.message)
        for each in players
    ]


def _numbered(path: str, number: int) -> str:
    """The path of one of several tables: ``bo.png`` becomes ``bo-2.png``."""
    return str(Path(path).with_stem(f"{Path(path).stem}-{number}"))


def _print_json(
    trace: "abm.Trace", tables: list["abm.PayoffTable"], scenario: "scenarios.Scenario"
) -> None:
    from viz.files.data import json_content, stamped

    content = json_content(trace)
    if tables:
        content["payoff_tables"] = [
            {
                "name": each.name,
                "round": each.round,
                "eliminated": each.eliminated,
                **json_content(each),
            }
            for each in tables
        ]
    sys.stdout.write(stamped(content, scenario.data()))


def _note_a_crowded_sheet(trace: "abm.Trace") -> None:
    from viz.words.story import Story

    if (story := Story(trace)).detailed and story.stages > _FRAMES_ON_A_SCREEN:
        remedy = "For one at a time, write .html, .pdf or a folder such as frames/."
        warnings.warn(f"The sheet holds {story.stages} frames. {remedy}", stacklevel=1)


def _wait() -> None:
    if not sys.stdin.isatty():
        sys.stdin.readline()
        return
    prompt = "Any key for the next round, q to stop…"
    typer.echo(prompt, nl=False, err=True)
    try:
        key = typer.getchar()
    finally:
        typer.echo("\r" + " " * len(prompt) + "\r", nl=False, err=True)
    if key.lower() == "q":
        raise typer.Exit
