"""Makes Jupyter show a trace as the stepper. ``abm`` cannot, since it never draws."""

from __future__ import annotations

import html
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from abm import Trace


def show_traces_as_steppers() -> None:
    """Register the views with the running IPython shell, if there is one."""
    ipython = sys.modules.get("IPython")
    if ipython and (shell := ipython.get_ipython()):
        formatters = shell.display_formatter.formatters
        formatters["text/html"].for_type_by_name("abm.elimination.trace", "Trace", _inline_stepper)
        # Jupyter learns to show figures only once pyplot is used, which we never do.
        formatters["image/png"].for_type_by_name("matplotlib.figure", "Figure", _inline_figure)


def _inline_figure(figure: Figure) -> bytes:
    from viz.files.images import still

    return still(figure, "png", dpi=figure.dpi)


def _inline_stepper(trace: Trace) -> str | None:
    from viz.files.endings import MOST_FRAMES
    from viz.web.page import stepper_page
    from viz.words.story import Story

    story = Story(trace)
    if story.stages > MOST_FRAMES:
        return None  # Jupyter then shows the table
    # A frame keeps the page's styles and keys apart from the notebook's.
    return (
        f'<iframe title="Elimination, round by round" srcdoc="{html.escape(stepper_page(story))}" '
        'style="width:100%;height:760px;border:0"></iframe>'
    )
