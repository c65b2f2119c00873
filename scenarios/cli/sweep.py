"""``peermon sweep``."""

from dataclasses import asdict, replace
from typing import Annotated

import typer

import scenarios
import viz
from abm.errors import InputError, one_of
from scenarios.cli import options, output
from scenarios.runtime.play_options import PlayOptions
from scenarios.runtime.terminal import console, report_written
from viz.files.endings import PICTURES


def sweep(
    source: options.Source,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=VALUES",
            help="Such as shock_rate=0.5:3:6 (from, to, how many), kind=chain,star, "
            "layers=1/2/3,3/1,2 or locations.2=0.3,0.4. May be repeated.",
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
    seed: options.Seed = 0,
    periods: Annotated[int, typer.Option(help="Periods of learning in each run.")] = 20,
    worlds: Annotated[int, typer.Option(help="Worlds sampled in each run.")] = 1000,
    play: PlayOptions = PlayOptions(start="random"),
    jobs: Annotated[int | None, typer.Option(help="Processes; all cores by default.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler instead.")
    ] = None,
    hold: options.Hold = False,
    given: options.GameOptions = options.GameOptions(),
) -> None:
    """Vary scenario keys over a grid, into a tidy CSV file and a plot."""
    from scenarios.sweeps.grid import LOSS_MEASURES, MEASURES, parse_values

    listed = options.keys_and_values(vary, "VALUES")
    if "contract.layers" in listed and given.contract == "hierarchy":
        given = replace(given, contract=None)  # the layers make it one, and it cannot do without
    scenario = given.load(source, hold=hold)
    values = {key: parse_values(text, key) for key, text in listed.items()}
    one_of(measure, MEASURES, "--measure")
    if measure in LOSS_MEASURES:
        scenario.require_line(f"--measure {measure}", "expected_payment")
    output.check_outputs([out], (".csv",), scenario)
    if plot:
        output.check_outputs([plot], PICTURES, scenario)
        if len(values) > 2:
            raise InputError(
                "A plot shows at most two keys. Vary fewer, or leave it out.", "--plot"
            )
    try:
        with output.progress_bar("Sweeping") as progress:
            result = scenarios.sweep(
                scenario,
                values,
                out,
                replications=replications,
                seed=seed,
                periods=periods,
                worlds=worlds,
                **asdict(play),
                jobs=jobs,
                scheduler=scheduler,
                progress=progress,
            )
    except KeyboardInterrupt:
        typer.echo("Stopped. The finished rows are kept: repeat the command to resume.", err=True)
        raise
    failed, reason = result.failures
    console().print(result.summary(), soft_wrap=True)
    if failed == result.runs:
        remedy = f"Correct that, and delete {out} or name another file."
        raise InputError(f"Every run failed, the first with: {reason} {remedy}")
    if plot:
        from viz.drawing.rendering import default_settings
        from viz.figures.sweep import sweep_plot

        means = result.means(measure)
        with default_settings():
            viz.save(sweep_plot(means, scenario.title or "", scenario.names or ()), plot)
        report_written(plot)
