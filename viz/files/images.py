"""Figures as bytes: a still, an animation or a handout."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure, SubFigure
from PIL import Image

from viz.drawing.frame import Frame
from viz.words.story import Story

_MOST_PIXELS = 40e6
_UNDATED: dict[str, dict[str, Any]] = {
    "png": {},
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
}


@contextmanager
def _rendering() -> Iterator[None]:
    """Make output reproducible, keep SVG text as text, and stay quiet about missing glyphs."""
    settings: Any = {"svg.hashsalt": "peermon", "svg.fonttype": "none", "savefig.bbox": "standard"}
    with mpl.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def still(figure: Figure | SubFigure, kind: str, dpi: float = 130) -> bytes:
    """A figure as "png", "svg" or "pdf". A very large one gets a lower resolution."""
    whole = _whole(figure)
    dpi = min(dpi, (_MOST_PIXELS / whole.get_size_inches().prod()) ** 0.5)
    content = io.BytesIO()
    with _rendering():
        whole.savefig(content, format=kind, dpi=dpi, metadata=_UNDATED[kind])
    return content.getvalue()


def png_frames(story: Story, dpi: float = 120) -> Iterator[bytes]:
    """One PNG for each stage."""
    frame = Frame(story)
    return (still(frame.figure(stage), "png", dpi) for stage in range(story.stages))


def animation(story: Story) -> bytes:
    """A looping GIF that rests on its last frame."""
    first, *rest = (
        Image.open(io.BytesIO(png))
        .convert("RGB")
        .quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
        for png in png_frames(story, dpi=90)
    )
    pace = 2600 if story.stages <= 12 else 600
    content = io.BytesIO()
    durations = [pace] * len(rest) + [5000]
    first.save(content, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return content.getvalue()


def handout(story: Story) -> bytes:
    """A PDF with a page for each stage."""
    frame, content = Frame(story), io.BytesIO()
    with _rendering(), PdfPages(content, metadata=_UNDATED["pdf"]) as pages:
        for stage in range(story.stages):
            pages.savefig(_whole(frame.figure(stage)))
    return content.getvalue()


def _whole(figure: Figure | SubFigure) -> Figure:
    return figure if isinstance(figure, Figure) else figure.figure
