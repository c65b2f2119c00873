"""An elimination with a picture for each round: as a sheet, frames, an animation or a handout."""

import io
from collections.abc import Callable, Iterator

import numpy as np
from PIL import Image, ImageColor

from viz.drawing import marks as m
from viz.drawing.rendering import default_settings, pages, pixels, still
from viz.figures.charts import Canvas
from viz.figures.frame import Frame

Progress = Callable[[int, int], None]


@default_settings()
def sheet(frame: Frame, progress: Progress) -> bytes:
    """One PNG with every stage on it."""
    steps = len(frame.stages) + 2  # filling in the pixels and packing them are the last two
    figure = frame.still(painted=lambda done: progress(done, steps))
    (image,) = pixels([figure], dpi=130)
    progress(steps - 1, steps)
    content = _png(image)
    progress(steps, steps)
    return content


@default_settings()
def vector_sheet(frame: Frame) -> bytes:
    """The same picture as ``sheet`` gives, as SVG."""
    return still(frame.still(), "svg")


@default_settings()
def png_frames(frame: Frame, progress: Progress) -> list[bytes]:
    """One PNG for each stage."""
    return list(map(_png, pixels(_film(frame, progress), dpi=100)))


@default_settings()
def animation(frame: Frame, progress: Progress) -> bytes:
    """A looping GIF that rests on its last frame."""
    palette = _palette()
    first, *rest = (
        image.quantize(palette=palette, dither=Image.Dither.NONE)
        for image in pixels(_film(frame, progress), dpi=90)
    )
    pace = 2600 if len(frame.stages) <= 12 else 600
    content = io.BytesIO()
    durations = [pace] * len(rest) + [5000]
    first.save(
        content,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=durations,
        loop=0,
        optimize=False,
    )
    return content.getvalue()


@default_settings()
def handout(frame: Frame, progress: Progress) -> bytes:
    """A PDF with a page for each stage."""
    return pages(_film(frame, progress))


def _film(frame: Frame, progress: Progress) -> Iterator[Canvas]:
    for done, figure in enumerate(frame.film(), start=1):
        yield figure
        progress(done, len(frame.stages))


def _palette() -> Image.Image:
    """Every colour of a picture, and for smooth edges each ink's blends with the paper."""
    paper, colours = np.array(ImageColor.getrgb(m.PAPER)), list(map(ImageColor.getrgb, m.FILLS))
    for ink in map(ImageColor.getrgb, m.INKS):
        colours += [paper + share * (ink - paper) for share in np.linspace(0.25, 1, 16)]
    palette = Image.new("P", (1, 1))
    palette.putpalette(np.round(colours).astype(np.uint8).tobytes())
    return palette


def _png(image: Image.Image) -> bytes:
    content = io.BytesIO()
    image.save(content, "PNG", compress_level=3)  # tighter packing takes longer than the drawing
    return content.getvalue()
