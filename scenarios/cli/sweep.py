"""``peermon sweep``."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

import scenarios
import viz
from abm.errors import InputError, one_of
from scenarios.cli import shared, simulate
from viz.files.endings import PICTURES


def sweep(
    source: shared.Source,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=VALUES",
            help="Such as shock_rate=0.5:3:6 (from, to, how many), kind=chain,star or "
            "locations.2=0.3,0.4. May be repeated.",
        ),
    ],
    out: Annotated[
        str, typer.Option(metavar="FILE", help="The CSV file. An unfinished one is resumed.")
    ] = "sweep.csv",
    plot: Annotated[
        str | None, typer.Option(metavar="FILE", help="A line plot or heat map of one or two keys.")
    ] = None,
    measure: Annotated[str, typer.Option(help="The column to plot.")] = "expected_payment",
    replications: Annotated[int, typer.Option(help="Runs at each point.")] = 1,
    seed: simulate.Seed = 0,
    periods: Annotated[int, typer.Option(help="Periods of learning in each run.")] = 20,
    worlds: Annotated[int, typer.Option(help="Worlds sampled in each run.")] = 1000,
    rule: simulate.Rule = "myopic",
    temperature: simulate.Temperature = 0.1,
    update: simulate.Update = "simultaneous",
    noise: simulate.Noise = "uniform",
    start: simulate.Start = "random",
    jobs: Annotated[int | None, typer.Option(help="Processes; all cores by default.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler instead.")
    ] = None,
    shock_rate: shared.ShockRate = None,
    effort_cost: shared.EffortCost = None,
    contract: shared.Kind = None,
    encoding: shared.Encoding = None,
    columns: shared.Columns = None,
) -> None:
    """Vary scenario keys over a grid, into a tidy CSV file and a plot."""
    from scenarios.sweeps.grid import LOSS_MEASURES, MEASURES, parse_values

    scenario = scenarios.load(
        source,
        shock_rate=shock_rate,
        effort_cost=effort_cost,
        contract=contract,
        encoding=encoding,
        columns=shared.headers(columns),
    )
    values = {}
    for text in vary:
        key, equals, listed = text.partition("=")
        if not equals or key in values:
            raise InputError(f"Cannot use {text!r}. Give each key once, as KEY=VALUES.", "--vary")
        values[key] = parse_values(listed)
    one_of(measure, MEASURES, "--measure")
    if measure in LOSS_MEASURES:
        scenario.require_line(f"--measure {measure}", "expected_payment")
    shared.check_outputs([out], (".csv",), scenario)
    if plot:
        shared.check_outputs([plot], PICTURES, scenario)
        if len(values) > 2:
            raise InputError(
                "A plot shows at most two keys. Vary fewer, or leave it out.", "--plot"
            )
    with _resumable(), shared.progress_bar("Sweeping") as progress:
        result = scenarios.sweep(
            scenario,
            values,
            out,
            replications=replications,
            seed=seed,
            periods=periods,
            worlds=worlds,
            rule=rule,
            temperature=temperature,
            update=update,
            noise=noise,
            start=start,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    shared.console().print(result.summary(), soft_wrap=True)
    if plot:
        from viz.figures.sweep import sweep_plot

        means = result.means(measure)
        viz.save(sweep_plot(means, scenario.title or "", scenario.names or ()), plot)
        shared.report_written(plot)


@contextmanager
def _resumable() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        typer.echo("Stopped. The finished rows are kept: repeat the command to resume.", err=True)
        raise
