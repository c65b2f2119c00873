"""Makes Jupyter and marimo show traces and models as pictures. ``abm`` never draws."""

from __future__ import annotations

import html
import sys
from base64 import b64encode
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from abm import EliminationModel, PlayModel, Trace
    from viz.figures.charts import Canvas

# By name, so that Mesa is not imported for this. Subclasses are found through them.
_MODELS = (("abm.elimination.model", "EliminationModel"), ("abm.play.model", "PlayModel"))


def register_views() -> None:
    """Register the views with the notebook that is running, if there is one."""
    shell = ipython.get_ipython() if (ipython := sys.modules.get("IPython")) else None
    if shell and hasattr(shell, "display_formatter"):  # Solara's stand-in for a shell has none
        formatters = shell.display_formatter.formatters
        formatters["text/html"].for_type_by_name("abm.elimination.trace", "Trace", _inline_trace)
        # For a PDF or a Word file, which cannot hold the stepper.
        formatters["image/png"].for_type_by_name("abm.elimination.trace", "Trace", _inline_ending)
        for module, name in _MODELS:
            formatters["image/png"].for_type_by_name(module, name, _inline_model)
        # Jupyter learns to show figures only once pyplot is used, which we never do.
        formatters["image/png"].for_type_by_name("matplotlib.figure", "Figure", _inline_figure)
    if "marimo" in sys.modules:
        _register_with_marimo()


def _register_with_marimo() -> None:
    """marimo has no public registry, but asks an object's ``_mime_``. It shows figures itself."""
    from abm import EliminationModel, PlayModel, Trace

    def show_trace(trace: Trace) -> tuple[str, str]:
        stepper = _inline_stepper(trace)
        return "text/html", stepper or f"<pre>{html.escape(repr(trace))}</pre>"

    def show_model(model: EliminationModel | PlayModel) -> tuple[str, str]:
        return "image/png", f"data:image/png;base64,{b64encode(_inline_model(model)).decode()}"

    views = {Trace: show_trace, EliminationModel: show_model, PlayModel: show_model}
    for kind, view in views.items():
        kind._mime_ = view  # type: ignore[attr-defined]


def _inline_figure(figure: Canvas) -> bytes:
    from viz.drawing.rendering import still

    return still(figure, "png", dpi=figure.dpi)


def _inline_model(model: EliminationModel | PlayModel) -> bytes:
    from viz.figures.results import draw

    return _inline_figure(draw(model))


def _inline_trace(trace: Trace) -> str:
    return _inline_stepper(trace) or trace._repr_html_()


def _inline_ending(trace: Trace) -> bytes:
    from viz.figures.results import draw
    from viz.words.stages import Stages

    return _inline_figure(draw(trace, round=Stages(trace).stages - 1))


def _inline_stepper(trace: Trace) -> str | None:
    from viz.files.endings import MOST_FRAMES
    from viz.web.page import stepper_page
    from viz.words.story import Story

    story = Story(trace)
    if not 1 < story.stages <= MOST_FRAMES:
        return None
    # A frame keeps the page's styles and keys apart from the notebook's.
    return (
        f'<iframe title="Elimination, round by round" srcdoc="{html.escape(stepper_page(story))}" '
        'style="width:100%;height:620px;border:0"></iframe>'
    )
