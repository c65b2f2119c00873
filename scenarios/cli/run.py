"""``peermon run``."""

import gc
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

import abm
import scenarios
from abm.errors import InputError
from scenarios.cli import options, output
from scenarios.terminal import console
from viz.files.endings import FORMATS

_FRAMES_ON_A_SCREEN = 12
_NEXT = """
Try next:
  peermon run lab --out rounds.png --out rounds.html   pictures, and a page to step through
  peermon run nash                                     a cheaper contract that stalls
  peermon compare firm                                 an org chart against the best one
  peermon examples                                     more scenarios, to copy and edit
  peermon serve                                        a live sandbox, and lessons"""


def run(
    source: options.OptionalSource = None,
    step: Annotated[bool, typer.Option("--step", help="Wait for a key between rounds.")] = False,
    as_json: options.AsJson = False,
    out: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE",
            help="Write .png or .svg (one sheet), FOLDER/ (a PNG a round), .gif, .pdf, .html, "
            ".json, .csv, .graphml or .nfg. May be repeated.",
        ),
    ] = None,
    given: options.ChartOptions = options.ChartOptions(),
    lose: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Take a worker's pay away. May be repeated."),
    ] = None,
) -> None:
    """Eliminate dominated strategies round by round, and say why each falls."""
    if step and as_json:
        raise InputError("--step waits between rounds, and --json prints none. Choose one.")
    with _garbage_collector_paused():
        scenario = given.load("lab" if source is None else source, lose=lose)
        endings = output.check_outputs(out, FORMATS, scenario)
        for ending in endings:
            FORMATS[ending].check_size(scenario.size, 0)  # before the work of eliminating
        game = scenario.game()
        _note_numbers(lose or [], scenario, game.team)
        trace = abm.eliminate(game)
        if as_json:
            output.deliver(trace, scenario, None, as_json=True)
    if not as_json:
        from viz.terminal import print_story
        from viz.words.story import Story

        print_story(console(), Story(trace, scenario.title or ""), _wait if step else None)
    output.save_all(trace, scenario, out, scenario.title or "")
    if {".png", ".svg"} & set(endings):
        _note_a_crowded_sheet(trace)
    if source is None and not as_json:
        console().print(_NEXT, soft_wrap=True)


@contextmanager
def _garbage_collector_paused() -> Iterator[None]:
    """Python's collector would rescan a large team again and again while it is being built."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _note_numbers(lose: list[str], scenario: "scenarios.Scenario", team: "abm.Team") -> None:
    """A number is a worker's place in the list, which a staff list's own ids need not be."""
    for word in lose if scenario.departments and scenario.names else ():
        if word.isdigit() and (name := team.name(team.number(word))) != word:
            meaning = (
                f"--lose {word} means worker number {word} of the list, {name}, and not an id."
            )
            warnings.warn(f"{meaning} Give a name to be sure.", stacklevel=1)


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
