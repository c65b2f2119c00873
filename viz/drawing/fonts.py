"""Text in any script: which fonts draw it, which way it runs, and what none of them can draw."""

import re
import unicodedata
import warnings
from collections.abc import Iterable
from functools import cache

from matplotlib import font_manager, get_cachedir

from abm.errors import first_few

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


@cache
def font_families() -> list[str]:
    """The font that matplotlib ships, then any installed ones for the scripts that it lacks."""
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _OTHER_SCRIPTS if name in installed), "sans-serif"]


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
    missing = sorted(each for each in set("".join(texts)) if not _can_draw(each))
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
def _can_draw(character: str) -> bool:
    if character.isascii() or unicodedata.category(character) == "Cf":  # such marks have no shape
        return True
    wanted = (font_manager.FontProperties(family=[name]) for name in font_families())
    paths = map(font_manager.findfont, wanted)
    return any(font_manager.get_font(path).get_char_index(ord(character)) for path in paths)
