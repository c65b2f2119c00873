"""How the commands put out a result."""

from __future__ import annotations

import gc
import sys
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from abm.errors import InputError, printable
from scenarios.runtime.terminal import console, report_written
from viz.files.atomic import write_whole
from viz.files.endings import DRAWN, FORMATS, checked_ending

if TYPE_CHECKING:
    from abm.game.game import Game
    from abm.game.team import Team
    from abm.tabular import Tabular
    from scenarios.files.scenario import Scenario


_MANY_STEPS = 12  # fewer pictures are drawn before anyone wonders


def check_outputs(
    paths: Iterable[str] | None, allowed: Collection[str], scenario: Scenario
) -> list[str]:
    """The endings of these outputs, provided that each can be written and replaces no input."""
    for path in paths or ():
        if Path(path).resolve() in scenario.files:
            raise InputError("This would overwrite the input. Choose another name.", source=path)
    return [checked_ending(path, allowed) for path in paths or ()]


def deliver(
    result: Tabular,
    scenario: Scenario,
    out: list[str] | None,
    *,
    as_json: bool,
    most: int = 40,
    drawing: Mapping[str, Any] | None = None,
) -> None:
    """Print a result as a table or as JSON, and write it to each file."""
    from viz.files.data import json_content, stamped

    if as_json:
        sys.stdout.write(stamped(json_content(result), scenario.data()))
    else:
        from viz.terminal import print_finding

        print_finding(console(), result, most)
    save_all(result, scenario, out, drawing=drawing)


def save_all(
    result: Tabular | Team,
    scenario: Scenario,
    out: list[str] | None,
    title: str = "",
    drawing: Mapping[str, Any] | None = None,
) -> None:
    """Write a result to each file, and say so. Pictures get the ``drawing`` options."""
    import viz

    for path in out or ():
        options = drawing if drawing and checked_ending(path, FORMATS) in DRAWN else {}
        with progress_bar(f"Drawing {printable(path)}", least=_MANY_STEPS) as progress:
            viz.save(
                result, path, title=title, scenario=scenario.data(), progress=progress, **options
            )
        report_written(path)


def save_terms(scenario: Scenario, game: Game, path: str) -> None:
    """Write the scenario with this game's clauses as a custom contract."""
    from scenarios.files.loading import TOML_MEGABYTES
    from scenarios.files.parsing import toml_text
    from scenarios.files.terms import note_lost_slack, with_terms

    content = toml_text(with_terms(scenario, game)).encode()
    if len(content) > TOML_MEGABYTES * 1_000_000:
        cause = f"The contract would pass the {TOML_MEGABYTES} MB that a TOML scenario may have."
        raise InputError(f"{cause} Write .json, which also has the terms.", source=path)
    note_lost_slack(game)
    write_whole(Path(path), content)
    report_written(path)


@contextmanager
def garbage_collector_paused() -> Iterator[None]:
    """Pause Python's collector, which would rescan a large team again and again as it is built."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@contextmanager
def progress_bar(
    description: str, least: int = 0, after: float = 0
) -> Iterator[Callable[[int, int], None]]:
    """A function of (done, total) that moves a bar on standard error.

    The bar shows only if the total is at ``least`` so much, and ``after`` so many seconds.
    """
    from rich import progress

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=console(stderr=True),
    )
    task = bar.add_task(description)
    begun = cache(time.monotonic)  # at the first step, so that imports do not count

    def advance(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        if total >= least and begun() + after <= time.monotonic():
            bar.start()  # only now, so that a refusal shows no bar

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()
