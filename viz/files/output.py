"""Saves a result as what the file's ending names."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from abm.agents.organization import Organization
from abm.design.winners.results import Varied
from abm.elimination.trace import Trace
from abm.errors import InputError
from abm.game.team import Team
from abm.tabular import Tabular
from viz.files import data, exchange, latex
from viz.files.atomic import write_whole
from viz.files.endings import (
    DRAWN,
    FORMATS,
    PICTURES,
    RESULTS,
    SPREADSHEETS,
    TABLES,
    check_size,
    checked_ending,
)
from viz.files.staff_list import StaffList
from viz.words.story import Story

if TYPE_CHECKING:
    from abm import EliminationModel, PlayModel
    from viz.figures.charts import Canvas


def save(
    result: Tabular | Team | EliminationModel | PlayModel | Canvas,
    path: str | os.PathLike[str],
    *,
    title: str = "",
    round: int | None = None,
    bare: bool = False,
    scenario: Mapping[str, Any] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> None:
    """Write a result or a picture to a file. A failure leaves an existing file as it was.

    Parameters
    ----------
    result : result, team, model or matplotlib figure
        What to write. Of a Mesa model, it is the picture that ``draw`` gives. For the other
        formats, pass its ``trace``, ``snapshot()`` or ``history``. A team is written as a staff
        list, which ``scenarios.load`` reads back.
    path : str or path
        The file, whose ending chooses the format. Pictures go to .png, .svg and .pdf, and any
        result to .csv, .xlsx, .json and .tex. A trace also goes to .gif, .html, .graphml, .nfg,
        and a path that ends in / (a folder with a PNG for each round).
    title : str, optional
        The heading of a picture or page.
    round : int, optional
        The one round of an elimination to draw, where 0 is the start.
    bare : bool, default False
        Draw the picture alone, as ``draw`` does. Of an elimination, a .pdf, a .gif or a folder
        still has one for each round.
    scenario : dict, optional
        A scenario's ``data()``. It is stored in a .json file, which can then be run again.
    progress : function, optional
        While a trace is drawn round by round, it is called with how many steps are done and how
        many there are.

    Examples
    --------
    >>> trace = scenarios.run("lab")
    >>> viz.save(trace, "rounds.html", title="A lab of three")
    """
    name = os.fspath(path)
    if bare or round is not None:
        if not isinstance(result, Trace | Organization) and not (
            round is None and isinstance(result, Varied)
        ):
            raise InputError("Only an elimination is drawn by round or bare. Leave both out.")
        checked_ending(name, DRAWN)
    if isinstance(result, Team):
        result, ending = StaffList(result), checked_ending(name, SPREADSHEETS)
    else:
        ending = checked_ending(name, _endings_for(result))
    if isinstance(result, Trace) and round is None:
        check_size(ending, result.game.team.size, Story(result).stages)

    if isinstance(result, Tabular) and ending in TABLES:
        write_whole(Path(name), _table(result, ending, scenario))
    elif isinstance(result, Trace) and ending not in DRAWN:
        write_whole(Path(name), _document(Story(result, title), ending))
    else:
        # Only now, so that the other formats need no matplotlib.
        from viz.figures.frame import Frame
        from viz.files import images

        if isinstance(result, Trace):
            frame = Frame(Story(result, title), round, bare=bare, lettered=True)
            images.write_rounds(frame, Path(name), ending, progress or (lambda done, total: None))
        else:
            write_whole(Path(name), images.picture(result, ending, title, round, bare))


def _endings_for(result: object) -> Collection[str]:
    if isinstance(result, Trace):
        return FORMATS
    if isinstance(result, Tabular):
        return RESULTS
    if isinstance(result, Organization) or hasattr(result, "subfigures"):
        return PICTURES
    remedy = "Pass a figure, or a result such as abm.eliminate(game)."
    raise InputError(f"A {type(result).__name__} cannot be saved. {remedy}")


def _table(result: Tabular, ending: str, scenario: Mapping[str, Any] | None) -> bytes | str:
    if ending == ".json":
        return data.stamped(data.json_content(result), scenario)
    if ending == ".tex":
        return latex.table(result)
    return data.csv_text(result.rows()) if ending == ".csv" else data.workbook_bytes(result.rows())


def _document(story: Story, ending: str) -> bytes | str:
    """An elimination for another program: a browser, a viewer of graphs, or Gambit."""
    if ending == ".html":
        from viz.web.page import stepper_page

        return stepper_page(story)
    return exchange.graphml(story) if ending == ".graphml" else exchange.nfg(story)
