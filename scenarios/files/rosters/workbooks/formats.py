"""What an .xlsx number format makes of a number. The file holds only the format's code."""

import re
from functools import lru_cache

from scenarios.files.rosters.cells import Cell, Formatted, hundredths

# Text in quotes; an escaped, padding or fill character; a colour or currency; any other symbol.
_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|General|.', re.IGNORECASE | re.DOTALL)
_PLACES = ("0", "#", "?")
_LONGEST_CODE = 255


def formatted(value: float, code: str) -> Cell:
    """The number with its display, where that may differ from it by more than rounding."""
    sections = _sections(code)
    if not sections:
        return value
    wanted = 0 if value > 0 else 1 if value < 0 else 2
    tokens = sections[wanted if wanted < len(sections) else 0]
    symbols = "".join(token for token in tokens if len(token) == 1)
    size = abs(value) * 100 ** symbols.count("%")
    if scaling := re.search(r"[0#?](,+)(?![0#?,])", symbols):  # each such comma divides by 1000
        size /= 1000 ** len(scaling[1])
    shown = _display(size, tokens)
    only_a_sign = "%" in shown and "%" not in symbols  # 25, with "%" written after it
    return Formatted(hundredths(value) if only_a_sign else value, shown)


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[str]]:
    """The tokens for positive numbers, negative ones and zero; none for a plain number.

    Exponents, fractions and formats with conditions count as plain.
    """
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE]):
        if token in ("E", "e", "/") or token.startswith(("[<", "[>", "[=")):
            return []
        if token == ";":
            sections.append([])
        else:
            sections[-1].append("General" if token.lower() in ("general", "@") else token)
    return [] if sections == [["General"]] else sections


def _display(size: float, tokens: list[str]) -> str:
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = [k for k, token in enumerate(tokens) if token in _PLACES]
    whole_places = [k for k in places if k < point]
    whole, _, decimals = f"{size:.{len(places) - len(whole_places)}f}".partition(".")
    pieces = [f"{size:.15g}" if token == "General" else _literal(token) for token in tokens]
    for place, digit in zip(places[len(whole_places) :], decimals, strict=True):
        pieces[place] = digit
    for place in reversed(whole_places):
        taken = whole if place == whole_places[0] else whole[-1:]
        whole = whole.removesuffix(taken)
        pieces[place] = taken or ("0" if tokens[place] == "0" else "")
    if places and not whole_places:
        pieces[point] = f"{whole}."
    return "".join(pieces).strip()


def _literal(token: str) -> str:
    if token[0] in "[_*,":
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')
