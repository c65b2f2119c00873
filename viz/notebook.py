"""Makes Jupyter show traces and models as pictures. ``abm`` cannot, since it never draws."""

from __future__ import annotations

import html
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from abm import EliminationModel, PlayModel, Trace
    from viz.figures.charts import Canvas

# By name, so that Mesa is not imported for this. Subclasses are found through them.
_MODELS = (("abm.elimination.model", "EliminationModel"), ("abm.play.model", "PlayModel"))


def register_views() -> None:
    """Register the views with the running IPython shell, if there is one."""
    ipython = sys.modules.get("IPython")
    if ipython and (shell := ipython.get_ipython()):
        formatters = shell.display_formatter.formatters
        formatters["text/html"].for_type_by_name("abm.elimination.trace", "Trace", _inline_stepper)
        for module, name in _MODELS:
            formatters["image/png"].for_type_by_name(module, name, _inline_model)
        # Jupyter learns to show figures only once pyplot is used, which we never do.
        formatters["image/png"].for_type_by_name("matplotlib.figure", "Figure", _inline_figure)


def _inline_figure(figure: Canvas) -> bytes:
    from viz.drawing.rendering import still

    return still(figure, "png", dpi=figure.dpi)


def _inline_model(model: EliminationModel | PlayModel) -> bytes:
    from viz.figures.results import draw

    return _inline_figure(draw(model))


def _inline_stepper(trace: Trace) -> str | None:
    from viz.files.endings import MOST_FRAMES
    from viz.web.page import stepper_page
    from viz.words.story import Story

    story = Story(trace)
    if not 1 < story.stages <= MOST_FRAMES:
        return None  # Jupyter then shows the table
    # A frame keeps the page's styles and keys apart from the notebook's.
    return (
        f'<iframe title="Elimination, round by round" srcdoc="{html.escape(stepper_page(story))}" '
        'style="width:100%;height:620px;border:0"></iframe>'
    )
