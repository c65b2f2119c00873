"""A bar for each player, from her worst margin to her best. Elimination is the bar clearing zero.

The scale is logarithmic on both sides of zero, or a slack of 0.0001 could not be seen beside a
temptation of 0.2. At the start, before any margin is judged, the panel lists the contract.
"""

import math

from viz.drawing import marks as m
from viz.drawing.links import node_radius
from viz.drawing.text import shortened, text_width, wrapped
from viz.words.phrases import span
from viz.words.story import Story

_TOP, _FOOT, _LEAST_REACH = 28.0, 36.0, 10.0


def least_height(story: Story) -> float:
    """The height that gives every player a legible row."""
    return _TOP + _FOOT + len(story.players) * (node_radius(story) * 1.5 + 8)


class MarginBars:
    """One scale serves all rounds."""

    def __init__(self, story: Story, width: float, height: float) -> None:
        self.story, self.width, self.height = story, width, height
        self.row = min((height - _TOP - _FOOT) / len(story.players), 60)
        self.size = 13 if self.row > 26 else 12
        self.radius = min(self.row * 0.45, 10)
        self.margins = {
            (player, stage): story.margin(player, stage)
            for player in story.players
            for stage in range(1, story.stages)
        }
        sizes = [math.log(abs(x)) for pair in self.margins.values() for x in pair if x] or [0]
        self.smallest, self.largest = min(*sizes, max(sizes) - 1), max(sizes)
        self.names = {player: self._name(player) for player in story.players}
        longest = max(text_width(name, self.size, bold=True) for name in self.names.values())
        self.left = 2.4 * self.radius + 16 + longest
        spans = map(span, self.margins.values())  # none before the first round
        figures = max((text_width(each, self.size - 1, bold=True) for each in spans), default=0)
        self.reach = (width - figures - 14 - self.left) / 2
        self.zero = self.left + self.reach

    def spot(self, player: int) -> m.Point:
        """Where a player's node stands, at the head of her row."""
        return self.radius * 1.3, _TOP + self.row * (player - 0.5)

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        title = "Gain from working, worst to best case" if stage else "What each is paid"
        marks: list[m.Mark] = [m.Label((0, 10), title, 14, bold=True)]
        for player in self.story.players:
            x, y = self.spot(player)
            state, news = self.story.state(player, stage), player in self.story.decided(stage)
            number = self.story.team.players[player].worker
            marks += m.person((x, y), number, state, self.radius)
            marks.append(
                m.Label((2.4 * self.radius + 7, y), self.names[player], self.size, bold=news)
            )
            marks += self._bar(player, stage, y) if stage else self._contract(player, y)
        if stage:
            foot = _TOP + self.row * len(self.story.players) + 2
            marks += [
                m.Strokes((((self.zero, _TOP - 2), (self.zero, foot)),), m.INK, 1.4),
                m.Label(
                    (self.width - 4, foot + 24), "Bars are on a log scale.", 11, m.MUTED, "right"
                ),
                m.Label((self.zero, foot + 10), "0", 11, m.INK, "center"),
                m.Label((self.zero - 12, foot + 10), "← shirking pays", 11, m.MUTED, "right"),
                m.Label((self.zero + 12, foot + 10), "working pays →", 11, m.MUTED),
            ]
        return marks

    def _bar(self, player: int, stage: int, y: float) -> list[m.Mark]:
        margin = self.margins[player, stage]
        state, news = self.story.state(player, stage), player in self.story.decided(stage)
        start, end = self._x(margin.worst), self._x(margin.best)
        if end - start < 7:
            start, end = (start + end) / 2 - 3.5, (start + end) / 2 + 3.5
        colour, tall = m.STATE_COLOURS[state], min(self.row * 0.55, 18)
        fill = m.PALE_GREY if state == "undecided" else colour
        marks: list[m.Mark] = [
            m.Patch((start, y - tall / 2), end - start, tall, fill, colour),
            m.Label((self.width - 4, y), span(margin), self.size - 1, colour, "right", news),
        ]
        if news:
            marks.append(m.Patch((0, y - self.row / 2 + 1), self.width, self.row - 2, m.HIGHLIGHT))
        return marks

    def _contract(self, player: int, y: float) -> list[m.Mark]:
        room, size = self.width - self.left, self.size - 1
        lines = wrapped(
            "; ".join(self.story.contract(player)), size, room, 2 if self.row > 32 else 1
        )
        top = y - (len(lines) - 1) * (size + 2) / 2
        return [
            m.Label((self.left, top + k * (size + 2)), line, size, m.MUTED)
            for k, line in enumerate(lines)
        ]

    def _x(self, value: float) -> float:
        if not value:
            return self.zero
        share = (math.log(abs(value)) - self.smallest) / (self.largest - self.smallest)
        return self.zero + math.copysign(
            _LEAST_REACH + share * (self.reach - _LEAST_REACH - 4), value
        )

    def _name(self, player: int) -> str:
        team = self.story.team
        worker, role = team.players[player].worker, team.role(team.players[player])
        place = f", {role}" if role else ""
        # Her node has her number, so a role matters more than "Worker 2".
        text = role if role and not team.names else team.name(worker) + place
        return shortened(text, self.size, self.width * (0.38 if role else 0.3), bold=True)
