"""The tree of departments, with the people in each."""

import math

from abm.space.departments import Departments
from viz.drawing import marks as m
from viz.drawing.trees import cards
from viz.drawing.trees.folding import FoldedTree
from viz.words.story import Story

ROOT_NAME = "Organization"
_RADIUS, _PITCH, _MOST_IN_A_ROW = 8.0, 21.0, 8


class DepartmentTree:
    """A small team has everyone's shape in her unit. A large one has counts, and bars of states."""

    def __init__(self, story: Story, space: Departments, room: m.Point) -> None:
        self.story, units = story, space.units
        self.names = (ROOT_NAME, *space.unit_names[1:])
        staff: list[list[int]] = [[] for _ in self.names]
        for person, unit in enumerate(space.unit_of):
            staff[unit].append(person)
        widest_detail = [] if story.detailed else [f"10 here, {story.team.size:,} in all"]
        width, height = cards.card_width(self.names, widest_detail), cards.HEIGHT
        self.in_a_row = min(largest := max(map(len, staff)), _MOST_IN_A_ROW)
        if story.detailed:
            width = max(width, self.in_a_row * _PITCH + 8)
            height = 20 + _PITCH * math.ceil(largest / self.in_a_row)
        self.headcounts = headcounts = list(map(len, staff))
        for unit in reversed(units.walk[1:]):
            headcounts[units.parents[unit]] += headcounts[unit]
        inner = (room[0] - 2 * cards.MARGIN, room[1] - cards.TITLE_HEIGHT - cards.MARGIN)
        self.folded = FoldedTree(units, (width, height), inner, rank=int, weight=headcounts)
        self.units = list(map(self.folded.members, self.folded.cards))
        self.people = [[i for unit in each for i in staff[unit]] for each in self.units]
        layout = self.folded.layout
        self.width = max(layout.width + 2 * cards.MARGIN, cards.LEAST_WIDTH)
        self.height = cards.TITLE_HEIGHT + layout.height + cards.MARGIN
        self.cards = cards.Cards(layout, ((self.width - layout.width) / 2, cards.TITLE_HEIGHT))

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        marks: list[m.Mark] = [m.Label((0, 10), "Departments", 14, bold=True)]
        if len(self.people) > 1:
            marks.append(self.cards.wires(range(1, len(self.people)), "nesting"))
        for index, (card, people) in enumerate(zip(self.folded.cards, self.people, strict=True)):
            states = [self.story.state(person, stage) for person in people]
            name = f"+ {len(self.units[index]):,} units" if card.folded else self.names[card.node]
            marks.append(self.cards.box(index, m.BAND if card.folded else m.PAPER, m.FAINT))
            if self.story.detailed and not card.folded:
                marks.append(self.cards.heading(index, name, 10))
                for k, (person, state) in enumerate(zip(people, states, strict=True)):
                    row, column = divmod(k, self.in_a_row)
                    spot = self.cards.at(index, 4 + _PITCH * (column + 0.5), 29 + _PITCH * row)
                    marks += m.person(spot, person, state, _RADIUS)
            else:
                total = len(people) if card.folded else self.headcounts[card.node]
                size = f"{total:,} {'person' if total == 1 else 'people'}"
                if total > len(people):  # the others are in the units under it
                    size = f"{len(people):,} here, {total:,} in all"
                marks += self.cards.texts(index, name, size)
                marks += self.cards.bar(index, states)
        return marks
