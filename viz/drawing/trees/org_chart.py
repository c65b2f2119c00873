"""The org chart: a card for each person, under her manager's. It shows what is known of her.

A large team in departments gets one under any contract. Each is then drawn under the monitor who is
nearest the principal, and her other links are left out. Tasks are public, so a player is a worker.
"""

from collections import Counter
from collections.abc import Mapping

from viz.drawing import marks as m
from viz.drawing.links import Links
from viz.drawing.trees import cards
from viz.drawing.trees.folding import FoldedTree
from viz.words.numbers import percent
from viz.words.phrases import count, places
from viz.words.story import Story

_MOST_KEPT, _DEEPEST_KEPT = 8, 8  # of the tagged people, who are the last to be folded away
_WIDTH_WITH_TALLY = 640.0


class OrgChart:
    """A chart that fits the ``room``, by folding if it may. ``tags`` are words to set on cards.

    A ``compact`` chart shows only the end, so it has no title and no numbers.
    """

    def __init__(
        self,
        story: Story,
        links: Links,
        room: m.Point,
        *,
        tags: Mapping[int, str] | None = None,
        may_fold: bool = True,
        compact: bool = False,
    ) -> None:
        self.story, self.links, self.compact, team = story, links, compact, story.team
        self.tags = story.tags if tags is None else tags
        tree, everyone = story.trace.reporting_tree, range(team.size + 1)
        self.places = places(team.space.locations)
        details = self.places if compact else (f"{place}  99%" for place in self.places)
        width = cards.card_width(map(team.name, everyone), details, cards.GLYPH_ROOM)
        top = cards.MARGIN if compact else cards.TITLE_HEIGHT
        ranks = {person: rank for rank, person in enumerate(team.space.ordered(everyone))}
        self.folded = FoldedTree(
            tree,
            (width, cards.HEIGHT),
            (room[0] - 2 * cards.MARGIN, room[1] - top - cards.MARGIN),
            rank=lambda person: ranks[person],
            keep=[i for i in self.tags if tree.depths[i] <= _DEEPEST_KEPT][:_MOST_KEPT],
            may_fold=may_fold,
        )
        layout, shown = self.folded.layout, self.folded.card_of
        self.members = list(map(self.folded.members, self.folded.cards))
        self.hidden = len(everyone) - len(shown)
        self.links_left_out = sum(j != tree.parents[i] for j, i in story.trace.links)
        least = cards.LEAST_WIDTH if story.detailed or compact else _WIDTH_WITH_TALLY
        self.width = max(layout.width + 2 * cards.MARGIN, least)
        self.height = top + layout.height + cards.MARGIN
        self.cards = cards.Cards(layout, ((self.width - layout.width) / 2, top))
        self._fixed = [mark for card in range(len(self.members)) for mark in self._texts(card)]

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        marks = [*self._fixed, *self._wires(stage)]
        if not self.compact:
            marks.append(m.Label((0, 10), "Who monitors whom", 14, bold=True))
            if not self.story.detailed:
                marks.append(m.Label((180, 10), self.story.tally(stage), 12, m.MUTED))
        news = set(self.story.decided(stage))
        for index, (card, people) in enumerate(zip(self.folded.cards, self.members, strict=True)):
            states = [self.story.state(person, stage) for person in people]
            if card.folded:
                marks.append(self.cards.box(index, m.BAND, m.FAINT))
                if not (self.compact and self.story.trace.robust):
                    marks += self.cards.bar(index, states)
                continue
            state, spot = states[0], self.cards.glyph_spot(index)
            fill = m.HIGHLIGHT if card.node in news else cards.FILLS[state]
            if card.node in self.tags:
                marks.append(self.cards.box(index, fill, m.INK, 2.2))
            else:
                marks.append(self.cards.box(index, fill, m.STATE_COLOURS[state]))
            if self.story.detailed and not self.compact:
                marks += m.person(spot, card.node, state, 8.5)
            else:
                marks.append(m.Nodes((spot,), state, 6))
        return marks

    def _texts(self, index: int) -> list[m.Mark]:
        card, people = self.folded.cards[index], self.members[index]
        tagged = [self.tags[person] for person in people if person in self.tags]
        if card.folded:
            spots = {self.places[person] for person in people}
            noun = self.story.team.space.noun
            where = spots.pop() if len(spots) == 1 else f"in {count(len(spots), noun)}"
            marks = self.cards.texts(index, f"+ {len(people):,} more", where)
            words = Counter(tag if tag == "lost" else "moved" for tag in tagged)
            if words:
                tagged = [", ".join(f"{n:,} {word}" for word, n in words.items())]
        else:
            name = self.story.team.name(card.node)
            place, chance = self.places[card.node], self._chance(card.node)
            marks = self.cards.texts(index, name, place, cards.GLYPH_ROOM, note=chance)
        return [*marks, *(self.cards.tag(index, text) for text in tagged)]

    def _chance(self, person: int) -> str:
        """How often her true report agrees with her monitor's, if that is the one above her."""
        above = self.folded.tree.parents[person]
        if self.compact or above not in self.story.monitors[person]:
            return ""
        return percent(self.story.team.agreement(above, person))

    def _wires(self, stage: int) -> list[m.Mark]:
        story, styled = self.story, dict[m.LinkStyle, list[int]]()
        parents, charted = self.folded.tree.parents, story.trace.game.managers
        for index, (node, folded) in enumerate(self.folded.cards[1:], start=1):
            if folded:
                credible = story.credible(node, stage)
                styled.setdefault("credible" if credible else "doubtful", []).append(index)
            elif parents[node] in story.monitors[node]:
                styled.setdefault(self.links.style(parents[node], node, stage), []).append(index)
            elif charted:  # she is lost, but still has her place
                styled.setdefault("doubtful", []).append(index)
        return [self.cards.wires(indices, style) for style, indices in styled.items()]
