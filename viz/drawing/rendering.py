"""Figures as bytes that are the same in every run."""

import io
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure, SubFigure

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


def pages(figures: Iterable[Figure | SubFigure]) -> bytes:
    """A PDF with a page for each figure."""
    content = io.BytesIO()
    with _rendering(), PdfPages(content, metadata=_UNDATED["pdf"]) as document:
        for figure in figures:
            document.savefig(_whole(figure))
    return content.getvalue()


def _whole(figure: Figure | SubFigure) -> Figure:
    return figure if isinstance(figure, Figure) else figure.figure
