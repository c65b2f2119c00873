"""The arguments that several commands take, and how they all put out a result."""

from __future__ import annotations

import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from abm.errors import InputError, printable
from viz.files.endings import checked_ending

if TYPE_CHECKING:
    from rich.console import Console

    from abm.tabular import Tabular
    from scenarios.files.scenario import Scenario

_SOURCE_HELP = "A scenario file, a roster, or the name of a bundled example."
Source = Annotated[str, typer.Argument(metavar="SCENARIO", help=_SOURCE_HELP)]
OptionalSource = Annotated[str | None, typer.Argument(metavar="[SCENARIO]", help=_SOURCE_HELP)]
ShockRate = Annotated[float | None, typer.Option(help="Override the shock rate.")]
EffortCost = Annotated[float | None, typer.Option(help="Override everyone's effort cost.")]
Kind = Annotated[
    str | None,
    typer.Option(metavar="KIND", help="Override the contract: chain, star, best-chart, ..."),
]
Encoding = Annotated[str | None, typer.Option(help="The code page of a file that is not Unicode.")]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="ROLE=HEADER",
        help='Name a roster\'s column, as in manager="Line Mgr". May be repeated.',
    ),
]
MaxSpan = Annotated[
    int | None, typer.Option(help="The best chart with at most so many direct reports.")
]
MaxLayers = Annotated[int | None, typer.Option(help="The best chart with at most so many layers.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
TableOut = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE", help="Write .csv, .json, .png, .svg or .pdf. May be repeated."),
]


def console(*, stderr: bool = False) -> Console:
    """A terminal that reads no markup into users' text."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def check_outputs(
    paths: Iterable[str] | None, allowed: Collection[str], scenario: Scenario
) -> list[str]:
    """The endings of these outputs, provided that each can be written and replaces no input."""
    for path in paths or ():
        if Path(path).resolve() in scenario.files:
            raise InputError("This would overwrite the input. Choose another name.", source=path)
    return [checked_ending(path, allowed) for path in paths or ()]


def deliver(
    result: Tabular, scenario: Scenario, out: list[str] | None, *, as_json: bool, most: int = 40
) -> None:
    """Print a result as a table or as JSON, and write it to each file."""
    from viz.files.data import json_content, stamped

    if as_json:
        sys.stdout.write(stamped(json_content(result), scenario.data()))
    else:
        from viz.terminal import print_finding

        print_finding(console(), result, most)
    save_all(result, scenario, out)


def save_all(result: Tabular, scenario: Scenario, out: list[str] | None, title: str = "") -> None:
    """Write a result to each file, and say so on standard error."""
    import viz

    for path in out or ():
        viz.save(result, path, title=title, scenario=scenario.data())
        report_written(path)


def report_written(path: object) -> None:
    """Say that a file was written."""
    console(stderr=True).print(printable(f"Wrote {path}"), style="dim", soft_wrap=True)


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """A function of (done, total) that moves a bar on standard error."""
    from rich.progress import MofNCompleteColumn, Progress

    bar = Progress(
        *Progress.get_default_columns(), MofNCompleteColumn(), console=console(stderr=True)
    )
    task = bar.add_task(description)

    def advance(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()  # only now, so that a refusal shows no bar

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()


def headers(columns: Iterable[str] | None) -> dict[str, list[str]]:
    """The headers that ``--column`` names for each role."""
    named: dict[str, list[str]] = {}
    for text in columns or ():
        role, equals, header = text.partition("=")
        if not equals:
            remedy = 'Write one such as manager="Line Mgr".'
            raise InputError(f"{text!r} is not ROLE=HEADER. {remedy}", "--column")
        named.setdefault(role, []).append(header)
    return named


def people(text: str) -> list[str]:
    """The names or numbers in a list with commas."""
    return [word.strip() for word in text.split(",") if word.strip()]
