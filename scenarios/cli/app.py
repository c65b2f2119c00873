"""The list of commands."""

from typing import Annotated

import typer

from scenarios.cli import classroom, design, library, run, simulate, sweep
from scenarios.cli.options import with_groups_spread

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # loading Rich would double the time that --help takes
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    run.run,
    library.examples,
    design.compare,
    design.assign,
    simulate.simulate,
    sweep.sweep,
    library.study,
    classroom.serve,
    classroom.lessons,
):
    app.command()(with_groups_spread(command))


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"peermon {version('peermon')}")
        raise typer.Exit


@app.callback()
def peermon(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Watch a monitoring hierarchy emerge, round by round. Start with: peermon run"""
