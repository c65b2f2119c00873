"""Saves a result as what the file's ending names. Only pictures load matplotlib."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from abm.elimination.trace import Trace
from abm.errors import InputError
from abm.tabular import Tabular
from viz.files import data, exchange
from viz.files.atomic import explained, make_folder, write_whole
from viz.files.endings import FOLDER, PICTURES, STEPPED, TABLES, TRACES, check_steps, checked_ending
from viz.words.story import Story

if TYPE_CHECKING:
    from viz.figures.charts import Canvas


def save(
    result: Tabular | Canvas,
    path: str | os.PathLike[str],
    *,
    title: str = "",
    scenario: Mapping[str, Any] | None = None,
) -> None:
    """Write a result or a figure to ``path``. A failure leaves an existing file as it was.

    Any result goes to .csv and .json, and any with a picture to .png, .svg and .pdf. A trace also
    goes to .gif, .html, .graphml, .nfg, and a path ending in / (one PNG a round).
    ``scenario`` is stored in a .json file, so that the result can be run again.
    """
    ending = checked_ending(os.fspath(path), _endings(result))
    if isinstance(result, Trace) and ending in STEPPED:
        story = Story(result, title)
        check_steps(ending, story.team.size, story.stages)
        if ending == FOLDER:
            _save_frames(story, Path(path))
        else:
            write_whole(Path(path), _stepped(story, ending))
    elif not isinstance(result, Tabular) or ending in PICTURES:
        from viz.figures.results import draw
        from viz.files.images import still

        figure = draw(result, title=title) if isinstance(result, Tabular) else result
        write_whole(Path(path), still(figure, ending[1:]))
    elif isinstance(result, Trace) and ending not in TABLES:
        write = exchange.nfg if ending == ".nfg" else exchange.graphml
        write_whole(Path(path), write(Story(result, title)))
    elif ending == ".csv":
        write_whole(Path(path), data.csv_text(result.rows()))
    else:
        write_whole(Path(path), data.stamped(data.json_content(result), scenario))


def _endings(result: Tabular | Canvas) -> Collection[str]:
    if isinstance(result, Trace):
        return TRACES
    if isinstance(result, Tabular):
        return (*TABLES, *PICTURES)
    if not hasattr(result, "subfigures"):
        remedy = "Pass a figure, or a result such as abm.eliminate(game)."
        raise InputError(f"A {type(result).__name__} cannot be saved. {remedy}")
    return PICTURES


def _stepped(story: Story, ending: str) -> bytes | str:
    from viz.files.images import animation, handout
    from viz.web.page import stepper_page

    if ending == ".html":
        return stepper_page(story)
    return animation(story) if ending == ".gif" else handout(story)


def _save_frames(story: Story, folder: Path) -> None:
    from viz.files.images import png_frames

    make_folder(folder)
    frames = {f"round-{stage:03}.png": png for stage, png in enumerate(png_frames(story))}
    for name, png in frames.items():
        write_whole(folder / name, png)
    with explained(folder):
        for old in folder.iterdir():  # the tail of a longer run would pass for part of this one
            if re.fullmatch(r"round-\d{3}\.png", old.name) and old.name not in frames:
                old.unlink()
