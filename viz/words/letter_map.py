"""A map of winners in characters, for the terminal."""

from abm.design.winners.results import WinnerMap
from abm.design.winners.words import NOBODY, told_apart

_COLUMNS, _LINES = 50, 12
_SIGNS = ".#o+x*@%&$"


def letter_map(winners: WinnerMap) -> str:
    """The map with its first key across and its second upwards, and a key to the signs."""
    across, up = winners.ranges
    names = [name for name in winners.shares() if name]
    signs: dict[str | None, str] = dict(zip(names, _SIGNS, strict=False))
    signs[None] = "-"
    bottom, top = told_apart([up.low, up.high])
    left, right = told_apart([across.low, across.high])
    margin = max(len(bottom), len(top))
    columns = [winners.cells[step] for step in _spread(across.values, _COLUMNS)]
    lines = [winners.labels[1]]
    for line, step in enumerate(reversed(_spread(up.values, _LINES))):
        tick = {0: top, _LINES - 1: bottom}.get(line, "")
        lines.append(f"{tick:>{margin}} {''.join(signs.get(each[step], '?') for each in columns)}")
    middle = winners.labels[0].center(_COLUMNS - len(left) - len(right) - 2)
    lines.append(f"{'':{margin}} {left} {middle} {right}")
    shown = (name for name in winners.shares() if name in signs)
    lines.append("   ".join(f"{signs[name] * 3} {name or NOBODY}" for name in shown))
    return "\n".join(lines)


def _spread(values: int, places: int) -> list[int]:
    """For each of so many places, the nearest of the values, with both ends kept."""
    return [round(place * (values - 1) / (places - 1)) for place in range(places)]
