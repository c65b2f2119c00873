"""The marks that trees are drawn with: cards, the wires between them, and bars of states."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

from viz.drawing import marks as m
from viz.drawing.text import shortened, text_width
from viz.drawing.trees.tidy import TidyTree
from viz.words.stages import LinkStyle, State

HEIGHT, NAME_SIZE, DETAIL_SIZE = 31.0, 11.5, 9.5
GLYPH_ROOM = 25.0
MARGIN, LEAST_WIDTH = 8.0, 240.0  # of a picture of cards
FILLS: dict[State, str] = {
    "principal": m.BAND,
    "works": m.PALE_BLUE,
    "undecided": m.PAPER,
    "shirks": m.PALE_RED,
}
_NARROWEST, _WIDEST = 92.0, 164.0
_PADDING = 6.0
_MOST_MEASURED = 2000


def card_width(names: Iterable[str], details: Iterable[str], indent: float = _PADDING) -> float:
    """A width that holds nearly all these texts. A rare long name does not widen every card."""
    needs = []
    for texts, size in ((names, NAME_SIZE), (details, DETAIL_SIZE)):
        widths = sorted(text_width(text, size) for text in islice(texts, _MOST_MEASURED)) or [0]
        needs.append(widths[-1 - len(widths) // 60] + indent + _PADDING)
    return min(max(*needs, _NARROWEST), _WIDEST)


class Cards:
    """Draws the cards of a layout, whose top left corner is at ``origin``."""

    def __init__(self, layout: TidyTree, origin: m.Point) -> None:
        self.layout, self.origin = layout, origin
        self.width, self.height = layout.card

    def at(self, card: int, right: float = 0, down: float = 0) -> m.Point:
        """A point measured from a card's top left corner."""
        x, y = self.layout.corners[card]
        return self.origin[0] + x + right, self.origin[1] + y + down

    def middle(self, card: int) -> m.Point:
        """The centre of a card."""
        return self.at(card, self.width / 2, self.height / 2)

    def box(self, card: int, fill: str, edge: str, weight: float = 1.0) -> m.Patch:
        """A card's rectangle."""
        return m.Patch(
            self.at(card), self.width, self.height, fill, edge, weight, rounding=4, depth=2.5
        )

    def texts(
        self, card: int, name: str, detail: str, indent: float = _PADDING, *, note: str = ""
    ) -> list[m.Mark]:
        """A name and, in smaller type under it, any detail on the left and note on the right."""
        right, down = self.width - _PADDING / 2, 10 if detail or note else HEIGHT / 2
        heading = m.Label(
            self.at(card, indent, down), shortened(name, NAME_SIZE, right - indent), NAME_SIZE
        )
        room = right - indent - text_width(f" {note}" if note else "", DETAIL_SIZE)
        small = [
            m.Label(
                self.at(card, indent, 22.5),
                shortened(detail, DETAIL_SIZE, room),
                DETAIL_SIZE,
                m.MUTED,
            ),
            m.Label(self.at(card, right, 22.5), note, DETAIL_SIZE, m.INK, "right"),
        ]
        return [heading, *(each for each in small if each.text)]

    def glyph_spot(self, card: int) -> m.Point:
        """Where a person's shape stands on her card."""
        return self.at(card, GLYPH_ROOM / 2, HEIGHT / 2)

    def tag(self, card: int, text: str) -> m.Label:
        """A word on a card's upper edge."""
        return m.Label(self.at(card, self.width - 1, -2), text, 8.5, m.PAPER, "right", True, m.INK)

    def bar(self, card: int, states: Iterable[State]) -> Iterator[m.Patch]:
        """Along a card's lower edge, the shares who are sure to work and sure to shirk."""
        counts = Counter(states)
        works = (counts["works"] + counts["principal"]) / counts.total() if counts else 0
        shirks = counts["shirks"] / counts.total() if counts else 0
        for start, share, colour in ((0, works, m.BLUE), (1 - shirks, shirks, m.RED)):
            if share:
                corner = self.at(card, start * self.width, self.height - 1.5)
                yield m.Patch(corner, share * self.width, 3, colour, colour, depth=2.6)

    def wires(self, cards: Iterable[int], style: LinkStyle) -> m.Strokes:
        """The wires down to these cards. Stretches that they share are drawn once."""
        stretches: dict[tuple[bool, float], list[tuple[float, float]]] = {}
        for card in cards:
            points = [(x + self.origin[0], y + self.origin[1]) for x, y in self.layout.wires[card]]
            for (x0, y0), (x1, y1) in pairwise(points):
                level = y0 == y1
                ends = (min(x0, x1), max(x0, x1)) if level else (min(y0, y1), max(y0, y1))
                stretches.setdefault((level, y0 if level else x0), []).append(ends)
        lines = [
            ((start, place), (end, place)) if level else ((place, start), (place, end))
            for (level, place), overlapping in stretches.items()
            for start, end in _joined(overlapping)
        ]
        return m.wires(tuple(lines), style)


def _joined(stretches: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start, end in sorted(stretches):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        elif end - start > 1e-6:
            joined.append((start, end))
    return joined
