"""Text in any script: which fonts draw it, which way it runs, and what none of them can draw."""

import logging
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache

from matplotlib import font_manager, get_cachedir

from abm.errors import first_few

FONT = "DejaVu Sans"
_OTHER_SCRIPTS = (
    "Noto Sans CJK JP",
    "Noto Sans CJK SC",
    "Microsoft YaHei",
    "Malgun Gothic",
    "Nirmala UI",
    "Leelawadee UI",
    "Hiragino Sans",
    "PingFang SC",
    "Arial Unicode MS",
    "Noto Sans Devanagari",
    "Noto Sans Thai",
    "WenQuanYi Zen Hei",
    "WenQuanYi Micro Hei",
    "Droid Sans Fallback",
)
_LEFT_TO_RIGHT = "\u200e"  # a mark of no width that counts as a Latin letter
# Hebrew, Arabic and their kin, without Arabic digits and punctuation.
_LETTERS = "[\u0590-\u05ff\u0620-\u065f\u066e-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200c]+"
_RIGHT_TO_LEFT_NAME = re.compile(f"{_LETTERS}(?:[ '.-]+{_LETTERS})*")


class MissingFontNote(UserWarning):
    """A picture has boxes in place of some characters."""


def font_families(text: str) -> tuple[str, ...]:
    """The font that matplotlib ships and, if the text needs them, fonts for other scripts."""
    return FONT, *(_installed_fallbacks() if needs_fallback(text) else ()), "sans-serif"


def needs_fallback(text: str) -> bool:
    """Whether the font that matplotlib ships lacks one of its characters."""
    return not (text.isascii() or all(_has(FONT, each) for each in text))


@contextmanager
def without_font_warnings() -> Iterator[None]:
    """Silence matplotlib on each missing character, and on fallbacks that have no bold face."""

    def worth_logging(record: logging.LogRecord) -> bool:
        return "Failed to find font weight" not in str(record.msg)

    log = logging.getLogger(font_manager.__name__)
    log.addFilter(worth_logging)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
            yield
    finally:
        log.removeFilter(worth_logging)


def in_english_order(text: str) -> str:
    """The text, marked so that only the names in it run from right to left.

    Otherwise a line that starts with such a name is laid out backwards as a whole, and two names
    with a comma between them change places.
    """
    if text.isascii():
        return text
    bare = text.replace(_LEFT_TO_RIGHT, "")
    marked = _RIGHT_TO_LEFT_NAME.sub(rf"\g<0>{_LEFT_TO_RIGHT}", bare)
    return text if marked == bare else _LEFT_TO_RIGHT + marked


def note_missing_characters(texts: Iterable[str]) -> None:
    """Warn, once for all these texts, if no known font can draw some of their characters."""
    fonts = (FONT, *_installed_fallbacks())
    characters = sorted(set("".join(texts)))
    missing = [each for each in characters if not any(_has(font, each) for font in fonts)]
    if missing:
        warnings.warn(
            f"No font that matplotlib knows here has {first_few(missing, 12, ' ')}, so pictures "
            "show boxes for them. Write .svg or .html, which use your browser's fonts. Or install "
            f"a font such as Noto Sans CJK, and delete the folder {get_cachedir()} so that "
            "matplotlib finds it.",
            MissingFontNote,
            stacklevel=2,
        )


@cache
def _installed_fallbacks() -> tuple[str, ...]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return tuple(name for name in _OTHER_SCRIPTS if name in installed)


@cache
def _has(family: str, character: str) -> bool:
    if character.isascii() or unicodedata.category(character) == "Cf":  # such marks have no shape
        return True
    with without_font_warnings():
        path = font_manager.findfont(font_manager.FontProperties(family=[family]))
    return bool(font_manager.get_font(path).get_char_index(ord(character)))
