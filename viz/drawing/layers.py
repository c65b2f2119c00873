"""The hierarchy: the principal on top, and each worker dropping into her layer when secured.

Everyone keeps one column, in the order of the task line. The undecided wait in a band below.
"""

import math
from dataclasses import replace

from abm.space.departments import Departments
from viz.drawing import marks as m
from viz.drawing.links import Links, node_radius
from viz.drawing.text import Placer, shortened
from viz.words.numbers import percent
from viz.words.phrases import short_role
from viz.words.story import Story

_BENDS = (0, 0.12, -0.12, 0.22, -0.22, 0.35, -0.35)
_NARROWEST_NAMED = 28  # a column narrower than this has no room for a name under its node
_GUTTER, _UNDECIDED_BAND, _SHIRKERS_BAND = 70.0, 102.0, 66.0


class Layers:
    """A ``compact`` chart shows only the end, so it drops the titles and any empty band."""

    def __init__(
        self, story: Story, links: Links, width: float, height: float, *, compact: bool = False
    ) -> None:
        self.story, self.links, self.width, self.compact = story, links, width, compact
        self.radius = node_radius(story) * (0.9 if compact else 1)
        fates = story.trace.judgements
        rounds = sorted({each.round or 0 for each in fates if each.eliminated == "shirk"})
        rounds += range(len(story.trace.rounds) + 1, story.most_rounds + 1)
        bands = {
            "undecided": _UNDECIDED_BAND if not compact or story.trace.undecided else 0.0,
            "shirks": _SHIRKERS_BAND if any(each.eliminated == "work" for each in fates) else 0.0,
        }
        top = self.radius + (6 if compact else 30)
        head, least_step = top + self.radius + 12, max(self.radius * 3.4 - 9, 20)
        if story.live:  # room for whatever may yet happen
            body = story.most_rounds * least_step + _UNDECIDED_BAND + _SHIRKERS_BAND
        else:
            body = len(rounds) * least_step + sum(bands.values())
        self.height = max(height, head + body)
        step = min((self.height - head - sum(bands.values())) / max(len(rounds), 1), 84)
        self.rows = {round: top + step * index for index, round in enumerate([0, *rounds])}
        self.bands: dict[str, m.Patch] = {}
        bottom = self.height
        for state, tall in reversed(bands.items()):
            if tall:
                bottom -= tall
                self.bands[state] = m.Patch((0, bottom + 4), width, tall - 4, m.BAND)
        left = 0 if compact else _GUTTER
        self.column = (width - left - 8) / len(links.order)
        self.columns = {i: left + self.column * (rank + 0.5) for i, rank in links.rank.items()}

    def position(self, player: int, stage: int) -> m.Point:
        """Where a player stands once this stage is over."""
        state = self.story.state(player, stage)
        if state in self.bands:
            band = self.bands[state]
            return self.columns[player], band.corner[1] + (38 if state == "undecided" else 24)
        round = self.story.fate(player).round if player else None
        return self.columns[player], self.rows[round or 0]  # the principal's row is that of round 0

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        at = {player: self.position(player, stage) for player in self.columns}
        links = [self._link(j, i, at, stage) for j, i in self.links.shown]
        placer = Placer((0, 0, self.width, self.height), at.values(), self.radius)
        marks: list[m.Mark] = [*self.bands.values(), *links, *self._captions(stage, placer)]
        placer.avoid(links)
        public = self.story.team.public
        for player, point in at.items():
            state = self.story.state(player, stage)
            marks += m.person(point, self.story.team.players[player].worker, state, self.radius)
            crowded = any(
                y == point[1] and 0 < abs(x - point[0]) < 1.5 * self.column for x, y in at.values()
            )
            options = self._name_options(player, point, state, crowded and public)
            marks += placer.place(options, shorten=public)  # half a role says nothing
        if isinstance(self.story.team.first_space, Departments) and not self.compact:
            for pair, link in zip(self.links.shown, links, strict=True):  # the line shows its own
                chance = percent(self.story.team.agreement(*pair))
                spots = map(link.at, (0.5, 0.35, 0.65))
                marks += placer.place(
                    [m.Label(at, chance, 11, align="center", backed=m.PAPER) for at in spots]
                )
        return marks

    def _captions(self, stage: int, placer: Placer) -> list[m.Mark]:
        # With no gutter to stand in, captions keep away from the principal's links.
        right = self.compact and self.columns[0] < self.width / 2
        x = self.width - 6 if right else 6
        captions = [
            m.Label((x, band.corner[1] + 11), text, 11, m.MUTED, "right" if right else "left")
            for state, text in (("undecided", "Undecided"), ("shirks", "Shirks"))
            if (band := self.bands.get(state))
        ]
        lines: list[m.Mark] = []
        if not self.compact:
            captions.append(m.Label((0, 10), "Who is sure to work, and when", 14, bold=True))
            for round, y in self.rows.items():
                if 0 < round <= stage:
                    captions.append(m.Label((2, y), f"Round {round}", 11, m.MUTED))
                    lines.append(m.Strokes((((_GUTTER, y), (self.width, y)),), m.BAND))
        for caption in captions:
            placer.place([caption])
        return [*lines, *captions]

    def _link(self, monitor: int, player: int, at: dict[int, m.Point], stage: int) -> m.Link:
        start, end = at[monitor], at[player]
        link = m.Link(start, end, 0, self.links.style(monitor, player, stage), self.radius)
        if start[1] == end[1]:  # rightward arcs go over the row, leftward ones under it
            rise = min(8 + 10 * abs(self.links.reach(monitor, player)), 34)
            return replace(link, bend=-2 * rise / abs(end[0] - start[0]))
        low, high = sorted((start[0], end[0]))
        others = [point for point in at.values() if low < point[0] < high]

        def clearance(option: m.Link) -> float:
            points = [option.at(step / 16) for step in range(1, 16)]
            nearest = min((math.dist(p, q) for q in others for p in points), default=math.inf)
            return min(nearest, self.radius * 1.7)

        mutual = (player, monitor) in self.links.cyclic
        bends = (0.15, 0.3) if mutual else _BENDS
        return max((replace(link, bend=bend) for bend in bends), key=clearance)

    def _name_options(self, player: int, at: m.Point, state: str, crowded: bool) -> list[m.Label]:
        team, in_band = self.story.team, state in self.bands
        name = team.name(team.players[player].worker) if team.names or not player else ""
        name = short_role(team, team.players[player]) or name
        if (
            not name
            or (self.compact and not (team.names and player))
            or (in_band and self.column < _NARROWEST_NAMED)
        ):
            return []
        (x, y), size = at, 13 if self.radius > 12 else 12
        label = m.Label(at, name, size, backed=m.BAND if in_band else m.PAPER)
        reach = self.radius * 1.15 + 4
        first = y + reach + (12 if state == "undecided" else 7)  # below the arcs between peers
        has_room = self.column >= _NARROWEST_NAMED and first + 3 + 1.6 * size <= self.height
        if in_band or (crowded and has_room):
            # Links arrive from above, so names stay below, within their own columns.
            text = shortened(name, size, min(2 * self.column - 8, 2 * min(x, self.width - x) - 4))
            rows = (first, first + 3 + size)
            return [replace(label, at=(x, row), text=text, align="center") for row in rows]
        return [
            replace(label, at=(x + reach, y - 3)),
            replace(label, at=(x, y + reach + size / 2), align="center"),
            replace(label, at=(x - reach, y - 3), align="right"),
            replace(label, at=(x, y - reach - size / 2), align="center"),
        ]
