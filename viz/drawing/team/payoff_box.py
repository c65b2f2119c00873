"""The two payoffs that decide a round, in a box beside the person whom they decide."""

from collections.abc import Collection

import numpy as np

from viz.drawing import marks as m
from viz.drawing.placing import Placer, line_costs
from viz.drawing.text import shortened, text_width
from viz.words.captions import Stakes

_GRID = 12  # between the places that are tried
_BARS = (("Work", "work", m.BLUE), ("Shirk", "shirk", m.RED))


def payoff_box(
    stakes: Stakes,
    at: m.Point,
    reach: float,
    size: float,
    placer: Placer,
    others: Collection[m.Point] = (),
) -> list[m.Mark]:
    """A box of two payoffs, as near as it fits to someone who takes up ``reach`` around a point.

    Its line to her keeps clear of the ``others``.
    """
    pad, word = size * 0.7, text_width("Shirk ", size, bold=True)
    figure = max(text_width(f" {text}", size, bold=True) for text in stakes.texts)
    longest_bar = size * (7 if size > 12 else 3.5)
    small = max(size - 2, 11)
    inner = word + longest_bar + figure
    title = shortened(stakes.title, small, inner * 1.3)
    width = 2 * pad + max(inner, text_width(title, small))
    height = size * 4 + 2 * pad

    half = np.array([width, height]) / 2
    grid = placer.grid(_GRID)
    across, down = abs(grid - at).T
    gaps = np.hypot(np.maximum(across - half[0], 0), np.maximum(down - half[1], 0))
    askew = np.minimum(across, down) / 8 + (grid[:, 0] < at[0]) * 6  # level and right is best
    apart = gaps > reach + size * 0.6
    costs = 2 * gaps + askew
    if others:
        costs += line_costs(np.clip(at, grid - half + pad, grid + half - pad), at, others, reach)
    centre = placer.place((width + 8, height + 8), grid[apart], costs[apart])
    if centre is None:
        return []

    left, top = (centre - half).tolist()
    nearest = np.clip(at, centre - half + pad, centre + half - pad).tolist()
    marks: list[m.Mark] = [
        m.Strokes(((at, tuple(nearest)),), m.AMBER, 1.6, depth=1.8),
        m.Patch((left, top), width, height, m.PAPER, m.AMBER, 1.6, rounding=pad, depth=2),
        m.Label((left + pad, top + pad + size * 0.4), title, small, m.MUTED),
    ]
    scale = longest_bar / max(*map(abs, stakes.payoffs), 1e-300)
    rows = zip(_BARS, stakes.payoffs, stakes.texts, strict=True)
    for row, ((name, strategy, colour), payoff, text) in enumerate(rows):
        x, y, out = left + pad, top + pad + size * (1.9 + 1.5 * row), strategy == stakes.eliminated
        bar, ink = max(payoff * scale, 1.5), m.MUTED if out else m.INK
        fill = m.PALE_GREY if out else colour
        marks += [
            m.Label((x, y), name, size, ink, bold=not out),
            m.Patch((x + word, y - size / 2), bar, size, fill, rounding=3, depth=2.2),
            m.Label((x + word + bar + size / 3, y), text, size, ink, bold=not out),
        ]
        if out:  # through the word alone, so that the number can still be read
            struck = ((x - 2, y), (x + text_width(name, size), y))
            marks.append(m.Strokes((struck,), m.INK, 1.3, depth=5))
    return marks
