"""``peermon serve`` and ``peermon lessons``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from scenarios.cli.bundled import copy_out
from scenarios.runtime.terminal import console, report_written
from viz.files.atomic import make_folder, write_whole

if TYPE_CHECKING:
    from scenarios.webapp.lessons.lesson import Lesson

OwnLessons = Annotated[
    Path | None,
    typer.Option("--lessons", metavar="FOLDER", help="Your lessons, in place of the bundled ones."),
]


def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on. Use 0.0.0.0 to let a class in.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8765,
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
    folder: OwnLessons = None,
    data: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The SQLite file of class games. By default it is in your data folder.",
        ),
    ] = None,
    public_url: Annotated[
        str | None,
        typer.Option(
            metavar="URL",
            help="The address at which students reach this server, as behind a proxy.",
        ),
    ] = None,
) -> None:
    """Serve the live sandbox, the lessons and the class game."""
    from scenarios.webapp.server.hosting import host_classroom

    host_classroom(
        host, port, _read(folder), open_browser=browser, data=data, public_url=public_url
    )


def lessons(
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write them as pages that need no server.")
    ] = None,
    copy: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Copy their text files out to edit.")
    ] = None,
    folder: OwnLessons = None,
) -> None:
    """List the lessons, export them as pages, or copy them out to edit."""
    from scenarios.webapp.lessons.lesson import lesson_files
    from viz.tables import print_rows

    found = _read(folder)
    if copy:
        make_folder(copy)
        for path in lesson_files(None):
            copy_out(path.read_text("utf-8"), copy / path.name)
        typer.echo(f"Edit them, then: peermon serve --lessons {copy}")
    if out:
        from scenarios.webapp.lessons.pages import index_page, lesson_page

        make_folder(out)
        for name in found:
            write_whole(out / f"{name}.html", lesson_page(found, name, live=False).html())
        write_whole(out / "index.html", index_page(found, live=False).html())
        report_written(f"{out / 'index.html'} and a page for each lesson")
    if not (copy or out):
        print_rows(console(), ({"lesson": k, "title": v.title} for k, v in found.items()))
        typer.echo("Take them with: peermon serve")


def _read(folder: Path | None) -> "dict[str, Lesson]":
    """The lessons. One whose challenge is flawed still opens, with a note for its teacher."""
    from scenarios.text.decoding import note
    from scenarios.webapp.lessons.challenge import flaws
    from scenarios.webapp.lessons.lesson import read_lessons

    found = read_lessons(folder)
    if folder:
        for name, lesson in found.items():
            for flaw in flaws(lesson):
                note(f"{folder / name}.toml: {flaw}")
    return found
