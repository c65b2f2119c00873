"""The org chart: a card for each person, under her manager's. It shows what is known of her.

A large team in departments gets one under any contract. Each is then drawn under the monitor who is
nearest the principal, and her other links are left out. Tasks are public, so a player is a worker.
"""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from abm.game.naming import count
from viz.drawing import marks as m
from viz.drawing.links import Links
from viz.drawing.noisemaker import Noisemaker, badge
from viz.drawing.picture import Picture, Viewport
from viz.drawing.placing import Placer
from viz.drawing.trees import cards
from viz.drawing.trees.folding import FoldedTree
from viz.words.numbers import percent
from viz.words.phrases import error_tags, on_shared_errors
from viz.words.stages import LinkStyle
from viz.words.story import Story

_MOST_KEPT, _DEEPEST_KEPT = 8, 8  # of the tagged people, who are the last to be folded away
_WIDTH_WITH_TALLY, _TALLY_HEIGHT = 640.0, 26.0
_MOST_UNFOLDED, _WHOLE_HEIGHT = 75, 1000.0
_ERRORS_HEIGHT = 18.0
_NOISEMAKER_REACH, _GRID = 200, 5  # how far from a card he may stand, and in what steps
_CHANCES = "A % on the right is how often an honest report agrees with the monitor's."
_BARS = "A bar under a card is the share of its people who are sure to work."


class OrgChart(Picture):
    """A chart that fits the ``viewport``, by folding if it may. ``tags`` are words to set on cards.

    An ending has no numbers.
    """

    monitors = "the person above"

    def __init__(
        self,
        story: Story,
        viewport: Viewport,
        *,
        tags: Mapping[int, str] | None = None,
        may_fold: bool = True,
    ) -> None:
        self.story, self.links, team = story, Links(story), story.team
        self.places = places = team.space.labels
        self.details = [
            ", ".join(filter(None, each)) for each in zip(error_tags(team), places, strict=True)
        ]
        self.kind, self.compact = "org" if may_fold else "everyone", viewport.ending
        self.tags = story.tags if tags is None else tags
        tree, everyone = story.trace.reporting_tree, range(team.size + 1)
        details = self.details if viewport.ending else (f"{each}  99%" for each in self.details)
        width = cards.card_width(map(team.name, everyone), details, cards.GLYPH_ROOM)
        self.tallied = not (story.detailed or viewport.ending)
        top = _TALLY_HEIGHT if self.tallied else cards.MARGIN
        ranks = {person: rank for rank, person in enumerate(team.space.ordered(everyone))}
        # A tall chart beats one that folds a small team, or the dependents of a loss.
        tallest = viewport.height if viewport.ending else max(viewport.height, _WHOLE_HEIGHT)
        for tall in [tallest] if team.size <= _MOST_UNFOLDED else [viewport.height, tallest]:
            self.folded = FoldedTree(
                tree,
                (width, cards.HEIGHT),
                (viewport.width - 2 * cards.MARGIN, tall - top - cards.MARGIN),
                rank=lambda person: ranks[person],
                keep=[i for i in self.tags if tree.depths[i] <= _DEEPEST_KEPT][:_MOST_KEPT],
                favour=story.dependents,
                may_fold=may_fold,
            )
            if story.dependents <= self.folded.card_of.keys():
                break
        layout, shown = self.folded.layout, self.folded.card_of
        self.members = list(map(self.folded.members, self.folded.cards))
        self.hidden = len(everyone) - len(shown)
        self.note = _CHANCES if story.detailed else f"{_CHANCES} {_BARS}"
        if left_out := sum(j != tree.parents[i] for j, i in story.trace.links):
            self.note += f" Links that are not drawn: {left_out:,}."
        least = _WIDTH_WITH_TALLY if self.tallied else cards.LEAST_WIDTH
        self.width = max(layout.width + 2 * cards.MARGIN, least)
        errors = on_shared_errors(team)
        self.height = top + layout.height + cards.MARGIN
        self.cards = cards.Cards(layout, ((self.width - layout.width) / 2, top))
        stages = () if viewport.ending else range(story.stages)
        self._noisemaker = {stage: self._place_the_noisemaker(stage) for stage in stages}
        self.height += _ERRORS_HEIGHT if errors else 0
        self._fixed = [mark for card in range(len(self.members)) for mark in self._texts(card)]
        if errors:
            middle = (self.width / 2, self.height - _ERRORS_HEIGHT / 2)
            self._fixed.append(m.Label(middle, errors, 11, m.MUTED, "center"))

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        marks = [*self._fixed, *self._wires(stage), *self._noisemaker.get(stage, ())]
        if self.tallied:
            marks.append(m.Label((self.width / 2, 10), self.story.tally(stage), 12, align="center"))
        news = set(self.story.in_the_news(stage))
        for index, (card, people) in enumerate(zip(self.folded.cards, self.members, strict=True)):
            states = [self.story.state(person, stage) for person in people]
            if card.folded:
                in_doubt = self.story.dependents.issuperset(people)
                look = (m.PAPER, m.STATE_COLOURS["undecided"]) if in_doubt else (m.BAND, m.FAINT)
                marks.append(self.cards.box(index, *look))
                if not (self.compact and self.story.trace.robust):
                    marks += self.cards.bar(index, states)
                continue
            state, spot = states[0], self.cards.glyph_spot(index)
            fill = m.HIGHLIGHT if card.node in news else cards.FILLS[state]
            edge = (m.INK, 2.2) if card.node in self.tags else (m.STATE_COLOURS[state], 1.0)
            marks.append(self.cards.box(index, fill, *edge))
            marks += m.person(spot, 0, state, 8.5)
        return marks

    def targets(self) -> dict[str, Any]:
        """For a page: everyone's spot, the size of a card, and the cards of folded branches."""
        middles = [self._share(self.cards.middle(k)) for k in range(len(self.members))]
        shown, everyone = self.folded.card_of, range(len(self.story.players) + 1)
        folds = (k for k, card in enumerate(self.folded.cards) if card.folded)
        return {
            "spots": [[middles[shown[i]] if i in shown else None for i in everyone]],
            "card": self._share((self.cards.width, self.cards.height)),
            "folds": [{"spot": middles[k], "player": self.members[k][0]} for k in folds],
        }

    def _place_the_noisemaker(self, stage: int) -> list[m.Mark]:
        """Him, if he acts in this stage, and his badge on each card whose report he writes.

        He stands in a gap nearby. If there is none, the canvas grows to have him under the chart.
        """
        shown = self.folded.card_of
        written_for = [shown[i] for i in self.story.written_for(stage) if i in shown]
        if not written_for:
            return []
        figure, placer = Noisemaker(10, cards.NAME_SIZE), self._around_the_cards()
        target = np.mean([self.cards.middle(card) for card in written_for], axis=0)
        steps = np.mgrid[: 2 * _NOISEMAKER_REACH : _GRID, : 2 * _NOISEMAKER_REACH : _GRID]
        offsets = steps.reshape(2, -1).T - _NOISEMAKER_REACH
        middle = placer.place(figure.size, target + offsets, np.hypot(*offsets.T))
        if middle is None:
            middle = (float(target[0]), self.height + figure.size[1] / 2)
            self.height += figure.size[1]
        badges = (badge(self.cards.at(card, -1, -1)) for card in written_for)
        return [replace(mark, part=m.NEWS) for mark in (*figure.around(middle), *badges)]

    def _around_the_cards(self) -> Placer:
        """A placer that keeps off the cards with their tags, the wires and the tally."""
        placer, drawn = Placer((self.width, self.height)), self.cards
        everyone = range(len(self.members))
        for card in everyone:
            placer.take(drawn.middle(card), (drawn.width + 12, drawn.height + 14))
        for line in drawn.wires(everyone[1:], "doubtful").lines:
            for (x0, y0), (x1, y1) in pairwise(line):
                placer.take(((x0 + x1) / 2, (y0 + y1) / 2), (abs(x1 - x0) + 6, abs(y1 - y0) + 6))
        if self.tallied:
            placer.take((self.width / 2, 0), (self.width, 2 * _TALLY_HEIGHT))
        return placer

    def _texts(self, index: int) -> list[m.Mark]:
        card, people = self.folded.cards[index], self.members[index]
        tagged = [self.tags[person] for person in people if person in self.tags]
        if card.folded:
            spots = {self.places[person] for person in people}
            noun = self.story.team.space.noun
            where = spots.pop() if len(spots) == 1 else f"in {count(len(spots), noun)}"
            if self.story.dependents.issuperset(people):
                where = "all dependents"
            elif dependents := self.story.dependents.intersection(people):
                where = count(len(dependents), "dependent")
            marks = self.cards.texts(index, f"+ {len(people):,} more", where)
            words = Counter(re.sub(r" \d+", "d", tag) for tag in tagged)  # "move 3" is "moved"
            if words:
                tagged = [", ".join(f"{n:,} {word}" for word, n in words.items())]
        else:
            name = self.story.team.name(card.node)
            detail, chance = self.details[card.node], self._chance(card.node)
            marks = self.cards.texts(index, name, detail, cards.GLYPH_ROOM, note=chance)
        return [*marks, *(self.cards.tag(index, text) for text in tagged)]

    def _chance(self, person: int) -> str:
        """How often her honest report agrees with her monitor's, if that is the one above her."""
        above = self.folded.tree.parents[person]
        if self.compact or above not in self.story.monitors[person]:
            return ""
        return percent(self.story.team.agreement(above, person))

    def _wires(self, stage: int) -> list[m.Mark]:
        story, styled = self.story, dict[LinkStyle, list[int]]()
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
