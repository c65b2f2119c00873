"""An elimination with a picture for each round: as frames, an animation or a handout."""

import io
from collections.abc import Iterator

from PIL import Image

from viz.drawing.frame import Frame
from viz.drawing.rendering import pages, still
from viz.words.story import Story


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
    return pages(map(Frame(story).figure, range(story.stages)))
